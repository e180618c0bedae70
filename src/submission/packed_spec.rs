//! An assignment and the files that it names as one file, for grading on another machine.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::path::Path;

use serde::{Deserialize, Serialize};

use super::{Roster, SpecFile};
use crate::assignment::{self, Assignment, Environment};
use crate::diagnostic::{Code, Diagnostic};
use crate::limits::Limits;

#[derive(Serialize, Deserialize)]
pub struct PackedSpec {
    name: String,
    toml: String,
    /// By their names in the TOML, which may lead anywhere and so cannot be paths in a bundle.
    files: BTreeMap<String, String>,
    /// The one that the handouts were made from, where problems vary.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub roster: Option<Roster>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    handed_out: Option<String>,
}

impl SpecFile {
    pub fn pack(&self, roster: Option<Roster>, limits: &Limits) -> PackedSpec {
        let (name, files) = (self.name(), RefCell::new(BTreeMap::new()));
        let read_file = |file: &str| {
            self.read_beside(file, limits).inspect(|text| {
                files.borrow_mut().insert(file.to_owned(), text.clone());
            })
        };
        // Parsed only to learn which files it reads; an unsound one fails again when it is unpacked.
        let _ = assignment::parse(&self.source, &Environment { name: &name, read_file: &read_file, limits });
        let handed_out = self.read_handed_out(limits).unwrap_or_default();
        PackedSpec { name, toml: self.source.clone(), files: files.into_inner(), roster, handed_out }
    }
}

impl PackedSpec {
    /// Whether `spec`, and the files that it named, still say the same.
    pub fn is_current(&self, spec: &SpecFile, limits: &Limits) -> bool {
        spec.source == self.toml
            && spec.read_handed_out(limits).unwrap_or_default() == self.handed_out
            && self.files.iter().all(|(name, text)| spec.read_beside(name, limits).as_ref() == Ok(text))
    }

    pub fn to_json(&self) -> String {
        format!("{:#}\n", serde_json::json!(self))
    }

    pub fn open(path: &Path) -> Result<Self, Diagnostic> {
        let bytes = std::fs::read(path).map_err(|error| damaged(&error))?;
        serde_json::from_slice(&bytes).map_err(|error| damaged(&error))
    }

    pub fn parse(&self, limits: &Limits) -> Result<Assignment, Diagnostic> {
        let read_file =
            |file: &str| self.files.get(file).cloned().ok_or_else(|| damaged(&format!("no `{file}`")));
        let environment = Environment { name: &self.name, read_file: &read_file, limits };
        let mut assignment = assignment::parse(&self.toml, &environment).map_err(|findings| {
            damaged(&Vec::from_iter(findings.iter().map(ToString::to_string)).join("; "))
        })?;
        self.handed_out.iter().try_for_each(|text| assignment.follow(text, &self.name))?;
        Ok(assignment)
    }
}

fn damaged(cause: &dyn std::fmt::Display) -> Diagnostic {
    Diagnostic::error(Code::DamagedBundle, format!("the bundled assignment cannot be read: {cause}"))
        .hint("write the bundle again, with a binary of the same version as the nerode that writes it")
}
