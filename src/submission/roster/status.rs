//! What a Moodle worksheet says of each student's work, in any of Moodle's languages.

use crate::problem::Lateness;

/// How the units of a delay begin, in English, German, French, Spanish, Portuguese, Italian, Dutch, Swedish,
/// Polish, Turkish, Russian, Chinese and Japanese.
const DAYS: &[&str] = &[
    "day", "tag", "jour", "día", "dia", "dies", "ngày", "giorn", "dag", "dzie", "dni", "gün", "дн", "ден",
    "天", "日",
];
const SHORTER: &[&str] = &[
    "h", "stund", "or", "uur", "uren", "tim", "godz", "saat", "ч", "小时", "時", "min", "dak", "мин", "分",
    "se", "san", "сек", "秒",
];

/// A cell of the `Status` column: `Submitted for grading - 3 mins late - Graded`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Submitted(Lateness),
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
        } else {
            let delay =
                parts.take_while(|part| !is_deadline(part)).find(|part| part.contains(char::is_numeric));
            Self::Submitted(
                delay.map_or(Lateness::InTime, |delay| days(delay).map_or(Lateness::Late, Lateness::Days)),
            )
        }
    }
}

/// Moodle gives the two largest units of a delay, so a second number after the days begins another day.
fn days(delay: &str) -> Option<u32> {
    let is_digit = |c: char| c.is_ascii_digit();
    let from_number = &delay[delay.find(is_digit)?..];
    let (number, rest) = from_number.split_at(from_number.find(|c| !is_digit(c))?);
    let begins_with =
        |units: &[&str]| units.iter().any(|unit| rest.trim_start().to_lowercase().starts_with(unit));
    if begins_with(DAYS) {
        Some(number.parse::<u32>().ok()? + u32::from(rest.contains(is_digit))).filter(|&days| days > 0)
    } else {
        begins_with(SHORTER).then_some(1)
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
    use super::Lateness::{Days, InTime, Late};
    use super::Status::{self, Draft, NoSubmission, Submitted};

    #[test]
    fn the_form_of_a_status_tells_what_it_says() {
        for (cell, expected) in [
            ("Submitted for grading - Graded -  - ", Submitted(InTime)),
            ("Submitted for grading - 3 mins 2 secs late - Graded", Submitted(Days(1))),
            ("Zur Bewertung abgegeben - 2 Tage 1 Stunde zu spät -  - ", Submitted(Days(3))),
            ("Remis pour évaluation - en retard de 23 heures 59 min", Submitted(Days(1))),
            ("Palautettu - 2 päivää myöhässä", Submitted(Late)),
            (
                "Submitted for grading - Extension granted until: Friday, 7 March 2031, 9:00 AM",
                Submitted(InTime),
            ),
            ("No submission - Assignment is overdue by: 3 days", NoSubmission),
            ("Submitted for grading – 1 day late", Submitted(Days(1))),
            ("Draft (not submitted) - 2 hours late", Draft),
            ("Brouillon (non remis)", Draft),
            ("", Submitted(InTime)),
        ] {
            assert_eq!(Status::read(cell), expected, "{cell}");
        }
    }
}
