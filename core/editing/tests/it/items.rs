//! The items of collection properties.

use crate::support::{check_in, check_refused};

#[test]
fn an_item_of_the_content_property_joins_those_between_the_tags() {
    check_in(
        "ListBox",
        "<Button />",
        "{'op': 'add-item', 'target': '1:1', 'property': 'Items', 'xaml': '<Label />'}",
        "<Button />\n<Label />",
    );
}

#[test]
fn only_items_of_one_list_are_swapped() {
    let swap = "{'op': 'swap', 'target': 'a', 'with': 'b'}";
    let (a, b) = (r#"<Button x:Name="a" />"#, r#"<Label x:Name="b" />"#);
    check_in("ListBox", &format!("{a}\n<Border />\n{b}"), swap, &format!("{b}\n<Border />\n{a}"));
    check_refused(&format!("<Grid NS>{a}<Border>{b}</Border></Grid>"), swap, "not items of one list");
}

#[test]
fn children_keep_their_tracks_when_one_is_removed() {
    check_in(
        "Grid",
        r#"<Grid.RowDefinitions><RowDefinition Height="9" /><RowDefinition /><RowDefinition /></Grid.RowDefinitions>
<Button Grid.Row="2" />"#,
        "{'op': 'remove-track', 'target': '1:1', 'axis': 'y', 'index': 0}",
        r#"<Grid.RowDefinitions><RowDefinition /><RowDefinition /></Grid.RowDefinitions>
<Button Grid.Row="1" />"#,
    );
    check_refused("<Grid NS />", "{'op': 'remove-track', 'target': '1:1', 'axis': 'x', 'index': 0}", "no column 0");
}
