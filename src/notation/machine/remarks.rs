//! Judges the lines that no grammar read, once the machine around them is known.
//!
//! Titles, descriptions of states and example runs are skipped with a note. Whatever could add a move or
//! change a state's role is refused.

use rustc_hash::{FxHashMap, FxHashSet};

use super::draft::{Draft, not_finite};
use super::names::{self, Marks, Name, Set};
use crate::diagnostic::{Code, Diagnostic};
use crate::language::Label;
use crate::notation::Context;
use crate::text::lexer::{self, Token, Tokens};
use crate::text::{Sense, lexicon, prose};

#[derive(Clone, Copy, PartialEq)]
pub enum RemarkRegion {
    /// Above all of the machine.
    Title,
    Body,
    /// Below a heading that follows the machine.
    Notes,
    /// Below a heading such as "Examples".
    Examples,
}

pub struct Remark<'a> {
    pub tokens: Tokens<'a>,
    pub place: RemarkRegion,
    /// What to say if it cannot be skipped.
    pub fault: Diagnostic,
}

/// The fault of a line that no grammar read.
pub fn unreadable(tokens: Tokens) -> Diagnostic {
    let span = lexer::span(tokens);
    let error = |code, message: &str| Diagnostic::error(code, message).at(span);
    if tokens.windows(2).any(|pair| pair[0].is("!") && pair[1].is("[")) {
        error(Code::Picture, "a picture cannot be read").hint("type its moves, one a line: `q0 a q1`")
    } else if tokens.iter().any(|token| token.is("|")) && !tokens.iter().any(|token| token.is("=→")) {
        error(Code::UnreadableTable, "cannot read this as the heading of a table")
            .hint("head the first column `state` and each other column with its symbol: `| state | a | b |`")
    } else if let Some(what) = richer_machine(tokens) {
        not_finite(what, span)
    } else {
        error(Code::UnreadableLine, "cannot read this as a move, a declaration or a row of a table")
            .hint("write a move as `q0 a q1`, the start as `start: q0` and the accepting states as `accept: q1, q2`")
            .hint("put `#` before a remark")
    }
}

/// Names the richer machine that an unreadable move belongs to.
fn richer_machine(tokens: Tokens) -> Option<&'static str> {
    const TURING: &str = "a move of a Turing machine";
    const PUSHDOWN: &str = "a move of a pushdown automaton";
    let count = |signs| tokens.iter().filter(|token| token.is(signs)).count();
    let moves_head = tokens.windows(2).any(|pair| pair[0].is(",") && matches!(pair[1].text, "L" | "R"));
    let arguments = tokens.iter().take(2).position(|token| token.is("(")).and_then(|at| {
        let (group, rest) = lexer::unit(&tokens[at..])?;
        rest.first().filter(|next| next.is("=→"))?;
        Some(lexer::split(lexer::inside(group, "(")?, |token| token.is(",")).len())
    });
    let rewrites = count("/") > 0 || count("→") > 1;
    match (arguments, rewrites) {
        (Some(3), _) => Some(PUSHDOWN),
        (_, true) if moves_head => Some(TURING),
        (None, true) if count(",") > 0 && count("/→") == 2 => Some(PUSHDOWN),
        _ => (count("/") > 0).then_some("a move with output, as in a Mealy machine"),
    }
}

/// What the moves and declarations say, as far as remarks can bear on it.
pub struct Facts<'a> {
    context: &'a Context<'a>,
    states: FxHashSet<String>,
    symbols: FxHashSet<char>,
    accepting: FxHashSet<String>,
    /// The states that a move leads out of.
    left: FxHashSet<String>,
    /// Whether each state has one move for each symbol, so that no remark can be a missing one.
    is_complete: bool,
    has_table: bool,
}

fn with_whole(set: &Set) -> impl Iterator<Item = &Name> {
    set.members.iter().chain([&set.whole])
}

impl<'a> Facts<'a> {
    pub fn of(draft: &Draft, context: &'a Context<'a>) -> Self {
        let ends = draft.arrows.iter().flat_map(|arrow| with_whole(&arrow.to).chain([&arrow.from]));
        let named: Vec<&Name> = ends.chain(&draft.rows).collect();
        let labels = draft.arrows.iter().flat_map(|arrow| &arrow.labels);
        let mut symbols: FxHashSet<char> = labels.flat_map(Label::symbols).collect();
        symbols.extend(context.alphabet.iter().flat_map(|alphabet| alphabet.characters()));
        let listed = draft.states.iter().flat_map(|set| &set.members);
        let marked = named.iter().copied().chain(&draft.described).chain(listed);
        let declared = draft.accepting.iter().chain(&draft.alphabet_or_accepting).flat_map(with_whole);
        let accepting = marked.filter(|name| name.marks.accepting == Some(true)).chain(declared);
        let mut read: FxHashMap<&str, FxHashSet<&Label>> = FxHashMap::default();
        for arrow in draft.arrows.iter().filter(|arrow| arrow.to.members.len() == 1) {
            let plain = arrow.labels.iter().filter(|label| matches!(label, Label::Symbol(_)));
            read.entry(&arrow.from.key).or_default().extend(plain);
        }
        let is_full = |name: &&Name| read.get(name.key.as_str()).is_some_and(|on| on.len() == symbols.len());
        let leaving =
            draft.arrows.iter().filter(|arrow| arrow.to.members.iter().any(|to| to.key != arrow.from.key));
        Self {
            context,
            states: named.iter().map(|name| name.key.clone()).collect(),
            accepting: accepting.map(|name| name.key.clone()).collect(),
            left: leaving.map(|arrow| arrow.from.key.clone()).collect(),
            is_complete: !named.is_empty() && named.iter().all(is_full),
            has_table: !draft.rows.is_empty(),
            symbols,
        }
    }

    pub fn is_state(&self, key: &str) -> bool {
        self.states.contains(key)
    }

    /// Whether `text` is an input word, and no state.
    pub fn is_input(&self, text: &str) -> bool {
        !self.is_state(text)
            && (text == "ε" || !text.is_empty() && text.chars().all(|c| self.symbols.contains(&c)))
    }

    fn is_trap(&self, key: &str) -> bool {
        !self.accepting.contains(key) && !self.left.contains(key)
    }

    fn is_symbol(&self, token: &Token) -> bool {
        token.text == "ε" || token.character().is_some_and(|c| self.symbols.contains(&c))
    }

    /// The states that `words` speak of. A name such as `even`, `A` or `0` may be an ordinary word.
    fn mentioned(&self, words: Tokens) -> Vec<String> {
        let has_roles = words.iter().any(|word| has_role(word) || is_motion(word));
        let mention = |at: usize| {
            let (word, key) = (&words[at], names::plain(words[at].text));
            let is_numbered = key.starts_with(['q', 's']) && key.ends_with(|c: char| c.is_ascii_digit());
            let is_ordinary = prose::is_word(word.text, self.context) && !key.contains(char::is_numeric)
                || self.is_symbol(word)
                || key == "A" && at == 0
                || key.bytes().all(|byte| byte.is_ascii_digit());
            let is_led = words[..at].last().is_some_and(|before| {
                before.is("→{") || matches!(before.term(), Some(Sense::State | Sense::Next | Sense::Current))
            });
            let acts = words.get(at + 1).map_or(has_roles || words.len() < 4, |next| {
                is_motion(next)
                    || next.means(Sense::State)
                    || has_roles && (next.means(Sense::Is) || next.means(Sense::And) || next.is(",."))
                    || at == 0 && (self.is_symbol(next) || next.is_known() || !next.is_word())
            });
            (is_numbered || self.is_state(&key) && (!is_ordinary || is_led || acts)).then_some(key)
        };
        (0..words.len()).filter_map(mention).collect()
    }

    /// "Test: 0110", `0110: q0 → q1 → q0`, "aab is rejected".
    fn is_example(&self, remark: &Remark, text: &str) -> bool {
        let words = remark.tokens;
        let is_word = |token: &Token| token.text.chars().count() > 1 && self.is_input(token.text);
        let has_verdict = words.iter().any(|word| word.means(Sense::Dead) || word.means(Sense::Accepting));
        let is_run = words.iter().filter(|word| word.is("→⊢")).count() > 1;
        let has_input = words.iter().any(is_word);
        (remark.place == RemarkRegion::Examples || prose::gives_examples(text))
            && (is_run || has_input || self.is_input(words[0].text) && has_verdict)
            && (is_run || remark.place == RemarkRegion::Examples || self.mentioned(words).is_empty())
            || has_input && words.iter().any(|word| word.is("⊢"))
            || is_word(&words[0]) && (is_run || has_verdict)
    }

    /// The marks that a description of one state gives it, if it says nothing else that counts.
    fn description(&self, words: Tokens) -> Option<Name> {
        let words = &words[usize::from(words.len() > 1 && words[0].means(Sense::State))..];
        let (mut name, rest) = names::name(words)?;
        let opens = rest
            .first()
            .is_some_and(|next| next.is(":-=(→|") || next.means(Sense::Is) || next.means(Sense::Means));
        let positive: Vec<Token> = rest.iter().filter(|word| !word.means(Sense::Negates)).copied().collect();
        let is_dead = rest.iter().any(|word| word.means(Sense::Dead)) && self.is_trap(&name.key);
        let moves =
            rest.iter().skip(1).any(is_motion) || self.mentioned(rest).iter().any(|key| *key != name.key);
        let is_worded =
            rest.iter().any(|word| prose::is_prose(word.text, self.context) && !self.is_state(word.text));
        (opens && is_worded && (self.is_state(&name.key) || is_dead)).then_some(())?;
        // "on 1 to the start" is a move, though it names no state.
        let leads_on = rest.iter().any(|word| word.means(Sense::Next))
            && rest.iter().any(|word| self.is_symbol(word) || has_role(word));
        (!(moves || leads_on)
            || self.is_complete
            || is_dead && self.mentioned(rest).iter().all(|key| self.is_trap(key)))
        .then_some(())?;
        prose::amendment(&lexer::spelling(&positive)).is_none().then_some(())?;
        name.marks.add(Marks::in_prose(rest));
        // "accepts any letter" tells what it reads.
        let has_object = |at: usize| rest.get(at + 1).is_some_and(|next| next.means(Sense::Any));
        let speaks_of_accepting = (0..rest.len())
            .any(|at| rest[at].means(Sense::Accepting) && !(has_object(at) && self.is_complete));
        (!speaks_of_accepting
            || name.marks.accepting.is_some()
            || is_dead
            || self.accepting.contains(&name.key))
        .then_some(name)
    }

    /// Whether prose that describes no single state leaves the machine as it is.
    fn is_idle(&self, remark: &Remark, text: &str) -> bool {
        let words = remark.tokens;
        let has = |sense| words.iter().any(|word| word.means(sense));
        let outer = |signs| lexer::outermost(words).any(|at| words[at].is(signs));
        let mentioned = self.mentioned(words);
        if words[0].text == "L" && outer("=") && words.iter().any(|word| word.is("|:")) {
            return mentioned.is_empty();
        }
        let is_title = remark.place == RemarkRegion::Title
            && (has(Sense::Machine) || mentioned.is_empty() && !outer("=:"));
        if !prose::is_prose(text, self.context) && !has(Sense::Machine)
            || (has_regex(words) || outer("|→")) && !(is_title && has(Sense::Machine))
        {
            return false;
        }
        // "starts with 0" is about words.
        let speaks_of_start = (0..words.len()).any(|at| {
            words[at].means(Sense::Start) && !words.get(at + 1).is_some_and(|next| next.means(Sense::On))
        });
        let is_about_states = has(Sense::State)
            || !mentioned.is_empty()
            || words.iter().all(|word| word.is_known() || !word.is_word());
        let gives_role = (has(Sense::Accepting) || speaks_of_start) && is_about_states && !has(Sense::Answer)
            || has(Sense::Accepting) && speaks_of_start && !is_title;
        // "Final DFA" is a title.
        if is_title
            && !has(Sense::State)
            && mentioned.is_empty()
            && words.len() <= 5
            && !speaks_of_start
            && words.iter().any(|word| word.means(Sense::Accepting) && word.means(Sense::Concludes))
            && (has(Sense::Machine) || has(Sense::Transitions))
        {
            return true;
        }
        if has(Sense::Accepting) && has(Sense::Also) {
            return false;
        }
        if gives_role {
            let repeats = !mentioned.is_empty() && mentioned.iter().all(|key| self.accepting.contains(key));
            return repeats
                && self.is_complete
                && !speaks_of_start
                && !has(Sense::Negates)
                && !has(Sense::Others)
                && !has(Sense::Transitions)
                && words.len() > 6;
        }
        if has(Sense::Dead) && !has(Sense::Stay) && mentioned.iter().all(|key| self.is_trap(key)) {
            return true;
        }
        let has_symbol = words.iter().any(|word| self.is_symbol(word));
        let is_general = has(Sense::Others) || has(Sense::Any);
        let moves = words.iter().any(is_motion) && (has_symbol || is_general || has(Sense::State))
            || has(Sense::Transitions) && (is_general || has_symbol && !is_title);
        let is_sentence = words.iter().filter(|word| prose::is_prose(word.text, self.context)).count() > 3;
        mentioned.is_empty() && !moves
            || self.is_complete
                && is_sentence
                && !is_general
                && !has(Sense::Also)
                && mentioned.iter().all(|key| self.is_state(key))
    }

    /// Whether the machine must account for `remark`. Any other is prose, or an answer of another kind.
    pub fn bears_on_machine(&self, remark: &Remark) -> bool {
        let (words, text) = (remark.tokens, lexer::spelling(remark.tokens));
        let is_title = remark.place == RemarkRegion::Title
            && matches!(remark.fault.code, Code::UnreadableLine | Code::UnreadableTable)
            && !words.iter().any(has_role);
        let is_caption = is_title
            && words.iter().filter(|word| prose::is_prose(word.text, self.context)).count() > 2
            && !words.iter().any(|word| is_motion(word) || self.is_symbol(word));
        if has_regex(words) && self.mentioned(words).is_empty() {
            return false;
        }
        let is_foreign = is_title && self.mentioned(words).is_empty() || is_caption || is_date(words);
        let speaks_of_trap = words.iter().any(|word| word.means(Sense::Dead));
        self.is_example(remark, &text)
            || self.description(words).is_some()
            || if self.is_idle(remark, &text) {
                speaks_of_trap
            } else {
                !is_foreign && !self.is_explanation(remark)
            }
    }

    /// Too long to be a part of the machine that was mistyped, and adding nothing in so many words.
    fn is_explanation(&self, remark: &Remark) -> bool {
        let says = |senses: &[Sense]| remark.tokens.iter().any(|word| word.means_any(senses));
        // All that a complete DFA can still gain is an accepting state.
        let may_gain =
            !self.is_complete || says(&[Sense::Accepting]) && !self.mentioned(remark.tokens).is_empty();
        let adds = says(&[Sense::Amends]) || may_gain && says(&[Sense::Also, Sense::Others]);
        // A table or a complete DFA can take no further move, so other formulas are working.
        let is_working = (self.is_complete || self.has_table)
            && !self.accepting.is_empty()
            && matches!(remark.fault.code, Code::UnreadableLine | Code::UnreadableTable)
            && (remark.place == RemarkRegion::Notes || remark.tokens.iter().any(|sign| sign.is("{×")))
            && !remark.tokens.iter().any(|word| {
                has_role(word)
                    || remark.place != RemarkRegion::Notes && (is_motion(word) || word.text.starts_with('F'))
            });
        (is_working || is_sentence(remark.tokens, self.context))
            && (remark.place == RemarkRegion::Title || !adds)
    }

    /// An explanation that speaks of states may tell of a move that the machine lacks.
    pub fn doubt(&self, remark: &Remark) -> Option<Diagnostic> {
        let text = lexer::spelling(remark.tokens);
        let message =
            format!("`{}` speaks of the machine, and was not read as a part of it", prose::excerpt(&text));
        (!self.mentioned(remark.tokens).is_empty() && !self.is_idle(remark, &text))
            .then(|| Diagnostic::warning(Code::SkippedText, message).at(lexer::span(remark.tokens)))
    }

    /// Skips `remark` with a note, or says why it cannot be skipped.
    pub fn judge(&self, remark: Remark, draft: &mut Draft) -> Result<(), Diagnostic> {
        let (text, span) = (lexer::spelling(remark.tokens), lexer::span(remark.tokens));
        let skipped = |what: &str| format!("{what}: `{}`", prose::excerpt(&text));
        if remark.fault.code == Code::Picture {
            self.has_table.then_some(()).ok_or(remark.fault)?;
            draft.skip("a picture beside the table", span);
            return Ok(());
        }
        if self.is_example(&remark, &text) && !remark.tokens.iter().any(|word| word.means(Sense::Also)) {
            draft.skip(&skipped("an example"), span);
        } else if let Some(mut name) = self.description(remark.tokens) {
            // It need not name all the accepting states, as a declaration does.
            name.marks.accepting =
                name.marks.accepting.filter(|&accepts| !accepts || !self.accepting.contains(&name.key));
            draft.described.push(name);
            draft.skip(&skipped("the description of a state"), span);
        } else if self.is_explanation(&remark) {
            draft.notes.extend(self.doubt(&remark));
            draft.skip(&skipped("an explanation"), span);
        } else if !self.is_idle(&remark, &text) {
            return Err(remark.fault);
        } else if remark.tokens.iter().any(|word| word.means(Sense::Dead))
            && prose::amendment(&text).is_some_and(|word| {
                lexicon::means(word, Sense::Negates) || lexicon::means(word, Sense::Others)
            })
        {
            draft.skip(&skipped("a remark on missing moves"), span);
        } else {
            draft.notes.push(prose::skip(&text, span)?);
        }
        Ok(())
    }
}

/// Whether there are too many words for a move or a declaration.
pub fn is_sentence(words: Tokens, context: &Context) -> bool {
    words.iter().filter(|word| prose::is_prose(word.text, context) && !word.is_known()).count() > 3
}

pub fn is_date(words: Tokens) -> bool {
    let is_number = |token: &Token| token.text.bytes().all(|byte| byte.is_ascii_digit());
    matches!(words, [day, sign, month, again, year] if sign.is("/-.") && sign.text == again.text && [day, month, year].into_iter().all(is_number) && day.text.len().max(year.text.len()) == 4)
}

fn has_regex(words: Tokens) -> bool {
    words.windows(2).any(|pair| {
        pair[1].is("*")
            && (pair[0].is(")]")
                || pair[0].is_word()
                    && pair[1].gap.is_empty()
                    && pair[0].text.chars().all(|symbol| symbol.is_ascii_digit())
                || pair[0].is_spelt
                || pair[0].text == "Σ")
    })
}

fn is_motion(token: &Token) -> bool {
    token.is("→") || token.means(Sense::Go) || token.means(Sense::Stay)
}

fn has_role(token: &Token) -> bool {
    token.means(Sense::Accepting) || token.means(Sense::Start)
}
