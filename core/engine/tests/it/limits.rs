use crate::support::page;

#[test]
fn no_number_stops_layout_or_painting() {
    let attributes = [
        "Width",
        "MinHeight",
        "MaxWidth",
        "Margin",
        "StrokeThickness",
        "StrokeDashArray",
        "RadiusX",
        "Opacity",
        "Grid.Row",
        "Grid.ColumnSpan",
        "TextBlock.FontSize",
    ];
    for number in ["NaN", "Infinity", "-Infinity", "1e308", "-1e308", "1e-308", "99999999999999999999"] {
        for attribute in attributes {
            let page = page(&format!(
                r#"<Grid Width="20" Height="20"><WrapPanel {attribute}="{number}"><Rectangle Stroke="Red" {attribute}="{number}" /><TextBlock Text="a b" TextWrapping="Wrap" /></WrapPanel>
                   <Rectangle Fill="Blue" Width="4" Height="4" /></Grid>"#
            ));
            assert_eq!(page.pixel(10, 10), "#FF0000FF", "{attribute}={number}");
        }
    }
}

#[test]
fn the_deepest_nesting_fits_a_small_stack() {
    let xaml = format!(
        r#"<Grid Width="2" Height="2">{}<Rectangle Fill="Blue" />{}</Grid>"#,
        "<UserControl>".repeat(500),
        "</UserControl>".repeat(500)
    );
    assert_eq!(page(&xaml).pixel(0, 0), "#FF0000FF");
}

#[test]
fn what_refers_to_itself_ends() {
    let endless = [
        r#"<ControlTemplate x:Key="k"><Button Template="{DynamicResource k}" /></ControlTemplate></Grid.Resources><Button Template="{StaticResource k}" />"#,
        r#"<DataTemplate x:Key="k"><ContentControl Content="a" ContentTemplate="{DynamicResource k}" /></DataTemplate></Grid.Resources><Label Content="a" ContentTemplate="{StaticResource k}" />"#,
        r#"<SolidColorBrush x:Key="k" Color="{StaticResource k}" /></Grid.Resources><Border Background="{StaticResource k}" />"#,
    ];
    for rest in endless {
        assert!(page(&format!("<Grid><Grid.Resources>{rest}</Grid>")).problems()[0].contains("itself"), "{rest}");
    }
}
