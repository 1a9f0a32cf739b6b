//! Whether a style or a template is for the type that it is given to.

use super::dictionaries::Entry;
use super::model::{Item, Thing};
use super::setters::Subject;
use super::values::with_article;
use super::{Checker, descends, is_sure};
use crate::{Dialect, Key, Properties, TypeRef, Value, p, schema};

/// Lists whose containers are of one type.
const LISTS: [&str; 6] = ["ListBox", "ComboBox", "TabControl", "TreeView", "TreeViewItem", "DataGrid"];

impl Checker<'_> {
    pub(super) fn check_styling(&self, thing: Thing) {
        let Some(ty) = thing.sure_type() else { return };
        if thing.is("Style") {
            return self.check_style(thing);
        } else if thing.is("ControlTemplate") {
            self.check_content_host(thing);
            return self.check_target_type(thing, &["Control", "Page"], "a control or a page");
        }
        for setting in thing.settings().filter(|setting| setting.member().is_some() && setting.attached_by().is_none())
        {
            if let Some(Item::Thing(value)) = setting.only_item() {
                self.check_applied(setting.name(), value, ty, true);
            }
        }
    }

    fn check_content_host(&self, template: Thing) {
        if let Subject::Type(target) = self.subject_of(template)
            && (descends(target, "TextBoxBase") || descends(target, "PasswordBox"))
            && let Some(host) =
                self.names.find(Some(template.id), "PART_ContentHost").filter(|it| it.sure_type().is_some())
            && !host.is("Decorator")
            && !host.is("ScrollViewer")
        {
            self.error(host.place(), "PART_ContentHost must be a ScrollViewer or a Decorator");
        }
    }

    fn check_target_type(&self, applier: Thing, bases: &[&str], wanted: &str) {
        if let (Some(written), Subject::Type(target)) = (applier.value("TargetType"), self.subject_of(applier))
            && is_sure(target)
            && target.platform().wpf.is_some_and(|facts| !facts.is_interface)
            && !bases.iter().any(|base| descends(target, base))
            && target.name != "IFrameworkInputElement"
        {
            let message = format!("A {} is for {wanted}, which {} is not", applier.label(), with_article(target.name));
            self.error(written.place(), message);
        }
    }

    fn check_style(&self, style: Thing) {
        self.check_target_type(style, &["FrameworkElement", "FrameworkContentElement"], "an element");
        let subject = self.subject_of(style);
        if let Some((base, base_target)) = style.held("BasedOn").find_map(|base| Some((base, self.target_of(base)?))) {
            let is_fit = match subject {
                Subject::Type(target) => self.is_for(target, base_target),
                Subject::Untyped => false,
                Subject::Unknown => true,
            };
            if !is_fit {
                let message = format!(
                    "This base is for {}, so TargetType must be that or derive from it",
                    with_article(base_target.name)
                );
                self.error(base.place(), message);
            }
        }
        if let (Some(key), Subject::Type(target)) = (style.key(), subject)
            && let Some(Key::Type(keyed)) = self.key_in(key)
            && !self.is_for(keyed, target)
        {
            let message = format!(
                "This key gives the style to every {}, but it is for {}",
                keyed.name,
                with_article(target.name)
            );
            self.error(key.place(), message);
        }
    }

    /// True unless it is certain that `ty` is no `target`.
    fn is_for(&self, ty: TypeRef, target: TypeRef) -> bool {
        let is_known = |ty: TypeRef| is_sure(ty) && ty.platform().wpf.is_some_and(|facts| !facts.is_interface);
        !is_known(ty) || !is_known(target) || ty.self_and_wpf_bases().any(|base| base == target)
    }

    /// The TargetType of a style or template that is written here or referred to.
    fn target_of(&self, value: Thing) -> Option<TypeRef> {
        match self.followed(value) {
            Some(Entry::Here(applier)) => self.type_in(applier.value("TargetType")?),
            Some(Entry::Elsewhere(resource)) => match resource.value.as_object()?.get(p::TargetType) {
                Value::Type(ty) => Some(ty),
                _ => None,
            },
            // The theme's own style, or the application's.
            None => self.type_in(value.value("ResourceKey").filter(|key| key.thing().is_some())?),
        }
    }

    /// `value` is set as `member` on a `ty`. Unless that is exact, it may be any type that derives from it.
    pub(super) fn check_applied(&self, member: &str, value: Thing, ty: TypeRef, is_exact: bool) {
        let named = |name| schema().find(name, Dialect::Wpf);
        let receiver = match member {
            "Style" | "Template" => Some(ty),
            "ItemContainerStyle" if is_exact && !ty.is_custom && LISTS.iter().any(|list| ty.is(list)) => {
                // Items that are written as containers may be of a type of their own.
                let items = || value.parent().into_iter().flat_map(|list| list.held("Items"));
                if items().any(|item| item.ty().is_none_or(|ty| ty.is("ContentControl"))) {
                    None
                } else {
                    ty.container.and_then(named)
                }
            }
            "RowStyle" if ty.is("DataGrid") && !ty.is_custom => named("DataGridRow"),
            "CellStyle" if !ty.is_custom => named("DataGridCell"),
            _ => None,
        };
        let Some((receiver, target)) = receiver.and_then(|receiver| Some((receiver, self.target_of(value)?))) else {
            return;
        };
        if self.is_for(receiver, target) || !is_exact && self.is_for(target, receiver) {
            return;
        }
        let sort = if member == "Template" { "template" } else { "style" };
        let (meant, got) = (with_article(target.name), with_article(receiver.name));
        self.error(
            value.place(),
            format!("This {sort} is for {meant}, not {got}: change its TargetType, or use another"),
        );
    }
}
