//! `manual`: a proof, an essay, or anything else that a person marks.

use std::sync::Arc;

use super::assessment::{Assessment, Understood};
use super::marker::{AnyMarker, Preview, Refusal};
use super::problem_type::{KeySource, Type};
use super::task::{Sample, Task};
use crate::limits::Limits;
use crate::problem::toml_tree::Value;
use crate::problem::{Answer, Settings};

pub const TYPE: Type = Type {
    name: "manual",
    key_source: KeySource::Person,
    shared_fields: &["solution"],
    own_fields: &[],
    read: |fields, findings| {
        Some(Arc::new(Manual {
            solution: fields.table.read("solution", findings, Value::text).map(str::to_owned),
        }))
    },
};

#[derive(Debug)]
struct Manual {
    solution: Option<String>,
}

impl Task for Manual {
    fn instructions(&self, _settings: &Settings) -> Vec<(&'static str, String)> {
        vec![("Answer with", "your own words. A person marks it, so a photograph will do".to_owned())]
    }

    fn samples(&self, _settings: &Settings, _limits: &Limits) -> Vec<Sample> {
        Vec::new()
    }

    fn solution(&self, _settings: &Settings, _limits: &Limits) -> Option<String> {
        self.solution.clone()
    }
}

/// Nothing is read, so it is no [`Marker`](super::marker::Marker).
impl AnyMarker for Manual {
    fn try_read(&self, _answer: &Answer, _settings: &Settings, _limits: &Limits) -> Result<(), Refusal> {
        Ok(())
    }

    fn preview(&self, answer: &Answer, _settings: &Settings, _limits: &Limits) -> Result<Preview, Refusal> {
        let understood = Understood::Text(answer.text().trim().to_owned());
        Ok(Preview { understood, notes: Vec::new(), broken_rules: Ok(Vec::new()) })
    }

    fn assess(&self, answer: &Answer, _settings: &Settings, _limits: &Limits) -> Assessment {
        Assessment { answer: answer.clone(), ..Assessment::unmarked() }
    }
}
