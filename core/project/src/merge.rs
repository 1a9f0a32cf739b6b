//! Brings together two changed versions of one text.

use std::ops::Range;
use std::time::{Duration, Instant};

use similar::{Algorithm, ChangeTag, DiffTag, TextDiff};

/// Past this the comparison settles for a coarser answer.
const PATIENCE: Duration = Duration::from_millis(300);

/// The lines `replaced` of the common text become `lines`.
#[derive(PartialEq)]
struct Hunk<'a> {
    replaced: Range<usize>,
    lines: &'a [&'a str],
}

/// Both sides' changes to `base`, or `None` if they change the same line differently.
pub fn merge(base: &str, ours: &str, theirs: &str) -> Option<String> {
    let [base, ours, theirs] = [base, ours, theirs].map(similar::DiffableStr::tokenize_lines);
    let mut hunks: Vec<Hunk> = changes(&base, &ours).chain(changes(&base, &theirs)).collect();
    hunks.sort_by_key(|hunk| (hunk.replaced.start, hunk.replaced.end));
    hunks.dedup();
    let clash = |pair: &[Hunk]| pair[1].replaced.start < pair[0].replaced.end || pair[0].replaced == pair[1].replaced;
    if hunks.windows(2).any(clash) {
        return None;
    }
    let mut merged = String::new();
    let mut at = 0;
    for hunk in hunks {
        merged.extend(base[at..hunk.replaced.start].iter().chain(hunk.lines).copied());
        at = hunk.replaced.end;
    }
    merged.extend(base[at..].iter().copied());
    Some(merged)
}

fn changes<'a>(base: &[&str], changed: &'a [&'a str]) -> impl Iterator<Item = Hunk<'a>> {
    let steps =
        similar::capture_diff_slices_deadline(Algorithm::Patience, base, changed, Some(Instant::now() + PATIENCE));
    // Only lengths are trusted: the library may report a shifted place for the side that a step leaves empty.
    let (mut old, mut new) = (0, 0);
    steps.into_iter().filter_map(move |step| {
        let (replaced, added) = (old..old + step.old_range().len(), new..new + step.new_range().len());
        (old, new) = (replaced.end, added.end);
        (step.tag() != DiffTag::Equal).then(|| Hunk { replaced, lines: &changed[added] })
    })
}

/// A line of [`difference`].
#[derive(Clone, Debug, PartialEq)]
pub enum DiffLine {
    /// Lines were skipped; the next has this number in our text.
    Skip(usize),
    Both(String),
    Ours(String),
    Theirs(String),
}

/// Where two texts differ, with two lines around each place.
pub fn difference(ours: &str, theirs: &str) -> Vec<DiffLine> {
    let diff = TextDiff::configure().timeout(PATIENCE).diff_lines(ours, theirs);
    let mut lines = Vec::new();
    for group in diff.grouped_ops(2) {
        lines.extend(group.first().map(|step| DiffLine::Skip(step.old_range().start + 1)));
        lines.extend(group.iter().flat_map(|step| diff.iter_changes(step)).map(|change| {
            let text = change.value().trim_end_matches(['\r', '\n']).to_owned();
            match change.tag() {
                ChangeTag::Equal => DiffLine::Both(text),
                ChangeTag::Delete => DiffLine::Ours(text),
                ChangeTag::Insert => DiffLine::Theirs(text),
            }
        }));
    }
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn changes_to_different_lines_merge_even_when_they_are_neighbours() {
        assert_eq!(merge("a\r\nb\r\nc", "A\r\nb\r\nc", "a\r\nB\r\nnew\r\nc").as_deref(), Some("A\r\nB\r\nnew\r\nc"));
    }

    #[test]
    fn the_same_change_on_both_sides_is_made_once() {
        assert_eq!(merge("a\nb\nc\n", "a\nB\nc\n", "a\nB\nc\nd\n").as_deref(), Some("a\nB\nc\nd\n"));
    }

    #[test]
    fn overlapping_changes_do_not_merge() {
        assert_eq!(merge("a\nb\n", "a\nx\n", "a\ny\n"), None);
        assert_eq!(merge("a\nb\n", "a\nx\nb\n", "a\ny\nb\n"), None);
        assert_eq!(merge("a\nb\nc\n", "c\n", "a\nB\nc\n"), None);
    }
}
