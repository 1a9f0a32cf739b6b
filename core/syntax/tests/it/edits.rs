use xamlet_syntax::{Element, TextEdit, Tree, edit};

fn edited(text: &str, make: impl Fn(Element) -> TextEdit) -> String {
    let tree = Tree::parse(text).unwrap();
    let mut result = text.to_owned();
    make(tree.elements().find(|element| element.name() == "T").unwrap()).apply(&mut result);
    result
}

#[test]
fn a_new_attribute_follows_its_neighbours() {
    let set = |target: Element| edit::set_attribute(target, "c", "it's");
    assert_eq!(edited("<T a='1'/>", set), "<T a='1' c='it&apos;s'/>");
    assert_eq!(edited("<T a=\"1\"\r\n   b=\"2\" />", set), "<T a=\"1\"\r\n   b=\"2\"\r\n   c=\"it's\" />");
}

#[test]
fn removing_an_attribute_leaves_no_gap() {
    let remove = |target: Element| edit::remove_attribute(target.attribute("b").unwrap());
    assert_eq!(edited("<T a='1'\n   b='2'\n   c='3'/>", remove), "<T a='1'\n   c='3'/>");
    assert_eq!(edited("<T a='1'\n   b='2' c='3'/>", remove), "<T a='1'\n   c='3'/>");
    assert_eq!(edited("<T b='2'\n   c='3'/>", remove), "<T c='3'/>");
}

#[test]
fn a_fragment_takes_the_indentation_and_line_ends_of_the_file() {
    let insert = |target: Element| edit::insert_child(target, None, "<B>\n\t<C v='1\n2' />\n</B>");
    let expected = "<A>\r\n  <T>\r\n    <B>\r\n      <C v='1\n2' />\r\n    </B>\r\n  </T>\r\n</A>";
    assert_eq!(edited("<A>\r\n  <T />\r\n</A>", insert), expected);
}

#[test]
fn removing_an_element_takes_its_line_but_not_its_neighbours() {
    assert_eq!(edited("<A>\n  <T/>\n</A>", edit::remove_element), "<A>\n</A>");
    assert_eq!(edited("<A>\n  <T/> <!-- c -->\n</A>", edit::remove_element), "<A>\n   <!-- c -->\n</A>");
}
