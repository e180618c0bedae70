//! The first sheet of an `.xlsx` or `.ods` workbook, as its cells are shown.

use roxmltree::Node;
use rustc_hash::FxHashMap;

use super::package::{Package, attribute, child, children, damaged, name, parse};
use crate::diagnostic::Diagnostic;
use crate::limits::{Limit, Limits};

/// Its rows, from the first, all of one length. `None` for a zip that is no workbook.
pub fn rows(bytes: &[u8], limits: &Limits) -> Result<Option<Vec<Vec<String>>>, Diagnostic> {
    let mut package = Package::open(bytes, limits)?;
    let mut grid = Grid { rows: Vec::new(), width: 0, size: 0, limits };
    if let Some(workbook) = package.part("xl/workbook.xml")? {
        excel(&workbook, &mut package, &mut grid)?;
    } else {
        let content = package.optional("content.xml")?;
        let content = parse(&content, limits)?;
        let tables = content.descendants().find(|&node| name(node) == "spreadsheet");
        let Some(table) = tables.and_then(|tables| child(tables, "table")) else { return Ok(None) };
        open_document(table, &mut grid)?;
    }
    grid.rows.iter_mut().for_each(|row| row.resize(grid.width, String::new()));
    Ok(Some(grid.rows))
}

struct Grid<'a> {
    rows: Vec<Vec<String>>,
    /// Of the longest row.
    width: usize,
    /// Of all the cells' text.
    size: usize,
    limits: &'a Limits,
}

impl Grid<'_> {
    fn set(&mut self, row: usize, column: usize, text: &str) -> Result<(), Diagnostic> {
        self.size += text.len();
        self.width = self.width.max(column.saturating_add(1));
        let rows = self.rows.len().max(row.saturating_add(1));
        // A cell that is repeated or shared takes no room in the file, but it does in memory.
        self.limits.check(Limit::SheetRows, rows)?;
        self.limits.check(Limit::SheetCells, rows.saturating_mul(self.width))?;
        self.limits.check(Limit::FileSize, self.size)?;
        self.rows.resize(rows, Vec::new());
        let cells = &mut self.rows[row];
        cells.resize(cells.len().max(column + 1), String::new());
        cells[column] = text.to_owned();
        Ok(())
    }
}

fn open_document(table: Node, grid: &mut Grid) -> Result<(), Diagnostic> {
    let repeats =
        |node, count| attribute(node, count).and_then(|count| count.parse().ok()).unwrap_or(1_usize);
    let mut rows = 0..0_usize;
    for row in table.descendants().filter(|&node| name(node) == "table-row") {
        rows = rows.end..rows.end.saturating_add(repeats(row, "number-rows-repeated"));
        let mut columns = 0..0_usize;
        for cell in row.children().filter(Node::is_element) {
            columns = columns.end..columns.end.saturating_add(repeats(cell, "number-columns-repeated"));
            // A grade must not be rounded as it is shown, and a number with a fraction is no id.
            let exact = attribute(cell, "value")
                .filter(|value| value.contains('.') && attribute(cell, "value-type") == Some("float"));
            let text = exact
                .map_or_else(|| Vec::from_iter(children(cell, "p").map(paragraph)).join("\n"), str::to_owned);
            // The blank rest of a sheet is a cell that repeats a billion times.
            if !text.is_empty() && !columns.is_empty() {
                rows.clone().try_for_each(|row| {
                    columns.clone().try_for_each(|column| grid.set(row, column, &text))
                })?;
            }
        }
    }
    Ok(())
}

fn paragraph(paragraph: Node) -> String {
    let piece = |node: Node<'_, '_>| match name(node) {
        "s" | "tab" | "line-break" => " ".to_owned(),
        _ => node.text().filter(|_| node.is_text()).unwrap_or_default().to_owned(),
    };
    paragraph.descendants().map(piece).collect()
}

fn excel(workbook: &str, package: &mut Package, grid: &mut Grid) -> Result<(), Diagnostic> {
    let limits = package.limits;
    let mut part = |path: &str| package.optional(path);
    let (workbook, links) = (parse(workbook, limits)?, part("xl/_rels/workbook.xml.rels")?);
    let links = parse(&links, limits)?;
    let is_shown = |&node: &Node| {
        name(node) == "sheet" && attribute(node, "state").is_none_or(|state| state == "visible")
    };
    let id = workbook.descendants().find(is_shown).and_then(|sheet| attribute(sheet, "id"));
    let link = links.descendants().find(|&link| id.is_some() && attribute(link, "Id") == id);
    let target = link.and_then(|link| attribute(link, "Target")).ok_or_else(|| damaged("it has no sheet"))?;
    let sheet = part(&target.strip_prefix('/').map_or_else(|| format!("xl/{target}"), str::to_owned))?;
    let (strings, styles) = (part("xl/sharedStrings.xml")?, part("xl/styles.xml")?);
    let strings: Vec<String> = children(parse(&strings, limits)?.root_element(), "si").map(runs).collect();
    let formats = number_formats(parse(&styles, limits)?.root_element());

    let sheet = parse(&sheet, limits)?;
    let mut line = 0_usize;
    for row in sheet.descendants().filter(|&node| name(node) == "row") {
        line = attribute(row, "r").and_then(|line| line.parse().ok()).unwrap_or(line.saturating_add(1));
        let mut column = 0_usize;
        for cell in children(row, "c") {
            column = attribute(cell, "r").map_or(column.saturating_add(1), column_number);
            let value = child(cell, "v").and_then(|value| value.text()).unwrap_or_default();
            let format = attribute(cell, "s").and_then(|style| formats.get(style.parse::<usize>().ok()?));
            let text = match (attribute(cell, "t").unwrap_or("n"), value.parse()) {
                ("s", _) => {
                    value.parse().ok().and_then(|at: usize| strings.get(at).cloned()).unwrap_or_default()
                }
                ("inlineStr", _) => child(cell, "is").map(runs).unwrap_or_default(),
                ("n", Ok(number)) => shown(number, format.map_or("", String::as_str)),
                _ => value.to_owned(),
            };
            if !text.is_empty() {
                grid.set(line.saturating_sub(1), column.saturating_sub(1), &text)?;
            }
        }
    }
    Ok(())
}

/// Without the phonetic guide that Excel keeps beside Japanese text.
fn runs(string: Node) -> String {
    let texts = children(string, "t").chain(children(string, "r").flat_map(|run| children(run, "t")));
    texts.filter_map(|text| text.text()).collect()
}

/// `B7` is in column 2.
fn column_number(reference: &str) -> usize {
    let letters = reference.bytes().take_while(u8::is_ascii_uppercase).take(3);
    letters.fold(0, |number, letter| number * 26 + usize::from(letter - b'A') + 1)
}

/// For each style of cell.
fn number_formats(styles: Node) -> Vec<String> {
    let own = child(styles, "numFmts").into_iter().flat_map(|formats| formats.children());
    let mut codes = FxHashMap::from_iter([("9", "0%"), ("10", "0.00%")]);
    codes.extend(own.filter_map(|format| attribute(format, "numFmtId").zip(attribute(format, "formatCode"))));
    let code = |style| {
        attribute(style, "numFmtId")
            .and_then(|id| codes.get(id))
            .map_or("", |code| &code[..code.floor_char_boundary(64)])
            .to_owned()
    };
    child(styles, "cellXfs").into_iter().flat_map(|all| children(all, "xf")).map(code).collect()
}

/// Ids take the zeros and the signs of their format, as in `00000` or `"A"00-000`. Other numbers stay exact.
fn shown(number: f64, format: &str) -> String {
    // A spreadsheet keeps 15 digits, so a longer id is lost. It is shown as Excel shows it.
    if number.abs() >= 1e15 {
        return format!("{number:E}").replace('E', "E+");
    }
    if format.ends_with('%') {
        return format!("{}%", (number * 1e10).round() / 1e8);
    }
    let mut digits = number.to_string();
    let Some(places) = id_places(format).filter(|_| digits.bytes().all(|byte| byte.is_ascii_digit())) else {
        return digits;
    };
    let first = places.iter().position(Option::is_none);
    let filled = places.iter().enumerate().rev().map(|(at, place)| match place {
        Some(sign) => sign.to_string(),
        None if Some(at) == first => format!("{digits:0>1}"),
        None => digits.pop().unwrap_or('0').to_string(),
    });
    Vec::from_iter(filled).into_iter().rev().collect()
}

/// The signs of a format for whole numbers, with `None` where a digit goes.
fn id_places(format: &str) -> Option<Vec<Option<char>>> {
    let (mut places, mut signs) = (Vec::new(), format.chars());
    while let Some(sign) = signs.next() {
        match sign {
            '0' => places.push(None),
            '"' => places.extend(signs.by_ref().take_while(|&sign| sign != '"').map(Some)),
            '\\' => places.push(Some(signs.next()?)),
            '-' | ' ' => places.push(Some(sign)),
            _ => return None,
        }
    }
    places.contains(&None).then_some(places)
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_grade_is_not_rounded_as_it_is_shown() {
        let xml = "<t><table-row><c value-type='float' value='7.25'><p>7</p></c><c value-type='float' value='7'><p>007</p></c></table-row></t>";
        let mut grid = super::Grid { rows: Vec::new(), width: 0, size: 0, limits: &Default::default() };
        super::open_document(roxmltree::Document::parse(xml).unwrap().root_element(), &mut grid).unwrap();
        assert_eq!(grid.rows, [["7.25", "007"]]);
    }

    #[test]
    fn a_row_that_repeats_a_million_times_is_refused() {
        let xml =
            "<t><table-row number-rows-repeated='1048576'><c><p>a</p></c><c><p>b</p></c></table-row></t>";
        let mut grid = super::Grid { rows: Vec::new(), width: 0, size: 0, limits: &Default::default() };
        let read = super::open_document(roxmltree::Document::parse(xml).unwrap().root_element(), &mut grid);
        assert_eq!(read.unwrap_err().code, "past-limit");
    }

    #[test]
    fn an_id_keeps_what_its_format_shows() {
        for (number, format, expected) in [
            (123.0, "00000", "00123"),
            (1234567.0, "00000", "1234567"),
            (123.0, r#""A"00\-000"#, "A00-123"),
            (123456789012.0, "General", "123456789012"),
            (1.2345678901234568e17, "0", "1.2345678901234568E+17"),
            (6.25, "0", "6.25"),
            (0.07, "0%", "7%"),
        ] {
            assert_eq!(super::shown(number, format), expected);
        }
    }
}
