//! A document as it stands on screen.

mod amend;
mod binding;
mod calendar;
mod children;
mod columns;
mod derive;
mod draft;
mod evaluate;
mod focus;
mod gallery;
mod items;
mod picture;
mod query;
mod report;
mod resolve;
mod store;
mod string_format;
mod styling;
mod visual;

use std::collections::VecDeque;
use std::sync::Arc;

use kurbo::Size;
use rustc_hash::{FxHashMap, FxHashSet};
use xamlet_render::Group;
use xamlet_syntax::{Change, NodeId, Tree};

use crate::animation::Stage;
use crate::layout::SharedSizes;
use crate::load::Library;
use crate::{Dialect, Environment, Object, Prop, Properties, Theme, Value, p};
pub(crate) use draft::Draft;
pub use focus::Focus;
pub use store::MAX_VISUALS;
use store::Store;
use visual::Ambient;
pub(crate) use visual::Scope;
pub use visual::{Setting, Source, Visual, VisualId};

const DEFAULT_SIZE: Size = Size::new(800.0, 450.0);

/// Bindings to actual sizes can change the layout that they read, so it is repeated, up to this often.
const LAYOUT_ROUNDS: usize = 7;

pub struct Scene {
    pub(crate) library: Library,
    pub(crate) visuals: Store,
    pub(crate) stage: Stage,
    pub(crate) shared_sizes: SharedSizes,
    /// Open popups, which are drawn over everything else.
    pub(crate) popups: Vec<VisualId>,
    /// Visuals whose brushes show other visuals, and so must be painted after any change.
    pub(crate) mirrors: FxHashSet<VisualId>,
    pub(crate) hidden: FxHashSet<NodeId>,
    pub(crate) picture: Arc<Group>,
    root: Option<VisualId>,
    by_node: FxHashMap<NodeId, VisualId>,
    /// Elements whose objects are newer than those that their parents' objects hold.
    amended: FxHashSet<NodeId>,
    /// For a brush or a transform with a name, the visuals that use it.
    names: FxHashMap<(Scope, Arc<str>), Vec<VisualId>>,
    name_waiters: FxHashMap<Arc<str>, FxHashSet<VisualId>>,
    queue: VecDeque<VisualId>,
    pub(crate) pass: u32,
    size_override: Option<Size>,
    revealed: Vec<(VisualId, Prop)>,
    /// The visual whose template or style is being edited, and that element.
    edited: Option<(VisualId, NodeId)>,
    /// An empty list that was given made-up items, so that its item template shows.
    padded_list: Option<VisualId>,
    /// Those that need one more round of layout. While they are being arranged they cannot be marked.
    pub(crate) laid_out_again: Vec<VisualId>,
    revision: u64,
}

impl Scene {
    pub fn load(tree: &Tree, environment: Environment) -> Self {
        Self::load_at_size(tree, environment, None)
    }

    /// Reads no other file, but keeps `environment` for the next load.
    pub fn load_alone(tree: &Tree, environment: Environment) -> Self {
        let mut scene = Self::load(tree, Environment::default());
        scene.library.environment = environment;
        scene
    }

    pub fn load_at_size(tree: &Tree, environment: Environment, size: Option<Size>) -> Self {
        let mut scene = Self {
            library: Library::new(tree, environment),
            visuals: Store::default(),
            stage: Stage::default(),
            shared_sizes: SharedSizes::default(),
            popups: Vec::new(),
            mirrors: FxHashSet::default(),
            hidden: FxHashSet::default(),
            picture: Group::plain(Vec::new()),
            root: None,
            by_node: FxHashMap::default(),
            amended: FxHashSet::default(),
            names: FxHashMap::default(),
            name_waiters: FxHashMap::default(),
            queue: VecDeque::new(),
            pass: 0,
            size_override: size,
            revealed: Vec::new(),
            edited: None,
            padded_list: None,
            laid_out_again: Vec::new(),
            revision: 0,
        };
        scene.read_root(tree);
        scene.catch_up();
        scene
    }

    /// Follows the tree. `change` holds all that the tree went through since the scene last saw it.
    pub fn update(&mut self, tree: &Tree, change: &Change) {
        if !self.library.keeps_meanings(tree, change) {
            return self.reload(tree, self.library.environment.clone());
        } else if !self.amend(tree, change) {
            let amended = std::mem::take(&mut self.amended);
            let changed = change.touched.iter().chain(&amended).filter_map(|&node| tree.get(node));
            self.library.forget(tree, changed.flat_map(xamlet_syntax::Element::self_and_ancestors));
            self.read_root(tree);
        }
        self.catch_up();
    }

    /// Reads every other file again, keeping the size, the cues and what is hidden.
    pub fn reload(&mut self, tree: &Tree, environment: Environment) {
        let old = std::mem::replace(self, Self::load_at_size(tree, environment, self.size_override));
        self.revision += old.revision;
        self.set_hidden(old.hidden);
        self.set_cues(old.stage.cues);
    }

    fn read_root(&mut self, tree: &Tree) {
        let object = match self.library.document(tree) {
            Value::Object(object) if object.ty.is_visual() => object,
            other => Arc::new(gallery::of(&other, self.theme())),
        };
        self.set_root(object);
    }

    fn catch_up(&mut self) {
        self.settle();
        self.restage();
        self.refresh();
    }

    /// Brings values, layout and picture up to date.
    pub(crate) fn refresh(&mut self) {
        for _ in 0..LAYOUT_ROUNDS {
            self.settle();
            self.lay_out();
            if self.follow_state_triggers() {
                continue;
            }
            if self.queue.is_empty() && !self[self.root()].layout.needs_measure {
                break;
            }
        }
        self.repaint();
        self.revision += 1;
    }

    pub fn environment(&self) -> &Environment {
        &self.library.environment
    }

    pub fn dialect(&self) -> Dialect {
        self.library.dialect
    }

    /// Whether its controls have a light and a dark look, as Fluent's do.
    pub fn follows_theme(&self) -> bool {
        self.library.is_fluent
    }

    pub(crate) fn theme(&self) -> Theme {
        self.library.environment.theme
    }

    /// Goes up whenever anything may have changed.
    pub fn revision(&self) -> u64 {
        self.revision
    }

    /// For a file with no visual root, a made-up gallery of its resources.
    pub fn root(&self) -> VisualId {
        self.root.expect("loading sets a root")
    }

    pub fn size(&self) -> Size {
        self[self.root()].size()
    }

    /// In the root's coordinates. Groups that did not change keep their addresses.
    pub fn display_list(&self) -> &Arc<Group> {
        &self.picture
    }

    /// Tries the layout at another size without editing the document.
    pub fn set_size(&mut self, size: Option<Size>) {
        if std::mem::replace(&mut self.size_override, size) != size {
            self.enqueue(self.root());
            self.refresh();
        }
    }

    /// The width and height to impose on the root, where its own are missing or overridden.
    fn imposed_size(&self, root: &impl Properties, object: &Object) -> [Option<f64>; 2] {
        if let Some(size) = self.size_override {
            return [Some(size.width), Some(size.height)];
        }
        let side = |own, design, fitted: &str, default| {
            let fits_content = root.word(p::SizeToContent).contains(fitted);
            let design = object.object(p::Design).and_then(|design_time| design_time.length(design));
            if fits_content { Some(f64::NAN) } else { root.length(own).is_none().then(|| design.unwrap_or(default)) }
        };
        [
            side(p::Width, p::DesignWidth, "Width", DEFAULT_SIZE.width),
            side(p::Height, p::DesignHeight, "Height", DEFAULT_SIZE.height),
        ]
    }

    /// These elements keep their room, but are neither drawn nor hit.
    pub fn set_hidden(&mut self, hidden: FxHashSet<NodeId>) {
        let changed: Vec<_> =
            hidden.symmetric_difference(&self.hidden).filter_map(|&node| self.visual_of(node)).collect();
        self.hidden = hidden;
        if !changed.is_empty() {
            changed.into_iter().for_each(|id| self.invalidate_picture(id));
            self.refresh();
        }
    }

    /// Selects the tabs and opens the expanders, menus and popups that hide `node`. `None` lets them all go back.
    pub fn reveal(&mut self, node: Option<NodeId>) {
        let mut wanted = Vec::new();
        let mut inner = node.and_then(|node| self.visual_of(node));
        while let Some((child, id)) = inner.and_then(|child| Some((&self[child], self[child].owner?))) {
            let ty = self[id].ty();
            if let Some(index) = child.item_index.filter(|_| ty.is("TabControl")) {
                wanted.push((id, p::SelectedIndex, Value::Number(index.into())));
            } else if child.place.prop != p::Header {
                let opener = [p::IsExpanded, p::IsSubmenuOpen, p::IsDropDownOpen, p::IsOpen];
                let opener = opener.into_iter().find(|&prop| ty.declares(prop));
                wanted.extend(opener.map(|prop| (id, prop, Value::Bool(true))));
            }
            if [p::ContextMenu, p::ToolTip].contains(&child.place.prop) {
                wanted.push((id, p::RevealedPopup, Value::Property(child.place.prop)));
            }
            inner = Some(id);
        }
        if let Some(menu) =
            node.and_then(|node| self.visual_of(node)).filter(|&id| self[id].place.prop == p::ContextMenu)
        {
            wanted.push((menu, p::IsOpen, Value::Bool(true)));
        }
        let kept = wanted.iter().map(|&(id, prop, _)| (id, prop)).collect::<Vec<_>>();
        for (id, prop) in std::mem::replace(&mut self.revealed, kept.clone()) {
            if !kept.contains(&(id, prop)) {
                self.force(id, prop, None);
            }
        }
        wanted.into_iter().for_each(|(id, prop, value)| self.force(id, prop, Some(value)));
        if !self.queue.is_empty() {
            self.refresh();
        }
    }

    /// Imposes a value over what is written, or lifts it again. It shows after the next refresh.
    pub(crate) fn force(&mut self, id: VisualId, prop: Prop, value: Option<Value>) {
        let Some(visual) = self.visuals.get_mut(id) else { return };
        if visual.forced().iter().find(|(each, _)| *each == prop).map(|(_, old)| old) != value.as_ref() {
            let forced = &mut visual.extras.get_or_insert_default().forced;
            forced.retain(|(each, _)| *each != prop);
            forced.extend(value.map(|value| (prop, value)));
            self.enqueue(id);
        }
    }
}
