//! Builds a machine from what a drawing shows: states known by id, start arrows and labelled arrows.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Context, label};
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::language::{Label, Machine, MachineState, Move};
use crate::limits::Limit;

pub struct Drawing<'a> {
    context: &'a Context<'a>,
    /// The format's own error for a cause such as an unknown id.
    damaged: fn(&str) -> Diagnostic,
    machine: Machine,
    by_id: FxHashMap<String, usize>,
    starts: FxHashSet<usize>,
    /// The moves, and the symbols that they pop and push.
    size: usize,
}

impl<'a> Drawing<'a> {
    pub fn new(context: &'a Context<'a>, damaged: fn(&str) -> Diagnostic) -> Self {
        let (machine, by_id, starts) = Default::default();
        Self { context, damaged, machine, by_id, starts, size: 0 }
    }

    /// A state with no name is shown by its id. An id that is taken is an error.
    pub fn add_state(&mut self, id: &str, mut state: MachineState) -> Result<usize, Diagnostic> {
        let number = self.machine.states.len();
        if self.by_id.insert(id.to_owned(), number).is_some() {
            return Err((self.damaged)(&format!("two states have the id `{id}`")).at(state.span));
        }
        if state.name.trim().is_empty() {
            state.name = id.to_owned();
        }
        self.machine.states.push(state);
        Ok(number)
    }

    pub fn find(&self, id: &str) -> Option<usize> {
        self.by_id.get(id).copied()
    }

    /// The state that `id`, written at `span`, refers to.
    pub fn state(&self, id: &str, span: impl Into<Option<Span>>) -> Result<usize, Diagnostic> {
        let unknown = || (self.damaged)(&format!("it refers to the id `{id}`, which no state has")).at(span);
        self.find(id).ok_or_else(unknown)
    }

    pub fn state_mut(&mut self, state: usize) -> &mut MachineState {
        &mut self.machine.states[state]
    }

    /// What has been drawn so far.
    pub fn machine(&self) -> &Machine {
        &self.machine
    }

    pub fn add_start(&mut self, state: usize) {
        if self.starts.insert(state) {
            self.machine.starts.push(state);
        }
    }

    /// An arrow with `text` on it, free of markup; see [`label::read`].
    pub fn add_arrow(&mut self, from: usize, text: &str, to: usize, span: Span) -> Result<(), Diagnostic> {
        self.add_moves(from, label::read(text, Some(span), self.context)?, to, span)
    }

    /// An arrow whose label is already understood.
    pub fn add_moves(
        &mut self,
        from: usize,
        labels: Vec<Label>,
        to: usize,
        span: Span,
    ) -> Result<(), Diagnostic> {
        for label in labels {
            self.size += 1 + label.as_stack().map_or(0, |it| it.pop.len() + it.push.len());
            self.machine.moves.push(Move { from, label, to, span: Some(span) });
        }
        let within = self.context.limits.check(Limit::Expansion, self.size);
        within.map_err(|exceeded| Diagnostic::from(exceeded).at(span))
    }

    /// Without a start, the error is at `place`, and `remedy` says how this format marks one.
    pub fn finish(self, place: Span, remedy: &str) -> Result<Machine, Diagnostic> {
        let fault = match (&self.machine.starts[..], &self.machine.states[..]) {
            ([], []) => "no states, so no initial state",
            ([], _) => "no start arrow, so no initial state",
            _ => return Ok(self.machine),
        };
        Err(Diagnostic::error(Code::NoStart, format!("the automaton has {fault}")).at(place).hint(remedy))
    }
}
