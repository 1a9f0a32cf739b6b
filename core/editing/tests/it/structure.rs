use crate::support::{check, check_in, check_refused};

#[test]
fn a_new_attribute_follows_the_files_own_style() {
    check(
        "<Grid NS>\r\n\t<Button x:Name='a'\r\n\t\tWidth='1'/> <!-- kept -->\r\n</Grid>",
        "{'op':'set','target':'a','property':'Content','value':'R&D'}",
        "<Grid NS>\r\n\t<Button x:Name='a'\r\n\t\tWidth='1'\r\n\t\tContent='R&amp;D'/> <!-- kept -->\r\n</Grid>",
    );
}

#[test]
fn references_follow_a_renaming() {
    check_in(
        "Grid",
        "<Slider x:Name=\"a\" />\n<Label Tag=\"a\" Content=\"{Binding Value, ElementName=a}\" />",
        "{'op':'rename','target':'a','name':'volume'}",
        "<Slider x:Name=\"volume\" />\n<Label Tag=\"a\" Content=\"{Binding Value, ElementName=volume}\" />",
    );
}

#[test]
fn a_copy_gets_names_of_its_own() {
    check_in(
        "Grid",
        "<Border x:Name=\"a\" />",
        "{'op':'duplicate','target':'a'}",
        "<Border x:Name=\"a\" />\n<Border x:Name=\"a1\" />",
    );
}

#[test]
fn pasting_declares_the_prefixes_that_it_needs() {
    check(
        "<Grid NS>\n  <Border />\n</Grid>",
        r#"{'op':'paste','parent':'1:1','xaml':'<my:Dial xmlns:my=\"clr-namespace:Dials\" Canvas.Left=\"4\" />'}"#,
        "<Grid NS xmlns:my=\"clr-namespace:Dials\">\n  <Border />\n  <my:Dial />\n</Grid>",
    );
}

#[test]
fn grouping_into_a_stack_turns_gaps_into_margins() {
    check_in(
        "Canvas",
        r#"<Border x:Name="a" Width="40" Height="20" Canvas.Left="10" Canvas.Top="10" />
<Border x:Name="b" Width="40" Height="20" Canvas.Left="10" Canvas.Top="38" />"#,
        "{'op':'group','target':['a','b'],'into':'StackPanel'}",
        r#"<StackPanel Canvas.Left="10" Canvas.Top="10">
  <Border x:Name="a" Width="40" Height="20" />
  <Border x:Name="b" Width="40" Height="20" Margin="0,8,0,0" />
</StackPanel>"#,
    );
}

#[test]
fn ungrouping_keeps_places_and_comments() {
    check_in(
        "Canvas",
        r#"<Canvas x:Name="group" Canvas.Left="10">
  <!-- the dot -->
  <Ellipse Width="4" Height="4" Canvas.Left="5" />
</Canvas>"#,
        "{'op':'ungroup','target':'group'}",
        "<!-- the dot -->\n<Ellipse Width=\"4\" Height=\"4\" Canvas.Left=\"15\" />",
    );
}

#[test]
fn a_change_of_layout_type_keeps_places() {
    check_in(
        "Border",
        "<Canvas x:Name=\"panel\">\n  <Border Width=\"40\" Height=\"20\" Canvas.Left=\"10\" Canvas.Top=\"30\" />\n</Canvas>",
        "{'op':'change-layout','target':'panel','into':'Grid'}",
        r#"<Grid x:Name="panel">
  <Border Width="40" Height="20" Margin="10,30,0,0" HorizontalAlignment="Left" VerticalAlignment="Top" />
</Grid>"#,
    );
}

#[test]
fn what_cannot_be_done_says_why() {
    let page = r#"<Grid NS><Border x:Name="full"><Grid x:Name="inner" /></Border><Button x:Name="a" /></Grid>"#;
    check_refused(page, "{'op':'reparent','target':'a','parent':'full'}", "is full");
    check_refused(page, "{'op':'reparent','target':'full','parent':'inner'}", "cannot go inside itself");
    check_refused(page, "{'op':'rename','target':'a','name':'full'}", "already named");
    check_refused(page, "{'op':'set','target':'a','property':'Width','value':'wide'}", "Width");
    check_refused(page, "{'op':'group','target':'a','into':'RelativePanel'}", "has no RelativePanel");
}

#[test]
fn an_element_that_a_style_places_stays_put_in_its_group() {
    let style =
        r#"<Grid.Resources><Style TargetType="Button"><Setter Property="Margin" Value="5" /></Style></Grid.Resources>"#;
    let button = r#"<Button x:Name="a" Margin="20" />"#;
    check_in(
        "Grid",
        &format!("{style}\n{button}"),
        "{'op':'group','target':'a','into':'Border'}",
        &format!("{style}\n<Border>\n  {button}\n</Border>"),
    );
}

#[test]
fn a_tab_cannot_be_grouped_out_of_its_control() {
    check_refused(
        r#"<TabControl NS><TabItem x:Name="a" /></TabControl>"#,
        "{'op':'group','target':'a','into':'Grid'}",
        "has to stay directly in its list",
    );
}

#[test]
fn new_content_joins_the_rest_before_a_trailing_property_element() {
    crate::support::check(
        "<Grid NS>\n  <Line />\n  <Grid.Triggers />\n</Grid>",
        "{'op': 'insert', 'parent': '1:1', 'xaml': '<Path />'}",
        "<Grid NS>\n  <Line />\n  <Path />\n  <Grid.Triggers />\n</Grid>",
    );
}

#[test]
fn grouping_one_element_moves_nothing_even_where_a_style_places_it() {
    let page = r#"<StackPanel NS><StackPanel.Resources><Style TargetType="Border"><Setter Property="Margin" Value="3" />
<Setter Property="HorizontalAlignment" Value="Right" /></Style>
<Style TargetType="Canvas"><Setter Property="Margin" Value="5" /></Style></StackPanel.Resources>
<Border x:Name="a" Width="50" Height="20" /><Border x:Name="b" Width="50" Height="20" /></StackPanel>"#;
    let boxes = |operation: &str| {
        let document = crate::support::edited(page, operation);
        ["a", "b"].map(|name| document.scene().bounds_in_root(document.scene().named(name).unwrap()))
    };
    let held = page.replace(
        r#"<Border x:Name="a" Width="50" Height="20" />"#,
        r#"<Label><Border x:Name="a" Width="50" Height="20" /></Label>"#,
    );
    let after = crate::support::edited(&held, "{'op': 'group', 'target': 'a', 'into': 'Canvas'}");
    let place =
        |document: &xamlet_editing::Document| document.scene().bounds_in_root(document.scene().named("b").unwrap());
    assert_eq!(place(&after), place(&crate::support::open(&held)));
    for into in ["Canvas", "Grid", "StackPanel"] {
        assert_eq!(boxes(&format!("{{'op': 'group', 'target': 'a', 'into': '{into}'}}")), boxes(""), "{into}");
    }
}

#[test]
fn a_copy_of_a_templates_storyboard_stays_in_that_template() {
    let page = r#"<Button NS><Button.Template><ControlTemplate><ControlTemplate.Resources>
<Storyboard x:Key="S"><DoubleAnimation Storyboard.TargetName="face" Storyboard.TargetProperty="Opacity" /></Storyboard>
</ControlTemplate.Resources><Border x:Name="face" /></ControlTemplate></Button.Template></Button>"#;
    let document = crate::support::edited(page, "{'op': 'duplicate-storyboard', 'target': '2:1'}");
    assert!(document.text().contains("SCopy") && !document.text().contains("Button.Resources"));
}

#[test]
fn changing_a_layout_type_keeps_the_picture_and_what_a_style_gave() {
    let page = r#"<Grid NS Width="300" Height="300"><Grid.Resources>
<Style TargetType="Border"><Setter Property="Margin" Value="20" /></Style>
<Style x:Key="S" TargetType="StackPanel"><Setter Property="Margin" Value="7" /></Style></Grid.Resources>
<StackPanel x:Name="p" Style="{StaticResource S}" HorizontalAlignment="Left" VerticalAlignment="Center">
<Border x:Name="a" Width="50" Height="20" /><Border x:Name="b" Width="50" Height="20" /></StackPanel></Grid>"#;
    let boxes = |operation: &str| {
        let document = crate::support::edited(page, operation);
        ["p", "a", "b"].map(|name| document.scene().bounds_in_root(document.scene().named(name).unwrap()))
    };
    for into in ["Canvas", "Grid"] {
        assert_eq!(boxes(&format!("{{'op': 'change-layout', 'target': 'p', 'into': '{into}'}}")), boxes(""), "{into}");
    }
}

#[test]
fn a_panel_that_overflowed_is_still_cut_off_as_a_canvas() {
    let page = r#"<Grid NS Width="100" Height="50"><StackPanel x:Name="p"><Border Height="80" /></StackPanel></Grid>"#;
    let document = crate::support::edited(page, "{'op': 'change-layout', 'target': 'p', 'into': 'Canvas'}");
    assert!(document.text().contains(r#"<Canvas x:Name="p" ClipToBounds="True">"#), "{}", document.text());
}

#[test]
fn a_group_around_preserved_text_is_indented_and_the_text_is_not() {
    crate::support::check(
        "<StackPanel NS>\n  <TextBlock xml:space=\"preserve\">\n a\n</TextBlock>\n</StackPanel>",
        "{'op': 'group', 'target': '2:3', 'into': 'Border'}",
        "<StackPanel NS>\n  <Border>\n    <TextBlock xml:space=\"preserve\">\n a\n</TextBlock>\n  </Border>\n</StackPanel>",
    );
}
