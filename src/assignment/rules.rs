//! The fields that say what form an answer must have.

use super::toml_tree::{Findings, Table, Value};
use super::{Form, FormRules, Operators};
use crate::diagnostic::Diagnostic;
use crate::textbook::ModelForm;

pub const OPERATORS: &[(&str, Operators)] =
    &[("basic", Operators::Basic), ("shorthand", Operators::Shorthand), ("extended", Operators::Extended)];

const FORMS: &[(&str, &[Form])] = &[
    ("any", Form::ALL),
    ("regex", &[Form::Regex]),
    ("dfa", &[Form::Dfa]),
    ("nfa", &[Form::Nfa]),
    ("grammar", &[Form::RightLinear, Form::LeftLinear]),
    ("right-linear", &[Form::RightLinear]),
    ("left-linear", &[Form::LeftLinear]),
];

pub fn read(table: Table, operators: Operators, findings: &mut Findings) -> FormRules {
    let complete = table.read("complete", findings, Value::boolean).unwrap_or(false);
    let minimal = table.read("minimal", findings, Value::boolean).unwrap_or(false);
    let max_states = table.read("max_states", findings, Value::whole_number);
    // Asking for the smallest DFA is asking for a DFA.
    let implied = if minimal { &[Form::Dfa] } else { Form::ALL };
    let forms = table.read("form", findings, forms).unwrap_or_else(|| implied.to_vec());
    FormRules { forms, operators, complete, minimal, max_states }
}

fn forms(value: Value) -> Result<Vec<Form>, Diagnostic> {
    let mut forms = Vec::new();
    for item in value.items() {
        forms.extend(item.choice(FORMS)?);
    }
    forms.sort();
    forms.dedup();
    if forms.is_empty() {
        return Err(value.expected("at least one form").hint("leave it out to allow every form"));
    }
    Ok(forms)
}

impl FormRules {
    /// What a model answer in this form must be.
    pub fn shape(&self, form: Form) -> ModelForm {
        match form {
            Form::Regex => ModelForm::Regex { basic: self.operators == Operators::Basic },
            Form::Nfa if !self.minimal => ModelForm::Nfa,
            Form::Dfa | Form::Nfa => ModelForm::Dfa { complete: self.complete },
            Form::RightLinear => ModelForm::RightLinear,
            Form::LeftLinear => ModelForm::LeftLinear,
        }
    }
}
