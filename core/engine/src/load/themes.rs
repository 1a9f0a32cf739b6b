//! The dictionaries that are built in: each platform's default styles, and WPF's Fluent theme.

use std::sync::{Arc, LazyLock, OnceLock};

use xamlet_syntax::{Element, Tree};

use super::Library;
use super::elements::{Reader, Surroundings};
use crate::{Dialect, Dictionary, Environment, FileId, Key, Kind, Origin, Resource, Theme, Value, schema};

/// The XAML of the platform's controls; later texts go over earlier ones. WPF's end with Fluent's.
pub fn theme_texts(dialect: Dialect) -> impl DoubleEndedIterator<Item = &'static &'static str> {
    let overlay = match dialect {
        Dialect::Wpf => xamlet_assets::FLUENT_THEME,
        Dialect::Silverlight => xamlet_assets::SILVERLIGHT_THEME,
        Dialect::WinUi => xamlet_assets::WINUI_THEME,
    };
    xamlet_assets::WPF_THEME.iter().chain(overlay)
}

/// Merges those of a dialect's texts that have these indices.
fn read(dialect: Dialect, indices: std::ops::Range<usize>) -> Dictionary {
    let mut library = Library::bare(Environment::default(), dialect);
    let mut theme = Dictionary::default();
    for (index, text) in theme_texts(dialect).enumerate().take(indices.end).skip(indices.start) {
        let tree = Tree::parse(*text).expect("a well-formed theme");
        if let Some(Value::Dictionary(part)) =
            Reader::new(&mut library, FileId::of_theme(index)).element(tree.root(), &Surroundings::default())
        {
            theme.merge(part);
        }
    }
    theme
}

/// The styles that controls have when nothing gives them one.
pub(super) fn default_styles(dialect: Dialect) -> Arc<Dictionary> {
    static THEMES: [OnceLock<Arc<Dictionary>>; 3] = [const { OnceLock::new() }; 3];
    let count = if dialect == Dialect::Wpf { xamlet_assets::WPF_THEME.len() } else { usize::MAX };
    THEMES[dialect as usize].get_or_init(|| Arc::new(read(dialect, 0..count))).clone()
}

/// Which colours WPF's Fluent theme is asked for in.
///
/// Fluent is merged like any other dictionary, so a style that is based on none of its styles falls back to Aero2.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ThemeMode {
    Light,
    Dark,
    System,
}

impl ThemeMode {
    const ALL: [Self; 3] = [Self::Light, Self::Dark, Self::System];

    pub(super) fn named(name: &str) -> Option<Self> {
        match name.trim() {
            "Light" => Some(Self::Light),
            "Dark" => Some(Self::Dark),
            "System" => Some(Self::System),
            _ => None,
        }
    }

    pub(super) fn written_on(root: Element) -> Option<Self> {
        Self::named(&root.attribute("ThemeMode")?.value())
    }

    /// The mode whose dictionary has this address.
    pub(super) fn at(address: &str) -> Option<Self> {
        match address.to_ascii_lowercase().split_once("presentationframework.fluent;")?.1.rsplit_once("/themes/")?.1 {
            "fluent.light.xaml" => Some(Self::Light),
            "fluent.dark.xaml" => Some(Self::Dark),
            "fluent.xaml" => Some(Self::System),
            _ => None,
        }
    }

    /// The mode of the Fluent dictionary that a search of `dictionary` meets first.
    pub fn merged_into(dictionary: &Dictionary) -> Option<Self> {
        let is = |mode: Self, merged| FLUENT[mode as usize].get().is_some_and(|own| Arc::ptr_eq(own, merged));
        dictionary.merged().iter().find_map(|merged| Self::ALL.into_iter().find(|&mode| is(mode, merged)))
    }

    /// The colours that it gives on a system that has `system`'s.
    pub fn theme(self, system: Theme) -> Theme {
        match self {
            Self::Light => Theme::Light,
            Self::Dark => Theme::Dark,
            Self::System => system,
        }
    }

    pub(super) fn dictionary(self) -> Arc<Dictionary> {
        static STYLES: LazyLock<Arc<Dictionary>> = LazyLock::new(|| Arc::new(fluent_styles()));
        let assemble = || {
            let mut fluent = Dictionary::default();
            fluent.merge(STYLES.clone());
            let origin = STYLES.entries()[0].origin;
            let [light, dark] = [Theme::Light, Theme::Dark].map(|system| fluent_colors(self.theme(system), origin));
            fluent.set_light_and_dark(light, dark);
            // The real one also has keys for the parts of its own templates.
            fluent.is_incomplete = true;
            Arc::new(fluent)
        };
        FLUENT[self as usize].get_or_init(assemble).clone()
    }
}

static FLUENT: [OnceLock<Arc<Dictionary>>; 3] = [const { OnceLock::new() }; 3];

/// `DefaultButtonStyle` is also the implicit style of Button, and so on.
fn fluent_styles() -> Dictionary {
    let mut styles = read(Dialect::Wpf, xamlet_assets::WPF_THEME.len()..usize::MAX);
    let implicit = |style: &Resource| {
        let Key::Name(name) = &style.key else { return None };
        let ty = schema().find(name.strip_prefix("Default")?.strip_suffix("Style")?, Dialect::Wpf)?;
        Some(Resource { key: Key::Type(ty), ..style.clone() })
    };
    for style in styles.reachable(Theme::Light).filter_map(implicit).collect::<Vec<_>>() {
        styles.insert(style);
    }
    styles
}

fn fluent_colors(theme: Theme, origin: Origin) -> Dictionary {
    let mut colors = Dictionary::default();
    let mut value = Value::Null;
    for line in xamlet_assets::FLUENT_PALETTE.lines() {
        if line.starts_with('#') {
            let color = line.split(' ').nth(theme as usize).and_then(|color| Value::parse(Kind::Color, color).ok());
            value = color.expect("a light and a dark colour");
            continue;
        }
        let mut words = line.split_ascii_whitespace();
        let ty = words.next().map(|name| schema().builtin(name));
        words.for_each(|key| colors.insert(Resource { key: Key::name(key), value: value.clone(), origin, ty }));
    }
    colors
}
