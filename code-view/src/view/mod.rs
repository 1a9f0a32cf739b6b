//! The editor's state, and one frame of it.

mod commands;
mod completion;
mod find_bar;
mod hover;
mod keyboard;
mod paint;
mod pointer;
mod swatches;

use egui::{Id, Pos2, Rect, Response, Role, ScrollArea, Sense, Ui, Vec2, WidgetInfo, pos2, vec2};
use xamlet_syntax::{Position, Span, TextEdit};
use xamlet_widgets::code_font;

pub use self::commands::Command;
use crate::text::buffer::Buffer;
use crate::text::highlight::Highlighter;
use crate::text::rows::Rows;
use crate::text::selection::{Plan, Selection};
use crate::{Language, Site};

/// The document as it stands this frame.
pub struct Source<'a> {
    pub text: &'a str,
    /// Differs whenever the text does.
    pub revision: u64,
    pub marks: &'a [Mark],
    /// The elements selected in the designer, whose lines are tinted.
    pub selected: &'a [Span],
    pub language: &'a dyn Language,
}

/// A problem, drawn as a squiggle.
#[derive(Clone, Debug, PartialEq)]
pub struct Mark {
    pub span: Span,
    pub severity: Severity,
    pub message: String,
    pub fixes: Vec<Fix>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    Error,
    Warning,
    Note,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Fix {
    pub title: String,
    pub edit: TextEdit,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Options {
    pub font_size: f32,
    pub word_wrap: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self { font_size: 12.5, word_wrap: false }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Event {
    /// Edits to apply one after the other.
    Edited {
        edits: Vec<TextEdit>,
        kind: EditKind,
    },
    /// The user put the caret here.
    CaretMoved(usize),
    GoToDefinition(Box<Site>),
    /// Why a command did nothing.
    Refused(String),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EditKind {
    /// May share an undo step with the typing before it.
    Typing,
    /// An undo step of its own.
    Command,
}

pub struct Output {
    pub events: Vec<Event>,
    /// The text area, for a context menu or a drop.
    pub response: Response,
}

/// The editor of one document.
pub struct CodeView {
    id: Id,
    buffer: Buffer,
    revision: Option<u64>,
    selection: Selection,
    /// The column that moving up and down aims for.
    goal_column: Option<usize>,
    rows: Rows,
    highlighter: Highlighter,
    grid: Grid,
    /// The widest row seen so far, in columns: measuring them all would cost as much as the file is long.
    widest: usize,
    scroll_to: Option<ScrollTarget>,
    /// Text that changed from outside, and when.
    flash: Option<(Span, f64)>,
    /// What an input method is composing.
    composition: String,
    drag: Option<pointer::Drag>,
    twins: paint::TwinCache,
    completion: Option<completion::List>,
    hover: Option<hover::Hover>,
    picker: Option<swatches::Picker>,
    bar: find_bar::Bar,
    wants_focus: bool,
    /// Esc was the last key, so Tab goes on to the next control.
    lets_tab_go: bool,
    queued: Vec<Command>,
    events: Vec<Event>,
}

#[derive(Clone, Copy)]
struct ScrollTarget {
    offset: usize,
    /// Puts a far place in the middle of the view, not at its edge.
    is_jump: bool,
}

/// Where the character grid lies on screen.
#[derive(Clone, Copy)]
struct Grid {
    /// The visible area, gutter included.
    view: Rect,
    gutter: f32,
    cell: Vec2,
    scroll: Vec2,
}

impl Grid {
    const TOP_MARGIN: f32 = 4.0;

    fn text_area(self) -> Rect {
        self.view.with_min_x(self.view.left() + self.gutter)
    }

    fn position(self, row: usize, column: usize) -> Pos2 {
        let corner = pos2(self.view.left() + self.gutter, self.view.top() + Self::TOP_MARGIN);
        corner + (vec2(column as f32, row as f32) * self.cell - self.scroll)
    }

    /// The column and row at a point, with their fractions.
    fn cell_at(self, point: Pos2) -> Vec2 {
        ((point - self.position(0, 0)) / self.cell).max(Vec2::ZERO)
    }
}

impl CodeView {
    pub fn new(id: Id) -> Self {
        Self {
            id,
            buffer: Buffer::new(""),
            revision: None,
            selection: Selection::default(),
            goal_column: None,
            rows: Rows::default(),
            highlighter: Highlighter::default(),
            grid: Grid { view: Rect::ZERO, gutter: 0.0, cell: Vec2::splat(1.0), scroll: Vec2::ZERO },
            widest: 0,
            scroll_to: None,
            flash: None,
            composition: String::new(),
            drag: None,
            twins: paint::TwinCache::default(),
            completion: None,
            hover: None,
            picker: None,
            bar: find_bar::Bar::default(),
            wants_focus: false,
            lets_tab_go: false,
            queued: Vec::new(),
            events: Vec::new(),
        }
    }

    pub fn has_focus(&self, ctx: &egui::Context) -> bool {
        ctx.memory(|memory| memory.has_focus(self.id))
    }

    /// Of the control that takes its keys.
    pub fn id(&self) -> Id {
        self.id
    }

    /// Whether Tab would indent.
    pub fn keeps_tab(&self, ctx: &egui::Context) -> bool {
        self.has_focus(ctx) && !self.lets_tab_go
    }

    pub fn focus(&mut self) {
        self.wants_focus = true;
    }

    /// The place in the text that is nearest to a point on screen.
    pub fn offset_under(&self, point: Pos2) -> usize {
        self.offset_at(point)
    }

    pub fn caret_position(&self) -> Position {
        let line = self.buffer.line_of(self.selection.caret);
        let before = &self.buffer.text()[self.buffer.full_line_span(line).start..self.selection.caret];
        Position { line: line + 1, column: before.chars().count() + 1 }
    }

    /// Selects `span` of the text as it was last shown or [synced](Self::sync), and scrolls to it.
    pub fn select(&mut self, span: Span) {
        self.set_selection(Selection::over(span.clone()));
        self.scroll_to = Some(ScrollTarget { offset: self.buffer.snap(span.start), is_jump: true });
    }

    /// Runs a command when the view is next shown.
    pub fn run(&mut self, command: Command) {
        self.queued.push(command);
    }

    /// Catches up with a change from outside. The caret stays on its text, and the change lights up for a moment.
    pub fn sync(&mut self, ctx: &egui::Context, text: &str, revision: u64) {
        let previous = self.revision.replace(revision);
        if previous == Some(revision) {
            return;
        }
        let Some(edit) = TextEdit::between(self.buffer.text(), text) else { return };
        let changed = edit.span.start..edit.span.start + edit.text.len();
        let edits = [edit];
        self.change_buffer(&edits);
        self.selection = self.snapped(self.selection.through(&edits));
        self.completion = None;
        self.picker = None;
        self.flash = previous.map(|_| (changed, ctx.input(|input| input.time)));
    }

    /// Puts the caret at the last change from outside, as an editor does after Undo.
    pub fn go_to_last_change(&mut self) {
        if let Some((span, _)) = &self.flash {
            self.select(span.end..span.end);
        }
    }

    pub fn show(&mut self, ui: &mut Ui, source: &Source, options: &mut Options) -> Output {
        self.sync(ui, source.text, source.revision);
        let version = self.buffer.version();
        ui.spacing_mut().item_spacing.y = 0.0;
        for command in std::mem::take(&mut self.queued) {
            self.execute(ui, command, source);
        }
        ui.push_id(self.id, |ui| self.show_bar(ui));
        self.measure(ui, options);
        if std::mem::take(&mut self.wants_focus) {
            ui.memory_mut(|memory| memory.request_focus(self.id));
        }
        if self.has_focus(ui) {
            self.read_keyboard(ui, source);
        } else {
            self.lets_tab_go = false;
        }

        let mut area = ScrollArea::both().id_salt(self.id).auto_shrink(false).animated(false);
        if let Some(target) = self.scroll_to.take() {
            area = area.scroll_offset(self.scroll_for(target));
        }
        let output = area.show_viewport(ui, |ui, viewport| {
            self.grid.scroll = viewport.min.to_vec2();
            let response = ui.interact(self.grid.view, self.id, Sense::click_and_drag());
            response.widget_info(|| WidgetInfo::labeled(Role::MultilineTextInput, true, "XAML text"));
            self.read_pointer(ui, &response, options);
            // Spans from the document are a frame behind an edit made just now.
            let is_current = version == self.buffer.version();
            let source = if is_current { source } else { &Source { marks: &[], selected: &[], ..*source } };
            self.paint(ui, source, options);
            self.show_hover(ui, &response, source);
            ui.allocate_space(self.content_size(options));
            response
        });
        self.show_completion(ui, source);
        self.show_picker(ui);
        if version != self.buffer.version() {
            // If the document refuses the edit, the next frame must notice.
            self.revision = Some(!source.revision);
        }
        if !self.events.is_empty() || self.scroll_to.is_some() {
            ui.request_repaint();
        }
        Output { events: std::mem::take(&mut self.events), response: output.inner }
    }

    fn measure(&mut self, ui: &Ui, options: &Options) {
        const SAMPLE: usize = 100;
        let sample =
            ui.painter().layout_no_wrap("0".repeat(SAMPLE), code_font(options.font_size), egui::Color32::WHITE);
        let cell = vec2(sample.size().x / SAMPLE as f32, (options.font_size * 1.5).round());
        let digits = self.buffer.line_count().ilog10().max(2) + 1;
        let gutter = (digits as f32 * cell.x).round() + 36.0;
        self.grid = Grid { view: ui.available_rect_before_wrap(), gutter, cell, ..self.grid };
        let columns = (((self.grid.text_area().width() - 12.0) / cell.x) as usize).max(16);
        self.rows.set_wrap(&self.buffer, options.word_wrap.then_some(columns));
    }

    fn content_size(&self, options: &Options) -> Vec2 {
        let width =
            if options.word_wrap { 0.0 } else { self.grid.gutter + (self.widest + 4) as f32 * self.grid.cell.x };
        vec2(width, (self.rows.count(&self.buffer) + 2) as f32 * self.grid.cell.y)
    }

    fn scroll_for(&mut self, target: ScrollTarget) -> Vec2 {
        let (row, column) = self.cell_of(self.buffer.snap(target.offset));
        self.widest = self.widest.max(column);
        let Grid { cell, scroll, .. } = self.grid;
        let (place, size) = (vec2(column as f32, row as f32) * cell, self.grid.text_area().size());
        let nearest = scroll.min(place - vec2(4.0, 0.0) * cell).max(place + vec2(4.0, 1.5) * cell - size);
        let x = if place.x + 4.0 * cell.x < size.x && nearest.x != scroll.x { 0.0 } else { nearest.x };
        let y = if target.is_jump && nearest.y != scroll.y { place.y - size.y / 3.0 } else { nearest.y };
        let lowest = (self.rows.count(&self.buffer) + 2) as f32 * cell.y - size.y;
        vec2(x, y.min(lowest)).max(Vec2::ZERO)
    }

    fn cell_of(&self, offset: usize) -> (usize, usize) {
        let index = self.rows.index_of(&self.buffer, offset);
        (index, self.rows.get(&self.buffer, index).column_of(&self.buffer, offset))
    }

    /// The cell of the character at `offset`, on screen.
    fn rect_of(&self, offset: usize) -> Rect {
        let (row, column) = self.cell_of(offset);
        Rect::from_min_size(self.grid.position(row, column), self.grid.cell)
    }

    fn offset_at(&self, point: Pos2) -> usize {
        let cell = self.grid.cell_at(point);
        self.rows.get(&self.buffer, cell.y as usize).caret_at(&self.buffer, cell.x)
    }

    fn snapped(&self, selection: Selection) -> Selection {
        Selection { anchor: self.buffer.snap(selection.anchor), caret: self.buffer.snap(selection.caret) }
    }

    fn set_selection(&mut self, selection: Selection) {
        self.selection = self.snapped(selection);
        self.goal_column = None;
        self.lets_tab_go = false;
        self.rows.uncover(&self.buffer, self.selection.caret);
    }

    /// Moves the selection for the user, who wants to see where it went.
    fn move_selection(&mut self, selection: Selection) {
        self.set_selection(selection);
        self.scroll_to = Some(ScrollTarget { offset: self.selection.caret, is_jump: false });
        self.events.push(Event::CaretMoved(self.selection.caret));
    }

    fn apply(&mut self, mut plan: Plan, kind: EditKind) {
        plan.edits.retain(|edit| self.buffer.text()[edit.span.clone()] != edit.text);
        if plan.edits.len() > 8 {
            plan.edits = self.combined(&plan.edits);
        }
        if !plan.edits.is_empty() {
            self.change_buffer(&plan.edits);
            self.flash = None;
            plan.edits.reverse();
            self.events.push(Event::Edited { edits: plan.edits, kind });
        }
        self.move_selection(plan.selection);
    }

    /// Many edits as one, since each costs as much as the file is long.
    fn combined(&self, edits: &[TextEdit]) -> Vec<TextEdit> {
        let start = edits.first().map_or(0, |edit| edit.span.start);
        let mut whole = TextEdit::insert(start, "");
        for edit in edits {
            whole.text.extend([&self.buffer.text()[whole.span.end..edit.span.start], &edit.text]);
            whole.span.end = edit.span.end;
        }
        vec![whole]
    }

    fn change_buffer(&mut self, edits: &[TextEdit]) {
        for edit in edits.iter().rev() {
            let lines = self.buffer.apply(edit);
            self.rows.edited(&self.buffer, edit, lines);
        }
        self.rows.recount(&self.buffer);
        self.hover = None;
    }
}
