//! The grammar of moves: a table of shapes, and one matcher for them all.

use super::draft::{Arrow, Draft, not_finite};
use super::names::{self, Name, Set};
use crate::diagnostic::Diagnostic;
use crate::language::Label;
use crate::notation::{Context, label};
use crate::text::lexer::{self, Kind, Token, Tokens};
use crate::text::{Sense, lexicon};

/// What a shape shows about the text that holds it.
#[derive(Clone, Copy, PartialEq)]
enum Evidence {
    Machine,
    /// A grammar's rule can look like this.
    Weak,
    /// So can any three words.
    Triple,
}

/// Tried in order. `P` is the state left, `S` a subset without braces, `L` labels, `l` one label, `T` the states reached, `t` one
/// state or set; `f` is a function's name and `w` words such as "from" or "go to", both optional;
/// `o` is "on", `>` an arrow or "to", `=` any of `= → :`, `-` dashes, `~` optional dashes, `_` a gap,
/// `c` one token as a label, `&` a state that the next move leaves, `B` labels in brackets and `$` the end. Any other sign is itself.
const SHAPES: &[(&str, Evidence)] = &[
    ("f(P,l)=T", Evidence::Machine),
    ("f[P,l]=T", Evidence::Machine),
    ("((P,l),t)", Evidence::Machine),
    ("(P,l,t)", Evidence::Weak),
    ("[P,l,t]", Evidence::Weak),
    ("P-L~→T", Evidence::Machine),
    ("P-L~→&", Evidence::Machine),
    ("P-L~>T", Evidence::Machine),
    ("S-L~→T", Evidence::Machine),
    ("P→L→T", Evidence::Weak),
    ("wP>ToL", Evidence::Machine),
    ("wPoL>T", Evidence::Machine),
    ("P→T:L", Evidence::Weak),
    ("P→TB", Evidence::Weak),
    ("P,L=T", Evidence::Weak),
    ("P:L>T", Evidence::Weak),
    ("PL→T", Evidence::Weak),
    ("P-c-t$", Evidence::Triple),
    ("P+c=T", Evidence::Weak),
    ("P(c)=T", Evidence::Weak),
    ("P,l,t$", Evidence::Triple),
    ("P;l;t$", Evidence::Triple),
    ("P_L_T", Evidence::Triple),
];

/// Keeps the search for a subset without braces linear.
const MOST_MEMBERS: usize = 32;

/// What may follow `q0: a → q1,`.
const CONTINUATION: &str = "L→T";

struct Matcher<'a> {
    rest: Tokens<'a>,
    from: Option<Name>,
    labels: Vec<Tokens<'a>>,
    to: Option<Set>,
}

fn joins_labels(token: &Token) -> bool {
    token.is(",|") || token.means(Sense::And) || token.means(Sense::ShortOr)
}

/// The labels that open `tokens`, and the rest.
pub fn opening_labels<'a>(tokens: Tokens<'a>, context: &Context) -> Option<(Vec<Label>, Tokens<'a>)> {
    let mut matcher = Matcher::new(tokens);
    matcher.labels(true, false, context)?;
    Some((read_labels(&matcher.labels, context).ok()?, matcher.rest))
}

/// The states that open `tokens`, and the rest.
pub fn opening_targets(tokens: Tokens<'_>) -> Option<(Set, Tokens<'_>)> {
    let mut matcher = Matcher::new(tokens);
    matcher.targets(true)?;
    Some((matcher.to?, matcher.rest))
}

/// The label that opens `tokens`, and the rest.
fn label_unit<'a>(tokens: Tokens<'a>, context: &Context) -> Option<(Tokens<'a>, Tokens<'a>)> {
    let first = tokens.first()?;
    let is_quoted = |token: &Token| matches!(token.kind, Kind::Quoted(_));
    let length = match (first.kind, tokens) {
        (Kind::Quoted(_), _) => {
            1 + tokens[1..].iter().take_while(|t| is_quoted(t) && t.gap.is_empty()).count()
        }
        (Kind::Word, [sigma, minus, set, ..]) if sigma.text == "Σ" && minus.is("-∖") && set.is("{") => {
            2 + set.extent
        }
        (Kind::Word, [_, dash, last, ..])
            if dash.is("-") && dash.gap.is_empty() && last.gap.is_empty() && last.is_word() =>
        {
            3
        }
        (Kind::Sign(sign), _)
            if first.extent == 1 && "-→>,;:=|()[]{}\n".contains(sign) && !context.is_symbol(sign) =>
        {
            return None;
        }
        _ => first.extent,
    };
    tokens.split_at_checked(length)
}

/// Whether a list goes on after its separator, rather than the next move beginning.
fn is_last_or_listed(after: Tokens) -> bool {
    after.first().is_none_or(|next| next.is(",;.|\n") || next.means(Sense::And))
}

impl<'a> Matcher<'a> {
    fn new(rest: Tokens<'a>) -> Self {
        Self { rest, from: None, labels: Vec::new(), to: None }
    }

    fn skip(&mut self, most: usize, wanted: impl Fn(&Token) -> bool) -> bool {
        let count = self.rest.iter().take(most).take_while(|token| wanted(token)).count();
        self.rest = &self.rest[count..];
        count > 0
    }

    fn labels(&mut self, several: bool, ends_move: bool, context: &Context) -> Option<()> {
        let (first, rest) = label_unit(self.rest, context)?;
        (self.labels, self.rest) = (vec![first], rest);
        while let [separator, more @ ..] = self.rest
            && joins_labels(separator)
            && (several || !separator.is(","))
            && let Some((next, after)) = label_unit(more, context)
            && (!next[0].is_known() || label::is_empty_word(next[0].text, context) || next[0].is_spelt)
            && (!ends_move || is_last_or_listed(after))
        {
            self.labels.push(next);
            self.rest = after;
        }
        Some(())
    }

    fn targets(&mut self, several: bool) -> Option<()> {
        let all = self.rest;
        self.rest = match all {
            [dash, rest @ ..] if dash.is("-") => rest,
            [arrow, ..] if arrow.is("→>") => return None,
            // A set of states may be too long for a name.
            _ => names::name(all).map(|(_, rest)| rest).or(lexer::unit(all).map(|(_, rest)| rest))?,
        };
        while let [separator, more @ ..] = self.rest
            && several
            && (separator.is(",|") || separator.means(Sense::And))
            && more.first().is_some_and(|next| next.is_word() && !next.means(Sense::Stay))
            && let Some((_, after)) = names::name(more)
            && is_last_or_listed(after)
        {
            self.rest = after;
        }
        self.to = Some(names::set(&all[..all.len() - self.rest.len()], false)?);
        Some(())
    }

    fn matches(mut self, shape: &str, context: &Context) -> Option<Self> {
        for element in shape.chars() {
            let found = match element {
                'P' => {
                    let (from, rest) = names::name(self.rest)?;
                    (self.from, self.rest) = (Some(from), rest);
                    true
                }
                'S' => {
                    let (listed, rest) = self.rest.split_at(
                        self.rest
                            .iter()
                            .take_while(|token| token.is_word() || token.is(","))
                            .take(2 * MOST_MEMBERS)
                            .count(),
                    );
                    (self.from, self.rest) =
                        (Some(names::set(listed, false).filter(|set| set.members.len() > 1)?.whole), rest);
                    true
                }
                'L' | 'l' => self.labels(element == 'L', shape.ends_with('L'), context).is_some(),
                'c' => {
                    let (label, rest) = self.rest.split_at_checked(1)?;
                    (self.labels, self.rest) = (vec![label], rest);
                    label[0].is_word()
                }
                '&' => {
                    let chain = self.rest;
                    self.targets(false)?;
                    return self.rest.first()?.is("-").then_some(Self { rest: chain, ..self });
                }
                'B' => self.rest.first()?.is("([") && self.labels(false, true, context).is_some(),
                'T' | 't' => self.targets(element == 'T').is_some(),
                'f' | 'w' | '~' => {
                    match element {
                        'f' => self.skip(1, |token| token.is_word()),
                        'w' => self.skip(2, |token| token.means(Sense::Current) || token.means(Sense::State)),
                        _ => self.skip(usize::MAX, |token| token.is("-")),
                    };
                    true
                }
                'o' => {
                    self.skip(1, |token| token.is(","));
                    self.skip(2, |token| token.means(Sense::On) || token.means(Sense::Input))
                }
                '>' => {
                    self.skip(1, |token| token.is(",:"));
                    self.skip(1, |token| token.is("→>")) || self.skip(2, |token| token.means(Sense::Next))
                }
                '=' => self.skip(1, |token| token.is("=→:")),
                '-' => self.skip(usize::MAX, |token| token.is("-")),
                '_' => !self.rest.first()?.gap.is_empty(),
                '$' => self.rest.is_empty(),
                sign => self.skip(1, |token| token.kind == Kind::Sign(sign)),
            };
            found.then_some(())?;
        }
        // `f(p,a)=q f(p,b)=r` and `(p,a,q) (p,b,r)` need no separator.
        (shape.starts_with(['f', '(']) || is_last_or_listed(self.rest)).then_some(self)
    }
}

/// The labels that all of `tokens` spell, if they are a list of labels.
pub fn labels(tokens: Tokens, context: &Context) -> Option<Result<Vec<Label>, Diagnostic>> {
    Some(read_labels(&label_list(tokens, context)?, context))
}

fn label_list<'a>(tokens: Tokens<'a>, context: &Context) -> Option<Vec<Tokens<'a>>> {
    let mut matcher = Matcher::new(tokens);
    matcher.labels(true, false, context)?;
    matcher.rest.is_empty().then_some(matcher.labels)
}

fn read_labels(units: &[Tokens], context: &Context) -> Result<Vec<Label>, Diagnostic> {
    let mut labels = Vec::new();
    for &unit in units {
        // Square brackets round a run of symbols are a class, which is for the reader of labels.
        let listed = lexer::inside(unit, "({[").and_then(|inner| label_list(inner, context));
        let is_class = |items: &Vec<Tokens>| {
            unit[0].is("[")
                && matches!(items[..], [only] if !matches!(read_label(only, context).as_deref(), Ok([Label::Epsilon | Label::Symbol(_)])))
        };
        for item in listed.filter(|items| !is_class(items)).unwrap_or_else(|| vec![unit]) {
            labels.extend(read_label(item, context)?);
        }
    }
    Ok(labels)
}

fn read_label(unit: Tokens, context: &Context) -> Result<Vec<Label>, Diagnostic> {
    if unit.iter().all(|token| matches!(token.kind, Kind::Quoted(_))) {
        return Ok(vec![Label::reading(&unit.iter().filter_map(Token::character).collect::<String>())]);
    }
    if unit.iter().any(|token| token.is("/")) && !context.is_symbol('/') {
        return Err(not_finite("a move with output, as in a Mealy machine", lexer::span(unit)));
    }
    label::read(&lexer::spelling(unit), Some(lexer::span(unit)), context)
}

/// Reads `tokens` as one or more moves. Gives `false`, and changes nothing, if they are not.
pub fn read(mut tokens: Tokens, draft: &mut Draft, context: &Context) -> Result<bool, Diagnostic> {
    let mut found: Vec<(Matcher, Tokens, Evidence)> = Vec::new();
    let mut heading: Option<Name> = None;
    while !tokens.is_empty() {
        let attempt = |shape| Matcher::new(tokens).matches(shape, context);
        let shaped = SHAPES.iter().find_map(|&(shape, evidence)| Some((attempt(shape)?, shape, evidence)));
        // After `p: a → q,` a symbol goes on with `p`, though `b → p, b → q` has the shape of a move too.
        let opens_with_symbol = context.alphabet.is_none() || tokens[0].is_spelt;
        let continued = heading
            .as_ref()
            .filter(|_| shaped.is_none() || opens_with_symbol)
            .and_then(|_| attempt(CONTINUATION));
        let (matcher, evidence) = if let Some(matcher) = continued {
            (Matcher { from: heading.clone(), ..matcher }, Evidence::Weak)
        } else if let Some((matcher, shape, evidence)) = shaped {
            heading = matcher.from.clone().filter(|_| shape.starts_with("P:"));
            (matcher, evidence)
        } else {
            return Ok(false);
        };
        let (written, rest) = tokens.split_at(tokens.len() - matcher.rest.len());
        tokens =
            &rest[rest.iter().take_while(|token| token.is(",;.|\n") || token.means(Sense::And)).count()..];
        found.push((matcher, written, evidence));
    }
    let mut arrows = Vec::new();
    for (matcher, written, evidence) in &found {
        draft.unmistakable |= *evidence == Evidence::Machine;
        let labels = match read_labels(&matcher.labels, context) {
            Err(_) if *evidence == Evidence::Triple && written.iter().all(Token::is_word) => {
                return Ok(false);
            }
            labels => labels?,
        };
        // `a,X|Y` may be a move of a pushdown automaton, which the reader of labels tells.
        if let [[read], [_], [_]] = matcher.labels[..]
            && let Some(whole) =
                written.windows(5).find(|run| run[0].span == read.span && run[1].is(",") && run[3].is("|"))
        {
            read_label(whole, context)?;
        }
        // "stay" belongs to a sentence, and names no state.
        if matcher.to.iter().flat_map(|to| &to.members).any(|to| {
            lexicon::senses(&to.key, None).first_of(&[Sense::Loop, Sense::Stay]) == Some(Sense::Stay)
        }) {
            return Ok(false);
        }
        let (Some(from), Some(to)) = (matcher.from.clone(), matcher.to.clone()) else { return Ok(false) };
        if *evidence == Evidence::Triple && is_prose(&labels, &matcher.labels, context) {
            return Ok(false);
        }
        arrows.push(Arrow { from, labels, to, span: lexer::span(written) });
    }
    let is_spaced_regex = |written: Tokens| {
        names::Marks::signs(written).1.iter().any(|token| token.is("+*|∪.·/^") || token.text == "U")
    };
    draft.triples += found
        .iter()
        .filter(|(_, written, kind)| *kind == Evidence::Triple && !is_spaced_regex(written))
        .count();
    draft.arrows.extend(arrows);
    Ok(!found.is_empty())
}

/// "otherwise → ∅" says what leaving a move out does.
pub fn leaves_out_the_rest(tokens: Tokens) -> bool {
    let (others, rest): (Vec<&Token>, Vec<_>) =
        tokens.iter().filter(|token| !token.is(",:=→")).partition(|token| token.means(Sense::Others));
    !others.is_empty() && matches!(rest[..], [nothing] if nothing.is("∅"))
}

/// Three words are a move only if the middle one could be read by a machine.
fn is_prose(labels: &[Label], written: &[Tokens], context: &Context) -> bool {
    let is_foreign = |word: &String| match context.alphabet {
        Some(alphabet) => alphabet.word(word).is_err(),
        None => written.iter().any(|unit| unit[0].term().is_some()),
    };
    written.iter().any(|unit| unit[0].is_word())
        && labels.iter().any(|label| matches!(label, Label::Word(word) if is_foreign(word)))
}
