//! What a machine, a grammar or a regex does with a word, told step by step.

use std::rc::Rc;

use super::blocks::{Block, Cell, Chain, Link, Pairing, Table, abridged};
use super::diagram::Highlight;
use super::parse;
use super::text::{clipped, quoted, readable};
use crate::automata::Alphabet;
use crate::context_free::{AcceptBy, Tree};
use crate::language::trace::{Derivation, Match, Parse, Run, StackRun, Trace};
use crate::language::{Grammar, Language, Linearity, Machine, Pushdown, spell_stack};
use crate::notation;

const MOST_NAMES: usize = 8;

#[derive(Default)]
pub struct Told {
    pub blocks: Vec<Block>,
    pub lit: Highlight,
}

/// `trace` is that of `word`.
pub fn tell(trace: Trace, word: &str, alphabet: &Alphabet) -> Told {
    let teller = Teller { word: &Vec::from_iter(word.chars()), alphabet };
    let unlit = |blocks| Told { blocks, lit: Highlight::default() };
    match trace {
        Trace::Run(machine, run) => teller.run(machine, run),
        Trace::Derivation(grammar, derivation) => unlit(teller.derivation(grammar, &derivation)),
        Trace::Match(found) => unlit(teller.matching(&found)),
        Trace::Parse(grammar, Parse::Trees(trees)) => {
            let tree =
                |tree: &Rc<Tree>| parse::tree(tree, ["A parse tree", "A derivation"], grammar, alphabet);
            unlit(Vec::from_iter(trees.first().map(tree)))
        }
        Trace::Parse(_, Parse::Stuck(begun)) => unlit(vec![teller.stuck(begun)]),
        Trace::StackRun(pushdown, run) => teller.stack_run(pushdown, &run),
    }
}

struct Teller<'a> {
    word: &'a [char],
    alphabet: &'a Alphabet,
}

impl Teller<'_> {
    fn spelt(&self, letters: &[char]) -> String {
        readable(&String::from_iter(letters), self.alphabet)
    }

    fn quoted(&self, letters: &[char]) -> String {
        quoted(&String::from_iter(letters), self.alphabet)
    }

    /// "after `01`", or "at the start".
    fn after(&self, read: usize) -> String {
        if read == 0 { "at the start".into() } else { format!("after {}", self.quoted(&self.word[..read])) }
    }

    fn run(&self, machine: &Machine, run: Run) -> Told {
        let read = run.read();
        let has_no_choice = run.reached.iter().map(Vec::len).sum::<usize>() == run.path.len() + 1;
        let is_one_path = run.accepted || has_no_choice;
        // Each stop: the letters read so far, and the states.
        let stops: Vec<(usize, Vec<usize>)> = if is_one_path {
            let later = run.path.iter().map(|&(taken, read)| (read, vec![machine.moves[taken].to]));
            [(0, vec![run.start])].into_iter().chain(later).collect()
        } else {
            run.reached.iter().cloned().enumerate().filter(|(_, states)| !states.is_empty()).collect()
        };
        let names = |states: &[usize]| few(states.iter().map(|&state| machine.name(state)));
        let link = |place: usize| {
            let (read, states) = &stops[place];
            let reads = place.checked_sub(1).map(|before| self.spelt(&self.word[stops[before].0..*read]));
            let names = names(states).join(", ");
            Link { reads, to: if is_one_path { names } else { format!("{{{names}}}") } }
        };
        let caption = match (has_no_choice, run.accepted) {
            (true, _) => "The run",
            (false, true) => "An accepting run",
            (false, false) => "The states that it can be in",
        };

        let last = stops.last().map_or(&[][..], |(_, states)| states);
        let named = either(&names(last));
        let ending = match last {
            _ if run.accepted => format!("It ends in {named}, which is accepting."),
            _ if read < self.word.len() => {
                let has_long_moves =
                    machine.moves.iter().any(|a_move| a_move.label.to_string().chars().count() > 1);
                let next = if has_long_moves {
                    format!("that fits the rest, {}", self.quoted(&self.word[read..]))
                } else {
                    format!("on {}", self.quoted(&self.word[read..=read]))
                };
                format!("It gets stuck {}: there is no move from {named} {next}.", self.after(read))
            }
            [_] => format!("It ends in {named}, which is not accepting."),
            _ => format!("It can end in {named}, none of which is accepting."),
        };

        let mut states: Vec<usize> = stops.iter().flat_map(|(_, states)| states).copied().collect();
        let mut moves =
            if run.accepted { run.path.iter().map(|&(taken, _)| taken).collect() } else { run.taken };
        for places in [&mut states, &mut moves] {
            places.sort_unstable();
            places.dedup();
        }
        let chain = Chain {
            caption,
            links: abridged(stops.len(), link, |steps| Link {
                reads: Some("…".into()), ..Link::gap(steps)
            }),
        };
        Told {
            blocks: vec![Block::Chain(chain), Block::paragraph(&ending)],
            lit: Highlight { states, moves },
        }
    }

    fn derivation(&self, grammar: &Grammar, derivation: &Derivation) -> Vec<Block> {
        let is_right = grammar.linearity == Linearity::Right;
        // The letters that are produced, and those still to come.
        let split = |produced: usize| {
            let (start, end) =
                self.word.split_at(if is_right { produced } else { self.word.len() - produced });
            if is_right { (start, end) } else { (end, start) }
        };
        let link = |place: usize| {
            let (variable, produced) = place.checked_sub(1).map_or((Some(grammar.start), 0), |step| {
                let (rule, produced) = derivation.steps[step];
                (grammar.rules[rule].variable, produced)
            });
            let name = variable.map(|variable| clipped(&grammar.variables[variable])).unwrap_or_default();
            let letters = if produced == 0 && variable.is_some() {
                String::new()
            } else {
                self.spelt(split(produced).0)
            };
            Link { reads: None, to: if is_right { letters + &name } else { name + &letters } }
        };
        let caption =
            if derivation.accepted { "A derivation" } else { "The furthest that a derivation gets" };
        let chain =
            Block::Chain(Chain { caption, links: abridged(derivation.steps.len() + 1, link, Link::gap) });
        if derivation.accepted {
            return vec![chain];
        }
        let names =
            few(derivation.last_variables.iter().map(|&variable| grammar.variables[variable].as_str()));
        let named = either(&names);
        let rest = split(derivation.produced()).1;
        let side = if is_right { "after" } else { "before" };
        let ending = match rest {
            [] => format!(
                "Every derivation of these letters is left with {named}, which cannot derive the empty word."
            ),
            _ if names.is_empty() => {
                format!("It ends there, with {} still to come {side} it.", self.quoted(rest))
            }
            _ => format!(
                "It gets stuck there: no rule takes {named} any further with the rest, {}.",
                self.quoted(rest)
            ),
        };
        vec![chain, Block::paragraph(&ending)]
    }

    /// `begun` is how many symbols of the word begin some word of the grammar.
    fn stuck(&self, begun: Option<usize>) -> Block {
        let first = |count: usize| self.quoted(&self.word[..count]);
        Block::paragraph(&match begun {
            None => "No derivation ever ends, so the grammar has no word at all.".to_owned(),
            Some(0) if self.word.is_empty() => {
                "Every derivation that ends makes at least one symbol.".to_owned()
            }
            Some(all) if all == self.word.len() => {
                format!("The grammar's words that begin with {} all go on after it.", first(all))
            }
            Some(some) => format!(
                "Every derivation gets stuck {}: no word of the grammar begins with {}.",
                self.after(some),
                first(some + 1)
            ),
        })
    }

    fn stack_run(&self, pushdown: &Pushdown, run: &StackRun) -> Told {
        let (machine, symbols) = (pushdown.machine(), pushdown.stack_symbols());
        let stack = |stack: &[usize]| {
            clipped(&spell_stack(&Vec::from_iter(stack.iter().map(|&it| symbols[it].clone()))))
        };
        let cells = |texts: [String; 4]| Vec::from_iter(texts.map(|text| Cell { text, stressed: false }));
        let row = |place: usize| {
            let (taken, here) = &run.steps[place];
            let label =
                taken.map_or("start".to_owned(), |taken| clipped(&machine.moves[taken].label.to_string()));
            let rest = self.spelt(&self.word[here.read..]);
            cells([label, clipped(machine.name(here.state)), rest, stack(&here.stack)])
        };
        let table = Table {
            caption: if run.accepted { "An accepting run" } else { "A run that gets furthest" }.to_owned(),
            head: ["Move", "State", "Still to read", "Stack, top first"].map(str::to_owned).into(),
            rows: abridged(run.steps.len(), row, |steps| {
                cells([Link::gap(steps).to, "…".into(), "…".into(), "…".into()])
            }),
        };
        let Some((_, last)) = run.steps.last() else { return Told::default() };
        let goal = match pushdown.conventions.accept_by {
            AcceptBy::FinalState => "in an accepting state",
            AcceptBy::EmptyStack => "with an empty stack",
            AcceptBy::Both => "in an accepting state with an empty stack",
        };
        let ending = match self.word.get(last.read) {
            _ if run.accepted => format!("It ends {goal}."),
            None => format!("The whole word can be read, but no run then ends {goal}."),
            Some(&next) => format!(
                "Every run gets stuck {}, if not before: none can read {} there.",
                self.after(last.read),
                self.quoted(&[next])
            ),
        };
        let lit = Highlight {
            states: run.steps.iter().map(|(_, here)| here.state).collect(),
            moves: run.steps.iter().filter_map(|(taken, _)| *taken).collect(),
        };
        Told { blocks: vec![Block::Moves(table), Block::paragraph(&ending)], lit }
    }

    fn matching(&self, found: &Match) -> Vec<Block> {
        let pair = |place: usize| {
            let piece = &found.pieces[place];
            let part = notation::write(&Language::Regex(piece.part.clone()), self.alphabet);
            (clipped(&part), self.spelt(&self.word[piece.letters.clone()]))
        };
        let mut pairs = abridged(found.pieces.len(), pair, |_| ("…".into(), "…".into()));
        if !pairs.is_empty() && found.read() < self.word.len() {
            pairs.push(("(no part)".into(), self.spelt(&self.word[found.read()..])));
        }
        let caption = if found.accepted {
            "Which part matches which letters"
        } else {
            "The furthest that a match gets"
        };
        let mut blocks =
            Vec::from_iter((!pairs.is_empty()).then_some(Block::Pairing(Pairing { caption, pairs })));
        let read = found.read();
        blocks.extend(match &self.word[read..] {
            _ if found.accepted => None,
            [] if read == 0 => {
                Some(Block::paragraph("The expression cannot match without reading a letter."))
            }
            [] => Some(Block::paragraph(
                "Every letter is matched, but the word ends before the expression does.",
            )),
            [next, ..] => Some(Block::paragraph(&format!(
                "Every match gets stuck {}{}: nothing in the expression can match {} there.",
                self.after(read),
                if read == 0 { "" } else { ", if not before" },
                self.quoted(&[*next])
            ))),
        });
        blocks
    }
}

/// The first few names, and a sign for the others.
fn few<'a>(names: impl ExactSizeIterator<Item = &'a str>) -> Vec<String> {
    let more = (names.len() > MOST_NAMES).then(|| "…".to_owned());
    names.take(MOST_NAMES).map(clipped).chain(more).collect()
}

/// "`p` or `q`".
fn either(names: &[String]) -> String {
    names.iter().map(|name| format!("`{name}`")).collect::<Vec<_>>().join(" or ")
}
