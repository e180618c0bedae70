//! Groups tokens into lines, without comments and quotes. A line goes on for as long as a bracket is open.

use rustc_hash::FxHashSet;

use super::draft::Arrow;
use super::names::{self, Marks, Name, Set};
use super::words;
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::notation::Context;
use crate::notation::pushdown::{self, TypedMove};
use crate::text::lexer::{self, Kind, Token, Tokens};
use crate::text::{Sense, Text, label, prose};

/// The sections of the text that noam's simulator reads. Anywhere else, such a line is a comment.
const NOAM: [&str; 5] = ["#states", "#initial", "#accepting", "#alphabet", "#transitions"];
/// Keeps the search for an aside linear.
const LONGEST_ASIDE: usize = 1000;

#[derive(Default)]
pub struct Line<'a> {
    /// Never empty.
    pub tokens: Vec<Token<'a>>,
    pub after_blank: bool,
    pub after_heading: bool,
    pub trailing_tabs: usize,
    /// It held only moves with a stack, and now has one token in their place; or it heads a table of them.
    pub is_read: bool,
    /// How many tokens are its bullet or number.
    label: usize,
}

impl Line<'_> {
    /// Its tokens after any bullet or number; never empty.
    pub fn item(&self) -> Tokens<'_> {
        self.tokens.get(self.label..).filter(|item| !item.is_empty()).unwrap_or(&self.tokens)
    }
}

#[derive(Default)]
pub struct Lines<'a> {
    pub lines: Vec<Line<'a>>,
    pub comments: Vec<Span>,
    /// They are taken out before brackets are paired, since a bracket may be one of their symbols.
    pub stack_moves: Vec<Arrow>,
    pub stack_states: FxHashSet<String>,
    /// Where such a move follows a word, in order.
    pub in_sentences: Vec<Span>,
    pub fault: Option<Diagnostic>,
}

pub fn lines<'a>(text: &'a Text, context: &Context) -> Lines<'a> {
    let mut result = Lines::default();
    let mut line = Line::default();
    let (mut open, mut above_rows) = (Vec::new(), Vec::new());
    let is_noam = NOAM.iter().all(|section| text.as_str().lines().any(|raw| raw.trim() == *section));
    for raw in text.as_str().split('\n') {
        if is_rule(raw) || open.is_empty() && is_empty_row(raw) {
            continue;
        }
        if let Some(moves) = pushdown::row_moves(raw, context) {
            above_rows.extend(result.lines.len().checked_sub(1).filter(|_| !line.after_blank));
            let tokens = vec![result.add_stack_moves(text, moves, raw)];
            result.lines.push(Line { tokens, is_read: true, ..Line::default() });
            line.after_blank = false;
            continue;
        }
        let (first, depth) = (line.tokens.len(), open.len());
        let is_section = is_noam && NOAM.contains(&raw.trim());
        let mut rest = if is_section { &raw.trim()[1..] } else { telling_heading(raw).unwrap_or(raw) };
        let item = if first == 0 { unlabelled(rest, context) } else { rest };
        let mut moves: Option<Token> = None;
        while let Some((token, after)) = lexer::first(text, rest, context) {
            let (ahead, before) = (&rest[token.gap.len()..], line.tokens[first..].last());
            if let Some((typed, after)) = pushdown::opening_moves(ahead, context) {
                let own = result.add_stack_moves(text, typed, &ahead[..ahead.len() - after.len()]);
                let follows_word = before.is_some_and(|it| it.is_word() && !it.means(Sense::And));
                result.in_sentences.extend(follows_word.then_some(own.span));
                moves = Some(Token {
                    span: moves.map_or(own.span, |earlier| earlier.span.join(own.span)),
                    ..own
                });
                rest = after;
                continue;
            }
            let is_aside = moves.is_some()
                && token.is("-–—←(")
                && ahead.len() <= LONGEST_ASIDE
                && prose::is_prose(ahead, context)
                && !ahead.contains('=');
            if open.len() <= depth && (is_aside || opens_comment(ahead, token.gap, before, context)) {
                result.comments.push(text.span_of(ahead.trim_end()));
                break;
            }
            let opens_cell = before.is_none_or(|before| before.is(",;") || token.gap.contains('\t'));
            let quoted = unquoted(text, ahead, token, (!open.is_empty(), opens_cell), context);
            let mut push = |token| lexer::push(&mut line.tokens, &mut open, in_machine(token));
            rest = match quoted {
                Some((inner, after)) => {
                    inner.into_iter().for_each(push);
                    after
                }
                None => {
                    push(if is_noam && token.is("$") { Token { text: "ε", ..token } } else { token });
                    after
                }
            };
            if ahead.as_ptr() < item.as_ptr() {
                line.label = line.tokens.len();
            }
        }
        if is_section && let Some(&last) = line.tokens.last() {
            line.tokens.push(sign(":", &last));
        }
        if let Some(moves) =
            moves.filter(|_| first == 0 && line.tokens[line.label..].iter().all(|it| it.is("|&")))
        {
            line = Line { tokens: vec![moves], is_read: true, label: 0, ..line };
        }
        match line.tokens.last() {
            None => {
                line.after_blank |= raw.trim().is_empty();
                line.after_heading |= raw.starts_with("##");
            }
            Some(last) if !open.is_empty() => {
                if !last.is(",;\n({[") {
                    line.tokens.push(Token { text: "", ..sign("\n", last) });
                }
            }
            Some(_) => {
                line.trailing_tabs = rest.matches('\t').count();
                result.lines.push(std::mem::take(&mut line));
            }
        }
    }
    // What stands above a row heads the table, unless it is a row that could not be read.
    for at in above_rows {
        let Line { tokens, is_read, .. } = &mut result.lines[at];
        let is_state = |token: &Token| result.stack_states.contains(&names::plain(token.text));
        *is_read |= matches!(&tokens[..], [bar, corner, ..] if bar.is("|")
            && !tokens.iter().any(|token| token.is("="))
            && (corner.means(Sense::State) || !tokens.iter().any(is_state)));
    }
    if let Some(&at) = open.first() {
        let Token { text: bracket, span, .. } = line.tokens[at];
        let error = Diagnostic::error(Code::UnclosedBracket, format!("this `{bracket}` is never closed"));
        result.fault =
            Some(error.at(span).hint(format!("close it; as a symbol, it is written `'{bracket}'`")));
        result.lines.push(line);
    }
    result
}

impl Lines<'_> {
    /// Gives a token to stand for them.
    fn add_stack_moves(&mut self, text: &Text, moves: Vec<TypedMove>, written: &str) -> Token<'static> {
        let span = text.span_of(written.trim());
        let name = |word: &str| Name {
            key: names::plain(word),
            shown: word.to_owned(),
            span: text.span_of(word),
            marks: Marks::default(),
        };
        for TypedMove { from, labels, to } in moves {
            self.stack_states.extend([from, to].map(names::plain));
            let to = Set::one(name(to));
            match labels {
                Ok(labels) => self.stack_moves.push(Arrow { from: name(from), labels, to, span }),
                Err(fault) => _ = self.fault.get_or_insert(fault.at(span)),
            }
        }
        Token {
            kind: Kind::Sign('δ'),
            text: "δ",
            gap: "",
            span,
            senses: Default::default(),
            is_spelt: false,
            extent: 1,
        }
    }
}

/// A line that only rules a table.
fn is_rule(line: &str) -> bool {
    let line = line.trim();
    line.chars().all(|c| "-=_+|: \t".contains(c) || ('─'..='╿').contains(&c))
        && line.contains(|c| "-=_─═".contains(c))
        && line.len() > 2
}

fn is_empty_row(line: &str) -> bool {
    line.contains([',', ';', '|']) && line.chars().all(|c| ",;| \t".contains(c))
}

/// A sign that was not written, in the place of `token`.
pub fn sign<'a>(text: &'a str, token: &Token<'a>) -> Token<'a> {
    let kind = Kind::Sign(text.chars().next().unwrap_or_default());
    Token { kind, text, senses: Default::default(), is_spelt: false, extent: 1, ..*token }
}

fn in_machine(token: Token<'_>) -> Token<'_> {
    match token.kind {
        Kind::Word => Token { senses: words::senses(token.text, token.senses), ..token },
        _ if token.is("⇒▶►▷➤⇝↣") => Token { kind: Kind::Sign('→'), ..token },
        _ if token.is("★☆◎⋇※") => Token { kind: Kind::Sign('*'), ..token },
        _ => token,
    }
}

/// `> p`, `* p`, `(p)` and `0:` are states, though they may be labels elsewhere.
fn unlabelled<'a>(line: &'a str, context: &Context) -> &'a str {
    let line = line.trim();
    let is_marked = |item: &&str| {
        line.starts_with('>') || line.starts_with('*') && lexer::word_length(item) == item.len()
    };
    let is_number = |label: &label::Label| {
        label.keyword.is_none() && label.written.ends_with(['.', ')']) && !label.written.starts_with('(')
    };
    let bulleted = label::after_bullet(line, &Context { alphabet: None, ..*context });
    let numbered = || {
        let (first, rest) = line.split_once(' ')?;
        label::read(if rest.starts_with('→') { first } else { line })
            .filter(is_number)
            .map(|label| line[label.written.len()..].trim_start())
    };
    bulleted.filter(|item| !is_marked(item)).or_else(numbered).unwrap_or(line)
}

/// The tokens in the quotes or angles that open `ahead`, and what follows: a name, a set of them, or a cell of a CSV file.
fn unquoted<'a>(
    text: &Text,
    ahead: &'a str,
    quote: Token<'a>,
    (in_brackets, opens_cell): (bool, bool),
    context: &Context,
) -> Option<(Vec<Token<'a>>, &'a str)> {
    // `<p, q>` is a pair.
    if let Some(rest) = ahead.strip_prefix('<')
        && let Some(end) = rest.find(|part: char| !part.is_alphanumeric() && !" ,_'".contains(part))
        && let (inner, Some(after)) = (&rest[..end], rest[end..].strip_prefix('>'))
        && inner.contains(',')
    {
        let close =
            Token { gap: "", span: text.span_of(&ahead[inner.len() + 1..][..1]), ..sign(")", &quote) };
        return Some((
            [vec![sign("(", &quote)], lexer::lex(text, inner, context), vec![close]].concat(),
            after,
        ));
    }
    let (inner, after) =
        ahead.strip_prefix(quote.text).filter(|_| quote.is("'\""))?.split_once(quote.text)?;
    let mut tokens = lexer::lex(text, inner, context);
    tokens.first_mut()?.gap = quote.gap;
    let is_name = |part: Tokens| matches!(part, [name] if name.is_word());
    let ends_cell = after.trim_start_matches(' ').is_empty() || after.starts_with([',', ';', '\t']);
    if is_name(&tokens) && tokens[0].text == inner {
        return Some((tokens, after));
    } else if in_brackets {
        (tokens.len() > 1 && tokens.split(|token| token.is(",")).all(is_name)).then_some(())?;
        let close = Token { gap: "", ..sign("}", tokens.last()?) };
        return Some(([&[sign("{", &quote)], &tokens[..], &[close]].concat(), after));
    }
    (opens_cell && ends_cell && quote.is("\"") && !quote.is_spelt).then_some(())?;
    // A comma in a quoted cell parts states or symbols, and not cells.
    for at in Vec::from_iter(lexer::outermost(&tokens).filter(|&at| tokens[at].is(","))) {
        tokens[at].kind = Kind::Sign('|');
    }
    Some((tokens, after))
}

fn opens_comment(rest: &str, gap: &str, before: Option<&Token>, context: &Context) -> bool {
    let Some(sign) = rest.chars().next().filter(|&c| "#%".contains(c) || rest.starts_with("//")) else {
        return false;
    };
    before.is_none_or(|before| {
        !gap.is_empty() && !context.is_symbol(sign) && !before.is(",|:") && rest.trim_end().len() > 1
    })
}

/// What follows the hashes of a Markdown heading that the lines below may need: `## State q0`, `## Final states`.
fn telling_heading(line: &str) -> Option<&str> {
    let text = line.trim_start().strip_prefix('#')?.trim_start_matches('#').strip_prefix(' ')?;
    let terms: Vec<_> = text.trim_end_matches([':', ' ']).split_whitespace().map(words::term).collect();
    match terms[..] {
        [Some(Sense::State | Sense::Current), None] | [Some(Sense::Current), Some(Sense::State), None] => {
            text.trim_end_matches([':', ' ']).ends_with(|c: char| c.is_numeric() || c.is_uppercase())
        }
        [Some(Sense::Start | Sense::Accepting), Some(Sense::State)]
        | [Some(Sense::State), Some(Sense::Start | Sense::Accepting)] => line.trim_start().starts_with("##"),
        _ => false,
    }
    .then_some(text)
}
