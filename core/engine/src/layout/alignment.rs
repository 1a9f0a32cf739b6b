//! Alignment along either axis.

use crate::choices::{HorizontalAlignment, VerticalAlignment};
use crate::{Prop, Properties};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Align {
    Start,
    Center,
    End,
    Stretch,
}

impl Align {
    pub fn across(element: &impl Properties, prop: Prop) -> Self {
        match element.choice(prop) {
            HorizontalAlignment::Left => Self::Start,
            HorizontalAlignment::Center => Self::Center,
            HorizontalAlignment::Right => Self::End,
            HorizontalAlignment::Stretch => Self::Stretch,
        }
    }

    pub fn down(element: &impl Properties, prop: Prop) -> Self {
        match element.choice(prop) {
            VerticalAlignment::Top => Self::Start,
            VerticalAlignment::Center => Self::Center,
            VerticalAlignment::Bottom => Self::End,
            VerticalAlignment::Stretch => Self::Stretch,
        }
    }

    /// Where something of length `own` starts in `room`. What stretches but does not fit starts at the near edge.
    pub fn offset(self, room: f64, own: f64) -> f64 {
        match self {
            Self::Start => 0.0,
            Self::Stretch if own > room => 0.0,
            Self::Center | Self::Stretch => (room - own) / 2.0,
            Self::End => room - own,
        }
    }
}
