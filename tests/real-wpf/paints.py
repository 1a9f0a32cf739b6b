"""Makes up screens from a seed that are painted with tile brushes, masks and effects."""

from collections.abc import Iterator
from pathlib import Path

from screens import NS, TRANSFORMS, DrawingMaker, Markup, Screen

# It must lie beside the screens.
PICTURE = Path(__file__).resolve().parents[2] / "assets" / "icon.png"


PAINTED = {"Rectangle": "Fill", "Ellipse": "Fill", "Border": "Background", "TextBlock": "Foreground"}


def holding(owner: str, name: str, value: object) -> str:
    return f"<{owner}.{name}>{value}</{owner}.{name}>"


class PaintMaker(DrawingMaker):
    def drawing(self) -> Markup:
        pen = self.choice(["", holding("GeometryDrawing", "Pen", '<Pen Brush="Navy" Thickness="6"/>')])
        parts = '<GeometryDrawing Brush="Gold" Geometry="M10,5 h40 v30 h-40Z"/>'
        parts += f'<GeometryDrawing Brush="Teal" Geometry="M20,10 L70,25 30,50Z">{pen}</GeometryDrawing>'
        turn = self.choice(["", "", holding("DrawingGroup", "Transform", self.choice(TRANSFORMS))])
        return Markup("DrawingGroup", self.some(0.2, Opacity=[0.6], ClipGeometry=["M0,0 H45 V40 H0Z"]), turn + parts)

    def visual(self) -> Markup:
        attributes = self.some(0.4, Background=["Gold"], Margin=[8], Width=[70], Opacity=[0.6])
        inside = '<Ellipse Width="40" Height="30" Fill="Teal" Margin="5"/><Border Height="12" Background="Tomato"/>'
        text = Markup("TextBlock", attributes + ' FontSize="40" FontWeight="Bold" Text="Type"')
        return self.choice([Markup("StackPanel", attributes, inside), text])

    def tile_brush(self) -> Markup:
        attributes = self.some(
            0.5, TileMode=["Tile", "Tile", "FlipX", "FlipY", "FlipXY"], Stretch=["None", "Uniform", "UniformToFill"]
        )
        attributes += self.some(0.25, AlignmentX=["Left", "Right"], AlignmentY=["Top", "Bottom"], Opacity=[0.6])
        attributes += self.choice(["", ' Viewport="0.1,0,0.4,0.3"', ' Viewport="5,8,45,37.5" ViewportUnits="Absolute"'])
        attributes += self.choice(
            ["", "", ' Viewbox="0.2,0.1,0.6,1.2"', ' Viewbox="0,0,50,40" ViewboxUnits="Absolute"']
        )
        drawn = Markup("DrawingImage", "", holding("DrawingImage", "Drawing", self.drawing()))
        kind, name, content = self.choice(
            [
                ("DrawingBrush", "Drawing", self.drawing()),
                ("VisualBrush", "Visual", self.visual()),
                ("ImageBrush", "ImageSource", drawn),
                ("ImageBrush", "ImageSource", Markup("BitmapImage", f' UriSource="{PICTURE.name}"')),
            ]
        )
        turn = holding(kind, self.choice(["Transform", "RelativeTransform"]), self.choice(TRANSFORMS[1:]))
        return Markup(kind, attributes, holding(kind, name, content) + self.choice(["", "", turn]))

    def effect(self) -> tuple[str, Markup]:
        """With the property that takes it."""
        shadow = self.some(0.5, ShadowDepth=[0, 12], Direction=[45, 200], Color=["Teal"], Opacity=[0.5])
        blur = self.some(0.6, Radius=[2, 7.5, 16], KernelType=["Box"])
        bitmap_effects = [
            Markup("DropShadowBitmapEffect", shadow + self.some(0.5, Softness=[0, 0.2, 1])),
            Markup("BlurBitmapEffect", blur),
            Markup("OuterGlowBitmapEffect", self.some(0.6, GlowColor=["Red"], GlowSize=[10])),
            Markup("BevelBitmapEffect", ""),
        ]
        group = "".join(str(effect) for effect in self.sample(bitmap_effects, self.choice([1, 2])))
        return self.choice(
            [
                ("Effect", Markup("DropShadowEffect", shadow + self.some(0.5, BlurRadius=[0, 20]))),
                ("Effect", Markup("BlurEffect", blur)),
                ("BitmapEffect", self.choice(bitmap_effects)),
                ("BitmapEffect", self.choice([*bitmap_effects, Markup("BitmapEffectGroup", "", group)])),
            ]
        )

    def painted(self) -> Markup:
        kind, painted = self.choice(list(PAINTED.items()))
        attributes = f' Width="{self.choice([120, 200.5])}" Height="{self.choice([90, 150.25])}"'
        attributes += f' Canvas.Left="{self.choice([60, 80.5])}" Canvas.Top="{self.choice([40, 50.3])}"'
        attributes += self.some(
            0.2, Opacity=[0.5], UseLayoutRounding=["True"], SnapsToDevicePixels=["True"], Clip=["M0,0 L150,20 60,140Z"]
        )
        if kind == "Border":
            attributes += self.some(
                0.6,
                BorderBrush=["Navy", "#80000080"],
                BorderThickness=[1.5, 8, "2,10,6,0"],
                CornerRadius=[12, "0,30,8,90"],
            )
        elif kind == "TextBlock":
            attributes += ' FontSize="48" FontWeight="Bold" TextWrapping="Wrap" Text="High tide"'
        else:
            attributes += self.some(0.5, Stroke=["Navy", "#80000080"], StrokeThickness=[8])
        inside = holding(kind, painted, self.tile_brush() if self.random() < 0.6 else self.brush())
        if self.random() < 0.2:
            inside += holding(kind, "OpacityMask", self.choice([self.tile_brush(), self.brush()]))
        if self.random() < 0.35:
            inside += holding(kind, *self.effect())
        if self.random() < 0.2:
            inside += holding(kind, "RenderTransform", self.choice(TRANSFORMS[1:]))
        return Markup(kind, attributes, inside)


def paints(seed: int, count: int) -> Iterator[Screen]:
    for number in range(seed, seed + count):
        yield Screen(f"paint{number}", f'<Canvas {NS} Background="White">\n{PaintMaker(number).painted()}</Canvas>\n')
