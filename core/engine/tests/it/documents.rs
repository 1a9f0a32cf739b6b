//! Flow documents, with the places that real WPF gives. Boxes stand for words, so that no font has a say.

use crate::support::{Page, page};

const MARK: &str = r#"<BlockUIContainer><Border x:Name="b" Height="10" /></BlockUIContainer>"#;
const NAMED: &str = r#"<Border x:Name="b" Width="40" Height="20" />"#;
const FILLER: &str = r#"<BlockUIContainer><Border Height="50" /></BlockUIContainer>"#;
const TWO_COLUMNS: &str = r#"ColumnWidth="150""#;

fn words(count: usize) -> String {
    r#"<Border Width="40" Height="20" />"#.repeat(count)
}

fn viewer(kind: &str, document: &str, blocks: &str) -> Page {
    let name = kind.split(' ').next().unwrap();
    page(&format!(
        r#"<Grid Width="400" Height="300"><{kind} x:Name="v">
            <FlowDocument LineHeight="20" TextAlignment="Left" {document}>{blocks}</FlowDocument></{name}></Grid>"#
    ))
}

fn paged(document: &str, blocks: &str) -> Page {
    viewer("FlowDocumentPageViewer", document, blocks)
}

fn scrolled(document: &str, blocks: &str) -> Page {
    viewer(r#"FlowDocumentScrollViewer VerticalAlignment="Top""#, document, blocks)
}

#[test]
fn a_paragraph_goes_on_in_the_next_column() {
    let page = paged(TWO_COLUMNS, &format!("<Paragraph>{}{NAMED}</Paragraph>", words(49)));
    assert_eq!(page.place("b"), [250.0, 40.0, 40.0, 20.0]);
}

#[test]
fn a_viewer_counts_its_pages() {
    let page = paged(TWO_COLUMNS, &FILLER.repeat(17));
    assert_eq!(page.value("v.PageCount"), "3");
    assert_eq!(page.texts(), ["  1  of  3  "]);
}

#[test]
fn a_block_can_ask_for_a_new_column() {
    let page = paged(TWO_COLUMNS, &format!(r#"{FILLER}<Section BreakColumnBefore="True" Margin="5">{MARK}</Section>"#));
    assert_eq!(page.place("b"), [215.0, 20.0, 160.0, 10.0]);
}

#[test]
fn a_table_breaks_between_rows() {
    let rows =
        [FILLER; 5].into_iter().chain([MARK]).map(|it| format!("<TableRow><TableCell>{it}</TableCell></TableRow>"));
    let page =
        paged(TWO_COLUMNS, &format!("<Table><TableRowGroup>{}</TableRowGroup></Table>", String::from_iter(rows)));
    assert_eq!(page.place("b"), [211.0, 73.0, 168.0, 10.0]);
}

#[test]
fn a_page_of_a_set_size_shrinks_to_fit() {
    assert_eq!(paged(r#"PageWidth="800" PageHeight="400""#, MARK).place("b")[..2], [10.0, 46.8]);
}

#[test]
fn a_page_with_no_limit_to_its_height_is_shaped_like_letter_paper() {
    let page = page(
        r#"<StackPanel Width="340"><FlowDocumentReader x:Name="v"><FlowDocument /></FlowDocumentReader></StackPanel>"#,
    );
    assert_eq!(page.place("v")[3], 466.4);
}

#[test]
fn a_document_as_content_gets_a_reader() {
    let page = viewer("ContentControl", TWO_COLUMNS, &format!("{}{MARK}", FILLER.repeat(5)));
    assert_eq!(page.place("b"), [210.0, 70.0, 170.0, 10.0]);
}

#[test]
fn margins_collapse_and_vanish_at_the_ends() {
    let page = scrolled("", &format!(r#"<Section Margin="7">{FILLER}</Section><Section Margin="12">{MARK}</Section>"#));
    assert_eq!((page.place("b")[1], page.place("v")[3]), (82.0, 112.0));
}

#[test]
fn a_scrolled_page_keeps_to_its_width() {
    assert_eq!(scrolled(r#"MaxPageWidth="200""#, MARK).place("b")[2], 160.0);
}

#[test]
fn lines_go_around_a_floater() {
    let floater = format!(r#"<Floater Width="100" HorizontalAlignment="Left">{FILLER}</Floater>"#);
    let place = |before| scrolled("", &format!("<Paragraph>{floater}{}{NAMED}</Paragraph>", words(before))).place("b");
    assert_eq!([place(5)[..2].to_vec(), place(25)[..2].to_vec()], [[140.0, 40.0], [20.0, 120.0]]);
}

#[test]
fn a_figure_at_the_top_of_the_page_pushes_down_what_came_before_it() {
    let figure = format!(r#"<Figure Width="Content" VerticalAnchor="ContentTop">{FILLER}</Figure>"#);
    let page =
        paged(TWO_COLUMNS, &format!("<Paragraph>{NAMED}</Paragraph><Paragraph>{}{figure}</Paragraph>", words(1)));
    assert_eq!(page.place("b")[..2], [20.0, 110.0]);
}

#[test]
fn a_line_of_elements_alone_is_as_high_as_they_are() {
    let page = page(
        r#"<StackPanel><TextBlock x:Name="t"><Border Height="5" /><LineBreak /><Border Height="30" /></TextBlock></StackPanel>"#,
    );
    assert_eq!(page.place("t")[3], 35.0);
}

#[test]
fn a_font_that_is_not_installed_has_the_line_of_the_fallback_font() {
    assert_eq!(
        page(r#"<StackPanel><TextBlock x:Name="t" FontFamily="Nonesuch" FontSize="20" Text="A" /></StackPanel>"#)
            .place("t")[3],
        24.0
    );
}

#[test]
fn a_figure_that_is_far_too_large_blocks_only_its_own_page() {
    let page = paged("", &format!(r#"<Paragraph><Figure Margin="1e300">{FILLER}</Figure>{}</Paragraph>"#, words(3)));
    assert!(["1", "2"].contains(&page.value("v.PageCount").as_str()));
}

#[test]
fn a_heading_stays_with_what_follows() {
    let heading = format!(r#"<Paragraph KeepWithNext="True" Margin="0">{NAMED}</Paragraph>"#);
    let page = paged(TWO_COLUMNS, &format!("{}{heading}<Paragraph>{}</Paragraph>", FILLER.repeat(4), words(1)));
    assert_eq!(page.place("b")[..2], [210.0, 20.0]);
}

#[test]
fn a_paragraph_can_clear_floaters_and_hang_its_first_line() {
    let floater = format!(r#"<Paragraph><Floater Width="100">{FILLER}</Floater>{}</Paragraph>"#, words(1));
    let page =
        scrolled("", &format!(r#"{floater}<Paragraph ClearFloaters="Right" TextIndent="-15">{NAMED}</Paragraph>"#));
    assert_eq!(page.place("b")[..2], [5.0, 110.0]);
}
