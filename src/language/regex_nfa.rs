//! From a regex to an NFA, with fewer states than Thompson's construction.
//!
//! Each part is laid between two given states. It adds no move into the first and none out of the
//! second, so alternatives can share both, and only a loop needs states of its own.

use super::{Regex, RegexKind};
use crate::automata::{Alphabet, Dfa, Nfa, NfaBuilder, State};
use crate::limits::{Budget, Exceeded, Limit};

impl Regex {
    pub fn to_nfa(&self, alphabet: &Alphabet, budget: &mut Budget) -> Result<Nfa, Exceeded> {
        let mut compiler = Compiler { alphabet, budget, nfa: NfaBuilder::new(alphabet.len()), parts: 0 };
        let (start, end) = (compiler.nfa.add_state(false), compiler.nfa.add_state(true));
        compiler.nfa.add_start(start);
        if let Err(exceeded) = compiler.lay(self, start, end) {
            if exceeded.limit == Limit::Expansion {
                compiler.budget.limits().check_whole(Limit::Expansion, self.parts_written_out())?;
            }
            return Err(exceeded);
        }
        Ok(compiler.nfa.build())
    }

    fn parts_written_out(&self) -> usize {
        let (min, max) = if let RegexKind::Repeat(_, sign) = self.kind { sign.bounds() } else { (1, None) };
        let once = self.children().iter().map(Self::parts_written_out).fold(0, usize::saturating_add);
        once.saturating_mul(max.unwrap_or(min.max(1)) as usize).saturating_add(1)
    }
}

struct Compiler<'a> {
    alphabet: &'a Alphabet,
    budget: &'a mut Budget,
    nfa: NfaBuilder,
    parts: usize,
}

impl Compiler<'_> {
    fn lay(&mut self, regex: &Regex, from: State, to: State) -> Result<(), Exceeded> {
        self.parts += 1;
        self.budget.limits().check(Limit::Expansion, self.parts)?;
        self.budget.spend(1)?;
        match &regex.kind {
            RegexKind::Empty => {}
            RegexKind::Epsilon => self.nfa.add_epsilon(from, to),
            RegexKind::Symbol(symbol) => self.lay_one_of(std::slice::from_ref(symbol), from, to)?,
            RegexKind::Any => self.lay_all_but(&[], from, to)?,
            RegexKind::Class { members, negated: false } => self.lay_one_of(members, from, to)?,
            RegexKind::Class { members, negated: true } => self.lay_all_but(members, from, to)?,
            RegexKind::Union(parts) => parts.iter().try_for_each(|part| self.lay(part, from, to))?,
            RegexKind::Concat(parts) => {
                let mut state = from;
                for (place, part) in parts.iter().enumerate() {
                    let next = if place + 1 == parts.len() { to } else { self.nfa.add_state(false) };
                    self.lay(part, state, next)?;
                    state = next;
                }
            }
            RegexKind::Repeat(body, repetition) => self.lay_repeated(body, repetition.bounds(), from, to)?,
            RegexKind::Intersection(parts) => self.lay_boolean(parts, &[], from, to)?,
            RegexKind::Difference(pair) => self.lay_boolean(&pair[..1], &pair[1..], from, to)?,
            RegexKind::Complement(_) => self.lay_boolean(&[], regex.children(), from, to)?,
        }
        Ok(())
    }

    fn lay_one_of(&mut self, characters: &[char], from: State, to: State) -> Result<(), Exceeded> {
        for symbol in characters.iter().filter_map(|&character| self.alphabet.symbol(character)) {
            self.nfa.add_move(from, symbol, to);
        }
        self.spend_on_moves(characters.len())
    }

    fn lay_all_but(&mut self, characters: &[char], from: State, to: State) -> Result<(), Exceeded> {
        self.alphabet.all_but(characters).for_each(|symbol| self.nfa.add_move(from, symbol, to));
        self.spend_on_moves(self.alphabet.len())
    }

    /// A move is stored twice while the NFA is built, in five words of memory.
    fn spend_on_moves(&mut self, moves: usize) -> Result<(), Exceeded> {
        self.budget.spend(5 * moves)
    }

    fn lay_repeated(
        &mut self,
        body: &Regex,
        (min, max): (u32, Option<u32>),
        from: State,
        to: State,
    ) -> Result<(), Exceeded> {
        let mut state = from;
        // Without a bound, the last required copy is the loop.
        for copies in 0..max.unwrap_or(min.saturating_sub(1)) {
            if copies >= min {
                self.nfa.add_epsilon(state, to);
            }
            let next = self.nfa.add_state(false);
            self.lay(body, state, next)?;
            state = next;
        }
        if max.is_none() {
            let entry = self.nfa.add_state(false);
            self.nfa.add_epsilon(state, entry);
            // A star's two ends may be one state, as nothing else leads in or out of it.
            state = if min == 0 { entry } else { self.nfa.add_state(false) };
            self.lay(body, entry, state)?;
            if state != entry {
                self.nfa.add_epsilon(state, entry);
            }
        }
        self.nfa.add_epsilon(state, to);
        Ok(())
    }

    /// The words in all of `required` (in `Σ*`, if there is none) and in none of `excluded`.
    fn lay_boolean(
        &mut self,
        required: &[Regex],
        excluded: &[Regex],
        from: State,
        to: State,
    ) -> Result<(), Exceeded> {
        let all = self.alphabet.len();
        let mut dfa =
            Dfa::universal(if required.is_empty() { self.alphabet.proper().len() } else { all }, all)
                .minimise();
        for (place, part) in required.iter().chain(excluded).enumerate() {
            let operand = part.to_nfa(self.alphabet, self.budget)?.determinise(self.budget)?.minimise();
            let combine = if place < required.len() { Dfa::intersection } else { Dfa::difference };
            dfa = combine(&dfa, &operand, self.budget)?.minimise();
        }
        self.spend_on_moves(dfa.len() * all)?;
        self.nfa.add_dfa(from, &dfa, to);
        Ok(())
    }
}
