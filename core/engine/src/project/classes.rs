//! The classes that a project declares, read from its C#, VB and XAML text without compiling any of it.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::files::{has_extension, read_text, walk};
use super::registrations::{Registration, content_property, registrations};
use super::{Project, Solution};
use crate::{Dialect, Family, Type, TypeRef, schema};

/// Longer chains of base classes are taken for cycles.
const MAX_BASES: usize = 24;

#[derive(Clone, Debug, Default)]
pub(super) struct Class {
    namespace: String,
    base: Option<String>,
    xaml: Option<PathBuf>,
    content: Option<String>,
    properties: Vec<Registration>,
}

/// A class of the project or of one that it references.
#[derive(Clone, Debug)]
pub struct ProjectClass {
    pub ty: TypeRef,
    /// As in C#: `Shop.Controls`.
    pub namespace: String,
    /// `None` for the document's own project.
    pub assembly: Option<String>,
    /// The file that has it as its `x:Class`.
    pub xaml: Option<PathBuf>,
    pub project_folder: PathBuf,
    /// The property that it declares to take its content.
    pub(crate) content: Option<String>,
    pub(crate) properties: Vec<Registration>,
}

fn identifier(text: &str) -> &str {
    let text = text.trim_start();
    &text
        [..text.find(|character: char| !character.is_alphanumeric() && !"_.".contains(character)).unwrap_or(text.len())]
}

fn last_segment(name: &str) -> &str {
    name.rsplit(['.', ':']).next().unwrap_or(name)
}

fn is_interface(name: &str) -> bool {
    name.strip_prefix('I').is_some_and(|rest| rest.starts_with(char::is_uppercase))
}

/// What follows each use of a keyword outside a line comment.
fn after_keyword<'t>(text: &'t str, keyword: &'t str) -> impl Iterator<Item = &'t str> {
    text.match_indices(keyword).filter_map(move |(start, _)| {
        let line = &text[text[..start].rfind('\n').map_or(0, |newline| newline + 1)..start];
        // A declaration may follow a brace or an attribute on its line.
        let is_code = !line.contains(['/', '\'', '*']) && line.matches('"').count().is_multiple_of(2);
        let line = line.rsplit(['{', '}', ';', ']']).next().filter(|_| is_code).unwrap_or(line);
        let is_declaration = line.chars().all(|character| character.is_ascii_alphabetic() || character.is_whitespace());
        (is_declaration && !line.ends_with(char::is_alphabetic) && line.trim() != "End")
            .then(|| &text[start + keyword.len()..])
    })
}

fn declared_in_code(text: &str, is_basic: bool) -> Vec<(String, Class)> {
    let (namespace_word, class_word) = if is_basic { ("Namespace ", "Class ") } else { ("namespace ", "class ") };
    let namespace = after_keyword(text, namespace_word).next().map_or("", identifier);
    let mut starts: Vec<_> = after_keyword(text, class_word).map(|rest| text.len() - rest.len()).collect();
    starts.push(text.len());
    let classes = starts.windows(2).enumerate().map(|(index, bounds)| {
        let rest = &text[bounds[0]..bounds[1]];
        let content = content_property(&text[index.checked_sub(1).map_or(0, |before| starts[before])..bounds[0]]);
        let properties = registrations(rest);
        let name = identifier(rest);
        let rest = rest.trim_start()[name.len()..].trim_start();
        let rest =
            rest.strip_prefix('<').and_then(|rest| rest.split_once('>')).map_or(rest, |(_, rest)| rest.trim_start());
        let base =
            rest.strip_prefix(if is_basic { "Inherits " } else { ":" }).map(|rest| last_segment(identifier(rest)));
        let base = base.filter(|base| !base.is_empty() && !is_interface(base)).map(str::to_owned);
        (name.to_owned(), Class { namespace: namespace.to_owned(), base, xaml: None, content, properties })
    });
    classes.collect()
}

fn declared_in_xaml(text: &str, path: &Path) -> Option<(String, Class)> {
    let (before, after) = text.split_once(":Class=")?;
    let full_name = identifier(after.get(1..)?);
    let (namespace, name) = full_name.rsplit_once('.').unwrap_or(("", full_name));
    let base = last_segment(before.rsplit_once('<')?.1.split_whitespace().next()?).to_owned();
    Some((
        name.to_owned(),
        Class { namespace: namespace.to_owned(), base: Some(base), xaml: Some(path.to_owned()), ..Class::default() },
    ))
}

/// A base class from a library, such as `ChromeWindow`, is most likely the control that its name ends with.
fn base_by_name(name: &str, dialect: Dialect) -> TypeRef {
    let stem = name.trim_end_matches("Ex").trim_end_matches("Base");
    let mut endings = stem.char_indices().filter_map(|(start, _)| schema().find(&stem[start..], dialect));
    let control = endings.find(|ty| ty.is("Control") && ty.name != "Control");
    control.map_or_else(|| Type::unknown(name), |control| Type::custom("", name, control))
}

impl Solution {
    fn classes<'p>(&self, project: &'p Project) -> &'p FxHashMap<String, Vec<Class>> {
        project.classes.get_or_init(|| {
            let mut classes: FxHashMap<String, Vec<Class>> = FxHashMap::default();
            let paths = walk(&*self.files, &project.folder, if project.is_loose { 0 } else { 12 });
            for path in paths.iter().filter(|path| has_extension(path, &["cs", "vb", "xaml"])) {
                let text = read_text(&*self.files, path).unwrap_or_default();
                let declared = match has_extension(path, &["xaml"]) {
                    true => declared_in_xaml(&text, path).into_iter().collect(),
                    false => declared_in_code(&text, has_extension(path, &["vb"])),
                };
                for (name, class) in declared {
                    let namesakes = classes.entry(name).or_default();
                    match namesakes.iter_mut().find(|other| other.namespace == class.namespace) {
                        Some(part) => {
                            (part.base, part.xaml) = (part.base.take().or(class.base), part.xaml.take().or(class.xaml));
                            part.content = part.content.take().or(class.content);
                            part.properties.extend(class.properties);
                        }
                        None => namesakes.push(class),
                    }
                }
            }
            classes
        })
    }

    /// The class of this name, preferring the namespace given. `assembly` may name a project that is not referenced.
    pub(crate) fn class(
        &self,
        namespace: &str,
        assembly: Option<&str>,
        name: &str,
        dialect: Dialect,
    ) -> Option<ProjectClass> {
        let mut projects = self.reachable();
        projects.extend(assembly.and_then(|assembly| self.assembly(assembly)));
        self.class_among(&projects, namespace, name, dialect, 0)
    }

    fn class_among(
        &self,
        projects: &[Arc<Project>],
        namespace: &str,
        name: &str,
        dialect: Dialect,
        depth: usize,
    ) -> Option<ProjectClass> {
        let candidates = projects.iter().enumerate().flat_map(|(index, project)| {
            self.classes(project).get(name).into_iter().flatten().map(move |class| (index, class))
        });
        let (index, class) =
            candidates.min_by_key(|(_, class)| (class.namespace != namespace, class.xaml.is_none()))?;
        let base = match class.base.as_deref().filter(|_| depth < MAX_BASES) {
            None => schema().builtin("Object"),
            Some(base) => {
                let own =
                    || self.class_among(projects, &class.namespace, base, dialect, depth + 1).filter(|_| base != name);
                let platform = schema().find(base, dialect);
                platform
                    .filter(|ty| ty.dialects.contains(dialect))
                    .or_else(|| Some(own()?.ty))
                    .or(platform)
                    .unwrap_or_else(|| base_by_name(base, dialect))
            }
        };
        Some(ProjectClass {
            ty: Type::custom(&class.namespace, name, base),
            namespace: class.namespace.clone(),
            assembly: (index > 0).then(|| projects[index].assembly.clone()),
            xaml: class.xaml.clone(),
            content: class.content.clone(),
            properties: class.properties.clone(),
            project_folder: projects[index].folder.clone(),
        })
    }

    pub(crate) fn controls(&self, dialect: Dialect) -> Vec<ProjectClass> {
        let projects = self.reachable();
        let declared = projects.iter().flat_map(|project| self.classes(project));
        let each = declared.flat_map(|(name, namesakes)| namesakes.iter().map(move |class| (name, class)));
        let classes = each.filter_map(|(name, class)| self.class_among(&projects, &class.namespace, name, dialect, 0));
        let is_control = |class: &ProjectClass| {
            let is_screen = class.ty.is("Window") || class.ty.is("Page");
            class.ty.family == Family::Element && !is_screen && (!class.ty.is_unknown() || class.xaml.is_some())
        };
        let mut controls: Vec<_> = classes.filter(is_control).collect();
        controls.sort_by(|a, b| (a.ty.name, &a.namespace).cmp(&(b.ty.name, &b.namespace)));
        controls
    }
}
