//! `nerode check SPEC FILES`: a student's own check. It never looks at a key.

use std::path::Path;
use std::process::ExitCode;

use super::terminal::{Outcome, say};
use crate::assignment::{Assignment, Problem};
use crate::diagnostic::{Diagnostic, Severity, Span, counted};
use crate::limits::Limits;
use crate::notation;
use crate::problem::{Answer, Status};
use crate::submission::{self, FoundAnswer};
use crate::tasks::{Preview, Refusal, Understood};

/// How many lines of a large machine or grammar are shown.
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
        say(&format!("{}\n", notice.diagnostic.for_own_check().at(None).render(&notice.path, "")))?;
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

fn check(problem: &Problem, found: &FoundAnswer, limits: &Limits) -> Checked {
    let mut notes = found.notes.clone();
    notes.extend(found.content.iter().flat_map(|answer| answer.outline().doubts()).cloned());
    let is_doubtful = notes.iter().any(|note| note.severity >= Severity::Warning);
    let preview = match &found.content {
        Ok(answer) => problem.task.preview(answer, &problem.settings, limits),
        Err(_) if problem.kind.is_manual() => return Checked { trouble: None, understood: None, notes },
        Err(cause) => Err(Refusal { status: Status::Unreadable, cause: cause.clone() }),
    };
    let Preview { understood, notes: on_reading, broken_rules } = match preview {
        Ok(preview) => preview,
        Err(Refusal { status, cause }) => {
            notes.push(cause);
            return Checked { trouble: Some(status.name()), understood: None, notes };
        }
    };
    let (trouble, faults) = match broken_rules {
        Ok(faults) if faults.is_empty() => (is_doubtful.then_some("in doubt"), faults),
        Ok(faults) => (Some("wrong form"), faults),
        Err(exceeded) => (Some("too large to check"), vec![exceeded.into()]),
    };
    notes.extend(on_reading.into_iter().chain(faults));
    Checked { trouble, understood: Some(shown(understood, problem)), notes }
}

fn shown(understood: Understood, problem: &Problem) -> String {
    let reading = match understood {
        Understood::Language(reading) => reading,
        Understood::Text(text) => return format!("Understood as:\n{}", indented(&text)),
    };
    let written = notation::write(&reading.language, &problem.settings.alphabet);
    let mut lines: Vec<&str> = written.lines().collect();
    if lines.len() > MOST_LINES {
        lines.splice(MOST_LINES.., ["…"]);
    }
    format!("Understood as ({}):\n{}", reading.format, indented(&lines.join("\n")))
}

/// Lines are counted from the top of the file, which may hold other answers before this one.
fn in_place(note: &Diagnostic, answer: &FoundAnswer) -> String {
    let note = note.for_own_check();
    let (Some(span), Ok(text)) = (note.span, answer.content.as_ref().map(Answer::text)) else {
        return note.render("", "");
    };
    let above = answer.source.first_line.saturating_sub(1);
    let place = span.within(text);
    note.at(Span::new(place.start + above, place.end + above))
        .render(&answer.source.path, &("\n".repeat(above) + text))
}

fn indented(text: &str) -> String {
    text.lines().map(|line| format!("    {line}")).collect::<Vec<_>>().join("\n")
}
