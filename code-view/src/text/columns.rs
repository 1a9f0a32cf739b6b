//! Byte offsets to the columns of the character grid, and back.

pub const TAB_WIDTH: usize = 4;

/// The column after `character`, when it starts at `column`.
pub fn advance(column: usize, character: char) -> usize {
    match u32::from(character) {
        0x09 => (column / TAB_WIDTH + 1) * TAB_WIDTH,
        0x300..=0x36F => column,
        0x1100..=0x115F | 0x2E80..=0xA4CF | 0xAC00..=0xD7A3 | 0xF900..=0xFAFF | 0xFF01..=0xFF60 | 0x1F300.. => {
            column + 2
        }
        _ => column + 1,
    }
}

/// The count of leading tabs, if each byte after them is one column. This spares a walk along a megabyte of path.
fn plain_after_tabs(text: &str) -> Option<usize> {
    let rest = text.trim_start_matches('\t');
    (rest.is_ascii() && memchr::memchr(b'\t', rest.as_bytes()).is_none()).then_some(text.len() - rest.len())
}

pub fn width(text: &str) -> usize {
    match plain_after_tabs(text) {
        Some(tabs) => text.len() + tabs * (TAB_WIDTH - 1),
        None => text.chars().fold(0, advance),
    }
}

/// The offset of the character boundary nearest to `column`.
pub fn offset_at(text: &str, column: f32) -> usize {
    if column > 1000.0
        && let Some(tabs) = plain_after_tabs(text).filter(|tabs| (tabs * TAB_WIDTH) as f32 <= column)
    {
        return (column.round() as usize - tabs * (TAB_WIDTH - 1)).min(text.len());
    }
    let mut at = 0;
    for (offset, character) in text.char_indices() {
        let next = advance(at, character);
        if next > at && column < (at + next) as f32 / 2.0 {
            return offset;
        }
        at = next;
    }
    text.len()
}

/// The offsets at which `line` continues on a new row, preferably after a space.
pub fn breaks(line: &str, columns: usize, hanging: usize) -> Vec<usize> {
    let mut breaks = Vec::new();
    let mut start = 0;
    loop {
        let room = if start == 0 { columns } else { columns - hanging };
        let rest = &line[start..];
        let rest = &rest[..rest.floor_char_boundary((room + 1) * 4)];
        let fits = rest.ceil_char_boundary(offset_at(rest, room as f32).max(1).min(rest.len()));
        if start + fits >= line.len() {
            return breaks;
        }
        start += rest[..fits].rfind(' ').filter(|&at| at > fits / 2).map_or(fits, |at| at + 1);
        breaks.push(start);
    }
}
