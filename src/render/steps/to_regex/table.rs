//! The table of R(i,j,k), one k at a time.

use super::writer::{WORKING, Writer, grid};
use crate::render::document::{Part, Section};
use crate::render::steps::states::{cell, section};
use crate::textbook::elimination::Edges;
use crate::textbook::kleene::Kleene;

/// The table of a larger machine is too wide for a page, so only the entries that are worked out are listed.
const MOST_COLUMNS: usize = 6;

pub fn sections(run: &Kleene, is_order_set: bool, writer: &Writer) -> Vec<Section> {
    let states = run.order.len();
    let numbers = run.order.iter().zip(1..).map(|(&state, i)| format!("{i} is `{}`", writer.names[state]));
    let why =
        if is_order_set || run.order.is_sorted() { "" } else { ", in an order chosen for a short result" };
    let opening = vec![
        Part::paragraph(&format!("Number the states{why}: {}.", Vec::from_iter(numbers).join(", "))),
        Part::paragraph(
            "`R(i,j,k)` is a regex for the paths from `i` to `j` with no state above `k` in between, and `+` is \
             union. `R(i,j,0)` has the moves from `i` to `j`, and `ε` if `i = j`. After that, \
             `R(i,j,k) = R(i,j,k-1) + R(i,k,k-1) R(k,k,k-1)* R(k,j,k-1)`.",
        ),
        Part::paragraph(
            "Since `R(k,k,k-1)` has the empty word, this is `R(k,k,k-1)* R(k,j,k-1)` where `i = k`, \
             `R(i,k,k-1) R(k,k,k-1)*` where `j = k`, and `R(k,k,k-1)*` where both are. An entry stays as it was \
             if `R(i,k,k-1)` or `R(k,j,k-1)` is `∅`.",
        ),
        whole(&run.basis, states, 0, writer),
    ];
    let mut sections = vec![section("The table of R(i,j,k)", opening)];
    let mut table = run.basis.clone();
    for (round, k) in run.rounds.iter().zip(1..) {
        let rows = round.iter().map(|(ends, entry)| writer.working(name(*ends, k), entry));
        let mut parts = vec![grid("The entries that are worked out", "Entry", &WORKING, rows.collect())];
        if states <= MOST_COLUMNS {
            table.extend(round.iter().map(|(ends, entry)| (*ends, entry.result.clone())));
            parts.push(whole(&table, states, k, writer));
        }
        sections.push(section(&format!("k = {k}: paths through {}", writer.names[run.order[k - 1]]), parts));
    }
    let wanted: Vec<String> = run.wanted.iter().map(|&ends| name(ends, states)).collect();
    let (remark, union) = match wanted.is_empty() {
        true => ("No state is accepting.", "L".to_owned()),
        false => ("Take the entries from a start state to an accepting one.", wanted.join(" + ")),
    };
    let parts = [Part::paragraph(remark)].into_iter().chain(writer.conclusion(&union, &run.result));
    sections.push(section("The regex", parts.collect()));
    sections
}

fn name((i, j): (usize, usize), k: usize) -> String {
    format!("R({},{},{k})", i + 1, j + 1)
}

fn whole(table: &Edges, states: usize, k: usize, writer: &Writer) -> Part {
    if states > MOST_COLUMNS {
        let rows = table.iter().map(|(&ends, entry)| vec![cell(name(ends, k)), cell(writer.regex(entry))]);
        return grid(&format!("R(i,j,{k}), where it is not ∅"), "Entry", &["Regex"], rows.collect());
    }
    let entry = |i, j| cell(table.get(&(i, j)).map_or("∅".into(), |entry| writer.regex(entry)));
    let row =
        |i| [cell(format!("i = {}", i + 1))].into_iter().chain((0..states).map(|j| entry(i, j))).collect();
    let head: Vec<String> = (1..=states).map(|j| format!("j = {j}")).collect();
    let head: Vec<&str> = head.iter().map(String::as_str).collect();
    grid(&format!("R(i,j,{k})"), "", &head, (0..states).map(row).collect())
}
