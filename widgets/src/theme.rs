//! Teaches egui our fonts and colours, so that its own widgets match ours.

use std::sync::Arc;

use egui::epaint::text::VariationCoords;
use egui::style::{ScrollStyle, WidgetVisuals};
use egui::{
    Color32, Context, FontData, FontDefinitions, FontFamily, FontTweak, Margin, Shadow, Stroke, Style, TextStyle,
    Theme, vec2,
};

use crate::icon::ICON_FAMILY;
use crate::metrics::{GAP, INDENT, INSET, RADIUS, ROW};
use crate::system_fonts::SystemFonts;
use crate::text::STRONG_FAMILY;
use crate::{Palette, code_font, small_font, strong_font, ui_font};

/// Installs fonts and both themes. Call it before the first frame; in tests, from `with_context_setup`.
pub fn install(ctx: &Context) {
    ctx.set_fonts(fonts());
    ctx.add_font_provider(Arc::new(SystemFonts::default()));
    ctx.style_mut_of(Theme::Dark, |style| apply(style, &Palette::DARK));
    ctx.style_mut_of(Theme::Light, |style| apply(style, &Palette::LIGHT));
    ctx.options_mut(|options| {
        // Ctrl+Plus and Ctrl+Minus belong to the artboard.
        options.zoom_with_keyboard = false;
        // A field must commit its text before the same press selects something else.
        options.input_options.surrender_focus_on = egui::SurrenderFocusOn::Presses;
    });
}

fn fonts() -> FontDefinitions {
    let inter = |weight: f32| {
        // Inter has no hints of its own, and working them out would take a third of the launch.
        let tweak = FontTweak {
            coords: VariationCoords::new([(b"wght", weight)]),
            hinting: Some(false),
            ..FontTweak::default()
        };
        FontData::from_static(damascene_fonts_inter::INTER_VARIABLE).tweak(tweak)
    };
    let mut fonts = FontDefinitions::default();
    let fallbacks = fonts.families.get(&FontFamily::Proportional).cloned().unwrap_or_default();
    fonts.font_data.insert("fallback".into(), Arc::new(FontData::from_static(dejavu::sans::regular())));
    for (name, family, data) in [
        ("regular", FontFamily::Proportional, inter(400.0)),
        (STRONG_FAMILY, FontFamily::Name(STRONG_FAMILY.into()), inter(600.0)),
        ("code", FontFamily::Monospace, FontData::from_static(dejavu::sans_mono::regular())),
        (
            ICON_FAMILY,
            FontFamily::Name(ICON_FAMILY.into()),
            FontData::from_static(lucide_icons::LUCIDE_FONT_BYTES)
                .tweak(FontTweak { hinting: Some(false), ..FontTweak::default() }),
        ),
    ] {
        fonts.font_data.insert(name.into(), Arc::new(data));
        let chain = [name.to_owned(), "fallback".to_owned()].into_iter().chain(fallbacks.iter().cloned());
        fonts.families.insert(family, chain.collect());
    }
    fonts
}

fn apply(style: &mut Style, palette: &Palette) {
    style.text_styles = [
        (TextStyle::Body, ui_font()),
        (TextStyle::Button, ui_font()),
        (TextStyle::Small, small_font()),
        (TextStyle::Heading, strong_font(16.0)),
        (TextStyle::Monospace, code_font(12.5)),
    ]
    .into();
    style.interaction.selectable_labels = false;
    style.interaction.tooltip_delay = 0.45;
    style.animation_time = 0.08;

    let spacing = &mut style.spacing;
    spacing.item_spacing = vec2(GAP, GAP);
    spacing.button_padding = vec2(INSET, 3.0);
    spacing.interact_size = vec2(ROW, ROW);
    spacing.indent = INDENT;
    spacing.menu_margin = Margin::same(6);
    spacing.window_margin = Margin::same(12);
    spacing.tooltip_width = 420.0;
    spacing.combo_height = 360.0;
    spacing.scroll = ScrollStyle { bar_width: 8.0, floating_width: 4.0, ..ScrollStyle::floating() };
    spacing.scroll.handle_min_length = ROW;
    spacing.scroll.dormant_handle_opacity = 0.25;
    spacing.scroll.active_handle_opacity = 0.35;
    spacing.scroll.interact_handle_opacity = 0.6;
    spacing.scroll.active_background_opacity = 0.0;
    spacing.scroll.fade.strength = 0.0;
    // A jump past what was laid out last frame would spring back, and lose the caret.
    spacing.scroll.kinetic.rubber_band = false;

    let widget = |fill: Color32, outline: Stroke| WidgetVisuals {
        bg_fill: fill,
        weak_bg_fill: fill,
        bg_stroke: outline,
        corner_radius: RADIUS.into(),
        fg_stroke: Stroke::new(1.0, palette.text),
        expansion: 0.0,
    };
    let visuals = &mut style.visuals;
    visuals.widgets.noninteractive = widget(palette.panel, Stroke::new(1.0, palette.border));
    visuals.widgets.inactive = widget(palette.control, Stroke::NONE);
    visuals.widgets.hovered = widget(palette.control_hover, Stroke::NONE);
    visuals.widgets.active = widget(palette.selection, Stroke::NONE);
    visuals.widgets.open = widget(palette.control_hover, Stroke::NONE);
    visuals.selection.bg_fill = palette.accent.gamma_multiply(0.4);
    visuals.selection.stroke = Stroke::new(1.0, palette.text);
    visuals.weak_text_color = Some(palette.text_faint);
    visuals.hyperlink_color = palette.accent;
    visuals.faint_bg_color = palette.row_hover;
    visuals.extreme_bg_color = palette.chrome;
    visuals.text_edit_bg_color = Some(palette.control);
    visuals.code_bg_color = palette.control;
    visuals.warn_fg_color = palette.warning;
    visuals.error_fg_color = palette.error;
    visuals.panel_fill = palette.panel;
    visuals.window_fill = palette.popup;
    visuals.window_stroke = Stroke::new(1.0, palette.outline);
    visuals.window_corner_radius = 8.into();
    visuals.menu_corner_radius = 6.into();
    let shade = Color32::from_black_alpha(if visuals.dark_mode { 110 } else { 40 });
    visuals.popup_shadow = Shadow { offset: [0, 4], blur: 12, spread: 0, color: shade };
    visuals.window_shadow = Shadow { offset: [0, 8], blur: 28, spread: 0, color: shade };
    visuals.text_cursor.stroke = Stroke::new(1.5, palette.accent);
    // A blinking caret would repaint an idle window.
    visuals.text_cursor.blink = false;
    visuals.indent_has_left_vline = false;
}
