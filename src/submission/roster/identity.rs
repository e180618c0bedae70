//! Finds people on a roster: by the platform's own key, else by id, else by name. A row is given only
//! where one person fits one row.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::name::{Likeness, Name};
use super::{Platform, Row};
use crate::submission::{Account, Student};

/// What is known of someone.
#[derive(Default)]
pub struct Identity<'a> {
    account: Option<(Platform, &'a str)>,
    ids: Vec<&'a str>,
    /// A platform's own number. It may equal another student's id by chance, so it only parts namesakes.
    number: Option<&'a str>,
    /// The institution's number for them, where a platform gives it.
    sid: Option<&'a str>,
    name: Option<&'a str>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Match {
    Row(usize),
    /// Several rows fit, someone else fits the row as well, or the fit is only near.
    Doubtful(Vec<usize>),
    Nobody,
}

/// The strongest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Evidence {
    Account,
    Id,
    Name(Likeness),
}

/// Enough to ask about, and not to give a row.
const SLIGHT: Evidence = Evidence::Name(Likeness::Resemblance);

impl<'a> Identity<'a> {
    /// By a text that may be an id or a name.
    pub fn of_name(name: &'a str) -> Self {
        Self { ids: vec![name], name: Some(name), ..Self::default() }
    }

    pub fn of_row(row: &'a Row) -> Self {
        let account = row.account.as_ref().map(|(platform, key)| (*platform, key.as_str()));
        Self { account, ids: row.ids().collect(), name: row.name.as_deref(), ..Self::default() }
    }

    pub fn of_student(student: &'a Student) -> Self {
        let mut identity = Self { name: student.name.as_deref(), ..Self::default() };
        identity.ids.extend(student.email.as_deref());
        match &student.account {
            None => {
                identity.ids.push(&student.id);
                identity.name = Some(student.display_name());
            }
            Some(Account::Canvas { anonymous: true, .. } | Account::MoodleGroup { .. }) => {
                identity.name = None
            }
            Some(Account::Canvas { user, .. }) => {
                identity.account = Some((Platform::Canvas, user));
                identity.number = Some(user);
            }
            Some(Account::Moodle { participant, .. }) => {
                identity.account = Some((Platform::Moodle, participant));
                identity.number = Some(participant);
            }
            Some(Account::Blackboard { username }) => {
                identity.account = Some((Platform::Blackboard, username));
                identity.ids.push(username);
            }
            Some(Account::Brightspace { user, sid }) => {
                identity.number = Some(user);
                identity.sid = sid.as_deref();
            }
            Some(Account::Gradescope { sid }) => identity.sid = sid.as_deref(),
        }
        identity.ids.extend(identity.sid);
        identity
    }

    fn is_on_canvas(&self) -> bool {
        self.number.is_some() && matches!(self.account, Some((Platform::Canvas, _)))
    }
}

/// One match for each of `people`.
pub fn find(people: &[Identity], rows: &[Row]) -> Vec<Match> {
    let index = Index::new(rows);
    let fits = Vec::from_iter(people.iter().map(|person| index.fits(person)));
    // For each row, the strongest evidence that anyone has for it, and how many have that.
    let mut best = vec![(SLIGHT, 0); rows.len()];
    for (evidence, places) in &fits {
        for &place in places {
            let (strongest, count) = best[place];
            if *evidence <= strongest {
                best[place] = (*evidence, if *evidence == strongest { count + 1 } else { 1 });
            }
        }
    }
    let judge = |(evidence, places): (Evidence, Vec<usize>)| match places[..] {
        [] => Match::Nobody,
        [place] if evidence < SLIGHT && best[place] == (evidence, 1) => Match::Row(place),
        _ => Match::Doubtful(places),
    };
    fits.into_iter().map(judge).collect()
}

#[derive(PartialEq, Eq, Hash)]
enum Key {
    Account(Platform, String),
    Id(String),
    LooseId(String),
    Name(String),
}

struct Index<'a> {
    rows: &'a [Row],
    /// One for each row.
    names: Vec<Name>,
    places: FxHashMap<Key, Vec<usize>>,
}

impl<'a> Index<'a> {
    fn new(rows: &'a [Row]) -> Self {
        let mut places: FxHashMap<Key, Vec<usize>> = FxHashMap::default();
        let names = Vec::from_iter(rows.iter().map(|row| Name::new(row.name.as_deref().unwrap_or_default())));
        for (place, row) in rows.iter().enumerate() {
            let account = row.account.iter().map(|(platform, key)| Key::Account(*platform, loose(key)));
            let ids = row.ids().flat_map(|id| [Key::Id(id.to_owned()), Key::LooseId(loose(id))]);
            let mailbox = row.email.iter().filter_map(|email| email.split_once('@'));
            let mailbox = mailbox.map(|(mailbox, _)| Key::LooseId(loose(mailbox)));
            let name = names[place].keys().into_iter().map(Key::Name);
            for key in account.chain(ids).chain(mailbox).chain(name) {
                places.entry(key).or_default().push(place);
            }
        }
        Self { rows, names, places }
    }

    fn with(&self, keys: impl IntoIterator<Item = Key>) -> Vec<usize> {
        /// Enough to show that a key is not one student's, and to bound the work.
        const MOST: usize = 50;
        let found = keys.into_iter().filter_map(|key| self.places.get(&key));
        found
            .flat_map(|places| places.iter().take(MOST).copied())
            .collect::<BTreeSet<_>>()
            .into_iter()
            .collect()
    }

    /// The rows whose names are most like this one.
    fn named(&self, name: &Name) -> (Likeness, Vec<usize>) {
        let places = self.with(name.keys().into_iter().map(Key::Name)).into_iter();
        let alike =
            Vec::from_iter(places.filter_map(|place| Some((self.names[place].likeness(name)?, place))));
        let best = alike.iter().map(|&(likeness, _)| likeness).min().unwrap_or(Likeness::Resemblance);
        (best, alike.into_iter().filter(|&(likeness, _)| likeness == best).map(|(_, place)| place).collect())
    }

    fn fits(&self, person: &Identity) -> (Evidence, Vec<usize>) {
        let by_account = self.with(person.account.map(|(platform, key)| Key::Account(platform, loose(key))));
        if !by_account.is_empty() {
            return (Evidence::Account, by_account);
        }
        // Another account on the same platform is another person, whatever their name.
        let possible = |mut places: Vec<usize>| {
            let platform = |place: usize| self.rows[place].account.as_ref().map(|(platform, _)| *platform);
            places.retain(|&place| person.account.is_none_or(|(own, _)| platform(place) != Some(own)));
            places
        };
        let name = Name::new(person.name.unwrap_or_default());
        let (likeness, by_name) = self.named(&name);
        let overlaps = |&place: &usize| self.names[place].overlaps(&name);
        let mut by_number = self.with(person.number.map(|number| Key::LooseId(loose(number))));
        if by_name.is_empty() && person.is_on_canvas() {
            // An instructor may well copy Canvas's ids into a roster, and spell the names in their own way.
            if !by_number.is_empty() && !by_number.iter().any(overlaps) {
                return (SLIGHT, possible(by_number));
            }
        } else {
            by_number.retain(|place| by_name.contains(place));
        }
        let by_id = [
            self.with(person.ids.iter().map(|&id| Key::Id(id.to_owned()))),
            self.with(person.ids.iter().map(|id| Key::LooseId(loose(id)))),
            by_number,
        ];
        let is_other =
            |place: &usize| self.rows[*place].name.is_some() && !by_name.contains(place) && !overlaps(place);
        match by_id.into_iter().map(possible).find(|places| !places.is_empty()) {
            // The id is one student's, and the name another's.
            Some(places) if !by_name.is_empty() && places.iter().all(is_other) => {
                (SLIGHT, [places, by_name].concat())
            }
            Some(places) => (Evidence::Id, places),
            None if by_name.iter().any(|&place| has_other_sid(&self.rows[place], person)) => {
                (SLIGHT, possible(by_name))
            }
            None => (Evidence::Name(likeness), possible(by_name)),
        }
    }
}

/// Whether a row that lacks this person's student number has another of the same form: a namesake's.
fn has_other_sid(row: &Row, person: &Identity) -> bool {
    let form = |id: &str| id.to_lowercase().replace(|c: char| c.is_ascii_digit(), "0");
    let is_account = |id: &str| row.account.as_ref().is_some_and(|(_, key)| key == id);
    person.sid.is_some_and(|sid| row.ids().any(|id| !is_account(id) && form(id) == form(sid)))
}

/// Without case, and without the zeros that a spreadsheet takes from a number or adds to it.
fn loose(id: &str) -> String {
    let whole = id.strip_suffix(".0").or_else(|| id.strip_suffix(".00")).unwrap_or(id);
    let is_number = whole.bytes().all(|byte| byte.is_ascii_digit());
    if is_number { whole.trim_start_matches('0').to_owned() } else { id.to_lowercase() }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::submission::roster::{Roster, Sheet};

    #[test]
    fn nobody_is_guessed() {
        let text = "id,name,email\n007,\"Star, Zoé\",zs@example.edu\n8,Bo Loop,\n9,Bo Loop,\n10,Al Sink,\n";
        let roster = Roster::from_sheet(&Sheet::new(text.as_bytes(), &[]).unwrap()).unwrap();
        let folder = |id: &str| Student { id: id.into(), ..Student::default() };
        let canvas = |user: &str, name: &str| Student {
            name: Some(name.into()),
            account: Some(Account::Canvas { user: user.into(), anonymous: false, attachment: None }),
            ..folder(user)
        };
        let doubtful = |places: &[usize]| Match::Doubtful(places.to_vec());
        for (students, expected) in [
            (vec![folder("7"), folder("al-sink")], vec![Match::Row(0), Match::Row(3)]),
            (vec![folder("ZS"), folder("al")], vec![Match::Row(0), Match::Nobody]),
            (vec![folder("8"), folder("Bo Loop")], vec![Match::Row(1), doubtful(&[1, 2])]),
            (vec![folder("10"), folder("Al Sink")], vec![Match::Row(3), doubtful(&[3])]),
            (vec![canvas("1", "sinkal"), canvas("2", "sinkal")], vec![doubtful(&[3]), doubtful(&[3])]),
            (vec![canvas("10", "starzoe"), canvas("9", "loopbo")], vec![Match::Row(0), Match::Row(2)]),
            (vec![canvas("10", "sinkalbert"), canvas("9", "loopb")], vec![Match::Row(3), Match::Row(2)]),
            (vec![canvas("10", "trapt"), canvas("4", "loopb")], vec![doubtful(&[3]), Match::Nobody]),
            (vec![folder("Als Ink"), folder("Zoè Star")], vec![doubtful(&[3]), doubtful(&[0])]),
        ] {
            let people: Vec<Identity> = students.iter().map(Identity::of_student).collect();
            assert_eq!(find(&people, &roster.rows), expected, "{students:?}");
        }
    }
}
