//! Thompson's construction, part by part.

use super::Worked;
use super::states::{by_symbol, cell, picture, section, table};
use crate::automata::Alphabet;
use crate::language::{Language, Machine, Move, Regex};
use crate::limits::{Budget, Exceeded};
use crate::notation;
use crate::render::document::Part;
use crate::textbook::terms::union;
use crate::textbook::thompson::{self as construction, Fragment, Rule};

/// With more compound parts than this, only the whole is drawn.
const MOST_DRAWN: usize = 10;
const RULES: [(Rule, &str, &str); 7] = [
    (Rule::Empty, "empty set", "For `∅`: two states, and no move."),
    (Rule::Epsilon, "empty word", "For `ε`: two states, joined by an ε-move."),
    (Rule::Symbol, "symbol", "For a symbol: two states, joined by a move on it."),
    (
        Rule::Union,
        "union",
        "For a union: a new start with ε-moves to both starts, and a new end with ε-moves from both ends.",
    ),
    (
        Rule::Concatenation,
        "concatenation",
        "For a concatenation: an ε-move from the end of each part to the start of the next.",
    ),
    (
        Rule::Star,
        "star",
        "For a star: a new start and a new end, and four ε-moves that enter the part, skip it, repeat it and leave it.",
    ),
    (
        Rule::Dfa,
        "minimal DFA",
        "The construction has no rule for intersection, complement or difference. Such a part is turned into its minimal DFA, which is put between a new start and a new end.",
    ),
];

pub fn thompson(
    regex: &Regex,
    alphabet: &Alphabet,
    show: bool,
    budget: &mut Budget,
) -> Result<Worked<Machine>, Exceeded> {
    let expanded = construction::expanded(regex, alphabet, budget)?;
    let run = construction::thompson(&expanded, alphabet, budget)?;
    let result = run.result();
    if !show {
        return Ok(Worked { result, sections: Vec::new() });
    }
    let written = |regex: Regex| notation::write(&Language::Regex(regex), alphabet);
    let expression = |piece: &Fragment| written(union(piece.alternatives.iter().cloned()));
    let mut parts = Vec::new();
    let [given, plain] = [regex, &expanded].map(|each| written(each.clone()));
    if given != plain {
        let text = format!("Written out in union, concatenation and star, `{given}` is `{plain}`.");
        parts.push(Part::paragraph(&text));
    }
    parts.push(Part::paragraph(
        "Each part of the expression gets a machine with one start and one accepting state, its end. \
         Larger parts are made from smaller ones.",
    ));
    let used = RULES.iter().filter(|(rule, ..)| run.pieces.iter().any(|piece| piece.rule == *rule));
    parts.extend(used.map(|(.., text)| Part::paragraph(text)));
    let row = |(number, piece): (usize, &Fragment)| {
        let moves = |each: &Move| format!("q{} –{}→ q{}", each.from, each.label, each.to);
        let moves: Vec<String> = run.added_by(piece).iter().map(moves).collect();
        let (start, end) = (format!("q{}", piece.start), format!("q{}", piece.end));
        [(number + 1).to_string(), expression(piece), origin(piece), start, end, moves.join(", ")]
            .map(cell)
            .into()
    };
    let head = by_symbol(&["Part", "Expression", "Rule", "Start", "End", "New moves"], &[]);
    parts.push(table("The parts", head, run.pieces.iter().enumerate().map(row)));
    let inner = (1..run.pieces.len()).zip(&run.pieces);
    let compound: Vec<_> = inner.filter(|(_, piece)| piece.end > piece.start + 1).collect();
    if compound.len() <= MOST_DRAWN {
        parts.extend(compound.into_iter().map(|(number, piece)| {
            picture(&format!("Part {number}: {}", expression(piece)), &run.machine(piece), alphabet)
        }));
    }
    parts.push(picture("The ε-NFA", &result, alphabet));
    Ok(Worked { result, sections: vec![section("Thompson's construction", parts)] })
}

/// `union of 1, 2`.
fn origin(piece: &Fragment) -> String {
    let name = RULES.iter().find(|(rule, ..)| *rule == piece.rule).map_or("", |(_, name, _)| name);
    let operands: Vec<String> = piece.operands.iter().map(|operand| (operand + 1).to_string()).collect();
    if operands.is_empty() { name.to_owned() } else { format!("{name} of {}", operands.join(", ")) }
}
