//! Thompson's construction. Each part has one start with no move into it, and one end with no move out.

use std::ops::Range;

use super::spelt::arrow;
use super::terms::{basic, concat, star, starred, union};
use crate::automata::Alphabet;
use crate::language::{Machine, MachineState, Move, Regex, RegexKind};
use crate::limits::{Budget, Exceeded};

#[derive(Clone, Debug)]
pub struct Thompson<'a> {
    /// Each comes after those that it is made of, and the last is the whole.
    pub pieces: Vec<Fragment<'a>>,
    /// In the order in which they were made.
    moves: Vec<Move>,
}

#[derive(Clone, Debug)]
pub struct Fragment<'a> {
    /// The fragment accepts the union of these.
    pub alternatives: &'a [Regex],
    pub rule: Rule,
    /// The pieces that it is made of.
    pub operands: Vec<usize>,
    /// Its states are numbered from `start` to `end`.
    pub start: usize,
    pub end: usize,
    /// All its moves, of which the last `added` are its own.
    moves: Range<usize>,
    added: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    Empty,
    Epsilon,
    Symbol,
    Union,
    Concatenation,
    Star,
    /// There is no rule for an intersection, a complement or a difference: its minimal DFA stands in.
    Dfa,
}

/// With shorthand written out, except in and around the operators for which there is no rule.
pub fn expanded(regex: &Regex, alphabet: &Alphabet, budget: &mut Budget) -> Result<Regex, Exceeded> {
    if let Some(written) = basic(regex, alphabet, budget)? {
        return Ok(written);
    }
    let mut parts = || -> Result<Vec<Regex>, Exceeded> {
        regex.children().iter().map(|part| expanded(part, alphabet, budget)).collect()
    };
    Ok(match regex.kind {
        RegexKind::Union(_) => union(parts()?),
        RegexKind::Concat(_) => concat(parts()?),
        _ if starred(regex).is_some() => star(concat(parts()?)),
        _ => regex.clone(),
    })
}

/// `regex` is as [`expanded`] gives it.
pub fn thompson<'a>(
    regex: &'a Regex,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<Thompson<'a>, Exceeded> {
    let run = Thompson { pieces: Vec::new(), moves: Vec::new() };
    let mut builder = Builder { run, states: 0, alphabet, budget };
    builder.build(regex)?;
    Ok(builder.run)
}

impl Thompson<'_> {
    pub fn result(&self) -> Machine {
        self.pieces.last().map(|whole| self.machine(whole)).unwrap_or_default()
    }

    /// One piece alone. Its states have the names that they have in the whole.
    pub fn machine(&self, piece: &Fragment) -> Machine {
        let state = |number| MachineState {
            name: format!("q{number}"),
            accepting: number == piece.end,
            ..Default::default()
        };
        let shifted =
            |each: &Move| Move { from: each.from - piece.start, to: each.to - piece.start, ..each.clone() };
        let mut moves: Vec<Move> = self.moves[piece.moves.clone()].iter().map(shifted).collect();
        moves.sort_by_key(|each| (each.from, each.to));
        Machine { states: (piece.start..=piece.end).map(state).collect(), starts: vec![0], moves }
    }

    pub fn added_by(&self, piece: &Fragment) -> &[Move] {
        &self.moves[piece.moves.end - piece.added..piece.moves.end]
    }
}

struct Builder<'a, 'b> {
    run: Thompson<'a>,
    states: usize,
    alphabet: &'b Alphabet,
    budget: &'b mut Budget,
}

impl<'a> Builder<'a, '_> {
    /// The first of `count` new states.
    fn add_states(&mut self, count: usize) -> Result<usize, Exceeded> {
        self.states += count;
        self.budget.add_state(self.states, 20 * count)?;
        Ok(self.states - count)
    }

    fn ends(&self, piece: usize) -> (usize, usize) {
        (self.run.pieces[piece].start, self.run.pieces[piece].end)
    }

    /// Records the piece that runs from `start` to the newest state.
    fn finish(
        &mut self,
        alternatives: &'a [Regex],
        rule: Rule,
        operands: Vec<usize>,
        start: usize,
        own: Vec<Move>,
    ) -> usize {
        let Thompson { pieces, moves } = &mut self.run;
        let first = operands.first().map_or(moves.len(), |&operand| pieces[operand].moves.start);
        let (added, end) = (own.len(), self.states - 1);
        moves.extend(own);
        pieces.push(Fragment { alternatives, rule, operands, start, end, moves: first..moves.len(), added });
        pieces.len() - 1
    }

    fn build(&mut self, regex: &'a Regex) -> Result<usize, Exceeded> {
        let start = self.states;
        let (rule, operands, own) = match (&regex.kind, starred(regex)) {
            (RegexKind::Union(parts), _) => return self.union(parts),
            (RegexKind::Concat(parts), _) => {
                let operands = parts.iter().map(|part| self.build(part)).collect::<Result<Vec<_>, _>>()?;
                let join = |pair: &[usize]| arrow(self.ends(pair[0]).1, None, self.ends(pair[1]).0);
                let own = operands.windows(2).map(join).collect();
                (Rule::Concatenation, operands, own)
            }
            (_, Some(body)) => {
                self.add_states(1)?;
                let body = self.build(body)?;
                let ((first, last), end) = (self.ends(body), self.add_states(1)?);
                (Rule::Star, vec![body], silent([(start, first), (start, end), (last, first), (last, end)]))
            }
            (RegexKind::Empty, _) => self.add_states(2).map(|_| (Rule::Empty, Vec::new(), Vec::new()))?,
            (RegexKind::Epsilon, _) => (Rule::Epsilon, Vec::new(), self.single(None)?),
            (RegexKind::Symbol(symbol), _) => (Rule::Symbol, Vec::new(), self.single(Some(*symbol))?),
            _ => (Rule::Dfa, Vec::new(), self.dfa(regex)?),
        };
        Ok(self.finish(std::slice::from_ref(regex), rule, operands, start, own))
    }

    fn single(&mut self, symbol: Option<char>) -> Result<Vec<Move>, Exceeded> {
        let start = self.add_states(2)?;
        Ok(vec![arrow(start, symbol, start + 1)])
    }

    /// Two at a time, from the left.
    fn union(&mut self, parts: &'a [Regex]) -> Result<usize, Exceeded> {
        self.add_states(parts.len() - 1)?;
        let mut left = self.build(&parts[0])?;
        for count in 1..parts.len() {
            let right = self.build(&parts[count])?;
            let (upper, lower, end) = (self.ends(left), self.ends(right), self.add_states(1)?);
            let start = upper.0 - 1;
            let own = silent([(start, upper.0), (start, lower.0), (upper.1, end), (lower.1, end)]);
            left = self.finish(&parts[..=count], Rule::Union, vec![left, right], start, own);
        }
        Ok(left)
    }

    fn dfa(&mut self, regex: &Regex) -> Result<Vec<Move>, Exceeded> {
        let dfa = regex.to_nfa(self.alphabet, self.budget)?.determinise(self.budget)?.minimise();
        let dfa = super::machines::from_dfa(&dfa, self.alphabet, false);
        let first = self.add_states(dfa.states.len() + 2)? + 1;
        let end = self.states - 1;
        let inner =
            dfa.moves.into_iter().map(|each| Move { from: first + each.from, to: first + each.to, ..each });
        let accepting = (first..).zip(&dfa.states).filter(|(_, state)| state.accepting);
        let exits = accepting.map(|(state, _)| arrow(state, None, end));
        Ok([arrow(first - 1, None, first)].into_iter().chain(inner).chain(exits).collect())
    }
}

fn silent(pairs: [(usize, usize); 4]) -> Vec<Move> {
    pairs.map(|(from, to)| arrow(from, None, to)).into()
}
