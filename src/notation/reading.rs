//! What comes out of a reader.

use std::collections::BTreeMap;

use super::Format;
use crate::automata::Alphabet;
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::language::Language;
use crate::text::prose::excerpt;

const MOST_NOTES_OF_A_KIND: usize = 50;

/// A text, understood.
#[derive(Clone, Debug)]
pub struct Reading {
    pub language: Language,
    pub format: Format,
    /// The alphabet that the text itself declares, in its order.
    pub declared_alphabet: Option<Alphabet>,
    /// What was assumed or skipped.
    pub notes: Vec<Diagnostic>,
    /// Under [`Plus::Auto`], the regex with each `+` that could be either read the other way.
    pub other_plus: Option<Language>,
    /// The regex with each `[ab]` that could be a class or a group read the other way.
    pub other_brackets: Option<Language>,
    /// The pushdown automaton with the top of its stack at the other end.
    pub other_top: Option<Language>,
    /// What else in the text has a language, and was taken for working or an example.
    pub passed_over: Vec<Language>,
}

impl Reading {
    pub fn new(language: Language, format: Format) -> Self {
        Self {
            language,
            format,
            declared_alphabet: None,
            notes: Vec::new(),
            other_plus: None,
            other_brackets: None,
            other_top: None,
            passed_over: Vec::new(),
        }
    }

    /// A large machine may have a comment on every line, and each note is looked up and quoted in every
    /// report. The last note of a kind that is kept counts the rest.
    pub(super) fn with_repeated_notes_folded(mut self) -> Self {
        if self.notes.len() <= MOST_NOTES_OF_A_KIND {
            return self;
        }
        let kind = |note: &Diagnostic| (note.code, note.severity);
        let mut counts: BTreeMap<_, usize> = BTreeMap::new();
        self.notes.retain(|note| {
            let count = counts.entry(kind(note)).or_default();
            *count += 1;
            *count <= MOST_NOTES_OF_A_KIND
        });
        for note in self.notes.iter_mut().rev() {
            if let Some(count) = counts.remove(&kind(note)).filter(|&count| count > MOST_NOTES_OF_A_KIND) {
                note.message += &format!(" (and {} more like it)", count - MOST_NOTES_OF_A_KIND);
            }
        }
        self
    }
}

/// The note that `text` was skipped.
pub fn skipped(text: &str, span: impl Into<Option<Span>>) -> Diagnostic {
    Diagnostic::note(Code::SkippedText, format!("skipped `{}`", excerpt(text))).at(span)
}

#[cfg(test)]
mod tests {
    use crate::limits::Limits;
    use crate::text::{Context, Plus};

    #[test]
    fn repeated_notes_are_counted_and_hide_no_other() {
        let limits = &Limits::default();
        let context = Context::new(None, Plus::Auto, limits);
        let moves: String = (0..70).map(|state| format!("q{state} a q{} // one more\n", state + 1)).collect();
        let notes = crate::notation::read(&format!("accept: q70\n{moves}"), &context).unwrap().notes;
        let (skipped, others): (Vec<_>, Vec<_>) = notes.iter().partition(|note| note.code == "skipped-text");
        assert_eq!((skipped.len(), others.len()), (50, 1));
        assert_eq!(skipped[48].message, "skipped a comment");
        assert_eq!(skipped[49].message, "skipped a comment (and 20 more like it)");
    }
}
