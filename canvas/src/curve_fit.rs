//! Smooth curves through the points of a freehand stroke, by least squares (Schneider, Graphics Gems, 1990).

use kurbo::{BezPath, CubicBez, ParamCurve, ParamCurveNearest, Point, Vec2};

/// Rounds of moving each point's parameter to its nearest place on the curve.
const REFINEMENTS: usize = 4;

/// A few cubic curves that stay within `tolerance` of every point.
pub(crate) fn fit(stroke: &[Point], tolerance: f64) -> BezPath {
    let mut points = stroke.to_vec();
    points.dedup_by(|later, earlier| later.distance(*earlier) < tolerance);
    let mut path = BezPath::new();
    let [first, .., _] = points[..] else { return path };
    path.move_to(first);
    let last = points.len() - 1;
    let tangent = |index: usize| unit(points[(index + 2).min(last)] - points[index.saturating_sub(2)]);
    let mut pending = vec![(0, last)];
    while let Some((start, end)) = pending.pop() {
        let (curve, error, worst) = fit_one(&points[start..=end], tangent(start), -tangent(end));
        if error <= tolerance || end - start < 2 {
            path.curve_to(curve.p1, curve.p2, curve.p3);
        } else {
            let split = (start + worst).clamp(start + 1, end - 1);
            pending.extend([(split, end), (start, split)]);
        }
    }
    path
}

fn unit(vector: Vec2) -> Vec2 {
    vector / vector.hypot().max(1e-12)
}

/// The best curve with these tangents, its greatest distance from a point, and that point's index.
fn fit_one(points: &[Point], leaving: Vec2, arriving: Vec2) -> (CubicBez, f64, usize) {
    let mut along = vec![0.0];
    points.windows(2).for_each(|pair| along.push(along[along.len() - 1] + pair[0].distance(pair[1])));
    let length = along[along.len() - 1];
    along.iter_mut().for_each(|distance| *distance /= length);
    let mut curve = least_squares(points, &along, leaving, arriving, length);
    for _ in 0..REFINEMENTS {
        along = points.iter().map(|&point| curve.nearest(point, 0.01).t).collect();
        curve = least_squares(points, &along, leaving, arriving, length);
    }
    let errors = points.iter().zip(&along).map(|(point, &t)| point.distance(curve.eval(t)));
    let (worst, error) = errors.enumerate().max_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or_default();
    (curve, error, worst)
}

fn least_squares(points: &[Point], along: &[f64], leaving: Vec2, arriving: Vec2, length: f64) -> CubicBez {
    let (start, end) = (points[0], points[points.len() - 1]);
    let straight = CubicBez::new(start, start, end, end);
    let [mut aa, mut ab, mut bb, mut ar, mut br] = [0.0; 5];
    for (&point, &t) in points.iter().zip(along) {
        let (a, b) = (leaving * 3.0 * t * (1.0 - t).powi(2), arriving * 3.0 * t * t * (1.0 - t));
        let rest = point - straight.eval(t);
        (aa, ab, bb, ar, br) = (aa + a.dot(a), ab + a.dot(b), bb + b.dot(b), ar + a.dot(rest), br + b.dot(rest));
    }
    let determinant = aa * bb - ab * ab;
    let mut reaches = [(ar * bb - br * ab) / determinant, (br * aa - ar * ab) / determinant];
    if !reaches.iter().all(|reach| (length * 1e-3..length).contains(reach)) {
        reaches = [length / 3.0; 2];
    }
    CubicBez::new(start, start + leaving * reaches[0], end + arriving * reaches[1], end)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_wave_of_many_points_becomes_a_few_close_curves() {
        let stroke: Vec<Point> =
            (0..300).map(|x| Point::new(x.into(), (40.0 * (f64::from(x) / 40.0).sin()).round())).collect();
        let path = fit(&stroke, 2.0);
        assert!((2..=8).contains(&path.segments().count()), "{path:?}");
        for point in stroke {
            assert!(path.segments().any(|curve| curve.nearest(point, 0.01).distance_sq < 9.0), "{point:?}");
        }
    }

    #[test]
    fn a_dot_is_no_path() {
        assert!(fit(&[Point::ZERO, Point::new(0.1, 0.0)], 2.0).is_empty());
    }
}
