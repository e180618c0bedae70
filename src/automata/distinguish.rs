//! The suffix that tells two states apart.

use super::{Dfa, State, Word};
use crate::limits::{Budget, Exceeded};

impl Dfa {
    /// The first word that leads to acceptance from only one of two states.
    pub fn distinguishing_suffix(
        &self,
        first: State,
        second: State,
        budget: &mut Budget,
    ) -> Result<Option<Word>, Exceeded> {
        let (pairs, _) = Self::explore(
            self.symbols(),
            (first, second),
            |&(p, q), symbol| (self.step(p, symbol), self.step(q, symbol)),
            |&(p, q)| self.is_accepting(p) != self.is_accepting(q),
            budget,
        )?;
        Ok(pairs.first_words(1).pop())
    }
}
