//! The types of problem. Each reads its own fields, and says what it asks and what a right answer is.

pub mod derivation;
pub mod distinguish;
pub mod epsilon_removal;
mod given_nfa;
pub mod identity;
pub mod minimisation;
pub mod pumping;
pub mod subset_construction;
pub mod words;

use std::sync::Arc;

use super::toml_tree::{Findings, Table};
use super::{Key, Problem};
use crate::automata::Alphabet;
use crate::diagnostic::{Code, Diagnostic};
use crate::language::Language;
use crate::limits::Limits;
use crate::notation::Context;

/// What a problem asks for, if that is not a language.
#[derive(Clone, Debug)]
pub enum Task {
    Words(Arc<words::Words>),
    Identity(Arc<identity::Identity>),
    Derivation(Arc<derivation::Derivation>),
    SubsetConstruction(Arc<subset_construction::SubsetConstruction>),
    EpsilonRemoval(Arc<epsilon_removal::EpsilonRemoval>),
    Minimisation(Arc<minimisation::Minimisation>),
    Distinguish(Arc<distinguish::Distinguish>),
    Pumping(Arc<pumping::Pumping>),
}

pub trait Question {
    /// What to hand in, as sentences for the handout. It gives nothing away.
    fn instruction(&self) -> String;

    /// An answer of the right shape to some other problem.
    fn sample(&self) -> &'static str;

    /// The type's own fields that a student may see, for the copy without keys.
    fn public_fields(&self) -> Vec<(&'static str, toml::Value)>;

    /// Text that is graded as correct; `None` where none can be made.
    fn solution(&self, problem: &Problem, limits: &Limits) -> Option<String>;
}

/// What a type reads its fields from.
pub struct Fields<'a> {
    pub table: Table<'a>,
    pub alphabet: &'a Alphabet,
    pub context: &'a Context<'a>,
    /// From `key`, or else `given`. It is the empty language where the type takes neither, and in a student's copy.
    pub key: &'a Key,
    pub given: Option<&'a Language>,
    /// If so, nothing may be checked against `key`, and fields that are not public are absent.
    pub is_student_copy: bool,
}

/// Where a type's language comes from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Source {
    KeyOrGiven,
    Given,
    /// The type reads whatever it needs.
    Own,
}

#[derive(Clone, Copy)]
pub(super) struct Type {
    pub name: &'static str,
    pub source: Source,
    /// Those that only some types take.
    fields: &'static [&'static str],
    pub read: fn(&Fields, &mut Findings) -> Option<Option<Task>>,
}

macro_rules! of_type {
    ($name:literal, $source:ident, $fields:expr, $variant:ident, $module:ident) => {
        Type {
            name: $name,
            source: Source::$source,
            fields: $fields,
            read: |fields, findings| Some(Some(Task::$variant(Arc::new($module::read(fields, findings)?)))),
        }
    };
}

const TYPES: [Type; 9] = [
    Type {
        name: "language",
        source: Source::KeyOrGiven,
        fields: &["key", "given", "accepts", "rejects", "form", "max_states", "complete", "minimal"],
        read: |_, _| Some(None),
    },
    of_type!(
        "words",
        KeyOrGiven,
        &["key", "given", "accepts", "rejects", "ask", "count", "length"],
        Words,
        words
    ),
    of_type!("identity", Own, &["left", "right"], Identity, identity),
    of_type!("derivation", Given, &["given", "target", "solution"], Derivation, derivation),
    of_type!("subset-construction", Given, &["given"], SubsetConstruction, subset_construction),
    of_type!("epsilon-removal", Given, &["given"], EpsilonRemoval, epsilon_removal),
    of_type!("minimisation", Given, &["given"], Minimisation, minimisation),
    of_type!(
        "distinguish",
        KeyOrGiven,
        &["key", "given", "accepts", "rejects", "count"],
        Distinguish,
        distinguish
    ),
    of_type!("pumping", Own, &["key", "accepts", "rejects", "bound", "solution"], Pumping, pumping),
];

pub(super) const TYPE_NAMES: [&str; TYPES.len()] = {
    let (mut names, mut at) = ([""; TYPES.len()], 0);
    while at < TYPES.len() {
        names[at] = TYPES[at].name;
        at += 1;
    }
    names
};

impl Type {
    /// Refuses the fields that belong to other types.
    pub(super) fn of(table: Table, findings: &mut Findings) -> Option<Self> {
        let choices = TYPES.map(|each| (each.name, each));
        let chosen = findings.keep(table.get("type").map_or(Ok(TYPES[0]), |value| value.choice(&choices)))?;
        for field in table.fields().filter(|field| !chosen.fields.contains(&field.name)) {
            if let Some(owner) = TYPES.iter().find(|other| other.fields.contains(&field.name)) {
                let message = format!("a problem of type `{}` has no field `{}`", chosen.name, field.name);
                let remedy =
                    format!("remove it, or choose a type that has it, such as `type = \"{}\"`", owner.name);
                findings.push(Diagnostic::error(Code::UnknownField, message).at(field.span()).hint(remedy));
            }
        }
        Some(chosen)
    }
}

impl Task {
    /// Its value of `type`.
    pub fn name(&self) -> &'static str {
        self.parts().0
    }

    pub fn question(&self) -> &dyn Question {
        self.parts().1
    }

    fn parts(&self) -> (&'static str, &dyn Question) {
        match self {
            Self::Words(task) => ("words", &**task),
            Self::Identity(task) => ("identity", &**task),
            Self::Derivation(task) => ("derivation", &**task),
            Self::SubsetConstruction(task) => ("subset-construction", &**task),
            Self::EpsilonRemoval(task) => ("epsilon-removal", &**task),
            Self::Minimisation(task) => ("minimisation", &**task),
            Self::Distinguish(task) => ("distinguish", &**task),
            Self::Pumping(task) => ("pumping", &**task),
        }
    }
}
