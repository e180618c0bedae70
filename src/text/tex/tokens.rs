//! TeX's tokens, and a cursor that knows its brackets.

use crate::diagnostic::{Code, Diagnostic, Span};
use crate::limits::{Limit, Limits};
use crate::text::rewriter::run;

/// The `expansion` limit counts tokens, so none may be of any length. No real command is this long.
const LONGEST_NAME: usize = 100;

/// A command with its backslash, one character, or `" "` for a run of white space.
#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub text: &'a str,
    pub span: Span,
}

impl Token<'_> {
    pub fn is_command(&self) -> bool {
        matches!(self.text.as_bytes(), [b'\\', b'a'..=b'z' | b'A'..=b'Z', ..])
    }
}

/// Leaves out comments, those of HTML too, and the marks of a Markdown quotation around the picture.
pub fn tokenise<'a>(source: &'a str, limits: &Limits) -> Result<Vec<Token<'a>>, Diagnostic> {
    let is_quoted = source
        .lines()
        .any(|line| line.trim_start().starts_with('>') && line.contains("\\begin{tikzpicture}"));
    let last_html_comment = source.rfind("-->").unwrap_or(0);
    let (mut tokens, mut at, mut opens_line) = (Vec::<Token>::new(), 0, true);
    while let Some(character) = source[at..].chars().next() {
        let rest = &source[at..];
        let (length, is_kept) = match character {
            '%' => (run(rest, |c| !matches!(c, '\n' | '\r')), false),
            '<' if at < last_html_comment && rest.starts_with("<!--") => {
                (rest.find("-->").map_or(1, |end| end + 3), false)
            }
            '>' if is_quoted && opens_line && !rest.starts_with(">=") => (1, false),
            '\u{feff}' | '\u{200b}' => (character.len_utf8(), false),
            '\\' => match run(&rest[1..], |c| c.is_ascii_alphabetic()) {
                0 => (1 + rest[1..].chars().next().map_or(0, char::len_utf8), true),
                letters => (1 + letters.min(LONGEST_NAME), true),
            },
            _ => (character.len_utf8(), true),
        };
        let text = if character.is_whitespace() { " " } else { &rest[..length] };
        // TeX drops the spaces after a command.
        let is_idle = text == " " && tokens.last().is_none_or(|last| last.text == " " || last.is_command());
        if is_kept && !is_idle {
            tokens.push(Token { text, span: Span::new(at, at + length) });
            limits.check(Limit::Expansion, tokens.len())?;
        }
        opens_line = matches!(character, '\n' | '\r') || opens_line && (text == " " || !is_kept);
        at += length;
    }
    Ok(tokens)
}

/// The text of `tokens`, with single spaces inside and none around it.
pub fn spelt(tokens: &[Token]) -> String {
    let mut text = String::new();
    for token in trimmed(tokens) {
        if token.text != " " || !text.ends_with(' ') {
            text.push_str(token.text);
        }
    }
    text
}

pub fn span_of(tokens: &[Token]) -> Option<Span> {
    Some(tokens.first()?.span.join(tokens.last()?.span))
}

pub fn trimmed<'t, 'a>(tokens: &'t [Token<'a>]) -> &'t [Token<'a>] {
    let start = tokens.iter().position(|token| token.text != " ").unwrap_or(tokens.len());
    let end = tokens.iter().rposition(|token| token.text != " ").map_or(start, |last| last + 1);
    &tokens[start..end]
}

/// Without the spaces and the one pair of braces around all of it.
pub fn unwrapped<'t, 'a>(tokens: &'t [Token<'a>]) -> &'t [Token<'a>] {
    let mut cursor = Cursor(trimmed(tokens));
    match cursor.group() {
        Ok(Some(inner)) if cursor.0.is_empty() => inner,
        _ => trimmed(tokens),
    }
}

/// The place of the first token outside braces that `is_wanted`.
pub fn find(tokens: &[Token], mut is_wanted: impl FnMut(&str) -> bool) -> Option<usize> {
    let mut depth = 0usize;
    tokens.iter().position(|token| {
        let is_found = depth == 0 && is_wanted(token.text);
        match token.text {
            "{" => depth += 1,
            "}" => depth = depth.saturating_sub(1),
            _ => {}
        }
        is_found
    })
}

/// The pieces between the `separator`s that stand outside braces and outside a piece's opening quotation.
pub fn split<'t, 'a>(mut tokens: &'t [Token<'a>], separator: &str) -> Vec<&'t [Token<'a>]> {
    let (mut pieces, mut is_quoted, mut has_begun) = (Vec::new(), false, false);
    while let Some(at) = find(tokens, |text| {
        is_quoted ^= text == "\"" && (is_quoted || !has_begun);
        has_begun = text != separator && (has_begun || text != " ");
        text == separator && !is_quoted
    }) {
        pieces.push(trimmed(&tokens[..at]));
        tokens = &tokens[at + 1..];
    }
    pieces.push(trimmed(tokens));
    pieces
}

pub fn malformed(cause: impl Into<String>, span: impl Into<Option<Span>>) -> Diagnostic {
    Diagnostic::error(Code::TikzSyntax, cause).at(span).hint("check that LaTeX compiles it without errors")
}

/// The tokens yet to be read. Every method passes over the spaces before what it looks for.
#[derive(Clone, Copy)]
pub struct Cursor<'t, 'a>(pub &'t [Token<'a>]);

type Part<'t, 'a> = Result<Option<&'t [Token<'a>]>, Diagnostic>;

impl<'t, 'a> Cursor<'t, 'a> {
    pub fn peek(&mut self) -> Option<Token<'a>> {
        while let [Token { text: " ", .. }, rest @ ..] = self.0 {
            self.0 = rest;
        }
        self.0.first().copied()
    }

    pub fn take(&mut self) -> Option<Token<'a>> {
        self.peek().inspect(|_| self.0 = &self.0[1..])
    }

    /// Takes `text`, a command or a run of characters, if it comes next.
    pub fn eat(&mut self, mut text: &str) -> bool {
        let mut ahead = *self;
        ahead.peek();
        while !text.is_empty() {
            let Some(rest) = ahead.0.first().and_then(|token| text.strip_prefix(token.text)) else {
                return false;
            };
            (text, ahead.0) = (rest, &ahead.0[1..]);
        }
        *self = ahead;
        true
    }

    /// All before the next `close` outside braces, which is taken too.
    pub fn until(&mut self, close: &str) -> Option<&'t [Token<'a>]> {
        let (before, rest) = self.0.split_at(find(self.0, |text| text == close)?);
        self.0 = &rest[1..];
        Some(before)
    }

    /// What stands between `open`, if that comes next, and its partner.
    pub fn between(&mut self, open: &str, close: &str) -> Part<'t, 'a> {
        let mut ahead = *self;
        let Some(opener) = ahead.take().filter(|token| token.text == open) else { return Ok(None) };
        let mut depth = 0usize;
        let end = find(ahead.0, |text| {
            let closes = text == close && depth == 0;
            depth = (depth + usize::from(text == open && open != "{")).saturating_sub((text == close).into());
            closes
        });
        let end = end.ok_or_else(|| malformed(format!("this `{open}` is never closed"), opener.span))?;
        self.0 = &ahead.0[end + 1..];
        Ok(Some(&ahead.0[..end]))
    }

    pub fn group(&mut self) -> Part<'t, 'a> {
        self.between("{", "}")
    }

    pub fn options(&mut self) -> Part<'t, 'a> {
        self.between("[", "]")
    }

    /// A macro's argument: a group or one token.
    pub fn argument(&mut self) -> Result<&'t [Token<'a>], Diagnostic> {
        if let Some(group) = self.group()? {
            return Ok(group);
        }
        self.peek();
        let (argument, rest) = self.0.split_at(self.0.len().min(1));
        self.0 = rest;
        Ok(argument)
    }

    /// All before the next `\end{name}`, which is taken too.
    pub fn environment(&mut self, name: &str, opener: Span) -> Result<&'t [Token<'a>], Diagnostic> {
        let (body, braced) = (self.0, format!("{{{name}}}"));
        while let Some(token) = self.take() {
            let length = body.len() - self.0.len() - 1;
            if token.text == "\\end" && self.eat(&braced) {
                return Ok(&body[..length]);
            }
        }
        Err(malformed(format!("this `\\begin{braced}` has no `\\end{braced}`"), opener))
    }
}
