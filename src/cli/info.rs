//! `nerode info`

use std::process::ExitCode;

use clap::Args;
use serde::Serialize;
use unicode_normalization::UnicodeNormalization;

use super::operand::{Operand, ReadingOptions};
use super::terminal::{Outcome, say, say_json, word_list};
use crate::automata::{Alphabet, Dfa, MinimalDfa, State};
use crate::diagnostic::{Code, Diagnostic, Severity, counted, shown};
use crate::language::Language;
use crate::language::trace::Trace;
use crate::limits::{Budget, Limit, Limits};
use crate::notation;
use crate::render::plain;
use crate::render::trace::tell;

const EXAMPLES: &str = "\
Examples:
  nerode info '(0+1)*00(0+1)*'
  nerode info answer.jff --json
  nerode info answer.jff --trace 0110
  nerode info 'a+b' --plus repeat --alphabet abc";

const FIRST_WORDS: usize = 10;
const LONGEST_COUNTED: usize = 10;
/// The pumping length is not always wanted, so it gets only one in this many of the steps allowed.
const PUMPING_SHARE: usize = 8;

/// Describe a language: what it is, its minimal size, its first words, its pumping length
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Info {
    /// A file, - for standard input, or the text itself
    #[arg(value_name = "A")]
    language: String,
    #[command(flatten)]
    reading: ReadingOptions,
    /// Show what it does with this word; '' or ε is the empty word
    #[arg(long, value_name = "WORD", allow_hyphen_values = true)]
    trace: Option<String>,
    /// Print the result as JSON, with the minimal DFA
    #[arg(long)]
    json: bool,
}

#[derive(Serialize)]
struct Facts<'a> {
    form: &'static str,
    format: &'static str,
    alphabet: &'a [char],
    minimal: Table<'a>,
    empty: bool,
    finite: bool,
    first_words: Vec<String>,
    /// In decimal, since they outgrow JSON's numbers.
    words_per_length: Vec<String>,
    /// `None` where it was not worked out.
    pumping_length: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    trace: Option<TracedWord>,
}

#[derive(Serialize)]
struct TracedWord {
    word: String,
    accepted: bool,
    /// The run of the minimal DFA.
    states: Vec<State>,
    explanation: String,
}

#[derive(Serialize)]
struct Table<'a> {
    accepting: Vec<State>,
    next: Vec<&'a [State]>,
}

impl Info {
    pub fn run(self, limits: &Limits) -> Outcome {
        let (operands, alphabet) = self.reading.read([&self.language], limits)?;
        let operand = &operands[0];
        let minimal = minimal(operand, &alphabet, limits).map_err(|error| operand.failure(&error))?;
        let language = &operand.reading.language;
        let trace = self.trace.map(|word| trace(&word, language, &minimal, &alphabet, limits)).transpose()?;
        let share = &mut Budget::of_steps(limits, limits.get(Limit::Steps) / PUMPING_SHARE);
        let facts = Facts {
            form: language.form(&alphabet),
            format: operand.reading.format.name(),
            alphabet: alphabet.characters(),
            minimal: Table {
                accepting: minimal.states().filter(|&state| minimal.is_accepting(state)).collect(),
                next: minimal.states().map(|state| minimal.row(state)).collect(),
            },
            empty: minimal.is_empty(),
            finite: minimal.is_finite(),
            first_words: minimal.first_words(FIRST_WORDS).iter().map(|word| alphabet.spell(word)).collect(),
            words_per_length: minimal
                .words_per_length(LONGEST_COUNTED)
                .iter()
                .map(ToString::to_string)
                .collect(),
            pumping_length: minimal.pumping_length(share).ok(),
            trace,
        };
        if self.json {
            say_json(&facts)?;
        } else {
            say(&summary(&facts, language, &minimal, &alphabet))?;
        }
        Ok(ExitCode::SUCCESS)
    }
}

fn minimal(operand: &Operand, alphabet: &Alphabet, limits: &Limits) -> Result<MinimalDfa, Diagnostic> {
    let (language, budget) = (&operand.reading.language, &mut Budget::new(limits));
    if let Some(note) = language.foreign_note(&language.foreign_symbols(alphabet, budget)?, alphabet) {
        return Err(note
            .with_severity(Severity::Error)
            .hint("correct it, or list every symbol in `--alphabet`"));
    }
    Ok(language.to_minimal(alphabet, budget)?)
}

fn trace(
    text: &str,
    language: &Language,
    minimal: &MinimalDfa,
    alphabet: &Alphabet,
    limits: &Limits,
) -> Result<TracedWord, Diagnostic> {
    let text: String = text.nfc().collect();
    let symbols = match alphabet.word(&text) {
        Ok(symbols) => symbols,
        Err(_) if ["ε", "ϵ", "λ", "Λ"].contains(&text.as_str()) => Vec::new(),
        Err(symbol) => {
            let message = format!("cannot trace `{text}`: `{symbol}` is not in the alphabet {alphabet}");
            return Err(Diagnostic::error(Code::ForeignSymbol, message)
                .hint("correct the word, or list every symbol in `--alphabet`; the empty word is `ε`"));
        }
    };
    let word = alphabet.spell(&symbols);
    let mut states = vec![Dfa::START];
    symbols.iter().for_each(|&symbol| states.push(minimal.step(states[states.len() - 1], symbol)));
    let told = Trace::new(language, &word, alphabet, limits).map(|trace| tell(trace, &word, alphabet));
    let explanation = told.map(|told| plain::text(&told.blocks).trim().to_owned()).unwrap_or_default();
    Ok(TracedWord { word, accepted: minimal.accepts(&symbols), states, explanation })
}

fn summary(facts: &Facts, language: &Language, minimal: &MinimalDfa, alphabet: &Alphabet) -> String {
    let dead = if minimal.dead_state().is_some() { ", counting a dead one" } else { "" };
    let size = match (facts.empty, facts.finite) {
        (true, _) => "empty",
        (_, true) => "finite",
        _ => "infinite",
    };
    let counts = format!("{}  (lengths 0 to {LONGEST_COUNTED})", facts.words_per_length.join(", "));
    let pumping = match facts.pumping_length {
        Some(length) => length.to_string(),
        None => format!(
            "not worked out; it is at most {} (a higher `--limit steps` searches further)",
            minimal.partial_len()
        ),
    };
    let traced = facts.trace.as_ref().map(|TracedWord { word, accepted, explanation, .. }| {
        let verdict = if *accepted { "accepted" } else { "rejected" };
        let explanation = if explanation.is_empty() { "No steps are shown." } else { explanation };
        ("Trace", format!("{} is {verdict}\n{}", shown(word), explanation.replace("\n\n", "\n")))
    });
    let rows = [
        ("Form", format!("{} (read as {})", facts.form, facts.format)),
        ("Understood as", notation::write(language, alphabet)),
        ("Alphabet", alphabet.to_string()),
        ("Minimal DFA", format!("{}{dead}", counted(minimal.len(), "state"))),
        ("Language", size.to_owned()),
        ("First words", word_list(&facts.first_words)),
        ("Words per length", counts),
        ("Pumping length", pumping),
    ];
    let indent = format!("\n{:18}", "");
    let line =
        |(label, value): (&str, String)| format!("{label:18}{}", value.trim_end().replace('\n', &indent));
    rows.into_iter().chain(traced).map(line).collect::<Vec<_>>().join("\n")
}
