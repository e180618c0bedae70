//! The shape of the mistake, and where the repair applies, but not what it changes.

use std::collections::BTreeSet;

use crate::automata::{Alphabet, Word};
use crate::diagnostic::{Excerpt, Span};
use crate::grading::shape::{Anchor, Pattern, Shape, Side};
use crate::language::{Label, Language};
use crate::render::blocks::{Block, Pointer};
use crate::render::note::Underlined;
use crate::render::prose::Prose;
use crate::render::text::{clipped, quoted};
use crate::repair::{Edit, Repair};
use crate::tasks::Assessment;

/// More places than this are no longer a hint.
const MOST_PLACES: usize = 3;

pub fn blocks(shape: Option<Shape>, assessment: &Assessment) -> Vec<Block> {
    let shape = shape.and_then(|shape| sentence(&shape, assessment));
    shape
        .map(|sentence| Block::paragraph(&sentence))
        .into_iter()
        .chain(pointers(assessment).into_iter().flatten())
        .collect()
}

/// Joins the shortest counterexample to the places that the repair changes, since one of them must cause it.
fn pointers(assessment: &Assessment) -> Option<Vec<Block>> {
    let (repair, reading) = (assessment.repair.as_ref()?, assessment.reading()?);
    let ((word, is_accepted), alphabet) =
        (assessment.counterexample()?, &assessment.language.as_ref()?.alphabet);
    let (shown, should) = (quoted(word, alphabet), if is_accepted { "rejected" } else { "accepted" });
    let told = match first_on_run(repair, &reading.language, word, alphabet) {
        Some((edit, name, read)) => {
            let opening = if read == 0 {
                "At the start".to_owned()
            } else {
                format!("After {}", quoted(&word[..read], alphabet))
            };
            let fault = match (
                word[read..].chars().next(),
                edit.site.as_ref().is_some_and(|(_, label)| label.is_some()),
            ) {
                (Some(next), true) => {
                    format!("its move on {} takes {shown} the wrong way", quoted(&next.to_string(), alphabet))
                }
                (Some(next), false) => format!(
                    "it has nowhere to go on {}, though {shown} should be {should}",
                    quoted(&next.to_string(), alphabet)
                ),
                (None, _) => format!("the word ends there, though it should be {should}"),
            };
            vec![(format!("{opening} you are in `{}`, and {fault}.", clipped(name)), edit.span)]
        }
        None => {
            let places = repair.edits.iter().map(|edit| Some((edit.span, edit.place.as_ref()?)));
            let places =
                places.collect::<Option<BTreeSet<_>>>().filter(|places| places.len() <= MOST_PLACES)?;
            let effect = if is_accepted { "lets it through" } else { "keeps it out" };
            let first = format!("{shown} should be {should}, and what {effect} is");
            let openings = [first.as_str()].into_iter().chain(std::iter::repeat("Or it is"));
            let beside = if matches!(reading.language, Language::Regex(_)) { "at or beside" } else { "at" };
            openings
                .zip(places)
                .map(|(opening, (span, place))| (format!("{opening} {beside} {place}."), span))
                .collect()
        }
    };
    let pointer = |(text, span): (String, Option<Span>)| {
        let span = span.filter(|_| reading.format.is_seen_by_author());
        let underlined = span.map(|span| Underlined::new(&Excerpt::new(assessment.answer.text(), span)));
        Block::Pointer(Pointer { text: Prose::new(&text), underlined })
    };
    Some(told.into_iter().map(pointer).collect())
}

/// The first edit that a DFA's run on `word` meets, the name of its state, and how many bytes are read by then.
fn first_on_run<'a>(
    repair: &'a Repair,
    written: &'a Language,
    word: &str,
    alphabet: &Alphabet,
) -> Option<(&'a Edit, &'a str, usize)> {
    let Language::Machine(machine) = written else { return None };
    let table = machine.deterministic(alphabet).ok()?;
    let edit_at = |state: usize, label: Option<Label>| {
        let site = Some((state, label));
        repair.edits.iter().find(|edit| edit.site == site)
    };
    let mut state = table.start;
    for (read, letter) in word.char_indices() {
        match (edit_at(state, Some(Label::Symbol(letter))), table.step(state, alphabet.symbol(letter)?)) {
            (None, Some(next)) => state = next,
            (edit, _) => return Some((edit.or_else(|| edit_at(state, None))?, machine.name(state), read)),
        }
    }
    Some((edit_at(state, None)?, machine.name(state), word.len()))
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
            let (side, pattern) = pattern.as_ref()?;
            format!("Your answer errs in both directions{}.", every(*side, pattern))
        }
        Shape::Merged { state, inside, outside, suffix } => {
            let Language::Machine(machine) = &assessment.reading()?.language else { return None };
            let [accepted, rejected] = [inside, outside].map(|start| word(&[&start[..], suffix].concat()));
            let apart = if suffix.is_empty() { String::new() } else { format!("the suffix {} tells them apart: ", word(suffix)) };
            format!(
                "The words {} and {} both reach `{}`, though {apart}{accepted} should be accepted and {rejected} should not. That state has forgotten which of them it read.",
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
