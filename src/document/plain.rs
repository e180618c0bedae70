//! Typed text, which may be Markdown or Org. Students mix these freely, so a line is what it looks like.

use std::ops::Range;

use super::outline::{Kind, Outline, line_ends};
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::text::tex::commands::{Environment, environment};

/// What opens and closes the mention of a picture, and what stands before and after its file's name.
const PICTURES: &[[&str; 4]] = &[
    ["![[", "]]", "[[", "]]"],
    ["![", ")", "](", ")"],
    ["<img ", ">", "src=\"", "\""],
    ["\\includegraphics", "}", "{", "}"],
    ["[[file:", "]]", ":", "]"],
    ["[[./", "]]", "[[", "]"],
];

impl Outline {
    /// The text stays as it is, so places in the outline are places in `text`.
    pub fn of_text(text: impl Into<String>) -> Self {
        let text = text.into();
        let (mut outline, mut at, mut line) = (Self { text, ..Self::default() }, 0, 1);
        outline.blocks.reserve(line_ends(&outline.text).min(64));
        let mut reader = Reader {
            is_org: outline.text.starts_with("#+") || outline.text.contains("\n#+"),
            lacks: Vec::new(),
        };
        while at < outline.text.len() {
            let rest = &outline.text[at..];
            let first = rest.split_inclusive('\n').next().unwrap_or(rest);
            let margin = first.chars().take_while(|space| " \t".contains(*space));
            let indent = margin.map(|space| if space == '\t' { 4 } else { 1 }).sum();
            let (kind, range, length) = reader.block(first, rest);
            let first_line = line + line_ends(&rest[..range.start]);
            let lines = line_ends(&rest[..length]);
            match kind {
                Some(kind @ (Kind::Heading(_) | Kind::Item | Kind::Paragraph))
                    if first.bytes().any(|byte| matches!(byte, b'[' | b'<' | b'\\')) =>
                {
                    for (kind, range) in around_pictures(kind, rest, range) {
                        outline.mark(kind, at + range.start..at + range.end, first_line, indent);
                    }
                }
                Some(kind) => outline.mark(kind, at + range.start..at + range.end, first_line, indent),
                None => {}
            }
            (at, line) = (at + length, line + lines);
        }
        outline.doubts = footnote_marks(&outline.text);
        outline.doubts.sort_by_cached_key(|doubt| doubt.span.map_or(0, |span| span.start as usize));
        outline
    }
}

/// `[^1]` is a class of symbols too, so where the text has such a footnote it is in doubt.
fn footnote_marks(text: &str) -> Vec<Diagnostic> {
    const MOST_NOTES: usize = 20;
    let marks = text
        .match_indices("\n[^")
        .filter_map(|(at, _)| text[at + 1..].lines().next()?.split_once(':'))
        .take(MOST_NOTES);
    let places = marks
        .filter(|(mark, _)| mark.ends_with(']'))
        .flat_map(|(mark, _)| text.match_indices(mark).take(MOST_NOTES));
    let doubt = |(at, mark): (usize, &str)| {
        Diagnostic::warning(Code::Ambiguous, format!("`{mark}` may be a footnote's mark, or a class"))
            .at(Span::new(at, at + mark.len()))
    };
    places.filter(|&(at, mark)| !text[at + mark.len()..].starts_with(':')).map(doubt).collect()
}

struct Reader {
    is_org: bool,
    /// The closers that were sought to the end of the text, so that none is sought twice.
    lacks: Vec<String>,
}

impl Reader {
    /// What opens `rest`, whose first line is `first`: its kind unless it shows nothing, its content, and its length.
    fn block(&mut self, first: &str, rest: &str) -> (Option<Kind>, Range<usize>, usize) {
        let line = first.trim();
        let whole = |kind, length| (Some(kind), 0..length, length);
        // Most lines open with nothing that could enclose a block.
        let is_marked = !line
            .starts_with(|first: char| first.is_alphanumeric() && first != 'd' || first == '(')
            && !line.starts_with("# ");
        if is_marked
            && let Some(closer) = fence(line)
            && let Some(end) = self.find(rest, first.len(), closer)
        {
            let is_drawing =
                ["dot", "graphviz", "mermaid", "tikz", "xml"].iter().any(|name| line.contains(name))
                    || ["digraph", "{tikzpicture}"].iter().any(|sign| rest[..end].contains(sign));
            let kind = if is_drawing { Kind::Drawing(None) } else { Kind::Code };
            return (Some(kind), first.len()..end - closer.len(), line_end(rest, end));
        }
        if is_marked
            && let Some((kind, opener, closer)) = enclosure(line)
            && let Some(end) = self.find(rest, first.len() - first.trim_start().len() + opener, &closer)
        {
            // What follows a formula on its last line is part of it.
            let length = if kind.is_some() { line_end(rest, end) } else { past_comments(rest, end) };
            return (kind, 0..length, length);
        }
        if line.starts_with('|') {
            let rows = rest.split_inclusive('\n').take_while(|row| row.trim_start().starts_with('|'));
            return whole(Kind::Table, rows.map(str::len).sum());
        }
        let sign = if self.is_org { '*' } else { '#' };
        let title = if self.is_org { first } else { line }.trim_start_matches(sign);
        let level = if self.is_org { first } else { line }.len() - title.len();
        let is_underlined = || {
            rest[first.len()..].strip_prefix("===").is_some_and(|more| {
                more.trim_start_matches('=').lines().next().is_none_or(|end| end.trim().is_empty())
            })
        };
        match line.as_bytes() {
            _ if level > 0 && (level > 1 || title.starts_with(' ')) => {
                whole(Kind::Heading(level.min(9) as u8), first.len())
            }
            [b'#', b'+', ..] if self.is_org => (None, 0..0, first.len()),
            [b'-' | b'*' | b'+', b' ' | b'\t', ..] => whole(Kind::Item, first.len()),
            _ if is_underlined() => whole(Kind::Heading(1), first.len()),
            _ => whole(Kind::Paragraph, first.len()),
        }
    }

    /// The end of the first `closer` from `start` on.
    fn find(&mut self, rest: &str, start: usize, closer: &str) -> Option<usize> {
        const MOST_LACKING: usize = 32;
        (self.lacks.len() < MOST_LACKING && !self.lacks.iter().any(|known| known == closer)).then_some(())?;
        let found = rest[start..].find(closer);
        self.lacks.extend(found.is_none().then(|| closer.to_owned()));
        Some(start + found? + closer.len())
    }
}

/// The end of the comments that follow `end` on its line.
fn past_comments(text: &str, mut end: usize) -> usize {
    while let Some((_, after)) = text[end..]
        .trim_start_matches(|space: char| space != '\n' && space.is_whitespace())
        .strip_prefix("<!--")
        .and_then(|rest| rest.split_once("-->"))
    {
        end = text.len() - after.len();
    }
    end
}

fn line_end(text: &str, from: usize) -> usize {
    text[from..].find('\n').map_or(text.len(), |at| from + at + 1)
}

/// The closer of the fence that `line` is.
fn fence(line: &str) -> Option<&'static str> {
    let fences = [("```", "```"), ("~~~", "~~~"), ("#+BEGIN_SRC", "#+END_"), ("#+begin_src", "#+end_")];
    let (name, closer) =
        fences.iter().find_map(|(opener, closer)| Some((line.strip_prefix(opener)?, *closer)))?;
    (!name.trim_start_matches(['`', '~']).contains(['`', '~', '*', '|'])).then_some(closer)
}

/// For a line that opens a block of several lines: its kind, the length of its opener, and its closer.
fn enclosure(line: &str) -> Option<(Option<Kind>, usize, String)> {
    if let Some((name, _)) = line.strip_prefix("\\begin{").and_then(|rest| rest.split_once('}')) {
        let kind = match environment(name)? {
            Environment::Rows { .. } => Kind::Table,
            Environment::Display => Kind::Formula,
            Environment::Drawing => Kind::Drawing(None),
            _ => return None,
        };
        return Some((Some(kind), 0, format!("\\end{{{name}}}")));
    }
    let pairs = [
        ("$$", "$$", Some(Kind::Formula)),
        ("\\[", "\\]", Some(Kind::Formula)),
        ("<table", "</table>", Some(Kind::Table)),
        ("<?xml", "</structure>", Some(Kind::Drawing(None))),
        ("digraph", "\n}", Some(Kind::Drawing(None))),
        ("<!--", "-->", None),
    ];
    let (opener, closer, kind) = pairs.into_iter().find(|(opener, ..)| line.starts_with(opener))?;
    Some((kind, opener.len(), closer.into()))
}

/// A line as its pictures and the text between them.
fn around_pictures(mut kind: Kind, text: &str, mut range: Range<usize>) -> Vec<(Kind, Range<usize>)> {
    const MOST_ON_A_LINE: usize = 64;
    let mut pieces = Vec::new();
    while pieces.len() < MOST_ON_A_LINE {
        let line = &text[range.clone()];
        let mentions = PICTURES.iter().filter_map(|[opener, closer, before, after]| {
            let start = line.find(opener)?;
            let named = line[start..].find(before).map(|at| start + at + before.len());
            let file = named.and_then(|named| line[named..].split(after).next());
            let from = named.or((*closer == ">").then_some(start))?;
            Some((start, from + line[from..].find(closer)? + closer.len(), file))
        });
        let Some((start, end, file)) = mentions.min_by_key(|mention| mention.0) else { break };
        pieces.push((std::mem::replace(&mut kind, Kind::Paragraph), range.start..range.start + start));
        pieces.push((Kind::Picture(file.map(Box::from)), range.start + start..range.start + end));
        range.start += end;
    }
    pieces.push((kind, range));
    pieces
}
