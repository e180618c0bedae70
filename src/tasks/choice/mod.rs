//! `choice`: one option of a list, or several.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::assessment::{Assessment, Finding, Understood};
use super::marker::{Marker, Refusal};
use super::problem_type::{Fields, KeySource, Type};
use super::task::{Sample, Task, Wording};
use crate::diagnostic::{Code, Diagnostic, Severity};
use crate::limits::Limits;
use crate::notation::choice::{self, Chosen, letter};
use crate::problem::credit::Parts;
use crate::problem::field::{Field, Kind};
use crate::problem::key::withheld;
use crate::problem::toml_tree::{Findings, Value};
use crate::problem::{Answer, Reveal, Settings};

pub const TYPE: Type = Type {
    name: "choice",
    key_source: KeySource::Options,
    shared_fields: &["key", "given"],
    own_fields: &[Field::of_type(
        "options",
        Kind::Texts,
        "what there is to choose from. `key` names the right ones.",
    )],
    read: |fields, findings| Some(Arc::new(read(fields, findings)?)),
};

#[derive(Debug)]
struct Choice {
    options: Vec<String>,
    /// Whether any number may be chosen. A student's copy does not know.
    takes_several: bool,
    /// `None` in a student's copy.
    key: Option<BTreeSet<usize>>,
}

fn read(fields: &Fields, findings: &mut Findings) -> Option<Choice> {
    let list = findings.keep(fields.table.require("options", "finite\", \"infinite"))?;
    let options: Vec<String> = findings.keep(list.items().into_iter().map(Value::label).collect())?;
    if !(2..=26).contains(&options.len()) || BTreeSet::from_iter(&options).len() < options.len() {
        return findings.keep(Err(list.expected("a list of 2 to 26 different texts")));
    }
    if fields.is_student_copy {
        return Some(Choice { options, takes_several: true, key: None });
    }
    let key = findings.keep(fields.table.require("key", &options[0]))?;
    let named = Vec::from_iter(options.iter().map(String::as_str).zip(0..));
    let places: BTreeSet<usize> =
        findings.keep(key.items().into_iter().map(|item| item.choice(&named)).collect())?;
    if places.is_empty() {
        return findings.keep(Err(key
            .expected("at least one of the options")
            .hint("add an option such as \"none of these\"")));
    }
    Some(Choice { takes_several: key.is_list(), key: Some(places), options })
}

impl Choice {
    fn name(&self, place: usize) -> String {
        format!("({}) {}", letter(place), self.options[place])
    }

    fn list(&self, places: &BTreeSet<usize>) -> String {
        Vec::from_iter(places.iter().map(|&place| self.name(place))).join("\n")
    }
}

impl Task for Choice {
    fn instructions(&self, _settings: &Settings) -> Vec<(&'static str, String)> {
        let task = if self.takes_several {
            "the letter of each option that is right"
        } else {
            "the letter of one option"
        };
        let letters = "abcdefghijklmnopqrstuvwxyz".split_inclusive(|_| true);
        letters.zip(self.options.clone()).chain([("Answer with", task.to_owned())]).collect()
    }

    fn samples(&self, _settings: &Settings, _limits: &Limits) -> Vec<Sample> {
        vec![Sample::of_type(TYPE.name, if self.takes_several { "(x), (z)" } else { "(z)" })]
    }

    fn public_fields(&self, _settings: &Settings) -> Vec<(&'static str, toml::Value)> {
        vec![("options", self.options.clone().into())]
    }

    fn solution(&self, _settings: &Settings, _limits: &Limits) -> Option<String> {
        Some(self.list(self.key.as_ref()?))
    }

    fn wording(&self) -> Wording {
        Wording {
            correct: "Your choice is right.",
            wrong: "Your choice is not right.",
            solution: "The key",
            mistake: "choice",
        }
    }
}

impl Marker for Choice {
    type Reading = Chosen;

    fn read(&self, answer: &Answer, settings: &Settings, limits: &Limits) -> Result<Chosen, Refusal> {
        Ok(choice::read(answer.text(), &self.options, &settings.context(limits))?)
    }

    fn mark(
        &self,
        chosen: &mut Chosen,
        settings: &Settings,
        _limits: &Limits,
    ) -> Result<Assessment, Refusal> {
        let (key, total) = (self.key.as_ref().ok_or_else(withheld)?, self.options.len());
        if !self.takes_several && chosen.places.len() > 1 {
            let error = Diagnostic::error(
                Code::UnclearChoice,
                "the answer names several options, and only one is right",
            );
            return Err(error.hint("give one letter").into());
        }
        let wrong = key.symmetric_difference(&chosen.places).count();
        let parts = match self.takes_several {
            true => Parts::of_replies(total - wrong, total, key.len(), "option"),
            false => Parts::new(usize::from(wrong == 0), 1, "choice"),
        };
        let letters = Vec::from_iter(chosen.places.iter().map(|&place| format!("({})", letter(place))));
        let note = Diagnostic::error(Code::WrongChoice, format!("the answer chooses {}", letters.join(", ")));
        let findings = Vec::from_iter((wrong > 0).then_some(Finding { reveal: Reveal::Verdict, note }));
        let review = chosen.notes.iter().any(|note| wrong > 0 || note.severity == Severity::Warning);
        Ok(Assessment::by_parts(parts, findings, review, settings))
    }

    fn restate(&self, chosen: Chosen, _settings: &Settings) -> (Understood, Vec<Diagnostic>) {
        (Understood::Text(self.list(&chosen.places)), chosen.notes)
    }
}
