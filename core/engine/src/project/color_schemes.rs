//! Theme dictionaries that XamlColorSchemeGenerator writes during a build, as MahApps.Metro and Fluent.Ribbon have them.
//! `Light.Blue.xaml` is a template with the values of one base and one colour scheme filled in.

use std::path::Path;

use serde_json::Value as Json;

use super::{Files, read_text};

pub(super) const PARAMETERS_FILE: &str = "GeneratorParameters.json";

pub(crate) fn generate(files: &dyn Files, path: &Path) -> Option<String> {
    let parameters: Json = serde_json::from_str(&read_text(files, &path.with_file_name(PARAMETERS_FILE))?).ok()?;
    let (base, color) = path.file_stem()?.to_str()?.split_once('.')?;
    let scheme = |list: &str, name: &str| {
        let named = parameters[list]
            .as_array()?
            .iter()
            .find(|scheme| scheme["Name"].as_str().is_some_and(|own| own.eq_ignore_ascii_case(name)))?;
        named["Values"].as_object()
    };
    let layers = [scheme("ColorSchemes", color)?, scheme("BaseColorSchemes", base)?]
        .into_iter()
        .chain(parameters["DefaultValues"].as_object());
    let template =
        read_text(files, &path.with_file_name(Path::new(parameters["TemplateFile"].as_str()?).file_name()?))?;
    let value = |name: &str| layers.clone().find_map(|values| values.get(name)?.as_str()).unwrap_or("");
    let mut pieces = template.split("{{");
    let start = pieces.next()?.to_owned();
    Some(pieces.fold(start, |text, piece| match piece.split_once("}}") {
        Some((name, rest)) => text + value(name) + rest,
        None => text + piece,
    }))
}
