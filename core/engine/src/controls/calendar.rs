//! Calendar and DatePicker.

use std::time::{SystemTime, UNIX_EPOCH};

use super::{Control, Family};
use crate::choices::{Choice, DayOfWeek, HorizontalAlignment};
use crate::visuals::Draft;
use crate::{Object, Properties, Value, Visual, VisualId, p};

pub(super) const CONTROLS: Family =
    &[("CalendarItem", &CalendarItem), ("CalendarButton", &CalendarButton), ("DatePicker", &DatePicker)];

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

struct CalendarItem;

impl Control for CalendarItem {
    fn derive_part(&self, host: VisualId, part: &mut Draft) {
        match part.visual.name() {
            Some("PART_MonthView") => derive_month(host, part, true),
            Some("PART_HeaderButton") => derive_month(host, part, false),
            _ => {}
        }
    }
}

/// Fills the grid of days or, if `is_grid` is false, the heading.
fn derive_month(item: VisualId, part: &mut Draft, is_grid: bool) {
    let calendar = part.visuals[item].templated_parent().unwrap_or(item);
    let today = SystemTime::now().duration_since(UNIX_EPOCH).map_or(0, |since| since.as_secs() as i64 / 86_400);
    let selected = parse(&part.read(calendar, p::SelectedDate).display_text());
    let (year, month) =
        month_of(parse(&part.read(calendar, p::DisplayDate).display_text()).or(selected).unwrap_or(today));
    if !is_grid {
        return part.derive(p::Content, Value::text(&format!("{} {year}", MONTHS[month as usize - 1])));
    }
    let week_start = part.read(calendar, p::FirstDayOfWeek).choice::<DayOfWeek>() as usize;
    let first = day_number(year, month, 1);
    // At least one day of the month before is shown. Day 0 was a Thursday.
    let start = first - ((first + 3 - week_start as i64).rem_euclid(7) + 1);
    let cell = |object: Object, index: usize| {
        object
            .with(p::GridRow, Value::Number((index / 7) as f64))
            .with(p::GridColumn, Value::Number((index % 7) as f64))
    };
    let titles = (0..7).map(|column| {
        let title =
            Object::of("TextBlock").with(p::Text, Value::text(&DayOfWeek::ALL[(week_start + column) % 7].word()[..2]));
        title
            .with(p::FontWeight, Value::Number(700.0))
            .with(p::FontSize, Value::Number(9.5))
            .with(p::HorizontalAlignment, HorizontalAlignment::Center.into())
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
    part.derive(
        p::Children,
        Value::List(titles.chain(days).enumerate().map(|(index, object)| cell(object, index).into()).collect()),
    );
}

struct CalendarButton;

impl Control for CalendarButton {
    fn states(&self, own: &Visual, names: &mut Vec<String>) {
        names.push(if own.flag(p::IsInactive) { "Inactive" } else { "Active" }.into());
        names.push(if own.flag(p::IsToday) { "Today" } else { "RegularDay" }.into());
    }
}

struct DatePicker;

impl Control for DatePicker {
    fn derive_part(&self, host: VisualId, part: &mut Draft) {
        if part.visual.name() != Some("PART_TextBox") {
            return;
        }
        let written = [p::SelectedDate, p::Text].map(|prop| part.read(host, prop));
        let shown = written.into_iter().find(|text| !text.display_text().is_empty());
        let has_own_watermark = part.visual.object.origin.is_some_and(|origin| !origin.file.is_theme());
        part.derive(p::Text, shown.unwrap_or(Value::text(if has_own_watermark { "" } else { "Select a date" })));
    }
}
