//! Times: where they lie on screen, what they snap to, and how they are written.

use egui::Rangef;

/// The room before time zero, in screen points.
const LEAD: f32 = 14.0;
/// The least and the most that the ruler shows, in seconds.
const LENGTHS: [f64; 2] = [0.05, 7200.0];
/// No time is later than a day.
pub(crate) const LATEST: f64 = 86_400.0;

/// The stretch of time that is in view.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Scale {
    pub across: Rangef,
    start: f64,
    length: f64,
}

impl Default for Scale {
    fn default() -> Self {
        Self { across: Rangef::new(0.0, 100.0), start: 0.0, length: 2.0 }
    }
}

impl Scale {
    pub fn points_per_second(&self) -> f64 {
        f64::from((self.across.span() - LEAD).max(1.0)) / self.length
    }

    pub fn x(&self, time: f64) -> f32 {
        self.across.min + LEAD + ((time - self.start) * self.points_per_second()).clamp(-1e5, 1e5) as f32
    }

    pub fn time(&self, x: f32) -> f64 {
        self.start + f64::from(x - self.across.min - LEAD) / self.points_per_second()
    }

    /// Shows everything up to `end`, with room to go on.
    pub fn fit(&mut self, end: f64) {
        (self.start, self.length) = (0.0, (end * 1.15).clamp(2.1, LENGTHS[1]));
    }

    pub fn scroll(&mut self, points: f32) {
        self.start = (self.start - f64::from(points) / self.points_per_second()).clamp(0.0, LATEST);
    }

    /// Keeps the time under `x` there.
    pub fn zoom(&mut self, factor: f64, x: f32) {
        let time = self.time(x).max(0.0);
        self.length = (self.length / factor).clamp(LENGTHS[0], LENGTHS[1]);
        self.start = (self.start + time - self.time(x)).max(0.0);
    }

    pub fn reveal(&mut self, time: f64) {
        if !(self.start..=self.start + self.length).contains(&time) {
            self.start = if time < self.length { 0.0 } else { time - self.length * 0.1 };
        }
    }

    /// The seconds between labels, and how many ticks each is divided into.
    pub fn step(&self) -> (f64, u32) {
        let least = 72.0 / self.points_per_second();
        let decade = 10f64.powf(least.log10().floor());
        let steps = [(1.0, 5), (2.0, 2), (5.0, 5)].map(|(multiple, ticks)| (multiple * decade, ticks));
        steps.into_iter().find(|(step, _)| *step >= least).unwrap_or((10.0 * decade, 5))
    }
}

/// How many places a second has for keys and the playhead. With none, any millisecond will do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Snap(pub Option<u32>);

impl Snap {
    pub const ALL: [Self; 9] = [
        Self(None),
        Self(Some(5)),
        Self(Some(10)),
        Self(Some(20)),
        Self(Some(24)),
        Self(Some(25)),
        Self(Some(30)),
        Self(Some(60)),
        Self(Some(100)),
    ];

    pub fn apply(self, time: f64) -> f64 {
        let rate = f64::from(self.0.unwrap_or(1000));
        to_millisecond((time.clamp(0.0, LATEST) * rate).round() / rate)
    }

    /// One frame.
    pub fn step(self) -> f64 {
        1.0 / f64::from(self.0.unwrap_or(100))
    }

    pub fn label(self) -> String {
        self.0.map_or("No snap".into(), |rate| format!("Snap {rate}/s"))
    }
}

impl Default for Snap {
    fn default() -> Self {
        Self(Some(10))
    }
}

pub(crate) fn to_millisecond(time: f64) -> f64 {
    (time * 1000.0).round() / 1000.0
}

/// `0:01.50`, with a third decimal only where it counts.
pub(crate) fn clock_text(time: f64) -> String {
    let millis = (time * 1000.0).round() as u64;
    let text = format!("{}:{:02}.{:03}", millis / 60_000, millis / 1000 % 60, millis % 1000);
    text.strip_suffix('0').unwrap_or(&text).to_owned()
}

/// Reads `1.5`, `1.5 s`, `1500 ms`, `0:01.5` or `0:0:1.5`.
pub(crate) fn parse_time(text: &str) -> Result<f64, String> {
    let text = text.trim();
    let (digits, unit) = text.strip_suffix("ms").map_or((text.trim_end_matches('s'), 1.0), |digits| (digits, 0.001));
    let add = |sum: f64, part: &str| Some(sum * 60.0 + part.trim().parse::<f64>().ok().filter(|part| *part >= 0.0)?);
    let seconds = digits.splitn(3, ':').try_fold(0.0, add).map(|number| to_millisecond(number * unit));
    seconds
        .filter(|seconds| *seconds <= LATEST)
        .ok_or_else(|| "Type a time of up to a day, such as 1.5, 250 ms or 1:30.".into())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn times_are_read_in_every_usual_form() {
        for (text, seconds) in [("1.5", 1.5), ("2 s", 2.0), ("250ms", 0.25), ("1:30", 90.0), ("0:0:0.8", 0.8)] {
            assert_eq!(parse_time(text), Ok(seconds), "{text}");
        }
        for text in ["", "soon", "-1", "NaN", "inf", "1:2:3:4", "1e9"] {
            assert!(parse_time(text).is_err(), "{text}");
        }
        assert_eq!([0.8, 61.042, 59.9999].map(clock_text), ["0:00.80", "1:01.042", "1:00.00"]);
    }

    #[test]
    fn zooming_keeps_the_time_under_the_pointer() {
        let mut scale = Scale { across: Rangef::new(200.0, 1000.0), ..Scale::default() };
        let before = scale.time(700.0);
        scale.zoom(3.0, 700.0);
        assert!((scale.time(700.0) - before).abs() < 1e-6);
        assert!(scale.x(before + 1.0) > 1700.0);
    }
}
