//! A machine as the answer sheet saves it. Every word has its place, so nothing is guessed. Any white space
//! parts the words, since a mail program may turn spaces into no-break spaces.
//!
//! ```text
//! drawing
//! state q0 70 100 start accepting
//! move q0 q0 a
//! ```
//!
//! A pushdown automaton's moves are `move q0 q1 a, Z → A Z`.

use crate::diagnostic::{Code, Diagnostic, Span};
use crate::language::{Label, Language, MachineState, Point, StackLabel};
use crate::notation::drawing::Drawing;
use crate::notation::{Context, Format, Reading, pushdown};
use crate::text::offset_in;

pub fn recognises(source: &str) -> bool {
    let mut lines = source.lines().map(str::trim).filter(|line| !line.is_empty());
    lines.next() == Some("drawing") && lines.next().is_some_and(|line| state(line).is_some())
}

pub fn read(source: &str, context: &Context) -> Result<Reading, Diagnostic> {
    let mut drawing = Drawing::new(context, damaged);
    for line in source.lines().map(str::trim).filter(|line| !line.is_empty()).skip(1) {
        let span = Span::new(offset_in(source, line), offset_in(source, line) + line.len());
        if let Some((state, is_start)) = state(line) {
            let place = drawing.add_state(&state.name.clone(), MachineState { span: Some(span), ..state })?;
            is_start.then(|| drawing.add_start(place));
        } else if let ["move", from, to, ref words @ ..] = Vec::from_iter(line.split_whitespace())[..]
            && !words.is_empty()
        {
            let (from, to) = (drawing.state(from, span)?, drawing.state(to, span)?);
            drawing.add_moves(from, vec![label(&words.join(" "), context)], to, span)?;
        } else {
            return Err(damaged("this line is neither a state nor a move").at(span));
        }
    }
    let machine = drawing.finish(Span::new(0, source.len()), "select a state, and press Start")?;
    let mut reading = Reading::new(Language::Machine(machine), Format::AnswerSheet);
    pushdown::settle(&mut reading, Default::default(), context);
    Ok(reading)
}

/// With whether it starts.
fn state(line: &str) -> Option<(MachineState, bool)> {
    let ["state", name, x, y, ref marks @ ..] = Vec::from_iter(line.split_whitespace())[..] else {
        return None;
    };
    let [x, y] = [x, y].map(|number| number.parse::<i32>().ok().map(f64::from));
    let state = MachineState {
        name: name.to_owned(),
        accepting: marks.contains(&"accepting"),
        position: Some(Point { x: x?, y: y? }),
        span: None,
    };
    marks.iter().all(|mark| ["start", "accepting"].contains(mark)).then(|| (state, marks.contains(&"start")))
}

fn label(text: &str, context: &Context) -> Label {
    let is_empty = |word: &str| word == "ε" && !context.is_symbol('ε');
    let word = |text: &str| match context.alphabet {
        _ if is_empty(text) => String::new(),
        Some(alphabet) => alphabet.shorten(&text.replace('␣', " ")),
        None => text.to_owned(),
    };
    let symbols = |text: &str| text.split(' ').filter(|it| !is_empty(it)).map(str::to_owned).collect();
    match text.split_once(", ").and_then(|(read, stack)| Some((read, stack.split_once(" → ")?))) {
        Some((read, (pop, push))) if context.context_free.is_some() => {
            Label::stack(StackLabel { read: word(read), pop: symbols(pop), push: symbols(push) })
        }
        _ => Label::reading(&word(text)),
    }
}

fn damaged(fault: &str) -> Diagnostic {
    Diagnostic::error(Code::SaveDamaged, format!("the saved drawing is damaged: {fault}"))
        .hint("save it again from the answer sheet")
}
