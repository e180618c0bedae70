//! The shape of a mistake: one statement, proved on the automata, of how two languages differ.

use rustc_hash::FxHashMap;

use crate::automata::{Alphabet, Dfa, MinimalDfa, State, Symbol, Word};
use crate::language::{Comparison, MoveTable};
use crate::limits::{Budget, Exceeded};

/// A pattern is sought among the pieces of this length or less.
const LONGEST_PATTERN: usize = 6;

/// The most telling come first.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Shape {
    Complement,
    Reverse,
    /// These are all the words on which it errs.
    FewWords {
        missed: Vec<Word>,
        extra: Vec<Word>,
    },
    /// It errs on this side only, and there always on words with the pattern.
    OneSided(Side, Option<Pattern>),
    /// Both words lead to `state`; with `suffix`, only the first is in the key's language.
    Merged {
        state: usize,
        inside: Word,
        outside: Word,
        suffix: Word,
    },
    /// It errs on both sides, and on this one always on words with the pattern.
    TwoSided(Option<(Side, Pattern)>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Missed,
    Extra,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pattern {
    pub place: Anchor,
    pub word: Word,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Anchor {
    Start,
    End,
    Anywhere,
}

/// The languages differ, and are both over `alphabet`. `table` is the answer's own, if it is a DFA.
pub fn of(
    key: &MinimalDfa,
    answer: &MinimalDfa,
    table: Option<&MoveTable>,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<Shape, Exceeded> {
    let (missed, extra) =
        (key.difference(answer, budget)?.minimise(), answer.difference(key, budget)?.minimise());
    let everything = Dfa::universal(alphabet.proper().len(), alphabet.len());
    if everything.difference(key, budget)?.minimise() == *answer {
        return Ok(Shape::Complement);
    }
    // From here on, a test that is too costly only makes the statement a plainer one.
    if key.reverse().determinise(&mut budget.clone()).is_ok_and(|reverse| reverse.minimise() == *answer) {
        return Ok(Shape::Reverse);
    }
    let [few_missed, few_extra] = [&missed, &extra].map(|words| words.first_words(Comparison::WORDS + 1));
    if few_missed.len() + few_extra.len() <= Comparison::WORDS {
        return Ok(Shape::FewWords { missed: few_missed, extra: few_extra });
    }
    let sides = [(Side::Missed, &missed, key), (Side::Extra, &extra, answer)];
    let sides: Vec<_> = sides.into_iter().filter(|(_, words, _)| !words.is_empty()).collect();
    let patterns = sides.iter().filter_map(|&(side, words, among)| {
        Some((side, common_pattern(words, among, &mut budget.clone()).ok()??))
    });
    let pattern = patterns.max_by_key(|(_, pattern)| pattern.word.len());
    let mut merged = || merged(key, table?, budget).ok()?;
    Ok(match (&sides[..], pattern) {
        ([_], Some((side, pattern))) => Shape::OneSided(side, Some(pattern)),
        ([(side, ..)], None) => merged().unwrap_or(Shape::OneSided(*side, None)),
        (_, pattern) => merged().unwrap_or(Shape::TwoSided(pattern)),
    })
}

/// The longest pattern that all of `words` have, but not all of `among`, where it would tell nothing.
fn common_pattern(words: &Dfa, among: &Dfa, budget: &mut Budget) -> Result<Option<Pattern>, Exceeded> {
    let samples = words.first_words(8);
    let Some(first) = samples.first() else { return Ok(None) };
    for length in (1..=first.len().min(LONGEST_PATTERN)).rev() {
        let ends = [(Anchor::End, &first[first.len() - length..]), (Anchor::Start, &first[..length])];
        // Of two symbols, nearly every word contains each.
        let inner = first.windows(length).filter(|_| length > 1 || words.symbols() > 2);
        for (place, word) in ends.into_iter().chain(inner.map(|word| (Anchor::Anywhere, word))) {
            let pattern = Pattern { place, word: word.to_vec() };
            budget.spend(first.len())?;
            if samples.iter().all(|sample| pattern.fits(sample)) {
                let fitting = pattern.to_dfa(words.symbols(), budget)?;
                if words.difference(&fitting, budget)?.is_empty()
                    && !among.difference(&fitting, budget)?.is_empty()
                {
                    return Ok(Some(pattern));
                }
            }
        }
    }
    Ok(None)
}

impl Pattern {
    fn fits(&self, word: &[Symbol]) -> bool {
        match self.place {
            Anchor::Start => word.starts_with(&self.word),
            Anchor::End => word.ends_with(&self.word),
            Anchor::Anywhere => word.windows(self.word.len()).any(|piece| piece == self.word),
        }
    }

    /// A state is the number of symbols matched, or `None` after a wrong start.
    fn to_dfa(&self, symbols: usize, budget: &mut Budget) -> Result<Dfa, Exceeded> {
        let Self { place, word } = self;
        let step = |matched: &Option<usize>, symbol| {
            let matched = (*matched)?;
            match place {
                Anchor::Start | Anchor::Anywhere if matched == word.len() => Some(matched),
                Anchor::Start => (word[matched] == symbol).then_some(matched + 1),
                _ => {
                    let read = [&word[..matched], &[symbol]].concat();
                    (0..=word.len()).rfind(|&length| read.ends_with(&word[..length]))
                }
            }
        };
        Ok(Dfa::explore(symbols, Some(0), step, |&matched| matched == Some(word.len()), budget)?.0)
    }
}

/// The first two words that share a state of the answer but none of the key (Myhill and Nerode).
fn merged(key: &MinimalDfa, table: &MoveTable, budget: &mut Budget) -> Result<Option<Shape>, Exceeded> {
    let step = |&(own, wanted): &(Option<usize>, State), symbol| {
        (own.and_then(|own| table.step(own, symbol)), key.step(wanted, symbol))
    };
    let (product, pairs) =
        Dfa::explore(key.symbols(), (Some(table.start), Dfa::START), step, |_| false, budget)?;
    let mut earliest = FxHashMap::default();
    for (later, &(own, _)) in product.states().zip(&pairs) {
        let Some(state) = own else { continue };
        let Some(earlier) = earliest.insert(state, later) else { continue };
        let [first, second] = [earlier, later].map(|pair| pairs[pair].1);
        let suffix = key.distinguishing_suffix(first, second, budget)?.unwrap_or_default();
        let order =
            if key.is_accepting(key.run(first, &suffix)) { [earlier, later] } else { [later, earlier] };
        let [inside, outside] = order.map(|pair| product.first_words_to(1, |at| at == pair).concat());
        return Ok(Some(Shape::Merged { state, inside, outside, suffix }));
    }
    Ok(None)
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;
    use crate::automata::testing::{random_dfa, seeded, words_up_to};
    use crate::language::{Label, Machine, MachineState, Move};

    fn table(dfa: &Dfa, alphabet: &Alphabet) -> MoveTable {
        let moves = dfa.states().flat_map(|from| {
            dfa.row(from).iter().zip(alphabet.characters()).map(move |(&to, &symbol)| Move {
                from: from.index(),
                label: Label::Symbol(symbol),
                to: to.index(),
                span: None,
            })
        });
        let states = vec![MachineState::default(); dfa.len()];
        Machine { states, starts: vec![0], moves: moves.collect() }.deterministic(alphabet).unwrap()
    }

    #[test]
    fn every_shape_is_true() {
        let (alphabet, words) = (Alphabet::new("ab".chars()), words_up_to(2, 8));
        let mut kinds = HashSet::new();
        for (case, mut rng) in seeded(1200).enumerate() {
            let (key, budget) = (random_dfa(&mut rng, 4, 2).minimise(), &mut Budget::default());
            let answer = match case % 20 {
                0 => key.reverse().determinise(budget).unwrap(),
                _ => random_dfa(&mut rng, 4, 2),
            };
            let minimal = answer.clone().minimise();
            if minimal == key {
                continue;
            }
            let errors = |side| -> Vec<Word> {
                let wanted = side == Side::Missed;
                words
                    .iter()
                    .filter(|w| key.accepts(w) == wanted && answer.accepts(w) != wanted)
                    .cloned()
                    .collect()
            };
            let all_have = |side, Pattern { place, word }: &Pattern| {
                let piece = alphabet.spell(word);
                errors(side).iter().map(|word| alphabet.spell(word)).all(|word| match place {
                    Anchor::Start => word.starts_with(&piece),
                    Anchor::End => word.ends_with(&piece),
                    Anchor::Anywhere => word.contains(&piece),
                })
            };
            let table = (case % 2 == 1).then(|| table(&answer, &alphabet));
            let shape = of(&key, &minimal, table.as_ref(), &alphabet, budget).unwrap();
            let erring = [Side::Missed, Side::Extra].into_iter().filter(|&side| !errors(side).is_empty());
            let is_true = match &shape {
                Shape::Complement => words.iter().all(|w| key.accepts(w) != answer.accepts(w)),
                Shape::Reverse => words
                    .iter()
                    .all(|w| key.accepts(w) == answer.accepts(&Word::from_iter(w.iter().rev().copied()))),
                Shape::FewWords { missed, extra } => {
                    *missed == errors(Side::Missed) && *extra == errors(Side::Extra)
                }
                Shape::OneSided(side, pattern) => {
                    erring.eq([*side]) && pattern.iter().all(|p| all_have(*side, p))
                }
                Shape::TwoSided(pattern) => {
                    erring.count() == 2 && pattern.iter().all(|(side, p)| all_have(*side, p))
                }
                Shape::Merged { state, inside, outside, suffix } => {
                    [(inside, true), (outside, false)].iter().all(|(w, wanted)| {
                        answer.run(Dfa::START, w).index() == *state
                            && key.accepts(&[&w[..], suffix].concat()) == *wanted
                    })
                }
            };
            assert!(is_true, "{shape:?} of {answer:?} for {key:?}");
            kinds.insert(std::mem::discriminant(&shape));
        }
        assert_eq!(kinds.len(), 6);
    }
}
