//! The system's fonts, for scripts that the embedded ones lack. They are not even listed until one is needed.

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use egui::FontData;
use egui::epaint::text::{FallbackRequest, FontInsert, FontProvider};
use fontique::{Collection, CollectionOptions, FontInfo};

#[derive(Default)]
pub(crate) struct SystemFonts {
    /// The regular face of each family, the likeliest first.
    faces: OnceLock<Vec<(String, FontInfo)>>,
    /// Blocks of code points that no font was found for. A binary file would otherwise search for each of its characters.
    barren: Mutex<Vec<u32>>,
}

fn list_faces() -> Vec<(String, FontInfo)> {
    let mut collection = Collection::new(CollectionOptions { shared: false, system_fonts: true });
    let mut names: Vec<String> = collection.family_names().map(Into::into).collect();
    let is_plain = |name: &str| ["Sans", " UI", "Gothic", "PingFang"].iter().any(|word| name.contains(word));
    names.sort_by_key(|name| (!is_plain(name), name.clone()));
    let face = |name: String| Some((name.clone(), collection.family_by_name(&name)?.default_font()?.clone()));
    names.into_iter().filter_map(face).collect()
}

impl FontProvider for SystemFonts {
    fn font_for(&self, request: &FallbackRequest<'_>) -> Option<FontInsert> {
        // A private character means something else in every font.
        let wanted =
            request.cluster.chars().next().filter(|c| !c.is_control() && !('\u{E000}'..='\u{F8FF}').contains(c))?;
        let (block, mut barren) = (u32::from(wanted) >> 5, self.barren.lock().unwrap_or_else(PoisonError::into_inner));
        if barren.contains(&block) {
            return None;
        }
        let found = self.faces.get_or_init(list_faces).iter().find_map(|(name, face)| {
            let bytes = face.load(None)?;
            face.charmap_index().charmap(bytes.as_ref())?.map(wanted).filter(|glyph| *glyph != 0)?;
            Some(FontInsert::new(name, FontData::from_blob(Arc::new(bytes), face.index()), Vec::new()))
        });
        barren.extend(found.is_none().then_some(block));
        found
    }
}
