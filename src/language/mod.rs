//! Languages as people write them, with their names and spans kept. Each compiles to automata, or to a grammar.

mod compare;
mod context_free;
pub mod description;
mod deterministic;
mod enumerated;
mod factors;
mod fooling;
mod grammar;
mod machine;
mod positions;
pub mod pumping;
mod pushdown;
mod regex;
mod regex_nfa;
mod skeleton;
#[cfg(test)]
pub mod testing;
pub mod trace;

use std::collections::BTreeSet;

pub use compare::{Comparison, compare, compare_with_key};
pub use context_free::{ContextFreeGrammar, Item, Production};
pub use description::Description;
pub use deterministic::MoveTable;
pub use enumerated::{Enumerated, Evidence};
pub use grammar::{Grammar, Linearity, Rule};
pub use machine::{Label, Machine, MachineState, Move, Point};
pub use pushdown::{Conventions, Pushdown, StackLabel, accept_by_name, spell_stack};
pub use regex::{Regex, RegexKind, Repetition};
pub use skeleton::Skeleton;

use crate::automata::{Alphabet, MinimalDfa, Nfa, PackedNfa};
use crate::context_free::Cfg;
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::limits::{Budget, Exceeded, Limit, Limits};

#[derive(Clone, Debug, PartialEq)]
pub enum Language {
    Regex(Regex),
    Machine(Machine),
    Grammar(Grammar),
    Description(Description),
    /// It is not linear.
    ContextFree(ContextFreeGrammar),
    Pushdown(Pushdown),
}

impl From<ContextFreeGrammar> for Language {
    fn from(grammar: ContextFreeGrammar) -> Self {
        grammar.linear().map_or(Self::ContextFree(grammar), Self::Grammar)
    }
}

impl Language {
    /// Whether its form leaves open that the language is not regular.
    pub fn is_context_free(&self) -> bool {
        matches!(self, Self::ContextFree(_) | Self::Pushdown(_))
    }

    /// Its rules, if it is a grammar of either kind.
    pub fn as_grammar(&self) -> Option<ContextFreeGrammar> {
        match self {
            Self::Grammar(grammar) => Some(grammar.in_general()),
            Self::ContextFree(grammar) => Some(grammar.clone()),
            _ => None,
        }
    }

    /// A finite automaton is one that never uses its stack.
    pub fn as_pushdown(&self, alphabet: &Alphabet) -> Option<Pushdown> {
        match self {
            Self::Machine(machine) => Some(Pushdown::new(machine, Conventions::default(), alphabet)),
            Self::Pushdown(pushdown) => Some(pushdown.clone()),
            _ => None,
        }
    }

    /// Its states and arrows, if it is an automaton of either kind.
    pub fn diagram(&self) -> Option<&Machine> {
        match self {
            Self::Machine(machine) => Some(machine),
            Self::Pushdown(pushdown) => Some(pushdown.machine()),
            _ => None,
        }
    }

    /// What it is, with the article.
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Regex(_) => "a regular expression",
            Self::Description(_) => "a description",
            Self::Machine(_) => "an automaton",
            Self::ContextFree(_) => "a context-free grammar",
            Self::Pushdown(_) => "a pushdown automaton",
            Self::Grammar(grammar) if grammar.linearity == Linearity::Left => "a left-linear grammar",
            Self::Grammar(_) => "a right-linear grammar",
        }
    }

    /// The narrowest value of an assignment's `form` that it fits; a description fits none, and has its own name.
    pub fn form(&self, alphabet: &Alphabet) -> &'static str {
        match self {
            Self::Regex(_) => "regex",
            Self::Machine(machine) if machine.deterministic(alphabet).is_ok() => "dfa",
            Self::Machine(_) => "nfa",
            Self::Grammar(grammar) if grammar.linearity == Linearity::Left => "left-linear",
            Self::Grammar(_) => "right-linear",
            Self::Description(_) => "description",
            Self::ContextFree(grammar) if grammar.beyond_chomsky().is_none() => "cnf",
            Self::ContextFree(_) => "cfg",
            Self::Pushdown(_) => "pda",
        }
    }

    /// The characters that it names, by code point.
    pub fn symbols(&self) -> BTreeSet<char> {
        match self {
            Self::Regex(regex) => regex.symbols(),
            Self::Machine(machine) => machine.symbols(),
            Self::Grammar(grammar) => grammar.symbols(),
            Self::Description(description) => description.symbols.keys().copied().collect(),
            Self::ContextFree(grammar) => grammar.symbols(),
            Self::Pushdown(pushdown) => pushdown.machine().symbols(),
        }
    }

    /// A character that `alphabet` lacks matches nothing; see [`Alphabet::with_foreign`].
    /// What is not regular by its shape is past any limit on states.
    pub fn to_nfa(&self, alphabet: &Alphabet, budget: &mut Budget) -> Result<Nfa, Exceeded> {
        match self {
            Self::Regex(regex) => regex.to_nfa(alphabet, budget),
            Self::Machine(machine) => Ok(machine.to_nfa(alphabet)),
            Self::Grammar(grammar) => Ok(grammar.to_nfa(alphabet)),
            Self::Description(description) => description.to_nfa(alphabet, budget),
            Self::ContextFree(_) | Self::Pushdown(_) => {
                let endless = budget.limits().passed(Limit::States);
                Ok(self.to_cfg(alphabet, budget)?.to_dfa(budget)?.ok_or(endless)?.to_nfa())
            }
        }
    }

    /// A grammar keeps the numbers of its variables and rules.
    pub fn to_cfg(&self, alphabet: &Alphabet, budget: &mut Budget) -> Result<Cfg, Exceeded> {
        let cfg = match (self, self.as_grammar()) {
            (_, Some(grammar)) => grammar.to_cfg(alphabet),
            (Self::Pushdown(pushdown), _) => {
                budget.limits().check(Limit::GrammarSize, pushdown.machine().moves.len())?;
                pushdown.to_pda(alphabet).to_cfg(budget)?.0
            }
            _ => Cfg::of_dfa(&*self.to_minimal(alphabet, budget)?),
        };
        budget.limits().check(Limit::GrammarSize, cfg.size().max(cfg.variables)).map(|()| cfg)
    }

    /// Those of its characters outside `alphabet` that occur in a word of the language, not only on
    /// a useless move or rule.
    pub fn foreign_symbols(&self, alphabet: &Alphabet, budget: &mut Budget) -> Result<Vec<char>, Exceeded> {
        let alphabet = alphabet.with_foreign(self.symbols());
        if alphabet.foreign().is_empty() {
            return Ok(Vec::new());
        }
        let used = match self.is_context_free() {
            true => self.to_cfg(&alphabet, budget)?.used_symbols(),
            false => self.to_minimal(&alphabet, budget)?.used_symbols(),
        };
        let characters = alphabet.characters().iter().zip(used).skip(alphabet.proper().len());
        Ok(characters.filter(|(_, used)| *used).map(|(&character, _)| character).collect())
    }

    /// Where `symbol` is first written.
    pub fn span_of(&self, symbol: char) -> Option<Span> {
        match self {
            Self::Regex(regex) => {
                let mut leaves = regex.parts().filter(|part| part.children().is_empty());
                leaves.find(|leaf| leaf.symbols().contains(&symbol)).map(|leaf| leaf.span)
            }
            Self::Machine(_) | Self::Pushdown(_) => {
                self.diagram()?.moves.iter().find(|a_move| a_move.label.symbols().contains(&symbol))?.span
            }
            Self::Grammar(_) | Self::ContextFree(_) => {
                self.as_grammar()?
                    .productions
                    .iter()
                    .find(|it| it.body.contains(&Item::Terminal(symbol)))?
                    .span
            }
            Self::Description(description) => description.symbols.get(&symbol).copied(),
        }
    }

    /// Says that it uses `foreign`, which `alphabet` lacks; `None` if there are none.
    pub fn foreign_note(&self, foreign: &[char], alphabet: &Alphabet) -> Option<Diagnostic> {
        let place = self.span_of(*foreign.first()?);
        let listed: Vec<String> = foreign.iter().map(|symbol| format!("`{symbol}`")).collect();
        let verb = if foreign.len() == 1 { "is" } else { "are" };
        let message = format!("{} {verb} not in the alphabet {alphabet}", listed.join(", "));
        Some(Diagnostic::note(Code::ForeignSymbol, message).at(place))
    }

    pub fn to_minimal(&self, alphabet: &Alphabet, budget: &mut Budget) -> Result<MinimalDfa, Exceeded> {
        let dfa = match self.positions(alphabet, budget.limits()) {
            Some(positions) => positions.determinise(budget),
            None => self.to_nfa(alphabet, budget)?.determinise(budget),
        };
        Ok(dfa?.minimise())
    }

    fn positions(&self, alphabet: &Alphabet, limits: &Limits) -> Option<PackedNfa> {
        if let Self::Regex(regex) = self { regex.positions(alphabet, limits) } else { None }
    }
}
