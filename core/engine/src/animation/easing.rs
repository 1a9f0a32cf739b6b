//! Easing functions and key splines.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use crate::choices::EasingMode;
use crate::{Object, Properties, p};

fn exponential(exponent: f64, t: f64) -> f64 {
    if exponent.abs() < 1e-12 { t } else { (exponent * t).exp_m1() / exponent.exp_m1() }
}

/// Parabolas whose widths grow by `ratio`, the last cut off at its peak.
fn bounce(bounces: f64, ratio: f64, t: f64) -> f64 {
    let ratio = if ratio <= 1.0 { 1.001 } else { ratio };
    let before = |count: f64| (1.0 - ratio.powf(count)) / (1.0 - ratio);
    let total = before(bounces) + ratio.powf(bounces) / 2.0;
    let index = (1.0 - t * total * (1.0 - ratio)).log(ratio).floor();
    let (start, end) = (before(index) / total, before(index + 1.0) / total);
    let from_peak = (t - (start + end) / 2.0) / ((end - start) / 2.0);
    ratio.powf(index - bounces) * (1.0 - from_peak * from_peak)
}

fn ease_in(function: &Object, t: f64) -> f64 {
    let at_least_zero = |prop| function.number(prop).max(0.0);
    match function.ty.platform().name {
        "BackEase" => t.powi(3) - t * at_least_zero(p::Amplitude) * (PI * t).sin(),
        "BounceEase" => bounce(at_least_zero(p::Bounces), function.number(p::Bounciness), t),
        "CircleEase" => 1.0 - (1.0 - t.clamp(0.0, 1.0).powi(2)).sqrt(),
        "ElasticEase" => {
            exponential(at_least_zero(p::Springiness), t)
                * ((TAU * at_least_zero(p::Oscillations) + FRAC_PI_2) * t).sin()
        }
        "ExponentialEase" => exponential(function.number(p::Exponent), t),
        "PowerEase" => t.powf(at_least_zero(p::Power)),
        "QuadraticEase" => t.powi(2),
        "CubicEase" => t.powi(3),
        "QuarticEase" => t.powi(4),
        "QuinticEase" => t.powi(5),
        "SineEase" => 1.0 - (FRAC_PI_2 * (1.0 - t)).sin(),
        _ => t,
    }
}

/// The progress that an easing function gives at `t`, from 0 to 1.
pub fn ease(function: &Object, t: f64) -> f64 {
    let eased = match function.choice(p::EasingMode) {
        EasingMode::EaseIn => ease_in(function, t),
        EasingMode::EaseInOut if t < 0.5 => ease_in(function, 2.0 * t) / 2.0,
        EasingMode::EaseInOut => 1.0 - ease_in(function, 2.0 * (1.0 - t)) / 2.0,
        EasingMode::EaseOut => 1.0 - ease_in(function, 1.0 - t),
    };
    if eased.is_finite() { eased } else { t }
}

/// The progress that a KeySpline with these two control points gives at `t`.
pub fn spline([x1, y1, x2, y2]: [f64; 4], t: f64) -> f64 {
    let curve = |first: f64, second: f64, u: f64| 3.0 * u * (1.0 - u) * ((1.0 - u) * first + u * second) + u.powi(3);
    let (mut low, mut high) = (0.0, 1.0);
    for _ in 0..48 {
        let middle = (low + high) / 2.0;
        *(if curve(x1.clamp(0.0, 1.0), x2.clamp(0.0, 1.0), middle) < t { &mut low } else { &mut high }) = middle;
    }
    if t <= 0.0 || t >= 1.0 { t.clamp(0.0, 1.0) } else { curve(y1, y2, low) }
}
