//! How WPF's Fluent theme is asked for, and what it gives to an application's own markup.

use xamlet_engine::{Environment, Theme};

use crate::support::{Page, page, page_among, page_in};

const BUTTON: &str = r#"<Button x:Name="b" Content="A" />"#;

fn merging(file: &str) -> String {
    format!(
        r#"<ResourceDictionary Source="pack://application:,,,/PresentationFramework.Fluent;component/Themes/{file}" />"#
    )
}

fn in_application(application: &str) -> Page {
    let project = ("/shop/Shop.csproj", "<Project><PropertyGroup><UseWPF>true</UseWPF></PropertyGroup></Project>");
    page_among(&format!("<UserControl>{BUTTON}</UserControl>"), &[project, ("/shop/App.xaml", application)])
}

#[test]
fn only_the_system_mode_follows_the_designers_theme() {
    for (mode, expected) in [
        ("Light", ["#E4000000"; 2]),
        ("Dark", ["#FFFFFFFF"; 2]),
        ("System", ["#E4000000", "#FFFFFFFF"]),
        ("None", ["#FF000000"; 2]),
    ] {
        let xaml = format!(r#"<Window ThemeMode="{mode}">{BUTTON}</Window>"#);
        let pages =
            [Theme::Light, Theme::Dark].map(|theme| page_in(&xaml, Environment { theme, ..Environment::default() }));
        assert_eq!(pages.each_ref().map(|page| page.value("b.Foreground")), expected, "{mode}");
        assert_eq!(pages[0].scene.follows_theme(), mode == "System");
    }
}

#[test]
fn text_is_larger_only_where_the_application_has_the_theme() {
    let merged = format!(
        "<Application><Application.Resources>{}</Application.Resources></Application>",
        merging("Fluent.Dark.xaml")
    );
    for application in [r#"<Application ThemeMode="Dark" />"#, &merged] {
        let page = in_application(application);
        assert_eq!((page.place("b")[3], page.scene.theme()), (31.62, Theme::Dark), "{application}");
    }
    assert_eq!(page(&format!(r#"<Window ThemeMode="Dark">{BUTTON}</Window>"#)).place("b")[3], 28.96);
}

#[test]
fn a_style_that_is_based_on_nothing_falls_back_to_aero2() {
    for (based_on, background) in [
        ("", "#FFDDDDDD"),
        (r#"BasedOn="{StaticResource {x:Type Button}}""#, "#B3FFFFFF"),
        (r#"BasedOn="{StaticResource DefaultButtonStyle}""#, "#B3FFFFFF"),
        (r#"BasedOn="{StaticResource AccentButtonStyle}""#, "#FF0067C0"),
    ] {
        let resources = format!(r#"<Window.Resources><Style TargetType="Button" {based_on} /></Window.Resources>"#);
        let page = page(&format!(r#"<Window ThemeMode="Light">{resources}{BUTTON}</Window>"#));
        assert_eq!((page.value("b.Background").as_str(), page.problems()), (background, vec![]), "{based_on}");
    }
}

#[test]
fn an_application_can_use_and_replace_the_themes_resources() {
    let page = page(&format!(
        r#"<StackPanel><StackPanel.Resources><ResourceDictionary>
            <ResourceDictionary.MergedDictionaries>{}</ResourceDictionary.MergedDictionaries>
            <SolidColorBrush x:Key="ButtonBackground" Color="Red" />
        </ResourceDictionary></StackPanel.Resources>{BUTTON}
        <TextBlock x:Name="t" Style="{{StaticResource TitleTextBlockStyle}}" Foreground="{{DynamicResource TextFillColorSecondaryBrush}}" />
        </StackPanel>"#,
        merging("Fluent.xaml")
    ));
    assert_eq!(
        ["b.Background", "t.FontSize", "t.Foreground"].map(|it| page.value(it)),
        ["#FFFF0000", "28", "#9E000000"]
    );
}
