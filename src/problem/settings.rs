//! The settings under which a problem's answers are read, judged and scored.

use super::rules::{FormRules, OPERATORS};
use super::scoring::Scoring;
use super::toml_tree::{Findings, Table, Value, choose, first};
use crate::automata::Alphabet;
use crate::context_free::AcceptBy;
use crate::diagnostic::{Code, Diagnostic, counted};
use crate::language::Conventions;
use crate::limits::Limits;
use crate::long_symbols;
use crate::notation::{self, Context, Plus};

#[derive(Clone, Debug)]
pub struct Settings {
    pub alphabet: Alphabet,
    /// Whether it was written as if it meant other symbols, which would make right answers wrong.
    pub is_alphabet_doubtful: bool,
    pub plus: Plus,
    pub rules: FormRules,
    /// For a pushdown automaton that does not say its own.
    pub conventions: Conventions,
    /// Whether a context-free answer that is neither proved nor refuted goes to review.
    pub needs_proof: bool,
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

pub const PLUS: &[(&str, Plus)] = &[("auto", Plus::Auto), ("union", Plus::Union), ("repeat", Plus::Repeat)];

pub const ACCEPT_BY: &[(&str, AcceptBy)] =
    &[("final-state", AcceptBy::FinalState), ("empty-stack", AcceptBy::EmptyStack), ("both", AcceptBy::Both)];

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
        let doubt = first(tables, "alphabet").and_then(misspelt);
        let is_alphabet_doubtful = doubt.map(|doubt| findings.push(doubt)).is_some();
        let plus = choose(tables, "plus", PLUS, findings);
        let reveal = choose(tables, "reveal", REVEAL, findings);
        let rules = FormRules::read(problem, choose(tables, "operators", OPERATORS, findings), findings);
        let stack = first(tables, "stack").and_then(|value| findings.keep(stack(value, alphabet.as_ref())));
        let accept_by = choose(tables, "accept_by", ACCEPT_BY, findings);
        let conventions = Conventions { stack: stack.unwrap_or_default(), accept_by };
        let needs_proof = choose(tables, "proof", &[("optional", false), ("required", true)], findings);
        Some(Self {
            alphabet: alphabet?,
            is_alphabet_doubtful,
            plus,
            rules,
            conventions,
            needs_proof,
            scoring,
            reveal,
        })
    }

    /// How answers are read.
    pub fn context<'a>(&'a self, limits: &'a Limits) -> Context<'a> {
        let context_free = self.rules.is_context_free().then_some(&self.conventions);
        Context { context_free, ..Context::new(Some(&self.alphabet), self.plus, limits) }
    }
}

fn stack(value: Value, alphabet: Option<&Alphabet>) -> Result<Vec<String>, Diagnostic> {
    notation::stack_word(value.text()?, &Context::new(alphabet, Plus::Auto, &Limits::default()))
        .ok_or_else(|| value.expected("the symbols on the stack, top first").hint("write `stack = \"Z\"`"))
}

fn alphabet(value: Value) -> Result<Alphabet, Diagnostic> {
    let alphabet = if value.is_list() {
        let spellings = value.items().into_iter().map(Value::label).collect::<Result<Vec<_>, _>>()?;
        let symbol = |(item, spelling): (Value, &String)| {
            let is_longer = |other: &&String| other.len() > spelling.len() && other.starts_with(spelling);
            if let Some(longer) = spellings.iter().find(is_longer).filter(|_| !spelling.is_empty()) {
                let error = item.expected(&format!(
                    "a list in which no symbol begins another, as `{spelling}` does `{longer}`"
                ));
                return Err(
                    error.hint("otherwise a word could be read in two ways; put each symbol in brackets")
                );
            }
            let is_plain =
                spelling.len() > 1 && !spelling.contains(|it: char| it.is_control() || "\"\\`".contains(it));
            let long = || long_symbols::stand_in(Some(spelling).filter(|_| is_plain)?);
            spelling.parse().ok().or_else(long).ok_or_else(|| {
                item.expected("a list of symbols, with no quote or backslash in a long one")
                    .hint("write `[\"0\", \"1\"]`")
            })
        };
        Alphabet::new(value.items().into_iter().zip(&spellings).map(symbol).collect::<Result<Vec<_>, _>>()?)
    } else {
        Alphabet::written(value.text()?)
    };
    if alphabet.characters().is_empty() {
        return Err(value.expected("at least one symbol").hint("write `alphabet = \"01\"`"));
    }
    Ok(alphabet)
}

/// The warning for an alphabet that reads as a range, `0-9`, or as a definition, `Σ = {a, b}`.
fn misspelt(value: Value) -> Option<Diagnostic> {
    let text = value.text().ok()?;
    let braced = text.split_once('{').and_then(|(_, rest)| rest.rsplit_once('}')).map(|(inner, _)| inner);
    let inner = braced.filter(|inner| inner.contains([',', '-'])).unwrap_or(text);
    let dashed = ["...", "..", "…"].iter().fold(inner.to_owned(), |text, dots| text.replace(dots, "-"));
    let is_list = inner != text || dashed.contains(", ") || dashed.contains(",-,");
    let marks = Vec::from_iter(dashed.chars().filter(|it| !is_list || !", ".contains(*it)));
    let (mut meant, mut rest, mut has_range) = (Vec::new(), &marks[..], false);
    while let [first, after @ ..] = rest {
        match after {
            ['-', last, after @ ..]
                if first < last && (*first..=*last).all(|it| it.is_ascii_alphanumeric()) =>
            {
                meant.extend(*first..=*last);
                (rest, has_range) = (after, true);
            }
            _ => {
                meant.push(*first);
                rest = after;
            }
        }
    }
    let read = Alphabet::written(text);
    (read != Alphabet::new(meant.iter().copied()) && (is_list || has_range)).then(|| {
        let message = format!(
            "each character is a symbol, so this alphabet has {}: {read}",
            counted(read.len(), "symbol")
        );
        let list = |symbols: &[char]| toml::Value::from(Vec::from_iter(symbols.iter().map(char::to_string)));
        Diagnostic::warning(Code::DoubtfulAlphabet, message)
            .at(value.span())
            .hint(format!("write `alphabet = {}`", list(&meant)))
            .hint("if it is meant as it stands, write it as a list; until then, wrong answers go to review")
    })
}
