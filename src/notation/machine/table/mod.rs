//! The grammar of tables: a row a state, or a row a move.

mod cells;
mod columns;
mod rows;
mod signs;
mod transposed;

use rustc_hash::FxHashSet;

use self::cells::{spaced_cells, tabbed_cells};
use self::columns::{Column, column};
use super::draft::Draft;
use super::names::{self, Marks};
use crate::diagnostic::{Diagnostic, Span};
use crate::limits::Limit;
use crate::notation::Context;
use crate::notation::machine::lines::Line;
use crate::text::Sense;
use crate::text::lexer::{self, Token, Tokens};
use crate::text::prose;

const STEPS_PER_LINE: usize = 20;

pub struct Table {
    /// `None` for white space.
    delimiter: Option<&'static str>,
    /// Whether the heading opens and closes with `|`.
    borders: (bool, bool),
    columns: Vec<Column>,
    /// Whether the heading opens as a declaration would.
    may_declare: bool,
    span: Span,
}

impl Table {
    /// Reads the table that `line` heads, if it does, and says how many lines of `below` it takes.
    pub fn read_at(
        line: &Line,
        below: &[Line],
        draft: &mut Draft,
        context: &Context,
    ) -> Option<(usize, Result<(), Diagnostic>)> {
        if let Some(height) = transposed::read(line, below, draft, context) {
            return Some((height, Ok(())));
        }
        let (table, skipped) = match Self::headed_by(line, below.first()?, context) {
            Some(table) => (table, 0),
            None => (Self::headed_twice(line, below.first()?, below.get(1)?, context)?, 1),
        };
        // Each table may look at all the lines below it, and at all the moves above.
        draft.steps = draft.steps.saturating_add(STEPS_PER_LINE * (below.len() + draft.arrows.len()));
        if let Err(exceeded) = context.limits.check(Limit::Steps, draft.steps) {
            return Some((below.len(), Err(exceeded.into())));
        }
        let rows = &below[skipped..];
        let rows = &rows[..table.height(rows, context)];
        Some((skipped + rows.len(), table.read(rows, draft, context)))
    }

    /// The table that `line` could open with this delimiter, before its columns are known.
    fn blank(line: &Line, delimiter: Option<&'static str>) -> Self {
        let all = &line.tokens[..];
        let borders = (all[0].is("|"), all[all.len() - 1].is("|"));
        Self {
            delimiter,
            borders,
            may_declare: all[0].means(Sense::State),
            columns: Vec::new(),
            span: lexer::span(all),
        }
    }

    /// The delimiters that both lines have, and last white space.
    fn delimiters(line: &Line, below: &Line) -> impl Iterator<Item = Option<&'static str>> {
        let has = |line: &Line, sign| lexer::outermost(&line.tokens).any(|at| line.tokens[at].is(sign));
        ["|", ";", ","]
            .into_iter()
            .filter(move |sign| has(line, sign) && has(below, sign))
            .map(Some)
            .chain([None])
    }

    /// A heading of two rows: one cell of `upper` spans the symbols in `lower`.
    fn headed_twice(upper: &Line, lower: &Line, row: &Line, context: &Context) -> Option<Self> {
        Self::delimiters(upper, row).find_map(|delimiter| {
            let blank = Self::blank(upper, delimiter);
            let kinds = |cells: Vec<Tokens>| -> Option<Vec<Column>> {
                cells.into_iter().map(|cell| column(cell, true, context)).collect()
            };
            let above = kinds(if delimiter.is_some() {
                blank.cells(upper)
            } else {
                spaced_cells(&upper.tokens, true)
            })?;
            let mut symbols = kinds(Self::blank(lower, delimiter).cells(lower))?;
            symbols.retain(|column| !matches!(column, Column::Marks | Column::State));
            (!symbols.is_empty() && symbols.iter().all(|column| matches!(column, Column::On(_))))
                .then_some(())?;
            let is_wording = !above.iter().any(|column| matches!(column, Column::On(_)));
            let spans = |at: &usize| {
                matches!(above[*at], Column::Input | Column::Next)
                    || *at > 0 && above[*at] == Column::State && above[*at - 1] == Column::State
            };
            let span = (0..above.len()).find(spans).filter(|_| is_wording)?;
            let mut columns = above[..span].to_vec();
            if !columns.contains(&Column::State) {
                columns.pop_if(|column| *column == Column::Marks);
                columns.push(Column::State);
            }
            columns.extend(symbols);
            columns.extend(
                above[span + 1..]
                    .iter()
                    .filter(|column| {
                        !matches!(column, Column::Marks | Column::Input | Column::Next | Column::State)
                    })
                    .cloned(),
            );
            Some(Self { columns, may_declare: false, span: blank.span, ..Self::blank(row, delimiter) })
        })
    }

    /// The table that `line` heads, if it does and `below` can be its first row.
    fn headed_by(line: &Line, below: &Line, context: &Context) -> Option<Self> {
        let all = &line.tokens[..];
        Self::delimiters(line, below).find_map(|delimiter| {
            let blank = Self::blank(line, delimiter);
            let cuts = match delimiter {
                Some(_) => vec![blank.cells(line)],
                None => vec![spaced_cells(all, true), blank.cells(line)],
            };
            let columns = cuts.iter().find_map(|cells| blank.columns_of(cells, below, context))?;
            Some(Self { columns, ..blank })
        })
    }

    fn columns_of(&self, cells: &[Tokens], below: &Line, context: &Context) -> Option<Vec<Column>> {
        let ruled = self.delimiter == Some("|");
        // Under a corner that no move or declaration begins with, any symbol may head a column.
        let is_plain_corner = match cells.first()? {
            [] => ruled,
            [only] if !ruled => only.text == "δ" || only.means(Sense::State) && !only.means(Sense::States),
            corner => column(corner, true, context) == Some(Column::State),
        };
        // Only its tabs show that the first row has an empty cell.
        let tabbed =
            Some(tabbed_cells(below)).filter(|row| self.delimiter.is_none() && row.len() == cells.len() + 1);
        let row = tabbed.unwrap_or_else(|| self.cells(below));
        // Words above a marked start head the states, and so does any name before the symbols.
        let state = row
            .first()
            .and_then(|cell| names::whole_name(cell))
            .filter(|_| ruled && row.len() == cells.len());
        let is_symbol = |cell: &Tokens| matches!(column(cell, true, context), Some(Column::On(_)));
        let is_corner = state.is_some_and(|state| match names::whole_name(cells[0]) {
            Some(_) if self.borders == (true, true) && cells[1..].iter().all(is_symbol) => true,
            _ => state.marks.start && prose::is_prose(&lexer::spelling(cells[0]), context),
        });
        let kind = |(at, cell): (usize, &Tokens)| {
            column(cell, !is_plain_corner, context).or((at == 0 && is_corner).then_some(Column::State))
        };
        let mut columns: Vec<Column> = cells.iter().enumerate().map(kind).collect::<Option<_>>()?;
        if !columns.contains(&Column::State) {
            let unheaded = columns
                .iter()
                .take_while(|column| !matches!(column, Column::On(_)))
                .enumerate()
                .filter(|(_, column)| **column == Column::Marks)
                .map(|(at, _)| at)
                .last();
            match unheaded {
                Some(at) if at < 3 => columns[at] = Column::State,
                _ if matches!(columns[0], Column::On(_))
                    && row.len() == columns.len() + 1
                    && !cells.iter().any(|cell| cell.iter().any(|token| token.is(":"))) =>
                {
                    // Lines of a grammar that go on with `|` are not closed by one.
                    (!ruled || self.borders.1 || !below.tokens[0].is("|") && self.borders.0).then_some(())?;
                    columns.insert(0, Column::State);
                }
                _ => return None,
            }
        }
        let count = |wanted: &Column| columns.iter().filter(|column| *column == wanted).count();
        let by_symbol = columns.iter().any(|column| matches!(column, Column::On(_)));
        let by_move = (count(&Column::Input), count(&Column::Next));
        (by_move == if by_symbol { (0, 0) } else { (1, 1) }).then_some(())?;
        if !ruled {
            // `states p q` above `p a q` declares states; `Q a b` above `start: Q` is a move.
            let first = names::whole_name(row.first()?).map(|name| name.key);
            let repeats = |cell: &Tokens| matches!(cell, [only] if Some(only.text) == first.as_deref() && only.text.starts_with(char::is_alphabetic));
            let declares =
                below.tokens[0].term().is_some() && (row.len() != columns.len() || !is_plain_corner);
            // So is any line that opens with `q`, or names a state again after a symbol.
            let is_move =
                matches!(cells[0], [only] if only.text == "q") || columns.last() == Some(&Column::State);
            (!is_move).then_some(())?;
            (self.continues(below)
                && !declares
                && (context.alphabet.is_some() || !cells.iter().any(repeats)))
            .then_some(())?;
        }
        let is_stated =
            matches!(columns[0], Column::State | Column::Marks | Column::Start | Column::Accepting);
        (is_stated || self.delimiter.is_some() && !matches!(columns[0], Column::On(_))).then_some(columns)
    }

    fn cells<'a>(&self, line: &'a Line<'a>) -> Vec<Tokens<'a>> {
        let mut all = &line.tokens[..];
        let Some(delimiter) = self.delimiter else {
            let (spaced, tabbed) = (spaced_cells(all, false), tabbed_cells(line));
            let wanted = self.columns.len();
            return if spaced.len() != wanted && tabbed.len() == wanted { tabbed } else { spaced };
        };
        if self.borders.0 && all[0].is("|") {
            all = &all[1..];
        }
        if self.borders.1 && all.last().is_some_and(|last| last.is("|")) {
            all = &all[..all.len() - 1];
        }
        lexer::split(all, |token| token.is(delimiter))
    }

    fn continues(&self, line: &Line) -> bool {
        let rest = Marks::signs(&line.tokens).1;
        let outer = || lexer::outermost(rest).map(|at| &rest[at]);
        let declares = |token: &Token| token.is(":=→") || token.means(Sense::Is);
        match self.delimiter {
            Some("|") => outer().any(|token| token.is("|")),
            Some(delimiter) => outer().any(|token| token.is(delimiter)) && !outer().any(declares),
            None => !outer().any(declares),
        }
    }

    /// How many of `lines`, which follow the heading, are rows.
    fn height(&self, lines: &[Line], context: &Context) -> usize {
        let double_spaced = lines.first().is_some_and(|line| line.after_blank);
        let heads_rows = |line: &Line| {
            self.delimiter.is_none()
                && line.tokens[0].term().is_some()
                && self.cells(line).len() != self.columns.len()
        };
        let is_row =
            |line: &&Line| self.continues(line) && (double_spaced || !line.after_blank) && !heads_rows(line);
        // `final p q` is a row only if a row above leads to a state called `final`.
        let mut reached = FxHashSet::default();
        let mut height = 0;
        let block = &lines[..lines.iter().take_while(is_row).count()];
        let heads: FxHashSet<&str> =
            block.iter().filter_map(|line| Some(Marks::signs(&line.tokens).1.first()?.text)).collect();
        for line in block {
            // A sentence has words where a row has states that the table knows.
            let is_strange = |token: &&Token| {
                !reached.contains(token.text)
                    && !heads.contains(token.text)
                    && prose::is_prose(token.text, context)
                    && !token.text.contains(char::is_numeric)
                    && !token.means(Sense::Nothing)
                    && !token.means(Sense::Dead)
            };
            let head = &line.tokens[0];
            let strangers = line.tokens.iter().filter(is_strange).count();
            let is_unreached = !reached.contains(head.text)
                && prose::is_prose(head.text, context)
                && !head.text.contains(char::is_numeric);
            let has_words = self
                .columns
                .iter()
                .any(|column| matches!(column, Column::Remark | Column::Start | Column::Accepting));
            let is_misfit = self.cells(line).len() != self.columns.len();
            let is_sentence = strangers > 0
                && (is_unreached
                    || !has_words
                        && (strangers > 1 || is_misfit)
                        && !line.tokens.iter().any(|token| token.is("(")));
            let is_title = is_unreached
                && is_misfit
                && !line.tokens.iter().any(|token| reached.contains(token.text) && token.is_word());
            if self.delimiter != Some("|") && height > 0 && (is_sentence || is_title) {
                break;
            }
            let declares = matches!(head.term(), Some(Sense::Start | Sense::Accepting | Sense::Alphabet));
            if self.delimiter.is_none() && declares && height > 0 && !reached.contains(head.text) {
                break;
            }
            reached.extend(line.tokens.iter().map(|token| token.text));
            height += 1;
        }
        height
    }
}
