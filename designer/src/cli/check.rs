//! `xamlet check`.

use std::path::{Path, PathBuf};

use serde::Serialize;
use xamlet_engine::{Diagnostic, Scene, Severity};
use xamlet_project::FileError;

use super::inspect::DiagnosticReport;
use super::scene::{environment, parse};
use super::{Outcome, Refused, print};

#[derive(clap::Args)]
pub(super) struct Check {
    /// XAML files, or folders, projects and solutions to search for them
    #[arg(required = true)]
    paths: Vec<PathBuf>,
    /// Print a JSON list instead of lines
    #[arg(long)]
    json: bool,
}

#[derive(Serialize)]
struct Finding {
    file: String,
    #[serde(flatten)]
    diagnostic: DiagnosticReport,
}

fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|own| extensions.iter().any(|extension| own.eq_ignore_ascii_case(extension)))
}

/// Build output, hidden folders and links to folders are passed over.
fn gather(folder: &Path, files: &mut Vec<PathBuf>) -> std::io::Result<()> {
    let mut entries = std::fs::read_dir(folder)?.collect::<Result<Vec<_>, _>>()?;
    entries.sort_by_key(std::fs::DirEntry::path);
    for entry in entries {
        let name = entry.file_name().to_string_lossy().to_lowercase();
        if !entry.file_type()?.is_dir() {
            files.extend(Some(entry.path()).filter(|path| has_extension(path, &["xaml"])));
        } else if !name.starts_with('.') && name != "bin" && name != "obj" {
            gather(&entry.path(), files)?;
        }
    }
    Ok(())
}

fn diagnostics(file: &Path) -> Result<Vec<Diagnostic>, FileError> {
    match parse(file) {
        Ok(tree) => Ok(Scene::load(&tree, environment(file)).diagnostics(&tree)),
        Err(FileError::Text { source, .. }) => Ok(vec![source.into()]),
        Err(other) => Err(other),
    }
}

impl Check {
    pub fn run(self) -> Outcome {
        let mut files = Vec::new();
        for path in &self.paths {
            let is_project = path.is_file() && has_extension(path, &["csproj", "vbproj", "sln", "slnx"]);
            let folder = if is_project {
                path.parent().filter(|parent| *parent != Path::new("")).unwrap_or(Path::new("."))
            } else {
                path
            };
            match folder.is_dir() {
                true => {
                    gather(folder, &mut files).map_err(|error| Refused(format!("{}: {error}", folder.display())))?
                }
                false => files.push(path.clone()),
            }
        }
        let (mut findings, mut has_failed) = (Vec::new(), false);
        for file in &files {
            let found = diagnostics(file).inspect_err(|error| eprintln!("xamlet: {error}"));
            has_failed |=
                found.iter().all(|found| found.iter().any(|diagnostic| diagnostic.severity == Severity::Error));
            for diagnostic in found.into_iter().flatten().map(DiagnosticReport::from) {
                let DiagnosticReport { severity, line, column, message } = &diagnostic;
                match self.json {
                    true => findings.push(Finding { file: file.display().to_string(), diagnostic }),
                    false => print(&format!("{}:{line}:{column}: {severity}: {message}", file.display()))?,
                }
            }
        }
        if self.json {
            print(&serde_json::to_string_pretty(&findings)?)?;
        }
        if has_failed { Err(Refused(String::new())) } else { Ok(()) }
    }
}
