//! Which constructions lead from one form to another. Every route but that from a regex to a regex
//! passes through a machine.

use unicode_normalization::UnicodeNormalization;

use super::{Form, Method, Request};
use crate::automata::Alphabet;
use crate::diagnostic::{Code, Diagnostic, counted};
use crate::language::{ContextFreeGrammar, Label, Language, Linearity, Machine, Regex};
use crate::limits::{Budget, Exceeded, Limit, Limits};
use crate::render::document::{Part, Section};
use crate::render::steps::to_regex::{Way, to_regex};
use crate::render::steps::{self, Worked, grammars, section, tidying};
use crate::textbook::arden::Direction;
use crate::textbook::{self, terms};

/// Past this many states, the engine that grades takes over from the constructions as taught.
const MOST_STATES: usize = 1_000;

pub fn convert(
    language: &Language,
    request: &Request,
    alphabet: &Alphabet,
    limits: &Limits,
) -> Result<Worked<Language>, Diagnostic> {
    let (show, budget) = (request.steps.is_some(), Budget::new(limits));
    let operands = [language].into_iter().chain(request.with.map(|(_, other)| other));
    for operand in operands
        .filter(|_| !(request.form.is_context_free() && language.is_context_free()) || request.with.is_some())
    {
        let may_be_irregular = operand.is_context_free() || matches!(operand, Language::Description(_));
        if may_be_irregular
            && operand.to_nfa(alphabet, &mut budget.clone()).is_err_and(|it| it.limit == Limit::States)
        {
            let error =
                Diagnostic::error(Code::Usage, "this needs a regular language, and this one may not be");
            return Err(
                error.hint("a grammar or a pushdown automaton alone converts to `cfg`, `cnf` or `pda`")
            );
        }
    }
    let mut route =
        Route { alphabet, show, first: first_states(language, request)?, budget, sections: Vec::new() };
    let result = match request.with {
        Some((join, other)) => {
            let product = steps::product([language, other], join, alphabet, &mut route.budget)?;
            let machine = Language::Machine(route.record(product));
            route.convert(&machine, request.form, request.method)?
        }
        None => route.convert(language, request.form, request.method)?,
    };
    if route.sections.is_empty() {
        route.explain("Nothing to do", "What is given already has this form.");
    }
    Ok(Worked { result, sections: route.sections })
}

/// The states that `--order` names; else, for Kleene's table, the order that a small machine's names give.
fn first_states(language: &Language, request: &Request) -> Result<Vec<usize>, Diagnostic> {
    const MOST_BY_NAME: usize = 8;
    let refuse = |message: String, hint: &str| Diagnostic::error(Code::Usage, message).hint(hint);
    let machine = match language {
        Language::Machine(machine) if request.with.is_none() && machine.states.len() <= MOST_STATES => {
            machine
        }
        _ if request.order.is_empty() => return Ok(Vec::new()),
        _ => {
            return Err(refuse(
                "`--order` names states of the one machine that is given".into(),
                "convert it with `--to nfa` first",
            ));
        }
    };
    if request.order.is_empty() {
        let is_by_name = request.method == Some(Method::Kleene) && machine.states.len() <= MOST_BY_NAME;
        return Ok(textbook::kleene::named_order(machine).filter(|_| is_by_name).unwrap_or_default());
    }
    let plain = |name: &str| String::from_iter(name.nfkc().filter(|it| !"_{} ".contains(*it)));
    let mut first = Vec::new();
    for name in request.order {
        let state = machine
            .states
            .iter()
            .position(|state| plain(&state.name) == plain(name))
            .filter(|state| !first.contains(state));
        first.push(state.ok_or_else(|| {
            let names = Vec::from_iter(machine.states.iter().map(|state| state.name.as_str())).join(",");
            refuse(
                format!("`--order` has `{name}`, which is no state, or stands twice"),
                &format!("the states are {names}"),
            )
        })?);
    }
    Ok(first)
}

struct Route<'a> {
    alphabet: &'a Alphabet,
    show: bool,
    /// The states to take first, on the way to a regex.
    first: Vec<usize>,
    budget: Budget,
    sections: Vec<Section>,
}

/// A construction that can show its working.
type Construction<From, To> = fn(&From, &Alphabet, bool, &mut Budget) -> Result<Worked<To>, Exceeded>;

impl Route<'_> {
    fn convert(
        &mut self,
        language: &Language,
        form: Form,
        method: Option<Method>,
    ) -> Result<Language, Exceeded> {
        if method == Some(Method::Thompson) && !matches!(language, Language::Regex(_)) {
            let regex = Language::Regex(self.regex(language, None)?);
            return self.convert(&regex, form, method);
        }
        Ok(match form {
            Form::Regex => Language::Regex(self.regex(language, method)?),
            Form::Nfa if method.is_some() => Language::Machine(self.machine(language)?),
            Form::Nfa => Language::Machine(self.nfa(language)?),
            Form::Dfa | Form::Minimal => Language::Machine(self.dfa(language, form == Form::Minimal)?),
            Form::RightLinear => self.grammar(language, Linearity::Right)?,
            Form::LeftLinear => self.grammar(language, Linearity::Left)?,
            Form::Cfg => self.context_free(language)?.into(),
            Form::Cnf => {
                let grammar = self.context_free(language)?;
                let worked = steps::context_free::chomsky(grammar, self.alphabet, &mut self.budget)?;
                self.record(worked).into()
            }
            Form::Pda if matches!(language, Language::Pushdown(_)) => language.clone(),
            Form::Pda => {
                let grammar = self.context_free(language)?;
                self.record(steps::context_free::to_pushdown(&grammar, self.alphabet))
            }
        })
    }

    fn context_free(&mut self, language: &Language) -> Result<ContextFreeGrammar, Exceeded> {
        if let Language::Pushdown(pushdown) = language {
            let worked = steps::context_free::to_grammar(pushdown, self.alphabet, &mut self.budget)?;
            return Ok(self.record(worked));
        }
        match language.as_grammar() {
            Some(grammar) => Ok(grammar),
            None => self.grammar(language, Linearity::Right).and_then(|linear| self.context_free(&linear)),
        }
    }

    fn step<From, To>(&mut self, construction: Construction<From, To>, from: &From) -> Result<To, Exceeded> {
        let worked = construction(from, self.alphabet, self.show, &mut self.budget)?;
        Ok(self.record(worked))
    }

    fn record<T>(&mut self, worked: Worked<T>) -> T {
        self.sections.extend(worked.sections);
        worked.result
    }

    fn explain(&mut self, heading: &str, text: &str) {
        self.sections.push(section(heading, vec![Part::paragraph(text)]));
    }

    /// The machine that is nearest to what was written.
    fn machine(&mut self, language: &Language) -> Result<Machine, Exceeded> {
        match language {
            Language::Machine(machine) => Ok(machine.clone()),
            Language::Regex(regex) => self.step(steps::thompson, regex),
            Language::Grammar(grammar) => {
                Ok(self.record(grammars::to_machine(grammar, self.alphabet, self.show)))
            }
            Language::Description(_) => {
                self.compiled(language, "A description has no construction in the textbooks")
            }
            Language::ContextFree(_) | Language::Pushdown(_) => {
                self.compiled(language, "Its shape shows that the language is regular")
            }
        }
    }

    /// The minimal DFA, by the engine that grades.
    fn compiled(&mut self, language: &Language, cause: &str) -> Result<Machine, Exceeded> {
        let minimal = language.to_minimal(self.alphabet, &mut self.budget)?;
        let machine = textbook::from_dfa(&minimal, self.alphabet, true);
        let size = counted(minimal.len(), "state");
        let mut parts = vec![Part::paragraph(&format!(
            "{cause}, so it is compiled to its minimal DFA, which has {size}."
        ))];
        if self.show {
            parts.push(Part::language("The minimal DFA", &Language::Machine(machine.clone()), self.alphabet));
        }
        self.sections.push(section("To a DFA", parts));
        Ok(machine)
    }

    /// Without ε-moves. A machine that was given keeps its states.
    fn nfa(&mut self, language: &Language) -> Result<Machine, Exceeded> {
        match language {
            Language::Machine(machine) if has_epsilon(machine) && machine.states.len() <= MOST_STATES => {
                self.step(steps::remove_epsilon, machine)
            }
            Language::Machine(machine) if !has_epsilon(machine) => self.step(tidying::spell_out, machine),
            _ => self.lean_nfa(language),
        }
    }

    /// Without ε-moves, and without states that no accepted word passes.
    fn lean_nfa(&mut self, language: &Language) -> Result<Machine, Exceeded> {
        let mut machine = self.machine(language)?;
        if !has_epsilon(&machine) {
            machine = self.step(tidying::spell_out, &machine)?;
        } else if machine.states.len() <= MOST_STATES {
            machine = self.step(tidying::bypass_epsilon, &machine)?;
        } else {
            let nfa = machine.to_nfa(self.alphabet);
            machine = textbook::without_epsilon(&nfa, self.alphabet, &mut self.budget)?;
            self.explain("Removing the ε-moves", &too_long(nfa.len()));
        }
        machine = self.record(tidying::trim(&machine, self.alphabet, self.show));
        if matches!(language, Language::Regex(_)) && machine.states.len() <= MOST_STATES {
            machine = self.step(tidying::merge_twins, &machine)?;
            machine = self.record(tidying::renumber(&machine, self.show));
        }
        Ok(machine)
    }

    fn dfa(&mut self, language: &Language, minimal: bool) -> Result<Machine, Exceeded> {
        let is_dfa = language.form(self.alphabet) == "dfa";
        match language {
            Language::Description(_) => return self.machine(language),
            Language::Machine(machine) if is_dfa && !minimal => {
                return self.step(tidying::spell_out, machine);
            }
            _ => {}
        }
        let nfa = language.to_nfa(self.alphabet, &mut self.budget)?;
        let dfa = nfa.determinise(&mut self.budget)?;
        if dfa.len().max(nfa.len()) > MOST_STATES {
            self.explain("To a DFA", &too_long(dfa.len().max(nfa.len())));
            if minimal {
                return Ok(textbook::from_dfa(&dfa.minimise(), self.alphabet, true));
            }
            let moves = dfa.states().flat_map(|from| {
                let row = self.alphabet.characters().iter().zip(dfa.row(from));
                row.map(move |(&symbol, &to)| (from.index(), Label::Symbol(symbol), to.index()))
            });
            return Ok(textbook::numbered(dfa.states().map(|state| dfa.is_accepting(state)), vec![0], moves));
        }
        let machine = self.machine(language)?;
        let machine = self.step(if minimal { steps::minimise } else { steps::subsets }, &machine)?;
        // Names are worth keeping only where they are made of those that were given.
        if !is_dfa && (minimal || matches!(language, Language::Regex(_))) {
            return Ok(self.record(tidying::renumber(&machine, self.show)));
        }
        Ok(machine)
    }

    fn grammar(&mut self, language: &Language, linearity: Linearity) -> Result<Language, Exceeded> {
        if matches!(language, Language::Grammar(grammar) if grammar.linearity == linearity) {
            return Ok(language.clone());
        }
        let machine = self.lean_nfa(language)?;
        Ok(Language::Grammar(self.record(grammars::from_machine(
            &machine,
            linearity,
            self.alphabet,
            self.show,
        ))))
    }

    fn regex(&mut self, language: &Language, method: Option<Method>) -> Result<Regex, Exceeded> {
        let machine = match language {
            Language::Regex(regex) => match terms::basic(regex, self.alphabet, &mut self.budget)? {
                Some(basic) if method.is_none() => return self.step(tidying::simplify, &basic),
                Some(_) => self.lean_nfa(language)?,
                None => {
                    self.compiled(language, "Intersection, complement and difference cannot be written out")?
                }
            },
            _ => self.machine(language)?,
        };
        let machine = self.reduced(machine)?;
        let way = match method {
            Some(Method::Arden) => Way::Arden(Direction::Outgoing),
            Some(Method::ArdenIncoming) => Way::Arden(Direction::Incoming),
            Some(Method::Kleene) => Way::Kleene,
            _ => Way::Elimination,
        };
        let worked = to_regex(&machine, way, &self.first, self.alphabet, self.show, &mut self.budget)?;
        Ok(self.record(worked))
    }

    /// A large machine gives way to its minimal DFA, if that is smaller.
    fn reduced(&mut self, machine: Machine) -> Result<Machine, Exceeded> {
        if machine.states.len() > MOST_STATES
            && let Ok(dfa) = machine.to_nfa(self.alphabet).determinise(&mut self.budget.clone())
            && let minimal = dfa.minimise()
            && minimal.len() < machine.states.len()
        {
            self.explain("To the minimal DFA", &too_long(machine.states.len()));
            return Ok(textbook::from_dfa(&minimal, self.alphabet, false));
        }
        Ok(machine)
    }
}

pub fn has_epsilon(machine: &Machine) -> bool {
    machine.moves.iter().any(|a_move| a_move.label == Label::Epsilon)
}

fn too_long(states: usize) -> String {
    format!("With {states} states, the working is too long to show.")
}
