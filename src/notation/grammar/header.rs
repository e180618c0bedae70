//! Everything around the rules: tuples, sets, the start variable, labels and punctuation.

use super::Variables;
use super::rules::{EXAMPLE, after_line_ends, span_of};
use super::tokens::{Kind, Token};
use crate::automata::Alphabet;
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::notation::Context;
use crate::text::Sense;

const START: &[Sense] = &[Sense::Start, Sense::Axiom];
const VARIABLE_SETS: &[&str] = &["v", "n", "vn", "v_n", "σn", "σ_n"];
const TERMINAL_SETS: &[&str] = &["t", "σ", "vt", "v_t", "σt", "σ_t"];
/// What announces a grammar or its rules, and cannot change its language.
const LABELS: &[Sense] =
    &[Sense::Answer, Sense::Rules, Sense::GrammarTitle, Sense::Where, Sense::Filler, Sense::Is];
const PUNCTUATION: &str = ",;.:-•{}[]&>";

#[derive(Default)]
pub struct Header {
    pub start: Option<usize>,
    pub terminals: Option<Alphabet>,
    /// Where `S = X` names the start.
    start_letter: Option<Span>,
}

impl Header {
    /// `S = X` may as well be a rule, if a body uses `S`.
    pub fn check_start_letter(&self, variables: &Variables) -> Result<(), Diagnostic> {
        let Some(span) = self.start_letter.filter(|_| variables.get("S").is_some()) else { return Ok(()) };
        Err(Diagnostic::error(Code::Ambiguous, "this may name the start, or be a rule")
            .at(span)
            .hint(EXAMPLE))
    }
}

/// Declared variables join `variables`, which holds the heads of the rules.
pub fn read(tokens: &[Token], variables: &mut Variables, context: &Context) -> Result<Header, Diagnostic> {
    let mut parser = Parser { variables, header: Header::default(), listed: Vec::new(), open_tuple: None };
    let (mut rest, mut after_rule) = (tokens, false);
    while let Some(first) = rest.first() {
        let Some(after) = parser.phrase(rest, after_rule)? else {
            let line = rest.split(|token| matches!(token.kind, Kind::LineEnd | Kind::Arrow)).next();
            return Err(Diagnostic::error(
                Code::BadGrammar,
                format!("`{}` is not part of any rule", first.name()),
            )
            .at(line.and_then(span_of))
            .hint(EXAMPLE)
            .hint("separate alternatives with `|`, and put `#` before a remark"));
        };
        after_rule = first.kind == Kind::Arrow || after_rule && first.kind != Kind::LineEnd;
        rest = after;
    }
    let Parser { variables, header, listed, open_tuple } = parser;
    if let Some(span) = open_tuple.filter(|_| header.start.is_none()) {
        let error = Diagnostic::error(Code::BadGrammar, "this tuple names no start variable that has rules");
        return Err(error.at(span).hint("name one start variable, spelt as in its rules"));
    }
    // In some books, `V` holds the terminals too.
    let context = Context { alphabet: header.terminals.as_ref().or(context.alphabet), ..*context };
    listed.iter().filter(|name| !context.spells(name)).for_each(|name| _ = variables.add(name));
    Ok(header)
}

type Tokens<'a> = &'a [Token<'a>];

fn is_among(token: &Token, words: &[&str]) -> bool {
    token.kind == Kind::Word && words.contains(&token.text.to_lowercase().as_str())
}

/// Whether it is one of `letters`, with any index: `G`, `G1`, `G'`.
fn is_letter(token: &Token, letters: &str) -> bool {
    let index = token.text.strip_prefix(|letter| letters.contains(letter));
    index.is_some_and(|index| !index.contains(char::is_alphabetic))
}

fn after_links(tokens: Tokens) -> Tokens {
    let is_link =
        |token: &&Token| token.means_any(&[Sense::Filler, Sense::Is, Sense::Symbol]) || token.is_sign(":=");
    &tokens[tokens.iter().take(4).take_while(is_link).count()..]
}

/// The members of the set that `tokens` start with, and what follows it.
fn set<'a>(tokens: Tokens<'a>) -> Option<(Vec<Token<'a>>, Tokens<'a>)> {
    let (_, rest) = tokens.split_first().filter(|(open, _)| open.is_sign("{"))?;
    let end = rest.iter().position(|token| token.is_sign("{}")).filter(|&end| rest[end].is_sign("}"))?;
    let members = rest[..end].iter().filter(|token| token.kind != Kind::LineEnd && !token.is_sign(",;"));
    Some((members.copied().collect(), &rest[end + 1..]))
}

/// The parts of `(V, Σ, P, S)`, each a set or one name, and what follows them.
fn tuple<'a>(tokens: Tokens<'a>) -> Option<([Vec<Token<'a>>; 4], [bool; 4], Tokens<'a>)> {
    let (mut parts, mut are_sets, mut rest) = (<[Vec<Token>; 4]>::default(), [false; 4], tokens);
    for (place, sign) in ["({", ",", ",", ","].into_iter().enumerate() {
        rest =
            after_line_ends(after_line_ends(rest).split_first().filter(|(first, _)| first.is_sign(sign))?.1);
        let name =
            || rest.split_first().filter(|(name, _)| name.is_name()).map(|(name, rest)| (vec![*name], rest));
        are_sets[place] = rest.first()?.is_sign("{");
        (parts[place], rest) = set(rest).or_else(name)?;
    }
    Some((parts, are_sets, after_line_ends(rest).split_first().filter(|(close, _)| close.is_sign(")}"))?.1))
}

struct Parser<'v> {
    variables: &'v mut Variables,
    header: Header,
    /// Declared with the variables, but not spelt like one.
    listed: Vec<String>,
    /// A tuple whose start is a letter, to be defined elsewhere.
    open_tuple: Option<Span>,
}

impl Parser<'_> {
    /// Takes in the phrase that `tokens` start with, and returns what follows it.
    fn phrase<'a>(&mut self, tokens: Tokens<'a>, after_rule: bool) -> Result<Option<Tokens<'a>>, Diagnostic> {
        if let Some((start, rest)) = self.start_phrase(tokens) {
            return self.set_start(start).map(|()| Some(rest));
        }
        if let [letter, equals, start, rest @ ..] = tokens
            && (letter.text, equals.text) == ("S", "=")
            && self.is_variable(start)
        {
            self.header.start_letter = (start.text != "S").then(|| letter.span.join(start.span));
            return self.set_start(start).map(|()| Some(rest));
        }
        if let Some((parts, are_sets, rest)) = tuple(tokens) {
            return Ok(self.take_tuple(&parts, are_sets)?.then_some(rest));
        }
        if let [name, rest @ ..] = tokens
            && let Some((members, rest)) = set(after_links(rest))
            && let are_variables = (is_among(name, VARIABLE_SETS) || name.means_any(&[Sense::Variables]))
            && (are_variables
                || is_among(name, TERMINAL_SETS)
                || name.means_any(&[Sense::Terminals, Sense::Alphabet]))
        {
            return Ok(self.declare(&members, are_variables).then_some(rest));
        }
        let is_number = |token: &Token| token.kind == Kind::Word && token.text.parse::<u32>().is_ok();
        Ok(match tokens {
            [open, number, close, rest @ ..]
                if open.is_sign("(") && is_number(number) && close.is_sign(")") =>
            {
                rest.first().is_some_and(|next| next.kind == Kind::Arrow).then_some(rest)
            }
            [number, close, rule, ..]
                if is_number(number) && close.is_sign(".)") && rule.kind == Kind::Arrow =>
            {
                (!after_rule).then(|| &tokens[2..])
            }
            [name, sign, rest @ ..] if sign.is_sign("=:") && is_letter(name, "GPRpr") => Some(rest),
            [first, second, ..] if first.is_sign(".") && second.is_sign(".") => None,
            [first, rest @ ..] => {
                let is_layout =
                    matches!(first.kind, Kind::LineEnd | Kind::Arrow) || first.is_sign(PUNCTUATION);
                let is_label = first.means_any(LABELS) && self.variables.get(first.text).is_none();
                // After a rule, a stray `&` or `-` may be meant as an alternative.
                (is_layout && !(after_rule && first.is_sign("&-")) || is_label).then_some(rest)
            }
            [] => None,
        })
    }

    /// `G[S]`, `start symbol: S`, `S is the start symbol`.
    fn start_phrase<'a>(&self, tokens: Tokens<'a>) -> Option<(&'a Token<'a>, Tokens<'a>)> {
        let (name, rest) = match tokens {
            [grammar, open, name, close, rest @ ..]
                if is_letter(grammar, "G") && open.is_sign("[(") && close.is_sign("])") =>
            {
                (name, rest)
            }
            [word, rest @ ..] if word.means_any(START) => after_links(rest).split_first()?,
            [name, rest @ ..] => {
                let (word, rest) = after_links(rest).split_first()?;
                (self.is_variable(name) && word.means_any(START)).then(|| (name, after_links(rest)))?
            }
            [] => return None,
        };
        name.is_name().then_some((name, rest))
    }

    fn is_variable(&self, token: &Token) -> bool {
        token.is_name() && self.variables.get(&token.name()).is_some()
    }

    /// Books differ in the order of the parts, so each is known by what it holds.
    fn take_tuple(&mut self, parts: &[Vec<Token>; 4], are_sets: [bool; 4]) -> Result<bool, Diagnostic> {
        for (members, _) in parts.iter().zip(are_sets).filter(|(_, is_set)| *is_set) {
            let are_variables = members.iter().any(|member| self.is_variable(member));
            if !members.iter().all(|member| member.kind == Kind::Arrow)
                && !self.declare(members, are_variables)
            {
                return Ok(false);
            }
        }
        let names = (2..4).filter(|&place| !are_sets[place]).map(|place| &parts[place][0]);
        let mut starts: Vec<&Token> = names.filter(|name| self.is_variable(name)).collect();
        if starts.len() > 1 {
            starts.retain(|name| !["P", "R"].contains(&name.text));
        }
        match starts[..] {
            [start] => self.set_start(start)?,
            [] => self.open_tuple = span_of(&parts.concat()),
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// False if a member cannot be what the set declares.
    fn declare(&mut self, members: &[Token], are_variables: bool) -> bool {
        if are_variables {
            for name in members.iter().map(Token::name) {
                if name.starts_with(char::is_uppercase) {
                    _ = self.variables.add(&name)
                } else {
                    self.listed.push(name.into())
                }
            }
            return members.iter().all(Token::is_name);
        }
        let terminals =
            members.iter().filter(|member| member.text != "ε").map(|member| member.text.parse().ok());
        self.header.terminals = terminals.collect::<Option<Vec<char>>>().map(Alphabet::new);
        self.header.terminals.is_some()
    }

    fn set_start(&mut self, name: &Token) -> Result<(), Diagnostic> {
        let start = self.variables.get(&name.name()).or(self.variables.get(&format!("<{}>", name.text)));
        let fault = match (start, self.header.start) {
            (None, _) => "has no rules",
            (_, Some(_)) if start != self.header.start => "is the second one named",
            _ => {
                self.header.start = start;
                return Ok(());
            }
        };
        Err(Diagnostic::error(Code::BadGrammar, format!("the start variable `{}` {fault}", name.name()))
            .at(name.span)
            .hint("name one start variable, spelt as in its rules"))
    }
}
