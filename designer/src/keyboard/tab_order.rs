//! The order in which Tab visits the controls: as they are read.

use egui::accesskit::{Action, ActionRequest, TreeId};
use egui::{Context, Event, Id, Order, Rect, WidgetRect};

/// Controls whose middles are no further apart than this stand in one row.
const SAME_ROW: f32 = 8.0;

/// The controls of the last frame: those of the dialog if there is one, and else of one region after the other.
pub(super) fn controls(ctx: &Context, regions: &[Rect]) -> Vec<Id> {
    let mut widgets: Vec<WidgetRect> = ctx.viewport(|viewport| {
        let all = viewport.prev_pass.widgets.layers().flat_map(|(_, widgets)| widgets);
        all.filter(|widget| widget.enabled && widget.sense.is_focusable() && widget.rect.is_positive())
            .copied()
            .collect()
    });
    let dialog = ctx.memory(|memory| memory.top_modal_layer());
    widgets.retain(|widget| dialog.is_none_or(|dialog| widget.layer_id == dialog));
    // A floating panel comes after the docks.
    widgets.sort_by_key(|widget| (widget.layer_id.order, widget.layer_id.id.value()));

    let mut regions = regions.to_vec();
    regions.sort_by_key(|region| (region.top() as i32, region.left() as i32));
    let mut region = 0;
    let mut placed = Vec::new();
    for widget in widgets {
        if widget.layer_id.order != Order::Background {
            region = regions.len();
        } else if widget.interact_rect.is_positive() {
            // One that is scrolled out of sight stays with the one before it. Dividers are in no region, and come last.
            let holds = |region: &Rect| region.expand(1.0).contains_rect(widget.interact_rect);
            region = regions.iter().position(holds).unwrap_or(regions.len());
        }
        placed.push((region, widget));
    }
    placed.sort_by_key(|(region, _)| *region);

    // Rows are made from the top down, but a row's right end is often made first.
    let is_same_row = |(region, a): &(usize, WidgetRect), (other, b): &(usize, WidgetRect)| {
        region == other && (a.rect.center().y - b.rect.center().y).abs() <= SAME_ROW
    };
    for row in placed.chunk_by_mut(is_same_row) {
        row.sort_by_key(|(_, widget)| widget.rect.left() as i32);
    }
    placed.into_iter().map(|(_, widget)| widget.id).collect()
}

/// Asks as a screen reader does, which is the one way to scroll to a control from outside its scroll area.
pub(super) fn bring_into_view(ctx: &Context, control: Id) {
    let widget = ctx.viewport(|viewport| viewport.prev_pass.widgets.get(control).copied());
    if widget.is_some_and(|widget| widget.interact_rect.height() + 1.0 < widget.rect.height()) {
        let (target_tree, target_node) = (TreeId::ROOT, control.accesskit_id());
        let request = ActionRequest { action: Action::ScrollIntoView, target_tree, target_node, data: None };
        ctx.input_mut(|input| input.events.push(Event::AccessKitActionRequest(request)));
    }
}
