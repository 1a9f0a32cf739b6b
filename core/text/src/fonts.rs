//! The font collection, and how a list of family names becomes a font.

use std::hash::{Hash, Hasher};
use std::sync::{Arc, LazyLock, Mutex, MutexGuard, PoisonError};

use fontique::{Blob, Collection, CollectionOptions, FontInfoOverride, FontStyle, FontWeight, FontWidth, Synthesis};
use kurbo::Size;
use parley::{FontContext, FontData, LayoutContext};
use rustc_hash::{FxHashMap, FxHashSet, FxHasher};

use crate::face::{DecorationMetrics, Face};
use crate::shaping::Shaped;
use crate::stand_ins::{self, STAND_INS, StandIn};
use crate::{Course, LineMetrics, Paragraph, TextLayout, TextStyle};

/// Words that end a family name to choose a weight, as in "Segoe UI Semibold".
const WEIGHT_NAMES: [(&str, u16); 7] = [
    ("thin", 100),
    ("light", 300),
    ("semilight", 350),
    ("medium", 500),
    ("semibold", 600),
    ("bold", 700),
    ("black", 900),
];

/// Fonts and their caches. Share one between everything that lays out text.
pub struct Fonts(Mutex<Library>);

impl Fonts {
    /// The fonts of the process: embedded ones, and the system's as needed.
    pub fn shared() -> &'static Self {
        static SHARED: LazyLock<Fonts> = LazyLock::new(|| Fonts(Mutex::new(Library::new(System::NotScanned))));
        &SHARED
    }

    /// Lists the system's fonts on another thread. Nearly every file needs the list, to know whether Segoe UI is there.
    pub fn prepare() {
        // If no thread can be had, the first text does the scan.
        _ = std::thread::Builder::new().spawn(|| Self::shared().library().scan_system());
    }

    /// As on a machine with no fonts installed.
    pub fn embedded_only() -> Self {
        Self(Mutex::new(Library::new(System::Ignored)))
    }

    /// Makes the families of a font file available by name. Registering a file again does nothing.
    pub fn register(&self, file: impl Into<Arc<[u8]>>) {
        self.library().register(file.into());
    }

    /// The families to offer to a person, in order. This scans the system's fonts.
    pub fn families(&self) -> Vec<String> {
        let mut library = self.library();
        library.scan_system();
        let installed = library.context.collection.family_names().filter(|name| !name.starts_with("Xamlet "));
        let mut names: Vec<String> = installed.chain(STAND_INS.iter().map(|s| s.names[0])).map(Into::into).collect();
        names.sort_by_key(|name| name.to_lowercase());
        names.dedup();
        names
    }

    pub fn line_metrics(&self, style: &TextStyle) -> LineMetrics {
        let mut library = self.library();
        let font = library.resolve(style);
        library.fonts[font].line.scaled(style.size)
    }

    /// Either side of `available` may be infinite. Its height matters only for trimming.
    pub fn layout(&self, paragraph: &Paragraph<'_>, available: Size) -> TextLayout {
        TextLayout::new(&mut self.library(), paragraph, available)
    }

    /// Wraps a paragraph into the rooms that `course` gives, line by line.
    pub fn flow(&self, paragraph: &Paragraph<'_>, course: &mut dyn Course) -> TextLayout {
        TextLayout::flowed(&mut self.library(), paragraph, course)
    }

    fn library(&self) -> MutexGuard<'_, Library> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

#[derive(PartialEq)]
enum System {
    NotScanned,
    Scanned,
    Ignored,
}

/// What a family list, weight and slant come to.
pub(crate) struct Font {
    /// The families to shape with, best first.
    pub families: Vec<String>,
    pub weight: u16,
    pub italic: bool,
    /// An index into [`Library::faces`].
    pub face: Option<usize>,
    /// Present when glyphs are squeezed into the advances of a missing family.
    pub stand_in: Option<&'static StandIn>,
    /// In ems.
    pub line: LineMetrics,
    pub decorations: DecorationMetrics,
    /// The stand-in's characters; `None` for those that need shaping.
    pub characters: FxHashMap<char, Option<Shaped>>,
    /// Short left-to-right texts, as byte offsets with their clusters.
    pub phrases: FxHashMap<Box<str>, Arc<[(usize, Shaped)]>>,
}

pub(crate) struct Library {
    pub context: FontContext,
    pub layouts: LayoutContext<()>,
    pub analyzer: parley_engine::Analyzer,
    pub faces: Vec<Face>,
    pub fonts: Vec<Font>,
    resolved: FxHashMap<(Arc<str>, u16, bool), usize>,
    registered: FxHashSet<u64>,
    system: System,
}

impl Library {
    fn new(system: System) -> Self {
        let mut collection = Collection::new(CollectionOptions { shared: false, system_fonts: false });
        let embedded: [(&str, &'static [u8]); 9] = [
            (stand_ins::SANS, damascene_fonts_inter::INTER_VARIABLE),
            (stand_ins::SANS, damascene_fonts_inter::INTER_VARIABLE_ITALIC),
            (stand_ins::WIDE_SANS, dejavu::sans::regular()),
            (stand_ins::WIDE_SANS, dejavu::sans::bold()),
            (stand_ins::SERIF, dejavu::serif::regular()),
            (stand_ins::SERIF, dejavu::serif::bold()),
            (stand_ins::MONO, dejavu::sans_mono::regular()),
            (stand_ins::MONO, dejavu::sans_mono::bold()),
            (stand_ins::ICONS, lucide_icons::LUCIDE_FONT_BYTES),
        ];
        for (name, bytes) in embedded {
            let renamed = FontInfoOverride { family_name: Some(name), ..Default::default() };
            collection.register_fonts(Blob::new(Arc::new(bytes)), Some(renamed));
        }
        Self {
            context: FontContext { collection, source_cache: Default::default() },
            layouts: LayoutContext::new(),
            analyzer: Default::default(),
            faces: Vec::new(),
            fonts: Vec::new(),
            resolved: FxHashMap::default(),
            registered: FxHashSet::default(),
            system,
        }
    }

    fn register(&mut self, file: Arc<[u8]>) {
        let mut hasher = FxHasher::default();
        file.hash(&mut hasher);
        if self.registered.insert(hasher.finish()) {
            self.context.collection.register_fonts(Blob::new(Arc::new(file)), None);
            self.resolved.clear();
            self.fonts.clear();
        }
    }

    pub fn scan_system(&mut self) {
        if self.system == System::NotScanned {
            self.system = System::Scanned;
            self.context.collection.load_system_fonts();
        }
    }

    /// An index into [`Self::fonts`].
    pub fn resolve(&mut self, style: &TextStyle) -> usize {
        let key = (style.family.clone(), style.weight, style.italic);
        if let Some(&index) = self.resolved.get(&key) {
            return index;
        }
        let font = self.choose(&style.family, style.weight.clamp(1, 999), style.italic);
        self.fonts.push(font);
        *self.resolved.entry(key).or_insert(self.fonts.len() - 1)
    }

    fn choose(&mut self, list: &str, weight: u16, italic: bool) -> Font {
        let mut names = list.split(',').map(|entry| entry.rsplit('#').next().unwrap_or(entry).trim());
        let found = names.by_ref().filter(|name| !name.is_empty()).find_map(|name| {
            self.family(name, weight, italic).or_else(|| {
                let (family, last_word) = name.rsplit_once(' ')?;
                let (_, named) = WEIGHT_NAMES.iter().find(|(word, _)| word.eq_ignore_ascii_case(last_word))?;
                self.family(family, if weight == 400 { *named } else { weight }, italic)
            })
        });
        let mut font = found.unwrap_or_else(|| self.fallback(weight, italic));
        font.families.extend(names.map(String::from));
        font
    }

    fn fallback(&mut self, weight: u16, italic: bool) -> Font {
        let default = StandIn::default_family();
        let letters = self.family(default.names[0], weight, italic);
        Font {
            line: stand_ins::FALLBACK_LINE,
            ..letters.unwrap_or_else(|| self.font(default.embedded, weight, italic))
        }
    }

    fn family(&mut self, name: &str, weight: u16, italic: bool) -> Option<Font> {
        if !self.has(name) {
            self.scan_system();
        }
        if self.has(name) {
            return Some(self.font(name, weight, italic));
        }
        let stand_in = StandIn::named(name)?;
        let line = stand_in.line_metrics();
        Some(match stand_in.names[..1].iter().chain(stand_in.twins).find(|twin| self.has(twin)) {
            Some(twin) => Font { line, ..self.font(twin, weight, italic) },
            None => Font {
                line,
                decorations: DecorationMetrics::default(),
                stand_in: Some(stand_in),
                ..self.font(stand_in.embedded, weight, italic)
            },
        })
    }

    fn has(&mut self, family: &str) -> bool {
        self.context.collection.family_id(family).is_some()
    }

    fn font(&mut self, family: &str, weight: u16, italic: bool) -> Font {
        let face = self.face_of(family, weight, italic);
        let line = face.and_then(|face| self.faces[face].line_metrics());
        Font {
            families: vec![family.into()],
            weight,
            italic,
            face,
            stand_in: None,
            line: line.unwrap_or_else(|| StandIn::default_family().line_metrics()),
            decorations: face.and_then(|face| self.faces[face].decoration_metrics()).unwrap_or_default(),
            characters: FxHashMap::default(),
            phrases: FxHashMap::default(),
        }
    }

    pub fn face_of(&mut self, family: &str, weight: u16, italic: bool) -> Option<usize> {
        let (width, style, weight) = (FontWidth::NORMAL, slant(italic), FontWeight::new(weight.into()));
        let family = self.context.collection.family_by_name(family)?;
        let info = family.match_font(width, style, weight, true)?;
        let font = FontData::new(info.load(Some(&mut self.context.source_cache))?, info.index());
        Some(self.face(&font, info.synthesis(width, style, weight)))
    }

    pub fn face(&mut self, font: &FontData, synthesis: Synthesis) -> usize {
        self.faces.iter().position(|face| face.is(font, synthesis)).unwrap_or_else(|| {
            self.faces.push(Face::new(font.clone(), synthesis));
            self.faces.len() - 1
        })
    }
}

pub(crate) fn slant(italic: bool) -> FontStyle {
    if italic { FontStyle::Italic } else { FontStyle::Normal }
}
