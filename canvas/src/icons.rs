use xamlet_engine::TypeRef;
use xamlet_widgets::Icon;

/// The icon for a type, or for the nearest of its bases that has one.
pub fn icon_of(ty: TypeRef) -> Icon {
    if ty.is_custom {
        return Icon::Component;
    }
    let own = |ty: TypeRef| {
        Some(match ty.name {
            "Grid" => Icon::Grid2x2,
            "UniformGrid" | "GridView" => Icon::LayoutGrid,
            "Canvas" | "RelativePanel" => Icon::Frame,
            "StackPanel" | "VirtualizingStackPanel" => Icon::Rows3,
            "DockPanel" | "SplitView" | "NavigationView" => Icon::PanelLeft,
            "WrapPanel" | "VariableSizedWrapGrid" => Icon::TextWrap,
            "Border" => Icon::SquareDashed,
            "Viewbox" => Icon::Maximize,
            "ScrollViewer" => Icon::ScrollText,
            "Rectangle" => Icon::Square,
            "Ellipse" => Icon::Circle,
            "Line" => Icon::Slash,
            "Polygon" => Icon::Pentagon,
            "Shape" => Icon::Spline,
            "TextBlock" | "TextElement" => Icon::Type,
            "Label" => Icon::Tag,
            "PasswordBox" => Icon::RectangleEllipsis,
            "TextBoxBase" => Icon::TextCursorInput,
            "CheckBox" => Icon::SquareCheck,
            "RadioButton" => Icon::CircleDot,
            "ToggleSwitch" => Icon::ToggleLeft,
            "ButtonBase" => Icon::RectangleHorizontal,
            "ComboBox" => Icon::ChevronsUpDown,
            "ProgressBar" | "ProgressRing" => Icon::Loader,
            "RangeBase" => Icon::SlidersHorizontal,
            "TreeView" | "TreeViewItem" => Icon::ListTree,
            "DataGrid" => Icon::Table,
            "TabControl" | "HeaderedContentControl" => Icon::PanelTop,
            "MenuBase" | "MenuItem" | "MenuBar" => Icon::Menu,
            "ItemsControl" => Icon::List,
            "Calendar" | "DatePicker" => Icon::Calendar,
            "Image" => Icon::Image,
            "IconElement" => Icon::Shapes,
            "MediaElement" => Icon::Film,
            "Separator" => Icon::Minus,
            "Window" | "Page" | "UserControl" => Icon::AppWindow,
            _ => return None,
        })
    };
    ty.self_and_bases().find_map(own).unwrap_or(Icon::Box)
}
