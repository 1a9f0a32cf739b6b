//! Adding, using, changing and removing resources.

use crate::support::{check_in, check_refused};

const INK: &str = "<Grid.Resources>\n  <Color x:Key=\"Ink\">Navy</Color>\n</Grid.Resources>";
const USER: &str = r#"<Border><Border.Background><SolidColorBrush x:Name="b" Color="{StaticResource Ink}" /></Border.Background></Border>"#;

#[test]
fn a_resource_is_added_to_the_root_or_to_its_owner() {
    let add = "'op': 'add-resource', 'key': 'Ink', 'xaml': '<Color>Navy</Color>'";
    check_in("Grid", "<Border />", &format!("{{{add}}}"), &format!("{INK}\n<Border />"));
    let inner = format!("<Grid x:Name=\"g\">\n  {}\n</Grid>", INK.replace('\n', "\n  "));
    check_in("Border", "<Grid x:Name=\"g\" />", &format!("{{{add}, 'owner': 'g'}}"), &inner);
    check_refused(&format!("<Grid NS>{INK}</Grid>"), &format!("{{{add}}}"), "already a resource Ink");
    check_refused(&format!("<Grid NS>{INK}</Grid>"), &format!("{{{add}, 'owner': 'Ink'}}"), "cannot hold resources");
}

#[test]
fn a_resource_goes_before_the_one_that_holds_its_user() {
    let add = "{'op': 'add-resource', 'key': 'First', 'xaml': '<Color>Red</Color>', 'user': 'Ink'}";
    check_in("Grid", INK, add, &INK.replace("<Color", "<Color x:Key=\"First\">Red</Color>\n  <Color"));
}

#[test]
fn a_resource_is_used_changed_and_renamed() {
    let used = format!("{INK}\n{USER}");
    let plain = used.replace("{StaticResource Ink}", "Red");
    check_in("Grid", &plain, "{'op': 'use-resource', 'target': 'b', 'property': 'Color', 'key': 'Ink'}", &used);
    check_in("Grid", &used, "{'op': 'set-text', 'target': 'Ink', 'text': 'Tan'}", &used.replace("Navy", "Tan"));
    let rename = "{'op': 'rename-resource', 'from': 'Ink', 'to': 'Pen'}";
    check_in("Grid", &used, rename, &used.replace("Ink", "Pen"));
    check_refused("<Grid NS />", rename, "neither defines nor uses");
}

#[test]
fn only_a_resource_that_is_not_needed_is_removed() {
    let remove = "{'op': 'remove-resource', 'target': 'Ink'}";
    check_in("Grid", &format!("{INK}\n<Border />"), remove, "<Border />");
    check_refused(&format!("<Grid NS>{INK}{USER}</Grid>"), remove, "would add an error");
    check_refused(r#"<Grid NS><Border x:Name="Ink" /></Grid>"#, remove, "Ink is not a resource");
}

#[test]
fn a_dictionary_is_merged_once() {
    let merge = "{'op': 'merge-dictionary', 'source': '/Library;component/Look.xaml'}";
    check_in(
        "Grid",
        INK,
        &format!("{merge}, {merge}"),
        r#"<Grid.Resources>
  <ResourceDictionary>
    <ResourceDictionary.MergedDictionaries>
      <ResourceDictionary Source="/Library;component/Look.xaml" />
    </ResourceDictionary.MergedDictionaries>
    <Color x:Key="Ink">Navy</Color>
  </ResourceDictionary>
</Grid.Resources>"#,
    );
}
