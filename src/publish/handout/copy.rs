//! The students' copy of an assignment. It is written field by field, so nothing gets in unasked.

use toml::Value;

use super::paper::Paper;
use crate::assignment::Problem;
use crate::language::{Conventions, spell_stack};
use crate::long_symbols::spelt;
use crate::problem::{ACCEPT_BY, OPERATORS, PLUS};
use crate::tasks::TYPES;

pub fn text(paper: &Paper) -> String {
    let title = match &paper.owner {
        Some(owner) => format!("{} ({owner})", paper.title),
        None => paper.title.to_owned(),
    };
    let mut text = format!("title = {}\nstudent_copy = true\n", Value::from(title));
    for problem in &paper.problems {
        text += "\n[[problem]]\n";
        for (name, value) in fields(problem).into_iter().chain(public_fields(problem)) {
            text.extend(value.map(|value| format!("{name} = {value}\n")));
        }
    }
    spelt(&text).into_owned()
}

/// What it takes to find an answer, read it and judge its form.
fn fields(problem: &Problem) -> [(&'static str, Option<Value>); 19] {
    let rules = &problem.settings.rules;
    let symbols = problem.settings.alphabet.spellings();
    let forms = rules.forms.iter().map(|form| form.name());
    let Conventions { stack, accept_by } = &problem.settings.conventions;
    let number = |most: usize| i64::try_from(most).unwrap_or(i64::MAX).into();
    [
        ("id", Some(problem.id.as_str().into())),
        ("heading", problem.heading.as_deref().map(Value::from)),
        ("prompt", problem.prompt.as_deref().map(Value::from)),
        ("markup", problem.is_marked_up.then_some("markdown".into())),
        ("points", Some(problem.points.into())),
        ("bonus", problem.bonus.then_some(true.into())),
        ("alphabet", (!symbols.is_empty()).then(|| symbols.into())),
        ("form", problem.kind.takes("form").then(|| forms.collect::<Vec<_>>().into())),
        ("plus", chosen(PLUS, problem.settings.plus)),
        ("operators", chosen(OPERATORS, rules.operators)),
        ("complete", rules.complete.then_some(true.into())),
        ("minimal", rules.minimal.then_some(true.into())),
        ("unambiguous", rules.unambiguous.then_some(true.into())),
        ("deterministic", rules.deterministic.then_some(true.into())),
        ("accept_by", chosen(ACCEPT_BY, *accept_by)),
        ("stack", (!stack.is_empty()).then(|| spell_stack(stack).into())),
        ("max_states", rules.max_states.map(number)),
        ("max_symbols", rules.max_symbols.map(number)),
        ("files", problem.files.as_ref().map(|_| problem.statement.files.clone().into())),
    ]
}

/// The name of `value`, unless it is the default.
fn chosen<T: Default + PartialEq>(choices: &[(&str, T)], value: T) -> Option<Value> {
    choices.iter().find(|(_, own)| *own == value && value != T::default()).map(|&(name, _)| name.into())
}

/// What the sheet shows of the problem's type.
fn public_fields(problem: &Problem) -> impl Iterator<Item = (&'static str, Option<Value>)> {
    let given = problem.given.as_ref().map(|given| match &given.parts[..] {
        [only] => only.text.clone().into(),
        parts => Vec::from_iter(parts.iter().map(|part| part.text.clone())).into(),
    });
    let own = problem.task.public_fields(&problem.settings).into_iter();
    let kind = (problem.kind.name != TYPES[0].name).then(|| problem.kind.name.into());
    [("type", kind), ("given", given)].into_iter().chain(own.map(|(name, value)| (name, Some(value))))
}
