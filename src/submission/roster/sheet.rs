//! A delimited file that knows where each cell stands, so that some can change and no other byte does.

use std::cmp::Reverse;
use std::ops::Range;
use std::path::Path;

use unicode_normalization::UnicodeNormalization;

use super::headings::{ColumnRole, NamedColumn, words};
use crate::diagnostic::{Code, Diagnostic};
use crate::limits::{Limit, Limits};
use crate::submission::file::read_file;
use crate::submission::workbook;
use crate::text::encoding::{Saved, decode_keeping};

const DELIMITERS: &[u8] = b",;\t|";

#[derive(Clone, Debug)]
pub struct Sheet {
    text: String,
    saved: Saved,
    delimiter: u8,
    /// Whether the text was made from a workbook.
    pub is_converted: bool,
    pub header: Record,
    /// Those below the header, without blank ones and repeats of the header.
    pub records: Vec<Record>,
    /// What each column's heading says that it holds.
    roles: Vec<Option<ColumnRole>>,
    named: Vec<NamedColumn>,
}

#[derive(Clone, Debug, Default)]
pub struct Record {
    /// Counted from 1.
    pub line: usize,
    /// With its line end.
    range: Range<usize>,
    cells: Vec<Cell>,
    unclosed_quote: bool,
}

#[derive(Clone, Debug)]
struct Cell {
    /// With its quotes.
    range: Range<usize>,
    /// Unquoted, trimmed and in NFC.
    value: String,
}

impl Record {
    /// Empty past the record's end.
    pub fn get(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| &cell.value)
    }

    pub fn values(&self) -> impl Iterator<Item = &str> {
        self.cells.iter().map(|cell| cell.value.as_str())
    }

    pub fn filled(&self) -> usize {
        self.values().filter(|value| !value.is_empty()).count()
    }
}

impl Sheet {
    pub fn open(path: &Path, named: &[NamedColumn], limits: &Limits) -> Result<Self, Diagnostic> {
        let bytes = read_file(path, Limit::FileSize, limits)?;
        let csv = workbook::as_csv(&bytes, limits)?;
        let (is_converted, bytes) = (csv.is_some(), csv.unwrap_or(bytes));
        // The delimiter is not known yet, and a line may end in either way.
        let commonest =
            |marks: &[u8]| marks.iter().map(|&mark| memchr::memchr_iter(mark, &bytes).count()).max();
        limits.check_whole(Limit::SheetRows, commonest(b"\r\n").unwrap_or(0))?;
        limits.check_whole(Limit::SheetCells, commonest(DELIMITERS).unwrap_or(0))?;
        Ok(Self { is_converted, ..Self::new(&bytes, named)? })
    }

    pub fn new(bytes: &[u8], named: &[NamedColumn]) -> Result<Self, Diagnostic> {
        let (text, saved) = decode_keeping(bytes)?;
        // Some code pages, such as Hong Kong's, have characters that can be read but not written.
        let saved = if saved.encode(&text) == bytes { saved } else { Saved::UTF_8 };
        let readings = DELIMITERS.iter().map(|&delimiter| {
            let records = parse(&text, delimiter);
            let (header, fit) = find_header(&records, named);
            (Reverse(fit), delimiter, header, records)
        });
        let best = readings.min_by_key(|reading| reading.0).filter(|reading| !reading.3.is_empty());
        let Some((_, delimiter, header, mut records)) = best else {
            return Err(Diagnostic::error(Code::EmptyRoster, "the file is empty").hint("export it again"));
        };
        let header = records.drain(..=header).next_back().unwrap_or_default();
        records.retain(|record| !record.values().eq(header.values()));
        for record in std::iter::once(&header).chain(&records) {
            let cause = if record.unclosed_quote {
                "a quotation mark is never closed"
            } else if record.values().skip(header.cells.len()).any(|value| !value.is_empty()) {
                "there are more cells than headings"
            } else {
                continue;
            };
            return Err(Diagnostic::error(Code::BrokenRow, format!("line {}: {cause}", record.line)).hint(
                format!("put each cell that holds {:?} between quotation marks", char::from(delimiter)),
            ));
        }
        let roles = header.values().map(|heading| ColumnRole::of(heading, named)).collect();
        let sheet = Self {
            text,
            saved,
            delimiter,
            is_converted: false,
            header,
            records,
            roles,
            named: named.to_vec(),
        };
        // A grade column may go by its title alone, so the gradebook looks for that one.
        match named
            .iter()
            .find(|named| named.role != ColumnRole::Grade && sheet.headed(&named.heading).is_none())
        {
            None => Ok(sheet),
            Some(NamedColumn { heading, .. }) => {
                let message = format!("no column is headed `{heading}`");
                Err(Diagnostic::error(Code::UnknownColumn, message).hint(sheet.headings()))
            }
        }
    }

    /// As a hint.
    pub fn headings(&self) -> String {
        format!("the headings are `{}`", self.header.values().collect::<Vec<_>>().join("`, `"))
    }

    pub fn width(&self) -> usize {
        self.header.cells.len()
    }

    pub fn columns(&self, role: ColumnRole) -> impl Iterator<Item = usize> {
        (0..self.width()).filter(move |&column| self.roles[column] == Some(role))
    }

    /// The one that the user named, else the first.
    pub fn column(&self, role: ColumnRole) -> Option<usize> {
        self.named(role).and_then(|heading| self.headed(heading)).or_else(|| self.columns(role).next())
    }

    pub fn role(&self, column: usize) -> Option<ColumnRole> {
        self.roles[column]
    }

    /// The heading that the user gave for `role`.
    pub fn named(&self, role: ColumnRole) -> Option<&str> {
        self.named.iter().rfind(|named| named.role == role).map(|named| named.heading.as_str())
    }

    /// Whatever the case, accents and punctuation.
    pub fn headed(&self, heading: &str) -> Option<usize> {
        let wanted = words(heading);
        self.header.values().position(|heading| words(heading) == wanted)
    }

    /// The file with new values in some cells, given by record and then by column, in rising order.
    /// A record with `None` is left out.
    pub fn with_cells(
        &self,
        changes: impl IntoIterator<Item = (usize, Option<Vec<(usize, String)>>)>,
    ) -> Vec<u8> {
        let delimiter = char::from(self.delimiter);
        let (mut text, mut copied) = (String::new(), 0);
        for (record, cells) in changes {
            let record = &self.records[record];
            let Some(cells) = cells else {
                text.push_str(&self.text[copied..record.range.start]);
                copied = record.range.end;
                continue;
            };
            let end = record.cells.last().map_or(copied, |cell| cell.range.end);
            let mut width = record.cells.len();
            for (column, value) in cells {
                let range = record.cells.get(column).map_or(end..end, |cell| cell.range.clone());
                text.push_str(&self.text[copied..range.start]);
                // A spreadsheet may have dropped the empty cells at the end of the row.
                text.extend((width..=column).map(|_| delimiter));
                width = width.max(column + 1);
                if self.text[range.clone()].starts_with('"') || value.contains([delimiter, '"', '\r', '\n']) {
                    text.push_str(&format!("\"{}\"", value.replace('"', "\"\"")));
                } else {
                    text.push_str(&value);
                }
                copied = range.end;
            }
        }
        text.push_str(&self.text[copied..]);
        self.saved.encode(&text)
    }
}

/// The header's place, and how well the delimiter fits: greater is better.
fn find_header(records: &[Record], named: &[NamedColumn]) -> (usize, (usize, bool, usize, usize)) {
    /// Rows that may stand above the header.
    const REACH: usize = 30;
    let top = || records.iter().take(REACH).enumerate();
    let widest = top().map(|(_, record)| record.filled()).max().unwrap_or(0);
    let known =
        |record: &Record| record.values().filter(|cell| ColumnRole::of(cell, named).is_some()).count();
    // A title fills few cells, and a row that holds a number or an address is a student's.
    let rank = |record: &Record| {
        let is_data = record.values().any(|cell| cell.contains('@') || cell.parse::<u64>().is_ok());
        let known = known(record);
        (if is_data && known < 2 { 0 } else { known }, record.filled() * 2 > widest)
    };
    let Some((place, header)) = top().min_by_key(|(_, record)| Reverse(rank(record))) else {
        return Default::default();
    };
    let (known, width) = (rank(header).0, header.cells.len());
    let even = records[place..].iter().filter(|record| record.cells.len() == width).count();
    (place, (known, width > 1, even, width))
}

/// RFC 4180, with any line end and with blanks before a quote; blank records are dropped. The `csv`
/// crate does not tell where a field stands.
fn parse(text: &str, delimiter: u8) -> Vec<Record> {
    let bytes = text.as_bytes();
    let (mut records, mut record) = (Vec::new(), Record { line: 1, ..Record::default() });
    let (mut at, mut record_start) = (0, 0);
    while at <= bytes.len() {
        let (start, mut value) = (at, String::new());
        let first = at + bytes[at..].iter().take_while(|&&byte| byte == b' ').count();
        if bytes.get(first) == Some(&b'"') {
            at = first + 1;
            loop {
                let Some(length) = text[at..].find('"') else {
                    (record.unclosed_quote, at) = (true, bytes.len());
                    value.push('"');
                    break;
                };
                value.push_str(&text[at..at + length]);
                at += length + 1;
                if bytes.get(at) != Some(&b'"') {
                    break;
                }
                value.push('"');
                at += 1;
            }
        }
        let end =
            at + bytes[at..].iter().take_while(|byte| ![delimiter, b'\r', b'\n'].contains(byte)).count();
        value.push_str(&text[at..end]);
        let value = value.trim_matches(|c: char| c.is_whitespace() || "\u{feff}\u{200b}\u{1a}".contains(c));
        record.cells.push(Cell { range: start..end, value: value.nfc().collect() });
        at = end + if bytes[end..].starts_with(b"\r\n") { 2 } else { 1 };
        if bytes.get(end) != Some(&delimiter) {
            let line = record.line + 1 + text[record_start..end].matches('\n').count();
            record.range = record_start..at.min(bytes.len());
            let done = std::mem::replace(&mut record, Record { line, ..Record::default() });
            records.extend((done.filled() > 0).then_some(done));
            record_start = at;
        }
    }
    records
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_character_that_cannot_be_written_back_makes_the_sheet_unicode() {
        let bytes = b"id,name,charset=big5 \n7,\x88\x40,";
        let written = Sheet::new(bytes, &[]).unwrap().with_cells([]);
        assert_eq!(written, "\u{feff}id,name,charset=big5 \n7,\u{31c0},".as_bytes());
    }

    #[test]
    fn only_the_given_cells_change() {
        let text =
            "\u{feff}Class\r\nid;name;x;y\r\n\r\n1; \"A \"\"a\"\"\r\ne\u{301}\" ;\"\";z\n2;B\r3;C;old;";
        let sheet = Sheet::new(text.as_bytes(), &[]).unwrap();
        assert_eq!(sheet.records[0].get(1), "A \"a\"\r\né");
        assert_eq!(sheet.records.iter().map(|record| record.line).collect::<Vec<_>>(), [4, 6, 7]);
        assert_eq!(sheet.with_cells([]), text.as_bytes());
        let cell = |column, value: &str| (column, value.to_owned());
        let changed =
            sheet.with_cells([(0, Some(vec![cell(2, "5")])), (1, Some(vec![cell(2, "6"), cell(3, "a;\"")]))]);
        let expected = text.replace(";\"\";z", ";\"5\";z").replace("2;B", "2;B;6;\"a;\"\"\"");
        assert_eq!(String::from_utf8(changed).unwrap(), expected);
    }
}
