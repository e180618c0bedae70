//! Everything around the rules: tuples, sets, the start variable, labels and punctuation.

use super::Variables;
use super::rules::{EXAMPLE, span_of};
use super::tokens::{Kind, Token};
use crate::automata::Alphabet;
use crate::diagnostic::{Code, Diagnostic};

pub const START_WORDS: &[&str] =
    &["start", "starting", "initial", "axiom", "axiome", "axioma", "inicial", "startsymbol"];
const LINKING_WORDS: &[&str] = &["the", "is", "symbol", "variable", "nonterminal", "símbolo", "symbole"];
const VARIABLE_SETS: &[&str] = &["v", "n", "vn", "v_n", "σn", "σ_n", "variables", "nonterminals"];
const TERMINAL_SETS: &[&str] = &["t", "σ", "vt", "v_t", "σt", "σ_t", "terminals", "alphabet"];
/// Words that announce a grammar or its rules, and cannot change its language.
const LABELS: &[&str] = &[
    "answer",
    "solution",
    "grammar",
    "cfg",
    "regular",
    "right",
    "left",
    "linear",
    "rules",
    "productions",
    "production",
    "where",
    "with",
    "and",
    "the",
    "is",
    "are",
];
const PUNCTUATION: &str = ",;.:-•{}，；。、：&";

#[derive(Default)]
pub struct Header {
    pub start: Option<usize>,
    pub terminals: Option<Alphabet>,
}

/// Declared variables join `variables`, which holds the heads of the rules.
pub fn read(tokens: &[Token], variables: &mut Variables) -> Result<Header, Diagnostic> {
    let mut parser = Parser { variables, header: Header::default() };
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
    Ok(parser.header)
}

type Tokens<'a> = &'a [Token<'a>];

fn is_among(token: &Token, words: &[&str]) -> bool {
    token.kind == Kind::Word && words.contains(&token.text.to_lowercase().as_str())
}

/// `G`, `G1`, `G'`.
fn names_grammar(token: &Token) -> bool {
    token.text.strip_prefix('G').is_some_and(|rest| !rest.contains(char::is_alphabetic))
}

fn after_links(tokens: Tokens) -> Tokens {
    let is_link = |token: &&Token| is_among(token, LINKING_WORDS) || token.is_sign(":=：");
    &tokens[tokens.iter().take(4).take_while(is_link).count()..]
}

/// The members of the set that `tokens` start with, and what follows it.
fn set<'a>(tokens: Tokens<'a>) -> Option<(Vec<Token<'a>>, Tokens<'a>)> {
    let (_, rest) = tokens.split_first().filter(|(open, _)| open.is_sign("{"))?;
    let end = rest.iter().position(|token| token.is_sign("{}")).filter(|&end| rest[end].is_sign("}"))?;
    let members = rest[..end].iter().filter(|token| token.kind != Kind::LineEnd && !token.is_sign(",;，"));
    Some((members.copied().collect(), &rest[end + 1..]))
}

/// The parts of `(V, Σ, P, S)`, each a set or one name, and what follows them.
fn tuple<'a>(tokens: Tokens<'a>) -> Option<([Vec<Token<'a>>; 4], [bool; 4], Tokens<'a>)> {
    let (mut parts, mut are_sets, mut rest) = (<[Vec<Token>; 4]>::default(), [false; 4], tokens);
    let skip =
        |tokens: Tokens<'a>| &tokens[tokens.iter().take_while(|token| token.kind == Kind::LineEnd).count()..];
    for (place, sign) in ["(", ",，", ",，", ",，"].into_iter().enumerate() {
        rest = skip(skip(rest).split_first().filter(|(first, _)| first.is_sign(sign))?.1);
        let name =
            || rest.split_first().filter(|(name, _)| name.is_name()).map(|(name, rest)| (vec![*name], rest));
        are_sets[place] = rest.first()?.is_sign("{");
        (parts[place], rest) = set(rest).or_else(name)?;
    }
    Some((parts, are_sets, skip(rest).split_first().filter(|(close, _)| close.is_sign(")"))?.1))
}

struct Parser<'v> {
    variables: &'v mut Variables,
    header: Header,
}

impl Parser<'_> {
    /// Takes in the phrase that `tokens` start with, and returns what follows it.
    fn phrase<'a>(&mut self, tokens: Tokens<'a>, after_rule: bool) -> Result<Option<Tokens<'a>>, Diagnostic> {
        if let Some((start, rest)) = self.start_phrase(tokens) {
            return self.set_start(start).map(|()| Some(rest));
        }
        if let Some((parts, are_sets, rest)) = tuple(tokens) {
            return Ok(self.take_tuple(&parts, are_sets)?.then_some(rest));
        }
        if let [name, rest @ ..] = tokens
            && let Some((members, rest)) = set(after_links(rest))
            && (is_among(name, VARIABLE_SETS) || is_among(name, TERMINAL_SETS))
        {
            return Ok(self.declare(&members, is_among(name, VARIABLE_SETS)).then_some(rest));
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
            [name, sign, rest @ ..]
                if sign.is_sign("=:：") && (names_grammar(name) || is_among(name, &["p", "r"])) =>
            {
                Some(rest)
            }
            [first, second, ..] if first.is_sign(".") && second.is_sign(".") => None,
            [first, rest @ ..] => {
                let is_layout =
                    matches!(first.kind, Kind::LineEnd | Kind::Arrow) || first.is_sign(PUNCTUATION);
                let is_label = is_among(first, LABELS) && self.variables.get(first.text).is_none();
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
                if names_grammar(grammar) && open.is_sign("[(") && close.is_sign("])") =>
            {
                (name, rest)
            }
            [word, rest @ ..] if is_among(word, START_WORDS) => after_links(rest).split_first()?,
            [name, rest @ ..] => {
                let (word, rest) = after_links(rest).split_first()?;
                (self.is_variable(name) && is_among(word, START_WORDS)).then(|| (name, after_links(rest)))?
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
        let [start] = starts[..] else { return Ok(false) };
        self.set_start(start).map(|()| true)
    }

    /// False if a member cannot be what the set declares.
    fn declare(&mut self, members: &[Token], are_variables: bool) -> bool {
        if are_variables {
            members.iter().for_each(|member| _ = self.variables.add(&member.name()));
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
