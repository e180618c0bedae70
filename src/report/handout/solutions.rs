//! Model answers. One is shown only if its text, read as a student's would be, is right and in form.

use std::collections::BTreeMap;
use std::sync::Arc;

use rayon::prelude::*;

use super::{Paper, sheet};
use crate::assignment::Problem;
use crate::diagnostic::{Code, Diagnostic};
use crate::grading::{AnswerLanguage, broken_rules};
use crate::language::Language;
use crate::limits::{Budget, Limits};
use crate::notation;
use crate::report::blocks::{Block, Listing};
use crate::report::document::{Document, Part};
use crate::report::wording::visible;
use crate::textbook::{ModelForm, model_answer};

/// By a problem's id and its variant's label.
pub struct Models(BTreeMap<(String, Option<String>), Model>);

/// The answer, or why there is none.
type Model = Result<Language, String>;

fn name(problem: &Problem) -> (String, Option<String>) {
    (problem.id.clone(), problem.variant_label())
}

impl Models {
    pub fn find<'a>(problems: impl Iterator<Item = &'a Arc<Problem>>, limits: &Limits) -> Self {
        let distinct: BTreeMap<_, _> = problems.map(|problem| (name(problem), problem)).collect();
        Self(
            distinct
                .into_par_iter()
                .filter(|(_, problem)| problem.task.is_none())
                .map(|(name, problem)| (name, model(problem, limits)))
                .collect(),
        )
    }

    pub fn warnings(&self) -> impl Iterator<Item = Diagnostic> {
        self.0.iter().filter_map(|((id, variant), model)| {
            let variant = variant.as_ref().map(|label| format!(" ({label})")).unwrap_or_default();
            let message = format!("no model answer was found for `{id}`{variant}: {}", model.as_ref().err()?);
            Some(
                Diagnostic::warning(Code::NoModelAnswer, message)
                    .hint("write its key in the form that it asks for"),
            )
        })
    }
}

/// The key itself if it meets the rules; else the first that does of the forms allowed.
fn model(problem: &Problem, limits: &Limits) -> Model {
    let (key, rules) = (&problem.key, &problem.rules);
    let written = key.written.as_ref();
    let mut model = written.map_or(Err(String::new()), |written| proved(written.clone(), problem, limits));
    for form in &rules.forms {
        let shape = rules.shape(*form);
        // An NFA that happens to be deterministic must be complete too, where a DFA must.
        let completed =
            (shape == ModelForm::Nfa && rules.complete).then_some(ModelForm::Dfa { complete: true });
        for shape in [shape].into_iter().chain(completed) {
            model = model.or_else(|_| {
                let built = model_answer(shape, &key.minimal, written, &problem.alphabet, limits);
                proved(built.map_err(|exceeded| Diagnostic::from(exceeded).message)?, problem, limits)
            });
        }
    }
    model
}

fn proved(candidate: Language, problem: &Problem, limits: &Limits) -> Model {
    let alphabet = problem.alphabet.clone();
    let text = notation::write(&candidate, &alphabet);
    let read = notation::read(&text, &problem.context(limits)).map_err(|error| error.message)?.language;
    let minimal = read.to_minimal(&alphabet, &mut Budget::new(limits));
    let minimal = minimal.map_err(|exceeded| Diagnostic::from(exceeded).message)?;
    if minimal != problem.key.minimal {
        return Err("the answer that was built is not read back as the key's language".to_owned());
    }
    let faults = broken_rules(&read, Some(&AnswerLanguage { alphabet, minimal }), problem);
    faults.into_iter().next().map_or(Ok(candidate), |fault| Err(fault.message))
}

pub fn document(paper: &Paper, models: &Models, limits: &Limits) -> Document {
    let sections = paper.problems.iter().map(|problem| {
        let mut section = sheet::question(problem);
        if let Some(task) = &problem.task {
            section.parts.push(match task.question().solution(problem, limits) {
                Some(text) => Part::Block(Block::Listing(Listing::new("Model answer", &text))),
                None => Part::paragraph("There is no model answer: give one as the problem's `solution`."),
            });
            return section;
        }
        match &models.0[&name(problem)] {
            Ok(model) => section.parts.push(Part::language("Model answer", model, &problem.alphabet)),
            Err(cause) => section.parts.extend([
                Part::paragraph(&format!("No model answer was found in the form asked for: {cause}.")),
                Part::Block(Block::Listing(Listing::new(
                    "The key, which is not in that form",
                    &problem.key.text,
                ))),
            ]),
        }
        section
    });
    Document {
        title: visible(&format!("{}: solutions", paper.title)),
        details: Vec::from_iter(paper.drawn_for()),
        warning: Some("Not for students: this sheet holds the answers."),
        sections: sections.collect(),
    }
}
