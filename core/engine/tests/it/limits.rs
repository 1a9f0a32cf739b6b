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

#[test]
fn a_tree_whose_items_hold_their_own_list_ends() {
    let page = page(
        r#"<Grid><Grid.Resources><x:Array x:Key="all" Type="Point"><Point /><Point /></x:Array></Grid.Resources>
           <Menu ItemsSource="{StaticResource all}"><Menu.ItemTemplate>
           <HierarchicalDataTemplate ItemsSource="{StaticResource all}"><Border /></HierarchicalDataTemplate>
           </Menu.ItemTemplate></Menu></Grid>"#,
    );
    assert_eq!(page.scene.visuals().filter(|(_, visual)| visual.ty().is("MenuItem")).count(), 2);
}

#[test]
fn a_brush_that_lies_too_far_away_to_sample_spoils_nothing_else() {
    let brushes = [
        r#"<RadialGradientBrush Transform="120,0,8,120,1e38,3" SpreadMethod="Repeat"><GradientStop Color="Red" /><GradientStop Offset="1" /></RadialGradientBrush>"#,
        r#"<VisualBrush TileMode="FlipY" Transform="3,1,-1,8,1e38,0.5"><VisualBrush.Visual><Border Width="5" Height="5" Background="Red" /></VisualBrush.Visual></VisualBrush>"#,
    ];
    for brush in brushes {
        let page = page(&format!(
            r#"<Grid Width="20" Height="20"><Grid.Background>{brush}</Grid.Background><Rectangle Fill="Blue" Width="4" Height="4" /></Grid>"#
        ));
        assert_eq!(page.pixel(10, 10), "#FF0000FF", "{brush}");
    }
}
