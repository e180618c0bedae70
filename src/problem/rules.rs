//! The rules of form as an assignment sets them.

use super::toml_tree::{Findings, Table, Value};
use crate::diagnostic::Diagnostic;
use crate::language::Skeleton;
use crate::notation::Wanted;
use crate::textbook::ModelForm;

pub const OPERATORS: &[(&str, Operators)] =
    &[("basic", Operators::Basic), ("shorthand", Operators::Shorthand), ("extended", Operators::Extended)];

const FORMS: &[(&str, &[Form])] = &[
    ("any", Form::REGULAR),
    ("regex", &[Form::Regex]),
    ("dfa", &[Form::Dfa]),
    ("nfa", &[Form::Nfa]),
    ("grammar", &[Form::RightLinear, Form::LeftLinear]),
    ("right-linear", &[Form::RightLinear]),
    ("left-linear", &[Form::LeftLinear]),
    ("cfg", &[Form::Cfg]),
    ("cnf", &[Form::Cnf]),
    ("pda", &[Form::Pda]),
];

/// What an answer must be, beyond having the key's language.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FormRules {
    /// Any one of these will do; never empty.
    pub forms: Vec<Form>,
    pub operators: Operators,
    pub complete: bool,
    pub minimal: bool,
    pub unambiguous: bool,
    pub deterministic: bool,
    pub max_states: Option<usize>,
    pub max_symbols: Option<usize>,
    /// For Thompson's construction: the labelled moves that a machine must have.
    pub skeleton: Option<Skeleton>,
}

impl FormRules {
    /// `operators` may be set for the whole assignment, so it is read with the other such settings.
    pub(super) fn read(table: Table, operators: Operators, findings: &mut Findings) -> Self {
        let complete = table.read("complete", findings, Value::boolean).unwrap_or(false);
        let minimal = table.read("minimal", findings, Value::boolean).unwrap_or(false);
        let unambiguous = table.read("unambiguous", findings, Value::boolean).unwrap_or(false);
        let deterministic = table.read("deterministic", findings, Value::boolean).unwrap_or(false);
        let max_states = table.read("max_states", findings, Value::whole_number);
        let max_symbols = table.read("max_symbols", findings, Value::whole_number);
        // Asking for the smallest DFA is asking for a DFA, and likewise for a short regex.
        let implied =
            if minimal { &[Form::Dfa] } else { max_symbols.map_or(Form::REGULAR, |_| &[Form::Regex]) };
        let forms = table.read("form", findings, forms).unwrap_or_else(|| implied.to_vec());
        Self {
            forms,
            operators,
            complete,
            minimal,
            unambiguous,
            deterministic,
            max_states,
            max_symbols,
            skeleton: None,
        }
    }

    pub fn allows(&self, form: Form) -> bool {
        self.forms.contains(&form)
    }

    pub fn allows_any(&self, forms: &[Form]) -> bool {
        forms.iter().any(|&form| self.allows(form))
    }

    /// Only its forms make a problem so.
    pub fn is_context_free(&self) -> bool {
        self.allows_any(&[Form::Cfg, Form::Cnf, Form::Pda])
    }

    /// What a reader should take for the answer, and not for working.
    pub fn sought(&self) -> Wanted {
        let grammar = self.allows_any(&[Form::RightLinear, Form::LeftLinear, Form::Cfg, Form::Cnf]);
        Wanted {
            regex: self.allows(Form::Regex),
            dfa: self.allows(Form::Dfa),
            nfa: self.allows_any(&[Form::Nfa, Form::Pda]),
            grammar,
        }
    }

    /// "a DFA or a regex"; `None` where every regular form will do.
    pub fn wanted(&self) -> Option<String> {
        let names: Vec<&str> = self.forms.iter().map(|form| form.with_article()).collect();
        (self.forms != Form::REGULAR).then(|| names.join(" or "))
    }

    pub fn wanted_or_any(&self) -> String {
        self.wanted().unwrap_or_else(|| "a regular expression, an automaton or a grammar".to_owned())
    }

    /// What a model answer in this form must be, for a regular key.
    pub fn shape(&self, form: Form) -> ModelForm {
        match form {
            Form::Regex => ModelForm::Regex { basic: self.operators == Operators::Basic },
            Form::Nfa if !self.minimal => ModelForm::Nfa,
            Form::Dfa | Form::Nfa | Form::Pda => ModelForm::Dfa { complete: self.complete },
            Form::RightLinear | Form::Cfg | Form::Cnf => ModelForm::RightLinear,
            Form::LeftLinear => ModelForm::LeftLinear,
        }
    }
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

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Form {
    Regex,
    Dfa,
    Nfa,
    RightLinear,
    LeftLinear,
    Cfg,
    Cnf,
    Pda,
}

impl Form {
    const REGULAR: &[Form] = &[Self::Regex, Self::Dfa, Self::Nfa, Self::RightLinear, Self::LeftLinear];

    /// Its value of `form`.
    pub fn name(self) -> &'static str {
        FORMS.iter().find(|(_, forms)| *forms == [self]).map_or("any", |(name, _)| name)
    }

    pub fn with_article(self) -> &'static str {
        match self {
            Self::Regex => "a regular expression",
            Self::Dfa => "a DFA",
            Self::Nfa => "an NFA",
            Self::RightLinear => "a right-linear grammar",
            Self::LeftLinear => "a left-linear grammar",
            Self::Cfg => "a context-free grammar",
            Self::Cnf => "a grammar in Chomsky normal form",
            Self::Pda => "a pushdown automaton",
        }
    }
}

/// The operators that a regex may use. Each level includes those before it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Operators {
    Basic,
    #[default]
    Shorthand,
    Extended,
}
