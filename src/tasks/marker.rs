//! The path of every answer: it is read, then marked, and then written out as it was understood.

use super::assessment::{Assessment, Understood};
use crate::diagnostic::{Code, Diagnostic};
use crate::limits::{Exceeded, Limits};
use crate::problem::{Answer, Settings, Status};

/// How one type of problem reads and marks an answer.
pub trait Marker {
    /// What an answer says.
    type Reading;

    /// It looks at nothing that a student may not see, so students can run it on their own work.
    fn read(&self, answer: &Answer, settings: &Settings, limits: &Limits) -> Result<Self::Reading, Refusal>;

    /// It changes `reading` only where the key settles how the answer is spelt.
    fn mark(
        &self,
        reading: &mut Self::Reading,
        settings: &Settings,
        limits: &Limits,
    ) -> Result<Assessment, Refusal>;

    /// The answer as it was understood, and the notes on how it was read.
    fn restate(&self, reading: Self::Reading, settings: &Settings) -> (Understood, Vec<Diagnostic>);

    /// The faults of form that show without a key.
    fn broken_rules(
        &self,
        _reading: &Self::Reading,
        _settings: &Settings,
        _limits: &Limits,
    ) -> Result<Vec<Diagnostic>, Exceeded> {
        Ok(Vec::new())
    }
}

/// Why an answer gets no verdict.
pub struct Refusal {
    /// Unreadable or undecided.
    pub status: Status,
    pub cause: Diagnostic,
}

impl From<Diagnostic> for Refusal {
    fn from(cause: Diagnostic) -> Self {
        let status = if cause.code == Code::PastLimit { Status::Undecided } else { Status::Unreadable };
        Self { status, cause }
    }
}

impl From<Exceeded> for Refusal {
    fn from(exceeded: Exceeded) -> Self {
        Diagnostic::from(exceeded).into()
    }
}

/// What can be said of an answer without a key.
pub struct Preview {
    pub understood: Understood,
    pub notes: Vec<Diagnostic>,
    pub broken_rules: Result<Vec<Diagnostic>, Exceeded>,
}

/// A [`Marker`] of any type, for callers that need not know what its reading is.
pub trait AnyMarker {
    fn try_read(&self, answer: &Answer, settings: &Settings, limits: &Limits) -> Result<(), Refusal>;
    fn preview(&self, answer: &Answer, settings: &Settings, limits: &Limits) -> Result<Preview, Refusal>;
    fn assess(&self, answer: &Answer, settings: &Settings, limits: &Limits) -> Assessment;
}

impl<M: Marker> AnyMarker for M {
    fn try_read(&self, answer: &Answer, settings: &Settings, limits: &Limits) -> Result<(), Refusal> {
        self.read(answer, settings, limits).map(drop)
    }

    fn preview(&self, answer: &Answer, settings: &Settings, limits: &Limits) -> Result<Preview, Refusal> {
        let reading = self.read(answer, settings, limits)?;
        let broken_rules = self.broken_rules(&reading, settings, limits);
        let (understood, notes) = self.restate(reading, settings);
        Ok(Preview { understood, notes, broken_rules })
    }

    fn assess(&self, answer: &Answer, settings: &Settings, limits: &Limits) -> Assessment {
        let assessed = self.read(answer, settings, limits).and_then(|mut reading| {
            let mut marked = self.mark(&mut reading, settings, limits)?;
            let (understood, mut notes) = self.restate(reading, settings);
            notes
                .iter_mut()
                .for_each(|note| note.hints.retain(|hint| !is_followed(&hint.text, answer.text())));
            notes.append(&mut marked.notes);
            if settings.is_alphabet_doubtful && marked.status != Status::Correct {
                let message =
                    "the problem's alphabet may not be what was meant, so a person will check this verdict";
                notes.push(Diagnostic::warning(Code::DoubtfulAlphabet, message));
                marked.review = true;
            }
            Ok(Assessment { understood: Some(understood), notes, ..marked })
        });
        let assessment =
            assessed.unwrap_or_else(|Refusal { status, cause }| Assessment::refused(status, cause));
        Assessment { answer: answer.clone(), ..assessment }
    }
}

/// Whether `text` has all that a remedy quotes, so that it would tell the student to do what they did.
fn is_followed(remedy: &str, text: &str) -> bool {
    let mut quoted = remedy.split('`').skip(1).step_by(2).peekable();
    quoted.peek().is_some() && quoted.all(|part| text.contains(part))
}
