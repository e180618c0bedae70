//! What TikZ's own keys mean for a node and for a line.

use super::styles::Key;
use crate::notation::picture::{Look, Pen, Tips};
use crate::text::tex::arithmetic::{POINT, length, number};
use crate::text::tex::tokens::{find, spelt};
use crate::text::{Sense, lexicon};

/// The words of the keys without a value that change nothing in a machine.
const PLAIN_WORDS: &str = "above below left right centered base mid auto swap sloped midway near very at end \
    thin thick semithick ultra solid dashed dotted densely loosely dash dot rounded sharp corners rectangle \
    diamond shape transform on grid chain join drop circular shadow text ragged badly justified overlay shade \
    red green blue cyan magenta yellow black gray grey white darkgray lightgray brown lime olive orange pink \
    purple teal violet nearly opaque semitransparent";
const TIP_NAMES: &[&str] =
    &["latex", "stealth", "to", "triangle", "angle", "barb", "rightarrow", "implies", "open", "spaced"];
/// Half the automata library's `minimum size`.
const RADIUS: f64 = 12.5 * POINT;
/// A node is at least as large as its text and its margin.
const LEAST_RADIUS: f64 = 5.0 * POINT;

pub fn look(keys: &[Key]) -> Look {
    let (mut look, mut scale) = (Look { radius: RADIUS, ..Look::default() }, 1.0);
    for key in keys {
        let value = key.text();
        let name = if key.name == "shape" { &value } else { &key.name };
        match name.split(' ').collect::<Vec<_>>()[..] {
            ["state"] | ["state", "with" | "without", "output"] => {
                (look.is_state, look.is_drawn) = (true, None)
            }
            ["initial"] | ["initial", "above" | "below" | "left" | "right"] | ["initial", "by", _] => {
                look.is_initial = true
            }
            ["accepting"] | ["accepting", "above" | "below" | "left" | "right"] | ["accepting", "by", _] => {
                look.is_accepting = true
            }
            ["initial" | "accepting", "text" | "where" | "distance"] => {}
            ["double"] => look.is_accepting = value != "none",
            ["double", "distance", ..] => look.is_accepting = true,
            ["circle" | "ellipse"] | ["circle", "split"] | ["rounded", "rectangle"] => look.is_round = true,
            ["rectangle"] => look.is_round = false,
            ["coordinate"] => look.is_point = true,
            ["draw"] => look.is_drawn = Some(value != "none" && value != "white"),
            ["transparent"] => look.is_drawn = Some(false),
            ["opacity"] | ["draw", "opacity"] if number(&value) == Some(0.0) => look.is_drawn = Some(false),
            ["fill"] => look.is_filled = value != "none" && value != "white",
            ["fit"] => look.is_frame = true,
            ["minimum", "size" | "width"] => {
                look.radius = length(&value, POINT).map_or(RADIUS, |size| size / 2.0)
            }
            ["scale"] => scale *= number(&value).unwrap_or(1.0),
            _ if key.is_style || key.value.is_none() => own_style(key, &mut look),
            _ => {}
        }
    }
    look.radius = (look.radius * scale).max(LEAST_RADIUS);
    look
}

fn own_style(key: &Key, look: &mut Look) {
    let name = &key.name;
    let is_plain = name.split(' ').all(|word| PLAIN_WORDS.split(' ').any(|plain| plain == word));
    if !key.is_style && (is_plain || name.contains(['!', '\'']) || tips(key).is_some()) {
        return;
    }
    if !key.is_style {
        look.unknown_styles.push(name.clone());
    }
    let lower = name.to_lowercase();
    let speaks_of = |meaning, stems: &[&str]| {
        !lower.starts_with("no")
            && (stems.iter().any(|stem| lower.contains(stem))
                || lower.split([' ', '-', '_']).any(|word| lexicon::means(word, meaning)))
    };
    if speaks_of(Sense::Start, &["start", "init", "inital", "intial"]) {
        look.start_style = Some(name.clone());
    }
    if speaks_of(Sense::Accepting, &["acce", "acep", "final"]) {
        look.accepting_style = Some(name.clone());
    }
}

/// The tips of a key such as `->`, `latex-` or `-{Stealth[round]}`.
pub fn tips(key: &Key) -> Option<Tips> {
    let (start, end) = match (&*key.name, &key.value) {
        ("arrows", Some(value)) => {
            let dash = find(value, |text| text == "-")?;
            (spelt(&value[..dash]), spelt(&value[dash + 1..]))
        }
        _ if key.is_style || key.value.is_some() => return None,
        ("post", _) => return Some(Tips::FORWARD),
        ("pre", _) => return Some(Tips { backward: true, forward: false }),
        (name, _) => name.split_once('-').map(|(start, end)| (start.to_owned(), end.to_owned()))?,
    };
    let is_tip = |side: &str, sign: char| {
        let side = side.trim_start_matches(['{', ' ']).to_lowercase();
        let name = side.split(['[', ' ', '}', '\'']).next().unwrap_or_default();
        !side.contains("reversed")
            && (side.contains(sign)
                || TIP_NAMES.contains(&name)
                || side.contains(" barb")
                || side.contains(" rightarrow"))
    };
    let tips = Tips { backward: is_tip(&start, '<'), forward: is_tip(&end, '>') };
    let is_blunt = |side: &str| !side.contains(char::is_alphanumeric);
    (tips.backward || tips.forward || is_blunt(&start) && is_blunt(&end)).then_some(tips)
}

pub fn restyle(pen: &mut Pen, keys: &[Key]) {
    for key in keys {
        match &*key.name {
            "draw" => pen.is_drawn = !["none", "white"].contains(&&*key.text()),
            "white" | "transparent" => pen.is_drawn = false,
            "opacity" if number(&key.text()) == Some(0.0) => pen.is_drawn = false,
            "decorate" => pen.is_decorated = key.text() != "false",
            "decoration" => pen.decorates_as_brace = key.text().contains("brace"),
            name if name.ends_with("dashed") || name.ends_with("dotted") => pen.is_dashed = true,
            _ => pen.tips = tips(key).or(pen.tips),
        }
    }
}

pub fn is_loop(key: &Key) -> bool {
    matches!(&*key.name, "loop" | "loop above" | "loop below" | "loop left" | "loop right")
}

/// After `loop`, such a key sends the line to its written target again.
pub fn is_curve(key: &Key) -> bool {
    matches!(&*key.name, "bend left" | "bend right" | "in" | "out")
}

/// Whether a node is put somewhere along the line before it.
pub fn is_along(key: &Key) -> bool {
    matches!(&*key.name, "midway" | "pos" | "at start" | "at end")
        || matches!(key.name.strip_prefix("very ").unwrap_or(&key.name), "near start" | "near end")
}

/// Whether a path's key matters to its later parts, beyond what its pen and its frame keep.
pub fn is_lasting(key: &Key) -> bool {
    is_loop(key)
        || is_curve(key)
        || is_along(key)
        || matches!(
            &*key.name,
            "radius" | "x radius" | "start angle" | "end angle" | "double" | "double distance"
        )
}
