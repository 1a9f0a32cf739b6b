use egui::{Color32, Context};

/// Every colour of the interface, named for its meaning.
#[derive(Debug)]
pub struct Palette {
    /// Behind tab strips and toolbars.
    pub chrome: Color32,
    pub panel: Color32,
    /// Menus, tooltips and dialogs.
    pub popup: Color32,
    /// Around the artboard.
    pub pasteboard: Color32,
    /// The lines between panels and sections.
    pub border: Color32,
    /// The outline of popups, and rulers' ticks.
    pub outline: Color32,
    /// Fields and buttons at rest.
    pub control: Color32,
    pub control_hover: Color32,
    /// A row under the pointer.
    pub row_hover: Color32,
    /// Behind whatever is selected or switched on.
    pub selection: Color32,
    /// A fainter `selection`, for large areas.
    pub selection_faint: Color32,
    pub text: Color32,
    /// Labels.
    pub text_weak: Color32,
    /// Hints, defaults and disabled things.
    pub text_faint: Color32,
    /// Blue: selection outlines and focus.
    pub accent: Color32,
    pub on_accent: Color32,
    /// Red: recording and snaplines.
    pub record: Color32,
    /// Amber.
    pub playhead: Color32,
    pub error: Color32,
    pub warning: Color32,
    /// Green: also a value that comes from a resource.
    pub success: Color32,
}

const fn rgb(hex: u32) -> Color32 {
    Color32::from_rgb((hex >> 16) as u8, (hex >> 8) as u8, hex as u8)
}

impl Palette {
    pub const DARK: Self = Self {
        chrome: rgb(0x1A1B1F),
        panel: rgb(0x1F2126),
        popup: rgb(0x26282E),
        pasteboard: rgb(0x2C2D31),
        border: rgb(0x131417),
        outline: rgb(0x3D414A),
        control: rgb(0x2D3037),
        control_hover: rgb(0x393D46),
        row_hover: rgb(0x292C32),
        selection: rgb(0x274163),
        selection_faint: rgb(0x222E40),
        text: rgb(0xDFE2E8),
        text_weak: rgb(0xA6ACB7),
        text_faint: rgb(0x787F8B),
        accent: rgb(0x4C9AFF),
        on_accent: rgb(0x0B1220),
        record: rgb(0xFF5C5C),
        playhead: rgb(0xFFC43D),
        error: rgb(0xFF6B6B),
        warning: rgb(0xF0B849),
        success: rgb(0x5CCB8A),
    };

    pub const LIGHT: Self = Self {
        chrome: rgb(0xE9EBEF),
        panel: rgb(0xF6F7F9),
        popup: rgb(0xFFFFFF),
        pasteboard: rgb(0xD5D8DE),
        border: rgb(0xD0D4DB),
        outline: rgb(0xBFC4CD),
        control: rgb(0xE4E7EC),
        control_hover: rgb(0xD6DAE1),
        row_hover: rgb(0xEAECF0),
        selection: rgb(0xC5DCFB),
        selection_faint: rgb(0xE2ECFB),
        text: rgb(0x1C1F24),
        text_weak: rgb(0x4D5460),
        text_faint: rgb(0x7A828F),
        accent: rgb(0x1669D9),
        on_accent: rgb(0xFFFFFF),
        record: rgb(0xD92D2D),
        playhead: rgb(0xD98E00),
        error: rgb(0xC92A2A),
        warning: rgb(0xA36A00),
        success: rgb(0x1C8A4C),
    };

    /// The palette of the theme in use. A `&Ui` will do for `ctx`.
    pub fn of(ctx: &Context) -> &'static Self {
        match ctx.theme() {
            egui::Theme::Dark => &Self::DARK,
            egui::Theme::Light => &Self::LIGHT,
        }
    }
}
