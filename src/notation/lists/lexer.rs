//! Cuts an answer into words of the alphabet, words of prose and signs.

use super::spelling;
use super::tokens::{Kind, Token, quote, sense};
use crate::automata::{Alphabet, Word};
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::limits::Budget;
use crate::notation::{Context, counters};
use crate::text::label::{self, Numeral, System};
use crate::text::{Sense, Text, lexer, lexicon, normalise, prose};

const COMPLEMENTS: &[&str] =
    &["L'", "L^c", "L^C", "L^{c}", "L^{C}", "L\u{304}", "L\u{305}", "¬(L)", "¬L", "Σ* - L", "Σ* \\ L"];

/// The tokens of each line that has any.
pub fn lines(source: &str, alphabet: &Alphabet, context: &Context) -> Result<Vec<Vec<Token>>, Diagnostic> {
    let text = normalise(source, context)?;
    let mut budget = Budget::new(context.limits);
    budget.spend(text.as_str().len().saturating_mul(prose::STEPS_PER_BYTE))?;
    let dollars = source.match_indices('$').map(|(at, _)| at).collect();
    let mut lexer = Lexer { source, text: &text, alphabet, context, dollars, budget, number: 0 };
    let is_rule = |line: &str| line.chars().all(|c| "-=|:+_ \t".contains(c) && !alphabet.contains(c));
    let lines: Vec<&str> = text.as_str().lines().filter(|line| !is_rule(line)).map(str::trim_end).collect();
    let counters = counters::find(&lines, |c| alphabet.contains(c));
    let lines = lines.iter().zip(counters).map(|(line, counter)| {
        let mut tokens = lexer.line(counter.map_or(line, |counter| counters::after(line, counter)))?;
        if counter.is_some() && line.trim_start().starts_with('|') {
            tokens.insert(0, Token { kind: Kind::Sign('|'), span: text.span_of(&line.trim_start()[..1]) });
        }
        Ok(tokens)
    });
    lines.filter(|line: &Result<_, _>| !line.as_ref().is_ok_and(Vec::is_empty)).collect()
}

struct Lexer<'a> {
    source: &'a str,
    text: &'a Text<'a>,
    alphabet: &'a Alphabet,
    context: &'a Context<'a>,
    /// Where LaTeX's mathematics opens and closes.
    dollars: Vec<usize>,
    budget: Budget,
    /// Of the last numbered item.
    number: usize,
}

impl Lexer<'_> {
    fn line(&mut self, line: &str) -> Result<Vec<Token>, Diagnostic> {
        let mut tokens: Vec<Token> = Vec::new();
        let mut rest = label::after_bullet(line, self.context).unwrap_or(line);
        let (has_commas, mut depth) = (line.contains(','), 0usize);
        // The words just before, which only spaces part.
        let mut spaced: Vec<&str> = Vec::new();
        while let Some(start) = rest.find(|c| c != ' ') {
            rest = &rest[start..];
            if let Some(length) = self.numbering(rest, tokens.last()).filter(|_| depth == 0) {
                rest = &rest[length..];
                tokens.extend(tokens.last().map(|last| Token { kind: Kind::Sign(','), span: last.span }));
                spaced.clear();
                continue;
            }
            let place = self.text.span_of(rest.split(' ').next().unwrap_or(rest));
            let (kind, length) = self.token(rest, &tokens).map_err(|error| error.at(place))?;
            let written = &rest[..length];
            rest = &rest[length..];
            let Some(kind) = kind else { continue };
            let token = Token { kind, span: self.text.span_of(written) };
            depth = (depth + usize::from(token.is("("))).saturating_sub(usize::from(token.is(")")));
            let Kind::Word(word) = &token.kind else {
                if token.kind == Kind::Sign('∉') {
                    tokens.push(Token { kind: Kind::Prose(Sense::Is), span: token.span });
                    tokens.push(Token { kind: Kind::Prose(Sense::Outside), span: token.span });
                } else if token.kind == Kind::Sign('∈') {
                    tokens.push(Token { kind: Kind::Prose(Sense::Member), span: token.span });
                } else {
                    tokens.push(token);
                }
                spaced.clear();
                continue;
            };
            self.budget.spend(word.len() * 8)?;
            if let (Some(before), Some(Token { kind: Kind::Word(first), span })) =
                (spaced.last(), tokens.last_mut())
            {
                let has_power = before.contains('^');
                if self.is_one_formula(*span, token.span) || has_power && has_commas {
                    first.extend(word);
                    *span = span.join(token.span);
                    spaced.push(written);
                    continue;
                }
                let is_letter = |text: &&str| text.chars().count() == 1;
                let is_spelt_out = is_letter(&written)
                    && spaced.iter().all(is_letter)
                    && (has_commas || spaced.contains(&written));
                if has_power || is_spelt_out {
                    let span = span.join(token.span);
                    let message = format!("`{}` may be one word or two", quote(self.source, span));
                    return Err(Diagnostic::error(Code::UnclearList, message)
                        .at(span)
                        .hint("put commas between words, and no spaces inside them"));
                }
            }
            spaced.push(written);
            tokens.push(token);
        }
        Ok(tokens)
    }

    /// LaTeX sets `$a^2 b$` without the space.
    fn is_one_formula(&self, first: Span, second: Span) -> bool {
        let gap = self.source.get(first.end as usize..second.start as usize);
        gap.is_some_and(|gap| gap.chars().all(|c| c == ' '))
            && self.dollars.partition_point(|&at| at < first.end as usize) % 2 == 1
    }

    /// The length of `1.`, `2)` or `(a)` before an item.
    fn numbering(&mut self, text: &str, previous: Option<&Token>) -> Option<usize> {
        let end = text.bytes().take(8).position(|byte| matches!(byte, b' ' | b'\t'))?;
        let (written, after) = text.split_at(end);
        let close =
            written.chars().last().filter(|&close| ".)".contains(close) && !self.alphabet.contains(close))?;
        let [numeral] = label::read(written)
            .filter(|label| label.keyword.is_none() && label.rest.is_empty())?
            .numerals[..]
        else {
            return None;
        };
        let label = written.trim_matches(['(', ')', '.']);
        let opens = previous.is_none_or(|token| token.is(":"));
        let fits = match numeral {
            Numeral { system: System::Digits, value: number } => {
                let is_next = number == self.number.saturating_add(1) && (self.number > 0 || opens);
                let is_free = number == 1 || self.alphabet.word(label).is_err();
                // `In L: 1. Not in L: 0.` has no numbers.
                let ends_sentence =
                    close == '.' && previous.is_some() && self.alphabet.word(label).is_ok() && number == 1;
                let fits = !label.starts_with('0') && !ends_sentence && (is_next || opens && is_free);
                self.number = if fits { number } else { self.number };
                fits
            }
            _ => previous.is_none() && (close == ')' || self.is_lettered(label)),
        };
        fits.then(|| text.len() - after.trim_start().len())
    }

    /// `a.` is a label only beside a `b.`.
    fn is_lettered(&self, label: &str) -> bool {
        let has = |label| self.text.as_str().lines().any(|line| line.trim_start().starts_with(label));
        label != "e" && self.alphabet.word(label).is_err() || has("a. ") && has("b. ")
    }

    /// What opens `text`, if it means anything, and its length.
    fn token(&mut self, text: &str, before: &[Token]) -> Result<(Option<Kind>, usize), Diagnostic> {
        let first = text.chars().next().unwrap_or(' ');
        if let Some(found) = self.quoted(text, first) {
            return Ok(found);
        }
        for (written, kind) in [
            ("e.g.", Kind::Prose(Sense::Idle)),
            ("i.e.", Kind::Prose(Sense::Idle)),
            ("...", Kind::Sign('…')),
            ("!=", Kind::Sign('≠')),
            ("=/=", Kind::Sign('≠')),
            ("/=", Kind::Sign('≠')),
            ("<=", Kind::Sign('≤')),
            ("==", Kind::Sign('=')),
            ("|w|", Kind::Prose(Sense::Length)),
        ] {
            if text.get(..written.len()).is_some_and(|start| start.eq_ignore_ascii_case(written))
                && self.alphabet.word(written).is_err()
            {
                return Ok((Some(kind), written.len()));
            }
        }
        let is_whole = |name: &&&str| {
            text.strip_prefix(**name).is_some_and(|rest| !rest.starts_with(char::is_alphanumeric))
        };
        if let Some(name) = COMPLEMENTS.iter().find(is_whole).filter(|_| !self.alphabet.contains('L')) {
            return Ok((Some(Kind::Sign('∁')), name.len()));
        }
        if let Some(length) = self.expression(text) {
            return Ok((Some(Kind::Name), length));
        }
        if let Some(length) = spelling::empty_name(text, self.alphabet) {
            return Ok((Some(Kind::Word(Word::new())), length));
        }
        let goes_on = |rest: &str| {
            rest.starts_with(|c: char| c.is_alphanumeric() || c == '^')
                || rest.strip_prefix("'s").is_some_and(|rest| !rest.starts_with(char::is_alphanumeric))
        };
        if let Some((word, length)) = spelling::word(text, self.alphabet, &mut self.budget)?
            && !goes_on(&text[length..])
        {
            let kind =
                self.homonym(&text[..length], &text[length..], before).map_or(Kind::Word(word), Kind::Prose);
            return Ok((Some(kind), length));
        }
        let run = opening_run(text);
        if !run.is_empty() {
            return Ok(self.prose(run, &text[run.len()..], before));
        }
        let kind = match first {
            '✓' | '✔' | '✅' | '☑' => Some(Kind::Prose(Sense::Yes)),
            '✗' | '✘' | '❌' | '✖' => Some(Kind::Prose(Sense::False)),
            '\\' if text[1..].starts_with(char::is_alphabetic) => None,
            '"' | '\'' | '«' | '»' => None,
            '-' if text[1..].starts_with(char::is_alphabetic)
                && before.last().is_some_and(|t| !t.is_word()) =>
            {
                None
            }
            '!' if !text[1..].starts_with(|c: char| !c.is_whitespace()) => Some(Kind::Sign('.')),
            '\t' => Some(Kind::Sign('|')),
            '⇒' => Some(Kind::Sign('→')),
            '≢' => Some(Kind::Sign('≠')),
            '≡' => Some(Kind::Sign('=')),
            '∅' => Some(Kind::Prose(Sense::Nothing)),
            sign if ",;.:()[]{}|→-=≠≤?…∈∉".contains(sign) => Some(Kind::Sign(sign)),
            _ => Some(Kind::Prose(Sense::Unknown)),
        };
        Ok((kind, first.len_utf8()))
    }

    fn quoted(&self, text: &str, mark: char) -> Option<(Option<Kind>, usize)> {
        let inner = text.strip_prefix(['"', '\'']).filter(|_| !self.alphabet.contains(mark))?;
        let inner = &inner[..inner.find(mark)?];
        Some((Some(Kind::Word(self.alphabet.word(inner).ok()?)), inner.len() + 2))
    }

    /// The length of the regex that opens `text`, if it is more than a word.
    fn expression(&self, text: &str) -> Option<usize> {
        let (mut depth, mut has_operator, mut end) = (0usize, false, None);
        let mut previous = ' ';
        for (at, c) in text.char_indices().take(400) {
            let joins = |c| "+∪".contains(c) && !self.alphabet.contains(c);
            let next = text[at + c.len_utf8()..].chars().find(|&c| c != ' ').unwrap_or(' ');
            match c {
                _ if self.alphabet.contains(c) => {}
                'ε' | '∅' | '·' => {}
                'Σ' => has_operator = true,
                '(' => depth += 1,
                ')' if depth > 0 => depth -= 1,
                '*' | '+' | '∪' if at > 0 => has_operator = true,
                '^' if next == '+' => {}
                '|' if depth > 0 || previous == '*' => has_operator = true,
                ' ' if depth > 0 || joins(previous) || joins(next) || previous == '|' => continue,
                _ => break,
            }
            previous = c;
            if depth == 0 && has_operator {
                end = Some(at + c.len_utf8());
            }
        }
        end
    }

    /// What a run of symbols means as prose, where it stands as prose: "a word", "length 1", "10 strings".
    fn homonym(&self, run: &str, after: &str, before: &[Token]) -> Option<Sense> {
        let next = opening_run(after.strip_prefix(' ').unwrap_or_default());
        let next_sense = if self.alphabet.word(next).is_ok() { Sense::Unknown } else { sense(next) };
        let precedes_noun = matches!(next_sense, Sense::Noun | Sense::Witness);
        if run.chars().all(|c| c.is_ascii_digit()) {
            return (precedes_noun || follows_length(before)).then_some(Sense::Idle);
        }
        if run.eq_ignore_ascii_case("a") {
            let is_article = precedes_noun || lexicon::means(next, Sense::AfterArticle);
            return is_article.then_some(Sense::Idle);
        }
        let is_among_prose = after.starts_with(':') || !next.is_empty() && self.alphabet.word(next).is_err();
        Some(sense(run)).filter(|&sense| sense != Sense::Unknown && run.len() > 1 && is_among_prose)
    }

    fn prose(&self, run: &str, after: &str, before: &[Token]) -> (Option<Kind>, usize) {
        let next = after.trim_start();
        let mut letters = run.chars();
        let initial = letters.next().unwrap_or(' ');
        let is_name = initial.is_alphabetic() && letters.all(char::is_numeric);
        if run.chars().all(|c| c.is_ascii_digit()) {
            let counts = follows_length(before) || sense(opening_run(next)) == Sense::Noun;
            return (Some(Kind::Prose(if counts { Sense::Idle } else { Sense::Unknown })), run.len());
        }
        if is_name && initial == 'L' {
            // `L(M)`, `L(r₁)`
            let argument = after.strip_prefix('(').map(opening_run).filter(|name| !name.is_empty());
            let argument = argument.filter(|name| after[1 + name.len()..].starts_with(')'));
            return (Some(Kind::Name), run.len() + argument.map_or(0, |name| name.len() + 2));
        }
        let is_indexed = run.chars().count() > 1 && "qswxyuvrRES".contains(initial);
        let is_defined = next.starts_with(['=', '≠']) || "MRSDN".contains(initial);
        if is_name && (is_indexed || is_defined) {
            return (Some(Kind::Name), run.len());
        }
        let meant = sense(run);
        // A word processor capitalises what opens a line.
        let lowered: String = initial.to_lowercase().chain(run.chars().skip(1)).collect();
        let kind = match self.alphabet.word(&lowered) {
            Ok(word) if word.len() > 1 && meant == Sense::Unknown => Kind::Word(word),
            _ if run.chars().count() == 1 && !next.starts_with(char::is_alphabetic) => {
                Kind::Prose(Sense::Unknown)
            }
            Ok(word) if word.len() == 1 => {
                Kind::Prose(self.homonym(run, after, before).unwrap_or(Sense::Unknown))
            }
            _ => Kind::Prose(meant),
        };
        (Some(kind), run.len())
    }
}

/// Whether a number that comes next is a length: "length 2", "length at most 3", "|w| = 1".
fn follows_length(before: &[Token]) -> bool {
    let last = before.iter().rev().take(4).find(|token| !token.is("=≤") && !token.means(&[Sense::Idle]));
    let has_number = before
        .last()
        .is_some_and(|token| token.means(&[Sense::Idle]) && token.span.end - token.span.start == 1);
    last.is_some_and(|token| token.means(&[Sense::Length])) && !has_number
}

/// The word that opens `text`, less a closing quote.
fn opening_run(text: &str) -> &str {
    let length = if text.starts_with(char::is_alphanumeric) { lexer::word_length(text) } else { 0 };
    text[..length].trim_end_matches('\'')
}
