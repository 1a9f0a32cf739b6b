use kurbo::Point;

use crate::support::{Page, page};

const RED: &str = "#FFFF0000";
const BLUE: &str = "#FF0000FF";
const WHITE: &str = "#FFFFFFFF";

fn drawn(content: &str) -> Page {
    page(&format!(r#"<Grid Width="100" Height="100">{content}</Grid>"#))
}

#[test]
fn each_rule_shows_in_a_pixel() {
    let stops = r#"<GradientStop Color="Red" Offset="0.5" /><GradientStop Color="Blue" Offset="0.5" />"#;
    let filled = |brush: String| format!("<Rectangle><Rectangle.Fill>{brush}</Rectangle.Fill></Rectangle>");
    let squares = "M0,0 H100 V100 H0 Z M25,25 H75 V75 H25 Z";
    let half = r#"<GeometryDrawing Brush="Red" Geometry="M0,0 H1 V1 H0 Z" />"#;
    for (content, [x, y], expected) in [
        (format!(r#"<Path Fill="Red" Data="{squares}" />"#), [50, 50], WHITE),
        (format!(r#"<Path Fill="Red" Data="F1 {squares}" />"#), [50, 50], RED),
        (r#"<Ellipse Fill="Red" />"#.into(), [3, 3], WHITE),
        (r#"<Ellipse Fill="Blue" Stroke="Red" StrokeThickness="90" />"#.into(), [50, 50], RED),
        (r#"<Line X2="100" Y1="50" Y2="50" Stroke="Red" StrokeThickness="10" StrokeDashArray="2 2" />"#.into(), [30, 50], WHITE),
        (r#"<Line X1="20" X2="50" Y1="50" Y2="50" Stroke="Red" StrokeThickness="10" StrokeEndLineCap="Square" />"#.into(), [53, 50], RED),
        (r#"<Border BorderBrush="Red" Background="Blue" BorderThickness="10,0,0,0" />"#.into(), [5, 50], RED),
        (r#"<Border Background="Red" CornerRadius="30,0,0,0" />"#.into(), [2, 2], WHITE),
        (r#"<Rectangle Fill="Red" Panel.ZIndex="1" /><Rectangle Fill="Blue" />"#.into(), [50, 50], RED),
        (r#"<Grid Opacity="0.2"><Rectangle Fill="Red" /><Rectangle Fill="Blue" /></Grid>"#.into(), [50, 50], "#FFCCCCFF"),
        (r#"<Rectangle Fill="Red" Clip="M0,0 H10 V10 Z" />"#.into(), [50, 50], WHITE),
        (r#"<Rectangle Fill="Red" OpacityMask="Transparent" />"#.into(), [50, 50], WHITE),
        (r#"<Border Width="20" HorizontalAlignment="Left"><Rectangle Width="80" Fill="Red" /></Border>"#.into(), [50, 50], WHITE),
        (r#"<Rectangle Fill="sc#1,0,0,1" />"#.into(), [50, 50], BLUE),
        (filled(format!(r#"<LinearGradientBrush EndPoint="1,0">{stops}</LinearGradientBrush>"#)), [60, 50], BLUE),
        (filled(format!(r#"<LinearGradientBrush EndPoint="0.5,0" SpreadMethod="Repeat">{stops}</LinearGradientBrush>"#)), [60, 50], RED),
        (filled(format!("<RadialGradientBrush>{stops}</RadialGradientBrush>")), [50, 50], RED),
        (filled(format!(r#"<RadialGradientBrush GradientOrigin="0,0">{stops}</RadialGradientBrush>"#)), [30, 30], RED),
        (filled(format!(r#"<DrawingBrush Viewport="0,0,0.5,0.5">{half}</DrawingBrush>"#)), [75, 75], WHITE),
        (filled(format!(r#"<DrawingBrush Viewport="0,0,0.5,0.5" TileMode="Tile">{half}</DrawingBrush>"#)), [75, 75], RED),
        (filled(r#"<VisualBrush><Rectangle Width="2" Height="2" Fill="Blue" /></VisualBrush>"#.into()), [75, 75], BLUE),
        (r#"<Path Fill="Red"><Path.Data><CombinedGeometry GeometryCombineMode="Exclude" Geometry1="M0,0 H100 V100 H0 Z" Geometry2="M40,40 H60 V60 H40 Z" /></Path.Data></Path>"#.into(), [50, 50], WHITE),
        (r#"<Rectangle Width="20" Height="20" Fill="Red"><Rectangle.Effect><DropShadowEffect Color="Green" Direction="0" ShadowDepth="30" BlurRadius="0" /></Rectangle.Effect></Rectangle>"#.into(), [80, 50], "#FF003700"),
        (r#"<Rectangle Width="20" Height="20" Fill="Red"><Rectangle.RenderTransform><CompositeTransform TranslateX="30" /></Rectangle.RenderTransform></Rectangle>"#.into(), [80, 50], RED),
    ] {
        assert_eq!(drawn(&content).pixel(x, y), expected, "{content}");
    }
}

#[test]
fn hits_follow_geometry_transforms_and_clips() {
    let page = drawn(
        r#"<Border x:Name="back" Background="Transparent" /><Border x:Name="empty" /><Ellipse x:Name="disc" Fill="Red" Clip="M0,0 H100 V50 H0 Z" />
           <Rectangle x:Name="moved" Width="10" Height="10" Fill="Red" RenderTransform="1,0,0,1,40,40" />"#,
    );
    let top = |x, y| page.scene[page.scene.hit_all(Point::new(x, y), 0.0)[0]].name().unwrap();
    assert_eq!([top(50.0, 20.0), top(2.0, 2.0), top(50.0, 70.0), top(90.0, 90.0)], ["disc", "back", "back", "moved"]);
}

#[test]
fn ink_is_drawn_with_pens_over_highlighters() {
    // A red pen goes across, and then a blue highlighter down.
    let ink = "ADgCGgZE/wFFiQISRICA/AdFkgRGkgRHAVcJAAAACgsCEAEJCUwQBSsFKwkBCgsCEAUrBSsQAhIIRQ==";
    let canvas = |ink| page(&format!(r#"<InkCanvas Width="100" Height="100" Background="White" Strokes="{ink}" />"#));
    let whole = canvas(ink);
    assert_eq!(
        [whole.pixel(50, 50), whole.pixel(50, 20), whole.pixel(20, 20)],
        ["#FFFF0000", "#FF7F7FFF", "#FFFFFFFF"]
    );
    assert_eq!(canvas(&ink[..40]).pixel(50, 50), "#FFFFFFFF");
}
