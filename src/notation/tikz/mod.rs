//! Automata drawn in TikZ, by hand or by the Finite State Machine Designer.
//!
//! Tokens, with macros written out, are drawn as a [`Picture`]; what that shows is read as a machine.

mod arithmetic;
mod automaton;
mod designer;
mod geometry;
mod macros;
mod options;
mod path;
mod picture;
mod places;
mod scoped;
mod statements;
mod styles;
#[cfg(test)]
mod tests;
mod tokens;
mod words;

use super::{Context, Reading};
use crate::automata::Alphabet;
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::language::Language;
use crate::limits::Budget;
use crate::notation::Format;
use automaton::skipped;
use picture::Picture;
use statements::{Canvas, Setting};
use tokens::{Cursor, Token, malformed, span_of};

/// `None` if `source` has no picture.
pub fn read(source: &str, context: &Context) -> Option<Result<Reading, Diagnostic>> {
    let draws = |rest: &str| {
        let (name, rest) = rest.split_at(rest.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(rest.len()));
        matches!(name, "tikz" | "node" | "draw") || rest.trim_start().starts_with("{tikzpicture}")
    };
    source.split('\\').skip(1).any(draws).then(|| read_document(source, context).transpose())?
}

fn read_document(source: &str, context: &Context) -> Result<Option<Reading>, Diagnostic> {
    let tokens = macros::expand(tokens::tokenise(source, context.limits)?, context.limits)?;
    let Document { pictures, prose } = Document::new(&tokens, context)?;
    let (mut readings, mut notes) = (Vec::new(), Vec::new());
    let is_alone = pictures.len() == 1;
    for (mut picture, span) in pictures {
        geometry::merge_overlaid(&mut picture)?;
        let format = if designer::recognises(&picture) {
            designer::link(&mut picture, context.limits)?;
            Format::FsmDesigner
        } else {
            geometry::join_free_ends(&mut picture, context.limits)?;
            Format::Tikz
        };
        if is_alone || automaton::is_attempted(&picture) {
            let (machine, notes) = automaton::read(&picture, span, context)?;
            readings.push((Reading { notes, ..Reading::new(Language::Machine(machine), format) }, span));
        } else {
            notes.push(skipped("a picture that shows no automaton", span));
        }
    }
    let Some((mut reading, _)) = readings.pop() else {
        let cause = "none of the pictures shows an automaton";
        let error = |span| {
            Diagnostic::error(Code::NoAutomaton, cause).at(span).hint("draw states with `\\node[state]`")
        };
        return notes.first().map_or(Ok(None), |note| Err(error(note.span)));
    };
    refuse_different(&readings, &reading.language, context)?;
    notes.extend(readings.iter().map(|&(_, span)| skipped("an earlier picture of the same language", span)));
    reading
        .notes
        .extend(notes.into_iter().chain(prose.map(|span| skipped("the text around the picture", span))));
    Ok(Some(reading))
}

fn refuse_different(
    earlier: &[(Reading, Span)],
    last: &Language,
    context: &Context,
) -> Result<(), Diagnostic> {
    if earlier.is_empty() {
        return Ok(());
    }
    let mut symbols = last.symbols();
    symbols.extend(earlier.iter().flat_map(|(reading, _)| reading.language.symbols()));
    let alphabet = context
        .alphabet
        .map_or_else(|| Alphabet::new(symbols.clone()), |known| known.with_foreign(symbols.clone()));
    let budget = &mut Budget::new(context.limits);
    let last = last.to_minimal(&alphabet, budget)?;
    for (reading, span) in earlier {
        if reading.language.to_minimal(&alphabet, budget)? != last {
            let cause = "there are several automata, and this one has another language than the last";
            return Err(Diagnostic::error(Code::Ambiguous, cause)
                .at(*span)
                .hint("keep only the picture that is the answer"));
        }
    }
    Ok(())
}

struct Document {
    pictures: Vec<(Picture, Span)>,
    /// The first run of text outside the pictures.
    prose: Option<Span>,
}

impl Document {
    fn new<'a>(tokens: &[Token<'a>], context: &Context) -> Result<Self, Diagnostic> {
        let mut document = Self { pictures: Vec::new(), prose: None };
        let (mut canvas, mut cursor, mut outer) = (Canvas::new(context), Cursor(tokens), Setting::new());
        let (mut is_prose_open, mut depth) = (true, 0usize);
        while let Some(token) = cursor.peek() {
            let all = cursor.0;
            cursor.take();
            let (options, body) = match token.text {
                "\\begin" if cursor.eat("{tikzpicture}") => {
                    (cursor.options()?, cursor.environment("tikzpicture", token.span)?)
                }
                "\\tikz" => (cursor.options()?, inline_body(&mut cursor, token.span)?),
                // Statements whose environment was left out, up to the last `;`.
                "\\node" | "\\draw" | "\\coordinate" if document.pictures.is_empty() => {
                    let end =
                        all.iter().rposition(|token| token.text == ";").map_or(all.len(), |last| last + 1);
                    cursor.0 = &all[end..];
                    (None, &all[..end])
                }
                "\\node" | "\\draw" | "\\path"
                    if token.text != "\\path" || cursor.peek().is_some_and(|next| next.text != "{") =>
                {
                    return Err(malformed("this statement stands outside the picture", token.span));
                }
                "\\tikzset" => {
                    outer.adjust(&canvas.styles.keys(cursor.argument()?)?);
                    continue;
                }
                "\\tikzstyle" => {
                    canvas.styles.tikzstyle(&mut cursor, token.span)?;
                    continue;
                }
                text => {
                    match text {
                        "{" | "[" => depth += 1,
                        "}" | "]" => depth = depth.saturating_sub(1),
                        "`" => drop(cursor.eat("tikz") || cursor.eat("latex") || cursor.eat("tex")),
                        _ if depth == 0 && is_prose_open && text.starts_with(char::is_alphanumeric) => {
                            document.prose =
                                Some(document.prose.map_or(token.span, |prose| prose.join(token.span)));
                        }
                        _ => {}
                    }
                    continue;
                }
            };
            is_prose_open = document.prose.is_none();
            let picture = canvas.draw(outer, options.unwrap_or_default(), body)?;
            document
                .pictures
                .push((picture, span_of(&all[..all.len() - cursor.0.len()]).unwrap_or(token.span)));
        }
        Ok(document)
    }
}

/// The group or the one statement after `\tikz`.
fn inline_body<'t, 'a>(cursor: &mut Cursor<'t, 'a>, span: Span) -> Result<&'t [Token<'a>], Diagnostic> {
    if let Some(body) = cursor.group()? {
        return Ok(body);
    }
    let all = cursor.0;
    let statement =
        cursor.until(";").ok_or_else(|| malformed("this `\\tikz` lacks its closing `;`", span))?;
    Ok(&all[..=statement.len()])
}
