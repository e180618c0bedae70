//! Checks that a draft is whole and agrees with itself, and makes it a machine.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use super::ambiguities::{check_bare_subsets, part_joined_targets, settle_letters};
use super::draft::{Draft, contradiction, not_finite};
use super::names::{EMPTY_SET, Marks, Name, Set};
use crate::automata::Alphabet;
use crate::context_free::AcceptBy;
use crate::diagnostic::{Code, Diagnostic, nearest};
use crate::language::{Label, Language, Machine, MachineState, Move};
use crate::limits::Limit;
use crate::notation::pushdown::{self, Said};
use crate::notation::{Context, Format, Reading};

#[derive(Default)]
struct Assembly<'a> {
    machine: Machine,
    numbers: FxHashMap<&'a str, usize>,
    /// The states that are declared, head a row or are left by a move.
    defined: FxHashSet<&'a str>,
    /// Whether the states were listed, so that there can be no others.
    closed: bool,
    marked: Vec<(usize, &'a Name)>,
    notes: Vec<Diagnostic>,
}

pub fn assemble(mut draft: Draft, context: &Context) -> Result<Reading, Diagnostic> {
    settle_letters(&mut draft);
    part_joined_targets(&mut draft);
    if draft.arrows.is_empty() && !draft.may_lack_moves {
        return Err(Diagnostic::error(Code::NoMoves, "the machine's transitions are not given")
            .hint("type each move as `q0 a q1`, or write `transitions: none`"));
    }
    check_bare_subsets(&draft)?;
    let stack_labels = || draft.arrows.iter().flat_map(|arrow| &arrow.labels).filter_map(Label::as_stack);
    let is_popped = |stack: &Vec<String>| stack_labels().any(|label| label.pop == *stack);
    let by_tuple = (draft.tuple_ends_in_stack && draft.accepting.is_empty()).then_some(AcceptBy::EmptyStack);
    let said = Said {
        stack: draft.said.stack.clone().or(draft.tuple_stack.clone().filter(is_popped)),
        accept_by: draft.said.accept_by.or(by_tuple),
    };
    let accept_by = said.accept_by.or(context.context_free.map(|usual| usual.accept_by));
    let empties_stack =
        accept_by == Some(AcceptBy::EmptyStack) && (said.stack.is_some() || stack_labels().next().is_some());
    let mut assembly = Assembly::default();
    assembly.add_states(&draft)?;
    assembly.add_moves(&draft, context)?;
    for name in &draft.described {
        // A dead state may be spoken of and left out.
        let is_left_out = name.marks == Marks { start: false, accepting: Some(false) }
            && !assembly.numbers.contains_key(name.key.as_str());
        if name.marks != Marks::default() && !is_left_out {
            let state = assembly.known(name, "state")?;
            assembly.marked.push((state, name));
        }
    }
    assembly.set_starts(&draft)?;
    assembly.set_accepting(&draft, !empties_stack)?;
    assembly.check_dead_ends(&draft)?;
    let Assembly { mut machine, notes, .. } = assembly;
    // A table and a list, or a run, may give one move twice.
    let mut seen = FxHashSet::default();
    machine.moves.retain(|step| seen.insert((step.from, step.label.clone(), step.to)));
    let format = if draft.rows.is_empty() { Format::TransitionList } else { Format::TransitionTable };
    let mut reading = Reading::new(Language::Machine(machine), format);
    reading.declared_alphabet = draft.alphabet.map(Alphabet::new);
    draft.notes.sort_by_key(|note| note.span.map(|span| span.start));
    reading.notes = [draft.notes, notes].concat();
    pushdown::settle(&mut reading, said, context);
    Ok(reading)
}

impl<'a> Assembly<'a> {
    fn state(&mut self, name: &'a Name) -> Result<usize, Diagnostic> {
        let state = match self.numbers.get(name.key.as_str()) {
            Some(&state) => state,
            None if self.closed => {
                return Err(self.unknown(name, format!("`{}` is not one of the listed states", name.shown)));
            }
            None => {
                let (shown, span) = (name.shown.clone(), Some(name.span));
                self.machine.states.push(MachineState { name: shown, span, ..MachineState::default() });
                self.numbers.insert(&name.key, self.numbers.len());
                self.numbers.len() - 1
            }
        };
        if name.marks != Marks::default() {
            self.marked.push((state, name));
        }
        Ok(state)
    }

    /// A state that the moves or the list of states have already brought in.
    fn known(&mut self, name: &'a Name, role: &str) -> Result<usize, Diagnostic> {
        if self.closed || self.machine.moves.is_empty() || self.numbers.contains_key(name.key.as_str()) {
            return self.state(name);
        }
        Err(self.unknown(name, format!("the {role} `{}` is in no move", name.shown)))
    }

    fn unknown(&self, name: &Name, message: String) -> Diagnostic {
        let error = Diagnostic::error(Code::UnknownState, message).at(name.span);
        match nearest(&name.key, self.machine.states.iter().map(|state| state.name.as_str())) {
            Some(near) => error.hint(format!("did you mean `{near}`? If not, list it under `states:`")),
            None => error.hint("correct its name, or list it under `states:`"),
        }
    }

    fn add_states(&mut self, draft: &'a Draft) -> Result<(), Diagnostic> {
        let keys = |set: &'a Set| FxHashSet::from_iter(set.members.iter().map(|member| &member.key));
        if let Some(pair) = draft.states.windows(2).find(|pair| keys(&pair[0]) != keys(&pair[1])) {
            return Err(contradiction(
                "the states were listed differently before".into(),
                pair[1].whole.span,
            ));
        }
        for name in draft.states.iter().flat_map(|set| &set.members) {
            self.state(name)?;
            self.defined.insert(&name.key);
        }
        self.closed = !draft.states.is_empty();
        for name in &draft.rows {
            self.state(name)?;
        }
        let sources = draft.rows.iter().chain(draft.arrows.iter().map(|arrow| &arrow.from));
        self.defined.extend(sources.map(|name| name.key.as_str()));
        Ok(())
    }

    /// The states that a set stands for: itself, if a state has that name.
    fn resolve(&self, set: &'a Set) -> &'a [Name] {
        let is_state = set.members.len() != 1 && self.defined.contains(set.whole.key.as_str());
        if is_state { std::slice::from_ref(&set.whole) } else { &set.members }
    }

    fn add_moves(&mut self, draft: &'a Draft, context: &Context) -> Result<(), Diagnostic> {
        let has_subsets = self.defined.iter().any(|key| key.starts_with('{'));
        let has_pairs = self.defined.iter().any(|key| key.starts_with('('));
        let declared = draft.alphabet.as_ref().map(|symbols| Alphabet::new(symbols.iter().copied()));
        for arrow in &draft.arrows {
            let from = self.state(&arrow.from)?;
            let mut targets = self.resolve(&arrow.to);
            if has_subsets && targets.len() > 1 && !targets.iter().any(|name| name.key.starts_with('{')) {
                // Among subsets, one without a row is a state whose row was left out.
                targets = std::slice::from_ref(&arrow.to.whole);
            }
            for label in arrow.labels.iter().filter(|_| !targets.is_empty()) {
                let text = label.to_string();
                let is_readable =
                    declared.as_ref().or(context.alphabet).map(|alphabet| alphabet.word(&text).is_ok());
                let error = match (label, is_readable) {
                    (Label::Word(_), None | Some(false)) | (Label::Symbol(_), Some(false))
                        if self.defined.contains(text.as_str()) =>
                    {
                        format!("`{text}` is a state, but stands where the symbol belongs")
                    }
                    (Label::Symbol(_) | Label::Word(_), Some(false)) if declared.is_some() => {
                        format!("`{text}` is not in the alphabet that the machine declares")
                    }
                    _ => continue,
                };
                let error = Diagnostic::error(Code::UnknownSymbol, error).at(arrow.span);
                return Err(
                    error.hint("a move is a state, a symbol of the alphabet and the next state: `q0 a q1`")
                );
            }
            let added = targets.len().saturating_mul(arrow.labels.len());
            context.limits.check(Limit::Expansion, self.machine.moves.len().saturating_add(added))?;
            for target in targets {
                if target.key.starts_with('(') && !has_pairs {
                    let turing = target.key.ends_with(",L)") || target.key.ends_with(",R)");
                    let what = if turing {
                        "a move of a Turing machine"
                    } else {
                        "a move of a Mealy machine or a pushdown automaton"
                    };
                    return Err(not_finite(what, arrow.span));
                }
                let to = self.state(target)?;
                let moves = arrow.labels.iter().map(|label| Move {
                    from,
                    label: label.clone(),
                    to,
                    span: Some(arrow.span),
                });
                self.machine.moves.extend(moves);
            }
        }
        Ok(())
    }

    /// The states that the declarations and the marks agree on; `None` if there are neither.
    fn agreed(
        &mut self,
        declarations: Vec<(&'a Set, &'a [Name])>,
        role: &str,
        has_mark: fn(Marks) -> bool,
    ) -> Result<Option<BTreeSet<usize>>, Diagnostic> {
        let marked: BTreeSet<usize> =
            self.marked.iter().filter(|(_, name)| has_mark(name.marks)).map(|&(state, _)| state).collect();
        let mut agreed = (!marked.is_empty()).then_some(marked);
        for (set, members) in declarations {
            let states =
                members.iter().map(|name| self.known(name, role)).collect::<Result<BTreeSet<_>, _>>()?;
            if let Some(&odd) =
                agreed.as_ref().and_then(|earlier| earlier.symmetric_difference(&states).next())
            {
                let message = format!(
                    "`{}` is given as {role} in one place and not in another",
                    self.machine.name(odd)
                );
                return Err(contradiction(message, set.whole.span));
            }
            agreed = Some(states);
        }
        Ok(agreed)
    }

    fn set_starts(&mut self, draft: &'a Draft) -> Result<(), Diagnostic> {
        let declarations = draft.starts.iter().map(|set| (set, self.resolve(set))).collect();
        let mut starts = self.agreed(declarations, "start state", |marks| marks.start)?;
        if let Some(name) =
            draft.tuple_start.as_ref().filter(|name| self.numbers.contains_key(name.key.as_str()))
        {
            let state = self.state(name)?;
            // `q0` in a tuple is often the textbook's letter for the start, whichever state that is.
            if !starts.get_or_insert_with(|| [state].into()).contains(&state) && draft.starts.is_empty() {
                return Err(contradiction(
                    format!("the tuple starts in `{}`, but another state is marked", name.shown),
                    name.span,
                ));
            }
        }
        if starts.is_none()
            && let Some(&state) = self.numbers.get("q0")
        {
            let note = Diagnostic::note(Code::AssumedStart, "no start state is marked, so `q0` starts");
            self.notes.push(note.at(self.machine.states[state].span));
            starts = Some([state].into());
        }
        if starts.is_none()
            && let Some(&state) = draft.rows.first().and_then(|row| self.numbers.get(row.key.as_str()))
        {
            let warning =
                Diagnostic::warning(Code::AssumedStart, "no start state is marked, so the first row starts");
            self.notes.push(warning.at(self.machine.states[state].span));
            starts = Some([state].into());
        }
        self.machine.starts = starts.into_iter().flatten().collect();
        if self.machine.starts.is_empty() {
            return Err(Diagnostic::error(Code::NoStart, "no start state is given")
                .at(self.machine.states.first().and_then(|state| state.span))
                .hint("add a line such as `start: q0`, or put `→` before the state in a table"));
        }
        Ok(())
    }

    fn set_accepting(&mut self, draft: &'a Draft, must_be_said: bool) -> Result<(), Diagnostic> {
        // `F = {p, q}` is two states wherever there are two such states.
        let are_states =
            |set: &Set| set.members.iter().all(|member| self.numbers.contains_key(member.key.as_str()));
        let declarations = draft
            .accepting
            .iter()
            .map(|set| (set, if are_states(set) { &set.members[..] } else { self.resolve(set) }))
            .collect();
        let accepting =
            self.agreed(declarations, "accepting state", |marks| marks.accepting == Some(true))?;
        if accepting.is_none() && must_be_said && !draft.has_accepting_column {
            return Err(Diagnostic::error(Code::NoAccepting, "nothing says which states are accepting")
                .hint("add a line such as `accept: q1`, or put `*` before each in a table; `F = {}` says that none is"));
        }
        accepting.into_iter().flatten().for_each(|state| self.machine.states[state].accepting = true);
        let denied = |(state, name): &&(usize, &Name)| {
            name.marks.accepting == Some(false) && self.machine.states[*state].accepting
        };
        self.marked.iter().find(denied).map_or(Ok(()), |(_, name)| {
            Err(contradiction(
                format!("`{}` is given as accepting and as not accepting", name.shown),
                name.span,
            ))
        })
    }

    /// A state that is only ever reached may be a slip of the pen.
    fn check_dead_ends(&mut self, draft: &Draft) -> Result<(), Diagnostic> {
        let blur = |key: &str| key.to_lowercase().replace('o', "0").replace('l', "1");
        let mut keys: Vec<(usize, &str)> = self.numbers.iter().map(|(&key, &state)| (state, key)).collect();
        keys.sort_unstable();
        let (defined, reached): (Vec<_>, Vec<_>) =
            keys.into_iter().partition(|(_, key)| self.defined.contains(key));
        // `p a q` just below a table would be a row that leads to a state called `a`.
        let names_are_long = defined.iter().all(|(_, key)| key.parse::<char>().is_err());
        let labels: FxHashSet<&Label> = self.machine.moves.iter().map(|step| &step.label).collect();
        let alike: FxHashMap<String, usize> =
            defined.into_iter().map(|(state, key)| (blur(key), state)).collect();
        for (state, key) in reached {
            let MachineState { name, span, accepting, .. } = &self.machine.states[state];
            if let Some(&other) = alike.get(&blur(key)) {
                let message =
                    format!("`{name}` has no moves, and may be a slip for `{}`", self.machine.name(other));
                return Err(Diagnostic::error(Code::UnknownState, message)
                    .at(*span)
                    .hint("spell both alike, or list both under `states:`"));
            }
            if !draft.rows.is_empty() && !accepting && key != EMPTY_SET {
                if names_are_long && labels.contains(&Label::reading(key)) {
                    return Err(Diagnostic::error(
                        Code::UnknownState,
                        format!("`{name}` is a symbol, but stands where a state belongs"),
                    )
                    .at(*span)
                    .hint("leave a blank line between a table and a list of moves"));
                }
                self.notes.push(
                    Diagnostic::warning(Code::NoRow, format!("`{name}` has no row, so no move leaves it"))
                        .at(*span),
                );
            }
        }
        Ok(())
    }
}
