//! `nerode info`

use std::process::ExitCode;

use clap::Args;
use serde::Serialize;
use unicode_normalization::UnicodeNormalization;

use super::operand::{Operand, ReadingOptions};
use super::terminal::{Outcome, say, say_json, word_list};
use crate::automata::{Alphabet, Dfa, MinimalDfa, State, Symbol, Word};
use crate::context_free::Chart;
use crate::diagnostic::{Code, Diagnostic, counted, shown};
use crate::language::trace::Trace;
use crate::language::{Enumerated, Language};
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
struct ContextFreeFacts<'a> {
    form: &'static str,
    format: &'static str,
    alphabet: &'a [char],
    first_words: Vec<String>,
    words_per_length: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    trace: Option<TracedWord>,
}

#[derive(Serialize)]
struct TracedWord {
    word: String,
    accepted: bool,
    /// The run of the minimal DFA, if there is one.
    #[serde(skip_serializing_if = "Vec::is_empty")]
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
        let (operands, alphabet) = self.reading.read(&[&self.language], limits)?;
        let operand = &operands[0];
        let language = &operand.reading.language;
        if self.reading.context_free && language.to_nfa(&alphabet, &mut Budget::new(limits)).is_err() {
            return self.run_context_free(operand, &alphabet, limits);
        }
        let minimal = minimal(operand, &alphabet, limits).map_err(|error| operand.failure(&error))?;
        let trace = self.word(&alphabet)?.map(|word| {
            let mut states = vec![Dfa::START];
            word.iter().for_each(|&symbol| states.push(minimal.step(states[states.len() - 1], symbol)));
            TracedWord {
                states,
                ..TracedWord::new(&word, minimal.accepts(&word), language, &alphabet, limits)
            }
        });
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

    /// For a language that is not known to be regular.
    fn run_context_free(&self, operand: &Operand, alphabet: &Alphabet, limits: &Limits) -> Outcome {
        let language = &operand.reading.language;
        operand
            .refuse_foreign(alphabet.with_foreign(language.symbols()).foreign(), alphabet)
            .map_err(|error| operand.failure(&error))?;
        let listed =
            Enumerated::new(language, alphabet, Enumerated::THOROUGH, limits).map_err(Diagnostic::from)?;
        let trace = |word: Word| {
            let accepted = listed.accepts(&word, &mut Budget::new(limits))?.ok_or_else(|| {
                Diagnostic::error(
                    Code::Usage,
                    format!("only a word of up to {} symbols can be traced", Chart::LONGEST),
                )
            })?;
            Ok::<_, Diagnostic>(TracedWord::new(&word, accepted, language, alphabet, limits))
        };
        let facts = ContextFreeFacts {
            form: language.form(alphabet),
            format: operand.reading.format.name(),
            alphabet: alphabet.characters(),
            first_words: listed
                .slices
                .first_words(FIRST_WORDS)
                .iter()
                .map(|word| alphabet.spell(word))
                .collect(),
            words_per_length: listed
                .slices
                .words_per_length(LONGEST_COUNTED)
                .iter()
                .map(ToString::to_string)
                .collect(),
            trace: self.word(alphabet)?.map(trace).transpose()?,
        };
        let rows = [
            ("Form", format!("{} (read as {})", facts.form, facts.format)),
            ("Understood as", notation::write(language, alphabet)),
            ("Alphabet", alphabet.to_string()),
            ("First words", word_list(&facts.first_words)),
            ("Words per length", counts(&facts.words_per_length)),
        ];
        if self.json { say_json(&facts) } else { say(&aligned(rows, facts.trace.as_ref())) }?;
        Ok(ExitCode::SUCCESS)
    }

    /// The one to trace.
    fn word(&self, alphabet: &Alphabet) -> Result<Option<Word>, Diagnostic> {
        let Some(text) = self.trace.as_ref().map(|text| String::from_iter(text.nfc())) else {
            return Ok(None);
        };
        match alphabet.word(&text) {
            Ok(word) => Ok(Some(word)),
            Err(_) if ["ε", "ϵ", "λ", "Λ"].contains(&text.as_str()) => Ok(Some(Word::new())),
            Err(symbol) => {
                let message = format!("cannot trace `{text}`: `{symbol}` is not in the alphabet {alphabet}");
                Err(Diagnostic::error(Code::ForeignSymbol, message)
                    .hint("correct the word, or list every symbol in `--alphabet`; the empty word is `ε`"))
            }
        }
    }
}

impl TracedWord {
    fn new(
        word: &[Symbol],
        accepted: bool,
        language: &Language,
        alphabet: &Alphabet,
        limits: &Limits,
    ) -> Self {
        let word = alphabet.spell(word);
        let told = Trace::new(language, &word, alphabet, limits).map(|trace| tell(trace, &word, alphabet));
        let explanation = told.map(|told| plain::text(&told.blocks).trim().to_owned()).unwrap_or_default();
        Self { word, accepted, states: Vec::new(), explanation }
    }
}

fn minimal(operand: &Operand, alphabet: &Alphabet, limits: &Limits) -> Result<MinimalDfa, Diagnostic> {
    let (language, budget) = (&operand.reading.language, &mut Budget::new(limits));
    operand.refuse_foreign(&language.foreign_symbols(alphabet, budget)?, alphabet)?;
    Ok(language.to_minimal(alphabet, budget)?)
}

fn counts(words_per_length: &[String]) -> String {
    format!("{}  (lengths 0 to {})", words_per_length.join(", "), words_per_length.len() - 1)
}

fn summary(facts: &Facts, language: &Language, minimal: &MinimalDfa, alphabet: &Alphabet) -> String {
    let dead = if minimal.dead_state().is_some() { ", counting a dead one" } else { "" };
    let size = match (facts.empty, facts.finite) {
        (true, _) => "empty",
        (_, true) => "finite",
        _ => "infinite",
    };
    let pumping = match facts.pumping_length {
        Some(length) => length.to_string(),
        None => format!(
            "not worked out; it is at most {} (a higher `--limit steps` searches further)",
            minimal.partial_len()
        ),
    };
    let rows = [
        ("Form", format!("{} (read as {})", facts.form, facts.format)),
        ("Understood as", notation::write(language, alphabet)),
        ("Alphabet", alphabet.to_string()),
        ("Minimal DFA", format!("{}{dead}", counted(minimal.len(), "state"))),
        ("Language", size.to_owned()),
        ("First words", word_list(&facts.first_words)),
        ("Words per length", counts(&facts.words_per_length)),
        ("Pumping length", pumping),
    ];
    aligned(rows, facts.trace.as_ref())
}

fn aligned<const N: usize>(rows: [(&str, String); N], trace: Option<&TracedWord>) -> String {
    let traced = trace.map(|TracedWord { word, accepted, explanation, .. }| {
        let verdict = if *accepted { "accepted" } else { "rejected" };
        let explanation = if explanation.is_empty() { "No steps are shown." } else { explanation };
        ("Trace", format!("{} is {verdict}\n{}", shown(word), explanation.replace("\n\n", "\n")))
    });
    let indent = format!("\n{:18}", "");
    let line =
        |(label, value): (&str, String)| format!("{label:18}{}", value.trim_end().replace('\n', &indent));
    rows.into_iter().chain(traced).map(line).collect::<Vec<_>>().join("\n")
}
