//! The picture of one visual.

use std::sync::Arc;

use kurbo::Affine;
use xamlet_render::{Group, Item};

use super::{Scene, VisualId};

impl Scene {
    /// What a visual and those inside it draw, in the root's coordinates.
    pub fn picture_in_root(&self, id: VisualId) -> Option<Arc<Group>> {
        let visual = self.get(id)?;
        let root_from_parent = visual.parent.map_or(Affine::IDENTITY, |parent| self.root_from(parent));
        Some(Group::transformed(root_from_parent, vec![Item::Group(visual.picture.clone()?)]))
    }
}
