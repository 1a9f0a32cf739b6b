//! The sizes that real WPF gives to controls, under Aero2 and under Fluent.

use crate::support::page;

const FLUENT: &str = r#"<Grid.Resources><ResourceDictionary Source="pack://application:,,,/PresentationFramework.Fluent;component/Themes/Fluent.Light.xaml" /></Grid.Resources>"#;
const GRID_VIEW: &str = r#"<ListView.View><GridView><GridViewColumn Header="A" DisplayMemberBinding="{Binding X}" /></GridView></ListView.View><Point X="1" />"#;
const COLUMNS: &str =
    r#"<DataGrid.Columns><DataGridTextColumn Binding="{Binding X}" /></DataGrid.Columns><Point X="1" />"#;

type Size = [f64; 2];

/// The start tag, the content, and the size under each theme.
#[rustfmt::skip]
const SIZES: &[(&str, &str, Size, Size)] = &[
    (r#"Button Content="A""#, "", [11.74, 19.96], [31.74, 28.96]),
    (r#"ToggleButton Content="A""#, "", [11.74, 19.96], [31.74, 28.96]),
    (r#"CheckBox Content="A""#, "", [27.71, 15.1], [120.0, 32.0]),
    ("CheckBox", "", [15.97, 15.1], [30.0, 32.0]),
    (r#"RadioButton Content="A""#, "", [26.74, 14.96], [120.0, 32.0]),
    (r#"Label Content="A""#, "", [17.74, 25.96], [7.74, 19.96]),
    ("TextBox", "", [6.0, 17.96], [22.0, 32.0]),
    ("PasswordBox", "", [6.0, 17.96], [22.0, 32.0]),
    ("ComboBox", "", [28.0, 21.96], [50.0, 32.0]),
    (r#"ComboBox FontSize="18""#, "", [28.0, 29.94], [50.0, 35.94]),
    (r#"ComboBox IsEditable="True" Text="A""#, "", [34.74, 21.96], [69.37, 32.0]),
    ("ListBox", r#"<ListBoxItem Content="A" />"#, [21.74, 23.96], [33.74, 41.96]),
    (r#"ListBox MaxHeight="40""#, r#"<Label /><Label /><Label Width="90" />"#, [121.0, 40.0], [26.0, 40.0]),
    ("ListView", r#"<ListViewItem Content="A" />"#, [21.74, 23.96], [90.0, 44.0]),
    ("ListView", GRID_VIEW, [28.47, 44.96], [90.0, 76.0]),
    ("DataGrid", "", [12.0, 13.0], [24.16, 34.0]),
    ("DataGrid", COLUMNS, [28.0, 31.96], [34.16, 66.0]),
    (r#"DataGrid HeadersVisibility="Column" GridLinesVisibility="None""#, COLUMNS, [22.0, 27.96], [24.16, 66.0]),
    ("TreeView", r#"<TreeViewItem Header="A" />"#, [31.74, 20.0], [48.74, 29.96]),
    ("TabControl", r#"<TabItem Header="A" /><TabItem Header="B" />"#, [42.62, 27.96], [42.62, 33.0]),
    (r#"TabControl TabStripPlacement="Left""#, r#"<TabItem Header="A" /><TabItem Header="B" />"#, [27.74, 43.92], [21.74, 64.0]),
    ("TabControl", r#"<TabItem Visibility="Collapsed" Content="A" />"#, [13.74, 23.96], [7.74, 16.96]),
    ("Menu", r#"<MenuItem Header="A" />"#, [21.74, 17.96], [37.74, 45.96]),
    (r#"MenuItem Header="A" InputGestureText="F1""#, "", [105.07, 22.0], [70.04, 31.96]),
    ("StatusBar", r#"<StatusBarItem Content="A" /><Separator />"#, [18.74, 21.96], [66.74, 49.96]),
    ("ToolBar", r#"<Button Content="A" /><ComboBox /><TextBox />"#, [67.74, 26.96], [105.74, 35.0]),
    ("ToolBarTray", r#"<ToolBar Band="1"><Button Content="A" /></ToolBar><ToolBar />"#, [37.74, 39.96], [47.74, 46.96]),
    (r#"GroupBox Header="A" Content="B""#, "", [25.74, 38.92], [12.9, 74.56]),
    (r#"Expander Header="A" Content="B" IsExpanded="True""#, "", [34.74, 38.96], [43.74, 78.92]),
    ("Slider", "", [12.0, 18.0], [104.0, 32.0]),
    ("ProgressBar", "", [2.0, 2.0], [2.0, 4.0]),
    ("ScrollBar", "", [17.0, 33.0], [12.0, 24.0]),
    (r#"ScrollViewer Content="A""#, "", [24.74, 33.0], [12.0, 24.0]),
    ("DatePicker", "", [101.64, 24.0], [115.64, 32.0]),
    (r#"DatePicker SelectedDate="2020-02-14""#, "", [127.8, 24.0], [141.8, 32.0]),
    (r#"Calendar DisplayDate="2020-02-01" DisplayMode="Year""#, "", [179.0, 167.97], [296.0, 347.74]),
];

#[test]
fn controls_measure_as_in_wpf() {
    let mut faults = Vec::new();
    for &(tag, content, aero2, fluent) in SIZES {
        for (resources, expected) in [("", aero2), (FLUENT, fluent)] {
            let name = tag.split(' ').next().unwrap();
            let control =
                format!(r#"<{tag} x:Name="a" HorizontalAlignment="Left" VerticalAlignment="Top">{content}</{name}>"#);
            let [.., width, height] =
                page(&format!(r#"<Grid Width="600" Height="600">{resources}{control}</Grid>"#)).place("a");
            if (width - expected[0]).abs() > 0.25 || (height - expected[1]).abs() > 0.02 {
                faults.push(format!("{control} is {width} by {height}, not {expected:?}"));
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
