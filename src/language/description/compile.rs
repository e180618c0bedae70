//! From a condition to its minimal DFA.

use super::counters::{CounterMachine, Obstacle};
use super::tracks::Tracks;
use super::value::{Bindings, Evaluator};
use super::{Condition, Description, Inequality, Term, WordPattern, WordPosition};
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
                    let compiled = Compiler { alphabet, budget, depth: 0 }.pattern(pattern);
                    compiled.map_err(|obstacle| refusal(obstacle).at(pattern.span))?;
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// What [`Description::check_bounded`] refuses is past any limit on states.
    pub fn to_nfa(&self, alphabet: &Alphabet, budget: &mut Budget) -> Result<Nfa, Exceeded> {
        let proper = &Alphabet::new(alphabet.proper().iter().copied());
        match (Compiler { alphabet: proper, budget, depth: 0 }).compile(&self.condition, None) {
            Ok(dfa) => Ok(dfa.widened(alphabet.len()).to_nfa()),
            Err(Obstacle::Exceeded(exceeded)) => Err(exceeded),
            Err(_) => Err(budget.limits().passed(Limit::States)),
        }
    }
}

fn tested_only(reason: &str) -> Diagnostic {
    Diagnostic::error(Code::UnboundedDescription, format!("{reason}, so the language may not be regular, and no DFA is built"))
        .instructor_hint("it can be the key where `type` is `pumping`, `distinguish` or `regular-or-not`, or `ask` is `classify`")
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
        Obstacle::Tied => tested_only("this ties one unbounded part of a word to another"),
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
    /// How many numbers of a pattern have been given a value.
    depth: usize,
}

type Compiled = Result<MinimalDfa, Obstacle>;

impl Compiler<'_> {
    /// Over the symbols of `tracks`, if it is the condition of a pattern.
    fn compile(&mut self, condition: &Condition, tracks: Option<&Tracks>) -> Compiled {
        let symbols = tracks.map_or(self.alphabet.len(), |tracks| tracks.alphabet().len());
        let (everything, nothing) =
            (Dfa::universal(symbols, symbols), Dfa::universal(symbols, symbols).complement());
        match (condition, tracks) {
            (Condition::All(parts), _) => self.combine(everything, parts, tracks, |a, b| a && b),
            (Condition::Any(parts), _) => self.combine(nothing, parts, tracks, |a, b| a || b),
            (Condition::Differ(pair), _) => self.combine(nothing, &pair[..], tracks, |a, b| a != b),
            (Condition::Not(part), _) => Ok(self.compile(part, tracks)?.complement().minimise()),
            (Condition::Is(term, ..), _) if term.is_fixed() => {
                let holds =
                    Evaluator::new(&[], Bindings::default(), self.alphabet, self.budget).holds(condition)?;
                Ok(if holds { everything } else { nothing }.minimise())
            }
            (Condition::Compare(sides), Some(tracks)) if has_names(condition) => {
                let (left, right) = (tracks.counted(&sides.left, None)?, tracks.counted(&sides.right, None)?);
                compare(&Inequality { left, right, ..**sides }, &tracks.alphabet(), self.budget)
            }
            (Condition::Of(name, inner), Some(tracks)) => {
                Ok(self.compile(inner, None)?.preimage(&tracks.images(Some(*name), self.alphabet)).minimise())
            }
            (_, Some(tracks)) => {
                Ok(self.statement(condition)?.preimage(&tracks.images(None, self.alphabet)).minimise())
            }
            (_, None) => self.statement(condition),
        }
    }

    /// A condition without connectives, on the whole word.
    fn statement(&mut self, condition: &Condition) -> Compiled {
        let spelt = |word: &[char]| Vec::from_iter(word.iter().map(|&symbol| RegexKind::Symbol(symbol)));
        let exactly = |count| repeated(RegexKind::Any, Repetition::Power { min: count, max: Some(count) });
        let anything = || repeated(RegexKind::Any, Repetition::Star);
        let factors = match condition {
            Condition::Compare(_) if has_names(condition) => return Err(Obstacle::Tied),
            Condition::Compare(sides) => return compare(sides, self.alphabet, self.budget),
            Condition::Pattern(pattern) => return self.pattern(pattern),
            Condition::Matches(regex) => vec![regex.kind.clone()],
            Condition::StartsWith(prefix) => [spelt(prefix), vec![anything()]].concat(),
            Condition::EndsWith(suffix) => [vec![anything()], spelt(suffix)].concat(),
            &Condition::SymbolIs(WordPosition::FromStart(skipped), symbol) => {
                vec![exactly(skipped), RegexKind::Symbol(symbol), anything()]
            }
            &Condition::SymbolIs(WordPosition::FromEnd(skipped), symbol) => {
                vec![anything(), RegexKind::Symbol(symbol), exactly(skipped)]
            }
            &Condition::SameSymbol(first, second) => {
                let both_are = |&symbol: &char| {
                    Condition::All([first, second].map(|place| Condition::SymbolIs(place, symbol)).into())
                };
                return self
                    .compile(&Condition::Any(self.alphabet.proper().iter().map(both_are).collect()), None);
            }
            Condition::Is(..) => return Err(Obstacle::Curved),
            _ => return Err(Obstacle::Tied),
        };
        sequence(factors, self.alphabet, self.budget)
    }

    /// Where its parts are tied by a number that has few values, it is the union over those.
    fn pattern(&mut self, pattern: &WordPattern) -> Compiled {
        let obstacle = match self.untied(pattern) {
            Err(obstacle @ (Obstacle::Tied | Obstacle::Unbounded | Obstacle::Curved)) => obstacle,
            settled => return settled,
        };
        let (name, values) = pattern.cases().ok_or(obstacle)?;
        let (alphabet, depth) = (self.alphabet, self.depth + 1);
        self.budget.limits().check(Limit::Nesting, depth)?;
        let mut union = Dfa::universal(alphabet.len(), alphabet.len()).complement().minimise();
        for value in values {
            self.budget.spend(1000)?;
            let case = pattern.with(name, &value, alphabet, self.budget);
            let case = Compiler { alphabet, budget: self.budget, depth }.pattern(&case)?;
            union = union.union(&case, self.budget)?.minimise();
        }
        Ok(union)
    }

    fn untied(&mut self, pattern: &WordPattern) -> Compiled {
        let tracks = Tracks::new(&pattern.pieces, self.alphabet, self.budget)?;
        let factors = tracks.shape.iter().map(|(members, repeats)| {
            let one = RegexKind::Class { members: members.as_slice().into(), negated: false };
            if *repeats { repeated(one, Repetition::Star) } else { one }
        });
        let shape = sequence(factors.collect(), &tracks.alphabet(), self.budget)?;
        let fitting = shape.intersection(&*self.compile(&pattern.condition, Some(&tracks))?, self.budget)?;
        let images = tracks.images(None, self.alphabet);
        let spelt = fitting.minimise().image(&images, self.alphabet.len(), self.budget)?;
        Ok(spelt.determinise(self.budget)?.minimise())
    }

    fn combine(
        &mut self,
        neutral: Dfa,
        parts: &[Condition],
        tracks: Option<&Tracks>,
        join: fn(bool, bool) -> bool,
    ) -> Compiled {
        parts.iter().try_fold(neutral.minimise(), |so_far, part| {
            let part = self.compile(part, tracks)?;
            Ok(so_far.product(&part, join, self.budget)?.minimise())
        })
    }
}

fn has_names(condition: &Condition) -> bool {
    condition
        .terms()
        .into_iter()
        .flat_map(Term::parts)
        .any(|part| matches!(part, Term::Variable(_) | Term::Of(..)))
}

fn compare(sides: &Inequality, alphabet: &Alphabet, budget: &mut Budget) -> Compiled {
    Ok(CounterMachine::new(sides, alphabet, budget)?.to_dfa(budget)?.minimise())
}

fn sequence(factors: Vec<RegexKind>, alphabet: &Alphabet, budget: &mut Budget) -> Compiled {
    let regex = unplaced(RegexKind::Concat(factors.into_iter().map(unplaced).collect()));
    Ok(regex.to_nfa(alphabet, budget)?.determinise(budget)?.minimise())
}

fn unplaced(kind: RegexKind) -> Regex {
    Regex::new(kind, Span::default())
}

fn repeated(body: RegexKind, repetition: Repetition) -> RegexKind {
    RegexKind::Repeat(Box::new(unplaced(body)), repetition)
}
