//! The generated documents. Each has an element named `subject`, and a storyboard of 50 animations.

use std::fmt::Write;

const NAMESPACES: &str = r#"xmlns="http://schemas.microsoft.com/winfx/2006/xaml/presentation" xmlns:x="http://schemas.microsoft.com/winfx/2006/xaml""#;
const ANIMATIONS: usize = 50;

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    /// Cards of templated controls and text, in nested Grids.
    Form,
    /// Stroked rectangles, ellipses and paths on a Canvas.
    Art,
}

impl Kind {
    pub const ALL: [Self; 2] = [Self::Form, Self::Art];

    pub fn name(self) -> &'static str {
        match self {
            Self::Form => "form",
            Self::Art => "art",
        }
    }

    pub fn text(self, elements: usize) -> String {
        match self {
            Self::Form => form(elements),
            Self::Art => art(elements),
        }
    }
}

/// Names the first 50 that it is asked about, evenly spread over `count`.
fn animated_name(index: usize, count: usize) -> String {
    let gap = (count / ANIMATIONS).max(1);
    if index.is_multiple_of(gap) && index / gap < ANIMATIONS {
        format!(r#" x:Name="moving{}""#, index / gap)
    } else {
        String::new()
    }
}

fn resources(root: &str, targets: usize, property: &str, to: f64) -> String {
    let animations = (0..ANIMATIONS.min(targets)).map(|index| {
        format!("            <DoubleAnimation Storyboard.TargetName=\"moving{index}\" Storyboard.TargetProperty=\"{property}\" By=\"{to}\" Duration=\"0:0:10\" />\n")
    });
    format!(
        "    <{root}.Resources>\n        <Storyboard x:Key=\"Motion\">\n{}        </Storyboard>\n    </{root}.Resources>\n",
        animations.collect::<String>()
    )
}

fn form(elements: usize) -> String {
    let cards = elements / 10;
    let columns = (cards as f64 * 1.2).sqrt().ceil() as usize;
    let rows = cards.div_ceil(columns);
    let mut text =
        format!("<Grid {NAMESPACES} Width=\"{}\" Height=\"{}\" Background=\"#F3F4F6\">\n", columns * 260, rows * 150);
    text += &resources("Grid", cards, "Opacity", -0.9);
    text += &format!(
        "    <Grid.RowDefinitions>\n{}    </Grid.RowDefinitions>\n",
        "        <RowDefinition />\n".repeat(rows)
    );
    text += &format!(
        "    <Grid.ColumnDefinitions>\n{}    </Grid.ColumnDefinitions>\n",
        "        <ColumnDefinition />\n".repeat(columns)
    );
    for card in 0..cards {
        let subject = if card == rows / 2 * columns + columns / 2 { r#" x:Name="subject""# } else { "" };
        let _ = write!(
            text,
            r##"    <Border Grid.Row="{}" Grid.Column="{}" Margin="6" Padding="8" Background="White" BorderBrush="#D0D4DA" BorderThickness="1" CornerRadius="4">
        <Grid>
            <Grid.ColumnDefinitions><ColumnDefinition Width="Auto" /><ColumnDefinition /></Grid.ColumnDefinitions>
            <Grid.RowDefinitions><RowDefinition Height="Auto" /><RowDefinition Height="Auto" /><RowDefinition Height="Auto" /><RowDefinition /></Grid.RowDefinitions>
            <TextBlock Text="Order {card}" FontWeight="Bold" Margin="0,0,8,4" />
            <TextBox Grid.Column="1" Text="Customer {card}" Margin="0,0,0,4" />
            <TextBlock Grid.Row="1" Text="Priority" />
            <Slider Grid.Row="1" Grid.Column="1" Value="{}" />
            <TextBlock Grid.Row="2" Text="Shipping" />
            <CheckBox{} Grid.Row="2" Grid.Column="1" Content="Express" IsChecked="True" />
            <Label Grid.Row="3" Content="Open" VerticalAlignment="Bottom" />
            <Button{subject} Grid.Row="3" Grid.Column="1" Content="Save" Width="90" Height="44" HorizontalAlignment="Right" VerticalAlignment="Bottom" />
        </Grid>
    </Border>
"##,
            card / columns,
            card % columns,
            card % 10,
            animated_name(card, cards),
        );
    }
    text + "</Grid>\n"
}

struct Piece {
    x: u32,
    y: u32,
    width: u32,
    height: u32,
    color: u32,
}

fn pieces(count: usize) -> impl Iterator<Item = Piece> {
    let mut random = fastrand::Rng::with_seed(7);
    (0..count).map(move |_| Piece {
        x: random.u32(..1860),
        y: random.u32(..1030),
        width: random.u32(20..60),
        height: random.u32(20..50),
        color: random.u32(..1 << 24),
    })
}

fn art(elements: usize) -> String {
    let mut text = format!("<Canvas {NAMESPACES} Width=\"1920\" Height=\"1080\" Background=\"White\">\n");
    text += &resources("Canvas", elements, "(Canvas.Left)", 200.0);
    for (index, Piece { x, y, width, height, color }) in pieces(elements - 2).enumerate() {
        let (tag, shape) = match index % 3 {
            0 => ("Rectangle", format!(r#"Width="{width}" Height="{height}" RadiusX="6" RadiusY="6""#)),
            1 => ("Ellipse", format!(r#"Width="{width}" Height="{height}""#)),
            _ => (
                "Path",
                format!(r#"Data="M0,{height} C0,0 {width},0 {width},{height} L{},{} Z""#, width / 2, height / 2),
            ),
        };
        let _ = writeln!(
            text,
            r##"    <{tag}{} Canvas.Left="{x}" Canvas.Top="{y}" {shape} Fill="#{color:06X}" Stroke="Black" />"##,
            animated_name(index, elements - 2)
        );
    }
    text + "    <Rectangle x:Name=\"subject\" Canvas.Left=\"900\" Canvas.Top=\"500\" Width=\"120\" Height=\"80\" Fill=\"Gold\" />\n</Canvas>\n"
}

/// Stroked rounded rectangles at 1920×1080, as XAML and as SVG.
pub fn rectangles(count: usize) -> [String; 2] {
    let mut xaml = format!("<Canvas {NAMESPACES} Width=\"1920\" Height=\"1080\">\n");
    let mut svg = "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"1920\" height=\"1080\">\n".to_owned();
    for Piece { x, y, width, height, color } in pieces(count) {
        let _ = writeln!(
            xaml,
            r##"<Rectangle Canvas.Left="{x}" Canvas.Top="{y}" Width="{width}" Height="{height}" RadiusX="6" RadiusY="6" Fill="#{color:06X}" Stroke="Black" StrokeThickness="2" />"##
        );
        // WPF strokes inside the box, and SVG along its edge.
        let _ = writeln!(
            svg,
            r##"<rect x="{}" y="{}" width="{}" height="{}" rx="6" fill="#{color:06X}" stroke="black" stroke-width="2"/>"##,
            x + 1,
            y + 1,
            width - 2,
            height - 2
        );
    }
    [xaml + "</Canvas>\n", svg + "</svg>\n"]
}
