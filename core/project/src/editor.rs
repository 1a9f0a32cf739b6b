use std::ffi::OsString;
use std::path::Path;
use std::process::{Command, Stdio};

use crate::FileError;

/// Opens a file in the user's code editor.
///
/// `command` is a program and its arguments, where `{file}` and `{line}` are filled in. If it is empty, Visual Studio
/// Code is tried, and then the system's program for the file. No shell is involved, so a file's name stays a name.
pub fn open_in_editor(command: &str, file: &Path, line: usize) -> Result<(), FileError> {
    let file = std::path::absolute(file).map_err(FileError::io(file))?;
    let system = match std::env::consts::OS {
        "windows" => "explorer {file}",
        "macos" => "open {file}",
        _ => "xdg-open {file}",
    };
    let candidates = if command.trim().is_empty() { vec!["code --goto {file}:{line}", system] } else { vec![command] };
    let start = |command: &&str| {
        let mut words = arguments(command, &file, line).into_iter();
        let mut process = Command::new(words.next()?);
        process.args(words).stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null()).spawn().ok()
    };
    let mut child = candidates.iter().find_map(start).ok_or_else(|| {
        FileError::Refused(format!("No code editor could be started for {}. Name one in Settings.", file.display()))
    })?;
    std::thread::spawn(move || child.wait());
    Ok(())
}

/// Splits at spaces outside double quotes, and only then fills in the file.
fn arguments(command: &str, file: &Path, line: usize) -> Vec<OsString> {
    let mut quoted = false;
    let words = command.split(|character: char| {
        quoted ^= character == '"';
        character.is_whitespace() && !quoted
    });
    let fill = |word: &str| {
        let word = word.replace('"', "").replace("{line}", &line.to_string());
        let parts: Vec<&std::ffi::OsStr> = word.split("{file}").map(AsRef::as_ref).collect();
        parts.join(file.as_os_str())
    };
    let mut arguments: Vec<OsString> = words.filter(|word| !word.is_empty()).map(fill).collect();
    if !command.contains("{file}") {
        arguments.push(file.into());
    }
    arguments
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_name_is_one_argument_whatever_it_holds() {
        let file = Path::new("/a b/\"x\"; {line}.cs");
        assert_eq!(
            arguments("\"/my apps/ed\" -g {file}:{line}", file, 7),
            ["/my apps/ed", "-g", "/a b/\"x\"; {line}.cs:7"]
        );
        assert_eq!(arguments("ed", file, 7), ["ed".as_ref(), file.as_os_str()]);
    }
}
