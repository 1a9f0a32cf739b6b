//! The selected element's motion through the open storyboard.

use std::sync::Arc;

use egui::{Color32, CursorIcon, Shape, Stroke, vec2};
use xamlet_editing::Document;
use xamlet_render::{Group, Item, Layer};

use super::{Adorners, Grip};

/// How many skins show on each side of the playhead, and how many poses apart they are.
const SKINS: usize = 3;
const SKIN_SPACING: usize = 4;

/// The document's picture, with faint copies of the selected element before and after the playhead.
pub(crate) fn with_onion_skins(document: &Document) -> Arc<Group> {
    let (picture, poses) = (document.scene().display_list(), document.poses());
    if !document.tracing().onion_skins || poses.is_empty() {
        return picture.clone();
    }
    let now = poses.partition_point(|pose| pose.time < document.playhead());
    let skins = (1..=SKINS).flat_map(|step| {
        [now.checked_sub(step * SKIN_SPACING), Some(now + step * SKIN_SPACING)].map(|index| (step, index))
    });
    let skin = |(step, index): (usize, Option<usize>)| {
        let layer = Layer { opacity: 0.36 - 0.09 * step as f64, ..Layer::default() };
        Some(Item::Group(Group::new(layer, vec![Item::Group(poses.get(index?)?.picture.clone()?)])))
    };
    Group::plain([Item::Group(picture.clone())].into_iter().chain(skins.filter_map(skin)).collect())
}

impl Adorners<'_> {
    pub(super) fn trail(&mut self) {
        let (poses, overlay, color) = (self.document.poses(), self.overlay, self.overlay.palette.playhead);
        let moves = poses.windows(2).any(|pair| pair[0].center.distance(pair[1].center) > 0.01);
        if !self.document.tracing().trail || !moves {
            return;
        }
        overlay
            .painter
            .line(poses.iter().map(|pose| overlay.view.to_screen(pose.center)).collect(), Stroke::new(1.0, color));
        // The dots are even in time, so their spacing shows the speed.
        for pose in poses.iter().filter(|pose| !pose.is_key) {
            overlay.painter.circle_filled(overlay.view.to_screen(pose.center), 1.8, color);
        }
        let mut keys: Vec<_> = poses.iter().filter(|pose| pose.is_key).collect();
        // Where keys lie on one another, the one nearest the playhead is on top.
        let distance = |time: f64| (time - self.document.playhead()).abs();
        keys.sort_by(|a, b| distance(b.time).total_cmp(&distance(a.time)));
        for pose in keys {
            let at = overlay.view.to_screen(pose.center);
            let corners = [vec2(0.0, -6.0), vec2(6.0, 0.0), vec2(0.0, 6.0), vec2(-6.0, 0.0)].map(|corner| at + corner);
            overlay.painter.add(Shape::convex_polygon(
                corners.into(),
                color,
                Stroke::new(1.0, Color32::from_black_alpha(160)),
            ));
            self.offer_at(Grip::TrailKey(pose.time), CursorIcon::Move, pose.center);
        }
    }
}
