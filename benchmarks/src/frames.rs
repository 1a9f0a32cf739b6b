//! The frames of gestures, typing and playback.

use std::path::Path;
use std::time::Duration;

use egui::{Event, Key, Modifiers, PointerButton, Pos2, vec2};

use crate::scenes::Kind;
use crate::table::{against, percentile, row, time, within};
use crate::window::Window;

const FRAMES: usize = 120;
const SOON: Duration = Duration::from_millis(400);

fn worst(samples: Vec<f64>) -> f64 {
    percentile(samples, 0.95)
}

/// The frames of a drag that goes round and round.
fn drag(window: &mut Window, from: Pos2, button: PointerButton, radius: f32) -> Vec<f64> {
    window.button(from, button, true);
    let at = |step: usize| from + vec2((step as f32 / 8.0).cos() * 0.5 - 1.0, (step as f32 / 8.0).sin() * 0.5) * radius;
    let frames = (0..FRAMES).map(|step| window.frame([Event::PointerMoved(at(step))])).collect();
    window.button(at(FRAMES - 1), button, false);
    frames
}

/// As [`drag`], and the text must have followed.
fn edit_by_dragging(window: &mut Window, from: Pos2) -> f64 {
    let before = window.document().revision();
    let frames = drag(window, from, PointerButton::Primary, 40.0);
    assert!(window.document().revision() > before + FRAMES as u64 / 4, "the drag edited nothing");
    window.settle(SOON);
    worst(frames)
}

fn typing(window: &mut Window) -> f64 {
    window.click("XAML text");
    window.key(Modifiers::COMMAND, Key::Home);
    window.key(Modifiers::COMMAND, Key::F);
    window.frame([Event::Text("x:Name=\"subject\"".into())]);
    window.settle(SOON);
    [Key::Escape, Key::ArrowRight].into_iter().for_each(|key| window.key(Modifiers::NONE, key));
    " Opacity=\"0.".chars().for_each(|character| _ = window.frame([Event::Text(character.into())]));
    // The edit is made in the first frame, and the picture follows in the next.
    let strokes =
        (0..40).map(|step| window.frame([Event::Text((step % 9 + 1).to_string())]) + window.frame([])).collect();
    assert!(
        window.document().syntax_error().is_none() && window.document().text().contains("\"0.123456789"),
        "the typing went astray"
    );
    worst(strokes)
}

fn playing(window: &mut Window) -> f64 {
    ["Motion", "Play"].into_iter().for_each(|control| window.click(control));
    let frames = (0..FRAMES).map(|_| {
        std::thread::sleep(Duration::from_millis(8));
        window.frame([])
    });
    let frames = frames.collect();
    assert!(window.document().playhead() > 0.5, "nothing played");
    worst(frames)
}

fn zoom_to(window: &mut Window, zoom: f32) {
    let subject = window.place_of_subject();
    window.frame([Event::PointerMoved(subject)]);
    window.frame([Event::Zoom(zoom / window.zoom())]);
    window.settle(SOON);
}

fn panning(window: &mut Window) -> Vec<f64> {
    let (from, before) = (window.place_of("Artboard"), window.place_of_subject());
    let frames = drag(window, from, PointerButton::Middle, 150.0);
    assert_ne!(window.place_of_subject(), before, "nothing panned");
    frames
}

pub fn editing(kind: Kind, elements: usize, path: &Path) {
    let (name, is_large) = (|what: &str| format!("{what}, {} of {elements}", kind.name()), elements > 1000);
    let (frame, keystroke) = if is_large { (16.0, 50.0) } else { (8.0, 16.0) };
    let mut window = Window::open(path);
    window.settle(SOON);
    let subject = window.place_of_subject();
    within(&name("dragging with snapping"), edit_by_dragging(&mut window, subject), frame);
    let field = window.place_of("Width");
    within(&name("scrubbing Width"), edit_by_dragging(&mut window, field), frame);
    within(&name("keystroke to picture"), typing(&mut window), keystroke);
    within(&name("playing 50 animations"), playing(&mut window), frame);
}

pub fn navigating(kind: Kind, elements: usize, path: &Path) {
    let name = |what: &str| format!("{what}, {} of {elements}", kind.name());
    let mut window = Window::open(path);
    window.settle(SOON);
    within(&name("panning"), worst(panning(&mut window)), 16.0);
    let (center, fitted) = (window.place_of("Artboard"), window.zoom());
    window.frame([Event::PointerMoved(center)]);
    let frames = (0..FRAMES)
        .map(|step| window.frame([Event::Zoom(if step < FRAMES / 2 + 2 { 1.03 } else { 1.0 / 1.03 })]))
        .collect();
    assert_ne!(window.zoom(), fitted, "nothing zoomed");
    within(&name("zooming"), worst(frames), 16.0);
    let (sharp, ()) = time(|| {
        while !window.is_sharp() {
            std::thread::sleep(window.repaint_delay.min(SOON));
            window.frame([]);
        }
    });
    within(&name("sharp again"), sharp, 150.0);
    let [near, plain] = [32.0, 1.0].map(|zoom| {
        zoom_to(&mut window, zoom);
        percentile(panning(&mut window), 0.5)
    });
    against(&name("panning at 3200% against 100%"), [near, plain], "ms", 2.0);
}

pub fn idling(path: &Path) {
    let mut window = Window::open(path);
    let subject = window.place_of_subject();
    edit_by_dragging(&mut window, subject);
    window.settle(Duration::from_secs(3));
    let is_idle = window.repaint_delay > Duration::from_secs(3600);
    row("idle after an edit", if is_idle { "no repaints" } else { "repaints" }, "no repaints", is_idle);
}

pub fn opening(path: &Path) {
    let (first, mut window) = time(|| Window::open(path));
    window.settle(SOON);
    let center = window.place_of("Artboard");
    let pan = worst(drag(&mut window, center, PointerButton::Middle, 150.0));
    let (tree, name) = (window.document().tree(), path.file_name().unwrap_or_default().display());
    println!(
        "| {name} | {} KB | {} | {first:.0} ms | {pan:.1} ms |",
        tree.text().len() / 1024,
        window.document().scene().visuals().count()
    );
}
