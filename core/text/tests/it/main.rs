use kurbo::{Rect, Size};
use xamlet_render::{Color, Item};
use xamlet_text::*;

const ENDLESS: Size = Size::new(f64::INFINITY, f64::INFINITY);
/// The advance of Lucida Console at size 10, to a 300th of a pixel.
const CELL: f64 = 1808.0 / 300.0;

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
    let black = |piece: Painted| (!piece.is_background).then(|| Color::BLACK.into());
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

#[test]
fn a_blank_after_a_character_that_does_not_fit_takes_a_line() {
    assert_eq!(extent(&lay_out(&Paragraph { wrap: Wrap::Wrap, ..mono("ab c") }, 0.5)), (1.0, 4.0));
}

#[test]
fn trimming_keeps_a_character_only_if_the_ellipsis_leaves_room() {
    let width = |cells| extent(&lay_out(&Paragraph { trimming: Trimming::WordEllipsis, ..mono("abcd") }, cells)).0;
    assert_eq!([0.0, 0.9, 1.1, 3.5].map(width), [1.0, 1.0, 2.0, 3.0]);
}

#[test]
fn the_last_line_that_fits_runs_on_and_hidden_lines_have_width() {
    let paragraph = Paragraph { wrap: Wrap::Wrap, trimming: Trimming::CharacterEllipsis, ..mono("a bcdef") };
    let layout = Fonts::embedded_only().layout(&paragraph, Size::new(6.0 * CELL, 15.0));
    assert_eq!((extent(&layout), layout.is_cut_off()), ((5.0, 1.0), true));
    assert!(ink(&layout, 6.0 * CELL).iter().any(|ink| ink.x1 > 5.5 * CELL));
}

#[test]
fn a_line_height_that_is_a_minimum_leaves_the_baseline() {
    let baseline = |line_height| lay_out(&Paragraph { line_height, ..mono("a") }, 9.0).baseline();
    assert_eq!(baseline(LineHeight::AtLeast(30.0)), baseline(LineHeight::Natural));
}

/// The characters of a paragraph of one text, from left to right.
fn in_order(paragraph: &Paragraph<'_>, text: &str) -> String {
    let clusters = lay_out(paragraph, 50.0).clusters(f64::INFINITY);
    clusters.iter().filter_map(|cluster| text[cluster.start?..].chars().next()).collect()
}

#[test]
fn brackets_are_not_paired_and_first_digits_are_read_as_arabic_ones() {
    let turned = |text| in_order(&Paragraph { right_to_left: true, ..mono(text) }, text);
    assert_eq!(["(ab) cd", "3.5%", "ab 5%"].map(turned), ["ab) cd(", "%3.5", "ab 5%"]);
}

#[test]
fn a_run_with_its_own_direction_is_ordered_by_it() {
    let mut paragraph = mono("ab!");
    paragraph.inlines.insert(0, Inline::BeginDirection { right_to_left: true });
    paragraph.inlines.push(Inline::EndDirection);
    assert_eq!(in_order(&paragraph, "ab!"), "!ab");
}

#[test]
fn a_symbol_font_that_is_missing_draws_arrows_and_not_digits() {
    let drawn = |family, text| {
        let layout = lay_out(&Paragraph::plain(text, TextStyle::new(family, 32.0)), 50.0);
        (layout.size(), ink(&layout, 50.0)[0].size().round())
    };
    assert_eq!(drawn("Marlett", "6"), (Size::new(32.0, 32.0), Size::new(20.0, 10.0)));
    assert_eq!(drawn("Webdings", "4").1, Size::new(10.0, 20.0));
    assert_eq!(drawn("Wingdings 3", "q"), drawn("Wingdings 3", "\u{F071}"));
    assert_eq!(drawn("Segoe UI Symbol", "⏷").1, drawn("Xamlet Wide Sans", "▾").1);
    for family in ["Marlett", "Webdings", "Wingdings", "Wingdings 2", "Wingdings 3"] {
        for character in '!'..='ÿ' {
            let layout = lay_out(&Paragraph::plain(&character.to_string(), TextStyle::new(family, 32.0)), 50.0);
            assert_eq!(ink(&layout, 50.0).len(), usize::from(!character.is_control()), "{family} {character}");
        }
    }
}
