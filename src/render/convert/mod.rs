//! From any language to a regex, a machine or a grammar, in any format, with the steps if they are asked for.

mod options;
mod route;
#[cfg(test)]
mod tests;
mod tikz;
mod write;

pub use options::{Form, Format, Method};

use super::diagram::{Highlight, draw};
use super::document::{Document, DocumentFormat, Part};
use super::steps::{Worked, section};
use crate::automata::Alphabet;
use crate::diagnostic::{Code, Diagnostic};
use crate::language::Language;
use crate::limits::Limits;
pub use crate::textbook::product::Join;
use write::{Written, write};

#[derive(Clone, Copy, Debug)]
pub struct Request<'a> {
    pub form: Form,
    pub format: Format,
    pub method: Option<Method>,
    pub steps: Option<DocumentFormat>,
    /// The names of the states to take first, on the way to a regex.
    pub order: &'a [String],
    /// A second language, for the product construction.
    pub with: Option<(Join, &'a Language)>,
}

impl Request<'_> {
    pub fn to(form: Form) -> Self {
        Self { form, format: Format::Text, method: None, steps: None, order: &[], with: None }
    }

    /// Refuses options that do not go together.
    pub fn check(&self) -> Result<(), Diagnostic> {
        let Self { form, format, method, steps, order, .. } = *self;
        let refuse = |message: String, hint: &str| Err(Diagnostic::error(Code::Usage, message).hint(hint));
        if !form.is_machine() && !matches!(format, Format::Text | Format::Jflap) {
            let message = format!(
                "`--format {}` is for machines, and `--to {}` gives {}",
                format.name(),
                form.name(),
                form.noun()
            );
            return refuse(
                message,
                "use `--format text` or `jflap`, or convert to `nfa`, `dfa` or `minimal`",
            );
        }
        match method {
            Some(Method::Thompson) if form == Form::Regex => refuse(
                "`--method thompson` makes an NFA, not a regex".into(),
                "use `--to nfa`, or the method `elimination`, `arden` or `kleene`",
            ),
            Some(method) if method != Method::Thompson && form != Form::Regex => refuse(
                format!("`--method {}` makes a regex, not {}", method.name(), form.noun()),
                "use `--to regex`, or leave `--method` out",
            ),
            _ if !order.is_empty() && form != Form::Regex => refuse(
                "`--order` is for the way from a machine to a regex".into(),
                "use `--to regex`, or leave it out",
            ),
            _ if steps.is_some() && format == Format::Svg => refuse(
                "`--steps` writes a document, and `--format svg` a picture".into(),
                "use `--steps=html` alone, which has the diagrams in it",
            ),
            _ => Ok(()),
        }
    }

    /// `alphabet` has every symbol of `language`.
    pub fn run(
        &self,
        language: &Language,
        alphabet: &Alphabet,
        limits: &Limits,
    ) -> Result<Written, Diagnostic> {
        let Worked { result, mut sections } = route::convert(language, self, alphabet, limits)?;
        let Written { text, notes } = write(&result, self.format, alphabet)?;
        let Some(steps) = self.steps else { return Ok(Written { text, notes }) };

        let is_result = |part: &mut Part| match (part, &result) {
            (Part::Machine { machine, .. }, Language::Machine(result)) => machine == result,
            _ => false,
        };
        sections.last_mut().and_then(|last| last.parts.pop_if(is_result));
        if steps != DocumentFormat::Md {
            sections.iter_mut().flat_map(|section| &mut section.parts).for_each(leave_to_diagram);
        }
        let goal = match &result {
            Language::Machine(machine) if route::has_epsilon(machine) => noun(&result, alphabet),
            _ => self.form.noun(),
        };
        let last = Part::written(&format!("As {goal}"), &result, &text);
        let kind = noun(language, alphabet);
        let title = match self.with {
            Some((Join::Union, _)) => format!("The union of two languages, as {goal}"),
            Some((Join::Intersection, _)) => format!("The intersection of two languages, as {goal}"),
            None => {
                let given = Part::language(&format!("As {kind}"), language, alphabet);
                sections.insert(0, section("Given", vec![given]));
                format!("From {kind} to {goal}")
            }
        };
        sections.push(section("Result", vec![last]));
        let details = vec![format!("The alphabet is {alphabet}.")];
        Ok(Written { text: Document { title, details, warning: None, sections }.single(steps), notes })
    }
}

/// In the working, a list of moves would only repeat the diagram beside it, unless it tells of a stack.
fn leave_to_diagram(part: &mut Part) {
    if let Part::Machine { machine, listing } = part
        && machine.moves.iter().all(|each| each.label.as_stack().is_none())
        && draw(machine, &Highlight::default(), "").is_some()
    {
        listing.text.clear();
    }
}

fn noun(language: &Language, alphabet: &Alphabet) -> &'static str {
    match language {
        Language::Machine(machine) if route::has_epsilon(machine) => "an ε-NFA",
        Language::Machine(machine) if machine.deterministic(alphabet).is_ok() => Form::Dfa.noun(),
        Language::Machine(_) => Form::Nfa.noun(),
        _ => language.kind(),
    }
}
