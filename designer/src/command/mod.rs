//! Everything that the user can ask of the window. Menus, shortcuts and the palette all read one table.

mod keys;
mod table;

use egui::KeyboardShortcut;
use xamlet_canvas::Command as Canvas;
use xamlet_editing::Facet;
use xamlet_timeline::Command as Keys;
use xamlet_widgets::Icon;

pub use self::keys::{Focus, drop_alt_letters};
pub use self::table::table;
use crate::docks::{Layout, Panel};
use crate::settings::{ThemeChoice, ViewMode};

#[derive(Clone, Debug, PartialEq)]
pub enum Command {
    NewFile,
    NewProject,
    NewItem,
    AddExisting,
    Open,
    OpenFolder,
    QuickOpen,
    Save,
    SaveAs,
    SaveAll,
    Close,
    CloseOthers,
    CloseAll,
    Quit,
    NextTab,
    PreviousTab,
    Undo,
    Redo,
    /// Goes to the text or the timeline if one has the keyboard, and else to the selected elements.
    Edit(Edit),
    Text(xamlet_code_view::Command),
    Canvas(xamlet_canvas::Command),
    Timeline(xamlet_timeline::Command),
    Import,
    Export,
    Preview,
    /// Enters the template or the style that the selected control has.
    EditCurrent(Facet),
    Restyle {
        facet: Facet,
        empty: bool,
    },
    LeaveScope,
    ViewCode,
    ExtractStyle,
    MakeControl,
    MakeUpData,
    OpenData,
    SaveData,
    RemoveData,
    Dictionaries,
    DarkDocument,
    View(ViewMode),
    SwitchView,
    /// Sends the keyboard to the artboard, and from there to the text.
    SwitchSide,
    SplitSideBySide,
    SwapSplit,
    WordWrap,
    Show(Panel),
    UseLayout(Layout),
    ResetLayout,
    Theme(ThemeChoice),
    NextProblem,
    Palette,
    Settings,
    Shortcuts,
    Welcome,
    About,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edit {
    Cut,
    Copy,
    Paste,
    Duplicate,
    Delete,
    SelectAll,
}

impl Edit {
    pub fn on_timeline(self) -> Option<Keys> {
        Some(match self {
            Self::Cut => Keys::Cut,
            Self::Copy => Keys::Copy,
            Self::Paste => Keys::Paste,
            Self::Delete => Keys::Delete,
            Self::SelectAll => Keys::SelectAll,
            Self::Duplicate => return None,
        })
    }

    pub fn on_artboard(self) -> Canvas {
        match self {
            Self::Cut => Canvas::Cut,
            Self::Copy => Canvas::Copy,
            Self::Paste => Canvas::Paste,
            Self::Duplicate => Canvas::Duplicate,
            Self::Delete => Canvas::Delete,
            Self::SelectAll => Canvas::SelectAll,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Menu {
    File,
    Edit,
    View,
    Object,
    Animation,
    Project,
    Tools,
    Help,
}

impl Menu {
    pub const ALL: [Self; 8] =
        [Self::File, Self::Edit, Self::View, Self::Object, Self::Animation, Self::Project, Self::Tools, Self::Help];

    pub fn name(self) -> &'static str {
        match self {
            Self::File => "File",
            Self::Edit => "Edit",
            Self::View => "View",
            Self::Object => "Object",
            Self::Animation => "Animation",
            Self::Project => "Project",
            Self::Tools => "Tools",
            Self::Help => "Help",
        }
    }
}

/// Where the keyboard has to be for a shortcut to work.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    Anywhere,
    /// Anywhere but in a field, which has such a key of its own.
    Document,
    /// In the XAML text.
    Text,
    /// Where nothing is being typed.
    View,
    /// On the artboard and in the object tree.
    Design,
    DesignOrText,
    DesignOrTimeline,
    /// The widget that has the keyboard reads the key itself.
    Widget,
}

/// A row of the table.
pub struct Entry {
    pub command: Command,
    pub name: &'static str,
    pub menu: Menu,
    pub submenu: Option<&'static str>,
    /// A line is drawn above it.
    pub starts_group: bool,
    /// The first is the one that menus show.
    pub keys: Vec<KeyboardShortcut>,
    pub scope: Scope,
    pub icon: Option<Icon>,
}

impl Entry {
    pub fn of(command: &Command) -> Option<&'static Self> {
        table().iter().find(|entry| entry.command == *command)
    }

    pub fn shortcut(&self, ctx: &egui::Context) -> String {
        self.keys.first().map(|keys| keys::describe(keys, ctx.os().is_mac())).unwrap_or_default()
    }

    pub fn shortcuts(&self, is_mac: bool) -> String {
        self.keys.iter().map(|keys| keys::describe(keys, is_mac)).collect::<Vec<_>>().join(" or ")
    }

    /// A name that makes sense outside its menu.
    pub fn full_name(&self) -> String {
        let name = self.name.trim_end_matches('…');
        self.submenu.map_or_else(|| name.to_owned(), |submenu| format!("{submenu}: {name}"))
    }
}
