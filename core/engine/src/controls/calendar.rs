//! Calendar and DatePicker.

use std::ops::RangeInclusive;

use super::date::{Date, Month};
use super::{Control, Family};
use crate::choices::{CalendarMode, Choice, DatePickerFormat, DayOfWeek, Visibility};
use crate::visuals::Draft;
use crate::{Key, Object, Properties, Value, Visual, VisualId, p};

pub(super) const CONTROLS: Family = &[
    ("CalendarItem", &CalendarItem),
    ("CalendarButton", &CalendarButton),
    ("DatePicker", &DatePicker),
    ("DatePickerTextBox", &DatePickerTextBox),
];

/// What a calendar shows at one time: a month, a year or a decade.
struct Sheet {
    calendar: VisualId,
    mode: CalendarMode,
    month: Month,
    selected: Option<Date>,
    earliest: Option<Date>,
    latest: Option<Date>,
}

impl Sheet {
    fn of(item: VisualId, part: &mut Draft) -> Self {
        let calendar = part.visuals[item].templated_parent().unwrap_or(item);
        let [shown, selected, earliest, latest] =
            [p::DisplayDate, p::SelectedDate, p::DisplayDateStart, p::DisplayDateEnd]
                .map(|prop| Date::of(&part.read(calendar, prop)));
        let shown = shown.or(selected).unwrap_or_else(Date::today);
        let shown =
            earliest.filter(|earliest| shown < *earliest).or(latest.filter(|latest| shown > *latest)).unwrap_or(shown);
        let mode = part.read(calendar, p::DisplayMode).choice();
        Self { calendar, mode, month: shown.month(), selected, earliest, latest }
    }

    /// Its first month, and the first of the next sheet.
    fn span(&self) -> (Month, Month) {
        let january = |year| Month { year, number: 1 };
        let decade = self.month.year / 10 * 10;
        match self.mode {
            CalendarMode::Month => (self.month, self.month.plus(1)),
            CalendarMode::Year => (january(self.month.year), january(self.month.year + 1)),
            CalendarMode::Decade => (january(decade), january(decade + 10)),
        }
    }

    fn title(&self) -> String {
        let year = self.span().0.year;
        match self.mode {
            CalendarMode::Month => format!("{} {year}", self.month.name()),
            CalendarMode::Year => year.to_string(),
            CalendarMode::Decade => format!("{year}-{}", year + 9),
        }
    }

    /// Whether any of these days may be shown.
    fn allows(&self, days: RangeInclusive<Date>) -> bool {
        self.earliest.is_none_or(|earliest| earliest <= *days.end())
            && self.latest.is_none_or(|latest| latest >= *days.start())
    }

    /// A row of titles, and six weeks.
    fn days(&self, part: &mut Draft) -> Vec<Object> {
        let keys = ["CalendarItem.DayTitleTemplateResourceKey", "DayTitleTemplate"];
        let template = keys.into_iter().find_map(|key| part.look_up(&Key::name(key))).unwrap_or_default();
        let title =
            Object::of("ContentPresenter").with(p::Content, Value::text("")).with_some(p::ContentTemplate, &template);
        let button =
            Object::of("CalendarDayButton").with_some(p::Style, &part.read(self.calendar, p::CalendarDayButtonStyle));
        // The view that is not in use still takes its room, with nothing written in it.
        if self.mode != CalendarMode::Month {
            return [vec![title; 7], vec![button; 42]].concat();
        }
        let week_start = part.read(self.calendar, p::FirstDayOfWeek).choice::<DayOfWeek>();
        // At least one day of the month before is shown.
        let first = self.month.first_day();
        let start = first.plus(-((first.weekday() as i64 - week_start as i64 - 1).rem_euclid(7) + 1));
        let today = part.read(self.calendar, p::IsTodayHighlighted).is_true().then(Date::today);
        let blackouts: Vec<_> =
            part.read(self.calendar, p::BlackoutDates).objects().filter_map(|it| days_of(it)).collect();
        let titles =
            (0..7).map(|day| title.clone().with(p::Content, Value::text(&start.plus(day).weekday().word()[..2])));
        let days = (0..42).map(|day| start.plus(day)).map(|date| {
            let day = button
                .clone()
                .with(p::Content, Value::Number(date.day_of_month() as f64))
                .with(p::IsInactive, Value::Bool(date.month() != self.month))
                .with(p::IsToday, Value::Bool(Some(date) == today))
                .with(p::IsSelected, Value::Bool(Some(date) == self.selected))
                .with(p::IsBlackedOut, Value::Bool(blackouts.iter().any(|range| range.contains(&date))));
            self.hidden_unless_allowed(day, date..=date)
        });
        titles.chain(days).collect()
    }

    /// The months of a year, or the years of a decade with one more at each end.
    fn periods(&self, part: &mut Draft) -> Vec<Object> {
        let button =
            Object::of("CalendarButton").with_some(p::Style, &part.read(self.calendar, p::CalendarButtonStyle));
        let (first, next) = self.span();
        let (start, months) = match self.mode {
            CalendarMode::Month => return vec![button; 12],
            CalendarMode::Year => (first, 1),
            CalendarMode::Decade => (first.plus(-12), 12),
        };
        let periods = (0..12).map(|index| start.plus(index * months)).map(|from| {
            let text = if months == 1 { from.name()[..3].to_owned() } else { from.year.to_string() };
            let period = button
                .clone()
                .with(p::Content, Value::text(&text))
                .with(p::IsInactive, Value::Bool(!(first..next).contains(&from)))
                .with(p::HasSelectedDays, Value::Bool((from..from.plus(months)).contains(&self.month)));
            self.hidden_unless_allowed(period, from.first_day()..=from.plus(months).first_day().plus(-1))
        });
        periods.collect()
    }

    fn hidden_unless_allowed(&self, button: Object, days: RangeInclusive<Date>) -> Object {
        if self.allows(days) { button } else { button.with(p::Visibility, Visibility::Hidden.into()) }
    }
}

fn days_of(range: &Object) -> Option<RangeInclusive<Date>> {
    let start = Date::of(range.get(p::Start))?;
    Some(start..=Date::of(range.get(p::End)).unwrap_or(start))
}

fn fill_grid(grid: &mut Draft, cells: Vec<Object>, columns: usize) {
    let placed = cells.into_iter().enumerate().map(|(index, cell)| {
        cell.with(p::GridRow, Value::Number((index / columns) as f64))
            .with(p::GridColumn, Value::Number((index % columns) as f64))
            .into()
    });
    grid.derive(p::Children, Value::List(placed.collect()));
}

fn disable_if(button: &mut Draft, is_useless: bool) {
    if is_useless {
        button.derive(p::IsEnabled, Value::Bool(false));
    }
}

struct CalendarItem;

impl Control for CalendarItem {
    fn derive_part(&self, host: VisualId, part: &mut Draft) {
        let Some(written) = part.visual.name() else { return };
        // Silverlight's parts have no prefix, and there it is code that hides the view that is not in use.
        let name = written.trim_start_matches("PART_");
        let sheet = Sheet::of(host, part);
        let unused = if sheet.mode == CalendarMode::Month { "YearView" } else { "MonthView" };
        if written == unused {
            part.derive(p::Visibility, Visibility::Hidden.into());
        }
        let (first, next) = sheet.span();
        match name {
            "MonthView" => {
                let days = sheet.days(part);
                fill_grid(part, days, 7);
            }
            "YearView" => {
                let periods = sheet.periods(part);
                fill_grid(part, periods, 4);
            }
            "HeaderButton" => {
                part.derive(p::Content, Value::text(&sheet.title()));
                disable_if(part, sheet.mode == CalendarMode::Decade);
            }
            "PreviousButton" => disable_if(part, sheet.earliest.is_some_and(|earliest| earliest >= first.first_day())),
            "NextButton" => disable_if(part, sheet.latest.is_some_and(|latest| latest < next.first_day())),
            _ => {}
        }
    }
}

struct CalendarButton;

impl Control for CalendarButton {
    fn states(&self, own: &Visual, names: &mut Vec<String>) {
        names.push(if own.flag(p::IsInactive) { "Inactive" } else { "Active" }.into());
        names.push(if own.flag(p::IsToday) { "Today" } else { "RegularDay" }.into());
        names.push(if own.flag(p::IsBlackedOut) { "BlackoutDay" } else { "NormalDay" }.into());
        if own.flag(p::HasSelectedDays) {
            names.push("Selected".into());
        }
    }
}

struct DatePicker;

impl Control for DatePicker {
    fn derive_part(&self, host: VisualId, part: &mut Draft) {
        if part.visual.name() != Some("PART_TextBox") {
            return;
        }
        let written = [p::SelectedDate, p::Text].map(|prop| part.read(host, prop));
        let Some(shown) = written.into_iter().find(|text| !text.display_text().is_empty()) else {
            return part.derive(p::Watermark, Value::text("Select a date"));
        };
        // The format's default is Long, but every picker starts out by setting it to Short.
        let is_long = part.read(host, p::SelectedDateFormat).as_choice() == Some(DatePickerFormat::Long)
            && part.visuals[host].setting(p::SelectedDateFormat).is_some();
        let text = Date::of(&shown).map(|date| if is_long { date.long_text() } else { date.short_text() });
        part.derive(p::Text, text.map_or(shown, |text| Value::text(&text)));
        // It is not seen behind a date, but it sets the picker's least width.
        part.derive(p::Watermark, Value::text("<Enter text here>"));
    }
}

struct DatePickerTextBox;

impl Control for DatePickerTextBox {
    fn derive_part(&self, host: VisualId, part: &mut Draft) {
        if !matches!(part.visual.name(), Some("PART_Watermark" | "Watermark")) {
            return;
        }
        // A library's template may leave it to code to hide the watermark behind text.
        let is_built_in = part.visual.object.origin.is_some_and(|origin| origin.file.is_theme());
        if is_built_in || part.read(host, p::Text).display_text().is_empty() {
            part.copy(host, p::Watermark, p::Content);
        }
    }

    fn states(&self, own: &Visual, names: &mut Vec<String>) {
        names.push(if own.word(p::Text).is_empty() { "Watermarked" } else { "Unwatermarked" }.into());
    }
}
