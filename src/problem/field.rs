//! A field of an assignment, as the parser's check of names and the JSON Schema know it.

#[derive(Clone, Copy, Debug)]
pub struct Field {
    pub name: &'static str,
    pub level: FieldLevel,
    pub kind: Kind,
    pub meaning: &'static str,
}

/// Where a field may stand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FieldLevel {
    Top,
    Problem,
    /// At the top, or for one problem.
    Either,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Text,
    /// Text, or a list of texts.
    Texts,
    /// Text or a whole number.
    Label,
    Boolean,
    /// A whole number, or `"{{name}}"`.
    Count,
    /// A number from 0 to a million.
    Amount,
    /// A number from 0 to 1.
    Share,
    Choice(&'static [&'static str]),
    /// One of these, or a list of them.
    Choices(&'static [&'static str]),
    /// Text, or a list of symbols.
    Alphabet,
    Key,
    /// The name of a type of problem.
    Type,
    /// The name of an exercise in the library.
    Exercise,
    /// A table of lists of labels, or a list of tables of labels.
    Vary,
    /// A list of tables, each with an id, a text and points.
    Rubric,
    /// A list of tables.
    Problems,
}

impl Field {
    pub const fn new(name: &'static str, level: FieldLevel, kind: Kind, meaning: &'static str) -> Self {
        Self { name, level, kind, meaning }
    }

    /// A field that only some types of problem have. The schema names those types before its meaning.
    pub const fn of_type(name: &'static str, kind: Kind, meaning: &'static str) -> Self {
        Self::new(name, FieldLevel::Problem, kind, meaning)
    }

    pub fn may_stand(&self, level: FieldLevel) -> bool {
        self.level == level || self.level == FieldLevel::Either
    }
}
