//! WinUI's RatingControl.

use kurbo::Point;

use super::{Control, Family};
use crate::preview::{Key, Press, Preview, Route};
use crate::visuals::Draft;
use crate::{Prop, Properties, Value, VisualId, p};

pub(super) const CONTROLS: Family = &[("RatingControl", &RatingControl)];

/// The Value of one that is not rated.
const UNRATED: f64 = -1.0;
const MOST_STARS: f64 = 100.0;

fn max_rating() -> Prop {
    Prop::new("MaxRating")
}

struct RatingControl;

impl Control for RatingControl {
    /// Each star is an item, which says how full it is, from 0 to 1.
    fn derive_part(&self, host: VisualId, part: &mut Draft) {
        if part.visual.name() != Some("PART_Stars") {
            return;
        }
        let [value, most] = [p::Value, max_rating()].map(|prop| part.read(host, prop).as_number().unwrap_or(0.0));
        let stars = (0..most.min(MOST_STARS) as u32).map(|star| (value - f64::from(star)).clamp(0.0, 1.0));
        part.derive(p::ItemsSource, Value::List(stars.map(Value::Number).collect()));
    }

    fn takes_focus(&self, _: VisualId, _: &Preview) -> bool {
        true
    }

    fn press(&self, id: VisualId, inside: &[VisualId], _: Point, preview: &mut Preview) -> Option<Press> {
        let star = f64::from(inside.iter().find_map(|&part| preview.scene()[part].item_index)? + 1);
        // A press on the present rating takes it back.
        rate(id, if star == preview.scene()[id].number(p::Value) { 0.0 } else { star }, preview);
        Some(Press::Done)
    }

    fn key(&self, id: VisualId, key: Key, _: bool, preview: &mut Preview) -> bool {
        let step = match key {
            Key::Left | Key::Down => -1.0,
            Key::Right | Key::Up => 1.0,
            _ => return false,
        };
        rate(id, preview.scene()[id].number(p::Value).max(0.0).floor() + step, preview);
        true
    }
}

fn rate(id: VisualId, stars: f64, preview: &mut Preview) {
    let control = &preview.scene()[id];
    let clears = stars < 1.0;
    if control.flag(p::IsReadOnly) || clears && !control.flag(Prop::new("IsClearEnabled")) {
        return;
    }
    let value = if clears { UNRATED } else { stars.min(control.number(max_rating())) };
    preview.set(id, p::Value, Value::Number(value));
    preview.raise(id, &["ValueChanged"], Route::Direct);
}
