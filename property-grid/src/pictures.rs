//! The project's pictures, and the addresses by which XAML names files.

use std::path::{Component, Path};

use egui::{Id, Rect, Ui, vec2};
use xamlet_engine::Scene;
use xamlet_syntax::{Element, Tree, edit};
use xamlet_widgets::{TreeRow, menu_heading};

use crate::action::Context;
use crate::preview::paint_picture;

/// How the XAML file at `from` refers to `file`.
pub fn address_of(scene: &Scene, from: Option<&Path>, file: &Path) -> String {
    let project =
        scene.project_folder().filter(|folder| scene.platform().markup.has_app_addresses && file.starts_with(folder));
    let base = project.or(from.and_then(Path::parent)).unwrap_or(Path::new(""));
    let shared = base.components().zip(file.components()).take_while(|(a, b)| a == b).count();
    let up = base.components().skip(shared).map(|_| "..".into());
    let down = file.components().skip(shared).map(|step| match step {
        Component::RootDir => "".into(),
        step => step.as_os_str().to_string_lossy(),
    });
    let address = up.chain(down).collect::<Vec<_>>().join("/");
    if project.is_some() { format!("ms-appx:///{address}") } else { address }
}

/// A fragment of the file `from`, with its relative addresses made right for the file `to`.
pub(crate) fn moved(scene: &Scene, mut fragment: String, from: Option<&Path>, to: Option<&Path>) -> String {
    let (Some(folder), Ok(tree)) = (from.and_then(Path::parent), Tree::parse(fragment.as_str())) else {
        return fragment;
    };
    for attribute in tree.elements().flat_map(Element::attributes).rev() {
        let address = attribute.value().replace('\\', "/");
        let is_relative = !address.starts_with(['/', '{']) && !address.contains([':', ';']);
        if matches!(attribute.name(), "Source" | "ImageSource" | "UriSource") && is_relative && from != to {
            let mut file = folder.to_owned();
            address.split('/').for_each(|step| if step == ".." { _ = file.pop() } else { file.push(step) });
            edit::set_value(attribute, &address_of(scene, to, &file)).apply(&mut fragment);
        }
    }
    fragment
}

/// Rows for a menu, each with a thumbnail. Returns the picture chosen.
pub(crate) fn picture_list<'a>(ui: &mut Ui, cx: &Context<'a>) -> Option<&'a Path> {
    ui.set_min_width(260.0);
    ui.set_max_width(260.0);
    if cx.files.pictures.is_empty() {
        menu_heading(ui, "No pictures. Use Project › Add Existing Item.");
    }
    ui.spacing_mut().item_spacing.y = 0.0;
    let mut chosen = None;
    for &path in &cx.files.pictures {
        let name = |path: &Path| path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        let row =
            TreeRow::new(&name(path)).detail(&path.parent().map(name).unwrap_or_default()).trailing(40.0).show(ui);
        let thumbnail = Rect::from_center_size(row.trailing_rect.center(), vec2(32.0, 20.0));
        if let Some(picture) = ui.is_rect_visible(thumbnail).then(|| cx.scene.picture_at(path)).flatten() {
            paint_picture(ui, Id::unique(path), thumbnail, picture);
        }
        if row.response.clicked() {
            chosen = Some(path);
            ui.close();
        }
    }
    chosen
}
