//! Cutting a spine into dashes.

use super::spine::{Joint, Step};

/// WPF takes a dash or a gap that ends this near to a corner to end at the corner.
const AT_CORNER: f64 = 0.1;

/// A place in a pattern of dashes and gaps.
#[derive(Clone)]
pub(super) struct Dasher<'a> {
    /// An even number of lengths, whose sum is positive.
    pattern: &'a [f64],
    index: usize,
    /// Of the current dash or gap.
    left: f64,
}

#[derive(Default)]
pub(super) struct Dash {
    pub steps: Vec<Step>,
    pub starts_figure: bool,
    pub ends_figure: bool,
}

impl<'a> Dasher<'a> {
    pub fn new(pattern: &'a [f64], offset: f64) -> Self {
        let offset = offset.rem_euclid(pattern.iter().sum());
        let mut dasher = Self { pattern, index: 0, left: pattern[0] - if offset.is_finite() { offset } else { 0.0 } };
        while dasher.left < 0.0 && dasher.index + 1 < pattern.len() {
            dasher.index += 1;
            dasher.left += pattern[dasher.index];
        }
        dasher
    }

    pub fn is_on_dash(&self) -> bool {
        self.index.is_multiple_of(2)
    }

    /// `scale` is the size of a unit in pixels.
    pub fn cut(mut self, spine: &[Step], scale: f64) -> Vec<Dash> {
        let mut dashes = Vec::new();
        let mut dash = Dash { starts_figure: self.is_on_dash(), ..Dash::default() };
        for (index, step) in spine.iter().enumerate() {
            let next = spine.get(index + 1);
            let slack = if next.is_some_and(|next| next.joint == Joint::Smooth) { 0.0 } else { AT_CORNER / scale };
            let (length, mut done) = (step.from.distance(step.to), 0.0);
            let share = |distance: f64| if length > 0.0 { distance / length } else { 0.0 };
            while self.left < length - done - slack {
                if self.is_on_dash() {
                    dash.steps.push(step.part(share(done), share(done + self.left)));
                    dashes.push(std::mem::take(&mut dash));
                }
                done += self.left;
                self.advance();
            }
            if self.is_on_dash() {
                dash.steps.push(step.part(share(done), 1.0));
            }
            self.left -= length - done;
            if self.left >= slack {
                continue;
            }
            match (self.is_on_dash(), next) {
                (true, None) => continue,
                (true, Some(_)) => dashes.push(std::mem::take(&mut dash)),
                // A gap that ends with the figure leaves a dash of no length, which has the caps.
                (false, None) => dash.steps.push(step.part(1.0, 1.0)),
                (false, Some(_)) => {}
            }
            let overrun = self.left;
            self.advance();
            self.left = (self.left + overrun).max(0.0);
        }
        if !dash.steps.is_empty() {
            dashes.push(Dash { ends_figure: true, ..dash });
        }
        dashes
    }

    fn advance(&mut self) {
        self.index = (self.index + 1) % self.pattern.len();
        self.left = self.pattern[self.index];
    }
}
