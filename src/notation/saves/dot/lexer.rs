//! The tokens of DOT, taken one at a time, since prose may follow the graph.

use crate::diagnostic::{Code, Diagnostic, Span};
use crate::notation::saves::surroundings::is_blank;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Bare,
    Quoted,
    Html,
    Arrow,
    /// `--`, the edge of an undirected graph.
    Line,
    Sign(char),
    End,
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub kind: Kind,
    /// Without its quotes or outer angle brackets.
    pub text: &'a str,
    pub span: Span,
}

impl Token<'_> {
    pub fn is_id(&self) -> bool {
        matches!(self.kind, Kind::Bare | Kind::Quoted | Kind::Html)
    }

    pub fn is_keyword(&self, keyword: &str) -> bool {
        self.kind == Kind::Bare && self.text.eq_ignore_ascii_case(keyword)
    }
}

pub fn broken(cause: &str) -> Diagnostic {
    Diagnostic::error(Code::DotSyntax, format!("the DOT graph is broken: {cause}")).hint(
        "check that Graphviz draws it; put names and labels in double quotes: `p -> q [label=\"a, b\"]`",
    )
}

fn is_letter(character: char) -> bool {
    character.is_ascii_alphanumeric()
        || matches!(character, '_' | '.')
        || !character.is_ascii() && !is_blank(character) && !matches!(character, '→' | '“' | '”')
}

/// The first token at or after `at`.
pub fn token(source: &str, at: usize) -> Result<Token<'_>, Diagnostic> {
    let rest = without_comments(source, at)?;
    let start = source.len() - rest.len();
    let Some(first) = rest.chars().next() else {
        let end = source.trim_end().len();
        return Ok(Token {
            kind: Kind::End,
            text: "",
            span: Span::of_character(source, end.saturating_sub(1)),
        });
    };
    let after = &rest[first.len_utf8()..];
    let enclosed = |kind, closer: Option<(usize, char)>| match closer {
        Some((length, closer)) => {
            let end = start + first.len_utf8() + length + closer.len_utf8();
            Ok(Token { kind, text: &after[..length], span: Span::new(start, end) })
        }
        None => Err(broken(&format!("this `{first}` is never closed")).at(Span::of_character(source, start))),
    };
    let (kind, length) = match first {
        '"' => return enclosed(Kind::Quoted, closing_quote(after, "\"")),
        '\'' => return enclosed(Kind::Quoted, closing_quote(after, "'")),
        // A word processor curls quotes, and not always the right way.
        '“' | '”' => return enclosed(Kind::Quoted, closing_quote(after, "“”\"")),
        '<' => return enclosed(Kind::Html, closing_angle(after)),
        '→' => (Kind::Arrow, first.len_utf8()),
        '-' if after.starts_with('>') => (Kind::Arrow, 2),
        '-' if after.starts_with('-') => (Kind::Line, 2),
        _ if is_letter(first)
            || first == '-' && after.starts_with(|c: char| c.is_ascii_digit() || c == '.') =>
        {
            (Kind::Bare, rest.len() - after.trim_start_matches(is_letter).len())
        }
        _ => (Kind::Sign(first), first.len_utf8()),
    };
    Ok(Token { kind, text: &rest[..length], span: Span::new(start, start + length) })
}

fn without_comments(source: &str, at: usize) -> Result<&str, Diagnostic> {
    let mut rest = &source[at..];
    loop {
        rest = rest.trim_start_matches(is_blank);
        if rest.starts_with("//") || rest.starts_with('#') {
            rest = rest.trim_start_matches(|character| !matches!(character, '\n' | '\r'));
        } else if let Some(comment) = rest.strip_prefix("/*") {
            let start = source.len() - rest.len();
            let unclosed = || broken("this comment is never closed").at(Span::new(start, start + 2));
            rest = comment.split_once("*/").ok_or_else(unclosed)?.1;
        } else {
            return Ok(rest);
        }
    }
}

fn closing_quote(text: &str, quotes: &str) -> Option<(usize, char)> {
    let mut escaped = false;
    text.char_indices().find(|&(_, character)| {
        let closes = !escaped && quotes.contains(character);
        escaped = !escaped && character == '\\';
        closes
    })
}

fn closing_angle(text: &str) -> Option<(usize, char)> {
    let mut depth = 1_usize;
    text.char_indices().find(|&(_, character)| {
        depth = depth + usize::from(character == '<') - usize::from(character == '>');
        depth == 0
    })
}
