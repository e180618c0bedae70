//! A language given on the command line: a file, standard input, or the text itself.

use std::collections::BTreeSet;
use std::path::Path;

use clap::Args;
use unicode_normalization::UnicodeNormalization;

use super::terminal::warn;
use crate::automata::Alphabet;
use crate::context_free::AcceptBy;
use crate::diagnostic::{Code, Diagnostic, Failure, Severity};
use crate::language::Conventions;
use crate::limits::Limits;
use crate::notation::{self, Context, Plus, Reading};
use crate::submission::{read_stream, read_text};

#[derive(Args)]
pub struct ReadingOptions {
    /// The symbols, in order, such as 01 [default: the declared alphabet, or else the symbols used]
    #[arg(long, value_name = "SYMBOLS", allow_hyphen_values = true)]
    alphabet: Option<String>,
    /// What a bare + means in a regex
    #[arg(long, value_enum, default_value = "auto")]
    plus: Plus,
    /// Also read grammars that are not linear, and pushdown automata
    #[arg(long)]
    pub context_free: bool,
    /// How a pushdown automaton accepts, unless it says so itself
    #[arg(long, value_enum, value_name = "HOW", default_value = "final-state", requires = "context_free")]
    accept_by: AcceptBy,
    /// What a pushdown automaton has on its stack at first, unless it says so itself [default: nothing]
    #[arg(long, value_name = "SYMBOLS", requires = "context_free")]
    stack: Option<String>,
}

pub struct Operand {
    origin: String,
    source: String,
    pub reading: Reading,
}

impl Operand {
    /// The terminal form of a diagnostic about this operand.
    pub fn render(&self, diagnostic: &Diagnostic) -> String {
        diagnostic.render(&self.origin, &self.source)
    }

    /// An error at the place of a symbol among `foreign`, if it has one.
    pub fn refuse_foreign(&self, foreign: &[char], alphabet: &Alphabet) -> Result<(), Diagnostic> {
        self.reading.language.foreign_note(foreign, alphabet).map_or(Ok(()), |note| {
            Err(note.with_severity(Severity::Error).hint("correct it, or list every symbol in `--alphabet`"))
        })
    }

    pub fn failure(&self, error: &Diagnostic) -> Failure {
        Failure::in_text(error, &self.origin, &self.source)
    }
}

impl ReadingOptions {
    /// Reads the arguments over one alphabet, and prints what was assumed about them.
    pub fn read(&self, arguments: &[&str], limits: &Limits) -> Result<(Vec<Operand>, Alphabet), Failure> {
        if arguments.iter().filter(|&&argument| argument == "-").count() > 1 {
            let error = Diagnostic::error(Code::Usage, "standard input can give only one language");
            return Err(error.hint("give the other as a file or as text").into());
        }
        let given = self.alphabet.as_deref().map(Alphabet::written);
        let texts = arguments.iter().map(|argument| load(argument, given.as_ref(), limits));
        let texts: Vec<(String, String)> = texts.collect::<Result<_, _>>()?;
        let sources: Vec<&str> = texts.iter().map(|(_, source)| source.as_str()).collect();
        let context = Context::new(given.as_ref(), self.plus, limits);
        let stack =
            notation::stack_word(self.stack.as_deref().unwrap_or_default(), &context).ok_or_else(|| {
                Diagnostic::error(Code::Usage, "`--stack` takes the symbols on the stack, top first")
                    .hint("write `--stack Z`")
            })?;
        let conventions = Conventions { stack, accept_by: self.accept_by };
        let context = &Context { context_free: self.context_free.then_some(&conventions), ..context };
        let (readings, alphabet) =
            notation::read_together(&sources, context).map_err(|(place, mut error)| {
                let (origin, source) = &texts[place];
                if notation::needs_context_free(source, context) {
                    error = error.hint(
                        "`--context-free` reads it, though a verdict may then be only checked, not proved",
                    );
                }
                Failure::in_text(&error, origin, source)
            })?;

        let operands = texts.into_iter().zip(readings).map(|((origin, source), reading)| Operand {
            origin,
            source,
            reading,
        });
        let operands: Vec<Operand> = operands.collect();
        for operand in &operands {
            operand.reading.notes.iter().for_each(|note| warn(&operand.render(note)));
        }
        Ok((operands, alphabet))
    }
}

/// The name and the text of an argument.
fn load(
    argument: &str,
    alphabet: Option<&Alphabet>,
    limits: &Limits,
) -> Result<(String, String), Diagnostic> {
    if argument == "-" {
        return Ok(("standard input".to_owned(), read_stream(std::io::stdin(), limits)?));
    }
    // `.` and `..` are always there, and are never meant as files.
    let path = Path::new(argument);
    if path.exists() && (!path.is_dir() || looks_like_a_path(argument, alphabet)) {
        return Ok((argument.to_owned(), read_text(path, limits).map_err(|error| error.about(argument))?));
    }
    if looks_like_a_path(argument, alphabet) {
        return Err(Diagnostic::error(Code::NoSuchFile, format!("there is no file `{argument}`"))
            .hint("check the path; if this is a regex, put it in brackets"));
    }
    Ok(("argument".to_owned(), argument.nfc().collect()))
}

/// `.` and `/` are also operators, so a path must look less like a regex than `ab.ba` or `a/b` does.
fn looks_like_a_path(argument: &str, alphabet: Option<&Alphabet>) -> bool {
    const EXTENSIONS: &[&str] = &[
        "ao", "csv", "dfa", "docx", "dot", "gv", "htm", "html", "jff", "jflap", "json", "md", "nfa", "odt",
        "pdf", "re", "tex", "toml", "tsv", "txt", "xml", "yaml", "yml",
    ];
    let is_new = |c: &char| c.is_alphanumeric() && !alphabet.is_some_and(|alphabet| alphabet.contains(*c));
    let letters: BTreeSet<char> = argument.chars().filter(is_new).collect();
    if letters.is_empty() || argument.contains('\n') {
        return false;
    }
    let has_extension =
        argument.rsplit_once('.').is_some_and(|(_, end)| EXTENSIONS.contains(&&*end.to_lowercase()));
    let is_plain = argument.chars().all(|c| c.is_alphanumeric() || "._-/~".contains(c));
    let is_rooted = ["/", "./", "../", "~/"].iter().any(|root| argument.starts_with(root));
    has_extension || is_plain && (is_rooted || argument.contains(['.', '/']) && letters.len() > 4)
}

#[cfg(test)]
mod tests {
    use super::looks_like_a_path;

    #[test]
    fn paths_are_told_from_regexes() {
        for path in ["q1.txt", "Q1 (2).JFF", "./a", "class/student7/q1", "answer.foo"] {
            assert!(looks_like_a_path(path, None), "{path}");
        }
        for regex in ["a.b", "ab.ba", "a*b/c", "(p.q)*p", "0/1", "abba"] {
            assert!(!looks_like_a_path(regex, None), "{regex}");
        }
    }
}
