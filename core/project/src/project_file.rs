use std::fs;
use std::path::{Path, PathBuf};

use xamlet_syntax::edit::{self, escape_attribute, escape_text};
use xamlet_syntax::{Element, Tree};

use crate::{FileError, FileKind, TextFile};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CodeLanguage {
    CSharp,
    VisualBasic,
}

impl CodeLanguage {
    pub fn extension(self) -> &'static str {
        match self {
            Self::CSharp => "cs",
            Self::VisualBasic => "vb",
        }
    }
}

/// The framework that a project builds against, which decides the namespaces in its code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Platform {
    Wpf,
    Silverlight,
    Uwp,
    WinUi,
}

/// A .csproj or .vbproj file.
pub struct ProjectFile {
    file: TextFile,
    tree: Tree,
}

/// The project file in the nearest folder at or above `path`.
pub(crate) fn nearest(path: &Path) -> Option<PathBuf> {
    path.ancestors().find_map(|folder| {
        let files = fs::read_dir(folder).ok()?.flatten().map(|entry| entry.path());
        files.filter(|file| FileKind::of(file) == Some(FileKind::Project)).min()
    })
}

impl ProjectFile {
    /// The project that a file or folder belongs to.
    pub fn of(path: &Path) -> Result<Option<Self>, FileError> {
        let Some(path) = nearest(path) else { return Ok(None) };
        let file = TextFile::read(&path)?;
        Ok(Some(Self { tree: Tree::parse(file.text()).map_err(FileError::text(&path))?, file }))
    }

    pub fn folder(&self) -> &Path {
        self.file.path().parent().unwrap_or(Path::new(""))
    }

    pub fn language(&self) -> CodeLanguage {
        let is_basic = self.file.path().extension().is_some_and(|extension| extension.eq_ignore_ascii_case("vbproj"));
        if is_basic { CodeLanguage::VisualBasic } else { CodeLanguage::CSharp }
    }

    pub fn platform(&self) -> Platform {
        let is_set = |name| self.property(name).is_some_and(|value| value.eq_ignore_ascii_case("true"));
        if is_set("UseWinUI") {
            Platform::WinUi
        } else if is_set("UseUwp") || self.property("TargetPlatformIdentifier") == Some("UAP") {
            Platform::Uwp
        } else if self.property("SilverlightVersion").or(self.property("SilverlightApplication")).is_some() {
            Platform::Silverlight
        } else {
            Platform::Wpf
        }
    }

    pub(crate) fn newline(&self) -> xamlet_syntax::Newline {
        xamlet_syntax::Newline::of(self.file.text())
    }

    pub fn root_namespace(&self) -> String {
        let stem = self.file.path().file_stem().unwrap_or_default().to_string_lossy();
        self.property("RootNamespace").filter(|name| !name.contains('$')).unwrap_or(&stem).to_owned()
    }

    fn property(&self, name: &str) -> Option<&str> {
        let element = self.tree.elements().find(|element| element.local_name() == name)?;
        Some(self.tree.text()[element.content_span()?].trim())
    }

    /// An SDK-style project finds its XAML and code by itself.
    fn finds_own_items(&self) -> bool {
        let root = self.tree.root();
        let has_sdk = root.attribute("Sdk").is_some() || root.children().any(|child| child.local_name() == "Sdk");
        has_sdk && self.property("EnableDefaultItems") != Some("false")
    }

    /// Lists `path` in the project file if the build would otherwise miss it.
    pub fn include(&mut self, path: &Path) -> Result<(), FileError> {
        let Ok(relative) = path.strip_prefix(self.folder()) else { return Ok(()) };
        let relative = relative.to_string_lossy().replace('/', "\\");
        let name = relative.rsplit('\\').next().unwrap_or_default();
        let embeds_pictures = matches!(self.platform(), Platform::Wpf | Platform::Silverlight);
        let (item, details) = match FileKind::of(path) {
            Some(FileKind::Picture | FileKind::Font) if embeds_pictures => ("Resource", String::new()),
            _ if self.finds_own_items() => return Ok(()),
            Some(FileKind::Xaml) => {
                ("Page", "\t<SubType>Designer</SubType>\n\t<Generator>MSBuild:Compile</Generator>\n".into())
            }
            Some(FileKind::Code) => {
                let owner = name.rsplit_once('.').map(|(owner, _)| owner).filter(|owner| owner.ends_with(".xaml"));
                (
                    "Compile",
                    owner
                        .map(|owner| format!("\t<DependentUpon>{}</DependentUpon>\n", escape_text(owner)))
                        .unwrap_or_default(),
                )
            }
            _ => ("Content", String::new()),
        };
        let include = escape_for_msbuild(&relative);
        let listed = |element: Element| element.attribute("Include").map(|found| found.value().replace('/', "\\"));
        let covers = |pattern: String| covers(&pattern.to_lowercase(), &include.to_lowercase());
        if self.tree.elements().filter_map(listed).any(covers) {
            return Ok(());
        }
        let start = format!("<{item} Include=\"{}\"", escape_attribute(&include));
        let fragment = if details.is_empty() { format!("{start} />") } else { format!("{start}>\n{details}</{item}>") };
        let root = self.tree.root();
        let is_plain = |group: &Element| group.local_name() == "ItemGroup" && group.attribute("Condition").is_none();
        let sibling =
            root.children().filter(is_plain).flat_map(Element::children).filter(|other| other.local_name() == item);
        let group = format!("<ItemGroup>\n\t{}\n</ItemGroup>", fragment.replace('\n', "\n\t"));
        let change = match (sibling.last(), root.children().filter(is_plain).last()) {
            (Some(sibling), _) => edit::insert_after(sibling, &fragment),
            (None, Some(last_group)) => edit::insert_after(last_group, &group),
            (None, None) => edit::insert_child(root, None, &group),
        };
        let mut text = self.tree.text().to_owned();
        change.apply(&mut text);
        self.tree.update(&text).map_err(FileError::text(self.file.path()))?;
        self.file.save(&text)
    }
}

/// Whether an `Include`, perhaps with wildcards, takes in `path`.
fn covers(pattern: &str, path: &str) -> bool {
    let expression = regex::escape(pattern).replace(r"\*\*\\", ".*").replace(r"\*\*", ".*").replace(r"\*", r"[^\\]*");
    pattern == path
        || (pattern.contains('*') && regex::Regex::new(&format!("^{expression}$")).is_ok_and(|it| it.is_match(path)))
}

/// MSBuild would read these characters as lists, variables and wildcards.
fn escape_for_msbuild(path: &str) -> String {
    let escape = |c: char| if "%$@;'*?".contains(c) { format!("%{:02X}", u32::from(c)) } else { c.to_string() };
    path.chars().map(escape).collect()
}
