//! The union or the intersection of two languages, by the table of state pairs.

use super::Worked;
use super::equivalence::introduced;
use super::states::{by_symbol, cell, section, signed, table};
use crate::automata::Alphabet;
use crate::language::{Language, Machine};
use crate::limits::{Budget, Exceeded};
use crate::render::document::Part;
use crate::textbook::product::{self, Join};
use crate::textbook::state_pairs::Side;

pub fn product(
    languages: [&Language; 2],
    join: Join,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<Worked<Machine>, Exceeded> {
    let sides =
        [Side::new(languages[0], 'p', alphabet, budget)?, Side::new(languages[1], 'q', alphabet, budget)?];
    let machine = product::product(&sides, join, alphabet, budget)?;
    let method = format!(
        "Start from the pair of start states, and follow each symbol in both DFAs at once. Each new pair gets a row. \
         A missing move leads to `dead`. A pair accepts if {}.",
        if join == Join::Union { "either of its states does" } else { "both of its states do" }
    );
    let row = |state: usize| {
        let moves = &machine.moves[state * alphabet.len()..][..alphabet.len()];
        [signed(&machine, state)]
            .into_iter()
            .chain(moves.iter().map(|each| cell(machine.name(each.to))))
            .collect()
    };
    let pairs = table(
        "The table of pairs",
        by_symbol(&["Pair"], alphabet.characters()),
        (0..machine.states.len()).map(row),
    );
    let mut sections =
        Vec::from([0, 1].map(|place| introduced(place, languages[place], &sides[place], alphabet)));
    sections.push(section("The product construction", vec![Part::paragraph(&method), pairs]));
    Ok(Worked { result: machine, sections })
}
