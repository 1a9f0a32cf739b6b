use xamlet_editing::{Request, Target};
use xamlet_engine::Prop;

use crate::support::{check, check_in, check_refused, edited};

const FADE: &str = r#"<Canvas NS>
  <Canvas.Resources>
    <Storyboard x:Key="Fade">
      <DoubleAnimation Storyboard.TargetName="a" Storyboard.TargetProperty="Opacity" From="1" To="0" Duration="0:0:2" />
    </Storyboard>
  </Canvas.Resources>
  <Ellipse x:Name="a" Width="10" Height="10" />
</Canvas>"#;

#[test]
fn recording_names_the_target_and_leaves_its_value() {
    check_in(
        "Grid",
        r#"<Ellipse Fill="Red" />"#,
        "{'op':'record','storyboard':'Glow','time':1.5}, {'op':'set','target':'5:3','property':'Fill','value':'Gold'}",
        r#"<Grid.Resources>
  <Storyboard x:Key="Glow">
    <ColorAnimationUsingKeyFrames Storyboard.TargetName="ellipse" Storyboard.TargetProperty="(Shape.Fill).(SolidColorBrush.Color)">
      <EasingColorKeyFrame KeyTime="0:0:1.5" Value="Gold" />
    </ColorAnimationUsingKeyFrames>
  </Storyboard>
</Grid.Resources>
<Ellipse x:Name="ellipse" Fill="Red" />"#,
    );
}

#[test]
fn pinning_a_handwritten_animation_keeps_its_motion() {
    let keyed = r#"<DoubleAnimationUsingKeyFrames Storyboard.TargetName="a" Storyboard.TargetProperty="Opacity">
        <EasingDoubleKeyFrame KeyTime="0:0:0" Value="1" />
        <EasingDoubleKeyFrame KeyTime="0:0:0.5" Value="0.75" />
        <EasingDoubleKeyFrame KeyTime="0:0:2" Value="0" />
      </DoubleAnimationUsingKeyFrames>"#;
    let after = FADE.replace(FADE.lines().nth(3).unwrap().trim(), keyed);
    check(FADE, "{'op':'record','storyboard':'Fade','time':0.5}, {'op':'keyframe','target':'a'}", &after);
}

#[test]
fn an_elements_animations_go_with_it() {
    check(
        FADE,
        "{'op':'delete','target':'a'}",
        "<Canvas NS>\n  <Canvas.Resources>\n    <Storyboard x:Key=\"Fade\" />\n  </Canvas.Resources>\n</Canvas>",
    );
}

#[test]
fn a_reversed_storyboard_passes_through_the_same_values() {
    let ease = "{'op':'record','storyboard':'Fade'}, {'op':'ease','keys':[{'target':'4:7'}],'easing':{'function':{'name':'CubicEase'}}}";
    let opacity = |operations: &str, time: f64| {
        let mut document = edited(FADE, operations);
        document.handle(Request::Seek(time)).unwrap();
        let node = Target::Address("a".into()).resolve(document.tree()).unwrap();
        document.value(node, Prop::new("Opacity")).as_number().unwrap()
    };
    assert!((opacity(ease, 1.0) - 0.125).abs() < 1e-9);
    for time in [0.0, 0.3, 1.0, 2.0] {
        assert!(
            (opacity(ease, time) - opacity(&format!("{ease}, {{'op':'reverse-storyboard'}}"), 2.0 - time)).abs() < 1e-9
        );
    }
}

#[test]
fn an_element_follows_a_motion_path() {
    let page = r#"<Canvas NS><Ellipse x:Name="a" Width="10" Height="10" /><Path x:Name="route" Data="M20,20 L120,20 L120,120" /></Canvas>"#;
    for page in [page.to_owned(), page.replace(" NS", " NS WINUI")] {
        let mut document = edited(&page, "{'op':'motion-path','target':'a','path':'route'}");
        document.handle(Request::Seek(1.5)).unwrap();
        assert_eq!(document.frame(document.selection()[0]).unwrap().bounds().center().round(), (120.0, 70.0).into());
    }
}

#[test]
fn winui_records_a_state_as_setters() {
    check(
        "<Grid NS WINUI>\n  <Border x:Name=\"a\" />\n</Grid>",
        "{'op':'add-state-group','name':'Widths'}, {'op':'add-state','group':'Widths','name':'Wide'},
         {'op':'set','target':'a','property':'Width','value':600}, {'op':'set-adaptive-width','target':'Wide','width':720}",
        r#"<Grid NS WINUI>
  <VisualStateManager.VisualStateGroups>
    <VisualStateGroup x:Name="Widths">
      <VisualState x:Name="Wide">
        <VisualState.Setters>
          <Setter Target="a.Width" Value="600" />
        </VisualState.Setters>
        <VisualState.StateTriggers>
          <AdaptiveTrigger MinWindowWidth="720" />
        </VisualState.StateTriggers>
      </VisualState>
    </VisualStateGroup>
  </VisualStateManager.VisualStateGroups>
  <Border x:Name="a" />
</Grid>"#,
    );
}

#[test]
fn a_trigger_that_stops_names_the_one_that_begins() {
    let triggers = r#"</Canvas.Resources>
  <Canvas.Triggers>
    <EventTrigger RoutedEvent="UIElement.MouseEnter" SourceName="a">
      <BeginStoryboard x:Name="Fade_Begin" Storyboard="{StaticResource Fade}" />
    </EventTrigger>
    <EventTrigger RoutedEvent="UIElement.MouseLeave" SourceName="a">
      <StopStoryboard BeginStoryboardName="Fade_Begin" />
    </EventTrigger>
  </Canvas.Triggers>"#;
    let enter = "{'op':'add-trigger','storyboard':'Fade','source':'a','when':{'event':'MouseEnter'}}";
    let leave = "{'op':'add-trigger','storyboard':'Fade','source':'a','when':{'event':'MouseLeave'},'action':'stop'}";
    check(FADE, &format!("{enter}, {leave}"), &FADE.replace("</Canvas.Resources>", triggers));
    check_refused(FADE, leave, "First add a trigger");
    check_refused(&FADE.replace(" NS", " NS WINUI"), enter, "only on Loaded");
}

#[test]
fn a_pin_holds_values_that_are_animated_only_later() {
    let record = |time: f64| format!("{{'op':'record','storyboard':'Fade','time':{time}}}");
    let operations = format!(
        "{}, {{'op':'keyframe','target':'a'}}, {}, {{'op':'set','target':'a','property':'Width','value':30}}",
        record(1.0),
        record(2.0)
    );
    let mut document = edited(FADE, &operations);
    let node = Target::Address("a".into()).resolve(document.tree()).unwrap();
    for (time, width) in [(0.5, 10.0), (1.0, 10.0), (1.5, 20.0)] {
        document.handle(Request::Seek(time)).unwrap();
        assert_eq!(document.length(node, "Width"), Some(width));
    }
}

#[test]
fn a_reversed_motion_path_runs_the_other_way() {
    let page = r#"<Canvas NS><Ellipse x:Name="a" Width="10" Height="10" /><Path x:Name="route" Data="M20,20 L120,20 L120,120" /></Canvas>"#;
    let mut document = edited(page, "{'op':'motion-path','target':'a','path':'route'}, {'op':'reverse-storyboard'}");
    document.handle(Request::Seek(0.5)).unwrap();
    assert_eq!(document.frame(document.selection()[0]).unwrap().bounds().center().round(), (120.0, 70.0).into());
}

#[test]
fn pinning_an_additive_animation_keeps_its_motion() {
    for (ends, widths) in [
        ("From='0' To='20'", [15.0, 20.0, 30.0]),
        ("From='4' By='20'", [19.0, 24.0, 34.0]),
        ("To='30'", [15.0, 20.0, 30.0]),
    ] {
        let page = FADE.replace(r#""Opacity" From="1" To="0""#, &format!("'Width' IsAdditive='True' {ends}"));
        let mut document =
            edited(&page, "{'op':'record','storyboard':'Fade','time':1}, {'op':'keyframe','target':'a'}");
        let node = Target::Address("a".into()).resolve(document.tree()).unwrap();
        for (time, width) in [0.5, 1.0, 2.0].into_iter().zip(widths) {
            document.handle(Request::Seek(time)).unwrap();
            assert_eq!(document.length(node, "Width"), Some(width), "{ends}");
        }
    }
}

#[test]
fn a_styles_storyboard_records_only_its_own_element_and_names_no_target() {
    let page = r#"<Grid NS>
  <Grid.Resources><Style TargetType="Button"><Style.Triggers><EventTrigger RoutedEvent="Loaded">
    <BeginStoryboard><Storyboard x:Name="Enter" /></BeginStoryboard>
  </EventTrigger></Style.Triggers></Style></Grid.Resources>
  <Button x:Name="ok" /><Border x:Name="other" />
</Grid>"#;
    let fade = |target: &str| {
        format!(
            "{{'op':'record','storyboard':'Enter','time':1}}, {{'op':'set','target':'{target}','property':'Opacity','value':0}}"
        )
    };
    assert!(
        edited(page, &fade("ok"))
            .text()
            .contains(r#"<DoubleAnimationUsingKeyFrames Storyboard.TargetProperty="(UIElement.Opacity)">"#)
    );
    check_refused(page, &fade("other"), "belongs to a Style");
}

#[test]
fn pinning_within_an_eased_change_keeps_its_motion() {
    let function = |name: &str, mode: &str| format!("{{'function':{{'name':'{name}','mode':'{mode}'}}}}");
    for easing in [
        function("CubicEase", "EaseIn"),
        function("SineEase", "EaseInOut"),
        function("QuarticEase", "EaseOut"),
        "{'spline':[0.6,0,0.3,1]}".into(),
    ] {
        let eased = format!(
            "{{'op':'record','storyboard':'Fade','time':0.7}}, {{'op':'ease','keys':[{{'target':'4:7'}}],'easing':{easing}}}"
        );
        let [before, after] = [eased.clone(), format!("{eased}, {{'op':'keyframe','target':'a'}}")].map(|operations| {
            let mut document = edited(FADE, &operations);
            let node = Target::Address("a".into()).resolve(document.tree()).unwrap();
            [0.2, 0.5, 1.0, 1.4, 1.8].map(|time| {
                document.handle(Request::Seek(time)).unwrap();
                document.length(node, "Opacity").unwrap()
            })
        });
        assert!(before.iter().zip(after).all(|(old, new)| (old - new).abs() < 0.01), "{easing}: {before:?} {after:?}");
    }
}

#[test]
fn a_trigger_goes_where_its_source_and_its_storyboard_can_be_found() {
    let page = r#"<Grid NS><Button x:Name="ok" /><Canvas><Canvas.Resources><Storyboard x:Key="Go" /></Canvas.Resources></Canvas></Grid>"#;
    let document = edited(page, "{'op':'add-trigger','storyboard':'Go','source':'ok','when':{'event':'Click'}}");
    assert!(
        ["<Grid.Triggers>", "<Grid.Resources>", "SourceName=\"ok\""].iter().all(|part| document.text().contains(part)),
        "{}",
        document.text()
    );
}
