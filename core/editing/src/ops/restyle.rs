//! Giving a control a template or a style of its own: a copy of the one that it has, or an empty one.

use rustc_hash::FxHashSet;
use xamlet_engine::{Focus, Key, Origin};
use xamlet_syntax::{Element, NodeId, Tree};

use super::names::free_name;
use super::portability::fitted;
use super::resources::{dictionary_of, key_of, unkeyed};
use crate::references::{self, Reference};
use crate::{Facet, Outcome, Refusal, Transaction, markup, refuse};

/// A copy, after the resources that it needs and that cannot be reached from its new place, each with its key.
#[derive(Default)]
struct Copied {
    needs: Vec<(String, String)>,
    fragment: String,
    keys: FxHashSet<String>,
}

impl Transaction<'_> {
    pub(crate) fn restyle(&mut self, node: NodeId, facet: Facet, is_empty: bool) -> Outcome {
        let document = self.refresh();
        let (Some(ty), true) = (document.type_of(node), document.has_facet(node, facet)) else {
            refuse!("{} has no {} to edit", markup::label(self.element(node)?), facet.property());
        };
        let copied = match document.facet_origin(node, facet) {
            Some(origin) if !is_empty => self.copy_definition(origin, node)?,
            _ if is_empty || facet != Facet::Template => {
                Copied { fragment: self.blank(node, facet)?, ..Copied::default() }
            }
            _ => refuse!(
                "The template of {} is in compiled code, so there is none to copy. Create an empty one",
                ty.name
            ),
        };
        let defines_one = |outer: &Element| {
            dictionary_of(*outer).is_some_and(|own| {
                own.object_children().filter_map(key_of).any(|key| copied.keys.contains(&*key.value()))
            })
        };
        let owner = self.element(node)?.self_and_ancestors().find(defines_one).unwrap_or(self.tree().root()).id();
        for (key, fragment) in &copied.needs {
            self.add_resource(owner, key, fragment, Some(node))?;
        }
        let at = self.refresh().scene().visual_of(node).unwrap_or(self.document.scene().root());
        let mut taken: FxHashSet<String> =
            self.tree().elements().filter_map(key_of).map(|key| key.value().into_owned()).collect();
        taken.extend(self.document.scene().resources_in_scope(at).iter().map(|resource| resource.key.to_string()));
        let key = free_name(&format!("{}{}", ty.name, facet.property()), &taken);
        let written = self.add_resource(owner, &key, &copied.fragment, Some(node))?;
        let former_size = self.document.frame(node).map(|frame| frame.size);
        self.use_resource(node, facet.property(), &key)?;
        self.document.enter(Focus { node: written, on: Some(node) })?;
        let root = self.document.scope_root().id();
        let size = self.document.frame(root).map(|frame| frame.size);
        let sizes = if is_empty && facet == Facet::Template { size.zip(former_size) } else { None };
        // An empty template would leave nothing to draw in.
        for (now, former, least) in sizes
            .into_iter()
            .flat_map(|(now, former)| [(now.width, former.width, "MinWidth"), (now.height, former.height, "MinHeight")])
        {
            if now == 0.0 && former > 0.0 {
                self.set_base(root, least, &markup::number(former.round()))?;
            }
        }
        Ok(())
    }

    fn blank(&self, node: NodeId, facet: Facet) -> Outcome<String> {
        let element = self.element(node)?;
        let name = match markup::attribute(element, "TargetType") {
            Some(target) if element.local_name() == "Style" => target,
            _ => element.name().into(),
        };
        let target = [("TargetType", name.as_str())];
        Ok(match facet {
            Facet::Template => markup::nest("ControlTemplate", &target, &["<Grid />"]),
            Facet::ItemsPanel => markup::nest("ItemsPanelTemplate", &[], &["<StackPanel />"]),
            Facet::ItemTemplate => {
                let binding = markup::attribute(element, "DisplayMemberPath")
                    .map_or("{Binding}".into(), |path| format!("{{Binding {path}}}"));
                markup::nest(
                    "DataTemplate",
                    &[],
                    &[markup::nest("Grid", &[], &[markup::tag("TextBlock", &[("Text", &binding)])])],
                )
            }
            Facet::Style => markup::tag("Style", &target),
        })
    }

    fn copy_definition(&self, origin: Origin, node: NodeId) -> Outcome<Copied> {
        let scene = self.document.scene();
        let other: Option<Tree> = origin.in_main().is_none().then(|| scene.tree_of(origin.file)).flatten();
        let tree = if origin.in_main().is_some() { Some(self.tree()) } else { other.as_ref() };
        let original = tree
            .and_then(|tree| tree.get(origin.node))
            .ok_or_else(|| Refusal("The file that defines it cannot be read".into()))?;
        let at = scene.visual_of(node).unwrap_or(scene.root());
        let is_the_themes = origin.file.is_theme() && self.document.platform().markup.is_reflected;
        if is_the_themes
            && let Some(likeness) = markup::attribute(original, "TargetType")
            && scene[at].ty().self_and_wpf_bases().all(|base| base.name != likeness)
        {
            refuse!(
                "Xamlet draws this control as a {likeness}, which it is not, so a copy would not load. Create an empty one"
            );
        }
        // WPF shows its pages in a part that Xamlet's template lacks.
        if is_the_themes && markup::attribute(original, "TargetType").is_some_and(|viewer| viewer == "DocumentViewer") {
            refuse!(
                "Xamlet draws a DocumentViewer without pages, so a copy would not show its document. Create an empty one"
            );
        }
        let mut copied = Copied { fragment: self.carried(original, origin)?, ..Copied::default() };
        let (mut pending, mut needed) = (vec![original], Vec::new());
        while let Some(user) = pending.pop() {
            let keys = references::within(user).filter(Reference::is_to_resource).map(|it| it.name().to_owned());
            for key in keys.filter(|key| copied.keys.insert(key.clone())) {
                // The keys in Xamlet's themes are its own, so the platform would not find them.
                let is_reachable = scene
                    .find_resource(&Key::name(&key), at)
                    .is_some_and(|found| !found.origin.file.is_theme() || !origin.file.is_theme());
                let has_key = |each: &Element| key_of(*each).is_some_and(|own| own.value() == key);
                let definition =
                    user.tree().elements().find(has_key).filter(|found| !is_reachable && !user.contains(*found));
                pending.extend(definition);
                needed.extend(definition.map(|definition| (key, definition)));
            }
        }
        needed.sort_by_key(|(_, definition)| definition.span().start);
        for (key, definition) in needed {
            copied.needs.push((key, self.carried(definition, origin)?));
        }
        Ok(copied)
    }

    /// An element of the file that `origin` is in, as a fragment that means the same here.
    fn carried(&self, element: Element, origin: Origin) -> Outcome<String> {
        let (scene, dialect, mut fragment) = (self.document.scene(), self.document.dialect(), unkeyed(element));
        if origin.file.is_theme() {
            return fitted(&fragment, dialect).or_else(|lacking| refuse!("Xamlet draws this control with {lacking}, which {dialect} lacks, so a copy would not load. Create an empty one"));
        }
        let has_clr_namespaces = dialect.platform().markup.code_namespaces == xamlet_engine::CodeNamespaces::Clr;
        let path = if has_clr_namespaces && origin.in_main().is_none() { scene.file_path(origin.file) } else { None };
        for class in scene
            .project_controls()
            .iter()
            .filter(|class| path.is_some_and(|path| path.starts_with(&class.project_folder)))
        {
            if let Some(assembly) = &class.assembly {
                let namespace = format!("\"clr-namespace:{}", class.namespace);
                fragment = fragment.replace(&format!("{namespace}\""), &format!("{namespace};assembly={assembly}\""));
            }
        }
        Ok(fragment)
    }
}
