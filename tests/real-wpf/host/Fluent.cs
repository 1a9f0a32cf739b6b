// What Windows and a real Application do for the Fluent theme, and Wine and a loose file do not.
using System.Windows;
using System.Windows.Documents;
using System.Windows.Media;
using System.Xml.Linq;

static class Fluent
{
    public const string Assembly = "PresentationFramework.Fluent";

    /// An Expander slides open even as it loads, for a third of a second.
    public const int TicksToRest = 14;

    /// Whether a file of this job asks for the theme.
    public static bool IsInUse;

    /// Whether the application's resources do.
    static bool isApplicationWide;

    /// Wine has one shade for all of the accent's. These are the shades of Windows 11's default blue.
    public static void Reset()
    {
        IsInUse = false;
        foreach (var (key, shade) in new[]
        {
            (SystemColors.AccentColorLight1Key, "#0091F8"), (SystemColors.AccentColorLight2Key, "#4CC2FF"), (SystemColors.AccentColorLight3Key, "#99EBFF"),
            (SystemColors.AccentColorDark1Key, "#0067C0"), (SystemColors.AccentColorDark2Key, "#003E92"), (SystemColors.AccentColorDark3Key, "#001A68"),
        })
            Application.Current.Resources[key] = ColorConverter.ConvertFromString(shade);
    }

    public static void NoteApplicationLoaded() => isApplicationWide = IsInUse;

    /// A process whose application has the theme starts with a larger default font, and has it in its windows' colour.
    public static void Surround(FrameworkElement root)
    {
        if (!isApplicationWide) return;
        bool IsUnset(DependencyProperty property) => DependencyPropertyHelper.GetValueSource(root, property).BaseValueSource == BaseValueSource.Default;
        if (IsUnset(TextElement.FontSizeProperty)) root.SetValue(TextElement.FontSizeProperty, 14.0);
        if (root is not Window && IsUnset(TextElement.ForegroundProperty)) root.SetResourceReference(TextElement.ForegroundProperty, "WindowForeground");
    }

    /// Fluent.xaml has no colours until the application or the window that merges it adds the system's.
    public static void Prepare(XElement element)
    {
        IsInUse |= (string)element.Attribute("ThemeMode") is not (null or "None");
        if (element.Attribute("Source") is not { } source || !source.Value.Contains(Assembly + ";")) return;
        IsInUse = true;
        source.Value = source.Value.Replace("/Fluent.xaml", "/Fluent.Light.xaml");
    }

    /// An application's ThemeMode merges the theme under all of its resources.
    public static void MergeThemeMode(XElement application, XElement dictionary)
    {
        var mode = (string)application.Attribute("ThemeMode");
        if (mode is null or "None") return;
        var space = dictionary.Name.Namespace;
        var merged = dictionary.Element(space + "ResourceDictionary.MergedDictionaries");
        if (merged == null) dictionary.AddFirst(merged = new XElement(space + "ResourceDictionary.MergedDictionaries"));
        var address = $"pack://application:,,,/{Assembly};component/Themes/Fluent.{(mode == "Dark" ? "Dark" : "Light")}.xaml";
        merged.AddFirst(new XElement(space + "ResourceDictionary", new XAttribute("Source", address)));
    }

    public static bool IsMovingPart(FrameworkElement element) =>
        element.TemplatedParent != null && (element.HasAnimatedProperties || element.RenderTransform is { HasAnimatedProperties: true });
}
