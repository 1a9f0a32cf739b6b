//! Geometries as paths.

use std::sync::Arc;

use kurbo::{Affine, BezPath, PathEl, Point, Rect, Shape as _, SvgArc, Vec2};
use xamlet_render::{FillRule, Shape};

use super::transform_matrix;
use crate::choices::{self, GeometryCombineMode, SweepDirection};
use crate::value::append_arc;
use crate::{Object, Outline, Properties, Value, Visual, p};

/// How far the control points of a quarter ellipse lie along its tangents.
const KAPPA: f64 = 0.552_284_749_830_793_4;

/// A geometry may fill other figures than it strokes.
#[derive(Clone, Debug)]
pub(crate) struct Geometry {
    pub filled: Outline,
    pub stroked: Arc<BezPath>,
}

impl From<Outline> for Geometry {
    fn from(filled: Outline) -> Self {
        Self { stroked: filled.path.clone(), filled }
    }
}

/// A shape whose outline comes from its box.
#[derive(Clone, Copy)]
pub(crate) enum BoxShape {
    Rectangle { radii: Vec2 },
    Ellipse,
}

impl BoxShape {
    pub fn of(shape: &Visual) -> Option<Self> {
        let radius = |prop| shape.length(prop).unwrap_or(0.0).abs();
        match shape.ty().platform().name {
            "Rectangle" => Some(Self::Rectangle { radii: Vec2::new(radius(p::RadiusX), radius(p::RadiusY)) }),
            "Ellipse" => Some(Self::Ellipse),
            _ => None,
        }
    }

    pub(super) fn is_rounded(self) -> bool {
        match self {
            Self::Rectangle { radii } => radii.x > 0.0 && radii.y > 0.0,
            Self::Ellipse => true,
        }
    }

    pub fn outline(self, rect: Rect) -> Outline {
        let path = match self {
            Self::Rectangle { radii } => rounded_rectangle(rect, radii),
            Self::Ellipse => ellipse(rect),
        };
        Outline::new(path, FillRule::NonZero)
    }
}

/// Adds a quarter ellipse from the current point `from` to `to`, which bulges towards `corner`.
pub(super) fn turn_corner(path: &mut BezPath, from: Point, corner: Point, to: Point) {
    if from != to {
        path.curve_to(from.lerp(corner, KAPPA), to.lerp(corner, KAPPA), to);
    }
}

/// Clockwise from the right, which is where dashes begin.
pub(crate) fn ellipse(rect: Rect) -> BezPath {
    let (center, mut path) = (rect.center(), BezPath::with_capacity(6));
    let stops = [
        (rect.x1, center.y),
        (rect.x1, rect.y1),
        (center.x, rect.y1),
        (rect.x0, rect.y1),
        (rect.x0, center.y),
        (rect.x0, rect.y0),
        (center.x, rect.y0),
        (rect.x1, rect.y0),
    ]
    .map(Point::from);
    path.move_to(stops[0]);
    (0..8).step_by(2).for_each(|index| turn_corner(&mut path, stops[index], stops[index + 1], stops[(index + 2) % 8]));
    path.close_path();
    path
}

pub(crate) fn rounded_rectangle(rect: Rect, radii: Vec2) -> BezPath {
    let (x, y) = (radii.x.abs().min(rect.width() / 2.0), radii.y.abs().min(rect.height() / 2.0));
    if radii.x != 0.0 && radii.y != 0.0 && x + y > 0.0 {
        return with_corners(rect, [Vec2::new(x, y); 4]);
    }
    let mut path = rect.to_path(0.1);
    if rect.height() == 0.0 {
        // The last side has no length, but a pen must still turn both of its corners.
        path.pop();
        path.line_to(rect.origin());
        path.close_path();
    }
    path
}

/// `radii` run clockwise from the top left.
pub(crate) fn with_corners(rect: Rect, radii: [Vec2; 4]) -> BezPath {
    let corners = [(rect.x0, rect.y0), (rect.x1, rect.y0), (rect.x1, rect.y1), (rect.x0, rect.y1)].map(Point::from);
    let mut path = BezPath::with_capacity(9);
    for (index, (corner, radius)) in corners.into_iter().zip(radii).enumerate() {
        let across = corner + Vec2::new(if index == 0 || index == 3 { radius.x } else { -radius.x }, 0.0);
        let down = corner + Vec2::new(0.0, if index < 2 { radius.y } else { -radius.y });
        let (from, to) = if index % 2 == 0 { (down, across) } else { (across, down) };
        path.push(if index == 0 { PathEl::MoveTo(from) } else { PathEl::LineTo(from) });
        turn_corner(&mut path, from, corner, to);
    }
    path.close_path();
    path
}

pub(crate) fn fill_rule(figure: &impl Properties) -> FillRule {
    if figure.has(p::FillRule, choices::FillRule::Nonzero) { FillRule::NonZero } else { FillRule::EvenOdd }
}

fn append_segment(path: &mut BezPath, segment: &Object) {
    let (from, points) = (path.current_position().unwrap_or_default(), segment.points(p::Points));
    let point = |prop| segment.point(prop);
    match segment.ty.platform().name {
        "LineSegment" => path.line_to(point(p::Point)),
        "BezierSegment" => path.curve_to(point(p::Point1), point(p::Point2), point(p::Point3)),
        "QuadraticBezierSegment" => path.quad_to(point(p::Point1), point(p::Point2)),
        "PolyLineSegment" => points.iter().for_each(|&point| path.line_to(point)),
        "PolyBezierSegment" => points.chunks_exact(3).for_each(|three| path.curve_to(three[0], three[1], three[2])),
        "PolyQuadraticBezierSegment" => points.chunks_exact(2).for_each(|two| path.quad_to(two[0], two[1])),
        "ArcSegment" => {
            let radii = if let Value::Size(size) = segment.get(p::Size) { size.to_vec2() } else { Vec2::ZERO };
            let (x_rotation, sweep) = (
                segment.number(p::RotationAngle).to_radians(),
                segment.has(p::SweepDirection, SweepDirection::Clockwise),
            );
            append_arc(
                path,
                SvgArc { from, to: point(p::Point), radii, x_rotation, large_arc: segment.flag(p::IsLargeArc), sweep },
            );
        }
        _ => {}
    }
}

fn figures(geometry: &Object, rule: FillRule) -> Geometry {
    if let Value::Outline(outline) = geometry.get(p::Figures) {
        return Outline { path: outline.path.clone(), rule }.into();
    }
    let (mut filled, mut stroked) = (BezPath::new(), BezPath::new());
    for figure in geometry.get(p::Figures).objects() {
        let (start, mut whole, mut has_gaps) = (figure.point(p::StartPoint), BezPath::new(), false);
        whole.move_to(start);
        stroked.move_to(start);
        for segment in figure.get(p::Segments).objects() {
            let before = whole.elements().len();
            append_segment(&mut whole, segment);
            has_gaps |= !segment.flag(p::IsStroked);
            match segment.flag(p::IsStroked) {
                true => stroked.extend(whole.elements()[before..].iter().copied()),
                false => stroked.move_to(whole.current_position().unwrap_or(start)),
            }
        }
        if figure.flag(p::IsClosed) {
            whole.close_path();
            stroked.push(if has_gaps { PathEl::LineTo(start) } else { PathEl::ClosePath });
        }
        if figure.flag(p::IsFilled) {
            filled.extend(whole);
        }
    }
    Geometry { filled: Outline::new(filled, rule), stroked: Arc::new(stroked) }
}

impl Geometry {
    pub fn of(value: &Value) -> Option<Self> {
        let geometry = match value {
            Value::Outline(outline) => return Some(outline.clone().into()),
            // The platform may refuse several where one belongs; they are drawn as one group all the same.
            Value::List(_) => return Self::of(&Object::of("GeometryGroup").with(p::Children, value.clone()).into()),
            other => other.as_object()?,
        };
        let rule = fill_rule(&**geometry);
        let radii = || Vec2::new(geometry.number(p::RadiusX).abs(), geometry.number(p::RadiusY).abs());
        let inner = |value| crate::deeper(|| Self::of(value));
        let plain = |path| Self::from(Outline::new(path, rule));
        let untransformed = match geometry.ty.platform().name {
            "RectangleGeometry" => plain(rounded_rectangle(geometry.rect(p::Rect)?, radii())),
            "EllipseGeometry" => {
                plain(ellipse(Rect::from_center_size(geometry.point(p::Center), (radii() * 2.0).to_size())))
            }
            "LineGeometry" => plain(BezPath::from_vec(vec![
                PathEl::MoveTo(geometry.point(p::StartPoint)),
                PathEl::LineTo(geometry.point(p::EndPoint)),
            ])),
            "PathGeometry" => figures(geometry, rule),
            "GeometryGroup" => {
                let children: Vec<_> = geometry.get(p::Children).items().iter().filter_map(inner).collect();
                let stroked = Arc::new(children.iter().flat_map(|child| child.stroked.iter()).collect());
                Self {
                    filled: Outline::new(children.iter().flat_map(|child| child.filled.path.iter()).collect(), rule),
                    stroked,
                }
            }
            "CombinedGeometry" => {
                let [first, second] = [p::Geometry1, p::Geometry2].map(|prop| {
                    inner(geometry.get(prop)).map_or_else(|| Outline::new(BezPath::new(), rule), |part| part.filled)
                });
                let how = match geometry.choice(p::GeometryCombineMode) {
                    GeometryCombineMode::Intersect => Combination::Intersect,
                    GeometryCombineMode::Xor => Combination::Xor,
                    GeometryCombineMode::Exclude => Combination::Exclude,
                    GeometryCombineMode::Union => Combination::Union,
                };
                combine(&first, &second, how).into()
            }
            _ => return None,
        };
        Some(untransformed.transformed(transform_matrix(geometry.get(p::Transform))))
    }

    pub fn transformed(self, transform: Affine) -> Self {
        if transform == Affine::IDENTITY {
            return self;
        }
        let filled = Outline::new(transform * &*self.filled.path, self.filled.rule);
        if Arc::ptr_eq(&self.stroked, &self.filled.path) {
            filled.into()
        } else {
            Self { filled, stroked: Arc::new(transform * &*self.stroked) }
        }
    }

    /// Without the stroke; `None` if it is empty.
    pub fn bounds(&self) -> Option<Rect> {
        let both = [&self.filled.path, &self.stroked]
            .into_iter()
            .take(if Arc::ptr_eq(&self.stroked, &self.filled.path) { 1 } else { 2 });
        let boxes =
            both.flat_map(|path| path.segments()).map(|segment| kurbo::ParamCurveExtrema::bounding_box(&segment));
        boxes.reduce(|a, b| a.union(b)).filter(Rect::is_finite)
    }

    pub fn shape(&self) -> Shape {
        Shape::Path(self.filled.path.clone(), self.filled.rule)
    }
}

/// The area that any geometry fills.
pub fn geometry_outline(geometry: &Value) -> Option<Outline> {
    Some(Geometry::of(geometry)?.filled)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Combination {
    Union,
    Intersect,
    Xor,
    /// The first without the second.
    Exclude,
}

fn closed(path: &BezPath) -> BezPath {
    let (mut closed, mut is_open) = (BezPath::new(), false);
    for element in path.iter() {
        if is_open && matches!(element, PathEl::MoveTo(_)) {
            closed.close_path();
        }
        is_open = element != PathEl::ClosePath;
        closed.push(element);
    }
    closed.extend(is_open.then_some(PathEl::ClosePath));
    closed
}

fn sweep(first: &BezPath, second: &BezPath, rule: linesweeper::FillRule, operation: linesweeper::BinaryOp) -> BezPath {
    const MAX_COORDINATE: f64 = 1e7;
    let is_sane = |path: &BezPath| {
        path.is_finite() && path.control_box().abs().union_pt(Point::ZERO).size().max_side() < MAX_COORDINATE
    };
    let run = || linesweeper::binary_op(&closed(first), &closed(second), rule, operation).ok();
    // The sweep is young and asserts on some degenerate curves; one bad geometry must spoil only itself.
    let contours = (is_sane(first) && is_sane(second))
        .then(|| std::panic::catch_unwind(std::panic::AssertUnwindSafe(run)).ok())
        .flatten()
        .flatten();
    contours.map(|contours| contours.contours().flat_map(|contour| contour.path.iter()).collect()).unwrap_or_default()
}

pub fn combine(first: &Outline, second: &Outline, how: Combination) -> Outline {
    use linesweeper::{BinaryOp, FillRule as Rule};
    let even_odd = |outline: &Outline| match outline.rule {
        FillRule::EvenOdd => BezPath::clone(&outline.path),
        FillRule::NonZero => sweep(&outline.path, &BezPath::new(), Rule::NonZero, BinaryOp::Union),
    };
    let operation = match how {
        Combination::Union => BinaryOp::Union,
        Combination::Intersect => BinaryOp::Intersection,
        Combination::Xor => BinaryOp::Xor,
        Combination::Exclude => BinaryOp::Difference,
    };
    Outline::new(sweep(&even_odd(first), &even_odd(second), Rule::EvenOdd, operation), FillRule::EvenOdd)
}
