//! The operations that put others together.

use crate::support::{check_in, check_refused, edited};

const FADE: &str = "{'op': 'set', 'target': 'b', 'property': 'Opacity', 'value': 0.5}";

#[test]
fn labelled_operations_are_one_step_of_that_name() {
    let script = format!("{{'op': 'labelled', 'label': 'Fade', 'ops': [{{'op': 'select', 'target': 'b'}}, {FADE}]}}");
    check_in("Grid", r#"<Border x:Name="b" />"#, &script, r#"<Border x:Name="b" Opacity="0.5" />"#);
    let document = edited(r#"<Grid NS><Border x:Name="b" /></Grid>"#, &script);
    assert_eq!((document.undo_label(), document.primary().map(|it| it.name())), (Some("Fade"), Some("Border")));
}

#[test]
fn requiring_a_literal_keeps_a_binding() {
    let require = "{'op': 'require-literal', 'target': 'b', 'property': 'Opacity'}";
    let script = format!("{require}, {FADE}");
    check_in("Grid", r#"<Border x:Name="b" Opacity="1" />"#, &script, r#"<Border x:Name="b" Opacity="0.5" />"#);
    check_refused(r#"<Border NS x:Name="b" Opacity="{Binding A}" />"#, &script, "comes from {Binding A}");
}

#[test]
fn an_unrecorded_edit_writes_the_local_value_and_recording_goes_on() {
    let page = "<Grid.Resources><Storyboard x:Key=\"S\" /></Grid.Resources>\n<Border x:Name=\"b\" />";
    let script = format!("{{'op': 'record', 'storyboard': 'S', 'time': 1}}, {{'op': 'unrecorded', 'edit': {FADE}}}");
    check_in("Grid", page, &script, &page.replace("\"b\"", "\"b\" Opacity=\"0.5\""));
    assert!(edited(&format!("<Grid NS>{page}</Grid>"), &script).is_recording());
}
