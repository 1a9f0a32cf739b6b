"""Makes a screen of each standard control in each of its ordinary forms, under each theme."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import product

from screens import NS, Screen


@dataclass(frozen=True)
class Form:
    attributes: str = ""
    inside: str = ""


def items(kind: str, on_second: str = "") -> str:
    return f'<{kind} Content="One"/><{kind} Content="Second" {on_second}/><{kind} Content="The third"/>'


def tabs(count: int) -> str:
    return "".join(f'<TabItem Header="Page number {n}"><TextBlock Text="Inside"/></TabItem>' for n in range(count))


MENU = (
    '<MenuItem Header="_File"><MenuItem Header="Open"/></MenuItem>'
    '<MenuItem Header="Edit"/><MenuItem Header="Help" IsEnabled="False"/>'
)
ROWS = '<Point X="1" Y="20"/><Point X="300" Y="4"/>'
GRID_VIEW = (
    '<ListView.View><GridView><GridViewColumn Header="Across" DisplayMemberBinding="{Binding X}"/>'
    '<GridViewColumn Header="Down" Width="70" DisplayMemberBinding="{Binding Y}"/></GridView></ListView.View>'
)
COLUMNS = (
    '<DataGrid.Columns><DataGridTextColumn Header="Across" Binding="{Binding X}"/>'
    '<DataGridTextColumn Header="Down" Width="70" Binding="{Binding Y}"/></DataGrid.Columns>'
)
TREE = (
    '<TreeViewItem Header="Root" IsExpanded="True"><TreeViewItem Header="Leaf" IsSelected="True"/>'
    '<TreeViewItem Header="Shut"><TreeViewItem/></TreeViewItem></TreeViewItem>'
)
TOOLS = (
    '<Button Content="Cut"/><Separator/><ToggleButton Content="B" IsChecked="True"/>'
    '<CheckBox Content="Wrap"/><ComboBox Width="50"/><TextBox Text="12"/>'
)
TOOL_BARS = '<ToolBar><Button Content="Cut"/></ToolBar><ToolBar Band="1"><Button Content="Paste"/></ToolBar>'
DOCUMENT = (
    '<FlowDocument><Paragraph FontSize="20"><Bold>Title</Bold></Paragraph>'
    "<Paragraph>Some <Italic>words</Italic> to read, long enough to need a second line here.</Paragraph>"
    '<List MarkerStyle="Decimal"><ListItem><Paragraph>Item</Paragraph></ListItem></List></FlowDocument>'
)
CONTROLS = {
    "Button": [Form('Content="Press"'), Form('Content="OK" IsDefault="True"'), Form('Content="_Save" Padding="12,4"')],
    "RepeatButton": [Form('Content="More"')],
    "ToggleButton": [Form('Content="Bold"'), Form('Content="Bold" IsChecked="True"')],
    "CheckBox": [
        Form('Content="Agree"'),
        Form('Content="Agree" IsChecked="True"'),
        Form('Content="Some" IsChecked="{x:Null}"'),
    ],
    "RadioButton": [Form('Content="This"'), Form('Content="This" IsChecked="True"')],
    "Label": [Form('Content="_Name"')],
    "TextBox": [
        Form('Text="Typed"'),
        Form(),
        Form(
            'Text="One two three four five six seven" TextWrapping="Wrap" MaxWidth="90" '
            'VerticalScrollBarVisibility="Visible"'
        ),
        Form('Text="a" MinLines="3" AcceptsReturn="True"'),
    ],
    "PasswordBox": [Form('Password="secret"')],
    "Separator": [Form()],
    "GridSplitter": [Form('MinWidth="5" MinHeight="20"')],
    "Thumb": [Form('MinWidth="20" MinHeight="20"')],
    "ResizeGrip": [Form()],
    "ComboBox": [Form('SelectedIndex="1"', items("ComboBoxItem")), Form('IsEditable="True" Text="Typed"'), Form()],
    "ListBox": [Form(inside=items("ListBoxItem", 'IsSelected="True"')), Form('MaxHeight="40"', items("ListBoxItem"))],
    "ListView": [Form(inside=items("ListViewItem", 'IsSelected="True"')), Form(inside=GRID_VIEW + ROWS)],
    "DataGrid": [Form(inside=COLUMNS + ROWS)],
    "TreeView": [Form(inside=TREE)],
    "TabControl": [
        Form(inside=tabs(2)),
        Form('MaxWidth="230"', tabs(5)),
        *(Form(f'TabStripPlacement="{side}"', tabs(2)) for side in ("Left", "Bottom", "Right")),
    ],
    "Menu": [Form(inside=MENU)],
    "StatusBar": [Form(inside='<StatusBarItem Content="Ready"/><Separator/><TextBlock Text="Line 3"/>')],
    "ToolBar": [Form(inside=TOOLS)],
    "ToolBarTray": [Form(inside=TOOL_BARS)],
    "GroupBox": [Form('Header="Options" Content="Inside"')],
    "Expander": [
        Form('Header="More" Content="Inside"'),
        *(
            Form(f'Header="More" Content="Inside" IsExpanded="True" ExpandDirection="{way}"')
            for way in ("Down", "Up", "Left", "Right")
        ),
    ],
    "Slider": [
        Form('MinWidth="120" Value="3"'),
        Form('MinWidth="120" Value="3" TickPlacement="BottomRight"'),
        Form('MinHeight="80" Value="3" Orientation="Vertical" TickPlacement="Both"'),
        Form('MinWidth="120" Value="5" IsSelectionRangeEnabled="True" SelectionStart="2" SelectionEnd="7"'),
    ],
    "ProgressBar": [
        Form('MinWidth="120" MinHeight="14" Value="40"'),
        Form('MinWidth="14" MinHeight="80" Value="40" Orientation="Vertical"'),
    ],
    "ScrollBar": [
        Form('MinHeight="100" Value="0.3" ViewportSize="0.4"'),
        Form('MinWidth="120" Orientation="Horizontal"'),
    ],
    "ScrollViewer": [
        Form(
            'MaxWidth="120" MaxHeight="80" HorizontalScrollBarVisibility="Auto"',
            '<Ellipse Width="200" Height="200" Fill="Gold"/>',
        ),
        Form('Content="Short"'),
    ],
    "DatePicker": [Form(), Form('SelectedDate="2020-02-14"')],
    "Calendar": [
        Form('DisplayDate="2020-02-01" SelectedDate="2020-02-14"'),
        Form('DisplayDate="2020-02-01" DisplayMode="Year"'),
    ],
    "RichTextBox": [Form('Width="260"', DOCUMENT)],
    "FlowDocumentScrollViewer": [Form('Width="260" Height="200"', DOCUMENT)],
    "FlowDocumentPageViewer": [Form('Width="380" Height="260"', DOCUMENT)],
    "FlowDocumentReader": [Form('Width="380" Height="260"', DOCUMENT)],
    "HeaderedContentControl": [Form('Header="Head" Content="Body"')],
    "ItemsControl": [Form(inside=items("Label"))],
}
# The attributes that go with each ending of a screen's name.
FITS = {
    "": 'HorizontalAlignment="Left" VerticalAlignment="Top"',
    "-stretched": "",
    "-disabled": 'HorizontalAlignment="Left" VerticalAlignment="Top" IsEnabled="False"',
}


@dataclass(frozen=True)
class Look:
    """A theme: how the names of its screens begin, and what their root needs to have it."""

    prefix: str
    paper: str
    resources: str = ""


def fluent(colors: str) -> Look:
    source = f"pack://application:,,,/PresentationFramework.Fluent;component/Themes/Fluent.{colors}.xaml"
    resources = f'<Grid.Resources><ResourceDictionary Source="{source}"/></Grid.Resources>'
    # As a window gives them to what it holds.
    paper = (
        'Background="{DynamicResource WindowBackground}" TextElement.Foreground="{DynamicResource WindowForeground}"'
    )
    return Look(f"Fluent{colors}-", paper, resources)


AERO2 = Look("", 'Background="White"')
FLUENT_LIGHT = fluent("Light")
FLUENT_DARK = fluent("Dark")


def screens(looks: Iterable[Look] = (AERO2, FLUENT_LIGHT, FLUENT_DARK)) -> Iterator[Screen]:
    """Each form at its own size, stretched, and disabled."""
    for look, (kind, forms) in product(looks, CONTROLS.items()):
        for (number, form), (ending, fit) in product(enumerate(forms), FITS.items()):
            control = f'<{kind} Margin="10" {fit} {form.attributes}>{form.inside}</{kind}>'
            text = f"<Grid {NS} {look.paper}>{look.resources}\n{control}\n</Grid>\n"
            yield Screen(f"{look.prefix}{kind}{number}{ending}", text)
