//! Seeded classes for the benchmarks: an assignment, and what each student hands in.

mod answer;
mod language;

use std::fmt::Write;
use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use answer::Form;
use language::Language;
use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};

/// The share of answers with a slip in them.
const SLIPS: f64 = 0.25;

/// The size of a class, each way. Equal sizes give equal bytes, and a larger class begins with the smaller.
#[derive(Clone, Copy, Debug)]
pub struct Class {
    pub students: usize,
    /// They ask in turn for a regex, a DFA, an NFA and a grammar.
    pub problems: usize,
    /// Of each key's minimal DFA.
    pub states: usize,
    pub symbols: usize,
    /// Answers are about this many times as long as they need be, for the same languages.
    pub wordiness: usize,
}

/// Where a class was written.
pub struct Files {
    pub spec: PathBuf,
    pub submissions: PathBuf,
}

impl Class {
    pub const USUAL: Self = Self { students: 300, problems: 8, states: 5, symbols: 2, wordiness: 1 };

    /// The assignment, in TOML.
    pub fn spec(&self) -> String {
        let mut spec = format!("title = 'Benchmark'\nalphabet = '{}'\n", String::from_iter(self.alphabet()));
        for problem in 0..self.problems {
            let (id, form, key) = (problem + 1, Form::of(problem).name(), self.language(problem).regex());
            let _ = writeln!(spec, "[[problem]]\nid = 'q{id}'\nform = '{form}'\nkey = '{key}'");
        }
        spec
    }

    /// One student's answers, in the order of the problems.
    pub fn answers(&self, student: usize) -> Vec<String> {
        let rng = &mut ChaCha8Rng::seed_from_u64(student as u64);
        let answer = |problem| {
            let slips = rng.random_bool(SLIPS);
            answer::write(&self.language(problem), Form::of(problem), self.wordiness, slips, rng)
        };
        (0..self.problems).map(answer).collect()
    }

    /// Writes the assignment, and one file for each student with a heading for each problem.
    pub fn write(&self, folder: &Path) -> io::Result<Files> {
        let files = Files { spec: folder.join("spec.toml"), submissions: folder.join("class") };
        fs::create_dir_all(&files.submissions)?;
        fs::write(&files.spec, self.spec())?;
        for student in 0..self.students {
            let sections = self.answers(student).into_iter().zip(1..);
            let text: String = sections.map(|(answer, id)| format!("# q{id}\n{answer}\n\n")).collect();
            fs::write(files.submissions.join(format!("s{student:05}.txt")), text)?;
        }
        Ok(files)
    }

    /// Past the Latin letters come Chinese characters, none of which is a sign in any notation.
    fn alphabet(&self) -> Vec<char> {
        ('a'..='d').chain('\u{5000}'..).take(self.symbols).collect()
    }

    fn language(&self, problem: usize) -> Language {
        Language::new(problem, self.states, self.alphabet())
    }
}
