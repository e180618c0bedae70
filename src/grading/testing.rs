//! Problems and answers from their text, for unit tests.

use super::AnswerLanguage;
use crate::assignment::{Environment, Problem, parse};
use crate::language::Language;
use crate::limits::{Budget, Limits};
use crate::notation;

/// Worth 10 points, over `{a, b}` unless `fields`, which are further lines of TOML, say otherwise.
pub fn problem(key: &str, fields: &str) -> Problem {
    let spec = format!("alphabet = 'ab'\n[[problem]]\nid = 'q'\npoints = 10\nkey = '''{key}'''\n{fields}");
    let environment = Environment { name: "", read_file: &|_| unreachable!(), limits: &Limits::default() };
    Problem::clone(&parse(&spec, &environment).unwrap().problems[0])
}

/// As written, and its language.
pub fn answer(problem: &Problem, text: &str) -> (Language, AnswerLanguage) {
    let written = notation::read(text, &problem.context(&Limits::default())).unwrap().language;
    let alphabet = problem.alphabet.with_foreign(written.symbols());
    let minimal = written.to_minimal(&alphabet, &mut Budget::default()).unwrap();
    (written, AnswerLanguage { alphabet, minimal })
}
