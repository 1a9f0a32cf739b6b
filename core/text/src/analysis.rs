//! Where a paragraph may break, and which way each of its characters runs.

use parley::BaseDirection;
use parley_engine::{Analysis, AnalysisOptions};

use crate::fonts::Library;
use crate::{Inline, Paragraph, Trimming, Wrap};

/// WPF reads digits at the start of right-to-left text as if they followed an Arabic letter, which this mark stands for.
const ARABIC_LETTER_MARK: &str = "\u{61C}";
/// No character before the Hebrew block runs from right to left.
const FIRST_TURNING: char = '\u{590}';

#[derive(Clone, Copy, Default)]
pub(crate) struct Traits {
    /// Odd is right to left.
    pub level: u8,
    pub may_start_line: bool,
}

/// What an inline is to Unicode's algorithms.
pub(crate) fn text_of<'a>(inline: &Inline<'a>) -> &'a str {
    match inline {
        Inline::Text { text, .. } => text,
        Inline::Box { .. } => "\u{FFFC}",
        Inline::LineBreak => "\n",
        Inline::BeginDirection { right_to_left: false } => "\u{2066}",
        Inline::BeginDirection { right_to_left: true } => "\u{2067}\u{61C}",
        Inline::EndDirection => "\u{2069}",
    }
}

/// The traits of each byte of the paragraph's text, or none at all for a label that cannot break or turn round.
pub(crate) fn analyze(library: &mut Library, paragraph: &Paragraph<'_>) -> Vec<Traits> {
    let characters = || paragraph.inlines.iter().flat_map(|inline| text_of(inline).chars());
    let may_turn = paragraph.right_to_left || characters().any(|character| character >= FIRST_TURNING);
    let may_break = paragraph.wrap != Wrap::NoWrap || paragraph.trimming == Trimming::WordEllipsis;
    if !may_break && !may_turn {
        return Vec::new();
    }
    let levels = if may_turn { levels(library, characters(), paragraph.right_to_left) } else { Vec::new() };
    let mut analysis = Analysis::new();
    library.analyzer.analyze(&characters().collect::<String>(), &AnalysisOptions::default(), &mut analysis);
    let each_character = characters().zip(analysis.char_info()).enumerate().flat_map(|(index, (character, info))| {
        let level = levels.get(index).copied().unwrap_or(0);
        std::iter::repeat_n(Traits { level, may_start_line: info.is_soft_wrap_opportunity() }, character.len_utf8())
    });
    each_character.collect()
}

/// One for each character.
fn levels(library: &mut Library, characters: impl Iterator<Item = char>, right_to_left: bool) -> Vec<u8> {
    let (start, base_direction) =
        if right_to_left { (ARABIC_LETTER_MARK, BaseDirection::Rtl) } else { ("", BaseDirection::Ltr) };
    // WPF does not pair brackets, nor take the blanks that end a line out of their run. Each is any neutral character.
    let plain = characters.map(|character| if "()[]{} ".contains(character) { '!' } else { character });
    let (text, mut analysis) = (start.chars().chain(plain).collect::<String>(), Analysis::new());
    library.analyzer.analyze(&text, &AnalysisOptions { base_direction, ..Default::default() }, &mut analysis);
    analysis.bidi_levels().iter().skip(start.chars().count()).map(|level| level.to_u8()).collect()
}
