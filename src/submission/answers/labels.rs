//! What problems are called. `q02_B`, `Problem 2 (b)` and `2b` all have the label `2.b`.

use std::cell::OnceCell;
use std::sync::Arc;

use crate::assignment::{Assignment, Problem};
use crate::notation::choice::letter;
use crate::text::label::{Numeral, System};
use crate::text::{Sense, lexicon};

fn is_keyword(word: &str) -> bool {
    matches!(word, "q" | "p")
        || lexicon::senses(word, None).has_any(&[Sense::Numbers, Sense::Part, Sense::Answer])
}

/// A word in lower case, or a number without leading zeros.
#[derive(Debug)]
pub struct Token {
    pub text: String,
    pub is_number: bool,
    /// No separator stands before it.
    pub clings: bool,
    /// A keyword stands before it.
    pub is_announced: bool,
}

pub fn words(text: &str) -> Vec<Token> {
    let mut tokens: Vec<Token> = Vec::new();
    let mut previous = ' ';
    for character in text.chars() {
        let (is_number, clings) = (character.is_ascii_digit(), previous.is_alphanumeric());
        let is_hump = previous.is_lowercase() && character.is_uppercase();
        previous = character;
        if !character.is_alphanumeric() {
            continue;
        }
        match tokens.last_mut().filter(|last| clings && last.is_number == is_number && !is_hump) {
            Some(last) if last.text == "0" => last.text = character.into(),
            Some(last) => last.text.extend(character.to_lowercase()),
            None => tokens.push(Token {
                text: character.to_lowercase().collect(),
                is_number,
                clings,
                is_announced: false,
            }),
        }
    }
    tokens
}

/// The words and numbers that may tell a problem: no keywords, and no `hw1`.
pub fn tokens(text: &str) -> Vec<Token> {
    let mut tokens = Vec::new();
    let mut words = words(text).into_iter().peekable();
    let mut is_announced = false;
    while let Some(token) = words.next() {
        if is_keyword(&token.text) {
            // These are as often followed by the homework's number.
            is_announced = !lexicon::means(&token.text, Sense::Answer);
        } else if lexicon::means(&token.text, Sense::Homework)
            && words.next_if(|next| next.is_number).is_some()
        {
            is_announced = false;
        } else {
            tokens.push(Token { is_announced: std::mem::take(&mut is_announced), ..token });
        }
    }
    tokens
}

pub fn joined(tokens: &[Token]) -> String {
    tokens.iter().map(|token| token.text.as_str()).collect::<Vec<_>>().join(".")
}

/// The levels of a label such as `2.b`; none if it has a word.
pub fn numerals(label: &str) -> Vec<Numeral> {
    label.split('.').map(Numeral::parse).collect::<Option<_>>().unwrap_or_default()
}

/// What a heading or a file's name stands for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Target {
    Problem(usize),
    /// The label that several problems begin with: `2`, of `2a` and `2b`.
    Group(String),
    Unknown,
}

pub struct Labels<'a> {
    pub assignment: &'a Assignment,
    /// Not needed for the many files that spell ids exactly.
    labels: OnceCell<Vec<String>>,
    numerals: OnceCell<Vec<Vec<Numeral>>>,
}

impl<'a> Labels<'a> {
    pub fn new(assignment: &'a Assignment) -> Self {
        Self { assignment, labels: OnceCell::new(), numerals: OnceCell::new() }
    }

    pub fn all(&self) -> &[String] {
        let problems = &self.assignment.problems;
        // Problems under one heading are its parts, whose letters the student may leave out.
        let label = |(at, problem): (usize, &Arc<Problem>)| match &problem.heading {
            Some(heading) => {
                let before = problems[..at].iter().filter(|other| other.heading == problem.heading).count();
                format!("{}.{}", joined(&tokens(heading)), letter(before))
            }
            None => joined(&tokens(&problem.id)),
        };
        self.labels.get_or_init(|| problems.iter().enumerate().map(label).collect())
    }

    pub fn with_id(&self, text: &str) -> Option<usize> {
        let mut ids = self.assignment.problems.iter().map(|problem| &problem.id);
        if text.is_ascii() {
            return ids.position(|id| id.eq_ignore_ascii_case(text));
        }
        let text = text.to_lowercase();
        ids.position(|id| id.to_lowercase() == text)
    }

    /// A label that two ids share, such as `p1` and `q1`, names neither.
    pub fn target(&self, label: &str) -> Target {
        let mut equal =
            self.all().iter().enumerate().filter(|(_, known)| *known == label && !label.is_empty());
        let begins = |known: &String| known.strip_prefix(label).is_some_and(|rest| rest.starts_with('.'));
        match (equal.next(), equal.next()) {
            (Some((problem, _)), None) => Target::Problem(problem),
            (None, _) if self.all().iter().any(begins) => Target::Group(label.to_owned()),
            _ => Target::Unknown,
        }
    }

    pub fn numerals(&self, problem: usize) -> &[Numeral] {
        let of = |(at, problem): (usize, &Arc<Problem>)| {
            // Most ids are like `q1`, and need no word list.
            let plain = problem
                .id
                .strip_prefix('q')
                .and_then(Numeral::parse)
                .filter(|only| only.system == System::Digits && problem.heading.is_none());
            plain.map_or_else(|| numerals(&self.all()[at]), |only| vec![only])
        };
        &self.numerals.get_or_init(|| self.assignment.problems.iter().enumerate().map(of).collect())[problem]
    }

    /// A problem's numerals, if they tell it from all others.
    pub fn distinct_numerals(&self, problem: usize) -> Option<&[Numeral]> {
        let own = self.numerals(problem);
        let is_shared = (0..self.all().len()).any(|other| other != problem && self.numerals(other) == own);
        (!own.is_empty() && !is_shared).then_some(own)
    }

    /// The problem that a title names in words, such as `even-zeros`. Only a heading may spell it loosely.
    pub fn named_by(&self, title: &str, is_heading: bool) -> Option<usize> {
        const LONGEST: usize = 60;
        let loosely = || match self
            .target(&joined(&tokens(title.get(..title.len().min(LONGEST)).filter(|_| is_heading)?)))
        {
            Target::Problem(problem) => Some(problem),
            _ => None,
        };
        let problem = self.with_id(title).filter(|_| is_heading || title.len() > 2).or_else(loosely)?;
        let has_own_number =
            self.assignment.problems[problem].heading.is_none() && self.distinct_numerals(problem).is_some();
        (!has_own_number).then_some(problem)
    }
}
