//! The ids of an assignment's problems.

use rustc_hash::FxHashSet;

use crate::diagnostic::{Code, Diagnostic};
use crate::problem::toml_tree::{Findings, Table, Value};

/// An id is the stem of a file name and the text of a heading.
pub fn read(value: Value) -> Result<String, Diagnostic> {
    let id =
        value.whole_number().map(|number| number.to_string()).or_else(|_| value.text().map(str::to_owned))?;
    let is_unfit = |c: char| c.is_control() || matches!(c, '/' | '\\');
    if !id.contains(char::is_alphanumeric) || id.contains(is_unfit) || id.trim() != id {
        return Err(value.expected("fit for a file name").hint("use letters and digits, such as \"q2b\""));
    }
    Ok(id)
}

/// Case does not tell ids apart, since it does not tell students' files apart.
pub fn check_distinct(problems: &[Table], findings: &mut Findings) {
    let mut seen = FxHashSet::default();
    for value in problems.iter().filter_map(|problem| problem.get("id")) {
        if let Ok(id) = read(value)
            && !seen.insert(id.to_lowercase())
        {
            let error = Diagnostic::error(
                Code::DuplicateId,
                format!("duplicate id: an earlier problem is also `{id}`"),
            );
            findings.push(error.at(value.span()).hint("give each problem its own id"));
        }
    }
}
