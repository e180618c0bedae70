//! A document as Markdown. Its diagrams are files beside it, which every viewer can show.

use std::fmt::{self, Display, Formatter};

use super::{Document, Part};
use crate::notation::export::ruled;
use crate::output::file_name::url_part;
use crate::render::blocks::{Block, Cell, Table};
use crate::render::diagram::{Highlight, draw};
use crate::render::markdown::{block, escaped, prose};

pub fn files(document: &Document, stem: &str) -> Vec<(String, String)> {
    let parts = document.sections.iter().flat_map(|section| &section.parts);
    let drawings = parts.filter_map(|part| match part {
        Part::Machine { machine, listing } => Some(draw(machine, &Highlight::default(), &listing.caption)),
        _ => None,
    });
    let named =
        |(svg, number): (Option<_>, usize)| Some((format!("{stem}-{number}.svg"), format!("{}", svg?)));
    let pictures: Vec<_> = drawings.zip(1..).map(named).collect();
    let text = Markdown { document, pictures: &pictures }.to_string();
    [(format!("{stem}.md"), text)].into_iter().chain(pictures.into_iter().flatten()).collect()
}

pub fn without_pictures(document: &Document) -> String {
    Markdown { document, pictures: &[] }.to_string()
}

/// The columns are in line, since a terminal shows the text as it is.
fn table(f: &mut Formatter<'_>, table: &Table) -> fmt::Result {
    let cell = |cell: &Cell| match escaped(&cell.text) {
        text if cell.stressed => format!("**{text}**"),
        text => text,
    };
    let mut rows = vec![table.head.iter().map(|title| escaped(title)).collect()];
    rows.extend(table.rows.iter().map(|row| row.iter().map(cell).collect::<Vec<_>>()));
    writeln!(f, "\n**{}**\n\n{}", escaped(&table.caption), ruled(&rows))
}

struct Markdown<'a> {
    document: &'a Document,
    /// For each machine, its file's name and text.
    pictures: &'a [Option<(String, String)>],
}

impl Display for Markdown<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Document { title, details, warning, sections } = self.document;
        writeln!(f, "# {}", escaped(title))?;
        details.iter().try_for_each(|line| writeln!(f, "\n{}", escaped(line)))?;
        warning.iter().try_for_each(|warning| writeln!(f, "\n> **{}**", escaped(warning)))?;
        let mut pictures = self.pictures.iter();
        for section in sections {
            let aside = section.aside.as_ref().map(|aside| format!(" ({})", escaped(aside)));
            writeln!(f, "\n## {}{}", escaped(&section.heading), aside.unwrap_or_default())?;
            for part in &section.parts {
                match part {
                    Part::Block(Block::Table(each) | Block::Moves(each)) => table(f, each)?,
                    Part::Block(each) => block(f, each)?,
                    Part::Facts(facts) => {
                        writeln!(f)?;
                        facts
                            .iter()
                            .try_for_each(|(name, fact)| writeln!(f, "- **{name}:** {}", prose(fact)))?;
                    }
                    Part::Machine { listing, .. } => {
                        block(f, &Block::Listing(listing.clone()))?;
                        if let Some(Some((name, _))) = pictures.next() {
                            writeln!(f, "\n![{}]({})", escaped(&listing.caption), url_part(name))?;
                        }
                    }
                }
            }
        }
        Ok(())
    }
}
