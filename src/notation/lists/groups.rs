//! One line of states in groups: `{A, C} {B}`, `A ≡ C`, `Round 1: AC | B`.

use super::classes::unclear;
use super::tokens::sense;
use crate::diagnostic::{Diagnostic, Span};
use crate::notation::Context;
use crate::text::Sense::*;
use crate::text::lexicon::{fold, means, means_any};
use crate::text::{Text, label, lexer, prose};

#[derive(Clone, Copy, PartialEq)]
enum ClassToken<'a> {
    State(usize),
    Prose(&'a str),
    Sign(char),
}

/// `q₀`, `q_0` and `q0` are one name.
fn plain(text: &str) -> impl Iterator<Item = (usize, char)> {
    let digit =
        |c: char| "₀₁₂₃₄₅₆₇₈₉".chars().position(|sunk| sunk == c).map_or(c, |n| char::from(b'0' + n as u8));
    text.char_indices().filter(|(_, c)| *c != '_').map(move |(at, c)| (at + c.len_utf8(), digit(c)))
}

/// The state whose name opens `text`, and the name's length; the longest, if there are several.
fn opening_state(text: &str, names: &[&str]) -> Option<(usize, usize)> {
    let length = |name: &str| {
        let is_phrase = name.contains([' ', ',']);
        let mut written = plain(text).filter(|(_, c)| !is_phrase || *c != ' ');
        let mut wanted = plain(name).filter(|(_, c)| *c != ' ');
        let end = wanted
            .try_fold(0, |_, (_, c)| written.next().filter(|(_, other)| *other == c).map(|(end, _)| end));
        end.filter(|&end| end > 0)
    };
    names
        .iter()
        .enumerate()
        .filter_map(|(state, name)| Some((state, length(name)?)))
        .max_by_key(|&(_, end)| end)
}

fn pieces<'a>(line: &'a str, names: &[&str]) -> Vec<(ClassToken<'a>, &'a str)> {
    let (mut pieces, mut rest) = (Vec::new(), line.trim_start());
    while let Some(first) = rest.chars().next() {
        let run = &rest[..lexer::word_length(rest)];
        let mut length = run.len().max(first.len_utf8());
        let other_case = || {
            let mut alike = (0..names.len())
                .filter(|&at| fold(names[at]) == fold(&plain(run).map(|(_, c)| c).collect::<String>()));
            alike.next().filter(|_| alike.next().is_none() && run.len() > 1)
        };
        if let Some((state, end)) = opening_state(rest, names).filter(|&(_, end)| end >= run.len()) {
            length = end;
            pieces.push((ClassToken::State(state), &rest[..end]));
        } else if run.is_empty() {
            pieces.push((ClassToken::Sign(first), &rest[..length]));
        } else if let Some(state) = other_case() {
            pieces.push((ClassToken::State(state), run));
        } else if let Some(states) = run_together(run, names) {
            pieces.push((ClassToken::Sign('<'), run));
            pieces.extend(states.into_iter().map(|state| (ClassToken::State(state), run)));
            pieces.push((ClassToken::Sign('>'), run));
        } else {
            pieces.push((ClassToken::Prose(run), run));
        }
        rest = rest[length..].trim_start_matches(' ');
    }
    pieces
}

/// `AC` or `q0q2`.
fn run_together(mut run: &str, names: &[&str]) -> Option<Vec<usize>> {
    let mut states = Vec::new();
    let is_numbered = names.iter().any(|name| name.len() > 1 && name.starts_with(char::is_numeric));
    while !run.is_empty() && !is_numbered {
        let (state, end) = opening_state(run, names).filter(|(state, _)| !states.contains(state))?;
        states.push(state);
        run = &run[end..];
    }
    run.is_empty().then_some(states)
}

/// One line, understood.
#[derive(Default)]
pub struct Line {
    /// Each with whether it only relates its states, as `A ≡ C` does, and may overlap others.
    pub groups: Vec<(Vec<usize>, Span, bool)>,
    pub opens_round: bool,
    pub drops: bool,
    /// It only lists states, with nothing to say that they are one class.
    pub is_bare: bool,
}

/// Cuts off `Round 1:`, `P₀ =` or `0-equivalence:`, where a number is no state. Says whether it names a round.
fn without_label<'a, 'p>(pieces: &'p [(ClassToken<'a>, &'a str)]) -> (&'p [(ClassToken<'a>, &'a str)], bool) {
    let opening =
        pieces.iter().take_while(|(piece, _)| !matches!(piece, ClassToken::Sign('{' | '['))).count();
    let end = pieces[..opening].iter().position(|(piece, _)| matches!(piece, ClassToken::Sign(':' | '=')));
    let end = end.unwrap_or(opening);
    let label = &pieces[..end];
    let is_number = |written: &str| written.chars().all(char::is_numeric);
    let is_indexed = |word: &str| {
        word.starts_with(['P', 'Π', 'π', 'k'])
            && is_number(word.trim_start_matches(['P', 'Π', 'π', 'k', 'i', '_']))
    };
    let names_round = |(piece, _): &(ClassToken, &str)| match *piece {
        ClassToken::Prose(word) => means_any(word, &[Step, Round]) || is_indexed(word),
        _ => false,
    };
    let has_number = label.iter().any(|(_, written)| is_number(written));
    let is_relation = |(piece, written): &(ClassToken, &str)| {
        *piece == ClassToken::Sign('≡') || fold(written).starts_with("equiv")
    };
    let counts = has_number
        && label.iter().any(is_relation)
        && label.iter().filter(|(_, w)| is_number(w)).count() == 1;
    let is_wording = |item: &(ClassToken, &str)| match item.0 {
        _ if is_number(item.1) || names_round(item) || is_relation(item) => true,
        ClassToken::Prose(word) => is_neutral(word) || means(word, Start) || fold(word) == "pi",
        ClassToken::Sign(sign) => "-_\\()|#".contains(sign),
        ClassToken::State(_) => false,
    };
    if (counts || label.iter().any(names_round)) && label.iter().all(is_wording) && !names_accepting(label) {
        return (&pieces[end + usize::from(end < opening)..], true);
    }
    (pieces, false)
}

/// Drops the new names in `X = {A, C}` and `[A] = {A, C}`.
fn without_class_names<'a>(mut pieces: &[(ClassToken<'a>, &'a str)]) -> Vec<(ClassToken<'a>, &'a str)> {
    let is_name =
        |name: &str| name.starts_with(char::is_alphabetic) && !name.chars().skip(1).any(char::is_alphabetic);
    let mut kept: Vec<(ClassToken, &str)> = Vec::new();
    while let Some(&first) = pieces.first() {
        let opens_item = kept.last().is_none_or(|(_, sign)| ",;:}".contains(sign));
        pieces = match pieces {
            [(_, "["), _, (_, "]"), (_, "="), (_, "{"), ..] if opens_item => &pieces[4..],
            [(_, name), (_, "=" | ":"), (_, "{"), ..] if opens_item && is_name(name) => &pieces[2..],
            _ => {
                kept.push(first);
                &pieces[1..]
            }
        };
    }
    kept
}

fn names_accepting(pieces: &[(ClassToken, &str)]) -> bool {
    pieces.windows(2).any(|pair| means(pair[0].1, Accepting) && means(pair[1].1, State))
}

/// "Or" and "versus" join a list too, but make no class.
fn is_and(word: &str) -> bool {
    means(word, And) && means(word, Continues) && !means(word, Or)
}

fn is_neutral(word: &str) -> bool {
    means_any(word, &[Grouping, Merges, AfterState])
        || matches!(sense(word), Idle | Noun | Is | And | But | Equal | Only)
}

pub fn line(written: &str, text: &Text, names: &[&str], context: &Context) -> Result<Line, Diagnostic> {
    // `1:` and `(1)` may be about a state.
    let number = label::read(written).filter(|label| {
        label.written.starts_with(char::is_numeric)
            && label.written.ends_with(['.', ')'])
            && !label.rest.is_empty()
    });
    let item = label::after_bullet(written, context).or(number.map(|label| label.rest));
    let pieces = pieces(item.unwrap_or(written), names);
    let is_number = |written: &str| written.chars().all(|c| c.is_ascii_digit());
    let pieces = match &pieces[..] {
        [(_, "|"), (ClassToken::Prose(number), _), (_, "|"), rest @ ..] if is_number(number) => rest,
        [(ClassToken::Prose(number), _), rest @ ..]
            if is_number(number) && matches!(rest, [(_, "|" | "\t" | "{"), ..]) =>
        {
            rest
        }
        [(ClassToken::Sign('*'), _), rest @ ..] => rest,
        all => all,
    };
    let (pieces, opens_round) = without_label(pieces);
    let named = pieces.len();
    let pieces = &without_class_names(pieces)[..];
    let mut line = Line { opens_round, ..Line::default() };
    let has = |signs: &str| {
        pieces.iter().any(|(piece, _)| matches!(piece, ClassToken::Sign(sign) if signs.contains(*sign)))
    };
    let is_chain = pieces.windows(3).any(|three| {
        matches!(
            three,
            [
                (ClassToken::State(_), _),
                (ClassToken::Sign('≡' | '=' | '~' | '≈' | '↔'), _),
                (ClassToken::State(_), _)
            ]
        )
    });
    let is_grouped = is_chain || has("{[(<");
    let is_sentence = pieces.iter().any(|(_, word)| sense(word) == Is);
    let merges = pieces.iter().any(|(_, word)| means(word, Merges));
    let is_headed = matches!(pieces[..], [(_, word), (_, states), (_, ":"), ..] if means(word, Equal) && means(states, States));
    line.is_bare =
        pieces.len() < named || !is_grouped && !is_sentence && !merges && !is_headed && !has("|/;");
    if names_accepting(pieces) {
        return Err(unclear("accepting states are no class".into(), text.span_of(written)));
    }
    // How the states of a group without brackets are joined so far.
    let (mut by_comma, mut by_other, mut by_relation) = (false, false, false);
    let (mut group, mut span): (Vec<usize>, Option<Span>) = Default::default();
    let mut open: Vec<char> = Vec::new();
    for (at, &(piece, written)) in pieces.iter().chain(&[(ClassToken::Sign(';'), written)]).enumerate() {
        let stray = || {
            unclear(
                format!("`{}` is not understood here, and is no state", prose::excerpt(written)),
                text.span_of(written),
            )
        };
        let is_pair = open.last() == Some(&'(') && group.len() == 2;
        let is_outside = open.is_empty();
        let closes = match piece {
            ClassToken::State(state) => {
                let follows_state = at > 0 && matches!(pieces[at - 1].0, ClassToken::State(_));
                by_other |= follows_state;
                if is_grouped && is_outside && follows_state {
                    line.groups.push((std::mem::take(&mut group), span.take().unwrap_or_default(), true));
                }
                group.extend((!group.contains(&state)).then_some(state));
                span = Some(span.unwrap_or(text.span_of(written)).join(text.span_of(written)));
                false
            }
            ClassToken::Sign('<' | '>')
                if written.len() > 1 && open.last().is_some_and(|&sign| sign != '<') =>
            {
                // `{AC, B}` may be one class or two.
                let beside = if piece == ClassToken::Sign('<') { at.checked_sub(1) } else { Some(at + 1) };
                let is_alone =
                    beside.and_then(|at| pieces.get(at)).is_some_and(|(_, sign)| "{}[]()".contains(sign));
                is_alone.then_some(false).ok_or_else(stray)?
            }
            ClassToken::Sign(sign @ ('{' | '[' | '(' | '<')) => {
                open.push(sign);
                true
            }
            ClassToken::Sign('}' | ']' | ')' | '>') => open.pop().map(|_| true).ok_or_else(stray)?,
            ClassToken::Sign(';' | '|' | '/' | '.' | '\t') => true,
            ClassToken::Sign(',') if is_grouped || group.is_empty() => is_outside,
            // `A C, B E` is two classes, and `A, C and B, E` is unclear.
            ClassToken::Sign(',') if by_comma && by_other => return Err(stray()),
            ClassToken::Sign(',') => {
                by_comma = true;
                by_other || by_relation
            }
            ClassToken::Sign('≡' | '=' | '~' | '≈' | '↔')
                if is_chain || group.is_empty() && line.groups.is_empty() =>
            {
                false
            }
            ClassToken::Sign(':' | '#' | '-') if group.is_empty() => false,
            ClassToken::Prose(word) if means(word, Unreachable) => {
                line.drops = true;
                false
            }
            ClassToken::Prose(word) if is_and(word) && !by_relation => {
                by_other = !group.is_empty();
                is_outside && is_grouped
            }
            ClassToken::Prose(word) if sense(word) == Equal && is_sentence => {
                // "A and C are equivalent" ends a class, and "A is equivalent to C" does not.
                by_relation = !group.is_empty();
                group.len() > 1
            }
            ClassToken::Prose(word) if means(word, On) && merges => {
                by_relation = true;
                false
            }
            ClassToken::Prose(word) if means(word, Next) && by_relation => false,
            ClassToken::Prose(word)
                if !group.is_empty() && !means_any(word, &[Is, State, Merges, AfterState]) =>
            {
                return Err(stray());
            }
            ClassToken::Prose(word) if is_neutral(word) || means(word, Removes) && line.drops => false,
            // `Class 1:`, `(4 states)`
            ClassToken::Prose(word)
                if is_number(word)
                    && pieces.get(at + 1).is_some_and(|next| next.1 == ":" || means(next.1, Noun)) =>
            {
                false
            }
            _ => return Err(stray()),
        };
        if closes && let Some(span) = span.take() {
            (by_comma, by_other, by_relation) = (false, false, false);
            line.groups.push((
                std::mem::take(&mut group),
                span,
                is_pair || is_outside && (is_chain || is_sentence),
            ));
        }
    }
    if !open.is_empty() && (open != ['{'] || !line.groups.is_empty()) {
        return Err(unclear("a bracket is not closed".into(), text.span_of(written)));
    }
    Ok(line)
}

/// The states that a line names.
pub fn states_in(line: &str, names: &[&str]) -> Vec<usize> {
    let state = |(piece, _)| if let ClassToken::State(state) = piece { Some(state) } else { None };
    pieces(line, names).into_iter().filter_map(state).collect()
}
