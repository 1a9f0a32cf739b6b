//! The commands of WPF's libraries, and what they do to the buttons and menu items that have them.

use crate::visuals::Draft;
use crate::{Prop, Properties, Source, Value, p};

#[derive(PartialEq)]
pub(crate) struct StandardCommand {
    name: &'static str,
    pub text: &'static str,
    pub gesture: &'static str,
}

impl StandardCommand {
    /// `command` is `Library.Name`, or a name that the first library with it gives its meaning.
    pub fn named(command: &Value) -> Option<Self> {
        let Value::Text(written) = command else { return None };
        xamlet_assets::COMMANDS.lines().find_map(|line| {
            let (name, rest) = line.split_once('|')?;
            let (text, gesture) = rest.split_once('|')?;
            (name == &**written || name.split_once('.')?.1 == &**written).then_some(Self { name, text, gesture })
        })
    }

    pub(super) fn of(source: &Draft) -> Option<Self> {
        let setting = source.setting(p::Command)?;
        if setting.expression.is_some() { None } else { Self::named(&setting.value) }
    }
}

/// A routed command cannot run until something handles it. Inside a template, that is the control's own code.
pub(super) fn disable_if_unhandled(source: &mut Draft) {
    let Some(command) = StandardCommand::of(source) else { return };
    if source.visual.templated_parent().is_some() || source.is_set(Prop::new("CommandTarget")) {
        return;
    }
    let visuals = source.visuals;
    let is_handled = visuals.self_and_owners(source.id).any(|id| {
        let bindings = source.read(id, Prop::new("CommandBindings"));
        bindings.objects().any(|binding| StandardCommand::named(binding.get(p::Command)).as_ref() == Some(&command))
    });
    if !is_handled {
        source.impose(p::IsEnabled, Value::Bool(false), Source::Local);
    }
}
