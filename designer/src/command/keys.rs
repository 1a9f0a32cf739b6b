//! Shortcuts: how they are written, and which command a key press means.

use egui::{Event, Key, KeyboardShortcut, Modifiers};

use super::{Command, Scope, table};

/// What has the keyboard.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Focus {
    Design,
    Text,
    Field,
}

impl Focus {
    pub(super) fn allows(self, scope: Scope) -> bool {
        match scope {
            Scope::Anywhere => true,
            Scope::Document => self != Self::Field,
            Scope::Text => self == Self::Text,
            Scope::Design => self == Self::Design,
            Scope::Widget => false,
        }
    }

    /// Takes this frame's shortcuts out of the input, so that no widget sees them.
    pub fn take_commands(self, ctx: &egui::Context, is_enabled: impl Fn(&Command) -> bool) -> Vec<Command> {
        let mut commands = Vec::new();
        // `is_enabled` may ask the context, so the input must not be locked meanwhile.
        let mut events = ctx.input_mut(|input| std::mem::take(&mut input.events));
        events.retain(|event| {
            let Event::Key { key, physical_key, pressed: true, modifiers, .. } = *event else { return true };
            // Shift turns ] into }, so a chord may also be known by its place on the keyboard.
            let placed = physical_key.filter(|_| modifiers.shift && modifiers.command && key.name().len() > 1);
            let found = [Some(key), placed].into_iter().flatten().find_map(|key| {
                let mut usable = table().iter().filter(|entry| self.allows(entry.scope));
                usable.find(|entry| entry.keys.iter().any(|keys| matches(keys, key, modifiers)))
            });
            let command = found.map(|entry| &entry.command).filter(|command| is_enabled(command));
            commands.extend(command.cloned());
            command.is_none()
        });
        ctx.input_mut(|input| input.events = events);
        commands
    }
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

    #[test]
    fn no_key_means_two_things_in_one_place() {
        for focus in [Focus::Design, Focus::Text, Focus::Field] {
            let mut seen = std::collections::HashMap::new();
            for entry in table().iter().filter(|entry| focus.allows(entry.scope)) {
                for keys in &entry.keys {
                    assert_eq!(seen.insert(describe(keys, false), entry.name), None, "{}", entry.name);
                }
            }
        }
    }
}
