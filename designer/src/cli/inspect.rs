//! `xamlet inspect`.

use std::collections::{BTreeMap, HashMap};

use kurbo::{Affine, Point};
use serde::Serialize;
use xamlet_engine::{Diagnostic, Family, PropertyPath, Scene, Value};
use xamlet_syntax::Tree;

use super::scene::SceneOptions;
use super::{Outcome, Refused, print};

#[derive(clap::Args)]
pub(super) struct Inspect {
    #[command(flatten)]
    scene: SceneOptions,
    /// The effective value of a property path on a named object; repeatable
    #[arg(long, value_name = "NAME.PATH")]
    value: Vec<String>,
}

#[derive(Serialize)]
struct Report<'s> {
    dialect: String,
    elements: Vec<ElementReport<'s>>,
    values: BTreeMap<&'s str, serde_json::Value>,
    diagnostics: Vec<DiagnosticReport>,
}

#[derive(Serialize)]
struct ElementReport<'s> {
    #[serde(rename = "type")]
    ty: &'s str,
    name: Option<&'s str>,
    line: usize,
    column: usize,
    parent: Option<usize>,
    x: f64,
    y: f64,
    width: f64,
    height: f64,
    placeholder: bool,
}

#[derive(Serialize)]
pub(super) struct DiagnosticReport {
    pub severity: String,
    pub line: usize,
    pub column: usize,
    pub message: String,
}

impl From<Diagnostic> for DiagnosticReport {
    fn from(Diagnostic { severity, position, message, .. }: Diagnostic) -> Self {
        Self { severity: severity.to_string(), line: position.line, column: position.column, message }
    }
}

/// Without the dust of binary arithmetic.
fn tidy(number: f64) -> f64 {
    if number.is_finite() { (number * 1e6).round() / 1e6 + 0.0 } else { 0.0 }
}

fn elements<'s>(tree: &'s Tree, scene: &'s Scene) -> Vec<ElementReport<'s>> {
    let (mut reports, mut indices) = (Vec::new(), HashMap::new());
    // The root's own transforms move the root and all in it alike.
    let placed = scene.root_from(scene.root());
    let unplaced = if placed.determinant() == 0.0 { Affine::IDENTITY } else { placed.inverse() };
    for element in tree.elements() {
        let Some(id) = scene.visual_of(element.id()).filter(|&id| scene[id].ty().family == Family::Element) else {
            continue;
        };
        let (visual, position, corner) = (&scene[id], element.position(), unplaced * scene.root_from(id) * Point::ZERO);
        reports.push(ElementReport {
            ty: element.local_name(),
            name: visual.name().or_else(|| Some(element.name_attribute()?.raw_value())),
            line: position.line,
            column: position.column,
            parent: element.self_and_ancestors().find_map(|outer| indices.get(&outer.id()).copied()),
            x: tidy(corner.x),
            y: tidy(corner.y),
            width: tidy(visual.size().width),
            height: tidy(visual.size().height),
            placeholder: scene.is_stand_in(id),
        });
        indices.insert(element.id(), reports.len() - 1);
    }
    reports
}

fn value(scene: &Scene, asked: &str) -> Outcome<serde_json::Value> {
    let (name, path) = asked.split_once('.').ok_or_else(|| Refused(format!("--value {asked}: expected NAME.PATH")))?;
    Ok(match scene.named_value(name, &PropertyPath::parse(path)?) {
        None => {
            eprintln!("xamlet: {asked} leads to nothing");
            serde_json::Value::Null
        }
        Some(Value::Null) => serde_json::Value::Null,
        Some(Value::Number(number)) if number.is_finite() => tidy(number).into(),
        Some(Value::Visual(id)) => scene[id].ty().name.into(),
        Some(other) => other.to_xaml().unwrap_or_else(|| other.display_text()).into(),
    })
}

impl Inspect {
    pub fn run(self) -> Outcome {
        let (tree, scene) = self.scene.load()?;
        let values =
            self.value.iter().map(|asked| Ok((asked.as_str(), value(&scene, asked)?))).collect::<Outcome<_>>()?;
        let diagnostics = scene.diagnostics(&tree).into_iter().map(Into::into).collect();
        print(&serde_json::to_string_pretty(&Report {
            dialect: scene.dialect().to_string(),
            elements: elements(&tree, &scene),
            values,
            diagnostics,
        })?)
    }
}
