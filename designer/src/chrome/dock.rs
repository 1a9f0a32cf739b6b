//! The panels and their arrangements.

use egui::{CornerRadius, Id, Margin, Stroke, Ui, WidgetText};
use egui_dock::{DockArea, DockState, Node, NodeIndex, Style, TabInteractionStyle, TabViewer, Tree};
use serde::{Deserialize, Serialize};
use xamlet_widgets::Palette;
use xamlet_widgets::metrics::BAR;

use crate::keyboard::Place;
use crate::{Designer, fault};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Panel {
    Editor,
    Objects,
    Assets,
    Project,
    States,
    Triggers,
    Timeline,
    Problems,
    Properties,
    Events,
    Resources,
    Data,
}

impl Panel {
    /// All but the editor.
    pub const TOOLS: [Self; 11] = [
        Self::Objects,
        Self::Assets,
        Self::Project,
        Self::States,
        Self::Triggers,
        Self::Timeline,
        Self::Problems,
        Self::Properties,
        Self::Events,
        Self::Resources,
        Self::Data,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Editor => "Editor",
            Self::Objects => "Objects",
            Self::Assets => "Assets",
            Self::Project => "Project",
            Self::States => "States",
            Self::Triggers => "Triggers",
            Self::Timeline => "Timeline",
            Self::Problems => "Problems",
            Self::Properties => "Properties",
            Self::Events => "Events",
            Self::Resources => "Resources",
            Self::Data => "Data",
        }
    }

    pub fn keys(self) -> &'static str {
        match self {
            Self::Objects => "Ctrl+Alt+U",
            Self::Project => "Ctrl+Alt+L",
            Self::Problems => "Ctrl+Alt+E",
            Self::Properties => "F4",
            _ => "",
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Layout {
    #[default]
    Design,
    Animation,
}

/// Each layout as the user has arranged it. One that has not been shown yet is made to suit the window's size.
#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Docks {
    pub layout: Layout,
    design: Option<DockState<Panel>>,
    animation: Option<DockState<Panel>>,
    /// The width that the arrangements were last fitted to.
    width: Option<f32>,
    #[serde(skip)]
    wanted: Vec<Panel>,
}

impl Docks {
    fn current(&mut self) -> &mut Option<DockState<Panel>> {
        match self.layout {
            Layout::Design => &mut self.design,
            Layout::Animation => &mut self.animation,
        }
    }

    /// When the window gets wider or narrower, the editor takes up the difference.
    fn fit(&mut self, width: f32) {
        let Some(old) = self.width.replace(width).filter(|old| *old != width && *old > 0.0) else { return };
        for state in self.design.iter_mut().chain(&mut self.animation) {
            keep_panel_widths(state.main_surface_mut(), old, width);
        }
    }

    pub fn reset(&mut self) {
        *self.current() = None;
    }

    /// Brings a panel to the front.
    pub fn reveal(&mut self, panel: Panel) {
        self.wanted.push(panel);
    }

    /// A leaf that was never laid out has infinite edges, which JSON cannot hold.
    pub fn forget_places(&mut self) {
        for (_, node) in self.design.iter_mut().chain(&mut self.animation).flat_map(DockState::iter_all_nodes_mut) {
            node.set_rect(egui::Rect::ZERO);
            if let Some(leaf) = node.get_leaf_mut() {
                leaf.viewport = egui::Rect::ZERO;
            }
        }
    }
}

fn keep_panel_widths(tree: &mut Tree<Panel>, mut old: f32, mut new: f32) {
    let editor = tree.find_tab(&Panel::Editor).map(|(node, _)| node);
    let upwards: Vec<NodeIndex> = std::iter::successors(editor, |node| node.parent()).collect();
    for pair in upwards.windows(2).rev() {
        let Node::Horizontal(split) = &mut tree[pair[1]] else { continue };
        let flipped = |share: f32| if pair[0].is_left() { 1.0 - share } else { share };
        let before = flipped(split.fraction);
        let after = (before * old / new).min(before.max(0.45));
        split.fraction = flipped(after);
        (old, new) = (old * (1.0 - before), new * (1.0 - after));
    }
}

fn arrange(layout: Layout, size: egui::Vec2) -> DockState<Panel> {
    use Panel::*;
    let mut state = DockState::new(vec![Editor]);
    let tree = state.main_surface_mut();
    let right = (size.x * 0.2).clamp(288.0, 340.0).min(size.x * 0.4);
    let left = (size.x * 0.16).clamp(216.0, 280.0).min(size.x * 0.3);
    let bottom = (size.y * if layout == Layout::Design { 0.24 } else { 0.42 }).max(140.0).min(size.y * 0.5);
    let [rest, _] =
        tree.split_right(NodeIndex::root(), 1.0 - right / size.x, vec![Properties, Events, Resources, Data]);
    let [top, _] = tree.split_below(rest, 1.0 - bottom / size.y, vec![Timeline, States, Triggers, Problems]);
    tree.split_left(top, left / (size.x - right), vec![Objects, Assets, Project]);
    state
}

impl Designer {
    pub(crate) fn show_docks(&mut self, ui: &mut Ui) {
        let (layout, size) = (self.last.docks.layout, ui.available_size().max(egui::vec2(400.0, 300.0)));
        self.last.docks.fit(size.x);
        let stored = self.last.docks.current().take().filter(|state| state.find_tab(&Panel::Editor).is_some());
        let mut state = stored.unwrap_or_else(|| arrange(layout, size));
        for panel in Panel::TOOLS {
            if state.find_tab(&panel).is_none() && self.last.docks.wanted.contains(&panel) {
                let neighbour = Panel::TOOLS.iter().find_map(|other| state.find_tab(other));
                match neighbour.and_then(|path| state.leaf_mut(path.node_path()).ok()) {
                    Some(leaf) => leaf.append_tab(panel),
                    None => _ = state.main_surface_mut().split_left(NodeIndex::root(), 0.2, vec![panel]),
                }
            }
        }
        for path in self.last.docks.wanted.drain(..).filter_map(|panel| state.find_tab(&panel)).collect::<Vec<_>>() {
            let _ = state.set_active_tab(path);
        }
        // The editor has a strip of files in place of a tab.
        for (_, leaf) in state.iter_leaves_mut() {
            leaf.tab_bar_hidden = leaf.tabs == [Panel::Editor];
        }
        let in_front = state.iter_leaves().filter_map(|(_, leaf)| leaf.tabs.get(leaf.active.0).copied()).collect();
        let area = DockArea::new(&mut state).style(style(ui)).hidable_tab_bars(true).tab_context_menus(false);
        let area = area.show_close_buttons(false).show_leaf_close_all_buttons(false).show_leaf_collapse_buttons(false);
        // A stored arrangement that makes no sense is dropped, and the next frame makes a new one.
        if fault::contain(|| area.show_inside(ui, &mut Viewer { designer: self, in_front })).is_ok() {
            state.iter_leaves().for_each(|(_, leaf)| self.keyboard.add_region(leaf.rect));
            *self.last.docks.current() = Some(state);
        }
        name_dividers(ui);
    }
}

/// The dock leaves its dividers with no name for a screen reader.
fn name_dividers(ctx: &egui::Context) {
    let dividers: Vec<Id> = ctx.viewport(|viewport| {
        let nodes = viewport.this_pass.accesskit_state.iter().flat_map(|state| &state.nodes);
        nodes.filter(|(_, node)| node.role() == egui::Role::Splitter).map(|(id, _)| *id).collect()
    });
    for id in dividers {
        ctx.accesskit_node_builder(id, |node| node.set_label("Resize panels"));
    }
}

struct Viewer<'a> {
    designer: &'a mut Designer,
    in_front: Vec<Panel>,
}

impl TabViewer for Viewer<'_> {
    type Tab = Panel;

    fn id(&mut self, panel: &mut Panel) -> Id {
        Id::unique(*panel)
    }

    fn title(&mut self, panel: &mut Panel) -> WidgetText {
        let problems = self.designer.documents.active().map_or(0, |file| file.problems.serious());
        match panel {
            Panel::Problems if problems > 0 => format!(" Problems ({problems}) ").into(),
            _ => format!(" {} ", panel.name()).into(),
        }
    }

    fn ui(&mut self, ui: &mut Ui, panel: &mut Panel) {
        // Whatever a panel holds, it may not widen its dock.
        let mut ui = ui.new_child(egui::UiBuilder::new().max_rect(ui.max_rect()));
        let show = |designer: &mut Designer, ui: &mut Ui| {
            fault::guarded(ui, panel.name(), |ui| designer.show_panel(ui, *panel))
        };
        match *panel {
            // Each of its halves is a place of its own.
            Panel::Editor => show(self.designer, &mut ui),
            panel => self.designer.show_place(&mut ui, Place::Panel(panel), show),
        }
    }

    fn on_tab_button(&mut self, panel: &mut Panel, response: &egui::Response) {
        let is_in_front = self.in_front.contains(panel);
        response.widget_info(|| egui::WidgetInfo::selected(egui::Role::Tab, true, is_in_front, panel.name()));
        if response.clicked() && *panel != Panel::Editor {
            self.designer.keyboard.send_to(&response.ctx, Place::Panel(*panel));
        }
        if is_in_front {
            let painter = response.ctx.layer_painter(response.layer_id).with_clip_rect(response.interact_rect);
            painter.rect_filled(
                response.rect.with_max_y(response.rect.top() + 2.0),
                0.0,
                Palette::of(&response.ctx).accent,
            );
        }
    }

    fn is_closeable(&self, _: &Panel) -> bool {
        false
    }

    fn allowed_in_windows(&self, panel: &mut Panel) -> bool {
        *panel != Panel::Editor
    }

    fn scroll_bars(&self, _: &Panel) -> [bool; 2] {
        [false, false]
    }
}

fn style(ui: &Ui) -> Style {
    let palette = Palette::of(ui);
    let mut style = Style::from_egui(ui.style());
    let tab = |bg_fill, text_color| TabInteractionStyle {
        outline_color: bg_fill,
        corner_radius: CornerRadius::ZERO,
        bg_fill,
        text_color,
    };
    style.main_surface_border_stroke = Stroke::NONE;
    style.buttons.show_tab_bar_size = 0.0;
    style.buttons.show_tab_bar_hover_expand = 0.0;
    style.separator.width = 1.0;
    style.separator.extra_interact_width = 4.0;
    style.separator.extra = 64.0;
    style.separator.color_idle = palette.border;
    style.separator.color_hovered = palette.accent;
    style.separator.color_dragged = palette.accent;
    style.tab_bar.bg_fill = palette.chrome;
    style.tab_bar.height = BAR;
    style.tab_bar.corner_radius = CornerRadius::ZERO;
    style.tab_bar.hline_color = palette.chrome;
    style.tab_bar.show_scroll_bar_on_overflow = false;
    style.tab.active = tab(palette.panel, palette.text);
    style.tab.focused = tab(palette.panel, palette.text);
    style.tab.inactive = tab(palette.chrome, palette.text_faint);
    style.tab.hovered = tab(palette.row_hover, palette.text);
    style.tab.inactive_with_kb_focus = tab(palette.selection_faint, palette.text);
    style.tab.active_with_kb_focus = tab(palette.selection, palette.text);
    style.tab.focused_with_kb_focus = tab(palette.selection, palette.text);
    style.tab.tab_body.inner_margin = Margin::ZERO;
    style.tab.tab_body.stroke = Stroke::NONE;
    style.tab.tab_body.corner_radius = CornerRadius::ZERO;
    style.tab.tab_body.bg_fill = palette.panel;
    style.tab.tab_body.hidden_tab_bar_drag_height = Some(0.0);
    style.overlay.selection_color = palette.accent.gamma_multiply(0.3);
    style
}
