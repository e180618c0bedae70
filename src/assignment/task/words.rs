//! Words in and not in a language, its shortest words, or all up to a length.

use super::{Fields, Question};
use crate::assignment::Problem;
use crate::assignment::toml_tree::{Findings, Value};
use crate::automata::{Dfa, Word};
use crate::diagnostic::{Code, Diagnostic, counted};
use crate::limits::Limits;
use crate::notation::lists::write_list;

/// The longest list that homework can ask for.
pub(super) const MOST: usize = 100;

#[derive(Clone, Copy, Debug)]
pub enum Words {
    /// This many in the language, and as many outside it.
    Examples(usize),
    Shortest(usize),
    /// Every word up to this length.
    All(usize),
}

pub(super) fn read(fields: &Fields, findings: &mut Findings) -> Option<Words> {
    findings.keep(asked(fields))
}

/// The value of `count`, if it is one that a list can have.
pub(super) fn count(value: Value, least: usize) -> Result<usize, Diagnostic> {
    let remedy = "ask for as many words as a student can write";
    Some(value.whole_number()?)
        .filter(|count| (least..=MOST).contains(count))
        .ok_or_else(|| value.expected(&format!("from {least} to {MOST}")).hint(remedy))
}

fn asked(fields: &Fields) -> Result<Words, Diagnostic> {
    let table = fields.table;
    let choices = ["examples", "shortest", "all"].map(|name| (name, name));
    let implied = if table.get("length").is_some() { "all" } else { "examples" };
    let ask = table.get("ask").map_or(Ok(implied), |value| value.choice(&choices))?;
    let (own, other) = if ask == "all" { ("length", "count") } else { ("count", "length") };
    if let Some(value) = table.get(other) {
        return Err(Diagnostic::error(
            Code::UnknownField,
            format!("`ask = \"{ask}\"` takes `{own}`, not `{other}`"),
        )
        .at(value.span())
        .hint("remove it, or change `ask`"));
    }
    let count = || table.get("count").map_or(Ok(3), |value| count(value, 1));
    let words = match (ask, table.get("length")) {
        ("examples", _) => Words::Examples(count()?),
        ("shortest", _) => Words::Shortest(count()?),
        (_, Some(length)) => Words::All(length.whole_number()?),
        (_, None) => {
            return Err(Diagnostic::error(Code::MissingField, "`ask = \"all\"` needs a `length`")
                .at(table.get("ask").map(Value::span))
                .hint("add a line such as `length = 3`"));
        }
    };
    match words.obstacle(&fields.key.minimal).filter(|_| !fields.is_student_copy) {
        Some(error) => Err(error.at(table.get(own).map_or(fields.key.span, Value::span))),
        None => Ok(words),
    }
}

impl Words {
    /// Why no answer can be right.
    fn obstacle(self, key: &Dfa) -> Option<Diagnostic> {
        let too_few = |language: &Dfa, count: usize, place: &str| {
            let found = language.first_words(count).len();
            let message = format!(
                "no answer can list {} {place} the language: there are {found}",
                counted(count, "word")
            );
            let remedy = match found {
                0 => "correct the key, or ask something else".to_owned(),
                _ => format!("set `count = {found}` or less"),
            };
            (found < count).then(|| Diagnostic::error(Code::ImpossibleRule, message).hint(remedy))
        };
        match self {
            Self::Examples(count) => {
                too_few(key, count, "in").or_else(|| too_few(&key.complement(), count, "outside"))
            }
            Self::Shortest(count) => too_few(key, count, "in"),
            Self::All(length) => {
                let excess =
                    key.first_words(MOST + 1).get(MOST).map(Vec::len).filter(|&excess| excess <= length)?;
                let message = format!(
                    "the language has more than {MOST} words up to length {length}, too many to list"
                );
                let remedy = format!("set `length = {}` or less", excess.saturating_sub(1));
                Some(Diagnostic::error(Code::ImpossibleRule, message).hint(remedy))
            }
        }
    }

    /// The first words of the language that make a right answer.
    pub fn members(self, key: &Dfa) -> Vec<Word> {
        match self {
            Self::Examples(count) | Self::Shortest(count) => key.first_words(count),
            Self::All(length) => {
                key.first_words(MOST).into_iter().filter(|word| word.len() <= length).collect()
            }
        }
    }
}

impl Question for Words {
    fn instruction(&self) -> String {
        match *self {
            Self::Examples(count) => format!(
                "List {} in the language after `in L:`, and {count} outside it after `not in L:`.",
                counted(count, "word")
            ),
            Self::Shortest(1) => "Give a shortest word of the language.".to_owned(),
            Self::Shortest(count) => {
                format!(
                    "List the {count} shortest words of the language. Among words of one length, any will do."
                )
            }
            Self::All(length) => {
                format!("List every word of the language of length at most {length}, or write `none`.")
            }
        }
    }

    fn sample(&self) -> &'static str {
        match self {
            Self::Examples(_) => "in L: ε, xy, xxy\nnot in L: y, yx, xyx",
            _ => "ε, xy, xxy",
        }
    }

    fn public_fields(&self) -> Vec<(&'static str, toml::Value)> {
        let (ask, field, number) = match *self {
            Self::Examples(count) => ("examples", "count", count),
            Self::Shortest(count) => ("shortest", "count", count),
            Self::All(length) => ("all", "length", length),
        };
        vec![("ask", ask.into()), (field, i64::try_from(number).unwrap_or(i64::MAX).into())]
    }

    fn solution(&self, problem: &Problem, _limits: &Limits) -> Option<String> {
        let (key, alphabet) = (&problem.key.minimal, &problem.alphabet);
        let inside = write_list(&self.members(key), alphabet);
        let Self::Examples(count) = *self else { return Some(inside) };
        let outside = write_list(&key.complement().first_words(count), alphabet);
        let colon = if alphabet.contains(':') { "\n" } else { ": " };
        Some(format!("in L{colon}{inside}\nnot in L{colon}{outside}"))
    }
}
