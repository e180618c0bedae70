//! What a Moodle worksheet says of each student's work, in any of Moodle's languages.

/// A cell of the `Status` column: `Submitted for grading - 3 mins late - Graded`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    InTime,
    Late,
    Draft,
}

impl Status {
    pub fn read(cell: &str) -> Self {
        let mut parts = cell.split(" - ");
        // Of the states of a submission, only `Draft (not submitted)` has brackets.
        if parts.next().is_some_and(|state| state.contains(['(', '（'])) {
            Self::Draft
        } else if parts.any(is_delay) {
            Self::Late
        } else {
            Self::InTime
        }
    }
}

/// The other parts that hold a number are the date of an extension, and `overdue by: 3 days`.
fn is_delay(part: &str) -> bool {
    let longest_number = part.split(|c: char| !c.is_numeric()).map(|digits| digits.chars().count()).max();
    matches!(longest_number, Some(1..=3)) && !part.contains([':', '：'])
}

/// A cell of `Grade can be changed`.
pub fn says_no(cell: &str) -> bool {
    ["no", "nein", "non", "não", "nee", "нет", "否"].contains(&cell.to_lowercase().as_str())
}

#[cfg(test)]
mod tests {
    use super::Status::{self, Draft, InTime, Late};

    #[test]
    fn the_form_of_a_status_tells_what_it_says() {
        for (cell, expected) in [
            ("Submitted for grading - Graded -  - ", InTime),
            ("Submitted for grading - 3 mins 2 secs late - Graded", Late),
            ("Zur Bewertung abgegeben - 2 Tage 1 Stunde zu spät -  - ", Late),
            ("Submitted for grading - Extension granted until: Friday, 7 March 2031, 9:00 AM", InTime),
            ("No submission - Assignment is overdue by: 3 days", InTime),
            ("Draft (not submitted) - 2 hours late", Draft),
            ("Brouillon (non remis)", Draft),
            ("", InTime),
        ] {
            assert_eq!(Status::read(cell), expected, "{cell}");
        }
    }
}
