//! Whether two written languages are the same.

use std::rc::Rc;

use super::{Enumerated, Language, Regex, factors};
use crate::automata::{Alphabet, Dfa, Difference, MinimalDfa, Symbol, Word, difference_on_the_fly};
use crate::limits::{Budget, Exceeded, Limit, Limits};
use crate::memo::Memo;

/// The first words that only one of two languages has, spelt out.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Comparison {
    pub only_first: Vec<String>,
    pub only_second: Vec<String>,
}

impl Comparison {
    /// How many words of each difference are listed.
    pub const WORDS: usize = 5;

    pub fn spelt(difference: &Difference, alphabet: &Alphabet) -> Self {
        let spell = |words: &[Vec<_>]| words.iter().map(|word| alphabet.spell(word)).collect();
        Self { only_first: spell(&difference.only_first), only_second: spell(&difference.only_second) }
    }

    pub fn is_equivalent(&self) -> bool {
        self.only_first.is_empty() && self.only_second.is_empty()
    }
}

/// Compares over `alphabet` and whatever other symbols the two use. Where one is too large to
/// determinise, a short word may still tell them apart. If one is context-free, finding no difference is no proof.
pub fn compare(
    first: &Language,
    second: &Language,
    alphabet: &Alphabet,
    limits: &Limits,
) -> Result<Comparison, Exceeded> {
    let alphabet = alphabet.with_foreign(&first.symbols() | &second.symbols());
    if first.is_context_free() || second.is_context_free() {
        let [first, second] = [first, second].map(|side| Enumerated::new(side, &alphabet, 1, limits));
        return Ok(first?.compare(&second?, &[], limits)?.0);
    }
    let budget = &mut Budget::new(limits);
    let nfas = first.to_nfa(&alphabet, budget).and_then(|nfa| Ok((nfa, second.to_nfa(&alphabet, budget)?)));
    let (first, second) = match nfas {
        Ok(nfas) => nfas,
        Err(exceeded) => {
            let sides =
                Recogniser::of(first, &alphabet, limits).zip(Recogniser::of(second, &alphabet, limits));
            return word_by_word(sides.ok_or(exceeded)?.into(), exceeded, &alphabet, limits);
        }
    };
    let mut in_full = || {
        let (first, second) = (first.determinise(budget)?.minimise(), second.determinise(budget)?.minimise());
        if first == second {
            Ok(Difference::default())
        } else {
            first.compare(&second, Comparison::WORDS, budget)
        }
    };
    let difference =
        in_full().or_else(|_| difference_on_the_fly(&first, &second, &mut Budget::new(limits)))?;
    Ok(Comparison::spelt(&difference, &alphabet))
}

/// Compares `answer`, as the first, with `key`; both are over `alphabet`. It also gives the answer's minimal DFA,
/// unless that is too large and a short word tells the two apart.
pub fn compare_with_key(
    answer: &Language,
    key: &MinimalDfa,
    alphabet: &Alphabet,
    limits: &Limits,
) -> Result<(Comparison, Option<MinimalDfa>), Exceeded> {
    let budget = &mut Budget::new(limits);
    let (dfa, nfa) = match answer.positions(alphabet, limits) {
        Some(positions) if positions.has_language(key, &mut Budget::new(limits))? => {
            return Ok((Comparison::default(), Some(key.clone())));
        }
        Some(positions) => (positions.determinise(budget), None),
        None => match (answer.to_nfa(alphabet, budget), answer) {
            (Ok(nfa), _) => (nfa.determinise(budget), Some(nfa)),
            (Err(exceeded), Language::Regex(regex)) => {
                let sides = [Recogniser::Regex(regex), Recogniser::Dfa(key.clone())];
                return Ok((word_by_word(sides, exceeded, alphabet, limits)?, None));
            }
            (Err(exceeded), _) => return Err(exceeded),
        },
    };
    let in_full = dfa.map(Dfa::minimise).and_then(|minimal| match minimal == *key {
        true => Ok((Rc::default(), Some(key.clone()))),
        false => difference(minimal, key, budget).map(|(difference, minimal)| (difference, Some(minimal))),
    });
    let (difference, minimal) = in_full.or_else(|_| {
        let budget = &mut Budget::new(limits);
        let nfa = nfa.map_or_else(|| answer.to_nfa(alphabet, budget), Ok)?;
        Ok((Rc::new(difference_on_the_fly(&nfa, &key.to_nfa(), budget)?), None))
    })?;
    Ok((Comparison::spelt(&difference, alphabet), minimal))
}

type Compared = Result<(Rc<Difference>, MinimalDfa), Exceeded>;

/// A class's wrong answers have few languages between them, so each small one is compared once, and then shared.
fn difference(answer: MinimalDfa, key: &MinimalDfa, budget: &mut Budget) -> Compared {
    const MOST_CELLS: usize = 2_048;
    thread_local! {
        static KNOWN: Memo<[MinimalDfa; 2], Compared> = Memo::new();
    }
    let compare =
        |budget: &mut _| Ok((Rc::new(answer.compare(key, Comparison::WORDS, budget)?), answer.clone()));
    if answer.len().saturating_mul(key.len() * key.symbols()) > MOST_CELLS {
        return compare(budget);
    }
    // It is not counted, or else a verdict could depend on which answer came first.
    KNOWN.with(|known| known.recall([answer.clone(), key.clone()], || compare(&mut Budget::default())))
}

/// A language that can be asked about one word.
enum Recogniser<'a> {
    Regex(&'a Regex),
    Dfa(MinimalDfa),
}

impl<'a> Recogniser<'a> {
    fn of(language: &'a Language, alphabet: &Alphabet, limits: &Limits) -> Option<Self> {
        match language {
            Language::Regex(regex) => Some(Self::Regex(regex)),
            _ => language.to_minimal(alphabet, &mut Budget::new(limits)).ok().map(Self::Dfa),
        }
    }
}

/// The first word that tells two languages apart, where one has no NFA within the limits. Fails with
/// `exceeded` if no short word does. It does not try where a power is too large to write out, since that is
/// most likely a slip.
fn word_by_word(
    sides: [Recogniser; 2],
    exceeded: Exceeded,
    alphabet: &Alphabet,
    limits: &Limits,
) -> Result<Comparison, Exceeded> {
    let (budget, mut word) = (&mut Budget::new(limits), Word::new());
    while exceeded.limit != Limit::Expansion && word.len() <= factors::LONGEST {
        let [first, second] = sides.each_ref().map(|side| match side {
            Recogniser::Regex(regex) => regex.matches(&word, alphabet, budget),
            Recogniser::Dfa(dfa) => budget.spend(word.len()).map(|()| dfa.accepts(&word)),
        });
        let (Ok(first), Ok(second)) = (first, second) else { break };
        if first != second {
            let listed_if = |has: bool| Vec::from_iter(has.then(|| alphabet.spell(&word)));
            return Ok(Comparison { only_first: listed_if(first), only_second: listed_if(second) });
        }
        match word.iter().rposition(|&symbol| symbol.index() + 1 < alphabet.len()) {
            Some(place) => {
                word[place] = Symbol::new(word[place].index() + 1);
                word[place + 1..].fill(Symbol::new(0));
            }
            None if alphabet.len() == 0 => break,
            None => word = vec![Symbol::new(0); word.len() + 1],
        }
    }
    Err(exceeded)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::automata::testing::{naive_accepts, seeded, words_up_to};
    use crate::language::testing::random_regex;
    use crate::language::{RegexKind, Repetition};

    #[test]
    fn both_comparisons_list_the_words_of_an_enumeration() {
        let (alphabet, limits, words) = (&Alphabet::written("ab"), &Limits::default(), words_up_to(2, 4));
        let mut equivalent = 0;
        for mut rng in seeded(150) {
            let [a, b] = [2, 1].map(|depth| Language::Regex(random_regex(&mut rng, &['a', 'b'], depth)));
            let budget = &mut Budget::default();
            let [x, y] = [&a, &b].map(|language| language.to_nfa(alphabet, budget).unwrap());
            let comparison = compare(&a, &b, alphabet, limits).unwrap();
            for (listed, has, lacks) in [(&comparison.only_first, &x, &y), (&comparison.only_second, &y, &x)]
            {
                let only =
                    words.iter().filter(|word| naive_accepts(has, word) && !naive_accepts(lacks, word));
                let expected: Vec<String> = only.take(5).map(|word| alphabet.spell(word)).collect();
                assert_eq!(Vec::from_iter(listed.iter().filter(|word| word.len() <= 4).cloned()), expected);
            }
            let [own, key] = [x, y].map(|nfa| nfa.determinise(budget).unwrap().minimise());
            assert_eq!(comparison.is_equivalent(), own == key);
            equivalent += usize::from(own == key);
            assert_eq!(compare_with_key(&a, &key, alphabet, limits), Ok((comparison, Some(own))));
        }
        assert!(equivalent > 3, "{equivalent}");
    }

    #[test]
    fn words_are_tried_in_order_and_only_where_that_may_end() {
        let (alphabet, limits) = (&Alphabet::written("abc"), &Limits::default());
        let (nothing, past) = (regex(RegexKind::Empty), |limit| limits.passed(limit));
        let word = |text: &str| {
            regex(RegexKind::Concat(text.chars().map(|c| regex(RegexKind::Symbol(c))).collect()))
        };
        let some = regex(RegexKind::Union(["aaaa", "cba", "cbb", "cca"].map(word).into()));
        let search = |first, limit, alphabet| {
            word_by_word(
                [Recogniser::Regex(first), Recogniser::Regex(&nothing)],
                past(limit),
                alphabet,
                limits,
            )
        };
        assert_eq!(search(&some, Limit::States, alphabet).unwrap().only_first, ["cba"]);
        assert_eq!(search(&some, Limit::Expansion, alphabet), Err(past(Limit::Expansion)));
        let (unary, empty) = (Alphabet::written("a"), Alphabet::default());
        for few in [&unary, &empty] {
            assert_eq!(search(&nothing, Limit::States, few), Err(past(Limit::States)));
        }
        let longest = "a".repeat(factors::LONGEST);
        let padded = regex(RegexKind::Concat(vec![word(&longest), regex(RegexKind::Epsilon)]));
        assert_eq!(search(&padded, Limit::States, &unary).unwrap().only_first, [longest]);
    }

    fn regex(kind: RegexKind) -> Regex {
        Regex::new(kind, Default::default())
    }

    #[test]
    fn a_symbol_outside_the_alphabet_is_compared_too() {
        let c = regex(RegexKind::Symbol('c'));
        let [once, twice] = [c.clone(), regex(RegexKind::Concat(vec![c; 2]))].map(Language::Regex);
        let comparison = compare(&once, &twice, &Alphabet::written("ab"), &Limits::default()).unwrap();
        assert_eq!([comparison.only_first, comparison.only_second], [["c"], ["cc"]]);
        let nothing = Language::Regex(regex(RegexKind::Empty));
        assert_eq!(
            compare(&nothing, &once, &Alphabet::written("ab"), &Limits::default()).unwrap().only_second,
            ["c"]
        );
    }

    #[test]
    fn a_short_word_tells_apart_what_is_too_large_to_determinise() {
        let nth_from_end = |n: u32| {
            let any = |repetition| regex(RegexKind::Repeat(Box::new(regex(RegexKind::Any)), repetition));
            let rest = any(Repetition::Power { min: n - 1, max: Some(n - 1) });
            Language::Regex(regex(RegexKind::Concat(vec![
                any(Repetition::Star),
                regex(RegexKind::Symbol('a')),
                rest,
            ])))
        };
        let (alphabet, mut limits) = (&Alphabet::written("ab"), Limits::default());
        limits.set(Limit::States, 100);
        let key = nth_from_end(2).to_minimal(alphabet, &mut Budget::default()).unwrap();
        let expected = Comparison { only_first: Vec::new(), only_second: vec!["aa".into()] };
        // One fits a machine word, and one does not.
        for huge in [40, 70].map(nth_from_end) {
            assert_eq!(compare(&huge, &nth_from_end(2), alphabet, &limits), Ok(expected.clone()));
            assert_eq!(compare_with_key(&huge, &key, alphabet, &limits), Ok((expected.clone(), None)));
            assert_eq!(compare(&huge, &huge, alphabet, &limits).unwrap_err().limit, Limit::States);
        }

        // Under a complement it has not even an NFA.
        let Language::Regex(huge) = nth_from_end(40) else { unreachable!() };
        let not = |inner| regex(RegexKind::Complement(Box::new(inner)));
        let hidden = Language::Regex(not(not(huge)));
        assert_eq!(compare(&hidden, &nth_from_end(2), alphabet, &limits), Ok(expected.clone()));
        assert_eq!(compare_with_key(&hidden, &key, alphabet, &limits), Ok((expected, None)));
        let later = compare(&nth_from_end(3), &hidden, alphabet, &limits).unwrap();
        assert_eq!([later.only_first, later.only_second], [vec!["aaa"], vec![]]);
        limits.set(Limit::Steps, 100_000);
        assert_eq!(compare(&hidden, &hidden, alphabet, &limits).unwrap_err().limit, Limit::States);
    }
}
