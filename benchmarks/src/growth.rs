//! How parsing, loading, operations and the history grow with the document.

use std::process::Command;

use quick_xml::events::Event;
use xamlet_editing::{Document, run_script};
use xamlet_engine::Environment;
use xamlet_syntax::Tree;

use crate::processes::memory;
use crate::scenes::Kind;
use crate::table::{against, median_of, row, time};

/// The argument that makes this program measure one document, in a process of its own.
pub const ALONE: &str = "--alone";

const OPERATIONS: [(&str, &str); 13] = [
    ("set", r#""property": "Opacity", "value": "0.5""#),
    ("reset", r#""property": "Width""#),
    ("rename", r#""name": "renamed""#),
    ("move", r#""dx": -8, "dy": -3"#),
    ("resize", r#""handle": "left", "dx": -8"#),
    ("align", r#""edge": "left""#),
    ("transform", r#""angle": 20"#),
    ("flip", r#""axis": "x""#),
    ("order", r#""to": "backward""#),
    ("group", r#""into": "Grid""#),
    ("duplicate", r#""dx": 0"#),
    ("delete", ""),
    ("keyframe", ""),
];

pub fn parsing() {
    let text = Kind::Form.text(10_000);
    let bare = || {
        let (mut reader, mut bytes) = (quick_xml::Reader::from_str(&text), 0);
        loop {
            match reader.read_event().expect("well formed") {
                Event::Start(tag) | Event::Empty(tag) => {
                    bytes += tag.attributes().flatten().map(|attribute| attribute.value.len()).sum::<usize>()
                }
                Event::Eof => return bytes,
                _ => {}
            }
        }
    };
    let times = [median_of(21, || time(|| Tree::parse(text.as_str())).0), median_of(21, || time(bare).0)];
    against("text to syntax tree, against a bare quick-xml pass", times, "ms", 3.0);
}

/// Prints figures, each after its name.
pub fn measure_alone(kind: Kind, elements: usize) {
    let held = |line| memory(std::process::id(), line).unwrap_or(f64::NAN);
    // The schema, the themes and the fonts are read once, whatever the document.
    std::mem::forget(Document::new(kind.text(100), Environment::default()));
    let (text, before) = (kind.text(elements), held("VmRSS"));
    let (loading, mut document) = time(|| Document::new(text, Environment::default()));
    println!("loading {loading}\nmemory {}", held("VmRSS") - before);
    let run =
        |document: &mut Document, script: &str| time(|| run_script(document, script).expect("the operation applies")).0;
    let mut undoing = 0.0;
    for (name, fields) in OPERATIONS {
        let target = if name == "align" { r#"["moving1", "subject"]"# } else { r#""subject""# };
        let opening = if name == "keyframe" { r#"{"op": "record", "storyboard": "Motion", "time": 1},"# } else { "" };
        let script = format!(
            r#"[{opening}{{"op": "{name}", "target": {target}{}{fields}}}]"#,
            if fields.is_empty() { "" } else { ", " }
        );
        let took = median_of(5, || {
            let took = run(&mut document, &script);
            undoing += time(|| document.undo()).0;
            took
        });
        println!("{name} {took}");
    }
    println!("undo {}\npeak {}", undoing / (5 * OPERATIONS.len()) as f64, held("VmHWM") - before);
    run(&mut document, r#"[{"op": "record", "storyboard": null}]"#);
    let before = document.history_bytes();
    for step in 0..if elements <= 10_000 { 1000 } else { 0 } {
        run(
            &mut document,
            &format!(r#"[{{"op": "set", "target": "subject", "property": "Width", "value": {}}}]"#, 50 + step % 2),
        );
    }
    println!("history {}", document.history_bytes().saturating_sub(before) as f64 / 1024.0);
    std::mem::forget(document);
}

fn figures(kind: Kind, elements: usize) -> Vec<(String, f64)> {
    let output = Command::new(std::env::current_exe().expect("a path"))
        .args([ALONE, kind.name(), &elements.to_string()])
        .output()
        .expect("it starts");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let lines = String::from_utf8_lossy(&output.stdout).into_owned();
    lines
        .lines()
        .filter_map(|line| line.split_once(' '))
        .map(|(name, figure)| (name.to_owned(), figure.parse().unwrap_or(f64::NAN)))
        .collect()
}

pub fn scaling(kind: Kind) {
    let least = |mut best: Vec<(String, f64)>, other: Vec<(String, f64)>| {
        best.iter_mut().zip(other).for_each(|(best, other)| best.1 = best.1.min(other.1));
        best
    };
    let sizes = [100, 1000, 10_000, 100_000].map(|elements| least(figures(kind, elements), figures(kind, elements)));
    let series = |index: usize| sizes.each_ref().map(|figures| figures[index].1);
    let steepest = |index: usize| series(index).windows(2).map(|pair| pair[1] / pair[0].max(0.05)).fold(0.0, f64::max);
    let show = |what: &str, index: usize, unit: &str| {
        let figures = series(index).map(|figure| format!("{figure:.1}")).join(", ");
        row(
            &format!("ten times the {}: {what}", kind.name()),
            &format!("{:.1}× ({figures} {unit})", steepest(index)),
            "12×",
            steepest(index) <= 12.0,
        );
    };
    let [.., peak, history] = [0, sizes[0].len() - 2, sizes[0].len() - 1];
    show("loading", 0, "ms");
    show("memory", 1, "MB");
    let worst = (2..peak).max_by(|a, b| steepest(*a).total_cmp(&steepest(*b))).unwrap_or(2);
    show(&format!("the steepest operation, `{}`", sizes[0][worst].0), worst, "ms");
    show("peak memory over all operations", peak, "MB");
    against(
        &format!("history of 1,000 edits, {} of 10000 against 1000", kind.name()),
        [series(history)[2], series(history)[1]],
        "KB",
        1.1,
    );
}
