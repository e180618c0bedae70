//! The labels, bullets and headings that may open a section, each seen with little more than its own line.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::labels::Labels;
use crate::document::{Block, Kind, Outline};
use crate::text::label::{self, Label, Numeral, System};
use crate::text::{Context, Sense, Text, lexicon, normalise, offset_in, prose};

#[derive(Clone, Debug, Default)]
pub struct Opening {
    /// Where it starts in the outline's text, and where the text after the label does.
    pub start: usize,
    pub body: usize,
    /// Empty for a bullet, and for a heading with no label.
    pub numerals: Vec<Numeral>,
    /// A number elsewhere in the title, such as a book's: "Problem 1 (Sipser 1.6)", "Chapter 3".
    pub alias: Vec<Numeral>,
    /// The problem whose id it spells.
    pub named: Option<usize>,
    pub style: Style,
    pub indent: usize,
    /// How many numbered rules or moves carry on the one that it numbers.
    pub listed: usize,
    /// It says "Answer", or stands right below that word.
    pub heads_answers: bool,
    /// Where that word stands, if it has a line of its own.
    pub marked_at: Option<usize>,
    /// How many lines have opened with such a word so far.
    pub marks: usize,
}

/// Labels of one style belong to one list.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Style {
    pub heading: Option<u8>,
    pub has_keyword: bool,
    /// The document's own list, and so no number that somebody typed.
    pub is_item: bool,
}

impl Style {
    pub fn is_prominent(self) -> bool {
        self.heading.is_some() || self.has_keyword
    }
}

pub fn find(outline: &Outline, labels: &Labels, context: &Context) -> Vec<Opening> {
    let mut finder = Finder {
        labels,
        openings: Vec::with_capacity(labels.assignment.problems.len()),
        above: Above::default(),
        words: FxHashSet::default(),
        has_initials: false,
        has_numerals: false,
        marks: 0,
    };
    for block in outline.blocks() {
        for range in lines(outline, block) {
            let source = &outline.text()[range.clone()];
            let is_after_blank =
                outline.text()[..range.start].trim_end_matches([' ', '\t']).ends_with("\n\n");
            // The short way: an id as a heading, and a plain regex below it.
            if let Some(problem) = source.strip_prefix("# ").and_then(|id| labels.with_id(id)) {
                let (numerals, style) = (
                    labels.numerals(problem).to_vec(),
                    Style { heading: Some(1), has_keyword: true, is_item: false },
                );
                finder.has_initials = true;
                finder.push(Opening {
                    start: range.start,
                    body: range.end,
                    numerals,
                    named: Some(problem),
                    style,
                    ..Opening::default()
                });
            } else if block.kind == Kind::Paragraph && is_plain_move(source) {
                finder.above =
                    Above { mark: None, rule: finder.above.rule.take().filter(|_| is_rule(source)) };
                finder.note_states(source);
            } else if let Some(text) = Some(source)
                .filter(|line| !is_plain_regex(line))
                .and_then(|line| normalise(line, context).ok())
            {
                finder.line(&Line {
                    text,
                    block,
                    range,
                    is_after_blank,
                    is_bold: ["**", "__", "textbf", "\\bf", "<b>", "<strong>"]
                        .iter()
                        .any(|mark| source.get(..20).unwrap_or(source).contains(mark)),
                });
            }
        }
    }
    drop_comments(&mut finder.openings);
    renumber_ones(&mut finder.openings);
    finder.openings
}

/// A line inside a formula or a drawing opens nothing.
fn lines<'a>(outline: &'a Outline, block: &Block) -> impl Iterator<Item = Range<usize>> + use<'a> {
    let text = outline.text_of(block);
    let is_one = block.is_text() || block.kind == Kind::Formula && !text.contains("\\\\");
    let rows = if matches!(block.kind, Kind::Code | Kind::Table) { text } else { "" };
    let place = |line: &str| offset_in(outline.text(), line);
    is_one
        .then_some(text)
        .into_iter()
        .chain(rows.lines())
        .map(move |line| place(line)..place(line) + line.len())
}

/// Whether a line can hold no label and no sentence, so that it needs no closer look.
pub fn is_plain_regex(line: &str) -> bool {
    let is_plain = |byte: u8| byte.is_ascii_alphanumeric() | matches!(byte, b'('..=b'+' | b'|' | b'?');
    // No early exit, so that many bytes are tested at once.
    line.bytes().fold(true, |all, byte| all & is_plain(byte))
        && line.bytes().any(|byte| matches!(byte, b'|' | b'*' | b'+'))
        && !line.starts_with('*')
        && line.bytes().find(|byte| matches!(byte, b'(' | b')')) != Some(b')')
}

/// `q0 a q1`, `δ(q0, a) = q1` or `S -> aS`, which need no closer look either.
fn is_plain_move(line: &str) -> bool {
    let Some((first, rest)) = line.split_once(' ') else { return false };
    let is_name = matches!(first.as_bytes(), [letter, digits @ ..] if letter.is_ascii_alphabetic() && digits.iter().all(u8::is_ascii_digit));
    let reads_symbol = matches!(rest.as_bytes(), [symbol, b' ', state, ..] if symbol.is_ascii_alphanumeric() && first.len() > 1 && *state == first.as_bytes()[0]);
    first.starts_with("δ(")
        || is_name
            && (reads_symbol
                || ["->", "--", "→", "::="]
                    .iter()
                    .any(|arrow| rest.starts_with(arrow) && !rest.starts_with("-- ")))
}

struct Line<'a> {
    text: Text<'a>,
    block: &'a Block,
    range: Range<usize>,
    is_after_blank: bool,
    is_bold: bool,
}

impl Line<'_> {
    /// The place in the outline where all that stands before `rest`, a slice of the line, ends.
    fn place_of(&self, rest: &str) -> usize {
        let before = self.text.through(self.text.as_str(), &rest[..0]).trim_end();
        self.range.start + if before.is_empty() { 0 } else { self.text.span_of(before).end as usize }
    }
}

/// What the line above was.
#[derive(Default)]
struct Above {
    /// Its start, if it was only the word "Answer".
    mark: Option<usize>,
    /// The text after its label, if that is a numbered rule or move.
    rule: Option<String>,
}

struct Finder<'a> {
    labels: &'a Labels<'a>,
    openings: Vec<Opening>,
    above: Above,
    /// The words like `q2` since the last opening, which are states.
    words: FxHashSet<String>,
    /// Whether a label such as `q1` has opened a section.
    has_initials: bool,
    /// Whether any opening so far has a number.
    has_numerals: bool,
    marks: usize,
}

impl Finder<'_> {
    fn push(&mut self, opening: Opening) {
        self.has_numerals |= !opening.numerals.is_empty();
        self.openings.push(opening);
        self.words.clear();
    }

    fn line(&mut self, line: &Line) {
        let (whole, kind) = (line.text.as_str(), &line.block.kind);
        let heading = if let Kind::Heading(level) = *kind { Some(level) } else { None };
        let shown =
            whole.trim_start_matches(|mark: char| mark.is_whitespace() || "#*-+•>{=|%/".contains(mark));
        let above = std::mem::take(&mut self.above);
        self.marks +=
            usize::from(prose::runs(shown).next().is_some_and(|word| lexicon::means(word, Sense::Answer)));
        self.above.mark = lexicon::means(shown.trim_end_matches([':', '.', ' ']), Sense::Answer)
            .then_some(line.range.start);
        let marked_at = self.above.mark.or(above.mark);
        let title = shown.split(':').next().unwrap_or(shown).trim_end_matches([' ', '#']);
        let opening = Opening {
            start: line.range.start,
            body: line.place_of(shown),
            named: self.labels.named_by(title, heading.is_some() || line.is_bold),
            style: Style { heading, has_keyword: false, is_item: *kind == Kind::Item },
            indent: line.block.indent,
            heads_answers: marked_at.is_some(),
            marked_at,
            marks: self.marks,
            ..Opening::default()
        };
        let rest = self.labelled(line, shown, &above, opening.clone()).unwrap_or_else(|| {
            self.above.rule = above.rule.filter(|_| is_rule(shown));
            self.unlabelled(line, shown, opening);
            shown
        });
        self.note_states(rest);
    }

    fn note_states(&mut self, text: &str) {
        for word in
            text.split(|character: char| !character.is_alphanumeric()).filter(|word| is_like_state(word))
        {
            if !self.words.contains(word) {
                self.words.insert(word.to_owned());
            }
        }
    }

    /// Opens a section for each label that `shown` opens with, and gives what follows them. `None` without a label.
    fn labelled<'t>(
        &mut self,
        line: &Line,
        shown: &'t str,
        above: &Above,
        mut opening: Opening,
    ) -> Option<&'t str> {
        const MOST_ON_A_LINE: usize = 4;
        let is_aside = line.text.as_str().trim_start().starts_with(['|', '%', '/']);
        // Of a row, the first cell may be a label; the others stay a row.
        let cell = shown
            .split_once('|')
            .filter(|_| line.block.kind == Kind::Table && is_aside)
            .map(|(cell, _)| cell);
        let (is_heading, mut rest) = (opening.style.heading.is_some(), None);
        for _ in 0..MOST_ON_A_LINE {
            let label = label::read(rest.or(cell).unwrap_or(shown));
            let Some(label) =
                label.filter(|label| self.is_label(label, line, above, is_aside, rest.is_some()))
            else {
                break;
            };
            let keyword = label.keyword.unwrap_or_default();
            self.has_initials |= keyword.len() == 1;
            opening.body = line.place_of(label.rest);
            opening.style.has_keyword = label.keyword.is_some() && !lexicon::means(keyword, Sense::Part);
            opening.heads_answers |= prose::says(label.written, Sense::Answer);
            opening.alias = alias(label.rest, 2 - usize::from(is_heading && !opening.style.has_keyword));
            self.above.rule = is_rule(label.rest).then(|| label.rest.to_owned());
            rest = Some(label.rest);
            self.push(Opening { numerals: label.numerals, ..opening.clone() });
            opening =
                Opening { start: opening.body, indent: opening.indent + Block::LEVEL, ..Opening::default() };
        }
        rest
    }

    /// A line with no label opens a section if it is a heading, a bullet or a problem's id.
    fn unlabelled(&mut self, line: &Line, shown: &str, mut opening: Opening) {
        if let Some(last) =
            self.openings.last_mut().filter(|_| self.above.rule.is_some() && label::read(shown).is_some())
        {
            last.listed += 1;
        }
        if line.is_bold || line.block.kind != Kind::Paragraph {
            opening.alias = alias(shown, 2 - usize::from(opening.style.heading.is_some()));
        }
        if opening.named.is_some() {
            opening.body =
                line.place_of(shown.split_once(':').map_or(&shown[shown.len()..], |(_, rest)| rest));
            opening.style.has_keyword = true;
        } else if opening.alias.len() > 1 && (line.is_bold || opening.style.heading.is_some()) {
            // "Textbook, Exercise 2.4" is labelled by its number.
            opening.numerals = std::mem::take(&mut opening.alias);
            (opening.style.has_keyword, opening.body) = (true, line.range.end);
        }
        let is_bullet = line.block.kind == Kind::Item
            && line.text.as_str().trim_start().starts_with(['-', '*', '+', '•']);
        if opening.style.is_prominent() || is_bullet {
            self.push(opening);
        }
    }

    /// Whether what has the shape of a label is one here. `is_second` tells that another stands before it on the line.
    fn is_label(&self, label: &Label, line: &Line, above: &Above, is_aside: bool, is_second: bool) -> bool {
        let is_marked = matches!(line.block.kind, Kind::Heading(_)) || line.is_bold;
        let is_alone = label.rest.is_empty();
        let stands_out = label.is_closed || is_alone || !label.rest.starts_with(char::is_lowercase);
        match (label.keyword, &label.numerals[..]) {
            (_, [first, ..]) if is_second => {
                first.system != System::Digits && label.is_closed && !label.written.ends_with(':')
            }
            // A comment or a row opens a section only if it says so.
            (None, [_]) if is_aside => {
                label.is_closed && line.block.kind == Kind::Table && !label.written.ends_with(['-', ':'])
            }
            (Some(initial), _) if initial.len() == 1 => {
                let name = label.written.trim_end_matches([':', '.', ')', '-', ' ']);
                let tells_of_states =
                    label.rest.split(|character: char| !character.is_alphanumeric()).any(is_like_state)
                        && !label.rest.contains('=')
                        && !prose::has_words(label.rest);
                // Where problems are labelled in another way, `q1:` describes a state.
                let is_unusual = initial != "Q"
                    && (label.numerals[0].value == 0 || !self.has_initials && self.has_numerals);
                let is_state = self.words.contains(name) && !line.is_after_blank && !is_marked
                    || is_unusual && !matches!(line.block.kind, Kind::Heading(_));
                !is_aside
                    && (stands_out && (is_marked || initial == "Q") || label.is_closed || is_alone)
                    && !tells_of_states
                    && !is_state
            }
            (Some(_), _) => stands_out || is_marked,
            (None, [Numeral { system: System::Digits, .. }, parts @ ..]) => {
                let is_listed = above
                    .rule
                    .as_ref()
                    .is_some_and(|rule| !line.is_after_blank && goes_with(rule, label.rest));
                let is_next = |above: &Opening| {
                    above.numerals
                        == [Numeral { value: label.numerals[0].value.wrapping_sub(1), ..label.numerals[0] }]
                };
                // A bare number that goes on counting has only lost its stop.
                let goes_on = is_alone
                    && line.is_after_blank
                    && label.numerals[0].value > 1
                    && self.openings.iter().rev().take(30).any(is_next);
                (label.is_closed
                    || goes_on
                    || is_marked
                    || !parts.is_empty() && (is_alone || !label.rest.starts_with(['(', '.'])))
                    && !is_listed
            }
            (None, _) => label.is_closed && !label.written.ends_with('-') || is_marked && is_alone,
        }
    }
}

fn is_like_state(word: &str) -> bool {
    matches!(word.as_bytes(), [b'q' | b'Q' | b'p' | b'P', digits @ ..] if !digits.is_empty() && digits.iter().all(u8::is_ascii_digit))
}

fn is_rule(text: &str) -> bool {
    ["→", "->", "::="].iter().any(|arrow| text.contains(arrow)) || text.starts_with("δ(")
}

/// Whether a numbered rule or move carries on the one above it. A grammar of its own starts from the same variable.
fn goes_with(above: &str, rule: &str) -> bool {
    let head = |rule: &str| rule.chars().next().filter(|head| head.is_uppercase());
    is_rule(rule)
        && !prose::has_words(rule)
        && head(rule).is_none_or(|own| head(above) != Some(own) && above.contains(own))
}

/// The first number of at least so many levels near the start of a title.
fn alias(title: &str, levels: usize) -> Vec<Numeral> {
    const REACH: usize = 100;
    let title = &title[..title.floor_char_boundary(REACH)];
    // A number may follow a letter, as in `A1.3`, but the homework's own is no problem's.
    let is_apart = |&at: &usize| {
        let before = title[..at].trim_end_matches(|letter: char| letter.is_ascii_uppercase());
        let word = prose::runs(&title[..at]).last().unwrap_or_default();
        at - before.len() < 2
            && (before.is_empty() || before.ends_with([' ', '(', '[', '#']))
            && (levels > 1
                || !lexicon::means(word, Sense::Homework)
                || title[at..]
                    .split(' ')
                    .next()
                    .is_some_and(|number| number.trim_end_matches('.').contains('.')))
    };
    let numbers =
        title.match_indices(|first: char| first.is_ascii_digit()).map(|(at, _)| at).filter(is_apart);
    let mut found = numbers.filter_map(|at| label::read(&title[at..])).map(|label| label.numerals);
    found.find(|numerals| numerals.len() >= levels).unwrap_or_default()
}

/// Below "Problem 1", a `# q2` is a comment on a state if "Problem 2" comes too.
fn drop_comments(openings: &mut Vec<Opening>) {
    let mut announced = openings.iter().filter(|each| each.style.has_keyword).peekable();
    if announced.peek().is_some_and(|first| first.style.heading.is_none()) {
        let worded: FxHashSet<_> =
            announced.filter(|each| each.style.heading.is_none()).map(|each| each.numerals.clone()).collect();
        openings.retain(|each| {
            each.named.is_none() || each.style.heading.is_none() || !worded.contains(&each.numerals)
        });
    }
}

/// Markdown counts the items of a list that are all written `1.`.
fn renumber_ones(openings: &mut [Opening]) {
    const ONE: Numeral = Numeral { system: System::Digits, value: 1 };
    for run in openings.split_mut(|opening| opening.style.is_prominent()) {
        let is_typed = |opening: &Opening| {
            !opening.style.is_item && matches!(opening.numerals[..], [Numeral { system: System::Digits, .. }])
        };
        let margin = run.iter().filter(|opening| is_typed(opening)).map(|opening| opening.indent).min();
        let mut list: Vec<_> =
            run.iter_mut().filter(|opening| is_typed(opening) && Some(opening.indent) == margin).collect();
        if list.iter().all(|opening| opening.numerals == [ONE]) {
            list.iter_mut().zip(1..).for_each(|(opening, value)| opening.numerals[0].value = value);
        }
    }
}

/// A line within `range`, below its first, that opens with these numerals, whether or not it was taken for a label.
pub fn line_numbered<'a>(outline: &'a Outline, range: Range<usize>, numerals: &[Numeral]) -> Option<&'a str> {
    // Under a label of its own, a list of rules is plainly one.
    let opens_list =
        !outline.text()[range.clone()].trim_start().starts_with(|first: char| first.is_ascii_digit());
    let has_them = |line: &&str| {
        label::read(line.trim_start_matches(['#', '*', ' '])).is_some_and(|label| {
            label.is_closed
                && label.numerals == numerals
                && label.keyword.is_none_or(|_| label.is_announced())
                && (!is_rule(label.rest) || opens_list)
        })
    };
    outline.text()[range].lines().skip(1).find(has_them)
}
