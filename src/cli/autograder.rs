//! `nerode autograder`, and the hidden `autograde` that its bundles run.

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::Args;

use super::check;
use super::terminal::{Outcome, say, say_json};
use crate::diagnostic::{Code, Diagnostic};
use crate::grading::Detail;
use crate::limits::Limits;
use crate::marking::{Intake, Marking};
use crate::publish::bundle::{self, Bundle};
use crate::report::autograder::Autograder as Platform;
use crate::submission::{self, NamedColumn, PackedSpec, Roster, SpecFile};

const EXAMPLES: &str = "\
The bundle holds the keys: keep it from students.

Examples:
  nerode autograder hw1.toml --for gradescope
  nerode autograder hw1.toml --for prairielearn --binary static/nerode";

/// Write a bundle that grades submissions on Gradescope or PrairieLearn
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Autograder {
    /// The assignment, in TOML
    spec: PathBuf,
    /// The platform
    #[arg(long = "for", value_enum)]
    platform: Platform,
    /// Where the bundle goes [default: autograders/<name of SPEC>]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// For Gradescope, where problems vary: the roster that the handouts were made from
    #[arg(long, value_name = "FILE")]
    roster: Option<PathBuf>,
    /// The roster's column for a ROLE (id, name)
    #[arg(long, value_name = "ROLE=HEADING", requires = "roster")]
    column: Vec<NamedColumn>,
    /// A static build of this version of nerode for x86-64 Linux [default: the running one]
    #[arg(long, value_name = "FILE")]
    binary: Option<PathBuf>,
    /// Bundle the binary whatever it is, for an image that you know can run it
    #[arg(long)]
    any_binary: bool,
}

impl Autograder {
    pub fn run(self, limits: &Limits) -> Outcome {
        let spec = SpecFile::open(&self.spec, limits)?;
        let assignment = check::with_keys(&spec, limits, "No bundle was written.")?;
        let needs_roster = assignment.varies() && self.platform == Platform::Gradescope;
        let roster = needs_roster.then(|| self.roster(limits)).transpose()?;
        let (name, packed, binary) = (spec.name(), spec.pack(roster, limits).to_json(), self.binary()?);
        let bundle = Bundle {
            name: &name,
            assignment: &assignment,
            packed: packed.as_bytes(),
            binary: &binary,
            limits,
        };
        let folder = self.out.unwrap_or_else(|| Path::new("autograders").join(&name));
        let path = bundle::write(&bundle, self.platform, &folder)?;
        say(&match self.platform {
            Platform::Gradescope => {
                format!(
                    "Upload {} under Configure Autograder, with {} autograder points.",
                    path.display(),
                    assignment.points()
                )
            }
            Platform::Prairielearn => {
                format!(
                    "Copy {} into your course as questions/{name}. Give it `manualPoints` in the assessment, so that staff are shown the answers that need a person.",
                    path.display()
                )
            }
        })?;
        Ok(ExitCode::SUCCESS)
    }

    fn roster(&self, limits: &Limits) -> Result<Roster, Diagnostic> {
        let cause = "Gradescope need not know students by the ids on their sheets";
        Roster::open(
            self.roster.as_deref().ok_or_else(|| submission::needs_roster(cause))?,
            &self.column,
            limits,
        )
    }

    fn binary(&self) -> Result<Vec<u8>, Diagnostic> {
        let name = self
            .binary
            .as_ref()
            .map_or("the running nerode".to_owned(), |path| format!("`{}`", path.display()));
        let bytes = self.binary.clone().map_or_else(std::env::current_exe, Ok).and_then(std::fs::read);
        let bytes = bytes
            .map_err(|error| Diagnostic::error(Code::CannotRead, format!("cannot read {name}: {error}")))?;
        if !self.any_binary {
            bundle::check_static(&bytes, &name)?;
        }
        Ok(bytes)
    }
}

/// Grade one submission inside a bundle, and print the platform's results
#[derive(Args)]
#[command(hide = true)]
pub struct Autograde {
    packed: PathBuf,
    submission: PathBuf,
    #[arg(long = "for", value_enum)]
    platform: Platform,
}

impl Autograde {
    pub fn run(self, limits: &Limits) -> Outcome {
        let intake =
            Intake::on_platform(PackedSpec::open(&self.packed)?, &self.submission, self.platform, limits)?;
        say_json(&Marking::new(intake, None, Detail::Feedback, &|_| ()).platform_results(self.platform))?;
        Ok(ExitCode::SUCCESS)
    }
}
