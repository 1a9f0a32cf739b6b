use kurbo::{Rect, Size};
use xamlet_render::{Color, Item};
use xamlet_text::*;

const ENDLESS: Size = Size::new(f64::INFINITY, f64::INFINITY);
/// The advance of Lucida Console at size 10.
const CELL: f64 = 12340.0 / 2048.0;

fn mono(text: &str) -> Paragraph<'_> {
    Paragraph::plain(text, TextStyle::new("Lucida Console", 10.0))
}

fn lay_out(paragraph: &Paragraph<'_>, cells: f64) -> TextLayout {
    Fonts::embedded_only().layout(paragraph, Size::new(cells * CELL, f64::INFINITY))
}

/// Characters by lines.
fn extent(layout: &TextLayout) -> (f64, f64) {
    ((layout.size().width / CELL * 100.0).round() / 100.0, layout.size().height / 10.0)
}

fn ink(layout: &TextLayout, width: f64) -> Vec<Rect> {
    let black = |_| SpanPaints { foreground: Some(Color::BLACK.into()), background: None };
    layout.items(width, black).iter().filter_map(Item::bounds).collect()
}

#[test]
fn the_stand_in_takes_the_room_of_segoe_ui() {
    for family in ["Segoe UI Light", "No Such Font, Segoe UI Light"] {
        let layout = Fonts::embedded_only().layout(&Paragraph::plain("A1", TextStyle::new(family, 2048.0)), ENDLESS);
        assert_eq!((layout.size(), layout.baseline()), (Size::new(1288.0 + 730.0, 2724.0), 2210.0));
    }
}

#[test]
fn each_kind_of_wrapping_treats_a_long_word_its_own_way() {
    let wrapped = |wrap| extent(&lay_out(&Paragraph { wrap, ..mono("ab cdefghi j") }, 5.0));
    assert_eq!([Wrap::NoWrap, Wrap::Wrap, Wrap::WrapWithOverflow].map(wrapped), [(12.0, 1.0), (5.0, 3.0), (7.0, 3.0)]);
}

#[test]
fn empty_lines_have_height_and_final_spaces_have_width() {
    assert_eq!(
        ["", "a\r\n", "a  "].map(|text| extent(&lay_out(&mono(text), 9.0))),
        [(0.0, 1.0), (1.0, 2.0), (3.0, 1.0)]
    );
}

#[test]
fn trimming_stops_at_a_character_or_a_word() {
    let trimmed = |trimming| extent(&lay_out(&Paragraph { trimming, ..mono("abc defgh") }, 7.0));
    assert_eq!([Trimming::CharacterEllipsis, Trimming::WordEllipsis].map(trimmed), [(7.0, 1.0), (4.0, 1.0)]);
    let two_lines =
        Paragraph { wrap: Wrap::Wrap, max_lines: Some(2), trimming: Trimming::WordEllipsis, ..mono("aa bb cc") };
    assert_eq!(extent(&lay_out(&two_lines, 4.0)), (3.0, 2.0));
}

#[test]
fn justified_lines_reach_both_edges_except_the_last() {
    let lines =
        ink(&lay_out(&Paragraph { wrap: Wrap::Wrap, align: Align::Justify, ..mono("m m mmm") }, 5.0), 5.0 * CELL);
    assert!(lines[0].x1 > 4.8 * CELL && lines[1].x1 < 3.0 * CELL);
}

#[test]
fn a_box_sits_on_the_baseline_and_follows_the_direction() {
    let mut paragraph = mono("אב");
    paragraph.inlines.push(Inline::Box { size: Size::new(20.0, 30.0), baseline: 30.0 });
    let layout = lay_out(&paragraph, 50.0);
    assert_eq!(layout.baseline(), 30.0);
    assert!(layout.boxes(f64::INFINITY)[0].unwrap().x0 > 5.0);
    let layout = lay_out(&Paragraph { right_to_left: true, ..paragraph }, 50.0);
    assert_eq!(layout.boxes(f64::INFINITY), [Some(Rect::new(0.0, 0.0, 20.0, 30.0))]);
}

#[test]
fn a_set_line_height_shrinks_lines_only_when_exact() {
    let height = |line_height| lay_out(&Paragraph { line_height, ..mono("a\nb") }, 9.0).size().height;
    assert_eq!(
        [LineHeight::AtLeast(5.0), LineHeight::AtLeast(20.0), LineHeight::Exactly(5.0)].map(height),
        [20.0, 40.0, 10.0]
    );
}

#[test]
fn an_icon_fills_one_em() {
    let layout = lay_out(&Paragraph::plain("\u{E713}", TextStyle::new("Segoe MDL2 Assets", 16.0)), 9.0);
    assert_eq!(layout.size(), Size::new(16.0, 16.0));
    assert!(Rect::new(0.0, 0.0, 16.0, 16.0).contains_rect(ink(&layout, 16.0)[0]));
}

#[test]
fn a_registered_font_is_found_by_the_name_after_the_hash() {
    let fonts = Fonts::embedded_only();
    let width = || {
        fonts.layout(&Paragraph::plain("ii", TextStyle::new("./Fonts/#DejaVu Sans Mono", 10.0)), ENDLESS).size().width
    };
    assert!(width() < 6.0);
    fonts.register(dejavu::sans_mono::regular());
    assert!((width() - 12.04).abs() < 0.01);
}
