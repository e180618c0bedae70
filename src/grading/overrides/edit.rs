//! Changes entries in the text of a file of overrides, and keeps all else that a person wrote there.

use toml_edit::{ArrayOfTables, DocumentMut, Item, Key, RawString, Table, Value};

use super::entries::{Overrides, Target};
use super::kinds::Kind;
use crate::assignment::Assignment;
use crate::diagnostic::{Code, Diagnostic};
use crate::submission::Class;

#[derive(Clone, Debug)]
pub struct Edit {
    pub target: Target,
    /// Each is set, or with `None` removed.
    pub fields: Vec<(&'static str, Option<Value>)>,
}

/// An entry as it was before an edit and after it; `None` where there was none.
#[derive(Clone, Debug)]
pub struct Edited {
    target: Target,
    before: Option<Table>,
    after: Option<Table>,
}

impl Edited {
    pub fn is_change(&self) -> bool {
        written(&self.before) != written(&self.after)
    }
}

fn written(entry: &Option<Table>) -> Option<String> {
    entry.as_ref().map(|table| table.to_string().trim().replace('\r', ""))
}

/// The last of the files that `overrides` were read from.
pub struct Editor<'a> {
    document: DocumentMut,
    /// By their ordinals, with a gap for each that is removed.
    entries: Vec<Option<Table>>,
    overrides: &'a Overrides,
}

impl<'a> Editor<'a> {
    pub fn open(source: &str, overrides: &'a Overrides) -> Result<Self, Diagnostic> {
        let mut document: DocumentMut = source
            .parse()
            .map_err(|error: toml_edit::TomlError| Diagnostic::error(Code::TomlSyntax, error.message()))?;
        let entries = match document.remove("override") {
            Some(Item::Table(only)) => vec![Some(only)],
            Some(Item::Value(list)) if list.to_string().contains('#') => {
                let message = "the overrides are one list in brackets, whose comments a change would lose";
                return Err(
                    Diagnostic::error(Code::BadValue, message).hint("begin each with a line `[[override]]`")
                );
            }
            list => list
                .and_then(|list| list.into_array_of_tables().ok())
                .into_iter()
                .flatten()
                .map(Some)
                .collect(),
        };
        Ok(Self { document, entries, overrides })
    }

    fn entry(&mut self, target: &Target) -> &mut Option<Table> {
        let place = self.overrides.entries.get(target).map(|entry| entry.place);
        let ordinal = place
            .filter(|place| place.file + 1 == self.overrides.files.len())
            .map_or(self.entries.len(), |place| place.ordinal);
        self.entries.resize(self.entries.len().max(ordinal + 1), None);
        &mut self.entries[ordinal]
    }

    /// No two edits of one file may have the same target.
    pub fn edit(&mut self, Edit { target, fields }: Edit, assignment: &Assignment, class: &Class) -> Edited {
        let before = self.entry(&target).clone();
        let mut table = before.clone().unwrap_or_else(|| subject(&target, assignment, class));
        let mut remarks = String::new();
        for (name, value) in fields {
            match (value, table.get_mut(name).and_then(Item::as_value_mut)) {
                (Some(mut new), Some(old)) => {
                    new.decor_mut().clone_from(old.decor());
                    *old = new;
                }
                (Some(new), None) => drop(table.insert(name, new.into())),
                (None, _) => {
                    remarks.extend(table.remove_entry(name).map(|(key, old)| remarks_on(&key, &old)))
                }
            }
        }
        // A person's remarks on a field outlast it, above the last field that is left.
        if let Some((mut last, _)) = table.iter_mut().last().filter(|_| !remarks.is_empty()) {
            remarks.extend(last.leaf_decor().prefix().and_then(RawString::as_str));
            last.leaf_decor_mut().set_prefix(remarks);
        }
        let has = |name: &str| table.contains_key(name);
        let is_idle = Kind::of(has).is_none_or(|kind| !kind.actions().iter().any(|action| has(action)));
        let after = (!is_idle).then_some(table);
        self.replace(&target, after.clone());
        Edited { target, before, after }
    }

    /// Fails if the entry has changed since.
    pub fn undo(&mut self, Edited { target, before, after }: &Edited) -> Result<(), Diagnostic> {
        if written(self.entry(target)) != written(after) {
            return Err(Diagnostic::error(
                Code::ChangedMeanwhile,
                "that decision was changed since, so it cannot be undone",
            ));
        }
        self.replace(target, before.clone());
        Ok(())
    }

    /// The remarks above an entry may be about more than it, so they outlast it.
    fn replace(&mut self, target: &Target, mut new: Option<Table>) {
        let remarks = |table: &Table| {
            table.decor().prefix().and_then(|text| text.as_str()).unwrap_or_default().to_owned()
        };
        let entry = self.entry(target);
        if let Some(new) = &mut new {
            new.decor_mut().set_prefix(entry.as_ref().map_or_else(|| "\n".to_owned(), remarks));
        }
        let old = std::mem::replace(entry, new);
        if let Some(orphaned) =
            old.filter(|_| entry.is_none()).map(|old| remarks(&old)).filter(|text| text.contains('#'))
        {
            let trailing = self.document.trailing().as_str().unwrap_or_default();
            self.document.set_trailing(format!("{orphaned}{trailing}"));
        }
    }

    pub fn finish(mut self) -> String {
        let mut entries = ArrayOfTables::from_iter(self.entries.into_iter().flatten());
        entries.iter_mut().for_each(|table| table.set_position(None));
        // Remarks in a file that had no entries stay at its top.
        if self.overrides.entries.values().all(|entry| entry.place.file + 1 < self.overrides.files.len())
            && let Some(first) = entries
                .get_mut(0)
                .filter(|first| first.decor().prefix().and_then(|text| text.as_str()) == Some("\n"))
        {
            first
                .decor_mut()
                .set_prefix(format!("{}\n", self.document.trailing().as_str().unwrap_or_default()));
            self.document.set_trailing("");
        }
        self.document.insert("override", entries.into());
        self.document.to_string()
    }
}

/// The comments above a field and after it, a line each.
fn remarks_on(key: &Key, value: &Item) -> String {
    let places = [key.leaf_decor().prefix(), value.as_value().and_then(|value| value.decor().suffix())];
    let lines = places.into_iter().flatten().filter_map(RawString::as_str).flat_map(str::lines);
    lines.filter(|line| line.contains('#')).map(|line| line.trim().to_owned() + "\n").collect()
}

/// A new entry, which says only what it is for.
fn subject(target: &Target, assignment: &Assignment, class: &Class) -> Table {
    let student = |place: usize| ("student", class.students[place].student.id.clone());
    let problem = |place: usize| ("problem", assignment.problems[place].id.clone());
    Table::from_iter(match target {
        Target::Answer(id) => vec![student(id.student), problem(id.problem)],
        Target::Student(place) => vec![student(*place)],
        Target::Problem(place) => vec![problem(*place)],
        Target::Group { problem: place, variant, mistake } => [problem(*place)]
            .into_iter()
            .chain(variant.clone().map(|label| ("variant", label)))
            .chain([mistake.field()])
            .collect(),
        Target::File { path, student: owner, fingerprint } => {
            let fingerprint = fingerprint.map(|fingerprint| ("fingerprint", fingerprint.to_string()));
            [("file", path.clone())].into_iter().chain(owner.map(student)).chain(fingerprint).collect()
        }
        Target::Item { problem: place, id } => vec![problem(*place), ("item", id.clone())],
    })
}
