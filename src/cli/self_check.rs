//! `nerode check SPEC FILES`: a student's own check. It never looks at a key.

use std::path::Path;
use std::process::ExitCode;

use super::Outcome;
use super::terminal::say;
use crate::assignment::{Assignment, Problem};
use crate::diagnostic::{Diagnostic, Severity, Span, counted};
use crate::grading::{AnswerLanguage, broken_rules, marking};
use crate::language::Language;
use crate::limits::{Budget, Exceeded, Limits};
use crate::notation;
use crate::submission::{self, Answer};

/// Of an answer as it was understood.
const MOST_LINES: usize = 60;

pub fn run(assignment: &Assignment, files: &Path, limits: &Limits) -> Outcome {
    let (work, left_out) = submission::collect_beside_handout(files, assignment, limits)?;
    let mut ready = 0;
    for (problem, answer) in assignment.problems.iter().zip(&work.answers) {
        let id = &problem.id;
        let Some(answer) = answer else {
            let file = match problem.files {
                Some(_) => "a file named as the handout asks".to_owned(),
                None => format!("a file `{id}.txt`, or under a heading `# {id}`"),
            };
            say(&format!("{id}: not found\n    Put the answer in {file}.\n"))?;
            continue;
        };
        let checked = check(problem, answer, limits);
        ready += usize::from(checked.trouble.is_none());
        say(&format!("{id}: {} ({})", checked.trouble.unwrap_or("ready"), answer.source.path))?;
        let notes = checked.notes.iter().map(|note| in_place(note, answer));
        checked.understood.into_iter().chain(notes).try_for_each(|text| say(&indented(&text)))?;
        say("")?;
    }
    for notice in &work.notices {
        say(&format!("{}\n", notice.diagnostic.for_student().render(&notice.path, "")))?;
    }
    if !left_out.is_empty() {
        say(&format!("Left out, and not to be handed in: {}.", left_out.join(", ")))?;
    }
    if assignment.varies() {
        say(
            "Problems that vary were checked by the rules of their first variant; a student's copy has their own.",
        )?;
    }
    let total = assignment.problems.len();
    say(&format!("{ready} of {} found, readable and of the right form.", counted(total, "answer")))?;
    say("This does not tell whether an answer is right.")?;
    let has_doubts = work.notices.iter().any(|notice| notice.diagnostic.severity >= Severity::Warning);
    Ok(if ready == total && !has_doubts { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

struct Checked {
    /// Why it is not ready to be handed in.
    trouble: Option<&'static str>,
    understood: Option<String>,
    notes: Vec<Diagnostic>,
}

fn check(problem: &Problem, answer: &Answer, limits: &Limits) -> Checked {
    let mut notes = answer.notes.clone();
    let is_doubtful = notes.iter().any(|note| note.severity >= Severity::Warning);
    if let (Some(task), Ok(text)) = (&problem.task, &answer.text) {
        // Only what marking says of the reading is kept, never its findings.
        let assessment = marking::assess(task, problem, text, limits);
        notes.extend(assessment.notes);
        let trouble = if assessment.marking.is_none() {
            Some(assessment.status.name())
        } else {
            is_doubtful.then_some("in doubt")
        };
        let understood =
            assessment.marking.map(|marking| format!("Understood as:\n{}", indented(&marking.understood)));
        return Checked { trouble, understood, notes };
    }
    let text = answer.text.as_ref().map_err(Clone::clone);
    let reading = match text.and_then(|text| notation::read(text, &problem.context(limits))) {
        Ok(reading) => reading,
        Err(error) => {
            notes.push(error);
            return Checked { trouble: Some("unreadable"), understood: None, notes };
        }
    };
    notes.extend(reading.notes);
    let (trouble, faults) = match faults(problem, &reading.language, limits) {
        Ok(faults) if faults.is_empty() => (is_doubtful.then_some("in doubt"), faults),
        Ok(faults) => (Some("wrong form"), faults),
        Err(exceeded) => (Some("too large to check"), vec![exceeded.into()]),
    };
    notes.extend(faults);
    let written = notation::write(&reading.language, &problem.alphabet);
    let mut lines: Vec<&str> = written.lines().collect();
    if lines.len() > MOST_LINES {
        lines.splice(MOST_LINES.., ["…"]);
    }
    let understood = format!("Understood as ({}):\n{}", reading.format, indented(&lines.join("\n")));
    Checked { trouble, understood: Some(understood), notes }
}

/// Minimality is judged against the answer's own language.
fn faults(problem: &Problem, written: &Language, limits: &Limits) -> Result<Vec<Diagnostic>, Exceeded> {
    let budget = &mut Budget::new(limits);
    let mut own = None;
    if problem.rules.minimal {
        let alphabet = problem.alphabet.with_foreign(written.symbols());
        own = Some(AnswerLanguage { minimal: written.to_minimal(&alphabet, budget)?, alphabet });
    }
    let foreign = written.foreign_symbols(&problem.alphabet, budget)?;
    let foreign = written.foreign_note(&foreign, &problem.alphabet);
    let mut faults = broken_rules(written, own.as_ref(), problem);
    faults.extend(foreign.map(|note| note.with_severity(Severity::Error)));
    Ok(faults)
}

/// Lines are counted from the top of the file, which may hold other answers before this one.
fn in_place(note: &Diagnostic, answer: &Answer) -> String {
    let note = note.for_student();
    let (Some(span), Ok(text)) = (note.span, &answer.text) else { return note.render("", "") };
    let above = answer.source.first_line.saturating_sub(1);
    let place = span.within(text);
    note.at(Span::new(place.start + above, place.end + above))
        .render(&answer.source.path, &("\n".repeat(above) + text))
}

fn indented(text: &str) -> String {
    text.lines().map(|line| format!("    {line}")).collect::<Vec<_>>().join("\n")
}
