use kurbo::Shape;

use crate::support::{check_in, edited};

const SQUARES: &str = r#"<Canvas NS>
  <Rectangle x:Name="a" Fill="Red" Width="20" Height="20" />
  <Rectangle x:Name="b" Fill="Blue" Width="20" Height="20" Canvas.Left="10" Canvas.Top="10" />
</Canvas>"#;

#[test]
fn each_combination_covers_its_own_part() {
    let samples = [(5.0, 5.0), (15.0, 15.0), (25.0, 25.0)];
    for (how, expected) in [
        ("unite", [true, true, true]),
        ("intersect", [false, true, false]),
        ("subtract", [true, false, false]),
        ("exclude", [true, false, true]),
        ("compound", [true, false, true]),
    ] {
        let document = edited(SQUARES, &format!("{{'op':'combine','target':['a','b'],'how':'{how}'}}"));
        let [path] = document.children(document.tree().root().id())[..] else { panic!("{}", document.text()) };
        let outline = document.frame(path).unwrap().root_from_local * &*document.outline(path).unwrap().path;
        assert_eq!(samples.map(|point| outline.winding(point.into()) % 2 != 0), expected, "{how}");
    }
}

#[test]
fn a_shape_in_front_becomes_a_clip() {
    check_in(
        "Canvas",
        "<Border x:Name=\"a\" Width=\"50\" Height=\"50\" />\n<Polygon x:Name=\"b\" Points=\"0,0 20,0 0,20\" Canvas.Left=\"5\" />",
        "{'op':'make-clip','target':['a','b']}",
        r#"<Border x:Name="a" Width="50" Height="50" Clip="M5,0 L25,0 L5,20 Z" />"#,
    );
}

#[test]
fn a_converted_shape_loses_only_what_a_path_lacks() {
    check_in(
        "Canvas",
        r#"<Line x:Name="a" Stroke="Red" X2="30" Y2="10" />"#,
        "{'op':'convert-to-path','target':'a'}",
        r#"<Path x:Name="a" Stroke="Red" Data="M0,0 L30,10" />"#,
    );
}
