//! An assignment that has passed its checks.

use std::sync::Arc;

use super::{Scoring, draw, variants};
use crate::automata::{Alphabet, MinimalDfa};
use crate::diagnostic::{Code, Diagnostic};
use crate::limits::Limits;
use crate::notation::{Context, Plus};

#[derive(Clone, Debug)]
pub struct Assignment {
    pub title: String,
    /// One that varies stands here as its first variant; [`Self::problems_for`] gives a student's own.
    pub problems: Vec<Arc<Problem>>,
    pub seed: String,
    /// The keys of such a copy may be stand-ins: the empty language.
    pub is_student_copy: bool,
    /// What is doubtful but not unsound, with places in the TOML.
    pub warnings: Vec<Diagnostic>,
}

impl Assignment {
    pub fn points(&self) -> f64 {
        self.problems.iter().map(|problem| problem.points).sum()
    }

    pub fn varies(&self) -> bool {
        self.problems.iter().any(|problem| !problem.variants.is_empty())
    }

    /// The problems as they are set for the student with this id, which `Row::draw_id` gives.
    pub fn problems_for(&self, id: &str) -> Vec<Arc<Problem>> {
        let drawn = |problem: &Arc<Problem>| match problem.variants.as_slice() {
            [] => Arc::clone(problem),
            variants => Arc::clone(&variants[draw::variant(&self.seed, &problem.id, id, variants.len())]),
        };
        self.problems.iter().map(drawn).collect()
    }

    /// Refuses a student's copy.
    pub fn require_keys(&self) -> Result<(), Diagnostic> {
        if !self.is_student_copy {
            return Ok(());
        }
        Err(Diagnostic::error(
            Code::StudentCopy,
            "this is the students' copy of the assignment, which has no keys",
        )
        .hint("give the instructor's file, the one without `student_copy = true`")
        .hint("a student can test their files against this copy with `nerode check`"))
    }
}

#[derive(Clone, Debug)]
pub struct Problem {
    pub id: String,
    pub prompt: Option<String>,
    /// The names of its answer's file, where its id is not to tell them.
    pub files: Option<globset::GlobSet>,
    pub statement: super::Statement,
    pub points: f64,
    pub alphabet: Alphabet,
    pub plus: Plus,
    pub credit: Credit,
    pub scoring: Scoring,
    pub reveal: Reveal,
    pub rules: FormRules,
    /// The empty language for the types that have none.
    pub key: Key,
    /// What the problem starts from, which the handout shows.
    pub given: Option<crate::language::Language>,
    /// `None` where it asks for a language.
    pub task: Option<super::task::Task>,
    /// Every variant, where it has `vary`; else, and in the variants themselves, empty.
    pub variants: Vec<Arc<Problem>>,
    /// The names and values that were filled in, in the order of the names.
    pub values: Vec<(String, String)>,
}

impl Problem {
    /// `n = 3, w = aba`; `None` where the problem does not vary.
    pub fn variant_label(&self) -> Option<String> {
        (!self.values.is_empty()).then(|| variants::label(&self.values))
    }

    /// How its answers are read.
    pub fn context<'a>(&'a self, limits: &'a Limits) -> Context<'a> {
        Context { alphabet: Some(&self.alphabet), plus: self.plus, limits }
    }
}

#[derive(Clone, Debug)]
pub struct Key {
    /// Over the problem's alphabet.
    pub minimal: MinimalDfa,
    /// As a report shows it.
    pub text: String,
    /// `None` for the result of an operation.
    pub written: Option<crate::language::Language>,
    /// Its place in the TOML.
    pub span: crate::diagnostic::Span,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Credit {
    #[default]
    Partial,
    None,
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

/// What an answer must be, beyond having the key's language.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FormRules {
    /// Any one of these will do; never empty.
    pub forms: Vec<Form>,
    pub operators: Operators,
    pub complete: bool,
    pub minimal: bool,
    pub max_states: Option<usize>,
}

impl FormRules {
    pub fn allows(&self, form: Form) -> bool {
        self.forms.contains(&form)
    }

    /// "a DFA or a regex"; `None` where every form will do.
    pub fn wanted(&self) -> Option<String> {
        let names: Vec<&str> = self.forms.iter().map(|form| form.with_article()).collect();
        (names.len() < Form::ALL.len()).then(|| names.join(" or "))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Form {
    Regex,
    Dfa,
    Nfa,
    RightLinear,
    LeftLinear,
}

impl Form {
    pub const ALL: &[Form] = &[Self::Regex, Self::Dfa, Self::Nfa, Self::RightLinear, Self::LeftLinear];

    pub fn with_article(self) -> &'static str {
        match self {
            Self::Regex => "a regular expression",
            Self::Dfa => "a DFA",
            Self::Nfa => "an NFA",
            Self::RightLinear => "a right-linear grammar",
            Self::LeftLinear => "a left-linear grammar",
        }
    }
}

/// The operators that a regex may use. Each level includes those before it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Operators {
    Basic,
    #[default]
    Shorthand,
    Extended,
}
