//! FLACI: each state holds the arrows that leave it.

use super::value::{Object, Value, damaged};
use super::{check_kind, spells_empty_word, symbol};
use crate::automata::Alphabet;
use crate::diagnostic::{Code, Diagnostic};
use crate::language::{Language, MachineState};
use crate::notation::drawing::Drawing;
use crate::notation::{Context, Format, Reading};

pub fn read(save: &Object, context: &Context) -> Result<Reading, Diagnostic> {
    check_kind(save.required("type")?, &["DEA", "NEA"])?;
    let automaton = save.required("automaton")?.object()?;
    let states = automaton.required("States")?.list()?.into_iter().map(Value::object);
    let states: Vec<Object> = states.collect::<Result<_, _>>()?;
    let mut drawing = Drawing::new(context, damaged);
    for state in &states {
        let id = state.required("ID")?;
        let shown = MachineState {
            name: state.text("Name")?.into_owned(),
            accepting: state.flag("Final")?,
            position: state.point("x", "y"),
            span: Some(state.get("Name").unwrap_or(id).span()),
        };
        let number = drawing.add_state(&id.text()?, shown)?;
        if state.flag("Start")? {
            drawing.add_start(number);
        }
    }
    for (from, state) in states.iter().enumerate() {
        for arrow in state.list("Transitions")? {
            let arrow = arrow.object()?;
            let end = |id: Value| drawing.state(&id.text()?, id.span());
            if arrow.get("Source").map(end).transpose()?.is_some_and(|source| source != from) {
                return Err(damaged("this arrow is kept with a state that it does not leave").at(arrow.span));
            }
            let (to, list) = (end(arrow.required("Target")?)?, arrow.required("Labels")?);
            let labels = list.list()?;
            if labels.is_empty() {
                let [from, to] = [from, to].map(|state| drawing.machine().name(state));
                let message = format!("the arrow from `{from}` to `{to}` has no label");
                let error = Diagnostic::error(Code::UnclearLabel, message).at(list.span());
                return Err(error.hint("in FLACI, choose its symbols, or delete it"));
            }
            for label in labels {
                drawing.add_moves(from, symbol(&label.text()?, label.span(), context)?, to, label.span())?;
            }
        }
    }
    let machine = drawing.finish(automaton.span, "in FLACI, mark one state as the start state")?;
    let mut declared = Vec::new();
    for text in automaton.list("Alphabet")?.into_iter().map(Value::text) {
        let text = text?;
        declared.extend(text.parse::<char>().ok().filter(|_| !spells_empty_word(&text, context)));
    }
    let declared_alphabet =
        (!declared.is_empty()).then(|| Alphabet::new(declared.into_iter().chain(machine.symbols())));
    Ok(Reading { declared_alphabet, ..Reading::new(Language::Machine(machine), Format::Flaci) })
}
