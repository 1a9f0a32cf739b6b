//! Shortcuts: how they are written, and which command a key press means.

use egui::{Event, Key, KeyboardShortcut, Modifiers};

use super::{Command, Scope, table};

/// What has the keyboard.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Focus {
    /// The artboard or the object tree itself.
    Design,
    Text,
    /// Something that is typed into, or the running preview.
    Field,
    /// The timeline, with a storyboard or a state open.
    Timeline,
    /// Any other panel or button.
    Panel,
}

impl Focus {
    pub(super) fn allows(self, scope: Scope) -> bool {
        match scope {
            Scope::Anywhere => true,
            Scope::Document => self != Self::Field,
            Scope::View => !matches!(self, Self::Field | Self::Text),
            Scope::Text => self == Self::Text,
            Scope::Design => self == Self::Design,
            Scope::DesignOrText => matches!(self, Self::Design | Self::Text),
            Scope::DesignOrTimeline => matches!(self, Self::Design | Self::Timeline),
            Scope::Widget => false,
        }
    }

    /// Takes this frame's shortcuts out of the input, with the text that they would type, so that no widget sees them.
    pub fn take_commands(self, ctx: &egui::Context, is_enabled: impl Fn(&Command) -> bool) -> Vec<Command> {
        let (mut commands, mut kept) = (Vec::new(), Vec::new());
        // `is_enabled` may ask the context, so the input must not be locked meanwhile.
        let mut events = ctx.input_mut(|input| std::mem::take(&mut input.events)).into_iter().peekable();
        while let Some(event) = events.next() {
            let types = matches!(events.peek(), Some(Event::Text(_)));
            match self.command_for(&event, types).filter(|command| is_enabled(command)) {
                Some(command) => {
                    commands.push(command.clone());
                    if types {
                        events.next();
                    }
                }
                None => kept.push(event),
            }
        }
        ctx.input_mut(|input| input.events = kept);
        commands
    }

    fn command_for(self, event: &Event, types: bool) -> Option<&'static Command> {
        let Event::Key { key, physical_key, pressed: true, modifiers, .. } = *event else { return None };
        // Some systems report AltGr as Ctrl+Alt.
        if types && modifiers.ctrl && modifiers.alt {
            return None;
        }
        // Shift turns ] into }, so a chord may also be known by its place on the keyboard.
        let is_shifted_sign = modifiers.shift && modifiers.command && key.name().len() > 1;
        let placed = if is_shifted_sign { physical_key } else { None };
        let found = [Some(key), placed].into_iter().flatten().find_map(|key| {
            let mut usable = table().iter().filter(|entry| self.allows(entry.scope));
            usable.find(|entry| entry.keys.iter().any(|keys| matches(keys, key, modifiers)))
        });
        found.map(|entry| &entry.command)
    }
}

/// The system sends Alt+Z's letter as text too. Only on macOS is Alt a key that makes characters; AltGr is not Alt.
pub fn drop_alt_letters(ctx: &egui::Context) {
    if ctx.os().is_mac() {
        return;
    }
    let mut follows_alt = false;
    ctx.input_mut(|input| {
        input.events.retain(|event| {
            let is_dropped = follows_alt && matches!(event, Event::Text(_));
            follows_alt =
                matches!(event, Event::Key { pressed: true, modifiers, .. } if modifiers.alt && !modifiers.ctrl);
            !is_dropped
        })
    });
}

fn matches(keys: &KeyboardShortcut, key: Key, mut pressed: Modifiers) -> bool {
    // Most keyboards need Shift for a plus sign.
    pressed.shift &= key != Key::Plus;
    keys.logical_key == key && pressed.matches_exact(keys.modifiers)
}

/// Reads `Ctrl+Shift+P`. `Ctrl` is Cmd on macOS, and `Control` is the same key everywhere.
pub(super) fn parse(text: &str) -> Option<KeyboardShortcut> {
    let mut parts = text.rsplit('+');
    let key = Key::from_name(parts.next()?)?;
    let modifiers = parts.try_fold(Modifiers::NONE, |all, part| match part {
        "Ctrl" => Some(all | Modifiers::COMMAND),
        "Control" => Some(all | Modifiers::CTRL),
        "Shift" => Some(all | Modifiers::SHIFT),
        "Alt" => Some(all | Modifiers::ALT),
        _ => None,
    })?;
    Some(KeyboardShortcut::new(modifiers, key))
}

pub(super) fn describe(keys: &KeyboardShortcut, is_mac: bool) -> String {
    let held = [
        (keys.modifiers.ctrl, "Ctrl+"),
        (keys.modifiers.command, if is_mac { "Cmd+" } else { "Ctrl+" }),
        (keys.modifiers.alt, if is_mac { "Option+" } else { "Alt+" }),
        (keys.modifiers.shift, "Shift+"),
    ];
    let key = match keys.logical_key {
        Key::Minus => "-",
        Key::Quote => "'",
        key @ (Key::ArrowUp | Key::ArrowDown | Key::ArrowLeft | Key::ArrowRight | Key::Plus) => key.name(),
        key => key.symbol_or_name(),
    };
    held.into_iter().filter(|(is_held, _)| *is_held).map(|(_, name)| name).chain([key]).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// What is left of a key press and its text, and the commands that were taken.
    fn press(focus: Focus, keys: KeyboardShortcut, text: Option<&str>) -> (Vec<Event>, Vec<Command>) {
        let (ctx, mut modifiers) = (egui::Context::default(), keys.modifiers);
        modifiers.ctrl |= modifiers.command;
        modifiers.command = modifiers.ctrl;
        ctx.set_os(egui::os::OperatingSystem::Nix);
        let key = Event::Key { key: keys.logical_key, physical_key: None, pressed: true, repeat: false, modifiers };
        let events = [Some(key), text.map(|text| Event::Text(text.into()))];
        ctx.input_mut(|input| input.events = events.into_iter().flatten().collect());
        drop_alt_letters(&ctx);
        let commands = focus.take_commands(&ctx, |_| true);
        (ctx.input(|input| input.events.clone()), commands)
    }

    #[test]
    fn every_shortcut_runs_where_it_belongs_and_types_nothing() {
        for entry in table() {
            for &keys in &entry.keys {
                let text = (!keys.modifiers.command && !keys.modifiers.ctrl).then_some("x");
                for focus in [Focus::Design, Focus::Text, Focus::Field, Focus::Timeline, Focus::Panel] {
                    let (left, commands) = press(focus, keys, text);
                    let runs = commands == [entry.command.clone()] && left.is_empty();
                    assert_eq!(runs, focus.allows(entry.scope), "{} in {focus:?}", entry.name);
                    assert!(!keys.modifiers.alt || left.len() <= 1, "{} types in {focus:?}", entry.name);
                }
            }
        }
    }

    #[test]
    fn alt_gr_types_however_the_system_reports_it() {
        for keys in ["S", "Z", "Ctrl+Alt+S", "Ctrl+Alt+L"] {
            let (left, commands) = press(Focus::Text, parse(keys).unwrap(), Some("ś"));
            assert_eq!((left.last(), commands), (Some(&Event::Text("ś".into())), Vec::new()), "{keys}");
        }
    }

    #[test]
    fn no_key_means_two_things_in_one_place() {
        for focus in [Focus::Design, Focus::Text, Focus::Field, Focus::Timeline, Focus::Panel] {
            let mut seen = std::collections::HashMap::new();
            for entry in table().iter().filter(|entry| focus.allows(entry.scope)) {
                for keys in &entry.keys {
                    assert_eq!(seen.insert(describe(keys, false), entry.name), None, "{}", entry.name);
                }
            }
        }
    }
}
