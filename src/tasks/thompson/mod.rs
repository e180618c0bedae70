//! `thompson`: an ε-NFA for a regex, by any textbook's version of the construction. It is marked as a language
//! with one more rule of form.

use std::sync::Arc;

use super::assessment::{Assessment, Understood};
use super::given_nfa::unfit;
use super::language::SameLanguage;
use super::marker::{Marker, Refusal};
use super::problem_type::{Fields, KeySource, Type};
use super::task::{ModelAnswer, Sample, Task, Wording};
use crate::diagnostic::Diagnostic;
use crate::language::{Language, Skeleton};
use crate::limits::{Budget, Exceeded, Limits};
use crate::notation;
use crate::problem::form::forbidden_operator;
use crate::problem::{Answer, Form, Given, Key, Operators, Settings};
use crate::render::document::Part;
use crate::textbook::thompson::thompson;

pub const TYPE: Type = Type {
    name: "thompson",
    key_source: KeySource::Given,
    shared_fields: &["given", "accepts", "rejects"],
    own_fields: &[],
    read: |fields, findings| Some(Arc::new(findings.keep(read(fields.given?, fields))?)),
};

const MOST_SYMBOLS: usize = 60;

#[derive(Debug)]
struct Thompson {
    language: SameLanguage,
    /// The problem's, with the rule of form.
    settings: Settings,
    model: Language,
}

fn read(given: &Given, fields: &Fields) -> Result<Thompson, Diagnostic> {
    let remedy = "write it with union, concatenation and star, which are what the construction has rules for";
    let Language::Regex(regex) = given.written() else {
        return Err(unfit(fields, &format!("must be a regex, but it is {}", given.written().kind()), remedy));
    };
    if forbidden_operator(regex, Operators::Basic).is_some() {
        return Err(unfit(fields, "has an operator that textbooks build in different ways", remedy));
    }
    if regex.size() > MOST_SYMBOLS {
        return Err(unfit(fields, &format!("has more than {MOST_SYMBOLS} symbols"), "give a shorter regex"));
    }
    let mut settings = fields.settings.clone();
    let machine = thompson(regex, &settings.alphabet, &mut Budget::new(fields.context.limits))?.result();
    (settings.rules.forms, settings.rules.skeleton) =
        (vec![Form::Nfa], Some(Skeleton::of(&machine, &settings.alphabet)));
    Ok(Thompson {
        language: SameLanguage::new(fields.key.clone()),
        settings,
        model: Language::Machine(machine),
    })
}

impl Task for Thompson {
    fn key(&self) -> Option<&Key> {
        self.language.key()
    }

    fn instructions(&self, _settings: &Settings) -> Vec<(&'static str, String)> {
        let task = "Build an NFA with ε-moves from the parts of the given expression. Any textbook's construction will \
                    do, if it has one labelled move for each symbol of the expression. Do not simplify it.";
        vec![("Task", task.to_owned())]
    }

    fn takes_machine(&self, _settings: &Settings) -> bool {
        true
    }

    fn samples(&self, _settings: &Settings, limits: &Limits) -> Vec<Sample> {
        self.language.samples(&self.settings, limits)
    }

    fn solution(&self, settings: &Settings, _limits: &Limits) -> Option<String> {
        Some(notation::write(&self.model, &settings.alphabet))
    }

    fn model_answer(&self, settings: &Settings, _limits: &Limits) -> ModelAnswer {
        ModelAnswer {
            parts: vec![Part::language("Model answer", &self.model, &settings.alphabet)],
            shortfall: None,
        }
    }

    fn wording(&self) -> Wording {
        Wording { solution: "A right answer", ..self.language.wording() }
    }
}

impl Marker for Thompson {
    type Reading = <SameLanguage as Marker>::Reading;

    fn read(&self, answer: &Answer, _settings: &Settings, limits: &Limits) -> Result<Self::Reading, Refusal> {
        self.language.read(answer, &self.settings, limits)
    }

    fn mark(
        &self,
        reading: &mut Self::Reading,
        _settings: &Settings,
        limits: &Limits,
    ) -> Result<Assessment, Refusal> {
        self.language.mark(reading, &self.settings, limits)
    }

    fn restate(&self, reading: Self::Reading, settings: &Settings) -> (Understood, Vec<Diagnostic>) {
        self.language.restate(reading, settings)
    }

    /// Whether the moves fit would tell a student the verdict.
    fn broken_rules(
        &self,
        reading: &Self::Reading,
        _settings: &Settings,
        limits: &Limits,
    ) -> Result<Vec<Diagnostic>, Exceeded> {
        let mut settings = self.settings.clone();
        settings.rules.skeleton = None;
        self.language.broken_rules(reading, &settings, limits)
    }
}
