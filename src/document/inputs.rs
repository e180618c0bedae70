//! Joins a LaTeX file with those of the student's files that it pulls in.

use crate::diagnostic::Diagnostic;
use crate::limits::{Limit, Limits};
use crate::text::tex::tokens::{Cursor, spelt, tokenise};

/// The commands that pull a file in, each with the ending that it adds to a name.
const INPUTS: &[(&str, &str)] = &[
    ("\\input", ".tex"),
    ("\\include", ".tex"),
    ("\\usepackage", ".sty"),
    ("\\documentclass", ".cls"),
    ("\\digraph", ".dot"),
    ("\\verbatiminput", ""),
    ("\\lstinputlisting", ""),
];

/// Gives the text of another of the student's files, by the name that a document calls it.
pub type Neighbour<'a> = &'a mut dyn FnMut(&str) -> Option<String>;

#[derive(Default)]
pub struct Joined {
    pub text: String,
    /// Where each line of the main file starts in `text`.
    lines: Vec<usize>,
    /// Of all the files, as often as they are pulled in.
    size: usize,
}

impl Joined {
    pub fn new(source: &str, neighbour: Neighbour, limits: &Limits) -> Result<Self, Diagnostic> {
        let mut joined = Self { lines: vec![0], ..Self::default() };
        joined.append(source, 0, neighbour, limits)?;
        Ok(joined)
    }

    /// The main file's line, counted from 1.
    pub fn line_at(&self, offset: usize) -> usize {
        self.lines.partition_point(|&start| start <= offset)
    }

    fn append(
        &mut self,
        source: &str,
        depth: usize,
        neighbour: Neighbour,
        limits: &Limits,
    ) -> Result<(), Diagnostic> {
        limits.check(Limit::Nesting, depth)?;
        self.size += source.len();
        limits.check(Limit::FileSize, self.size)?;
        let tokens = tokenise(source, limits)?;
        let (mut cursor, mut done) = (Cursor(&tokens), 0);
        while let Some(token) = cursor.take() {
            let Some((_, ending)) = INPUTS.iter().find(|(command, _)| *command == token.text) else {
                continue;
            };
            // A bracket that is never closed takes in all the rest.
            let Ok(name) = cursor.options().and_then(|_| cursor.argument()).map(spelt) else { break };
            let Some(text) = neighbour(&format!("{name}{ending}")).or_else(|| neighbour(&name)) else {
                continue;
            };
            self.push(&source[done..token.span.start as usize], depth);
            done = tokens[tokens.len() - cursor.0.len() - 1].span.end as usize;
            let text = if matches!(*ending, "" | ".dot") {
                format!("\\begin{{verbatim}}\n{text}\n\\end{{verbatim}}")
            } else {
                text + "\n"
            };
            self.append(&text, depth + 1, neighbour, limits)?;
        }
        self.push(&source[done..], depth);
        Ok(())
    }

    fn push(&mut self, text: &str, depth: usize) {
        let starts = text.match_indices('\n').map(|(at, _)| self.text.len() + at + 1);
        self.lines.extend(starts.filter(|_| depth == 0));
        self.text += text;
    }
}
