//! What a name in a namespace stands for: a class of the solution, a type of the platform, or a guess.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashMap;
use xamlet_syntax::namespaces;

use super::declarations::{self, Base, Class, qualified};
use super::files::{has_extension, read_text, walk};
use super::registrations::Registration;
use super::{Files, Project, Solution};
use crate::{Dialect, Family, Type, TypeRef, schema};

/// Longer chains of base classes are taken for cycles.
const MAX_BASES: usize = 24;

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
    /// Its base, if that is a class of the solution too.
    pub(crate) base: Option<Arc<ProjectClass>>,
}

pub(crate) enum Resolved {
    Class(Arc<ProjectClass>),
    Other(TypeRef),
}

/// What the files of one project declare.
#[derive(Default)]
pub(super) struct Declared {
    by_name: FxHashMap<String, Vec<Class>>,
    /// Each URL of an `XmlnsDefinition`, with the namespace that it stands for.
    mappings: Vec<[String; 2]>,
}

impl Declared {
    fn read(files: &dyn Files, project: &Project) -> Self {
        let mut declared = Self::default();
        let mut paths = walk(files, &project.folder, if project.is_loose { 0 } else { 12 });
        paths.retain(|path| has_extension(path, &["cs", "vb", "xaml"]));
        for path in &paths {
            let text = read_text(files, path).unwrap_or_default();
            if has_extension(path, &["xaml"]) {
                declared.add(declarations::in_xaml(&text, path, &project.root_namespace));
                continue;
            }
            let is_basic = has_extension(path, &["vb"]);
            if is_basic {
                declared.add(declarations::in_basic(&text, &project.root_namespace));
            } else {
                declared.add(declarations::in_csharp(&text));
            }
            declared.mappings.extend(declarations::xmlns_definitions(&text, is_basic));
        }
        let mut texts = FxHashMap::default();
        for argument in declared.mappings.iter_mut().flatten() {
            let text = texts.entry(argument.clone()).or_insert_with(|| text_of_argument(argument, files, &paths));
            argument.clone_from(text);
        }
        declared
    }

    /// The parts of a partial class become one.
    fn add(&mut self, classes: impl IntoIterator<Item = Class>) {
        for class in classes {
            let namesakes = self.by_name.entry(class.name.clone()).or_default();
            let Some(part) = namesakes.iter_mut().find(|other| other.namespace == class.namespace) else {
                namesakes.push(class);
                continue;
            };
            // XAML says which namespace its root is from, and code may not.
            if class.xaml.is_some() || part.base.is_none() {
                part.base = class.base;
            }
            part.xaml = part.xaml.take().or(class.xaml);
            part.content = part.content.take().or(class.content);
            part.properties.extend(class.properties);
        }
    }

    fn named(&self, name: &str) -> &[Class] {
        self.by_name.get(name).map_or(&[], Vec::as_slice)
    }
}

/// What a literal or the name of a constant stands for.
fn text_of_argument(argument: &str, files: &dyn Files, paths: &[PathBuf]) -> String {
    if let Some(literal) = argument.split('"').nth(1) {
        return literal.to_owned();
    }
    let name = argument.rsplit('.').next().unwrap_or(argument);
    let value = |path: &PathBuf| Some(declarations::constant(&read_text(files, path)?, name)?.to_owned());
    paths.iter().find_map(value).unwrap_or_default()
}

/// The namespace and the assembly that a `clr-namespace:` or `using:` names.
fn code_namespace(xmlns: &str) -> Option<(&str, Option<&str>)> {
    let rest = xmlns.strip_prefix("clr-namespace:").or_else(|| xmlns.strip_prefix("using:"))?;
    let (namespace, rest) = rest.split_once(';').unwrap_or((rest, ""));
    let assembly = rest.split_once('=').and_then(|(_, full_name)| full_name.split(',').next()).map(str::trim);
    Some((namespace.trim(), assembly.filter(|assembly| !assembly.is_empty())))
}

/// The platform's type of this name, if it is in this namespace of code.
fn platform_type(namespace: &str, name: &str, dialect: Dialect) -> Option<TypeRef> {
    let found = schema().find(name, dialect);
    if dialect == Dialect::Wpf {
        let ty = found.or_else(|| schema().reflected(name))?;
        let home = match (ty.wpf, ty.name) {
            (Some(facts), _) => facts.namespace,
            (None, "WindowsFormsHost") => "System.Windows.Forms.Integration",
            (None, "HwndHost") => "System.Windows.Interop",
            (None, "PageFunction") => "System.Windows.Navigation",
            (None, "MarkupExtension") => "System.Windows.Markup",
            (None, _) => return None,
        };
        return (home == namespace).then_some(ty);
    }
    // The notes do not say where in these each type lives.
    let starts: &[&str] = match dialect {
        Dialect::WinUi => &["Microsoft.UI.", "Windows.UI.", "Microsoft.Windows."],
        _ => &["System.Windows", "System.ComponentModel", "Microsoft.Windows."],
    };
    let is_platform = starts.iter().any(|start| namespace.starts_with(start));
    if is_platform && !namespace.starts_with("System.Windows.Interactivity") { found } else { None }
}

/// The type for a class that Xamlet has not read.
fn library_type(namespace: &str, name: &str, dialect: Dialect) -> TypeRef {
    if namespace.starts_with("System.Windows.Forms") || namespace.starts_with("System.Collections") {
        return Type::guessed(name, schema().builtin("Object"));
    }
    // A toolkit's WrapPanel looks much like the platform's, but its EventTrigger or Setter may mean anything.
    let is_alike = |ty: &TypeRef| {
        let exists = ty.dialects.contains(dialect) || ty.dialects.contains(Dialect::Wpf);
        exists && !ty.is_abstract && (ty.is_visual() || ty.is("ResourceDictionary"))
    };
    match schema().find(name, dialect).filter(is_alike) {
        Some(namesake) => Type::guessed(name, namesake),
        None => Type::unknown(name),
    }
}

/// A base class from a library, such as `ChromeWindow`, is most likely the control that its name ends with.
fn base_by_name(name: &str, dialect: Dialect) -> TypeRef {
    let stem = name.trim_end_matches("Ex").trim_end_matches("Base");
    let mut endings = stem.char_indices().filter_map(|(start, _)| schema().find(&stem[start..], dialect));
    match endings.find(|ty| ty.is("Control") && ty.name != "Control") {
        Some(control) => Type::guessed(name, control),
        None => library_type("", name, dialect),
    }
}

/// One search for a class and its bases.
#[derive(Clone, Copy)]
struct Search<'s> {
    solution: &'s Solution,
    dialect: Dialect,
    depth: usize,
}

impl Search<'_> {
    /// The first class of this name in `projects` that passes the test.
    fn class(
        self,
        projects: &[Arc<Project>],
        name: &str,
        test: impl Fn(&Declared, &Class) -> bool,
    ) -> Option<Resolved> {
        projects.iter().find_map(|project| {
            let declared = self.solution.declared(project);
            let class = declared.named(name).iter().find(|class| test(declared, class))?;
            Some(Resolved::Class(Arc::new(self.describe(project, class))))
        })
    }

    fn describe(self, project: &Arc<Project>, class: &Class) -> ProjectClass {
        let above = Self { depth: self.depth + 1, ..self };
        let base = match &class.base {
            _ if self.depth >= MAX_BASES => Resolved::Other(schema().builtin("Object")),
            None => Resolved::Other(schema().builtin("Object")),
            Some(Base::Code { name, imports }) => above.base_in_code(project, class, name, imports),
            Some(Base::Xaml { xmlns, name }) => above
                .in_xmlns(Some(project), xmlns, name)
                .unwrap_or_else(|| Resolved::Other(base_by_name(name, self.dialect))),
        };
        let (base_type, base) = match base {
            Resolved::Class(base) => (base.ty, Some(base)),
            Resolved::Other(ty) => (ty, None),
        };
        let is_home = self.solution.folder() == Some(&project.folder);
        ProjectClass {
            ty: Type::custom(&class.namespace, &class.name, base_type),
            namespace: class.namespace.clone(),
            assembly: (!is_home).then(|| project.assembly.clone()),
            xaml: class.xaml.clone(),
            content: class.content.clone(),
            properties: class.properties.clone(),
            project_folder: project.folder.clone(),
            base,
        }
    }

    /// Looks where the compiler would: in the class's namespace, those around it, and those imported.
    fn base_in_code(self, project: &Arc<Project>, class: &Class, written: &str, imports: &[String]) -> Resolved {
        let (qualifier, name) = written.rsplit_once('.').unwrap_or(("", written));
        let projects = self.solution.reachable_from(Some(project));
        let is_another = |other: &Class| !std::ptr::eq(other, class);
        let around = class.namespace.rmatch_indices('.').map(|(end, _)| &class.namespace[..end]);
        let scopes = [class.namespace.as_str()].into_iter().chain(around).chain([""]);
        for scope in scopes.chain(imports.iter().map(String::as_str)) {
            let namespace = qualified(scope, qualifier);
            if let Some(base) =
                self.class(&projects, name, |_, other| other.namespace == namespace && is_another(other))
            {
                return base;
            }
        }
        if !qualifier.is_empty() {
            let in_import = |import: &String| platform_type(&qualified(import, qualifier), name, self.dialect);
            let platform = platform_type(qualifier, name, self.dialect).or_else(|| imports.iter().find_map(in_import));
            return Resolved::Other(platform.unwrap_or_else(|| base_by_name(name, self.dialect)));
        }
        if let Some(platform) = schema().find(name, self.dialect).filter(|ty| ty.dialects.contains(self.dialect)) {
            return Resolved::Other(platform);
        }
        // A whole project's imports are written elsewhere.
        let anywhere = self.class(&projects, name, |_, other| is_another(other));
        anywhere.unwrap_or_else(|| Resolved::Other(base_by_name(name, self.dialect)))
    }

    /// `None` for a library's type. `writer` is the project whose XAML has the name.
    fn in_xmlns(self, writer: Option<&Arc<Project>>, xmlns: &str, name: &str) -> Option<Resolved> {
        let Some((namespace, assembly)) = code_namespace(xmlns) else { return self.at_url(writer, xmlns, name) };
        let platform = platform_type(namespace, name, self.dialect).map(Resolved::Other);
        let projects = match assembly {
            Some(_) if platform.is_some() => return platform,
            Some(assembly) => self.solution.assembly(assembly).into_iter().collect(),
            None if xmlns.starts_with("using:") => self.solution.reachable_from(writer),
            None => writer.into_iter().cloned().collect(),
        };
        self.class(&projects, name, |_, class| class.namespace == namespace).or(platform)
    }

    fn at_url(self, writer: Option<&Arc<Project>>, url: &str, name: &str) -> Option<Resolved> {
        // Silverlight's SDK and toolkit have their URLs under the platform's.
        let is_platform = [namespaces::PRESENTATION, namespaces::SILVERLIGHT, ""].contains(&url)
            || self.dialect != Dialect::Wpf && url.starts_with(namespaces::PRESENTATION);
        let platform = if is_platform { schema().find(name, self.dialect) } else { None };
        if platform.is_some_and(|ty| ty.dialects.contains(self.dialect)) {
            return platform.map(Resolved::Other);
        }
        let is_mapped = |declared: &Declared, class: &Class| {
            declared.mappings.iter().any(|[from, to]| from == url && *to == class.namespace)
        };
        self.class(&self.solution.reachable_from(writer), name, is_mapped).or(platform.map(Resolved::Other))
    }
}

impl Solution {
    fn declared<'p>(&self, project: &'p Project) -> &'p Declared {
        project.declared.get_or_init(|| Declared::read(&*self.files, project))
    }

    /// What `name` in the XML namespace `xmlns` stands for in the document's project.
    pub(crate) fn resolve_type(&self, xmlns: &str, name: &str, dialect: Dialect) -> Resolved {
        let found = Search { solution: self, dialect, depth: 0 }.in_xmlns(self.home.as_ref(), xmlns, name);
        let namespace = code_namespace(xmlns).map_or("", |(namespace, _)| namespace);
        found.unwrap_or_else(|| Resolved::Other(library_type(namespace, name, dialect)))
    }

    /// How the document would write a `clr-namespace:` that another project's `file` writes with no assembly.
    pub(crate) fn with_assembly(&self, xmlns: &str, file: &Path) -> Option<String> {
        let (namespace, None) = code_namespace(xmlns)? else { return None };
        let project = self.project_of(file)?;
        let is_other = !project.is_loose && self.folder() != Some(&project.folder);
        (is_other && xmlns.starts_with("clr-namespace:"))
            .then(|| format!("clr-namespace:{namespace};assembly={}", project.assembly))
    }

    pub(crate) fn controls(&self, dialect: Dialect) -> Vec<ProjectClass> {
        let search = Search { solution: self, dialect, depth: 0 };
        let mut controls = Vec::new();
        for project in self.reachable() {
            let classes = self.declared(&project).by_name.values().flatten();
            // No element can name a nested class.
            let outermost = classes.filter(|class| !class.name.contains('+'));
            controls.extend(outermost.map(|class| search.describe(&project, class)));
        }
        controls.retain(|class| {
            let is_screen = class.ty.is("Window") || class.ty.is("Page");
            class.ty.family == Family::Element && !is_screen && (!class.ty.is_unknown() || class.xaml.is_some())
        });
        controls.sort_by(|a, b| (a.ty.name, &a.namespace).cmp(&(b.ty.name, &b.namespace)));
        controls
    }
}
