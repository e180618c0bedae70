//! One answer or file: what was handed in, how it was read, why it is here, and what can be decided.

use askama::Template;
use serde_json::json;

use super::view::View;
use super::work::Work;
use crate::assignment::Problem;
use crate::automata::Alphabet;
use crate::diagnostic::{Severity, shown};
use crate::grading::queue::Subject;
use crate::grading::{AnswerId, AnswerResult, Scope};
use crate::language::{Conventions, Language, Machine};
use crate::limits::Limits;
use crate::long_symbols::spelt;
use crate::marking::{Desk, Reach};
use crate::notation::{self, Context};
use crate::problem::Form;
use crate::problem::credit::rounded;
use crate::problem::{RubricItem, Status};
use crate::publish::answer_page;
use crate::render::blocks::{Block, Listing};
use crate::render::diagram;
use crate::render::note::Note;
use crate::render::prose::{Inline, Prose};
use crate::render::text::visible;
use crate::report::wording::{Badge, out_of, signed, titled, witnesses};
use crate::report::{MachineStyle, understood};
use crate::tasks::Understood;

/// One for each other reading.
const READING_KEYS: [char; 3] = ['x', 'y', 'v'];
const MOST_NOTES: usize = 6;

#[derive(Template)]
#[template(path = "review/screen.html")]
pub struct Screen {
    version: String,
    heading: String,
    who: String,
    is_open: bool,
    /// How late the work is, and whether the instructor has waived that.
    lateness: Option<(String, bool)>,
    work: Work,
    /// For a file: why it is here, and the problems that it may answer, each with how it stands.
    notes: Vec<Note>,
    problems: Vec<(String, Badge)>,
    /// What the file holds, if that is a machine.
    drawn: Vec<Block>,
    /// Whether it is open for how its text was read, which holds for all who wrote the same.
    is_shared: bool,
    answer: Option<AnswerPart>,
    /// Whom else a decision can be for: the value to send, and its label.
    reaches: Vec<(&'static str, String)>,
}

struct AnswerPart {
    place: usize,
    question: Option<Prose>,
    /// What it gives, and its key.
    background: Vec<Block>,
    is_manual: bool,
    verdict: Verdict,
    accept: Option<String>,
    /// Each with its key and its text.
    others: Vec<(char, String, Verdict)>,
    /// What typing or drawing starts from.
    text: String,
    machine: Option<String>,
    points: f64,
    earned: String,
    comment: String,
    /// Each with whether it is applied.
    rubric: Vec<(RubricItem, bool)>,
    is_decided: bool,
    /// Whether its language is accepted beside the key's; `None` where that cannot be asked.
    also_accepted: Option<bool>,
}

/// How an answer was read and judged. It ignores `reveal`.
#[derive(Template)]
#[template(path = "review/verdict.html")]
pub struct Verdict {
    badge: Badge,
    score: String,
    blocks: Vec<Block>,
}

impl Verdict {
    /// Notes quote their lines only where the text is not on the screen with those places marked.
    pub fn of(answer: &AnswerResult, quotes_lines: bool) -> Self {
        let (problem, assessment) = (&answer.problem, &answer.assessment);
        let written = assessment.reading().map(|reading| &reading.language);
        let alphabet =
            &problem.settings.alphabet.with_foreign(written.into_iter().flat_map(Language::symbols));
        let mut notes = Vec::from_iter(answer.all_notes());
        notes.sort_by_key(|note| note.severity == Severity::Note);
        // The remedies are for editing files, which the marker need not do.
        let notes = notes.into_iter().take(MOST_NOTES).map(|note| {
            Block::Note(Note {
                hints: Vec::new(),
                ..Note::on_text(note, answer.excerpt(note).filter(|_| quotes_lines))
            })
        });
        let read = match &assessment.understood {
            Some(Understood::Language(reading)) => {
                Some(understood::language("Read as", &reading.language, alphabet, MachineStyle::Drawn))
            }
            Some(Understood::Text(text)) => Some(Block::Listing(Listing::new("Read as", text))),
            None => understood::sketch(assessment, alphabet, MachineStyle::Drawn),
        };
        let badge = Badge::of_decision(answer).map_or(Badge::of(assessment.status), |(badge, _)| badge);
        let blocks = notes.chain(read).chain(witnesses(answer).map(Block::Words)).collect();
        Self { badge, score: out_of(answer.score, problem.points), blocks }
    }
}

impl Screen {
    /// `subject` is one that the desk has.
    pub fn new(desk: &Desk, subject: Subject, view: &View) -> Self {
        let results = desk.results();
        let (answer, result) =
            (subject.answer(results), subject.student().map(|place| &results.students[place]));
        let mistake = answer.map(|answer| match answer.assessment.status {
            Status::WrongForm => "that break this rule".to_owned(),
            _ => format!("with this {}", answer.problem.task.wording().mistake),
        });
        let cause = answer
            .is_none_or(|answer| !answer.problem.kind.is_manual())
            .then(|| "open for this cause".to_owned());
        let reaches = [("mistake", Reach::Mistake, mistake), ("cause", Reach::Cause, cause)]
            .into_iter()
            .filter_map(|(value, reach, label)| {
                let (label, count) = (label?, desk.reached(subject, reach).len());
                (count > 1).then(|| (value, format!("All {count} {label}")))
            });
        let problems = result.iter().filter(|_| answer.is_none()).flat_map(|result| &result.answers);
        let lateness = result
            .filter(|result| result.lateness.is_late() || result.decided.lateness)
            .map(|result| result.lateness);
        let file = subject.notice(results).and_then(|notice| notice.original.as_ref()?.bytes().ok());
        Self {
            drawn: Vec::from_iter(file.and_then(|bytes| drawn(&bytes, desk.marking().limits()))),
            is_shared: answer.is_some_and(|answer| {
                answer.review && answer.notes.iter().all(|note| note.severity == Severity::Note)
            }),
            version: desk.version(subject).unwrap_or_default(),
            heading: answer.map_or_else(|| "Not graded".to_owned(), |answer| titled(&answer.problem)),
            who: subject
                .student()
                .map_or_else(|| "No student".to_owned(), |student| view.name(desk, student)),
            is_open: subject.is_open(results),
            lateness: lateness.map(|lateness| (lateness.describe(), !lateness.is_late())),
            work: Work::new(desk, subject, view),
            notes: Vec::from_iter(subject.notice(results).map(|notice| {
                let mut note = Note::on_file(&notice.diagnostic, &notice.path);
                note.place.take_if(|_| view.hide_names);
                note.hints.retain(|_| result.is_none() || notice.original.is_none());
                note
            })),
            problems: problems
                .map(|answer| (visible(&answer.problem.id), Badge::of(answer.assessment.status)))
                .collect(),
            answer: if let Subject::Answer(id) = subject { Some(AnswerPart::new(desk, id)) } else { None },
            reaches: reaches.collect(),
        }
    }
}

impl AnswerPart {
    fn new(desk: &Desk, id: AnswerId) -> Self {
        let (marking, answer) = (desk.marking(), &desk.results().students[id.student].answers[id.problem]);
        let (problem, assessment, overridden) = (&*answer.problem, &answer.assessment, answer.overridden);
        let alphabet = &problem.settings.alphabet;
        let read = assessment.reading().map(|reading| reading.language.clone());
        let read = read.or_else(|| Some(Language::Machine(*assessment.sketch.clone()?)));
        let others =
            answer.review.then(|| marking.other_readings(id)).into_iter().flatten().zip(READING_KEYS);
        let others =
            others.map(|(text, key)| (key, text.clone(), Verdict::of(&marking.with_text(id, &text), false)));
        let given = understood::given(problem, MachineStyle::Drawn);
        let key = problem.task.solution(&problem.settings, marking.limits());
        let rubric = marking.overrides().rubric(problem).0.into_iter().map(|item| {
            let is_applied = answer.rubric.contains(&item);
            (item, is_applied)
        });
        let usual = problem.settings.rules.allows(Form::Pda).then_some(&problem.settings.conventions);
        let was_settled = !answer.review && desk.queue().item(Subject::Answer(id)).is_some();
        Self {
            place: id.problem,
            question: problem.shown_prompt(""),
            background: given.chain(key.map(|text| problem.shown_solution(&text))).collect(),
            is_manual: problem.kind.is_manual(),
            verdict: Verdict::of(
                answer,
                answer.source.as_ref().is_some_and(|source| !source.regions.is_empty()),
            ),
            accept: (answer.review && assessment.status != Status::Unmarked).then(|| {
                match assessment.status.is_judged() {
                    true => "Accept this reading".to_owned(),
                    false => format!("Leave it at {}", rounded(answer.score)),
                }
            }),
            others: others.collect(),
            text: match read.as_ref().filter(|_| !overridden.transcribed) {
                Some(language) => notation::write(language, alphabet),
                None => assessment.answer.text().trim().to_owned(),
            },
            machine: match &read {
                Some(Language::Pushdown(own)) => {
                    Some(editable(own.machine(), Some(&own.conventions), problem))
                }
                Some(Language::Machine(machine)) => Some(editable(machine, usual, problem)),
                _ => (problem.kind.takes("form") && problem.settings.rules.sought().machine())
                    .then(|| editable(&Machine::default(), usual, problem)),
            },
            points: rounded(problem.points),
            earned: overridden
                .score
                .map(|_| overridden.earned.unwrap_or(answer.score).to_string())
                .unwrap_or_default(),
            comment: answer.comment.clone().unwrap_or_default(),
            rubric: rubric.collect(),
            also_accepted: Some(overridden.also_accepted).filter(|&accepted| {
                accepted
                    || problem.kind.takes("also_accept")
                        && assessment.status == Status::Wrong
                        && assessment.language.is_some()
            }),
            is_decided: was_settled
                || answer.comment.is_some()
                || overridden.transcribed
                || matches!(overridden.score, Some(Scope::Student | Scope::Group)),
        }
    }
}

fn drawn(file: &[u8], limits: &Limits) -> Option<Block> {
    let language =
        notation::read(str::from_utf8(file).ok()?, &Context::without_alphabet(limits)).ok()?.language;
    let alphabet = Alphabet::new(language.symbols());
    matches!(language, Language::Machine(_))
        .then(|| understood::language("It holds", &language, &alphabet, MachineStyle::Drawn))
}

/// As the editor takes it.
fn editable(machine: &Machine, stack: Option<&Conventions>, problem: &Problem) -> String {
    let alphabet = &problem.settings.alphabet;
    let positions =
        (!machine.states.is_empty()).then(|| diagram::positions(machine)).flatten().unwrap_or_default();
    let states = machine.states.iter().zip(notation::writable_names(machine, alphabet)).enumerate().map(|(place, (state, name))| {
        let [x, y] = positions.get(place).map(|at| at.map(|coordinate| 1.25 * coordinate)).unwrap_or([(place % 5 * 110) as f64, (place / 5 * 110) as f64]);
        json!({"name": name, "x": x, "y": y, "start": machine.starts.contains(&place), "accepting": state.accepting})
    });
    let moves = machine.moves.iter().flat_map(|each| {
        let words =
            each.label.as_stack().map_or_else(|| each.label.words(alphabet), |label| vec![label.to_string()]);
        words.into_iter().map(|word| json!({"from": each.from, "to": each.to, "label": spelt(shown(&word))}))
    });
    let symbols = alphabet.spellings();
    let stack = stack.map(answer_page::for_editor);
    json!({"states": Vec::from_iter(states), "moves": Vec::from_iter(moves), "alphabet": symbols, "stack": stack}).to_string()
}
