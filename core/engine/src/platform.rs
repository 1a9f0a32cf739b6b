//! What each platform can do, and where its rules differ. Code asks a field here, and never which dialect it has.

use std::fmt;

/// The platform that a file is written for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Dialect {
    #[default]
    Wpf,
    Silverlight,
    /// UWP and WinUI.
    WinUi,
}

impl Dialect {
    pub const ALL: [Self; 3] = [Self::Wpf, Self::Silverlight, Self::WinUi];

    pub fn platform(self) -> &'static Platform {
        match self {
            Self::Wpf => &WPF,
            Self::Silverlight => &SILVERLIGHT,
            Self::WinUi => &WINUI,
        }
    }
}

impl fmt::Display for Dialect {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(self.platform().name)
    }
}

pub struct Platform {
    name: &'static str,
    /// What stands for it in the schema.
    pub(crate) letter: char,
    pub(crate) values: ValueRules,
    pub(crate) layout: LayoutRules,
    pub(crate) drawing: DrawingRules,
    pub(crate) controls: ControlRules,
}

pub(crate) struct ValueRules {
    pub font_family: &'static str,
    pub font_size: f64,
    /// A binding with no Mode passes the user's changes back.
    pub binds_both_ways: bool,
    /// The application's implicit styles reach what is not a control inside a template.
    pub application_styles_enter_templates: bool,
}

pub(crate) struct LayoutRules {
    /// UseLayoutRounding, unless something sets it.
    pub rounds: bool,
    pub rounds_text_up: bool,
    /// A presenter has a border and padding, and aligns its content.
    pub presenters_have_chrome: bool,
    /// A popup is placed against a target, and not where it is written.
    pub places_popups: bool,
    /// A shape on a Canvas has no box of its own unless it has a size.
    pub unsized_shapes_have_no_box: bool,
    /// A block with no Margin keeps a line's height from its neighbours.
    pub blocks_have_auto_margins: bool,
}

pub(crate) struct DrawingRules {
    /// Too large a corner radius makes a pill, not an ellipse.
    pub corners_make_pills: bool,
    /// Colours are animated, and shadows painted, by their linear values.
    pub has_linear_colors: bool,
}

pub(crate) struct ControlRules {
    /// The ComboBox's code, and not its template, puts the selected item in the box.
    pub code_fills_selection_box: bool,
    /// The room on each side of a text box's text.
    pub text_box_bearing: f64,
    /// A slider jumps to a press, and moves by StepFrequency.
    pub sliders_step: bool,
}

static WPF: Platform = Platform {
    name: "WPF",
    letter: 'w',
    values: ValueRules {
        font_family: "Segoe UI",
        font_size: 12.0,
        binds_both_ways: true,
        application_styles_enter_templates: true,
    },
    layout: LayoutRules {
        rounds: false,
        rounds_text_up: false,
        presenters_have_chrome: false,
        places_popups: true,
        unsized_shapes_have_no_box: false,
        blocks_have_auto_margins: true,
    },
    drawing: DrawingRules { corners_make_pills: false, has_linear_colors: true },
    controls: ControlRules { code_fills_selection_box: false, text_box_bearing: 2.0, sliders_step: false },
};

static SILVERLIGHT: Platform = Platform {
    name: "Silverlight",
    letter: 's',
    values: ValueRules {
        font_family: "Verdana",
        font_size: 11.0,
        binds_both_ways: false,
        application_styles_enter_templates: false,
    },
    layout: LayoutRules {
        rounds: true,
        rounds_text_up: false,
        presenters_have_chrome: false,
        places_popups: false,
        unsized_shapes_have_no_box: true,
        blocks_have_auto_margins: false,
    },
    drawing: DrawingRules { corners_make_pills: false, has_linear_colors: false },
    controls: ControlRules { code_fills_selection_box: true, text_box_bearing: 0.0, sliders_step: false },
};

static WINUI: Platform = Platform {
    name: "WinUI",
    letter: 'u',
    values: ValueRules {
        font_family: "Segoe UI",
        font_size: 14.0,
        binds_both_ways: false,
        application_styles_enter_templates: false,
    },
    layout: LayoutRules {
        rounds: true,
        rounds_text_up: true,
        presenters_have_chrome: true,
        places_popups: false,
        unsized_shapes_have_no_box: false,
        blocks_have_auto_margins: false,
    },
    drawing: DrawingRules { corners_make_pills: true, has_linear_colors: false },
    controls: ControlRules { code_fills_selection_box: true, text_box_bearing: 0.0, sliders_step: true },
};
