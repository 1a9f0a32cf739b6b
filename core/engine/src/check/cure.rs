//! Quick fixes, as the rules say them and as the one edit that each becomes.

use xamlet_syntax::{TextEdit, Tree, edit as text_edit};

use super::model::Place;
use crate::Fix;

pub(super) enum Cure {
    /// Put this in place of what is reported.
    Replace(String),
    /// Declare this prefix on the root; an empty one is the default namespace.
    Declare { prefix: &'static str, namespace: &'static str },
    /// The edits are in the order of the text.
    Edit { title: String, edits: Vec<TextEdit> },
}

pub(super) fn edit(title: impl Into<String>, edit: TextEdit) -> Option<Cure> {
    Some(Cure::Edit { title: title.into(), edits: vec![edit] })
}

impl Cure {
    pub fn into_fix(self, tree: &Tree, place: &Place) -> Fix {
        let root = tree.root();
        let (title, edits) = match self {
            Self::Replace(text) => (format!("Change to {text}"), replacements(tree, place, &text)),
            Self::Declare { prefix: "", namespace } => {
                ("Declare the namespace".into(), vec![text_edit::add_attribute(root, None, "xmlns", namespace)])
            }
            Self::Declare { prefix, namespace } => {
                (format!("Declare xmlns:{prefix}"), vec![text_edit::declare_prefix(root, prefix, namespace)])
            }
            Self::Edit { title, edits } => (title, edits),
        };
        let join = |mut whole: TextEdit, next: TextEdit| {
            whole.text.push_str(tree.text().get(whole.span.end..next.span.start).unwrap_or_default());
            TextEdit::new(whole.span.start..next.span.end, whole.text + &next.text)
        };
        Fix { title, edit: edits.into_iter().reduce(join).expect("a cure has an edit") }
    }
}

/// A change to an element's name goes into its closing tag as well.
fn replacements(tree: &Tree, place: &Place, text: &str) -> Vec<TextEdit> {
    let mut edits = vec![TextEdit::new(place.span.clone(), text)];
    if let Some(element) = tree.get(place.node).filter(|element| element.name_span().contains(&place.span.start))
        && let Some(content) = element.content_span()
    {
        let shift = content.end + "</".len() - element.name_span().start;
        edits.push(TextEdit::new(place.span.start + shift..place.span.end + shift, text));
    }
    edits
}
