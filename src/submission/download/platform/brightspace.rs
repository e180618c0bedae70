//! Brightspace: `USER-ASSIGNMENT - NAME - DATE - FILE`, or the same up to the date as a folder.
//! Some sites write `USER-ASSIGNMENT - SID_FIRST_LAST_DATE_FILE`.

use rustc_hash::FxHashSet;

use super::PlatformEntry;
use super::entry::{Time, claim, is_number, numbers};
use crate::submission::Account;
use crate::submission::download::names::words;
use crate::submission::download::node::Node;
use crate::submission::download::work::Item;

/// How the months begin in English, French, Spanish, Portuguese, German and Dutch.
const MONTHS: [&[&str]; 12] = [
    &["jan", "ene"],
    &["feb", "fév", "fev"],
    &["mar", "mär", "mrt", "maa"],
    &["apr", "avr", "abr"],
    &["may", "mai", "mei"],
    &["jun", "juin"],
    &["jul", "juil"],
    &["aug", "aoû", "aou", "ago"],
    &["sep", "set"],
    &["oct", "okt", "out"],
    &["nov"],
    &["dec", "déc", "dic", "dez"],
];

pub struct Name {
    ids: [String; 2],
    student: String,
    sid: Option<String>,
    date: String,
    file: Option<String>,
}

pub fn parse(name: &str) -> Option<Name> {
    // Some sites lose the space before a dash.
    let (ids, rest) = name.split_once("- ")?;
    let (first, second) = ids.trim_end().split_once('-').filter(|(a, b)| is_number(a) && is_number(b))?;
    let is_date = |field: &str| {
        let numbers = numbers(field);
        !field.contains('_') && numbers.len() > 2 && numbers.iter().any(|year| (1990..2200).contains(year))
    };
    let split = |separator| {
        let fields: Vec<&str> = rest.split(separator).collect();
        Some((separator, (1..fields.len()).find(|&at| is_date(fields[at]))?, fields))
    };
    // Of two dates, the later is in the file's own name.
    let splits = ["- ", "_"].into_iter().filter_map(split);
    let (separator, date, fields) = splits.min_by_key(|(_, date, fields)| fields[..*date].concat().len())?;
    // A student number may stand beside the name, as a field or as a suffix.
    let words = fields[..date].iter().flat_map(|field| field.split_whitespace());
    let (sids, student): (Vec<&str>, Vec<&str>) =
        words.partition(|word| word.matches(char::is_numeric).count() > 3);
    Some(Name {
        ids: [first.to_owned(), second.to_owned()],
        student: student.join(" "),
        sid: sids.first().map(|sid| sid.trim_matches(['(', ')', '#']).to_owned()),
        date: fields[date].trim().to_owned(),
        file: (date + 1 < fields.len()).then(|| fields[date + 1..].join(separator)),
    })
}

pub fn take(nodes: &mut Vec<Node>) -> Vec<PlatformEntry> {
    let claimed = claim(nodes, |node| parse(node.name()));
    // The number that the whole class shares is the assignment's, wherever it stands.
    let distinct = |at: usize| claimed.iter().map(|(name, _)| &name.ids[at]).collect::<FxHashSet<_>>().len();
    let user = usize::from(distinct(1) > distinct(0));
    let pieces = claimed.into_iter().map(|(Name { ids, student, sid, date, file }, node)| {
        let path = node.path.clone();
        let item = match file {
            Some(file) => Item::Named(node, file),
            None => Item::Whole(node),
        };
        let account = Account::Brightspace { user: ids[user].clone(), sid };
        let name = Some(student).filter(|name| !name.is_empty());
        let time = Some(Time { fields: time(&date), text: date });
        PlatformEntry { time, ..PlatformEntry::new(&ids[user], name, account, path, vec![item]) }
    });
    pieces.collect()
}

/// Year, month, day, hour and minute. The time has lost its colon: `915 AM`.
fn time(date: &str) -> Option<Vec<u32>> {
    let words = words(date);
    let month =
        |word: &String| MONTHS.iter().position(|starts| starts.iter().any(|start| word.starts_with(start)));
    // The last, since a weekday such as `mardi` comes first.
    let month = words.iter().rev().find_map(month).map(|month| month as u32 + 1);
    let numbers = numbers(date);
    let (year, month, day, clock) = match (month, numbers.as_slice()) {
        (
            Some(month),
            &[year @ 1000..=9999, day, ref clock @ ..] | &[day, year @ 1000..=9999, ref clock @ ..],
        ) => (year, month, day, clock),
        (None, &[year @ 1000..=9999, month, day, ref clock @ ..]) => (year, month, day, clock),
        _ => return None,
    };
    let (hour, minute) = match *clock {
        [both] => (both / 100, both % 100),
        [hour, minute, ..] => (hour, minute),
        [] => return None,
    };
    let letters: String =
        date.rsplit(|c: char| c.is_ascii_digit()).next()?.matches(char::is_alphabetic).collect();
    let hour = match letters.to_lowercase() {
        half if half.starts_with("pm") || date.contains("下午") => hour % 12 + 12,
        half if half.starts_with("am") || date.contains("上午") => hour % 12,
        _ => hour,
    };
    Some(vec![year, month, day, hour, minute])
}

#[cfg(test)]
mod tests {
    #[test]
    fn dates_are_read_in_each_locale_or_not_at_all() {
        for (date, expected) in [
            ("Feb 9, 2031 1205 AM", Some([2031, 2, 9, 0, 5])),
            ("Feb 9, 2031 1205 PM", Some([2031, 2, 9, 12, 5])),
            ("9 February, 2031 740 p.m.", Some([2031, 2, 9, 19, 40])),
            ("mardi 8 juillet 2031 19 h 40", Some([2031, 7, 8, 19, 40])),
            ("9 de dic. de 2031 2030", Some([2031, 12, 9, 20, 30])),
            ("2031-02-09 0740", Some([2031, 2, 9, 7, 40])),
            ("02-09-2031 0740", None),
        ] {
            assert_eq!(super::time(date), expected.map(Vec::from), "{date}");
        }
    }
}
