//! Any run of operations, undone, restores every byte.

use std::collections::BTreeSet;

use fastrand::Rng;
use serde_json::{Value, json};
use xamlet_editing::{Document, Operation, Request};

use crate::support::open;

const PAGE: &str = "<UserControl NS Width='400' Height='300'>\r
\t<UserControl.Resources><Storyboard x:Key='Intro'>\r
\t\t<DoubleAnimation Storyboard.TargetName='dot' Storyboard.TargetProperty='Opacity' To='0'/>\r
\t\t<DoubleAnimationUsingKeyFrames Storyboard.TargetName='box' Storyboard.TargetProperty='(Canvas.Left)'>\r
\t\t\t<LinearDoubleKeyFrame KeyTime='30%' Value='5'/><SplineDoubleKeyFrame KeyTime='0:0:2' Value='9'/>\r
\t\t</DoubleAnimationUsingKeyFrames></Storyboard></UserControl.Resources>\r
\t<Grid>  <!-- caf\u{e9} -->\r
\t\t<VisualStateManager.VisualStateGroups><VisualStateGroup x:Name='Moods'><VisualState x:Name='Calm'/></VisualStateGroup></VisualStateManager.VisualStateGroups>\r
\t\t<Grid.RowDefinitions><RowDefinition Height='Auto'/><RowDefinition/></Grid.RowDefinitions>\r
\t\t<StackPanel Orientation = 'Horizontal'><Button>Fish &amp; chips</Button><TextBlock Text='{Binding Price}'/></StackPanel>\r
\t\t<Canvas Grid.Row='1'>\r
\t\t\t<Ellipse x:Name='dot' Fill='Red' Width='40' Height='40'/>\r
\t\t\t<Rectangle x:Name='box'\r
\t\t\t           Width='30' Height='30' Canvas.Left='20'/>\r
\t\t\t<Path Stroke='Black' Data='M0,0 L50,20 M5,5 L9,30'/>\r
\t\t</Canvas>\r
\t\t<Border Grid.Row='1' Margin='200,20'/>\r
\t</Grid>\r
</UserControl>\r\n";

fn random_step(rng: &mut Rng, document: &Document) -> Value {
    let mut place = |part: &str| {
        let objects = document.tree().elements().filter(|each| each.as_property().is_none());
        let fitting: Vec<_> = objects
            .filter(
                |each| if part.is_empty() { document.frame(each.id()).is_some() } else { each.name().ends_with(part) },
            )
            .collect();
        rng.choice(fitting).map_or("1:1".into(), |each| each.position().to_string())
    };
    let [a, b, grid, key, storyboard, group, state] =
        ["", "", "Grid", "KeyFrame", "Storyboard", "StateGroup", "VisualState"].map(&mut place);
    let (dx, dy, time) = (rng.i8(-60..60), rng.i8(-60..60), f64::from(rng.u8(..30)) / 10.0);
    let mut word = |words: &'static str| rng.choice(words.split(' ').collect::<Vec<_>>()).unwrap();
    let steps = [
        json!({"op": "set", "target": a, "property": word("Width Opacity Margin"), "value": time}),
        json!({"op": "reset", "target": a, "property": word("Width Fill Grid.Row")}),
        json!({"op": "rename", "target": a, "name": word("dot one two")}),
        json!({"op": "draw", "parent": a, "xaml": "<Ellipse Fill=\"Blue\" />", "at": {"x": dx, "y": dy}, "size": {"width": 30, "height": 20}}),
        json!({"op": word("delete duplicate ungroup fill auto-size convert-to-path release-compound keyframe"), "target": a}),
        json!({"op": word("move nudge"), "target": [a, b], "dx": dx, "dy": dy}),
        json!({"op": "resize", "target": a, "handle": word("left top-right bottom"), "dx": dx, "dy": dy}),
        json!({"op": word("align anchor"), "target": a, "edge": word("left right bottom")}),
        json!({"op": "order", "target": a, "to": word("front backward")}),
        json!({"op": word("group change-layout"), "target": a, "into": word("Grid Canvas StackPanel Border Viewbox")}),
        json!({"op": "reparent", "target": a, "parent": b}),
        json!({"op": "transform", "target": a, "angle": dx}),
        json!({"op": "combine", "target": [a, b], "how": word("unite subtract compound")}),
        json!({"op": "add-divider", "target": grid, "axis": word("x y"), "at": time * 90.0}),
        json!({"op": "remove-divider", "target": grid, "axis": word("x y"), "index": 0}),
        json!({"op": "record", "storyboard": word("Intro Intro Calm Outro"), "time": time}),
        json!({"op": "record", "storyboard": null}),
        json!({"op": "move-keys", "keys": [{"target": key, "time": time}]}),
        json!({"op": "ease", "keys": [{"target": key}], "easing": word("hold linear")}),
        json!({"op": "delete-keys", "keys": [{"target": key}]}),
        json!({"op": "reverse-storyboard"}),
        json!({"op": word("duplicate-storyboard delete-storyboard"), "target": storyboard}),
        json!({"op": "motion-path", "target": a, "path": b}),
        json!({"op": "add-state", "group": group}),
        json!({"op": "delete-state", "target": state}),
        json!({"op": "add-trigger", "storyboard": storyboard, "source": a, "when": {"event": "Loaded"}}),
    ];
    rng.choice(steps).unwrap()
}

#[test]
fn any_run_of_operations_is_undone_and_redone_to_the_byte() {
    let mut kinds_that_edited = BTreeSet::new();
    for seed in 0..200 {
        let (mut rng, mut document) = (Rng::with_seed(seed), open(PAGE));
        let mut texts = vec![document.text().to_owned()];
        for _ in 0..20 {
            let step = random_step(&mut rng, &document);
            let operation: Operation = serde_json::from_value(step.clone()).unwrap();
            let is_aborted = rng.u8(..6) == 0;
            let outcome = document.handle(Request::Preview(operation));
            let outcome = outcome.and(document.handle(if is_aborted { Request::Abort } else { Request::Commit }));
            let has_changed = texts.last().unwrap() != document.text();
            assert!(!(has_changed && (is_aborted || outcome.is_err())), "seed {seed}: {step} left a trace");
            assert!(document.syntax_error().is_none() && document.fault().is_none(), "seed {seed}: {step}");
            if has_changed {
                texts.push(document.text().to_owned());
                kinds_that_edited.insert(step["op"].to_string());
            }
        }
        for text in texts.iter().rev().skip(1) {
            document.undo();
            assert_eq!(document.text(), text, "seed {seed}");
        }
        assert_eq!((document.undo_label(), document.is_dirty()), (None, false), "seed {seed}");
        for text in &texts[1..] {
            document.redo();
            assert_eq!(document.text(), text, "seed {seed}");
        }
    }
    assert!(kinds_that_edited.len() >= 33, "{kinds_that_edited:?}");
}
