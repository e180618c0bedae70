//! Takes titles, explanations, remarks and derivations from around the rules.

use rustc_hash::FxHashSet;

use super::tokens::{Arrows, Kind, Remark, Token, is_decoration};
use crate::diagnostic::{Code, Diagnostic};
use crate::limits::Limit;
use crate::notation::{Context, description};
use crate::text::{Sense, Text, label, lexicon, offset_in, prose};

fn names_symbol(text: &str) -> bool {
    prose::says(text, Sense::Symbol) || prose::says(text, Sense::Axiom)
}

pub fn speaks_of_start(text: &str) -> bool {
    // "Starts with a" is said of words.
    let with = prose::runs(text)
        .find(|word| lexicon::means(word, Sense::On) && lexicon::means(word, Sense::Continues));
    let rest = with.and_then(|with| text.split_once(&format!(" {with} ")));
    if rest.is_some_and(|(_, rest)| !rest.contains(char::is_uppercase)) && !names_symbol(text) {
        return false;
    }
    prose::says(text, Sense::Start) || prose::says(text, Sense::Axiom)
}

/// The rules and headers alone, with what was taken away. `None` if the text does not show itself to be a grammar,
/// or is too long to search for prose.
pub fn strip<'a>(
    text: &'a Text,
    context: &'a Context,
) -> Result<Option<(Text<'static>, Vec<Remark<'a>>)>, Diagnostic> {
    let source = text.as_str();
    let is_sure = |arrows: &Arrows| {
        arrows.are_sure(context) || *arrows != Arrows::Borrowed(":") && prose::says(source, Sense::Grammar)
    };
    let Some(arrows) = Arrows::of(source, context).filter(is_sure) else { return Ok(None) };
    if context.limits.check(Limit::Steps, source.len().saturating_mul(prose::STEPS_PER_BYTE)).is_err() {
        return Ok(None);
    }

    let heads = source
        .lines()
        .map(|line| (line, arrows.sign(line, context)))
        .flat_map(|(line, arrow)| {
            line.rsplit(arrow).skip(1).take(if is_chain(line, arrow) { 0 } else { usize::MAX })
        })
        .map(last_name)
        .collect();
    let mut stripper = Stripper {
        text,
        context,
        arrow: "",
        heads,
        bare: Text::rewritten(),
        remarks: Vec::new(),
        rules: FxHashSet::default(),
        lists_examples: false,
        finished: FxHashSet::default(),
        open: Vec::new(),
        may_have_rival: false,
    };
    for line in source.lines() {
        stripper.arrow = arrows.sign(line, context);
        stripper.line(without_label(line.trim(), stripper.rules.is_empty(), context))?;
        stripper.bare.push("\n", text.span_of(&line[line.len()..]));
    }
    Ok(Some((stripper.bare, stripper.remarks)))
}

fn is_name_part(part: char) -> bool {
    (part.is_alphanumeric() || is_decoration(part)) && !lexicon::is_unspaced(part)
}

/// The pieces of `text` that could be names of variables.
pub fn names_in(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.split(|part| !is_name_part(part) && !"<>".contains(part))
}

/// The name that ends `text`.
pub fn last_name(text: &str) -> &str {
    let text = text.trim_end();
    let angled = text.rfind('<').filter(|_| text.ends_with('>'));
    &text[angled.unwrap_or(text.trim_end_matches(is_name_part).len())..]
}

/// `S → aS → ab`, as opposed to several rules on a line.
fn is_chain(line: &str, arrow: &str) -> bool {
    let mut steps = line.split(arrow).skip(1).collect::<Vec<_>>();
    steps.pop();
    !steps.is_empty() && steps.iter().all(|step| step.trim().chars().all(is_name_part))
}

/// A line without its bullet or number: `*`, `>`, `b)`, `(ii)`, `P1:`.
fn without_label<'a>(line: &'a str, is_above_rules: bool, context: &Context) -> &'a str {
    // `#` opens a comment, `+` an alternative, and "Answer 2" perhaps another grammar.
    let bulleted = label::after_bullet(line, context).filter(|_| !line.starts_with(['#', '+']));
    let is_number = |label: &label::Label| {
        label.is_closed
            && label.keyword.is_none_or(|word| word.len() == 1)
            && (is_above_rules || !label.rest.is_empty())
    };
    bulleted.or_else(|| label::read(line).filter(is_number).map(|label| label.rest)).unwrap_or(line)
}

fn outside_sets(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.split('{').map(|part| part.rsplit('}').next().unwrap_or(part))
}

/// A bracket with four parts, as in `(V, Σ, P, S)`.
fn tuple(line: &str) -> Option<&str> {
    let rest = &line[line.find('(')?..];
    let tuple = &rest[..=rest.find(')')?];
    (outside_sets(tuple).map(|part| part.matches(',').count()).sum::<usize>() == 3).then_some(tuple)
}

/// The name and the parts of `G = {V, Σ, P, S}`.
fn braced_tuple(line: &str) -> Option<(&str, &str)> {
    let (name, parts) = line.strip_suffix('}')?.split_once('{')?;
    (name.starts_with('G') && !parts.contains('{') && parts.matches(',').count() == 3)
        .then_some((name, parts))
}

struct Stripper<'a> {
    text: &'a Text<'a>,
    context: &'a Context<'a>,
    /// That of the line at hand.
    arrow: &'static str,
    heads: FxHashSet<&'a str>,
    bare: Text<'static>,
    remarks: Vec<Remark<'a>>,
    /// The heads and alternatives so far, which an explanation may quote.
    rules: FxHashSet<(&'a str, String)>,
    lists_examples: bool,
    /// The heads of the rules above the last sentence, and of those below it.
    finished: FxHashSet<&'a str>,
    open: Vec<&'a str>,
    /// A sentence below the rules may have announced a second grammar.
    may_have_rival: bool,
}

impl<'a> Stripper<'a> {
    fn keep(&mut self, slice: &str) {
        self.bare.push_slice(self.text, slice);
        self.bare.push(" ", self.text.span_of(&slice[slice.len()..]));
    }

    /// Skips a remark on the rule of `head`.
    fn remark(&mut self, words: &'a str, head: Option<&'a str>) {
        let head = head.map(|name| Token {
            kind: Kind::Word,
            text: name,
            span: self.text.span_of(name),
            spaced: true,
        });
        self.remarks.push(Remark { text: words.trim(), head, span: self.text.span_of(words) });
    }

    /// Where the first word of prose starts. A variable's name is no word, even after terminals.
    fn first_word(&self, text: &str) -> Option<usize> {
        let is_variable = |run: &str| {
            run.char_indices().take(8).any(|(at, _)| {
                self.heads.contains(&run[at..]) && (at == 0 || run[at..].starts_with(char::is_uppercase))
            })
        };
        prose::runs(text)
            .filter(|run| {
                prose::is_word(run, self.context) && !is_variable(run) && !lexicon::means(run, Sense::Or)
            })
            .map(|run| offset_in(text, run))
            .find(|&at| {
                let before = &text[text.floor_char_boundary(at.saturating_sub(40))..at];
                let is_angled = before.rfind('<').is_some_and(|open| !before[open..].contains(['>', '-']));
                !is_angled && !before.ends_with(['"', '\''])
            })
    }

    fn line(&mut self, line: &'a str) -> Result<(), Diagnostic> {
        let first_arrow = line.find(self.arrow);
        let is_derivation = line.find('⇒').is_some_and(|at| first_arrow.is_none_or(|arrow| at < arrow))
            && !line.starts_with('|')
            || is_chain(line, self.arrow)
                && (self.lists_examples
                    || prose::gives_examples(line)
                    || line.matches(self.arrow).count() > 2);
        if is_derivation && !self.rules.is_empty() {
            self.remark(line, None);
            return Ok(());
        }
        match first_arrow {
            _ if line.starts_with(['#', '%']) || line.starts_with("//") => {
                self.lists_examples = prose::gives_examples(line);
                self.keep(line);
            }
            Some(at) => return self.rule_line(line, at),
            None if line.starts_with('|') => self.body(line, None)?,
            None if self.first_word(line).is_some() => return self.prose(line),
            None if line.chars().all(|mark| "-=_*".contains(mark) && !self.context.is_symbol(mark)) => {}
            None if self.lists_examples && !line.contains(['=', '|']) => self.remark(line, None),
            None if self.names_language(line) => self.remark(line, None),
            None if line
                .split_once([':', '='])
                .is_some_and(|(name, members)| self.lists_symbols(name.trim(), members)) =>
            {
                self.remark(line, None)
            }
            None => match line
                .strip_suffix('>')
                .and_then(|open| open.split_once('<'))
                .or_else(|| braced_tuple(line))
                .filter(|(_, parts)| parts.contains(','))
            {
                Some((name, parts)) => {
                    self.keep(name);
                    self.bare.push("(", self.text.span_of(parts));
                    self.keep(parts);
                    self.bare.push(")", self.text.span_of(parts));
                }
                None => self.keep(line),
            },
        }
        Ok(())
    }

    /// `L = …`, or any name for a set that is built by a condition.
    fn names_language(&self, line: &str) -> bool {
        line.split_once('=').is_some_and(|(name, value)| {
            name.starts_with('L') && !self.heads.contains("L")
                || value.contains('^') && description::is_set_builder(value)
        })
    }

    /// `V: S, A` and `T = a, b` say nothing that the rules do not.
    fn lists_symbols(&self, name: &str, members: &str) -> bool {
        ["V", "N", "T", "Σ"].contains(&name)
            && !self.heads.contains(name)
            && members.split(',').all(|member| member.trim().chars().count() == 1)
    }

    fn rule_line(&mut self, line: &'a str, arrow: usize) -> Result<(), Diagnostic> {
        let head = last_name(&line[..arrow]);
        let lead = &line[..line[..arrow].trim_end().len() - head.len()];
        let body = &line[arrow + self.arrow.len()..];
        let has_lead = self.first_word(lead).is_some();
        let quoted = &body[..self.first_word(body).unwrap_or(body.len())];
        let squeezed = |alternative: &str| alternative.replace([' ', ',', '.', ':', '(', ')'], "");
        let is_known =
            quoted.split('|').all(|alternative| self.rules.contains(&(head, squeezed(alternative))));
        if is_known && self.first_word(line).is_some() && line.matches(self.arrow).count() == 1 {
            self.remark(line, None);
            return prose::skip(line, self.text.span_of(line)).map(drop);
        }
        if has_lead && !self.rules.is_empty() && (self.lists_examples || prose::gives_examples(lead)) {
            return Err(prose::refusal(line, self.arrow, self.text.span_of(line)));
        }
        if has_lead && !self.rules.is_empty() && prose::says(lead, Sense::Rival)
            || !is_known && (self.may_have_rival || self.finished.contains(head))
        {
            return Err(Diagnostic::error(
                Code::Ambiguous,
                "this rule may add to the grammar above, or start a second one",
            )
            .at(self.text.span_of(line))
            .hint("give one grammar, with the rules of each variable together"));
        }
        let is_first = self.rules.is_empty();
        self.rules.extend(quoted.split('|').map(|alternative| (head, squeezed(alternative))));
        self.lists_examples = false;
        // A tuple that holds the rules opens before them and is kept whole.
        let open = lead.find('(').filter(|&open| !lead[open..].contains(')')).unwrap_or(lead.len());
        let from = if has_lead { self.prose(&lead[..open]).map(|()| open)? } else { 0 };
        self.may_have_rival &= !is_first;
        self.open.push(head);
        self.keep(&line[from..arrow + self.arrow.len()]);
        self.body(body, Some(head))
    }

    /// Keeps the alternatives, and skips a remark that is set apart from them.
    fn body(&mut self, body: &'a str, head: Option<&'a str>) -> Result<(), Diagnostic> {
        let number = body
            .rfind(" (")
            .filter(|&at| body.ends_with(')') && body[at + 2..body.len() - 1].parse::<u8>().is_ok());
        let body = &body[..number
            .filter(|&at| !body[..at].trim_end().ends_with('|') && !body[..at].trim().is_empty())
            .unwrap_or(body.len())];
        let start = self.first_word(body).and_then(|word| {
            let before = &body[..word];
            let marks = [
                " (", " [", " -", " <-", "←", "⇒", ":", "/*", " //", " #", " %", ";", ". ", ", ", "  ", "\t",
                "(",
            ];
            let last_alternative = before.rfind(['|', '→']).unwrap_or(0);
            let content = last_alternative
                + before[last_alternative..]
                    .find(|part: char| is_name_part(part) || "∅\"'<&^".contains(part))?;
            let usable =
                marks.iter().filter(|mark| !mark.trim().chars().any(|sign| self.context.is_symbol(sign)));
            let at = |mark: &&str| before[content..].find(*mark).map(|at| content + at);
            // Spaces and commas may also stand between alternatives, so they count only right before the words.
            let is_weak = |mark: &&str| ["  ", "\t", ", ", ";", ". "].contains(mark);
            let is_next_to_words =
                |at: &usize| before[*at..].trim_matches([' ', '\t', ',', ';', '.']).is_empty();
            usable.filter_map(|mark| at(mark).filter(|at| !is_weak(mark) || is_next_to_words(at))).min()
        });
        let is_bracketed = |remark: &str| {
            remark.starts_with(" (") && remark.ends_with(')') && !remark.contains(char::is_uppercase)
        };
        let Some(start) = start.filter(|&start| {
            is_bracketed(&body[start..])
                || !body[start..].contains([self.arrow.chars().next().unwrap_or('→'), '|'])
        }) else {
            self.keep(body);
            return Ok(());
        };
        let (rules, remark) = body.split_at(start);
        self.keep(rules);
        let words = remark.trim_start_matches([' ', '\t', ',', ';', '.']);
        let is_aside = !remark.trim_start().starts_with([',', ';', '.']);
        if let Some(cause) = prose::continuation(words).filter(|cause| {
            is_aside && !lexicon::means_any(cause, &[Sense::Noise, Sense::Only, Sense::If])
                || !is_aside && !speaks_of_start(words)
        }) {
            return Err(prose::refusal(words, cause, self.text.span_of(words)));
        }
        let is_final = !rules.contains(|part: char| part.is_uppercase() || part == '<');
        if let Some(cause) = prose::find(words, Sense::Repeats).filter(|_| is_final) {
            return Err(prose::refusal(words, cause, self.text.span_of(words)));
        }
        if !is_aside {
            return self.prose(words);
        }
        self.remark(remark, head.filter(|_| !rules.contains(self.arrow)));
        Ok(())
    }

    /// Keeps what a sentence declares, and skips the rest.
    fn prose(&mut self, line: &'a str) -> Result<(), Diagnostic> {
        let span = self.text.span_of(line);
        // A long explanation speaks of variables and states without making rules of them.
        let is_long = prose::runs(line).filter(|run| prose::is_word(run, self.context)).count() > 12;
        let (words, mut without_kinds) = (Vec::from_iter(prose::runs(line)), line.to_owned());
        for pair in
            words.windows(2).filter(|pair| lexicon::senses(pair[0], Some(pair[1])).has(Sense::Variables))
        {
            let at = offset_in(line, pair[0]);
            without_kinds.replace_range(at..at + pair[0].len(), &" ".repeat(pair[0].len()));
        }
        if let Some(cause) =
            prose::amendment(&without_kinds).filter(|_| !is_long && !self.describes_variable(line))
        {
            return Err(prose::refusal(line, cause, span));
        }
        self.lists_examples = prose::gives_examples(line) && !self.rules.is_empty();
        self.finished.extend(self.open.drain(..));
        let may_announce = prose::says(line, Sense::Rival)
            || prose::says(line, Sense::Answer)
            || prose::says(line, Sense::Grammar);
        self.may_have_rival |= may_announce && !self.rules.is_empty();
        let is_unread = |chunk: &&str| {
            let has_variable = chunk.contains(|part: char| part.is_ascii_uppercase());
            *chunk == "|" && !line.contains('*')
                || chunk.contains(['*', '|'])
                    && (has_variable || prose::says(line, Sense::Answer) && !self.rules.is_empty())
        };
        if let Some(formula) =
            outside_sets(line).flat_map(str::split_whitespace).find(is_unread).filter(|_| !is_long)
        {
            return Err(prose::refusal(line, formula, span));
        }
        let names = outside_sets(line).flat_map(names_in);
        let is_used = |name: &str| {
            name.starts_with(char::is_uppercase)
                && self.rules.iter().any(|(_, body)| body.starts_with(name) || body.ends_with(name))
        };
        let variables: Vec<&str> =
            names.clone().filter(|name| self.heads.contains(name) && !name.is_empty()).collect();
        let accepting = prose::runs(line)
            .find(|word| lexicon::means(word, Sense::Accepting) && !lexicon::means(word, Sense::Symbol));
        let accepting = accepting.or(prose::find(line, Sense::Derives));
        let carries_on = prose::continuation(line).filter(|word| {
            !self.rules.is_empty()
                && !prose::says(word, Sense::Where)
                && !speaks_of_start(line)
                && !line.contains('{')
        });
        if let Some(cause) = accepting
            .filter(|_| (!variables.is_empty() || names.take(4).any(is_used)) && !line.contains("ε"))
            .or(carries_on)
            .filter(|_| !is_long)
        {
            return Err(prose::refusal(line, cause, span));
        }
        let is_short = prose::runs(line).count() <= 3 && line.contains([':', '=']);
        let declares_start = speaks_of_start(line) && (is_short || names_symbol(line));
        match (tuple(line), &variables[..]) {
            (Some(tuple), _) if tuple.contains(char::is_uppercase) => self.keep(tuple),
            (_, [start] | [_, start])
                if declares_start
                    && (variables.len() == 1
                        || variables[0] == *start
                        || line.contains(&format!("{} = {start}", variables[0]))) =>
            {
                self.bare.push("start: ", span);
                self.keep(start);
            }
            (_, []) if declares_start && is_short && !line.ends_with(':') => self.keep(line),
            _ => {
                let bracket = line.find("G[").and_then(|at| Some(&line[at..=at + line[at..].find(']')?]));
                bracket.into_iter().for_each(|declaration| self.keep(declaration));
            }
        }
        self.remark(line, None);
        Ok(())
    }

    /// `A: no 1 so far` tells what a variable stands for, whatever it negates.
    fn describes_variable(&self, line: &str) -> bool {
        line.split_once([':', ' ']).is_some_and(|(name, rest)| {
            self.heads.contains(name)
                && !prose::says(rest, Sense::Also)
                && !speaks_of_start(rest)
                && (line[name.len()..].trim_start().starts_with([':', '-', '='])
                    || prose::runs(rest).next().is_some_and(|verb| {
                        !lexicon::means(verb, Sense::Is) && prose::says(verb, Sense::Explains)
                    }))
        })
    }
}
