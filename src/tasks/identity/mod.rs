//! `identity`: whether two expressions are equal, with a word that shows it if they are not.

mod mark;

use std::sync::Arc;

use super::problem_type::{Fields, KeySource, Type};
use super::task::{Sample, Task};
use super::witness::first_difference;
use crate::automata::Word;
use crate::diagnostic::{Code, Diagnostic, Severity};
use crate::language::Language;
use crate::limits::Limits;
use crate::notation::lists::write_word;
use crate::problem::field::{Field, Kind};
use crate::problem::toml_tree::Findings;
use crate::problem::{Key, Settings, key};

pub const TYPE: Type = Type {
    name: "identity",
    key_source: KeySource::Own(&["left", "right"]),
    shared_fields: &[],
    own_fields: &[
        Field::of_type("left", Kind::Text, "one expression."),
        Field::of_type("right", Kind::Text, "the other expression."),
    ],
    read: |fields, findings| Some(Arc::new(read(fields, findings)?)),
};

#[derive(Debug)]
struct Identity {
    left: Key,
    right: Key,
    /// The first word that only one side matches.
    witness: Option<Word>,
}

fn read(fields: &Fields, findings: &mut Findings) -> Option<Identity> {
    let (left, right) = (side("left", fields, findings), side("right", fields, findings));
    let (left, right) = (left?, right?);
    let witness = first_difference(&left.minimal, &right.minimal, fields.context.limits);
    let witness = findings.keep(witness.map_err(|exceeded| Diagnostic::from(exceeded).at(right.span)))?;
    Some(Identity { left, right, witness })
}

fn side(name: &str, fields: &Fields, findings: &mut Findings) -> Option<Key> {
    let value = findings.keep(fields.table.require(name, "(0|1)*"))?;
    findings.keep(value.text())?;
    let mut found = Findings::default();
    let no_file = |_: &str| Err(value.expected("text"));
    let side = key::read(value, &fields.settings.alphabet, fields.context, &no_file, &mut found);
    // A side may well be everything, or leave a symbol out.
    let matters = |note: &Diagnostic| note.severity == Severity::Error || note.code == Code::PlusAmbiguous;
    found.in_file_order().into_iter().filter(matters).for_each(|note| findings.push(note));
    findings.keep(Some(side?).filter(|side| matches!(side.written, Some(Language::Regex(_)))).ok_or_else(
        || value.expected("a regular expression").hint("`nerode convert A --to regex` writes one"),
    ))
}

impl Task for Identity {
    fn instructions(&self, _settings: &Settings) -> Vec<(&'static str, String)> {
        let task = format!(
            "Are `{}` (left) and `{}` (right) equal? Write `equal`, or `not equal` and a word that only one of them matches.",
            self.left.shown(),
            self.right.shown()
        );
        vec![("Task", task)]
    }

    fn samples(&self, _settings: &Settings, _limits: &Limits) -> Vec<Sample> {
        vec![Sample::of_type(TYPE.name, "not equal: xy is in the left only")]
    }

    fn public_fields(&self, _settings: &Settings) -> Vec<(&'static str, toml::Value)> {
        vec![("left", self.left.shown().into()), ("right", self.right.shown().into())]
    }

    fn solution(&self, settings: &Settings, _limits: &Limits) -> Option<String> {
        let Some(word) = &self.witness else { return Some("equal".to_owned()) };
        let side = if self.left.minimal.accepts(word) { "left" } else { "right" };
        Some(format!("not equal, since {} is in the {side} only", write_word(word, &settings.alphabet)))
    }
}
