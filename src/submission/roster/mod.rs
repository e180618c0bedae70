//! Who is in the class: rosters, the platforms' gradebooks, and which submission is whose.

mod draws;
mod gradebook;
mod headings;
mod identity;
mod join;
mod name;
mod platform;
mod row;
mod rows;
mod sheet;
mod status;
mod teams;

use std::path::Path;

use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

pub use draws::{draws_by_name, needs_roster};
pub use gradebook::{Entry, Gradebook};
pub use headings::NamedColumn;
pub use name::{Likeness, Name, search_words};
pub use platform::{Platform, split_number};

use super::distinct_ids::DistinctIds;
use crate::diagnostic::Diagnostic;
use crate::limits::Limits;
use identity::{Identity, Match};
use row::Row;
use sheet::Sheet;

/// The students of a class, in the order of their file.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Roster {
    pub rows: Vec<Row>,
}

impl Roster {
    pub fn open(path: &Path, named: &[NamedColumn], limits: &Limits) -> Result<Self, Diagnostic> {
        let read = Sheet::open(path, named, limits).and_then(|sheet| Self::from_sheet(&sheet));
        read.map_err(|error| error.about(path.display()))
    }

    fn from_sheet(sheet: &Sheet) -> Result<Self, Diagnostic> {
        let platform = Platform::of(sheet);
        let mut rows: Vec<Row> = rows::read(sheet, platform)?.into_iter().map(|(_, row)| row).collect();
        if platform == Some(Platform::Moodle) {
            // The worksheet may be another assignment's, where the same students have other numbers.
            for row in &mut rows {
                row.account = None;
                row.sheet = row.aliases.first().or(row.email.as_ref()).cloned();
            }
        }
        Ok(Self { rows })
    }

    /// Everything that serves some student as an id, and the names.
    pub fn ids(&self) -> FxHashSet<&str> {
        self.rows.iter().flat_map(|row| row.ids().chain(row.name.as_deref())).collect()
    }

    /// These rows in their places, with the ids and names that `other` has for them; then its other rows.
    pub fn merged(mut self, other: Self) -> Self {
        let identities: Vec<Identity> = other.rows.iter().map(Identity::of_row).collect();
        let matches = identity::find(&identities, &self.rows);
        for (theirs, found) in other.rows.into_iter().zip(matches) {
            match found {
                Match::Row(place) => {
                    let row = &mut self.rows[place];
                    row.aliases.push(std::mem::replace(&mut row.id, theirs.id));
                    row.aliases.extend(theirs.aliases);
                    row.name = theirs.name.or(row.name.take());
                    row.email = theirs.email.or(row.email.take());
                    row.sheet = theirs.sheet;
                    row.group = row.group.take().or(theirs.group);
                }
                Match::Doubtful(_) | Match::Nobody => self.rows.push(theirs),
            }
        }
        let mut ids = DistinctIds::default();
        self.rows.iter_mut().for_each(|row| row.id = ids.claim(&row.id));
        self
    }
}
