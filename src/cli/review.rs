//! `nerode review`

use std::process::ExitCode;

use clap::Args;

use super::check;
use super::grade::{Class, summary, with_progress};
use super::terminal::{Outcome, say, warn};
use crate::diagnostic::Failure;
use crate::limits::Limits;
use crate::marking::Desk;
use crate::submission::SpecFile;
use crate::web::{self, Server};

const EXAMPLES: &str = "\
Each decision is saved at once into the last file of --overrides, by default <name of SPEC>.overrides.toml beside SPEC.

Examples:
  nerode review assignments/hw3.toml submissions/hw3
  nerode review hw1.toml submissions.zip --gradebook export.csv
  nerode review hw1.toml class/ --overrides ann.toml --overrides mine.toml";

/// Grade a class, and mark in a browser what needs a person
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Review {
    #[command(flatten)]
    pub class: Class,
    #[command(flatten)]
    browser: Browser,
}

#[derive(Args)]
pub struct Browser {
    /// The port on this machine [default: any that is free; `practice` on this machine alone tries 19580 first]
    #[arg(long, value_name = "N")]
    pub port: Option<u16>,
    /// Only print the address, and open no browser
    #[arg(long)]
    no_open: bool,
}

impl Browser {
    /// Prints the server's address, and opens it.
    pub fn open(&self, server: &Server) -> Result<(), Failure> {
        say(&server.url)?;
        if !self.no_open && open::that_detached(&server.url).is_err() {
            warn("No browser could be opened, so open that address yourself.");
        }
        Ok(())
    }
}

impl Review {
    pub fn run(self, limits: &Limits) -> Outcome {
        let job = self.class.job();
        let spec = SpecFile::open(&job.spec, limits)?;
        let intake = job.intake(check::with_keys(&spec, limits, "Nothing was graded.")?, limits)?;
        let desk = with_progress(|progress| Desk::open(job, &spec, intake, progress))?;
        let server = Server::private(self.browser.port.unwrap_or_default())?;
        warn(&summary(desk.marking().assignment(), desk.results()));
        let file = desk.job().overrides.last().map(|path| path.display().to_string()).unwrap_or_default();
        warn(&format!("Decisions are saved at once into {file}. Press Ctrl+C to stop. Mark at:"));
        self.browser.open(&server)?;
        web::review(desk, &server);
        Ok(ExitCode::SUCCESS)
    }
}
