//! What an answer shows of its author beyond its language: names, remarks, the order of moves, a layout.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashMap;

use super::layout::freehand_layout;
use super::{Evidence, Likeness, rare_pairs};
use crate::assignment::{Assignment, Problem};
use crate::diagnostic::Span;
use crate::grading::{AnswerResult, Results};
use crate::language::{Machine, Move};
use crate::text::{Sense, lexicon, offset_in, prose};

/// A shorter remark, or a machine with fewer moves, is alike by chance.
const FEWEST_WORDS: usize = 5;
const FEWEST_MOVES: usize = 6;

/// Two answers share a habit if these are equal.
type Habit = (Likeness, String);

/// For one problem, the rare habits of each pair: the strongest of each kind, since its parts go together.
pub fn shared(
    assignment: &Assignment,
    results: &Results,
    problem: usize,
    authors: &[usize],
    rare: usize,
) -> Vec<([usize; 2], Evidence)> {
    let answer = |student: usize| &results.students[student].answers[problem];
    let mut texts: FxHashMap<_, Vec<usize>> = FxHashMap::default();
    (0..authors.len()).for_each(|student| texts.entry(answer(student).identity()).or_default().push(student));
    let mut holders: BTreeMap<Habit, BTreeMap<usize, Vec<Span>>> = BTreeMap::new();
    let mut questions = FxHashMap::default();
    for students in texts.values() {
        let first = answer(students[0]);
        let asked =
            questions.entry(first.problem.variant_id).or_insert_with(|| asked(&first.problem, assignment));
        let own = BTreeSet::from_iter(students.iter().map(|&student| authors[student]));
        for (habit, places) in habits(first, asked) {
            // More than `rare` authors are enough to tell that it is common.
            holders
                .entry(habit)
                .or_default()
                .extend(own.iter().take(rare + 1).map(|&author| (author, places.clone())));
        }
    }
    let mut found: BTreeMap<_, Evidence> = BTreeMap::new();
    for ((likeness, _), places) in holders {
        for (pair, holders) in rare_pairs(&Vec::from_iter(places.keys().copied()), authors, rare) {
            let kind = (pair, if let Likeness::Remark { .. } = likeness { None } else { Some(likeness) });
            let mut all = found.remove(&kind).map(|shorter| shorter.places).unwrap_or_default();
            all.iter_mut().zip(pair).for_each(|(all, author)| all.extend(&places[&author]));
            found.insert(kind, Evidence { problem, likeness, holders, places: all });
        }
    }
    found.into_iter().map(|((pair, _), evidence)| (pair, evidence)).collect()
}

/// The words of the question, which are no student's own.
fn asked(problem: &Problem, assignment: &Assignment) -> BTreeSet<String> {
    let sheet = assignment.sheet.iter().map(|sheet| sheet.text());
    let question = problem
        .prompt
        .as_deref()
        .into_iter()
        .chain(problem.given_parts().map(|part| &*part.text))
        .chain(sheet);
    question.flat_map(prose::runs).map(lexicon::fold).collect()
}

fn habits(answer: &AnswerResult, asked: &BTreeSet<String>) -> Vec<(Habit, Vec<Span>)> {
    let (problem, text) = (&answer.problem, answer.assessment.answer.text());
    let is_own =
        |word: &str| !asked.contains(&lexicon::fold(word)) && problem.settings.alphabet.word(word).is_err();
    let reading = answer.assessment.reading();
    let mut found = Vec::new();
    // A tool writes the same lines into every file.
    if reading.is_none_or(|reading| reading.format.is_seen_by_author()) {
        found.extend(text.lines().filter_map(|line| remark(line, text, &is_own)));
    }
    if let Some(machine) = reading.and_then(|reading| reading.language.diagram()) {
        found.extend(names(machine, &is_own).into_iter().chain(order(machine)));
    }
    let layout = freehand_layout(&answer.assessment);
    found.extend(
        layout.map(|layout| ((Likeness::Layout { states: layout.len() }, format!("{layout:?}")), Vec::new())),
    );
    found
}

/// A line of the student's own prose. Its short words and names are left out, so renaming states hides nothing.
fn remark(line: &str, text: &str, is_own: &dyn Fn(&str) -> bool) -> Option<(Habit, Vec<Span>)> {
    let comment = ["//", "%", "#"]
        .iter()
        .find_map(|sign| line.split_once(sign))
        .map_or(line, |(_, comment)| comment)
        .trim();
    let is_word = |word: &&str| word.chars().all(char::is_alphabetic) && word.chars().count() > 1;
    let words = Vec::from_iter(
        comment
            .split_whitespace()
            .map(|word| word.trim_matches(['.', ',', ';', ':', '!', '?']))
            .filter(is_word),
    );
    let is_set_text = words.first().is_some_and(|word| prose::says(word, Sense::Command))
        || prose::says(comment, Sense::Pledge);
    let is_remark =
        words.len() >= FEWEST_WORDS && 2 * words.iter().filter(|word| is_own(word)).count() > words.len();
    let start = offset_in(text, comment);
    (is_remark && !is_set_text).then(|| {
        (
            (Likeness::Remark { words: words.len() }, lexicon::fold(&words.join(" "))),
            vec![Span::new(start, start + comment.len())],
        )
    })
}

/// Two or more names that are words, and no usual ones such as `start`.
fn names(machine: &Machine, is_own: &dyn Fn(&str) -> bool) -> Option<(Habit, Vec<Span>)> {
    let is_chosen =
        |word: &str| word.chars().count() > 2 && is_own(word) && lexicon::senses(word, None).is_empty();
    let chosen =
        Vec::from_iter(machine.states.iter().filter(|state| prose::runs(&state.name).any(is_chosen)));
    let key = BTreeSet::from_iter(chosen.iter().map(|state| lexicon::fold(&state.name)));
    (key.len() > 1).then(|| {
        ((Likeness::Names, format!("{key:?}")), chosen.iter().filter_map(|state| state.span).collect())
    })
}

/// The moves as they are listed, whatever the states are called, unless they go state by state or symbol by symbol.
fn order(machine: &Machine) -> Option<(Habit, Vec<Span>)> {
    const MOST_MOVES: usize = 200;
    let mut moves = Vec::from_iter(machine.moves.iter().take(MOST_MOVES));
    moves.sort_by_key(|each| each.span);
    let mut numbers = FxHashMap::default();
    let mut number = |state: usize| {
        let next = numbers.len();
        *numbers.entry(state).or_insert(next)
    };
    let listed = Vec::from_iter(moves.iter().map(|each| (number(each.from), &each.label, number(each.to))));
    let returns = |runs: Vec<usize>| runs.len() - BTreeSet::from_iter(&runs).len();
    let states = Vec::from_iter(listed.chunk_by(|one, other| one.0 == other.0).map(|run| run[0].0));
    let is_by_symbol = listed.chunk_by(|one, other| one.1 == other.1).count()
        == BTreeSet::from_iter(listed.iter().map(|each| each.1)).len();
    // The states are as early as they are reached, or else as they are first mentioned.
    let mut reached = machine.starts.clone();
    for at in 0..moves.len() {
        let from = reached.get(at).copied();
        let mut next = Vec::from_iter(
            moves.iter().filter(|each| Some(each.from) == from).map(|each| (&each.label, each.to)),
        );
        next.sort();
        next.into_iter().for_each(|(_, to)| reached.extend((!reached.contains(&to)).then_some(to)));
    }
    let turns_by = |rank: &dyn Fn(usize) -> Option<usize>| {
        let is_turn = |pair: &&[&Move]| {
            rank(pair[1].from).zip(rank(pair[0].from)).is_some_and(|(next, last)| next < last)
        };
        moves.windows(2).filter(is_turn).count()
    };
    let turns = turns_by(&|state| reached.iter().position(|&own| own == state))
        .min(turns_by(&|state| numbers.get(&state).copied()));
    (moves.len() >= FEWEST_MOVES && returns(states) > 0 && !is_by_symbol).then(|| {
        (
            (Likeness::Order { turns }, format!("{listed:?}")),
            moves.iter().filter_map(|each| each.span).collect(),
        )
    })
}
