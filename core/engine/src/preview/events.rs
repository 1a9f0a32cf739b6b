//! Events, and the triggers and behaviours that wait for them or for a condition.

use std::sync::Arc;

use super::Preview;
use crate::animation::event_of;
use crate::choices::HandoffBehavior;
use crate::visuals::{Draft, Scope};
use crate::{Kind, Object, Prop, Properties, Value, VisualId, p};

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Route {
    Direct,
    Bubbles,
}

/// The objects that one of a library's holds, whatever its content property is called.
fn held_objects(object: &Object) -> impl Iterator<Item = &Arc<Object>> {
    object.members().iter().flat_map(|(_, value)| value.objects())
}

fn word_of<'o>(object: &'o Object, name: &str) -> &'o str {
    object.word(Prop::new(name))
}

impl Preview {
    /// `names` are those that the platforms give to one event.
    pub(crate) fn raise(&mut self, source: VisualId, names: &[&str], route: Route) {
        let scene = &self.scene;
        let Some(_) = scene.get(source) else { return };
        let path: Vec<_> = scene.self_and_parents(source).collect();
        let reached = if route == Route::Direct { &path[..1] } else { &path[..] };
        let hears = |host: VisualId, scope: Scope, source_name: &str| match source_name {
            "" => reached.contains(&host),
            name => scene.find_name(scope, name).iter().any(|named| reached.contains(&named.visual)),
        };
        let (mut fired, mut behaviors) = (Vec::new(), Vec::new());
        for &host in &path {
            for (trigger, scope) in scene.animations().triggers_of(host) {
                if event_of(trigger).is_some_and(|event| names.contains(&event))
                    && hears(host, scope, trigger.word(p::SourceName))
                {
                    fired.push((host, scope, trigger.clone()));
                }
            }
            let attached = scene[host].settings().iter().filter(|setting| setting.prop.name().contains("Interaction."));
            let listeners = attached.flat_map(|setting| setting.value.objects()).filter(|listener| {
                let event = Some(word_of(listener, "EventName")).filter(|name| !name.is_empty()).unwrap_or("Loaded");
                listener.ty.name.starts_with("EventTrigger")
                    && names.contains(&event)
                    && hears(host, scene[host].scope, listener.word(p::SourceName))
            });
            behaviors
                .extend(listeners.flat_map(|listener| held_objects(listener)).map(|action| (host, action.clone())));
        }
        fired.into_iter().for_each(|(host, scope, trigger)| self.act(host, scope, &trigger, p::Actions));
        behaviors.into_iter().for_each(|(host, action)| self.act_as_behavior(host, &action));
    }

    fn act(&mut self, host: VisualId, scope: Scope, trigger: &Arc<Object>, actions: Prop) {
        for action in trigger.get(actions).objects() {
            match self.scene.animations().begun_by(action, trigger, host, scope) {
                Some(storyboard) => self.scene.stage.begin(
                    storyboard,
                    action.name.clone(),
                    action.has(Prop::new("HandoffBehavior"), HandoffBehavior::Compose),
                    &self.scene.visuals,
                ),
                None => self.scene.stage.player.iter_mut().for_each(|player| player.control(action, host)),
            }
        }
    }

    /// The actions of Blend's behaviours that need no code.
    fn act_as_behavior(&mut self, host: VisualId, action: &Arc<Object>) {
        let scene = &self.scene;
        let evaluated = |name| scene.evaluate(action.get(Prop::new(name)), Kind::Any, host).unwrap_or_default();
        let named = || Some(scene.find_name(scene[host].scope, action.word(p::TargetName)).first()?.visual);
        let target = evaluated("TargetObject").as_visual().or_else(named).unwrap_or(host);
        match action.ty.name {
            "GoToStateAction" => {
                self.scene.stage.go_to_state(target, word_of(action, "StateName"), &self.scene.visuals)
            }
            "ControlStoryboardAction" => {
                let wanted = evaluated("Storyboard").as_object().map(|object| object.origin);
                let Some(storyboard) =
                    scene.animations().all_storyboards().into_iter().find(|each| Some(each.object.origin) == wanted)
                else {
                    return;
                };
                let (name, owner) = (storyboard.name.clone().unwrap_or_default(), storyboard.host);
                let order = match word_of(action, "ControlStoryboardOption") {
                    "Stop" => "StopStoryboard",
                    "Pause" => "PauseStoryboard",
                    "Resume" => "ResumeStoryboard",
                    "SkipToFill" => "SkipStoryboardToFill",
                    _ => return self.scene.stage.begin(storyboard, Some(name), false, &self.scene.visuals),
                };
                let order = Object::of(order).with(Prop::new("BeginStoryboardName"), Value::Text(name));
                self.scene.stage.player.iter_mut().for_each(|player| player.control(&order, owner));
            }
            "ChangePropertyAction" => {
                let member = scene[target].ty().member(word_of(action, "PropertyName"));
                if let Some((prop, value)) =
                    member.and_then(|member| Some((member.prop, evaluated("Value").converted(member.kind)?)))
                {
                    self.set(target, prop, value);
                }
            }
            _ => {}
        }
    }

    /// Raises Loaded for what has appeared, and runs the actions of property triggers that changed. Returns whether any did.
    pub(super) fn fire_conditions(&mut self) -> bool {
        let (scene, mut changed) = (&self.scene, Vec::new());
        let has_behaviors =
            |id: VisualId| scene[id].settings().iter().any(|setting| setting.prop.name().contains("Interaction."));
        let mut hosts = scene.animators();
        if self.loaded.is_empty() {
            hosts.extend(scene.visuals().map(|(id, _)| id).filter(|&id| has_behaviors(id) || id == scene.root()));
        }
        for &host in &hosts {
            for (trigger, scope) in scene.animations().triggers_of(host) {
                if trigger.local(p::EnterActions).or(trigger.local(p::ExitActions)).is_none() {
                    continue;
                }
                let holds = Draft::of_settled(scene, host).in_scope(scope).holds(trigger);
                let key = (host, trigger.origin);
                if holds && self.met.insert(key) || !holds && self.met.remove(&key) {
                    changed.push((host, scope, trigger.clone(), if holds { p::EnterActions } else { p::ExitActions }));
                }
            }
        }
        let sources = |host: VisualId| {
            let named = scene
                .animations()
                .triggers_of(host)
                .flat_map(|(trigger, scope)| scene.find_name(scope, trigger.word(p::SourceName)));
            named.map(|named| named.visual).chain([host]).collect::<Vec<_>>()
        };
        let appeared: Vec<_> =
            hosts.into_iter().flat_map(sources).filter(|&id| scene.is_shown(id) && self.loaded.insert(id)).collect();
        let has_fired = !changed.is_empty() || !appeared.is_empty();
        appeared.into_iter().for_each(|id| self.raise(id, &["Loaded"], Route::Direct));
        changed.into_iter().for_each(|(host, scope, trigger, actions)| self.act(host, scope, &trigger, actions));
        has_fired
    }
}
