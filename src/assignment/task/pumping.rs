//! `pumping`: a word that shows, by the pumping lemma, that a language is not regular.

use std::sync::OnceLock;

use super::{Fields, Question};
use crate::assignment::toml_tree::{Findings, Value};
use crate::assignment::{Problem, checks};
use crate::diagnostic::{Code, Diagnostic};
use crate::language::Description;
use crate::language::description::Term;
use crate::language::pumping::Opponent;
use crate::limits::{Budget, Limit, Limits};
use crate::notation::{self, Context, pumping};

const DEFAULT_BOUND: usize = 12;
const BOUNDS: std::ops::RangeInclusive<usize> = 5..=100;

/// The words that textbook proofs use, with `A`, `B` and `C` for symbols.
const USUAL_WORDS: &str = "A^p B^p; A^p B^p C^p; A^{p+1} B^p; A^p B^{p+1}; A^p B A^p; A^p BB A^p; A^p B A^p B; \
    A^p B^{2p}; A^{2p} B^p; A^p B^{3p}; A^{3p} B^p; A^p B^p A^p; A^p B^p A^{2p}; A^p B^p C^{2p}; A^p C A^p; \
    (AB)^{p+1} A^p; (AB)^p A^p; A^{p^2}; A^q with q a prime ≥ p; A^{2^p}; A^{p^3}; A^{p!}; A^p B^{p^2}; \
    A^p B^{p+p!}; A^p B A^{p+p!}";

#[derive(Debug)]
pub struct Pumping {
    /// `None` in a student's copy.
    pub language: Option<Description>,
    pub bound: usize,
    /// The instructor's, or else one that is looked for when it is first wanted.
    solution: OnceLock<Option<String>>,
}

pub(super) fn read(fields: &Fields, findings: &mut Findings) -> Option<Pumping> {
    let bound = fields.table.read("bound", findings, |value| match value.whole_number()? {
        bound if BOUNDS.contains(&bound) => Ok(bound),
        _ => Err(value
            .expected(&format!("from {} to {}", BOUNDS.start(), BOUNDS.end()))
            .hint(format!("leave it out for {DEFAULT_BOUND}"))),
    });
    let mut task =
        Pumping { language: None, bound: bound.unwrap_or(DEFAULT_BOUND), solution: OnceLock::new() };
    if fields.is_student_copy {
        return Some(task);
    }
    let Some(key) = fields.table.get("key") else {
        let error = Diagnostic::error(Code::MissingField, "this problem has no `key`").at(fields.table.span);
        findings.push(error.hint("add a line such as `key = \"{ a^n b^n | n >= 0 }\"`"));
        return None;
    };
    let language = language(key, fields, findings)?;
    let accepts = |word: &[_]| {
        let letters: Vec<char> = fields.alphabet.spell(word).chars().collect();
        language.holds(&letters, fields.alphabet, &mut Budget::new(fields.context.limits))
    };
    checks::examples(fields.table, &accepts, fields.alphabet, findings);
    let solution =
        fields.table.read("solution", findings, |value| solution(value, &language, task.bound, fields));
    task.solution = solution.map_or_else(OnceLock::new, |text| Some(text).into());
    task.language = Some(language);
    Some(task)
}

fn language(key: Value, fields: &Fields, findings: &mut Findings) -> Option<Description> {
    let text = findings.keep(key.text())?;
    let locate = |diagnostic: Diagnostic| key.locate(text, diagnostic.about("key"));
    let regular = Diagnostic::error(
        Code::RegularKey,
        "this language is regular, so no word can show that it is not",
    )
    .at(key.span())
    .hint("tie two unbounded parts together, as in `{ a^n b^n | n >= 0 }` or `where count(a) = count(b)`");
    let (language, notes) = match notation::parse_description(text, fields.context) {
        Ok(parsed) => parsed,
        Err(fault) => {
            let is_regular = !text.contains(['{', '^'])
                && notation::read(text, fields.context).is_ok_and(|it| {
                    it.language.symbols().iter().all(|&symbol| fields.alphabet.contains(symbol))
                });
            findings.push(if is_regular { regular } else { locate(fault) });
            return None;
        }
    };
    notes.into_iter().for_each(|note| findings.push(locate(note)));
    if language.is_plainly_regular(fields.alphabet, &mut Budget::new(fields.context.limits)) {
        findings.push(regular);
        return None;
    }
    Some(language)
}

fn solution(
    value: Value,
    language: &Description,
    bound: usize,
    fields: &Fields,
) -> Result<String, Diagnostic> {
    let text = value.text()?;
    let locate = |fault: Diagnostic| value.locate(text, fault.about("solution"));
    let strategy = pumping::read(text, fields.context).map_err(locate)?.strategy;
    let game = Opponent::new(language, fields.alphabet, fields.context.limits)
        .and_then(|opponent| opponent.play(&strategy, bound))
        .map_err(|exceeded| locate(exceeded.into()))?;
    match game.refutation() {
        None => Ok(text.to_owned()),
        Some(round) => {
            let message = format!("the solution is wrong: {}", pumping::describe(round, strategy.letter));
            Err(Diagnostic::error(Code::WrongSolution, message)
                .at(value.span())
                .hint("correct the solution or the key"))
        }
    }
}

impl Pumping {
    fn usual_solution(&self, problem: &Problem, limits: &Limits) -> Option<String> {
        let (language, mut brief) = (self.language.as_ref()?, limits.clone());
        brief.set(Limit::Steps, limits.get(Limit::Steps) / 30);
        let screen = Opponent::new(language, &problem.alphabet, &brief).ok()?;
        let opponent = Opponent::new(language, &problem.alphabet, limits).ok()?;
        let context: &Context = &problem.context(limits);
        let symbols = &problem.alphabet.proper()[..problem.alphabet.proper().len().min(3)];
        let orders = [[0, 1, 2], [1, 0, 2], [0, 2, 1], [1, 2, 0], [2, 0, 1], [2, 1, 0]];
        let mut words: Vec<String> = Vec::new();
        for (template, order) in USUAL_WORDS.split("; ").flat_map(|word| orders.map(|order| (word, order))) {
            let symbol = |c| "ABC".find(c).map_or(Some(c), |place| symbols.get(order[place]).copied());
            let word: Option<String> = template.chars().map(symbol).collect();
            words.extend(word.filter(|word| !words.contains(word)));
        }
        words.iter().find_map(|word| {
            let mut strategy = pumping::read(word, context).ok()?.strategy;
            let wins = |strategy: &_| {
                screen.play(strategy, *BOUNDS.start()).is_ok_and(|game| game.refutation().is_none())
                    && opponent.play(strategy, self.bound).is_ok_and(|game| game.is_won())
            };
            if !wins(&strategy) {
                return None;
            }
            let exponent = [2, 0].into_iter().find(|&times| {
                strategy.exponents = vec![Term::Number(times)];
                wins(&strategy)
            });
            Some(format!("s = {word}{}", exponent.map(|times| format!("\ni = {times}")).unwrap_or_default()))
        })
    }
}

impl Question for Pumping {
    fn instruction(&self) -> String {
        "Give a word of the language, in terms of the pumping length p, that cannot be pumped. You may add the \
         exponent i for which xy^iz leaves the language."
            .into()
    }

    fn sample(&self) -> &'static str {
        "s = c^{2p} d e^{p+1}\ni = 3"
    }

    fn public_fields(&self) -> Vec<(&'static str, toml::Value)> {
        Vec::new()
    }

    fn solution(&self, problem: &Problem, limits: &Limits) -> Option<String> {
        self.solution.get_or_init(|| self.usual_solution(problem, limits)).clone()
    }
}
