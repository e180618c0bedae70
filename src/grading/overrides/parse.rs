//! From TOML to [`Overrides`]. Instructors keep these files: a field may be added, but never changed.

use super::entries::{Entry, Overrides, Target};
use crate::assignment::{Assignment, Problem};
use crate::diagnostic::{Code, Diagnostic, nearest};
use crate::grading::{AnswerId, Fingerprint};
use crate::limits::{Budget, Limits};
use crate::notation;
use crate::problem::toml_tree::{Document, Findings, Table, Value};
use crate::problem::{Answer, AnswerLanguage, Lateness};
use crate::submission::Class;

const FORMAT: usize = 1;
/// Reading stops after so many bad entries: the file is most likely another class's.
const BAD_ENTRIES_SHOWN: usize = 20;

/// Fields that one entry may not have both of.
const RIVALS: [(&str, &str); 3] = [("language", "like"), ("late", "days_late"), ("excused", "score")];

/// A kind of entry.
struct Kind {
    name: &'static str,
    /// The fields that say what it is for.
    subjects: &'static [&'static str],
    /// The fields that say what it does.
    actions: &'static [&'static str],
}

const ANSWER: Kind = Kind {
    name: "a student's answer",
    subjects: &["student", "problem", "fingerprint", "files_fingerprint"],
    actions: &["score", "comment", "transcription", "reviewed", "excused", "variant"],
};
const STUDENT: Kind =
    Kind { name: "a student", subjects: &["student"], actions: &["late", "days_late", "total", "comment"] };
const PROBLEM: Kind =
    Kind { name: "everyone's answer", subjects: &["problem"], actions: &["full_marks", "comment"] };
const GROUP: Kind = Kind {
    name: "a group",
    subjects: &["problem", "variant", "language", "like"],
    actions: &["score", "comment"],
};
const FILE: Kind =
    Kind { name: "a file", subjects: &["file", "student", "fingerprint"], actions: &["reviewed"] };

impl Kind {
    /// By the first of these fields that `table` has.
    fn of(table: Table) -> Option<&'static Self> {
        let telling = [
            ("file", &FILE),
            ("late", &STUDENT),
            ("days_late", &STUDENT),
            ("total", &STUDENT),
            ("student", &ANSWER),
            ("language", &GROUP),
            ("like", &GROUP),
            ("full_marks", &PROBLEM),
        ];
        telling.into_iter().find_map(|(name, kind)| table.get(name).map(|_| kind))
    }

    fn fields(&self) -> Vec<&'static str> {
        [self.subjects, self.actions].concat()
    }
}

impl Overrides {
    /// Reads and checks a file of overrides. A bad one gives its errors.
    pub fn parse(
        source: &str,
        assignment: &Assignment,
        class: &Class,
        limits: &Limits,
    ) -> Result<Self, Vec<Diagnostic>> {
        let document = Document::parse(source).map_err(|error| vec![error])?;
        let root = document.root();
        root.get("format").map_or(Ok(()), check_format).map_err(|error| vec![error])?;
        let mut findings = Findings::default();
        root.refuse_unknown(&["format", "override"], &mut findings);
        let line_ends = source.match_indices('\n').map(|(at, _)| at).collect();
        let reader = Reader { assignment, class, line_ends, limits };

        let mut overrides = Self::default();
        let items = root.get("override").map(Value::items).unwrap_or_default();
        let faults = items.into_iter().filter_map(|item| {
            let mut own = Findings::default();
            let table =
                item.table().ok_or_else(|| item.expected("a table").hint("begin each with `[[override]]`"));
            let table = own.keep(table);
            if let Some((target, entry)) = table.and_then(|table| reader.entry(table, &mut own))
                && let Some(first) = overrides.entries.insert(target, entry)
            {
                let message = format!("the override on line {} is for the same thing", first.line);
                let error = Diagnostic::error(Code::DuplicateOverride, message).at(item.span());
                own.push(error.hint("merge the two, or delete the one that should not count"));
            }
            own.has_errors().then(|| own.in_file_order())
        });
        faults.take(BAD_ENTRIES_SHOWN).flatten().for_each(|error| findings.push(error));
        if findings.has_errors() { Err(findings.in_file_order()) } else { Ok(overrides) }
    }
}

fn check_format(value: Value) -> Result<(), Diagnostic> {
    if value.whole_number()? == FORMAT {
        return Ok(());
    }
    let error =
        Diagnostic::error(Code::UnknownFormat, format!("this nerode reads overrides of format {FORMAT}"));
    Err(error.at(value.span()).hint("use the newer nerode that the file was written for"))
}

struct Reader<'a> {
    assignment: &'a Assignment,
    class: &'a Class,
    line_ends: Vec<usize>,
    limits: &'a Limits,
}

impl Reader<'_> {
    /// `None` with an error noted, or for a student whom this run does not grade.
    fn entry(&self, table: Table, findings: &mut Findings) -> Option<(Target, Entry)> {
        let has = |name| table.get(name).is_some();
        let student = table.get("student").and_then(|value| value.text().ok());
        if student.is_some_and(|id| self.class.set_aside.contains(id)) {
            return None;
        }
        let kind = Kind::of(table);
        check_fields(table, kind, findings);
        let kind = kind?;

        let place = table.read("problem", findings, |value| self.problem(value));
        let problem = place.map(|place| &*self.assignment.problems[place]);
        let comment = table.read("comment", findings, Value::text).map(str::trim);
        let entry = Entry {
            line: self.line_ends.partition_point(|&end| end < table.span.start as usize) + 1,
            written_for: table.read("fingerprint", findings, fingerprint),
            files: table.read("files_fingerprint", findings, fingerprint),
            score: problem.and_then(|problem| table.read("score", findings, |value| score(value, problem))),
            comment: comment.filter(|comment| !comment.is_empty()).map(str::to_owned),
            transcription: problem.and_then(|problem| {
                table.read("transcription", findings, |value| self.transcription(value, problem))
            }),
            reviewed: table.read("reviewed", findings, Value::boolean).unwrap_or(false),
            excused: table.read("excused", findings, Value::boolean).unwrap_or(false),
            variant: problem
                .and_then(|problem| table.read("variant", findings, |value| variant(value, problem))),
            lateness: (table.read("days_late", findings, days))
                .or(table.read("late", findings, Value::boolean).map(Lateness::marked)),
            total: table.read("total", findings, |value| self.total(value)),
            full_marks: table.read("full_marks", findings, Value::boolean).unwrap_or(false),
        };
        let target = if kind.name == FILE.name {
            let student = table.read("student", findings, |value| self.student(value));
            let path = table.read("file", findings, |value| self.path(value, has("student")))?;
            Target::File { path, student, fingerprint: entry.written_for }
        } else if kind.name == ANSWER.name {
            let student = table.read("student", findings, |value| self.student(value))?;
            Target::Answer(AnswerId { student, problem: place? })
        } else if kind.name == STUDENT.name {
            Target::Student(table.read("student", findings, |value| self.student(value))?)
        } else if kind.name == PROBLEM.name {
            Target::Problem(place?)
        } else {
            let problem = problem?;
            let named = table.read("language", findings, fingerprint);
            let language =
                named.or_else(|| table.read("like", findings, |value| self.like(value, problem)))?;
            findings.keep(require_variant(table, problem))?;
            let variant = entry.variant.and_then(|place| problem.variants[place].variant_label());
            Target::Group { problem: place?, variant, language }
        };
        Some((target, entry))
    }

    fn problem(&self, value: Value) -> Result<usize, Diagnostic> {
        let id = value.text()?;
        let ids: Vec<&str> = self.assignment.problems.iter().map(|problem| problem.id.as_str()).collect();
        ids.iter().position(|&known| known == id).ok_or_else(|| {
            let hint = nearest(id, ids.iter().copied()).map_or_else(
                || format!("use one of `{}`", ids.join("`, `")),
                |near| format!("did you mean `{near}`?"),
            );
            let message = format!("the assignment has no problem `{id}`");
            Diagnostic::error(Code::UnknownProblem, message).at(value.span()).hint(hint)
        })
    }

    fn student(&self, value: Value) -> Result<usize, Diagnostic> {
        self.class.place_of(value.text()?).map_err(|error| error.at(value.span()))
    }

    fn total(&self, value: Value) -> Result<f64, Diagnostic> {
        let most = self.assignment.points_with_bonus();
        let total = value.amount().ok().filter(|&total| total <= most);
        total.ok_or_else(|| value.expected(&format!("a number from 0 to {most}, without quotes")))
    }

    /// One entry may close the review of a team's file, but not the reviews of unrelated students.
    fn path(&self, value: Value, names_student: bool) -> Result<String, Diagnostic> {
        let path = value.text()?;
        let mut owners =
            self.class.students.iter().filter(|each| each.notices.iter().any(|notice| notice.path == path));
        match owners.next() {
            Some(first)
                if !names_student
                    && owners.any(|other| other.group.is_none() || other.group != first.group) =>
            {
                let error = Diagnostic::error(
                    Code::IncompleteOverride,
                    format!("`{path}` is listed for several students"),
                );
                Err(error.at(value.span()).hint(format!("add `student`, such as `{}`", first.student.id)))
            }
            _ => Ok(path.to_owned()),
        }
    }

    fn transcription(&self, value: Value, problem: &Problem) -> Result<Answer, Diagnostic> {
        let text = filled_in(value)?;
        let answer = Answer::from_text(text);
        let read = |problem: &Problem| problem.task.try_read(&answer, &problem.settings, self.limits);
        let fits_a_variant = || problem.variants.iter().any(|variant| read(variant).is_ok());
        // Format 1 took any language for a problem of any type, and such a file must still open.
        let is_language = || notation::read(text, &problem.settings.context(self.limits)).is_ok();
        match read(problem) {
            Err(refusal) if !fits_a_variant() && !is_language() => {
                Err(value.locate(text, refusal.cause.about(value.name)))
            }
            _ => Ok(answer),
        }
    }

    fn like(&self, value: Value, problem: &Problem) -> Result<Fingerprint, Diagnostic> {
        let (text, settings) = (filled_in(value)?, &problem.settings);
        let reading = notation::read(text, &settings.context(self.limits))
            .map_err(|error| value.locate(text, error.about(value.name)))?;
        let language =
            AnswerLanguage::of(&reading.language, &settings.alphabet, &mut Budget::new(self.limits));
        language.map(|language| Fingerprint::of_language(&language)).map_err(|_| {
            value.expected("small enough to determinise").hint("write an override for each student instead")
        })
    }
}

fn filled_in(value: Value<'_>) -> Result<&str, Diagnostic> {
    let text = Some(value.text()?).filter(|text| !text.trim().is_empty());
    text.ok_or_else(|| value.expected("filled in").hint("type the answer between the quotes"))
}

fn check_fields(table: Table, kind: Option<&Kind>, findings: &mut Findings) {
    let has = |name| table.get(name).is_some();
    let lacks = |what: &str, remedy: &str| {
        let error = Diagnostic::error(Code::IncompleteOverride, format!("this override does not say {what}"));
        error.at(table.span).hint(remedy)
    };
    let mut known = [ANSWER, STUDENT, PROBLEM, GROUP, FILE].map(|kind| kind.fields()).concat();
    known.sort_unstable();
    known.dedup();
    table.refuse_unknown(&known, findings);
    // A misspelt field would be reported again as a missing one.
    let is_misspelt = findings.has_errors();
    let Some(kind) = kind else {
        if !is_misspelt {
            findings.push(lacks(
                "whom it is for",
                "add `student`, `language`, `like` or `file`; for everyone, write `full_marks = true`",
            ));
        }
        return;
    };
    let own = kind.fields();
    for field in table.fields().filter(|field| known.contains(&field.name) && !own.contains(&field.name)) {
        let message = format!("an override for {} takes no `{}`", kind.name, field.name);
        let error = Diagnostic::error(Code::MisplacedField, message).at(field.span());
        findings.push(error.hint(format!("it takes `{}`", own.join("`, `"))));
    }
    for (one, other) in RIVALS {
        if let Some(second) = table.get(other).filter(|_| has(one)) {
            let error = Diagnostic::error(
                Code::MisplacedField,
                format!("both `{one}` and `{other}` decide the same thing"),
            );
            findings.push(error.at(second.span()).hint("keep one of them"));
        }
    }
    if !is_misspelt && own.contains(&"problem") && !has("problem") {
        findings.push(lacks("which problem it is for", "add `problem`, with the problem's id"));
    }
    if !is_misspelt && kind.name == STUDENT.name && !has("student") {
        findings.push(lacks("whom it is for", "add `student`, with the student's id"));
    }
    if !is_misspelt && kind.name == ANSWER.name && has("files_fingerprint") && !has("fingerprint") {
        findings.push(lacks(
            "which answer it was written for",
            "add `fingerprint`, or delete `files_fingerprint`",
        ));
    }
    if !is_misspelt && !kind.actions.iter().any(|action| has(action)) {
        findings.push(lacks("what to do", &format!("add `{}`", kind.actions.join("` or `"))));
    }
}

/// One language may be a slip in one variant and far off in another, so a group lies within one.
fn require_variant(table: Table, problem: &Problem) -> Result<(), Diagnostic> {
    if problem.variants.is_empty() || table.get("variant").is_some() {
        return Ok(());
    }
    let message = format!("this override does not say which variant of `{}` it is for", problem.id);
    Err(Diagnostic::error(Code::IncompleteOverride, message).at(table.span).hint(naming_a_variant(problem)))
}

fn variant(value: Value, problem: &Problem) -> Result<usize, Diagnostic> {
    let text = value.text()?;
    problem.variant(text).and_then(|variant| variant.variant_id.variant).ok_or_else(|| {
        let message = format!("`{}` has no variant `{text}`", problem.id);
        Diagnostic::error(Code::UnknownVariant, message).at(value.span()).hint(naming_a_variant(problem))
    })
}

fn naming_a_variant(problem: &Problem) -> String {
    match problem.variant_label() {
        Some(label) => format!("write it as the class page does, such as `variant = \"{label}\"`"),
        None => format!("remove it, as `{}` does not vary", problem.id),
    }
}

fn days(value: Value) -> Result<Lateness, Diagnostic> {
    Ok(Lateness::by_days(value.whole_number()?.try_into().unwrap_or(u32::MAX)))
}

fn fingerprint(value: Value) -> Result<Fingerprint, Diagnostic> {
    Fingerprint::parse(value.text()?).ok_or_else(|| {
        let error = value.expected("12 hexadecimal digits").hint("copy it from the class page");
        if value.name == "language" { error.hint("to write out an answer, use `like`") } else { error }
    })
}

fn score(value: Value, problem: &Problem) -> Result<f64, Diagnostic> {
    let Problem { id, points, .. } = problem;
    value.amount().ok().filter(|score| score <= points).ok_or_else(|| {
        let error = value.expected(&format!("a number from 0 to {points}, without quotes"));
        error.hint(format!("a score is in points, and `{id}` is out of {points}"))
    })
}
