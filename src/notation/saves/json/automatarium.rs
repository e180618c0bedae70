//! Automatarium: each character on an arrow is an alternative.

use super::value::{Object, Value, damaged};
use super::{check_kind, symbol};
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::language::{Label, Language, MachineState};
use crate::notation::drawing::Drawing;
use crate::notation::{Context, Format, Reading};

/// The order of the editor's ranges.
const RANGE_ORDER: &str = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
/// Longer prefixes of state names are not repeated for every state.
const LONGEST_PREFIX: usize = 40;

pub fn read(save: &Object, context: &Context) -> Result<Reading, Diagnostic> {
    let config = save.get("config").map(Value::object).transpose()?;
    let setting = |key| config.as_ref()?.get(key);
    for kind in [save.get("projectType"), setting("type")].into_iter().flatten() {
        check_kind(kind, &["FSA"])?;
    }
    let prefix = setting("statePrefix").map(Value::text).transpose()?;
    let prefix = prefix.filter(|prefix| prefix.len() <= LONGEST_PREFIX).unwrap_or("q".into());
    let mut drawing = Drawing::new(context, damaged);
    for state in save.required("states")?.list()? {
        let state = state.object()?;
        let (id, name) = (state.required("id")?, state.text("name")?);
        let shown = MachineState {
            name: if name.is_empty() { format!("{prefix}{}", id.text()?) } else { name.into_owned() },
            accepting: state.flag("isFinal")?,
            position: state.point("x", "y"),
            span: Some(id.span()),
        };
        drawing.add_state(&id.text()?, shown)?;
    }
    let state = |drawing: &Drawing, id: Value| drawing.state(&id.text()?, id.span());
    if let Some(id) = save.get("initialState") {
        drawing.add_start(state(&drawing, id)?);
    }
    let mut notes = Vec::new();
    for arrow in save.required("transitions")?.list()? {
        let arrow = arrow.object()?;
        let (from, to) = (state(&drawing, arrow.required("from")?)?, state(&drawing, arrow.required("to")?)?);
        for part in ["pop", "push", "write"] {
            if !arrow.text(part)?.is_empty() {
                let message = format!("`{part}` belongs to a pushdown automaton or a Turing machine");
                let error = Diagnostic::error(Code::NotFiniteAutomaton, message).at(arrow.span);
                return Err(error.hint("in Automatarium, create a finite state automaton"));
            }
        }
        let read = arrow.required("read")?;
        drawing.add_moves(from, labels(&read.text()?, read.span(), context, &mut notes)?, to, read.span())?;
    }
    let machine =
        drawing.finish(save.span, "in Automatarium, right-click the start state and set it as initial")?;
    Ok(Reading { notes, ..Reading::new(Language::Machine(machine), Format::Automatarium) })
}

fn labels(
    read: &str,
    span: Span,
    context: &Context,
    notes: &mut Vec<Diagnostic>,
) -> Result<Vec<Label>, Diagnostic> {
    let unclear = |fault: &str| {
        let error = Diagnostic::error(Code::UnclearLabel, format!("the label `{read}` {fault}")).at(span);
        error.hint("write symbols side by side (`ab`), a range as `[0-9]`, and all but one symbol as `!a`")
    };
    let characters: Vec<char> = read.chars().filter(|character| !character.is_whitespace()).collect();
    let (is_negated, written) = match &characters[..] {
        [] => return Ok(vec![Label::Epsilon]),
        ['!', '(', inner @ .., ')'] if !inner.is_empty() => (true, inner),
        ['!', rest @ ..] if !rest.is_empty() => (true, rest),
        all => (false, all),
    };
    let is_separator = |sign: char| {
        !context.is_symbol(sign)
            && (",|".contains(sign) || context.alphabet.is_some() && "+∪∨".contains(sign))
    };
    let is_list = written.len() > 2 && !is_separator(written[0]) && !is_separator(written[written.len() - 1]);
    let (mut rest, mut symbols) = (written, Vec::new());
    while let [first, tail @ ..] = rest {
        rest = tail;
        match (*first, tail) {
            ('[', &[low, '-', high, ']', ref tail @ ..]) => {
                let ends =
                    RANGE_ORDER.find(low).zip(RANGE_ORDER.find(high)).filter(|(low, high)| low <= high);
                let (start, end) = ends.ok_or_else(|| unclear("has an unclear range"))?;
                let is_meant =
                    |&c: &char| context.alphabet.is_none() || context.is_symbol(c) || c == low || c == high;
                symbols.extend(RANGE_ORDER[start..=end].chars().filter(is_meant));
                rest = tail;
            }
            ('!', [_, ..]) if !context.is_symbol('!') => {
                return Err(unclear("has a `!` that is not at its start"));
            }
            ('&', [_, ..]) if is_negated && !symbols.is_empty() => {}
            (sign, _) if is_list && is_separator(sign) => {
                if notes.is_empty() {
                    let message =
                        format!("`{sign}` is read as a separator, though Automatarium takes it as a symbol");
                    notes.push(Diagnostic::note(Code::LabelNotLiteral, message).at(span));
                }
            }
            (symbol, _) => symbols.push(symbol),
        }
    }
    symbols.sort_unstable();
    symbols.dedup();
    if is_negated {
        return Ok(vec![Label::AllBut(symbols)]);
    }
    let labels = symbols.into_iter().map(|character| symbol(&character.to_string(), span, context));
    Ok(labels.collect::<Result<Vec<_>, _>>()?.concat())
}
