//! The project around a document: its dialect, its application, its classes and what its addresses lead to.

mod classes;
mod color_schemes;
mod declarations;
mod files;
mod hints;
mod registrations;

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use rustc_hash::FxHashMap;
use xamlet_syntax::{Element, Tree, namespaces};

use crate::Dialect;
use classes::Declared;
pub use classes::ProjectClass;
pub(crate) use classes::Resolved;
pub(crate) use color_schemes::{generate as generate_color_scheme, is_template as is_color_scheme_template};
pub use files::{Entry, Environment, Files, MemoryFiles};
use files::{file_name, locate, walk};
pub(crate) use files::{has_extension, read_text};
use hints::Hints;

const PROJECT_EXTENSIONS: [&str; 2] = ["csproj", "vbproj"];
const APPLICATION_FILES: [&str; 2] = ["App.xaml", "Application.xaml"];

/// How far above a document its project and its solution are looked for.
const MAX_LEVELS: usize = 10;

pub(crate) struct Project {
    pub folder: PathBuf,
    assembly: String,
    /// What VB puts before every namespace. Empty for C#.
    root_namespace: String,
    dialect: Option<Dialect>,
    references: Vec<PathBuf>,
    /// A folder with neither a project file nor an App.xaml, which may be anything, so it is not searched deeply.
    is_loose: bool,
    /// It refers to packages, DLLs or projects that are not there.
    names_libraries: bool,
    links_files: bool,
    is_program: bool,
    application: Option<PathBuf>,
    declared: OnceLock<Declared>,
    hints: OnceLock<Hints>,
}

impl Project {
    fn open(files: &dyn Files, folder: &Path, entries: &[Entry]) -> Self {
        let file = entries.iter().map(|entry| &entry.path).find(|path| has_extension(path, &PROJECT_EXTENSIONS));
        let text = file.and_then(|file| read_text(files, file)).unwrap_or_default();
        let tree = Tree::parse(text.as_str()).ok();
        let named = |name: &'static str| {
            tree.iter().flat_map(Tree::elements).filter(move |element| element.local_name() == name)
        };
        let stem = file.map_or(folder, |file| file).file_stem().unwrap_or_default().to_string_lossy();
        let written = |name| {
            let value = named(name).find_map(|element| Some(text[element.content_span()?].trim()));
            value.filter(|value| !value.contains('$')).unwrap_or(&stem)
        };
        let is_basic = file.is_some_and(|file| has_extension(file, &["vbproj"]));
        let references = named("ProjectReference").filter_map(|element| {
            let file = locate(files, folder, &element.attribute("Include")?.value())?;
            Some(file.parent()?.to_owned())
        });
        let references: Vec<_> = references.collect();
        let definition =
            named("ApplicationDefinition").find_map(|item| locate(files, folder, &item.attribute("Include")?.value()));
        // A shared project is built as a part of others.
        let is_shared = entries.iter().any(|entry| has_extension(&entry.path, &["shproj"]));
        let mentions = |words: &[&str]| words.iter().any(|word| text.contains(word));
        Self {
            folder: folder.to_owned(),
            assembly: written("AssemblyName").to_owned(),
            root_namespace: if is_basic { written("RootNamespace").replace([' ', '-'], "_") } else { String::new() },
            dialect: if mentions(&["<UseWinUI>true", "<UseUwp>true", "WindowsAppSDK", ">UAP<", "Microsoft.UI.Xaml"]) {
                Some(Dialect::WinUi)
            } else if mentions(&[">Silverlight<", "<SilverlightApplication>", "Microsoft.Silverlight"]) {
                Some(Dialect::Silverlight)
            } else {
                mentions(&["<UseWPF>", "<UseWpf>", "PresentationFramework"]).then_some(Dialect::Wpf)
            },
            names_libraries: is_shared
                || mentions(&["<PackageReference", "<HintPath", "packages.config"])
                || named("ProjectReference").count() > references.len(),
            references,
            links_files: is_shared || mentions(&["<Link>", " Link=", "LinkBase", "Include=\"..", ".projitems"]),
            is_program: mentions(&["Exe</OutputType>", "exe</OutputType>"]),
            application: definition
                .filter(|file| has_extension(file, &["xaml"]))
                .or_else(|| application_among(entries)),
            hints: OnceLock::new(),
            is_loose: file.is_none() && !is_shared && application_among(entries).is_none(),
            declared: OnceLock::new(),
        }
    }
}

fn application_among(entries: &[Entry]) -> Option<PathBuf> {
    let is_application =
        |entry: &&Entry| APPLICATION_FILES.iter().any(|name| name.eq_ignore_ascii_case(file_name(&entry.path)));
    entries.iter().find(is_application).map(|entry| entry.path.clone())
}

/// The document's project and the others that it reaches.
pub(crate) struct Solution {
    files: Arc<dyn Files>,
    home: Option<Arc<Project>>,
    by_folder: Mutex<FxHashMap<PathBuf, Arc<Project>>>,
    neighbours: OnceLock<Vec<PathBuf>>,
    dialect: OnceLock<Option<Dialect>>,
    has_unread_libraries: OnceLock<bool>,
    code_behind: OnceLock<String>,
}

impl Solution {
    pub fn around(environment: &Environment) -> Self {
        let files = environment.files.clone();
        let mut solution = Self {
            files,
            home: None,
            by_folder: Mutex::default(),
            neighbours: OnceLock::new(),
            dialect: OnceLock::new(),
            has_unread_libraries: OnceLock::new(),
            code_behind: OnceLock::new(),
        };
        solution.home = environment.path.as_deref().and_then(|path| solution.project_of(path));
        solution
    }

    pub fn folder(&self) -> Option<&Path> {
        Some(&self.home.as_ref()?.folder)
    }

    pub fn is_project(&self) -> bool {
        self.home.as_ref().is_some_and(|home| !home.is_loose)
    }

    /// Those of the document's own project.
    pub fn xaml_files(&self) -> Vec<PathBuf> {
        let Some(home) = &self.home else { return Vec::new() };
        let mut files = walk(&*self.files, &home.folder, if home.is_loose { 0 } else { 12 });
        files.retain(|path| has_extension(path, &["xaml"]));
        files
    }

    pub fn application(&self) -> Option<&Path> {
        self.home.as_ref()?.application.as_deref()
    }

    /// Its screens are used in applications that it knows nothing of.
    pub fn is_library(&self) -> bool {
        self.home.as_ref().is_some_and(|home| !home.is_loose && !home.is_program && home.application.is_none())
    }

    fn project_at(&self, folder: &Path) -> Arc<Project> {
        let mut known = self.by_folder.lock().unwrap_or_else(PoisonError::into_inner);
        let open = || Arc::new(Project::open(&*self.files, folder, &self.files.list(folder)));
        known.entry(folder.to_owned()).or_insert_with(open).clone()
    }

    fn project_of(&self, file: &Path) -> Option<Arc<Project>> {
        let mut folders = file.ancestors().skip(1).take(MAX_LEVELS).map(|folder| self.project_at(folder));
        let nearest = folders.next()?;
        Some(if nearest.is_loose { folders.find(|project| !project.is_loose).unwrap_or(nearest) } else { nearest })
    }

    /// The document's project, then all that it references.
    fn reachable(&self) -> Vec<Arc<Project>> {
        self.reachable_from(self.home.as_ref())
    }

    fn reachable_from(&self, start: Option<&Arc<Project>>) -> Vec<Arc<Project>> {
        let mut all: Vec<_> = start.into_iter().cloned().collect();
        let mut next = 0;
        while let Some(project) = all.get(next).cloned() {
            for folder in &project.references {
                if all.iter().all(|known| known.folder != *folder) {
                    all.push(self.project_at(folder));
                }
            }
            next += 1;
        }
        all
    }

    fn assembly(&self, name: &str) -> Option<Arc<Project>> {
        let is_it = |project: &Arc<Project>| project.assembly.eq_ignore_ascii_case(name);
        self.reachable().into_iter().find(is_it).or_else(|| {
            let folders = self.neighbours.get_or_init(|| self.neighbouring_folders());
            folders.iter().map(|folder| self.project_at(folder)).find(is_it)
        })
    }

    /// The folders of the solution's projects; with no solution file, those beside the project's own.
    fn neighbouring_folders(&self) -> Vec<PathBuf> {
        let Some(home) = self.home.as_ref().filter(|home| !home.is_loose) else { return Vec::new() };
        let has_solution =
            |folder: &&Path| self.files.list(folder).iter().any(|entry| has_extension(&entry.path, &["sln", "slnx"]));
        match home.folder.ancestors().take(MAX_LEVELS).find(has_solution) {
            Some(top) => {
                let projects =
                    walk(&*self.files, top, 3).into_iter().filter(|path| has_extension(path, &PROJECT_EXTENSIONS));
                projects.filter_map(|path| Some(path.parent()?.to_owned())).collect()
            }
            None => {
                let beside = home.folder.parent().into_iter().flat_map(|parent| self.files.list(parent));
                beside.filter(|entry| entry.is_folder).map(|entry| entry.path).collect()
            }
        }
    }

    /// The local file that an address written in `from` leads to. URLs and network shares lead nowhere.
    pub fn resolve(&self, address: &str, from: &Path) -> Option<PathBuf> {
        let address = percent_decoded(address.trim()).replace('\\', "/");
        let roots = ["pack://application:,,,", "pack://siteoforigin:,,,", "ms-appx://", "ms-resource:///files"];
        let rooted = roots.iter().find_map(|root| {
            let (head, rest) = address.split_at_checked(root.len())?;
            head.eq_ignore_ascii_case(root).then_some(rest)
        });
        let path = rooted.unwrap_or(&address);
        if path.is_empty() || path.contains(':') || path.starts_with("//") {
            return None;
        }
        let files = &*self.files;
        if let Some(marker) = path.to_ascii_lowercase().find(";component/") {
            let assembly = path[..marker].trim_start_matches('/').split(';').next()?;
            let inner = &path[marker + ";component/".len()..];
            let project = self.assembly(assembly).or_else(|| self.project_of(from))?;
            let generated = || {
                let (folder, name) = inner.rsplit_once('/')?;
                let path = locate(files, &project.folder, &format!("{folder}/{}", color_schemes::PARAMETERS_FILE))?
                    .with_file_name(name);
                color_schemes::generate(files, &path).map(|_| path)
            };
            return locate(files, &project.folder, inner).or_else(generated);
        }
        let beside =
            || if rooted.is_none() && !path.starts_with('/') { locate(files, from.parent()?, path) } else { None };
        let in_project = || {
            [self.project_of(from), self.home.clone()]
                .iter()
                .flatten()
                .find_map(|project| locate(files, &project.folder, path))
        };
        let in_library = || {
            rooted?;
            let (assembly, inner) = path.trim_start_matches('/').split_once('/')?;
            locate(files, &self.assembly(assembly)?.folder, inner)
        };
        let scaled = || {
            let (stem, extension) = path.rsplit_once('.').filter(|(stem, _)| !stem.contains(".scale-"))?;
            let root = if rooted.is_some() { "/" } else { "" };
            [100, 200, 400].iter().find_map(|scale| {
                self.resolve(&format!("{root}{}.scale-{scale}.{extension}", stem.trim_start_matches('/')), from)
            })
        };
        beside().or_else(in_project).or_else(in_library).or_else(scaled)
    }

    /// The font files that the part of a FontFamily before its `#` leads to.
    pub fn fonts(&self, location: &str, from: &Path) -> Vec<PathBuf> {
        let Some(place) = self.resolve(if location.is_empty() { "./" } else { location }, from) else {
            return Vec::new();
        };
        let inside = self.files.list(&place).into_iter().map(|entry| entry.path);
        inside.chain([place.clone()]).filter(|path| has_extension(path, &["ttf", "otf", "ttc"])).collect()
    }

    /// A file in the project's folder, if it is there.
    pub fn in_folder(&self, folder: &Path, relative: &str) -> Option<PathBuf> {
        locate(&*self.files, folder, relative)
    }

    pub fn dialect(&self, root: Element) -> Dialect {
        let of_application = || {
            let application = Tree::parse(read_text(&*self.files, self.application()?)?).ok()?;
            dialect_of_text(application.root()).filter(|dialect| *dialect != Dialect::Wpf)
        };
        let of_project = self.dialect.get_or_init(|| self.home.as_ref()?.dialect.or_else(of_application));
        of_project.or_else(|| dialect_of_text(root)).unwrap_or_default()
    }
}

fn dialect_of_text(root: Element) -> Option<Dialect> {
    let declares = |test: &dyn Fn(&str) -> bool| root.declarations().any(|(_, namespace)| test(namespace));
    let text = root.tree().text();
    let dialects_beyond_wpf = |element: Element| {
        let ty = crate::schema().find(element.name(), Dialect::Wpf)?;
        Some(ty.dialects).filter(|dialects| !dialects.contains(Dialect::Wpf))
    };
    if declares(&|namespace| namespace.starts_with("using:"))
        || text.contains("{ThemeResource ")
        || text.contains("{x:Bind")
    {
        Some(Dialect::WinUi)
    } else if declares(&|namespace| {
        namespace == namespaces::SILVERLIGHT
            || namespace.ends_with("presentation/sdk")
            || namespace.contains("assembly=System.Windows.Controls")
    }) {
        Some(Dialect::Silverlight)
    } else if declares(&|namespace| namespace.starts_with("clr-namespace:")) {
        Some(Dialect::Wpf)
    } else {
        let foreign: Vec<_> = root.self_and_descendants().take(500).filter_map(dialects_beyond_wpf).collect();
        let is_silverlight = foreign.iter().all(|dialects| dialects.contains(Dialect::Silverlight));
        foreign.first().map(|_| if is_silverlight { Dialect::Silverlight } else { Dialect::WinUi })
    }
}

fn percent_decoded(text: &str) -> String {
    let mut pieces = text.split('%');
    let mut bytes = pieces.next().unwrap_or("").as_bytes().to_vec();
    for piece in pieces {
        match piece.split_at_checked(2).and_then(|(digits, rest)| Some((u8::from_str_radix(digits, 16).ok()?, rest))) {
            Some((byte, rest)) => bytes.extend([byte].iter().chain(rest.as_bytes())),
            None => bytes.extend(b"%".iter().chain(piece.as_bytes())),
        }
    }
    String::from_utf8_lossy(&bytes).into_owned()
}
