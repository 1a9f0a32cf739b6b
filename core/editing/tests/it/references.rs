//! No edit leaves a name or a resource that cannot be found.

use xamlet_editing::{Operation, Request};

use crate::support::{check, edited, open};

#[test]
fn renaming_reaches_every_form() {
    let page = |name: &str| {
        format!(
            r#"<StackPanel NS><TextBox x:Name="{name}" /><Label Target="{name}" /><Label><Label.Target><x:Reference>{name}</x:Reference></Label.Target></Label>
<Label Target="{{x:Reference Name={name}}}" Tag="{{Binding Source='{{x:Reference {name}}}', Path=box}}" Content="box" />
<TextBlock><TextBlock.Text><Binding Path="Text"><Binding.ElementName> {name} </Binding.ElementName></Binding></TextBlock.Text></TextBlock>
<Button><Button.Template><ControlTemplate><Border x:Name="box" Tag="{{Binding ElementName=box}}" /></ControlTemplate></Button.Template></Button>
<Button><Button.Template><ControlTemplate><Border Tag="{{Binding ElementName={name}}}" /></ControlTemplate></Button.Template></Button></StackPanel>"#
        )
    };
    check(&page("box"), "{'op': 'rename', 'target': '1:142', 'name': 'field'}", &page("field"));
}

#[test]
fn renaming_reaches_compiled_bindings_and_relative_panels() {
    let before = include_str!("../../../../tests/real-wpf/window/rename-winui.xaml");
    let document = edited(before, "{'op': 'rename', 'target': 'box', 'name': 'field'}");
    assert_eq!(document.text(), before.replace("box", "field"));
}

#[test]
fn deleting_leaves_nothing_dangling_and_says_so() {
    let before = r#"<StackPanel NS>
  <StackPanel.Triggers>
    <EventTrigger RoutedEvent="Button.Click" SourceName="go"><BeginStoryboard Name="begin"><Storyboard /></BeginStoryboard></EventTrigger>
    <EventTrigger RoutedEvent="Loaded"><StopStoryboard BeginStoryboardName="begin" /></EventTrigger>
  </StackPanel.Triggers>
  <Button x:Name="go" />
  <Label Target="{x:Reference go}" Width="{Binding Width, ElementName=go}" Content="Go" />
  <Border><Border.Tag><MultiBinding StringFormat="a"><Binding ElementName="go" /></MultiBinding></Border.Tag></Border>
</StackPanel>"#;
    let after = r#"<StackPanel NS>
  <StackPanel.Triggers>
    <EventTrigger RoutedEvent="Loaded" />
  </StackPanel.Triggers>
  <Label Content="Go" />
  <Border />
</StackPanel>"#;
    let delete = "{'op': 'delete', 'target': 'go'}";
    check(before, delete, after);
    assert_eq!(
        edited(before, delete).take_notices(),
        ["Also removed what referred to begin, go: 1 action, 2 bindings, 1 reference, 1 trigger"]
    );
}

#[test]
fn duplicates_refer_to_each_other() {
    check(
        r#"<StackPanel NS><Slider x:Name="size" /><Border x:Name="bar" Tag="{Binding ElementName=size}" /></StackPanel>"#,
        "{'op': 'duplicate', 'target': ['size', 'bar']}",
        r#"<StackPanel NS><Slider x:Name="size" /><Slider x:Name="size1" /><Border x:Name="bar" Tag="{Binding ElementName=size}" /><Border x:Name="bar1" Tag="{Binding ElementName=size1}" /></StackPanel>"#,
    );
}

#[test]
fn a_resource_moves_up_with_what_it_needs_when_it_is_used_above() {
    let page = |entries: [&str; 3]| {
        format!("<Grid NS>\n  <Grid.Resources>\n    {}\n  </Grid.Resources>\n</Grid>", entries.join("\n    "))
    };
    let (color, brush) =
        (r#"<Color x:Key="C">Red</Color>"#, r#"<SolidColorBrush x:Key="B" Color="{StaticResource C}" />"#);
    check(
        &page([r#"<Pen x:Key="P" />"#, color, brush]),
        "{'op': 'set', 'target': '3:5', 'property': 'Brush', 'value': '{StaticResource B}'}",
        &page([color, brush, r#"<Pen x:Key="P" Brush="{StaticResource B}" />"#]),
    );
}

const TWO_PANELS: &str = r#"<StackPanel NS>
  <StackPanel>
    <StackPanel.Resources>
      <Color x:Key="C">Red</Color>
      <SolidColorBrush x:Key="Ink" Color="{StaticResource C}" />
    </StackPanel.Resources>
    <TextBlock x:Name="t" Foreground="{StaticResource Ink}" />
  </StackPanel>
  <StackPanel x:Name="other" />
</StackPanel>"#;

#[test]
fn what_moves_takes_its_resources_along() {
    let after = r#"<StackPanel NS>
  <StackPanel.Resources>
    <Color x:Key="C">Red</Color>
    <SolidColorBrush x:Key="Ink" Color="{StaticResource C}" />
  </StackPanel.Resources>
  <StackPanel />
  <StackPanel x:Name="other">
    <TextBlock x:Name="t" Foreground="{StaticResource Ink}" />
  </StackPanel>
</StackPanel>"#;
    check(TWO_PANELS, "{'op': 'reparent', 'target': 't', 'parent': 'other'}", after);
}

#[test]
fn a_resource_that_a_namesake_would_hide_gets_a_new_key() {
    let namesake =
        r#"<StackPanel x:Name="other"><StackPanel.Resources><Pen x:Key="Ink" /></StackPanel.Resources></StackPanel>"#;
    let before = TWO_PANELS.replace(r#"<StackPanel x:Name="other" />"#, namesake);
    let document = edited(&before, "{'op': 'reparent', 'target': 't', 'parent': 'other'}");
    assert!(document.text().contains(r#"Foreground="{StaticResource Ink1}""#), "{}", document.text());
    assert_eq!(document.diagnostics(), []);
}

#[test]
fn what_is_pasted_brings_the_resources_that_the_file_lacks() {
    let mut source = open(TWO_PANELS);
    let text = source.tree().elements().find(|element| element.name() == "TextBlock").unwrap().id();
    source.handle(Request::Select(vec![text])).unwrap();
    let mut other = open(r#"<Grid NS><Grid.Resources><Color x:Key="C">Blue</Color></Grid.Resources></Grid>"#);
    let (parent, xaml, resources) = (other.tree().root().id().into(), source.copy().unwrap(), source.copy_resources());
    other.apply(&Operation::Paste { parent, xaml, resources }).unwrap();
    let keys: Vec<_> = other.tree().elements().filter_map(|it| Some(it.directive("Key")?.raw_value())).collect();
    assert_eq!((keys, other.diagnostics()), (vec!["C", "Ink"], Vec::new()));
}

#[test]
fn binding_a_list_removes_its_own_items() {
    check(
        r#"<ListBox NS x:Name="list"><ListBoxItem /></ListBox>"#,
        "{'op': 'set', 'target': 'list', 'property': 'ItemsSource', 'value': '{Binding}'}",
        r#"<ListBox NS x:Name="list" ItemsSource="{Binding}" />"#,
    );
}

#[test]
fn an_attribute_is_found_under_any_prefix_of_its_namespace() {
    let page = |left| {
        format!(
            r#"<Canvas NS xmlns:w="http://schemas.microsoft.com/winfx/2006/xaml/presentation"><Border x:Name="b" w:Canvas.Left="{left}" Width="9" Height="9" /></Canvas>"#
        )
    };
    check(&page(5), "{'op': 'move', 'target': 'b', 'dx': 10}", &page(15));
}

#[test]
fn an_event_trigger_follows_its_source_out_of_a_panel() {
    let page = r#"<Grid NS><StackPanel><StackPanel.Triggers><EventTrigger RoutedEvent="Button.Click" SourceName="go" /></StackPanel.Triggers>
<Button x:Name="go" /></StackPanel><StackPanel x:Name="other" /></Grid>"#;
    let document = edited(page, "{'op': 'reparent', 'target': 'go', 'parent': 'other'}");
    assert!(document.text().contains("<Grid.Triggers>") && !document.text().contains("<StackPanel.Triggers>"));
}
