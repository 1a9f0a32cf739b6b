use xamlet_syntax::{Content, Position, Tree};

#[test]
fn near_misses_name_their_cause_and_place() {
    for (text, cause, line, column) in [
        ("<A\n b=“1” />", "curly quote", 2, 4),
        ("<A b=\"1” c=\"2\" />", "curly quote", 1, 8),
        ("<A b='1' b='2' />", "duplicate attribute", 1, 10),
        ("<A b='1', c='2' />", "comma", 1, 9),
        ("<A>\r\n<B></A>", "does not close <B> of line 2", 2, 4),
        ("<A>\n<<<<<<< HEAD\n</A>", "merge-conflict", 2, 1),
        (" \n", "empty", 1, 1),
        ("{ \"a\": 1 }", "not XAML", 1, 1),
        ("<!DOCTYPE a><A/>", "DOCTYPE", 1, 1),
        ("<A b='x & y'/>", "&amp;", 1, 9),
        ("<A>&nbsp;</A>", "&#160;", 1, 4),
        ("<A/>\r<B/>", "second root", 2, 1),
        ("<A><B>", "<B> is never closed", 1, 4),
    ] {
        let error = Tree::parse(text).unwrap_err();
        assert!(error.message.contains(cause), "{text:?}: {error}");
        assert_eq!(error.position, Position { line, column }, "{text:?}: {error}");
    }
}

#[test]
fn nesting_has_a_limit() {
    assert!(Tree::parse("<A>".repeat(100_000)).unwrap_err().message.contains("512 deep"));
}

#[test]
fn text_is_read_through_comments_references_and_cdata() {
    let tree = Tree::parse("<A v='a&#10;b\r\nc'>x &lt;<!-- no --><![CDATA[<&>]]><B/></A>").unwrap();
    assert_eq!(tree.root().attribute("v").unwrap().value(), "a\nb c");
    let content: Vec<_> = tree.root().content().collect();
    assert!(matches!(&content[..], [Content::Text { text, .. }, Content::Element(_)] if text == "x <<&>"));
}

#[test]
fn inner_declarations_hide_outer_ones() {
    let tree = Tree::parse("<A xmlns:p='one'><p:B xmlns:p='two'/><p:C/></A>").unwrap();
    let namespaces: Vec<_> = tree.root().children().map(|child| child.namespace()).collect();
    assert_eq!(namespaces, [Some("two"), Some("one")]);
}
