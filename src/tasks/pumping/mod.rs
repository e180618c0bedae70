//! `pumping`: a word that shows, by the pumping lemma, that a language is not regular.

mod mark;

use std::sync::{Arc, OnceLock};

use super::problem_type::{Fields, KeySource, Type};
use super::task::{Sample, Task};
use crate::diagnostic::{Code, Diagnostic};
use crate::language::Description;
use crate::language::description::Term;
use crate::language::pumping::Opponent;
use crate::limits::{Budget, Limit, Limits};
use crate::notation::{self, Context, pumping};
use crate::problem::field::{Field, Kind};
use crate::problem::toml_tree::{Findings, Value};
use crate::problem::{Settings, examples};

pub const TYPE: Type = Type {
    name: "pumping",
    key_source: KeySource::Own(&["key"]),
    shared_fields: &["key", "accepts", "rejects", "solution"],
    own_fields: &[Field::of_type("bound", Kind::Count, "the largest pumping length that is tried.")],
    read: |fields, findings| Some(Arc::new(read(fields, findings)?)),
};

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
    language: Option<Description>,
    bound: usize,
    /// The instructor's, or else one that is looked for when it is first wanted.
    solution: OnceLock<Option<String>>,
}

pub fn with_language(language: Option<Description>) -> Pumping {
    Pumping { language, bound: DEFAULT_BOUND, solution: OnceLock::new() }
}

fn read(fields: &Fields, findings: &mut Findings) -> Option<Pumping> {
    let bound = fields.table.read("bound", findings, |value| match value.whole_number()? {
        bound if BOUNDS.contains(&bound) => Ok(bound),
        _ => Err(value
            .expected(&format!("from {} to {}", BOUNDS.start(), BOUNDS.end()))
            .hint(format!("leave it out for {DEFAULT_BOUND}"))),
    });
    let mut task = Pumping { bound: bound.unwrap_or(DEFAULT_BOUND), ..with_language(None) };
    if fields.is_student_copy {
        return Some(task);
    }
    let key = findings.keep(fields.table.require("key", "{ a^n b^n | n >= 0 }"))?;
    let language = language(key, fields, findings)?;
    let accepts = |word: &[_]| {
        let letters: Vec<char> = fields.settings.alphabet.spell(word).chars().collect();
        language.holds(&letters, &fields.settings.alphabet, &mut Budget::new(fields.context.limits)).map(Some)
    };
    examples::check(fields.table, &accepts, &fields.settings.alphabet, findings);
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
                    it.language.symbols().iter().all(|&symbol| fields.settings.alphabet.contains(symbol))
                });
            findings.push(if is_regular { regular } else { locate(fault) });
            return None;
        }
    };
    notes.into_iter().for_each(|note| findings.push(locate(note)));
    if language.is_plainly_regular(&fields.settings.alphabet, &mut Budget::new(fields.context.limits)) {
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
    let game = Opponent::new(language, &fields.settings.alphabet, fields.context.limits)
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
    fn usual_solution(&self, settings: &Settings, limits: &Limits) -> Option<String> {
        let (language, mut brief) = (self.language.as_ref()?, limits.clone());
        brief.set(Limit::Steps, limits.get(Limit::Steps) / 30);
        let screen = Opponent::new(language, &settings.alphabet, &brief).ok()?;
        let opponent = Opponent::new(language, &settings.alphabet, limits).ok()?;
        let context: &Context = &settings.context(limits);
        let symbols = &settings.alphabet.proper()[..settings.alphabet.proper().len().min(3)];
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

impl Task for Pumping {
    fn irregular_key(&self) -> Option<&Description> {
        self.language.as_ref()
    }

    fn instructions(&self, _settings: &Settings) -> Vec<(&'static str, String)> {
        let task = "Give a word of the language, in terms of the pumping length p, that cannot be pumped. You may add the \
         exponent i for which xy^iz leaves the language.";
        vec![("Task", task.to_owned())]
    }

    fn samples(&self, _settings: &Settings, _limits: &Limits) -> Vec<Sample> {
        vec![Sample::over_other_symbols(TYPE.name, "s = c^{2p} d e^{p+1}\ni = 3")]
    }

    fn solution(&self, settings: &Settings, limits: &Limits) -> Option<String> {
        self.solution.get_or_init(|| self.usual_solution(settings, limits)).clone()
    }
}
