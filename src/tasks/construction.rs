//! What the markers of constructions on machines share: the cells of an answer, and its faults as findings.

use std::collections::BTreeMap;

use super::assessment::Finding;
use super::witness::misjudged;
use crate::automata::Alphabet;
use crate::diagnostic::{Code, Diagnostic, Span, counted};
use crate::language::{Machine, Move};
use crate::limits::{Exceeded, Limits};
use crate::problem::Reveal;
use crate::textbook::spelt::{Spelt, StateSet};

/// A longer list buries the first thing wrong.
const MOST_FAULTS: usize = 5;

/// The moves from one state.
#[derive(Clone, Default)]
pub struct Row<'a> {
    /// For each symbol, the targets and where they are written.
    pub cells: BTreeMap<char, (StateSet, Option<Span>)>,
    /// The first that reads anything but one symbol of the alphabet.
    pub stray: Option<&'a Move>,
}

impl Row<'_> {
    pub fn is_blank(&self) -> bool {
        self.cells.is_empty() && self.stray.is_none()
    }
}

pub fn rows<'a>(machine: &'a Machine, alphabet: &Alphabet) -> Vec<Row<'a>> {
    let mut rows = vec![Row::default(); machine.states.len()];
    for each in &machine.moves {
        for word in each.label.words(alphabet) {
            let row = &mut rows[each.from];
            match word.parse().ok().filter(|&symbol| alphabet.contains(symbol)) {
                Some(symbol) => {
                    _ = row.cells.entry(symbol).or_insert((StateSet::new(), each.span)).0.insert(each.to)
                }
                None => row.stray = row.stray.or(Some(each)),
            }
        }
    }
    rows
}

pub struct Fault {
    pub code: Code,
    /// Where it is, in the answer's own terms.
    pub place: String,
    /// What belongs there, unless `place` tells that.
    pub remedy: Option<String>,
    pub span: Option<Span>,
}

impl Fault {
    pub fn stray(name: &str, stray: &Move) -> Self {
        let place = format!(
            "`{name}` has a move on `{}`, but each move must read one symbol of the alphabet",
            stray.label
        );
        Self { code: Code::StrayMove, place, remedy: None, span: stray.span }
    }

    /// `name` should accept, or should not.
    pub fn acceptance(name: &str, should: bool, why: &str, span: Option<Span>) -> Self {
        let place = format!("check whether `{name}` should accept");
        let remedy = format!("`{name}` should {}accept{why}", if should { "" } else { "not " });
        Self { code: Code::WrongAcceptance, place, remedy: Some(remedy), span }
    }
}

/// The places are hints, and what belongs there is part of the solution.
pub fn findings(faults: Vec<Fault>) -> Vec<Finding> {
    let more = faults.len().saturating_sub(MOST_FAULTS);
    let mut findings = Vec::new();
    for Fault { code, place, remedy, span } in faults.into_iter().take(MOST_FAULTS) {
        findings.push(Finding { reveal: Reveal::Hint, note: Diagnostic::error(code, place).at(span) });
        let remedy = remedy.map(|remedy| Diagnostic::note(Code::Correction, remedy));
        findings.extend(remedy.map(|note| Finding { reveal: Reveal::Solution, note }));
    }
    if more > 0 {
        let note = Diagnostic::note(Code::MoreFaults, format!("and {}", counted(more, "more fault")));
        findings.push(Finding { reveal: Reveal::Hint, note });
    }
    findings
}

/// A shortest word on which the answer and the given machine differ, if there is one.
pub fn counterexample(
    answer: &Machine,
    given: &Spelt,
    alphabet: &Alphabet,
    limits: &Limits,
) -> Result<Option<Finding>, Exceeded> {
    Ok(misjudged(answer, &given.machine, "machine", alphabet, limits)?.map(|fault| Finding {
        reveal: Reveal::Counterexample,
        note: Diagnostic::note(Code::Counterexample, format!("the answer {fault}")),
    }))
}

/// Why a person must look. It tells nothing of what is right.
pub fn doubt(note: Diagnostic) -> Finding {
    Finding { reveal: Reveal::Verdict, note }
}
