use xamlet_engine::Dialect;

use crate::support::page_among;

const PROJECT: (&str, &str) = (
    "/shop/Shop.csproj",
    r#"<Project><ItemGroup><ProjectReference Include="..\kit\Kit.csproj" /></ItemGroup></Project>"#,
);

#[test]
fn every_form_of_address_finds_its_dictionary() {
    let dictionary = r#"<ResourceDictionary><sys:String x:Key="k">found</sys:String></ResourceDictionary>"#;
    for address in [
        "../Look/A.xaml",
        r"..\look\a.XAML",
        "/Look/A.xaml",
        "pack://application:,,,/Look/A.xaml",
        "ms-appx:///Look/A.xaml",
        "/Kit;component/B%20C.xaml",
    ] {
        let page = page_among(
            &format!(
                r#"<TextBlock Text="{{DynamicResource k}}"><TextBlock.Resources><ResourceDictionary Source="{address}" /></TextBlock.Resources></TextBlock>"#
            ),
            &[
                PROJECT,
                ("/shop/Views/Page.xaml", "<Grid />"),
                ("/shop/Look/A.xaml", dictionary),
                ("/kit/Kit.csproj", "<Project />"),
                ("/kit/B C.xaml", dictionary),
            ],
        );
        assert_eq!(page.texts(), ["found"], "{address}");
    }
}

#[test]
fn the_application_and_the_projects_own_controls_are_drawn() {
    let page = page_among(
        r#"<StackPanel><TextBlock Text="{StaticResource k}" /><local:Card Title="card"><TextBlock Text="body" /></local:Card><local:Badge /></StackPanel>"#,
        &[
            PROJECT,
            (
                "/shop/App.xaml",
                r#"<Application><Application.Resources><sys:String x:Key="k">app</sys:String></Application.Resources></Application>"#,
            ),
            (
                "/shop/Card.xaml",
                r#"<UserControl x:Class="Shop.Card" x:Name="me"><StackPanel><TextBlock Text="{Binding Title, ElementName=me}" /><ContentPresenter Content="{x:Bind Body}" /></StackPanel></UserControl>"#,
            ),
            ("/shop/Card.xaml.cs", "namespace Shop;\n[ContentProperty(nameof(Body))]\npublic partial class Card { }"),
            (
                "/shop/Badge.cs",
                "namespace Shop {\n public class Badge : Control {\n static readonly DependencyProperty CountProperty = DependencyProperty.Register(nameof(Count), typeof(int), typeof(Badge), new PropertyMetadata(3)); } }",
            ),
            (
                "/shop/Themes/Generic.xaml",
                r#"<ResourceDictionary><Style TargetType="local:Badge"><Setter Property="Template"><Setter.Value><ControlTemplate><TextBlock Text="{TemplateBinding Count}" /></ControlTemplate></Setter.Value></Setter></Style></ResourceDictionary>"#,
            ),
        ],
    );
    assert_eq!((page.texts(), page.problems()), (["app", "card", "body", "3"].map(String::from).to_vec(), vec![]));
}

#[test]
fn controls_whose_bases_are_compiled_still_show_their_content() {
    let code = "namespace Shop;\npublic class Tabs : TabControlEx {}\npublic class Badge : BadgeEx {}";
    let page = page_among(
        r#"<StackPanel><local:Tabs><TabItem Header="head">body</TabItem></local:Tabs>
            <local:Badge><local:Badge.Template><ControlTemplate><ContentPresenter Content="{TemplateBinding Content}" /></ControlTemplate></local:Badge.Template>
            <TextBlock Text="inside" /></local:Badge></StackPanel>"#,
        &[PROJECT, ("/shop/Controls.cs", code)],
    );
    let mut texts = page.texts();
    texts.sort();
    assert_eq!(texts, ["body", "head", "inside"]);
}

#[test]
fn cycles_between_files_end_in_a_diagnostic() {
    let control = page_among(
        "<Grid><local:Loop /></Grid>",
        &[PROJECT, ("/shop/Loop.xaml", r#"<UserControl x:Class="Shop.Loop"><local:Loop /></UserControl>"#)],
    );
    assert_eq!(control.problems(), ["error: Loop contains itself"]);
    let merging = r#"<ResourceDictionary><ResourceDictionary.MergedDictionaries><ResourceDictionary Source="/A.xaml" /></ResourceDictionary.MergedDictionaries></ResourceDictionary>"#;
    assert!(page_among(merging, &[PROJECT, ("/shop/A.xaml", merging)]).problems()[0].contains("includes itself"));
}

#[test]
fn the_dialect_comes_from_the_project_and_else_from_the_text() {
    let dialect = |project: &str, xaml: &str| page_among(xaml, &[("/shop/Shop.csproj", project)]).scene.dialect();
    assert_eq!(dialect("<Project><UseWinUI>true</UseWinUI></Project>", "<Grid />"), Dialect::WinUi);
    assert_eq!(
        dialect("<Project><TargetFrameworkIdentifier>Silverlight</TargetFrameworkIdentifier></Project>", "<Grid />"),
        Dialect::Silverlight
    );
    assert_eq!(dialect("<Project />", r#"<Grid Tag="{x:Bind A}" />"#), Dialect::WinUi);
    assert_eq!(dialect("<Project />", "<Grid />"), Dialect::Wpf);
}

#[test]
fn urls_and_shares_lead_to_no_file() {
    for address in ["https://example.com/A.xaml", r"\\shop\A.xaml", "//shop/A.xaml", "file:///shop/A.xaml"] {
        let page = page_among(
            &format!(r#"<Frame Source="{address}" />"#),
            &[PROJECT, ("/shop/A.xaml", "<Grid />"), ("/shop/shop/A.xaml", "<Grid />")],
        );
        assert_eq!(page.scene.dependencies(), [] as [std::path::PathBuf; 0], "{address}");
    }
}
