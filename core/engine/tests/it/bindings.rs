use xamlet_engine::{Environment, sample_data_from};

use crate::support::{page, page_in};

#[test]
fn sources_and_formats() {
    for (binding, expected) in [
        ("{Binding Value, ElementName=s}", "1234.5"),
        ("{Binding Value, ElementName=s, StringFormat=N1}", "1,234.5"),
        ("{Binding Value, ElementName=s, StringFormat='{}{0:C} {{each}}'}", "$1,234.50 {each}"),
        ("{Binding Value, ElementName=s, StringFormat=00000.0#}", "01234.5"),
        ("{Binding Tag, RelativeSource={RelativeSource AncestorType=StackPanel}}", "outer"),
        ("{Binding FontSize, RelativeSource={RelativeSource Self}}", "12"),
        ("{Binding ActualWidth, ElementName=s}", "300"),
        ("{Binding Tag, ElementName=s, TargetNullValue=none}", "none"),
        ("{Binding Customer.Name}", "Name"),
        ("{Binding Customer.Name, FallbackValue=Ada}", "Ada"),
        ("{x:Bind s.Value}", "1234.5"),
    ] {
        let page = page(&format!(
            r#"<StackPanel Width="300" Tag="outer"><TextBlock x:Name="t" Text="{binding}" /><Slider x:Name="s" Maximum="2000" Value="1234.5" /></StackPanel>"#
        ));
        assert_eq!(page.value("t.Text"), expected, "{binding}");
    }
}

#[test]
fn several_bindings_make_one_value() {
    let texts = |kind: &str, format: &str| {
        page(&format!(r#"<TextBlock Tag="b"><TextBlock.Text><{kind} {format}><Binding Path="Slow" /><Binding Path="Tag" RelativeSource="{{RelativeSource Self}}" /></{kind}></TextBlock.Text></TextBlock>"#)).texts()
    };
    assert_eq!(texts("MultiBinding", r#"StringFormat="{}{0}-{1}""#), ["Slow-b"]);
    assert_eq!(texts("PriorityBinding", ""), ["b"]);
}

#[test]
fn xml_fills_a_tree() {
    let page = page(
        r#"<TreeView><TreeView.Resources>
  <XmlDataProvider x:Key="data" XPath="shop/aisle"><x:XData><shop xmlns=""><aisle name="Fruit"><item name="Fig" /></aisle></shop></x:XData></XmlDataProvider>
  <HierarchicalDataTemplate DataType="aisle" ItemsSource="{Binding XPath=item}"><TextBlock Text="{Binding XPath=@name}" /></HierarchicalDataTemplate>
  <DataTemplate DataType="item"><TextBlock Text="{Binding XPath=@name}" /></DataTemplate>
  <Style TargetType="TreeViewItem"><Setter Property="IsExpanded" Value="True" /></Style></TreeView.Resources>
  <TreeView.ItemsSource><Binding Source="{StaticResource data}" /></TreeView.ItemsSource></TreeView>"#,
    );
    assert_eq!(page.texts(), ["Fruit", "Fig"]);
}

#[test]
fn a_bound_list_shows_made_up_rows_until_it_has_data() {
    let list = r#"<ListBox ItemsSource="{Binding Orders}"><ListBox.ItemTemplate><DataTemplate><TextBlock Text="{Binding Total}" /></DataTemplate></ListBox.ItemTemplate></ListBox>"#;
    assert_eq!(page(list).texts(), ["Total"; 3]);
    for data in [
        r#"{"Orders": [{"Total": 7}, {"Total": 9}]}"#,
        r#"<Data><Orders><Order Total="7" /><Order Total="9" /></Orders></Data>"#,
    ] {
        assert_eq!(
            page_in(list, Environment { sample_data: sample_data_from(data).ok(), ..Environment::default() }).texts(),
            ["7", "9"]
        );
    }
    assert_eq!(
        page(r#"<ListBox d:ItemsSource="{d:SampleData ItemCount=2}" />"#).texts(),
        ["Sample Item 1", "Sample Item 2"]
    );
}

#[test]
fn an_element_can_bind_to_its_own_child() {
    let page = page(
        r#"<Border x:Name="outer" Opacity="{Binding Tag, ElementName=inner}"><Grid x:Name="inner" Tag="0.5" /></Border>"#,
    );
    assert_eq!((page.value("outer.Opacity").as_str(), page.problems()), ("0.5", Vec::new()));
}

#[test]
fn a_list_with_no_source_has_no_selection_to_hint_at() {
    let form = page(
        r#"<StackPanel><ListBox x:Name="empty" /><ListBox x:Name="bound" ItemsSource="{Binding Orders}" />
        <TextBox x:Name="a" Text="{Binding SelectedItem, ElementName=empty}" />
        <TextBox x:Name="b" Text="{Binding SelectedItem, ElementName=bound}" /></StackPanel>"#,
    );
    assert_eq!([form.value("a.Text"), form.value("b.Text")], ["", "SelectedItem"]);
}

#[test]
fn a_menu_item_takes_its_header_and_gesture_from_its_command() {
    let menu = page(
        r#"<Menu><MenuItem x:Name="a" Command="SaveAs" /><MenuItem x:Name="b" Header="Mine" Command="{x:Static ApplicationCommands.Copy}" />
        <MenuItem x:Name="c" Command="NavigationCommands.BrowseBack" /><MenuItem x:Name="d" Command="{Binding Save}" /></Menu>"#,
    );
    assert_eq!(["a", "b", "c", "d"].map(|name| menu.value(&format!("{name}.Header"))), ["Save As", "Mine", "Back", ""]);
    assert_eq!(menu.value("b.InputGestureText"), "Ctrl+C");
}

#[test]
fn a_standard_command_that_nothing_handles_disables_its_button() {
    let form = page(
        r#"<StackPanel><StackPanel.CommandBindings><CommandBinding Command="ApplicationCommands.Open" /></StackPanel.CommandBindings>
        <Button x:Name="open" Command="Open" Content="{Binding Command.Text, RelativeSource={RelativeSource Self}}" />
        <Button x:Name="paste" Command="Paste" /><Button x:Name="own" Command="{x:Static local:Commands.Paste}" /></StackPanel>"#,
    );
    assert_eq!(
        ["open", "paste", "own"].map(|name| form.value(&format!("{name}.IsEnabled"))),
        ["True", "False", "True"]
    );
    assert_eq!(form.value("open.Content"), "Open");
}

#[test]
fn a_selected_value_selects_by_its_path() {
    let list = page(
        r#"<ComboBox x:Name="a" SelectedValuePath="Tag" SelectedValue="2"><ComboBoxItem Tag="1" /><ComboBoxItem Tag="2" /></ComboBox>"#,
    );
    assert_eq!(list.value("a.SelectedIndex"), "1");
}
