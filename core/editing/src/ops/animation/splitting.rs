//! Sharing an easing between the two parts of a change that a new key divides, so that the motion stays.

use super::frames::INSTANT;
use super::recording::Channel;
use crate::keys::{Easing, keys_of};
use crate::{Outcome, Transaction};

/// How many points of an easing are compared.
const SAMPLES: usize = 24;
/// How far a part may stray from the original, as a share of its own change.
const TOLERANCE: f64 = 0.02;

impl Transaction<'_> {
    /// Call it when a key with the value that the animation had there has just been added at `time`.
    pub(super) fn split_easing(&mut self, channel: &Channel, time: f64) -> Outcome {
        let find = |edit: &mut Self| {
            edit.refresh();
            edit.tracks_of(channel.target, &channel.path).iter().find_map(|track| {
                let keys: Vec<_> = keys_of(track).collect();
                let index = keys.iter().position(|key| (key.time - time).abs() < INSTANT)?;
                let (start, next) =
                    (index.checked_sub(1).map_or(track.begin, |index| keys[index].time), keys.get(index + 1)?);
                Some(([keys[index].id, next.id], Easing::of(&next.frame.object), (time - start) / (next.time - start)))
            })
        };
        let Some((_, easing, share)) = find(self).filter(|(.., share)| *share > 0.0 && *share < 1.0) else {
            return Ok(());
        };
        let parts = part(&easing, 0.0, share).zip(part(&easing, share, 1.0));
        for (index, own) in parts.into_iter().flat_map(|(first, second)| [first, second]).enumerate() {
            if (index == 0 || own != easing)
                && let Some((keys, ..)) = find(self)
            {
                self.ease_keys(&[keys[index].into()], &own)?;
            }
        }
        Ok(())
    }
}

/// An easing that runs as `easing` does between two shares of its time. `None` if none comes close, as for a bounce.
fn part(easing: &Easing, from: f64, to: f64) -> Option<Easing> {
    if matches!(easing, Easing::Linear | Easing::Hold) {
        return None;
    }
    let progress = easing.progress();
    let (start, change) = (progress(from), progress(to) - progress(from));
    if change.abs() < 1e-9 {
        return None;
    }
    let wanted: Vec<f64> = (0..=SAMPLES)
        .map(|step| (progress(from + (to - from) * step as f64 / SAMPLES as f64) - start) / change)
        .collect();
    let errors =
        |easing: &Easing| easing.curve(SAMPLES).into_iter().zip(&wanted).map(|(own, wanted)| (own - wanted).abs());
    if errors(easing).all(|error| error < 1e-6) {
        return Some(easing.clone());
    }
    let cost = |points: [f64; 4]| errors(&Easing::Spline(points)).map(|error| error * error).sum::<f64>();
    // Each control point is moved while that helps, in ever smaller steps.
    let mut best = [1.0 / 3.0, 1.0 / 3.0, 2.0 / 3.0, 2.0 / 3.0];
    let mut least = cost(best);
    for step in (2..10).flat_map(|halvings| [0.5_f64.powi(halvings); 6]) {
        for (index, direction) in (0..4).flat_map(|index| [(index, 1.0), (index, -1.0)]) {
            let mut tried = best;
            tried[index] = (tried[index] + direction * step).clamp(0.0, 1.0);
            let own = cost(tried);
            if own < least {
                (best, least) = (tried, own);
            }
        }
    }
    let fitted = Easing::Spline(best);
    let is_close = errors(&fitted).all(|error| error < TOLERANCE);
    is_close.then_some(fitted)
}
