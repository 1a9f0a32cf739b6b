//! Effects, and the bitmap effects that came before them.

use kurbo::Vec2;
use xamlet_render::{BlurKernel, Color, Effect};

use crate::choices::KernelType;
use crate::value::to_scrgb;
use crate::{Dialect, Properties, Value, p};

/// WPF blurs by no more than this.
const MAX_BLUR_RADIUS: f64 = 100.0;

/// The blur radius of a DropShadowBitmapEffect at full Softness.
const SOFTEST_SHADOW: f64 = 25.0;

/// WPF paints a shadow with its colour's linear values, which darkens it.
fn shadow_color(color: Color, dialect: Dialect) -> Color {
    let [_, red, green, blue] = to_scrgb(color).map(|part| (part * 255.0).round() as u8);
    if dialect.platform().drawing.has_linear_colors { Color::rgb(red, green, blue) } else { Color { a: 255, ..color } }
}

/// Of the bitmap effects, WPF still draws only a plain blur or shadow: no glow, bevel, emboss or group.
pub(crate) fn effect(value: &Value, dialect: Dialect) -> Option<Effect> {
    let effect = value.as_object()?;
    // WPF drops the fraction of a radius.
    let radius = |radius: f64| if radius.is_nan() { 0.0 } else { radius.clamp(0.0, MAX_BLUR_RADIUS).floor() };
    let shadow = |color, depth: f64, blur: f64| {
        let offset = Vec2::from_angle(-effect.number(p::Direction).to_radians()) * depth;
        let color = effect
            .get(color)
            .as_color()
            .map(|color| shadow_color(color, dialect).with_opacity(effect.number(p::Opacity).clamp(0.0, 1.0)));
        color.map(|color| Effect::Shadow { offset, radius: radius(blur), color })
    };
    match effect.ty.platform().name {
        "BlurBitmapEffect" if effect.number(p::Radius) > MAX_BLUR_RADIUS => None,
        "BlurEffect" | "BlurBitmapEffect" => {
            let kernel =
                if effect.has(p::KernelType, KernelType::Box) { BlurKernel::Box } else { BlurKernel::Gaussian };
            Some(Effect::Blur { radius: radius(effect.number(p::Radius)), kernel })
        }
        "DropShadowEffect" => shadow(p::Color, effect.number(p::ShadowDepth), effect.number(p::BlurRadius)),
        "DropShadowBitmapEffect" if effect.number(p::Noise) == 0.0 => shadow(
            p::Color,
            effect.number(p::ShadowDepth).clamp(0.0, 50.0),
            effect.number(p::Softness).clamp(0.0, 1.0) * SOFTEST_SHADOW,
        ),
        _ => None,
    }
}
