//! Hands each line, or run of lines, to the grammar that reads it.

use rustc_hash::FxHashSet;

use super::draft::{Arrow, Draft};
use super::lines::{self, Line};
use super::names::{self, Name};
use super::remarks::{self, Remark, RemarkRegion, unreadable};
use super::table::Table;
use super::{ambiguities, code, declaration, extent, legend, order, sentence, stack, versions};
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::notation::Context;
use crate::text::lexer::{self, Token, Tokens};
use crate::text::{Sense, Text, lexicon, prose};

/// All that the text says or the first thing that cannot be read, and the place of the lines that say it.
/// `None` if it is no machine.
pub fn gather(text: &Text, context: &Context) -> Option<(Result<Draft, Diagnostic>, Span)> {
    let lines::Lines { mut lines, comments, stack_moves, stack_states, in_sentences, mut fault } =
        lines::lines(text, context);
    let mut draft = Draft {
        unmistakable: !stack_moves.is_empty(),
        arrows: stack_moves,
        stack_states,
        ..Draft::default()
    };
    draft.notes.extend(stack::only_mentioned(&draft.arrows, &in_sentences));
    if let Some(span) = order::reorder(&mut lines, text.as_str(), context) {
        draft
            .notes
            .push(Diagnostic::note(Code::SymbolLast, "read each move as state, next state, symbol").at(span));
    }
    comments.into_iter().for_each(|span| draft.skip("a comment", span));
    let has_marks = lines.iter().any(|line| line.tokens[0].is("→>"));
    let mut gatherer = Gatherer {
        draft,
        context,
        values: values(&lines),
        has_marks,
        remarks: Vec::new(),
        place: RemarkRegion::Title,
        in_diagram: false,
    };
    let (mut rest, mut is_own) = (&lines[..], Vec::new());
    while let [line, below @ ..] = rest {
        let (size, waiting) = (gatherer.draft.size(), gatherer.remarks.len());
        let (taken, outcome) = gatherer.block(line, below);
        let is_unread = taken == 0 && gatherer.draft.size() == size;
        match outcome {
            Err(fault)
                if is_unread
                    && (remarks::is_sentence(&line.tokens, context) || remarks::is_date(&line.tokens)) =>
            {
                gatherer.defer(line.item(), fault)
            }
            outcome => fault = fault.or(outcome.err()),
        }
        is_own.extend(std::iter::repeat_n(!is_unread || gatherer.remarks.len() == waiting, taken + 1));
        rest = &below[taken..];
    }
    let Gatherer { mut draft, remarks, .. } = gatherer;
    ambiguities::settle_empty_sets(&mut draft);
    let (span, refusal) = extent::settle(&lines, is_own, remarks, &mut draft, context)?;
    let fault = fault.or(refusal).or_else(|| versions::check(text, &lines, &draft, context).err());
    Some((fault.map_or(Ok(draft), Err), span))
}

/// The words that stand where a state would: at the end of a line, or in a list after `:` or `=`.
fn values<'a>(lines: &'a [Line]) -> FxHashSet<&'a str> {
    let of_line = |line: &'a Line| {
        let listed = line.tokens.iter().position(|token| token.is(":=")).unwrap_or(line.tokens.len() - 1);
        let is_sentence = line.tokens.iter().all(|token| token.term().is_some())
            && line.tokens[0].text != line.tokens[listed].text
            || line.tokens.iter().any(|token| token.means(Sense::Is));
        // The last word of "the start state" is no name.
        let is_worded =
            |before: &Token| before.is_known() && !before.means(Sense::Next) && !before.means(Sense::And);
        let pairs = line.tokens[listed.max(1) - 1..].windows(2);
        pairs.filter(move |pair| !is_sentence && !is_worded(&pair[0])).map(|pair| pair[1].text)
    };
    lines.iter().flat_map(of_line).collect()
}

pub struct Gatherer<'a> {
    pub draft: Draft,
    pub context: &'a Context<'a>,
    pub values: FxHashSet<&'a str>,
    /// Whether a line opens with the mark of the start.
    pub has_marks: bool,
    pub remarks: Vec<Remark<'a>>,
    pub place: RemarkRegion,
    /// Whether a Mermaid diagram has begun.
    in_diagram: bool,
}

impl<'a> Gatherer<'a> {
    /// Reads `line` and the lines below that belong to it, and says how many those are.
    fn block(&mut self, line: &'a Line<'a>, below: &'a [Line<'a>]) -> (usize, Result<(), Diagnostic>) {
        let (context, tokens) = (self.context, line.item());
        let is_above = |arrow: &Arrow| arrow.span.start <= tokens[0].span.start;
        if self.place == RemarkRegion::Title
            && (self.draft.arrows.first().is_some_and(is_above) || !self.draft.starts.is_empty())
        {
            self.place = RemarkRegion::Body;
        }
        if line.is_read {
            return (0, Ok(()));
        }
        if self.place == RemarkRegion::Body && line.after_heading {
            self.place = RemarkRegion::Notes;
        }
        if let Some(rows) = legend::legend_rows(line, below) {
            self.draft.skip("a legend of the marks", lexer::span(&line.tokens));
            return (rows, Ok(()));
        }
        if self.place != RemarkRegion::Title
            && let rows @ 1.. = legend::test_rows(line, below, context)
        {
            self.draft.skip("a table of test words", lexer::span(&line.tokens));
            return (rows, Ok(()));
        }
        if let rows @ 1.. = legend::meaning_rows(line, below, context) {
            for row in below[..rows].iter().map(|row| lexer::trim(&row.tokens[1..], "|")) {
                self.defer(row, unreadable(row));
            }
            return (rows, Ok(()));
        }
        if code::opens_diagram(line) {
            (self.in_diagram, self.draft.unmistakable) = (true, true);
            return (0, Ok(()));
        }
        if self.in_diagram {
            match code::diagram_line(&line.tokens, &mut self.draft, context) {
                Ok(false) => {}
                outcome => return (0, outcome.map(drop)),
            }
        }
        if !self.is_move_from_keyword(&line.tokens)
            && let Some(read) = Table::read_at(line, below, &mut self.draft, context)
        {
            return read;
        }
        if let Some(arguments) = code::opens_cases(tokens) {
            let cases: Vec<_> =
                below.iter().map_while(|line| code::case(arguments, &line.tokens, context)).collect();
            if !cases.is_empty() {
                let taken = cases.len();
                self.draft.arrows.extend(cases);
                return (taken, Ok(()));
            }
        }
        if let Some((subject, description)) = sentence::subject(tokens)
            && let Some(taken) = self.group(&subject, description, tokens, below)
        {
            return (taken, Ok(()));
        }
        if declaration::awaits_states(tokens, &self.draft) {
            return self.listed_below(line, below);
        }
        (0, self.line(line))
    }

    /// Reads a heading such as "Final states:" with the items below it.
    fn listed_below(&mut self, line: &'a Line<'a>, below: &'a [Line<'a>]) -> (usize, Result<(), Diagnostic>) {
        let heading = line.item();
        let mut joined = lexer::trim(heading, ":").to_vec();
        joined.push(lines::sign(":", &heading[0]));
        let mut taken = 0;
        for line in below {
            let item = line.item();
            let is_heading = item[0].term().is_some() && !self.values.contains(item[0].text);
            let is_bulleted = item.len() < line.tokens.len();
            let described = sentence::subject(item).filter(|(_, rest)| {
                !rest.is_empty()
                    && prose::is_prose(&lexer::spelling(rest), self.context)
                    && (is_bulleted || !line.after_blank)
            });
            // `p, a, q` is a move.
            if !is_heading
                && names::set(item, false).is_some_and(|set| {
                    set.members.len() != 3
                        || item[0].is("{")
                        || item.iter().all(|token| token.text.len() > 1 || token.is(","))
                })
            {
                joined.extend(item);
            } else if !is_heading
                && described.is_some()
                && sentence::arrows(item, None, self.context).is_none()
            {
                joined.extend(lexer::unit(names::Marks::signs(item).1).map_or(&[][..], |(name, _)| name));
                self.defer(item, unreadable(item));
            } else {
                break;
            }
            joined.push(lines::sign(",", &heading[0]));
            taken += 1;
        }
        match declaration::read(lexer::trim(&joined, ","), &mut self.draft, self.context) {
            Ok(false) if taken == 0 => (0, self.line(line)),
            Ok(false) => (taken, Err(unreadable(heading))),
            outcome => (taken, outcome.map(drop)),
        }
    }

    /// Reads the moves listed under a state, and says on how many lines.
    fn group(
        &mut self,
        subject: &Name,
        description: Tokens,
        heading: Tokens<'a>,
        below: &[Line],
    ) -> Option<usize> {
        let context = self.context;
        let is_description = prose::is_prose(&lexer::spelling(description), context)
            && sentence::arrows(heading, None, context).is_none();
        (description.is_empty()
            || is_description && heading[0].term().is_none_or(|term| term == Sense::State))
        .then_some(())?;
        let moves = |line: &Line| {
            let item = line.item();
            // Under state 0, `0, 1 → 2` may name the state again; `1:` is the next heading.
            let repeats = matches!(item, [state, comma, ..] if state.text == subject.key && comma.is(","));
            sentence::arrows(item, Some(subject), context)
                .filter(|arrows| !repeats && arrows.iter().all(|arrow| arrow.from.key == subject.key))
        };
        let rows: Vec<_> = below.iter().map_while(moves).collect();
        let is_worded = heading.len() > 1
            && description.is_empty()
            && (heading[0].is_known()
                && heading[0].term() != Some(Sense::Transitions)
                && heading[0].text != subject.key
                && !heading[0].means(Sense::States)
                || heading[heading.len() - 1].is(":"));
        let repeated_below = below.first().is_some_and(|line| {
            line.tokens.iter().take(5).any(|token| names::plain(token.text) == subject.key)
        });
        (!rows.is_empty()
            || is_worded
                && repeated_below
                && !lexicon::means(&subject.key, Sense::Accepting)
                && heading[heading.len() - 1].term().is_none())
        .then_some(())?;
        if is_description {
            self.defer(heading, unreadable(heading));
        }
        self.draft.described.push(subject.clone());
        let taken = rows.len();
        self.draft.arrows.extend(rows.into_iter().flatten());
        Some(taken)
    }

    pub fn defer(&mut self, tokens: Tokens<'a>, fault: Diagnostic) {
        let text = lexer::spelling(tokens);
        self.remarks.push(Remark { tokens, place: self.place, fault });
        if !self.draft.arrows.is_empty()
            && prose::gives_examples(&text)
            && !tokens.iter().any(|token| token.means(Sense::Accepting))
        {
            self.place = RemarkRegion::Examples;
        }
    }
}
