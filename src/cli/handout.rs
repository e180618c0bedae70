//! `nerode handout`

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::Args;

use super::check;
use super::terminal::{Outcome, say, warn};
use crate::assignment::Origin;
use crate::diagnostic::{Code, Diagnostic, counted};
use crate::limits::Limits;
use crate::output;
use crate::publish::handout::{self, FOR_STUDENTS, NOT_FOR_STUDENTS};
use crate::render::document::DocumentFormat;
use crate::submission::{NamedColumn, Roster, SpecFile};

const EXAMPLES: &str = "\
Examples:
  nerode handout hw1.toml
  nerode handout hw1.toml --format html,latex --solutions
  nerode handout hw2.toml --roster class.csv";

/// Write the problem sheet, a page to answer on, and a copy of the assignment without its keys
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Handout {
    /// The assignment, in TOML
    spec: PathBuf,
    /// A CSV file or workbook of the class's ids and names; needed where problems vary, and then for grading too
    #[arg(long, value_name = "FILE")]
    roster: Option<PathBuf>,
    /// The roster's column for a ROLE (id, name, group), where its heading is not recognised
    #[arg(long, value_name = "ROLE=HEADING", requires = "roster")]
    column: Vec<NamedColumn>,
    /// The formats of the sheets [default: those of the last handout, or html]
    #[arg(long, value_enum, value_delimiter = ',')]
    format: Vec<DocumentFormat>,
    /// Also write a model answer to each problem, into a folder of its own
    #[arg(long)]
    solutions: bool,
    /// Where the handout goes [default: handouts/<name of SPEC>]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
}

impl Handout {
    pub fn run(self, limits: &Limits) -> Outcome {
        let spec = SpecFile::open(&self.spec, limits)?;
        let assignment = check::with_keys(&spec, limits, "Nothing was written.")?;
        let roster = self.roster.map(|path| Roster::open(&path, &self.column, limits)).transpose()?;
        let roster = roster.filter(|roster| assignment.varies() && !roster.rows.is_empty());
        if assignment.varies() && roster.is_none() {
            let message =
                "the problems vary from student to student, so the handout needs a list of the students";
            return Err(Diagnostic::error(Code::RosterNeeded, message)
                .hint("give `--roster FILE`, a CSV file of ids and names, and grade with the same file")
                .into());
        }
        let (origin, is_folder_chosen) = (Origin::new(&assignment, Some(&self.spec)), self.out.is_some());
        let out = self.out.unwrap_or_else(|| Path::new("handouts").join(spec.name()));
        let handout = handout::Handout {
            assignment: &assignment,
            roster: roster.as_ref(),
            formats: self.format.into_iter().collect(),
            with_solutions: self.solutions,
            origin,
            is_folder_chosen,
        };
        let mut written = handout.write(&out, limits)?;
        let record = handout.record();
        if record != assignment.handed_out {
            written
                .warnings
                .extend(output::replace(&spec.handed_out(), &record.to_string()).err().map(unrecorded));
        }
        written.warnings.iter().for_each(|warning| warn(&warning.render("", "")));
        let folder = out.join(FOR_STUDENTS);
        say(&match &roster {
            None => format!("Hand out {}; it is the same for every student.", folder.display()),
            Some(roster) => format!(
                "Hand each student their own folder from {} ({}), and grade with the same roster.",
                folder.display(),
                counted(roster.rows.len(), "student")
            ),
        })?;
        if spec.handed_out().exists() && roster.is_some() {
            say(&format!(
                "Keep {} beside the assignment: it records who has which variant.",
                spec.handed_out().display()
            ))?;
        }
        if written.has_solutions {
            say(&format!(
                "Keep {} to yourself: it holds the solutions.",
                out.join(NOT_FOR_STUDENTS).display()
            ))?;
        }
        Ok(ExitCode::SUCCESS)
    }
}

/// The sheets are whole all the same.
fn unrecorded(cause: Diagnostic) -> Diagnostic {
    Diagnostic::warning(cause.code, format!("who has which variant is not recorded: {cause}"))
        .hint("until it is, change neither `vary` nor `seed`")
}
