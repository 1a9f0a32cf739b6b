use std::path::Path;

use xamlet_engine::{Value, sample_data_from};

use crate::{FileError, TextFile};

/// Reads a JSON or XML file as a value for bindings.
pub fn read_sample_data(path: &Path) -> Result<Value, FileError> {
    let file = TextFile::read(path)?;
    let text = file.text().trim_start();
    // JSON cannot say which code page it is in, and a wrong guess would show the wrong letters.
    let is_guess = !text.starts_with('<') && !file.encoding().to_string().starts_with("UTF");
    let data = match text {
        "" => Err("it is empty".to_owned()),
        _ if is_guess => Err("JSON has to be saved as UTF-8".to_owned()),
        _ if text.starts_with(['/', '#', '`']) => Err("it starts with a comment, and JSON has none".to_owned()),
        _ => sample_data_from(file.text()),
    };
    let name = path.file_name().unwrap_or_default().display();
    data.map_err(|reason| FileError::Refused(format!("{name} is not JSON or XML: {reason}")))
}

#[cfg(test)]
mod tests {
    #[test]
    fn near_misses_name_their_cause() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("data.json");
        for (bytes, cause) in
            [(&b" "[..], "empty"), (b"[\"\xE9\"]", "UTF-8"), (b"// a\n[]", "comment"), (b"\n[1,]", "line 2")]
        {
            std::fs::write(&path, bytes).unwrap();
            assert!(super::read_sample_data(&path).unwrap_err().to_string().contains(cause), "{cause}");
        }
    }
}
