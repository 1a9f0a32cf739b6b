//! The path mini-language: `M0,0 L10,10 Z`.

use std::fmt;
use std::sync::Arc;

use kurbo::{BezPath, PathEl, Point, SvgArc, Vec2};
use xamlet_render::FillRule;

use super::{ValueError, format_number};

/// A geometry flattened to one path.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Outline {
    pub path: Arc<BezPath>,
    pub rule: FillRule,
}

impl Outline {
    pub fn new(path: BezPath, rule: FillRule) -> Self {
        Self { path: Arc::new(path), rule }
    }

    pub fn parse(text: &str) -> Result<Self, ValueError> {
        let mut reader = Reader { bytes: text.as_bytes(), at: 0 };
        reader.outline().ok_or_else(|| {
            let at = text.floor_char_boundary(reader.at);
            let found: String = text[at..].chars().take(12).collect();
            ValueError(match found.is_empty() {
                true => "the path data ends before its last command is complete".into(),
                false => {
                    format!("the path data is not valid at character {}: \"{found}\"", text[..at].chars().count() + 1)
                }
            })
        })
    }
}

impl fmt::Display for Outline {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let mut words = Vec::from_iter((self.rule == FillRule::NonZero).then(|| "F1".to_owned()));
        for element in self.path.elements() {
            let (letter, points) = match *element {
                PathEl::MoveTo(to) => ('M', vec![to]),
                PathEl::LineTo(to) => ('L', vec![to]),
                PathEl::QuadTo(control, to) => ('Q', vec![control, to]),
                PathEl::CurveTo(first, second, to) => ('C', vec![first, second, to]),
                PathEl::ClosePath => ('Z', vec![]),
            };
            let points: Vec<_> =
                points.iter().map(|at| format!("{},{}", format_number(at.x), format_number(at.y))).collect();
            words.push(format!("{letter}{}", points.join(" ")));
        }
        formatter.write_str(&words.join(" "))
    }
}

/// Adds an elliptical arc, or a line where the radii leave no room for one.
pub(crate) fn append_arc(path: &mut BezPath, arc: SvgArc) {
    let arc = SvgArc { radii: Vec2::new(arc.radii.x.abs(), arc.radii.y.abs()), ..arc };
    // WPF's own limits: it works in single precision, and takes a millionth of the chord for nothing.
    const FUZZ: f64 = 1e-6;
    let single = |point: kurbo::Point| kurbo::Point::new(f64::from(point.x as f32), f64::from(point.y as f32));
    let half_chord = single(arc.from).distance(single(arc.to)) / 2.0;
    if half_chord < FUZZ || arc.radii.x.min(arc.radii.y) <= half_chord * FUZZ {
        return path.line_to(arc.to);
    }
    match kurbo::Arc::from_svg_arc(&arc).filter(|curve| curve.radii.is_finite() && curve.sweep_angle.is_finite()) {
        Some(curve) => {
            path.extend(curve.append_iter(curve.radii.x.max(curve.radii.y) * 1e-5));
            // Rounding must not leave a gap before the next segment.
            if let Some(PathEl::CurveTo(_, _, end)) = path.elements_mut().last_mut() {
                *end = arc.to;
            }
        }
        None => path.line_to(arc.to),
    }
}

struct Reader<'t> {
    bytes: &'t [u8],
    at: usize,
}

impl Reader<'_> {
    fn peek(&mut self) -> Option<u8> {
        while self.bytes.get(self.at).is_some_and(|byte| byte.is_ascii_whitespace() || *byte == b',') {
            self.at += 1;
        }
        self.bytes.get(self.at).copied()
    }

    fn eat(&mut self, accepts: impl Fn(u8) -> bool) -> bool {
        let found = self.bytes.get(self.at).is_some_and(|byte| accepts(*byte));
        self.at += usize::from(found);
        found
    }

    fn number(&mut self) -> Option<f64> {
        self.peek()?;
        let start = self.at;
        self.eat(|byte| matches!(byte, b'+' | b'-'));
        while self.eat(|byte| byte.is_ascii_digit()) {}
        self.eat(|byte| byte == b'.');
        while self.eat(|byte| byte.is_ascii_digit()) {}
        if self.eat(|byte| matches!(byte, b'e' | b'E')) {
            self.eat(|byte| matches!(byte, b'+' | b'-'));
            while self.eat(|byte| byte.is_ascii_digit()) {}
        }
        let number =
            std::str::from_utf8(&self.bytes[start..self.at]).ok()?.parse().ok().filter(|n: &f64| n.is_finite());
        if number.is_none() {
            self.at = start;
        }
        number
    }

    fn flag(&mut self) -> Option<bool> {
        let digit = self.peek().filter(|digit| matches!(digit, b'0' | b'1'))?;
        self.at += 1;
        Some(digit == b'1')
    }

    fn point(&mut self, origin: Vec2) -> Option<Point> {
        Some(Point::new(self.number()?, self.number()?) + origin)
    }

    fn outline(&mut self) -> Option<Outline> {
        let mut rule = FillRule::EvenOdd;
        if matches!(self.peek(), Some(b'F' | b'f')) {
            self.at += 1;
            rule = if self.flag()? { FillRule::NonZero } else { FillRule::EvenOdd };
        }
        let mut path = BezPath::new();
        let (mut current, mut start, mut command) = (Point::ZERO, Point::ZERO, 0u8);
        // An arc is stored as curves, but a smooth curve does not continue it.
        let mut follows_arc = false;
        while let Some(next) = self.peek() {
            if next.is_ascii_alphabetic() {
                if !b"MLHVCSQTAZ".contains(&next.to_ascii_uppercase()) || (command == 0 && !matches!(next, b'M' | b'm'))
                {
                    return None;
                }
                command = next;
                self.at += 1;
            } else if matches!(command, 0 | b'Z' | b'z') {
                return None;
            }
            let origin = if command.is_ascii_lowercase() { current.to_vec2() } else { Vec2::ZERO };
            let previous = path.elements().last().copied();
            let letter = command.to_ascii_uppercase();
            if previous == Some(PathEl::ClosePath) && letter != b'M' {
                if letter == b'Z' {
                    continue;
                }
                path.move_to(start);
            }
            let mirrored = |control: Point| current + (current - control);
            match (letter, previous) {
                (b'M', _) => {
                    start = self.point(origin)?;
                    path.move_to(start);
                    // More points after a move are lines.
                    command -= b'M' - b'L';
                }
                (b'L', _) => path.line_to(self.point(origin)?),
                (b'H', _) => path.line_to((self.number()? + origin.x, current.y)),
                (b'V', _) => path.line_to((current.x, self.number()? + origin.y)),
                (b'C', _) => path.curve_to(self.point(origin)?, self.point(origin)?, self.point(origin)?),
                (b'S', Some(PathEl::CurveTo(_, control, _))) if !follows_arc => {
                    path.curve_to(mirrored(control), self.point(origin)?, self.point(origin)?)
                }
                (b'S', _) => path.curve_to(current, self.point(origin)?, self.point(origin)?),
                (b'Q', _) => path.quad_to(self.point(origin)?, self.point(origin)?),
                (b'T', Some(PathEl::QuadTo(control, _))) => path.quad_to(mirrored(control), self.point(origin)?),
                (b'T', _) => path.quad_to(current, self.point(origin)?),
                (b'A', _) => {
                    let (radii, x_rotation) = (self.point(Vec2::ZERO)?.to_vec2(), self.number()?.to_radians());
                    let (large_arc, sweep, to) = (self.flag()?, self.flag()?, self.point(origin)?);
                    append_arc(&mut path, SvgArc { from: current, to, radii, x_rotation, large_arc, sweep });
                }
                _ => path.close_path(),
            }
            follows_arc = letter == b'A';
            current = path.elements().last().and_then(PathEl::end_point).unwrap_or(start);
        }
        Some(Outline::new(path, rule))
    }
}
