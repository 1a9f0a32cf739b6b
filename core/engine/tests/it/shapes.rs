//! Strokes, brushes and effects. The values are real WPF's, and those of Silverlight's reference pictures.

use xamlet_engine::{Dialect, Environment};

use crate::support::page_in;

const RED: &str = "#FFFF0000";
const WHITE: &str = "#FFFFFFFF";

#[track_caller]
fn assert_pixels(dialect: Dialect, content: &str, red: &[[usize; 2]], white: &[[usize; 2]]) {
    let canvas = format!(
        r#"<Canvas Width="100" Height="100"><Canvas Canvas.Left="20" Canvas.Top="20">{content}</Canvas></Canvas>"#
    );
    let page = page_in(&canvas, Environment { dialect: Some(dialect), ..Environment::default() });
    for (places, color) in [(red, RED), (white, WHITE)] {
        places.iter().for_each(|&[x, y]| assert_eq!(page.pixel(x, y), color, "at {x},{y} of {content}"));
    }
}

#[test]
fn a_shape_that_is_as_flat_as_its_stroke_keeps_its_own_ends() {
    let flat = |tag: &str| format!(r#"<{tag} Width="60" Stroke="Red" StrokeThickness="20" />"#);
    assert_pixels(Dialect::Wpf, &flat("Ellipse"), &[[22, 30]], &[[21, 21], [17, 30]]);
    assert_pixels(Dialect::Wpf, &flat("Rectangle"), &[[21, 21]], &[[17, 30]]);
    assert_pixels(Dialect::Wpf, &flat(r#"Rectangle StrokeLineJoin="Bevel""#), &[[23, 30]], &[[22, 22]]);
    assert_pixels(Dialect::Wpf, &flat(r#"Rectangle RadiusY="5" StrokeLineJoin="Bevel""#), &[[21, 21]], &[[17, 30]]);
}

#[test]
fn a_smooth_curve_does_not_continue_an_arc() {
    let outline = |data| xamlet_engine::Outline::parse(data).unwrap();
    assert_eq!(outline("M0,0 A5,5 0 0 1 10,0 S20,20 30,0"), outline("M0,0 A5,5 0 0 1 10,0 C10,0 20,20 30,0"));
}

#[test]
fn a_glow_and_a_group_of_bitmap_effects_draw_nothing() {
    let shadow = r#"<DropShadowBitmapEffect Color="Red" Softness="0" Direction="0" ShadowDepth="10" />"#;
    let with = |effect: &str| {
        format!(
            r#"<Border Width="40" Height="40" Background="Blue"><Border.BitmapEffect>{effect}</Border.BitmapEffect></Border>"#
        )
    };
    assert_pixels(Dialect::Wpf, &with(shadow), &[[62, 40]], &[]);
    assert_pixels(Dialect::Wpf, &with(&format!("<BitmapEffectGroup>{shadow}</BitmapEffectGroup>")), &[], &[[62, 40]]);
    assert_pixels(Dialect::Wpf, &with(r#"<OuterGlowBitmapEffect GlowSize="10" />"#), &[], &[[62, 40]]);
}

#[test]
fn an_absolute_viewbox_is_measured_from_the_contents_own_origin() {
    let drawing = r#"<DrawingImage><DrawingImage.Drawing><GeometryDrawing Brush="Red" Geometry="M10,10 h20 v20 h-20Z" /></DrawingImage.Drawing></DrawingImage>"#;
    let visual = r#"<Border Margin="10" Width="20" Height="20" Background="Red" />"#;
    for (brush, property, content) in [("ImageBrush", "ImageSource", drawing), ("VisualBrush", "Visual", visual)] {
        let brush = format!(
            r#"<{brush} Viewbox="0,0,40,40" ViewboxUnits="Absolute"><{brush}.{property}>{content}</{brush}.{property}></{brush}>"#
        );
        let filled =
            format!(r#"<Rectangle Width="40" Height="40"><Rectangle.Fill>{brush}</Rectangle.Fill></Rectangle>"#);
        assert_pixels(Dialect::Wpf, &filled, &[[45, 45]], &[[25, 25]]);
    }
}

#[test]
fn a_turned_drawing_is_measured_after_it_is_turned() {
    let image = r#"<Canvas><Image x:Name="i" Stretch="None"><Image.Source><DrawingImage><DrawingImage.Drawing><DrawingGroup>
        <DrawingGroup.Transform><RotateTransform Angle="45" /></DrawingGroup.Transform>
        <GeometryDrawing Brush="Red" Geometry="M0,0 H100 L0,100Z" />
    </DrawingGroup></DrawingImage.Drawing></DrawingImage></Image.Source></Image></Canvas>"#;
    assert_eq!(page_in(image, Environment::default()).place("i"), [0.0, 0.0, 141.42, 70.71]);
}

#[test]
fn silverlight_has_rules_of_its_own_for_shapes() {
    for (content, wpf_only, silverlight_only) in [
        (r#"<Rectangle Width="10" Height="10" Stroke="Red" StrokeThickness="20" />"#, &[][..], &[[12, 12]][..]),
        (r#"<Ellipse Width="10" Height="10" Stroke="Red" StrokeThickness="20" />"#, &[], &[[34, 30]]),
        (r#"<Rectangle Width="30" Stroke="Red" StrokeThickness="10" />"#, &[[25, 25]], &[]),
        (
            r#"<Line X2="9" Width="50" Height="50" Stretch="Fill" Stroke="Red" StrokeThickness="10" />"#,
            &[[45, 45]],
            &[[45, 25]],
        ),
        (r#"<Path Data="M0,30 H50" Stretch="Fill" Stroke="Red" StrokeThickness="10" />"#, &[[45, 25]], &[[45, 50]]),
        (r#"<Line X2="2000000" Stroke="Red" StrokeThickness="10" />"#, &[[45, 20]], &[]),
    ] {
        assert_pixels(Dialect::Wpf, content, wpf_only, silverlight_only);
        assert_pixels(Dialect::Silverlight, content, silverlight_only, wpf_only);
    }
}

#[test]
fn a_brush_is_laid_over_the_ink_of_each_line_of_text() {
    let text = r#"<TextBlock FontFamily="Marlett" FontSize="32" Text="g&#10;g"><TextBlock.Foreground><LinearGradientBrush EndPoint="0,1">
        <GradientStop Color="Red" Offset="0.5" /><GradientStop Color="White" Offset="0.5" />
    </LinearGradientBrush></TextBlock.Foreground></TextBlock>"#;
    assert_pixels(Dialect::Wpf, text, &[[36, 30], [36, 62]], &[[36, 42], [36, 74]]);
}

#[test]
fn a_visual_brush_shows_the_ink_of_text_and_not_its_box() {
    let brush = |foreground: &str| {
        format!(
            r#"<VisualBrush><VisualBrush.Visual><TextBlock FontFamily="Marlett" FontSize="200" Text="0" {foreground} /></VisualBrush.Visual></VisualBrush>"#
        )
    };
    let filled = format!(
        r#"<Rectangle Width="40" Height="40"><Rectangle.Fill>{}</Rectangle.Fill></Rectangle>"#,
        brush(r#"Foreground="Red""#)
    );
    assert_pixels(Dialect::Wpf, &filled, &[[23, 24], [56, 55]], &[]);
    // The text in the brush inherits the brush itself.
    let endless =
        format!(r#"<TextBlock Text="a"><TextBlock.Foreground>{}</TextBlock.Foreground></TextBlock>"#, brush(""));
    assert_pixels(Dialect::Wpf, &endless, &[], &[[24, 30]]);
}

#[test]
fn a_line_of_no_length_is_as_high_as_its_pen() {
    let line = r#"<Canvas><Line x:Name="l" X1="9" Y1="14" X2="9" Y2="14" Stroke="Red" StrokeThickness="5" /></Canvas>"#;
    assert_eq!(page_in(line, Environment::default()).place("l"), [0.0, 0.0, 9.0, 16.5]);
}
