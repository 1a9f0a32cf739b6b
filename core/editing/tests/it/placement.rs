use crate::support::{check, check_in, check_refused};

const MOVE: &str = "{'op':'move','target':'a','dx':10,'dy':5}";

#[test]
fn a_canvas_keeps_the_edge_that_an_element_hangs_from() {
    check_in(
        "Canvas",
        r#"<Button x:Name="a" Canvas.Right="30" Canvas.Top="20" />"#,
        MOVE,
        r#"<Button x:Name="a" Canvas.Right="20" Canvas.Top="25" />"#,
    );
}

#[test]
fn a_grid_keeps_its_anchors() {
    check_in(
        "Grid",
        r#"<Border x:Name="a" Width="50" Margin="0,20,30,40" HorizontalAlignment="Right" />"#,
        MOVE,
        r#"<Border x:Name="a" Width="50" Margin="0,25,20,35" HorizontalAlignment="Right" />"#,
    );
}

#[test]
fn only_the_side_that_is_resized_stops_being_auto() {
    check_in(
        "Canvas",
        "<Border x:Name=\"a\" Padding=\"20\" />",
        "{'op':'resize','target':'a','handle':'right','dx':15}",
        "<Border x:Name=\"a\" Padding=\"20\" Width=\"55\" />",
    );
}

#[test]
fn a_move_picks_the_cell() {
    check_in(
        "Grid",
        r#"<Grid.ColumnDefinitions><ColumnDefinition /><ColumnDefinition /></Grid.ColumnDefinitions>
<Border x:Name="a" Width="50" Margin="20,0,0,0" HorizontalAlignment="Left" />"#,
        "{'op':'move','target':'a','dx':180}",
        r#"<Grid.ColumnDefinitions><ColumnDefinition /><ColumnDefinition /></Grid.ColumnDefinitions>
<Border x:Name="a" Width="50" HorizontalAlignment="Left" Grid.Column="1" />"#,
    );
}

#[test]
fn children_keep_their_places_when_a_row_is_added() {
    check_in(
        "Grid",
        r#"<Border x:Name="all" />
<Border x:Name="a" Height="20" Margin="0,150,0,0" VerticalAlignment="Top" />"#,
        "{'op':'add-divider','target':'1:1','axis':'y','at':100}",
        r#"<Grid.RowDefinitions>
  <RowDefinition />
  <RowDefinition Height="2*" />
</Grid.RowDefinitions>
<Border x:Name="all" Grid.RowSpan="2" />
<Border x:Name="a" Height="20" Margin="0,50,0,0" VerticalAlignment="Top" Grid.Row="1" />"#,
    );
}

#[test]
fn a_move_in_a_stack_reorders() {
    check_in(
        "StackPanel",
        "<Border x:Name=\"a\" Height=\"20\" />\n<Border Height=\"20\" />",
        "{'op':'move','target':'a','dy':28}",
        "<Border Height=\"20\" />\n<Border x:Name=\"a\" Height=\"20\" />",
    );
}

#[test]
fn distributing_evens_the_gaps_and_sizes_follow_the_first() {
    check_in(
        "Canvas",
        r#"<Border x:Name="a" Width="10" Height="10" />
<Border x:Name="b" Width="30" Height="20" Canvas.Left="15" />
<Border x:Name="c" Width="10" Height="30" Canvas.Left="100" />"#,
        "{'op':'distribute','target':['a','b','c'],'axis':'x'}, {'op':'same-size','target':['b','a'],'axis':'y'}",
        r#"<Border x:Name="a" Width="10" Height="20" />
<Border x:Name="b" Width="30" Height="20" Canvas.Left="40" />
<Border x:Name="c" Width="10" Height="30" Canvas.Left="100" />"#,
    );
}

#[test]
fn filling_removes_what_is_no_longer_needed() {
    check_in(
        "Grid",
        r#"<Border x:Name="a" Width="50" Margin="8" HorizontalAlignment="Left" />"#,
        "{'op':'fill','target':'a'}",
        r#"<Border x:Name="a" />"#,
    );
}

#[test]
fn a_binding_is_never_replaced() {
    check_refused(
        r#"<Canvas NS><Button x:Name="a" Canvas.Top="{Binding Y}" /></Canvas>"#,
        MOVE,
        "comes from {Binding Y}",
    );
}

#[test]
fn both_sides_are_not_tied_where_that_would_resize() {
    let page = r#"<Grid NS><Grid HorizontalAlignment="Left"><Border x:Name="a" Width="50" HorizontalAlignment="Left" /></Grid></Grid>"#;
    check_refused(page, "{'op':'anchor','target':'a','edge':'right'}", "follows its size");
}

#[test]
fn rounding_leaves_rows_and_spans_whole() {
    let page = r#"<Grid NS Height="300" RowDefinitions="*,*,*"><Border x:Name="b" Height="20" VerticalAlignment="Top" /></Grid>"#;
    let document =
        crate::support::edited(page, "{'op': 'rounded', 'step': 4, 'edit': {'op': 'move', 'target': 'b', 'dy': 110}}");
    assert!(document.text().contains(r#"Grid.Row="1""#), "{}", document.text());
}

#[test]
fn a_window_is_resized_with_its_frame() {
    check(
        "<Window NS x:Name=\"w\" Width=\"800\" Height=\"450\" />",
        "{'op':'resize','target':'w','handle':'bottom-right','dx':15,'dy':10}",
        "<Window NS x:Name=\"w\" Width=\"815\" Height=\"460\" />",
    );
}
