//! Changes to a brush, in each form that it is written in.

use crate::support::{check_in, check_refused};

const STOPS: &str = r#"<GradientStop Color="Red" Offset="0" /><GradientStop Color="Blue" Offset="1" />"#;

fn filled(brush: &str) -> String {
    format!("<Rectangle x:Name=\"r\">\n  <Rectangle.Fill>\n    {brush}\n  </Rectangle.Fill>\n</Rectangle>")
}

fn of_fill(change: &str) -> String {
    format!("{{'op': 'change-brush', 'target': 'r', 'property': 'Fill', 'change': {change}}}")
}

#[test]
fn each_change_of_a_gradient_writes_only_its_part() {
    let before = filled(&format!("<LinearGradientBrush>{STOPS}</LinearGradientBrush>"));
    let mirrored = r#"<GradientStop Color="Red" Offset="1" /><GradientStop Color="Blue" Offset="0" />"#;
    for (change, old, new) in [
        ("{'stop-color': [1, 'Lime']}", "Blue", "Lime"),
        ("{'stop-offset': [0, 0.25]}", "\"0\"", "\"0.25\""),
        ("{'remove-stop': 0}", r#"<GradientStop Color="Red" Offset="0" />"#, ""),
        ("{'add-stop': {'offset': 0.5, 'color': 'Tan'}}", "</L", r#"<GradientStop Color="Tan" Offset="0.5" /></L"#),
        ("'reverse'", STOPS, mirrored),
        ("{'radial': true}", "Linear", "Radial"),
        ("{'set': ['Opacity', '0.5']}", "<LinearGradientBrush", r#"<LinearGradientBrush Opacity="0.5""#),
        (
            "{'line': {'start': '0,1', 'end': '1,0'}}",
            "<LinearGradientBrush",
            r#"<LinearGradientBrush StartPoint="0,1" EndPoint="1,0""#,
        ),
    ] {
        check_in("Grid", &before, &of_fill(change), &before.replace(old, new));
    }
    check_in("Grid", &before, &of_fill("{'replace': '<ImageBrush />'}"), &filled("<ImageBrush />"));
    check_in("Grid", &before, &of_fill("{'color': 'Tan'}"), r#"<Rectangle x:Name="r" Fill="Tan" />"#);
    check_in("Grid", &before, &of_fill("'remove'"), r#"<Rectangle x:Name="r" />"#);
}

#[test]
fn a_part_changes_in_a_copy_where_no_brush_is_written() {
    let change = of_fill("{'set': ['Opacity', '0.5']}, 'start_from': '<ImageBrush />'");
    check_in("Grid", r#"<Rectangle x:Name="r" Fill="Red" />"#, &change, &filled(r#"<ImageBrush Opacity="0.5" />"#));
    check_in("Grid", &filled("<SolidColorBrush />"), &change, &filled(r#"<SolidColorBrush Opacity="0.5" />"#));
    check_refused(r#"<Rectangle NS x:Name="r" Fill="Red" />"#, &of_fill("'reverse'"), "not written here");
}

#[test]
fn removing_a_brush_that_a_style_would_give_back_writes_null() {
    check_in(
        "Grid",
        r#"<Button x:Name="b" Background="Red" />"#,
        "{'op': 'change-brush', 'target': 'b', 'property': 'Background', 'change': 'remove'}",
        r#"<Button x:Name="b" Background="{x:Null}" />"#,
    );
}

#[test]
fn without_a_property_the_target_is_the_brush() {
    let before = r#"<Grid.Resources><SolidColorBrush x:Key="r" Color="Red" /></Grid.Resources>"#;
    let change = "{'op': 'change-brush', 'target': 'r', 'change': {'color': 'Tan'}}";
    check_in("Grid", before, change, &before.replace("Red", "Tan"));
    check_refused(r#"<Grid NS><Rectangle x:Name="r" /></Grid>"#, change, "r is not a brush");
}

#[test]
fn the_brush_of_a_style_is_changed_in_its_setter() {
    let setter = format!("<Setter.Value><LinearGradientBrush>{STOPS}</LinearGradientBrush></Setter.Value>");
    let before = format!(
        r#"<Grid.Resources><Style x:Key="r" TargetType="Rectangle"><Setter Property="Fill">{setter}</Setter></Style></Grid.Resources>"#
    );
    check_in("Grid", &before, &of_fill("{'stop-color': [1, 'Lime']}"), &before.replace("Blue", "Lime"));
}
