//! The text box that has the focus: its caret, its selection and its edits.

use std::ops::Range;

use kurbo::{Point, Rect};

use super::events::Route;
use super::{Key, Preview};
use crate::choices::CharacterCasing;
use crate::layout::Detail;
use crate::{Prop, Properties, Value, VisualId, p};

/// In characters, which a password and its mask share.
#[derive(Clone, Copy, Default)]
pub(super) struct Selection {
    anchor: usize,
    caret: usize,
}

impl Selection {
    fn range(self) -> Range<usize> {
        self.anchor.min(self.caret)..self.anchor.max(self.caret)
    }
}

/// The area of what starts at a character, in the coordinates of the block that shows it.
struct Stop {
    index: usize,
    area: Rect,
}

impl Preview {
    fn text_prop(&self, id: VisualId) -> Option<Prop> {
        let ty = self.scene.get(id)?.ty();
        ty.controls().find_map(|control| control.typed_property(ty))
    }

    fn typed(&self) -> Option<(VisualId, Prop, Vec<char>)> {
        let (id, prop) = (self.focus?, self.text_prop(self.focus?)?);
        Some((id, prop, self.scene[id].get(prop).display_text().chars().collect()))
    }

    /// The part of the focused box that holds the text, the block that shows it, and that block's stops.
    fn stops(&self) -> Option<(VisualId, VisualId, Vec<Stop>)> {
        let id = self.focus.filter(|&id| self.text_prop(id).is_some())?;
        let part = ["PART_ContentHost", "ContentElement"].iter().find_map(|name| self.scene.part(id, name))?;
        let block = self.scene[part].held(p::Content).chain(self.scene[part].held(p::Child)).next()?;
        let Detail::Text(text) = self.scene.laid_out().detail(block) else { return None };
        let starts: Vec<_> = self.scene[block].word(p::Text).char_indices().map(|(at, _)| at).collect();
        let clusters = text.layout.clusters(self.scene[block].size().width).into_iter();
        let index = |start: Option<usize>| start.map_or(starts.len(), |start| starts.partition_point(|&at| at < start));
        Some((part, block, clusters.map(|cluster| Stop { index: index(cluster.start), area: cluster.area }).collect()))
    }

    /// The caret, which has no width, and the areas of the selected text, in the root's coordinates.
    pub fn text_marks(&self) -> Option<(Rect, Vec<Rect>)> {
        let (part, block, stops) = self.stops().filter(|(_, block, _)| self.scene.is_shown(*block))?;
        let shown = |area: Rect| {
            self.scene.root_from(block).transform_rect_bbox(area).intersect(self.scene.bounds_in_root(part))
        };
        let caret = stops.iter().find(|stop| stop.index == self.selection.caret).or(stops.last())?.area;
        let selected = stops.iter().filter(|stop| self.selection.range().contains(&stop.index));
        Some((shown(Rect { x1: caret.x0, ..caret }), selected.map(|stop| shown(stop.area)).collect()))
    }

    pub fn selected_text(&self) -> Option<String> {
        let (_, _, text) = self.typed().filter(|(_, prop, _)| *prop != p::Password)?;
        Some(text.get(self.selection.range())?.iter().collect())
    }

    fn nearest(stops: &[Stop], point: Point) -> Option<usize> {
        let distance = |stop: &&Stop| {
            ((stop.area.y0 - point.y).max(point.y - stop.area.y1).max(0.0), (stop.area.x0 - point.x).abs())
        };
        stops
            .iter()
            .min_by(|a, b| distance(a).partial_cmp(&distance(b)).unwrap_or(std::cmp::Ordering::Equal))
            .map(|stop| stop.index)
    }

    pub(crate) fn place_caret(&mut self, point: Point, extends: bool) {
        let index = self
            .stops()
            .and_then(|(_, block, stops)| Self::nearest(&stops, self.scene.root_from(block).inverse() * point));
        index.into_iter().for_each(|index| self.move_caret(index, extends));
    }

    fn move_caret(&mut self, to: usize, extends: bool) {
        self.selection = Selection { anchor: if extends { self.selection.anchor } else { to }, caret: to };
        self.scene.refresh();
        let Some((part, _, stops)) =
            self.stops().filter(|(part, ..)| self.scene[*part].ty().declares(p::ViewportWidth))
        else {
            return;
        };
        let Some(caret) = stops.iter().find(|stop| stop.index == to).map(|stop| stop.area) else { return };
        // The block stands a little inside its viewer.
        const BEARING: f64 = 4.0;
        for (offset, room, start, end) in [
            (p::HorizontalOffset, p::ViewportWidth, caret.x0, caret.x0 + BEARING),
            (p::VerticalOffset, p::ViewportHeight, caret.y0, caret.y1),
        ] {
            let next = self.scene[part].number(offset).max(end - self.scene[part].number(room)).min(start).max(0.0);
            self.force(part, offset, Some(Value::Number(next)));
        }
    }

    pub(super) fn select_all(&mut self) {
        self.selection = Selection { anchor: 0, caret: self.typed().map_or(0, |(.., text)| text.len()) };
    }

    pub(super) fn type_text(&mut self, typed: &str) {
        self.replace(self.selection.range(), typed);
    }

    fn replace(&mut self, range: Range<usize>, typed: &str) {
        let Some((id, prop, mut text)) = self.typed().filter(|(id, ..)| !self.scene[*id].flag(p::IsReadOnly)) else {
            return;
        };
        let (control, range) = (&self.scene[id], range.start.min(text.len())..range.end.min(text.len()));
        let typed = match control.choice(Prop::new("CharacterCasing")) {
            CharacterCasing::Upper => typed.to_uppercase(),
            CharacterCasing::Lower => typed.to_lowercase(),
            CharacterCasing::Normal => typed.to_owned(),
        };
        let room = Some(control.count(Prop::new("MaxLength")))
            .filter(|&most| most > 0)
            .map_or(usize::MAX, |most| most.saturating_sub(text.len() - range.len()));
        let takes_lines = control.flag(Prop::new("AcceptsReturn"));
        let typed: Vec<_> = typed
            .chars()
            .take_while(|&character| takes_lines || character != '\n')
            .filter(|&character| character != '\r')
            .take(room)
            .collect();
        let caret = range.start + typed.len();
        text.splice(range, typed);
        let text = Value::text(&text.into_iter().collect::<String>());
        // While it is typed in, the box shows its own text and not what its binding makes of that.
        self.force(id, prop, None);
        self.scene.refresh();
        self.set(id, prop, text.clone());
        self.force(id, prop, Some(text));
        self.move_caret(caret, false);
        self.raise(id, &["TextChanged", "PasswordChanged"], Route::Bubbles);
    }

    /// Lets a box that is bound to another element follow that again.
    pub(super) fn finish_typing(&mut self, id: VisualId) {
        let Some((prop, own)) = self.text_prop(id).map(|prop| (prop, self.scene[id].get(prop).clone())) else { return };
        if self.scene[id].forced().iter().any(|(forced, _)| *forced == prop) {
            self.force(id, prop, None);
            self.scene.refresh();
            if self.scene.bound_source(id, prop).is_none() {
                self.force(id, prop, Some(own));
            }
        }
    }

    /// Returns whether the key is one that a text box uses.
    pub(crate) fn edit_text(&mut self, key: Key, shift: bool) -> bool {
        let Some((id, (_, _, stops))) = self.focus.zip(self.stops()) else { return false };
        let (caret, selected) = (self.selection.caret, self.selection.range());
        let indices = || stops.iter().map(|stop| stop.index);
        let (before, after) = (
            indices().filter(|&index| index < caret).max().unwrap_or(caret),
            indices().filter(|&index| index > caret).min().unwrap_or(caret),
        );
        let here = stops.iter().find(|stop| stop.index == caret).map_or(Rect::ZERO, |stop| stop.area);
        let toward = |x: f64, lines: f64| {
            Self::nearest(&stops, Point::new(x, here.center().y + lines * here.height())).unwrap_or(caret)
        };
        match key {
            Key::Backspace | Key::Delete if !selected.is_empty() => self.replace(selected, ""),
            Key::Backspace => self.replace(before..caret, ""),
            Key::Delete => self.replace(caret..after, ""),
            Key::Enter if self.scene[id].flag(Prop::new("AcceptsReturn")) => self.type_text("\n"),
            Key::Left => self.move_caret(if shift || selected.is_empty() { before } else { selected.start }, shift),
            Key::Right => self.move_caret(if shift || selected.is_empty() { after } else { selected.end }, shift),
            Key::Up => self.move_caret(toward(here.x0, -1.0), shift),
            Key::Down => self.move_caret(toward(here.x0, 1.0), shift),
            Key::Home => self.move_caret(toward(-1e6, 0.0), shift),
            Key::End => self.move_caret(toward(1e6, 0.0), shift),
            Key::SelectAll => self.select_all(),
            // A space arrives as text.
            Key::Space => {}
            Key::Enter | Key::Tab => return false,
        }
        true
    }
}
