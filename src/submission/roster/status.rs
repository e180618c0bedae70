//! What a Moodle worksheet says of each student's work, in any of Moodle's languages.

/// A cell of the `Status` column: `Submitted for grading - 3 mins late - Graded`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    InTime,
    Late,
    Draft,
    NoSubmission,
}

impl Status {
    pub fn read(cell: &str) -> Self {
        let mut parts = cell.split(" - ").flat_map(|part| part.split(['–', '—']));
        let state = parts.next().unwrap_or_default().trim().to_lowercase();
        // Of the states of a submission, only `Draft (not submitted)` has brackets.
        if state.contains(['(', '（']) {
            Self::Draft
        } else if ["no submission", "keine abgabe", "pas de travail remis", "sin entrega"]
            .contains(&state.as_str())
        {
            Self::NoSubmission
        } else if parts.take_while(|part| !is_deadline(part)).any(|part| part.contains(char::is_numeric)) {
            Self::Late
        } else {
            Self::InTime
        }
    }
}

/// Besides a delay, only these hold a number: the date of an extension, and `overdue by: 3 days`.
fn is_deadline(part: &str) -> bool {
    part.contains([':', '：'])
        || part.split(|c: char| !c.is_numeric()).any(|digits| digits.chars().count() > 3)
}

/// A cell of `Grade can be changed`.
pub fn says_no(cell: &str) -> bool {
    ["no", "nein", "non", "não", "nee", "nej", "nie", "hayır", "нет", "否"]
        .contains(&cell.to_lowercase().as_str())
}

#[cfg(test)]
mod tests {
    use super::Status::{self, Draft, InTime, Late, NoSubmission};

    #[test]
    fn the_form_of_a_status_tells_what_it_says() {
        for (cell, expected) in [
            ("Submitted for grading - Graded -  - ", InTime),
            ("Submitted for grading - 3 mins 2 secs late - Graded", Late),
            ("Zur Bewertung abgegeben - 2 Tage 1 Stunde zu spät -  - ", Late),
            ("Submitted for grading - Extension granted until: Friday, 7 March 2031, 9:00 AM", InTime),
            ("No submission - Assignment is overdue by: 3 days", NoSubmission),
            ("Submitted for grading – 1 day late", Late),
            ("Draft (not submitted) - 2 hours late", Draft),
            ("Brouillon (non remis)", Draft),
            ("", InTime),
        ] {
            assert_eq!(Status::read(cell), expected, "{cell}");
        }
    }
}
