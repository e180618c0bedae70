//! Writes tokens in the student's own notation, and within the operators that the problem allows.

use super::Job;
use super::tokens::{ANY, Atom, EPSILON, Leaves, Token, TokenKind};
use super::tree::{NodeKind, Tree};
use crate::diagnostic::Span;
use crate::language::{Language, Regex, RegexKind, Repetition};
use crate::notation::{self, Plus};
use crate::problem::Operators;

/// An alphabet up to this size is written out for a student who does not use `Σ`.
const SMALL_ALPHABET: usize = 3;
/// Writing out powers stops at this many tokens.
const MOST_TOKENS: usize = 20_000;

pub struct Style<'a> {
    job: &'a Job<'a>,
    leaves: &'a Leaves,
    /// How the student writes each token, where that is plain text.
    habits: Vec<(TokenKind, &'a str)>,
    /// What stands between factors.
    joint: &'a str,
    writes_out_any: bool,
}

impl<'a> Style<'a> {
    /// Reads back over every alphabet and whatever `+` means.
    pub fn canonical(job: &'a Job, leaves: &'a Leaves) -> Self {
        let writes_out_any = job.settings.rules.operators == Operators::Basic;
        Self { job, leaves, habits: Vec::new(), joint: "", writes_out_any }
    }

    pub fn of_student(job: &'a Job, leaves: &'a Leaves, answer: &Tree) -> Self {
        let mut style = Self::canonical(job, leaves);
        let written = |span: Span| job.text.get(span.start as usize..span.end as usize).unwrap_or_default();
        for token in &answer.tokens {
            let text = written(token.span);
            let is_plain = match token.kind {
                TokenKind::Or => ["|", "+", "∪", "U", "u", "∨", "or"].contains(&text.trim_matches(' ')),
                TokenKind::Leaf(EPSILON) => !text.is_empty() && text.chars().all(char::is_alphabetic),
                TokenKind::Leaf(ANY) => ["Σ", ".", "Sigma"].contains(&text),
                TokenKind::Leaf(leaf) => {
                    text.parse().is_ok_and(|symbol| leaves.kinds[leaf as usize] == RegexKind::Symbol(symbol))
                }
                TokenKind::Sign(_) => {
                    !text.is_empty() && text.chars().all(|sign| "*+?^⁺{},0123456789".contains(sign))
                }
                _ => false,
            };
            if is_plain && style.habit(token.kind).is_none() {
                style.habits.push((token.kind, text));
            }
        }
        let has = |kind| answer.tokens.iter().any(|token| token.kind == kind);
        let has_plus_as_sign = style.habit(TokenKind::Sign(Repetition::OneOrMore)) == Some("+");
        if job.settings.plus == Plus::Union && !has(TokenKind::Or) && !has_plus_as_sign {
            style.habits.push((TokenKind::Or, "+"));
        }
        let neighbours = answer.tokens.windows(2).filter(|pair| are_factors(pair[0].kind, pair[1].kind));
        let mut joints =
            neighbours.map(|pair| written(Span { start: pair[0].span.end, end: pair[1].span.start }));
        let is_joint = |text: &&str| ["", ".", "·", "∘"].contains(&text.trim_matches(' '));
        style.joint =
            joints.next().filter(is_joint).filter(|&first| joints.all(|joint| joint == first)).unwrap_or("");
        let lists_alphabet = answer.nodes.iter().any(|node| node.as_atom == Some(Atom::bare(ANY)));
        style.writes_out_any |=
            !has(TokenKind::Leaf(ANY)) && (lists_alphabet || job.alphabet.proper().len() <= SMALL_ALPHABET);
        style
    }

    fn habit(&self, kind: TokenKind) -> Option<&'a str> {
        self.habits.iter().find(|habit| habit.0 == kind).map(|habit| habit.1)
    }

    /// A whole expression, with the shorthand that the problem forbids written out.
    pub fn expression(&self, tree: &Tree) -> String {
        let mut kinds = Vec::new();
        self.write_out(tree, tree.root(), &mut kinds);
        self.spell(&kinds)
    }

    /// Any stretch of tokens, for quoting.
    pub fn quote(&self, tokens: impl IntoIterator<Item = Token>) -> String {
        format!("`{}`", self.spell(&tokens.into_iter().map(|token| token.kind).collect::<Vec<_>>()))
    }

    /// Pushes the tokens of `node`, with the signs that are allowed.
    fn write_out(&self, tree: &Tree, node: usize, kinds: &mut Vec<TokenKind>) {
        let (own, parts) = (&tree.nodes[node], tree.children(node));
        let copy = |kinds: &mut Vec<TokenKind>, from: usize, to: usize| {
            kinds.extend(tree.tokens[from..to].iter().map(|token| token.kind))
        };
        let sign = match own.kind {
            NodeKind::Repeat(sign) if sign != Repetition::Star && self.is_basic() => sign,
            _ => {
                let mut at = own.outer.start;
                for &part in parts {
                    copy(kinds, at, tree.nodes[part].outer.start);
                    self.write_part(tree, part, kinds);
                    at = tree.nodes[part].outer.end;
                }
                return copy(kinds, at, own.outer.end);
            }
        };
        let mut body = Vec::new();
        self.write_part(tree, parts[0], &mut body);
        let (min, max) = sign.bounds();
        let is_bracketed = own.inner != own.outer;
        kinds.extend(is_bracketed.then_some(TokenKind::Open));
        kinds.extend((max == Some(0)).then_some(TokenKind::Leaf(EPSILON)));
        let bare = if let [TokenKind::Open, inner @ .., TokenKind::Close] = &body[..]
            && tree.nodes[parts[0]].inner != tree.nodes[parts[0]].outer
        {
            inner
        } else {
            &body
        };
        for copies in 0..max.unwrap_or(min.saturating_add(1)) {
            if kinds.len() > MOST_TOKENS {
                break;
            } else if copies < min || max.is_none() {
                kinds.extend(&body);
            } else {
                kinds.extend(
                    [&[TokenKind::Open], bare, &[TokenKind::Or, TokenKind::Leaf(EPSILON), TokenKind::Close]]
                        .concat(),
                );
            }
        }
        kinds.extend(max.is_none().then_some(TokenKind::Sign(Repetition::Star)));
        kinds.extend(is_bracketed.then_some(TokenKind::Close));
    }

    /// A moved bracket may leave one sign on another, which could read as a lazy quantifier.
    fn write_part(&self, tree: &Tree, node: usize, kinds: &mut Vec<TokenKind>) {
        let (own, is_repeat) =
            (&tree.nodes[node], |node: usize| matches!(tree.nodes[node].kind, NodeKind::Repeat(_)));
        let is_piled = own.inner == own.outer && is_repeat(node) && own.parent.is_some_and(is_repeat);
        kinds.extend(is_piled.then_some(TokenKind::Open));
        self.write_out(tree, node, kinds);
        kinds.extend(is_piled.then_some(TokenKind::Close));
    }

    fn is_basic(&self) -> bool {
        self.job.settings.rules.operators == Operators::Basic
    }

    fn spell(&self, kinds: &[TokenKind]) -> String {
        let mut text = String::new();
        for (place, &kind) in kinds.iter().enumerate() {
            let before = place.checked_sub(1).map(|place| kinds[place]);
            if before.is_some_and(|before| are_factors(before, kind)) {
                text += self.joint;
            }
            let is_alternative = matches!(before, None | Some(TokenKind::Open | TokenKind::Or))
                && matches!(kinds.get(place + 1), None | Some(TokenKind::Close | TokenKind::Or));
            text += &match self.members(kind) {
                Some(members) if is_alternative && kinds.len() > 1 => members,
                Some(members) => format!("({members})"),
                None => self.token(kind),
            };
        }
        text
    }

    /// The symbols of `Σ` or of a class as a union, if they are to be written out.
    fn members(&self, kind: TokenKind) -> Option<String> {
        let TokenKind::Leaf(leaf) = kind else { return None };
        let proper = self.job.alphabet.proper().iter().copied();
        let members: Vec<char> = match &self.leaves.kinds[leaf as usize] {
            RegexKind::Any if self.writes_out_any => proper.collect(),
            RegexKind::Class { members, negated } if self.is_basic() => {
                proper.filter(|symbol| members.contains(symbol) != *negated).collect()
            }
            _ => return None,
        };
        let symbols: Vec<String> =
            members.into_iter().map(|symbol| self.written(RegexKind::Symbol(symbol))).collect();
        Some(if symbols.is_empty() {
            self.written(RegexKind::Empty)
        } else {
            symbols.join(&self.token(TokenKind::Or))
        })
    }

    fn token(&self, kind: TokenKind) -> String {
        if let Some(habit) = self.habit(kind) {
            return habit.into();
        }
        // An operator's spelling is what the canonical writer puts beside its operands.
        let operand = || Regex::new(RegexKind::Empty, Span::new(0, 0));
        let operator = |kind| self.written(kind).replace(&self.written(RegexKind::Empty), "");
        match kind {
            TokenKind::Leaf(leaf) => self.written(self.leaves.kinds[leaf as usize].clone()),
            TokenKind::Open => "(".into(),
            TokenKind::Close => ")".into(),
            TokenKind::Or => "|".into(),
            TokenKind::And => operator(RegexKind::Intersection(vec![operand(), operand()])),
            TokenKind::Minus => operator(RegexKind::Difference(Box::new([operand(), operand()]))),
            TokenKind::Not => operator(RegexKind::Complement(Box::new(operand()))),

            TokenKind::Sign(sign) => operator(RegexKind::Repeat(Box::new(operand()), sign)),
        }
    }

    fn written(&self, kind: RegexKind) -> String {
        notation::write(&Language::Regex(Regex::new(kind, Span::new(0, 0))), self.job.alphabet)
    }
}

fn are_factors(first: TokenKind, second: TokenKind) -> bool {
    first.ends_operand() && second.starts_operand()
}
