//! What a student is told to do about work that needs a person.

use crate::diagnostic::Diagnostic;

/// When a student reads their feedback, which decides what they can do about an open review.
#[derive(Clone, Copy)]
pub enum Occasion {
    AfterGrading,
    /// From an autograder. There is no review list, and they can hand in again.
    OnSubmitting,
}

impl Occasion {
    pub(super) fn caveat(self) -> &'static str {
        match self {
            Self::AfterGrading => {
                "This score may change: some of your work is on your instructor's review list."
            }
            Self::OnSubmitting => {
                "Some of your work could not be marked for certain. Change what the notes point to, and submit again. \
                 If it is as you want it, ask your instructor to mark it by hand."
            }
        }
    }

    pub(super) fn on_review(self) -> &'static str {
        match self {
            Self::AfterGrading => " It is on your instructor's review list.",
            Self::OnSubmitting => {
                " Type it out plainly and submit again, or ask for it to be marked by hand."
            }
        }
    }

    pub(super) fn with_hints(self, diagnostic: &Diagnostic) -> Diagnostic {
        match self {
            Self::AfterGrading => diagnostic.for_student(),
            Self::OnSubmitting => diagnostic.for_own_check(),
        }
    }
}
