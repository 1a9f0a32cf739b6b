//! What begins, stops, pauses and resumes storyboards, in the form that each platform allows.

use serde::Deserialize;
use xamlet_syntax::{Element, NodeId, edit};

use super::storyboards::{resource_key, storyboard_name};
use crate::{Document, Outcome, Stage, Transaction, markup, refuse};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Verb {
    #[default]
    Begin,
    Stop,
    Pause,
    Resume,
}

impl Verb {
    pub const ALL: [Self; 4] = [Self::Begin, Self::Stop, Self::Pause, Self::Resume];

    pub fn word(self) -> &'static str {
        match self {
            Self::Begin => "Begin",
            Self::Stop => "Stop",
            Self::Pause => "Pause",
            Self::Resume => "Resume",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Condition {
    /// Such as `Click`.
    Event(String),
    Property {
        name: String,
        value: String,
        /// When the property stops having the value.
        #[serde(default)]
        leaving: bool,
    },
}

/// One storyboard action of a trigger, in words.
#[derive(Clone, Debug, PartialEq)]
pub struct TriggerEntry {
    pub action: NodeId,
    /// Such as `ok.Click`, or `IsMouseOver becomes True`.
    pub when: String,
    /// Such as `Begin Fade`.
    pub does: String,
}

impl Document {
    /// Whose events and properties a trigger on an element watches. For a template's root, those of its control.
    pub fn watched_type(&self, source: NodeId) -> Option<xamlet_engine::TypeRef> {
        let is_templates_root =
            source == self.scope_root().id() && markup::name_scope(self.scope_root()).local_name() == "ControlTemplate";
        let control = if is_templates_root { self.scene().edited_template() } else { None };
        control.map(|id| self.scene()[id].ty()).or_else(|| self.type_of(source))
    }

    pub fn triggers(&self) -> Vec<TriggerEntry> {
        let is_action = |each: &Element| {
            each.as_property().is_none()
                && each.local_name().contains("Storyboard")
                && each.local_name() != "Storyboard"
        };
        self.tree().elements().filter(is_action).filter_map(describe).collect()
    }
}

fn describe(action: Element) -> Option<TriggerEntry> {
    let trigger = markup::owner(action).filter(|trigger| trigger.local_name().ends_with("Trigger"))?;
    let written = |name| markup::attribute(trigger, name);
    let source = written("SourceName").or_else(|| markup::owner(trigger).map(markup::label)).unwrap_or_default();
    let change = if action.parent()?.local_name().ends_with("ExitActions") { "stops being" } else { "becomes" };
    let when = match (written("Property").or_else(|| written("Binding")), written("Value")) {
        (Some(property), Some(value)) => {
            let property = property.trim_start_matches("{Binding ").trim_end_matches('}');
            let property =
                property.split_once(", ElementName=").map_or(property.into(), |(path, name)| format!("{name}.{path}"));
            format!("{property} {change} {value}")
        }
        _ if trigger.local_name() == "EventTrigger" => {
            format!("{source}.{}", written("RoutedEvent").unwrap_or("Loaded".into()).rsplit('.').next()?)
        }
        _ => format!("Several conditions of {source} hold"),
    };
    let begin = match markup::attribute(action, "BeginStoryboardName") {
        Some(name) => {
            action.tree().elements().find(|each| markup::name_of(*each).as_ref() == Some(&name)).unwrap_or(action)
        }
        None => action,
    };
    let storyboard = begun_name(begin).or_else(|| markup::name_of(begin)).unwrap_or("its storyboard".into());
    Some(TriggerEntry {
        action: action.id(),
        when,
        does: format!("{} {storyboard}", action.local_name().replace("Storyboard", "")),
    })
}

fn inline_storyboard(begin: Element<'_>) -> Option<Element<'_>> {
    begin.self_and_descendants().find(|each| each.local_name() == "Storyboard")
}

fn begun_name(begin: Element) -> Option<String> {
    markup::attribute(begin, "Storyboard")
        .and_then(|value| resource_key(&value))
        .or_else(|| inline_storyboard(begin).and_then(storyboard_name))
}

impl Transaction<'_> {
    pub(crate) fn add_trigger(&mut self, storyboard: NodeId, verb: Verb, source: NodeId, when: &Condition) -> Outcome {
        self.refresh();
        self.storyboard_element(storyboard)?;
        let (dialect, host) = (self.document.dialect(), self.animation_host()?);
        if !dialect.platform().animation.has_triggers {
            if verb != Verb::Begin || *when != Condition::Event("Loaded".into()) {
                refuse!(
                    "In {dialect} a trigger can only begin a storyboard, and only on Loaded. Use a visual state for the rest"
                );
            }
            return self.begin_on_load(storyboard, source);
        }
        let template =
            Some(markup::name_scope(self.element(host)?)).filter(|scope| markup::is_template(*scope)).map(Element::id);
        // A trigger finds only the resources of its own element and of those around it.
        let owners = self.element(storyboard)?.self_and_ancestors().map(Element::id);
        let keeper = owners
            .take_while(|&node| Some(node) != template)
            .find(|&node| self.document.scene().visual_of(node).is_some());
        let host = match (template, keeper) {
            (None, keeper) => keeper.unwrap_or(host),
            (Some(template), Some(keeper)) if self.element(template)?.contains(self.element(keeper)?) => {
                refuse!("A template's triggers cannot reach this storyboard. Duplicate it to get a copy that they can")
            }
            (Some(_), _) => host,
        };
        let watched = self.document.watched_type(source);
        let source_name = if source == host { None } else { Some(self.ensure_name(source)?) };
        let mut attributes: Vec<(&str, String)> = source_name.iter().map(|name| ("SourceName", name.clone())).collect();
        let (holder, kind, list) = match when {
            Condition::Event(event) => {
                let owners = watched.into_iter().flat_map(|ty| ty.self_and_bases());
                let Some(owner) = owners.filter(|ty| ty.event(event).is_some()).last() else {
                    refuse!("{} has no event {event}", markup::label(self.element(source)?));
                };
                attributes.insert(0, ("RoutedEvent", format!("{}.{event}", owner.name)));
                (template.unwrap_or(host), "EventTrigger", None)
            }
            Condition::Property { name, value, leaving } => {
                let Some(member) = watched.and_then(|ty| ty.member(name)) else {
                    refuse!("{} has no property {name}", markup::label(self.element(source)?))
                };
                xamlet_engine::Value::parse(member.kind, value).or_else(|error| refuse!("{name}: {}", error.0))?;
                let list = Some(if *leaving { "ExitActions" } else { "EnterActions" });
                if let Some(template) = template {
                    attributes.extend([("Property", name.clone()), ("Value", value.clone())]);
                    (template, "Trigger", list)
                } else {
                    let binding = format!("{{Binding {name}, ElementName={}}}", self.ensure_name(source)?);
                    attributes = vec![("Binding", binding), ("Value", value.clone())];
                    (self.style_of_target(storyboard)?, "DataTrigger", list)
                }
            }
        };
        let action = self.action_xaml(storyboard, verb, holder)?;
        let attributes: Vec<(&str, &str)> = attributes.iter().map(|(name, value)| (*name, value.as_str())).collect();
        let is_it = |each: &Element| {
            each.local_name() == kind
                && each.attributes().len() == attributes.len()
                && attributes.iter().all(|(name, value)| markup::attribute(*each, name).as_deref() == Some(value))
        };
        let existing = markup::item_holder(self.element(holder)?, "Triggers")
            .and_then(|all| all.children().find(is_it))
            .map(Element::id);
        let trigger =
            existing.map_or_else(|| self.add_item(holder, "Triggers", &markup::tag(kind, &attributes)), Ok)?;
        match list.or(self.element(trigger)?.property_element("Actions").map(|_| "Actions")) {
            Some(list) => self.add_item(trigger, list, &action).map(drop),
            None => self.add_child(trigger, None, &action).map(drop),
        }
    }

    fn action_xaml(&mut self, storyboard: NodeId, verb: Verb, holder: NodeId) -> Outcome<String> {
        let element = self.element(storyboard)?;
        let Some(key) = element.directive("Key").map(|key| key.value().into_owned()) else {
            refuse!("A trigger needs a storyboard from the resources. Duplicate this one to get such a copy");
        };
        let in_style = self.element(holder)?.local_name() == "Style";
        let copy_name = format!("{key}_InStyle");
        if verb == Verb::Begin && !in_style {
            return Ok(markup::tag("BeginStoryboard", &[("Storyboard", &format!("{{StaticResource {key}}}"))]));
        }
        if verb == Verb::Begin {
            // A style's storyboard may not name its target, so the style gets a copy that does not.
            let mut copy =
                xamlet_syntax::Tree::parse(edit::fragment(element)).or_else(|error| refuse!("{}", error.message))?;
            let is_unwanted = |a: &xamlet_syntax::Attribute| {
                a.name() == "Storyboard.TargetName" || matches!(a.local_name(), "Key" | "Name")
            };
            while let Some(removal) =
                { copy.elements().flat_map(Element::attributes).find(is_unwanted).map(edit::remove_attribute) }
            {
                let mut text = copy.text().to_owned();
                removal.apply(&mut text);
                copy.update(&text).or_else(|error| refuse!("{}", error.message))?;
            }
            let (name, directive) = (self.new_name(None, &copy_name)?, self.directive(holder, "Name")?);
            return Ok(markup::nest("BeginStoryboard", &[(&directive, &name)], &[copy.text()]));
        }
        let triggers =
            markup::item_holder(self.element(holder)?, "Triggers").into_iter().flat_map(Element::self_and_descendants);
        let begins_it = |each: &Element| {
            begun_name(*each).as_ref() == Some(&key) || markup::name_of(*each).as_ref() == Some(&copy_name)
        };
        let Some(begin) = triggers.filter(|each| each.local_name() == "BeginStoryboard").find(begins_it) else {
            refuse!("First add a trigger of the same kind that begins {key}");
        };
        let (begin, name) =
            (begin.id(), markup::name_of(begin).map_or_else(|| self.new_name(None, &format!("{key}_Begin")), Ok)?);
        self.rename(begin, &name)?;
        Ok(markup::tag(&format!("{}Storyboard", verb.word()), &[("BeginStoryboardName", &name)]))
    }

    /// Outside a template, only a style can watch a property, and it can animate only its own element.
    fn style_of_target(&mut self, storyboard: NodeId) -> Outcome<NodeId> {
        let document = self.refresh();
        let found = document.storyboards().iter().find(|found| found.object.node() == Some(storyboard));
        let tracks = found.map(|found| document.scene().tracks(found)).unwrap_or_default();
        let first = tracks
            .first()
            .and_then(|track| track.target)
            .filter(|&id| tracks.iter().all(|track| track.target == Some(id)));
        let Some(target) = first.and_then(|id| document.scene().node_of(id)) else {
            refuse!(
                "Outside a template, a property can begin only a storyboard that animates one element. Use an event or a visual state"
            );
        };
        let element = self.element(target)?;
        if let Some(style) = element.property_element("Style").and_then(|holder| holder.children().next()) {
            return Ok(style.id());
        }
        let base = markup::attribute(element, "Style");
        if base.as_ref().is_some_and(|base| !base.starts_with("{StaticResource")) {
            self.require_literal(target, "Style")?;
        }
        // An explicit style replaces the implicit one, so it is based on that.
        let implicit = self.document.scene().visual_of(target).is_some_and(|id| {
            self.document
                .scene()
                .resources_in_scope(id)
                .iter()
                .any(|each| each.key == xamlet_engine::Key::Type(self.document.scene()[id].ty()))
        });
        let base = base.or_else(|| implicit.then(|| format!("{{StaticResource {{x:Type {}}}}}", element.name())));
        let mut attributes = vec![("TargetType", element.name())];
        attributes.extend(base.as_deref().map(|base| ("BasedOn", base)));
        self.set_base_object(target, "Style", &markup::tag("Style", &attributes))
    }

    /// Silverlight and WinUI take only a storyboard that is written in the trigger, so it moves there.
    fn begin_on_load(&mut self, storyboard: NodeId, source: NodeId) -> Outcome {
        let element = self.element(storyboard)?;
        if markup::owner(element)
            .is_some_and(|owner| matches!(owner.local_name(), "BeginStoryboard" | "VisualState" | "VisualTransition"))
        {
            refuse!("This storyboard already belongs to a trigger or a state");
        }
        let is_open = self.document.stage == Stage::Storyboard(storyboard);
        let begin = markup::nest("BeginStoryboard", &[], &[edit::fragment(element)]);
        let event = [("RoutedEvent", "FrameworkElement.Loaded")];
        let event =
            if !self.document.platform().animation.loaded_trigger_names_its_event { &event[..0] } else { &event[..] };
        self.remove(storyboard)?;
        let trigger = self.add_item(source, "Triggers", &markup::nest("EventTrigger", event, &[begin]))?;
        let Some(moved) = inline_storyboard(self.element(trigger)?) else { return Ok(()) };
        let (moved, key) =
            (moved.id(), moved.directive("Key").map(|key| (key.name().to_owned(), key.value().into_owned())));
        if let Some((attribute, key)) = key {
            self.set_attribute(moved, &attribute, None)?;
            self.rename(moved, &key)?;
        }
        if is_open {
            self.document.stage = Stage::Storyboard(moved);
        }
        Ok(())
    }

    /// A storyboard that is written in the action and has a name goes back to the resources.
    pub(crate) fn delete_trigger(&mut self, action: NodeId) -> Outcome {
        let kept = inline_storyboard(self.element(action)?).filter(|storyboard| storyboard.name_attribute().is_some());
        let kept =
            if self.document.platform().animation.storyboards_have_keys { None } else { kept.map(edit::fragment) };
        self.remove_action(action)?;
        kept.map_or(Ok(()), |fragment| self.add_item(self.animation_host()?, "Resources", &fragment).map(drop))
    }

    /// Removes an action, those that control it, and the triggers that this leaves empty.
    pub(super) fn remove_action(&mut self, action: NodeId) -> Outcome {
        let name = markup::name_of(self.element(action)?);
        let controls = self
            .tree()
            .elements()
            .filter(|each| name.is_some() && markup::attribute(*each, "BeginStoryboardName") == name);
        for action in controls.map(Element::id).chain([action]).collect::<Vec<_>>() {
            let trigger = markup::owner(self.element(action)?).map(Element::id);
            self.remove(action)?;
            if let Some(trigger) =
                trigger.filter(|&trigger| self.tree().get(trigger).is_some_and(|it| it.content_span().is_none()))
            {
                self.remove(trigger)?;
            }
        }
        Ok(())
    }
}
