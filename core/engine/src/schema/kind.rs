//! The small vocabularies of the schema: kinds of value, categories, sets of dialects and kinds of layout.

use crate::{Dialect, Value};

#[derive(Debug, PartialEq, Eq)]
pub struct EnumType {
    pub name: &'static str,
    /// Those of every dialect.
    pub values: Vec<&'static str>,
    /// Several values may be joined with commas.
    pub is_flags: bool,
    /// WPF's values, in the order of their numbers.
    pub(crate) numbered: Vec<&'static str>,
    /// The values that not every dialect has.
    pub(super) limited: Vec<(&'static str, Dialects)>,
}

impl EnumType {
    pub fn values_in(&self, dialect: Dialect) -> impl Iterator<Item = &'static str> + Clone {
        let is_lacking =
            move |value: &str| self.limited.iter().any(|(each, has)| *each == value && !has.contains(dialect));
        self.values.iter().copied().filter(move |value| !is_lacking(value))
    }
}

/// What a property holds, and so how its text is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Anything; text stays text.
    Any,
    Text,
    Bool,
    NullableBool,
    Number,
    Int,
    /// A whole number that is not negative.
    Count,
    /// A distance that is not negative, or Auto.
    Length,
    /// A distance that is not negative.
    Extent,
    /// A distance of either sign, or Auto.
    Offset,
    Enum(&'static EnumType),
    Color,
    Brush,
    Thickness,
    CornerRadius,
    Point,
    Size,
    Rect,
    Matrix,
    Transform,
    GridLength,
    Geometry,
    Figures,
    Points,
    Numbers,
    Time,
    Duration,
    KeyTime,
    Repeat,
    FontFamily,
    Decorations,
    Image,
    /// The address of another XAML file.
    Xaml,
    /// An icon element, or the name of a symbol.
    Icon,
    Type,
    Property,
    /// A binding that is kept for later, not evaluated in place.
    Binding,
    /// An object of the named type.
    Object(&'static str),
    /// A list of objects of the named type.
    List(&'static str),
}

impl Kind {
    pub(super) fn named(word: &str) -> Option<Self> {
        Some(match word {
            "object" => Self::Any,
            "text" => Self::Text,
            "bool" => Self::Bool,
            "bool?" => Self::NullableBool,
            "number" => Self::Number,
            "int" => Self::Int,
            "count" => Self::Count,
            "length" => Self::Length,
            "size" => Self::Extent,
            "offset" => Self::Offset,
            "Color" => Self::Color,
            "Brush" => Self::Brush,
            "Thickness" => Self::Thickness,
            "CornerRadius" => Self::CornerRadius,
            "Point" => Self::Point,
            "Size" => Self::Size,
            "Rect" => Self::Rect,
            "Matrix" => Self::Matrix,
            "Transform" => Self::Transform,
            "GridLength" => Self::GridLength,
            "Geometry" => Self::Geometry,
            "Figures" => Self::Figures,
            "Points" => Self::Points,
            "Numbers" => Self::Numbers,
            "Time" => Self::Time,
            "Duration" => Self::Duration,
            "KeyTime" => Self::KeyTime,
            "Repeat" => Self::Repeat,
            "FontFamily" => Self::FontFamily,
            "Decorations" => Self::Decorations,
            "Image" => Self::Image,
            "Xaml" => Self::Xaml,
            "Icon" => Self::Icon,
            "Type" => Self::Type,
            "Property" => Self::Property,
            "Binding" => Self::Binding,
            _ => return None,
        })
    }

    /// The kind for one of WPF's types that the engine has values of.
    pub(crate) fn of_wpf_type(name: &str) -> Option<Self> {
        Some(match name {
            "Object" => Self::Any,
            "String" | "Char" | "Uri" | "DateTime" | "Cursor" | "XmlLanguage" | "PropertyPath" | "RoutedEvent" => {
                Self::Text
            }
            "Boolean" => Self::Bool,
            "Double" | "Single" | "Decimal" => Self::Number,
            "Byte" | "Int16" | "Int32" | "Int64" | "UInt32" => Self::Int,
            "Color" | "Brush" | "Thickness" | "CornerRadius" | "Point" | "Size" | "Rect" | "Matrix" | "Transform"
            | "GridLength" | "Geometry" | "Duration" | "KeyTime" | "FontFamily" | "Type" => Self::named(name)?,
            "Vector" => Self::Point,
            "Int32Rect" => Self::Rect,
            "PathGeometry" => Self::Geometry,
            "PathFigureCollection" => Self::Figures,
            "PointCollection" => Self::Points,
            "DoubleCollection" | "KeySpline" => Self::Numbers,
            "TimeSpan" => Self::Time,
            "RepeatBehavior" => Self::Repeat,
            "TextDecorationCollection" => Self::Decorations,
            "ImageSource" | "BitmapSource" => Self::Image,
            "DependencyProperty" => Self::Property,
            "BindingBase" => Self::Binding,
            _ => return None,
        })
    }

    /// The value of a member that names no default.
    pub(super) fn blank(self) -> Value {
        match self {
            Self::Bool => Value::Bool(false),
            Self::Text => Value::text(""),
            _ => Value::Null,
        }
    }

    pub fn is_numeric(self) -> bool {
        matches!(self, Self::Number | Self::Int | Self::Count | Self::Length | Self::Extent | Self::Offset)
    }

    /// The type of the elements that can be written as such a value, where there are any.
    pub fn element_type(self) -> Option<&'static str> {
        match self {
            Self::Brush => Some("Brush"),
            Self::Transform => Some("Transform"),
            Self::Geometry => Some("Geometry"),
            Self::Figures => Some("PathFigure"),
            Self::Image => Some("ImageSource"),
            Self::Icon => Some("IconElement"),
            Self::Binding => Some("BindingBase"),
            Self::Object(name) | Self::List(name) => Some(name),
            _ => None,
        }
    }
}

/// The inspector's panes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Category {
    Brushes,
    Appearance,
    Layout,
    Common,
    Text,
    Transform,
    Media,
    Miscellaneous,
}

impl Category {
    pub(super) fn named(word: &str) -> Option<Self> {
        Some(match word {
            "Brushes" => Self::Brushes,
            "Appearance" => Self::Appearance,
            "Layout" => Self::Layout,
            "Common" => Self::Common,
            "Text" => Self::Text,
            "Transform" => Self::Transform,
            "Media" => Self::Media,
            "Misc" => Self::Miscellaneous,
            _ => return None,
        })
    }
}

/// The dialects in which a type or member exists.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Dialects(u8);

impl Dialects {
    pub const ALL: Self = Self((1 << Dialect::ALL.len()) - 1);

    /// All of them when `letters` names none.
    pub(super) fn from_letters(letters: &str) -> Self {
        let named = Dialect::ALL.into_iter().filter(|dialect| letters.contains(dialect.platform().letter));
        match named.map(|dialect| 1 << dialect as u8).sum() {
            0 => Self::ALL,
            bits => Self(bits),
        }
    }

    pub(super) fn only(dialect: Dialect) -> Self {
        Self(1 << dialect as u8)
    }

    pub(super) fn set(&mut self, dialect: Dialect, has: bool) {
        self.0 = self.0 & !(1 << dialect as u8) | u8::from(has) << dialect as u8;
    }

    pub fn contains(self, dialect: Dialect) -> bool {
        self.0 & (1 << dialect as u8) != 0
    }
}

macro_rules! layout_kinds {
    ($($name:ident)*) => {
        /// The rule by which an element sizes itself and places its children.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum LayoutKind { $($name),* }

        impl LayoutKind {
            pub(super) fn named(word: &str) -> Option<Self> {
                match word { $(stringify!($name) => Some(Self::$name),)* _ => None }
            }
        }
    };
}

layout_kinds! {
    Leaf Overlay Canvas Grid Stack Dock Wrap Uniform Relative
    Decorator Border Viewbox Bullet Popup
    Shape Image Icon Glyphs Frame
    Text Inline Blocks Table TablePart
    Control Presenter ItemsPresenter ScrollContent StandIn Coded
}

impl LayoutKind {
    pub(crate) fn is_presenter(self) -> bool {
        matches!(self, Self::Presenter | Self::ScrollContent)
    }
}
