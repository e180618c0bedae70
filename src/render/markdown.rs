//! Blocks as Markdown.

use std::fmt::{self, Formatter};

use super::blocks::{Block, Table};
use super::note::Note;
use super::prose::{Inline, Prose};

pub fn block(f: &mut Formatter<'_>, block: &Block) -> fmt::Result {
    match block {
        Block::Paragraph(paragraph) => writeln!(f, "\n{}", prose(paragraph)),
        Block::Listing(listing) => captioned(f, &listing.caption, "text", &listing.text),
        Block::Note(each) => note(f, each),
        Block::Words(list) => {
            let words: Vec<String> = list.words.iter().map(|word| code(word)).collect();
            writeln!(f, "\n**{}:** {}", escaped(list.caption), words.join(", "))
        }
        Block::Diff(diff) => captioned(f, diff.caption, "diff", &diff.text()),
        Block::Table(each) | Block::Moves(each) => table(f, each),
        Block::Heading(heading) => writeln!(f, "\n### {heading}"),
        Block::List(list) => {
            writeln!(f)?;
            list.0.iter().try_for_each(|item| writeln!(f, "- {}", prose(item)))
        }
        Block::Pointer(pointer) => {
            writeln!(f, "\n{}", prose(&pointer.text))?;
            pointer.underlined.iter().try_for_each(|line| fenced(f, "text", &line.with_carets()))
        }
        Block::Diagram(diagram) => self::block(f, &diagram.stand_in),
        Block::Chain(chain) => captioned(f, chain.caption, "text", &chain.text()),
        Block::Pairing(pairing) => captioned(f, pairing.caption, "text", &pairing.text()),
        Block::Edited(edited) => captioned(f, edited.caption, "diff", &edited.text()),
    }
}

fn caption(f: &mut Formatter<'_>, caption: &str) -> fmt::Result {
    writeln!(f, "\n**{}**", escaped(caption))
}

pub fn note(f: &mut Formatter<'_>, note: &Note) -> fmt::Result {
    let place = note.place.as_ref().map(|place| format!(" ({})", escaped(place))).unwrap_or_default();
    writeln!(f, "\n**{}**{place}: {}", note.label(), prose(&note.message))?;
    if let Some(line) = &note.underlined {
        fenced(f, "text", &line.with_carets())?;
    }
    if !note.hints.is_empty() {
        writeln!(f)?;
    }
    note.hints.iter().try_for_each(|hint| writeln!(f, "- Help: {}", prose(hint)))
}

fn captioned(f: &mut Formatter<'_>, title: &str, language: &str, text: &str) -> fmt::Result {
    caption(f, title)?;
    fenced(f, language, text)
}

fn table(f: &mut Formatter<'_>, table: &Table) -> fmt::Result {
    caption(f, &table.caption)?;
    let head: Vec<String> = table.head.iter().map(|title| escaped(title)).collect();
    writeln!(f, "\n| {} |\n|{}", head.join(" | "), " ---: |".repeat(head.len()))?;
    for row in &table.rows {
        for cell in row {
            let stress = if cell.stressed { "**" } else { "" };
            write!(f, "| {stress}{}{stress} ", escaped(&cell.text))?;
        }
        writeln!(f, "|")?;
    }
    Ok(())
}

pub fn prose(prose: &Prose) -> String {
    let inline = |inline: &Inline| match inline {
        Inline::Text(text) => escaped(text),
        Inline::Code(text) => code(text),
        Inline::Markup(markup) => markup.markdown(),
    };
    prose.0.iter().map(inline).collect()
}

/// On one line, with nothing left that is markup, mathematics or the start of an automatic link.
pub fn escaped(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    let after_number = text.find(|c: char| !c.is_ascii_digit());
    for (at, character) in text.char_indices() {
        let is_markup = match character {
            '\\' | '`' | '*' | '_' | '[' | ']' | '#' | '|' | '~' | '$' | '^' | '@' => true,
            '-' | '+' | '=' => at == 0,
            ':' => text[at..].starts_with("://"),
            '.' if at >= 3 && text.as_bytes()[at - 3..at].eq_ignore_ascii_case(b"www") => true,
            '.' | ')' => at > 0 && after_number == Some(at),
            _ => false,
        };
        match character {
            '<' => out += "&lt;",
            '>' => out += "&gt;",
            '&' => out += "&amp;",
            '\n' | '\t' => out.push(' '),
            _ if is_markup => out.extend(['\\', character]),
            _ => out.push(character),
        }
    }
    out
}

fn code(text: &str) -> String {
    let ticks = backticks_around(text, 1);
    let padding = if ticks.len() > 1 { " " } else { "" };
    format!("{ticks}{padding}{}{padding}{ticks}", text.replace('\n', " "))
}

fn fenced(f: &mut Formatter<'_>, language: &str, text: &str) -> fmt::Result {
    let fence = backticks_around(text, 3);
    writeln!(f, "\n{fence}{language}\n{text}\n{fence}")
}

/// A run longer than any in `text`, which therefore cannot close it.
fn backticks_around(text: &str, least: usize) -> String {
    let longest = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    "`".repeat(least.max(longest + 1))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_stays_text() {
        for (text, expected) in [
            ("q1 (a), 2.5", "q1 (a), 2.5"),
            ("a*b_c|d", r"a\*b\_c\|d"),
            ("<b>&", "&lt;b&gt;&amp;"),
            ("![x](http://www.y)", r"!\[x\](http\://www\.y)"),
            ("a\n# b", r"a \# b"),
            ("12. x", r"12\. x"),
            ("- x", r"\- x"),
        ] {
            assert_eq!(escaped(text), expected);
        }
        assert_eq!(code("`a``"), "``` `a`` ```");
    }
}
