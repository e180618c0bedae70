//! What shows only across the whole class.

use rayon::prelude::*;

use super::groups::{self, Group};
use super::results::Results;
use super::similarity::{self, Lead};
use crate::assignment::Assignment;

pub struct Overview<'a> {
    /// For each problem, its wrong answers by mistake.
    pub groups: Vec<Vec<Group<'a>>>,
    pub leads: Vec<Lead>,
}

impl<'a> Overview<'a> {
    pub fn of(assignment: &Assignment, results: &'a Results) -> Self {
        let places = (0..assignment.problems.len()).into_par_iter();
        let groups: Vec<_> = places.map(|place| groups::mistakes(results, place)).collect();
        Self { leads: similarity::leads(assignment, results, &groups), groups }
    }
}
