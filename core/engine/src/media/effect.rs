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

/// In the order in which they apply.
pub(crate) fn effects(value: &Value, dialect: Dialect) -> Vec<Effect> {
    let Some(effect) = value.as_object() else { return Vec::new() };
    let radius = |radius: f64| if radius.is_nan() { 0.0 } else { radius.clamp(0.0, MAX_BLUR_RADIUS) };
    let shadow = |color, depth: f64, blur: f64| {
        let offset = Vec2::from_angle(-effect.number(p::Direction).to_radians()) * depth;
        let color = effect
            .get(color)
            .as_color()
            .map(|color| shadow_color(color, dialect).with_opacity(effect.number(p::Opacity).clamp(0.0, 1.0)));
        color.map(|color| Effect::Shadow { offset, radius: radius(blur), color })
    };
    let single = match effect.ty.platform().name {
        "BlurEffect" | "BlurBitmapEffect" => {
            let kernel =
                if effect.has(p::KernelType, KernelType::Box) { BlurKernel::Box } else { BlurKernel::Gaussian };
            Some(Effect::Blur { radius: radius(effect.number(p::Radius)), kernel })
        }
        "DropShadowEffect" => shadow(p::Color, effect.number(p::ShadowDepth), effect.number(p::BlurRadius)),
        "DropShadowBitmapEffect" => shadow(
            p::Color,
            effect.number(p::ShadowDepth).clamp(0.0, 50.0),
            effect.number(p::Softness).clamp(0.0, 1.0) * SOFTEST_SHADOW,
        ),
        "OuterGlowBitmapEffect" => shadow(p::GlowColor, 0.0, effect.number(p::GlowSize) * 2.0),
        "BitmapEffectGroup" => {
            return effect.get(p::Children).items().iter().take(8).flat_map(|inner| effects(inner, dialect)).collect();
        }
        _ => None,
    };
    single.into_iter().collect()
}
