//! Cuts a line of a chain into expressions, equals signs and remarks.

use crate::diagnostic::{Code, Diagnostic};
use crate::notation::Context;
use crate::notation::regex::prose::{is_letter, sign};
use crate::text::Text;
use crate::text::prose::{self, excerpt};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LinePart<'a> {
    Formula(&'a str),
    Equals,
    /// In brackets, so that its end is certain.
    Aside(&'a str),
    Remark(&'a str),
}

/// Each opens a remark that runs to the end of the line.
const MARKS: &[&str] = &[
    "//",
    "∵",
    "\\because",
    "#",
    "%",
    "--",
    "←",
    "<-",
    "…",
    "...",
    "∎",
    "□",
    "■",
    "◻",
    "✓",
    "\\square",
    "\\Box",
    "Q.E.D",
    "QED",
    "qed",
];

pub struct Cutter<'a> {
    pub source: &'a str,
    pub text: &'a Text<'a>,
    pub context: &'a Context<'a>,
}

/// `LHS` gives `false` and `RHS` gives `true`, with the length of the name.
pub fn side_name(text: &str) -> Option<(bool, usize)> {
    let names = ["L.H.S.", "R.H.S.", "L.H.S", "R.H.S", "LHS", "RHS"];
    let fits = |name: &&str| text.get(..name.len()).is_some_and(|start| start.eq_ignore_ascii_case(name));
    names.into_iter().find(fits).map(|name| (name.starts_with('R'), name.len()))
}

/// The length of the bracket that `text` opens with, if it closes on this line.
fn bracket(text: &str) -> Option<usize> {
    let mut depth = 0;
    text.starts_with(['(', '[', '{']).then_some(())?;
    text.char_indices().find_map(|(at, sign)| {
        depth += i32::from("([{".contains(sign)) - i32::from(")]}".contains(sign));
        (depth == 0).then_some(at + 1)
    })
}

impl<'a> Cutter<'a> {
    fn starts_with_sign(&self, text: &str, signs: &[&str]) -> Option<usize> {
        let is_free = |sign: &&&str| !sign.starts_with(|first| self.context.is_symbol(first));
        signs.iter().filter(is_free).find(|sign| text.starts_with(**sign)).map(|sign| sign.len())
    }

    fn equals(&self, text: &str) -> Option<usize> {
        let labelled = || {
            let label = self.starts_with_sign(text, &["\\overset", "\\stackrel", "\\underset"])?;
            let sign = label + bracket(&text[label..])?;
            Some(sign + self.starts_with_sign(&text[sign..], &["{=}", "=", "{≡}", "≡"])?)
        };
        self.starts_with_sign(text, &["==", "=", "≡", "⇒", "→"]).or_else(labelled)
    }

    /// The length of the word, or of the law's number such as `I9`, that `text` opens with.
    pub fn word(&self, text: &str) -> Option<usize> {
        let run = &text[..text.find(|letter| !is_letter(letter)).unwrap_or(text.len())];
        if side_name(text).is_some() || sign(run).is_some() || run.chars().all(|c| self.context.is_symbol(c))
        {
            return None;
        }
        let rest = &text[run.len()..];
        let digits = rest.len() - rest.trim_start_matches(char::is_numeric).len();
        (prose::is_word(run, self.context) || run == "I" && digits > 0).then_some(run.len() + digits)
    }

    /// Whether what stands in brackets can be no part of an expression.
    fn is_aside(&self, inner: &str) -> bool {
        let is_foreign = |part: char| part.is_numeric() && !self.context.is_symbol(part);
        let mut previous = ' ';
        inner.contains(is_foreign) && inner.chars().all(|part| part.is_numeric() || " .,".contains(part))
            || inner.char_indices().any(|(at, part)| {
                let starts_run = !is_letter(std::mem::replace(&mut previous, part));
                part == '∵'
                    || self.equals(&inner[at..]).is_some()
                    || starts_run && self.word(&inner[at..]).is_some()
            })
    }

    /// Markdown's `*(by sliding)*`, whose stars the normaliser leaves.
    fn emphasised_aside(&self, text: &'a str) -> Option<&'a str> {
        let length = bracket(text.strip_prefix('*')?)?;
        (text[1 + length..].starts_with('*') && self.is_aside(&text[2..length])).then(|| &text[..length + 2])
    }

    /// Whether LaTeX that is now undone set `rest` apart from `before`: a column, a wide space or `\text{… = …}`.
    fn is_set_apart(&self, before: &str, rest: &str) -> bool {
        let (start, end) = (self.text.span_of(before).end as usize, self.text.span_of(rest).start as usize);
        let gap = self.source.get(start..end).unwrap_or_default();
        let content = || self.source[end..].split(['}', '\n']).next().unwrap_or_default();
        ["&&", "& ", "&\\", "quad", "\\hfill"].iter().any(|mark| gap.contains(mark))
            || (gap.contains("\\text") || gap.contains("\\mbox")) && content().contains('=')
    }

    /// `(ε + r)* = r*`: an equation with a variable on each side.
    fn is_law(&self, text: &str) -> bool {
        let has_variable =
            |side: &str| side.contains(|c| "rstpqRSTPQ".contains(c) && !self.context.is_symbol(c));
        let is_formula =
            |side: &str| has_variable(side) && prose::runs(side).all(|run| self.word(run).is_none());
        text.split_once('=').is_some_and(|(left, right)| is_formula(left) && has_variable(right))
    }

    /// Where a remark ends: at an equals sign that has a word, not an expression, on its left.
    fn remark_length(&self, rest: &str) -> usize {
        let resumes = |&at: &usize| {
            self.equals(&rest[at..]).is_some() && !rest[at..].starts_with(['⇒', '→']) && {
                let last = rest[..at].trim_end_matches([' ', ',']).rsplit(' ').next().unwrap_or_default();
                self.word(last) == Some(last.len()) && !rest[..at].contains(['(', '['])
            }
        };
        rest.char_indices().map(|(at, _)| at).skip(1).find(resumes).unwrap_or(rest.len())
    }

    fn unclear(&self, part: &str) -> Diagnostic {
        let message = format!("`{}` may be a part of the expression or a remark on it", excerpt(part));
        Diagnostic::error(Code::AmbiguousRemark, message)
            .at(self.text.span_of(part))
            .hint("put `//` before a remark; in an expression, leave out the space")
    }

    pub fn cut(&self, line: &'a str) -> Result<Vec<LinePart<'a>>, Diagnostic> {
        let (mut pieces, mut start, mut at) = (Vec::new(), 0, 0);
        while let Some(character) = line[at..].chars().next() {
            let (before, rest) = (line[start..at].trim(), &line[at..]);
            let space = &line[line[..at].trim_end().len()..at];
            let is_apart = before.is_empty() || !space.is_empty();
            let is_wide = space.len() > 2 || space.contains('\t');
            let joins = |sign| "+|∪·".contains(sign);
            let is_between_operands = !before.is_empty() && !before.ends_with(joins) && !joins(character);
            let group = bracket(rest).filter(|_| is_apart || character == '[').map(|length| &rest[..length]);
            let inner = group.map(|group| &group[1..group.len() - 1]);
            let found = if character.is_whitespace() {
                None
            } else if let Some(length) = self.equals(rest) {
                Some((LinePart::Equals, length))
            } else if let Some(group) = group.filter(|_| inner.is_some_and(|inner| self.is_aside(inner))) {
                Some((LinePart::Aside(group), group.len()))
            } else if let Some(aside) = self.emphasised_aside(rest).filter(|_| is_apart) {
                Some((LinePart::Aside(aside), aside.len()))
            } else if let Some((_, length)) = side_name(rest).filter(|_| before.is_empty()) {
                at += length;
                continue;
            } else if self.starts_with_sign(rest, MARKS).is_some()
                || is_apart && self.word(rest).is_some()
                || is_between_operands && self.is_set_apart(before, rest)
                || is_between_operands && is_wide && self.is_law(rest)
            {
                let length = self.remark_length(rest);
                Some((LinePart::Remark(rest[..length].trim()), length))
            } else {
                let is_number = |inner: &str| inner.len() <= 2 && inner.bytes().all(|b| b.is_ascii_digit());
                let is_numbered = group == Some(rest) && inner.is_some_and(is_number);
                if is_between_operands && (is_numbered || is_wide) {
                    return Err(self.unclear(rest));
                }
                None
            };
            match found {
                Some((piece, length)) => {
                    self.push_formula(before, &mut pieces)?;
                    pieces.push(piece);
                    (start, at) = (at + length, at + length);
                }
                None => at += character.len_utf8(),
            }
        }
        self.push_formula(&line[start..], &mut pieces)?;
        Ok(pieces)
    }

    fn push_formula(&self, formula: &'a str, pieces: &mut Vec<LinePart<'a>>) -> Result<(), Diagnostic> {
        let is_stop =
            |sign: char| sign.is_whitespace() || ".,;:∴".contains(sign) && !self.context.is_symbol(sign);
        let formula = formula.trim_end_matches(is_stop).trim_start();
        let formula = formula.strip_suffix(" -").filter(|_| !self.context.is_symbol('-')).unwrap_or(formula);
        if formula.is_empty() {
            return Ok(());
        }
        if let [.., LinePart::Formula(_), LinePart::Aside(aside)] = pieces[..] {
            return Err(self.unclear(aside));
        }
        pieces.push(LinePart::Formula(formula));
        Ok(())
    }
}
