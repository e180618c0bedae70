//! `nerode grade`

use std::io::IsTerminal;
use std::mem::ManuallyDrop;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Duration;

use clap::{ArgGroup, Args};
use indicatif::{ProgressBar, ProgressDrawTarget};

use super::check;
use super::terminal::{Outcome, say, warn};
use crate::assignment::Assignment;
use crate::diagnostic::{Code, Failure, counted};
use crate::grading::overrides::Overrides;
use crate::grading::{Progress, Results, mean, tally};
use crate::limits::Limits;
use crate::marking::{Intake, Job, Marking, Report};
use crate::problem::credit::rounded;
use crate::report::remark::Remark;
use crate::submission::{NamedColumn, Notice, SpecFile};

const EXAMPLES: &str = "\
Examples:
  nerode grade assignments/hw1.toml submissions/hw1
  nerode grade hw1.toml class/ --out marks --reports csv,json
  nerode grade hw1.toml submissions.zip --gradebook export.csv
  nerode grade hw1.toml class/ --overrides overrides.toml
  nerode grade hw1.toml late.zip --gradebook export.csv --only 1042";

/// Grade a class, and write its reports and grades
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Grade {
    #[command(flatten)]
    pub class: Class,
}

#[derive(Args)]
#[command(group = ArgGroup::new("sheet").multiple(true))]
pub struct Class {
    /// The assignment, in TOML
    spec: PathBuf,
    /// The class's answers: a course platform's download, or a folder with a folder or a file for each student
    submissions: PathBuf,
    /// Where the reports go [default: reports/<name of SPEC>]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Which reports to write
    #[arg(long, value_enum, value_delimiter = ',', default_value = "html,md,csv,json")]
    reports: Vec<Report>,
    /// A CSV file or workbook of the class's ids, names and teams; it shows who handed in nothing. Where problems vary, the one that the handouts were made from
    #[arg(long, value_name = "FILE", group = "sheet")]
    roster: Option<PathBuf>,
    /// The sheet exported from Canvas, Moodle, Blackboard or Brightspace; a filled-in copy goes to DIR/upload/
    #[arg(long, value_name = "FILE", group = "sheet")]
    gradebook: Option<PathBuf>,
    /// The gradebook's column for the grades. With a ROLE (id, name, group, grade, max, comments, status, changeable), another column
    #[arg(long, value_name = "[ROLE=]HEADING", requires = "sheet")]
    column: Vec<NamedColumn>,
    /// Your own scores, comments and transcriptions, in TOML, as `nerode review` writes them; may be repeated
    #[arg(long, value_name = "FILE")]
    overrides: Vec<PathBuf>,
    /// Put grades and feedback into the upload files even for students with an open review
    #[arg(long)]
    include_reviews: bool,
    /// Grade only these students, and leave the others' reports, rows and results as they are
    #[arg(long, value_name = "ID,…", value_delimiter = ',')]
    only: Vec<String>,
    /// Put into the upload files only the students whose grade or feedback differs from the last run's
    #[arg(long)]
    changed: bool,
    /// How many threads to use [default: one for each core]
    #[arg(long, short, value_name = "N")]
    pub jobs: Option<NonZeroUsize>,
}

impl Class {
    pub fn job(self) -> Job {
        Job {
            spec: self.spec,
            submissions: self.submissions,
            out: self.out,
            reports: self.reports,
            roster: self.roster,
            gradebook: self.gradebook,
            columns: self.column,
            overrides: self.overrides,
            only: self.only,
            include_reviews: self.include_reviews,
            changed: self.changed,
        }
    }
}

impl Grade {
    pub fn run(self, limits: &Limits) -> Outcome {
        let job = self.class.job();
        let spec = SpecFile::open(&job.spec, limits)?;
        let intake = job.intake(check::with_keys(&spec, limits, "Nothing was graded.")?, limits)?;
        let (out, options) = (job.folder(), job.options());
        let overrides = read_overrides(&job, &intake, limits)?;
        let detail = options.detail(job.gradebook.is_some());
        // The process ends with the command, and to free a class piece by piece takes a while.
        let marking =
            ManuallyDrop::new(with_progress(|progress| Marking::new(intake, overrides, detail, progress)));
        let (notes, summary) =
            rayon::join(|| marking.write(&out, options), || summary(marking.assignment(), marking.results()));
        let notes = notes?;

        notes.doubts.iter().try_for_each(|line| say(line))?;
        say(&summary)?;
        if marking.assignment().varies() && job.roster.is_none() {
            say(
                "  Variants are drawn from the folders' names. If the sheets bear other ids, give `--roster`.",
            )?;
        }
        let has_page = options.has(Report::Html);
        notes.remarks.iter().try_for_each(|remark| say(&shown(remark, &out, has_page)))?;
        if has_page {
            say(&format!("Open {}", out.join("index.html").display()))?;
        } else {
            say(&format!("Reports are in {}", out.display()))?;
        }
        Ok(ExitCode::SUCCESS)
    }
}

fn read_overrides(job: &Job, intake: &Intake, limits: &Limits) -> Result<Option<Overrides>, Failure> {
    let files =
        job.overrides.iter().map(|path| SpecFile::open(path, limits)).collect::<Result<Vec<_>, _>>()?;
    let Some(last) = files.last() else {
        if job.usual_overrides().exists() {
            warn(&format!(
                "Warning: the decisions in {0} are not applied; to apply them, add `--overrides {0}`.",
                job.usual_overrides().display()
            ));
        }
        return Ok(None);
    };
    let (overrides, warning) = intake
        .read_overrides(&files, &job.folder())
        .map_err(|failure| Failure::new(failure.code, format!("{}\n\nNothing was graded.", failure.text)))?;
    warning.into_iter().for_each(|warning| warn(&last.render(&[warning])));
    Ok(Some(overrides))
}

/// The share of a late answer's score that is taken off.
fn late_penalty(assignment: &Assignment) -> String {
    let percent = |share: f64| rounded(share * 100.0);
    let mut penalties = assignment
        .problems
        .iter()
        .map(|problem| &problem.settings.scoring)
        .map(|scoring| (scoring.late_penalty, scoring.late_penalty_per_day));
    match penalties.next().unwrap_or_default() {
        first if penalties.any(|other| other != first) => "each problem's `late_penalty`".to_owned(),
        (0.0, 0.0) => "no points".to_owned(),
        (flat, 0.0) => format!("{}%", percent(flat)),
        (0.0, daily) => format!("{}% a day", percent(daily)),
        (flat, daily) => format!("{}% and {}% a day", percent(flat), percent(daily)),
    }
}

/// The bar shows only on a terminal, and only once the run has proved long.
pub fn with_progress<T>(work: impl FnOnce(Progress) -> T) -> T {
    let bar = ProgressBar::hidden();
    let shown = std::sync::Once::new();
    let is_watched = std::io::stderr().is_terminal();
    let results = work(&|total| {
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

pub fn summary(assignment: &Assignment, results: &Results) -> String {
    let students = &results.students;
    let mean = mean(results.with_work().map(|student| student.score()));
    let tallies = tally(results.answers().map(|answer| answer.assessment.status))
        .into_iter()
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
    let reviews = results.answers().filter(|answer| answer.review).count();
    let notices = || results.all_notices();
    match notices().filter(|notice| notice.needs_review()).count() {
        0 if reviews == 0 => {}
        0 => lines.push(format!("  {} to review", counted(reviews, "answer"))),
        files => {
            let parts = format!("{}, {}", counted(reviews, "answer"), counted(files, "file"));
            lines.push(format!("  {} to review: {parts}", reviews + files));
        }
    }
    if reviews > 0 {
        lines.push("  the mean counts an open answer at its present score, which may be 0".to_owned());
    }
    if let late @ 1.. = students.iter().filter(|student| student.lateness.is_late()).count() {
        lines.push(format!("  {late} late, with {} taken off", late_penalty(assignment)));
    }
    const LISTED: usize = 5;
    lines.extend(notices().take(LISTED).map(|Notice { path, diagnostic, .. }| {
        let start = match diagnostic.code {
            Code::UnknownHeading | Code::UnplacedText | Code::NumberOrHeading => "not graded: part of",
            Code::AddedByHand | Code::DoubtfulStudent | Code::Draft | Code::OneStudent | Code::SameId => {
                "to check:"
            }
            _ => "not graded:",
        };
        format!("  {start} {path} ({diagnostic})")
    }));
    if let more @ 1.. = notices().count().saturating_sub(LISTED) {
        lines.push(format!("  not graded: {more} more, listed in the reports"));
    }
    lines.join("\n")
}
