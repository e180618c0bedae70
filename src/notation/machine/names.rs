//! The grammar of states: names, the marks beside them, and lists of them.

use crate::diagnostic::Span;
use crate::text::Sense;
use crate::text::lexer::{self, Kind, Token, Tokens};
use crate::text::markup::plain_digit;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Marks {
    pub start: bool,
    /// `Some(false)` where the text says that the state does not accept.
    pub accepting: Option<bool>,
}

#[derive(Clone, Debug)]
pub struct Name {
    /// The same for every spelling: `q₀` and `q0`, `{p,q}` and `[q, p]`, `{p}` and `p`.
    pub key: String,
    pub shown: String,
    pub span: Span,
    pub marks: Marks,
}

/// Several states, or one that is named by a set: only the whole machine can tell.
#[derive(Clone, Debug)]
pub struct Set {
    pub whole: Name,
    pub members: Vec<Name>,
}

pub const EMPTY_SET: &str = "∅";
/// In bytes. Each move holds a copy of the name of the state that it leaves.
pub const LONGEST_NAME: usize = 1000;

/// `q₀` and `q_0` are `q0`.
pub fn plain(word: &str) -> String {
    word.chars().filter(|&c| c != '_').map(plain_digit).collect()
}

fn set_key(mut members: Vec<String>) -> String {
    members.sort();
    members.dedup();
    match &members[..] {
        [] => EMPTY_SET.to_owned(),
        [only] => only.clone(),
        _ => format!("{{{}}}", members.join(",")),
    }
}

/// `"A"` is the state `A`.
fn unquoted<'a>(token: &Token<'a>) -> &'a str {
    match token.kind {
        Kind::Quoted(Some(letter)) if letter.is_alphanumeric() => token.text.trim_matches(['"', '\'']),
        _ => token.text,
    }
}

fn key(unit: Tokens) -> Option<String> {
    let flat = |part: Tokens| part.iter().map(|token| plain(unquoted(token))).collect::<String>();
    let is_name = |token: &Token| token.is_word() || unquoted(token) != token.text;
    if !unit.iter().all(|token| is_name(token) || token.is("∅,(){}[]")) {
        return None;
    }
    match (unit, lexer::inside(unit, "{[")) {
        ([only], _) => (is_name(only) || only.is(EMPTY_SET)).then(|| flat(unit)),
        (_, Some(inner)) => {
            let members = lexer::outermost(inner).filter(|&at| !inner[at].is(","));
            Some(set_key(
                members.filter_map(|at| lexer::unit(&inner[at..])).map(|(one, _)| flat(one)).collect(),
            ))
        }
        ([_, only, _], None) => only.is_word().then(|| plain(only.text)),
        _ => Some(flat(unit)),
    }
}

impl Marks {
    /// Reads words such as "start and accepting state" or "non-final".
    pub fn described(words: Tokens) -> Option<Self> {
        let (mut marks, mut denied) = (Self::default(), false);
        for word in words.iter().filter(|word| !word.is(",/-&")) {
            if word.means(Sense::Dead) && !denied {
                marks.accepting = Some(false);
                continue;
            }
            if word.means_any(&[Sense::Also, Sense::Both, Sense::Article, Sense::ShortAnd]) {
                continue;
            }
            match word.term()? {
                Sense::No => denied = true,
                Sense::Start if !denied => marks.start = true,
                Sense::Accepting => marks.accepting = Some(!std::mem::take(&mut denied)),
                Sense::State | Sense::Filler | Sense::And => {}
                _ => return None,
            }
        }
        (marks != Self::default() && !denied).then_some(marks)
    }

    /// The marks among other words: "start state, nothing read yet", "saw 01 (accepting)".
    pub fn in_prose(words: Tokens) -> Self {
        let mut marks = Self::default();
        for clause in words.split(|word| {
            word.is(",;.:=()[]→") || word.is("-") && !word.gap.is_empty() || word.means(Sense::Is)
        }) {
            let named = clause.iter().position(|word| word.means(Sense::State));
            let opening = named.and_then(|at| Self::described(&clause[..=at]));
            marks.add(Self::described(clause).or(opening).unwrap_or_default());
        }
        marks
    }

    pub fn add(&mut self, other: Self) {
        self.start |= other.start;
        self.accepting = self.accepting.or(other.accepting);
    }

    /// Reads the signs that open `tokens`, and gives the rest.
    pub fn signs(tokens: Tokens<'_>) -> (Self, Tokens<'_>) {
        let (signs, rest) = tokens.split_at(tokens.iter().take_while(|token| token.is("→>*←↔")).count());
        let has = |wanted| signs.iter().any(|sign| sign.is(wanted));
        (Self { start: has("→>↔"), accepting: has("*←↔").then_some(true) }, rest)
    }
}

/// Reads the state that opens `tokens`, with its marks, and gives the rest.
pub fn name(tokens: Tokens<'_>) -> Option<(Name, Tokens<'_>)> {
    let (mut marks, rest) = Marks::signs(tokens);
    let (unit, mut rest) = lexer::unit(rest)?;
    // `((q))` is a state with a second ring.
    let ringed =
        lexer::inside(unit, "(").and_then(|inner| lexer::inside(inner, "(")).filter(|name| name.len() == 1);
    marks.accepting = marks.accepting.or(ringed.map(|_| true));
    let unit = ringed.unwrap_or(unit);
    let key = key(unit).filter(|key| key.len() <= LONGEST_NAME)?;
    while let Some((next, after)) = lexer::unit(rest) {
        if let Some(described) = lexer::inside(next, "([").and_then(Marks::described) {
            marks.add(described);
        } else if next[0].is("*") && (next[0].gap.is_empty() || after.is_empty()) {
            marks.accepting = Some(true);
        } else if let Some((signs, [])) =
            lexer::inside(next, "(").filter(|inner| !inner.is_empty()).map(Marks::signs)
        {
            marks.add(signs);
        } else if matches!(lexer::inside(next, "("), Some([letter]) if letter.text == "F") {
            marks.accepting = Some(true);
        } else {
            break;
        }
        rest = after;
    }
    let shown = if let [only] = unit { unquoted(only).to_owned() } else { lexer::spelling(unit) };
    Some((Name { key, shown, span: lexer::span(unit), marks }, rest))
}

pub fn whole_name(tokens: Tokens) -> Option<Name> {
    name(tokens).filter(|(_, rest)| rest.is_empty()).map(|(name, _)| name)
}

/// The states of "q0 initial, q2 final" and "p é o estado inicial", each with the roles that follow it.
pub fn with_roles(tokens: Tokens) -> Option<Vec<Name>> {
    let one = |clause: Tokens| {
        let (mut name, roles) = name(clause).filter(|_| !clause[0].is_known())?;
        let roles = match roles {
            [verb, article, rest @ ..] if verb.means(Sense::ShortIs) && article.means(Sense::Article) => rest,
            [verb, rest @ ..] if verb.means(Sense::ShortIs) => rest,
            _ => roles,
        };
        // In "p a final", the last word may be a state.
        roles.first().filter(|word| word.is_known() && !word.means(Sense::Dead))?;
        name.marks.add(Marks::described(roles)?);
        Some(name).filter(|name| name.key.chars().count() <= 2 || name.key.starts_with('q'))
    };
    tokens.split(|token| token.is(",")).map(one).collect()
}

/// Reads all of `tokens` as states, in brackets or not. Bare spaces part them only if `spaced`.
pub fn set(tokens: Tokens, spaced: bool) -> Option<Set> {
    if let Some(whole) = whole_name(tokens).filter(|name| name.marks != Marks::default()) {
        return Some(Set::one(whole));
    }
    let inner = lexer::inside(tokens, "{[");
    let mut rest = inner.unwrap_or(tokens);
    let mut members = Vec::new();
    if rest.iter().all(|token| token.is("-"))
        || inner.is_none() && matches!(rest, [only] if only.is(EMPTY_SET) || only.kind == Kind::Quoted(None))
    {
        rest = &[];
    } else if matches!(tokens, [only] if only.means(Sense::Nothing)) {
        // Whether a state has this name, only the whole machine can tell.
        return Some(Set { whole: whole_name(tokens)?, members: Vec::new() });
    }
    while !rest.is_empty() {
        let (member, after) = name(rest)?;
        members.push(member);
        let separators =
            after.iter().take_while(|token| token.is(",;|\n") || token.means(Sense::And)).count();
        let joins = separators == 0 && after.len() == 2 && after[0].means(Sense::ShortAnd);
        let separators = separators + usize::from(joins && (!spaced || after[1].text.len() > 1));
        let is_prose = [rest, after]
            .iter()
            .filter_map(|words| words.first()?.term())
            .any(|term| !matches!(term, Sense::Start | Sense::Accepting | Sense::Nothing));
        let goes_on = after.first().is_some_and(|next| {
            next.means_any(&[Sense::Go, Sense::If, Sense::Means, Sense::Also])
                || next.is("(") && !after.iter().take(next.extent).any(|token| token.is(","))
        });
        if separators == 0 && !after.is_empty() && (is_prose || goes_on || !spaced && inner.is_none()) {
            return None;
        }
        rest = &after[separators..];
    }
    Some(Set::of(members, tokens))
}

impl Set {
    pub fn one(name: Name) -> Self {
        Self { whole: name.clone(), members: vec![name] }
    }

    pub fn of(members: Vec<Name>, written: Tokens) -> Self {
        let key = set_key(members.iter().map(|member| member.key.clone()).collect());
        let whole = Name {
            key,
            shown: lexer::spelling(written),
            span: lexer::span(written),
            marks: Marks::default(),
        };
        Self { whole, members }
    }
}
