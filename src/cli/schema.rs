//! `nerode schema`

use std::process::ExitCode;

use clap::Args;

use super::terminal::{Outcome, say};
use crate::assignment::schema;

const EXAMPLES: &str = "\
Example:
  nerode schema > nerode.schema.json

Then begin the assignment with this line, for editors that use Taplo:
  #:schema ./nerode.schema.json";

/// Print a JSON Schema, with which editors complete and check an assignment
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Schema {}

impl Schema {
    pub fn run(self) -> Outcome {
        say(&schema::text())?;
        Ok(ExitCode::SUCCESS)
    }
}
