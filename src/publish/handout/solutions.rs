//! The sheet of model answers.

use std::sync::Arc;

use rayon::prelude::*;

use super::paper::Paper;
use super::sheet;
use crate::assignment::Problem;
use crate::diagnostic::{Code, Diagnostic};
use crate::limits::Limits;
use crate::render::document::{Document, Part};
use crate::render::text::visible;
use crate::tasks::ModelAnswer;

/// In the order of the problems and their variants.
pub struct Models<'a>(Vec<(&'a Problem, ModelAnswer)>);

impl<'a> Models<'a> {
    pub fn find(problems: impl Iterator<Item = &'a Arc<Problem>>, limits: &Limits) -> Self {
        let mut distinct = Vec::from_iter(problems.map(Arc::as_ref));
        distinct.sort_unstable_by_key(|problem| problem.variant_id);
        distinct.dedup_by_key(|problem| problem.variant_id);
        let model = |problem: &'a Problem| {
            let Problem { task, settings, kind, .. } = problem;
            let prose = kind.is_manual().then(|| task.solution(settings, limits)).flatten();
            let shown = |text: String| ModelAnswer {
                parts: vec![Part::Block(problem.shown_solution(&text))],
                shortfall: None,
            };
            (problem, prose.map_or_else(|| task.model_answer(settings, limits), shown))
        };
        Self(distinct.into_par_iter().map(model).collect())
    }

    pub fn warnings(&self) -> impl Iterator<Item = Diagnostic> {
        self.0.iter().filter_map(|(problem, model)| {
            let id = &problem.id;
            let variant = problem.variant_label().map(|label| format!(" ({label})")).unwrap_or_default();
            let message =
                format!("no model answer was found for `{id}`{variant}: {}", model.shortfall.as_ref()?);
            Some(
                Diagnostic::warning(Code::NoModelAnswer, message)
                    .hint("write its key in the form that it asks for"),
            )
        })
    }
}

pub fn document(paper: &Paper, models: &Models) -> Document {
    let sections = paper.problems.iter().map(|problem| {
        let mut section = sheet::question(problem);
        let own = models.0.iter().filter(|(own, _)| own.variant_id == problem.variant_id);
        section.parts.extend(own.flat_map(|(_, model)| model.parts.iter().cloned()));
        section
    });
    Document {
        title: visible(&format!("{}: solutions", paper.title)),
        details: Vec::from_iter(paper.drawn_for()),
        warning: Some("Not for students: this sheet holds the answers."),
        sections: sections.collect(),
    }
}
