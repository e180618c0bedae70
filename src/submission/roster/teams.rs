//! Gives the work that a team handed in once to each of its members.

use std::collections::BTreeMap;

use super::identity::{self, Identity, Match};
use super::{Roster, Row};
use crate::diagnostic::{Code, Diagnostic};
use crate::submission::{Account, Notice, Student, Submission};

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
        let team_rows = Vec::from_iter(teams.keys().map(|team| team_row(team)));
        let members: Vec<Vec<&Row>> = teams.into_values().collect();
        let students = || submissions.iter().map(|work| &work.student);
        let names = Vec::from_iter(students().map(|student| Identity::of_name(student.display_name())));
        let (as_team, as_person) = (identity::find(&names, &team_rows), identity::find(&names, &self.rows));
        let owners = identity::find(&Vec::from_iter(students().map(Identity::of_student)), &self.rows);

        let mut shared = Vec::new();
        for (place, mut work) in submissions.into_iter().enumerate() {
            // A team's files are named just as a student's are. A plain folder may be a tutorial group's.
            let is_teams = work.student.account.is_some() && as_person[place] == Match::Nobody;
            match as_team[place] {
                Match::Row(team)
                    if is_teams && self.may_be_of(&members[team], &work.student, &owners[place]) =>
                {
                    shared.extend(members[team].iter().map(|&row| (share(&work, row), Some(row))));
                }
                ref team => {
                    if is_teams && *team != Match::Nobody {
                        work.notices.push(unsure_team(&work.student));
                    }
                    shared.push((work, None));
                }
            }
        }
        shared
    }

    /// `owner` is the row that the work would have on its own.
    fn may_be_of(&self, members: &[&Row], student: &Student, owner: &Match) -> bool {
        match (&student.account, owner) {
            // The number is the group's, whichever participant has it too.
            (Some(Account::Moodle { .. }), _) => true,
            (_, &Match::Row(place)) => members.contains(&&self.rows[place]),
            (_, Match::Doubtful(places)) => places.iter().any(|&place| members.contains(&&self.rows[place])),
            (_, Match::Nobody) => true,
        }
    }
}

/// A team as if it were a student, so that it is found in the same way. A roster may give only its number.
fn team_row(team: &str) -> Row {
    let titles = ["team", "team ", "group", "group "].map(|title| format!("{title}{team}"));
    Row { id: team.to_owned(), name: Some(team.to_owned()), aliases: titles.into(), ..Row::default() }
}

fn unsure_team(team: &Student) -> Notice {
    let message = "this work bears a team's name, but it is not sure who is in that team";
    let hint = "check that the roster has the platform's teams, and that each team handed in once";
    Notice::new(
        team.display_name(),
        Diagnostic::warning(Code::DoubtfulStudent, message).instructor_hint(hint),
    )
}

/// The account stays the team's, since feedback goes back by the number that the download had.
fn share(work: &Submission, member: &Row) -> Submission {
    let student =
        Student { id: member.id.clone(), name: member.name.clone(), email: None, ..work.student.clone() };
    Submission { student, group: member.group.clone(), ..work.clone() }
}
