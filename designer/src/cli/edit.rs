//! `xamlet edit`.

use std::path::{Path, PathBuf};

use xamlet_editing::{Document, run_script};
use xamlet_project::TextFile;

use super::{Outcome, Refused};

#[derive(clap::Args)]
pub(super) struct Edit {
    /// The XAML file
    file: PathBuf,
    /// A JSON list of operations; - reads standard input
    #[arg(long, value_name = "OPS.json")]
    ops: PathBuf,
    /// Where to write the result, instead of in place
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
}

impl Edit {
    pub fn run(self) -> Outcome {
        let mut file = TextFile::read(&self.file)?;
        let script = if self.ops == Path::new("-") {
            std::io::read_to_string(std::io::stdin())?
        } else {
            TextFile::read(&self.ops)?.text().to_owned()
        };
        let mut document = Document::new(file.text().to_owned(), super::scene::environment(&self.file));
        if let Some(error) = document.syntax_error() {
            return Err(Refused(format!("{}:{error}", self.file.display())));
        }
        run_script(&mut document, &script)?;
        document.take_notices().iter().for_each(|notice| eprintln!("xamlet: {notice}"));
        match self.output {
            Some(output) => drop(TextFile::create(&output, file.encoding(), document.text())?),
            None if document.text() != file.text() => file.save(document.text())?,
            None => {}
        }
        Ok(())
    }
}
