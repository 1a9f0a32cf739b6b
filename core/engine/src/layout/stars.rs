//! Sharing a length in proportion to weights, within limits, as WPF's Grid does.

#[derive(Clone, Copy)]
pub(super) struct Star {
    pub weight: f64,
    pub least: f64,
    /// No less than `least`.
    pub most: f64,
}

#[derive(Clone, Copy, PartialEq)]
enum Held {
    Free,
    AtLeast,
    AtMost,
}

struct Sharing<'a> {
    stars: &'a [Star],
    held: Vec<Held>,
    room: f64,
}

impl Sharing<'_> {
    fn free(&self) -> impl Iterator<Item = (usize, &Star)> {
        self.stars.iter().enumerate().filter(|(index, _)| self.held[*index] == Held::Free)
    }

    fn held_sizes(&self) -> impl Iterator<Item = f64> {
        self.stars.iter().zip(&self.held).map(|(star, held)| match held {
            Held::Free => 0.0,
            Held::AtLeast => star.least,
            Held::AtMost => star.most,
        })
    }

    fn left(&self) -> f64 {
        self.room - self.held_sizes().sum::<f64>()
    }

    /// The star whose share is furthest outside its limits, by ratio.
    fn worst(&self) -> Option<(usize, Held)> {
        let weights: f64 = self.free().map(|(_, star)| star.weight).sum();
        if self.left() <= 0.0 || weights == 0.0 {
            return None;
        }
        let unit = self.left() / weights;
        let short = self.free().map(|(index, star)| (star.least / (unit * star.weight), index, Held::AtLeast));
        let long = self.free().map(|(index, star)| (unit * star.weight / star.most, index, Held::AtMost));
        let outside = short.chain(long).filter(|(ratio, ..)| *ratio > 1.0);
        outside.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, index, held)| (index, held))
    }

    /// Holds stars at their limits. Returns whether it freed some again, because that left room unused or took too much.
    fn hold(&mut self) -> bool {
        let mut newly_held = Vec::new();
        while let Some((index, held)) = self.worst() {
            self.held[index] = held;
            newly_held.push(index);
        }
        let mistaken = match self.left() {
            left if left < 0.0 => Held::AtMost,
            left if left > 0.0 && self.free().next().is_none() => Held::AtLeast,
            _ => return false,
        };
        newly_held.retain(|&index| self.held[index] == mistaken);
        newly_held.iter().for_each(|&index| self.held[index] = Held::Free);
        !newly_held.is_empty()
    }
}

pub(super) fn share(stars: &[Star], room: f64) -> Vec<f64> {
    let mut sharing = Sharing { stars, held: vec![Held::Free; stars.len()], room };
    for _ in 0..stars.len() {
        if !sharing.hold() {
            break;
        }
    }
    let (mut sizes, mut left): (Vec<_>, _) = (sharing.held_sizes().collect(), sharing.left());
    let mut free: Vec<_> = sharing.free().collect();
    free.sort_by(|a, b| a.1.weight.total_cmp(&b.1.weight));
    let mut weights: f64 = free.iter().map(|(_, star)| star.weight).sum();
    for (index, star) in free.into_iter().rev() {
        let even = if star.weight > 0.0 { left.max(0.0) * star.weight / weights } else { 0.0 };
        sizes[index] = even.min(star.most).max(star.least);
        (left, weights) = (left - sizes[index], weights - star.weight);
    }
    sizes
}
