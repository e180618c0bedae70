//! Reads the rows of a table into the draft.

use rustc_hash::{FxHashMap, FxHashSet};

use super::columns::Column;
use super::{Table, signs};
use crate::diagnostic::{Code, Diagnostic, Span, counted};
use crate::language::Label;
use crate::limits::Limit;
use crate::notation::Context;
use crate::notation::machine::draft::{Arrow, Draft, not_finite};
use crate::notation::machine::lines::Line;
use crate::notation::machine::moves;
use crate::notation::machine::names::{self, LONGEST_NAME, Marks, Name};
use crate::text::lexer::{self, Token, Tokens};
use crate::text::{Sense, prose};

impl Table {
    pub(super) fn read(
        mut self,
        lines: &[Line],
        draft: &mut Draft,
        context: &Context,
    ) -> Result<(), Diagnostic> {
        (draft.unmistakable, draft.may_lack_moves) = (true, true);
        if self.columns.contains(&Column::Output) {
            let kind = if self.columns.iter().filter(|column| **column == Column::Output).count() > 1
                || self.columns.contains(&Column::Input)
            {
                "Mealy"
            } else {
                "Moore"
            };
            return Err(not_finite(&format!("the table of a {kind} machine, with its output"), self.span));
        }
        let mut rows: Vec<Vec<Tokens>> = lines.iter().map(|line| self.cells(line)).collect();
        for row in rows.iter_mut().filter(|row| self.borders.1 && row.len() == self.columns.len() + 1) {
            if let Some(aside) = row.pop_if(|cell| is_aside(cell, context)) {
                draft.notes.push(prose::skip(&lexer::spelling(aside), lexer::span(aside))?);
            }
        }
        if let Some((row, line)) = rows.iter().zip(lines).find(|(row, _)| row.len() != self.columns.len()) {
            let (cells, columns) = (counted(row.len(), "cell"), counted(self.columns.len(), "column"));
            return Err(Diagnostic::error(
                Code::RaggedRow,
                format!("this row has {cells}, but the table has {columns}"),
            )
            .at(lexer::span(&line.tokens))
            .hint("give every column a cell, with `-` where there is no move"));
        }
        context.limits.check(Limit::Expansion, self.count_labels()?.saturating_mul(rows.len()))?;
        let (marks, assumed) = signs::take(&self.columns, &mut rows).unzip();
        draft
            .notes
            .extend(assumed.map(|message| Diagnostic::note(Code::AssumedMarks, message).at(self.span)));
        let mut marks = marks.into_iter().flatten();
        self.repeat_states(&mut rows);
        self.check_not_a_list(&rows)?;
        self.choose_state_column(&rows);
        draft.has_accepting_column |= self.columns.contains(&Column::Accepting);
        if self.columns.iter().any(|column| matches!(column, Column::Remark | Column::Alias)) {
            draft.skip("a column that only describes the states", self.span);
        }
        let (mut seen, earlier) = (FxHashSet::default(), draft.described.len());
        for (row, line) in rows.iter().zip(lines) {
            let from = self.read_row(row, lexer::span(&line.tokens), draft, context)?;
            if !self.columns.contains(&Column::Input) && !seen.insert(from.key.clone()) {
                return Err(Diagnostic::error(Code::RepeatedRow, format!("`{}` has two rows", from.shown))
                    .at(from.span)
                    .hint("give each state one row; a cell may hold a set such as `{q1, q2}`"));
            }
            draft.described.extend(marks.next().map(|marks| Name { marks, ..from.clone() }));
            draft.rows.push(from);
        }
        self.check_alone(&draft.rows[draft.rows.len() - rows.len()..], earlier, draft)?;
        draft.has_table = true;
        Ok(())
    }

    /// With a row a move, a state may be written once for all its rows.
    fn repeat_states(&self, rows: &mut [Vec<Tokens>]) {
        let state = self.columns.iter().position(|column| *column == Column::State);
        let Some(at) = state.filter(|_| self.columns.contains(&Column::Input)) else { return };
        for row in 1..rows.len() {
            if rows[row][at].is_empty() {
                rows[row][at] = rows[row - 1][at];
            }
        }
    }

    /// A second table with a start of its own, or with other moves for the same states, is another machine.
    fn check_alone(&self, rows: &[Name], earlier: usize, draft: &Draft) -> Result<(), Diagnostic> {
        if !draft.has_table {
            return Ok(());
        }
        let (above, own): (Vec<&Arrow>, Vec<&Arrow>) =
            draft.arrows.iter().partition(|arrow| arrow.span.start < self.span.start);
        let given: FxHashMap<_, _> =
            above.iter().map(|arrow| ((&arrow.from.key, &arrow.labels), &arrow.to.whole.key)).collect();
        let differs = own.iter().any(|arrow| {
            given.get(&(&arrow.from.key, &arrow.labels)).is_some_and(|to| **to != arrow.to.whole.key)
        });
        let known: FxHashSet<&String> =
            above.iter().flat_map(|arrow| [&arrow.from.key, &arrow.to.whole.key]).collect();
        let starts_anew = rows
            .iter()
            .chain(&draft.described[earlier..])
            .any(|name| name.marks.start && !known.contains(&name.key));
        if differs || starts_anew || rows.iter().all(|name| !known.contains(&name.key)) {
            return Err(Diagnostic::error(
                Code::SeveralMachines,
                "this table is another machine than the one above it",
            )
            .at(self.span)
            .hint("give one machine as the answer, and leave the working out"));
        }
        Ok(())
    }

    /// `states 0 1` above `0 0 1` may as well declare two states, and give a move.
    fn check_not_a_list(&self, rows: &[Vec<Tokens>]) -> Result<(), Diagnostic> {
        let heads = |cell: Tokens| matches!(cell, [only] if only.character().is_some_and(|c| self.columns.contains(&Column::On(vec![Label::Symbol(c)]))));
        if self.delimiter.is_some()
            || self.columns.len() != 3
            || !self.may_declare
            || !rows.iter().all(|row| heads(row[0]))
        {
            return Ok(());
        }
        Err(Diagnostic::error(Code::UnreadableTable, "this may head a table, or list the states")
            .at(self.span)
            .hint("put `:` after the word to list the states, or `|` between the cells of a table"))
    }

    /// No label may head two columns.
    fn count_labels(&self) -> Result<usize, Diagnostic> {
        let mut seen = FxHashSet::default();
        let mut labels = self
            .columns
            .iter()
            .flat_map(|column| if let Column::On(labels) = column { &labels[..] } else { &[] });
        labels.find(|label| !seen.insert(*label)).map_or(Ok(seen.len()), |label| {
            Err(Diagnostic::error(Code::RepeatedColumn, format!("`{label}` heads two columns"))
                .at(self.span)
                .hint("give each symbol one column"))
        })
    }

    /// Of a subset and its new name, the one that the cells use names the state.
    fn choose_state_column(&mut self, rows: &[Vec<Tokens>]) {
        let columns = &self.columns;
        let keys = |at: usize| rows.iter().filter_map(move |row| Some(names::set(row[at], false)?.whole.key));
        let reached: FxHashSet<String> = (0..columns.len())
            .filter(|&at| matches!(columns[at], Column::On(_) | Column::Next))
            .flat_map(keys)
            .collect();
        let candidates: Vec<usize> = (0..columns.len()).filter(|&at| columns[at] == Column::State).collect();
        let best =
            candidates.iter().rev().max_by_key(|&&at| keys(at).filter(|key| reached.contains(key)).count());
        candidates.iter().filter(|&at| Some(at) != best).for_each(|&at| self.columns[at] = Column::Alias);
    }

    fn read_row(
        &self,
        row: &[Tokens],
        span: Span,
        draft: &mut Draft,
        context: &Context,
    ) -> Result<Name, Diagnostic> {
        let unreadable = |cell: Tokens, expected: &str| {
            let place = if cell.is_empty() { span } else { lexer::span(cell) };
            if cell.len() > 1 && cell.iter().any(|token| token.is("/")) {
                return not_finite("a move with output, as in a Mealy machine", place);
            }
            Diagnostic::error(
                Code::UnreadableCell,
                format!("cannot read the cell `{}`", lexer::spelling(cell)),
            )
            .at(place)
            .hint(format!("this column holds {expected}"))
        };
        let (mut from, mut marks, mut input, mut targets) = (None, Marks::default(), Vec::new(), Vec::new());
        for (column, &cell) in self.columns.iter().zip(row) {
            match column {
                Column::State => {
                    let listed = || {
                        names::set(cell, false)
                            .filter(|set| set.members.len() > 1 && set.whole.key.len() <= LONGEST_NAME)
                            .map(|set| set.whole)
                    };
                    // `q0 →` and `q0 start` put the marks last.
                    let marked = || {
                        let (mut name, rest) = names::name(cell)?;
                        let worded = Marks::described(rest);
                        let signs = Some(Marks::signs(rest))
                            .filter(|(_, rest)| rest.is_empty() && !cell.iter().any(|token| token.is("←")));
                        name.marks.add(worded.or(signs.map(|(marks, _)| marks))?);
                        Some(name)
                    };
                    from = names::whole_name(cell).or_else(marked).or_else(listed);
                    from.as_ref().ok_or_else(|| {
                        unreadable(cell, "one state, with `→` for the start and `*` if it accepts")
                    })?;
                }
                Column::Input => {
                    input = moves::labels(cell, context)
                        .ok_or_else(|| unreadable(cell, "a symbol, or `ε`"))??;
                }
                Column::On(_) | Column::Next => {
                    let to = names::set(cell, false)
                        .ok_or_else(|| unreadable(cell, "a state, a set of states, or `-`"))?;
                    targets.push((column, to, if cell.is_empty() { span } else { lexer::span(cell) }));
                }
                Column::Start | Column::Accepting => {
                    let answer = yes_or_no(cell).ok_or_else(|| unreadable(cell, "`yes` or `no`"))?;
                    let is_start = *column == Column::Start;
                    marks.add(Marks { start: is_start && answer, accepting: (!is_start).then_some(answer) });
                }
                Column::Marks => {
                    let (signs, rest) = Marks::signs(cell);
                    let worded = if rest.iter().all(|token| token.is("-")) {
                        Some(signs)
                    } else {
                        Marks::described(cell)
                    };
                    marks
                        .add(worded.ok_or_else(|| unreadable(cell, "`→` and `*`, since it has no heading"))?);
                }
                Column::Alias => {
                    marks.add(names::whole_name(cell).map(|name| name.marks).unwrap_or_default())
                }
                Column::Remark | Column::Output => {
                    marks.add(
                        Some(Marks::signs(cell))
                            .filter(|(_, rest)| rest.is_empty())
                            .map_or_else(|| Marks::in_prose(cell), |(signs, _)| signs),
                    );
                }
            }
        }
        let from = from.ok_or_else(|| unreadable(&[], "a state"))?;
        draft.described.push(Name { marks, ..from.clone() });
        for (column, to, span) in targets {
            let labels = if let Column::On(labels) = column { labels } else { &input };
            draft.arrows.push(Arrow { from: from.clone(), labels: labels.clone(), to, span });
        }
        Ok(from)
    }
}

/// Words in brackets after a row's last bar, which say nothing of a move or a role.
fn is_aside(cell: Tokens, context: &Context) -> bool {
    use Sense::*;
    let tells = |word: &Token| {
        word.is_spelt || word.is("→*") || word.means_any(&[Start, Accepting, Dead, Go, Stay, Next, On, And])
    };
    lexer::inside(cell, "(")
        .is_some_and(|words| prose::is_prose(&lexer::spelling(words), context) && !words.iter().any(tells))
}

fn yes_or_no(cell: Tokens) -> Option<bool> {
    let [only] = cell else {
        return Marks::described(cell).and_then(|marks| marks.accepting).or(cell.is_empty().then_some(false));
    };
    if only.means(Sense::Dead) {
        return Some(false);
    }
    match (only.term(), only.text) {
        (Some(Sense::Yes | Sense::Accepting | Sense::Start), _)
        | (_, "1" | "Y" | "y" | "是" | "*" | "→" | "✓" | "✔" | "✅" | "+") => Some(true),
        (Some(Sense::No), _) | (_, "0" | "N" | "n" | "-" | "✗" | "✘" | "❌") => Some(false),
        _ => None,
    }
}
