//! Setters and triggers: the property or the event that each names, its value, and the part that it is for.

use super::model::{Form, Item, Setting, Text, Thing};
use super::names::scope_of;
use super::values::{Given, Slot};
use super::{Checker, is_sure};
use crate::{Member, Severity, TypeRef, schema};

/// The type whose members may be named without an owner.
#[derive(Clone, Copy)]
pub(super) enum Subject {
    Type(TypeRef),
    /// A style with no TargetType, or no style or template at all.
    Untyped,
    Unknown,
}

/// The style or template that a setter, a trigger or a condition belongs to.
pub(super) fn applier_of(thing: Thing<'_>) -> Option<Thing<'_>> {
    let applier = thing.ancestors().find(|outer| !outer.is("TriggerBase") && !outer.is("TriggerAction"))?;
    let is_applied = thing.holders().find(|holder| holder.thing.id == applier.id)?.name() != "Resources";
    (is_applied && (applier.is("Style") || applier.is("FrameworkTemplate"))).then_some(applier)
}

impl<'m> Checker<'m> {
    pub(super) fn subject_of(&self, applier: Thing) -> Subject {
        let builtin = |name| Subject::Type(schema().builtin(name));
        match applier.value("TargetType") {
            Some(target) => self.type_in(target).map_or(Subject::Unknown, Subject::Type),
            None if applier.is("Style") => Subject::Untyped,
            None if !self.is_wpf() => Subject::Unknown,
            None if applier.is("ControlTemplate") => builtin("Control"),
            None if applier.is("DataTemplate") => builtin("ContentPresenter"),
            None => Subject::Unknown,
        }
    }

    /// Whether the setting is a Value whose type depends on the Property beside it.
    pub(super) fn is_judged_by_target(&self, setting: Setting) -> bool {
        setting.is("Value") && ["Setter", "Trigger", "Condition"].contains(&setting.thing.label())
    }

    pub(super) fn check_setter_or_trigger(&self, thing: Thing) {
        if thing.ty().is_none_or(|ty| ty.is_custom) {
            return;
        }
        match thing.label() {
            "Setter" if !self.is_wpf() => self.check_setter_by_kind(thing),
            _ if !self.is_wpf() => {}
            "Setter" => self.check_setter(thing),
            "Trigger" | "Condition" | "DataTrigger" => self.check_condition(thing),
            "EventTrigger" => self.check_event_trigger(thing),
            "EventSetter" => self.check_event(thing, "Event"),
            "TemplateBinding" => self.check_template_binding(thing),
            _ => {}
        }
        let is_an_elements =
            thing.holder().is_some_and(|holder| holder.is("Triggers") && holder.thing.is("FrameworkElement"));
        if is_an_elements && thing.is("TriggerBase") && !thing.is("EventTrigger") {
            let message = format!("An element takes only EventTriggers: move this {} into a style", thing.label());
            self.error(thing.place(), message);
        }
    }

    fn check_setter_by_kind(&self, setter: Thing) {
        let Some(Subject::Type(ty)) = applier_of(setter).map(|style| self.subject_of(style)) else { return };
        let Some(name) = setter.text("Property").filter(|name| !name.word().contains('.')) else { return };
        if let (Some(member), Some(value)) =
            (self.own_member(ty, name.word(), &name.place).member, setter.text("Value"))
            && !matches!(member.kind, crate::Kind::List(_) | crate::Kind::Object(_))
        {
            self.check_text_by_kind(member.kind, value);
        }
    }

    /// What `TargetName` or `SourceName` picks, else what the style or template is for.
    fn subject_for(&self, thing: Thing, selector: &str) -> Subject {
        let Some(applier) = applier_of(thing) else { return Subject::Unknown };
        let Some(name) = thing.text(selector) else { return self.subject_of(applier) };
        if applier.is("Style") {
            self.error(
                name.place.clone(),
                format!("A style cannot use {selector}: move this into the template's triggers"),
            );
            return Subject::Unknown;
        }
        let Some(part) = self.names.find(Some(applier.id), name.word()) else {
            self.missing_name(Some(applier.id), name);
            return Subject::Unknown;
        };
        let message = if part.extent().start > thing.extent().start {
            format!("{} is written further down: move the triggers below the template's content", name.word())
        } else if part.sure_type().is_some() && !part.is("FrameworkElement") && !part.is("FrameworkContentElement") {
            format!("{selector} must name an element, and {} is a {}", name.word(), part.label())
        } else {
            return part.ty().map_or(Subject::Unknown, Subject::Type);
        };
        self.error(name.place.clone(), message);
        Subject::Unknown
    }

    /// The dependency property that `Name` or `Owner.Name` stands for. What is wrong with it is reported.
    fn dependency_property(&self, thing: Thing, written: &Text, subject: Subject) -> Option<&'static Member> {
        let place = &written.place;
        if written.word().starts_with('(') {
            self.error(place.clone(), "This is a property, not a path: leave the parentheses out");
            return None;
        }
        let (owner, name) = match (written.word().rsplit_once('.'), subject) {
            (Some((owner, name)), _) => (self.type_named(thing.element(), owner, place)?, name),
            (None, Subject::Type(ty)) => (ty, written.word()),
            (None, Subject::Unknown) => return None,
            (None, Subject::Untyped) => {
                self.error(
                    place.clone(),
                    format!("With no TargetType, {0} needs its owner, as in Control.{0}", written.word()),
                );
                return None;
            }
        };
        let meaning = self.own_member(owner, name, place);
        if meaning.is_event {
            self.error(place.clone(), format!("{name} is an event: use an EventSetter or an EventTrigger"));
        } else if meaning.member?.wpf?.is_dependency() {
            return meaning.member;
        } else {
            self.error(
                place.clone(),
                format!("{}.{name} is no dependency property, so it cannot be used here", owner.name),
            );
        }
        None
    }

    fn check_setter(&self, setter: Thing) {
        let subject = self.subject_for(setter, "TargetName");
        let (Some(property), Some(value)) =
            (setter.value("Property"), setter.setting("Value").filter(|value| value.items().len() > 0))
        else {
            // A value that could not be read has its own error.
            let is_unread = setter.setting("Value").is_some_and(|value| value.form() == Form::Attribute)
                && setter.setting("Property").is_some();
            if applier_of(setter).is_some() && !is_unread {
                self.error(setter.place(), "A Setter needs a Property and a Value");
            }
            return;
        };
        if let Some(binding) = value.things().find(|value| self.given(*value) == Given::TemplateBinding) {
            let advice = "use a Binding with RelativeSource={RelativeSource TemplatedParent}";
            return self.error(binding.place(), format!("A Setter cannot take a TemplateBinding: {advice}"));
        }
        let Some(member) = property.text().and_then(|name| self.dependency_property(setter, name, subject)) else {
            return;
        };
        let Some(facts) = member.wpf else { return };
        let is_for_itself = setter.setting("TargetName").is_none();
        let in_template = applier_of(setter).is_some_and(|applier| applier.is("FrameworkTemplate"));
        let refusal = match facts.name {
            _ if facts.is_read_only => "is read-only",
            "Name" if facts.owner.starts_with("Framework") => "cannot be set by a style",
            "Style" if is_for_itself && facts.owner.starts_with("Framework") => "cannot be set by the style itself",
            "Template" if is_for_itself && in_template => "cannot be set by the template itself",
            _ => {
                // Loose XAML lets a setter's dynamic resource be of any type.
                let is_dynamic = value.things().any(|value| value.label() == "DynamicResource");
                if (self.is_compiled || !is_dynamic || member.name == "Template")
                    && let Some(item) = value.only_item()
                {
                    self.check_value(&Slot::of_property(facts, member.name.to_owned()), item);
                    if let (Subject::Type(ty), Item::Thing(value)) = (subject, item) {
                        self.check_applied(member.name, value, ty, false);
                    }
                }
                return;
            }
        };
        self.error(property.place(), format!("{} {refusal}", member.name));
    }

    fn check_condition(&self, condition: Thing) {
        let trigger = if condition.label() == "Condition" { condition.parent() } else { Some(condition) };
        let Some(trigger) = trigger.filter(|trigger| trigger.is("TriggerBase")) else { return };
        let subject = self.subject_for(condition, "SourceName");
        let needed = if trigger.label().ends_with("DataTrigger") { "Binding" } else { "Property" };
        let is_idle = trigger.id == condition.id && trigger.held("Setters").next().is_none();
        if condition.setting(needed).is_none() && !is_idle {
            return self.error(condition.place(), format!("A {} needs a {needed} to watch", trigger.label()));
        }
        let Some(name) = condition.text("Property") else { return };
        let resolve = || self.dependency_property(condition, name, subject);
        let member = if is_idle && !self.is_compiled { self.quietly(resolve) } else { resolve() };
        let Some(facts) = member.and_then(|member| member.wpf) else { return };
        let slot = Slot::of_property(facts, format!("The Value for {}", facts.name));
        match condition.value("Value") {
            Some(value) => {
                self.check_value(&Slot { takes_bindings: false, takes_dynamic_resources: false, ..slot }, value)
            }
            None if condition.setting("Value").is_none() => {
                self.error(condition.place(), format!("This needs a Value to compare {} with", facts.name));
            }
            None => {}
        }
    }

    fn check_event_trigger(&self, trigger: Thing) {
        if let Some(actions) = trigger.setting("EnterActions").or(trigger.setting("ExitActions")) {
            self.error(actions.place(), "An EventTrigger has Actions alone, as an event neither begins nor ends");
        }
        self.check_event(trigger, "RoutedEvent");
        let Some(name) = trigger.text("SourceName") else { return };
        let scope = scope_of(trigger);
        if applier_of(trigger).is_some_and(|applier| applier.is("Style")) {
            self.error(name.place.clone(), "A style cannot use SourceName: move this into the template's triggers");
            return;
        }
        let Some(source) = self.names.find(scope.map(|scope| scope.id), name.word()) else {
            return self.missing_name(scope.map(|scope| scope.id), name);
        };
        if let Some(host) = trigger.parent().filter(|host| host.is("FrameworkElement"))
            && !host.element().contains(source.element())
        {
            let message = format!(
                "{} is not inside this {}: move the trigger to an element around it",
                name.word(),
                host.label()
            );
            self.error(name.place.clone(), message);
        }
    }

    fn check_event(&self, thing: Thing, member: &str) {
        let Some(written) = thing.value(member) else {
            return self.error(thing.place(), format!("This {} needs its {member}", thing.label()));
        };
        let Some(written) = written.text() else { return };
        // An event with no owner is sought on the type of the style around it, even from inside a template.
        let around = thing.ancestors().find(|outer| outer.is("Style")).map(|style| self.subject_of(style));
        let (owner, name) = match (written.word().rsplit_once('.'), around) {
            (Some((owner, name)), _) => (self.type_named(thing.element(), owner, &written.place), name),
            (None, Some(Subject::Type(ty))) => (Some(ty), written.word()),
            (None, Some(Subject::Unknown)) => return,
            (None, Some(Subject::Untyped)) => {
                let message = format!("With no TargetType, {0} needs its owner, as in Button.{0}", written.word());
                return self.error(written.place.clone(), message);
            }
            (None, None) => (Some(schema().builtin("FrameworkElement")), written.word()),
        };
        let Some(owner) = owner.filter(|owner| is_sure(owner) && owner.wpf.is_some()) else { return };
        let routed = || owner.events().filter(|event| event.is_routed).map(|event| event.name);
        if routed().any(|event| event == name) {
            return;
        }
        let host = thing.parent().and_then(|parent| match self.subject_of(parent) {
            Subject::Type(ty) if parent.is("ControlTemplate") => Some(ty),
            _ => parent.ty(),
        });
        let qualified = host.filter(|ty| {
            ty.wpf.is_some() && name == written.word() && ty.event(name).is_some_and(|event| event.is_routed)
        });
        let (hint, place, cure) = match qualified {
            Some(host) => self.respelling_as(&written.place, name, Some(&format!("{}.{name}", host.name))),
            None => self.respelling(&written.place, name, routed()),
        };
        self.report(Severity::Error, place, format!("{} lacks a routed event {name}{hint}", owner.name), cure);
    }

    fn check_template_binding(&self, binding: Thing) {
        let Some(name) = binding.text("Property") else { return };
        let first_step = name.word().split_once('.').map(|(first, _)| first);
        if binding.parent().is_some_and(|parent| parent.is("Setter")) {
            return;
        } else if first_step.is_some_and(|first| {
            schema().builtin("Control").member(first).is_some() && schema().reflected(first).is_none()
        }) {
            let advice = "use a Binding with RelativeSource={RelativeSource TemplatedParent}";
            return self.error(name.place.clone(), format!("A TemplateBinding takes a property, not a path: {advice}"));
        }
        let mut templates = binding.ancestors().filter(|outer| {
            outer.is("FrameworkTemplate") || outer.sure_type().is_none() && outer.label().ends_with("Template")
        });
        let subject = match (templates.next(), templates.next()) {
            (None, _) if !name.word().contains('.') => {
                return self.error(binding.place(), "A TemplateBinding works only inside a template: use a Binding");
            }
            // The compiler may take the type of the template around this one.
            (Some(inner), Some(_)) if inner.setting("TargetType").is_none() => Subject::Unknown,
            (Some(template), _) if template.is("ControlTemplate") => self.subject_of(template),
            _ => Subject::Unknown,
        };
        self.dependency_property(binding, name, subject);
    }
}
