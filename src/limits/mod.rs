//! The bounds on work and size that a user can set. All are counts, so that no result depends on the clock.

mod budget;

use std::num::NonZeroU32;

pub use budget::Budget;

use crate::diagnostic::{Code, Diagnostic, Failure};

/// Declares each limit once: its variant, option name, default and unit.
macro_rules! limits {
    ($($variant:ident, $name:literal, $default:expr, $unit:literal;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Limit { $($variant),* }

        impl Limit {
            pub const ALL: &[Limit] = &[$(Limit::$variant),*];

            /// Its name in `--limit NAME=VALUE`.
            pub fn name(self) -> &'static str {
                match self { $(Limit::$variant => $name),* }
            }

            fn unit(self) -> &'static str {
                match self { $(Limit::$variant => $unit),* }
            }
        }

        impl Default for Limits {
            fn default() -> Self {
                Self([$($default),*])
            }
        }
    };
}

limits! {
    FileSize, "file-size", 16 << 20, "bytes in one file";
    AnswerSize, "answer-size", 1 << 20, "bytes in one answer or key";
    ArchiveEntries, "archive-entries", 1_000_000, "files in one archive or folder";
    ArchiveDepth, "archive-depth", 4, "archives inside one another";
    InflatedBytes, "inflated-bytes", 256 << 20, "bytes unpacked from one student's archives, or from one PDF";
    StudentFiles, "student-files", 20_000, "files, or headed sections, from one student";
    StudentText, "student-text", 32 << 20, "bytes of text from one student";
    Blocks, "blocks", 600_000, "lines or paragraphs in one document";
    SheetRows, "sheet-rows", 100_000, "lines in one roster or gradebook";
    SheetCells, "sheet-cells", 3_000_000, "cells in one roster or gradebook";
    PdfPages, "pdf-pages", 500, "pages in one PDF";
    PdfObjects, "pdf-objects", 500_000, "objects in one PDF";
    Nesting, "nesting", 200, "levels of nesting";
    Expansion, "expansion", 1_000_000, "parts once powers and names are written out";
    States, "states", 4_000_000, "states in one automaton";
    Steps, "steps", 60_000_000, "steps of work on one answer";
    Variants, "variants", 256, "variants of one problem";
    Repair, "repair", 20_000_000, "steps of search for one repair";
    GrammarSize, "grammar-size", 10_000, "symbols in one context-free grammar, or in that of a pushdown automaton";
    Search, "search", 50_000, "steps of search for a long counterexample";
    Proof, "proof", 2_000_000, "steps of search for one proof";
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Limits([usize; Limit::ALL.len()]);

impl Limits {
    #[inline]
    pub fn get(&self, limit: Limit) -> usize {
        self.0[limit as usize]
    }

    pub fn set(&mut self, limit: Limit, value: usize) {
        self.0[limit as usize] = value;
    }

    /// For a count that may go on growing.
    #[inline]
    pub fn check(&self, limit: Limit, amount: usize) -> Result<(), Exceeded> {
        if amount > self.get(limit) { Err(self.passed(limit)) } else { Ok(()) }
    }

    /// For an amount that is all there is, so that the message can name a limit that is enough.
    pub fn check_whole(&self, limit: Limit, amount: usize) -> Result<(), Exceeded> {
        // What is unpacked from a file counts against `file-size` again, and the default leaves room for that.
        let least = if limit == Limit::FileSize { Self::default().get(limit) } else { 0 };
        let needed = u32::try_from(amount.max(least)).ok().and_then(NonZeroU32::new);
        self.check(limit, amount).map_err(|exceeded| Exceeded { needed, ..exceeded })
    }

    pub fn passed(&self, limit: Limit) -> Exceeded {
        Exceeded { limit, value: self.get(limit), needed: None }
    }
}

/// A limit was passed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Exceeded {
    pub limit: Limit,
    value: usize,
    needed: Option<NonZeroU32>,
}

impl From<Exceeded> for Diagnostic {
    fn from(Exceeded { limit, value, needed }: Exceeded) -> Self {
        let name = limit.name();
        let remedy = match needed {
            Some(needed) => format!("`--limit {name}={needed}` is enough for this limit"),
            None => format!(
                "`--limit {name}=N` raises it; nerode stopped counting there, so it cannot tell what is enough"
            ),
        };
        Diagnostic::error(Code::PastLimit, format!("past the `{name}` limit of {value} {}", limit.unit()))
            .instructor_hint(remedy)
    }
}

impl From<Exceeded> for Failure {
    fn from(exceeded: Exceeded) -> Self {
        Diagnostic::from(exceeded).into()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_table_in_the_docs_has_each_limit_and_its_default() {
        let table =
            include_str!("../../docs/limits.md").lines().skip_while(|line| !line.starts_with("| Name |"));
        let row = |line: &'static str| {
            let cells: Vec<&str> = line.split('|').map(|cell| cell.trim_matches([' ', '`'])).collect();
            let (number, unit) =
                cells[2].strip_suffix(" MiB").map_or((cells[2], 1), |number| (number, 1 << 20));
            (cells[1], number.replace(',', "").parse::<usize>().unwrap() * unit)
        };
        let documented = table.skip(2).take_while(|line| !line.is_empty()).map(row);
        let declared = Limit::ALL.iter().map(|&limit| (limit.name(), Limits::default().get(limit)));
        assert_eq!(Vec::from_iter(documented), Vec::from_iter(declared));
    }
}
