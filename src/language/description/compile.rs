//! From a condition to its minimal DFA.

use super::counters::{CounterMachine, Obstacle};
use super::{Condition, Description, Inequality, WordPosition};
use crate::automata::{Alphabet, Dfa, MinimalDfa, Nfa};
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::language::{Regex, RegexKind, Repetition};
use crate::limits::{Budget, Exceeded, Limit};

impl Description {
    /// Refuses a condition that cannot be compiled over `alphabet`, with the reason.
    pub fn check_bounded(&self, alphabet: &Alphabet, budget: &mut Budget) -> Result<(), Diagnostic> {
        let mut pending = vec![&self.condition];
        while let Some(condition) = pending.pop() {
            match condition {
                Condition::All(parts) | Condition::Any(parts) => pending.extend(parts.iter().rev()),
                Condition::Differ(pair) => pending.extend(pair.iter().rev()),
                Condition::Not(part) => pending.push(part),
                Condition::Compare(sides) => {
                    CounterMachine::new(sides, alphabet, budget)
                        .map_err(|obstacle| refusal(obstacle).at(sides.span))?;
                }
                Condition::Is(_, _, span) => {
                    return Err(
                        tested_only("no finite memory can tell these numbers from the others").at(*span)
                    );
                }
                Condition::Palindrome(span) => {
                    return Err(tested_only("a palindrome needs its whole first half remembered").at(*span));
                }
                Condition::Pattern(pattern) => {
                    return Err(
                        tested_only("a pattern may tie one part of a word to another").at(pattern.span)
                    );
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// What [`Description::check_bounded`] refuses is past any limit on states.
    pub fn to_nfa(&self, alphabet: &Alphabet, budget: &mut Budget) -> Result<Nfa, Exceeded> {
        let proper = &Alphabet::new(alphabet.proper().iter().copied());
        let dfa = Compiler { alphabet: proper, budget }.compile(&self.condition)?;
        Ok(dfa.widened(alphabet.len()).to_nfa())
    }
}

fn tested_only(reason: &str) -> Diagnostic {
    Diagnostic::error(Code::UnboundedDescription, format!("{reason}, so the language may not be regular"))
        .instructor_hint("such a description can be the key of a problem with `type = \"pumping\"`")
        .hint("if the language is regular all the same, give it as a regex or an automaton")
}

fn refusal(obstacle: Obstacle) -> Diagnostic {
    match obstacle {
        Obstacle::Unbounded => Diagnostic::error(
            Code::UnboundedDescription,
            "this weighs two unbounded quantities against each other, which finite memory cannot do in \
             general, so the language may not be regular",
        )
        .hint("compare each with a number, or compare remainders: `count(a) mod 3 = count(b) mod 3`")
        .hint("if the language is regular all the same, give it as a regex or an automaton"),
        Obstacle::Curved => {
            tested_only("powers, factorials and quotients are not tracked with finite memory")
        }
        Obstacle::Overflow => {
            Diagnostic::error(Code::NumberTooLarge, "the numbers here are too large to track")
                .hint("use smaller numbers")
        }
        Obstacle::Exceeded(exceeded) => exceeded.into(),
    }
}

struct Compiler<'a> {
    alphabet: &'a Alphabet,
    budget: &'a mut Budget,
}

impl Compiler<'_> {
    fn compile(&mut self, condition: &Condition) -> Result<MinimalDfa, Exceeded> {
        let spelt = |word: &[char]| Vec::from_iter(word.iter().map(|&symbol| RegexKind::Symbol(symbol)));
        let exactly = |count| any_symbols(Repetition::Power { min: count, max: Some(count) });
        let anything = || any_symbols(Repetition::Star);
        match condition {
            Condition::All(parts) => self.combine(self.everything(), parts, Dfa::intersection),
            Condition::Any(parts) => self.combine(self.everything().complement(), parts, Dfa::union),
            Condition::Differ(pair) => {
                self.combine(self.everything().complement(), &pair[..], |first, second, budget| {
                    first.product(second, |a, b| a != b, budget)
                })
            }
            Condition::Not(part) => Ok(self.compile(part)?.complement().minimise()),
            Condition::Compare(sides) => self.compare(sides),
            Condition::Matches(regex) => self.matching(regex),
            Condition::StartsWith(prefix) => self.sequence([spelt(prefix), vec![anything()]].concat()),
            Condition::EndsWith(suffix) => self.sequence([vec![anything()], spelt(suffix)].concat()),
            &Condition::SymbolIs(WordPosition::FromStart(skipped), symbol) => {
                self.sequence(vec![exactly(skipped), RegexKind::Symbol(symbol), anything()])
            }
            &Condition::SymbolIs(WordPosition::FromEnd(skipped), symbol) => {
                self.sequence(vec![anything(), RegexKind::Symbol(symbol), exactly(skipped)])
            }
            &Condition::SameSymbol(first, second) => {
                let both_are = |&symbol: &char| {
                    Condition::All([first, second].map(|place| Condition::SymbolIs(place, symbol)).into())
                };
                self.compile(&Condition::Any(self.alphabet.proper().iter().map(both_are).collect()))
            }
            Condition::Is(..)
            | Condition::Palindrome(_)
            | Condition::Pattern(_)
            | Condition::Of(..)
            | Condition::Equals { .. } => Err(self.endless()),
        }
    }

    fn endless(&self) -> Exceeded {
        Exceeded { limit: Limit::States, value: self.budget.limits().get(Limit::States) }
    }

    fn everything(&self) -> Dfa {
        Dfa::universal(self.alphabet.len(), self.alphabet.len())
    }

    fn combine(
        &mut self,
        neutral: Dfa,
        parts: &[Condition],
        operation: fn(&Dfa, &Dfa, &mut Budget) -> Result<Dfa, Exceeded>,
    ) -> Result<MinimalDfa, Exceeded> {
        parts.iter().try_fold(neutral.minimise(), |so_far, part| {
            let part = self.compile(part)?;
            Ok(operation(&so_far, &part, self.budget)?.minimise())
        })
    }

    fn compare(&mut self, sides: &Inequality) -> Result<MinimalDfa, Exceeded> {
        match CounterMachine::new(sides, self.alphabet, self.budget) {
            Ok(machine) => Ok(machine.to_dfa(self.budget)?.minimise()),
            Err(Obstacle::Exceeded(exceeded)) => Err(exceeded),
            Err(Obstacle::Unbounded | Obstacle::Curved | Obstacle::Overflow) => Err(self.endless()),
        }
    }

    fn sequence(&mut self, factors: Vec<RegexKind>) -> Result<MinimalDfa, Exceeded> {
        self.matching(&unplaced(RegexKind::Concat(factors.into_iter().map(unplaced).collect())))
    }

    fn matching(&mut self, regex: &Regex) -> Result<MinimalDfa, Exceeded> {
        Ok(regex.to_nfa(self.alphabet, self.budget)?.determinise(self.budget)?.minimise())
    }
}

fn unplaced(kind: RegexKind) -> Regex {
    Regex::new(kind, Span::default())
}

fn any_symbols(repetition: Repetition) -> RegexKind {
    RegexKind::Repeat(Box::new(unplaced(RegexKind::Any)), repetition)
}
