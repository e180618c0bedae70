//! Cuts a line into cells where only white space parts them.

use crate::notation::machine::lines::Line;
use crate::notation::machine::names::Marks;
use crate::text::lexer::{self, Tokens};

/// Cuts at each gap, or only at tabs and wider gaps, but keeps marks and lists with their state.
pub fn spaced_cells(tokens: Tokens<'_>, only_wide: bool) -> Vec<Tokens<'_>> {
    let parts = |gap: &str| gap.len() > usize::from(only_wide) || gap == "\t";
    let (mut cells, mut from) = (Vec::new(), 0);
    let name = tokens.len() - Marks::signs(tokens).1.len();
    for at in lexer::outermost(tokens).filter(|&at| at > name && parts(tokens[at].gap)) {
        let lone_star = tokens[at].is("*")
            && cells.is_empty()
            && tokens.get(at + 1).is_none_or(|next| !next.gap.is_empty());
        let aside =
            lexer::unit(&tokens[at..]).and_then(|(unit, _)| Marks::described(lexer::inside(unit, "(")?));
        if !(tokens[at].is(",") || tokens[at - 1].is(",") || lone_star || aside.is_some()) {
            cells.push(&tokens[from..at]);
            from = at;
        }
    }
    cells.push(&tokens[from..]);
    cells
}

pub fn tabbed_cells<'a>(line: &'a Line<'a>) -> Vec<Tokens<'a>> {
    let (mut cells, mut from) = (Vec::new(), 0);
    for at in lexer::outermost(&line.tokens) {
        for _ in line.tokens[at].gap.matches('\t') {
            cells.push(&line.tokens[from..at]);
            from = at;
        }
    }
    cells.push(&line.tokens[from..]);
    cells.extend(std::iter::repeat_n(&[][..], line.trailing_tabs));
    cells
}
