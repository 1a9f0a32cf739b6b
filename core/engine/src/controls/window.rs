//! Window, whose Width and Height include the frame that the system puts around it.

use super::{Control, Family};
use crate::choices::{ResizeMode, WindowStyle};
use crate::visuals::Draft;
use crate::{Prop, Properties, Thickness, TypeRef, Value, Visuals, p};

pub(super) const CONTROLS: Family = &[("Window", &Window)];

// The measures of Windows 10 and 11 at 96 dpi. Most of the border is unseen, and only there to be dragged.
const BORDER: f64 = 8.0;
const BORDER_WITHOUT_CAPTION: f64 = 7.0;
const CAPTION: f64 = 23.0;
const SUNKEN_EDGE: f64 = 2.0;

/// What the system puts around a window's client area.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct WindowFrame {
    pub thickness: Thickness,
    pub has_title_bar: bool,
}

impl WindowFrame {
    fn of(window: &impl Properties, ty: TypeRef) -> Self {
        if let Some(chrome) = window.object(Prop::new("WindowChrome.WindowChrome")) {
            let kept = chrome.get(Prop::new("NonClientFrameEdges")).display_text();
            let side = |name: &str| if kept.contains(name) { BORDER } else { 0.0 };
            let thickness = Thickness::new(side("Left"), side("Top"), side("Right"), side("Bottom"));
            return Self { thickness, has_title_bar: false };
        }
        // A library's window draws a title bar in its template, and takes the system's away by code.
        let template = window.object(p::Template).and_then(|template| template.origin);
        if ty.is_custom && template.is_some_and(|origin| !origin.file.is_theme()) {
            return Self::default();
        }
        let with_caption =
            |edge: f64| Self { thickness: Thickness::new(edge, edge + CAPTION, edge, edge), has_title_bar: true };
        let is_fixed = matches!(window.choice(p::ResizeMode), ResizeMode::NoResize | ResizeMode::CanMinimize);
        match window.choice(p::WindowStyle) {
            WindowStyle::SingleBorderWindow | WindowStyle::ToolWindow => with_caption(BORDER),
            WindowStyle::ThreeDBorderWindow => with_caption(BORDER + SUNKEN_EDGE),
            WindowStyle::None if is_fixed || window.flag(Prop::new("AllowsTransparency")) => Self::default(),
            WindowStyle::None => Self { thickness: Thickness::uniform(BORDER_WITHOUT_CAPTION), has_title_bar: false },
        }
    }
}

impl Visuals {
    /// `None` unless the root is a window.
    pub fn window_frame(&self) -> Option<WindowFrame> {
        let root = &self[self.root()];
        root.ty().is("Window").then(|| WindowFrame::of(root, root.ty()))
    }
}

struct Window;

impl Control for Window {
    /// A size that the designer imposes is that of the client area.
    fn derive(&self, own: &mut Draft) {
        if own.visual.owner.is_none() && own.visuals.size_override().is_none() {
            own.derive(p::NonClientSize, Value::Size(WindowFrame::of(own, own.ty).thickness.size()));
        }
    }
}
