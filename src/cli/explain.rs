//! `nerode explain`

use std::process::ExitCode;

use clap::Args;

use super::terminal::{Outcome, say};
use crate::diagnostic::{Code, Diagnostic, nearest};
use crate::problem::Status;

const EXAMPLES: &str = "\
A message shows its code in brackets, as in `error[not-linear]`, and results.json has it under `code`.

Examples:
  nerode explain not-linear
  nerode explain";

/// Say what a message's code means, or list the codes
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Explain {
    /// The code [default: every one]
    code: Option<String>,
}

impl Explain {
    pub fn run(self) -> Outcome {
        let codes = match &self.code {
            Some(name) => &[find(name)?],
            None => Code::ALL,
        };
        let width = codes.iter().map(|code| code.name().len()).max().unwrap_or(0);
        codes.iter().try_for_each(|code| say(&format!("{:width$}  {}", code.name(), code.meaning())))?;
        Ok(ExitCode::SUCCESS)
    }
}

/// `text` may be pasted from a message, with its brackets and what stands around them.
fn find(text: &str) -> Result<Code, Diagnostic> {
    let name = text.split(['[', ']']).nth(1).unwrap_or(text).trim();
    Code::ALL.iter().copied().find(|code| code.name().eq_ignore_ascii_case(name)).ok_or_else(|| {
        if Status::ALL.iter().any(|status| status.name() == name) {
            return Diagnostic::error(
                Code::Usage,
                format!("`{name}` is an answer's status, not a message's code"),
            )
            .hint("the answer's `notes` in results.json give the cause, each with its code");
        }
        let error = Diagnostic::error(Code::Usage, format!("no message has the code `{name}`"));
        match nearest(name, Code::ALL.iter().map(|code| code.name())) {
            Some(near) => error.hint(format!("did you mean `{near}`?")),
            None => error,
        }
        .hint("`nerode explain` lists the codes")
    })
}
