//! Scenes as pictures, vector files and animations.

mod motion;
mod svg;

use std::path::Path;
use std::sync::Arc;

use kurbo::{Affine, Rect};
use xamlet_engine::{Dialect, Scene, VisualId};
use xamlet_render::{Bitmap, Color, Group, Item};

use crate::{Companion, ImportError, ImportOptions, import};
pub use motion::export_motion;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Png,
    Svg,
    /// A Canvas of Paths.
    Xaml,
    Gif,
    Apng,
}

impl Format {
    pub const ALL: [Self; 5] = [Self::Png, Self::Svg, Self::Xaml, Self::Gif, Self::Apng];

    pub fn extension(self) -> &'static str {
        match self {
            Self::Png => "png",
            Self::Svg => "svg",
            Self::Xaml => "xaml",
            Self::Gif => "gif",
            Self::Apng => "apng",
        }
    }

    pub fn of(path: &Path) -> Option<Self> {
        Self::ALL
            .into_iter()
            .find(|format| path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(format.extension())))
    }

    pub fn moves(self) -> bool {
        matches!(self, Self::Gif | Self::Apng)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Look {
    /// Pixels for each unit.
    pub scale: f64,
    pub background: Color,
}

#[derive(Debug, thiserror::Error)]
pub enum ExportError {
    #[error("the picture would be {0} by {1} pixels, and the limit is {max} a side", max = Bitmap::MAX_SIDE)]
    TooLarge(f64, f64),
    #[error("that would be {0} frames, and the limit is {max}", max = motion::MAX_FRAMES)]
    TooLong(f64),
    #[error("the export was cancelled")]
    Cancelled,
    #[error(transparent)]
    Png(#[from] png::EncodingError),
    #[error(transparent)]
    Gif(#[from] image::ImageError),
    #[error(transparent)]
    Xaml(#[from] ImportError),
}

/// What to export: a picture and the part of it that is wanted.
#[derive(Clone)]
pub struct Still {
    picture: Arc<Group>,
    area: Rect,
    dialect: Dialect,
}

impl Still {
    pub fn of(scene: &Scene) -> Self {
        Self { picture: scene.display_list().clone(), area: scene.size().to_rect(), dialect: scene.dialect() }
    }

    /// Only these visuals, cut to what they draw. `None` if they draw nothing.
    pub fn of_visuals(scene: &Scene, visuals: &[VisualId]) -> Option<Self> {
        let placed = |&id: &VisualId| {
            let root_from_parent = scene.get(id)?.parent().map_or(Affine::IDENTITY, |parent| scene.root_from(parent));
            Some(Item::Group(Group::transformed(root_from_parent, vec![Item::Group(scene.picture_of(id)?.clone())])))
        };
        let picture = Group::plain(visuals.iter().filter_map(placed).collect());
        Some(Self { area: picture.bounds()?.expand(), picture, dialect: scene.dialect() })
    }

    pub fn pixel_size(&self, look: Look) -> Result<[usize; 2], ExportError> {
        let size = (self.area.size() * look.scale).round();
        if size.max_side() > Bitmap::MAX_SIDE as f64 {
            Err(ExportError::TooLarge(size.width, size.height))
        } else {
            Ok([size.width, size.height].map(|side| (side as usize).max(1)))
        }
    }

    fn pixels_from_scene(&self, look: Look) -> Affine {
        Affine::translate(-self.area.origin().to_vec2()).then_scale(look.scale)
    }
}

/// The file, and those that go beside it, by name. A format that moves gives a PNG.
pub fn export_still(
    still: &Still,
    format: Format,
    look: Look,
    name: &str,
) -> Result<(Vec<u8>, Vec<Companion>), ExportError> {
    Ok(match format {
        Format::Svg => (svg::write(still, look).into_bytes(), Vec::new()),
        Format::Xaml => {
            let imported = import(
                svg::write(still, look).as_bytes(),
                &ImportOptions { dialect: still.dialect, name: name.to_owned(), ..ImportOptions::default() },
            )?;
            (imported.document.into_bytes(), imported.pictures)
        }
        _ => (
            xamlet_render::render(
                &still.picture,
                still.pixel_size(look)?,
                still.pixels_from_scene(look),
                look.background,
            )
            .to_png()?,
            Vec::new(),
        ),
    })
}
