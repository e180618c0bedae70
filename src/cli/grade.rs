//! `nerode grade`

use std::io::IsTerminal;
use std::mem::ManuallyDrop;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Duration;

use clap::{ArgGroup, Args};
use indicatif::{ProgressBar, ProgressDrawTarget};

use super::terminal::{Failure, say, warn};
use super::{Outcome, check};
use crate::assignment::Assignment;
use crate::diagnostic::{Code, Diagnostic, counted};
use crate::grading::overrides::Overrides;
use crate::grading::{self, Detail, Results, Status, needs_review};
use crate::limits::Limits;
use crate::report::{self, Earlier, Format, Remark, UploadOptions};
use crate::submission::{self, Class, Enrolment, Gradebook, NamedColumn, Roster, SpecFile};

const EXAMPLES: &str = "\
Examples:
  nerode grade assignments/hw1.toml submissions/hw1
  nerode grade hw1.toml class/ --out marks --reports csv,json
  nerode grade hw1.toml submissions.zip --gradebook export.csv
  nerode grade hw1.toml class/ --overrides overrides.toml";

/// Grade a class, and write its reports and grades
#[derive(Args)]
#[command(after_help = EXAMPLES, group = ArgGroup::new("sheet").multiple(true))]
pub struct Grade {
    /// The assignment, in TOML
    spec: PathBuf,
    /// The class's answers: a course platform's download, or a folder with a folder or a file for each student
    submissions: PathBuf,
    /// Where the reports go [default: reports/<name of SPEC>]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Which reports to write
    #[arg(long, value_enum, value_delimiter = ',', default_value = "html,md,csv,json")]
    reports: Vec<Format>,
    /// A CSV file of the class's ids and names; it shows who handed in nothing. Where problems vary, the one that the handouts were made from
    #[arg(long, value_name = "FILE", group = "sheet")]
    roster: Option<PathBuf>,
    /// The sheet exported from Canvas, Moodle, Blackboard or Brightspace; a filled-in copy goes to DIR/upload/
    #[arg(long, value_name = "FILE", group = "sheet")]
    gradebook: Option<PathBuf>,
    /// The gradebook's column for the grades. With a ROLE (id, name, group, grade, max, comments), another column
    #[arg(long, value_name = "[ROLE=]HEADING", requires = "sheet")]
    column: Vec<NamedColumn>,
    /// Your own scores, comments and transcriptions, in TOML; the class page has entries to paste
    #[arg(long, value_name = "FILE")]
    overrides: Option<PathBuf>,
    /// Put grades and feedback into the upload files even for students with an open review
    #[arg(long)]
    include_reviews: bool,
    /// How many threads to use [default: one for each core]
    #[arg(long, short, value_name = "N")]
    pub jobs: Option<NonZeroUsize>,
}

impl Grade {
    pub fn run(self, limits: &Limits) -> Outcome {
        let spec = SpecFile::open(&self.spec, limits)?;
        let assignment =
            check::sound(&spec, limits).ok_or_else(|| Failure("Nothing was graded.".to_owned()))?;
        assignment.require_keys()?;
        let (for_roster, for_gradebook): (Vec<_>, Vec<_>) = self
            .column
            .into_iter()
            .partition(|column| self.gradebook.is_none() || self.roster.is_some() && column.is_for_roster());
        let open = |path| Gradebook::open(path, &assignment.title, &for_gradebook, limits);
        let gradebook = self.gradebook.as_deref().map(open).transpose()?;
        let roster =
            self.roster.as_deref().map(|path| Roster::open(path, &for_roster, limits)).transpose()?;
        if assignment.varies() && roster.is_none() && gradebook.is_some() {
            let error = submission::needs_roster("a gradebook need not lead with the ids on their sheets");
            return Err(error.hint("if they were made from the gradebook, give it as `--roster` too").into());
        }
        let roster = roster.map(Roster::of_handouts);
        let roster = gradebook.iter().map(|book| book.roster.clone()).chain(roster).reduce(Roster::merged);
        let mut class = submission::collect(&self.submissions, &assignment, limits)?;
        if class.students.is_empty() {
            let message = format!("there is no student's work in {}", self.submissions.display());
            let error = Diagnostic::error(Code::NoStudents, message);
            return Err(error.hint("give the folder that holds a folder or a file for each student").into());
        }
        let enrol = |roster: &Roster| roster.enrol(&mut class, assignment.problems.len());
        let enrolment = roster.as_ref().map_or_else(Enrolment::default, enrol);
        if assignment.varies() {
            class.draws = match &roster {
                Some(roster) => roster.draws(&class, &enrolment)?,
                None => submission::draws_by_name(&class)?,
            };
        }
        let out = self.out.unwrap_or_else(|| Path::new("reports").join(spec.name()));
        let read = |path| read_overrides(path, &assignment, &class, &out, limits);
        let overrides = self.overrides.as_deref().map(read).transpose()?;
        let options = UploadOptions { gradebook: gradebook.as_ref(), include_reviews: self.include_reviews };
        let detail = report::detail(&self.reports, options);
        // The process ends with the command, and to free a class piece by piece takes a while.
        let mut results = ManuallyDrop::new(Results {
            enrolment,
            ..grade_with_progress(&assignment, class, limits, detail)
        });
        if let Some(overrides) = overrides {
            overrides.apply(&mut results, limits);
        }
        let (remarks, (doubts, summary)) = rayon::join(
            || report::write(&assignment, &results, &out, &self.reports, options),
            || (report::doubts_about_keys(&results), summary(&assignment, &results)),
        );
        let remarks = remarks?;
        doubts.iter().chain([&summary]).try_for_each(|line| say(line))?;
        let has_page = self.reports.contains(&Format::Html);
        if assignment.varies() && roster.is_none() {
            say(
                "  Variants are drawn from the folders' names. If the sheets bear other ids, give `--roster`.",
            )?;
        }
        report::on_variants(&results)
            .iter()
            .chain(&remarks)
            .try_for_each(|remark| say(&shown(remark, &out, has_page)))?;
        if has_page {
            say(&format!("Open {}", out.join("index.html").display()))?;
        } else {
            say(&format!("Reports are in {}", out.display()))?;
        }
        Ok(ExitCode::SUCCESS)
    }
}

fn read_overrides(
    path: &Path,
    assignment: &Assignment,
    class: &Class,
    out: &Path,
    limits: &Limits,
) -> Result<Overrides, Failure> {
    let file = SpecFile::open(path, limits)?;
    let mut overrides = Overrides::parse(&file.source, assignment, class, limits)
        .map_err(|errors| Failure(format!("{}\n\nNothing was graded.", file.render(&errors))))?;
    if overrides.lacks_fingerprints() {
        if let Some(earlier) = Earlier::from_results(out) {
            overrides.assume_fingerprints(|student, problem| {
                earlier.fingerprint(&class.students[student].student.id, &assignment.problems[problem].id)
            });
        } else {
            let message =
                "overrides with no `fingerprint` are applied unchecked, as there is no earlier results.json";
            let warning = Diagnostic::warning(Code::OverrideUnchecked, message);
            warn(&file.render(&[
                warning.hint("paste entries from the class page, so that a changed answer is noticed"),
            ]));
        }
    }
    Ok(overrides)
}

/// The share of a late answer's score that is taken off.
fn late_penalty(assignment: &Assignment) -> String {
    let mut penalties = assignment.problems.iter().map(|problem| problem.scoring.late_penalty);
    let first = penalties.next().unwrap_or(0.0);
    if penalties.any(|other| other != first) {
        "each problem's `late_penalty`".to_owned()
    } else if first == 0.0 {
        "no points".to_owned()
    } else {
        format!("{}%", grading::credit::rounded(first * 100.0))
    }
}

/// The bar shows only on a terminal, and only once the run has proved long.
fn grade_with_progress(assignment: &Assignment, class: Class, limits: &Limits, detail: Detail) -> Results {
    let bar = ProgressBar::hidden();
    let shown = std::sync::Once::new();
    let is_watched = std::io::stderr().is_terminal();
    let results = grading::grade(assignment, class, limits, detail, &|total| {
        if !is_watched {
            return;
        }
        bar.inc(1);
        if !shown.is_completed()
            && bar.position().is_multiple_of(4)
            && bar.elapsed() > Duration::from_millis(300)
        {
            shown.call_once(|| {
                bar.set_length(total as u64);
                bar.set_draw_target(ProgressDrawTarget::stderr());
            });
        }
    });
    bar.finish_and_clear();
    results
}

/// A long list is cut short only where the class page has all of it.
fn shown(remark: &Remark, out: &Path, has_page: bool) -> String {
    let Remark { file, text, students } = remark;
    let mut line = match file {
        Some(file) => format!("Upload {}: {text}", out.join(file).display()),
        None => format!("  {text}"),
    };
    let listed = if has_page { students.len().min(10) } else { students.len() };
    if listed > 0 {
        line += &format!(": {}", students[..listed].join("; "));
    }
    if listed < students.len() {
        line += &format!("; and {} more on the class page", students.len() - listed);
    }
    line
}

fn summary(assignment: &Assignment, results: &Results) -> String {
    let students = &results.students;
    let answers = || students.iter().flat_map(|student| &student.answers);
    let mean = students.iter().map(|student| student.score).sum::<f64>() / students.len() as f64;
    let mut counts = Status::ALL.map(|status| (status, 0));
    answers().for_each(|answer| counts[answer.assessment.status as usize].1 += 1);
    let tallies = counts
        .iter()
        .filter(|(_, count)| *count > 0)
        .map(|(status, count)| format!("{count} {}", status.name()));
    let mut lines = vec![
        format!(
            "{}: {}, mean score {mean:.1} of {}",
            assignment.title,
            counted(students.len(), "student"),
            assignment.points()
        ),
        format!("  {}", tallies.collect::<Vec<_>>().join(", ")),
    ];
    let reviews = answers().filter(|answer| answer.review).count();
    let notices = || results.all_notices();
    match notices().filter(|notice| needs_review(notice)).count() {
        0 if reviews == 0 => {}
        0 => lines.push(format!("  {} to review", counted(reviews, "answer"))),
        files => {
            let parts = format!("{}, {}", counted(reviews, "answer"), counted(files, "file"));
            lines.push(format!("  {} to review: {parts}", reviews + files));
        }
    }
    if let late @ 1.. = students.iter().filter(|student| student.late).count() {
        lines.push(format!("  {late} late, with {} taken off", late_penalty(assignment)));
    }
    const LISTED: usize = 5;
    lines.extend(
        notices().take(LISTED).map(|notice| format!("  not graded: {} ({})", notice.path, notice.diagnostic)),
    );
    if let more @ 1.. = notices().count().saturating_sub(LISTED) {
        lines.push(format!("  not graded: {more} more, listed in the reports"));
    }
    lines.join("\n")
}
