//! What a column's heading says that it holds.

use std::str::FromStr;
use std::sync::LazyLock;

use rustc_hash::FxHashMap;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ColumnRole {
    Id,
    Username,
    Email,
    FullName,
    /// The whole name, or beside a column for one part, the other part.
    Name,
    FirstName,
    LastName,
    Group,
    Grade,
    Maximum,
    Comments,
    Status,
    /// Whether the grade can be changed.
    Changeable,
}

/// Compared by their letters and digits alone.
const HEADINGS: &[(ColumnRole, &str)] = &[
    (
        ColumnRole::Id,
        "id, identifier, canvas user id, sid, uid, uin, student id, student id number, student number, student no, id number, \
         user id, sis user id, sis id, org defined id, roll number, roll no, registration number, \
         matriculation number, matrikelnummer, matrikelnr, matrikel, id nummer, matrícula, matricola, \
         matricule, número de id, número de estudiante, número de aluno, número de identificação, código, \
         identificador, identifiant, numéro étudiant, numéro d'étudiant, n° étudiant, numéro d'identification, \
         studentnummer, идентификатор, индивидуальный номер, номер студенческого, номер зачётки, 学号, 學號",
    ),
    (
        ColumnRole::Username,
        "username, user, login, login id, sis login id, netid, benutzername, anmeldename, kennung, usuario, \
         nombre de usuario, nome de usuário, nom d'utilisateur, gebruikersnaam, логин, имя пользователя, 用户名",
    ),
    (
        ColumnRole::Email,
        "email, mail, email address, student email, e-mail-adresse, correo, correo electrónico, \
         dirección de correo, endereço de email, courriel, adresse de courriel, adresse e-mail, почта, \
         электронная почта, адрес электронной почты, 邮箱, 电子邮件, 电子邮件地址",
    ),
    (
        ColumnRole::FullName,
        "full name, student, student name, display name, vollständiger name, nombre completo, estudiante, \
         alumno, apellidos y nombre, nombre y apellidos, nome completo, aluno, nom complet, étudiant, фио, \
         полное имя, студент, 姓名, 全名",
    ),
    (ColumnRole::Name, "name, nombre, nombres, nome, nom, naam, имя"),
    (
        ColumnRole::FirstName,
        "first name, first, given name, given names, forename, vorname, prénom, voornaam, 名",
    ),
    (
        ColumnRole::LastName,
        "last name, last, surname, family name, nachname, familienname, apellido, apellidos, sobrenome, \
         apelido, cognome, nom de famille, achternaam, фамилия, 姓",
    ),
    (
        ColumnRole::Group,
        "group, team, group name, team name, gruppe, grupo, groupe, gruppo, groep, группа, 小组",
    ),
    (ColumnRole::Grade, "grade, bewertung, note"),
    (ColumnRole::Maximum, "maximum grade, bestwertung, note maximale"),
    (ColumnRole::Comments, "feedback comments, feedback als kommentar, feedback par commentaires"),
    (ColumnRole::Status, "status, statut, estado, stato, статус"),
    (
        ColumnRole::Changeable,
        "grade can be changed, bewertung kann geändert werden, la note peut être modifiée, \
         la calificación puede cambiarse, nota pode ser alterada, a nota pode ser alterada, \
         la valutazione può essere cambiata, оценка может быть изменена",
    ),
];

impl ColumnRole {
    pub fn of(heading: &str, named: &[NamedColumn]) -> Option<Self> {
        static KNOWN: LazyLock<FxHashMap<String, ColumnRole>> = LazyLock::new(|| {
            let each = |&(role, list): &(ColumnRole, &'static str)| {
                list.split(',').map(move |heading| (words(heading).concat(), role))
            };
            HEADINGS.iter().flat_map(each).collect()
        });
        let heading = words(heading);
        let by_user = named.iter().rfind(|named| !heading.is_empty() && words(&named.heading) == heading);
        by_user.map(|named| named.role).or_else(|| KNOWN.get(&heading.concat()).copied())
    }
}

/// `HEADING` for the grades, or `ROLE=HEADING`.
#[derive(Clone, Debug)]
pub struct NamedColumn {
    pub(super) role: ColumnRole,
    pub(super) heading: String,
}

impl NamedColumn {
    /// Whether it is the roster's, where there is a gradebook too.
    pub fn is_for_roster(&self) -> bool {
        matches!(self.role, ColumnRole::Id | ColumnRole::FullName)
    }
}

impl FromStr for NamedColumn {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let (role, heading) = match text.split_once('=') {
            Some(("grade", heading)) => (ColumnRole::Grade, heading),
            Some(("max", heading)) => (ColumnRole::Maximum, heading),
            Some(("comments", heading)) => (ColumnRole::Comments, heading),
            Some(("status", heading)) => (ColumnRole::Status, heading),
            Some(("changeable", heading)) => (ColumnRole::Changeable, heading),
            Some(("group", heading)) => (ColumnRole::Group, heading),
            Some(("id", heading)) => (ColumnRole::Id, heading),
            Some(("name", heading)) => (ColumnRole::FullName, heading),
            _ => (ColumnRole::Grade, text),
        };
        if words(heading).is_empty() {
            return Err("give the heading of a column");
        }
        Ok(Self { role, heading: heading.to_owned() })
    }
}

/// The runs of letters and digits, in lower case and without accents.
pub fn words(text: &str) -> Vec<String> {
    let plain: String = text.nfkd().filter(|&c| !is_combining_mark(c)).flat_map(char::to_lowercase).collect();
    plain.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).map(str::to_owned).collect()
}
