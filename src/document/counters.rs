//! LaTeX's counters, and the conditions on them with which templates number their problems.

use rustc_hash::FxHashMap;

use crate::diagnostic::Diagnostic;
use crate::text::label::{Numeral, System};
use crate::text::tex::macros::skip_branch;
use crate::text::tex::tokens::{Cursor, spelt};

const SECTIONS: [&str; 4] = ["chapter", "section", "subsection", "subsubsection"];
const SYSTEMS: [(&str, System); 3] =
    [("arabic", System::Digits), ("alph", System::Letters), ("roman", System::Roman)];

/// A counter with a longer name is never started again, since each step of another would copy it.
const LONGEST_NAME: usize = 100;
/// How many counters one may start again.
const MOST_WITHIN: usize = 16;

#[derive(Default)]
pub struct Counters {
    values: FxHashMap<String, i64>,
    /// For each counter, those that start again when it steps.
    within: FxHashMap<String, Vec<String>>,
    /// The title of each environment that `\newtheorem` declared.
    theorems: FxHashMap<String, String>,
    has_sections: bool,
}

/// The counter of a numbered list inside `depth - 1` others.
pub fn of_list(depth: usize) -> &'static str {
    ["enumi", "enumii", "enumiii", "enumiv"][depth.clamp(1, 4) - 1]
}

/// The number before a list's first. `options` are those of the `enumerate` and `enumitem` packages.
pub fn before_first_item(options: &str, depth: usize, resumed: usize) -> Numeral {
    let options = options.to_lowercase();
    let named = SYSTEMS.iter().find(|(name, _)| options.contains(name)).map(|entry| entry.1);
    let first = Numeral::parse(options.trim_matches(['(', ')', '.', '{', '}']));
    let shown = first.map(|first| first.as_roman().unwrap_or(first).system);
    let start =
        options.split_once("start=").and_then(|(_, rest)| rest.split(',').next()?.parse::<usize>().ok());
    let value = if options.contains("resume") { resumed } else { start.unwrap_or(1).saturating_sub(1) };
    Numeral { system: named.or(shown).unwrap_or(SYSTEMS[depth % SYSTEMS.len()].1), value }
}

impl Counters {
    /// What the command `name` prints, if it is about counters. Its arguments are taken from `cursor`.
    pub fn step(&mut self, name: &str, cursor: &mut Cursor) -> Result<Option<String>, Diagnostic> {
        let Some(name) = name.strip_prefix('\\') else { return Ok(None) };
        if let Some(&(_, system)) = SYSTEMS.iter().find(|(known, _)| known.eq_ignore_ascii_case(name)) {
            return Ok(Some(self.shown(&spelt(cursor.argument()?), system)));
        }
        match name {
            "newcounter" => {
                let (counter, within) = (spelt(cursor.argument()?), cursor.options()?.map(spelt));
                self.within
                    .entry(within.unwrap_or_default())
                    .or_default()
                    .extend((counter.len() <= LONGEST_NAME).then(|| counter.clone()));
                self.values.insert(counter, 0);
            }
            "setcounter" | "addtocounter" => {
                let (counter, amount) =
                    (spelt(cursor.argument()?), self.number(&mut Cursor(cursor.argument()?))?.unwrap_or(0));
                let value = self.values.entry(counter).or_default();
                *value = if name == "setcounter" { amount } else { value.saturating_add(amount) };
            }
            "stepcounter" | "refstepcounter" => drop(self.next(&spelt(cursor.argument()?), None)),
            "newtheorem" => {
                cursor.eat("*");
                let environment = spelt(cursor.argument()?);
                cursor.options()?;
                self.theorems.insert(environment, spelt(cursor.argument()?));
            }
            "ifnum" => {
                let (left, relation) = (self.number(cursor)?, cursor.take().map_or("", |sign| sign.text));
                // What we cannot work out is kept.
                if left.zip(self.number(cursor)?).is_some_and(|(left, right)| {
                    ["<", "=", ">"][(left.cmp(&right) as i8 + 1) as usize] != relation
                }) {
                    skip_branch(cursor);
                }
            }
            "else" => skip_branch(cursor),
            "fi" => {}
            _ => {
                let counter = name.strip_prefix("the").filter(|counter| self.values.contains_key(*counter));
                return Ok(counter.map(|counter| self.shown(counter, System::Digits)));
            }
        }
        Ok(Some(String::new()))
    }

    fn shown(&self, counter: &str, system: System) -> String {
        let value = self.values.get(counter).and_then(|&value| value.try_into().ok());
        Numeral { system, value: value.unwrap_or(0) }.written()
    }

    /// Digits or `\value{…}`, with a sign.
    fn number(&self, cursor: &mut Cursor) -> Result<Option<i64>, Diagnostic> {
        if cursor.eat("\\value") {
            return Ok(Some(self.values.get(&spelt(cursor.argument()?)).copied().unwrap_or(0)));
        }
        if cursor.peek().is_some_and(|next| next.is_command()) {
            return Ok(cursor.take().and(None));
        }
        let length = cursor.0.iter().take_while(|token| "-0123456789".contains(token.text)).count();
        let digits;
        (digits, cursor.0) = cursor.0.split_at(length);
        Ok(spelt(digits).parse().ok())
    }

    /// Steps a counter, to `given` if there is one.
    pub fn next(&mut self, counter: &str, given: Option<i64>) -> usize {
        let own = self.within.get(counter).into_iter().flatten().take(MOST_WITHIN).map(String::as_str);
        let sections = SECTIONS.into_iter().skip_while(|&section| section != counter).skip(1);
        for inner in
            own.chain(sections).chain((counter != "part" && !counter.starts_with("enum")).then_some("part"))
        {
            self.values.insert(inner.into(), 0);
        }
        let value = self.values.entry(counter.into()).or_default();
        *value = given.unwrap_or(value.saturating_add(1));
        (*value).try_into().unwrap_or(0)
    }

    /// Steps a list's counter. The `exam` class calls it `question`.
    pub fn next_item(&mut self, counter: &str) -> usize {
        let given = self.values.remove("question").map(|set| set.saturating_add(1));
        self.next(counter, given)
    }

    /// Counts a section, and gives its own number if the document shows it.
    pub fn section(&mut self, name: &str, level: u8) -> Option<String> {
        let number = self.next(name, None);
        self.has_sections |= name == "section";
        // With no section above it, a subsection must say both numbers.
        let above = self
            .values
            .get("section")
            .filter(|&&above| above > 0 && name == "subsection" && !self.has_sections);
        let number = above.map_or_else(|| number.to_string(), |above| format!("{above}.{number}"));
        (i64::from(level) - 1 <= self.values.get("secnumdepth").copied().unwrap_or(3)).then_some(number)
    }

    pub fn theorem(&self, environment: &str) -> Option<String> {
        self.theorems.get(environment).cloned()
    }
}
