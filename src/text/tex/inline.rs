//! LaTeX, and the backslash escapes that it shares with Markdown.

use rustc_hash::FxHashMap;

use super::commands::{Command, Environment, command, environment};
use crate::text::rewriter::{Rewriter, after, before, is_quoted, run};
use crate::text::{Context, Sense, prose};

pub fn undo(rewriter: &mut Rewriter, context: &Context) {
    let source = rewriter.source();
    if context.is_symbol('\\') || !source.contains(['\\', '$']) {
        return;
    }
    // At the end of an alternative, `$` is the empty word or an anchor.
    let is_alternative = source.split_once('$').is_some_and(|(before, after)| {
        after.starts_with(')')
            || before.trim_end().ends_with(['(', '+', '|']) && after.trim_start().starts_with([')', '+', '|'])
    });
    // `a, $ → ε` pops the mark at the bottom of a stack.
    let is_popped = |(at, _): (usize, &str)| {
        let after = source[at + 1..].trim_start_matches(' ');
        source[..at].trim_end().ends_with([',', '|'])
            && ["→", "->", ")", "/", ";", ",", "| "].iter().any(|next| after.starts_with(next))
    };
    let is_bottom = context.context_free.is_some() && source.match_indices('$').any(is_popped);
    let is_sign = context.is_symbol('$') || is_alternative || is_bottom;
    let is_bare = |&(at, _): &(usize, &str)| !is_escaped(source, at) && !is_quoted(source, at);
    let has_dollars = !is_sign && source.match_indices('$').filter(is_bare).count() > 1;
    let has_commands = source.split('\\').skip(1).any(|rest| command(&rest[..letters(rest)]).is_some());
    let mut document = Document {
        rewriter,
        context,
        source,
        has_dollars,
        is_latex: has_dollars || has_commands || source.contains("\\(") && !context.is_symbol('('),
        escapes_sets: source.contains("\\{"),
        groups: groups(source),
        closers: FxHashMap::default(),
        in_math: false,
        in_table: false,
        in_alignment: false,
        is_split: false,
        in_row: false,
        in_body: false,
        in_first_cell: false,
        remarks: FxHashMap::default(),
    };
    let mut at = 0;
    while at < source.len() {
        at = document.step(at);
    }
}

fn is_escaped(source: &str, at: usize) -> bool {
    source[..at].bytes().rev().take_while(|&byte| byte == b'\\').count() % 2 == 1
}

fn letters(text: &str) -> usize {
    run(text, |character| character.is_ascii_alphabetic())
}

/// A pair of bare braces or of `\(`, `\)` or `\[`, `\]`.
#[derive(Clone, Copy)]
struct Group {
    close: usize,
    has_comma: bool,
}

/// Every group, by the place where it opens.
fn groups(source: &str) -> FxHashMap<usize, Group> {
    let mut groups = FxHashMap::default();
    let (mut braces, mut formula) = (Vec::new(), None);
    let mut bytes = source.bytes().enumerate();
    while let Some((at, byte)) = bytes.next() {
        match byte {
            b'\\' => match bytes.next() {
                Some((_, b'(' | b'[')) => formula = Some(at),
                Some((_, b')' | b']')) => {
                    groups.extend(formula.take().map(|open| (open, Group { close: at, has_comma: false })));
                }
                _ => {}
            },
            b'{' => braces.push((at, false)),
            b',' if let Some((_, has_comma)) = braces.last_mut() => *has_comma = true,
            b'}' => {
                groups.extend(braces.pop().map(|(open, has_comma)| (open, Group { close: at, has_comma })))
            }
            _ => {}
        }
    }
    groups
}

struct Document<'r, 'a> {
    rewriter: &'r mut Rewriter<'a>,
    context: &'r Context<'r>,
    source: &'a str,
    has_dollars: bool,
    /// Otherwise the backslashes are Markdown's or the regex's own.
    is_latex: bool,
    /// The writer knows that a set needs `\{`, so bare braces only group.
    escapes_sets: bool,
    groups: FxHashMap<usize, Group>,
    /// What stands for the end of each open group, by its place.
    closers: FxHashMap<usize, &'static str>,
    in_math: bool,
    in_table: bool,
    in_alignment: bool,
    /// In an environment that breaks one formula over its lines.
    is_split: bool,
    in_row: bool,
    /// Below the first row of a table.
    in_body: bool,
    in_first_cell: bool,
    /// The end of each remark under or over a brace, by its start.
    remarks: FxHashMap<usize, usize>,
}

impl<'a> Document<'_, 'a> {
    /// Handles what starts at `at`, and returns where that ends.
    fn step(&mut self, at: usize) -> usize {
        let (rest, character) = (&self.source[at..], after(self.source, at));
        let next = at + character.len_utf8();
        if self.in_table && !self.in_row {
            if character.is_whitespace() {
                return self.put(at, next, "");
            }
            let between_rows = rest.strip_prefix('\\').and_then(|rest| command(&rest[..letters(rest)]));
            if character != '%'
                && !matches!(
                    between_rows,
                    Some(
                        Command::End
                            | Command::Sign("")
                            | Command::Skip(_)
                            | Command::FirstHead
                            | Command::Title(_)
                    )
                )
            {
                (self.in_row, self.in_first_cell) = (true, true);
                self.put(at, at, "| ");
            }
        }
        if let Some(end) = self.remarks.remove(&at) {
            return self.put(at, end, "");
        }
        if let Some(closer) = self.closers.remove(&at) {
            self.in_math &= character != '\\';
            return self.put(at, if character == '\\' { at + 2 } else { next }, closer);
        }
        match character {
            '\\' if letters(&rest[1..]) > 0 => self.command(at),
            '\\' => self.escape(at),
            '&' if self.in_table => {
                self.in_first_cell = false;
                self.put(at, next, " | ")
            }
            '&' if self.in_alignment => self.put(at, next, ""),
            _ if !self.is_latex || self.context.is_symbol(character) => next,
            '\n' | '\r' if self.in_table => self.put(at, next, " "),
            '$' if self.has_dollars && !is_quoted(self.source, at) => {
                self.in_math = !self.in_math;
                self.put(at, at + if rest.starts_with("$$") { 2 } else { 1 }, "")
            }
            '%' => self.put(at, at + run(rest, |character| !matches!(character, '\n' | '\r')), ""),
            // A tie clings to what is before it; a complement sign does not.
            '~' if !" \t\n([{$".contains(before(self.source, at)) => self.put(at, next, " "),
            '^' | '_' => self.script(at),
            '{' if self.only_groups(at) => self.open(at, at, "", ""),
            _ => next,
        }
    }

    fn put(&mut self, start: usize, end: usize, replacement: &str) -> usize {
        self.rewriter.replace(start..end, replacement);
        end
    }

    /// Replaces all from `start` to the brace at `brace`, and later its partner.
    fn open(&mut self, start: usize, brace: usize, opener: &str, closer: &'static str) -> usize {
        self.closers.extend(self.groups.get(&brace).map(|group| (group.close, closer)));
        self.put(start, brace + 1, opener)
    }

    /// The place of the brace and the content of the argument that follows `at`.
    fn argument(&self, at: usize) -> Option<(usize, &'a str)> {
        let brace = at + run(&self.source[at..], |character| character == ' ');
        let group = self.groups.get(&brace).filter(|_| after(self.source, brace) == '{')?;
        Some((brace, &self.source[brace + 1..group.close]))
    }

    fn past_argument(&self, at: usize) -> usize {
        self.argument(at).map_or(at, |(brace, content)| brace + content.len() + 2)
    }

    /// Skips a layout option such as `[2pt]` or `[h!]`, but not a class or a state's name.
    fn past_option(&self, at: usize) -> usize {
        let Some(rest) = self.source[at..].strip_prefix('[') else { return at };
        let (option, rest) = rest.split_at(run(rest, |c| c.is_ascii_alphanumeric() || ".-!".contains(c)));
        let is_length = ["pt", "em", "ex", "mm", "cm"].iter().any(|unit| option.ends_with(unit));
        let is_placement =
            (option.is_empty() || option.starts_with(['h', 'H', 't', '!'])) && before(self.source, at) == '}';
        if rest.starts_with(']') && (is_length || is_placement) { at + option.len() + 2 } else { at }
    }

    /// Whether the brace at `at` is LaTeX's, rather than a set's or a count's.
    fn only_groups(&self, at: usize) -> bool {
        let Some(group) = self.groups.get(&at) else { return false };
        let content = &self.source[at + 1..group.close];
        let switch = content.strip_prefix('\\').map(|rest| rest.split_at(letters(rest)));
        let is_styled =
            switch.is_some_and(|(name, rest)| command(name) == Some(Command::Font) && !rest.starts_with('{'));
        let is_count =
            content.bytes().all(|byte| byte.is_ascii_digit() && !self.context.is_symbol(byte.into()));
        let may_be_meant = group.has_comma || is_count && (!content.is_empty() || !self.escapes_sets);
        is_styled || !may_be_meant && (self.in_math || self.escapes_sets)
    }

    fn script(&mut self, at: usize) -> usize {
        if let Some((brace, _)) = self.argument(at + 1) {
            return self.open(at + 1, brace, "{", "}");
        }
        // LaTeX raises one digit: `0^21` is two zeros and a one. Nobody raises to the first power.
        if let [sign, digit @ b'0'..=b'9', next @ b'0'..=b'9', ..] = self.source.as_bytes()[at..]
            && self.in_math
            && self.context.is_symbol(next.into())
            && (sign, digit) != (b'^', b'1')
        {
            return self.put(at + 1, at + 2, &format!("{{{}}}", char::from(digit)));
        }
        at + 1
    }

    fn escape(&mut self, at: usize) -> usize {
        let Some(sign) = self.source[at + 1..].chars().next() else { return at + 1 };
        let end = at + 1 + sign.len_utf8();
        match sign {
            // Markdown doubles the backslash that makes a symbol of a sign.
            '\\' if let next = after(self.source, end)
                && !self.is_latex
                && next.is_ascii_punctuation()
                && self.context.is_symbol(next) =>
            {
                self.put(at, end, "\\") + 1
            }
            '\\' => {
                let end = self.past_option(end);
                self.in_body |= self.in_row;
                let line_end = if std::mem::take(&mut self.in_row) {
                    " |\n"
                } else if self.is_split
                    && !self.source[end..]
                        .split("\\\\")
                        .next()
                        .is_some_and(|row| aligns_relation(row.split("\\end").next().unwrap_or(row)))
                {
                    let rest = &self.source[end..];
                    return self.put(at, end + rest.len() - rest.trim_start().len(), " ");
                } else if self.source[end..].trim_start_matches(' ').starts_with(['\n', '\r']) {
                    ""
                } else {
                    "\n"
                };
                self.put(at, end, line_end)
            }
            _ if self.context.is_symbol(sign) => end,
            '(' | '[' => self.formula(at),
            ',' | ';' | ':' | ' ' | '!' if self.is_latex => self.put(at, end, " "),
            '*' | '{' | '}' | '|' | '_' | '#' | '&' | '%' => self.put(at, end, &self.source[at + 1..end]),
            '\n' | '\r' => self.put(at, at + 1, ""),
            _ if self.context.alphabet.is_some() && "+-.<>=~^!".contains(sign) => {
                self.put(at, end, &self.source[at + 1..end])
            }
            _ => end,
        }
    }

    /// `\(` and `\[` open a formula, unless they are brackets within a regex, escaped for Markdown.
    fn formula(&mut self, at: usize) -> usize {
        let Some(&Group { close, .. }) = self.groups.get(&at) else { return at + 2 };
        let clings = |character: char| character.is_ascii_alphanumeric() || "*+?^()[]{".contains(character);
        let following =
            self.source[close + 2..].strip_prefix('\\').filter(|rest| rest.starts_with(['*', '[', '(']));
        if clings(before(self.source, at)) || clings(after(self.source, close + 2)) || following.is_some() {
            self.closers.insert(close, if after(self.source, close + 1) == ')' { ")" } else { "]" });
            return self.put(at, at + 2, &self.source[at + 1..at + 2]);
        }
        self.in_math = true;
        self.closers.insert(close, "");
        self.put(at, at + 2, "")
    }

    fn command(&mut self, at: usize) -> usize {
        let end = at + 1 + letters(&self.source[at + 1..]);
        let name = &self.source[at + 1..end];
        if let Some(next) = command(name).and_then(|command| self.layout(command, name, at, end)) {
            return next;
        }
        match (command(name), self.argument(end)) {
            (Some(Command::Item), _) => {
                let rest = &self.source[end..];
                let label =
                    rest.bytes().take(24).position(|byte| byte == b']').filter(|_| rest.starts_with('['));
                self.put(at, end + label.map_or(0, |close| close + 1), "\n- ")
            }
            (Some(Command::Sign(sign)), _) => {
                self.put(at, end + if self.source[end..].starts_with("{}") { 2 } else { 0 }, sign)
            }
            (Some(Command::Delimiter), _) => {
                self.put(at, end + usize::from(after(self.source, end) == '.'), "")
            }
            (Some(Command::Font), Some((brace, _))) => self.open(at, brace, "", ""),
            (Some(Command::Font), None) => self.put(at, end, ""),
            (Some(Command::Skip(count)), _) => {
                let end = self.past_option(end + usize::from(after(self.source, end) == '*'));
                let end = (0..count).fold(end, |end, _| self.past_argument(end));
                if after(self.source, end) == '{' {
                    self.open(at, end, "", "")
                } else {
                    self.put(at, end, "")
                }
            }
            (Some(Command::Wrap(opener, closer)), Some((brace, content))) => {
                let following = self.source[brace + content.len() + 2..].trim_start();
                let is_repeated = ["^", "*", "+", "?", "\\*", "\\ast", "\\star"]
                    .iter()
                    .any(|sign| following.starts_with(sign));
                if opener == "¬(" && is_repeated {
                    self.open(at, brace, "(¬(", "))")
                } else {
                    self.open(at, brace, opener, closer)
                }
            }
            (Some(edge @ (Command::Begin | Command::End)), Some((_, name))) => {
                self.environment(at, self.past_argument(end), name, edge == Command::Begin)
            }
            // An unknown command keeps its argument's braces, for a reader to take or to refuse.
            (_, Some((brace, _))) => brace + 1,
            (_, None) => end,
        }
    }

    /// Handles the commands whose arguments are not one plain group. `None` leaves the command as it is.
    fn layout(&mut self, command: Command, name: &str, at: usize, end: usize) -> Option<usize> {
        let rest = &self.source[end..];
        match command {
            // Redefining anything else may change what the answer says.
            Command::Setting if rest.starts_with("{\\arraystretch}") => {
                self.argument(end)?;
                Some(self.put(at, self.past_argument(self.past_argument(end)), ""))
            }
            // The cells under a cell of moves that spans rows would be read as having none.
            Command::Spanning if name == "multicolumn" || !self.in_body || self.in_first_cell => {
                let width = self.past_argument(end);
                let text =
                    if after(self.source, width) == '*' { width + 1 } else { self.past_argument(width) };
                Some(self.open(at, self.argument(text)?.0, "", ""))
            }
            Command::Corner => {
                let (first, second) = (self.argument(end)?.0, self.argument(self.past_argument(end))?.0);
                self.closers.insert(second, "");
                self.closers.insert(self.groups.get(&second)?.close, "");
                Some(self.open(at, first, "", " / "))
            }
            Command::Brace => {
                let (brace, script) = (self.argument(end)?.0, self.past_argument(end));
                if matches!(after(self.source, script), '_' | '^') {
                    self.argument(script + 1).filter(|(_, remark)| self.only_explains(remark))?;
                    self.remarks.insert(script, self.past_argument(script + 1));
                }
                Some(self.open(at, brace, "", ""))
            }
            Command::Verbatim => {
                let sign = rest
                    .chars()
                    .next()
                    .filter(|sign| sign.is_ascii_punctuation() && !"{[*".contains(*sign))?;
                let close = end + 1 + rest[1..].find(sign)?;
                self.put(at, end + 1, "");
                Some(self.put(close, close + 1, ""))
            }
            Command::FirstHead => {
                let repeated = rest.find("\\end").filter(|&next| rest[next..].starts_with("\\endhead"));
                Some(self.put(at, end + repeated.unwrap_or(0), ""))
            }
            Command::Title(_) => {
                let (brace, title) = self.argument(end + usize::from(rest.starts_with('*')))?;
                if !self.in_table {
                    return Some(self.open(at, brace, if name == "caption" { "\n" } else { "\n## " }, "\n"));
                }
                self.put(at, brace + 1, "");
                let close = brace + 1 + title.len();
                Some(self.put(close, close + 1, "\n"))
            }
            Command::Skip(_) if name == "cmidrule" && rest.starts_with('(') => {
                let trim = rest.bytes().take(6).position(|byte| byte == b')')?;
                Some(self.put(at, self.past_argument(end + trim + 1), ""))
            }
            _ => None,
        }
    }

    /// Whether the words at a brace describe what is in it, unlike "3 times".
    fn only_explains(&self, remark: &str) -> bool {
        let words = || remark.replace("\\text", " ");
        remark.len() <= 200
            && prose::is_prose(&words(), self.context)
            && !prose::says(&words(), Sense::Repeats)
            && prose::amendment(&words()).is_none()
    }

    fn environment(&mut self, at: usize, mut end: usize, name: &str, begins: bool) -> usize {
        let Some(kind) = environment(name).filter(|&kind| kind != Environment::Drawing) else { return end };
        if begins {
            end = self.past_option(end);
        }
        if let Environment::Rows { has_columns } = kind {
            if begins && self.argument(end).is_some_and(|(_, width)| width.ends_with("width")) {
                end = self.past_argument(end);
            }
            self.in_body = false;
            let columns = self.argument(end).filter(|_| has_columns).map_or("", |(_, columns)| columns);
            if begins && has_columns {
                end = self.past_argument(end);
            }
            self.in_alignment = begins;
            self.in_table = begins && (columns.contains('|') || !aligns_rules(&self.source[end..]));
        } else if kind == Environment::Display {
            (self.in_math, self.in_alignment) = (begins, begins);
            self.is_split = begins && matches!(name.trim_end_matches('*'), "split" | "multline");
        } else if let Environment::Layout(arguments) = kind {
            end = (0..arguments).filter(|_| begins).fold(end, |end, _| self.past_argument(end));
        }
        let line_end = if std::mem::take(&mut self.in_row) { " |\n" } else { "\n" };
        self.put(at, end, line_end)
    }
}

/// Whether an array only lines up rules or equations: its first row has an arrow, `=` or one cell.
fn aligns_rules(body: &str) -> bool {
    let start = &body[..body.floor_char_boundary(200)];
    let row = start.split("\\\\").next().unwrap_or(start);
    !row.contains('&') || aligns_relation(row)
}

fn aligns_relation(row: &str) -> bool {
    ["\\to ", "\\to&", "\\to$", "rightarrow", "→", "="].iter().any(|sign| row.contains(sign))
}
