//! How a type of problem is written in an assignment.

use std::sync::Arc;

use super::task::Task;
use crate::notation::Context;
use crate::problem::field::Field;
use crate::problem::toml_tree::{Findings, Table};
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

    pub fn takes(&self, field: &str) -> bool {
        self.shared_fields.contains(&field) || self.own_fields.iter().any(|own| own.name == field)
    }
}

/// Where a type's language comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum KeySource {
    KeyOrGiven,
    Given,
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
    pub given: Option<&'a Given>,
    /// A student's copy has only the public fields.
    pub is_student_copy: bool,
}
