//! `language`: a regex, a machine or a grammar for the key's language.

mod check;
mod mark;
mod model;
mod sheet;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use super::problem_type::{Fields, KeySource, Type};
use super::task::{ModelAnswer, Sample, Task, Wording};
use crate::diagnostic::Diagnostic;
use crate::language::Language;
use crate::limits::Limits;
use crate::notation;
use crate::problem::field::{Field, Kind};
use crate::problem::toml_tree::{Findings, Value};
use crate::problem::{Key, Settings};

pub const TYPE: Type = Type {
    name: "language",
    key_source: KeySource::KeyOrGiven,
    shared_fields: &[
        "key",
        "given",
        "accepts",
        "rejects",
        "form",
        "max_states",
        "max_symbols",
        "complete",
        "minimal",
    ],
    own_fields: &[Field::of_type(
        "also_accept",
        Kind::Key,
        "a list of other languages that earn full marks.",
    )],
    read,
};

#[derive(Debug)]
pub struct SameLanguage {
    /// `None` in a student's copy.
    key: Option<Arc<Key>>,
    /// For other readings of the question.
    others: Vec<Key>,
    /// Of a given regex, which is to be simplified.
    given_size: Option<usize>,
}

fn read(fields: &Fields, findings: &mut Findings) -> Option<Arc<dyn Task>> {
    if let Some(key) = &fields.key {
        check::attainable(fields.table, key, &fields.settings.rules, fields.context.limits, findings);
    }
    let others = fields.table.get("also_accept").map(Value::items).unwrap_or_default();
    let others = others.into_iter().filter_map(|value| fields.language(value, findings)).collect();
    let given_size = fields.given.and_then(|given| match given.written() {
        Language::Regex(regex) => Some(regex.size()),
        _ => None,
    });
    Some(Arc::new(SameLanguage { key: fields.key.clone(), others, given_size }))
}

impl SameLanguage {
    pub fn new(key: Option<Arc<Key>>) -> Self {
        Self { key, others: Vec::new(), given_size: None }
    }

    /// A right answer in a form that is asked for, which the key need not have.
    pub fn written_model(&self, settings: &Settings, limits: &Limits) -> Option<String> {
        Some(notation::write(&model::in_form(self.key()?, settings, limits).ok()?, &settings.alphabet))
    }
}

impl Task for SameLanguage {
    fn key(&self) -> Option<&Key> {
        self.key.as_deref()
    }

    fn asks_for(&self, settings: &Settings) -> Option<String> {
        Some(settings.rules.wanted().unwrap_or_else(|| "any form".to_owned()))
    }

    fn slow_check(&self, settings: &Settings, limits: &Limits) -> Option<Diagnostic> {
        check::size(self.key()?, settings, limits)
    }

    fn instructions(&self, settings: &Settings) -> Vec<(&'static str, String)> {
        vec![("Answer with", settings.rules.wanted_or_any()), ("Rules", sheet::rules(settings).join(" "))]
    }

    fn samples(&self, settings: &Settings, limits: &Limits) -> Vec<Sample> {
        settings.rules.forms.iter().filter_map(|&form| sheet::sample(form, limits)).collect()
    }

    fn solution(&self, settings: &Settings, limits: &Limits) -> Option<String> {
        // The key may be the very regex that was to be simplified.
        let simplified = settings.rules.max_symbols.and_then(|_| self.written_model(settings, limits));
        simplified.or_else(|| Some(self.key()?.text.clone()))
    }

    fn model_answer(&self, settings: &Settings, limits: &Limits) -> ModelAnswer {
        self.key().map(|key| model::answer(key, settings, limits)).unwrap_or_default()
    }

    fn wording(&self) -> Wording {
        Wording {
            correct: "Your answer defines exactly the language asked for.",
            wrong: "Your answer defines a different language from the one asked for.",
            solution: "The key",
            mistake: "language",
        }
    }
}
