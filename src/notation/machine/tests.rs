use std::collections::BTreeSet;

use rand::RngExt;
use rand::seq::IndexedRandom;

use super::write;
use crate::automata::Alphabet;
use crate::automata::testing::seeded;
use crate::diagnostic::Diagnostic;
use crate::language::{Label, Language, Machine, MachineState, Move};
use crate::limits::Limits;
use crate::notation::{Context, Plus, Reading};
use crate::text::normalise;

/// `None` where the text is not taken for a machine.
fn read(source: &str, alphabet: Option<&str>) -> Option<Result<Reading, Diagnostic>> {
    let alphabet = alphabet.map(|symbols| Alphabet::new(symbols.chars()));
    let limits = &Limits::default();
    let context = Context::new(alphabet.as_ref(), Plus::Auto, limits);
    let text = normalise(source, &context).ok()?;
    super::claims(&text, &context).first().map(|_| crate::notation::read(source, &context))
}

fn machine(source: &str, alphabet: Option<&str>) -> Result<Machine, String> {
    match read(source, alphabet).ok_or("not recognised")?.map_err(|error| error.message)?.language {
        Language::Machine(machine) => Ok(machine),
        other => panic!("{other:?}"),
    }
}

/// Starts, accepting states and sorted moves: `p; r; p-x-r`.
fn summary(machine: &Machine) -> String {
    let names =
        |states: Vec<usize>| states.iter().map(|&state| machine.name(state)).collect::<Vec<_>>().join(" ");
    let accepting = (0..machine.states.len()).filter(|&state| machine.states[state].accepting).collect();
    let shown = |step: &Move| format!("{}-{}-{}", machine.name(step.from), step.label, machine.name(step.to));
    let mut moves: Vec<String> = machine.moves.iter().map(shown).collect();
    moves.sort();
    format!("{}; {}; {}", names(machine.starts.clone()), names(accepting), moves.join(" "))
}

/// Each text must read the same with the alphabet `xy` and with none.
fn assert_read<S: AsRef<str>>(cases: impl IntoIterator<Item = (S, &'static str)>) {
    let mut failures = Vec::new();
    for (source, expected) in cases {
        for alphabet in [Some("xy"), None] {
            let got = machine(source.as_ref(), alphabet).map(|machine| summary(&machine));
            if got.as_deref() != Ok(expected) {
                failures.push(format!("{:?} over {alphabet:?}: {got:?}", source.as_ref()));
            }
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

const FORK: &str = "p; r; p-x-r p-y-r r-x-r";

#[test]
fn every_shape_of_a_move() {
    let shapes = [
        "p x r\np y r\nr x r",
        "p x,y r; r x r",
        "p, x, r\np,y,r\nr,x,r",
        "p;x;r\np;y;r\nr;x;r",
        "(p, x, r), (p, y, r), (r, x, r)",
        "δ = {((p,x),r),\n((p,y),r)\n((r,x),r)}",
        "δ(p, x) = r δ(p, y) = {r} δ(r, x) = r, δ(r, y) = ∅",
        "(p,x) -> r; (p,y) -> r; (r,x) -> r",
        "p --x,y--> r, r -x-> r",
        "- p --[x or y]--> r\n- r --(x)--> r",
        "1. p -> x, y -> r\n2. r -> x -> r",
        "p -> r on x, y\nr -> r on input 'x'",
        "From p on x or y go to r.\nr, on x, goes to r",
        "p -> r : x, y\nr -> r [x]",
        "p, x -> r\np y -> r\nr, x = r",
        "p: x -> r, y -> r\nr: x -> r",
        "Transitions:\np x|y r  # both\nr x r // again",
    ];
    assert_read(shapes.map(|moves| (format!("start: p\naccept: r\n{moves}"), FORK)));
}

#[test]
fn every_shape_of_a_declaration() {
    let declarations = [
        "start p\nfinal r",
        "The initial state is p and the set of final states is {r}.",
        "p is the start state. r is an accepting state.",
        "States: p (start), r (accepting)",
        "Q = {p, r}, Σ = {x, y}, q0 = p, F = {r}",
        "Q = {p,\n r}; s = p; F = {r}",
        "M = ({p, r}, {x, y}, δ, p, {r})",
        "N = (K, V, f, S, Z)\nK = {p, r}\nV = {x, y}\nS = p\nZ = {r}",
        "M = (Q, Σ, δ, p, F) \nFinal states: F = {r}",
        "E = {x, y}\nS = {p}\nF = {r}",
        "Startzustand: p\nE = {r}",
        "Estado inicial: p\nEstados de aceptación: r",
        "初始状态：p\n终止状态集：{r}",
        "->p\n*r",
        "States:\n- p\n- r\nStart state:\np\nAccepting states:\n{r}",
    ];
    assert_read(declarations.map(|head| (format!("{head}\np x,y r\nr x r"), FORK)));
}

#[test]
fn every_shape_of_a_table() {
    let tables = [
        "| state | x | y |\n|---|---|---|\n| -> p | r | r |\n| * r | r | |",
        "| | x | y |\n| >p | {r} | {r} |\n| r* | {r} | {} |",
        "| | Q | x | y |\n| → | p | r | r |\n| * | r | r | - |",
        "   x  y\n→ p r  r\n* r r  ∅",
        "δ\tx\ty\n→p\tr\tr\n*r\tr\t",
        "\ty\tx\n→p\tr\tr\n*r\t\tr",
        "state,x,y\n->p,r,r\n*r,r,",
        "Q;x;y\n->p;r;r\n*r;r;-",
        "state x y\np r r\nr r -\nstart: p\naccept r",
        "State | Input x | Input y | Final | Notes\np (start) | r | r | no | at first\nr | r | - | yes | done",
        "| From | Symbol | To |\n| →p | x, y | r |\n| *r | x | r |",
        "state x\n→p r\n*r r\n\np y r",
    ];
    assert_read(tables.map(|table| (table, FORK)));
}

#[test]
fn states_and_labels() {
    assert_read([
        ("F = {q_1}\nq0 x q₁\nq_0 eps q1", "q0; q₁; q0-x-q₁ q0-ε-q₁"),
        ("start: p, r\nF = {}\np xy p, r", "p r; ; p-xy-p p-xy-r"),
        (
            "start: start\naccept: final\nstart x final\nfinal Σ start",
            "start; final; final-Σ-start start-x-final",
        ),
        ("δ x ε\n→p {p, r} r\n*r - -", "p; r; p-x-p p-x-r p-ε-r"),
        ("δ x\n→{p} {r,p}\n*{p,r} ∅\n∅ ∅", "{p}; {p,r}; {p,r}-x-∅ {p}-x-{p,r} ∅-x-∅"),
        ("δ x\n→(p,r) (r,p)\n*(r,p) (p,r)", "(p,r); (r,p); (p,r)-x-(r,p) (r,p)-x-(p,r)"),
        ("start: p\naccept: p\ntransitions: none", "p; p; "),
        ("-> p x r\n* r y s\n*s x p", "p; r s; p-x-r r-y-s s-x-p"),
        ("Final answer:\nstate x y\n->p r -\nr - -\nfinal p r", "p; p r; p-x-r"),
        ("q x q\nq y p\nstart: q\naccept: p", "q; p; q-x-q q-y-p"),
        ("Q x y\ny x Q\nstart: Q\naccept: y", "Q; y; Q-x-y y-x-Q"),
        ("states x y\nalphabet x y\nstart x\naccept y\nx x y", "x; y; x-x-y"),
    ]);
}

#[test]
fn what_is_doubtful_is_refused_at_its_place() {
    let cases = [
        ("accept: r\np x r", "no-start", "p"),
        ("δ x y\n→*q0 q1 q0\nq1 x q0", "unknown-state", "x"),
        ("states x y\nx x y\ny y x\nstart x\naccept y", "unreadable-table", "states x y"),
        ("start: A\naccept: B\nA B x\nB y A", "unknown-symbol", "A B x"),
        ("start: p\np x r", "no-accepting", ""),
        ("start: p\naccept: p", "no-moves", ""),
        ("F = {q1}\nF = {q0}\nq0 x q1", "contradiction", "{q0}"),
        ("δ x\n→p r\n*r p\nF = {p, r}", "contradiction", "{p, r}"),
        ("Q = {q0, q1}\nF = {q1}\nq0 x q2", "unknown-state", "q2"),
        ("accept: dnoe\nq0 x done", "unknown-state", "dnoe"),
        ("accept: q1\nq0 x q1\nq1 x qO", "unknown-state", "qO"),
        ("Σ = {x}\nF = {q1}\nq0 y q1", "unknown-symbol", "q0 y q1"),
        ("Σ = {[x,x], [x,y]}\nF = {q1}\nq0 [x,y] q1", "long-symbol", "[x,x]"),
        ("δ x y\n→p r\n*r p p", "ragged-row", "→p r"),
        ("δ x\n→p p\n*p p", "repeated-row", "p"),
        ("| δ | x | x |\n| →*p | p | p |", "repeated-column", "| δ | x | x |"),
        ("| δ | x |\n| →*p | p or maybe? |", "unreadable-cell", "p or maybe?"),
        ("F = {q1}\nq0 x q1\nothers loop back", "unreadable-line", "others loop back"),
        ("q0 -x-> q1\nF = {q1", "unclosed-bracket", "{"),
        ("F = {q1}\nq0 x q1\nnon-final states: q1", "unreadable-line", "non-final states: q1"),
    ];
    for (source, code, place) in cases {
        let error = read(source, Some("xy")).expect(source).expect_err(source);
        let marked = error.span.map_or("", |span| &source[span.within(source)]);
        assert_eq!((error.code.name(), marked), (code, place), "{source}");
        assert!(!error.hints.is_empty());
    }
}

#[test]
fn richer_machines_are_refused_by_name() {
    let cases = [
        ("δ(q0, x, Z) = (q0, XZ)", "pushdown"),
        ("q0 -> q0 : x, Z/XZ", "pushdown"),
        ("δ(q0, x) = (q0, y, R)", "Turing"),
        ("q0 --x/y,R--> q0", "Turing"),
        ("q0 --x/y--> q0", "Mealy"),
        ("M = (Q, Σ, Γ, δ, q0, Z, F)", "pushdown"),
    ];
    for (line, name) in cases {
        let message = machine(&format!("start: q0\naccept: q0\n{line}"), Some("xy")).expect_err(line);
        assert!(message.contains(name), "{line}: {message}");
    }
}

#[test]
fn grammars_and_regexes_are_left_alone() {
    let others = [
        "(x+y)*x",
        "x y x",
        "x + y\n= y + x",
        "L = {x, y}*{xx, yy, xy, yx, x}",
        "F = xy\nR = F*",
        "q0 -> xq1 | y\nq1 -> y",
        "Start: S\nS -> x S | y\nT -> x T",
        "S -> x\n  | x | y\n  | y | x | y",
        "G = (V, T, P, S)\nP: S -> xS, S -> y",
        "G = ({S}, {x, y}, S, {S -> xS, S -> y})",
    ];
    for source in others {
        assert!(read(source, Some("xy")).is_none() && read(source, None).is_none(), "{source}");
    }
}

#[test]
fn notes_spans_and_the_declared_alphabet() {
    let source = "# a remark\nΣ = {y, x}\nF = {q1}\nq0 --x--> q1";
    let reading = read(source, None).unwrap().unwrap();
    assert_eq!(
        reading.notes.iter().map(|note| note.code).collect::<Vec<_>>(),
        ["assumed-start", "skipped-text"]
    );
    assert_eq!(reading.declared_alphabet.unwrap().characters(), ['y', 'x']);
    let machine = machine(source, None).unwrap();
    assert_eq!(&source[machine.moves[0].span.unwrap().within(source)], "q0 --x--> q1");
    assert_eq!(&source[machine.states[1].span.unwrap().within(source)], "q1");
}

#[test]
fn any_machine_reads_back() {
    let names = [
        "q0",
        "q₀",
        "q1",
        "",
        "p",
        "P",
        "x",
        "0",
        "1",
        "start",
        "final",
        "states",
        "none",
        "is",
        "no",
        "yes",
        "Q",
        "q",
        "F",
        "S",
        "δ",
        "Σ",
        "ε",
        "{p,q}",
        "{p}",
        "(p,q)",
        "two words",
        "a*",
        "#",
        "p'",
        "_",
        "∅",
        "甲",
    ];
    let symbols: Vec<char> = "xy01eU,# -*|'\\$_<>(){}[]/:;=.%&^`\"\n\tεΣλ→".chars().collect();
    for mut rng in seeded(1500) {
        let alphabet = Alphabet::new((0..3).map(|_| *symbols.choose(&mut rng).unwrap()));
        let count = rng.random_range(1..=4);
        let mut original = Machine { starts: vec![rng.random_range(0..count)], ..Machine::default() };
        for _ in 0..count {
            let name = names.choose(&mut rng).unwrap().to_string();
            original.states.push(MachineState {
                name,
                accepting: rng.random_bool(0.4),
                ..MachineState::default()
            });
        }
        for _ in 0..rng.random_range(0..6) {
            let word: String = (0..rng.random_range(0..3))
                .map(|_| *alphabet.characters().choose(&mut rng).unwrap())
                .collect();
            let label = if rng.random_bool(0.2) {
                Label::AllBut(word.chars().collect())
            } else {
                Label::reading(&word)
            };
            original.moves.push(Move {
                from: rng.random_range(0..count),
                label,
                to: rng.random_range(0..count),
                span: None,
            });
        }
        let written = write(&original, &alphabet);
        let again = machine(&written, Some(&String::from_iter(alphabet.characters())));
        let shape = |machine: &Machine| {
            let words = |step: &Move| {
                step.label
                    .words(&alphabet)
                    .into_iter()
                    .map(|word| (step.from, word, step.to))
                    .collect::<Vec<_>>()
            };
            let accepting: Vec<bool> = machine.states.iter().map(|state| state.accepting).collect();
            (machine.starts.clone(), accepting, machine.moves.iter().flat_map(words).collect::<BTreeSet<_>>())
        };
        assert_eq!(again.as_ref().map(shape), Ok(shape(&original)), "{alphabet}\n{written}");
    }
}

#[test]
fn writing_keeps_names() {
    let source =
        "states: even, {p,q}\nstart: even\naccept: {{p,q}}\neven x {p,q}\n{p,q} ε even\neven ',' even";
    assert_eq!(write(&machine(source, Some("x,")).unwrap(), &Alphabet::new("x,".chars())), source);
}

#[test]
fn no_jumble_of_pieces_panics() {
    let pieces = [
        "p", "q0", "x", " ", " ", "\n", "\n", "\t", "|", ",", ";", "→", "-", "*", "(", ")", "{", "}", "[",
        "]", "=", ":", "δ", "state", "start", "F", "is", "'", "状态", "#",
    ];
    for mut rng in seeded(3000) {
        let jumble: String =
            (0..rng.random_range(1..14)).map(|_| *pieces.choose(&mut rng).unwrap()).collect();
        if let Some(Err(error)) = read(&format!("q0 -x→ p\n{jumble}"), Some("xy")) {
            assert!(!error.hints.is_empty(), "{jumble}");
        }
    }
}

#[test]
fn tables_and_names_are_bounded() {
    let tables = format!("start: p\naccept: p\n{}", "| state | x |\n| p | p |\n\n".repeat(2000));
    assert!(machine(&tables, Some("xy")).unwrap_err().contains("`steps` limit"));
    assert!(
        machine(&format!("start: p\naccept: p\np x p\n{}: x → p", "q".repeat(1001)), Some("xy")).is_err()
    );
    let targets = Vec::from_iter((0..400).map(|number| format!("q{number}"))).join(", ");
    assert_eq!(
        machine(&format!("accept: q1\nδ(q0, x) = {{{targets}}}"), Some("xy")).unwrap().moves.len(),
        400
    );
}
