//! The regexes of a text, each with its names written out and its steps checked.

use super::names::Names;
use super::pieces::Cutter;
use super::read_formula;
use super::statements::{self, Statement, has_operator};
use crate::diagnostic::{Code, Diagnostic};
use crate::language::Language;
use crate::limits::{Budget, Limit};
use crate::notation::Reading;
use crate::notation::claim::{Claim, Kind, Standing, are_alike, two_answers};
use crate::text::lexer::Tokens;
use crate::text::prose::excerpt;
use crate::text::{Context, Text};

/// `tokens` are those of the lines of `text` that no machine or grammar has.
pub fn claims(text: &Text, tokens: Tokens, context: &Context) -> Result<Vec<Claim>, Diagnostic> {
    let declared = statements::declared(tokens, context);
    let statements = statements::find(text, tokens, &Cutter { names: &declared, context });
    context.limits.check(Limit::Steps, statements.len().saturating_mul(tokens.len() * 16))?;
    let named = || statements.iter().filter_map(|statement| Some((statement.name?, statement)));
    // An equation with its own name on both sides is one to be solved. Its solution has no names.
    let is_equation = |(name, statement): (&str, &Statement)| {
        statement.steps.iter().any(|step| declared.used_in(step).contains(&name))
    };
    let is_solving = named().any(is_equation);
    let is_solved = |statement: &Statement| declared.used_in(statement.last()).is_empty();
    let is_solving = is_solving
        && statements.iter().any(|statement| {
            statement.standing > Standing::Mentioned && is_solved(statement) && has_operator(statement.last())
        });
    let names = Names(named().map(|(name, statement)| (name, statement.last())).collect());
    let reader = Reader { text, context, declared: &declared, names: &names, is_solving };

    let offered = || statements.iter().filter(|statement| statement.standing > Standing::Mentioned);
    let is_part = |name: &str| {
        let uses = |user: &Statement| user.name != Some(name) && names.used_in(user.last()).contains(&name);
        name == "Σ" || !is_solving && offered().any(uses)
    };
    let is_claim = |statement: &&Statement| {
        let is_offered = statement.standing > Standing::Mentioned || has_operator(statement.last());
        is_offered && !statement.name.is_some_and(is_part) && (!is_solving || is_solved(statement))
    };
    let definitions: Vec<_> =
        named().filter(|&(name, _)| is_part(name)).map(|(_, statement)| statement.span).collect();
    let mut budget = Budget::new(context.limits);
    let mut claim = |statement: &Statement| Claim {
        kind: Kind::Regex,
        span: statement.span,
        uses: if names.used_in(statement.last()).is_empty() { Vec::new() } else { definitions.clone() },
        standing: statement.standing,
        is_result: statement.name.is_some() && (is_solving || !names.used_in(statement.last()).is_empty())
            || statement.steps.len() > 2,
        reading: reader.statement(statement, &mut budget),
    };
    let mut claims: Vec<Claim> = statements.iter().filter(is_claim).map(&mut claim).collect();
    // Names that only define one another are still meant as an answer.
    if claims.is_empty() {
        claims.extend(offered().find(|statement| statement.name != Some("Σ")).map(claim));
    }
    // Once the budget is spent, the claims that could not be read are not at fault themselves.
    budget.spend(0)?;
    Ok(claims)
}

struct Reader<'a> {
    text: &'a Text<'a>,
    context: &'a Context<'a>,
    /// Also the names that are defined in words.
    declared: &'a Names<'a>,
    names: &'a Names<'a>,
    is_solving: bool,
}

impl Reader<'_> {
    /// The last step. An earlier one that is an expression over the alphabet must say the same.
    fn statement(&self, statement: &Statement, budget: &mut Budget) -> Result<Reading, Diagnostic> {
        let last = statement.last();
        let mut reading = self.formula(last, budget)?;
        if let Some(labelled) = statement.labelled
            && let Ok(whole) = self.formula(labelled, budget)
            && !are_alike(
                &whole.language,
                &self.formula(statement.steps[0], budget)?.language,
                self.context,
                budget,
            )?
        {
            return Err(two_answers(Code::AmbiguousLabel, labelled, statement.steps[0])
                .at(self.text.span_of(labelled.split_whitespace().next().unwrap_or(labelled)))
                .hint("leave out a label; if it belongs to the expression, leave out the space after it"));
        }
        let is_own = |step: &Reading| {
            self.context.alphabet.is_none()
                || step.language.symbols().into_iter().all(|symbol| self.context.is_symbol(symbol))
        };
        // The steps of a solved equation have unknowns, which no definition replaces.
        let is_known = |step: &&&str| !self.is_solving || self.declared.used_in(step).is_empty();
        let mut shorter = None;
        for &step in statement.steps[..statement.steps.len() - 1].iter().filter(is_known) {
            let Some(earlier) = self.formula(step, budget).ok().filter(is_own) else { continue };
            if !are_alike(&earlier.language, &reading.language, self.context, budget)? {
                return Err(two_answers(Code::SecondExpression, step, last)
                    .at(self.text.span_of(last))
                    .hint("mend the step, or give only the expression that is the answer"));
            }
            reading.other_plus = None;
            if let (Language::Regex(earlier), Language::Regex(own)) = (&earlier.language, &reading.language)
                && earlier.size() < own.size()
            {
                shorter = Some(step);
            }
        }
        reading.notes.extend(shorter.map(|step| {
            let message =
                format!("the last step is taken as the answer, though `{}` is shorter", excerpt(step));
            Diagnostic::note(Code::SecondExpression, message).at(self.text.span_of(last))
        }));
        Ok(reading)
    }

    fn formula(&self, formula: &str, budget: &mut Budget) -> Result<Reading, Diagnostic> {
        let is_in_words = |name: &&str| !self.names.0.contains_key(name) && !["Σ", "L"].contains(name);
        if let Some(name) = self.declared.used_in(formula).into_iter().find(is_in_words) {
            return Err(Diagnostic::error(Code::Prose, format!("`{name}` is defined in words"))
                .at(self.text.span_of(name))
                .hint("define it by an expression"));
        }
        if self.names.used_in(formula).is_empty() {
            return read_formula(self.text, formula, self.context);
        }
        let mut expanded = Text::rewritten();
        self.names.expand(formula, self.text, &mut Vec::new(), &mut expanded, self.context, budget)?;
        read_formula(&expanded, expanded.as_str(), self.context)
    }
}
