//! automatonsimulator.com: a table of moves, which also brings the states into being.

use super::value::{Object, Value, damaged};
use super::{check_kind, symbol};
use crate::diagnostic::{Diagnostic, Span};
use crate::language::{Language, MachineState};
use crate::notation::drawing::Drawing;
use crate::notation::{Context, Format, Reading};

pub fn read(save: &Object, context: &Context) -> Result<Reading, Diagnostic> {
    let kind = save.required("type")?;
    check_kind(kind, &["DFA", "NFA"])?;
    let automaton = save.required(&kind.text()?.to_lowercase())?.object()?;
    let mut drawing = Drawing::new(context, damaged);
    if let Some(start) = automaton.get("startState") {
        let start = state(&mut drawing, &start.text()?, start.span())?;
        drawing.add_start(start);
    }
    for (from, row) in automaton.required("transitions")?.object()?.entries {
        let row = row.object()?;
        // Deleting a state can leave its empty row behind.
        if row.entries.is_empty() {
            continue;
        }
        let from = state(&mut drawing, &from, row.span)?;
        for (text, targets) in row.entries.into_iter().filter(|(_, targets)| !targets.is_null()) {
            let labels = symbol(&text, targets.span(), context)?;
            for target in if targets.is_list() { targets.list()? } else { vec![targets] } {
                let to = state(&mut drawing, &target.text()?, target.span())?;
                drawing.add_moves(from, labels.clone(), to, target.span())?;
            }
        }
    }
    for name in automaton.required("acceptStates")?.list()? {
        let accepting = state(&mut drawing, &name.text()?, name.span())?;
        drawing.state_mut(accepting).accepting = true;
    }
    for (name, shown) in
        save.get("states").map(Value::object).transpose()?.into_iter().flat_map(|all| all.entries)
    {
        let shown = shown.object()?;
        let placed = state(&mut drawing, &name, shown.span)?;
        drawing.state_mut(placed).position = shown.point("left", "top");
    }
    let machine =
        drawing.finish(automaton.span, "save it again from the editor, which names a `startState`")?;
    Ok(Reading::new(Language::Machine(machine), Format::AutomatonSimulator))
}

fn state(drawing: &mut Drawing, name: &str, span: Span) -> Result<usize, Diagnostic> {
    match drawing.find(name) {
        Some(state) => Ok(state),
        None => drawing.add_state(name, MachineState { span: Some(span), ..MachineState::default() }),
    }
}
