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
use crate::limits::Limits;
use crate::problem::toml_tree::Findings;
use crate::problem::{Key, Settings};

pub const TYPE: Type = Type {
    name: "language",
    key_source: KeySource::KeyOrGiven,
    shared_fields: &["key", "given", "accepts", "rejects", "form", "max_states", "complete", "minimal"],
    own_fields: &[],
    read,
};

#[derive(Debug)]
struct SameLanguage {
    /// `None` in a student's copy.
    key: Option<Arc<Key>>,
}

fn read(fields: &Fields, findings: &mut Findings) -> Option<Arc<dyn Task>> {
    if let Some(key) = &fields.key {
        check::attainable(fields.table, key, &fields.settings.rules, fields.context.limits, findings);
    }
    Some(Arc::new(SameLanguage { key: fields.key.clone() }))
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

    fn solution(&self, _settings: &Settings, _limits: &Limits) -> Option<String> {
        Some(self.key()?.text.clone())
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
