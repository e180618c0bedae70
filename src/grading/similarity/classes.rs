//! Seeded, invented classes, honest and with planted copies.
//!
//! Students answer four problems with DFAs, each by themselves. They take names for states, an order of moves,
//! stock remarks and slips from shared stores, in which the first are the commonest, so honest work is often alike.

use rand::RngExt;
use rand::rngs::ChaCha8Rng;
use rand::seq::SliceRandom;

use crate::automata::testing::seeded;
use crate::grading::{self, Assessor, Detail, Overview};
use crate::limits::Limits;
use crate::submission::{self, SpecFile};

/// A key, and its DFA: for each state, the next on `a` and on `b`. The last state accepts.
const PROBLEMS: [(&str, &[[usize; 2]]); 4] = [
    ("(a|b)*aab(a|b)*", &[[1, 0], [2, 0], [2, 3], [3, 3]]),
    ("(a|b)*abb", &[[1, 0], [1, 2], [1, 3], [1, 0]]),
    ("where count(a) mod 4 = 3", &[[1, 0], [2, 1], [3, 2], [0, 3]]),
    ("(a|b)*abab", &[[1, 0], [1, 2], [3, 0], [1, 4], [3, 0]]),
];
const NAMES: [&str; 8] = [
    "q0 q1 q2 q3 q4",
    "A B C D E",
    "s0 s1 s2 s3 s4",
    "p q r s t",
    "zero one two three four",
    "start got1 got2 got3 got4",
    "init saw1 saw2 saw3 saw4",
    "begin alpha beta gamma omega",
];
const OPENINGS: [&str; 4] = ["each state remembers", "the machine tracks", "we just keep", "my states store"];
const ENDINGS: [&str; 4] =
    ["the progress so far", "how much was matched", "what has been read", "the current count"];
const OWN_WORDS: &str = "honestly this part took ages because the loops kept confusing me untill tea break helped \
    somehow after drawing several messy pictures yesterday evening";

/// The lower numbers are the likelier.
fn skewed(rng: &mut ChaCha8Rng, count: usize) -> usize {
    (rng.random::<f64>().powi(3) * count as f64) as usize
}

/// What sets a student's work apart.
#[derive(Clone, Copy, PartialEq)]
enum Quirk {
    None,
    OwnRemark,
    ShuffledMoves,
    OddSlips,
}

/// With `{0}` and so on for the states.
fn work(rng: &mut ChaCha8Rng, quirk: Quirk) -> String {
    let (order, mut text) = (skewed(rng, 3), String::new());
    for (number, (_, table)) in PROBLEMS.iter().enumerate() {
        let cells =
            (0..table.len()).flat_map(|from| [0, 1].map(|symbol| (from, symbol, table[from][symbol])));
        let mut moves = Vec::from_iter(cells);
        let slips = if quirk == Quirk::OddSlips { 3 } else { usize::from(rng.random_bool(0.3)) };
        for _ in 0..slips {
            let place = if slips > 1 { rng.random_range(0..moves.len()) } else { skewed(rng, moves.len()) };
            moves[place].2 = (moves[place].2 + 1 + skewed(rng, table.len() - 1)) % table.len();
        }
        match order {
            _ if quirk == Quirk::ShuffledMoves => moves.shuffle(rng),
            0 => {}
            1 => moves.sort_by_key(|&(_, symbol, _)| symbol),
            _ => moves.sort_by_key(|&(from, _, to)| std::cmp::Reverse(to.cmp(&from))),
        }
        text += &format!("# q{number}\nstart: {{0}}\naccept: {{{}}}\n", table.len() - 1);
        text.extend(
            moves.iter().map(|(from, symbol, to)| format!("{{{from}}} {} {{{to}}}\n", ["a", "b"][*symbol])),
        );
        if quirk == Quirk::OwnRemark && number == 1 {
            let mut words = Vec::from_iter(OWN_WORDS.split_whitespace());
            words.shuffle(rng);
            text += &format!("// {}\n", words[..11].join(" "));
        } else if rng.random_bool(0.2) {
            text += &format!("// {} {}\n", OPENINGS[skewed(rng, 4)], ENDINGS[skewed(rng, 4)]);
        }
    }
    text
}

fn named(work: &str, names: &str) -> String {
    names
        .split(' ')
        .enumerate()
        .fold(work.to_owned(), |text, (state, name)| text.replace(&format!("{{{state}}}"), name))
}

/// The pairs that are listed. Students 0 and 1, 2 and 3, and so on share the work of one of `planted`.
fn listed(rng: &mut ChaCha8Rng, size: usize, planted: &[Quirk]) -> Vec<[usize; 2]> {
    let (folder, limits) = (tempfile::tempdir().unwrap(), &Limits::default());
    let (spec, class) = (folder.path().join("spec.toml"), folder.path().join("class"));
    let problems = PROBLEMS
        .iter()
        .enumerate()
        .map(|(id, (key, _))| format!("[[problem]]\nid = 'q{id}'\nkey = '{key}'\n"));
    std::fs::write(
        &spec,
        format!("alphabet = 'ab'\ncredit = 'none'\nreveal = 'verdict'\n{}", String::from_iter(problems)),
    )
    .unwrap();
    std::fs::create_dir(&class).unwrap();
    let mut last = (String::new(), "");
    for student in 0..size {
        let quirks = [Quirk::OwnRemark, Quirk::ShuffledMoves, Quirk::OddSlips];
        let own = if rng.random_bool(0.15) { quirks[rng.random_range(0..3)] } else { Quirk::None };
        last = match planted.get(student / 2) {
            Some(_) if student % 2 == 1 => (last.0, if rng.random_bool(0.5) { "V W X Y Z" } else { last.1 }),
            quirk => (work(rng, quirk.copied().unwrap_or(own)), NAMES[skewed(rng, NAMES.len())]),
        };
        std::fs::write(class.join(format!("s{student:03}.txt")), named(&last.0, last.1)).unwrap();
    }
    let assignment = SpecFile::open(&spec, limits).unwrap().parse(limits).unwrap();
    let class = submission::collect(&class, &assignment, &Default::default(), limits).unwrap();
    let results =
        grading::grade(&assignment, &class, None, &mut Assessor::new(limits, Detail::Feedback), &|_| ());
    Overview::of(&assignment, &results).leads.iter().map(|lead| lead.students).collect()
}

#[test]
fn nine_in_ten_planted_copies_are_listed() {
    let planted = [Quirk::OwnRemark, Quirk::ShuffledMoves, Quirk::OddSlips];
    for (size, classes) in [(30, 20), (300, 10)] {
        let found = |mut rng| {
            listed(&mut rng, size, &planted)
                .iter()
                .filter(|[one, other]| one % 2 == 0 && *other == one + 1 && *other < 6)
                .count()
        };
        let found: usize = seeded(classes).map(found).sum();
        println!("classes of {size}: {found} of {} copies", 3 * classes);
        assert!(10 * found >= 9 * 3 * classes as usize);
    }
}

#[test]
fn at_most_one_honest_class_in_twenty_lists_a_pair() {
    for (size, classes) in [(30, 60), (300, 20)] {
        let accused = seeded(classes).filter_map(|mut rng| listed(&mut rng, size, &[]).pop()).count();
        println!("classes of {size}: {accused} of {classes} list a pair");
        assert!(20 * accused <= classes as usize);
    }
}
