//! Every field of an assignment, for the parser's check of names and for the JSON Schema.

#[derive(Clone, Copy, Debug)]
pub struct Field {
    pub name: &'static str,
    pub place: FieldLevel,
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
    /// Text, or a list of single characters or digits.
    Alphabet,
    Key,
    /// The name of an exercise in the library.
    Exercise,
    /// A table of lists of labels, or a list of tables of labels.
    Vary,
    /// A list of tables.
    Problems,
}

impl Field {
    pub fn may_stand(&self, place: FieldLevel) -> bool {
        self.place == place || self.place == FieldLevel::Either
    }
}

pub(super) fn names(place: FieldLevel) -> Vec<&'static str> {
    FIELDS.iter().filter(|field| field.may_stand(place)).map(|field| field.name).collect()
}

pub const FIELDS: &[Field] = {
    use FieldLevel::*;
    use Kind::*;
    const fn field(name: &'static str, place: FieldLevel, kind: Kind, meaning: &'static str) -> Field {
        Field { name, place, kind, meaning }
    }
    let forms = &["any", "regex", "dfa", "nfa", "grammar", "right-linear", "left-linear"];
    let levels = &["verdict", "counterexample", "hint", "solution"];
    &[
        field("title", Top, Text, "The assignment's name in reports; by default the file's name."),
        field("seed", Top, Label, "Decides, with a student's id, which variants they get."),
        field("student_copy", Top, Boolean, "Marks a copy without keys, which cannot grade."),
        field("problem", Top, Problems, "The problems, each begun by `[[problem]]`."),
        field("id", Problem, Label, "Names the answer's file or heading."),
        field("use", Problem, Exercise, "The library's exercise that gives the fields left out here."),
        field("prompt", Problem, Text, "The question."),
        field("points", Problem, Amount, "The full score; by default 1."),
        field("form", Problem, Choices(forms), "The forms that an answer may take."),
        field("key", Problem, Key, "The right language, or a list of keys that must agree."),
        field(
            "type",
            Problem,
            Choice(&super::task::TYPE_NAMES),
            "What the student gives; by default a language.",
        ),
        field(
            "given",
            Problem,
            Key,
            "What the problem starts from. The handout shows it, and it serves as the key.",
        ),
        field("ask", Problem, Choice(&["examples", "shortest", "all"]), "For `words`: which words to list."),
        field("count", Problem, Count, "For `words` and `distinguish`: how many words."),
        field("length", Problem, Count, "For `words`: list all words up to this length."),
        field("left", Problem, Text, "For `identity`: one expression."),
        field("right", Problem, Text, "For `identity`: the other expression."),
        field("target", Problem, Text, "For `derivation`: the expression to reach."),
        field("bound", Problem, Count, "For `pumping`: the largest pumping length that is tried."),
        field("solution", Problem, Text, "For `derivation` and `pumping`: a model answer."),
        field("accepts", Problem, Texts, "Words that the key must accept."),
        field("rejects", Problem, Texts, "Words that the key must reject."),
        field("vary", Problem, Vary, "The values of each `{{name}}`, drawn for each student."),
        field("max_states", Problem, Count, "The most states that a machine may have."),
        field("complete", Problem, Boolean, "A DFA needs a move for every state and symbol."),
        field("minimal", Problem, Boolean, "A machine must be the smallest DFA."),
        field("files", Problem, Texts, "Patterns for the answer's file, in place of its id."),
        field("alphabet", Either, Alphabet, "The symbols, in the order in which words are listed."),
        field("plus", Either, Choice(&["auto", "union", "repeat"]), "What a bare `+` means."),
        field("credit", Either, Choice(&["partial", "none"]), "Whether a wrong answer can earn points."),
        field("reveal", Either, Choice(levels), "How much a student's report tells."),
        field("operators", Either, Choice(&["basic", "shorthand", "extended"]), "What a regex may use."),
        field("cap", Either, Share, "The largest share of the points that a wrong answer earns."),
        field("step", Either, Amount, "Scores short of the full points are multiples of this."),
        field("wrong_form", Either, Share, "The share earned by the right language in the wrong form."),
        field("late_penalty", Either, Share, "The share taken off late work."),
    ]
};
