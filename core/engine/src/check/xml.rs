//! The file as XML: its namespaces, the `x:` and `xml:` attributes, and markup compatibility.

use xamlet_syntax::{Attribute, Element, TextEdit, edit as text_edit, namespaces, split_name};

use super::cure::Cure;
use super::model::Place;
use super::{Judge, edit};
use crate::Severity;
use crate::load::{Namespace, compatibility_name, is_ignorable, is_understood};
use crate::project::is_color_scheme_template;

const XPS: &str = "http://schemas.microsoft.com/xps/";

fn name_of(attribute: Attribute) -> Place {
    Place { node: attribute.element().id(), span: attribute.name_span() }
}

fn value_of(attribute: Attribute) -> Place {
    Place { node: attribute.element().id(), span: attribute.value_span() }
}

fn tag_of(element: Element) -> Place {
    Place { node: element.id(), span: element.name_span() }
}

/// Returns false for a file that is no XAML of ours, of which there is no more to say.
pub(super) fn check_root(judge: &Judge) -> bool {
    let root = judge.tree.root();
    let name = root.name();
    if judge
        .library
        .environment
        .path
        .as_deref()
        .is_some_and(|path| is_color_scheme_template(&*judge.library.environment.files, path))
    {
        judge.report(
            Severity::Note,
            tag_of(root),
            "The build fills in this template, so it is not checked as XAML",
            None,
        );
        return false;
    }
    let message = match Namespace::of_prefix(root, root.prefix()) {
        Namespace::Other(foreign)
            if ["clr-namespace:", "using:", XPS].iter().any(|start| foreign.starts_with(start)) =>
        {
            return true;
        }
        Namespace::Other(foreign) if root.prefix().is_empty() => {
            let platforms = [
                ("maui", ".NET MAUI"),
                ("xamarin", "Xamarin.Forms"),
                ("avalonia", "Avalonia"),
                ("activities", "Windows Workflow"),
            ];
            match platforms.iter().find(|(word, _)| foreign.contains(word)) {
                Some((_, platform)) => {
                    format!("This is {platform} XAML. Xamlet draws WPF, Silverlight and UWP/WinUI files")
                }
                None => format!("This is not XAML: <{name}> is in the namespace {foreign}"),
            }
        }
        Namespace::Platform if root.namespace().is_none() && judge.library.type_named(root, name).is_custom => {
            format!("This is not XAML: <{name}> is no known type and has no xmlns")
        }
        Namespace::Platform if root.namespace().is_none() => {
            let fix = Cure::Declare { prefix: "", namespace: namespaces::PRESENTATION };
            let message = "The root has no xmlns, so the platform would refuse this fragment";
            judge.report(Severity::Error, tag_of(root), message, Some(fix));
            return true;
        }
        _ => return true,
    };
    judge.error(tag_of(root), message);
    false
}

pub(super) fn check_text(judge: &Judge) {
    for flaw in judge.tree.flaws() {
        let node = judge.tree.element_at(flaw.span.start).unwrap_or(judge.tree.root()).id();
        judge.report(Severity::Error, Place { node, span: flaw.span }, flaw.message, flaw.cure.map(Cure::Replace));
    }
    for element in judge.tree.elements() {
        if let Some(name) = compatibility_name(element) {
            check_alternative(judge, element, name);
        }
    }
}

fn check_alternative(judge: &Judge, element: Element, name: &str) {
    let is_in_alternatives = element.parent().and_then(compatibility_name) == Some("AlternateContent");
    let message = match name {
        "AlternateContent" => {
            let names: Vec<_> = element.children().filter_map(compatibility_name).collect();
            let choices = names.iter().take_while(|name| **name == "Choice").count();
            if choices > 0 && matches!(names[choices..], [] | ["Fallback"]) {
                return;
            }
            "AlternateContent holds one or more Choice elements, and then at most one Fallback"
        }
        "Choice" | "Fallback" if !is_in_alternatives => "This element belongs in an AlternateContent",
        "Choice" => match element.attribute("Requires") {
            Some(required) => return check_prefixes(judge, required),
            None => "A Choice needs Requires, with the prefixes that it relies on",
        },
        "Fallback" => return,
        _ => "Markup compatibility has the elements AlternateContent, Choice and Fallback, and no other",
    };
    judge.error(tag_of(element), message);
}

fn check_prefixes(judge: &Judge, list: Attribute) {
    for prefix in list.raw_value().split_whitespace() {
        if list.element().resolve_prefix(prefix).is_none() {
            judge.undeclared(value_of(list), prefix);
        }
    }
}

pub(super) fn check_tag(judge: &Judge, element: Element) {
    if Namespace::of_prefix(element, element.prefix()) == Namespace::Design {
        require_ignorable(judge, element, element.prefix(), tag_of(element));
    }
    for attribute in element.attributes().filter(|attribute| !attribute.prefix().is_empty()) {
        if attribute.declared_prefix().is_some() {
            if attribute.raw_value().is_empty() {
                judge.error(name_of(attribute), "A prefix needs a namespace: this one is empty");
            }
            continue;
        }
        match (attribute.namespace(), attribute.local_name()) {
            (Some(namespaces::XML), "space") if !["default", "preserve"].contains(&attribute.raw_value().trim()) => {
                judge.error(value_of(attribute), "xml:space is either default or preserve");
            }
            (Some(namespaces::XML), "space" | "lang" | "base") => {}
            (Some(namespaces::XML), _) => judge.error(name_of(attribute), "XAML reads only xml:space and xml:lang"),
            (Some(namespaces::COMPATIBILITY), _) => check_compatibility_attribute(judge, attribute),
            _ => {}
        }
    }
}

fn check_compatibility_attribute(judge: &Judge, attribute: Attribute) {
    let element = attribute.element();
    let mut words = attribute.raw_value().split_whitespace();
    let is_ignored =
        |name| element.resolve_prefix(split_name(name).0).is_some_and(|space| is_ignorable(element, space));
    match attribute.local_name() {
        "Ignorable" => check_prefixes(judge, attribute),
        "ProcessContent" | "PreserveElements" | "PreserveAttributes" => {
            if let Some(name) = words.find(|name| !is_ignored(*name)) {
                judge.error(value_of(attribute), format!("The prefix of {name} must also be listed in mc:Ignorable"));
            }
        }
        "MustUnderstand" => {
            let is_possible = |prefix| is_understood(element, prefix) || judge.library.solution.has_unread_libraries();
            if let Some(prefix) = words.find(|prefix| !is_possible(*prefix)) {
                judge.error(value_of(attribute), format!("The namespace of \"{prefix}\" is not understood"));
            }
        }
        name => judge.error(name_of(attribute), format!("Markup compatibility lacks an attribute {name}")),
    }
}

pub(super) fn check_design_attribute(judge: &Judge, attribute: Attribute) {
    require_ignorable(judge, attribute.element(), attribute.prefix(), name_of(attribute));
}

fn require_ignorable(judge: &Judge, element: Element, prefix: &str, place: Place) {
    if is_ignorable(element, namespaces::DESIGN) {
        return;
    }
    let root = judge.tree.root();
    let list = root.attributes().find(|attribute| attribute.local_name() == "Ignorable");
    let fix = match (list, root.prefix_for(namespaces::COMPATIBILITY)) {
        _ if root.resolve_prefix(prefix) != Some(namespaces::DESIGN) => None,
        (Some(list), _) => {
            edit("Add it to mc:Ignorable", text_edit::set_value(list, format!("{} {prefix}", list.value()).trim()))
        }
        (None, Some(mc)) => {
            edit("Add mc:Ignorable", text_edit::set_attribute(root, &format!("{mc}:Ignorable"), prefix))
        }
        (None, None) => edit("Add mc:Ignorable", ignorable_declaration(root, prefix, false)),
    };
    let message = format!("Only designers read this: add mc:Ignorable=\"{prefix}\" to the root");
    judge.report(Severity::Error, place, message, fix);
}

/// Declares `mc` and lists `prefix` as ignorable, after declaring that as the designers' namespace if asked to.
pub(super) fn ignorable_declaration(root: Element, prefix: &str, declares_prefix: bool) -> TextEdit {
    let last = root.attributes().rfind(|attribute| attribute.declared_prefix().is_some());
    let design = declares_prefix.then(|| (format!("xmlns:{prefix}"), namespaces::DESIGN));
    let attributes =
        design.into_iter().chain([("xmlns:mc".into(), namespaces::COMPATIBILITY), ("mc:Ignorable".into(), prefix)]);
    let mut edits = attributes.map(|(name, value)| text_edit::add_attribute(root, last, &name, value));
    let first = edits.next().expect("two attributes");
    edits.fold(first, |whole, next| TextEdit::new(whole.span, whole.text + &next.text))
}

pub(super) fn check_directive(judge: &Judge, attribute: Attribute) {
    let (element, place) = (attribute.element(), name_of(attribute));
    if element.resolve_prefix(attribute.prefix()).is_none() && element.namespace().is_some() {
        return judge.undeclared(place, attribute.prefix());
    } else if !judge.is_wpf() || attribute.namespace() != Some(namespaces::XAML) {
        return;
    }
    let is_root = element.parent().is_none();
    match attribute.local_name() {
        "Class" | "ClassModifier" | "Subclass" if !is_root => {
            judge.error_if_compiled(place, format!("{} belongs on the root", attribute.name()));
        }
        "FieldModifier" if element.name_attribute().is_none() => {
            judge.error_if_compiled(place, "x:FieldModifier needs an x:Name beside it");
        }
        "Name" | "Key" | "Uid" | "Class" | "ClassModifier" | "Subclass" | "FieldModifier" | "Shared" => {}
        "TypeArguments" | "FactoryMethod" | "Arguments" | "SynchronousMode" | "AsyncRecords" | "ConnectionId" => {}
        name => {
            let (hint, place, fix) =
                judge.respelling(&place, name, ["Name", "Key", "Uid", "Class", "Shared"].into_iter());
            judge.report(Severity::Error, place, format!("There is no {} in WPF{hint}", attribute.name()), fix);
        }
    }
}

pub(super) fn check_property_element(judge: &Judge, element: Element) {
    let is_allowed = |attribute: &Attribute| {
        attribute.declared_prefix().is_some()
            || attribute.local_name() == "Uid"
            || !attribute.prefix().is_empty()
                && matches!(Namespace::of_prefix(element, attribute.prefix()), Namespace::Ignored | Namespace::Design)
    };
    if let Some(attribute) = element.attributes().find(|attribute| !is_allowed(attribute)) {
        let message = format!("<{}> sets a property, and takes no attributes: move this to its value", element.name());
        judge.error(name_of(attribute), message);
    }
}
