//! How a type of problem is written in an assignment.

use std::sync::Arc;

use super::task::Task;
use crate::automata::Symbol;
use crate::diagnostic::{Code, Diagnostic};
use crate::language::Description;
use crate::limits::{Budget, Exceeded};
use crate::notation::Context;
use crate::problem::field::{Field, Kind};
use crate::problem::key::{self, ReadFile};
use crate::problem::toml_tree::{Findings, Table, Value};
use crate::problem::{Given, Key, Settings};

#[derive(Debug)]
pub struct Type {
    /// Its value of `type`.
    pub name: &'static str,
    pub key_source: KeySource,
    /// Those that it takes of `key`, `given`, `solution`, the examples and the rules of form.
    pub shared_fields: &'static [&'static str],
    pub own_fields: &'static [Field],
    /// Reads and checks its fields. `None` only with an error among the findings.
    pub read: fn(&Fields, &mut Findings) -> Option<Arc<dyn Task>>,
}

impl Type {
    pub fn is_manual(&self) -> bool {
        self.key_source == KeySource::Person
    }

    pub fn needs_alphabet(&self) -> bool {
        !matches!(self.key_source, KeySource::Person | KeySource::Options)
    }

    pub fn takes(&self, field: &str) -> bool {
        self.shared_fields.contains(&field) || self.own_fields.iter().any(|own| own.name == field)
    }
}

/// Where a type's language comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum KeySource {
    KeyOrGiven,
    Given,
    /// As `KeyOrGiven`, but the key may be a description that has no DFA.
    AnyLanguage,
    /// It is no language, but some of the problem's options.
    Options,
    /// The type reads it from these fields itself.
    Own(&'static [&'static str]),
    /// There is none, as a person marks it.
    Person,
}

/// What a type reads its fields from.
pub struct Fields<'a> {
    pub table: Table<'a>,
    pub settings: &'a Settings,
    pub context: &'a Context<'a>,
    /// From `key`, or else `given`. `None` in a student's copy, and with [`KeySource::Own`].
    pub key: Option<Arc<Key>>,
    /// In place of `key`, where that has no DFA.
    pub described: Option<&'a Description>,
    pub given: Option<&'a Given>,
    pub read_file: ReadFile<'a>,
    /// A student's copy has only the public fields.
    pub is_student_copy: bool,
}

pub const REGULAR: Field =
    Field::of_type("regular", Kind::Boolean, "`false` says that a key with no DFA is not regular.");

impl Fields<'_> {
    /// A further language, written as a key is.
    pub fn language(&self, value: Value, findings: &mut Findings) -> Option<Key> {
        key::read(value, &self.settings.alphabet, self.context, self.read_file, findings)
    }

    /// `None` in a student's copy.
    pub fn accepts(&self, word: &[Symbol]) -> Option<Result<bool, Exceeded>> {
        let (alphabet, budget) = (&self.settings.alphabet, &mut Budget::new(self.context.limits));
        let letters = Vec::from_iter(word.iter().map(|&symbol| alphabet.character(symbol)));
        let described = self.described.map(|language| language.holds(&letters, alphabet, budget));
        described.or_else(|| Some(Ok(self.key.as_ref()?.minimal.accepts(word))))
    }

    /// Whether the key is regular. Having no DFA proves nothing, so where it `must_be_said`, `regular` says so.
    pub fn is_regular(&self, must_be_said: bool) -> Result<bool, Diagnostic> {
        let said = self.table.get("regular");
        let place = said.or(self.table.get("key")).map(Value::span);
        match (said.map(Value::boolean).transpose()?, self.described.is_some()) {
            (Some(false), false) if self.key.is_some() => {
                let error =
                    Diagnostic::error(Code::RegularKey, "`regular = false`, but the key has a DFA").at(place);
                Err(error.hint("remove `regular`, or correct the key"))
            }
            (Some(false), _) => Ok(false),
            (None, true) if !must_be_said => Ok(false),
            (_, true) => Err(Diagnostic::error(
                Code::UnboundedDescription,
                "the key cannot be shown to be regular, though it may be",
            )
            .at(place)
            .hint("if it is not regular, add `regular = false`")
            .hint("if it is, give the key as a regex or an automaton")),
            (_, false) => Ok(true),
        }
    }
}
