use xamlet_syntax::{NodeId, Tree};

fn ids(tree: &Tree) -> Vec<NodeId> {
    tree.elements().map(|element| element.id()).collect()
}

#[test]
fn identities_follow_moved_elements_and_are_not_handed_on() {
    let mut tree = Tree::parse("<A><B n='1'/><B n='2'/><B n='3'/></A>").unwrap();
    let [root, one, two, three] = ids(&tree)[..] else { panic!("four elements") };
    assert_eq!(tree.update("<A><B n='2'/><B n='3'/><B n='1'/></A>").unwrap().touched, [root]);
    assert_eq!(ids(&tree), [root, two, three, one]);
    tree.update("<A><B n='3'/><B n='1'/></A>").unwrap();
    assert_eq!(ids(&tree), [root, three, one]);
    assert_eq!(tree.update("<A><B n='30'/><B n='1'/></A>").unwrap().touched, [three]);
    assert!(tree.get(two).is_none());
}

#[test]
fn random_typing_gives_the_tree_of_a_fresh_parse() {
    let mut random = fastrand::Rng::with_seed(7);
    let pieces = ["<B/>", " c='é'", "x", "<", ">", "'", "/", "<C>t</C>", "<!--", "-->", "", " xmlns='n'"];
    let outline = |tree: &Tree| -> Vec<_> {
        let describe = |e: xamlet_syntax::Element| (e.span(), e.attributes().len(), e.namespace().map(str::to_owned));
        tree.elements().map(describe).collect()
    };
    for _ in 0..200 {
        let mut tree = Tree::parse("<A a='1'>\n<B b='2' />\n<C><D d='3'>t</D></C></A>").unwrap();
        for _ in 0..60 {
            let mut text = tree.text().to_owned();
            let start = text.floor_char_boundary(random.usize(..text.len()));
            let end = text.floor_char_boundary(start + random.usize(..3));
            text.replace_range(start..end, pieces[random.usize(..pieces.len())]);
            match (tree.update(&text), Tree::parse(text.as_str())) {
                (Ok(_), Ok(fresh)) => assert_eq!(outline(&tree), outline(&fresh), "{text}"),
                (updated, fresh) => assert_eq!(updated.err(), fresh.err(), "{text}"),
            }
        }
    }
}
