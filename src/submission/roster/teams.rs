//! Gives the work that a team handed in once to each of its members.

use std::collections::BTreeMap;

use super::identity::{self, Identity, Match};
use super::{Roster, Row};
use crate::submission::{Account, Student, Submission};

impl Roster {
    /// Puts a copy for each member, beside their row, in place of a team's work.
    pub(super) fn share_among_teams(&self, submissions: Vec<Submission>) -> Vec<(Submission, Option<&Row>)> {
        let mut teams: BTreeMap<&String, Vec<&Row>> = BTreeMap::new();
        for row in &self.rows {
            row.group.iter().for_each(|team| teams.entry(team).or_default().push(row));
        }
        if teams.is_empty() {
            return submissions.into_iter().map(|work| (work, None)).collect();
        }
        let team_rows: Vec<Row> =
            teams.keys().map(|&team| Row { name: Some(team.clone()), ..Row::default() }).collect();
        let members: Vec<Vec<&Row>> = teams.into_values().collect();
        let students = || submissions.iter().map(|work| &work.student);
        let names = Vec::from_iter(students().map(|student| Identity::of_name(student.display_name())));
        let (as_team, as_person) = (identity::find(&names, &team_rows), identity::find(&names, &self.rows));
        let owners = identity::find(&Vec::from_iter(students().map(Identity::of_student)), &self.rows);

        let mut shared = Vec::new();
        for (place, work) in submissions.into_iter().enumerate() {
            // A team's files are named just as a student's are.
            match (&as_team[place], &as_person[place]) {
                (&Match::Row(team), Match::Nobody)
                    if self.may_be_of(&members[team], &work.student, &owners[place]) =>
                {
                    shared.extend(members[team].iter().map(|&row| (share(&work, row), Some(row))));
                }
                _ => shared.push((work, None)),
            }
        }
        shared
    }

    /// `owner` is the row that the work would have on its own.
    fn may_be_of(&self, members: &[&Row], student: &Student, owner: &Match) -> bool {
        match (&student.account, owner) {
            // A plain folder with a group's name may as well hold a tutorial group's separate work.
            (None, _) => false,
            // The number is the group's, whichever participant has it too.
            (Some(Account::Moodle { .. }), _) => true,
            (_, &Match::Row(place)) => members.contains(&&self.rows[place]),
            _ => true,
        }
    }
}

/// The account stays the team's, since feedback goes back by the number that the download had.
fn share(work: &Submission, member: &Row) -> Submission {
    let student =
        Student { id: member.id.clone(), name: member.name.clone(), email: None, ..work.student.clone() };
    Submission { student, group: member.group.clone(), ..work.clone() }
}
