//! A LaTeX document's structure, with the headings and numbers that it prints. What is inside a line stays LaTeX.

use super::counters::{self, Counters};
use super::inputs::Joined;
use super::outline::{Block, Kind, Outline};
use crate::diagnostic::{Diagnostic, Span};
use crate::limits::{Budget, Limit, Limits};
use crate::text::label::{self, Numeral, System};
use crate::text::tex::commands::{Command, Environment, command, environment};
use crate::text::tex::macros::expand;
use crate::text::tex::tokens::{Cursor, Token, spelt, tokenise};
use crate::text::{Context, Sense, lexicon, normalise, offset_in};

/// A bare drawing or formula has no structure, and is read as it stands.
pub fn recognises(text: &str) -> bool {
    let mut lines =
        text.lines().map(str::trim_start).filter(|line| !line.is_empty() && !line.starts_with('%'));
    let signs = [
        "section",
        "\\item",
        "\\paragraph",
        "\\textbf",
        "\\newcommand",
        "\\input",
        "\\begin{prob",
        "\\begin{exe",
    ];
    let has_sign = || signs.iter().any(|sign| text.contains(sign));
    lines
        .next()
        .is_some_and(|line| text.contains("\\begin{document}") || line.starts_with('\\') && has_sign())
}

/// A file that fails has no text for a span to point into, so the error names its line.
pub fn read(source: &Joined, limits: &Limits) -> Result<Outline, Diagnostic> {
    outline(source, limits).map_err(|error| match error.span {
        Some(span) => error.at(None).about(format_args!("line {}", source.line_at(span.start as usize))),
        None => error,
    })
}

fn outline(source: &Joined, limits: &Limits) -> Result<Outline, Diagnostic> {
    // Loops belong to drawings, and a solution is one however its author dresses it.
    let is_left = |name: &str| {
        name == "\\foreach"
            || name.starts_with("\\pgfmath")
            || name.split_once(' ').is_some_and(|(_, name)| role(name) == Some(Sense::Answer))
    };
    let tokens = expand(tokenise(&source.text, limits)?, is_left, limits)?;
    let mut reader = Reader::new(source, limits);
    let mut cursor = Cursor(&tokens);
    while let [token, rest @ ..] = cursor.0 {
        cursor.0 = rest;
        if !reader.step(*token, &mut cursor)? {
            break;
        }
        reader.budget.spend(1)?;
        limits.check(Limit::FileSize, reader.outline.text.len())?;
        limits.check(Limit::Nesting, reader.lists.len())?;
    }
    reader.end_block(Kind::Paragraph);
    Ok(reader.outline)
}

/// Whether a name such as `homeworkProblem` says that it sets a problem, a part or a solution.
fn role(name: &str) -> Option<Sense> {
    let name = name.trim_end_matches('*');
    let last = &name[name.rfind(char::is_uppercase).unwrap_or(0)..];
    lexicon::senses(last, None)
        .first_of(&[Sense::Answer, Sense::Part, Sense::Numbers])
        .filter(|_| last.len() > 2)
}

struct Reader<'a> {
    source: &'a Joined,
    /// Pays for each byte that is printed or looked over, which a macro may have done many times.
    budget: Budget,
    outline: Outline,
    /// The open block: its kind, and where it starts in the outline and in the source.
    kind: Kind,
    start: usize,
    origin: Option<usize>,
    /// How much of the source is behind.
    passed: usize,
    is_after_command: bool,
    /// The open block is an item with nothing after its label.
    is_only_label: bool,
    /// Each open group's place in the outline, or `None` once a block has ended inside it.
    groups: Vec<Option<usize>>,
    /// The formulas and tables that are open. Nothing but a drawing ends a block inside them.
    depth: usize,
    in_dollars: bool,
    /// For each open list, its last number. A list of bullets has none.
    lists: Vec<Option<Numeral>>,
    /// The last number of the list that ended last, for one that resumes it.
    last_item: usize,
    counters: Counters,
    /// TikZ styles, which go before each drawing so that it stands alone.
    styles: String,
}

impl<'a> Reader<'a> {
    fn new(source: &'a Joined, limits: &Limits) -> Self {
        Self {
            source,
            budget: Budget::new(limits),
            outline: Outline::default(),
            kind: Kind::Paragraph,
            start: 0,
            origin: None,
            passed: 0,
            is_after_command: false,
            is_only_label: false,
            groups: Vec::new(),
            depth: 0,
            in_dollars: false,
            lists: Vec::new(),
            last_item: 0,
            counters: Counters::default(),
            styles: String::new(),
        }
    }

    /// Gives `false` at the end of the document.
    fn step(&mut self, token: Token<'a>, cursor: &mut Cursor<'_, 'a>) -> Result<bool, Diagnostic> {
        self.catch_up(token.span);
        if let Some(printed) = self.counters.step(token.text, cursor)? {
            self.print(&printed);
            return Ok(true);
        }
        let name = token.text.strip_prefix('\\').unwrap_or_default();
        match (token.text, command(name)) {
            ("\\begin", _) => self.begin(token, cursor)?,
            ("\\end", _) => return Ok(self.end(&spelt(cursor.argument()?))),
            ("\\tikzset" | "\\tikzstyle", _) => self.style(token, cursor)?,
            (_, Some(Command::Strike)) => drop(cursor.argument()?),
            (_, Some(Command::Graphic)) => {
                cursor.options()?;
                let file = spelt(cursor.argument()?);
                self.set_apart(Kind::Picture(Some(file.into())), super::PICTURE);
            }
            ("$", _) if !self.in_dollars && cursor.0.first().is_some_and(|next| next.text == "$") => {
                cursor.take();
                if self.kind == Kind::Formula { self.close("$$") } else { self.open(Kind::Formula, "$$") }
            }
            ("$", _) => {
                self.in_dollars = !self.in_dollars;
                self.print("$");
            }
            ("\\[", _) => self.open(Kind::Formula, "\\["),
            ("\\]", _) => self.close("\\]"),
            ("{", _) => {
                self.groups.push(Some(self.outline.text.len()));
                self.print("{");
            }
            ("}", _) if self.groups.pop().flatten().is_none() => {}
            _ if self.depth > 0 || self.in_dollars => self.copy(token),
            ("\\\\", _) | (_, Some(Command::Sign("\n"))) => {
                if cursor.0.first().is_some_and(|next| next.text == "[" && token.text == "\\\\") {
                    cursor.options()?;
                }
                self.end_line(Kind::Paragraph);
            }
            // In `\titleformat{\section}` it is only named.
            (_, Some(Command::Title(_))) if cursor.peek().is_some_and(|next| next.text == "}") => {}
            (_, Some(Command::Title(level))) => self.title(name, level, cursor)?,
            (_, Some(Command::Item)) => {
                let given = cursor.options()?.map(|label| self.printed(label)).transpose()?;
                self.item(given);
            }
            (_, None) if let Some(role) = role(name) => self.announce(role, cursor)?,
            _ => self.copy(token),
        }
        Ok(true)
    }

    /// Keeps the source's line ends, so that a message gives the right line. A blank line ends a paragraph.
    fn catch_up(&mut self, span: Span) {
        let gap = self.source.text.get(self.passed..span.start as usize).unwrap_or_default();
        let written = self.source.text.get(self.passed..span.end as usize).unwrap_or_default();
        let is_blank = |line: &str| line.trim().is_empty() && line.ends_with('\n');
        let line_start = self.source.text[..self.passed].ends_with('\n');
        if gap.split_inclusive('\n').skip(usize::from(!line_start)).any(is_blank)
            && self.kind != Kind::Drawing(None)
        {
            (self.depth, self.in_dollars) = (if self.kind == Kind::Table { self.depth } else { 0 }, false);
            if self.depth == 0 && !self.is_only_label {
                self.end_block(Kind::Paragraph);
            }
        }
        self.budget.charge(written.len());
        self.outline.text.extend(written.matches('\n'));
        self.passed = self.passed.max(span.end as usize);
    }

    fn copy(&mut self, token: Token) {
        if token.text != " " || !self.outline.text.ends_with('\n') {
            self.print(token.text);
        }
        self.is_after_command = token.is_command();
    }

    fn print(&mut self, text: &str) {
        // The space that ended a command's name is no token.
        if std::mem::take(&mut self.is_after_command)
            && text.starts_with(|next: char| next.is_alphanumeric() || "\\$(".contains(next))
        {
            self.outline.text.push(' ');
        }
        if !text.trim().is_empty() {
            self.origin.get_or_insert(self.passed.saturating_sub(1));
            self.is_only_label = false;
        }
        self.budget.charge(text.len());
        self.outline.text += text;
    }

    fn end_block(&mut self, next: Kind) {
        for start in self.groups.iter_mut().rev().map_while(Option::take) {
            self.outline.text.replace_range(start..=start, " ");
        }
        let (kind, end) = (std::mem::replace(&mut self.kind, next), self.outline.text.len());
        let start = end - self.outline.text[self.start..].trim_start().len();
        let line = self.source.line_at(self.origin.take().unwrap_or(self.passed));
        self.outline.mark(kind, start..end, line, self.lists.len() * Block::LEVEL);
        (self.start, self.is_after_command, self.is_only_label) = (end, false, false);
    }

    /// Ends the block, and its line unless the source does so next.
    fn end_line(&mut self, next: Kind) {
        let (rest, text) = (&self.source.text[self.passed..], &self.outline.text);
        let (ahead, behind) = (rest.trim_start_matches([' ', '\t']), text.trim_end_matches(' '));
        self.budget.charge(rest.len() - ahead.len() + text.len() - behind.len());
        let is_ended = ahead.starts_with('\n') || behind.ends_with('\n');
        self.end_block(next);
        self.outline.text += if is_ended { "" } else { "\n" };
    }

    fn set_apart(&mut self, kind: Kind, text: &str) {
        self.end_block(kind);
        self.print(text);
        self.end_block(Kind::Paragraph);
    }

    /// Opens a formula or a table, which is a block unless it is inside another.
    fn open(&mut self, kind: Kind, text: &str) {
        if self.depth == 0 && !self.in_dollars {
            self.end_block(kind);
        }
        self.depth += 1;
        self.print(text);
    }

    fn close(&mut self, text: &str) {
        self.print(text);
        self.depth = self.depth.saturating_sub(1);
        if self.depth == 0 && !self.in_dollars {
            self.end_block(Kind::Paragraph);
        }
    }

    fn begin(&mut self, token: Token<'a>, cursor: &mut Cursor<'_, 'a>) -> Result<(), Diagnostic> {
        let name = spelt(cursor.argument()?);
        let opening = format!("\\begin{{{name}}}");
        match environment(&name) {
            _ if name == "document" => {
                (self.outline, self.start, self.origin) = Default::default();
                (self.kind, self.groups, self.lists, self.depth, self.in_dollars) =
                    (Kind::Paragraph, vec![], vec![], 0, false);
            }
            Some(Environment::Rows { .. }) => self.open(Kind::Table, &opening),
            Some(Environment::Display) => self.open(Kind::Formula, &opening),
            Some(Environment::Drawing) => {
                self.end_block(Kind::Drawing(None));
                self.print(&format!("{}{opening}", self.styles));
                for &inner in cursor.environment(&name, token.span).unwrap_or_default() {
                    self.catch_up(inner.span);
                    self.copy(inner);
                }
                self.print(&format!("\\end{{{name}}}"));
                self.end_block(Kind::Paragraph);
            }
            Some(Environment::Verbatim) => {
                let rest = &self.source.text[token.span.end as usize..];
                let code = rest
                    .split_once('}')
                    .and_then(|(own, rest)| rest.split(&format!("\\end{}}}", own.trim())).next());
                self.budget.charge(code.map_or(rest.len(), |code| offset_in(rest, code) + code.len()));
                // The rest of the first line is options, unless the environment takes none.
                let has_options = |code: &&str| {
                    name != "verbatim" && code.starts_with(['[', '{']) && code.contains('\n')
                        || code.starts_with('\n')
                };
                let code = code.filter(has_options).and_then(|code| Some(code.split_once('\n')?.1)).or(code);
                self.end_line(Kind::Code);
                self.print(code.unwrap_or_default());
                self.end_block(Kind::Paragraph);
                cursor.environment(&name, token.span)?;
                self.passed = cursor.peek().map_or(self.source.text.len(), |next| next.span.start as usize);
            }
            Some(Environment::List { is_numbered }) => {
                self.end_block(Kind::Paragraph);
                let options = spelt(cursor.options()?.unwrap_or_default());
                let depth = self.lists.iter().flatten().count().max(usize::from(name.ends_with("parts")));
                let before =
                    is_numbered.then(|| counters::before_first_item(&options, depth, self.last_item));
                self.lists.push(before);
                if let Some(before) = before {
                    self.counters.next(
                        counters::of_list(self.lists.iter().flatten().count()),
                        before.value.try_into().ok(),
                    );
                }
            }
            _ if let Some(title) = self.counters.theorem(&name) => self.announce_as(&title, &name, cursor)?,
            _ if let Some(role) = role(&name) => self.announce(role, cursor)?,
            Some(Environment::Plain) => self.end_block(Kind::Paragraph),
            layout => {
                self.end_block(Kind::Paragraph);
                cursor.options()?;
                for _ in 0..if let Some(Environment::Layout(arguments)) = layout { arguments } else { 0 } {
                    cursor.argument()?;
                }
            }
        }
        Ok(())
    }

    fn end(&mut self, name: &str) -> bool {
        match environment(name) {
            Some(Environment::Rows { .. } | Environment::Display) => self.close(&format!("\\end{{{name}}}")),
            _ if self.depth > 0 => {}
            Some(Environment::List { .. }) => {
                self.end_block(Kind::Paragraph);
                self.last_item = self.lists.pop().flatten().map_or(self.last_item, |last| last.value);
            }
            _ => self.end_block(Kind::Paragraph),
        }
        name != "document"
    }

    fn style(&mut self, token: Token, cursor: &mut Cursor<'_, 'a>) -> Result<(), Diagnostic> {
        let start = cursor.0;
        cursor.argument()?;
        if token.text == "\\tikzstyle" {
            let _ = [cursor.eat("+"), cursor.eat("=")];
            cursor.options()?;
        }
        self.styles += &format!("{}{} ", token.text, written(&start[..start.len() - cursor.0.len()]));
        Ok(())
    }

    /// An argument, with the numbers that its counters print.
    fn printed(&mut self, tokens: &[Token]) -> Result<String, Diagnostic> {
        let (mut text, mut cursor) = (String::new(), Cursor(tokens));
        while let [token, rest @ ..] = cursor.0 {
            cursor.0 = rest;
            text += &self.counters.step(token.text, &mut cursor)?.unwrap_or_else(|| written(&[*token]));
        }
        Ok(text.trim().to_owned())
    }

    fn title(&mut self, name: &str, level: Option<u8>, cursor: &mut Cursor) -> Result<(), Diagnostic> {
        let is_starred = cursor.eat("*");
        cursor.options()?;
        let title = self.printed(cursor.argument()?)?;
        let number = level.filter(|_| !is_starred).and_then(|level| self.counters.section(name, level));
        let speaks_for_itself = label::speaks_for_itself(
            normalise(&title, &Context::without_alphabet(self.budget.limits()))?.as_str(),
        );
        self.end_line(level.map_or(Kind::Paragraph, Kind::Heading));
        self.print(
            &number
                .filter(|_| !speaks_for_itself)
                .map_or(title.clone(), |number| format!("{number}. {title}")),
        );
        self.end_line(Kind::Paragraph);
        Ok(())
    }

    fn item(&mut self, given: Option<String>) {
        self.end_line(Kind::Item);
        let counter = counters::of_list(self.lists.iter().flatten().count());
        let label = match (given, self.lists.last_mut()) {
            (Some(label), _) if label.ends_with(char::is_alphanumeric) => format!("{label}) "),
            (Some(label), _) => format!("{label} "),
            (None, Some(Some(last))) => {
                last.value = self.counters.next_item(counter);
                format!("{}) ", last.written())
            }
            _ => "• ".into(),
        };
        self.print(&label);
        self.is_only_label = true;
    }

    /// A class of documents that we do not have sets a problem, a part or a solution.
    fn announce(&mut self, role: Sense, cursor: &mut Cursor) -> Result<(), Diagnostic> {
        match role {
            Sense::Answer => {
                cursor.options()?;
                self.end_line(Kind::Paragraph);
                self.print("Solution:");
                self.end_line(Kind::Paragraph);
            }
            _ if matches!(self.lists.last(), Some(Some(_))) => {
                cursor.options()?;
                self.item(None);
            }
            Sense::Part => return self.announce_as("Part", "part", cursor),
            _ => return self.announce_as("Problem", "problem", cursor),
        }
        Ok(())
    }

    /// A heading whose number is the one in its arguments, or else the next.
    fn announce_as(&mut self, title: &str, counter: &str, cursor: &mut Cursor) -> Result<(), Diagnostic> {
        let mut arguments = Vec::from_iter(cursor.options()?.map(spelt));
        // After a space, a group is no argument but the text that follows.
        while cursor.0.first().is_some_and(|next| next.text == "{")
            && let Some(group) = cursor.group()?
        {
            arguments.push(spelt(group));
        }
        let is_number = |given: &String| {
            label::read(given).is_some_and(|label| !lexicon::means(label.rest, Sense::Points))
        };
        let given = arguments.iter().position(is_number).map(|at| arguments.remove(at));
        let number = self.counters.next(counter, given.as_deref().and_then(|given| given.parse().ok()));
        let system = if counter == "part" { System::Letters } else { System::Digits };
        let number = given.unwrap_or_else(|| Numeral { system, value: number }.written());
        let keyword =
            if label::read(&number).is_some_and(|label| label.keyword.is_some()) { "" } else { title };
        self.end_line(Kind::Paragraph);
        self.print(format!("{keyword} {number}: {}", arguments.join(" ")).trim());
        self.end_line(Kind::Paragraph);
        Ok(())
    }
}

/// Source text that gives `tokens` again.
fn written(tokens: &[Token]) -> String {
    tokens.iter().flat_map(|token| [token.text, if token.is_command() { " " } else { "" }]).collect()
}
