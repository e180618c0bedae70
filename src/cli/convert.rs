//! `nerode convert`

use std::path::PathBuf;
use std::process::ExitCode;

use clap::Args;

use super::operand::ReadingOptions;
use super::terminal::{Outcome, say, warn};
use crate::diagnostic::{Code, Diagnostic};
use crate::limits::Limits;
use crate::render::convert::{Form, Format, Join, Method, Request};
use crate::render::document::DocumentFormat;

const EXAMPLES: &str = "\
Examples:
  nerode convert '(a+b)*abb' --to minimal --format table
  nerode convert '(a+b)*abb' --to nfa --method thompson --format jflap --out nfa.jff
  nerode convert answer.jff --to regex --method arden --steps
  nerode convert even.jff --intersection short.jff --to dfa --steps
  nerode convert 'S -> aSb | ε' --context-free --to cnf --steps
  nerode convert answer.jff --to dfa --steps=html --out steps.html";

/// Convert between regexes, machines and grammars, and show the steps
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Convert {
    /// A file, - for standard input, or the text itself
    #[arg(value_name = "A")]
    language: String,
    /// What to convert it to
    #[arg(long, value_enum, value_name = "FORM")]
    to: Form,
    /// How to write the result
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
    /// The construction to use
    #[arg(long, value_enum)]
    method: Option<Method>,
    /// To a regex: the states to eliminate, solve for or number first
    #[arg(long, value_name = "STATE,…", value_delimiter = ',')]
    order: Vec<String>,
    /// Join A with B first, by the product construction
    #[arg(long, value_name = "B", conflicts_with = "intersection")]
    union: Option<String>,
    /// Intersect A with B first, by the product construction
    #[arg(long, value_name = "B")]
    intersection: Option<String>,
    /// Show the working as one document, by default in Markdown
    #[arg(long, value_enum, value_name = "AS", num_args = 0..=1, require_equals = true)]
    #[arg(default_missing_value = "md", hide_possible_values = true)]
    #[arg(long_help = "Show the working as one document: md (the default), html with diagrams, or latex")]
    steps: Option<DocumentFormat>,
    /// Write to this file instead of standard output
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    #[command(flatten)]
    reading: ReadingOptions,
}

impl Convert {
    pub fn run(self, limits: &Limits) -> Outcome {
        let (format, method, steps) = (self.format, self.method, self.steps);
        let request = Request { format, method, steps, order: &self.order, ..Request::to(self.to) };
        request.check()?;
        let (operands, alphabet) = match self.union.as_ref().or(self.intersection.as_ref()) {
            Some(other) => self.reading.read(&[&self.language, other], limits)?,
            None => self.reading.read(&[&self.language], limits)?,
        };
        for operand in &operands {
            let all = alphabet.with_foreign(operand.reading.language.symbols());
            operand.refuse_foreign(all.foreign(), &alphabet).map_err(|error| operand.failure(&error))?;
        }
        let join = if self.union.is_some() { Join::Union } else { Join::Intersection };
        let request =
            Request { with: operands.get(1).map(|other| (join, &other.reading.language)), ..request };
        let language = &operands[0].reading.language;
        let written = request.run(language, &alphabet, limits)?;
        written.notes.iter().for_each(|note| warn(&note.render("", "")));
        let text = written.text.trim_end();
        match &self.out {
            Some(path) => std::fs::write(path, format!("{text}\n")).map_err(|error| {
                Diagnostic::error(Code::CannotWrite, format!("cannot write `{}`: {error}", path.display()))
                    .hint("give `--out` a file in a folder that exists")
            })?,
            None => say(text)?,
        }
        Ok(ExitCode::SUCCESS)
    }
}
