//! An assignment that has passed its checks.

use std::sync::Arc;

use super::{HandedOut, draw};
use crate::diagnostic::{Diagnostic, shown};
use crate::document::Outline;
use crate::problem::credit::{self, Share};
use crate::problem::key::GivenPart;
use crate::problem::{Given, Key, Lateness, Moment, Rubric, Settings, key};
use crate::render::blocks::{Block, Listing};
use crate::render::markup::Markup;
use crate::render::prose::{Inline, Prose};
use crate::render::text::visible;
use crate::tasks::{Task, Type};

#[derive(Clone, Debug)]
pub struct Assignment {
    pub title: String,
    /// One that varies stands here as its first variant; [`Self::problems_for`] gives a student's own.
    pub problems: Vec<Arc<Problem>>,
    pub seed: String,
    pub handed_out: HandedOut,
    /// For platforms that tell when work came in, but not whether that was late.
    pub due: Option<Moment>,
    /// What students were given to fill in. It is all question.
    pub sheet: Option<Arc<Outline>>,
    /// It earns no marks, so a class may check its answers.
    pub is_practice: bool,
    /// Such a copy has no keys.
    pub is_student_copy: bool,
    /// What is doubtful but not unsound, with places in the TOML.
    pub warnings: Vec<Diagnostic>,
}

impl Assignment {
    /// The maximum. Bonus points can take a score past it.
    pub fn points(&self) -> f64 {
        self.problems.iter().fold(0.0, |sum, problem| sum + problem.maximum())
    }

    pub fn points_with_bonus(&self) -> f64 {
        self.problems.iter().map(|problem| problem.points).sum()
    }

    pub fn varies(&self) -> bool {
        self.problems.iter().any(|problem| !problem.variants.is_empty())
    }

    /// The problems for the sheet of the student with this id, which `Row::draw_id` gives.
    pub fn problems_for(&self, id: &str) -> Option<Vec<Arc<Problem>>> {
        self.problems.iter().map(|problem| self.handed(problem, id).cloned()).collect()
    }

    /// `problem` as that student has it. `None` where they were handed a variant that it no longer has.
    pub fn handed<'a>(&self, problem: &'a Arc<Problem>, id: &str) -> Option<&'a Arc<Problem>> {
        match self.handed_out.label(problem, id) {
            Some(label) if !problem.variants.is_empty() => problem.variant(label),
            _ => Some(self.drawn(problem, id)),
        }
    }

    pub(super) fn drawn<'a>(&self, problem: &'a Arc<Problem>, id: &str) -> &'a Arc<Problem> {
        match problem.variants.as_slice() {
            [] => problem,
            variants => &variants[draw::variant(&self.seed, &problem.id, id, variants.len())],
        }
    }

    /// Lets the record in `text`, from the file of this name, outrank the draw.
    pub fn follow(&mut self, text: &str, file: &str) -> Result<(), Diagnostic> {
        self.handed_out = HandedOut::parse(text).map_err(|error| error.about(file))?;
        self.warnings.extend(self.handed_out.differences(self, file));
        Ok(())
    }

    /// Refuses a student's copy.
    pub fn require_keys(&self) -> Result<(), Diagnostic> {
        if self.is_student_copy { Err(key::withheld()) } else { Ok(()) }
    }
}

#[derive(Clone, Debug)]
pub struct Problem {
    pub id: String,
    /// What students write above its answer, where other problems share that.
    pub heading: Option<String>,
    pub variant_id: VariantId,
    pub prompt: Option<String>,
    /// Whether the prompt is Markdown.
    pub is_marked_up: bool,
    /// The names of its answer's file, where its id is not to tell them.
    pub files: Option<globset::GlobSet>,
    pub statement: Statement,
    pub points: f64,
    pub bonus: bool,
    pub rubric: Rubric,
    pub settings: Settings,
    pub given: Option<Given>,
    pub kind: &'static Type,
    pub task: Arc<dyn Task>,
    /// Every variant, where it has `vary`; else, and in the variants themselves, empty.
    pub variants: Vec<Arc<Problem>>,
    /// The names and values that were filled in, in the order of the names.
    pub values: Vec<(String, String)>,
}

/// Names a problem of an assignment, or one variant of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct VariantId {
    /// A place in [`Assignment::problems`].
    pub problem: usize,
    /// A place in [`Problem::variants`].
    pub variant: Option<usize>,
}

/// What a problem sheet quotes from the TOML: examples and file patterns.
#[derive(Clone, Debug)]
pub struct Statement {
    pub accepts: Vec<String>,
    pub rejects: Vec<String>,
    pub files: Vec<String>,
}

impl Problem {
    /// `n = 3, w = aba`; `None` where the problem does not vary.
    pub fn variant_label(&self) -> Option<String> {
        (!self.values.is_empty()).then(|| label(&self.values))
    }

    pub fn variant(&self, label: &str) -> Option<&Arc<Problem>> {
        self.variants.iter().find(|variant| variant.variant_label().as_deref() == Some(label))
    }

    pub fn markup(&self) -> Option<Markup> {
        self.prompt.as_ref().filter(|_| self.is_marked_up).map(|prompt| Markup(visible(prompt.trim())))
    }

    /// The prompt after `opening`, as one piece.
    pub fn shown_prompt(&self, opening: &str) -> Option<Prose> {
        let text = format!("{opening}{}", self.prompt.as_ref()?.trim());
        Some(if self.is_marked_up {
            Prose(vec![Inline::Markup(Markup(visible(&text)))])
        } else {
            Prose::new(&text)
        })
    }

    /// Only where a person marks the problem is a solution prose, and so set like the prompt.
    pub fn shown_solution(&self, text: &str) -> Block {
        let caption = self.task.wording().solution;
        if self.is_marked_up && self.kind.is_manual() {
            let text = format!("**{caption}.** {}", text.trim());
            return Block::Paragraph(Prose(vec![Inline::Markup(Markup(visible(&text)))]));
        }
        Block::Listing(Listing::new(caption, text))
    }

    pub fn prompt_paragraphs(&self) -> Vec<Prose> {
        if self.is_marked_up {
            return Vec::from_iter(self.shown_prompt(""));
        }
        let prompt = visible(self.prompt.as_deref().unwrap_or_default());
        prompt
            .split("\n\n")
            .map(str::trim)
            .filter(|paragraph| !paragraph.is_empty())
            .map(Prose::new)
            .collect()
    }

    /// What it adds to the assignment's maximum.
    pub fn maximum(&self) -> f64 {
        if self.bonus { 0.0 } else { self.points }
    }

    pub fn score(&self, share: &Share, lateness: Lateness) -> f64 {
        credit::score(self.points, &self.settings.scoring, share, lateness)
    }

    pub fn given_parts(&self) -> impl Iterator<Item = &GivenPart> {
        self.given.iter().flat_map(|given| &given.parts)
    }

    /// The regular language that it is about, if there is one: its key, or else what it gives.
    pub fn subject(&self) -> Option<&Key> {
        self.task.key().or(self.given.as_ref().and_then(|given| given.key.as_deref()))
    }
}

/// `n = 3, w = aba`
pub fn label(values: &[(String, String)]) -> String {
    let pairs = values.iter().map(|(name, value)| format!("{name} = {}", shown(value)));
    pairs.collect::<Vec<_>>().join(", ")
}
