//! Menus and their items.

use super::commands::{self, StandardCommand};
use super::{Control, Family};
use crate::choices::MenuItemRole;
use crate::preview::Preview;
use crate::visuals::Draft;
use crate::{Prop, Properties, TypeRef, Value, VisualId, p};

pub(super) const CONTROLS: Family = &[("Menu", &Menu), ("MenuItem", &MenuItem)];

struct Menu;

impl Control for Menu {
    fn item_style_key(&self, item: TypeRef) -> Option<String> {
        item.is("Separator").then(|| "MenuItem.SeparatorStyleKey".into())
    }

    fn holds_bare(&self, item: TypeRef) -> bool {
        item.is("Separator")
    }
}

struct MenuItem;

impl Control for MenuItem {
    fn derive(&self, own: &mut Draft) {
        let is_top = own.visual.owner.is_some_and(|owner| own.visuals[owner].ty().is("Menu"));
        let role = match (is_top, super::items::containers(own).is_empty()) {
            (true, true) => MenuItemRole::TopLevelItem,
            (true, false) => MenuItemRole::TopLevelHeader,
            (false, true) => MenuItemRole::SubmenuItem,
            (false, false) => MenuItemRole::SubmenuHeader,
        };
        own.derive(p::Role, role.into());
        commands::disable_if_unhandled(own);
        if let Some(command) = StandardCommand::of(own) {
            own.derive(p::Header, Value::text(command.text));
            own.derive(p::InputGestureText, Value::text(command.gesture));
            own.derive(p::HasHeader, Value::Bool(!own.get(p::Header).is_null()));
        }
    }

    fn item_style_key(&self, item: TypeRef) -> Option<String> {
        Menu.item_style_key(item)
    }

    fn holds_bare(&self, item: TypeRef) -> bool {
        Menu.holds_bare(item)
    }

    /// Once a menu is open, pointing at an item opens it.
    fn pointer_entered(&self, id: VisualId, preview: &mut Preview) {
        if !preview.has_open_menu() || preview.scene()[id].flag(p::IsSubmenuOpen) {
            return;
        }
        preview.close_all_but(&preview.scene().self_and_parents(id).collect::<Vec<_>>());
        if preview.scene()[id].flag(p::HasItems) {
            preview.set(id, p::IsSubmenuOpen, Value::Bool(true));
        }
    }

    fn is_clickable(&self, _: VisualId, _: &[VisualId], _: &Preview) -> bool {
        true
    }

    fn click(&self, id: VisualId, preview: &mut Preview) -> bool {
        let item = &preview.scene()[id];
        if item.flag(p::HasItems) {
            let closes = item.has(p::Role, MenuItemRole::TopLevelHeader) && item.flag(p::IsSubmenuOpen);
            preview.set(id, p::IsSubmenuOpen, Value::Bool(!closes));
            return true;
        }
        if item.flag(Prop::new("IsCheckable")) {
            preview.flip(id, p::IsChecked);
        }
        preview.close_all_but(&[]);
        false
    }
}
