//! A path as the points that the Pen and Direct Selection tools work on.

use kurbo::{Affine, BezPath, CubicBez, Line, ParamCurve, ParamCurveNearest, PathEl, PathSeg, Point, QuadBez, Vec2};

/// A point on the path. Its handles are offsets from it, and zero at a corner.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Knot {
    pub at: Point,
    pub handles: [Vec2; 2],
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Figure {
    pub knots: Vec<Knot>,
    pub is_closed: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct KnotId {
    pub figure: usize,
    pub index: usize,
}

/// Which of a knot's handles.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Before,
    After,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Figures(pub Vec<Figure>);

impl Knot {
    pub fn corner(at: Point) -> Self {
        Self { at, handles: [Vec2::ZERO; 2] }
    }

    pub fn handle(&self, side: Side) -> Point {
        self.at + self.handles[side as usize]
    }

    /// Moves one handle. The other turns with it if the knot was smooth and is to stay so.
    pub fn move_handle(&mut self, side: Side, to: Point, keeps_smooth: bool) {
        let [own, other] = [side as usize, 1 - side as usize];
        let (old, opposite, new) = (self.handles[own], self.handles[other], to - self.at);
        let is_smooth = old.dot(opposite) < -0.995 * old.hypot() * opposite.hypot();
        if keeps_smooth && is_smooth && new.hypot() > 0.0 {
            self.handles[other] = -new.normalize() * opposite.hypot();
        }
        self.handles[own] = new;
    }
}

impl Figure {
    fn segment(&self, index: usize) -> PathSeg {
        let (from, to) = (self.knots[index], self.knots[(index + 1) % self.knots.len()]);
        if from.handles[1] == Vec2::ZERO && to.handles[0] == Vec2::ZERO {
            return Line::new(from.at, to.at).into();
        }
        CubicBez::new(from.at, from.handle(Side::After), to.handle(Side::Before), to.at).into()
    }

    fn segment_count(&self) -> usize {
        self.knots.len().saturating_sub(usize::from(!self.is_closed))
    }

    fn curve_to(&mut self, curve: CubicBez) {
        if let Some(last) = self.knots.last_mut() {
            last.handles[1] = curve.p1 - last.at;
        }
        self.knots.push(Knot { at: curve.p3, handles: [curve.p2 - curve.p3, Vec2::ZERO] });
    }

    fn close(&mut self) {
        self.is_closed = true;
        if let [first, .., last] = &mut self.knots[..]
            && first.at.distance(last.at) < 0.01
        {
            first.handles[0] = last.handles[0];
            self.knots.pop();
        }
    }
}

impl Figures {
    pub fn of(path: &BezPath) -> Self {
        let mut figures: Vec<Figure> = Vec::new();
        for element in path.iter() {
            if let PathEl::MoveTo(to) = element {
                figures.push(Figure { knots: vec![Knot::corner(to)], is_closed: false });
            } else if let Some(start) =
                figures.last().filter(|figure| figure.is_closed).map(|figure| figure.knots[0].at)
            {
                figures.push(Figure { knots: vec![Knot::corner(start)], is_closed: false });
            }
            let Some(figure) = figures.last_mut() else { continue };
            let from = figure.knots[figure.knots.len() - 1].at;
            match element {
                PathEl::MoveTo(_) => {}
                PathEl::LineTo(to) => figure.knots.push(Knot::corner(to)),
                PathEl::QuadTo(control, to) => figure.curve_to(QuadBez::new(from, control, to).raise()),
                PathEl::CurveTo(a, b, to) => figure.curve_to(CubicBez::new(from, a, b, to)),
                PathEl::ClosePath => figure.close(),
            }
        }
        Self(figures)
    }

    pub fn to_path(&self, transform: Affine) -> BezPath {
        let mut path = BezPath::new();
        for figure in self.0.iter().filter(|figure| figure.knots.len() > 1) {
            path.move_to(figure.knots[0].at);
            for (index, segment) in (0..figure.segment_count()).map(|index| (index, figure.segment(index))) {
                let is_implied = index + 1 == figure.knots.len() && matches!(segment, PathSeg::Line(_));
                path.extend((!is_implied).then(|| segment.as_path_el()));
            }
            path.extend(figure.is_closed.then_some(PathEl::ClosePath));
        }
        transform * path
    }

    pub fn knots(&self) -> impl Iterator<Item = (KnotId, &Knot)> {
        let figures = self.0.iter().enumerate();
        figures.flat_map(|(figure, own)| {
            own.knots.iter().enumerate().map(move |(index, knot)| (KnotId { figure, index }, knot))
        })
    }

    pub fn get(&self, id: KnotId) -> Option<&Knot> {
        self.0.get(id.figure)?.knots.get(id.index)
    }

    pub fn get_mut(&mut self, id: KnotId) -> Option<&mut Knot> {
        self.0.get_mut(id.figure)?.knots.get_mut(id.index)
    }

    pub fn knot_at(&self, point: Point, reach: f64) -> Option<KnotId> {
        let distances = self.knots().map(|(id, knot)| (id, knot.at.distance(point)));
        distances.filter(|(_, distance)| *distance <= reach).min_by(|a, b| a.1.total_cmp(&b.1)).map(|(id, _)| id)
    }

    /// Adds a knot where the path passes within reach of a point, without changing the path's shape.
    pub fn add_knot(&mut self, point: Point, reach: f64) -> Option<KnotId> {
        let starts = self.knots().map(|(id, _)| id).filter(|id| id.index < self.0[id.figure].segment_count());
        let nearest = starts.map(|id| (id, self.0[id.figure].segment(id.index).nearest(point, 0.01)));
        let (id, place) = nearest
            .min_by(|a, b| a.1.distance_sq.total_cmp(&b.1.distance_sq))
            .filter(|(_, place)| place.distance_sq <= reach * reach)?;
        let figure = &mut self.0[id.figure];
        let (segment, next) = (figure.segment(id.index), (id.index + 1) % figure.knots.len());
        let mut knot = Knot::corner(segment.eval(place.t));
        if let PathSeg::Cubic(curve) = segment {
            let (first, second) = (curve.subsegment(0.0..place.t), curve.subsegment(place.t..1.0));
            knot.handles = [first.p2 - knot.at, second.p1 - knot.at];
            figure.knots[id.index].handles[1] = first.p1 - first.p0;
            figure.knots[next].handles[0] = second.p2 - second.p3;
        }
        figure.knots.insert(id.index + 1, knot);
        Some(KnotId { index: id.index + 1, ..id })
    }

    pub fn remove_knot(&mut self, id: KnotId) {
        if self.get(id).is_some() {
            self.0[id.figure].knots.remove(id.index);
        }
    }

    /// Makes a smooth knot a corner, and a corner smooth.
    pub fn convert_knot(&mut self, id: KnotId) {
        let Some(figure) = self.0.get_mut(id.figure).filter(|figure| id.index < figure.knots.len()) else { return };
        let count = figure.knots.len();
        let [previous, next] = match figure.is_closed {
            true => [(id.index + count - 1) % count, (id.index + 1) % count],
            false => [id.index.saturating_sub(1), (id.index + 1).min(count - 1)],
        };
        let tangent = (figure.knots[next].at - figure.knots[previous].at) / 4.0;
        let knot = &mut figure.knots[id.index];
        knot.handles = if knot.handles == [Vec2::ZERO; 2] { [-tangent, tangent] } else { [Vec2::ZERO; 2] };
    }
}
