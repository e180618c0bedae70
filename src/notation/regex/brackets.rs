//! Square brackets hold a class or a group; braces hold a count or a set of words.

use std::collections::BTreeSet;

use super::exponent::bounds;
use super::lexer::{Lexer, escape};
use super::prose;
use super::token::{Kind, Source};
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::limits::Limit;
use crate::text::{Text, offset_in};

/// What the lexer has learnt of the expression as a whole.
#[derive(Default)]
pub struct Survey {
    /// The brackets that are open.
    pub open: Vec<char>,
    pub has_starred_dot: Option<bool>,
    braces: Option<Braces>,
    has_square_group: bool,
    /// The first class, such as `[ab]`, that could as well be a group.
    bare_class: Option<Span>,
    class_members: usize,
}

/// What the rest of the expression says of braces that could be either.
#[derive(Clone, Copy, PartialEq)]
enum Braces {
    Sets,
    Counts,
    Unknown,
}

/// The inside of a class.
#[derive(Default)]
struct Listing {
    length: usize,
    negated: bool,
    singles: Vec<char>,
    ranges: Vec<(char, char)>,
}

/// The expression with each class such as `[ab]` as a group, and each group such as `[baa]` as a class.
pub fn otherwise(source: &Source) -> Option<Text<'static>> {
    let Source { text, expression, context } = *source;
    let (mut other, mut rest) = (Text::rewritten(), expression);
    let insides = expression.split('[').skip(1).filter_map(|after| Some(after.split_once(']')?.0));
    for inside in
        insides.filter(|inside| inside.len() > 1 && context.spells(inside) && !context.is_symbol('['))
    {
        let members = BTreeSet::from_iter(inside.chars());
        let is_class = members.len() == inside.chars().count();
        let swapped =
            if is_class { format!("({inside})") } else { format!("[{}]", String::from_iter(members)) };
        let start = offset_in(rest, inside);
        other.push_slice(text, &rest[..start - 1]);
        other.push(&swapped, text.span_of(inside));
        rest = &rest[start + inside.len() + 1..];
    }
    (rest.len() < expression.len()).then_some(())?;
    other.push_slice(text, rest);
    Some(other)
}

impl Lexer<'_> {
    pub fn square_bracket(&mut self) -> Result<(), Diagnostic> {
        let Some(Listing { length, negated, singles, ranges }) = self.listing() else {
            self.survey.has_square_group = true;
            self.survey.open.push('[');
            self.take(1, Kind::Open('['));
            return Ok(());
        };
        let inside = &self.rest[1..length - 1];
        let is_foreign_digit = |digit: &char| {
            digit.is_ascii_digit() && self.source.context.alphabet.is_some() && !self.is_symbol(*digit)
        };
        if negated
            && ranges.is_empty()
            && length == self.rest.len()
            && self.follows_operand()
            && !singles.is_empty()
            && singles.iter().all(is_foreign_digit)
        {
            self.note(Code::SkippedText, length, "is skipped as the mark of a footnote");
            self.rest = &self.rest[length..];
            return Ok(());
        }
        if !negated && ranges.is_empty() && !inside.contains('\\') {
            prose::check_word(self.source, inside, "").or_else(|error| {
                if singles.iter().all(|&single| self.is_symbol(single)) { Ok(()) } else { Err(error) }
            })?;
            if singles.len() > 1 && self.survey.bare_class.is_none() {
                self.survey.bare_class = Some(self.span(length));
            }
        }
        let mut members = singles;
        members.retain(|&member| !member.is_control() || self.is_symbol(member));
        for (first, last) in ranges {
            self.add_range(length, first, last, &mut members)?;
        }
        self.take_class(length, members, negated);
        Ok(())
    }

    /// `None` where the brackets hold operators, or a word with a symbol twice, and so are a group.
    fn listing(&self) -> Option<Listing> {
        let negated = self.rest.starts_with("[^") && !self.is_symbol('^');
        let mut listing = Listing { negated, ..Listing::default() };
        let mut rest = &self.rest[1 + usize::from(negated)..];
        let mut has_commas = false;
        while !rest.starts_with(']') {
            if let Some(after) =
                rest.strip_prefix([' ', ',']).filter(|_| !rest.starts_with(|c| self.is_symbol(c)))
            {
                has_commas |= rest.starts_with(',');
                rest = after;
                continue;
            }
            let (first, after) = self.member(rest)?;
            rest = after;
            // TeX sets the dash as a minus, with space around it.
            match rest.strip_prefix('-').or(rest.strip_prefix(" - ")).and_then(|after| self.member(after)) {
                Some((last, after)) if first.is_alphanumeric() && last.is_alphanumeric() => {
                    listing.ranges.push((first, last));
                    rest = after;
                }
                _ => listing.singles.push(first),
            }
        }
        listing.length = self.rest.len() - rest.len() + 1;
        let repeats = listing.singles.iter().collect::<BTreeSet<_>>().len() < listing.singles.len();
        (negated || !listing.ranges.is_empty() || !(has_commas || repeats)).then_some(listing)
    }

    fn member<'t>(&self, text: &'t str) -> Option<(char, &'t str)> {
        if let Some((length, symbol)) = escape(text) {
            return Some((symbol, &text[length..]));
        }
        let controls = [("\\n", '\n'), ("\\r", '\r'), ("\\t", '\t')];
        if let Some(control) =
            controls.iter().find_map(|(name, control)| Some((*control, text.strip_prefix(name)?)))
        {
            return Some(control);
        }
        let character = text.chars().next()?;
        let rest = &text[character.len_utf8()..];
        let is_member = match character {
            '[' | ']' | '(' | ')' | '|' => false,
            // Between two symbols it is a union, even where the alphabet has it.
            '+' | '*' | '∪' => {
                self.is_symbol(character)
                    && (self.rest[1..].starts_with(['+', '-', '*']) || rest.starts_with(']'))
            }
            _ if self.is_symbol(character) => true,
            'U' => self.source.context.alphabet.is_none(),
            '#' | '@' | '_' => true,
            _ => character.is_ascii_digit() || prose::is_letter(character),
        };
        is_member.then_some((character, rest))
    }

    /// A range stands for those of its characters that the alphabet has.
    pub fn add_range(
        &mut self,
        length: usize,
        first: char,
        last: char,
        members: &mut Vec<char>,
    ) -> Result<(), Diagnostic> {
        if last < first {
            return Err(self
                .error(Code::BackwardRange, length, "has a range that runs backwards")
                .hint(format!("write `{last}-{first}`")));
        }
        let context = self.source.context;
        self.survey.class_members +=
            context.alphabet.map_or((first..=last).count(), |alphabet| alphabet.len());
        let within_limit = context.limits.check(Limit::Expansion, self.survey.class_members);
        within_limit.map_err(|exceeded| Diagnostic::from(exceeded).at(self.span(length)))?;
        let known = members.len();
        match context.alphabet {
            Some(alphabet) => {
                members.extend(alphabet.proper().iter().filter(|symbol| (first..=last).contains(symbol)))
            }
            None => members.extend(first..=last),
        }
        if members.len() == known {
            members.extend([first, last]);
        } else if members.len() - known < last as usize - first as usize + 1 {
            self.note(
                Code::RangeWithinAlphabet,
                length,
                "stands only for those of its characters that the alphabet has",
            );
        }
        Ok(())
    }

    pub fn take_class(&mut self, length: usize, mut members: Vec<char>, negated: bool) {
        members.sort_unstable();
        members.dedup();
        self.take(length, Kind::Class { index: self.lexed.classes.len() as u32, negated });
        self.lexed.classes.push(members.into());
        self.lexed.is_programmers = true;
    }

    pub fn check_square_brackets(&self) -> Result<(), Diagnostic> {
        match self.survey.bare_class {
            Some(span) if self.survey.has_square_group => Err(Diagnostic::error(
                Code::AmbiguousBrackets,
                "these square brackets may be a class, or a group like the others",
            )
            .at(span)
            .hint("group with round brackets, and write a choice as `(a|b)`")),
            _ => Ok(()),
        }
    }

    pub fn brace(&mut self) -> Result<(), Diagnostic> {
        if let Some((length, content)) = braced(self.rest)
            && let Some(bounds) = bounds(content)
            && (self.follows_operand() || self.previous() == Some(Kind::Plus) && !self.could_be_set(content))
            && self.is_count(length, content, bounds)?
        {
            return self.take_power(length, bounds);
        }
        self.survey.open.push('{');
        self.take(1, Kind::Open('{'));
        Ok(())
    }

    /// Whether the numbers of a count are also words over the alphabet.
    fn could_be_set(&self, content: &str) -> bool {
        let is_symbol =
            |digit| self.source.context.alphabet.map_or("01".contains(digit), |known| known.contains(digit));
        !content.contains("..")
            && content.split(',').map(str::trim).all(|word| !word.is_empty() && word.chars().all(is_symbol))
    }

    fn is_count(
        &mut self,
        length: usize,
        content: &str,
        (min, max): (&str, &str),
    ) -> Result<bool, Diagnostic> {
        if !self.could_be_set(content) {
            return Ok(true);
        }
        if self.only_suits_a_set(self.behind(), (min, max), &self.rest[length..]) {
            return Ok(false);
        }
        let braces = self.survey.braces.unwrap_or_else(|| self.braces());
        self.survey.braces = Some(braces);
        match braces {
            Braces::Unknown if content.contains(',') => Err(self
                .error(Code::AmbiguousBraces, length, "may be a count or a set of words")
                .hint(format!("write `^{{{min},{max}}}` for the count, or `({min}|{max})` for the set"))),
            Braces::Unknown => {
                self.note(Code::BracesAsCount, length, "is read as a count, not as a set");
                Ok(true)
            }
            _ => Ok(braces == Braces::Counts),
        }
    }

    fn only_suits_a_set(&self, behind: &str, (min, max): (&str, &str), ahead: &str) -> bool {
        [min, max].iter().any(|number| number.len() > 1 && number.starts_with('0'))
            || (min.len(), min) > (max.len(), max)
            || behind.is_empty()
            || behind.ends_with([' ', '*', '+', '|', '(', '}', '∪', '·'])
            || ahead.starts_with(['*', '^'])
    }

    fn braces(&self) -> Braces {
        let expression = self.source.expression;
        let mut verdict = Braces::Unknown;
        for (at, _) in
            expression.match_indices('{').filter(|&(at, _)| !expression[..at].ends_with(['^', '\\', 'u']))
        {
            let Some((length, content)) = braced(&expression[at..]) else { return Braces::Sets };
            match bounds(content) {
                Some(_) if !self.could_be_set(content) => verdict = Braces::Counts,
                Some(bounds)
                    if !self.only_suits_a_set(&expression[..at], bounds, &expression[at + length..]) => {}
                _ => return Braces::Sets,
            }
        }
        let is_over_letters =
            self.source.context.alphabet.is_none() && expression.contains(|c: char| c.is_ascii_alphabetic());
        if is_over_letters || expression.contains(['[', '?', '$']) || expression.contains("\\d") {
            Braces::Counts
        } else {
            verdict
        }
    }
}

/// The length and the content of the braces that `text` starts with, if they hold no others.
fn braced(text: &str) -> Option<(usize, &str)> {
    let end = 1 + text[1..].find(['{', '}'])?;
    text[end..].starts_with('}').then(|| (end + 1, &text[1..end]))
}
