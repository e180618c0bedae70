//! Automata drawn in TikZ, by hand or by the Finite State Machine Designer.
//!
//! Tokens, with macros written out, are drawn as a [`Picture`]; what that shows is read as a machine.

mod designer;
mod geometry;
mod options;
mod path;
mod places;
mod statements;
mod styles;
#[cfg(test)]
mod tests;
mod words;

use super::claim::{Claim, Kind};
use super::picture::{Picture, Remedies, automaton};
use super::{Context, Format, Reading};
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::language::Language;
use crate::text::tex::macros;
use crate::text::tex::tokens::{self, Cursor, Token, malformed, span_of};
use statements::{Canvas, Setting};

const REMEDIES: Remedies = Remedies {
    start: "give the start state the option `initial`, or draw an arrow into it from nowhere",
    arrow: "draw a move as `(p) edge node {a} (q)`, and a start with the option `initial`",
};

fn unsupported(what: &str, span: Span) -> Diagnostic {
    let message = format!("`{what}` is not understood, and may draw a state or a move");
    let error = Diagnostic::error(Code::TikzUnsupported, message).at(span);
    error.hint("hand in its definition too, or draw states with `\\node[state]` and moves with `edge`")
}

/// `None` if `source` has no picture.
pub fn claims(source: &str, context: &Context) -> Option<Result<Vec<Claim>, Diagnostic>> {
    let draws = |rest: &str| {
        let (name, rest) = rest.split_at(rest.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(rest.len()));
        matches!(name, "tikz" | "node" | "draw") || rest.trim_start().starts_with("{tikzpicture}")
    };
    source.split('\\').skip(1).any(draws).then(|| read_document(source, context).transpose())?
}

fn read_document(source: &str, context: &Context) -> Result<Option<Vec<Claim>>, Diagnostic> {
    let tokens = macros::expand(tokens::tokenise(source, context.limits)?, |_| false, context.limits)?;
    let Document { pictures, settings: mut others } = Document::new(&tokens, context)?;
    let (mut claims, first, is_alone) =
        (Vec::new(), pictures.first().map(|&(_, span)| span), pictures.len() == 1);
    for (picture, span) in pictures {
        match picture.and_then(|picture| read_picture(picture, span, is_alone, context)).transpose() {
            Some(reading) => claims.push(Claim::stated(Kind::Machine, span, reading)),
            None => others.push(span),
        }
    }
    let Some(claim) = claims.first_mut() else {
        let error = Diagnostic::error(Code::NoAutomaton, "none of the pictures shows an automaton");
        return first.map_or(Ok(None), |span| Err(error.at(span).hint("draw states with `\\node[state]`")));
    };
    claim.uses = others;
    Ok(Some(claims))
}

/// `None` for one of several pictures that shows no automaton.
fn read_picture(
    mut picture: Picture,
    span: Span,
    is_alone: bool,
    context: &Context,
) -> Result<Option<Reading>, Diagnostic> {
    geometry::merge_overlaid(&mut picture)?;
    geometry::place_start_marks(&mut picture, context.limits)?;
    let format = if designer::recognises(&picture) {
        designer::link(&mut picture, context.limits)?;
        Format::FsmDesigner
    } else {
        geometry::join_free_ends(&mut picture, context.limits)?;
        Format::Tikz
    };
    let read = (is_alone || automaton::is_attempted(&picture))
        .then(|| automaton::read(&picture, span, REMEDIES, context));
    Ok(read
        .transpose()?
        .map(|(machine, notes)| Reading { notes, ..Reading::new(Language::Machine(machine), format) }))
}

struct Document {
    pictures: Vec<(Result<Picture, Diagnostic>, Span)>,
    /// The preamble, and styles that are set outside the pictures.
    settings: Vec<Span>,
}

impl Document {
    fn new<'a>(tokens: &[Token<'a>], context: &Context) -> Result<Self, Diagnostic> {
        let mut document = Self { pictures: Vec::new(), settings: Vec::new() };
        let (mut canvas, mut cursor, mut outer) = (Canvas::new(context), Cursor(tokens), Setting::new());
        while let Some(token) = cursor.peek() {
            let all = cursor.0;
            let taken = |cursor: &Cursor| span_of(&all[..all.len() - cursor.0.len()]).unwrap_or(token.span);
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
                "\\begin" if cursor.eat("{document}") => {
                    document.settings.push(Span { start: 0, ..taken(&cursor) });
                    continue;
                }
                "\\tikzset" => {
                    outer.adjust(&canvas.styles.keys(cursor.argument()?)?);
                    document.settings.push(taken(&cursor));
                    continue;
                }
                "\\tikzstyle" => {
                    canvas.styles.tikzstyle(&mut cursor, token.span)?;
                    document.settings.push(taken(&cursor));
                    continue;
                }
                _ => continue,
            };
            document.pictures.push((canvas.draw(outer, options.unwrap_or_default(), body), taken(&cursor)));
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
