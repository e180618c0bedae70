//! `nerode new`

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::Args;

use super::terminal::{Outcome, say};
use crate::assignment::schema;
use crate::diagnostic::{Code, Diagnostic};

const EXAMPLES: &str = "\
Nothing is ever overwritten: if one of the names is taken, nothing is written.

Example:
  nerode new hw2";

const ASSIGNMENT: &str = include_str!("../../templates/new/assignment.toml");
const SAMPLES: &[(&str, &str)] = &[
    ("roster.csv", include_str!("../../templates/new/roster.csv")),
    ("submissions/pia-prefix.txt", include_str!("../../templates/new/submissions/pia-prefix.txt")),
    ("submissions/sam-suffix.txt", include_str!("../../templates/new/submissions/sam-suffix.txt")),
];

const NEXT: &str = "  nerode check assignment.toml
  nerode handout assignment.toml --roster roster.csv
  nerode grade assignment.toml submissions --roster roster.csv

Then make assignment.toml your own; `nerode library` has exercises to take.";

/// Start an assignment: a commented example, with a roster and submissions that grade at once
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct New {
    /// The folder to write into; it is made if need be
    dir: PathBuf,
}

impl New {
    pub fn run(self) -> Outcome {
        let (assignment, schema) = (titled(&self.dir), schema::text() + "\n");
        let files =
            [&[("assignment.toml", &*assignment)], SAMPLES, &[("nerode.schema.json", &schema)]].concat();
        // A folder that exists counts too, or invented students would join a real class.
        let mut names = files.iter().filter_map(|(path, _)| path.split('/').next());
        if let Some(taken) = names.find(|name| self.dir.join(name).symlink_metadata().is_ok()) {
            let message = format!("`{}` exists already", self.dir.join(taken).display());
            let error = Diagnostic::error(Code::OutputInTheWay, message);
            return Err(error.hint("choose another folder; nothing was written").into());
        }
        write_all(&self.dir, &files)?;
        let written: String =
            files.iter().map(|(path, _)| format!("  {}\n", self.dir.join(path).display())).collect();
        let enter = match self.dir == Path::new(".") {
            true => String::new(),
            false => format!("  cd {}\n", for_shell(&self.dir)),
        };
        say(&format!("Wrote:\n{written}\nTry it:\n{enter}{NEXT}"))?;
        Ok(ExitCode::SUCCESS)
    }
}

/// The title tells one assignment's reports and saved answers from another's, so it has the folder's name.
fn titled(dir: &Path) -> String {
    let dir = std::path::absolute(dir).unwrap_or_default();
    let name = dir.file_name().map_or("Homework".into(), |name| name.to_string_lossy());
    let title = toml_edit::Value::from(format!("{name}: regular languages"));
    ASSIGNMENT.replacen("\"Homework: regular languages\"", &title.to_string(), 1)
}

/// Takes back what it made if it fails, so that a second try finds nothing in its way.
fn write_all(root: &Path, files: &[(&str, &str)]) -> Result<(), Diagnostic> {
    let mut made = Vec::new();
    for (path, text) in files {
        let path = root.join(path);
        if let Err(error) = write(&path, text, &mut made) {
            for made in made.iter().rev() {
                let _ = fs::remove_file(made).or_else(|_| fs::remove_dir(made));
            }
            let message = format!("cannot write `{}`: {error}", path.display());
            return Err(Diagnostic::error(Code::OutputFailed, message)
                .hint("choose a folder that you may write to, on a disk with free space"));
        }
    }
    Ok(())
}

fn write(path: &Path, text: &str, made: &mut Vec<PathBuf>) -> io::Result<()> {
    if let Some(folder) = path.parent().filter(|folder| !folder.exists()) {
        fs::create_dir_all(folder)?;
        made.push(folder.to_owned());
    }
    let mut file = File::create_new(path)?;
    made.push(path.to_owned());
    file.write_all(text.as_bytes())
}

fn for_shell(path: &Path) -> String {
    let text = path.display().to_string();
    let text = if text.starts_with('-') { format!("./{text}") } else { text };
    let is_plain = |c: char| c.is_alphanumeric() || "-_./:".contains(c) || std::path::is_separator(c);
    if text.chars().all(is_plain) { text } else { format!("'{}'", text.replace('\'', r"'\''")) }
}
