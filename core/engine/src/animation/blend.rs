//! Arithmetic on the values that can be animated.

use kurbo::{Point, Rect, Size};
use xamlet_render::Color;

use crate::value::{from_scrgb, to_scrgb};
use crate::{Dialect, Thickness, Value};

/// WPF mixes colours in linear light, and the other platforms as they are written.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Mixer(pub Dialect);

impl Mixer {
    fn parts(self, value: &Value) -> Option<[f64; 4]> {
        Some(match value {
            Value::Number(number) if number.is_nan() => return None,
            Value::Number(number) => [*number, 0.0, 0.0, 0.0],
            Value::Point(point) => [point.x, point.y, 0.0, 0.0],
            Value::Size(size) => [size.width, size.height, 0.0, 0.0],
            Value::Rect(rect) => [rect.x0, rect.y0, rect.x1, rect.y1],
            Value::Thickness(thickness) => thickness.sides(),
            Value::Color(color) if self.0.platform().drawing.has_linear_colors => to_scrgb(*color),
            Value::Color(color) => [color.a, color.r, color.g, color.b].map(f64::from),
            _ => return None,
        })
    }

    /// The sum of values of one type, each times its weight.
    pub fn sum(self, terms: &[(&Value, f64)]) -> Option<Value> {
        let (first, mut total) = (terms.first()?.0, [0.0; 4]);
        for (value, weight) in terms {
            if std::mem::discriminant(*value) != std::mem::discriminant(first) {
                return None;
            }
            let parts = self.parts(value)?;
            total.iter_mut().zip(parts).for_each(|(total, part)| *total += part * weight);
        }
        let [a, b, c, d] = Some(total).filter(|total| total.iter().all(|part| part.is_finite()))?;
        Some(match first {
            Value::Point(_) => Value::Point(Point::new(a, b)),
            Value::Size(_) => Value::Size(Size::new(a, b)),
            Value::Rect(_) => Value::Rect(Rect::new(a, b, c, d)),
            Value::Thickness(_) => Value::Thickness(Thickness::new(a, b, c, d)),
            Value::Color(_) if self.0.platform().drawing.has_linear_colors => Value::Color(from_scrgb(a, b, c, d)),
            Value::Color(_) => {
                Value::Color(Color::rgba(b.round() as u8, c.round() as u8, d.round() as u8, a.round() as u8))
            }
            _ => Value::Number(a),
        })
    }

    /// What cannot be mixed changes at the end.
    pub fn between(self, from: &Value, to: &Value, share: f64) -> Value {
        let is_auto = matches!(from, Value::Number(number) if number.is_nan());
        self.sum(&[(from, 1.0 - share), (to, share)])
            .unwrap_or_else(|| if share >= 1.0 || is_auto { to.clone() } else { from.clone() })
    }

    pub fn distance(self, from: &Value, to: &Value) -> f64 {
        let both = self.parts(from).zip(self.parts(to));
        both.map_or(1.0, |(from, to)| from.iter().zip(to).map(|(a, b)| (a - b).powi(2)).sum::<f64>().sqrt())
    }
}
