use xamlet_engine::{Dialect, Prop, Value, schema};

#[test]
fn every_type_of_wpf_lists_all_its_members() {
    for ty in schema().types().filter(|ty| ty.dialects.contains(Dialect::Wpf)) {
        assert!(!ty.may_have_more(Dialect::Wpf), "{ty:?} is open");
    }
}

#[test]
fn few_types_are_in_wpf_by_the_notes_alone() {
    let noted = schema().types().filter(|ty| ty.dialects.contains(Dialect::Wpf) && ty.wpf.is_none());
    let mut names: Vec<_> = noted.map(|ty| ty.name).collect();
    names.sort_unstable();
    assert_eq!(names, ["HwndHost", "MarkupExtension", "Object", "PageFunction", "StandIn", "WindowsFormsHost"]);
}

#[test]
fn reflection_alone_says_which_members_wpf_has() {
    let dialects = |ty: &str, member: &str| {
        let member = schema().find(ty, Dialect::Wpf).unwrap().member(member).unwrap();
        [Dialect::Wpf, Dialect::WinUi].map(|dialect| member.dialects.contains(dialect))
    };
    assert_eq!(dialects("Button", "Padding"), [true, true]);
    assert_eq!(dialects("Button", "IsManipulationEnabled"), [true, false]);
    assert_eq!(dialects("Button", "ActualWidth"), [true, true]);
    // A Page is drawn as a ContentControl, which in WPF it is not.
    assert_eq!(dialects("Page", "Padding"), [false, true]);
}

#[test]
fn the_nearest_default_counts() {
    let default =
        |ty: &str, member: &str| schema().find(ty, Dialect::Wpf).unwrap().default_of(Prop::new(member)).display_text();
    assert_eq!(default("RepeatButton", "ClickMode"), "Press");
    assert_eq!(default("Window", "Visibility"), "Visible");
    assert_eq!(default("ProgressRing", "Maximum"), "100");
}

#[test]
fn a_meshs_lists_are_read_from_text() {
    let mesh = schema().find("MeshGeometry3D", Dialect::Wpf).unwrap();
    let reads = |member: &str, text: &str| Value::parse(mesh.kind_of(Prop::new(member)), text).is_ok();
    assert!(reads("Positions", "0,0,0 1,0,0.5") && reads("Normals", "0 0 1") && reads("TriangleIndices", "0,1,2"));
    assert!(!reads("Positions", "0,0") && !reads("TriangleIndices", "0.5"));
}
