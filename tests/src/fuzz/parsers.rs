//! The parsers: none may panic, and what each accepts must survive a round trip.

use fastrand::Rng;
use xamlet_engine::{Outline, PropertyPath, Value, schema};
use xamlet_syntax::markup::{self as extensions, Markup};
use xamlet_syntax::{Tree, decode};

use super::Log;
use super::generate::{Generator, mutate, pick};

fn wild(rng: &mut Rng) -> Generator<'_> {
    Generator { rng, is_wild: true, budget: 6 }
}

/// Also holds an updated tree equal to a fresh one.
pub fn syntax(rng: &mut Rng, log: Log) {
    let original = if rng.bool() { pick(rng, xamlet_assets::SAMPLES).text.to_owned() } else { wild(rng).document() };
    let text = mutate(rng, &original);
    log(&text);
    let shape = |tree: &Tree| -> Vec<_> {
        let attributes = |element: xamlet_syntax::Element| {
            element.attributes().map(|each| each.value().into_owned()).collect::<Vec<_>>()
        };
        tree.elements()
            .map(|each| (each.span(), each.namespace().map(str::to_owned), each.content().count(), attributes(each)))
            .collect()
    };
    let fresh =
        Tree::parse(text.as_str()).inspect_err(|error| assert!(text.get(error.span.clone()).is_some(), "{error:?}"));
    if let Ok(mut updated) = Tree::parse(original) {
        assert_eq!(updated.update(&text).ok().map(|_| shape(&updated)), fresh.as_ref().ok().map(shape));
    }
    let mut bytes = text.into_bytes();
    let at = rng.usize(..=bytes.len()) * usize::from(rng.bool());
    bytes.splice(
        at..at,
        pick::<&[u8]>(rng, &[b"", b"\xFF\xFE", b"\xFE\xFF", b"\xEF\xBB\xBF", b"\xE9", b"\x81", b"\0"]).iter().copied(),
    );
    if let Ok(decoded) = decode(&bytes) {
        assert!(decoded.encoding.encode(&decoded.text).is_ok_and(|again| again == bytes), "the bytes changed");
    }
}

pub fn markup(rng: &mut Rng, log: Log) {
    let extension = wild(rng).extension();
    let text = mutate(rng, &extension);
    log(&text);
    if let Ok(Markup::Extension(extension)) = extensions::parse(&text) {
        assert!(extension.arguments.iter().all(|argument| text.get(argument.span.clone()).is_some()));
    }
    assert_eq!(extensions::parse(&extensions::escape_literal(&text)).ok(), Some(Markup::Text(text)));
}

pub fn path_data(rng: &mut Rng, log: Log) {
    let data = wild(rng).path_data();
    let text = mutate(rng, &data);
    log(&text);
    if let Some(outline) = Outline::parse(&text).ok().filter(|outline| outline.path.is_finite()) {
        Outline::parse(&outline.to_string()).expect("path data that we write can be read");
    }
}

pub fn values(rng: &mut Rng, log: Log) {
    let ty = pick(rng, &schema().types().collect::<Vec<_>>());
    let Some(kind) = wild(rng).member(ty).map(|member| member.kind) else { return };
    let value = wild(rng).value(kind);
    let text = mutate(rng, &value);
    log(&format!("{kind:?} {text}"));
    if let Ok(value) = Value::parse(kind, &text) {
        let other = wild(rng).member(ty).map_or(kind, |member| member.kind);
        drop((value.to_xaml(), value.display_text(), value.converted(other)));
    }
}

pub fn property_paths(rng: &mut Rng, log: Log) {
    let path = wild(rng).property_path();
    let text = mutate(rng, path);
    log(&text);
    if let Ok(path) = PropertyPath::parse(&text) {
        drop((path.to_string(), Value::Color(xamlet_render::Color::BLACK).at_path(&path.steps)));
    }
}
