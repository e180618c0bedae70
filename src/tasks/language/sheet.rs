//! What the handout says of the rules of form, and its sample of each form.

use crate::automata::Alphabet;
use crate::diagnostic::counted;
use crate::limits::Limits;
use crate::notation::{self, Context, Plus};
use crate::problem::{Form, Operators, Settings};
use crate::render::blocks::{Block, Listing};
use crate::render::document::Part;
use crate::tasks::task::{Sample, SampleKind};

pub fn rules(settings: &Settings) -> Vec<String> {
    let rules = &settings.rules;
    let operators = match rules.operators {
        Operators::Basic => Some("Use only union, concatenation and star."),
        Operators::Shorthand => None,
        Operators::Extended => Some("Intersection, complement and difference are allowed."),
    };
    let plus = match settings.plus {
        Plus::Auto => None,
        Plus::Union => Some("The sign `+` means union."),
        Plus::Repeat => Some("The sign `+` means one or more; write `|` for union."),
    };
    let for_regexes = [operators, plus].into_iter().filter(|_| rules.allows(Form::Regex));
    let switches = [
        rules.minimal.then_some("A machine must be a DFA with as few states as possible."),
        rules.complete.then_some("A DFA needs a move for every state and symbol."),
        rules.unambiguous.then_some("The grammar must be unambiguous."),
        rules.deterministic.then_some("The pushdown automaton must be deterministic."),
    ];
    let conventions = rules.allows(Form::Pda).then(|| settings.conventions.to_string());
    let most = rules.max_states.map(|most| format!("A machine may have at most {}.", counted(most, "state")));
    let longest = rules.max_symbols.map(|most| {
        format!(
            "An expression may have at most {}, not counting operators and brackets.",
            counted(most, "symbol")
        )
    });
    for_regexes
        .chain(switches)
        .flatten()
        .map(str::to_owned)
        .chain(most)
        .chain(longest)
        .chain(conventions)
        .collect()
}

pub fn sample(form: Form, limits: &Limits) -> Option<Sample> {
    let listing = |caption, text| Part::Block(Block::Listing(Listing::new(caption, text)));
    let (form, part) = match form {
        Form::Regex => (form, listing("A regular expression", "(xy|y)*x")),
        // One sample serves for both.
        Form::Dfa | Form::Nfa => (Form::Dfa, machine(limits)?),
        Form::Cfg | Form::Cnf => (
            Form::Cfg,
            listing(
                "A context-free grammar, with the start variable first",
                "S -> xSy | T\nT -> TT | y | eps",
            ),
        ),
        Form::Pda => (
            form,
            listing(
                "A pushdown automaton: each move reads, pops and pushes, with the top of the stack first",
                "start: p\naccept: q\np -> p: x, eps -> A\np -> q: y, A -> BA\nq -> q: eps, B -> eps",
            ),
        ),
        Form::RightLinear => (
            form,
            listing("A right-linear grammar, with the start variable first", "S -> xS | yT\nT -> xT | eps"),
        ),
        Form::LeftLinear => (
            form,
            listing("A left-linear grammar, with the start variable first", "S -> Sx | Ty\nT -> Tx | eps"),
        ),
    };
    Some(Sample { kind: SampleKind::Form(form), part })
}

fn machine(limits: &Limits) -> Option<Part> {
    let alphabet = Alphabet::written("xy");
    let context = Context::new(Some(&alphabet), Plus::Auto, limits);
    let reading = notation::read("start: p\naccept: q\np x p\np y q\nq x q", &context).ok()?;
    Some(Part::language("An automaton, with one move a line", &reading.language, &alphabet))
}
