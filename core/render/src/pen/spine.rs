//! The line that a pen follows: a figure as its edges, and those as short straight steps.

use kurbo::{BezPath, CubicBez, ParamCurve, PathEl, PathSeg, Point, Vec2};

/// A curve is halved no more often than this.
const MAX_HALVINGS: u32 = 10;

#[derive(Clone, Copy)]
pub(super) struct Figure<'a>(&'a [PathEl]);

pub(super) fn figures(path: &BezPath) -> impl Iterator<Item = Figure<'_>> {
    let figures = path.elements().chunk_by(|_, next| !matches!(next, PathEl::MoveTo(_)));
    figures.filter(|figure| matches!(figure, [PathEl::MoveTo(_), _, ..])).map(Figure)
}

/// How a step is joined to the one before it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Joint {
    /// They are parts of one curve.
    Smooth,
    Corner,
    /// A segment of no length lies between them.
    Pinched,
}

/// A segment that has a length, with its unit tangents.
#[derive(Clone, Copy)]
pub(super) struct Edge {
    segment: PathSeg,
    pub entry: Vec2,
    pub exit: Vec2,
    pub joint: Joint,
}

/// A straight piece of the spine, with the unit tangents of the true curve at its ends.
#[derive(Clone, Copy, Debug)]
pub(super) struct Step {
    pub from: Point,
    pub to: Point,
    pub entry: Vec2,
    pub exit: Vec2,
    pub joint: Joint,
}

impl Step {
    /// The part between two shares of its length.
    pub fn part(self, start: f64, end: f64) -> Self {
        let tangent = |share| direction([self.entry.lerp(self.exit, share)]).unwrap_or(self.entry);
        Self {
            from: self.from.lerp(self.to, start),
            to: self.from.lerp(self.to, end),
            entry: tangent(start),
            exit: tangent(end),
            joint: self.joint,
        }
    }
}

/// The first that has a length, as a unit vector.
pub(super) fn direction(options: impl IntoIterator<Item = Vec2>) -> Option<Vec2> {
    options.into_iter().find(|vector| vector.hypot2() > 1e-16).map(|vector| vector / vector.hypot2().sqrt())
}

fn tangents(CubicBez { p0, p1, p2, p3 }: CubicBez) -> Option<(Vec2, Vec2)> {
    direction([p1 - p0, p2 - p0, p3 - p0]).zip(direction([p3 - p2, p3 - p1, p3 - p0]))
}

impl Figure<'_> {
    pub fn start(self) -> Point {
        self.0[0].end_point().unwrap_or_default()
    }

    pub fn is_closed(self) -> bool {
        self.0.last() == Some(&PathEl::ClosePath)
    }

    /// The first edge's joint is the one that would close the figure.
    pub fn edges(self) -> Vec<Edge> {
        let (mut edges, mut joint) = (Vec::with_capacity(self.0.len()), Joint::Corner);
        for segment in kurbo::segments(self.0.iter().copied()) {
            match tangents(segment.to_cubic()) {
                Some((entry, exit)) => {
                    edges.push(Edge { segment, entry, exit, joint: std::mem::replace(&mut joint, Joint::Corner) })
                }
                None => joint = Joint::Pinched,
            }
        }
        if let (Some(first), Joint::Pinched) = (edges.first_mut(), joint) {
            first.joint = joint;
        }
        edges
    }

    pub fn steps(self, tolerance: f64) -> Vec<Step> {
        let mut steps = Vec::new();
        for Edge { segment, entry, exit, joint } in self.edges() {
            let whole = Step { from: segment.start(), to: segment.end(), entry, exit, joint };
            match segment {
                PathSeg::Line(_) => steps.push(whole),
                curve => flatten(curve.to_cubic(), whole, tolerance, MAX_HALVINGS, &mut steps),
            }
        }
        steps
    }
}

/// Halves a curve until it is flat by WPF's test. Dashes are measured along the steps, so they then fall where WPF's do.
fn flatten(curve: CubicBez, whole: Step, tolerance: f64, halvings: u32, steps: &mut Vec<Step>) {
    let bends = [(curve.p2 - curve.p1) - (curve.p1 - curve.p0), (curve.p3 - curve.p2) - (curve.p2 - curve.p1)];
    if halvings == 0 || bends.iter().all(|bend| bend.x.abs().max(bend.y.abs()) <= tolerance) {
        return steps.push(whole);
    }
    let (first, second) = curve.subdivide();
    let middle = direction([second.p1 - first.p2]).unwrap_or(whole.entry);
    flatten(first, Step { to: first.p3, exit: middle, ..whole }, tolerance, halvings - 1, steps);
    let rest = Step { from: first.p3, entry: middle, joint: Joint::Smooth, ..whole };
    flatten(second, rest, tolerance, halvings - 1, steps);
}
