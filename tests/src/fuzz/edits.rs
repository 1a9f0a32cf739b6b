//! Random operations, typing and undo. The scene must equal a fresh load, and undoing all must restore every byte.

use fastrand::Rng;
use serde_json::json;
use xamlet_editing::{Document, Operation, Request};
use xamlet_engine::{Environment, Scene};
use xamlet_syntax::{TextEdit, Tree};

use super::Log;
use super::generate::{Generator, mutate, pick, word};
use super::scenes::paint;

fn operation(rng: &mut Rng, document: &Document) -> Option<Operation> {
    let objects: Vec<_> = document.tree().elements().filter(|element| element.as_property().is_none()).collect();
    let element = pick(rng, &objects);
    let (target, other) = (element.position().to_string(), pick(rng, &objects).position().to_string());
    let (dx, dy) = (rng.i8(-30..30), rng.i8(-30..30));
    let mut generator = Generator { rng, is_wild: false, budget: 3 };
    let member = generator.member(document.type_of(element.id())?)?;
    let (value, xaml) = (generator.value(member.kind), generator.element("UIElement", ""));
    let step = match rng.u8(..18) {
        0..5 => json!({"op": "set", "target": target, "property": member.name, "value": value}),
        5 => json!({"op": "reset", "target": target, "property": rng.choice(element.attributes())?.name()}),
        6 => json!({"op": "insert", "parent": target, "xaml": xaml}),
        7 => json!({"op": word(rng, "delete duplicate ungroup"), "target": target}),
        8 | 9 => json!({"op": "move", "target": target, "dx": dx, "dy": dy}),
        10 => {
            json!({"op": "resize", "target": target, "handle": word(rng, "left top bottom-right"), "dx": dx, "dy": dy})
        }
        11 => json!({"op": "align", "target": [target, other], "edge": word(rng, "left middle")}),
        12 => json!({"op": "order", "target": target, "to": word(rng, "front backward")}),
        13 => json!({"op": "group", "target": target, "into": word(rng, "Grid Canvas StackPanel Border")}),
        14 => json!({"op": "reparent", "target": target, "parent": other}),
        15 => json!({"op": "transform", "target": target, "angle": dx}),
        16 => json!({"op": "flip", "target": target, "axis": "x"}),
        _ => json!({"op": "rename", "target": target, "name": format!("n{}", rng.u8(..40))}),
    };
    Some(serde_json::from_value(step).expect("the step is an operation"))
}

fn request(rng: &mut Rng, document: &Document) -> Option<Request> {
    Some(match rng.u8(..12) {
        _ if document.syntax_error().is_some() => Request::Undo,
        0 => Request::Undo,
        1 => Request::Redo,
        2 => Request::Type {
            edits: vec![TextEdit::between(document.text(), &mutate(rng, document.text()))?],
            continues: rng.bool(),
        },
        3 => Request::Preview(operation(rng, document)?),
        _ => Request::Apply(operation(rng, document)?),
    })
}

fn assert_equals_fresh_load(document: &Document) {
    assert_eq!(document.fault(), None);
    let (tree, scene) = (document.tree(), document.scene());
    let fresh_tree = Tree::parse(tree.text()).expect("the last good text is well formed");
    let mut fresh = Scene::load(&fresh_tree, Environment::default());
    let twin =
        |node| tree.elements().zip(fresh_tree.elements()).find(|(old, _)| old.id() == node).map(|(_, new)| new.id());
    fresh.reveal(document.selected_visual().and_then(twin));
    for (old, new) in tree.elements().zip(fresh_tree.elements()) {
        let place = |scene: &Scene, node| {
            let id = scene.visual_of(node).filter(|id| scene.is_shown(*id))?;
            Some(format!("{:.3}", scene.bounds_in_root(id)).replace("-0.000", "0.000"))
        };
        assert_eq!(place(scene, old.id()), place(&fresh, new.id()), "{} at {}", old.name(), old.position());
    }
    assert!(paint(scene, 1.0).premultiplied() == paint(&fresh, 1.0).premultiplied(), "the pixels differ");
    let problems = |scene: &Scene, tree| -> std::collections::BTreeSet<_> {
        scene.diagnostics(tree).into_iter().map(|problem| (problem.span.start, problem.message)).collect()
    };
    let (kept, found) = (problems(scene, tree), problems(&fresh, &fresh_tree));
    assert!(kept == found, "stale {:?}, missed {:?}", &kept - &found, &found - &kept);
}

pub fn random_history(rng: &mut Rng, log: Log) {
    let original = match rng.u8(..5) {
        0 => pick(rng, xamlet_assets::SAMPLES).text.to_owned(),
        _ => Generator { rng, is_wild: false, budget: 12 }.document(),
    };
    let mut document = Document::new(original.clone(), Environment::default());
    let mut history = String::new();
    for _ in 0..12 {
        let Some(request) = request(rng, &document) else { continue };
        history += &format!("\n{request:?}");
        log(&format!("{}<!--{history}\n-->", document.text()));
        let before = (!document.in_gesture()).then(|| document.text().to_owned());
        if let (Err(refusal), Some(before)) = (document.handle(request), before) {
            assert!(document.text() == before, "a refused edit changed the text: {refusal}");
        }
        assert_equals_fresh_load(&document);
    }
    while document.undo_label().is_some() || document.in_gesture() {
        document.undo();
    }
    assert!(document.text() == original, "undoing everything left another text");
    assert_equals_fresh_load(&document);
}
