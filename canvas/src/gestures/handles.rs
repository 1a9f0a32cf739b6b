//! The handles around the selection: resizing, rotating, skewing, the centre point and the corner radius.

use egui::vec2;
use kurbo::{Point, Rect, Size, Vec2};
use xamlet_editing::{
    Axis, Document, Frame, Handle, Operation, Request, TransformParts, apply_to_vector, invert, markup,
};
use xamlet_syntax::NodeId;

use super::{Context, Gesture};
use crate::adorners::{corner_radius, selection_frame};
use crate::overlay::{Overlay, short, size_text};
use crate::snapping::{Snapped, Snapper};

/// What Shift rounds an angle to, in degrees.
const ANGLE_STEP: f64 = 15.0;

/// A drag that previews whatever `step` makes of it, and shows the words that `step` gives.
pub(super) struct Adjust<F> {
    step: F,
    hint: &'static str,
    readout: Option<(Point, String)>,
}

pub(super) fn adjust(
    hint: &'static str,
    step: impl FnMut(&mut Context) -> String + Send + 'static,
) -> Option<Box<dyn Gesture>> {
    Some(Box::new(Adjust { step, hint, readout: None }))
}

impl<F: FnMut(&mut Context) -> String + Send> Gesture for Adjust<F> {
    fn drag(&mut self, context: &mut Context) {
        self.readout = Some((context.pointer, (self.step)(context)));
    }

    fn paint(&self, overlay: &Overlay, _: &Document) {
        if let Some((pointer, text)) = self.readout.as_ref().filter(|(_, text)| !text.is_empty()) {
            overlay.label(overlay.view.to_screen(*pointer) + vec2(36.0, 24.0), text, overlay.palette.accent);
        }
    }

    fn hint(&self) -> &'static str {
        self.hint
    }
}

pub(super) fn round_angle(degrees: f64, context: &Context) -> f64 {
    let step = if context.modifiers.shift { ANGLE_STEP } else { 1.0 };
    (degrees / step).round() * step
}

/// The angle that the pointer has swept about a point, counting whole turns.
pub(super) struct Sweep {
    about: Point,
    degrees: f64,
}

impl Sweep {
    pub fn new(about: Point) -> Self {
        Self { about, degrees: 0.0 }
    }

    pub fn follow(&mut self, context: &Context) -> f64 {
        let direct = ((context.pointer - self.about).atan2() - (context.start - self.about).atan2()).to_degrees();
        self.degrees = direct + ((self.degrees - direct) / 360.0).round() * 360.0;
        self.degrees
    }
}

struct Resize {
    nodes: Vec<NodeId>,
    frame: Frame,
    handle: Handle,
    snapper: Snapper,
    snapped: Snapped,
    rect: Rect,
}

pub(super) fn resize(context: &mut Context, handle: Handle) -> Option<Box<dyn Gesture>> {
    let (nodes, frame) = selection_frame(context.document)?;
    let mut snapper = context.snapper(context.document.placer(nodes[0]).map(|(parent, _)| parent), &nodes);
    let fixed = handle.on(frame.rect()).lerp(frame.rect().center(), 2.0);
    snapper.mirror(frame.root_from_local * fixed);
    Some(Box::new(Resize { nodes, frame, handle, snapper, snapped: Snapped::default(), rect: frame.rect() }))
}

impl Gesture for Resize {
    fn drag(&mut self, context: &mut Context) {
        let (before, direction) = (self.frame.rect(), self.handle.direction());
        let to_local = |vector| apply_to_vector(invert(self.frame.root_from_local), vector);
        let mut by = context.round(to_local(context.travel()));
        self.snapped = Snapped::default();
        if self.frame.is_upright() && !context.skips_snapping && !context.modifiers.shift {
            let unsnapped = self.frame.root_from_local.transform_rect_bbox(self.handle.drag(before, by));
            self.snapped = self.snapper.snap_sides(unsnapped, direction);
            by += to_local(self.snapped.by);
        }
        let sides = if context.modifiers.alt { 2.0 } else { 1.0 };
        let mut size = (before.size() + Size::new(by.x * direction.x, by.y * direction.y) * sides).max(Size::ZERO);
        if context.modifiers.shift && !before.is_zero_area() {
            let ratios = Axis::BOTH.into_iter().filter(|axis| axis.of(direction.to_point()) != 0.0);
            size =
                before.size() * ratios.map(|axis| axis.length(size) / axis.length(before.size())).fold(0.0, f64::max);
        }
        let growth = if context.modifiers.alt { Vec2::ZERO } else { (size - before.size()).to_vec2() / 2.0 };
        self.rect =
            Rect::from_center_size(before.center() + Vec2::new(growth.x * direction.x, growth.y * direction.y), size);
        let in_root = |rect| self.frame.root_from_local.transform_rect_bbox(rect);
        let operation = match self.nodes[..] {
            [only] => Operation::Cover { target: only.into(), rect: self.rect },
            _ => Operation::Scale { target: self.nodes[..].into(), from: in_root(before), to: in_root(self.rect) },
        };
        // Rounding the place of a turned element would make its far corner tremble.
        context.preview(if self.frame.is_upright() { context.rounded(operation) } else { operation });
    }

    fn paint(&self, overlay: &Overlay, _: &Document) {
        self.snapped.paint(overlay);
        overlay.caption(self.frame.root_from_local.transform_rect_bbox(self.rect), &size_text(self.rect.size()));
    }

    fn hint(&self) -> &'static str {
        "Drag to resize · Shift keeps the proportions · Alt resizes from the centre · hold S to skip snapping"
    }
}

pub(super) fn rotate(context: &mut Context) -> Option<Box<dyn Gesture>> {
    let (nodes, frame) = selection_frame(context.document)?;
    let own =
        if let [only] = nodes[..] { context.document.transform_parts(only, "RenderTransform").angle } else { 0.0 };
    let mut sweep = Sweep::new(frame.pivot());
    adjust("Drag to rotate · Shift turns in steps of 15°", move |context| {
        let angle = round_angle(own + sweep.follow(context), context);
        context.preview(Operation::Turn { target: nodes[..].into(), about: frame.pivot(), angle: angle - own });
        format!("{}°", short(angle))
    })
}

pub(super) fn skew(context: &mut Context, handle: Handle) -> Option<Box<dyn Gesture>> {
    let (nodes, frame) = selection_frame(context.document)?;
    let before: Vec<TransformParts> =
        nodes.iter().map(|&node| context.document.transform_parts(node, "RenderTransform")).collect();
    // The top and the bottom slide along x, and the sides along y.
    let axis = if handle.direction().x == 0.0 { Axis::X } else { Axis::Y };
    let turned = if nodes.len() == 1 {
        frame.root_from_parent * kurbo::Affine::rotate(before[0].angle.to_radians())
    } else {
        kurbo::Affine::IDENTITY
    };
    let unturn = move |vector: Vec2| apply_to_vector(invert(turned), vector).to_point();
    let arm = axis.cross().of(unturn(context.start - frame.pivot()));
    adjust("Drag to skew · Shift skews in steps of 15°", move |context| {
        let slide = axis.of(unturn(context.travel())) / if arm.abs() < 1.0 { 1.0 } else { arm };
        let angle = |parts: &TransformParts| {
            round_angle((parts.skew[axis as usize].to_radians().tan() + slide).atan().to_degrees(), context)
                .clamp(-85.0, 85.0)
        };
        let operation = |(node, parts): (&NodeId, &TransformParts)| {
            let skew = Some(axis.pick([angle(parts), parts.skew[1]], [parts.skew[0], angle(parts)]));
            Operation::Transform {
                target: (*node).into(),
                property: None,
                scale: None,
                skew,
                angle: None,
                translate: None,
            }
        };
        let (ops, shown) = (nodes.iter().zip(&before).map(operation).collect(), angle(&before[0]));
        context.preview(Operation::Batch { ops });
        format!("{}°", short(shown))
    })
}

pub(super) fn pivot(context: &mut Context) -> Option<Box<dyn Gesture>> {
    let (nodes, frame) = selection_frame(context.document)?;
    adjust("Drag the centre point · it clings to the corners, the sides and the middle", move |context| {
        let local = invert(frame.root_from_local) * context.pointer;
        let share = |axis: Axis| {
            let (length, share) = (axis.length(frame.size), axis.of(local) / axis.length(frame.size).max(1e-9));
            let preset =
                [0.0, 0.5, 1.0].into_iter().find(|preset| (share - preset).abs() * length < context.view.reach(6.0));
            match preset {
                Some(preset) if !context.skips_snapping => preset,
                _ => (share * 100.0).round() / 100.0,
            }
        };
        let origin = Point::new(share(Axis::X), share(Axis::Y));
        context.preview(Operation::Pivot { target: nodes[0].into(), origin });
        markup::point(origin)
    })
}

pub(super) fn radius(context: &mut Context) -> Option<Box<dyn Gesture>> {
    let (nodes, frame) = selection_frame(context.document)?;
    let (node, before) = (nodes[0], corner_radius(context.document, nodes[0])?);
    let is_rectangle = context.document.type_of(node)?.is("Rectangle");
    adjust("Drag to round the corners · Shift rounds a Rectangle's width and height separately", move |context| {
        let by = apply_to_vector(invert(frame.root_from_local), context.travel());
        let by = if context.modifiers.shift && is_rectangle { by } else { Vec2::new(1.0, 1.0) * by.x.midpoint(by.y) };
        let limit = if context.modifiers.shift { frame.size } else { Size::new(1.0, 1.0) * frame.size.min_side() };
        let radii = context.round((before + by).to_size().clamp(Size::ZERO, limit / 2.0).to_vec2());
        let values = if is_rectangle {
            vec![("RadiusX", radii.x), ("RadiusY", radii.y)]
        } else {
            vec![("CornerRadius", radii.x)]
        };
        let resets = !context.document.is_recording();
        let write = |(property, radius): (&str, f64)| {
            let change = if radius == 0.0 && resets {
                Operation::reset(node, property)
            } else {
                Operation::set(node, property, markup::number(radius))
            };
            [Operation::require_literal(node, property), change]
        };
        context.preview(Operation::labelled("Round Corners", values.into_iter().flat_map(write)));
        format!("Radius {}", short(radii.x))
    })
}

/// Changes the space before the children of a stack.
pub(super) fn spacing(context: &mut Context, axis: Axis) -> Option<Box<dyn Gesture>> {
    let (nodes, frame) = selection_frame(context.document)?;
    let [before, _] = axis.sides(context.document.margin(nodes[0]));
    adjust("Drag to change the space before it · Shift goes in steps of the grid", move |context| {
        let step = if context.modifiers.shift { context.tools.settings.grid_size.max(1.0) } else { 1.0 };
        let travel = axis.of(apply_to_vector(invert(frame.root_from_parent), context.travel()).to_point());
        let margin = (((before + travel) / step).round() * step).max(before.min(0.0));
        let by = apply_to_vector(frame.root_from_parent, axis.vector(margin - before));
        context.preview(Operation::Nudge { target: nodes[..].into(), dx: by.x, dy: by.y });
        format!("Margin {}", short(margin))
    })
}

pub(super) fn try_size(context: &mut Context) -> Option<Box<dyn Gesture>> {
    let before = context.document.scene().size();
    adjust("Drag to try the layout at another size · the file does not change", move |context| {
        let size =
            (before + context.travel().to_size()).round().clamp(Size::new(16.0, 16.0), Size::new(16000.0, 16000.0));
        context.requests.push(Request::TrySize(Some(size)));
        size_text(size)
    })
}
