//! Pulling a box or a point onto the grid and onto snaplines.

use kurbo::{Line, Point, Rect, Vec2};
use xamlet_editing::{Axis, Container, Document, Interval};
use xamlet_engine::{Prop, Value};
use xamlet_syntax::NodeId;

use crate::Settings;
use crate::overlay::Overlay;

/// Lines this close coincide.
const TOUCHING: f64 = 0.01;
/// More snaplines than this at once say nothing.
const MOST_GUIDES: usize = 8;

/// The part of a moving box that a snapline pulls on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Feature {
    Start,
    Center,
    End,
    Baseline,
}

#[derive(Clone, Copy)]
struct Snapline {
    pulls: Feature,
    position: f64,
    /// How far its owner reaches along the other axis.
    extent: Interval,
    /// For a margin or a padding, the edge that it keeps its distance from.
    spaced_from: Option<f64>,
}

/// What shows why something snapped.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Guide {
    Line(Line),
    Distance(Line),
}

#[derive(Default)]
pub(crate) struct Snapped {
    pub by: Vec2,
    pub guides: Vec<Guide>,
}

impl Snapped {
    pub fn paint(&self, overlay: &Overlay) {
        for guide in &self.guides {
            match *guide {
                Guide::Line(line) => overlay.line(line, 1.0, overlay.palette.record),
                Guide::Distance(line) => overlay.distance(line, overlay.palette.record),
            }
        }
    }
}

/// All that can be snapped to in one container. It is gathered once, when a gesture begins.
#[derive(Default)]
pub(crate) struct Snapper {
    /// In order of position, so that a drag looks only at those in reach.
    lines: [Vec<Snapline>; 2],
    /// For equal gaps.
    neighbours: Vec<Rect>,
    /// The container and its cells along each axis, each with its reach across, for centring.
    rooms: [Vec<[Interval; 2]>; 2],
    grid: Option<f64>,
    reach: f64,
}

/// The first line of text in an element, in the root's space.
pub(crate) fn baseline_of(document: &Document, node: NodeId) -> Option<f64> {
    let frame = document.frame(node).filter(|frame| frame.is_upright())?;
    let baseline = document.scene().baseline(document.scene().visual_of(node)?)?;
    Some((frame.root_from_local * Point::new(0.0, baseline)).y)
}

impl Snapper {
    pub fn new(document: &Document, parent: Option<NodeId>, moving: &[NodeId], settings: &Settings, zoom: f64) -> Self {
        let grid = settings.snap_to_grid.then_some(settings.grid_size.max(1.0));
        let mut snapper = Self { grid, reach: settings.reach / zoom, ..Self::default() };
        if !settings.snaplines {
            return snapper;
        }
        let Some(parent) = parent else { return snapper };
        let moving: rustc_hash::FxHashSet<NodeId> = moving.iter().copied().collect();
        for node in
            document.children(parent).into_iter().filter(|node| !moving.contains(node) && !document.is_hidden(*node))
        {
            if let Some(frame) = document.frame(node) {
                snapper.add_neighbour(frame.bounds(), baseline_of(document, node), settings);
            }
        }
        snapper.add_container(document, parent, settings);
        snapper.sort();
        snapper
    }

    fn sort(&mut self) {
        self.lines.iter_mut().for_each(|lines| lines.sort_by(|a, b| a.position.total_cmp(&b.position)));
    }

    fn add_container(&mut self, document: &Document, parent: NodeId, settings: &Settings) {
        let Some(frame) = document.frame(parent) else { return };
        let inside = ["BorderThickness", "Padding"].into_iter().fold(frame.rect(), |rect, name| {
            match document.value(parent, Prop::new(name)) {
                Value::Thickness(thickness) => thickness.deflate(rect),
                _ => rect,
            }
        });
        let room = frame.root_from_local.transform_rect_bbox(inside);
        for axis in Axis::BOTH {
            self.add_room(axis, axis.interval(room), axis.cross().interval(room), settings);
            let tracks = document.tracks(parent, axis);
            if document.container(parent) == Some(Container::Grid) && frame.is_upright() && tracks.len() > 1 {
                let in_root = |position| axis.of(frame.root_from_local * axis.point(position, 0.0));
                for track in tracks {
                    let extent = Interval::new(in_root(track.extent.start), in_root(track.extent.end));
                    self.add_room(axis, extent, axis.cross().interval(room), settings);
                }
            }
        }
    }

    fn add(&mut self, axis: Axis, pulls: Feature, position: f64, extent: Interval, spaced_from: Option<f64>) {
        self.lines[axis as usize].push(Snapline { pulls, position, extent, spaced_from });
    }

    fn add_neighbour(&mut self, rect: Rect, baseline: Option<f64>, settings: &Settings) {
        for axis in Axis::BOTH {
            let (own, extent) = (axis.interval(rect), axis.cross().interval(rect));
            if settings.snap_to_edges {
                for (pulls, position) in [
                    (Feature::Start, own.start),
                    (Feature::End, own.end),
                    (Feature::Start, own.end),
                    (Feature::End, own.start),
                ] {
                    self.add(axis, pulls, position, extent, None);
                }
            }
            if settings.snap_to_centers {
                self.add(axis, Feature::Center, own.middle(), extent, None);
            }
            if settings.snap_to_spacing {
                self.add(axis, Feature::Start, own.end + settings.margin, extent, Some(own.end));
                self.add(axis, Feature::End, own.start - settings.margin, extent, Some(own.start));
            }
        }
        if settings.snap_to_baselines
            && let Some(baseline) = baseline
        {
            self.add(Axis::Y, Feature::Baseline, baseline, Axis::X.interval(rect), None);
        }
        self.neighbours.extend(settings.snap_to_equal_gaps.then_some(rect));
    }

    fn add_room(&mut self, axis: Axis, room: Interval, extent: Interval, settings: &Settings) {
        self.rooms[axis as usize]
            .extend((settings.snap_to_container && settings.snap_to_centers).then_some([room, extent]));
        if settings.snap_to_container {
            for (pulls, position) in
                [(Feature::Start, room.start), (Feature::Center, room.middle()), (Feature::End, room.end)]
            {
                self.add(axis, pulls, position, extent, None);
            }
        }
        if settings.snap_to_spacing {
            self.add(axis, Feature::Start, room.start + settings.padding, extent, Some(room.start));
            self.add(axis, Feature::End, room.end - settings.padding, extent, Some(room.end));
        }
    }

    /// For a box with one corner fixed: the lines at which it lies in the middle of its container or cell.
    pub fn mirror(&mut self, corner: Point) {
        for axis in Axis::BOTH {
            let at = axis.of(corner);
            for [room, extent] in std::mem::take(&mut self.rooms[axis as usize]) {
                let (pulls, edge) =
                    if at < room.middle() { (Feature::End, room.end) } else { (Feature::Start, room.start) };
                if room.start < at && at < room.end {
                    self.add(axis, pulls, room.start + room.end - at, extent, Some(edge));
                }
            }
        }
        self.sort();
    }

    /// How much further a box should move, along the given axes.
    pub fn snap_box(&self, rect: Rect, baseline: Option<f64>, axes: &[Axis]) -> Snapped {
        let features = |axis: Axis| {
            let own = axis.interval(rect);
            let sides = [(Feature::Start, own.start), (Feature::Center, own.middle()), (Feature::End, own.end)];
            sides.into_iter().chain(baseline.map(|baseline| (Feature::Baseline, baseline))).collect()
        };
        self.snap(rect, axes.iter().map(|&axis| (axis, features(axis))).collect(), true)
    }

    /// How much further the sides of a box that lie in `direction` should move.
    pub fn snap_sides(&self, rect: Rect, direction: Vec2) -> Snapped {
        let side = |axis: Axis| match axis.of(direction.to_point()) {
            ..0.0 => Some((axis, vec![(Feature::Start, axis.interval(rect).start)])),
            0.0 => None,
            _ => Some((axis, vec![(Feature::End, axis.interval(rect).end)])),
        };
        self.snap(rect, Axis::BOTH.into_iter().filter_map(side).collect(), false)
    }

    pub fn snap_point(&self, point: Point) -> Snapped {
        self.snap_box(Rect::from_points(point, point), None, &Axis::BOTH)
    }

    fn snap(&self, rect: Rect, features: Vec<(Axis, Vec<(Feature, f64)>)>, is_moving: bool) -> Snapped {
        let mut snapped = Snapped::default();
        let mut pulled = Vec::new();
        for (axis, features) in &features {
            let to_lines = self.pulls(*axis, rect, features).map(|(by, _)| by);
            let gaps = if is_moving { self.equal_gaps(*axis, rect) } else { Vec::new() };
            let nearest = to_lines.chain(gaps.iter().map(|(by, _)| *by)).min_by(|a, b| a.abs().total_cmp(&b.abs()));
            let to_grid = || self.grid.zip(features.first()).map(|(size, (_, at))| (at / size).round() * size - at);
            let nearest = nearest.filter(|by| by.abs() <= self.reach);
            snapped.by += axis.vector(nearest.or_else(to_grid).unwrap_or(0.0));
            pulled.extend(nearest.map(|by| (*axis, features, by, gaps)));
        }
        for (axis, features, by, gaps) in pulled {
            let across = axis.cross().interval(rect + snapped.by);
            let line = |from: f64, to: f64, at: f64| Line::new(axis.point(from, at), axis.point(to, at));
            for (_, snapline) in
                self.pulls(axis, rect, features).filter(|(own, _)| (own - by).abs() < TOUCHING).take(MOST_GUIDES)
            {
                let Snapline { position, extent, .. } = snapline;
                let shared = Interval::new(across.start.max(extent.start), across.end.min(extent.end));
                snapped.guides.push(match snapline.spaced_from {
                    Some(edge) => Guide::Distance(line(edge, position, shared.middle())),
                    None => Guide::Line(Line::new(
                        axis.point(position, across.start.min(extent.start)),
                        axis.point(position, across.end.max(extent.end)),
                    )),
                });
            }
            let gaps = gaps.into_iter().filter(|(own, _)| (own - by).abs() < TOUCHING);
            snapped.guides.extend(
                gaps.flat_map(|(_, gaps)| gaps).map(|gap| Guide::Distance(line(gap.start, gap.end, across.middle()))),
            );
        }
        snapped
    }

    /// Each snapline in reach, with the move that would bring the box onto it.
    fn pulls<'s>(
        &'s self,
        axis: Axis,
        rect: Rect,
        features: &'s [(Feature, f64)],
    ) -> impl Iterator<Item = (f64, Snapline)> + 's {
        let across = axis.cross().interval(rect.inflate(TOUCHING, TOUCHING));
        let lines = &self.lines[axis as usize];
        features.iter().flat_map(move |&(feature, at)| {
            let near = lines[lines.partition_point(|line| line.position < at - self.reach)..].iter();
            let applies = move |line: &&Snapline| {
                line.pulls == feature && (line.spaced_from.is_none() || line.extent.overlaps(across))
            };
            near.take_while(move |line| line.position <= at + self.reach)
                .filter(applies)
                .map(move |line| (line.position - at, *line))
        })
    }

    /// The moves that would make two gaps in the box's row equal, each with those gaps.
    fn equal_gaps(&self, axis: Axis, rect: Rect) -> Vec<(f64, [Interval; 2])> {
        let (own, across) = (axis.interval(rect), axis.cross().interval(rect));
        let in_row = self.neighbours.iter().filter(|other| axis.cross().interval(**other).overlaps(across));
        let row: Vec<Interval> = in_row.map(|other| axis.interval(*other)).collect();
        let row = || row.iter().copied();
        let before = |limit: f64| row().filter(|other| other.end <= limit).max_by(|a, b| a.end.total_cmp(&b.end));
        let after = |limit: f64| row().filter(|other| other.start >= limit).min_by(|a, b| a.start.total_cmp(&b.start));
        let (previous, next) = (before(own.middle()), after(own.middle()));
        let mut found = Vec::new();
        if let Some((previous, next)) = previous.zip(next) {
            let gap = (next.start - previous.end - own.length()) / 2.0;
            found.push((
                previous.end + gap - own.start,
                [Interval::new(previous.end, previous.end + gap), Interval::new(next.start - gap, next.start)],
            ));
        }
        if let Some((previous, model)) =
            previous.and_then(|near| Some((near, Interval::new(before(near.start)?.end, near.start))))
        {
            found.push((
                previous.end + model.length() - own.start,
                [model, Interval::new(previous.end, previous.end + model.length())],
            ));
        }
        if let Some((next, model)) = next.and_then(|near| Some((near, Interval::new(near.end, after(near.end)?.start))))
        {
            found.push((
                next.start - model.length() - own.end,
                [model, Interval::new(next.start - model.length(), next.start)],
            ));
        }
        found.retain(|(_, gaps)| gaps[0].length() > 0.0);
        found
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn among(neighbours: &[Rect], settings: &Settings) -> Snapper {
        let mut snapper = Snapper { reach: 6.0, ..Snapper::default() };
        neighbours.iter().for_each(|&rect| snapper.add_neighbour(rect, Some(rect.y0 + 14.0), settings));
        snapper.sort();
        snapper
    }

    fn square(x: f64, y: f64) -> Rect {
        Rect::from_origin_size((x, y), (40.0, 40.0))
    }

    #[test]
    fn the_nearest_line_in_reach_wins_on_each_axis() {
        let snapper = among(&[square(100.0, 100.0)], &Settings::default());
        assert_eq!(snapper.snap_box(square(103.0, 300.0), None, &Axis::BOTH).by, Vec2::new(-3.0, 0.0));
        assert_eq!(snapper.snap_box(square(107.0, 300.0), None, &Axis::BOTH).by, Vec2::ZERO);
        assert_eq!(snapper.snap_box(square(400.0, 10.0), Some(112.0), &Axis::BOTH).by, Vec2::new(0.0, 2.0));
    }

    #[test]
    fn a_margin_pulls_only_beside_its_owner() {
        let snapper = among(&[square(100.0, 100.0)], &Settings::default());
        assert_eq!(snapper.snap_box(square(150.0, 110.0), None, &[Axis::X]).by.x, -2.0);
        assert_eq!(snapper.snap_box(square(150.0, 300.0), None, &[Axis::X]).by.x, 0.0);
    }

    #[test]
    fn gaps_become_equal_between_and_after_neighbours() {
        let snapper = among(&[square(0.0, 0.0), square(200.0, 0.0)], &Settings::default());
        assert_eq!(snapper.snap_box(square(97.0, 10.0), None, &[Axis::X]).by.x, 3.0);
        let after = snapper.snap_box(square(404.0, 10.0), None, &[Axis::X]);
        assert_eq!((after.by.x, after.guides.len()), (-4.0, 2));
    }

    #[test]
    fn the_grid_pulls_where_no_line_does() {
        let snapper = Snapper { grid: Some(8.0), ..among(&[square(101.0, 100.0)], &Settings::default()) };
        assert_eq!(snapper.snap_box(square(103.0, 301.0), None, &Axis::BOTH).by, Vec2::new(-2.0, 3.0));
    }
}
