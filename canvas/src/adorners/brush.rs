//! The handles of a gradient, and of a brush's transform.

use egui::{Color32, CursorIcon, Stroke};
use kurbo::{Affine, Line, Point, Rect, Shape as _, Vec2};
use xamlet_editing::{Document, Handle, apply_to_vector, invert, markup};
use xamlet_engine::{Prop, Value, transform_matrix};
use xamlet_syntax::NodeId;

use super::{Adorners, Grip, resize_cursor};

const UNIT: Rect = Rect::new(0.0, 0.0, 1.0, 1.0);
/// The stops stand this far beside the gradient's line, in screen points, clear of its ends.
const STOP_OFFSET: f64 = 13.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum GradientPart {
    /// The StartPoint or the GradientOrigin.
    Start,
    End,
    Center,
    RadiusX,
    RadiusY,
    Stop(NodeId),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum BrushPart {
    Body,
    Scale(Handle),
    Rotate,
}

/// The main brush of the selection, where it is written on the element as an object.
#[derive(Clone, Copy)]
pub(crate) struct EditedBrush {
    pub node: NodeId,
    /// From the unit square to the painted box.
    pub root_from_box: Affine,
    /// The RelativeTransform.
    pub relative: Affine,
    /// From the coordinates in which a gradient's points are written.
    pub root_from_brush: Affine,
}

/// In the brush's own coordinates.
#[derive(Clone, Copy)]
pub(crate) struct Gradient {
    /// Where the offsets 0 and 1 lie.
    pub ends: [Point; 2],
    pub radial: Option<Ellipse>,
}

#[derive(Clone, Copy)]
pub(crate) struct Ellipse {
    pub center: Point,
    pub radii: Vec2,
}

impl EditedBrush {
    pub fn of(document: &Document) -> Option<Self> {
        let element = document.selected_visual()?;
        let (frame, node) =
            (document.frame(element)?, document.written_object(element, document.fill_property(element)?)?.id());
        document.type_of(node).filter(|ty| ty.is("GradientBrush") || ty.is("TileBrush"))?;
        let painted = document.outline(element).map_or(frame.rect(), |outline| outline.path.bounding_box());
        let local_from_box = Affine::new([painted.width(), 0.0, 0.0, painted.height(), painted.x0, painted.y0]);
        let [own, relative] =
            ["Transform", "RelativeTransform"].map(|name| transform_matrix(&document.value(node, Prop::new(name))));
        let root_from_box = frame.root_from_local * own * local_from_box;
        let is_absolute = document.value(node, Prop::new("MappingMode")).as_str() == Some("Absolute");
        let root_from_brush =
            root_from_box * relative * if is_absolute { invert(local_from_box) } else { Affine::IDENTITY };
        Some(Self { node, root_from_box, relative, root_from_brush })
    }

    pub fn gradient(&self, document: &Document) -> Option<Gradient> {
        let point = |name| {
            if let Value::Point(point) = document.value(self.node, Prop::new(name)) { Some(point) } else { None }
        };
        if document.type_of(self.node)?.is("LinearGradientBrush") {
            return Some(Gradient { ends: [point("StartPoint")?, point("EndPoint")?], radial: None });
        }
        let radii = Vec2::new(document.length(self.node, "RadiusX")?, document.length(self.node, "RadiusY")?);
        let center = point("Center")?;
        Some(Gradient {
            ends: [point("GradientOrigin")?, center + Vec2::new(radii.x, 0.0)],
            radial: Some(Ellipse { center, radii }),
        })
    }
}

impl Adorners<'_> {
    pub(super) fn gradient(&mut self) {
        let (document, overlay, accent) = (self.document, self.overlay, self.overlay.palette.accent);
        let Some((brush, gradient)) =
            EditedBrush::of(document).and_then(|brush| Some((brush, brush.gradient(document)?)))
        else {
            return;
        };
        let line = brush.root_from_brush * Line::new(gradient.ends[0], gradient.ends[1]);
        overlay.line(line, 3.0, Color32::WHITE);
        overlay.line(line, 1.0, accent);
        let mut handles = vec![(GradientPart::Start, gradient.ends[0])];
        if let Some(Ellipse { center, radii }) = gradient.radial {
            overlay.path(&(brush.root_from_brush * kurbo::Ellipse::new(center, radii, 0.0).to_path(1e-4)), 1.0, accent);
            handles.extend([
                (GradientPart::RadiusX, gradient.ends[1]),
                (GradientPart::RadiusY, center + Vec2::new(0.0, radii.y)),
            ]);
            // The centre and the origin often coincide, so the centre is dragged by a ring around the origin's handle.
            let at = overlay.view.to_screen(brush.root_from_brush * center);
            overlay.painter.circle_stroke(at, 10.0, Stroke::new(1.5, accent));
            self.offer(Grip::Gradient(GradientPart::Center), CursorIcon::Move, |pointer| pointer.distance(at) <= 13.0);
        } else {
            handles.push((GradientPart::End, gradient.ends[1]));
        }
        let aside = -(line.p1 - line.p0).turn_90() / line.length().max(1e-9) * overlay.view.reach(STOP_OFFSET);
        for stop in
            document.tree().get(brush.node).map(|brush| markup::items(brush, "GradientStops")).unwrap_or_default()
        {
            let on_line = line.p0.lerp(line.p1, document.length(stop.id(), "Offset").unwrap_or(0.0));
            let color = document.value(stop.id(), Prop::new("Color")).as_color();
            overlay.line(Line::new(on_line, on_line + aside), 1.0, accent);
            overlay.round_handle(on_line + aside, 6.5, Color32::WHITE);
            overlay.painter.circle_filled(
                overlay.view.to_screen(on_line + aside),
                4.5,
                color.map_or(Color32::GRAY, |c| Color32::from_rgb(c.r, c.g, c.b)),
            );
            self.offer_at(Grip::Gradient(GradientPart::Stop(stop.id())), CursorIcon::PointingHand, on_line + aside);
        }
        for (part, at) in handles {
            overlay.round_handle(brush.root_from_brush * at, 4.5, Color32::WHITE);
            self.offer_at(Grip::Gradient(part), CursorIcon::Crosshair, brush.root_from_brush * at);
        }
    }

    pub(super) fn brush_box(&mut self) {
        let Some(brush) = EditedBrush::of(self.document) else { return };
        let (overlay, root_from_tile) = (self.overlay, brush.root_from_box * brush.relative);
        let at = |handle: Handle| root_from_tile * handle.on(UNIT);
        let corners = [Handle::TopLeft, Handle::TopRight, Handle::BottomRight, Handle::BottomLeft].map(at);
        overlay.polygon(corners, 1.5, overlay.palette.playhead);
        let is_near_corner = |pointer: egui::Pos2| {
            corners.iter().any(|&corner| pointer.distance(overlay.view.to_screen(corner)) <= 20.0)
        };
        self.offer(Grip::Brush(BrushPart::Rotate), CursorIcon::Alias, is_near_corner);
        self.offer(Grip::Brush(BrushPart::Body), CursorIcon::Move, |pointer| {
            UNIT.contains(invert(root_from_tile) * overlay.view.to_root(pointer))
        });
        for handle in Handle::ALL {
            overlay.square_handle(at(handle), false);
            self.offer_at(
                Grip::Brush(BrushPart::Scale(handle)),
                resize_cursor(apply_to_vector(root_from_tile, handle.direction())),
                at(handle),
            );
        }
    }
}
