//! Keys go where the user is looking.

mod dialogs;
mod places;

use egui::{Event, Key, Modifiers};
use egui_kittest::kittest::{NodeT, Queryable};

use crate::rig::Rig;

const SCREEN: &str = r#"<StackPanel NS Width="260" Height="80">
  <StackPanel.Resources>
    <SolidColorBrush x:Key="Ink" Color="Navy" />
    <Storyboard x:Key="Intro"><DoubleAnimation Storyboard.TargetName="two" Storyboard.TargetProperty="Opacity" To="0" /></Storyboard>
  </StackPanel.Resources>
  <Button x:Name="one" Content="One" Margin="4" Background="Red" />
  <Button x:Name="two" Content="Two" Margin="4" Foreground="{StaticResource Ink}" />
</StackPanel>"#;

/// With the first button selected, and the keyboard on the artboard.
fn screen() -> Rig {
    let mut rig = Rig::open(&[("Main.xaml", SCREEN), ("A.csproj", "<Project />")]);
    rig.tap(60.0, 14.0);
    assert_eq!(rig.selected(), ["one"]);
    rig
}

/// A key as the system sends it, with its character unless Ctrl is held.
fn stroke(modifiers: Modifiers, key: Key) -> Vec<Event> {
    let event = |pressed| Event::Key { key, physical_key: None, pressed, repeat: false, modifiers };
    let symbol = key.symbol_or_name();
    let text = (symbol.len() == 1 && !modifiers.command).then(|| Event::Text(symbol.to_lowercase()));
    [Some(event(true)), text, Some(event(false))].into_iter().flatten().collect()
}

/// Reads `Ctrl+Shift+P`, as the manual writes it.
fn chord(text: &str) -> Vec<Event> {
    let held = |name| text.contains(name);
    let (ctrl, alt, shift) = (held("Ctrl+"), held("Alt+"), held("Shift+"));
    let key = text.rsplit('+').next().and_then(Key::from_name).unwrap_or_else(|| panic!("no key in {text}"));
    stroke(Modifiers { ctrl, command: ctrl, alt, shift, mac_cmd: false }, key)
}

/// The menu and the keys of every shortcut. Another test holds the manual to the command table.
fn shortcuts() -> impl Iterator<Item = (&'static str, &'static str)> {
    let table = include_str!("../../../../../docs/shortcuts.md").split("| menu | command | keys |").nth(1).unwrap();
    table.lines().skip(2).flat_map(|row| {
        let cells: Vec<&str> = row.split('|').map(str::trim).collect();
        let menu = cells[1];
        cells[3].split(" or ").map(move |keys| (menu, keys))
    })
}

impl Rig {
    /// Sends keys, with spaces between them, all in one frame.
    fn hurry(&mut self, keys: &str) {
        self.ui.input_mut().events.extend(keys.split(' ').flat_map(chord));
        self.ui.run_steps(2 + 4 * keys.split(' ').count());
    }

    /// The name of the control that has the focus.
    fn focused(&self) -> String {
        let mut focused = self.ui.query_all_by(|node| node.is_focused());
        focused.next().and_then(|node| node.accesskit_node().label()).unwrap_or_default()
    }

    fn is_unchanged(&self) -> bool {
        self.text() == self.read("Main.xaml")
    }
}
