//! The settings under which a problem's answers are read, judged and scored.

use super::rules::{FormRules, OPERATORS};
use super::scoring::Scoring;
use super::toml_tree::{Findings, Table, Value, choose, first};
use crate::automata::Alphabet;
use crate::diagnostic::Diagnostic;
use crate::limits::Limits;
use crate::notation::{Context, Plus};

#[derive(Clone, Debug)]
pub struct Settings {
    pub alphabet: Alphabet,
    pub plus: Plus,
    pub rules: FormRules,
    pub scoring: Scoring,
    pub reveal: Reveal,
}

/// How much a student's report tells. Each level includes those before it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reveal {
    Verdict,
    Counterexample,
    #[default]
    Hint,
    Solution,
}

const PLUS: &[(&str, Plus)] = &[("auto", Plus::Auto), ("union", Plus::Union), ("repeat", Plus::Repeat)];

const REVEAL: &[(&str, Reveal)] = &[
    ("verdict", Reveal::Verdict),
    ("counterexample", Reveal::Counterexample),
    ("hint", Reveal::Hint),
    ("solution", Reveal::Solution),
];

impl Settings {
    /// What `problem` leaves out comes from `top`, the assignment's own table. `None` with a bad alphabet.
    pub fn read(problem: Table, top: Table, findings: &mut Findings) -> Option<Self> {
        let tables = &[problem, top];
        let scoring = Scoring::read(tables, findings);
        let alphabet =
            first(tables, "alphabet").map_or(Some(Alphabet::new([])), |value| findings.keep(alphabet(value)));
        let plus = choose(tables, "plus", PLUS, findings);
        let reveal = choose(tables, "reveal", REVEAL, findings);
        let rules = FormRules::read(problem, choose(tables, "operators", OPERATORS, findings), findings);
        Some(Self { alphabet: alphabet?, plus, rules, scoring, reveal })
    }

    /// How answers are read.
    pub fn context<'a>(&'a self, limits: &'a Limits) -> Context<'a> {
        Context { alphabet: Some(&self.alphabet), plus: self.plus, limits }
    }
}

fn alphabet(value: Value) -> Result<Alphabet, Diagnostic> {
    let symbol = |item: Value| {
        let digit = || item.whole_number().ok().and_then(|digit| digit.to_string().parse().ok());
        let character = item.text().ok().and_then(|text| text.parse::<char>().ok()).or_else(digit);
        character.ok_or_else(|| item.expected("a list of single characters").hint("write `[\"0\", \"1\"]`"))
    };
    let alphabet = if value.is_list() {
        Alphabet::new(value.items().into_iter().map(symbol).collect::<Result<Vec<_>, _>>()?)
    } else {
        Alphabet::written(value.text()?)
    };
    if alphabet.characters().is_empty() {
        return Err(value.expected("at least one symbol").hint("write `alphabet = \"01\"`"));
    }
    Ok(alphabet)
}
