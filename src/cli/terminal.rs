//! Printing that survives a closed pipe and shows control characters as text.

use std::io::{self, ErrorKind, Write};
use std::process::ExitCode;

use crate::diagnostic::{Code, Diagnostic, Failure, shown};
use crate::long_symbols::spelt;

pub type Outcome = Result<ExitCode, Failure>;

/// A line on standard output. A reader that has gone away is no fault.
pub fn say(text: &str) -> Result<(), Failure> {
    match writeln!(io::stdout(), "{}", harmless(text)) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Diagnostic::error(Code::CannotWrite, format!("cannot write to standard output: {error}"))
                .into())
        }
        _ => Ok(()),
    }
}

/// A line on standard error, where a failure has nowhere left to be reported.
pub fn warn(text: &str) {
    let _ = writeln!(io::stderr(), "{}", harmless(text));
}

fn harmless(text: &str) -> String {
    spelt(text).replace(|c: char| c.is_control() && !matches!(c, '\n' | '\t'), "\u{fffd}")
}

/// `ε, 0, 01`, or `none`.
pub fn word_list(words: &[String]) -> String {
    let words: Vec<&str> = words.iter().map(|word| shown(word)).collect();
    if words.is_empty() { "none".to_owned() } else { words.join(", ") }
}

pub fn say_json(value: &impl serde::Serialize) -> Result<(), Failure> {
    let json = serde_json::to_string(value);
    say(&json.map_err(|error| Diagnostic::error(Code::CannotWrite, format!("cannot write JSON: {error}")))?)
}
