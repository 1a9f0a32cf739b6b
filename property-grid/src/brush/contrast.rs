//! How well text stands out from what is behind it.

use egui::Ui;
use xamlet_engine::{Prop, Properties, Scene, Value, VisualId};
use xamlet_widgets::{Icon, Palette, Srgba, note};

use super::model::Gradient;
use crate::action::Context;
use crate::field::Field;
use crate::preview::to_srgba;

/// The colours that a brush can put at a point; `None` for a picture or a drawing.
fn colors(brush: &Value) -> Option<Vec<Srgba>> {
    match (brush, brush.as_color()) {
        (Value::Null, _) => Some(vec![Srgba::new(0, 0, 0, 0)]),
        (_, Some(color)) => Some(vec![to_srgba(color)]),
        _ => Some(Gradient::of(brush)?.stops.iter().take(16).map(|stop| stop.color).collect()),
    }
}

/// The opaque colours that the backgrounds of a visual and those around it can come to.
fn backdrop(scene: &Scene, visual: VisualId) -> Option<Vec<Srgba>> {
    let mut layers = Vec::new();
    for id in scene.self_and_parents(visual) {
        let layer = colors(scene.get(id)?.get(Prop::new("Background")))?;
        let is_opaque = layer.iter().all(|color| color.a == 255);
        layers.push(layer);
        if is_opaque {
            break;
        }
    }
    let over = |below: Vec<Srgba>, layer: &Vec<Srgba>| {
        layer.iter().flat_map(|color| below.iter().map(|below| color.over(*below))).take(256).collect()
    };
    Some(layers.iter().rev().fold(vec![Srgba::WHITE], over))
}

/// The worst ratio anywhere, with its WCAG grade.
pub(super) fn show(ui: &mut Ui, cx: &Context, field: &Field) {
    if field.name() != "Foreground" {
        return;
    }
    let visual = field.subject.first().visual;
    let text = field.value.as_ref().filter(|value| !value.is_null()).and_then(colors);
    let (Some(text), Some(behind)) = (text, visual.and_then(|visual| backdrop(cx.scene, visual))) else { return };
    let ratios = text.iter().flat_map(|text| behind.iter().map(|behind| text.over(*behind).contrast(*behind)));
    let Some(ratio) = ratios.min_by(f32::total_cmp) else { return };
    let palette = Palette::of(ui);
    let (grade, color) = match ratio {
        7.0.. => ("passes AAA", palette.success),
        4.5.. => ("passes AA", palette.success),
        3.0.. => ("enough for large text only", palette.warning),
        _ => ("too low to read", palette.error),
    };
    note(ui, Icon::Contrast, color, &format!("Contrast {:.1}:1, {grade}", (ratio * 10.0 + 0.001).floor() / 10.0));
}
