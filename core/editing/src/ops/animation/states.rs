//! Visual state groups, states and transitions.

use xamlet_syntax::{Element, NodeId};

use super::frames::time_text;
use crate::{Container, Outcome, Stage, Transaction, markup, refuse};

impl Transaction<'_> {
    pub(crate) fn add_state_group(&mut self, name: Option<&str>) -> Outcome {
        let (name, root) = (self.new_name(name, "States")?, self.animation_host()?);
        // A page or a user control looks for its states on its content.
        let is_page = root == self.tree().root().id() && self.document.container(root) == Some(Container::Single);
        let is_control = self.document.type_of(root).is_some_and(|ty| ty.is("Control"));
        let host =
            if is_page && is_control { self.document.children(root).first().copied().unwrap_or(root) } else { root };
        let directive = self.directive(host, "Name")?;
        let group = markup::tag("VisualStateGroup", &[(&directive, &name)]);
        self.add_item(host, "VisualStateManager.VisualStateGroups", &group).map(drop)
    }

    fn state_group(&self, node: NodeId) -> Outcome<Element<'_>> {
        match self.element(node)? {
            element if element.local_name() == "VisualStateGroup" => Ok(element),
            element => refuse!("{} is not a state group", markup::label(element)),
        }
    }

    /// Adds a state and opens it.
    pub(crate) fn add_state(&mut self, group: NodeId, name: Option<&str>) -> Outcome {
        let (name, directive) = (self.new_name(name, "State1")?, self.directive(group, "Name")?);
        let element = self.state_group(group)?;
        let holder = markup::item_holder(element, "States").unwrap_or(element).id();
        let state = self.add_child(holder, None, &markup::tag("VisualState", &[(&directive, &name)]))?;
        self.document.open(Stage::State(state));
        Ok(())
    }

    /// Also removes the transitions to and from it.
    pub(crate) fn delete_state(&mut self, state: NodeId) -> Outcome {
        let element = self.element(state)?;
        let name = markup::name_of(element);
        let transitions = markup::owner(element).and_then(|group| markup::item_holder(group, "Transitions"));
        let mentions =
            |each: &Element| name.is_some() && ["From", "To"].iter().any(|end| markup::attribute(*each, end) == name);
        let doomed: Vec<NodeId> = transitions
            .into_iter()
            .flat_map(Element::children)
            .filter(mentions)
            .map(Element::id)
            .chain([state])
            .collect();
        self.remove_all(&doomed)
    }

    /// Sets how long the change between two states takes. `None` stands for any state.
    pub(crate) fn set_transition(
        &mut self,
        group: NodeId,
        from: Option<&str>,
        to: Option<&str>,
        seconds: f64,
    ) -> Outcome {
        if !(0.0..1e9).contains(&seconds) {
            refuse!("A transition takes zero or more seconds");
        }
        let is_it = |each: &Element| {
            markup::attribute(*each, "From").as_deref() == from && markup::attribute(*each, "To").as_deref() == to
        };
        let transitions = markup::item_holder(self.state_group(group)?, "Transitions");
        let transition = match transitions.and_then(|all| all.children().find(is_it)) {
            Some(transition) => transition.id(),
            None => {
                let ends: Vec<_> =
                    [("From", from), ("To", to)].into_iter().filter_map(|(end, name)| Some((end, name?))).collect();
                self.add_item(group, "Transitions", &markup::tag("VisualTransition", &ends))?
            }
        };
        self.set_base(transition, "GeneratedDuration", &time_text(seconds))
    }

    /// Makes a state apply from a window width on. `None` removes its AdaptiveTrigger.
    pub(crate) fn set_adaptive_width(&mut self, state: NodeId, width: Option<f64>) -> Outcome {
        let dialect = self.document.dialect();
        if !dialect.platform().animation.has_adaptive_triggers {
            refuse!("{dialect} has no AdaptiveTrigger");
        }
        let triggers = markup::item_holder(self.element(state)?, "StateTriggers");
        let trigger = triggers
            .and_then(|all| all.children().find(|each| each.local_name() == "AdaptiveTrigger"))
            .map(Element::id);
        let Some(width) = width else { return trigger.map_or(Ok(()), |trigger| self.remove(trigger)) };
        let trigger = trigger.map_or_else(|| self.add_item(state, "StateTriggers", "<AdaptiveTrigger />"), Ok)?;
        self.set_base(trigger, "MinWindowWidth", &markup::number(width))
    }
}
