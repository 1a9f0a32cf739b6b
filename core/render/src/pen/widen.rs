//! From a spine to the area that a pen covers, as patches that are all wound one way so that overlaps do not cancel.

use std::f64::consts::PI;

use kurbo::{BezPath, Point, Vec2};

use super::spine::{Joint, Step, direction};
use super::{Cap, Join, Pen};

pub(super) struct Widener<'a> {
    pen: &'a Pen,
    tolerance: f64,
    outline: BezPath,
    /// The points and tangents of a stretch that bends gently, which becomes one patch.
    ribbon: Vec<(Point, Vec2)>,
}

impl<'a> Widener<'a> {
    pub fn new(pen: &'a Pen, tolerance: f64) -> Self {
        Self { pen, tolerance, outline: BezPath::new(), ribbon: Vec::new() }
    }

    pub fn finish(self) -> BezPath {
        self.outline
    }

    pub fn add_open(&mut self, steps: &[Step], [start_cap, end_cap]: [Cap; 2]) {
        let (Some(first), Some(last)) = (steps.first(), steps.last()) else { return };
        self.add_body(steps);
        self.add_cap(start_cap, first.from, -first.entry);
        self.add_cap(end_cap, last.to, last.exit);
    }

    pub fn add_closed(&mut self, steps: &[Step]) {
        let (Some(first), Some(last)) = (steps.first(), steps.last()) else { return };
        self.add_body(steps);
        self.add_joint(last.exit, first);
    }

    /// A figure of no length is only its caps.
    pub fn add_dot(&mut self, at: Point, [start_cap, end_cap]: [Cap; 2]) {
        // Flat caps draw nothing, but the pen's width still counts towards the bounds.
        let across = Vec2::new(0.0, self.pen.half());
        self.add_patch(&mut [at - across, at + across]);
        self.add_cap(start_cap, at, Vec2::new(-1.0, 0.0));
        self.add_cap(end_cap, at, Vec2::new(1.0, 0.0));
    }

    fn add_body(&mut self, steps: &[Step]) {
        let half = self.pen.half();
        // Over a sharper turn than this, a straight outer edge would stray by more than the tolerance.
        let gentle = 2.0 * (1.0 - self.tolerance / half).max(0.0).powi(2) - 1.0;
        for (index, step) in steps.iter().enumerate() {
            if index > 0 && step.joint != Joint::Smooth && !is_straight(steps[index - 1].exit, step.entry) {
                self.end_ribbon();
                self.add_joint(steps[index - 1].exit, step);
            }
            let (chord, swing) = (step.to - step.from, (step.exit - step.entry).turn_90() * half);
            let inner_edge_advances = chord.hypot2() > chord.dot(swing).abs() && chord.dot(step.entry) > 0.0;
            if step.entry.dot(step.exit) >= gentle && inner_edge_advances {
                self.extend_ribbon((step.from, step.entry), (step.to, step.exit));
                continue;
            }
            let along = direction([chord]).unwrap_or(step.entry);
            self.end_ribbon();
            self.add_wedge(step.from, step.entry, along);
            self.extend_ribbon((step.from, along), (step.to, along));
            self.end_ribbon();
            self.add_wedge(step.to, along, step.exit);
        }
        self.end_ribbon();
    }

    fn extend_ribbon(&mut self, from: (Point, Vec2), to: (Point, Vec2)) {
        if from.0 == to.0 {
            return;
        }
        if self.ribbon.is_empty() {
            self.ribbon.push(from);
        }
        self.ribbon.push(to);
    }

    fn end_ribbon(&mut self) {
        let half = self.pen.half();
        let left = self.ribbon.iter().map(|&(at, tangent)| at - tangent.turn_90() * half);
        let right = self.ribbon.iter().rev().map(|&(at, tangent)| at + tangent.turn_90() * half);
        add_polygon(left.chain(right), &mut self.outline);
        self.ribbon.clear();
    }

    fn add_joint(&mut self, incoming: Vec2, step: &Step) {
        let (at, outgoing, half) = (step.from, step.entry, self.pen.half());
        if is_straight(incoming, outgoing) {
            return;
        }
        let (join, limit) = self.pen.join_at(step.joint);
        let outward = if incoming.cross(outgoing) > 0.0 { -half } else { half };
        let (before, after) = (incoming.turn_90() * outward, outgoing.turn_90() * outward);
        match join {
            Join::Round => self.add_wedge(at, incoming, outgoing),
            Join::Bevel => self.add_patch(&mut [at, at + before, at + after]),
            Join::Miter => {
                // Each outer edge goes on until it meets the other, or the line that cuts the miter off.
                let axis = (incoming - outgoing).normalize();
                let reach = miter_ratio(incoming, outgoing).min(limit) * half;
                let length = (reach - before.dot(axis)) / incoming.dot(axis);
                let (before, after) = (at + before, at + after);
                self.add_patch(&mut [at, before, before + incoming * length, after - outgoing * length, after]);
            }
        }
    }

    /// Rounds the outside of a turn.
    fn add_wedge(&mut self, at: Point, incoming: Vec2, outgoing: Vec2) {
        if is_straight(incoming, outgoing) {
            return;
        }
        let turn = incoming.cross(outgoing).atan2(incoming.dot(outgoing));
        let start = if turn > 0.0 { -incoming.turn_90() } else { outgoing.turn_90() };
        self.add_sector(at, start, turn.abs());
    }

    fn add_sector(&mut self, at: Point, start: Vec2, sweep: f64) {
        let half = self.pen.half();
        self.outline.move_to(at);
        self.outline.line_to(at + start * half);
        self.outline.extend(kurbo::Arc::new(at, (half, half), start.atan2(), sweep, 0.0).append_iter(self.tolerance));
        self.outline.close_path();
    }

    fn add_cap(&mut self, cap: Cap, at: Point, outward: Vec2) {
        let ahead = outward * self.pen.half();
        let side = ahead.turn_90();
        match cap {
            Cap::Flat => {}
            Cap::Square => self.add_patch(&mut [at + side, at + side + ahead, at - side + ahead, at - side]),
            Cap::Triangle => self.add_patch(&mut [at + side, at + ahead, at - side]),
            Cap::Round => self.add_sector(at, -outward.turn_90(), PI),
        }
    }

    /// Adds a convex polygon, whichever way it is wound.
    fn add_patch(&mut self, points: &mut [Point]) {
        let area: f64 = points.windows(2).map(|pair| (pair[0] - points[0]).cross(pair[1] - points[0])).sum();
        if area < 0.0 {
            points.reverse();
        }
        add_polygon(points.iter().copied(), &mut self.outline);
    }
}

fn add_polygon(mut points: impl Iterator<Item = Point>, outline: &mut BezPath) {
    let Some(first) = points.next() else { return };
    outline.move_to(first);
    points.for_each(|point| outline.line_to(point));
    outline.close_path();
}

fn is_straight(incoming: Vec2, outgoing: Vec2) -> bool {
    incoming.cross(outgoing).abs() <= incoming.dot(outgoing) * 1e-4
}

/// How far a whole miter's tip lies from its corner, in half widths.
pub(super) fn miter_ratio(incoming: Vec2, outgoing: Vec2) -> f64 {
    (2.0 / (1.0 + incoming.dot(outgoing)).max(1e-12)).sqrt()
}
