//! The fonts that put symbols in the place of letters, and the Unicode characters that stand in for those.

use kurbo::Rect;

const EM: f64 = 2048.0;

/// Characters of a symbol font that take the same room, and their equivalents in the same order.
pub(crate) struct Symbols {
    characters: &'static str,
    equivalents: &'static str,
    /// In 1/2048 em.
    advance: u16,
    /// Left, bottom, right and top in 1/2048 em, upwards from the baseline.
    ink: [i16; 4],
}

const fn symbols(characters: &'static str, equivalents: &'static str, advance: u16, ink: [i16; 4]) -> Symbols {
    Symbols { characters, equivalents, advance, ink }
}

/// In ems, with y downwards.
pub(crate) struct Symbol {
    pub equivalent: char,
    pub advance: f32,
    pub ink: Rect,
}

const SQUARE: [i16; 4] = [172, 0, 1652, 1480];

pub(crate) static MARLETT: &[Symbols] = &[
    symbols("0", "■", 2048, [256, 256, 1280, 512]),
    symbols("12", "□❐", 2048, [128, 256, 1664, 1664]),
    symbols("3w", "◀◀", 2048, [510, 446, 1150, 1726]),
    symbols("48", "▶▶", 2048, [842, 452, 1482, 1732]),
    symbols("5tv", "▲▲▲", 2048, [320, 768, 1600, 1408]),
    symbols("679u", "▼▼▼▼", 2048, [320, 642, 1600, 1282]),
    symbols("ab", "✔✔", 2048, [510, 504, 1410, 1458]),
    symbols("hi", "●●", 2048, [675, 720, 1365, 1404]),
    symbols("gnjklm", "■●○○○○", 2048, [256, 256, 1792, 1792]),
    symbols("op", "◢◢", 2048, [468, 0, 2048, 1578]),
    symbols("xy", "◣◣", 2048, [0, 0, 1578, 1578]),
    symbols("r", "✕", 2048, [352, 352, 1696, 1696]),
    symbols("s", "?", 2048, [600, 352, 1400, 1696]),
];

pub(crate) static WEBDINGS: &[Symbols] = &[
    symbols("0", "■", 2048, [256, -154, 1280, 102]),
    symbols("12", "□❐", 2048, [256, -154, 1792, 1254]),
    symbols("3", "◀", 2048, [640, -26, 1280, 1254]),
    symbols("4", "▶", 2048, [768, -26, 1408, 1254]),
    symbols("5", "▲", 2048, [384, 358, 1664, 998]),
    symbols("6", "▼", 2048, [384, 230, 1664, 870]),
    symbols("789:;<=", "«»⇤⇥‖■●", 2048, [480, 70, 1568, 1158]),
    symbols("acgnqrxyY", "✔□■●↻✕⊘⊖♥", 2048, [256, -154, 1792, 1382]),
];

pub(crate) static WINGDINGS: &[Symbols] = &[
    symbols("ln", "●■", 1529, [173, 148, 1357, 1332]),
    symbols("s", "◆", 937, [176, 318, 755, 1155]),
    symbols("t", "◆", 1529, [184, -86, 1347, 1555]),
    symbols("u", "◆", 2020, [173, -110, 1842, 1559]),
    symbols("w", "◆", 1183, [169, 246, 1040, 1118]),
    symbols("§", "■", 937, [173, 444, 765, 1036]),
    symbols("mopqrvx¡¢£¤¥¨«ýþ", "❍□□❑❒❖☒○○○◉◎□★☒☑", 1825, SQUARE),
    symbols("!\"#()*EFJKLQ", "✏✂✁☎✆✉☜☞☺☺☹✈", 1825, SQUARE),
    symbols("×Ø", "◀➢", 1627, [173, 0, 1455, 1480]),
    symbols("ÙÚ", "▲▼", 1825, [173, 100, 1653, 1380]),
    symbols("ßàçèïð", "←→⬅➡⇦⇨", 2006, [170, 0, 1830, 1460]),
    symbols("áâéêñòãäåæ", "↑↓⬆⬇⇧⇩↖↗↙↘", 1825, [173, -90, 1640, 1570]),
    symbols("ûü", "✗✓", 1609, [155, 252, 1533, 1560]),
];

pub(crate) static WINGDINGS_2: &[Symbols] = &[symbols("OPQRST£", "✗✓☒☑☒☒□", 1825, SQUARE)];

pub(crate) static WINGDINGS_3: &[Symbols] = &[
    symbols("pqrstuvwxyz{", "▲▼△▽◀▶◁▷◣◢◤◥", 1825, SQUARE),
    symbols("|}", "◀▶", 1825, [540, 0, 1280, 1480]),
    symbols("~", "▲", 1825, [172, 370, 1652, 1110]),
    symbols("!\"fg", "←→←→", 1825, [172, 300, 1652, 1180]),
    symbols("#$hi", "↑↓↑↓", 1825, [472, 0, 1352, 1480]),
    symbols("%&'(jklm", "↖↗↙↘↖↗↙↘", 1825, SQUARE),
];

/// An empty box stands for a symbol that is not listed.
pub(crate) fn find(font: &[Symbols], character: char) -> Symbol {
    // A symbol font also has each of its characters at U+F000 onwards.
    let character = u32::from(character).checked_sub(0xF000).and_then(char::from_u32).unwrap_or(character);
    let listed = font.iter().find_map(|row| {
        let (_, equivalent) = row.characters.chars().zip(row.equivalents.chars()).find(|pair| pair.0 == character)?;
        Some((equivalent, row.advance, row.ink))
    });
    let (equivalent, advance, ink) = listed.unwrap_or(('□', font[0].advance, SQUARE));
    let [left, bottom, right, top] = ink.map(|edge| f64::from(edge) / EM);
    Symbol { equivalent, advance: (f64::from(advance) / EM) as f32, ink: Rect::new(left, -top, right, -bottom) }
}

/// For an arrow of Segoe UI Symbol that no embedded font has, the nearest that one has.
pub(crate) fn plainer(character: char) -> char {
    match character {
        '⏴' => '◂',
        '⏵' => '▸',
        '⏶' => '▴',
        '⏷' => '▾',
        '⯇' | '⮜' => '◀',
        '⯈' | '⮞' => '▶',
        '⯅' | '⮝' => '▲',
        '⯆' | '⮟' => '▼',
        '⭠' => '←',
        '⭡' => '↑',
        '⭢' => '→',
        '⭣' => '↓',
        '⏹' => '■',
        '⏺' => '●',
        other => other,
    }
}
