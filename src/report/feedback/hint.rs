//! The shape of the mistake, and where the repair applies, but not what it changes.

use crate::automata::Word;
use crate::diagnostic::{Excerpt, counted};
use crate::grading::shape::{Anchor, Pattern, Shape, Side};
use crate::language::Language;
use crate::render::blocks::{Block, Pointer};
use crate::render::note::Underlined;
use crate::render::prose::Prose;
use crate::render::text::{clipped, quoted};
use crate::repair::{Edit, Repair};
use crate::tasks::Assessment;

/// More places than this are no longer a hint.
const MOST_PLACES: usize = 4;

pub fn blocks(shape: Option<Shape>, assessment: &Assessment) -> Vec<Block> {
    let places = assessment.repair.iter().flat_map(|repair| places(repair, assessment));
    shape
        .and_then(|shape| sentence(&shape, assessment))
        .map(|sentence| Block::paragraph(&sentence))
        .into_iter()
        .chain(places)
        .collect()
}

fn places(repair: &Repair, assessment: &Assessment) -> Vec<Block> {
    let is_typed = assessment.reading().is_some_and(|reading| reading.format.is_seen_by_author());
    let mut edits: Vec<&Edit> = Vec::new();
    for edit in &repair.edits {
        if edits.len() <= MOST_PLACES
            && edits.iter().all(|seen| (&seen.place, seen.span) != (&edit.place, edit.span))
        {
            edits.push(edit);
        }
    }
    let pointer = |(number, edit): (usize, &&Edit)| {
        let span = edit.span.filter(|_| is_typed);
        Block::Pointer(Pointer {
            text: Prose::new(&format!("Look {}at {}.", if number == 0 { "" } else { "also " }, edit.place)),
            underlined: span.map(|span| Underlined::new(&Excerpt::new(assessment.answer.text(), span))),
        })
    };
    let more = (edits.len() > MOST_PLACES).then(|| {
        Block::paragraph(&format!(
            "There is more to change: the repair has {}.",
            counted(repair.edits.len(), "edit")
        ))
    });
    edits.iter().take(MOST_PLACES).enumerate().map(pointer).chain(more).collect()
}

fn sentence(shape: &Shape, assessment: &Assessment) -> Option<String> {
    let alphabet = &assessment.language.as_ref()?.alphabet;
    let word = |word: &Word| quoted(&alphabet.spell(word), alphabet);
    let every = |side: Side, pattern: &Pattern| {
        let errs = if side == Side::Missed { "misses" } else { "wrongly accepts" };
        let has = match pattern.place {
            Anchor::Start => "starts with",
            Anchor::End => "ends in",
            Anchor::Anywhere => "contains",
        };
        format!(", and every word that it {errs} {has} {}", word(&pattern.word))
    };
    Some(match shape {
        Shape::Complement => "Your answer is the complement of what was asked: it accepts exactly the words that it should reject.".into(),
        Shape::Reverse => "Your answer is the reverse of what was asked: it accepts the right words, read backwards.".into(),
        Shape::FewWords { missed, extra } => {
            let sides = [("misses", missed), ("accepts", extra)].into_iter().filter(|(_, words)| !words.is_empty());
            let sides = sides.map(|(errs, words)| format!("{errs} {}", listed(&Vec::from_iter(words.iter().map(word)))));
            format!("Your answer is right, except that it {}.", Vec::from_iter(sides).join(", and "))
        }
        Shape::OneSided(side, pattern) => {
            let fault = match side {
                Side::Missed => "strict: all that it accepts is right",
                Side::Extra => "generous: it accepts all that it should",
            };
            let pattern = pattern.as_ref().map(|pattern| every(*side, pattern));
            format!("Your answer is only too {fault}{}.", pattern.unwrap_or_default())
        }
        Shape::TwoSided(pattern) => {
            let pattern = pattern.as_ref().map(|(side, pattern)| every(*side, pattern));
            format!("Your answer is too strict in one way and too generous in another{}.", pattern.unwrap_or_default())
        }
        Shape::Merged { state, inside, outside, suffix } => {
            let Language::Machine(machine) = &assessment.reading()?.language else { return None };
            let [accepted, rejected] = [inside, outside].map(|start| word(&[&start[..], suffix].concat()));
            let apart = if suffix.is_empty() { String::new() } else { format!("the suffix {} tells them apart: ", word(suffix)) };
            format!(
                "The words {} and {} both reach `{}`, though {apart}{accepted} should be accepted and {rejected} should not.",
                word(inside),
                word(outside),
                clipped(machine.name(*state)),
            )
        }
    })
}

/// "a, b and c".
fn listed(items: &[String]) -> String {
    match items {
        [others @ .., last] if !others.is_empty() => format!("{} and {last}", others.join(", ")),
        _ => items.concat(),
    }
}
