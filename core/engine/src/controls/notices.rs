//! WinUI's InfoBar and InfoBadge.

use super::{Control, Family};
use crate::{Prop, Properties, Visual, p};

pub(super) const CONTROLS: Family = &[("InfoBar", &InfoBar), ("InfoBadge", &InfoBadge)];

struct InfoBar;

impl Control for InfoBar {
    fn states(&self, own: &Visual, names: &mut Vec<String>) {
        names.push(if own.flag(p::IsOpen) { "InfoBarVisible" } else { "InfoBarCollapsed" }.into());
        names.push(own.word(Prop::new("Severity")).into());
    }
}

struct InfoBadge;

impl Control for InfoBadge {
    fn states(&self, own: &Visual, names: &mut Vec<String>) {
        names.push(if own.number(p::Value) < 0.0 { "Dot" } else { "Value" }.into());
    }
}
