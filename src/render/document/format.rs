//! The formats in which a document is written.

use super::{Document, html, latex, markdown};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum DocumentFormat {
    Html,
    Md,
    Latex,
}

impl DocumentFormat {
    pub const ALL: [Self; 3] = [Self::Html, Self::Md, Self::Latex];

    pub fn file_name(self, stem: &str) -> String {
        match self {
            Self::Html => format!("{stem}.html"),
            Self::Md => format!("{stem}.md"),
            Self::Latex => format!("{stem}.tex"),
        }
    }
}

impl Document {
    /// The name and the text of each file, the document's own first. Every name begins with `stem`.
    pub fn files(&self, format: DocumentFormat, stem: &str) -> Vec<(String, String)> {
        match format {
            DocumentFormat::Md => markdown::files(self, stem),
            _ => vec![(format.file_name(stem), self.single(format))],
        }
    }

    /// As one text that needs no other file. In Markdown, that leaves the diagrams out.
    pub fn single(&self, format: DocumentFormat) -> String {
        match format {
            DocumentFormat::Html => html::Page { document: self }.to_string(),
            DocumentFormat::Md => markdown::without_pictures(self),
            DocumentFormat::Latex => latex::Latex(self).to_string(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::render::blocks::{Block, Cell, Table};
    use crate::render::document::{Part, Section};

    #[test]
    fn a_table_is_escaped_in_every_format() {
        let cell = |text: &str, stressed| Cell { text: text.to_owned(), stressed };
        let rows = vec![vec![cell("*{p}", true), cell("&|", false)]];
        let table = Table { caption: "Moves".into(), head: vec!["State".into(), "ε".into()], rows };
        let section =
            Section { heading: "Steps".into(), aside: None, parts: vec![Part::Block(Block::Table(table))] };
        let document =
            Document { title: "T".into(), details: Vec::new(), warning: None, sections: vec![section] };
        for (format, expected) in [
            (DocumentFormat::Html, "<td class=\"stressed\">*{p}</td><td>&#38;|</td>"),
            (DocumentFormat::Md, r"| **\*{p}** | &amp;\| |"),
            (DocumentFormat::Latex, r"\textbf{{*}\{p\}} & \&| \\"),
        ] {
            let text = &document.files(format, "steps")[0].1;
            assert!(text.contains(expected), "{text}");
        }
    }
}
