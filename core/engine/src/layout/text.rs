//! TextBlock and Paragraph: their inlines as one paragraph of text.

use std::borrow::Cow;

use kurbo::{Point, Rect, Size};
use xamlet_text::{
    Align, Course, Decorations, Fonts, Inline, LineHeight, Paragraph, TextLayout, TextStyle, Trimming, Wrap,
};

use super::Detail;
use super::Layouter;
use super::flow::is_anchored;
use crate::choices::{
    BaselineAlignment, FontStyle, LineStackingStrategy, TextAlignment, TextDecorationLocation, TextTrimming,
    TextWrapping,
};
use crate::{LayoutKind, Properties, Value, Visual, VisualId, p};

const MAX_FONT_SIZE: f64 = 35_791.0;

pub(crate) struct TextDetail {
    pub layout: TextLayout,
    /// The visual whose brushes each span takes.
    pub spans: Vec<VisualId>,
    /// The elements that stand among the text, in order.
    boxes: Vec<VisualId>,
    /// The room that `layout` is for.
    room: Size,
    /// Kept if measuring cut lines off, since arranging may then show more of them.
    cut_off: Option<CutOff>,
}

#[derive(Clone, Copy)]
struct CutOff {
    offered_width: f64,
    desired: Size,
}

fn font_weight(weight: &Value) -> u16 {
    match weight {
        Value::Number(weight) => *weight as u16,
        Value::Enum("Thin") => 100,
        Value::Enum("ExtraLight" | "UltraLight") => 200,
        Value::Enum("Light") => 300,
        Value::Enum("SemiLight") => 350,
        Value::Enum("Medium") => 500,
        Value::Enum("SemiBold" | "DemiBold") => 600,
        Value::Enum("Bold") => 700,
        Value::Enum("ExtraBold" | "UltraBold") => 800,
        Value::Enum("Black" | "Heavy") => 900,
        Value::Enum("ExtraBlack" | "UltraBlack") => 950,
        _ => 400,
    }
}

pub(crate) fn text_style(visual: &Visual) -> TextStyle {
    let family = if let Value::Text(family) = visual.get(p::FontFamily) { family.clone() } else { "Segoe UI".into() };
    let size = if visual.ty().layout == LayoutKind::Glyphs { p::FontRenderingEmSize } else { p::FontSize };
    TextStyle {
        weight: font_weight(visual.get(p::FontWeight)),
        italic: matches!(visual.choice(p::FontStyle), FontStyle::Italic | FontStyle::Oblique),
        letter_spacing: visual.number(p::CharacterSpacing) / 1000.0,
        ..TextStyle::new(family, visual.length(size).unwrap_or(12.0).clamp(0.004, MAX_FONT_SIZE))
    }
}

fn with_decorations(mut lines: Decorations, visual: &Visual) -> Decorations {
    for line in visual.setting(p::TextDecorations).map_or(&[][..], |setting| setting.value.items()) {
        let location = match line.as_object() {
            Some(decoration) => Some(decoration.choice(p::Location)),
            None => line.as_choice(),
        };
        match location {
            Some(TextDecorationLocation::Underline) => lines.underline = true,
            Some(TextDecorationLocation::Strikethrough) => lines.strikethrough = true,
            Some(TextDecorationLocation::OverLine) => lines.overline = true,
            Some(TextDecorationLocation::Baseline) => lines.baseline = true,
            None => {}
        }
    }
    lines
}

/// A piece of the paragraph, before the text crate borrows it.
enum Run<'s> {
    Text(Cow<'s, str>, TextStyle, VisualId),
    Element(VisualId),
    /// A figure or a floater, which takes no room in the line.
    Anchor(VisualId),
    Break,
    BeginDirection {
        right_to_left: bool,
    },
    EndDirection,
}

impl Layouter<'_> {
    fn gather<'s>(&'s self, id: VisualId, around: &TextStyle, runs: &mut Vec<Run<'s>>) {
        let visual = &self[id];
        let rise = match visual.setting(p::BaselineAlignment).and_then(|setting| setting.value.as_choice()) {
            Some(BaselineAlignment::Superscript) => 0.35,
            Some(BaselineAlignment::Subscript) => -0.15,
            _ => around.rise,
        };
        let style = TextStyle { decorations: with_decorations(around.decorations, visual), rise, ..text_style(visual) };
        let own_text = visual.word(if visual.ty().layout == LayoutKind::Glyphs { p::UnicodeString } else { p::Text });
        if visual.ty().name == "LineBreak" {
            runs.push(Run::Break);
        } else if !own_text.is_empty() {
            let shown =
                if visual.ty().name == "AccessText" { without_access_key(own_text).into() } else { own_text.into() };
            runs.push(Run::Text(shown, style.clone(), id));
        }
        for item in [p::Inlines, p::Child]
            .into_iter()
            .filter_map(|prop| visual.setting(prop))
            .flat_map(|setting| setting.value.items())
        {
            match item {
                Value::Visual(child) if self.get(*child).is_none_or(|child| child.parent != Some(id)) => {}
                Value::Visual(child) if self[*child].ty().layout == LayoutKind::Inline => {
                    let right_to_left = self[*child].is_right_to_left();
                    let turns = right_to_left != visual.is_right_to_left();
                    runs.extend(turns.then_some(Run::BeginDirection { right_to_left }));
                    crate::deeper(|| self.gather(*child, &style, runs));
                    runs.extend(turns.then_some(Run::EndDirection));
                }
                Value::Visual(child) if is_anchored(&self[*child]) => runs.push(Run::Anchor(*child)),
                Value::Visual(child) => runs.push(Run::Element(*child)),
                Value::Text(text) | Value::Unknown(text) => {
                    runs.push(Run::Text(Cow::Borrowed(text), style.clone(), id))
                }
                _ => {}
            }
        }
    }

    fn runs(&self, id: VisualId) -> Vec<Run<'_>> {
        let mut runs = Vec::new();
        self.gather(id, &TextStyle::new("", 1.0), &mut runs);
        runs
    }

    /// Each figure and floater in a paragraph, with the number of spans before it.
    pub(super) fn anchors(&self, id: VisualId) -> Vec<(VisualId, usize)> {
        let (mut anchors, mut spans) = (Vec::new(), 0);
        for run in if self[id].children.is_empty() { Vec::new() } else { self.runs(id) } {
            match run {
                Run::Text(..) => spans += 1,
                Run::Anchor(anchored) => anchors.push((anchored, spans)),
                _ => {}
            }
        }
        anchors
    }

    pub(super) fn last_line_before(&self, id: VisualId, span: usize) -> Option<usize> {
        let Detail::Text(text) = &self.layouts.each[id].detail else { return None };
        text.layout.last_line_before(span)
    }

    /// Measures the elements among the text, and has `make_lines` lay out the paragraph.
    fn text_detail(
        &mut self,
        id: VisualId,
        room: Size,
        make_lines: impl FnOnce(&Paragraph) -> TextLayout,
    ) -> TextDetail {
        let mut boxes = Vec::new();
        if !self[id].children.is_empty() {
            boxes.extend(
                self.runs(id)
                    .into_iter()
                    .filter_map(|run| if let Run::Element(element) = run { Some(element) } else { None }),
            );
            boxes.iter().for_each(|&element| _ = self.measure(element, Size::new(room.width, f64::INFINITY)));
        }
        let (visual, runs, mut spans) = (&self[id], self.runs(id), Vec::new());
        let indent =
            visual.length(p::TextIndent).filter(|indent| indent.is_normal() && visual.ty().name == "Paragraph");
        let indent = indent.map(|indent| Inline::Box { size: Size::new(indent, 0.0), baseline: 0.0 });
        let inlines = runs.iter().filter_map(|run| {
            Some(match run {
                Run::Text(text, style, owner) => {
                    spans.push(*owner);
                    Inline::Text { text, style: style.clone(), span: spans.len() - 1 }
                }
                Run::Element(element) => {
                    let size = self.desired(*element);
                    let is_text = self[*element].ty().layout == LayoutKind::Text;
                    let own = if is_text { self.laid_out().baseline(*element) } else { None };
                    Inline::Box { size, baseline: own.unwrap_or(size.height) }
                }
                Run::Break => Inline::LineBreak,
                &Run::BeginDirection { right_to_left } => Inline::BeginDirection { right_to_left },
                Run::EndDirection => Inline::EndDirection,
                Run::Anchor(_) => return None,
            })
        });
        let layout = make_lines(&self.paragraph(visual, indent.into_iter().chain(inlines).collect()));
        TextDetail { layout, spans, boxes, room, cut_off: None }
    }

    fn lay_out_text(&mut self, id: VisualId, room: Size, cut_off: Option<CutOff>) -> Size {
        let text = self.text_detail(id, room, |paragraph| Fonts::shared().layout(paragraph, room));
        let visual = &self[id];
        let least = visual
            .setting(p::MinLines)
            .map_or(0.0, |_| visual.number(p::MinLines) * Fonts::shared().line_metrics(&text_style(visual)).height());
        let size = Size::new(text.layout.size().width, text.layout.size().height.max(least));
        let cut_off =
            cut_off.or(text.layout.is_cut_off().then_some(CutOff { offered_width: room.width, desired: size }));
        self.keep(id, Detail::Text(Box::new(TextDetail { cut_off, ..text })));
        size
    }

    /// Puts a paragraph's lines where `course` has room. They are in its coordinates until [`Self::anchor_lines`].
    pub(super) fn flow_text(&mut self, id: VisualId, width: f64, course: &mut dyn Course) {
        let room = Size::new(width.max(0.0), f64::INFINITY);
        let text = self.text_detail(id, room, |paragraph| Fonts::shared().flow(paragraph, course));
        self.keep(id, Detail::Text(Box::new(text)));
    }

    /// `inner` is the paragraph's box in the flow, inside its padding.
    pub(super) fn anchor_lines(&mut self, id: VisualId, inner: Rect) {
        // Text is painted unmirrored, even in a flow that is mirrored.
        let is_mirrored = self[id].parent.is_some_and(|parent| self[parent].is_right_to_left());
        let Detail::Text(text) = &mut self.layouts.each[id].detail else { return };
        text.layout.move_lines(|room| {
            let left = if is_mirrored { inner.x1 - room.x1 } else { room.x0 - inner.x0 };
            Point::new(left, room.y0 - inner.y0)
        });
    }

    fn paragraph<'a>(&self, visual: &Visual, inlines: Vec<Inline<'a>>) -> Paragraph<'a> {
        let alignment = if visual.setting(p::HorizontalTextAlignment).is_some() {
            p::HorizontalTextAlignment
        } else {
            p::TextAlignment
        };
        Paragraph {
            wrap: match visual.choice(p::TextWrapping) {
                TextWrapping::Wrap => Wrap::Wrap,
                TextWrapping::WrapWithOverflow | TextWrapping::WrapWholeWords => Wrap::WrapWithOverflow,
                TextWrapping::NoWrap => Wrap::NoWrap,
            },
            trimming: match visual.choice(p::TextTrimming) {
                TextTrimming::CharacterEllipsis => Trimming::CharacterEllipsis,
                TextTrimming::WordEllipsis => Trimming::WordEllipsis,
                TextTrimming::None | TextTrimming::Clip => Trimming::None,
            },
            max_lines: Some(visual.count(p::MaxLines)).filter(|&lines| lines > 0),
            align: match visual.choice(alignment) {
                TextAlignment::Center => Align::Center,
                TextAlignment::Right | TextAlignment::End => Align::End,
                TextAlignment::Justify => Align::Justify,
                TextAlignment::Left | TextAlignment::Start => Align::Start,
            },
            line_height: match (
                visual.length(p::LineHeight).filter(|height| *height > 0.0),
                visual.choice(p::LineStackingStrategy),
            ) {
                (None, _) => LineHeight::Natural,
                (Some(height), LineStackingStrategy::MaxHeight) => LineHeight::AtLeast(height),
                (Some(height), _) => LineHeight::Exactly(height),
            },
            right_to_left: visual.is_right_to_left(),
            ..Paragraph::new(inlines, text_style(visual))
        }
    }

    pub(super) fn measure_text(&mut self, id: VisualId, available: Size) -> Size {
        let size = self.lay_out_text(id, available, None);
        if self.platform().layout.rounds_text_up { size.ceil() } else { size }
    }

    pub(super) fn arrange_text(&mut self, id: VisualId, inner: Rect) {
        let Detail::Text(text) = &self.layouts.each[id].detail else { return };
        // As in WPF, lines keep the breaks that measuring gave them, whatever the room is now.
        if let Some(cut_off) = text.cut_off {
            let room = inner.size().max(cut_off.desired);
            let room = Size::new(room.width.min(cut_off.offered_width), room.height);
            if room != text.room {
                self.lay_out_text(id, room, Some(cut_off));
            }
        }
        self.place_inlines(id, inner);
    }

    pub(super) fn place_inlines(&mut self, id: VisualId, inner: Rect) {
        let Detail::Text(text) = &self.layouts.each[id].detail else { return };
        let rects = text.layout.boxes(inner.width());
        let placed: Vec<_> = text.boxes.iter().rev().copied().zip(rects.into_iter().rev()).collect();
        let mut inlines = self[id].children.clone();
        while let Some(inline) = inlines.pop() {
            if self[inline].ty().layout == LayoutKind::Inline {
                self.place(inline, Rect::ZERO);
                inlines.extend(&self[inline].children);
            }
        }
        placed
            .into_iter()
            .for_each(|(element, rect)| self.arrange(element, rect.unwrap_or_default() + inner.origin().to_vec2()));
    }
}

/// The first single underscore marks an access key, and two stand for one.
fn without_access_key(text: &str) -> String {
    let mut is_marked = false;
    let pieces = text.split("__").map(|piece| match piece.find('_').filter(|&at| !is_marked && at + 1 < piece.len()) {
        Some(_) => {
            is_marked = true;
            piece.replacen('_', "", 1)
        }
        None => piece.to_owned(),
    });
    pieces.collect::<Vec<_>>().join("_")
}
