//! Gathers everything that is wrong with a document.

use rustc_hash::FxHashSet;
use xamlet_syntax::{Element, Tree};

use super::Scene;
use crate::diagnostic::{Part, Problem};
use crate::{Diagnostic, Severity};

impl Scene {
    /// Whether there may be an error on an element or around it. It is quick, and errs towards yes.
    pub fn has_errors_near(&self, element: Element) -> bool {
        crate::check::check(self, element.tree(), Some(element)).iter().any(|found| found.severity == Severity::Error)
    }

    /// In the order of the text. `tree` is the one that the scene last followed.
    pub fn diagnostics(&self, tree: &Tree) -> Vec<Diagnostic> {
        let mut diagnostics = crate::check::check(self, tree, None);
        let errors = diagnostics.iter().filter(|found| found.severity != Severity::Note);
        let faulty: FxHashSet<_> = errors.filter_map(|error| error.node).collect();
        let outside = self.library.outside_problems.iter().map(|message| Problem {
            node: tree.root().id(),
            part: Part::Name,
            severity: Severity::Warning,
            message: message.clone(),
        });
        let mut found: Vec<_> = outside.collect();
        if !self.platform().markup.is_reflected {
            found.extend(self.animations().animation_problems());
        }
        let of_visuals =
            self.visuals().flat_map(|(_, visual)| visual.extras.iter().flat_map(|extras| &extras.problems));
        let mut seen = FxHashSet::default();
        let noticed = self.library.problems.values().flatten().chain(of_visuals).chain(&found);
        // What the engine met while it drew a faulty element only says the same again, less well.
        let news = noticed.filter(|problem| problem.severity == Severity::Error || !faulty.contains(&problem.node));
        diagnostics.extend(news.filter(|problem| seen.insert(*problem)).filter_map(|problem| problem.locate(tree)));
        diagnostics.sort_by(|a, b| (a.span.start, a.severity, &a.message).cmp(&(b.span.start, b.severity, &b.message)));
        diagnostics.dedup_by(|a, b| a.span == b.span && a.message == b.message);
        diagnostics
    }
}
