//! An assignment or a file of overrides on disk, decoded like any other file.

use std::cmp::Reverse;
use std::path::{Path, PathBuf};

use super::file::{read_file, read_text};
use crate::assignment::{self, Assignment, Environment};
use crate::diagnostic::Diagnostic;
use crate::document;
use crate::limits::{Limit, Limits};
use crate::text::encoding::decode;

#[derive(Clone, PartialEq, Eq)]
pub struct SpecFile {
    pub path: PathBuf,
    pub source: String,
}

impl SpecFile {
    pub fn open(path: &Path, limits: &Limits) -> Result<Self, Diagnostic> {
        let source = read_text(path, limits).map_err(|error| error.about(path.display()))?;
        Ok(Self { path: path.to_owned(), source })
    }

    /// The file's name without its extension.
    pub fn name(&self) -> String {
        self.path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
    }

    /// Files that the TOML names are found from its own folder. A Word file gives its text.
    pub(super) fn read_beside(&self, name: &str, limits: &Limits) -> Result<String, Diagnostic> {
        let path = self.path.with_file_name(name);
        let converted = |bytes: &[u8]| {
            Some(document::open(bytes, &mut 0, &mut |_| None, limits).ok()?.outline.text().to_owned())
        };
        let text = read_file(&path, Limit::FileSize, limits)
            .and_then(|bytes| decode(&bytes).or_else(|error| converted(&bytes).ok_or(error)));
        text.map_err(|error| error.about(path.display()))
    }

    pub fn parse(&self, limits: &Limits) -> Result<Assignment, Vec<Diagnostic>> {
        let read_file = |name: &str| self.read_beside(name, limits);
        let environment = Environment { name: &self.name(), read_file: &read_file, limits };
        let mut assignment = assignment::parse(&self.source, &environment)?;
        if let Some(text) = self.read_handed_out(limits).map_err(|error| vec![error])? {
            assignment
                .follow(&text, &self.handed_out().display().to_string())
                .map_err(|error| vec![error])?;
        }
        Ok(assignment)
    }

    /// The record of who was handed which variant. It lies beside the assignment, where every command finds it.
    pub fn handed_out(&self) -> PathBuf {
        self.path.with_extension("handed-out.toml")
    }

    pub(super) fn read_handed_out(&self, limits: &Limits) -> Result<Option<String>, Diagnostic> {
        let path = Some(self.handed_out()).filter(|path| path.exists());
        path.map(|path| Ok(Self::open(&path, limits)?.source)).transpose()
    }

    /// The terminal form of diagnostics about this file.
    pub fn render(&self, diagnostics: &[Diagnostic]) -> String {
        const MOST_SHOWN: usize = 100;
        let origin = self.path.display().to_string();
        let mut shown: Vec<_> = diagnostics.iter().collect();
        if shown.len() > MOST_SHOWN {
            shown.sort_by_key(|each| Reverse(each.severity));
        }
        let mut rendered: Vec<String> =
            shown.iter().take(MOST_SHOWN).map(|each| each.render(&origin, &self.source)).collect();
        if let more @ 1.. = shown.len().saturating_sub(MOST_SHOWN) {
            rendered.push(format!("and {more} more"));
        }
        rendered.join("\n\n")
    }
}
