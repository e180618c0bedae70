//! A derivation is right if every step is true and the steps join the given expression to the target.

use super::{Finding, Marking};
use crate::assignment::task::derivation::proof::{GIVEN, Ground, Line, Proof, Step, TARGET};
use crate::assignment::task::derivation::{Derivation, search};
use crate::assignment::{Credit, Problem, Reveal};
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::grading::credit::Parts;
use crate::language::Language;
use crate::limits::Limits;
use crate::notation;
use crate::textbook::explain::{self, MOST_IN_A_STEP, Move};

/// How many steps have their identities named.
const MOST_NAMED: usize = 30;

pub fn mark(
    task: &Derivation,
    problem: &Problem,
    text: &str,
    limits: &Limits,
) -> Result<Marking, Diagnostic> {
    let chains = notation::read_chains(text, &problem.context(limits))?;
    let proof = Proof::new(&chains, &task.ends, &problem.alphabet, limits)?;
    let lines =
        proof.lines.iter().map(|line| format!("{}{}", if line.continues { "= " } else { "" }, line.text));
    let mut marking = Marking {
        parts: Parts { right: 0, total: 1, unit: "step" },
        understood: lines.collect::<Vec<_>>().join("\n"),
        notes: [chains.notes, proof.notes.clone()].concat(),
        findings: Vec::new(),
        review: false,
    };
    let refutation = proof.refutation(&problem.alphabet, limits)?;
    if let Some(route) = proof.route().filter(|_| refutation.is_none()) {
        marking.parts = Parts { right: route.len(), total: route.len(), unit: "step" };
        for step in route.into_iter().filter(|step| proof.is_doubtful(step)) {
            refer(&mut marking, Reveal::Verdict, leap(&proof, step));
        }
        name_steps(&proof, Reveal::Verdict, &mut marking);
        return Ok(marking);
    }

    // Where a chain starts and stops can be seen from the problem alone.
    let gap = proof.gap().map(|note| Finding { reveal: Reveal::Verdict, note });
    marking.findings.extend(refutation.map(|note| Finding { reveal: Reveal::Counterexample, note }));
    let comes_first = gap.as_ref().is_some_and(|gap| gap.note.code == Code::StartsElsewhere);
    marking
        .findings
        .splice(if comes_first { 0..0 } else { marking.findings.len()..marking.findings.len() }, gap);
    if let Some(first) =
        proof.lines.first().filter(|first| comes_first && !proof.are_equal(first.expression, GIVEN))
    {
        let witness =
            proof.expressions[first.expression].witness(&task.ends[GIVEN], &problem.alphabet, limits)?;
        let message =
            format!("the first expression does not equal the given one: {}", witness.unwrap_or_default());
        tell(
            &mut marking,
            Reveal::Counterexample,
            Diagnostic::error(Code::FalseStart, message).at(first.span),
        );
    }
    refer_doubts(&proof, chains.unread, &mut marking);
    measure(task, &proof, problem, &mut marking);
    name_steps(&proof, Reveal::Hint, &mut marking);
    Ok(marking)
}

fn tell(marking: &mut Marking, reveal: Reveal, note: Diagnostic) {
    marking.findings.push(Finding { reveal, note });
}

fn refer(marking: &mut Marking, reveal: Reveal, note: Diagnostic) {
    marking.review = true;
    tell(marking, reveal, note);
}

fn leap(proof: &Proof, step: &Step) -> Diagnostic {
    let (from, to) = (&proof.expressions[step.from].text, &proof.expressions[step.to].text);
    let note = if proof.is_the_claim(step) {
        Diagnostic::note(
            Code::NoWorking,
            format!("`{from}` = `{to}` is what was to be shown, and no line comes between"),
        )
    } else {
        let message = format!(
            "`{from}` = `{to}` is true, but no way to it by at most {MOST_IN_A_STEP} standard identities was found"
        );
        Diagnostic::note(Code::Leap, message)
    };
    note.at(step.span).hint("show the lines between the two")
}

/// The reasons why a wrong answer may be better than it was read.
fn refer_doubts(proof: &Proof, unread: Option<Span>, marking: &mut Marking) {
    if let Some(step) = proof.false_steps().find(|step| step.is_in_prose) {
        let message = "this expression stands in a sentence, and may not be meant as a step";
        refer(marking, Reveal::Counterexample, Diagnostic::note(Code::StepInProse, message).at(step.span));
    }
    let opens_aside = |line: &&Line| !line.continues && !proof.are_equal(line.expression, GIVEN);
    if let Some(line) = proof.lines.iter().skip(1).find(opens_aside) {
        let message = "this equation may be a justification, and the chain may go on after it";
        refer(marking, Reveal::Counterexample, Diagnostic::note(Code::SideEquation, message).at(line.span));
    }
    if let Some(gap) =
        proof.gap().filter(|gap| gap.code == Code::ChainsApart && proof.false_steps().next().is_none())
    {
        let message = "the step from one chain to the other may be meant, and is a leap";
        refer(marking, Reveal::Counterexample, Diagnostic::note(Code::Leap, message).at(gap.span));
    }
    if let Some(span) = unread {
        let note = Diagnostic::note(Code::UnreadStep, "this text was skipped, and may hold a step").at(span);
        refer(marking, Reveal::Verdict, note.hint("put each expression on a line of its own"));
    }
    if let Some(step) =
        proof.steps.iter().find(|step| step.ground == Ground::Leap && !proof.is_the_claim(step))
    {
        refer(marking, Reveal::Counterexample, leap(proof, step));
    }
}

/// Credit is for the distance covered, not for the lines written: the length of a whole derivation, less that
/// of one between the furthest expressions that identities reach from each end.
fn measure(task: &Derivation, proof: &Proof, problem: &Problem, marking: &mut Marking) {
    let is_explained =
        |step: &Step| matches!(step.ground, Ground::Identities(_)) && !proof.is_the_claim(step);
    let reached = [GIVEN, TARGET].map(|end| proof.reached(end, is_explained));
    let [near, far] = [GIVEN, TARGET].map(|end| {
        let mut lines =
            proof.lines.iter().map(|line| line.expression).filter(|&at| reached[end][at].is_some());
        // The chain may be written towards its end, or away from it.
        lines.next().filter(|&first| first != end).or_else(|| lines.rfind(|&at| at != end)).unwrap_or(end)
    });
    let size = |at: usize| proof.expressions[at].term.as_ref().map(|term| term.tidy.part_count());
    let has_simplified = size(near) < size(GIVEN) || size(far) < size(TARGET);
    let counts =
        |step: &&Step| reached.iter().any(|reached| reached[step.from].is_some()) && is_explained(step);
    let used = proof.steps.iter().filter(counts).map(|step| match &step.ground {
        Ground::Identities(names) => explain::weight(names),
        _ => 0,
    });
    let used: usize = used.sum();
    let rest = match reached[GIVEN][TARGET] {
        Some(_) => Some(Vec::new()),
        None => search(&proof.expressions[near], &proof.expressions[far]),
    };
    match (task.length().map(|length| length.max(1)), &rest) {
        // A real simplification counts, even on a longer way than the one that was found.
        (Some(total), Some(rest)) if rest.len() >= total && has_simplified => {
            (marking.parts.right, marking.parts.total) = (1, rest.len() + 1);
        }
        (Some(total), Some(rest)) => {
            marking.parts.total = total;
            marking.parts.right = total.saturating_sub(rest.len().max(1)).min(used);
        }
        _ if used > 0 && problem.credit == Credit::Partial => {
            let message =
                "no way to finish this derivation was found, so its true steps have earned nothing yet";
            refer(marking, Reveal::Counterexample, Diagnostic::note(Code::Unmeasured, message));
        }
        _ => {}
    }
    let is_all_true = proof.false_steps().next().is_none();
    let starts_elsewhere = proof.lines.first().is_some_and(|first| first.expression > TARGET);
    if is_all_true && starts_elsewhere && used > 0 && rest.as_ref().is_some_and(|rest| rest.len() <= 1) {
        let message =
            "the chain is one step from whole, and may only leave out the line that the problem prints";
        refer(marking, Reveal::Counterexample, Diagnostic::note(Code::FirstLineLeftOut, message));
    }
    if let Some([Move { identity, result }, ..]) = rest.as_deref() {
        let (from, to) = (
            &proof.expressions[near].text,
            notation::write(&Language::Regex(result.clone()), &problem.alphabet),
        );
        tell(
            marking,
            Reveal::Hint,
            Diagnostic::note(Code::NextIdentity, format!("one way on from `{from}` is by `{identity}`")),
        );
        tell(marking, Reveal::Solution, Diagnostic::note(Code::NextLine, format!("that gives `{to}`")));
    }
}

fn name_steps(proof: &Proof, reveal: Reveal, marking: &mut Marking) {
    for step in proof.steps.iter().take(MOST_NAMED) {
        let Ground::Identities(names) = &step.ground else { continue };
        let mut named: Vec<String> = names.iter().map(|name| format!("`{name}`")).collect();
        named.dedup();
        let ground =
            if named.is_empty() { "the rules for ε, ∅ and repeats".into() } else { named.join(" and ") };
        let (from, to) = (&proof.expressions[step.from].text, &proof.expressions[step.to].text);
        tell(marking, reveal, Diagnostic::note(Code::Step, format!("`{from}` = `{to}` by {ground}")));
    }
}
