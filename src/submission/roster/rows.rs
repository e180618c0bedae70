//! From a sheet's records to students.

use rustc_hash::FxHashMap;

use super::Row;
use super::headings::{ColumnRole, words};
use super::platform::{Platform, split_number};
use super::sheet::{Record, Sheet};
use crate::diagnostic::{Code, Diagnostic};

/// Each student, after the place of their record.
pub fn read(sheet: &Sheet, platform: Option<Platform>) -> Result<Vec<(usize, Row)>, Diagnostic> {
    let columns = Columns::new(sheet, platform)?;
    let mut rows: Vec<(usize, Row)> = Vec::new();
    let mut seen: FxHashMap<String, usize> = FxHashMap::default();
    for (place, record) in sheet.records.iter().enumerate() {
        // A rule or a code fence is nobody.
        let Some(row) = columns.row(record).filter(|row| row.id.contains(char::is_alphanumeric)) else {
            continue;
        };
        if is_rounded(&row.id) {
            let message = format!("line {}: a spreadsheet has rounded the id to `{}`", record.line, row.id);
            return Err(Diagnostic::error(Code::RoundedId, message).hint("use the file as it was exported"));
        }
        match seen.get(&row.id).map(|&earlier| &rows[earlier]) {
            None => {
                seen.insert(row.id.clone(), rows.len());
                rows.push((place, row));
            }
            // A roster may list a student once for each section; two equal names may be two people.
            Some((_, earlier))
                if *earlier == row && platform.is_none() && row.name.as_ref() != Some(&row.id) => {}
            Some((earlier, _)) => {
                let lines = format!("lines {} and {}", sheet.records[*earlier].line, record.line);
                return Err(Diagnostic::error(
                    Code::RepeatedStudent,
                    format!("{lines} are both `{}`", row.id),
                )
                .hint("give each student one row, and an id of their own"));
            }
        }
    }
    if rows.is_empty() {
        return Err(Diagnostic::error(Code::EmptyRoster, "there is no student below the headings")
            .hint("the file needs a row of headings, then a row for each student"));
    }
    Ok(rows)
}

/// `2.04E+07`.
fn is_rounded(id: &str) -> bool {
    id.to_ascii_lowercase().contains("e+") && id.replace(',', ".").parse::<f64>().is_ok()
}

struct Columns {
    platform: Option<Platform>,
    /// The one that gives a row its id comes first.
    ids: Vec<usize>,
    email: Option<usize>,
    /// Their cells, in this order, make up the name.
    name: Vec<usize>,
    group: Option<usize>,
}

impl Columns {
    fn new(sheet: &Sheet, platform: Option<Platform>) -> Result<Self, Diagnostic> {
        let key = platform.and_then(|platform| platform.key_column(sheet));
        let mut ids: Vec<usize> = key.into_iter().chain(sheet.column(ColumnRole::Id)).collect();
        ids.extend(sheet.columns(ColumnRole::Id).chain(sheet.columns(ColumnRole::Username)));
        let name = match [ColumnRole::FullName, ColumnRole::FirstName, ColumnRole::LastName, ColumnRole::Name]
            .map(|r| sheet.column(r))
        {
            [Some(full), ..] if sheet.named(ColumnRole::FullName).is_some() => vec![full],
            [_, Some(first), Some(last), _] => vec![first, last],
            [Some(full), _, _, None] => vec![full],
            [_, first, last, name] => [first, name, last].into_iter().flatten().collect(),
        };
        let holds = |column: usize, fits: fn(&str) -> bool| {
            let mut cells = sheet.records.iter().map(|r| r.get(column)).filter(|c| !c.is_empty()).peekable();
            cells.peek().is_some() && cells.all(fits)
        };
        let unknown = || (0..sheet.width()).filter(|&column| sheet.role(column).is_none());
        let email = sheet
            .column(ColumnRole::Email)
            .or_else(|| unknown().find(|&column| holds(column, |c| c.contains('@') && !c.contains(' '))));
        if ids.is_empty() && platform.is_none() {
            // `Student` heads ids as often as names.
            let is_id = |cell: &str| cell.contains(|c: char| c.is_ascii_digit()) && !cell.contains(' ');
            ids.extend(sheet.columns(ColumnRole::FullName).find(|&column| holds(column, is_id)));
        }
        let mut name: Vec<usize> = name.into_iter().filter(|column| !ids.contains(column)).collect();
        if name.is_empty() {
            name.extend(sheet.column(ColumnRole::Name));
        }
        let headless = sheet.header.values().any(|heading| heading.contains('@'));
        if headless
            || platform.is_some() && key.is_none()
            || ids.is_empty() && name.is_empty() && email.is_none()
        {
            let headings: Vec<&str> = sheet.header.values().take(12).collect();
            let (line, headings) = (sheet.header.line, headings.join("`, `"));
            let message =
                format!("line {line}: none of `{headings}` is known as the heading of ids or names");
            return Err(Diagnostic::error(Code::RosterColumns, message)
                .hint("put headings such as `id`, `name` and `email` above the students")
                .hint("or name yours: `--column id=HEADING --column name=HEADING`"));
        }
        Ok(Self { platform, ids, email, name, group: sheet.column(ColumnRole::Group) })
    }

    /// `None` for a record that is no student's.
    fn row(&self, record: &Record) -> Option<Row> {
        let cell =
            |column: usize| Some(record.get(column)).filter(|cell| !cell.is_empty()).map(str::to_owned);
        let mut ids: Vec<String> = Vec::new();
        for &column in &self.ids {
            let id = record.get(column);
            let id = match self.platform {
                Some(Platform::Moodle) if column == self.ids[0] => split_number(id).1,
                // A spreadsheet keeps leading zeros as `'007` or `="007"`.
                _ => id.trim_start_matches(['#', '\'', '=']).trim_matches('"'),
            };
            if !id.is_empty() && !ids.iter().any(|earlier| earlier == id) {
                ids.push(id.to_owned());
            }
        }
        let account = match self.platform {
            None | Some(Platform::Brightspace) => None,
            Some(platform) => Some((platform, cell(self.ids[0]).and(ids.first())?.clone())),
        };
        let parts: Vec<String> = self.name.iter().filter_map(|&column| cell(column)).collect();
        let name = match parts.as_slice() {
            [] => None,
            [first, whole] if whole.contains(' ') && words(whole).starts_with(&words(first)) => {
                Some(whole.clone())
            }
            _ => Some(parts.join(" ")),
        };
        let name = name.map(|name| name.split_whitespace().collect::<Vec<_>>().join(" "));
        let email = self.email.and_then(cell);
        let mut ids = ids.into_iter();
        let id = ids.next().or_else(|| email.clone()).or_else(|| name.clone())?;
        Some(Row {
            id,
            name,
            email,
            aliases: ids.collect(),
            group: self.group.and_then(cell),
            account,
            sheet: None,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn students(bytes: &[u8]) -> Result<Vec<String>, Diagnostic> {
        let rows = read(&Sheet::new(bytes, &[])?, None)?;
        Ok(rows.into_iter().map(|(_, row)| format!("{} {}", row.id, row.name.unwrap_or_default())).collect())
    }

    #[test]
    fn every_way_of_saving_gives_the_same_students() {
        let texts = [
            "id,name\n07,Zoé Star\n8,Bo Loop",
            "```csv\nid,name\n--,--\n07,Zoé Star\n8,Bo Loop\n```",
            "sep=;\r\nSTUDENT_ID;Full Name;\r\n;;\r\n'07; Zoé  Star ;\r\n\r\n8;Bo Loop;\r\n8;Bo Loop;\r\n",
            "Theory, autumn term\n\nMatrikel-Nr.\tName\tVorname\n07\tStar\tZoe\u{301}\n8\tLoop\tBo\n",
            "Apellidos|Nombre|Matrícula\rStar|Zoé|07\rLoop|Bo|8\r",
            "\"Фамилия\", \"Имя\", \"Логин\"\n\"Star\", \"Zoé\", \"07\"\n\"Loop\", \"Bo\", \"8\"\n",
            "student,name\n07,Zoé Star\nstudent,name\n8,Bo Loop",
        ];
        for text in texts {
            let utf16: Vec<u8> =
                format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
            for bytes in [text.as_bytes(), &utf16] {
                assert_eq!(students(bytes).unwrap(), ["07 Zoé Star", "8 Bo Loop"], "{text}");
            }
        }
    }

    #[test]
    fn a_doubtful_file_is_refused() {
        for (text, code) in [
            ("", "empty-roster"),
            ("id,name\n", "empty-roster"),
            ("7,Bo Loop,bo@example.edu\n8,Al Star,al@example.edu", "roster-columns"),
            ("name,id\nLoop, Bo,8\n", "broken-row"),
            ("id,name\n7,\"Bo\n8,Al\n", "broken-row"),
            ("id,name\n7,Bo\n7,Al\n", "repeated-student"),
            ("name\nBo\nBo\n", "repeated-student"),
            ("id,name\n2.04E+11,Bo\n", "rounded-id"),
        ] {
            assert_eq!(students(text.as_bytes()).unwrap_err().code, code, "{text}");
        }
    }
}
