//! Text, as TextBlocks or as its outlines.

use kurbo::{Affine, Point, Size};
use usvg::{FontFamily, FontStyle, TextAnchor, TextChunk, TextFlow, TextSpan};
use xamlet_syntax::markup::escape_literal;
use xamlet_text::{Fonts, Paragraph, TextStyle};

use super::{Form, Importer};
use crate::tag::Tag;

fn style_of(span: &TextSpan, scale: f64) -> TextStyle {
    let family = match span.font().families().first() {
        Some(FontFamily::Named(name)) => name,
        Some(FontFamily::Serif) => "Times New Roman",
        Some(FontFamily::Monospace) => "Consolas",
        _ => "Segoe UI",
    };
    TextStyle {
        weight: span.font().weight(),
        italic: span.font().style() != FontStyle::Normal,
        ..TextStyle::new(family, f64::from(span.font_size().get()) * scale)
    }
}

impl Importer<'_> {
    pub(super) fn text(&mut self, text: &usvg::Text, transform: Affine, form: Form) -> Vec<Tag> {
        let is_shifted =
            [text.dx(), text.dy(), text.rotate()].iter().any(|shifts| shifts.iter().any(|shift| *shift != 0.0));
        let is_plain = |chunk: &TextChunk| {
            matches!(chunk.text_flow(), TextFlow::Linear)
                && chunk.spans().len() == 1
                && chunk.spans()[0].stroke().is_none()
        };
        if form == Form::Elements && self.options.text_blocks {
            if !is_shifted && text.chunks().iter().all(is_plain) {
                let mut pen = Point::ZERO;
                return text
                    .chunks()
                    .iter()
                    .map(|chunk| self.text_block(chunk, text.id(), &mut pen, transform))
                    .collect();
            }
            self.lose(
                "the words of text that is outlined, mixed in style or placed letter by letter, which became paths",
            );
        }
        for family in text.chunks().iter().flat_map(TextChunk::spans).filter_map(|span| span.font().families().first())
        {
            // Text that names no family is given Times New Roman.
            if let FontFamily::Named(name) = family
                && name != "Times New Roman"
                && !super::source::is_installed(name)
            {
                self.lose(&format!("the font {name}, which is not installed"));
            }
        }
        self.group(text.flattened(), transform, form)
    }

    fn text_block(&mut self, chunk: &TextChunk, id: &str, pen: &mut Point, transform: Affine) -> Tag {
        let [a, b, c, d, ..] = transform.as_coeffs();
        let is_upright = b == 0.0 && c == 0.0 && a == d && a > 0.0;
        let span = &chunk.spans()[0];
        let style = style_of(span, if is_upright { a } else { 1.0 });
        let layout = Fonts::shared()
            .layout(&Paragraph::plain(chunk.text(), style.clone()), Size::new(f64::INFINITY, f64::INFINITY));
        *pen = Point::new(chunk.x().map_or(pen.x, f64::from), chunk.y().map_or(pen.y, f64::from));
        let before = match chunk.anchor() {
            TextAnchor::Start => 0.0,
            TextAnchor::Middle => layout.size().width / 2.0,
            TextAnchor::End => layout.size().width,
        };
        let shift = kurbo::Vec2::new(before, layout.baseline());
        let corner = if is_upright { transform * *pen - shift } else { transform * (*pen - shift) };
        let kept = if is_upright { Affine::IDENTITY } else { Affine::new([a, b, c, d, 0.0, 0.0]) };
        let own_from_artwork = (Affine::translate(corner.to_vec2()) * kept).inverse() * transform;
        let foreground = span
            .fill()
            .and_then(|fill| self.brush(fill.paint(), fill.opacity().get(), own_from_artwork, Form::Elements));
        let mut tag = Tag::new("TextBlock")
            .with_number("Canvas.Left", corner.x, 0.0)
            .with_number("Canvas.Top", corner.y, 0.0)
            .with("Text", escape_literal(chunk.text()));
        tag = tag
            .with("FontFamily", &*style.family)
            .with_number("FontSize", style.size, -1.0)
            .with_setting("Foreground", foreground);
        let weights = ["Thin", "ExtraLight", "Light", "Normal", "Medium", "SemiBold", "Bold", "ExtraBold", "Black"];
        if style.weight != 400 {
            tag = tag.with("FontWeight", weights[usize::from((style.weight + 50) / 100).clamp(1, 9) - 1]);
        }
        tag = if style.italic { tag.with("FontStyle", "Italic") } else { tag };
        tag = if span.decoration().underline().is_some() { tag.with("TextDecorations", "Underline") } else { tag };
        self.named(tag.with_transform("RenderTransform", kept), id, Form::Elements)
    }
}
