//! The marks that stand right around an expression: slashes, quotes and `L(…)`.

use crate::diagnostic::{Code, Diagnostic};
use crate::notation::Context;
use crate::text::Text;

/// The expression without slashes, quotes or `L(…)` around it.
pub fn unwrapped<'a>(formula: &'a str, context: &Context) -> &'a str {
    for (open, close) in [("/", '/'), ("\"", '"'), ("r\"", '"'), ("'", '\''), ("«", '»'), ("L(", ')')] {
        if let Some(inner) = formula.strip_prefix(open).and_then(|rest| rest.strip_suffix(close))
            && !open.starts_with(|mark| context.is_symbol(mark))
            && (close != ')' || is_balanced(inner))
            // Between slashes, a further one is a slip and no union.
            && (close != '/' || !inner.contains('/'))
        {
            return inner;
        }
    }
    formula
}

fn is_balanced(text: &str) -> bool {
    let depth = text.chars().try_fold(0usize, |depth, sign| match sign {
        '(' => Some(depth + 1),
        ')' => depth.checked_sub(1),
        _ => Some(depth),
    });
    depth == Some(0)
}

/// Refuses Markdown's `~~text~~`.
pub fn check_struck_out(text: &Text, whole: &str, context: &Context) -> Result<(), Diagnostic> {
    let struck = whole.find("~~").filter(|_| !context.is_symbol('~')).and_then(|start| {
        let marked = &whole[start..];
        let inner = marked.trim_start_matches('~');
        Some(&marked[..marked.len() - inner.len() + inner.find("~~")? + 2])
    });
    struck.map_or(Ok(()), |struck| {
        Err(Diagnostic::error(Code::StruckOut, "this part may be struck out, or complemented twice")
            .at(text.span_of(struck))
            .hint("delete what does not belong to the answer"))
    })
}
