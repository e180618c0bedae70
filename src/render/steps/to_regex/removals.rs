//! State elimination, one state at a time.

use super::writer::{WORKING, Writer, distinct, grid, listing};
use crate::language::{Label, Machine, MachineState, Move};
use crate::render::blocks::Listing;
use crate::render::document::{Part, Section};
use crate::render::steps::states::section;
use crate::textbook::elimination::{Edges, Elimination};

/// What is left of the machine is shown once it has no more states than this, the two new ones included.
const MOST_SHOWN: usize = 10;
/// A longer label does not fit on an arrow.
const LONGEST_DRAWN: usize = 30;

pub fn sections(run: &Elimination, is_order_set: bool, writer: &Writer) -> Vec<Section> {
    let names = distinct(writer.names.iter().cloned().chain(["start".into(), "end".into()]));
    let (start, end) = (&names[names.len() - 2], &names[names.len() - 1]);
    let (mut edges, mut left) = (run.edges.clone(), Vec::from_iter(0..names.len()));
    let order: Vec<String> = run.order().iter().map(|&state| format!("`{}`", names[state])).collect();
    let opening = vec![
        Part::paragraph(&format!(
            "Add a state `{start}` with an ε-move to each start state, and a state `{end}` with an ε-move \
             from each accepting state. Label each move with a regex, in which `+` is union."
        )),
        generalised("The generalised machine", &edges, &left, &names, writer),
        Part::paragraph(&format!(
            "To remove a state `q`, give each move `p → r` the label `R(p,r) + R(p,q) R(q,q)* R(q,r)`, leaving \
             out what has no move. The order{} is {}.",
            if is_order_set { "" } else { ", chosen for a short result," },
            order.join(", ")
        )),
    ];
    let mut sections = vec![section("State elimination", opening)];
    for removal in &run.removals {
        let name = &names[removal.state];
        let rows = removal.bypasses.iter();
        let rows = rows
            .map(|((from, to), label)| writer.working(format!("{} → {}", names[*from], names[*to]), label));
        let mut parts = vec![match removal.bypasses.is_empty() {
            true => Part::paragraph(&format!("No path goes through `{name}`, so no label changes.")),
            false => grid(&format!("The paths through {name}"), "Move", &WORKING, rows.collect()),
        }];
        left.retain(|&state| state != removal.state);
        edges.retain(|&(from, to), _| from != removal.state && to != removal.state);
        edges.extend(removal.bypasses.iter().map(|(ends, label)| (*ends, label.result.clone())));
        if (3..=MOST_SHOWN).contains(&left.len()) {
            parts.push(generalised(&format!("Without {name}"), &edges, &left, &names, writer));
        }
        sections.push(section(&format!("Remove {name}"), parts));
    }
    let caption = match edges.is_empty() {
        true => format!("No move is left from {start} to {end}"),
        false => format!("The label of the last move, from {start} to {end}"),
    };
    sections.push(section("The regex", vec![listing(&caption, &writer.regex(&run.result))]));
    sections
}

/// `left` is sorted, and ends with the new start and the new end.
fn generalised(caption: &str, edges: &Edges, left: &[usize], names: &[String], writer: &Writer) -> Part {
    let labels: Vec<_> = edges.iter().map(|(&ends, label)| (ends, writer.regex(label))).collect();
    let lines =
        labels.iter().map(|((from, to), label)| format!("{} → {}: {label}\n", names[*from], names[*to]));
    let ends = format!("start: {}\naccept: {}\n", names[names.len() - 2], names[names.len() - 1]);
    let text: String =
        if labels.is_empty() { "no moves".into() } else { [ends].into_iter().chain(lines).collect() };
    if left.len() > MOST_SHOWN || labels.iter().any(|(_, label)| label.chars().count() > LONGEST_DRAWN) {
        return listing(caption, &text);
    }
    let place = |state: usize| left.partition_point(|&other| other < state);
    let state = |&state: &usize| MachineState {
        name: names[state].clone(),
        accepting: state + 1 == names.len(),
        ..Default::default()
    };
    // The machine is only drawn, so a regex can stand where a word would.
    let arrow = |((from, to), label): (_, String)| Move {
        from: place(from),
        label: Label::Word(label.replace(" + ", "+")),
        to: place(to),
        span: None,
    };
    let machine = Machine {
        states: left.iter().map(state).collect(),
        starts: vec![left.len() - 2],
        moves: labels.into_iter().map(arrow).collect(),
    };
    Part::Machine { machine, listing: Listing::new(caption, &text) }
}
