//! The `.dfa` and `.nfa` files of Doty's simulator, in the classic form and in YAML.

mod classic;
#[cfg(test)]
mod tests;
mod yaml;

use super::spells_empty_word;
use super::surroundings::{is_fence, lines};
use crate::automata::Alphabet;
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::language::{Label, Language, MachineState};
use crate::notation::claim::Claim;
use crate::notation::drawing::Drawing;
use crate::notation::{Context, Format, Reading};

const PARTS: [&str; 5] = ["states", "input_alphabet", "start_state", "accept_states", "delta"];
const OTHER_MACHINES: &[(&str, &str)] = &[
    ("tape_alphabet", "a Turing machine"),
    ("reject_state", "a Turing machine"),
    ("stack_alphabet", "a pushdown automaton"),
];

#[derive(Clone, Copy)]
struct Word<'a> {
    text: &'a str,
    span: Span,
}

/// What both forms say.
#[derive(Default)]
struct Definition<'a> {
    states: Vec<Word<'a>>,
    alphabet: Vec<Word<'a>>,
    starts: Vec<Word<'a>>,
    accepting: Vec<Word<'a>>,
    /// Source, symbol and targets.
    moves: Vec<(Word<'a>, Word<'a>, Vec<Word<'a>>)>,
}

/// `None` also for a typed answer that only borrows the names of the parts.
pub fn read(source: &str, context: &Context) -> Option<Result<Vec<Claim>, Diagnostic>> {
    if !source.contains("input_alphabet") {
        return None;
    }
    let (start, sign) = lines(source, 0..source.len()).find_map(|(at, line)| {
        let rest = PARTS.iter().find_map(|part| line.strip_prefix(part))?.trim_start();
        Some((at, rest.chars().next().filter(|sign| matches!(sign, '=' | ':'))?))
    })?;
    let end = lines(source, start..source.len())
        .find(|(_, line)| is_fence(line))
        .map_or(source.len(), |(at, _)| at);
    for (at, line) in lines(source, start..end) {
        if let Some((part, kind)) = OTHER_MACHINES.iter().find(|(part, _)| line.starts_with(part)) {
            let error = Diagnostic::error(Code::NotFiniteAutomaton, format!("`{part}` belongs to {kind}"));
            return Some(Err(error
                .at(Span::new(at, at + part.len()))
                .hint("hand in a `.dfa` or `.nfa` file")));
        }
    }
    let build = |definition: Definition| build(definition, Span::of_character(source, start), context);
    let reading = match sign {
        '=' => classic::read(&source[..end], start, build),
        _ => yaml::read(&source[..end], start, context.limits, build),
    };
    Some(reading?.map(|reading| vec![Claim::of(Span::new(start, end), reading)]))
}

fn damaged(cause: &str) -> Diagnostic {
    Diagnostic::error(Code::DotySyntax, format!("the automaton file is broken: {cause}"))
        .hint("load it in the simulator, and mend it until it runs there")
}

fn build(definition: Definition, place: Span, context: &Context) -> Result<Reading, Diagnostic> {
    let mut drawing = Drawing::new(context, damaged);
    for Word { text, span } in definition.states {
        if drawing.find(text).is_none() {
            drawing.add_state(text, MachineState { span: Some(span), ..MachineState::default() })?;
        }
    }
    let state = |drawing: &Drawing, Word { text, span }: Word| {
        drawing.find(text).ok_or_else(|| damaged(&format!("`{text}` is not listed in `states`")).at(span))
    };
    let symbols =
        definition.alphabet.iter().filter(|word| !spells_empty_word(word.text, context)).map(|word| {
            let too_long =
                |_| damaged(&format!("the symbol `{}` is not one character", word.text)).at(word.span);
            word.text.parse::<char>().map_err(too_long)
        });
    let alphabet = Alphabet::new(symbols.collect::<Result<Vec<_>, _>>()?);
    for word in definition.starts {
        drawing.add_start(state(&drawing, word)?);
    }
    for word in definition.accepting {
        drawing.state_mut(state(&drawing, word)?).accepting = true;
    }
    for (from, Word { text, span }, targets) in definition.moves {
        let label = match text.parse() {
            Ok(symbol) if alphabet.contains(symbol) => Label::Symbol(symbol),
            _ if text.is_empty() || spells_empty_word(text, context) => Label::Epsilon,
            _ => return Err(damaged(&format!("`{text}` is not listed in `input_alphabet`")).at(span)),
        };
        let from = state(&drawing, from)?;
        for to in targets {
            drawing.add_moves(from, vec![label.clone()], state(&drawing, to)?, span.join(to.span))?;
        }
    }
    let machine = drawing.finish(place, "name a state in `start_state`")?;
    let reading = Reading::new(Language::Machine(machine), Format::Doty);
    Ok(Reading { declared_alphabet: Some(alphabet), ..reading })
}
