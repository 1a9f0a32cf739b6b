//! What a caller asks to have laid out.

use std::sync::Arc;

use kurbo::Size;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Decorations {
    pub underline: bool,
    pub strikethrough: bool,
    pub overline: bool,
    pub baseline: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct TextStyle {
    /// Family names separated by commas. Of `./Fonts/#Name`, only the name counts.
    pub family: Arc<str>,
    pub size: f64,
    /// 400 is regular and 700 bold.
    pub weight: u16,
    pub italic: bool,
    pub decorations: Decorations,
    /// Added after each character, in ems.
    pub letter_spacing: f64,
    /// Raises the text above the baseline, in ems.
    pub rise: f64,
}

impl TextStyle {
    pub fn new(family: impl Into<Arc<str>>, size: f64) -> Self {
        let decorations = Decorations::default();
        Self { family: family.into(), size, weight: 400, italic: false, decorations, letter_spacing: 0.0, rise: 0.0 }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Inline<'a> {
    /// `span` is the caller's own number, by which it is later asked for paints. A line feed breaks the line.
    Text {
        text: &'a str,
        style: TextStyle,
        span: usize,
    },
    /// Room for something else. `baseline` is measured from its top.
    Box {
        size: Size,
        baseline: f64,
    },
    LineBreak,
    /// What follows, up to the matching end, is read in this direction whatever that of the text around it.
    BeginDirection {
        right_to_left: bool,
    },
    EndDirection,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Wrap {
    #[default]
    NoWrap,
    /// Breaks inside a word that is longer than the line.
    Wrap,
    WrapWithOverflow,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Trimming {
    #[default]
    None,
    CharacterEllipsis,
    WordEllipsis,
}

/// The start is on the right in a right-to-left paragraph.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Align {
    #[default]
    Start,
    Center,
    End,
    Justify,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum LineHeight {
    #[default]
    Natural,
    AtLeast(f64),
    Exactly(f64),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Paragraph<'a> {
    pub inlines: Vec<Inline<'a>>,
    /// Gives empty lines their height.
    pub style: TextStyle,
    pub wrap: Wrap,
    pub trimming: Trimming,
    pub max_lines: Option<usize>,
    pub align: Align,
    pub line_height: LineHeight,
    pub right_to_left: bool,
}

impl<'a> Paragraph<'a> {
    pub fn new(inlines: Vec<Inline<'a>>, style: TextStyle) -> Self {
        Self {
            inlines,
            style,
            wrap: Wrap::NoWrap,
            trimming: Trimming::None,
            max_lines: None,
            align: Align::Start,
            line_height: LineHeight::Natural,
            right_to_left: false,
        }
    }

    /// Text in one style, as span 0.
    pub fn plain(text: &'a str, style: TextStyle) -> Self {
        Self::new(vec![Inline::Text { text, style: style.clone(), span: 0 }], style)
    }
}

/// The room that a line takes above and below its baseline, with the gap between lines shared out.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct LineMetrics {
    pub ascent: f64,
    pub descent: f64,
}

impl LineMetrics {
    pub fn height(self) -> f64 {
        self.ascent + self.descent
    }

    pub(crate) fn scaled(self, factor: f64) -> Self {
        Self { ascent: self.ascent * factor, descent: self.descent * factor }
    }

    pub(crate) fn max(self, other: Self) -> Self {
        Self { ascent: self.ascent.max(other.ascent), descent: self.descent.max(other.descent) }
    }
}
