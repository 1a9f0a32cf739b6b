//! Signs in a solution's other files that the running application has more than Xamlet can read.
//! They only ever keep something from being called an error.

use std::path::{Path, PathBuf};

use rustc_hash::{FxHashMap, FxHashSet};

use super::files::{has_extension, read_text, walk};
use super::{Files, MAX_LEVELS, Project, Solution};

#[derive(Default)]
pub(super) struct Hints {
    /// Every public property of any class.
    properties: FxHashSet<String>,
    /// Each resource key and each string in code, with its file; `None` if several have it.
    words: FxHashMap<String, Option<PathBuf>>,
    adds_resources: bool,
}

fn is_word_character(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// The property that a line of C# or VB declares.
fn property_in(line: &str) -> Option<&str> {
    if let Some((_, rest)) = line.split_once(" Property ") {
        return rest.split(|character| !is_word_character(character)).next();
    }
    let head = line.trim_start().strip_prefix("public ")?.split(['{', '=']).next()?;
    if head.contains('(') { None } else { head.split_whitespace().next_back() }
}

fn adds_resources(code: &str) -> bool {
    let signs = ["MergedDictionaries", "Resources.Add(", "Resources = ", "ThemeManager", "Resources.Source"];
    let assigns = |line: &str| {
        ["Resources[", "Resources("]
            .iter()
            .any(|index| line.split_once(index).is_some_and(|(_, rest)| rest.contains(" = ")))
    };
    signs.iter().any(|sign| code.contains(sign)) || code.lines().any(assigns)
}

impl Hints {
    fn read(files: &dyn Files, project: &Project) -> Self {
        let mut hints = Self::default();
        for path in walk(files, &project.folder, if project.is_loose { 0 } else { 12 }) {
            let is_markup = has_extension(&path, &["xaml"]);
            if !is_markup && !has_extension(&path, &["cs", "vb"]) {
                continue;
            }
            let text = read_text(files, &path).unwrap_or_default();
            if is_markup {
                let keys = text.split(":Key=").skip(1).filter_map(|rest| rest.get(1..)?.split(['"', '\'']).next());
                keys.for_each(|key| hints.note(key, &path));
            } else {
                text.lines()
                    .flat_map(|line| line.split('"').skip(1).step_by(2))
                    .for_each(|word| hints.note(word, &path));
                hints.properties.extend(text.lines().filter_map(property_in).map(str::to_owned));
                hints.adds_resources |= adds_resources(&text);
            }
        }
        hints
    }

    fn note(&mut self, word: &str, file: &Path) {
        match self.words.get_mut(word) {
            Some(first) if first.as_deref() != Some(file) => *first = None,
            Some(_) => {}
            None => _ = self.words.insert(word.to_owned(), Some(file.to_owned())),
        }
    }
}

impl Solution {
    fn any_hints(&self, test: impl Fn(&Hints) -> bool) -> bool {
        self.reachable().iter().any(|project| test(project.hints.get_or_init(|| Hints::read(&*self.files, project))))
    }

    pub fn declares_property(&self, name: &str) -> bool {
        self.any_hints(|hints| hints.properties.contains(name))
    }

    pub fn adds_resources_in_code(&self) -> bool {
        self.any_hints(|hints| hints.adds_resources)
    }

    /// Whether a file other than `here` has this as a resource key or as a string in code.
    pub fn mentions_elsewhere(&self, key: &str, here: Option<&Path>) -> bool {
        self.any_hints(|hints| hints.words.get(key).is_some_and(|file| file.is_none() || file.as_deref() != here))
    }

    pub fn has_unread_libraries(&self) -> bool {
        let shared_settings_have = |folder: &Path| {
            let names = ["Directory.Build.props", "Directory.Build.targets"].into_iter();
            let mut texts = names.filter_map(|name| read_text(&*self.files, &folder.join(name)));
            texts.any(|text| text.contains("<PackageReference"))
        };
        *self.has_unread_libraries.get_or_init(|| {
            let projects = self.reachable();
            projects.iter().filter(|project| !project.is_loose).any(|project| {
                project.names_libraries || project.folder.ancestors().take(MAX_LEVELS).any(shared_settings_have)
            })
        })
    }

    /// Whether the build may hold files that are not in the project's folder.
    pub fn may_have_more_files(&self) -> bool {
        self.is_library() || self.home.as_ref().is_none_or(|home| home.links_files)
    }

    /// Whether the code beside `document` has this word.
    pub fn code_behind_has(&self, document: &Path, word: &str) -> bool {
        let code = self.code_behind.get_or_init(|| {
            let beside = ["xaml.cs", "xaml.vb", "cs", "vb"].map(|extension| document.with_extension(extension));
            beside.iter().filter_map(|path| read_text(&*self.files, path)).collect()
        });
        code.split(|character| !is_word_character(character)).any(|each| {
            each == word || each.strip_prefix("Set") == Some(word) || each.strip_suffix("Property") == Some(word)
        })
    }
}
