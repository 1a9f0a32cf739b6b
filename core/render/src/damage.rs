//! Finds where two display lists differ.

use kurbo::Rect;

use crate::{Group, Item};

/// More boxes than this are merged, since each costs a walk over the list.
const MAX_BOXES: usize = 64;

/// Adds boxes, in the coordinates of the groups' parent, outside which both look the same.
pub(crate) fn compare(old: &Group, new: &Group, damage: &mut Vec<Rect>) {
    if old == new {
        return;
    }
    if old.layer() != new.layer() {
        old.bounds().into_iter().chain(new.bounds()).for_each(|bounds| add(damage, bounds));
        return;
    }
    let (before, after) = (old.items(), new.items());
    let head = before.iter().zip(after).take_while(|(a, b)| a == b).count();
    let tail = before[head..].iter().rev().zip(after[head..].iter().rev()).take_while(|(a, b)| a == b).count();
    let mut inner = Vec::new();
    for index in head..before.len().max(after.len()) - tail {
        let pair = [before, after].map(|items| items[..items.len() - tail].get(index));
        match pair {
            [Some(Item::Group(a)), Some(Item::Group(b))] => crate::deeper(|| compare(a, b, &mut inner)),
            [a, b] if a == b => {}
            _ => pair.into_iter().flatten().filter_map(Item::bounds).for_each(|bounds| add(&mut inner, bounds)),
        }
    }
    inner.into_iter().filter_map(|rect| new.layer().outer_bounds(rect)).for_each(|rect| add(damage, rect));
}

/// Adds a box, merging it with another where that wastes little or there are too many.
pub(crate) fn add(damage: &mut Vec<Rect>, rect: Rect) {
    let is_full = damage.len() >= MAX_BOXES;
    let waste = |other: &Rect| other.union(rect).area() - other.area() - rect.area();
    match damage.iter_mut().min_by(|a, b| waste(a).total_cmp(&waste(b))) {
        Some(nearest) if is_full || waste(nearest) <= 0.0 => *nearest = nearest.union(rect),
        _ => damage.push(rect),
    }
}
