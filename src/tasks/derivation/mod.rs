//! `derivation`: a chain of equal expressions, from the given one to a target.

mod mark;
mod proof;

use std::sync::{Arc, OnceLock};

use super::problem_type::{Fields, KeySource, Type};
use super::task::{Sample, Task};
use crate::automata::Alphabet;
use crate::diagnostic::{Code, Diagnostic, Severity};
use crate::language::Language;
use crate::limits::{Budget, Limits};
use crate::notation;
use crate::problem::Settings;
use crate::problem::field::{Field, Kind};
use crate::problem::toml_tree::{Findings, Value};
use crate::textbook::explain::{self, MOST_IN_A_STEP, Move};
use proof::{Expression, GIVEN, Ground, Proof, TARGET, write};

pub const TYPE: Type = Type {
    name: "derivation",
    key_source: KeySource::Given,
    shared_fields: &["given", "solution"],
    own_fields: &[Field::of_type("target", Kind::Text, "the expression to reach.")],
    read: |fields, findings| Some(Arc::new(read(fields, findings)?)),
};

/// What one search for a whole chain may spend. It is no setting, so that the chain can be kept for the class.
const SEARCH_STEPS: usize = 6_000_000;

#[derive(Debug)]
struct Derivation {
    /// By [`GIVEN`] and [`TARGET`].
    ends: [Expression; 2],
    /// As a handout shows it.
    target: String,
    solution: Option<Solution>,
    found: OnceLock<Option<Vec<Move>>>,
}

#[derive(Debug)]
struct Solution {
    text: String,
    identities: usize,
}

/// A short chain of single identities between two equal expressions, if a bounded search finds one.
fn search(from: &Expression, to: &Expression) -> Option<Vec<Move>> {
    explain::derive(
        from.term.as_ref()?,
        to.term.as_ref()?,
        &mut Budget::of_steps(&Limits::default(), SEARCH_STEPS),
    )
}

impl Derivation {
    fn found(&self) -> Option<&[Move]> {
        self.found.get_or_init(|| search(&self.ends[GIVEN], &self.ends[TARGET])).as_deref()
    }

    /// How many identities the shortest known derivation has.
    fn length(&self) -> Option<usize> {
        let written = self.solution.as_ref().map(|solution| solution.identities);
        self.found().map(<[Move]>::len).into_iter().chain(written).min()
    }
}

fn read(fields: &Fields, findings: &mut Findings) -> Option<Derivation> {
    let value = findings.keep(fields.table.require("target", "(0|1)*"))?;
    let given = end(fields.given?.written(), fields).map_err(|error| error.about("given"));
    let given = findings.keep(given.map_err(|error| error.at(fields.table.get("given").map(Value::span))));
    let text = findings.keep(value.text())?;
    let locate = |diagnostic: Diagnostic| value.locate(text, diagnostic.about("target"));
    let reading = findings.keep(notation::read(text, fields.context).map_err(locate))?;
    reading.notes.into_iter().for_each(|note| findings.push(locate(note)));
    let target = findings.keep(end(&reading.language, fields).map_err(locate))?;
    let shown = fields.language(value, &mut Findings::default()).map(|key| key.shown().to_owned());
    let shown = shown.unwrap_or_else(|| target.text.clone());
    let mut task =
        Derivation { ends: [given?, target], target: shown, solution: None, found: OnceLock::new() };
    findings.keep(
        check_ends(&task.ends, &fields.settings.alphabet, fields.context.limits)
            .map_err(|error| error.at(value.span())),
    )?;
    if fields.is_student_copy {
        return Some(task);
    }
    if is_one_step(&task.ends, fields.context.limits) {
        let message = "one identity leads from `given` to `target`, so most answers will go to review";
        let warning = Diagnostic::warning(Code::OneStep, message).at(value.span());
        findings.push(warning.hint(
            "an answer that only restates the problem is never passed unseen; set a longer derivation",
        ));
    }
    if let Some(value) = fields.table.get("solution") {
        task.solution = Some(solution(value, &task.ends, fields, findings)?);
    }
    Some(task)
}

fn end(language: &Language, fields: &Fields) -> Result<Expression, Diagnostic> {
    let Language::Regex(regex) = language else {
        let message = format!("a derivation needs a regular expression here, not {}", language.kind());
        return Err(Diagnostic::error(Code::BadValue, message).hint("`nerode convert --to regex` gives one"));
    };
    let foreign: Vec<char> =
        regex.symbols().into_iter().filter(|&symbol| !fields.settings.alphabet.contains(symbol)).collect();
    if let Some(note) = language.foreign_note(&foreign, &fields.settings.alphabet) {
        return Err(note.with_severity(Severity::Error).hint("correct it, or add to `alphabet`"));
    }
    Ok(Expression::new(regex, fields.settings, &mut Budget::new(fields.context.limits))?)
}

fn check_ends(
    [given, target]: &[Expression; 2],
    alphabet: &Alphabet,
    limits: &Limits,
) -> Result<(), Diagnostic> {
    if let Some(witness) = given.witness(target, alphabet, limits)? {
        let error =
            Diagnostic::error(Code::TargetDiffers, format!("`given` and `target` are not equal: {witness}"));
        return Err(error.hint("correct one of them; if a `+` was misread, set `plus`"));
    }
    if given.key() == target.key() {
        let message = "`target` is `given` in another order or notation, so there is nothing to derive";
        return Err(
            Diagnostic::error(Code::BadValue, message).hint("choose a target that takes some identities")
        );
    }
    Ok(())
}

fn is_one_step([given, target]: &[Expression; 2], limits: &Limits) -> bool {
    let terms = given.term.as_ref().zip(target.term.as_ref());
    terms.is_some_and(|(given, target)| explain::is_immediate(given, target, &mut Budget::new(limits)))
}

fn solution(
    value: Value,
    ends: &[Expression; 2],
    Fields { context, settings, .. }: &Fields,
    findings: &mut Findings,
) -> Option<Solution> {
    let text = findings.keep(value.text())?;
    let locate = |diagnostic: Diagnostic| value.locate(text, diagnostic.about("solution"));
    let checked = || {
        let proof = Proof::new(&notation::read_chains(text, context)?, ends, settings, context.limits)?;
        match proof.refutation(&settings.alphabet, context.limits)?.or_else(|| proof.gap()) {
            Some(fault) => Err(fault.with_severity(Severity::Error).hint("correct it, or remove `solution`")),
            None => Ok(proof),
        }
    };
    let proof = findings.keep(checked().map_err(locate))?;
    let mut identities = 0;
    for step in proof.route()? {
        if let Ground::Identities(names) = &step.ground {
            identities += explain::weight(names);
        } else {
            identities += MOST_IN_A_STEP + 1;
            let warning = Diagnostic::warning(
                Code::Leap,
                "this step is a leap, so an answer with it will go to review",
            );
            findings.push(locate(warning.at(step.span).hint("add a line between the two")));
        }
    }
    Some(Solution { text: text.trim().to_owned(), identities })
}

impl Task for Derivation {
    fn instructions(&self, _settings: &Settings) -> Vec<(&'static str, String)> {
        let task = format!(
            "Derive `{}` from the given expression by the identities of regular expressions. Write one expression \
             a line, with `=` before each but the first, and use about one identity a line. A justification goes \
             in square brackets.",
            self.target
        );
        vec![("Task", task)]
    }

    fn samples(&self, _settings: &Settings, _limits: &Limits) -> Vec<Sample> {
        vec![Sample::of_type(TYPE.name, "x | xyy*\n= x(ε | yy*)   [distribution]\n= xy*   [ε + rr* = r*]")]
    }

    fn public_fields(&self, _settings: &Settings) -> Vec<(&'static str, toml::Value)> {
        vec![("target", self.target.as_str().into())]
    }

    fn solution(&self, settings: &Settings, _limits: &Limits) -> Option<String> {
        if let Some(solution) = &self.solution {
            return Some(solution.text.clone());
        }
        let (moves, [given, target]) = (self.found()?, &self.ends);
        let mut lines = vec![given.text.clone()];
        for (at, Move { identity, result }) in moves.iter().enumerate() {
            let text = if at + 1 == moves.len() { target.text.clone() } else { write(result, settings) };
            lines.push(format!("= {text}   [by {identity}]"));
        }
        lines.extend(moves.is_empty().then(|| format!("= {}", target.text)));
        Some(lines.join("\n"))
    }
}
