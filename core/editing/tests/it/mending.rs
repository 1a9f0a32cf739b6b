//! An animation moves as before after what it relied on has changed, or it goes and the user is told.

use xamlet_editing::{Document, Request, Stage};

use crate::support::edited;

fn page(animation: &str, content: &str) -> String {
    format!(
        r#"<Grid NS Width="300" Height="200"><Grid.Resources><Storyboard x:Key="S">{animation}</Storyboard></Grid.Resources>{content}</Grid>"#
    )
}

/// The box of the element named `it`, at the start, in the middle and at the end of the storyboard.
fn flight(document: &mut Document) -> Vec<kurbo::Rect> {
    let find = |name: &str| document.tree().elements().find(|it| it.source().split('>').next().unwrap().contains(name));
    let (storyboard, it) = (find(r#"x:Key="S""#).unwrap().id(), find(r#"x:Name="it""#).unwrap().id());
    document.handle(Request::Open(Stage::Storyboard(storyboard))).unwrap();
    let at = |time| {
        document.handle(Request::Seek(time)).unwrap();
        document.frame(it).unwrap().bounds().scale_from_origin(100.0).round()
    };
    [0.0, 0.5, 1.0].map(at).to_vec()
}

#[test]
fn an_element_moves_as_before() {
    let from_to = |path: &str, values: &str| {
        format!(
            r#"<DoubleAnimation Storyboard.TargetName="it" Storyboard.TargetProperty="{path}" {values} Duration="0:0:1" />"#
        )
    };
    let keyed = |path: &str| {
        format!(
            r#"<DoubleAnimationUsingKeyFrames Storyboard.TargetName="it" Storyboard.TargetProperty="{path}"><LinearDoubleKeyFrame KeyTime="0:0:1" Value="90" /></DoubleAnimationUsingKeyFrames>"#
        )
    };
    let canvas = |place: &str| {
        format!(
            r#"<Canvas x:Name="panel"><Border x:Name="it" {place} Canvas.Top="30" Width="40" Height="40" /><Border x:Name="b" Canvas.Left="5" Width="9" Height="9" /></Canvas>"#
        )
    };
    let (near, far) = (canvas(r#"Canvas.Left="20""#), canvas(r#"Canvas.Right="20""#));
    let turned = |transform: &str| {
        format!(
            r#"<Border x:Name="it" Width="40" Height="20" RenderTransformOrigin="0,0"><Border.RenderTransform>{transform}</Border.RenderTransform></Border>"#
        )
    };
    let pair = turned(r#"<TransformGroup><ScaleTransform /><RotateTransform /></TransformGroup>"#);
    let into_grid = "{'op': 'change-layout', 'target': 'panel', 'into': 'Grid'}";
    let scale_at = format!(
        "1:{}",
        crate::support::open(&page(&keyed("RenderTransform.Children[1].Angle"), &pair)).text().find("<ScaleT").unwrap()
            + 1
    );
    let cases = [
        (from_to("(Canvas.Left)", r#"To="120""#), near.clone(), into_grid.to_owned()),
        (from_to("(Canvas.Left)", r#"From="0" By="50""#), near.clone(), into_grid.into()),
        (from_to("(Canvas.Right)", r#"To="120""#), far, into_grid.into()),
        (keyed("(Canvas.Top)"), near.clone(), "{'op': 'group', 'target': 'it', 'into': 'Grid'}".into()),
        (keyed("(Canvas.Left)"), near.clone(), "{'op': 'group', 'target': ['it', 'b'], 'into': 'Canvas'}".into()),
        (from_to("Width", r#"To="120""#), near.clone(), "{'op': 'reset', 'target': 'it', 'property': 'Width'}".into()),
        (keyed("Width"), near.clone(), "{'op': 'reset', 'target': 'it', 'property': 'Width'}".into()),
        (
            keyed("RenderTransform.Angle"),
            turned("<RotateTransform />"),
            "{'op': 'reset', 'target': 'it', 'property': 'RenderTransform'}".into(),
        ),
        (keyed("RenderTransform.Children[1].Angle"), pair, format!("{{'op': 'delete', 'target': '{scale_at}'}}")),
    ];
    for (animation, content, operation) in cases {
        let before = page(&animation, &content);
        let mut document = edited(&before, &operation);
        assert_eq!((document.diagnostics(), document.take_notices()), (Vec::new(), Vec::new()), "{operation}");
        assert_eq!(flight(&mut document), flight(&mut edited(&before, "")), "{operation}\n{}", document.text());
    }
}

#[test]
fn an_animation_with_nothing_left_to_animate_goes_in_the_same_step() {
    let animation = r#"<ColorAnimation Storyboard.TargetName="it" Storyboard.TargetProperty="(Shape.Fill).(GradientBrush.GradientStops)[1].(GradientStop.Color)" To="Red" />"#;
    let shape = r#"<Rectangle x:Name="it"><Rectangle.Fill><LinearGradientBrush><GradientStop /><GradientStop Offset="1" /></LinearGradientBrush></Rectangle.Fill></Rectangle>"#;
    let mut document =
        edited(&page(animation, shape), "{'op': 'set', 'target': 'it', 'property': 'Fill', 'value': 'Teal'}");
    assert!(!document.text().contains("ColorAnimation"));
    assert_eq!(document.take_notices(), ["Removed 1 animation of it, which this change left with nothing to animate"]);
    document.undo();
    assert!(document.text().contains("ColorAnimation") && document.undo_label().is_none());
}

#[test]
fn recording_into_a_shared_style_suits_each_of_its_elements() {
    let mut document = edited(include_str!("../../../../tests/real-wpf/window/shared-style.xaml"), "");
    let storyboard = document.tree().elements().find(|element| element.name() == "Storyboard").unwrap().id();
    document.handle(Request::Open(Stage::Storyboard(storyboard))).unwrap();
    for (time, dx) in [(1.0, 30), (2.0, 20)] {
        document.handle(Request::Seek(time)).unwrap();
        let operation = serde_json::from_str(&format!(r#"{{"op": "move", "target": "one", "dx": {dx}}}"#)).unwrap();
        document.apply(&operation).unwrap();
    }
    let lefts: Vec<_> = document.tree().elements().filter(|it| it.name() == "Button").map(|it| it.id()).collect();
    assert_eq!(document.frame(lefts[0]).unwrap().bounds().x0, 70.0);
    assert_eq!(document.diagnostics(), []);
    assert_eq!(document.text().matches("<TransformGroup>").count(), 1);
    assert!(!document.text().contains("Button.RenderTransform"), "{}", document.text());
}
