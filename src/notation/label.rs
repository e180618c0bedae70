//! What is written on an arrow, in any format.
//!
//! A label is a list of items. An item is the empty word, a set of symbols, or symbols in sequence.

use std::ops::RangeInclusive;

use rustc_hash::FxHashSet;

use super::{Context, pushdown};
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::language::Label;
use crate::limits::Limit;
use crate::text::{Sense, lexicon};

const EMPTY_SIGNS: &str = "εϵɛ𝜀𝜖λΛ𝜆";
/// Stand for the empty word only where the alphabet is known to lack them.
const EMPTY_STAND_INS: &str = "eE&^!$Ɛєℇ∈€";
const EMPTY_QUOTES: &[&str] = &["\"\"", "''", "“”"];
const SEPARATORS: &str = ",|+∪，、";
const RANGE_SIGNS: &[&str] = &[",...,", ",…,", "...", "..", "…", "-", "–"];
const OPERATORS: &str = "*+?|()[]{}^~¬…\\";

/// The alternatives on an arrow, without repeats. A blank label is the empty word, and `∅` is no move.
pub fn read(label: &str, span: Option<Span>, context: &Context) -> Result<Vec<Label>, Diagnostic> {
    let shortened = context
        .alphabet
        .filter(|alphabet| alphabet.has_long_symbols())
        .map(|alphabet| alphabet.shorten(label));
    let label = shortened.as_deref().unwrap_or(label);
    let with_stack = pushdown::labels(label, context);
    let labels = with_stack.unwrap_or_else(|| Reader { whole: label.trim(), context }.label(label));
    let mut labels = labels.map_err(|error| error.at(span))?;
    let mut seen = FxHashSet::default();
    labels.retain(|label| seen.insert(label.clone()));
    Ok(labels)
}

/// Whether `word` is a sign or a name for the empty word, and no word over the alphabet.
pub fn is_empty_word(word: &str, context: &Context) -> bool {
    if context.spells(word) {
        return false;
    }
    match single(word) {
        Some(sign) => {
            EMPTY_SIGNS.contains(sign) || context.alphabet.is_some() && EMPTY_STAND_INS.contains(sign)
        }
        None => {
            let name = word.trim_start_matches('\\');
            lexicon::sign(name) == Some('ε')
                || lexicon::means(name, Sense::Empty)
                || EMPTY_QUOTES.contains(&word)
        }
    }
}

/// Refuses a lone non-ASCII character beside an ASCII alphabet: it is likelier a look-alike of `ε`,
/// or a `λ` saved in another code page, than a wrong symbol.
pub fn refuse_garbled(word: &str, context: &Context) -> Result<(), Diagnostic> {
    let is_stranger = single(word).is_some_and(|character| !character.is_ascii());
    match context.alphabet.filter(|alphabet| is_stranger && alphabet.characters().iter().all(char::is_ascii))
    {
        Some(alphabet) => {
            let message =
                format!("`{word}` is not in the alphabet {alphabet}, and may be meant as the empty word");
            Err(Diagnostic::error(Code::Ambiguous, message).hint("write the empty word as `ε` or `eps`"))
        }
        None => Ok(()),
    }
}

fn single(text: &str) -> Option<char> {
    text.parse().ok()
}

/// Ascending digits, or ascending letters of one case.
fn natural_range(first: char, last: char) -> Option<RangeInclusive<char>> {
    let kinds = [char::is_ascii_digit, char::is_ascii_lowercase, char::is_ascii_uppercase];
    (first < last && kinds.iter().any(|kind| kind(&first) && kind(&last))).then_some(first..=last)
}

/// `0-9`, `a..f` or `0, …, 9`, and the sign between its ends.
fn home_made_range(text: &str) -> Option<(RangeInclusive<char>, &'static str)> {
    let mut characters = text.chars();
    let range = natural_range(characters.next()?, characters.next_back()?)?;
    let between = characters.filter(|character| *character != ' ');
    RANGE_SIGNS.iter().find(|sign| sign.chars().eq(between.clone())).map(|sign| (range, *sign))
}

struct Reader<'a> {
    whole: &'a str,
    context: &'a Context<'a>,
}

impl Reader<'_> {
    fn label(&self, label: &str) -> Result<Vec<Label>, Diagnostic> {
        let text = if self.context.spells(label) { label } else { self.whole };
        if text.is_empty() {
            return Ok(vec![Label::Epsilon]);
        }
        if single(text).is_some() || self.context.spells(text) || home_made_range(text).is_some() {
            return self.item(text);
        }
        if let Some(excluded) = self.excluded_from_sigma(text) {
            let symbols = self.list(excluded)?.into_iter().map(|label| match label {
                Label::Symbol(symbol) => Ok(symbol),
                _ => Err(self.unclear("takes something other than symbols from `Σ`")),
            });
            return Ok(vec![Label::AllBut(symbols.collect::<Result<_, _>>()?)]);
        }
        self.list(text)
    }

    fn is_sign(&self, character: char, signs: &str) -> bool {
        signs.contains(character) && !self.context.is_symbol(character)
    }

    /// What stands between `open` and `close`, if they enclose all of `text`.
    fn inside<'t>(&self, text: &'t str, open: char, close: char) -> Option<&'t str> {
        let inner = text.strip_prefix(open)?.strip_suffix(close)?;
        (!self.context.is_symbol(open) && !inner.contains([open, close])).then_some(inner)
    }

    /// The `{a, b}` of `Σ - {a, b}`.
    fn excluded_from_sigma<'t>(&self, text: &'t str) -> Option<&'t str> {
        let rest = text.strip_prefix(|sign| self.is_sign(sign, "Σ∑"))?;
        Some(rest.trim_start().strip_prefix(['-', '−', '\\', '∖'])?.trim_start())
    }

    fn list(&self, text: &str) -> Result<Vec<Label>, Diagnostic> {
        let bracketed = self.inside(text, '[', ']').filter(|inner| inner.trim().contains(' '));
        let inner = self.inside(text, '{', '}').or(self.inside(text, '(', ')'));
        let text = inner.or(bracketed.filter(|inner| !inner.starts_with('^'))).unwrap_or(text).trim();
        let items = self.split(text);
        self.refuse_other_machines(&items)?;
        text.lines().try_for_each(|line| self.refuse_stack_move(line))?;
        let mut labels = Vec::new();
        for item in items {
            labels.extend(self.item(item)?);
            self.context.limits.check(Limit::Expansion, labels.len())?;
        }
        Ok(labels)
    }

    /// Cuts at each separator that follows an item, so `+,-` and `a,,` are two symbols each.
    fn split<'t>(&self, text: &'t str) -> Vec<&'t str> {
        let (mut items, mut start, mut at, mut in_class) = (Vec::new(), 0, 0, false);
        let mut begun = false;
        while let Some(character) = text[at..].chars().next() {
            let rest = &text[at + character.len_utf8()..];
            let or_word = || {
                let (word, after) = rest.split_once(' ')?;
                ((word == "U" || lexicon::means(word, Sense::Or)) && !self.context.spells(word))
                    .then_some(after)
            };
            let after_separator = match character {
                _ if in_class || !begun => None,
                ' ' => or_word(),
                ',' if rest.starts_with(' ') => Some(rest),
                '\n' => Some(rest),
                _ => self.is_sign(character, SEPARATORS).then_some(rest),
            };
            if let Some(rest) = after_separator {
                items.push(text[start..at].trim());
                start = text.len() - rest.len();
                (at, begun) = (start, false);
                continue;
            }
            at += character.len_utf8();
            begun |= !character.is_whitespace();
            if self.is_sign(character, "\\") {
                at += rest.chars().next().map_or(0, char::len_utf8);
            } else if self.is_sign(character, "[]") {
                in_class = character == '[' && !rest.starts_with(',');
            } else if self.is_sign(character, "'\"") && rest.chars().nth(1) == Some(character) {
                at += rest.chars().take(2).map(char::len_utf8).sum::<usize>();
            }
        }
        items.push(text[start..].trim());
        items
    }

    fn refuse_other_machines(&self, items: &[&str]) -> Result<(), Diagnostic> {
        let rewrites = |item: &&str| {
            let mut between = item.chars();
            between.next();
            between.next_back();
            between.any(|sign| self.is_sign(sign, "/;:→⇒")) && !item.starts_with(['[', '\'', '"'])
                || item.contains("->") && !self.context.spells("->")
        };
        let Some(place) = items.iter().position(rewrites) else { return Ok(()) };
        let last = items.last().and_then(|item| item.rsplit(['/', ';', ' ']).next());
        let kind = if items.len() > 1 && matches!(last, Some("L" | "R" | "S" | "N")) && place == 0 {
            "a Turing machine"
        } else if place > 0 || items[0].matches(['/', ';']).count() > 1 {
            "a pushdown automaton"
        } else {
            "a Mealy machine (a transducer)"
        };
        Err(self.other_machine(kind))
    }

    /// `a,X|Y` reads `a` and puts `Y` for `X`, unless these are three symbols.
    fn refuse_stack_move(&self, line: &str) -> Result<(), Diagnostic> {
        let parts = line.split_once(',').and_then(|(read, stack)| Some((read, stack.split_once('|')?)));
        let Some((read, (popped, pushed))) = parts else { return Ok(()) };
        let parts = [read, popped, pushed].map(str::trim);
        let is_symbol = |part: &&str| single(part).is_some() && self.context.spells(part);
        let are_symbols = parts.iter().all(is_symbol) && parts.iter().collect::<FxHashSet<_>>().len() == 3;
        if are_symbols
            || self.context.spells(",")
            || self.context.spells("|")
            || parts.iter().any(|part| part.is_empty() || part.contains([',', '|']))
        {
            return Ok(());
        }
        Err(self.other_machine("a pushdown automaton"))
    }

    fn other_machine(&self, kind: &str) -> Diagnostic {
        let message = format!("the label `{}` looks like a move of {kind}", self.whole);
        Diagnostic::error(Code::NotFiniteAutomaton, message)
            .hint("an arrow of a finite automaton only reads; write alternatives with commas: `a, b`")
    }

    fn item(&self, item: &str) -> Result<Vec<Label>, Diagnostic> {
        if is_empty_word(item, self.context) {
            return Ok(vec![Label::Epsilon]);
        }
        match single(item) {
            Some(sign) if self.is_sign(sign, "Σ∑") => return Ok(vec![Label::AllBut(Vec::new())]),
            Some(sign) if self.is_sign(sign, "∅") => return Ok(Vec::new()),
            Some(sign) if self.is_sign(sign, "…") => return Err(self.unclear("leaves symbols out")),
            Some(symbol) => return refuse_garbled(item, self.context).map(|()| vec![Label::Symbol(symbol)]),
            None if item.is_empty() => return Err(self.unclear("has an alternative with nothing in it")),
            None => {}
        }
        if let Some((range, sign)) = home_made_range(item) {
            if self.context.spells(sign) {
                return Err(self.unclear(&format!("could be a range, or the symbols `{item}` in sequence")));
            }
            return Ok(self.members(range).map(Label::Symbol).collect());
        }
        if self.context.spells(item) {
            return Ok(vec![Label::reading(item)]);
        }
        if let Some(class) = self.inside(item, '[', ']') {
            return self.class(class);
        }
        let quoted = self.inside(item, '\'', '\'').or(self.inside(item, '"', '"'));
        Ok(vec![Label::reading(&quoted.map_or_else(|| self.sequence(item), |word| Ok(word.to_owned()))?)])
    }

    /// A range names no symbol outside the alphabet, except at its ends.
    fn members(&self, range: RangeInclusive<char>) -> impl Iterator<Item = char> {
        let ends = [*range.start(), *range.end()];
        range.filter(move |&c| {
            self.context.alphabet.is_none() || self.context.is_symbol(c) || ends.contains(&c)
        })
    }

    fn class(&self, class: &str) -> Result<Vec<Label>, Diagnostic> {
        let negated = class.strip_prefix('^').filter(|rest| !rest.is_empty());
        let characters: Vec<char> = negated.unwrap_or(class).chars().collect();
        let (mut rest, mut members) = (&characters[..], Vec::new());
        loop {
            rest = match *rest {
                [] => break,
                ['\\', sign, ref rest @ ..] if !sign.is_alphanumeric() => {
                    members.push(sign);
                    rest
                }
                [first, '-', last, ref rest @ ..] => {
                    let range = natural_range(first, last);
                    members.extend(self.members(range.ok_or_else(|| self.unclear("has an unclear range"))?));
                    rest
                }
                ['\\', ..] | ['.', '.', ..] | ['…', ..] => return Err(self.unclear("has an unclear range")),
                [sign, ref rest @ ..] if self.is_sign(sign, ", |") && characters.len() > 1 => rest,
                [sign, ..] if self.is_sign(sign, EMPTY_SIGNS) => {
                    return Err(self.unclear("has the empty word in a class of symbols"));
                }
                [member, ref rest @ ..] => {
                    members.push(member);
                    rest
                }
            };
            self.context.limits.check(Limit::Expansion, members.len())?;
        }
        Ok(match negated {
            Some(_) => vec![Label::AllBut(members)],
            None => members.into_iter().map(Label::Symbol).collect(),
        })
    }

    fn sequence(&self, item: &str) -> Result<String, Diagnostic> {
        let mut word = String::new();
        let mut characters = item.chars().peekable();
        while let Some(character) = characters.next() {
            if character == '\\'
                && let Some(sign) = characters.next_if(|sign| !sign.is_ascii_alphanumeric())
            {
                word.push(sign);
            } else if self.context.is_symbol(character) {
                word.push(character);
            } else if OPERATORS.contains(character) || "Σ∑".contains(character) {
                return Err(self.unclear("looks like a regular expression, but an arrow reads symbols"));
            } else if character.is_whitespace() {
                return Err(self.unclear("could be words of prose, alternatives, or symbols in sequence"));
            } else if let Some(alphabet) = self.context.alphabet {
                return Err(
                    self.unclear(&format!("has `{character}`, which is not in the alphabet {alphabet}"))
                );
            } else if EMPTY_SIGNS.contains(character) || character == ',' {
                return Err(self.unclear(&format!("has `{character}` among symbols in sequence")));
            } else if character == '.' && characters.peek() == Some(&'.') {
                return Err(self.unclear("leaves symbols out"));
            } else {
                word.push(character);
            }
        }
        Ok(word)
    }

    fn unclear(&self, fault: &str) -> Diagnostic {
        Diagnostic::error(Code::UnclearLabel, format!("the label `{}` {fault}", self.whole)).hint(
            "list the symbols with commas (`a, b`), give a range as `[0-9]`, or draw one arrow for each",
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::automata::Alphabet;

    /// An empty `alphabet` is an unknown one.
    fn outcome(label: &str, alphabet: &str) -> String {
        let known = Alphabet::new(alphabet.chars());
        let alphabet = (!alphabet.is_empty()).then_some(&known);
        match read(label, None, &Context::new(alphabet, Default::default(), &Default::default())) {
            Ok(labels) => labels.iter().map(Label::to_string).collect::<Vec<_>>().join(" "),
            Err(error) => format!("refused: {error}"),
        }
    }

    #[test]
    fn certain_labels_are_read() {
        for (label, alphabet, expected) in [
            ("x", "", "x"),
            ("", "", "ε"),
            (" x , y,x", "", "x y"),
            (",", "", ","),
            ("+,-", "", "+ -"),
            ("x|y", "xy", "x y"),
            ("x,y|z", "xyz", "x y z"),
            ("x+y", "xy", "x y"),
            ("x+y", "xy+", "x+y"),
            ("x, y", "xy,", "x y"),
            ("x or y ou λ", "xy", "x y ε"),
            ("{x, y}", "xy", "x y"),
            ("[x ou y]", "xy", "x y"),
            ("Epsilon", "", "ε"),
            ("eps", "spe", "eps"),
            ("e", "xy", "ε"),
            ("e", "", "e"),
            ("λ", "λμ", "λ"),
            ("Σ", "xy", "Σ"),
            ("∅", "xy", ""),
            ("Σ - {x, y}", "xyz", "[^xy]"),
            ("[^x]", "xy", "[^x]"),
            ("[2-4x], y", "", "2 3 4 x y"),
            ("2..4", "234", "2 3 4"),
            ("2, …, 4", "234", "2 3 4"),
            ("a-c,2-3", "", "a b c 2 3"),
            ("xxy, y", "xy", "xxy y"),
            ("z", "xy", "z"),
            ("\\,, ','", "", ","),
            (" ", "x ", " "),
        ] {
            assert_eq!(outcome(label, alphabet), expected, "{label}");
        }
    }

    #[test]
    fn other_labels_are_refused_with_the_cause() {
        for (label, alphabet, cause) in [
            ("x, Z → XZ", "xy", "pushdown"),
            ("x,Z;XZ", "", "pushdown"),
            ("x,Z|Z", "xy", "pushdown"),
            ("x, y | ε", "xy", "pushdown"),
            ("x/1", "xy", "Mealy"),
            ("ë", "xy", "empty word"),
            ("x->y,R", "xy", "Turing"),
            ("x*", "xy", "regular expression"),
            ("x+", "xy", "nothing in it"),
            ("any digit", "", "prose"),
            ("digit", "01", "not in the alphabet"),
            ("0..9", "0123456789.", "could be a range"),
            ("0,1,...", "", "leaves symbols out"),
            ("[9-0]", "", "unclear range"),
        ] {
            let outcome = outcome(label, alphabet);
            assert!(outcome.starts_with("refused") && outcome.contains(cause), "{label}: {outcome}");
        }
    }
}
