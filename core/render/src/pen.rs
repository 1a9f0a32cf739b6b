//! Strokes. kurbo expands the body; caps and cut-off miters, which it lacks, are added as patches.

use std::sync::Arc;

use kurbo::{BezPath, ParamCurve, ParamCurveCurvature, PathEl, PathSeg, Point, Rect, Shape, StrokeOpts, Vec2};

/// Beyond this many dashes a path is stroked whole.
const MAX_DASHES: f64 = 50_000.0;
const MAX_WIDTH: f64 = 1e7;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Cap {
    #[default]
    Flat,
    Square,
    Round,
    Triangle,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Join {
    #[default]
    Miter,
    Bevel,
    Round,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Pen {
    pub width: f64,
    pub start_cap: Cap,
    pub end_cap: Cap,
    pub dash_cap: Cap,
    pub join: Join,
    /// A miter is cut off this many half widths from its corner.
    pub miter_limit: f64,
    /// Lengths of dashes and gaps in turn, in multiples of the width. `None` is a solid line.
    pub dashes: Option<Arc<[f64]>>,
    /// In multiples of the width.
    pub dash_offset: f64,
}

impl Pen {
    pub fn new(width: f64) -> Self {
        let flat = Cap::Flat;
        Self {
            width,
            start_cap: flat,
            end_cap: flat,
            dash_cap: flat,
            join: Join::Miter,
            miter_limit: 10.0,
            dashes: None,
            dash_offset: 0.0,
        }
    }

    /// The stroked area, to be filled by the non-zero rule.
    pub fn outline(&self, path: &BezPath, tolerance: f64) -> BezPath {
        let mut outline = BezPath::new();
        if !self.is_visible() || !path.is_finite() {
            return outline;
        }
        let dashes = self.dash_pattern(path);
        for figure in figures(path) {
            match &dashes {
                Some(pattern) => self.add_dashes(figure, pattern, tolerance, &mut outline),
                None => self.add_figure(figure, [self.start_cap, self.end_cap], None, tolerance, &mut outline),
            }
        }
        outline
    }

    pub(crate) fn loose_bounds(&self, path: &BezPath) -> Option<Rect> {
        if !self.is_visible() || path.elements().is_empty() {
            return None;
        }
        let has_square_cap = [self.start_cap, self.end_cap, self.dash_cap].contains(&Cap::Square);
        let mut reach: f64 = if has_square_cap { 1.5 } else { 1.0 };
        if self.join == Join::Miter {
            for figure in figures(path) {
                visit_corners(figure, |corner| reach = reach.max(corner.miter_ratio().min(self.limit() + 1.0)));
            }
        }
        Some(path.control_box().inflate(reach * self.half(), reach * self.half()))
    }

    /// The equal kurbo stroke, when the path needs no patches.
    pub(crate) fn as_plain_stroke(&self, path: &BezPath) -> Option<kurbo::Stroke> {
        let mut plain = self.dashes.is_none();
        for figure in figures(path) {
            plain &= !self.is_too_tight(figure) && directed_segments(figure).next().is_some();
            plain &= is_closed(figure) || (self.start_cap, self.end_cap) == (Cap::Flat, Cap::Flat);
            if self.join == Join::Miter {
                visit_corners(figure, |corner| plain &= corner.miter_ratio() < self.limit());
            }
        }
        plain.then(|| self.body())
    }

    /// Whether a curve bends so sharply that the stroke's inner edge would turn inside out and leave a hole.
    fn is_too_tight(&self, figure: &[PathEl]) -> bool {
        kurbo::segments(figure.iter().copied()).any(|segment| match segment {
            PathSeg::Line(_) => false,
            curve => curve.to_cubic().curvature(0.5).abs() * self.half() > 1.0,
        })
    }

    fn is_visible(&self) -> bool {
        let is_all_gaps = self.dash_cap == Cap::Flat
            && self.dashes.as_ref().is_some_and(|dashes| dashes.iter().all(|dash| *dash == 0.0));
        self.width > 0.0 && self.width < MAX_WIDTH && !is_all_gaps
    }

    fn half(&self) -> f64 {
        self.width / 2.0
    }

    fn limit(&self) -> f64 {
        if self.miter_limit > 1.0 { self.miter_limit.min(1e4) } else { 1.0 }
    }

    fn body(&self) -> kurbo::Stroke {
        let join = match self.join {
            Join::Miter => kurbo::Join::Miter,
            Join::Bevel => kurbo::Join::Bevel,
            Join::Round => kurbo::Join::Round,
        };
        kurbo::Stroke::new(self.width).with_caps(kurbo::Cap::Butt).with_join(join).with_miter_limit(self.limit())
    }

    fn dash_pattern(&self, path: &BezPath) -> Option<Vec<f64>> {
        // A dash of no length still has caps, so it needs a direction.
        let least = self.width * 1e-3;
        let mut pattern: Vec<f64> = self.dashes.as_ref()?.iter().map(|d| (d.abs() * self.width).max(least)).collect();
        if pattern.len() % 2 == 1 {
            pattern.extend_from_within(..);
        }
        let period: f64 = pattern.iter().sum();
        let length = path.perimeter(1.0_f64.max(path.control_box().size().max_side() * 1e-3));
        let count = length / period * pattern.len() as f64;
        (period.is_finite() && period > least * pattern.len() as f64 && count < MAX_DASHES).then_some(pattern)
    }

    fn add_dashes(&self, figure: &[PathEl], pattern: &[f64], tolerance: f64, outline: &mut BezPath) {
        let offset = (self.dash_offset * self.width).rem_euclid(pattern.iter().sum());
        let offset = if offset.is_finite() { offset } else { 0.0 };
        let dashed: BezPath = kurbo::dash(figure.iter().copied(), offset, pattern).collect();
        let touches = |a: Option<&PathEl>, b: Option<&PathEl>| {
            let ends = a.and_then(PathEl::end_point).zip(b.and_then(PathEl::end_point));
            !is_closed(figure) && ends.is_some_and(|(a, b)| a.distance(b) < 1e-6)
        };
        for dash in figures(&dashed) {
            let start = if touches(dash.first(), figure.first()) { self.start_cap } else { self.dash_cap };
            let end = if touches(dash.last(), figure.last()) { self.end_cap } else { self.dash_cap };
            self.add_figure(dash, [start, end], Some(self.dash_cap), tolerance, outline);
        }
    }

    fn add_figure(&self, figure: &[PathEl], caps: [Cap; 2], dot: Option<Cap>, tolerance: f64, outline: &mut BezPath) {
        let chords = self.is_too_tight(figure).then(|| as_chords(figure));
        let body = chords.as_ref().map_or(figure, BezPath::elements);
        outline.extend(kurbo::stroke(body.iter().copied(), &self.body(), &StrokeOpts::default(), tolerance));
        if self.join == Join::Miter {
            visit_corners(figure, |corner| self.add_cut_miter(corner, outline));
        }
        let mut segments = directed_segments(figure);
        let Some(first) = segments.next() else {
            // A figure of no length is only its caps.
            if let (Some(point), None, true) = (figure[0].end_point(), dot, figure.len() > 1) {
                // A closed one is a rectangle or an ellipse that has shrunk to a point.
                let is_round =
                    self.join == Join::Round || figure.iter().any(|element| matches!(element, PathEl::CurveTo(..)));
                let caps = if is_closed(figure) { [if is_round { Cap::Round } else { Cap::Square }; 2] } else { caps };
                self.add_cap(caps[0], point, Vec2::new(-1.0, 0.0), tolerance, outline);
                self.add_cap(caps[1], point, Vec2::new(1.0, 0.0), tolerance, outline);
            }
            return;
        };
        if !is_closed(figure) {
            let last = segments.last().unwrap_or(first);
            self.add_cap(caps[0], first.segment.start(), -first.entry, tolerance, outline);
            self.add_cap(caps[1], last.segment.end(), last.exit, tolerance, outline);
        }
    }

    fn add_cap(&self, cap: Cap, at: Point, outward: Vec2, tolerance: f64, outline: &mut BezPath) {
        let ahead = outward * self.half();
        let side = ahead.turn_90();
        match cap {
            Cap::Flat => {}
            Cap::Square => add_patch(&mut [at + side, at + side + ahead, at - side + ahead, at - side], outline),
            Cap::Triangle => add_patch(&mut [at + side, at + ahead, at - side], outline),
            Cap::Round => {
                let half_turn = std::f64::consts::PI;

                let arc = kurbo::Arc::new(at, (self.half(), self.half()), (-side).atan2(), half_turn, 0.0);
                outline.extend(arc.path_elements(tolerance));
                outline.close_path();
            }
        }
    }

    /// Where kurbo falls back to a bevel, adds the part of the miter that lies within the limit.
    fn add_cut_miter(&self, corner: Corner, outline: &mut BezPath) {
        if corner.miter_ratio() < self.limit() || corner.incoming.dot(corner.outgoing) > 0.9999 {
            return;
        }
        let axis = (corner.incoming - corner.outgoing).normalize();
        let outer_side = if corner.incoming.cross(corner.outgoing) > 0.0 { -self.half() } else { self.half() };
        let extend = |normal: Vec2, along: Vec2| {
            let distance = (self.limit() * self.half() - normal.dot(axis)) / along.dot(axis);
            [corner.at + normal, corner.at + normal + along * distance]
        };
        let [a, a_cut] = extend(corner.incoming.turn_90() * outer_side, corner.incoming);
        let [b, b_cut] = extend(corner.outgoing.turn_90() * outer_side, -corner.outgoing);
        add_patch(&mut [a, a_cut, b_cut, b], outline);
    }
}

/// Adds a convex polygon, wound like kurbo's strokes so that overlaps do not cancel.
fn add_patch(points: &mut [Point], outline: &mut BezPath) {
    let area: f64 = points.windows(2).map(|pair| (pair[0] - points[0]).cross(pair[1] - points[0])).sum();
    if area < 0.0 {
        points.reverse();
    }
    outline.move_to(points[0]);
    points[1..].iter().for_each(|&point| outline.line_to(point));
    outline.close_path();
}

/// Each curve as a run of straight lines, whose strokes never turn inside out.
fn as_chords(figure: &[PathEl]) -> BezPath {
    const CHORDS: u32 = 24;
    let mut chords = BezPath::from_vec(figure[..1].to_vec());
    for segment in kurbo::segments(figure.iter().copied()) {
        let count = if matches!(segment, PathSeg::Line(_)) { 1 } else { CHORDS };
        (1..=count).for_each(|step| chords.line_to(segment.eval(f64::from(step) / f64::from(count))));
    }
    chords.extend(is_closed(figure).then_some(PathEl::ClosePath));
    chords
}

fn figures(path: &BezPath) -> impl Iterator<Item = &[PathEl]> {
    path.elements()
        .chunk_by(|_, next| !matches!(next, PathEl::MoveTo(_)))
        .filter(|figure| matches!(figure.first(), Some(PathEl::MoveTo(_))))
}

fn is_closed(figure: &[PathEl]) -> bool {
    figure.last() == Some(&PathEl::ClosePath)
}

#[derive(Clone, Copy)]
struct DirectedSegment {
    segment: PathSeg,
    entry: Vec2,
    exit: Vec2,
}

/// The segments that have a length, with their unit tangents.
fn directed_segments(figure: &[PathEl]) -> impl Iterator<Item = DirectedSegment> {
    kurbo::segments(figure.iter().copied()).filter_map(|segment| {
        let [p0, p1, p2, p3] = match segment {
            PathSeg::Line(line) => [line.p0, line.p1, line.p0, line.p1],
            PathSeg::Quad(quad) => [quad.p0, quad.p1, quad.p1, quad.p2],
            PathSeg::Cubic(cubic) => [cubic.p0, cubic.p1, cubic.p2, cubic.p3],
        };
        let direction = |options: [Vec2; 3]| options.into_iter().find(|v| v.hypot2() > 1e-20).map(Vec2::normalize);
        let entry = direction([p1 - p0, p2 - p0, p3 - p0])?;
        Some(DirectedSegment { segment, entry, exit: direction([p3 - p2, p3 - p1, p3 - p0])? })
    })
}

#[derive(Clone, Copy)]
struct Corner {
    at: Point,
    incoming: Vec2,
    outgoing: Vec2,
}

impl Corner {
    /// How far the full miter's tip lies from the corner, in half widths.
    fn miter_ratio(&self) -> f64 {
        (2.0 / (1.0 + self.incoming.dot(self.outgoing)).max(1e-12)).sqrt()
    }
}

fn visit_corners(figure: &[PathEl], mut visit: impl FnMut(Corner)) {
    let mut segments = directed_segments(figure);
    let Some(first) = segments.next() else { return };
    let mut previous = first;
    for next in segments.chain(is_closed(figure).then_some(first)) {
        visit(Corner { at: next.segment.start(), incoming: previous.exit, outgoing: next.entry });
        previous = next;
    }
}
