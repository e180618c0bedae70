//! `nerode equiv`

use std::process::ExitCode;

use clap::Args;
use serde::Serialize;

use super::operand::ReadingOptions;
use super::terminal::{Outcome, say, say_json, warn, word_list};
use crate::automata::Alphabet;
use crate::context_free::Slices;
use crate::diagnostic::Diagnostic;
use crate::language::{Comparison, Enumerated, Evidence, Language, compare};
use crate::limits::{Exceeded, Limits};
use crate::render::document::DocumentFormat;
use crate::render::steps;

const EXAMPLES: &str = "\
Exit status: 0 for the same language, 1 for different ones, 2 if one is unreadable or past a limit.
With --context-free, 0 may mean checked and not proved; the output says which.

Examples:
  nerode equiv '(a+b)*' '(a*b*)*'
  nerode equiv answer.jff 'Σ*00Σ*' --alphabet 01
  nerode equiv answer.jff key.jff --steps=html > pairs.html
  nerode equiv 'S -> aSbS | ε' 'S -> SS | aSb | ε' --context-free
  cat answer.txt | nerode equiv - key.txt --json";

/// Decide whether two regexes, machines or grammars have the same language
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Equiv {
    /// A file, - for standard input, or the text itself
    #[arg(value_name = "A")]
    first: String,
    /// Likewise
    #[arg(value_name = "B")]
    second: String,
    #[command(flatten)]
    reading: ReadingOptions,
    /// Print the result as JSON
    #[arg(long)]
    json: bool,
    /// Show the table of state pairs as one document: md (the default), html with diagrams, or latex
    #[arg(long, value_enum, value_name = "AS", num_args = 0..=1, require_equals = true)]
    #[arg(default_missing_value = "md", hide_possible_values = true, conflicts_with_all = ["json", "context_free"])]
    steps: Option<DocumentFormat>,
}

#[derive(Serialize)]
struct Json<'a> {
    equivalent: bool,
    only_first: &'a [String],
    only_second: &'a [String],
    alphabet: &'a [char],
    #[serde(flatten)]
    evidence: Option<Evidence>,
}

impl Equiv {
    pub fn run(self, limits: &Limits) -> Outcome {
        let (operands, alphabet) = self.reading.read(&[&self.first, &self.second], limits)?;
        for operand in &operands {
            let language = &operand.reading.language;
            if let Some(note) =
                language.foreign_note(alphabet.with_foreign(language.symbols()).foreign(), &alphabet)
            {
                warn(&operand.render(&note));
            }
        }
        let languages = [0, 1].map(|side| &operands[side].reading.language);
        let (comparison, evidence) = self.compare(languages, &alphabet, limits).map_err(Diagnostic::from)?;
        let equivalent = comparison.is_equivalent();
        let (only_first, only_second) = (&comparison.only_first, &comparison.only_second);
        if let Some(format) = self.steps {
            say(steps::equivalence(languages, &comparison, &alphabet, format, limits).trim_end())?;
        } else if self.json {
            say_json(&Json {
                equivalent,
                only_first,
                only_second,
                alphabet: alphabet.characters(),
                evidence,
            })?;
        } else if let Some(Evidence { is_proved: false, checked_length }) = evidence {
            say(&format!(
                "Checked, not proved: over {alphabet} they agree on every word of up to {checked_length} symbols."
            ))?;
        } else if equivalent {
            say(&format!("Equivalent over {alphabet}."))?;
        } else {
            say(&format!("Not equivalent over {alphabet}."))?;
            for (side, words) in [("first: ", only_first), ("second:", only_second)] {
                if !words.is_empty() {
                    say(&format!("  only in the {side} {}", word_list(words)))?;
                }
            }
        }
        Ok(ExitCode::from(u8::from(!equivalent)))
    }

    fn compare(
        &self,
        sides: [&Language; 2],
        alphabet: &Alphabet,
        limits: &Limits,
    ) -> Result<(Comparison, Option<Evidence>), Exceeded> {
        let is_regular =
            |side: &&Language| !side.is_context_free() && !matches!(side, Language::Description(_));
        if !self.reading.context_free || sides.iter().all(is_regular) {
            let evidence = self
                .reading
                .context_free
                .then_some(Evidence { is_proved: true, checked_length: Slices::LONGEST });
            return Ok((compare(sides[0], sides[1], alphabet, limits)?, evidence));
        }
        let alphabet = alphabet.with_foreign(&sides[0].symbols() | &sides[1].symbols());
        let [first, second] =
            sides.map(|side| Enumerated::new(side, &alphabet, Enumerated::THOROUGH, limits));
        first?.compare(&second?, &[], limits).map(|(comparison, evidence)| (comparison, Some(evidence)))
    }
}
