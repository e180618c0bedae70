//! One problem across the class: how the scores fall, and the mistakes, commonest first.

use super::links::Person;
use super::scores::{Row, tally};
use crate::assignment::Problem;
use crate::diagnostic::counted;
use crate::grading::groups::Group;
use crate::grading::overrides::{snippet_for_answer, snippet_for_group};
use crate::grading::{Results, mean};
use crate::language::{Language, Machine};
use crate::notation;
use crate::problem::Status;
use crate::problem::credit::rounded;
use crate::render::blocks::{Block, Listing, Words};
use crate::render::diagram::{self, Highlight, Svg};
use crate::render::prose::Prose;
use crate::render::text::visible;
use crate::repair::Repair;
use crate::report::wording::{Badge, cut, shortened, symptoms, witnesses};
use crate::report::{MachineStyle, understood};

/// Mistakes listed for one problem, so that the page does not grow with the number of one-off answers.
const MOST_LISTED: usize = 40;

pub struct ProblemSummary {
    pub id: String,
    pub prompt: Option<Prose>,
    /// Each variant that was set, with how its students did.
    pub variants: Vec<String>,
    pub points: f64,
    pub bonus: bool,
    /// Of the answers that are settled; `None` if none is.
    pub mean: Option<f64>,
    pub open: usize,
    pub given: Vec<Block>,
    pub correct: usize,
    pub tally: Vec<(Badge, usize)>,
    /// Says how many of the right answers are only checked.
    pub unproved: Option<String>,
    pub chart: Vec<Bar>,
    /// How many wrong answers and languages there are; `None` if none.
    pub overview: Option<String>,
    pub mistakes: Vec<Mistake>,
    /// What did not fit the list.
    pub unlisted: Option<String>,
}

/// The scores from `percent` of the points up to the next bar's.
pub struct Bar {
    pub percent: usize,
    pub count: usize,
    /// In percent of the tallest.
    pub height: usize,
}

pub struct Mistake {
    /// A short regex or grammar itself; for a machine, how far it is from right.
    pub glimpse: Prose,
    pub symptom: Prose,
    pub status: &'static str,
    /// The range of its students' scores.
    pub scores: String,
    pub witnesses: Vec<Words>,
    pub author: Person,
    pub typical: Listing,
    pub diagram: Option<Svg>,
    pub repair: Option<ShownRepair>,
    pub students: Vec<Person>,
    pub snippet: Listing,
}

pub struct ShownRepair {
    pub changes: Vec<Prose>,
    pub answer: Listing,
}

impl ProblemSummary {
    pub fn new(
        problem: &Problem,
        place: usize,
        results: &Results,
        groups: &[Group],
        people: &[Person],
        rows: &[Row],
    ) -> Self {
        let cells = || rows.iter().map(|row| &row.cells[place]);
        let counting = || {
            rows.iter()
                .filter(|row| row.has_work)
                .map(|row| &row.cells[place])
                .filter(|cell| !cell.excused && !cell.review)
        };
        let kind = problem.task.wording().mistake;
        let describe = |groups: &[Group]| {
            let count = |status| {
                let own = || groups.iter().filter(move |group| group.typical.1.assessment.status == status);
                Some((own().map(|group| group.students.len()).sum(), own().count()))
                    .filter(|&(answers, _)| answers > 0)
            };
            let wrong = count(Status::Wrong).map(|(answers, groups)| {
                format!("{} with {}", counted(answers, "wrong answer"), counted(groups, kind))
            });
            let malformed = count(Status::WrongForm)
                .map(|(answers, _)| format!("{} in the wrong form", counted(answers, "answer")));
            wrong.into_iter().chain(malformed).reduce(|wrong, malformed| format!("{wrong}, and {malformed}"))
        };
        let handed_in = || results.with_work().map(|student| &student.answers[place]);
        let checked = || handed_in().filter_map(|answer| answer.assessment.only_checked());
        let (listed, unlisted) = groups.split_at(groups.len().min(MOST_LISTED));
        Self {
            id: visible(&problem.id),
            prompt: problem.shown_prompt(
                &problem.variant_label().map(|label| format!("Where {label}: ")).unwrap_or_default(),
            ),
            variants: problem
                .variants
                .iter()
                .filter_map(|variant| {
                    let own = || handed_in().filter(|answer| answer.problem.variant_id == variant.variant_id);
                    let settled = || own().filter(|answer| !answer.overridden.excused && !answer.review);
                    own().next()?;
                    let (label, students) =
                        (visible(&variant.variant_label()?), counted(own().count(), "student"));
                    Some(match settled().next() {
                        Some(_) => {
                            format!("{label}: {students}, mean {}", mean(settled().map(|it| it.score)))
                        }
                        None => format!("{label}: {students}"),
                    })
                })
                .collect(),
            points: rounded(problem.points),
            bonus: problem.bonus,
            mean: counting().next().map(|_| mean(counting().map(|cell| cell.score))),
            open: cells().filter(|cell| cell.review).count(),
            given: understood::given(problem, MachineStyle::Drawn).collect(),
            correct: cells().filter(|cell| cell.status == Status::Correct).count(),
            tally: tally(cells()),
            unproved: checked().min().map(|length| {
                format!(
                    "Checked, not proved: {}. No word of up to {length} symbols shows a mistake there.",
                    counted(checked().count(), "right answer")
                )
            }),
            chart: chart(counting().map(|cell| match problem.points {
                0.0 => f64::from(cell.status == Status::Correct),
                points => cell.score / points,
            })),
            overview: describe(groups),
            mistakes: listed.iter().map(|group| Mistake::new(group, place, results, people)).collect(),
            unlisted: describe(unlisted),
        }
    }

    /// The mean, in percent of the points.
    pub fn percent(&self) -> Option<u32> {
        self.mean.filter(|_| self.points > 0.0).map(|mean| (100.0 * mean / self.points).round() as u32)
    }

    pub fn shown_percent(&self) -> String {
        self.percent().map_or_else(|| "–".to_owned(), |percent| format!("{percent}%"))
    }
}

/// Full marks have a bar of their own.
fn chart(fractions: impl Iterator<Item = f64>) -> Vec<Bar> {
    let mut counts = [0_usize; 11];
    fractions.for_each(|fraction| counts[(rounded(fraction * 10.0) as usize).min(10)] += 1);
    let tallest = counts.into_iter().fold(1, usize::max);
    let bar = |(tenth, count): (usize, usize)| Bar {
        percent: 10 * tenth,
        count,
        height: (100 * count).div_ceil(tallest),
    };
    counts.into_iter().enumerate().map(bar).collect()
}

impl Mistake {
    fn new(group: &Group, place: usize, results: &Results, people: &[Person]) -> Self {
        let (author, answer) = group.typical;
        let assessment = &*answer.assessment;
        let written = assessment.reading().map(|reading| &reading.language);
        let alphabet =
            answer.problem.settings.alphabet.with_foreign(written.into_iter().flat_map(Language::symbols));
        let text = match (&assessment.repair, written) {
            (Some(repair), _) => repair.before.clone(),
            (None, Some(language)) => notation::write(language, &alphabet),
            (None, None) => assessment.answer.text().to_owned(),
        };
        let (glimpse, diagram) = match written {
            Some(language) if let Some(machine) = language.diagram() => (
                machine_glimpse(machine, assessment.repair.as_deref()),
                diagram::draw(machine, &Highlight::default(), "A typical answer"),
            ),
            None if text.trim().contains('\n') => {
                (format!("An answer of {}", counted(text.trim().lines().count(), "line")), None)
            }
            _ => (format!("`{}`", shortened(&text.trim().replace('\n', "; "))), None),
        };

        let scores = || group.students.iter().map(|&student| results.students[student].answers[place].score);
        let [low, high] = [scores().fold(f64::INFINITY, f64::min), scores().fold(0.0, f64::max)].map(rounded);
        let snippet = match snippet_for_group(answer) {
            Some(snippet) => Listing::new("Set their score or comment", &snippet),
            None => Listing::new(
                "Set this answer's score or comment",
                &snippet_for_answer(&results.students[author].student, answer),
            ),
        };
        Self {
            glimpse: Prose::new(&glimpse),
            symptom: Prose::new(&symptoms(answer).join(", ")),
            scores: if low == high { low.to_string() } else { format!("{low}–{high}") },
            witnesses: witnesses(answer).collect(),
            status: assessment.status.name(),
            author: people[author].at(place),
            typical: excerpt("A typical answer", &text),
            diagram,
            repair: assessment.repair.as_deref().map(ShownRepair::new),
            students: group.students.iter().map(|&student| people[student].at(place)).collect(),
            snippet,
        }
    }
}

impl ShownRepair {
    const MOST_CHANGES: usize = 8;

    fn new(repair: &Repair) -> Self {
        let shown = repair.edits.iter().take(Self::MOST_CHANGES);
        let mut changes: Vec<Prose> = shown.map(|edit| Prose::new(&edit.change)).collect();
        if repair.edits.len() > changes.len() {
            changes.push(Prose::new(&format!("and {} more", repair.edits.len() - changes.len())));
        }
        let checked = if repair.checked_length.is_some() { " (checked, not proved)" } else { "" };
        let caption = format!("Its repair, in {}{checked}", counted(repair.edits.len(), "edit"));
        Self { changes, answer: excerpt(&caption, &repair.answer) }
    }
}

fn machine_glimpse(machine: &Machine, repair: Option<&Repair>) -> String {
    let states = counted(machine.states.len(), "state");
    match repair.map(|repair| repair.edits.as_slice()) {
        Some([edit]) => format!("{states}; {}", edit.change),
        Some(edits) => format!("{states}; {} edits from right", edits.len()),
        None => format!("A machine of {states}"),
    }
}

/// The page holds hundreds of answers, and links to each in full.
fn excerpt(caption: &str, text: &str) -> Listing {
    Listing::new(caption, &cut(text, 2_000))
}
