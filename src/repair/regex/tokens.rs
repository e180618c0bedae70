//! An expression as a row of tokens, so that an edit is a splice and a bracket can move.

use crate::automata::Alphabet;
use crate::diagnostic::Span;
use crate::language::{Regex, RegexKind, Repetition};

/// A place in [`Leaves`].
pub type Leaf = u16;
pub const EPSILON: Leaf = 0;
pub const ANY: Leaf = 1;

pub const SIGNS: [Repetition; 3] = [Repetition::Star, Repetition::OneOrMore, Repetition::Optional];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum TokenKind {
    Leaf(Leaf),
    Open,
    Close,
    Or,
    And,
    Minus,
    Not,
    Sign(Repetition),
}

impl TokenKind {
    pub fn starts_operand(self) -> bool {
        matches!(self, Self::Leaf(_) | Self::Open | Self::Not)
    }

    pub fn ends_operand(self) -> bool {
        matches!(self, Self::Leaf(_) | Self::Close | Self::Sign(_))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub kind: TokenKind,
    /// Where it was written, or for a new token, the part that it was added to.
    pub span: Span,
}

/// The smallest span that covers `tokens`.
pub fn span_of(tokens: &[Token]) -> Span {
    tokens.iter().map(|token| token.span).reduce(Span::join).unwrap_or(Span::new(0, 0))
}

/// How tightly an expression holds together.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Binding {
    Union,
    Boolean,
    Concat,
    Complement,
    Repeat,
    Atom,
}

/// A leaf, bare or under one of [`SIGNS`].
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Atom {
    pub leaf: Leaf,
    is_nullable: bool,
    repeats: bool,
}

impl Atom {
    pub fn bare(leaf: Leaf) -> Self {
        Self { leaf, is_nullable: leaf == EPSILON, repeats: false }
    }

    /// The atom that matches as this one does under `sign`, if that is one of [`SIGNS`].
    pub fn under(self, sign: Repetition) -> Option<Self> {
        match sign {
            Repetition::Star => Some(Self { is_nullable: true, repeats: true, ..self }),
            Repetition::OneOrMore => Some(Self { repeats: true, ..self }),
            Repetition::Optional => Some(Self { is_nullable: true, ..self }),
            Repetition::Power { .. } => None,
        }
    }

    /// `ε`, then the atoms of `Σ` and of the first `symbols` symbols, the plainest first.
    pub fn all(symbols: usize) -> Vec<Self> {
        let leaves = || (ANY + 1..=ANY + symbols as Leaf).chain([ANY]);
        let bare = || leaves().map(Self::bare);
        let signed = SIGNS.into_iter().flat_map(|sign| bare().filter_map(move |atom| atom.under(sign)));
        [Self::bare(EPSILON)].into_iter().chain(bare()).chain(signed).collect()
    }

    pub fn sign(self) -> Option<Repetition> {
        match (self.is_nullable && self.leaf != EPSILON, self.repeats) {
            (false, false) => None,
            (true, true) => Some(Repetition::Star),
            (false, true) => Some(Repetition::OneOrMore),
            (true, false) => Some(Repetition::Optional),
        }
    }

    #[inline]
    pub fn is_nullable(self) -> bool {
        self.is_nullable
    }

    #[inline]
    pub fn repeats(self) -> bool {
        self.repeats
    }

    pub fn tokens(self, span: Span) -> impl Iterator<Item = Token> {
        [TokenKind::Leaf(self.leaf)]
            .into_iter()
            .chain(self.sign().map(TokenKind::Sign))
            .map(move |kind| Token { kind, span })
    }
}

/// `ε`, `Σ`, the symbols that an edit may bring in, then the answer's other leaves.
pub struct Leaves {
    pub kinds: Vec<RegexKind>,
    /// How many symbols an edit may bring in.
    pub symbols: usize,
    /// Whether those are the whole alphabet.
    pub is_complete: bool,
}

impl Leaves {
    const MOST_SYMBOLS: usize = 128;

    /// `likeliest` come first among the symbols.
    pub fn new(alphabet: &Alphabet, likeliest: impl Iterator<Item = char>) -> Self {
        let proper = likeliest.filter(|symbol| !alphabet.foreign().contains(symbol));
        let ordered = Alphabet::new(proper.chain(alphabet.proper().iter().copied()));
        let symbols = ordered.len().min(Self::MOST_SYMBOLS);
        let mut kinds = vec![RegexKind::Epsilon, RegexKind::Any];
        kinds.extend(ordered.characters()[..symbols].iter().map(|&symbol| RegexKind::Symbol(symbol)));
        Self { kinds, symbols, is_complete: symbols == ordered.len() }
    }

    pub fn find(&self, kind: &RegexKind) -> Option<Leaf> {
        self.kinds.iter().position(|known| known == kind).map(|place| place as Leaf)
    }

    /// The tokens of `regex`, with the brackets that it needs or was written with.
    pub fn tokens(&mut self, regex: &Regex) -> Vec<Token> {
        let mut tokens = Vec::new();
        self.push(regex, Binding::Union, &mut tokens);
        tokens
    }

    fn push(&mut self, regex: &Regex, needed: Binding, tokens: &mut Vec<Token>) {
        let (binding, inside, between) = match regex.kind {
            RegexKind::Union(_) => (Binding::Union, Binding::Union, Some(TokenKind::Or)),
            RegexKind::Intersection(_) => (Binding::Boolean, Binding::Concat, Some(TokenKind::And)),
            RegexKind::Difference(_) => (Binding::Boolean, Binding::Concat, Some(TokenKind::Minus)),
            RegexKind::Concat(_) => (Binding::Concat, Binding::Concat, None),
            RegexKind::Complement(_) => (Binding::Complement, Binding::Atom, None),
            RegexKind::Repeat(..) => (Binding::Repeat, Binding::Atom, None),
            _ => (Binding::Atom, Binding::Atom, None),
        };
        let (span, parts) = (regex.span, regex.children());
        let has_margins = parts.first().is_some_and(|first| span.start < first.span.start)
            && parts.last().is_some_and(|last| last.span.end < span.end);
        let is_bracketed = binding < needed || has_margins && binding != Binding::Complement;
        let token = |kind, start: u32, end: u32| Token { kind, span: Span { start: start.min(end), end } };
        let first = parts.first().map_or(span, |first| first.span);
        let last = parts.last().map_or(span, |last| last.span);
        tokens.extend(is_bracketed.then(|| token(TokenKind::Open, span.start, first.start)));
        tokens.extend((binding == Binding::Complement).then_some(Token { kind: TokenKind::Not, span }));
        for (place, part) in parts.iter().enumerate() {
            if let Some(kind) = between.filter(|_| place > 0) {
                tokens.push(token(kind, parts[place - 1].span.end, part.span.start));
            }
            self.push(part, inside, tokens);
        }
        if let RegexKind::Repeat(_, sign) = regex.kind {
            tokens.push(token(TokenKind::Sign(sign), last.end, span.end));
        } else if parts.is_empty() {
            let leaf = self.find(&regex.kind).unwrap_or_else(|| {
                self.kinds.push(regex.kind.clone());
                (self.kinds.len() - 1) as Leaf
            });
            tokens.push(Token { kind: TokenKind::Leaf(leaf), span });
        }
        tokens.extend(is_bracketed.then(|| token(TokenKind::Close, last.end, span.end)));
    }
}
