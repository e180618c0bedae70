//! The sheet of model answers.

use std::collections::BTreeMap;
use std::sync::Arc;

use rayon::prelude::*;

use super::paper::Paper;
use super::sheet;
use crate::assignment::Problem;
use crate::diagnostic::{Code, Diagnostic};
use crate::limits::Limits;
use crate::render::document::Document;
use crate::render::text::visible;
use crate::tasks::ModelAnswer;

/// By a problem's id and its variant's label.
pub struct Models(BTreeMap<(String, Option<String>), ModelAnswer>);

fn name(problem: &Problem) -> (String, Option<String>) {
    (problem.id.clone(), problem.variant_label())
}

impl Models {
    pub fn find<'a>(problems: impl Iterator<Item = &'a Arc<Problem>>, limits: &Limits) -> Self {
        let mut distinct = Vec::from_iter(problems);
        distinct.sort_unstable_by_key(|problem| problem.variant_id);
        distinct.dedup_by_key(|problem| problem.variant_id);
        let model =
            |problem: &&Arc<Problem>| (name(problem), problem.task.model_answer(&problem.settings, limits));
        Self(distinct.par_iter().map(model).collect())
    }

    pub fn warnings(&self) -> impl Iterator<Item = Diagnostic> {
        self.0.iter().filter_map(|((id, variant), model)| {
            let variant = variant.as_ref().map(|label| format!(" ({label})")).unwrap_or_default();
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
        section.parts.extend_from_slice(&models.0[&name(problem)].parts);
        section
    });
    Document {
        title: visible(&format!("{}: solutions", paper.title)),
        details: Vec::from_iter(paper.drawn_for()),
        warning: Some("Not for students: this sheet holds the answers."),
        sections: sections.collect(),
    }
}
