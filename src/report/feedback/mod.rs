//! The pieces of a student's feedback. They show whatever they are given: `student_view` applies `reveal`.

pub mod counterexample;
pub mod hint;
pub mod score;
pub mod solution;
pub mod understood;
pub mod word_diff;
