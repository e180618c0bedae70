//! The fields that shape a score.

use super::Lateness;
use super::toml_tree::{Findings, Table, Value, choose, first};
use crate::diagnostic::Diagnostic;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Credit {
    #[default]
    Partial,
    None,
}

/// `cap`, `wrong_form` and the penalties are parts of a problem's points, from 0 to 1.
#[derive(Clone, Debug, PartialEq)]
pub struct Scoring {
    pub credit: Credit,
    /// The most that a wrong answer earns.
    pub cap: f64,
    /// Scores short of the full points are multiples of this.
    pub step: Option<f64>,
    pub wrong_form: f64,
    pub late_penalty: f64,
    pub late_penalty_per_day: f64,
}

impl Scoring {
    /// Each field comes from the first of `tables` that has it.
    pub(super) fn read(tables: &[Table], findings: &mut Findings) -> Self {
        let credit =
            choose(tables, "credit", &[("partial", Credit::Partial), ("none", Credit::None)], findings);
        // Where the language is given, its form is the whole question.
        let is_given = tables.iter().any(|table| table.get("given").is_some() && table.get("key").is_none());
        let mut get =
            |name, read: fn(Value) -> Result<f64, Diagnostic>| findings.keep(read(first(tables, name)?));
        Self {
            credit,
            cap: get("cap", share).unwrap_or(0.9),
            // Scores have six decimals, and dividing by a far smaller step would overflow.
            step: get("step", |value| value.amount()).filter(|&step| step >= 1e-6),
            wrong_form: get("wrong_form", share).unwrap_or(if credit == Credit::None || is_given {
                0.0
            } else {
                0.5
            }),
            late_penalty: get("late_penalty", share).unwrap_or(0.0),
            late_penalty_per_day: get("late_penalty_per_day", share).unwrap_or(0.0),
        }
    }

    /// The part of a score that is taken off. Where the days are not known, one is certain.
    pub fn penalty(&self, lateness: Lateness) -> f64 {
        let days = f64::from(lateness.known_days().unwrap_or(1));
        if lateness.is_late() { (self.late_penalty + days * self.late_penalty_per_day).min(1.0) } else { 0.0 }
    }
}

fn share(value: Value) -> Result<f64, Diagnostic> {
    let share = value.amount().ok().filter(|&share| share <= 1.0);
    share.ok_or_else(|| value.expected("a number from 0 to 1").hint("write 25% as `0.25`"))
}
