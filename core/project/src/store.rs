//! Versioned JSON files of our own, in the system's folders for them.

use std::fs;
use std::path::{Path, PathBuf};

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::{FileError, write_atomically};

/// Where settings and recovery files live.
#[derive(Clone, Debug)]
pub struct Folders {
    pub config: PathBuf,
    pub state: PathBuf,
}

impl Folders {
    pub fn of_user() -> Self {
        match directories::ProjectDirs::from("", "", "Xamlet") {
            Some(dirs) => Self {
                config: dirs.config_dir().into(),
                state: dirs.state_dir().unwrap_or(dirs.data_local_dir()).into(),
            },
            None => Self::under(&std::env::temp_dir().join("xamlet")),
        }
    }

    pub fn under(root: &Path) -> Self {
        Self { config: root.join("config"), state: root.join("state") }
    }
}

/// A stored format. A field may be added with a default; any other change needs a new version.
pub trait Stored: Serialize + DeserializeOwned {
    const VERSION: u32;
}

#[derive(Serialize)]
struct Envelope<'a, T> {
    version: u32,
    #[serde(flatten)]
    content: &'a T,
}

#[derive(Deserialize)]
struct Header {
    version: u32,
}

pub fn write<T: Stored>(path: &Path, content: &T) -> Result<(), FileError> {
    let json = serde_json::to_vec_pretty(&Envelope { version: T::VERSION, content });
    let json = json.map_err(|error| FileError::io(path)(error.into()))?;
    if let Some(folder) = path.parent() {
        fs::create_dir_all(folder).map_err(FileError::io(folder))?;
    }
    write_atomically(path, &json)
}

/// Reads a stored file, or `None` if there is none. One that cannot be understood is renamed, never deleted.
pub fn read<T: Stored>(path: &Path) -> Result<Option<T>, FileError> {
    let bytes = match fs::read(path) {
        Err(error) if error.kind() == std::io::ErrorKind::NotFound => return Ok(None),
        other => other.map_err(FileError::io(path))?,
    };
    let content = match serde_json::from_slice::<Header>(&bytes) {
        Ok(header) if header.version != T::VERSION => {
            Err(format!("it has version {}, not {}", header.version, T::VERSION))
        }
        header => header.and_then(|_| serde_json::from_slice(&bytes)).map_err(|error| error.to_string()),
    };
    content.map(Some).map_err(|reason| set_aside(path, &reason))
}

/// Renames a file that cannot be used, and says so.
pub fn set_aside(path: &Path, reason: &str) -> FileError {
    let names = (1..).map(|number| path.with_extension(format!("unreadable-{number}")));
    let aside = names.into_iter().find(|name| !name.exists()).unwrap_or_default();
    match fs::rename(path, &aside) {
        Ok(()) => FileError::Refused(format!("{} was set aside as {}: {reason}", path.display(), aside.display())),
        Err(error) => FileError::io(path)(error),
    }
}
