//! Tables with a column a state and a row a symbol.

use rustc_hash::FxHashSet;

use super::Table;
use super::columns::{Column, column};
use crate::limits::Limit;
use crate::notation::Context;
use crate::notation::machine::draft::{Arrow, Draft};
use crate::notation::machine::lines::Line;
use crate::notation::machine::names::{self, Name, Set};
use crate::text::lexer;

/// Reads the table that `line` heads, if its cells name its columns and not its rows, and gives its height.
pub fn read(line: &Line, below: &[Line], draft: &mut Draft, context: &Context) -> Option<usize> {
    (!draft.has_table).then_some(())?;
    let (states, arrows, height) = Table::delimiters(line, below.first()?).find_map(|delimiter| {
        let table = Table::blank(line, delimiter);
        let mut heading = table.cells(line);
        let width = table.cells(&below[0]).len().checked_sub(1).filter(|&width| width > 1)?;
        // Lines of a grammar that go on with `|` are not closed by one.
        (table.borders.1 || !table.borders.0).then_some(())?;
        if heading.len() == width + 1 {
            matches!(
                column(heading.remove(0), true, context)?,
                Column::State | Column::Input | Column::Marks
            )
            .then_some(())?;
            // `states p q` declares them.
            (delimiter.is_some() || !table.may_declare).then_some(())?;
        }
        let states: Vec<Name> = heading.iter().map(|cell| names::whole_name(cell)).collect::<Option<_>>()?;
        let keys: FxHashSet<&str> = states.iter().map(|state| state.key.as_str()).collect();
        let are_symbols =
            heading.iter().all(|cell| matches!(column(cell, true, context), Some(Column::On(_))));
        (keys.len() == width && states.len() == width && !(are_symbols && context.alphabet.is_some()))
            .then_some(())?;
        let row = |line: &Line| {
            let cells = table.cells(line);
            let Column::On(labels) = column(cells.first()?, true, context)? else { return None };
            let sets: Vec<Set> =
                cells[1..].iter().map(|cell| names::set(cell, false)).collect::<Option<_>>()?;
            (sets.len() == width)
                .then(|| (lexer::spelling(cells[0]), labels, sets, lexer::span(&line.tokens)))
        };
        let (mut heads, mut arrows, mut size) = (FxHashSet::default(), Vec::new(), 0);
        let most = context.alphabet.map_or(usize::MAX, |alphabet| alphabet.len() + 1);
        for (head, labels, sets, span) in below.iter().take(most).map_while(row) {
            size += labels.len() * width;
            context.limits.check(Limit::Expansion, size).ok()?;
            let is_known = sets.iter().flat_map(|set| &set.members).all(|name| keys.contains(&*name.key));
            (is_known && heads.insert(head)).then_some(())?;
            let cells = states.iter().cloned().zip(sets);
            arrows.extend(cells.map(|(from, to)| Arrow { from, labels: labels.clone(), to, span }));
        }
        arrows.iter().flat_map(|arrow| &arrow.to.members).find(|name| !heads.contains(&name.key))?;
        Some((states, arrows, heads.len()))
    })?;
    (draft.unmistakable, draft.may_lack_moves, draft.has_table) = (true, true, true);
    draft.rows.extend(states);
    draft.arrows.extend(arrows);
    Some(height)
}
