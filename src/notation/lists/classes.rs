//! The answer to a minimisation: classes of states, rounds of them, or a machine.

use super::groups::{line, states_in};
use super::pair_table;
use super::tokens::{amends, sense};
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::language::{Language, Machine};
use crate::limits::Budget;
use crate::notation::reading::skipped;
use crate::notation::{self, Context, machine};
use crate::text::{Sense, Text, lexicon, normalise, prose};

const REMEDY: &str = "write each class in braces, as in `{A, C} {B}`, or give the minimal DFA alone";

/// The bytes in which classes are sought above a machine.
const MOST_BEFORE_MACHINE: usize = 4096;
const STEPS_PER_BYTE_OF_MACHINE: usize = 100;

/// Disjoint sets of states, each with its place. A state that is in none stands alone.
pub type Classes = Vec<(Vec<usize>, Span)>;

#[derive(Debug, Default)]
pub struct Minimised {
    /// At least one of these two is there.
    pub classes: Option<Classes>,
    pub machine: Option<Machine>,
    /// The states that are called unreachable.
    pub dropped: Vec<(usize, Span)>,
    pub notes: Vec<Diagnostic>,
}

pub fn read_minimised(source: &str, given: &Machine, context: &Context) -> Result<Minimised, Diagnostic> {
    let read_machine = |text: &str| match notation::read(text, context)? {
        notation::Reading { language: Language::Machine(machine), notes, .. } => Ok((machine, notes)),
        _ => Err(unclear("this is neither a list of classes nor a DFA".into(), Span::new(0, source.len()))),
    };
    let names = given.states.iter().map(|state| state.name.as_str()).collect::<Vec<_>>();
    let budget = &mut Budget::new(context.limits);
    // The classes, and below them the machine. Blanks keep the machine's places.
    let cuts =
        source.match_indices('\n').map(|(at, _)| at).take_while(|&at| at < MOST_BEFORE_MACHINE).take(24);
    for cut in cuts.collect::<Vec<_>>().into_iter().rev() {
        let Ok(above) = normalise(&source[..cut], context) else { continue };
        // A machine's own list of states is one set, or several of one state each.
        let is_partition =
            |classes: &Classes| classes.len() > 1 && classes.iter().any(|(class, _)| class.len() > 1);
        if above.as_str().contains(['{', '[', '≡'])
            && let Ok(mut minimised) = read_classes(&above, &names, context)
            && minimised.classes.as_ref().is_some_and(is_partition)
        {
            budget.spend(source.len().saturating_mul(STEPS_PER_BYTE_OF_MACHINE))?;
            let Ok((machine, notes)) = read_machine(&(" ".repeat(cut) + &source[cut..])) else { continue };
            minimised.machine = Some(machine);
            minimised.notes.extend(notes);
            return Ok(minimised);
        }
    }
    let machine_fault = match read_machine(source) {
        Ok((machine, notes)) => {
            return Ok(Minimised { machine: Some(machine), notes, ..Minimised::default() });
        }
        Err(fault) => fault,
    };
    let is_saved = ["<structure", "tikzpicture", "digraph"].iter().any(|sign| source.contains(sign));
    if is_saved || notation::is_saved_drawing(source) {
        return Err(machine_fault);
    }
    budget.spend(source.len().saturating_mul(prose::STEPS_PER_BYTE))?;
    let text = normalise(source, context)?;
    read_classes(&text, &names, context)
        .map_err(|fault| if !machine::claims(&text, context).is_empty() { machine_fault } else { fault })
}

pub(super) fn unclear(message: String, span: Span) -> Diagnostic {
    Diagnostic::error(Code::UnclearClasses, message).at(span).hint(REMEDY)
}

fn read_classes(text: &Text, names: &[&str], context: &Context) -> Result<Minimised, Diagnostic> {
    let mut minimised = Minimised::default();
    let (mut earlier, mut current): (Classes, Vec<(Vec<usize>, Span, bool)>) = Default::default();
    // Working that could not be read does no harm if a round follows it.
    let mut fault: Option<Diagnostic> = None;
    let mut heading: Option<Diagnostic> = None;
    let (mut says_minimal, mut is_bare) = (false, true);
    let is_blank = |part: &str| part.chars().all(|c| "-=|:{} \t".contains(c));
    let mut lines: Vec<&str> = text.as_str().lines().collect();
    if let Some(table) = pair_table::find(&lines, names) {
        let span = lines.drain(table).map(|line| text.span_of(line)).reduce(Span::join);
        minimised.notes.push(
            Diagnostic::note(Code::SkippedText, "skipped the table of pairs, which is working").at(span),
        );
    }
    let sentences = lines.into_iter().flat_map(|line| line.split(". "));
    for written in sentences.flat_map(|sentence| statements(sentence, names)).filter(|part| !is_blank(part)) {
        let span = text.span_of(written);
        if written.trim().chars().all(|c| c.is_ascii_digit())
            && !text.as_str().lines().any(|line| line.trim() == written.trim())
        {
            continue;
        }
        let line = match line(written, text, names, context) {
            Ok(line) => line,
            Err(error) => {
                let words: Vec<&str> = prose::runs(written).collect();
                let says = |senses: &[Sense]| words.iter().any(|word| senses.contains(&sense(word)));
                let states = states_in(written, names);
                // "B and D differ on ε", below classes that agree with it.
                let is_parted = |(class, ..): &(Vec<usize>, Span, bool)| {
                    class.iter().filter(|state| states.contains(state)).count() < 2
                };
                let explains = says(&[Sense::Differ, Sense::Separates])
                    && !says(&[Sense::Equal, Sense::Not, Sense::No])
                    && !current.is_empty()
                    && current.iter().all(is_parted);
                if !states.is_empty() && !explains
                    || written.contains('{')
                    || words.is_empty()
                    || words.iter().any(|word| amends(word))
                {
                    fault.get_or_insert(error);
                } else if says_already_minimal(&words) {
                    says_minimal = true;
                } else {
                    let may_head = says(&[Sense::Not, Sense::No, Sense::Differ])
                        || written.trim_end().ends_with(':')
                        || words.iter().any(|word| lexicon::means(word, Sense::Splits));
                    heading = heading.or(may_head.then_some(error));
                    minimised.notes.push(skipped(written, span));
                }
                continue;
            }
        };
        // Prose above bare classes may say that they are something else.
        if line.opens_round || !line.groups.is_empty() {
            fault = fault.or(heading.take().filter(|_| !line.opens_round));
        }
        if line.drops {
            if line.groups.len() != 1 {
                return Err(unclear("it is unclear which states are called unreachable".into(), span));
            }
            minimised.dropped.extend(line.groups[0].0.iter().map(|&state| (state, span)));
            continue;
        }
        is_bare &= line.is_bare;
        let is_known = |state: &usize| current.iter().any(|(class, ..)| class.contains(state));
        let restates = line.groups.len() > 1
            && line.groups.iter().any(|(group, _, relates)| !relates && group.iter().any(is_known));
        if line.opens_round || restates {
            if let Some(skipped) = fault.take_if(|_| line.opens_round && !current.is_empty()) {
                minimised.notes.push(
                    Diagnostic::note(Code::SkippedText, "skipped working before the last round")
                        .at(skipped.span),
                );
            }
            if !current.is_empty() {
                earlier = current.drain(..).map(|(class, span, _)| (class, span)).collect();
            }
            let is_within = |group: &Vec<usize>| {
                earlier.iter().any(|(class, _)| group.iter().all(|state| class.contains(state)))
            };
            if !line.opens_round && !line.groups.iter().all(|(group, ..)| is_within(group)) {
                return Err(unclear(
                    "this may be a second answer, since it does not refine the one above".into(),
                    span,
                ));
            }
        }
        for (mut group, mut span, relates) in line.groups {
            while let Some(at) =
                current.iter().position(|(class, ..)| class.iter().any(|state| group.contains(state)))
            {
                let (class, place, also_relates) = current.remove(at);
                let is_repeat = group.iter().all(|state| class.contains(state))
                    && (relates || group.len() == class.len());
                if !(relates && also_relates || is_repeat) {
                    return Err(unclear("a state of this class is in another class too".into(), span));
                }
                group.retain(|state| !class.contains(state));
                group.extend(class);
                span = span.join(place);
            }
            group.sort_unstable();
            current.push((group, span, relates));
        }
    }
    fault.map_or(Ok(()), Err)?;
    let classes: Classes = current.into_iter().map(|(class, span, _)| (class, span)).collect();
    let is_left_out = |state: &&usize| {
        !classes.iter().any(|(class, _)| class.contains(state))
            && !minimised.dropped.iter().any(|(other, _)| other == *state)
    };
    if classes.is_empty() && !earlier.is_empty() {
        minimised.classes = Some(earlier);
        return Ok(minimised);
    }
    if let Some((_, span)) = earlier.iter().find(|(class, _)| class.iter().filter(is_left_out).count() > 1) {
        return Err(unclear("the last round does not say what becomes of this class".into(), *span));
    }
    if let [(_, span)] = classes[..]
        && is_bare
    {
        return Err(unclear("these states may be one class, or the states that are left".into(), span));
    }
    if classes.is_empty() && !says_minimal {
        return Err(unclear("no classes of states were found".into(), text.span_of(text.as_str())));
    }
    minimised.classes = Some(classes);
    Ok(minimised)
}

/// Cuts between rounds that arrows join, and before "…, and all the others differ".
fn statements<'a>(sentence: &'a str, names: &[&str]) -> Vec<&'a str> {
    let rounds: Vec<&str> = sentence.split(['→', '⇒']).collect();
    let is_round = |part: &&str| part.trim_start().starts_with('{') && part.matches('{').count() > 1;
    if rounds.len() > 1 && rounds[1..].iter().all(is_round) && rounds[0].trim_end().ends_with('}') {
        return rounds;
    }
    let is_about_others = |(_, last): &(&str, &str)| {
        let says = |wanted| prose::runs(last).any(|word| sense(word) == wanted);
        prose::runs(last).any(|word| lexicon::means(word, Sense::Others))
            && says(Sense::Differ)
            && !says(Sense::Not)
            && !says(Sense::No)
            && states_in(last, names).is_empty()
    };
    sentence
        .rsplit_once([',', ';'])
        .filter(is_about_others)
        .map_or(vec![sentence], |(first, last)| vec![first, last])
}

fn says_already_minimal(words: &[&str]) -> bool {
    let is_said = |at: usize| lexicon::opening_phrase(&words[at..], Sense::AlreadyMinimal).is_some();
    matches!(words, [only] if sense(only) == Sense::Nothing)
        || (0..words.len()).any(is_said) && !words.iter().any(|word| sense(word) == Sense::Not)
}
