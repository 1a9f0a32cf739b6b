//! Text in, operations, text out.

use xamlet_editing::{Document, run_script};
use xamlet_engine::Environment;

const NAMESPACES: &str = r#" xmlns="http://schemas.microsoft.com/winfx/2006/xaml/presentation" xmlns:x="http://schemas.microsoft.com/winfx/2006/xaml""#;
const WINUI: &str = r#" xmlns:local="using:Shop""#;

/// `NS` stands for the usual declarations, and `WINUI` for one that gives that platform away.
pub fn open(xaml: &str) -> Document {
    Document::new(xaml.replace(" NS", NAMESPACES).replace(" WINUI", WINUI), Environment::default())
}

/// The operations are the items of a JSON list, with single quotes for double ones.
fn script(operations: &str) -> String {
    format!("[{}]", operations.replace('\'', "\""))
}

#[track_caller]
pub fn edited(xaml: &str, operations: &str) -> Document {
    let mut document = open(xaml);
    run_script(&mut document, &script(operations)).unwrap();
    document
}

/// Also checks that undoing gives the first text back.
#[track_caller]
pub fn check(before: &str, operations: &str, after: &str) {
    let mut document = edited(before, operations);
    let text = document.text().replace(NAMESPACES, " NS").replace(WINUI, " WINUI");
    assert!(text == after, "the text became\n{text}");
    while document.undo_label().is_some() {
        document.undo();
    }
    assert_eq!(document.text(), open(before).text());
}

/// One element in a root of 400 by 300.
#[track_caller]
pub fn check_in(root: &str, before: &str, operations: &str, after: &str) {
    let page = |content: &str| {
        format!("<{root} NS Width=\"400\" Height=\"300\">\n  {}\n</{root}>", content.replace('\n', "\n  "))
    };
    check(&page(before), operations, &page(after));
}

#[track_caller]
pub fn check_refused(xaml: &str, operation: &str, reason: &str) {
    let mut document = open(xaml);
    let refusal = run_script(&mut document, &script(operation)).unwrap_err().to_string();
    assert!(refusal.contains(reason), "{refusal}");
    assert_eq!((document.text(), document.undo_label()), (open(xaml).text(), None));
}
