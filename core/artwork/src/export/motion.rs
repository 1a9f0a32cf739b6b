//! Storyboards as GIF and APNG.

use image::codecs::gif::{GifEncoder, Repeat};
use xamlet_engine::{Cue, Scene};
use xamlet_render::Color;

use super::{ExportError, Format, Look, Still};

pub(super) const MAX_FRAMES: f64 = 10_000.0;

/// Plays the last of the scene's cues from its start to its end. `progress` hears the share done, and cancels with false.
pub fn export_motion(
    scene: &mut Scene,
    format: Format,
    mut look: Look,
    rate: f64,
    mut progress: impl FnMut(f64) -> bool,
) -> Result<Vec<u8>, ExportError> {
    let (cues, [width, height]) = (scene.cues().to_vec(), Still::of(scene).pixel_size(look)?);
    let count = (cues.last().map_or(0.0, |cue| scene.length_of(cue)) * rate).round() + 1.0;
    if count > MAX_FRAMES {
        return Err(ExportError::TooLong(count));
    } else if format == Format::Gif && look.background.a == 0 {
        // A GIF's pixel is either clear or solid, which would leave ragged edges.
        look.background = Color::WHITE;
    }
    let mut frame = |index: u32| {
        let mut cues = cues.clone();
        if let Some(Cue::Storyboard { time, .. } | Cue::Loaded { time }) = cues.last_mut() {
            *time = f64::from(index) / rate;
        }
        scene.set_cues(cues);
        let pixels = xamlet_render::render(
            scene.display_list(),
            [width, height],
            kurbo::Affine::scale(look.scale),
            look.background,
        )
        .to_rgba();
        progress(f64::from(index + 1) / count).then_some(pixels).ok_or(ExportError::Cancelled)
    };
    let (mut bytes, count, width, height) = (Vec::new(), count as u32, width as u32, height as u32);
    // Delays are whole units, so each takes up the rounding of those before.
    let delay = |index: u32, units: f64| {
        ((f64::from(index + 1) * units / rate).round() - (f64::from(index) * units / rate).round()).clamp(1.0, 65_535.0)
            as u16
    };
    if format == Format::Gif {
        let mut encoder = GifEncoder::new_with_speed(&mut bytes, 20);
        encoder.set_repeat(Repeat::Infinite)?;
        for index in 0..count {
            let picture = image::RgbaImage::from_raw(width, height, frame(index)?).unwrap_or_default();
            encoder.encode_frame(image::Frame::from_parts(
                picture,
                0,
                0,
                image::Delay::from_numer_denom_ms(u32::from(delay(index, 100.0)) * 10, 1),
            ))?;
        }
    } else {
        let mut encoder = png::Encoder::new(&mut bytes, width, height);
        encoder.set_color(png::ColorType::Rgba);
        encoder.set_compression(png::Compression::Fast);
        encoder.set_animated(count, 0)?;
        let mut writer = encoder.write_header()?;
        for index in 0..count {
            writer.set_frame_delay(delay(index, 1000.0), 1000)?;
            writer.write_image_data(&frame(index)?)?;
        }
        writer.finish()?;
    }
    Ok(bytes)
}
