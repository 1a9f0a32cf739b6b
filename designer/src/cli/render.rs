//! `xamlet render`.

use std::path::PathBuf;

use kurbo::Affine;
use xamlet_render::{Bitmap, Color};

use super::scene::SceneOptions;
use super::{Outcome, Refused};

#[derive(clap::Args)]
pub(super) struct Render {
    #[command(flatten)]
    scene: SceneOptions,
    /// The PNG to write
    #[arg(short, long, value_name = "OUT.png")]
    output: PathBuf,
    #[command(flatten)]
    look: Look,
}

#[derive(clap::Args)]
pub(super) struct Look {
    /// Pixels for each unit
    #[arg(long, value_name = "N", default_value_t = 1.0, value_parser = positive)]
    pub scale: f64,
    /// A colour's name, #RRGGBB or #AARRGGBB
    #[arg(long, value_name = "COLOR", default_value = "Transparent", value_parser = color)]
    pub background: Color,
}

pub(super) fn positive(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|number: &f64| number.is_finite() && *number > 0.0).ok_or("expected a number above 0")
}

fn color(text: &str) -> Result<Color, &'static str> {
    xamlet_engine::parse_color(text).ok_or("expected a colour's name, #RRGGBB or #AARRGGBB")
}

impl Render {
    pub fn run(self) -> Outcome {
        let (_, scene) = self.scene.load()?;
        let size = (scene.size() * self.look.scale).round();
        if size.max_side() > Bitmap::MAX_SIDE as f64 {
            return Err(Refused(format!(
                "the picture would be {} by {} pixels, and the limit is {} a side",
                size.width,
                size.height,
                Bitmap::MAX_SIDE
            )));
        }
        let bitmap = xamlet_render::render(
            scene.display_list(),
            [size.width as usize, size.height as usize],
            Affine::scale(self.look.scale),
            self.look.background,
        );
        Ok(xamlet_project::write_atomically(&self.output, &bitmap.to_png()?)?)
    }
}
