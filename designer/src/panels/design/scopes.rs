//! Entering the template or the style of the selected control, in whichever file that is written.

use xamlet_editing::{Definition, Facet, Operation, Request};
use xamlet_engine::{Focus, Origin};
use xamlet_syntax::NodeId;

use crate::Designer;
use crate::documents::OpenFile;

impl Designer {
    pub(crate) fn control_with(&self, facet: Facet) -> Option<NodeId> {
        let document = self.document()?;
        document.selected_visual().filter(|&node| document.selection().len() == 1 && document.has_facet(node, facet))
    }

    pub(crate) fn facet_origin(&self, facet: Facet) -> Option<Origin> {
        self.document()?.facet_origin(self.control_with(facet)?, facet)
    }

    pub(crate) fn restyle(&mut self, what: Facet, empty: bool) {
        self.reveal_artboard();
        self.request(
            self.control_with(what).map(|node| Request::Apply(Operation::Restyle { target: node.into(), what, empty })),
        );
    }

    pub(crate) fn edit_current(&mut self, facet: Facet) {
        self.reveal_artboard();
        match self.document().zip(self.facet_origin(facet)).map(|(document, origin)| document.definition(origin)) {
            Some(Definition::Here(node)) => {
                self.request([Request::Enter(Focus { node, on: self.control_with(facet) })])
            }
            Some(Definition::Elsewhere(path, offset)) => {
                self.open(&path);
                self.documents.prepare_active();
                let home = self.documents.active().filter(|file| {
                    OpenFile::path(file).and_then(|own| self.documents.find(own)) == self.documents.find(&path)
                });
                let node = home.and_then(|file| file.document.tree().element_at(offset)).map(|element| element.id());
                self.request(
                    node.into_iter().flat_map(|node| [Request::Leave(0), Request::Enter(Focus { node, on: None })]),
                );
            }
            Some(Definition::BuiltIn) | None => {
                self.warn("That is not written in a file of the project. Edit a copy of it")
            }
        }
    }
}
