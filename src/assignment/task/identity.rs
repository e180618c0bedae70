//! Whether two expressions are equal, with a word that shows it if they are not.

use super::{Fields, Question};
use crate::assignment::toml_tree::Findings;
use crate::assignment::{Environment, Key, Problem, key};
use crate::automata::Word;
use crate::diagnostic::{Code, Diagnostic, Severity};
use crate::language::Language;
use crate::limits::{Budget, Limits};
use crate::notation::lists::write_word;

#[derive(Debug)]
pub struct Identity {
    pub left: Key,
    pub right: Key,
    /// The first word that only one side matches.
    pub witness: Option<Word>,
}

pub(super) fn read(fields: &Fields, findings: &mut Findings) -> Option<Identity> {
    let (left, right) = (side("left", fields, findings), side("right", fields, findings));
    let (left, right) = (left?, right?);
    let difference = left.minimal.compare(&right.minimal, 1, &mut Budget::new(fields.context.limits));
    let difference =
        findings.keep(difference.map_err(|exceeded| Diagnostic::from(exceeded).at(right.span)))?;
    let witnesses = difference.only_first.into_iter().chain(difference.only_second);
    Some(Identity { left, right, witness: witnesses.min_by_key(|word| (word.len(), word.clone())) })
}

fn side(name: &str, fields: &Fields, findings: &mut Findings) -> Option<Key> {
    let missing = || {
        Diagnostic::error(Code::MissingField, format!("this problem has no `{name}`"))
            .at(fields.table.span)
            .hint(format!("add a line such as `{name} = \"(0|1)*\"`"))
    };
    let value = findings.keep(fields.table.get(name).ok_or_else(missing))?;
    findings.keep(value.text())?;
    // Text names no file.
    let environment = Environment { name, limits: fields.context.limits, read_file: &|_| Err(missing()) };
    let mut found = Findings::default();
    let side = key::read(value, fields.alphabet, fields.context, &environment, &mut found);
    // A side may well be everything, or leave a symbol out.
    let matters = |note: &Diagnostic| note.severity == Severity::Error || note.code == Code::PlusAmbiguous;
    found.in_file_order().into_iter().filter(matters).for_each(|note| findings.push(note));
    findings.keep(Some(side?).filter(|side| matches!(side.written, Some(Language::Regex(_)))).ok_or_else(
        || value.expected("a regular expression").hint("`nerode convert A --to regex` writes one"),
    ))
}

impl Question for Identity {
    fn instruction(&self) -> String {
        format!(
            "Are `{}` (left) and `{}` (right) equal? Write `equal`, or `not equal` and a word that only one of them matches.",
            self.left.text, self.right.text
        )
    }

    fn sample(&self) -> &'static str {
        "not equal: xy is in the left only"
    }

    fn public_fields(&self) -> Vec<(&'static str, toml::Value)> {
        vec![("left", self.left.text.as_str().into()), ("right", self.right.text.as_str().into())]
    }

    fn solution(&self, problem: &Problem, _limits: &Limits) -> Option<String> {
        let Some(word) = &self.witness else { return Some("equal".to_owned()) };
        let side = if self.left.minimal.accepts(word) { "left" } else { "right" };
        Some(format!("not equal, since {} is in the {side} only", write_word(word, &problem.alphabet)))
    }
}
