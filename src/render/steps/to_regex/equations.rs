//! The equations of a machine, solved one unknown at a time.

use super::writer::{Writer, by, listing};
use crate::language::{Regex, RegexKind};
use crate::render::document::{Part, Section};
use crate::render::steps::states::section;
use crate::textbook::Simplified;
use crate::textbook::arden::{Arden, Direction, Solution, Sum, Term};

pub fn sections(run: &Arden, writer: &Writer) -> Vec<Section> {
    let writer = &Equations { writer, direction: run.direction };
    let lines = run.equations.iter().enumerate().map(|(state, sum)| writer.equation(state, sum) + "\n");
    let (unknowns, rule) = match run.direction {
        Direction::Outgoing => (
            "`L(q)` is the set of words accepted from the state `q`, and `+` is union. The equation of `q` has a \
             term `a L(r)` for each move from `q` to `r` on `a`, and the term `ε` if `q` is accepting.",
            "`X = AX + B` is `X = A*B`",
        ),
        Direction::Incoming => (
            "`R(q)` is the set of words that lead to the state `q`, and `+` is union. The equation of `q` has a \
             term `R(p) a` for each move from `p` to `q` on `a`, and the term `ε` if `q` is a start state.",
            "`X = XA + B` is `X = BA*`",
        ),
    };
    let opening = vec![
        Part::paragraph(unknowns),
        listing("The equations", &lines.collect::<String>()),
        Part::paragraph(&format!(
            "Arden's rule: if `A` does not have the empty word, the only solution of {rule}."
        )),
    ];
    let mut sections = vec![section("Equations and Arden's rule", opening)];
    sections.extend(run.solutions.iter().map(|solution| solved(solution, writer)));
    let wanted = Vec::from_iter(run.wanted.iter().map(|&state| writer.unknown(state))).join(" + ");
    sections.push(section(
        "The regex",
        writer.writer.conclusion(if wanted.is_empty() { "L" } else { &wanted }, &run.result),
    ));
    sections
}

struct Equations<'a> {
    writer: &'a Writer<'a>,
    direction: Direction,
}

fn solved(solution: &Solution, writer: &Equations) -> Section {
    let Solution { state, equation, rule, substitutions } = solution;
    let unknown = writer.unknown(*state);
    let mut parts = vec![listing("Its equation", &writer.equation(*state, equation))];
    match (rule, equation.get(&Term::Unknown(*state))) {
        (Some(rule), Some(round)) => {
            let round = writer.writer.regex(round);
            if !rule.is_unique {
                parts.push(Part::paragraph(&format!(
                    "A cycle of ε-moves puts the empty word in `{round}`, so this equation may have other \
                     solutions. Every accepted word has a finite run, so `{unknown}` is the least solution, \
                     and the rule still gives that."
                )));
            }
            let rest = writer.sum(equation.iter().filter(|(term, _)| **term != Term::Unknown(*state)));
            let caption = format!("By Arden's rule, with A = {round} and B = {rest}");
            parts.extend(writer.rewritten(&caption, *state, &rule.solved));
        }
        _ => {
            parts.push(Part::paragraph(&format!("`{unknown}` is not on the right, so it is solved already.")))
        }
    }
    for (other, sum) in substitutions {
        let caption =
            format!("Put into the equation of {}, with like terms collected", writer.unknown(*other));
        parts.extend(writer.rewritten(&caption, *other, sum));
    }
    section(&format!("Solve for {unknown}"), parts)
}

impl Equations<'_> {
    fn unknown(&self, state: usize) -> String {
        format!(
            "{}({})",
            if self.direction == Direction::Outgoing { 'L' } else { 'R' },
            self.writer.names[state]
        )
    }

    fn equation(&self, state: usize, sum: &Sum) -> String {
        format!("{} = {}", self.unknown(state), self.sum(sum.iter()))
    }

    fn sum<'a>(&self, terms: impl Iterator<Item = (&'a Term, &'a Regex)>) -> String {
        let written = |(term, coefficient): (&Term, &Regex)| {
            let text = self.writer.regex(coefficient);
            let Term::Unknown(state) = *term else { return text };
            let text =
                if matches!(coefficient.kind, RegexKind::Union(_)) { format!("({text})") } else { text };
            match (&coefficient.kind, self.direction) {
                (RegexKind::Epsilon, _) => self.unknown(state),
                (_, Direction::Outgoing) => format!("{text} {}", self.unknown(state)),
                (_, Direction::Incoming) => format!("{} {text}", self.unknown(state)),
            }
        };
        let terms: Vec<String> = terms.map(written).collect();
        if terms.is_empty() { "∅".into() } else { terms.join(" + ") }
    }

    /// A new equation for `state`, before and after it is simplified.
    fn rewritten(&self, caption: &str, state: usize, sum: &Sum<Simplified>) -> Vec<Part> {
        let written = self.sum(sum.iter().map(|(term, each)| (term, &each.written)));
        let mut text = format!("{} = {written}", self.unknown(state));
        let mut identities = Vec::new();
        for name in sum.values().flat_map(|each| &each.identities) {
            if !identities.contains(name) {
                identities.push(*name);
            }
        }
        if !identities.is_empty() {
            let result = self.sum(sum.iter().map(|(term, each)| (term, &each.result)));
            text += &format!("\n{} = {result}", self.unknown(state));
        }
        [listing(caption, &text)].into_iter().chain(by(&identities)).collect()
    }
}
