//! Signs, in the way that a text is set, that it is not what its author typed.

use std::ops::Range;

use crate::diagnostic::{Code, Diagnostic};

/// From the least doubtful to the most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Look {
    /// Its slant tells nothing: a formula, a script, the number of an item.
    Plain,
    Upright,
    Italic,
    /// Perhaps struck out, by a style from further out.
    Struck,
    /// Ends a cell that is merged with another.
    Merged,
    /// The last word of a file that ends too soon.
    Unended,
    /// A formula with a part missing.
    Gapped,
    /// Near a line, or on it, but not where a script or an overline would surely be.
    Detached,
    /// The last that can be seen of a line.
    Cut,
    /// A glyph for which the PDF names no character, in a sentence or an ornament.
    Guessed,
    /// A figure or a table that may have been moved from its problem.
    Floated,
    /// The same as `Guessed`, anywhere else.
    Unnamed,
    /// Something is drawn over it.
    Inked,
    /// The number of an item, which may be too low.
    Miscounted,
}

impl Look {
    pub fn of(is_italic: bool, is_struck: bool) -> Self {
        match (is_struck, is_italic) {
            (true, _) => Self::Struck,
            (_, true) => Self::Italic,
            _ => Self::Upright,
        }
    }

    pub fn in_script(self) -> Self {
        if matches!(self, Self::Upright | Self::Italic) { Self::Plain } else { self }
    }
}

/// The doubt of a word that has this look.
const DOUBTS: &[Doubt] = &[
    (
        Look::Miscounted,
        Code::LostInConversion,
        "this item may have a higher number: an earlier one holds only a list, and was not counted",
    ),
    (Look::Inked, Code::UnclearPage, "something is drawn over this, and may change it or strike it out"),
    (
        Look::Unnamed,
        Code::UnclearPage,
        "the PDF does not say which characters these are, so they were guessed",
    ),
    (
        Look::Floated,
        Code::AssumedProblem,
        "this stands at the top or the foot of its page, where it may have floated from another problem",
    ),
    (
        Look::Gapped,
        Code::LostInConversion,
        "a part of this formula is empty or marked as an error: a `*` may have been lost when the file was converted",
    ),
    (
        Look::Guessed,
        Code::LostInConversion,
        "the PDF does not say which letters these are, so they were guessed",
    ),
    (
        Look::Detached,
        Code::LostInConversion,
        "a raised sign or a line here may or may not belong to the formula",
    ),
    (Look::Cut, Code::LostInConversion, "this line is cut off, at the edge of its page or its box"),
    (
        Look::Unended,
        Code::LostInConversion,
        "the file ends within an element or a comment, and may be cut short here",
    ),
    (
        Look::Merged,
        Code::LostInConversion,
        "the cell before this is merged with another, and was read as empty",
    ),
    (Look::Struck, Code::LostInConversion, "this text may be struck out"),
];
const HIDDEN_STARS: Doubt = (
    Look::Italic,
    Code::LostInConversion,
    "italics begin or end among these symbols: Markdown may have made them of two `*`",
);

type Doubt = (Look, Code, &'static str);

/// `looks` has an entry for each byte. Each range is of whole words.
pub fn find(text: &str, looks: &[Look]) -> Vec<(Range<usize>, Diagnostic)> {
    let (mut found, mut at, mut previous) = (Vec::<(Range<usize>, Diagnostic)>::new(), 0, None::<Doubt>);
    for piece in text.split_inclusive(char::is_whitespace) {
        let range = at..at + piece.trim_end().len();
        at += piece.len();
        // A doubt of its number is a doubt of the whole item.
        let own = previous
            .filter(|(look, ..)| *look == Look::Miscounted)
            .or_else(|| doubt(&text[range.clone()], &looks[range.clone()]));
        match (own, found.last_mut()) {
            (Some(_), Some((last, _))) if own == previous => last.end = range.end,
            (Some((_, code, message)), _) => {
                let warning = Diagnostic::warning(code, message);
                found.push((range, warning.instructor_hint("open the file, and compare")));
            }
            (None, _) => {}
        }
        previous = own.filter(|_| !piece.ends_with('\n'));
    }
    found
}

fn doubt(word: &str, looks: &[Look]) -> Option<Doubt> {
    let listed = DOUBTS.iter().copied().find(|(look, ..)| Some(look) == looks.iter().max());
    listed.or_else(|| hides_stars(word, looks).then_some(HIDDEN_STARS))
}

/// Italics that mark variables are on all symbols of a sort, and set in mid-word only for a single letter.
fn hides_stars(word: &str, looks: &[Look]) -> bool {
    const SORTS: [fn(char) -> bool; 3] = [char::is_lowercase, char::is_uppercase, char::is_numeric];
    let Some(first) = looks.iter().position(|&look| look == Look::Italic) else { return false };
    let has =
        |sort: fn(char) -> bool, look| word.char_indices().any(|(at, each)| looks[at] == look && sort(each));
    let follows_operand =
        word[..first].ends_with(|last| ")]".contains(last) || SORTS.iter().any(|sort| sort(last)));
    let length = looks[first..].iter().take_while(|&&look| look == Look::Italic).count();
    let is_variable = word[first..first + length].parse().is_ok_and(char::is_alphabetic);
    follows_operand && !is_variable
        || SORTS.iter().any(|&sort| has(sort, Look::Italic) && has(sort, Look::Upright))
}
