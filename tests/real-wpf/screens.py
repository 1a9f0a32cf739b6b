"""Makes up screens from a seed: random layouts and random drawings.

The order of the draws decides what each seed gives, and the floors of CI rest on that. Where a table is built for every
kind of element and one entry is then taken, the draws for the other entries count too.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from random import Random

NS = (
    'xmlns="http://schemas.microsoft.com/winfx/2006/xaml/presentation" '
    'xmlns:x="http://schemas.microsoft.com/winfx/2006/xaml"'
)
PHRASE = "Open Save as a long overdue report of the harbour tides Name 42 Quarterly figures, twice checked"
COLOURS = ["Tomato", "SteelBlue", "Gold", "#8033AA55", "Orchid", "#FF204060", "Teal"]
SIZES = [0, 15, 37.5, 60, 120, 260]
CAPS = ["Round", "Square", "Triangle"]
TRANSFORMS = [
    '<RotateTransform Angle="90"/>',
    '<RotateTransform Angle="20"/>',
    '<ScaleTransform ScaleX="1.5" ScaleY="0.8"/>',
]

# The values that each attribute may take.
Choices = Mapping[str, Sequence[str | float]]


@dataclass(frozen=True)
class Screen:
    name: str
    text: str


@dataclass(frozen=True)
class Markup:
    """An element. Each attribute has a space before it."""

    kind: str
    attributes: str
    inside: str = ""

    def __str__(self) -> str:
        return f"<{self.kind}{self.attributes}>{self.inside}</{self.kind}>\n"


@dataclass(frozen=True)
class Panel:
    """The attributes that a container may have, and those that it may attach to its children."""

    own: Choices = field(default_factory=dict)
    attached: Choices = field(default_factory=dict)
    one_child: bool = False


PANELS = {
    "Grid": Panel(
        attached={"Grid.Row": [1, 2], "Grid.Column": [1, 2], "Grid.RowSpan": [1, 1, 2], "Grid.ColumnSpan": [1, 1, 3]}
    ),
    "StackPanel": Panel({"Orientation": ["Horizontal"]}),
    "DockPanel": Panel({"LastChildFill": ["False"]}, {"DockPanel.Dock": ["Top", "Right", "Bottom"]}),
    "WrapPanel": Panel({"Orientation": ["Vertical"], "ItemWidth": [70]}),
    "UniformGrid": Panel({"Rows": [1, 2], "Columns": [2, 3]}),
    "Canvas": Panel(
        attached={"Canvas.Left": [10, 55], "Canvas.Top": [8, 40], "Canvas.Right": [5], "Canvas.Bottom": [12]}
    ),
    "Border": Panel({"Padding": [6], "BorderThickness": [2], "BorderBrush": ["Gray"]}, one_child=True),
    "Viewbox": Panel({"Stretch": ["Fill", "None"], "StretchDirection": ["DownOnly"]}, one_child=True),
    "ScrollViewer": Panel(
        {"VerticalScrollBarVisibility": ["Auto", "Disabled"], "HorizontalScrollBarVisibility": ["Auto", "Hidden"]},
        one_child=True,
    ),
}
# A kind that is listed more than once is drawn more often.
PANEL_KINDS = [
    "Grid",
    "Grid",
    "Grid",
    "StackPanel",
    "StackPanel",
    "DockPanel",
    "WrapPanel",
    "UniformGrid",
    "Canvas",
    "Border",
    "Viewbox",
    "ScrollViewer",
]
LEAF_KINDS = ["Rectangle", "Ellipse", "Border", "TextBlock", "TextBlock", "Button", "Label", "TextBox", "Path"]
SHAPE_KINDS = ["Rectangle", "Ellipse", "Line", "Polygon", "Polyline", "Path", "Path"]


class Maker(Random):
    """A random source that can make markup."""

    def some(self, chance: float, **choices: Sequence[str | float]) -> str:
        """Each of these attributes with the given chance, set to one of its values."""
        attributes = ""
        for name, values in choices.items():
            if self.random() < chance:
                attributes += f' {name}="{self.choice(values)}"'
        return attributes


class LayoutMaker(Maker):
    def words(self) -> str:
        return " ".join(self.choices(PHRASE.split(), k=self.choice([1, 1, 2, 4, 12])))

    def element(self, depth: int, attached: str) -> Markup:
        common = self.some(
            0.15,
            Width=SIZES,
            Height=SIZES,
            HorizontalAlignment=["Left", "Center", "Right"],
            VerticalAlignment=["Top", "Center", "Bottom"],
            Margin=[3, "10,4", "0,8,20,0", "-6,2,0,-3", 2.5],
        )
        rare = self.some(
            0.04,
            MinWidth=SIZES,
            MaxWidth=SIZES[1:],
            MinHeight=SIZES,
            MaxHeight=SIZES[1:],
            Visibility=["Hidden", "Collapsed"],
            ClipToBounds=["True"],
            UseLayoutRounding=["True"],
            FlowDirection=["RightToLeft"],
            Opacity=[0.5],
        )
        body = self.panel(depth - 1) if depth and self.random() < 0.7 else self.leaf()
        transform = ""
        if self.random() < 0.04:
            value = self.choice(TRANSFORMS)
            tag = f"{body.kind}.{self.choice(['Layout', 'Render'])}Transform"
            transform = f"<{tag}>{value}</{tag}>"
        return Markup(body.kind, attached + common + rare + body.attributes, transform + body.inside)

    def leaf(self) -> Markup:
        colour = self.choice(COLOURS)
        kind = self.choice(LEAF_KINDS)
        border = f' Background="{colour}"'
        border += self.some(0.4, CornerRadius=[6], BorderThickness=[1, "2,5"], BorderBrush=["Black"])
        text = f' Text="{self.words()}"'
        text += self.some(
            0.25,
            TextWrapping=["Wrap", "WrapWithOverflow"],
            FontSize=[10, 16, 22],
            Padding=[4],
            FontWeight=["Bold"],
            TextAlignment=["Center", "Right"],
            TextTrimming=["CharacterEllipsis", "WordEllipsis"],
        )
        path = f' Data="M4,4 L40,10 20,30Z" Fill="{colour}"'
        attributes = {
            "Border": border,
            "TextBlock": text,
            "Button": f' Content="{self.words()}"',
            "Label": f' Content="{self.words()}"',
            "TextBox": f' Text="{self.words()}"',
            "Path": path + self.some(0.6, Stretch=["Fill", "Uniform", "UniformToFill"]),
        }
        shape = f' Fill="{colour}"' + self.some(0.3, Stroke=["Black"], StrokeThickness=[3])
        return Markup(kind, attributes.get(kind, shape))

    def panel(self, depth: int) -> Markup:
        kind = self.choice(PANEL_KINDS)
        panel = PANELS[kind]
        tracks = self.tracks("Row", "Height") + self.tracks("Column", "Width")
        count = 1 if panel.one_child else self.randint(1, 4)
        attributes = self.some(0.45, **panel.own)
        inside = "\n"
        if kind == "Grid":
            inside += tracks
        for _ in range(count):
            inside += str(self.element(depth, self.some(0.5, **panel.attached)))
        return Markup(kind, attributes, inside)

    def tracks(self, axis: str, size: str) -> str:
        limits = {f"Min{size}": [30, 90], f"Max{size}": [50, 140]}
        definitions = ""
        for _ in range(self.randint(0, 3)):
            length = self.choice(["Auto", "Auto", "*", "*", "2*", "0.5*", "40"])
            definitions += f'<{axis}Definition {size}="{length}"{self.some(0.1, **limits)}/>'
        if not definitions:
            return ""
        return f"<Grid.{axis}Definitions>{definitions}</Grid.{axis}Definitions>\n"


class DrawingMaker(Maker):
    def points(self, count: int) -> str:
        return " ".join(f"{self.randint(0, 160)},{self.randint(0, 120)}" for _ in range(count))

    def segment(self) -> str:
        return self.choice(
            [
                f"L{self.points(1)}",
                f"C{self.points(3)}",
                f"Q{self.points(2)}",
                f"A40,25 20 {self.randint(0, 1)} 1 {self.points(1)}",
                f"S{self.points(2)}",
            ]
        )

    def brush(self) -> str:
        offsets = self.sample([0, 0.3, 0.55, 1], 3)
        stops = "".join(f'<GradientStop Color="{self.choice(COLOURS)}" Offset="{offset}"/>' for offset in offsets)
        spread = self.some(0.3, SpreadMethod=["Reflect", "Repeat"], Opacity=[0.6])
        colour = self.choice(COLOURS)
        linear = self.some(0.5, StartPoint=["0.3,0.2"], EndPoint=["0.6,0.3", "0,1"])
        radial = self.some(0.4, GradientOrigin=["0.3,0.3"], RadiusX=[0.3], RadiusY=[0.8])
        return self.choice(
            [
                f'<SolidColorBrush Color="{colour}"/>',
                f"<LinearGradientBrush{spread}{linear}>{stops}</LinearGradientBrush>",
                f"<RadialGradientBrush{spread}{radial}>{stops}</RadialGradientBrush>",
            ]
        )

    def geometry(self, kind: str) -> str:
        """The attributes that give a shape of this kind its outline."""
        segments = " ".join(self.segment() for _ in range(3))
        attributes = {
            "Rectangle": self.some(0.6, RadiusX=[8, 90], RadiusY=[8, 30]),
            "Ellipse": "",
            "Line": f' X1="9" Y1="14" X2="{self.choice([9, 130])}" Y2="{self.choice([14, 90])}"',
            "Path": f' Data="{self.choice(["", "F1 "])}M{self.points(1)} {segments}{self.choice(["", "Z"])}"',
        }
        corners = f' Points="{self.points(4)}"'
        return attributes.get(kind, corners)

    def shape(self) -> Markup:
        kind = self.choice(SHAPE_KINDS)
        attributes = self.geometry(kind)
        attributes += self.some(
            0.8, Width=[60, 150, 220], Height=[40, 110, 170], Stroke=["Black", "Navy"], StrokeThickness=[2, 5, 14]
        )
        attributes += self.some(
            0.2,
            Stretch=["Fill", "Uniform", "UniformToFill", "None"],
            StrokeLineJoin=["Round", "Bevel"],
            StrokeStartLineCap=CAPS,
            StrokeEndLineCap=CAPS,
            StrokeDashArray=["2 1", "3 2 1"],
            StrokeDashCap=CAPS,
            RenderTransformOrigin=["0.5,0.5"],
            Opacity=[0.6],
        )
        turn = f'<{kind}.RenderTransform><RotateTransform Angle="25"/></{kind}.RenderTransform>'
        shadow = f'<{kind}.Effect><DropShadowEffect BlurRadius="12" ShadowDepth="6"/></{kind}.Effect>'
        more = self.choice(["", "", "", turn, shadow])
        place = f' Canvas.Left="{self.randint(20, 200)}" Canvas.Top="{self.randint(20, 120)}"'
        return Markup(kind, place + attributes, f"<{kind}.Fill>{self.brush()}</{kind}.Fill>{more}")


def layouts(seed: int, count: int) -> Iterator[Screen]:
    for number in range(seed, seed + count):
        panel = LayoutMaker(number).panel(2)
        yield Screen(f"layout{number}", f'<Border {NS} Background="White">\n{panel}</Border>\n')


def drawings(seed: int, count: int) -> Iterator[Screen]:
    for number in range(seed, seed + count):
        maker = DrawingMaker(number)
        yield Screen(f"drawing{number}", f'<Canvas {NS} Background="White">\n{maker.shape()}{maker.shape()}</Canvas>\n')
