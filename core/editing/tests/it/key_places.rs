//! Keys that are named by what they animate and when.

use crate::support::{check_in, check_refused};

const FIRST: &str = r#"<LinearDoubleKeyFrame KeyTime="0:0:1" Value="0.1" />"#;
const SECOND: &str = r#"<LinearDoubleKeyFrame KeyTime="0:0:2" Value="0.2" />"#;

fn fading(keys: &[&str]) -> String {
    format!(
        r#"<Grid.Resources>
  <Storyboard x:Key="Fade">
    <DoubleAnimationUsingKeyFrames Storyboard.TargetName="b" Storyboard.TargetProperty="(UIElement.Opacity)">
      {}
    </DoubleAnimationUsingKeyFrames>
  </Storyboard>
</Grid.Resources>
<Border x:Name="b" />"#,
        keys.join("\n      ")
    )
}

fn change(key: &str, rest: &str) -> String {
    format!(
        "{{'op': 'record', 'storyboard': 'Fade'}},
         {{'op': 'change-keys', 'keys': [{{'name': 'b', 'path': '(UIElement.Opacity)', {key}}}]{rest}}}"
    )
}

#[test]
fn a_key_takes_a_value_an_easing_and_a_time_at_once() {
    check_in(
        "Grid",
        &fading(&[FIRST, SECOND]),
        &change("'time': 1, 'to': 3", ", 'value': 0.5, 'easing': 'hold'"),
        &fading(&[SECOND, r#"<DiscreteDoubleKeyFrame KeyTime="0:0:3" Value="0.5" />"#]),
    );
}

#[test]
fn a_key_frame_gives_way_to_one_that_lands_on_it() {
    let moved = FIRST.replace("0:0:1", "0:0:2");
    check_in("Grid", &fading(&[FIRST, SECOND]), &change("'time': 1, 'to': 2", ""), &fading(&[&moved]));
}

#[test]
fn a_time_with_no_key_is_refused() {
    let page = format!("<Grid NS>{}</Grid>", fading(&[FIRST]));
    check_refused(&page, &change("'time': 5", ", 'value': 1"), "no such key");
}
