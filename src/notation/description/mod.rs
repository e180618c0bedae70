//! Descriptions: `where`, then a condition on the word.
//!
//! There is no lexer, since `10` is a number or a word by where it stands. `scanner` takes the pieces,
//! `conditions` and `terms` build the tree, and `sets` adds set-builder form.

mod conditions;
mod scanner;
mod sets;
mod terms;
#[cfg(test)]
mod tests;

use super::{Context, Reading, powers};
use crate::automata::Alphabet;
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::language::Language;
use crate::language::description::{Condition, Description};
use crate::limits::Budget;
use crate::notation::Format;
use crate::text::prose;
use scanner::Parser;

/// Whether the text starts with the word `where`.
pub fn recognises(source: &str, context: &Context) -> bool {
    let Some((first, rest)) = source.trim_start().split_at_checked("where".len()) else { return false };
    let could_be_regex = first.chars().all(|letter| context.is_symbol(letter));
    first.eq_ignore_ascii_case("where")
        && rest
            .chars()
            .next()
            .map_or(!could_be_regex, |next| next.is_whitespace() || !could_be_regex && "(:".contains(next))
}

/// Whether the text opens as `{ … | … }` does, with a condition after the bar, and not as a regex or JSON.
pub fn is_set_builder(source: &str) -> bool {
    let Some((opening, inner)) = source.split_once('{') else { return false };
    let condition =
        ["|", ":", "∣", "\\mid", " where ", " such that "].iter().filter_map(|bar| inner.split_once(bar));
    let states = |text: &str| {
        text.contains(['=', '<', '>', '≠', '≤', '≥', '∈', '∉', '≡', '≢', '\\']) || prose::has_words(text)
    };
    opening.trim_end_matches("\\left\\").chars().all(|it| it.is_whitespace() || "$\\(L=".contains(it))
        && !inner.trim_start().starts_with('"')
        && condition.into_iter().any(|(_, condition)| states(condition))
}

/// Where only regular languages are read, it must compile: over the alphabet, or else over the symbols that it names.
pub fn read(source: &str, context: &Context) -> Result<Reading, Diagnostic> {
    let (description, notes) = parse(source, context)?;
    let used = Alphabet::new(description.symbols.keys().copied());
    if context.context_free.is_none() {
        description.check_bounded(context.alphabet.unwrap_or(&used), &mut Budget::new(context.limits))?;
    }
    Ok(Reading { notes, ..Reading::new(Language::Description(description), Format::Description) })
}

/// Any description, regular or not, after `where` or in set-builder form, and the warnings about it.
pub fn parse(source: &str, context: &Context) -> Result<(Description, Vec<Diagnostic>), Diagnostic> {
    let mut parser = Parser::new(source, context);
    if parser.eat("where") {
        parser.eat(":");
        let condition = parser.condition()?;
        return finish(parser, condition);
    }
    // Without an alphabet, nothing else tells a symbol from the name of a word.
    let usual = Alphabet::written("abcdefgh0123456789");
    let context = &Context { alphabet: context.alphabet.or(Some(&usual)), ..*context };
    let text = powers::prepare(source, context)?;
    let original = |span: Span| text.span(span.within(text.as_str()));
    let locate = |fault: Diagnostic| Diagnostic { span: fault.span.map(original), ..fault };
    let mut parser = Parser::new(text.as_str(), context);
    parser.eat("L =");
    let condition = parser.sets().map_err(locate)?;
    let (mut description, notes) = finish(parser, condition).map_err(locate)?;
    description.symbols.values_mut().for_each(|span| *span = original(*span));
    Ok((description, notes.into_iter().map(locate).collect()))
}

fn finish(mut parser: Parser, condition: Condition) -> Result<(Description, Vec<Diagnostic>), Diagnostic> {
    parser.eat(".");
    if !parser.rest().is_empty() {
        return Err(parser.unexpected("`and`, `or` or the end"));
    }
    Ok((
        Description { condition, text: parser.source.trim().to_owned(), symbols: parser.symbols },
        parser.notes,
    ))
}

/// Reads a description again once the alphabet has been inferred, since what it means depends on that.
pub fn settle(reading: &mut Reading, source: &str, context: &Context) -> Result<(), Diagnostic> {
    if matches!(reading.language, Language::Description(_)) {
        *reading = read(source, context)?;
        if context.alphabet.is_some_and(|alphabet| alphabet.proper().is_empty()) {
            return Err(Diagnostic::error(
                Code::NoAlphabet,
                "the description names no symbol, so it has no alphabet",
            )
            .instructor_hint("give one, as in `--alphabet 01`"));
        }
    }
    Ok(())
}
