//! Chains of expressions that are said to be equal, with their numbers, justifications and closing words.

mod openings;
mod remarks;
mod table;

use super::token::{Kind, Source};
use super::{lexer, parser, signs, wrapping};
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::language::{Language, Regex};
use crate::limits::Limit;
use crate::notation::reading::skipped;
use crate::notation::{Context, Plus, counters};
use crate::text::{Sense, Text, normalise, prose};
use remarks::{Cutter, LinePart, side_name};

#[derive(Clone, Debug)]
pub enum Member {
    Expression(Regex),
    /// `LHS`, or nothing before the first `=`.
    LeftSide,
    RightSide,
}

#[derive(Clone, Debug)]
pub struct Link {
    pub member: Member,
    pub span: Span,
    /// Whether it is said to equal the link before it. If not, it opens a chain.
    pub continues: bool,
    /// It was taken from a sentence, which may have meant something else by it.
    pub is_in_prose: bool,
}

pub struct Chains {
    pub links: Vec<Link>,
    /// Under [`Plus::Auto`], the links with every `+` that could be either read the other way.
    pub other_plus: Option<Vec<Link>>,
    pub notes: Vec<Diagnostic>,
    /// Skipped text that may hold a step.
    pub unread: Option<Span>,
}

/// A link, before it is parsed.
struct Cell {
    text: Text<'static>,
    span: Span,
    continues: bool,
    is_in_prose: bool,
}

struct Reader<'a> {
    cutter: Cutter<'a>,
    cells: Vec<Cell>,
    /// The line of an `=` that waits for its right side.
    open_equals: Option<Span>,
    /// The last line only stated what is to be proved.
    is_after_goal: bool,
    notes: Vec<Diagnostic>,
    unread: Option<Span>,
}

pub fn read_chains(source: &str, context: &Context) -> Result<Chains, Diagnostic> {
    let text = normalise(source, context)?;
    wrapping::check_struck_out(&text, text.as_str(), context)?;
    let lines: Vec<&str> = text.as_str().lines().map(str::trim).filter(|line| !line.is_empty()).collect();
    // Cutting looks ahead from each bracket, to the end of the line at worst.
    let work = lines.iter().map(|line| line.len().saturating_mul(line.len() + prose::STEPS_PER_BYTE));
    context.limits.check(Limit::Steps, work.fold(0, usize::saturating_add))?;
    let mut reader = Reader {
        cutter: Cutter { source, text: &text, context },
        cells: Vec::new(),
        open_equals: None,
        is_after_goal: false,
        notes: Vec::new(),
        unread: None,
    };
    let (mut lines, beside) = table::unpack(lines, context);
    beside.into_iter().try_for_each(|cell| reader.skip(cell, false))?;
    for (at, counter) in counters::find(&lines, |c| context.is_symbol(c)).into_iter().enumerate() {
        if let Some(counter) = counter.filter(|_| !lines[at].starts_with('|')) {
            lines[at] = counters::after(lines[at], counter).trim_start();
        }
    }
    let is_numbered = openings::are_numbered(&lines, context);
    for line in lines {
        reader.line(openings::unlabelled(line, is_numbered, &reader.cutter)?)?;
    }
    reader.finish()
}

fn missing_side(span: Span) -> Diagnostic {
    Diagnostic::error(Code::MissingExpression, "an `=` here has no expression after it")
        .at(span)
        .hint("give the next expression, or remove the `=`")
}

impl<'a> Reader<'a> {
    fn line(&mut self, line: &'a str) -> Result<(), Diagnostic> {
        let (text, context) = (self.cutter.text, self.cutter.context);
        let (lead, rest) = openings::lead(line, &self.cutter);
        if lead.is_empty() {
            return self.take(&self.cutter.cut(rest)?, text.span_of(line), false);
        }
        let pieces = self.cutter.cut(rest).unwrap_or_default();
        let is_readable = |piece: &LinePart| match piece {
            LinePart::Formula(formula) => side_name(formula).is_some() || self.is_expression(formula),
            _ => true,
        };
        let states_goal = prose::says(lead, Sense::Goal) && pieces.contains(&LinePart::Equals);
        if !states_goal && openings::leads_to_step(lead, &pieces) && pieces.iter().all(is_readable) {
            self.skip(lead, true)?;
            return self.take(&pieces, text.span_of(line), true);
        }
        let has_formula = rest.contains(|sign| "=≡*+|∪".contains(sign) && !context.is_symbol(sign));
        let is_only_reason = openings::gives_reason(lead) && !rest.contains([',', ':']);
        let is_only_goal = states_goal && pieces.len() == 3 && !matches!(pieces[2], LinePart::Remark(_));
        if has_formula && !is_only_goal && !is_only_reason {
            self.unread.get_or_insert(text.span_of(line));
        }
        self.is_after_goal |= states_goal;
        self.skip(line, true)
    }

    fn is_expression(&self, formula: &str) -> bool {
        let Cutter { text, context, .. } = self.cutter;
        super::read_formula(text, formula, context).is_ok_and(|reading| {
            reading.language.symbols().into_iter().all(|symbol| context.is_symbol(symbol))
        })
    }

    /// Words such as "replace" and "drop" are at home in a justification, so only a retraction is refused.
    fn skip(&mut self, words: &str, is_noted: bool) -> Result<(), Diagnostic> {
        let span = self.cutter.text.span_of(words);
        if let Some(cause) = prose::find(words, Sense::Amends) {
            return Err(prose::refusal(words, cause, span));
        }
        self.notes.extend(is_noted.then(|| skipped(words, span)));
        Ok(())
    }

    fn take(&mut self, pieces: &[LinePart<'a>], line: Span, is_in_prose: bool) -> Result<(), Diagnostic> {
        let Cutter { text, context, .. } = self.cutter;
        // A line that is an equation opens a chain; an expression alone carries one on.
        let is_written_out =
            |piece: &LinePart| matches!(piece, LinePart::Formula(formula) if side_name(formula).is_none());
        let last_formula = pieces.iter().rposition(is_written_out).unwrap_or(0);
        let mut is_equation = pieces[..last_formula].contains(&LinePart::Equals);
        let mut is_first = true;
        for (at, &piece) in pieces.iter().enumerate() {
            match piece {
                LinePart::Aside(words) => self.skip(words, false)?,
                LinePart::Remark(words) => {
                    if words.matches(['=', '≡']).count() > 1 {
                        self.unread.get_or_insert(text.span_of(words));
                    }
                    self.skip(words, false)?;
                }
                LinePart::Equals => {
                    // One that ends a line is often repeated on the next.
                    if self.open_equals.replace(line).is_some() && !is_first {
                        return Err(missing_side(line));
                    }
                    if self.cells.is_empty() && is_equation {
                        self.push_left_side(line);
                    }
                    is_first = false;
                }
                LinePart::Formula(name)
                    if is_first
                        && openings::is_name(name, context)
                        && pieces.get(at + 1) == Some(&LinePart::Equals) =>
                {
                    is_equation = false;
                    self.skip(name, true)?;
                }
                LinePart::Formula(formula) => {
                    let (span, follows_equals) = (text.span_of(formula), self.open_equals.take().is_some());
                    let is_spaced_sign = |cell: &Cell| {
                        [" +", "|", "∪", "·"].iter().any(|sign| cell.text.as_str().ends_with(sign))
                    };
                    let runs_on = |cell: &&mut Cell| {
                        !follows_equals && (formula.starts_with(['+', '|', '∪', '·']) || is_spaced_sign(cell))
                    };
                    if let Some(cell) = self.cells.last_mut().filter(runs_on) {
                        cell.text.push(" ", span);
                        cell.text.push_slice(text, formula);
                        cell.span = cell.span.join(span);
                    } else {
                        let mut cell = Text::rewritten();
                        cell.push_slice(text, formula);
                        let is_plain = !is_equation && !self.is_after_goal && side_name(formula).is_none();
                        let continues = !self.cells.is_empty() && (follows_equals || is_plain);
                        self.cells.push(Cell { text: cell, span, continues, is_in_prose });
                    }
                    (is_first, self.is_after_goal) = (false, false);
                }
            }
        }
        Ok(())
    }

    fn push_left_side(&mut self, span: Span) {
        self.cells.push(Cell { text: Text::verbatim("LHS"), span, continues: false, is_in_prose: false });
    }

    fn finish(mut self) -> Result<Chains, Diagnostic> {
        let context = self.cutter.context;
        if let Some(span) = self.open_equals {
            return Err(missing_side(span));
        }
        // For each cell, its readings with `+` as union and as one-or-more.
        let (mut as_union, mut as_repeat) = (Vec::new(), Vec::new());
        let (mut has_union_sign, mut has_plus) = (false, false);
        for cell in &self.cells {
            let written = cell.text.as_str();
            let link = |member| Link {
                member,
                span: cell.span,
                continues: cell.continues,
                is_in_prose: cell.is_in_prose,
            };
            if let Some((is_right, _)) = side_name(written).filter(|&(_, length)| length == written.len()) {
                let side = link(if is_right { Member::RightSide } else { Member::LeftSide });
                as_union.push(Ok(side.clone()));
                as_repeat.push(Ok(side));
                continue;
            }
            let source =
                &Source { text: &cell.text, expression: wrapping::unwrapped(written, context), context };
            let mut lexed = lexer::lex(source)?;
            signs::settle(source, &mut lexed)?;
            has_union_sign |= lexed.has_union_sign;
            has_plus |= lexed.tokens.iter().any(|token| token.kind == Kind::Plus);
            let parse = |plus_is_union| {
                let regex = parser::parse(source, &lexed, plus_is_union)?;
                refuse_foreign(&regex, context).map(|()| link(Member::Expression(regex)))
            };
            as_union.push(parse(true));
            as_repeat.push(parse(false));
            for note in lexed.notes {
                if self.notes.iter().all(|known| known.message != note.message) {
                    self.notes.push(note);
                }
            }
        }
        let is_union = context.plus == Plus::Union || context.plus == Plus::Auto && !has_union_sign;
        let (first, second) = if is_union { (as_union, as_repeat) } else { (as_repeat, as_union) };
        let links: Vec<Link> = first.into_iter().collect::<Result<_, _>>()?;
        if links.is_empty() {
            return Err(Diagnostic::error(Code::Prose, "no chain of expressions stands apart from the text")
                .at(self.cutter.text.span_of(self.cutter.text.as_str().trim()))
                .hint("write one expression a line, with `=` before each but the first"));
        }
        let other = second.into_iter().collect::<Result<_, _>>().ok();
        let other_plus = other.filter(|_| has_plus && context.plus == Plus::Auto);
        Ok(Chains { links, other_plus, notes: self.notes, unread: self.unread })
    }
}

/// In a derivation, a stray letter is more likely a name or a remark than a slip.
fn refuse_foreign(regex: &Regex, context: &Context) -> Result<(), Diagnostic> {
    let foreign: Vec<char> =
        regex.symbols().into_iter().filter(|&symbol| !context.is_symbol(symbol)).collect();
    let alphabet = context.alphabet.filter(|_| !foreign.is_empty());
    match alphabet.and_then(|alphabet| Language::Regex(regex.clone()).foreign_note(&foreign, alphabet)) {
        Some(note) => Err(note
            .with_severity(crate::diagnostic::Severity::Error)
            .hint("write each expression out in full, and put `//` before a remark")),
        None => Ok(()),
    }
}
