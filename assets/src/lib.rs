//! Data that is built into Xamlet: the schema, the control themes and the samples. This crate knows no other.

/// Every type of WPF, as its reflection describes it.
pub const WPF_SCHEMA: &str = include_str!("../schema/wpf.txt");

/// What reflection cannot tell, and the other dialects, in the order in which they are read.
pub const SCHEMA: [&str; 6] = [
    include_str!("../schema/elements.txt"),
    include_str!("../schema/controls.txt"),
    include_str!("../schema/media.txt"),
    include_str!("../schema/animation.txt"),
    include_str!("../schema/data.txt"),
    include_str!("../schema/winui.txt"),
];

/// The named colours, a name and its hexadecimal value on each line.
pub const COLORS: &str = include_str!("../schema/colors.txt");

/// WPF's commands, as `Library.Name|text|gesture`, in the order in which a bare name is sought.
pub const COMMANDS: &str = include_str!("../schema/commands.txt");

/// The system's colours and measures, as `Name=value`.
pub const SYSTEM: &str = include_str!("../schema/system.txt");

/// The default styles of WPF's controls. The other dialects start from these.
pub const WPF_THEME: &[&str] = &[
    include_str!("../themes/wpf/navigation.xaml"),
    include_str!("../themes/wpf/content.xaml"),
    include_str!("../themes/wpf/buttons.xaml"),
    include_str!("../themes/wpf/text.xaml"),
    include_str!("../themes/wpf/documents.xaml"),
    include_str!("../themes/wpf/ranges.xaml"),
    include_str!("../themes/wpf/lists.xaml"),
    include_str!("../themes/wpf/tables.xaml"),
    include_str!("../themes/wpf/bars.xaml"),
    include_str!("../themes/wpf/dates.xaml"),
    include_str!("../themes/wpf/ribbon.xaml"),
];

/// The styles of WPF's Fluent theme.
pub const FLUENT_THEME: &[&str] = &[
    include_str!("../themes/fluent/resources.xaml"),
    include_str!("../themes/fluent/content.xaml"),
    include_str!("../themes/fluent/buttons.xaml"),
    include_str!("../themes/fluent/text.xaml"),
    include_str!("../themes/fluent/ranges.xaml"),
    include_str!("../themes/fluent/lists.xaml"),
    include_str!("../themes/fluent/tables.xaml"),
    include_str!("../themes/fluent/bars.xaml"),
    include_str!("../themes/fluent/dates.xaml"),
];

/// The colours of WPF's Fluent theme. A light and a dark value are followed by lines of a type and its keys.
pub const FLUENT_PALETTE: &str = include_str!("../themes/fluent/palette.txt");

pub const SILVERLIGHT_THEME: &[&str] = &[
    include_str!("../themes/silverlight/controls.xaml"),
    include_str!("../themes/silverlight/lists.xaml"),
    include_str!("../themes/silverlight/dates.xaml"),
];
pub const WINUI_THEME: &[&str] = &[
    include_str!("../themes/winui/text.xaml"),
    include_str!("../themes/winui/buttons.xaml"),
    include_str!("../themes/winui/lists.xaml"),
    include_str!("../themes/winui/ranges.xaml"),
    include_str!("../themes/winui/containers.xaml"),
];

/// WinUI's colours: a name, the light value and the dark one on each line.
pub const FLUENT_COLORS: &str = include_str!("../themes/winui/colors.txt");

/// The program's icon as a PNG, so that the window need not wait for the engine.
///
/// It is made by `xamlet render assets/icon.xaml -o assets/icon.png`.
pub const ICON: &[u8] = include_bytes!("../icon.png");

/// A finished screen to learn from.
#[derive(Clone, Copy, Debug)]
pub struct Sample {
    pub name: &'static str,
    pub description: &'static str,
    pub text: &'static str,
}

/// The first is the one that the designer opens with.
pub const SAMPLES: &[Sample] = &[
    Sample { name: "Sign in", description: "A form with an entrance", text: include_str!("../samples/SignIn.xaml") },
    Sample {
        name: "Dashboard",
        description: "Tiles and a bound list",
        text: include_str!("../samples/Dashboard.xaml"),
    },
    Sample { name: "Logo", description: "Shapes and a storyboard", text: include_str!("../samples/Logo.xaml") },
    Sample { name: "Buttons", description: "A template with states", text: include_str!("../samples/Buttons.xaml") },
];
