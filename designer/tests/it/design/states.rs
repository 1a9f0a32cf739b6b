//! The States and Triggers panels.

use super::{page, square};

#[test]
fn a_state_records_and_is_entered_through_its_transition() {
    let mut rig = page("Canvas", &square("a", 40, 40));
    rig.show_panel("States");
    rig.click("Add Group");
    rig.click("Add a state to States");
    rig.drag((70.0, 70.0), (270.0, 70.0));
    rig.click("Add Transition");
    rig.enter("Transition duration", "4");
    assert_eq!(rig.element("VisualTransition").source(), r#"<VisualTransition GeneratedDuration="0:0:4" />"#);
    rig.click("Base");
    assert_eq!(rig.bounds("a").x0, 40.0);
    rig.stroke(&[rig.place_of("State1")]);
    assert!((80.0..110.0).contains(&rig.bounds("a").x0), "{:?}", rig.bounds("a"));
    rig.ui.input_mut().time = Some(1000.0);
    rig.settle();
    assert_eq!(rig.bounds("a").x0, 240.0);
}

#[test]
fn a_trigger_is_added_for_the_selected_element_and_deleted() {
    let mut rig =
        page("Grid", "<Grid.Resources><Storyboard x:Key=\"Intro\" /></Grid.Resources>\n<Button x:Name=\"ok\" />");
    let text = rig.text().to_owned();
    rig.tap(200.0, 100.0);
    rig.show_panel("Triggers");
    rig.click("Event or property");
    rig.click("Click");
    rig.click("Add Trigger");
    assert_eq!(["RoutedEvent", "SourceName"].map(|name| rig.written("EventTrigger", name)), ["ButtonBase.Click", "ok"]);
    assert!(rig.has("When ok.Click: Begin Intro"));
    rig.click("Delete the trigger ok.Click");
    assert_eq!(rig.text(), text);
}

#[test]
fn a_property_begins_a_storyboard() {
    let mut rig = page("Grid", r#"<Border x:Name="card" Background="Red" />"#);
    rig.tap(200.0, 100.0);
    rig.click("Make a Storyboard");
    rig.click("Keyframe");
    rig.show_panel("Triggers");
    rig.click("Event or property");
    rig.click("IsFocused");
    rig.click("Add Trigger");
    assert_eq!(
        ["Binding", "Value"].map(|name| rig.written("DataTrigger", name)),
        ["{Binding IsFocused, ElementName=card}", "True"]
    );
    assert!(rig.has("When card.IsFocused becomes True"));
}

#[test]
fn a_templates_storyboard_lies_where_its_triggers_see_it() {
    let mut rig = page("Grid", r#"<Button x:Name="ok" Content="OK" />"#);
    rig.tap(100.0, 100.0);
    rig.command("Edit Template: Edit a Copy");
    rig.click("Make a Storyboard");
    rig.click("Keyframe");
    assert_eq!(rig.element("Storyboard1").parent().unwrap().name(), "ControlTemplate.Resources");
    assert!(rig.document().animations().iter().map(|track| &track.problem).eq([&None, &None]));
    rig.show_panel("Triggers");
    rig.click("Event or property");
    rig.click("Click");
    rig.click("Add Trigger");
    assert_eq!(rig.element("EventTrigger").parent().unwrap().name(), "ControlTemplate.Triggers");
    assert_eq!(["RoutedEvent", "SourceName"].map(|name| rig.written("EventTrigger", name)), ["ButtonBase.Click", ""]);
}
