//! `vocabulary.tsv` counts the types and members that 4,398 public XAML files use.

use xamlet_engine::{Dialect, schema};

/// Applications' own types, which their files map into the platform's namespace.
const NOT_THE_PLATFORMS: &str =
    "GridEx ButtonEx ItemsControlEx FadeImage HtmlTextView ExpanderEx GameGroupMenu GameListItem ExtendedListBox";

#[test]
fn the_schema_covers_what_public_files_use() {
    let mut missing = Vec::new();
    for row in include_str!("vocabulary.tsv").lines().skip(1) {
        let [name, _, members] = row.split('\t').collect::<Vec<_>>()[..] else { panic!("{row}") };
        let namesakes =
            [Dialect::Wpf, Dialect::Silverlight, Dialect::WinUi].map(|dialect| schema().find(name, dialect));
        if namesakes[0].is_none() {
            missing.extend(schema().enumeration(name).is_none().then(|| name.to_owned()));
            continue;
        }
        let is_known = |member: &&str| {
            namesakes.iter().flatten().any(|ty| ty.is_open || ty.member(member).is_some() || ty.event(member).is_some())
        };
        missing.extend(
            members.split_whitespace().filter(|member| !is_known(member)).map(|member| format!("{name}.{member}")),
        );
    }
    assert_eq!(missing.join(" "), NOT_THE_PLATFORMS);
}
