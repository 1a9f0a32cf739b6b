//! The enumerations that code tells apart, each named as in the schema.

use super::Value;

/// One of a few words.
pub trait Choice: Copy + PartialEq + 'static {
    /// The first also stands for a value that is missing, or that no code tells apart.
    const ALL: &'static [Self];

    fn word(self) -> &'static str;
}

impl Value {
    pub fn as_choice<T: Choice>(&self) -> Option<T> {
        let word = self.as_str()?;
        T::ALL.iter().copied().find(|choice| choice.word() == word)
    }

    pub fn choice<T: Choice>(&self) -> T {
        self.as_choice().unwrap_or(T::ALL[0])
    }
}

impl<T: Choice> From<T> for Value {
    fn from(choice: T) -> Self {
        Self::Enum(choice.word())
    }
}

macro_rules! choices {
    ($($name:ident { $($variant:ident $(= $word:literal)?)* })*) => {
        $(
            #[derive(Clone, Copy, Debug, PartialEq, Eq)]
            pub enum $name { $($variant),* }

            impl Choice for $name {
                const ALL: &'static [Self] = &[$(Self::$variant),*];

                fn word(self) -> &'static str {
                    match self { $(Self::$variant => [$($word,)? stringify!($variant)][0]),* }
                }
            }
        )*

        #[test]
        fn every_word_is_the_schemas() {
            $(for choice in $name::ALL {
                let known = crate::schema().enumeration(stringify!($name)).expect(stringify!($name));
                assert!(known.values.contains(&choice.word()), "{} has no {}", known.name, choice.word());
            })*
        }
    };
}

choices! {
    AlignmentX { Center Left Right }
    AlignmentY { Center Top Bottom }
    BaselineAlignment { Baseline Subscript Superscript }
    BindingMode { Default OneWay TwoWay OneTime OneWayToSource }
    BitmapScalingMode { Unspecified NearestNeighbor }
    BrushMappingMode { RelativeToBoundingBox Absolute }
    CalendarMode { Month Year Decade }
    CharacterCasing { Normal Lower Upper }
    ColorInterpolationMode { SRgb = "SRgbLinearInterpolation" ScRgb = "ScRgbLinearInterpolation" }
    DataGridGridLinesVisibility { All Horizontal None Vertical }
    DatePickerFormat { Short Long }
    DayOfWeek { Sunday Monday Tuesday Wednesday Thursday Friday Saturday }
    Dock { Left Top Right Bottom }
    EasingMode { EaseOut EaseIn EaseInOut }
    ElementTheme { Default Light Dark }
    FigureHorizontalAnchor {
        ColumnRight ColumnCenter ColumnLeft ContentRight ContentCenter ContentLeft PageRight PageCenter PageLeft
    }
    FigureVerticalAnchor { ParagraphTop ContentTop ContentCenter ContentBottom PageTop PageCenter PageBottom }
    FillBehavior { HoldEnd Stop }
    FillRule { EvenOdd Nonzero }
    FlowDirection { LeftToRight RightToLeft }
    FlowDocumentReaderViewingMode { Page TwoPage Scroll }
    FontStyle { Normal Italic Oblique }
    GeometryCombineMode { Union Intersect Xor Exclude }
    GradientSpreadMethod { Pad Reflect Repeat }
    HandoffBehavior { SnapshotAndReplace Compose }
    HorizontalAlignment { Stretch Left Center Right }
    KernelType { Gaussian Box }
    LineStackingStrategy { BlockLineHeight MaxHeight }
    MenuItemRole { TopLevelItem TopLevelHeader SubmenuItem SubmenuHeader }
    NavigationUIVisibility { Automatic Visible }
    Orientation { Horizontal Vertical }
    OverflowMode { AsNeeded Always Never }
    PathAnimationSource { X Y Angle }
    PenLineCap { Flat Square Round Triangle }
    PenLineJoin { Miter Bevel Round }
    PlacementMode { Relative Bottom Center Right Left Top }
    RelativeSourceMode { FindAncestor Itself = "Self" TemplatedParent PreviousData }
    ResizeMode { CanResize NoResize CanMinimize CanResizeWithGrip }
    Rotation { Rotate0 Rotate90 Rotate180 Rotate270 }
    ScrollBarVisibility { Hidden Disabled Auto Visible }
    SelectionMode { Single Multiple Extended None }
    SizeToContent { Manual Width Height WidthAndHeight }
    Stretch { Fill None Uniform UniformToFill }
    StretchDirection { Both UpOnly DownOnly }
    SweepDirection { Counterclockwise Clockwise }
    TextAlignment { Left Center Right Justify Start End }
    TextDecorationLocation { Underline OverLine Strikethrough Baseline }
    TextMarkerStyle { None Disc Circle Square Box LowerRoman UpperRoman LowerLatin UpperLatin Decimal }
    TextTrimming { None CharacterEllipsis WordEllipsis Clip }
    TextWrapping { NoWrap Wrap WrapWithOverflow WrapWholeWords }
    TickBarPlacement { Top Left Right Bottom }
    TileMode { None Tile FlipX FlipY FlipXY }
    VerticalAlignment { Stretch Top Center Bottom }
    Visibility { Visible Hidden Collapsed }
    WindowStyle { SingleBorderWindow None ThreeDBorderWindow ToolWindow }
    WrapDirection { Both None Left Right }
}

impl Visibility {
    pub fn of(is_shown: bool) -> Self {
        if is_shown { Self::Visible } else { Self::Collapsed }
    }
}

impl Orientation {
    pub fn along(self, size: kurbo::Size) -> f64 {
        match self {
            Self::Horizontal => size.width,
            Self::Vertical => size.height,
        }
    }
}
