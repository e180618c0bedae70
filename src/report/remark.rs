//! What the instructor is told beside the scores, on the terminal and the class page.

use super::stored::{self, Stored};
use crate::assignment::Assignment;
use crate::diagnostic::{Code, counted};
use crate::grading::suspicion::Suspicion;
use crate::grading::{AnswerId, Overridden, Results, StudentResult, variants};
use crate::problem::Lateness;
use crate::render::text::readable;
use crate::submission::{Account, Class, Student, Submission};

#[derive(Clone, Debug)]
pub struct Remark {
    /// The file that it is about, from the output folder.
    pub file: Option<String>,
    pub text: String,
    pub students: Vec<String>,
}

impl Remark {
    pub fn new(text: String) -> Self {
        Self { file: None, text, students: Vec::new() }
    }

    pub fn on_file(path: String, text: String) -> Self {
        Self { file: Some(path), ..Self::new(text) }
    }

    /// `None` where there is nobody to list.
    pub fn listing(text: &str, students: Vec<String>) -> Option<Self> {
        (!students.is_empty()).then(|| Self { students, ..Self::new(text.to_owned()) })
    }
}

/// The name, and the id if that is something else.
pub fn who(student: &Student) -> String {
    let (id, name) = (&student.id, student.display_name());
    if name == id { id.clone() } else { format!("{name} ({id})") }
}

/// What the overrides did, and which of them did nothing.
pub fn on_overrides(results: &Results) -> Vec<Remark> {
    let Some(applied) = &results.overrides else { return Vec::new() };
    let answers = || {
        results.students.iter().flat_map(|result| result.answers.iter().map(move |answer| (result, answer)))
    };
    let outdated: Vec<String> = answers()
        .filter(|(_, answer)| answer.overridden.outdated.is_some())
        .map(|(result, answer)| {
            format!("{}, {} (now \"{}\")", who(&result.student), answer.problem.id, answer.fingerprint)
        })
        .collect();
    let count =
        |counts: fn(&Overridden) -> bool| answers().filter(|(_, answer)| counts(&answer.overridden)).count();
    let summary = format!(
        "{} of {} applied: {} set, {} graded, {} given",
        applied.entries - applied.unused.len() - outdated.len(),
        counted(applied.entries, "override"),
        counted(count(|overridden| overridden.score.is_some()), "score"),
        counted(count(|overridden| overridden.transcribed), "transcription"),
        counted(answers().filter(|(_, answer)| answer.comment.is_some()).count(), "comment"),
    );
    let closed = applied.closed_by_group.iter().map(|&AnswerId { student, problem }| {
        let result = &results.students[student];
        format!("{}, {}", who(&result.student), result.answers[problem].problem.id)
    });
    let remarks = [
        Some(Remark::new(summary)),
        Remark::listing(
            "Override not applied, as the answer has changed (to keep it, give it the new `fingerprint`)",
            outdated,
        ),
        Remark::listing(
            "Override not applied, as no wrong answer has that language, or the file has changed, gone or become an answer (then name its student and problem)",
            applied.unused.clone(),
        ),
        Remark::listing("Review closed by a group's score", closed.collect()),
    ];
    remarks.into_iter().flatten().collect()
}

/// Where the class and its roster differ.
pub fn on_enrolment(results: &Results) -> Vec<Remark> {
    let named = |id: &String| {
        let place = results.students.binary_search_by(|result| result.student.id.cmp(id));
        place.map_or_else(|_| id.clone(), |place| who(&results.students[place].student))
    };
    let (mut unknown, mut doubtful) = (Vec::new(), Vec::new());
    for (id, candidates) in &results.enrolment.unmatched {
        if candidates.is_empty() {
            unknown.push(named(id));
        } else {
            let candidates: Vec<String> = candidates.iter().map(named).collect();
            doubtful.push(format!("{} may be {}", named(id), candidates.join(" or ")));
        }
    }
    let remarks = [
        Remark::listing(
            "On the roster, with no work found",
            results.enrolment.absent.iter().map(named).collect(),
        ),
        Remark::listing("Not on the roster", unknown),
        Remark::listing("Not matched, since more than one fits, or the fit is only near", doubtful),
        results.enrolment.remedy.map(|remedy| Remark::new(format!("To match such work, {remedy}"))),
    ];
    remarks.into_iter().flatten().collect()
}

/// Where a penalty for lateness cannot have had its effect. `has_status` is whether the gradebook tells who was late.
pub fn on_lateness(assignment: &Assignment, results: &Results, has_status: bool) -> Vec<Remark> {
    let is_told = |result: &StudentResult| match result.student.account {
        _ if result.lateness.is_late() && !result.decided.lateness => true,
        Some(Account::Canvas { ref attachment, .. }) => attachment.is_some(),
        Some(Account::Blackboard { .. } | Account::Brightspace { .. } | Account::Gradescope { .. }) => {
            assignment.due.is_some()
        }
        _ => false,
    };
    let scorings = || assignment.problems.iter().map(|problem| &problem.settings.scoring);
    let has_penalty = scorings().any(|scoring| scoring.penalty(Lateness::Late) > 0.0);
    let untold = "A `late_penalty` is set, but these files do not tell who was late, so nobody lost points for it but by an override. \
        Canvas tells it in its download, and Moodle in its worksheet; for the other platforms, set `due`";
    let untold = (has_penalty && !has_status && !results.students.iter().any(is_told))
        .then(|| Remark::new(untold.to_owned()));
    let is_daily = scorings().any(|scoring| scoring.late_penalty_per_day > 0.0);
    let undated = results.students.iter().filter(|result| is_daily && result.lateness == Lateness::Late);
    let undated = Remark::listing(
        "Counted as one day late, since these files do not say how late in a way that nerode reads (an override can set `days_late`)",
        undated.map(|result| who(&result.student)).collect(),
    );
    untold.into_iter().chain(undated).collect()
}

/// Whose results stay as an earlier run left them. `is_asked` is whether `--only` said so.
pub fn on_kept(kept: &Stored, is_asked: bool) -> Vec<Remark> {
    let who = |student: &stored::Student| {
        who(&Student { id: student.id.clone(), name: student.name.clone(), ..Student::default() })
    };
    let whose = if is_asked {
        (!kept.students.is_empty()).then(|| {
            Remark::new(format!("{} kept as they were", counted(kept.students.len(), "other student")))
        })
    } else {
        let text = "Kept as they were, with no new override applied, since this download lacks the work that was graded (give one that has it)";
        Remark::listing(text, kept.students().map(who).collect())
    };
    let open = kept.students().filter(|student| !student.open_reviews().is_empty());
    let open = open.map(|student| format!("{}, {}", who(student), student.open_reviews().join(", ")));
    whose.into_iter().chain(Remark::listing("Still to review from earlier runs", open.collect())).collect()
}

/// Where the class is not graded as the record of the handouts has it.
pub fn on_handouts(assignment: &Assignment, class: &Class) -> Vec<Remark> {
    let differences = assignment.warnings.iter().filter(|warning| warning.code == Code::HandoutDiffers);
    let is_unrecorded = |work: &&Submission| {
        !class.enrolment.absent.contains(&work.student.id)
            && class.sheets_of(work).iter().any(|id| assignment.handed_out.leaves_out(id))
    };
    let unrecorded = class.students.iter().filter(is_unrecorded).map(|work| who(&work.student));
    let text = "Warning: `nerode handout` made no sheet for these, so their variants are drawn now (an override can name the `variant`)";
    let differences = differences.map(|each| Remark::new(format!("Handouts: {each}")));
    differences.chain(Remark::listing(text, unrecorded.collect())).collect()
}

/// That a key may be wrong. It comes before all else.
pub fn on_keys(suspicions: &[Suspicion]) -> Vec<String> {
    let sentence = |Suspicion { answer, agreeing, judged, right, .. }: &Suspicion| {
        let (problem, assessment) = (&answer.problem, &answer.assessment);
        let sides = [
            (&assessment.wrongly_accepted, "Only theirs has"),
            (&assessment.wrongly_rejected, "Only the key has"),
        ];
        let words = sides.iter().filter(|(words, _)| !words.is_empty()).map(|(words, side)| {
            let words: Vec<String> = words
                .iter()
                .take(3)
                .map(|word| format!("`{}`", readable(word, &problem.settings.alphabet)))
                .collect();
            format!(" {side} {}.", words.join(", "))
        });
        let variant = problem.variant_label().map(|label| format!(" ({label})")).unwrap_or_default();
        format!(
            "Check the key of {}{variant}: {agreeing} of {judged} answers agree on another language, and {right} on the key's.{}",
            problem.id,
            words.collect::<String>()
        )
    };
    suspicions.iter().map(sentence).collect()
}

/// Whose answers fit another variant. Only the instructor is told.
pub fn on_variants(results: &Results) -> Vec<Remark> {
    let strays = results.students.iter().flat_map(|result| {
        result.answers.iter().filter_map(|answer| {
            let (own, other) =
                (answer.problem.variant_label()?, answer.other_variant.as_ref()?.variant_label()?);
            Some(format!("{}, {} (set {own}, fits {other})", who(&result.student), answer.problem.id))
        })
    });
    let doubt = "So many answers fit other variants that the handouts may come from another `seed`, `vary` or \
        roster. Compare a student's sheet with their report; wrong answers to problems that vary are on the review list";
    let doubt = variants::is_draw_doubtful(&results.students).then(|| Remark::new(doubt.to_owned()));
    doubt
        .into_iter()
        .chain(Remark::listing("Wrong, but right for another variant", strays.collect()))
        .collect()
}
