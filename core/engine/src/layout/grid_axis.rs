//! The rows, or the columns, of a Grid: the arithmetic of one axis.

use std::ops::Range;

use super::stars::{self, Star};
use crate::GridLength;

#[derive(Clone, Debug)]
pub(super) struct Definition {
    pub length: GridLength,
    /// A star with no end to its room is measured as Auto.
    pub measures_as: GridLength,
    /// What its content and its own minimum need.
    pub least: f64,
    pub most: f64,
    /// The room that its content is measured in, and in the end its size.
    pub size: f64,
}

impl Definition {
    pub fn new(length: GridLength, least: f64, most: f64, is_unbounded: bool) -> Self {
        let fixed = if let GridLength::Pixels(pixels) = length { Some(pixels.min(most).max(least)) } else { None };
        let measures_as = if is_unbounded && matches!(length, GridLength::Star(_)) { GridLength::Auto } else { length };
        Self { length, measures_as, least: fixed.unwrap_or(least), most, size: fixed.unwrap_or(most.max(least)) }
    }

    fn preferred(&self) -> f64 {
        if self.measures_as == GridLength::Auto { self.least } else { self.least.max(self.size) }
    }

    fn limit(&self) -> f64 {
        self.most.max(self.least)
    }

    pub fn take_shared(&mut self, size: f64) {
        self.need(size);
        self.size = self.size.max(size);
    }

    pub fn need(&mut self, size: f64) {
        self.least = self.least.max(size);
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Axis {
    pub definitions: Vec<Definition>,
    pub gap: f64,
}

impl Axis {
    pub fn gaps(&self, count: usize) -> f64 {
        self.gap * count.saturating_sub(1) as f64
    }

    pub fn has_star(&self, range: &Range<usize>) -> bool {
        self.definitions[range.clone()].iter().any(|definition| matches!(definition.measures_as, GridLength::Star(_)))
    }

    pub fn has_auto(&self, range: &Range<usize>) -> bool {
        self.definitions[range.clone()].iter().any(|definition| definition.measures_as == GridLength::Auto)
    }

    /// The room that a child of these definitions is measured in.
    pub fn room(&self, range: &Range<usize>) -> f64 {
        if self.has_auto(range) && !self.has_star(range) {
            return f64::INFINITY;
        }
        let each = self.definitions[range.clone()].iter();
        each.map(
            |definition| if definition.measures_as == GridLength::Auto { definition.least } else { definition.size },
        )
        .sum::<f64>()
            + self.gaps(range.len())
    }

    pub fn desired(&self) -> f64 {
        self.definitions.iter().map(|definition| definition.least).sum::<f64>() + self.gaps(self.definitions.len())
    }

    /// Makes room for a child that spans several definitions. Auto ones stay tight for as long as they can.
    pub fn spread(&mut self, range: Range<usize>, wanted: f64) {
        let wanted = wanted - self.gaps(range.len());
        let span = &mut self.definitions[range];
        let total = |of: fn(&Definition) -> f64| span.iter().map(of).sum::<f64>();
        let (least, preferred, limit) =
            (total(|definition| definition.least), total(Definition::preferred), total(Definition::limit));
        if wanted <= least {
            return;
        }
        let (count, greatest) = (span.len() as f64, span.iter().map(Definition::limit).fold(0.0, f64::max));
        if wanted > limit {
            for definition in span {
                let share = (greatest - definition.limit()) * (wanted - limit) / (greatest * count - limit);
                definition.need(if wanted / count < greatest { definition.limit() + share } else { wanted / count });
            }
            return;
        }
        let (mut autos, mut others): (Vec<_>, Vec<_>) =
            span.iter_mut().partition(|definition| definition.length == GridLength::Auto);
        if wanted <= preferred {
            let mut left = wanted - autos.iter().map(|auto| auto.least).sum::<f64>();
            others.sort_by(|a, b| a.preferred().total_cmp(&b.preferred()));
            for (remaining, definition) in (1..=others.len()).rev().zip(others) {
                let share = (left / remaining as f64).min(definition.preferred());
                definition.need(share);
                left -= share;
            }
            return;
        }
        let mut left = wanted - preferred;
        for group in [&mut others, &mut autos] {
            group.sort_by(|a, b| a.limit().total_cmp(&b.limit()));
            for (remaining, definition) in (1..=group.len()).rev().zip(group.iter_mut()) {
                let before = definition.preferred();
                definition.need((before + left / remaining as f64).min(definition.limit()));
                left -= definition.least - before;
            }
        }
    }

    /// Shares what is left of `room` among the stars.
    fn share(&mut self, room: f64, kind: fn(&Definition) -> GridLength) {
        let mut left = room - self.gaps(self.definitions.len());
        let mut stars = Vec::new();
        for definition in &self.definitions {
            match kind(definition) {
                GridLength::Star(weight) => {
                    stars.push(Star { weight: weight.min(1e12), least: definition.least, most: definition.limit() })
                }
                GridLength::Auto => left -= definition.least,
                GridLength::Pixels(_) => left -= definition.size,
            }
        }
        let starred = self.definitions.iter_mut().filter(|definition| matches!(kind(definition), GridLength::Star(_)));
        starred.zip(stars::share(&stars, left)).for_each(|(definition, size)| definition.size = size);
    }

    pub fn resolve_stars(&mut self, room: f64) {
        self.share(room, |definition| definition.measures_as);
    }

    /// The size of each definition when the Grid has `room`.
    pub fn sizes(&self, room: f64) -> Vec<f64> {
        let mut axis = self.clone();
        for definition in &mut axis.definitions {
            definition.size = definition.least;
        }
        axis.share(room, |definition| definition.length);
        axis.definitions.iter().map(|definition| definition.size).collect()
    }

    /// As [`Self::sizes`], in whole pixels. Those that rounding wronged most make up the difference, by a pixel each.
    /// With `fills_room` that is the difference to the room, so that even fixed ones grow where there is room to spare.
    pub fn whole_sizes(&self, room: f64, fills_room: bool) -> Vec<f64> {
        let exact = self.sizes(room);
        let mut sizes: Vec<_> = exact.iter().map(|size| size.round_ties_even()).collect();
        let total = if fills_room { room } else { exact.iter().sum::<f64>().round_ties_even() };
        let mut surplus = sizes.iter().sum::<f64>() - total;
        let step = -surplus.signum();
        let mut order: Vec<_> = (0..sizes.len()).collect();
        order.retain(|&index| fills_room || matches!(self.definitions[index].length, GridLength::Star(_)));
        order.sort_by(|&a, &b| (sizes[a] - exact[a]).total_cmp(&(sizes[b] - exact[b])));
        if surplus > 0.0 {
            order.reverse();
        }
        for index in order {
            if surplus * step > -1e-9 {
                break;
            }
            let least = if fills_room { self.definitions[index].least } else { 0.0 };
            let size = (sizes[index] + step).max(least);
            if (size - sizes[index]) * step > 0.0 {
                surplus += step;
            }
            sizes[index] = size;
        }
        sizes
    }
}
