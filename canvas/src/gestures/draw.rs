//! Drawing out elements, lines and paths.

use kurbo::{Affine, BezPath, Point, Rect, Vec2};
use xamlet_editing::{Document, Operation, Request, path_data};
use xamlet_engine::Outline;
use xamlet_render::FillRule;
use xamlet_syntax::NodeId;

use super::{Context, Gesture, constrained};
use crate::figures::{Figure, Figures, Knot, Side};
use crate::overlay::{Overlay, short, size_text};
use crate::snapping::{Snapped, Snapper};
use crate::{Asset, Tool, curve_fit, picking};

/// How far a fitted curve may stray from the pencil, in screen points.
const PENCIL_TOLERANCE: f64 = 2.5;
const OPEN_PATH: &str = r#"<Path Stroke="Black" />"#;
const CLOSED_PATH: &str = r##"<Path Fill="#D9DCE3" Stroke="Black" />"##;

/// The container that is drawn in, and what the pointer snaps to there.
struct Sheet {
    parent: NodeId,
    snapper: Snapper,
    snapped: Snapped,
}

impl Sheet {
    /// With no room anywhere, the root is asked, so that the refusal says why.
    fn under(context: &Context) -> Self {
        let parent =
            picking::parent_at(context.document, context.pointer).unwrap_or(context.document.scope_root().id());
        Self { parent, snapper: context.snapper(Some(parent), &[]), snapped: Snapped::default() }
    }

    fn snap(&mut self, point: Point, context: &Context) -> Point {
        let point = context.round(point.to_vec2()).to_point();
        self.snapped = if context.skips_snapping { Snapped::default() } else { self.snapper.snap_point(point) };
        point + self.snapped.by
    }

    fn path(&self, xaml: &str, path: BezPath) -> Operation {
        let data = path_data(&Outline::new(path, FillRule::EvenOdd));
        Operation::DrawPath { parent: self.parent.into(), xaml: xaml.into(), data }
    }
}

struct DrawElement {
    asset: Asset,
    sheet: Sheet,
    start: Point,
    rect: Rect,
}

pub(super) fn element(context: &mut Context) -> Option<Box<dyn Gesture>> {
    let (asset, mut sheet) = (context.tools.drawn()?, Sheet::under(context));
    let start = sheet.snap(context.pointer, context);
    sheet.snapper.mirror(start);
    Some(Box::new(DrawElement { asset, sheet, start, rect: Rect::ZERO }))
}

impl DrawElement {
    fn finish(&self, context: &mut Context) {
        context.memory.edits_text = self.asset == Asset::Element("TextBlock");
        context.tools.choose(Tool::Selection);
    }
}

impl Gesture for DrawElement {
    fn drag(&mut self, context: &mut Context) {
        let mut by = self.sheet.snap(context.pointer, context) - self.start;
        if context.modifiers.shift {
            let side = by.x.abs().max(by.y.abs());
            (by, self.sheet.snapped) = (Vec2::new(side.copysign(by.x), side.copysign(by.y)), Snapped::default());
        }
        self.rect =
            Rect::from_points(if context.modifiers.alt { self.start - by } else { self.start }, self.start + by);
        let (parent, xaml) = (self.sheet.parent, self.asset.xaml(context.document, self.sheet.parent, true));
        let size = Some(self.rect.size().max((1.0, 1.0).into()));
        context.preview(context.rounded(Operation::Draw { parent: parent.into(), xaml, at: self.rect.origin(), size }));
    }

    fn release(&mut self, context: &mut Context) {
        context.requests.push(Request::Commit);
        self.finish(context);
    }

    fn click(&mut self, context: &mut Context) {
        context.apply(self.asset.placed(context.document, self.sheet.parent, self.start));
        self.finish(context);
    }

    fn paint(&self, overlay: &Overlay, _: &Document) {
        overlay.region(self.rect, overlay.palette.accent);
        self.sheet.snapped.paint(overlay);
        overlay.caption(self.rect, &size_text(self.rect.size()));
    }

    fn hint(&self) -> &'static str {
        "Drag to draw · Shift makes it square · Alt draws from the centre · hold S to skip snapping"
    }
}

struct DrawLine {
    sheet: Sheet,
    line: kurbo::Line,
}

pub(super) fn line(context: &mut Context) -> Option<Box<dyn Gesture>> {
    let mut sheet = Sheet::under(context);
    let start = sheet.snap(context.pointer, context);
    Some(Box::new(DrawLine { sheet, line: kurbo::Line::new(start, start) }))
}

impl Gesture for DrawLine {
    fn drag(&mut self, context: &mut Context) {
        let by = self.sheet.snap(context.pointer, context) - self.line.p0;
        self.line.p1 = self.line.p0 + if context.modifiers.shift { context.round(constrained(by)) } else { by };
        let operation = self.sheet.path(r#"<Line Stroke="Black" />"#, kurbo::Shape::to_path(&self.line, 0.1));
        context.preview(context.rounded(operation));
    }

    fn release(&mut self, context: &mut Context) {
        context.requests.push(Request::Commit);
        context.tools.choose(Tool::Selection);
    }

    fn paint(&self, overlay: &Overlay, _: &Document) {
        self.sheet.snapped.paint(overlay);
        overlay.caption(Rect::from_points(self.line.p1, self.line.p1), &short(self.line.length()));
    }

    fn hint(&self) -> &'static str {
        "Drag to draw a line · Shift keeps to multiples of 45°"
    }
}

struct Pencil {
    sheet: Sheet,
    points: Vec<Point>,
}

pub(super) fn pencil(context: &mut Context) -> Option<Box<dyn Gesture>> {
    Some(Box::new(Pencil { sheet: Sheet::under(context), points: vec![context.pointer] }))
}

impl Gesture for Pencil {
    fn drag(&mut self, context: &mut Context) {
        self.points.push(context.pointer);
    }

    fn release(&mut self, context: &mut Context) {
        let path = curve_fit::fit(&self.points, context.view.reach(PENCIL_TOLERANCE));
        if !path.is_empty() {
            context.apply(self.sheet.path(OPEN_PATH, path));
        }
    }

    fn paint(&self, overlay: &Overlay, _: &Document) {
        let points = self.points.iter().map(|&point| overlay.view.to_screen(point)).collect();
        overlay.painter.line(points, egui::Stroke::new(1.5, overlay.palette.accent));
    }

    fn hint(&self) -> &'static str {
        "Draw freely; the stroke becomes smooth curves"
    }
}

/// The path that the Pen is drawing. It enters the document when it is finished.
pub(crate) struct PenDraft {
    sheet: Sheet,
    figure: Figure,
}

impl PenDraft {
    /// `None` while it has too few points to be a path.
    pub fn finish(self) -> Option<Request> {
        let xaml = if self.figure.is_closed { CLOSED_PATH } else { OPEN_PATH };
        let path = Figures(vec![self.figure]).to_path(Affine::IDENTITY);
        (!path.is_empty()).then(|| Request::Apply(self.sheet.path(xaml, path)))
    }

    pub fn remove_last(&mut self) {
        self.figure.knots.pop();
    }

    /// With a rubber band to the pointer, if that is given.
    pub fn paint(&self, overlay: &Overlay, pointer: Option<Point>) {
        let mut figure = self.figure.clone();
        figure.knots.extend(pointer.map(Knot::corner));
        overlay.path(&Figures(vec![figure]).to_path(Affine::IDENTITY), 1.5, overlay.palette.accent);
        let active = if self.figure.is_closed { self.figure.knots.first() } else { self.figure.knots.last() };
        for (knot, side) in active.into_iter().flat_map(|knot| [(knot, Side::Before), (knot, Side::After)]) {
            overlay.line(kurbo::Line::new(knot.at, knot.handle(side)), 1.0, overlay.palette.accent);
            overlay.round_handle(knot.handle(side), 3.0, egui::Color32::WHITE);
        }
        self.figure.knots.iter().for_each(|knot| overlay.square_handle(knot.at, Some(knot) == active));
    }
}

/// One press of the Pen: it adds a point, and dragging pulls out that point's handles.
pub(crate) struct PenStroke {
    ends_path: bool,
}

impl PenStroke {
    pub(super) fn new(context: &mut Context) -> Self {
        let mut draft = context
            .memory
            .pen
            .take()
            .unwrap_or_else(|| PenDraft { sheet: Sheet::under(context), figure: Figure::default() });
        let is_on = |knot: &Knot| knot.at.distance(context.pointer) <= 2.0 * context.reach();
        let knots = &draft.figure.knots;
        let (closes, is_on_last) = (knots.len() > 2 && is_on(&knots[0]), knots.last().is_some_and(is_on));
        if !closes && !is_on_last {
            let at = match knots.last() {
                Some(last) if context.modifiers.shift => {
                    last.at + context.round(constrained(context.pointer - last.at))
                }
                _ => draft.sheet.snap(context.pointer, context),
            };
            draft.figure.knots.push(Knot::corner(at));
        }
        draft.figure.is_closed = closes;
        context.memory.pen = Some(draft);
        Self { ends_path: closes || is_on_last }
    }
}

impl Gesture for PenStroke {
    fn drag(&mut self, context: &mut Context) {
        let pull =
            context.round(if context.modifiers.shift { constrained(context.travel()) } else { context.travel() });
        let Some(PenDraft { figure, .. }) = &mut context.memory.pen else { return };
        if let Some(knot) = if figure.is_closed { figure.knots.first_mut() } else { figure.knots.last_mut() } {
            knot.handles = [if context.modifiers.alt { knot.handles[0] } else { -pull }, pull];
        }
    }

    fn release(&mut self, context: &mut Context) {
        if self.ends_path {
            context.requests.extend(context.memory.pen.take().and_then(PenDraft::finish));
        }
    }

    fn click(&mut self, context: &mut Context) {
        self.release(context);
    }

    fn hint(&self) -> &'static str {
        "Drag to curve · Alt bends only the way out · Shift keeps to multiples of 45°"
    }
}
