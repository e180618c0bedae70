//! A machine as a LaTeX file that holds one TikZ picture.

use std::collections::BTreeSet;

use crate::automata::Alphabet;
use crate::language::Machine;
use crate::notation::export::{Quoting, arrows, grid};
use crate::render::diagram::draw_tikz_alone;
use crate::render::latex::escaped;

/// In centimetres, between columns and between rows, where names are short.
const SPACING: f64 = 2.4;
/// In centimetres, for each character of the longest name.
const LETTER: f64 = 0.16;
/// TeX measures nothing beyond about 575 cm.
const LARGEST_SIDE: f64 = 500.0;

/// As the reports draw it; `None` where they find no readable layout.
pub fn arranged(machine: &Machine) -> Option<String> {
    Some(document("", &draw_tikz_alone(machine)?))
}

/// For any machine and any symbols: states in columns by their distance from the start.
pub fn on_grid(machine: &Machine, alphabet: &Alphabet, quoting: Quoting) -> String {
    let places = grid(machine);
    let longest = machine.states.iter().map(|state| state.name.chars().count()).max().unwrap_or(0);
    let extent = places.iter().map(|&(column, row)| column.max(row)).fold(1, usize::max);
    let unit = (SPACING + LETTER * longest as f64).min(LARGEST_SIDE / extent as f64);
    let mut lines = vec![format!(
        r"\begin{{tikzpicture}}[->, >=Stealth, semithick, auto, initial text={{}}, x={unit:.3}cm, y=-{unit:.3}cm]"
    )];
    for (number, (state, (column, row))) in machine.states.iter().zip(&places).enumerate() {
        let start = if machine.starts.contains(&number) { ", initial" } else { "" };
        let ring = if state.accepting { ", accepting" } else { "" };
        let name = escaped(&state.name);
        lines.push(format!(r"  \node[state{start}{ring}] (s{number}) at ({column}, {row}) {{{name}}};"));
    }
    let mut beyond_ascii = BTreeSet::new();
    for ((from, to), texts) in arrows(machine, alphabet, quoting) {
        for (place, text) in texts.iter().enumerate() {
            let shape = match (from == to, place) {
                (true, 0) => "loop above".to_owned(),
                (true, 1) => "loop below".to_owned(),
                (true, _) => format!("loop above, min distance={}mm", 10 * place + 2),
                (false, _) => format!("bend left={}", (15 + 28 * place).min(170)),
            };
            beyond_ascii.extend(text.chars().filter(|c| !c.is_ascii()));
            let label: String = text.chars().map(character).collect();
            lines.push(format!(r"  \path (s{from}) edge[{shape}] node {{{label}}} (s{to});"));
        }
    }
    lines.push(r"\end{tikzpicture}".to_owned());
    // Labels keep their own characters, so that they read back; the preamble tells pdflatex how to set them.
    let declaration =
        |c: char| format!("\\DeclareUnicodeCharacter{{{:04X}}}{{{}}}\n", c as u32, escaped(&c.to_string()));
    let unknown = beyond_ascii.into_iter().filter(|&c| escaped(&c.to_string()) != c.to_string());
    document(&unknown.map(declaration).collect::<String>(), &lines.join("\n"))
}

fn character(c: char) -> String {
    if "#$%&_{}\\^~".contains(c) { escaped(&c.to_string()) } else { c.to_string() }
}

fn document(declarations: &str, picture: &str) -> String {
    format!(
        "\\documentclass[tikz, border=4pt]{{standalone}}\n\\usepackage[T1]{{fontenc}}\n\
         \\usepackage{{lmodern, amssymb}}\n\\usetikzlibrary{{automata, arrows.meta}}\n\
         {declarations}\\begin{{document}}\n{picture}\n\\end{{document}}"
    )
}
