//! What may stand before the first expression of a line: numbers, bullets, names and words.

use super::remarks::{Cutter, LinePart};
use crate::diagnostic::{Code, Diagnostic};
use crate::notation::Context;
use crate::text::label::{self, System};
use crate::text::{Sense, lexicon, prose};

/// The index of `2.`, `(2)`, `2:`, `(ii)` or `b)`, and the rest of the line.
fn number(line: &str) -> Option<(&str, &str)> {
    let (written, rest) = line.split_at(line.find([' ', '\t', '=']).unwrap_or(line.len()));
    let label = label::read(written)
        .filter(|label| label.is_closed && label.keyword.is_none() && label.rest.is_empty())?;
    let [numeral] = label.numerals[..] else { return None };
    // `(e)` and `r.` may be operands.
    let is_operand = numeral.system == System::Letters
        && numeral.as_roman().is_none()
        && written.contains(['(', '[', '.']);
    (!is_operand).then(|| (written.trim_matches(|sign: char| !sign.is_alphanumeric()), rest.trim_start()))
}

/// Whether some line has a number that cannot be symbols, which makes `1.` a number too.
pub fn are_numbered(lines: &[&str], context: &Context) -> bool {
    lines.iter().filter_map(|line| number(line)).any(|(index, _)| !context.spells(index))
}

pub fn unlabelled<'a>(line: &'a str, is_numbered: bool, cutter: &Cutter) -> Result<&'a str, Diagnostic> {
    let context = cutter.context;
    let is_layout = |mark: char| "-=_*#>•".contains(mark) && !context.is_symbol(mark);
    if line.len() > 2 && line.chars().all(is_layout) {
        return Ok("");
    }
    if line.len() > 1 && line.starts_with('|') && line.ends_with('|') {
        return Err(Diagnostic::error(
            Code::AmbiguousRemark,
            "a table's bars cannot be told from union signs",
        )
        .at(cutter.text.span_of(line))
        .hint("write one expression a line, with its justification in square brackets"));
    }
    // A sign of union or concatenation carries on the line above.
    let mut rest =
        label::after_bullet(line, context).filter(|_| !line.starts_with(['+', '·'])).unwrap_or(line);
    if let Some((index, after)) = number(rest) {
        let label = rest[..rest.len() - after.len()].trim_end();
        let could_be_symbols =
            context.spells(index) && (label.ends_with('.') || label.starts_with(['(', '[']));
        if could_be_symbols && !is_numbered && !after.is_empty() {
            return Err(Diagnostic::error(
                Code::AmbiguousLabel,
                format!("`{label}` may be a number or symbols"),
            )
            .at(cutter.text.span_of(label))
            .hint("leave out a number; if it belongs to the expression, leave out the space after it"));
        }
        if is_numbered || !could_be_symbols {
            rest = after;
        }
    }
    Ok(rest.trim_start_matches(|mark: char| {
        mark.is_whitespace() || "∴⇒→⇔⟺".contains(mark) && !context.is_symbol(mark)
    }))
}

/// The words that open a line, and the rest. A colon ends them, whatever stands before it.
pub fn lead<'a>(line: &'a str, cutter: &Cutter) -> (&'a str, &'a str) {
    let is_stop =
        |mark: char| mark.is_whitespace() || ",.:;!".contains(mark) && !cutter.context.is_symbol(mark);
    if let Some((_, length)) = super::side_name(line)
        && let Some(rest) = line[length..].trim_start().strip_prefix(':')
    {
        return line.split_at(line.len() - rest.trim_start().len());
    }
    let mut rest = line;
    while let Some(length) = cutter.word(rest) {
        rest = rest[length..].trim_start_matches(is_stop);
    }
    if rest.len() < line.len()
        && !cutter.context.is_symbol(':')
        && !line[..line.len() - rest.len()].contains(':')
        && let Some((before, after)) = rest.split_once(':')
        && (!before.contains(['=', '≡']) || gives_reason(&line[..line.len() - rest.len()]))
    {
        rest = after.trim_start();
    }
    line.split_at(line.len() - rest.len())
}

/// Whether what follows these words is a justification, not a step.
pub fn gives_reason(lead: &str) -> bool {
    !lead.trim_end().ends_with([',', ':'])
        && prose::runs(lead).last().is_some_and(|last| lexicon::means(last, Sense::Reason))
}

/// Whether the pieces after these words belong to the chain.
pub fn leads_to_step(lead: &str, pieces: &[LinePart]) -> bool {
    let last = prose::runs(lead).last().unwrap_or_default();
    let introduces = lead.trim_end().ends_with([',', ':'])
        || lexicon::means_any(last, &[Sense::Introduces, Sense::Concludes, Sense::Leads]);
    match pieces {
        [] => false,
        [LinePart::Equals, ..] => true,
        _ if gives_reason(lead) && !prose::says(lead, Sense::Start) => false,
        [LinePart::Formula(_), LinePart::Equals, ..] => true,
        // "This is a proof" has no expression `a`.
        [LinePart::Formula(formula), after @ ..] => {
            introduces && (after.is_empty() || formula.contains(['*', '+', '|', '∪']))
        }
        _ => false,
    }
}

/// `R` or `r₁`, which only names what follows. `e` may be the empty word.
pub fn is_name(formula: &str, context: &Context) -> bool {
    let mut parts = formula.chars();
    parts.next().is_some_and(|first| {
        first.is_ascii_alphabetic() && !"eE".contains(first) && !context.is_symbol(first)
    }) && parts.all(char::is_numeric)
}
