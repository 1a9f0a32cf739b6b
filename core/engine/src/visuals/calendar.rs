//! The days that a calendar fills its month with.

use std::time::{SystemTime, UNIX_EPOCH};

use super::{Draft, VisualId};
use crate::{Object, Value, p};

const MONTHS: [&str; 12] = [
    "January",
    "February",
    "March",
    "April",
    "May",
    "June",
    "July",
    "August",
    "September",
    "October",
    "November",
    "December",
];
const WEEKDAYS: [&str; 7] = ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"];

/// Days since 1 January 1970. Years are counted from March, which puts the leap day last.
fn day_number(year: i64, month: i64, day: i64) -> i64 {
    let (year, month) = if month <= 2 { (year - 1, month + 9) } else { (year, month - 3) };
    year * 365 + year / 4 - year / 100 + year / 400 + (153 * month + 2) / 5 + day - 719_469
}

/// The year and the month.
fn month_of(number: i64) -> (i64, i64) {
    let months = (1970 + number / 366 - 2..).flat_map(|year| (1..=12).map(move |month| (year, month)));
    months.take_while(|&(year, month)| day_number(year, month, 1) <= number).last().unwrap_or((1970, 1))
}

/// `3/15/2009` or `2009-03-15`.
fn parse(text: &str) -> Option<i64> {
    let parts: Vec<i64> =
        text.split(['/', '-', 'T', ' ']).take(3).map(|part| part.parse().ok()).collect::<Option<_>>()?;
    let [a, b, c] = parts.try_into().ok()?;
    let (year, month, day) = if a > 31 { (a, b, c) } else { (c, a, b) };
    ((1900..3000).contains(&year) && (1..=12).contains(&month) && (1..=31).contains(&day))
        .then(|| day_number(year, month, day))
}

impl Draft<'_> {
    /// Fills the grid of days or, if `is_grid` is false, the heading.
    pub(super) fn derive_month(&mut self, item: VisualId, is_grid: bool) {
        let calendar = self.visuals[item].templated_parent().unwrap_or(item);
        let today = SystemTime::now().duration_since(UNIX_EPOCH).map_or(0, |since| since.as_secs() as i64 / 86_400);
        let selected = parse(&self.read(calendar, p::SelectedDate).display_text());
        let (year, month) =
            month_of(parse(&self.read(calendar, p::DisplayDate).display_text()).or(selected).unwrap_or(today));
        if !is_grid {
            return self.derive(p::Content, Value::text(&format!("{} {year}", MONTHS[month as usize - 1])));
        }
        let week_start = self.read(calendar, p::FirstDayOfWeek);
        let week_start = WEEKDAYS.iter().position(|day| week_start.as_str() == Some(day)).unwrap_or(0);
        let first = day_number(year, month, 1);
        // At least one day of the month before is shown. Day 0 was a Thursday.
        let start = first - ((first + 3 - week_start as i64).rem_euclid(7) + 1);
        let cell = |object: Object, index: usize| {
            object
                .with(p::GridRow, Value::Number((index / 7) as f64))
                .with(p::GridColumn, Value::Number((index % 7) as f64))
        };
        let titles = (0..7).map(|column| {
            let title = Object::of("TextBlock").with(p::Text, Value::text(&WEEKDAYS[(week_start + column) % 7][..2]));
            title
                .with(p::FontWeight, Value::Enum("Bold"))
                .with(p::FontSize, Value::Number(9.5))
                .with(p::HorizontalAlignment, Value::Enum("Center"))
                .with(p::Margin, Value::Thickness(crate::Thickness::new(0.0, 6.0, 0.0, 6.0)))
        });
        let days = (start..start + 42).map(|number| {
            let (its_year, its_month) = month_of(number);
            Object::of("CalendarDayButton")
                .with(p::Content, Value::Number((number - day_number(its_year, its_month, 0)) as f64))
                .with(p::IsInactive, Value::Bool(its_month != month))
                .with(p::IsToday, Value::Bool(number == today))
                .with(p::IsSelected, Value::Bool(Some(number) == selected))
        });
        self.derive(
            p::Children,
            Value::List(titles.chain(days).enumerate().map(|(index, object)| cell(object, index).into()).collect()),
        );
    }
}
