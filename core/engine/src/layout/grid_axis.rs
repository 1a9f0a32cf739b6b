//! The rows, or the columns, of a Grid: the arithmetic of one axis.

use std::ops::Range;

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

    /// Shares what is left of `room` among the stars, in proportion as far as their limits allow.
    fn share(&mut self, room: f64, kind: fn(&Definition) -> GridLength) {
        let mut left = room - self.gaps(self.definitions.len());
        let mut stars = Vec::new();
        for definition in &mut self.definitions {
            match kind(definition) {
                GridLength::Star(weight) => stars.push((weight.min(1e12), definition)),
                GridLength::Auto => left -= definition.least,
                GridLength::Pixels(_) => left -= definition.size.max(definition.least),
            }
        }
        while !stars.is_empty() {
            let weights: f64 = stars.iter().map(|(weight, _)| weight).sum();
            let unit = if weights > 0.0 { left.max(0.0) / weights } else { 0.0 };
            let mut excess = 0.0;
            for (weight, star) in &mut stars {
                star.size = (unit * *weight).min(star.limit()).max(star.least);
                excess += star.size - unit * *weight;
            }
            // Those held at the limit that matters more are settled, and the rest share again.
            let before = stars.len();
            stars.retain(|(weight, star)| {
                let is_settled = (star.size - unit * weight) * excess > 1e-12;
                left -= if is_settled { star.size } else { 0.0 };
                !is_settled
            });
            if stars.len() == before {
                break;
            }
        }
    }

    pub fn resolve_stars(&mut self, room: f64) {
        self.share(room, |definition| definition.measures_as);
    }

    /// The size of each definition when the Grid has `room`.
    pub fn finish(&self, room: f64, rounds: bool) -> Vec<f64> {
        let mut axis = self.clone();
        axis.share(room, |definition| definition.length);
        let exact = axis.definitions.iter().map(|definition| match definition.length {
            GridLength::Auto => definition.least,
            _ => definition.size.max(definition.least),
        });
        let exact: Vec<_> = exact.collect();
        if !rounds {
            return exact;
        }
        // Whole pixels that keep the total: those that rounding wronged most make up the difference.
        let mut sizes: Vec<_> = exact.iter().map(|size| size.round_ties_even()).collect();
        let surplus = sizes.iter().sum::<f64>() - exact.iter().sum::<f64>().round_ties_even();
        let mut order: Vec<_> =
            (0..sizes.len()).filter(|&index| matches!(axis.definitions[index].length, GridLength::Star(_))).collect();
        order.sort_by(|&a, &b| (sizes[a] - exact[a]).total_cmp(&(sizes[b] - exact[b])));
        if surplus > 0.0 {
            order.reverse();
        }
        order
            .into_iter()
            .take(surplus.abs() as usize)
            .for_each(|index| sizes[index] = (sizes[index] - surplus.signum()).max(0.0));
        sizes
    }
}
