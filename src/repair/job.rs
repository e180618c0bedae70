//! What a search for a repair is given.

use crate::automata::{Alphabet, MinimalDfa};
use crate::limits::Limits;
use crate::notation;
use crate::problem::{Key, Settings, decide, form};

/// A wrong answer to mend.
pub struct Job<'a> {
    pub settings: &'a Settings,
    /// As handed in.
    pub text: &'a str,
    /// Whether that is a transition table, so that the repair should be one too.
    pub is_table: bool,
    /// The problem's, then the answer's foreign symbols.
    pub alphabet: &'a Alphabet,
    /// Over `alphabet`.
    pub key: &'a MinimalDfa,
    /// The key as the problem has it. A repair may drop foreign symbols, so it is proved against this.
    pub problem_key: &'a Key,
    pub limits: &'a Limits,
}

impl Job<'_> {
    /// Whether `answer`, handed in, would be correct as it stands.
    pub fn proves(&self, answer: &str) -> bool {
        let Ok(reading) = notation::read(answer, &self.settings.context(self.limits)) else { return false };
        let written = &reading.language;
        decide(written, self.problem_key, &self.settings.alphabet, self.limits).is_ok_and(|decision| {
            decision.is_right()
                && form::broken_rules(written, decision.language.as_ref(), self.settings).is_empty()
        })
    }
}
