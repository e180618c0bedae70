//! A derivation is right if every step is true and the steps join the given expression to the target.

use super::proof::{GIVEN, Ground, Line, Proof, Step, TARGET, write};
use super::{Derivation, search};
use crate::diagnostic::{Code, Diagnostic, Severity, Span};
use crate::limits::Limits;
use crate::notation;
use crate::problem::credit::Parts;
use crate::problem::{Answer, Credit, Reveal, Settings};
use crate::tasks::assessment::{Assessment, Finding, Understood};
use crate::tasks::marker::{Marker, Refusal};
use crate::textbook::explain::{self, MOST_IN_A_STEP, Move};

/// How many steps have their identities named.
const MOST_NAMED: usize = 30;

pub struct Written {
    proof: Proof,
    /// Text that was skipped, and may hold a step.
    unread: Option<Span>,
    notes: Vec<Diagnostic>,
}

/// What has been found so far.
struct Tally {
    parts: Parts,
    findings: Vec<Finding>,
    review: bool,
}

impl Marker for Derivation {
    type Reading = Written;

    fn read(&self, answer: &Answer, settings: &Settings, limits: &Limits) -> Result<Self::Reading, Refusal> {
        let chains = notation::read_chains(answer.text(), &settings.context(limits))?;
        let proof = Proof::new(&chains, &self.ends, settings, limits)?;
        Ok(Written { proof, unread: chains.unread, notes: chains.notes })
    }

    fn mark(
        &self,
        Written { proof, unread, .. }: &mut Self::Reading,
        settings: &Settings,
        limits: &Limits,
    ) -> Result<Assessment, Refusal> {
        let mut tally = Tally { parts: Parts::new(0, 1, "step"), findings: Vec::new(), review: false };
        let refutation = proof.refutation(&settings.alphabet, limits)?;
        let is_bare_claim = |step: &Step| {
            proof.is_the_claim(step) && !matches!(&step.ground, Ground::Identities(names) if names.len() < 2)
        };
        let route = proof.route().filter(|_| refutation.is_none());
        if let Some(claim) = route.iter().flatten().find(|step| is_bare_claim(step)) {
            tell(&mut tally, Reveal::Verdict, leap(proof, claim).with_severity(Severity::Error));
        } else if let Some(route) = route {
            tally.parts = Parts::new(route.len(), route.len(), "step");
            for step in route.into_iter().filter(|step| proof.is_doubtful(step)) {
                refer(&mut tally, Reveal::Verdict, leap(proof, step));
            }
            name_steps(proof, Reveal::Verdict, &mut tally);
            return Ok(Assessment::by_parts(tally.parts, tally.findings, tally.review, settings));
        }

        // Where a chain starts and stops can be seen from the problem alone.
        let gap = proof.gap().map(|note| Finding { reveal: Reveal::Verdict, note });
        tally.findings.extend(refutation.map(|note| Finding { reveal: Reveal::Counterexample, note }));
        let comes_first = gap.as_ref().is_some_and(|gap| gap.note.code == Code::StartsElsewhere);
        tally
            .findings
            .splice(if comes_first { 0..0 } else { tally.findings.len()..tally.findings.len() }, gap);
        if let Some(first) =
            proof.lines.first().filter(|first| comes_first && !proof.are_equal(first.expression, GIVEN))
        {
            let witness =
                proof.expressions[first.expression].witness(&self.ends[GIVEN], &settings.alphabet, limits)?;
            let message =
                format!("the first expression does not equal the given one: {}", witness.unwrap_or_default());
            tell(
                &mut tally,
                Reveal::Counterexample,
                Diagnostic::error(Code::FalseStart, message).at(first.span),
            );
        }
        refer_doubts(proof, *unread, &mut tally);
        measure(self, proof, settings, &mut tally);
        name_steps(proof, Reveal::Hint, &mut tally);
        Ok(Assessment::by_parts(tally.parts, tally.findings, tally.review, settings))
    }

    fn restate(
        &self,
        Written { proof, notes, .. }: Written,
        _settings: &Settings,
    ) -> (Understood, Vec<Diagnostic>) {
        let lines =
            proof.lines.iter().map(|line| format!("{}{}", if line.continues { "= " } else { "" }, line.text));
        (Understood::Text(lines.collect::<Vec<_>>().join("\n")), [notes, proof.notes].concat())
    }
}

fn tell(tally: &mut Tally, reveal: Reveal, note: Diagnostic) {
    tally.findings.push(Finding { reveal, note });
}

fn refer(tally: &mut Tally, reveal: Reveal, note: Diagnostic) {
    tally.review = true;
    tell(tally, reveal, note);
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
fn refer_doubts(proof: &Proof, unread: Option<Span>, tally: &mut Tally) {
    if let Some(step) = proof.false_steps().find(|step| step.is_in_prose) {
        let message = "this expression stands in a sentence, and may not be meant as a step";
        refer(tally, Reveal::Counterexample, Diagnostic::note(Code::StepInProse, message).at(step.span));
    }
    let opens_aside = |line: &&Line| !line.continues && !proof.are_equal(line.expression, GIVEN);
    if let Some(line) = proof.lines.iter().skip(1).find(opens_aside) {
        let message = "this equation may be a justification, and the chain may go on after it";
        refer(tally, Reveal::Counterexample, Diagnostic::note(Code::SideEquation, message).at(line.span));
    }
    if let Some(gap) =
        proof.gap().filter(|gap| gap.code == Code::ChainsApart && proof.false_steps().next().is_none())
    {
        let message = "the step from one chain to the other may be meant, and is a leap";
        refer(tally, Reveal::Counterexample, Diagnostic::note(Code::Leap, message).at(gap.span));
    }
    if let Some(span) = unread {
        let note = Diagnostic::note(Code::UnreadStep, "this text was skipped, and may hold a step").at(span);
        refer(tally, Reveal::Verdict, note.hint("put each expression on a line of its own"));
    }
    if let Some(step) =
        proof.steps.iter().find(|step| step.ground == Ground::Leap && !proof.is_the_claim(step))
    {
        refer(tally, Reveal::Counterexample, leap(proof, step));
    }
}

/// Credit is for the distance covered, not for the lines written: the length of a whole derivation, less that
/// of one between the furthest expressions that identities reach from each end.
fn measure(task: &Derivation, proof: &Proof, settings: &Settings, tally: &mut Tally) {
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
            (tally.parts.right, tally.parts.total) = (1, rest.len() + 1);
        }
        (Some(total), Some(rest)) => {
            tally.parts.total = total;
            tally.parts.right = total.saturating_sub(rest.len().max(1)).min(used);
        }
        _ if used > 0 && settings.scoring.credit == Credit::Partial => {
            let message =
                "no way to finish this derivation was found, so its true steps have earned nothing yet";
            refer(tally, Reveal::Counterexample, Diagnostic::note(Code::Unmeasured, message));
        }
        _ => {}
    }
    let is_all_true = proof.false_steps().next().is_none();
    let starts_elsewhere = proof.lines.first().is_some_and(|first| first.expression > TARGET);
    if is_all_true && starts_elsewhere && used > 0 && rest.as_ref().is_some_and(|rest| rest.len() <= 1) {
        let message =
            "the chain is one step from whole, and may only leave out the line that the problem prints";
        refer(tally, Reveal::Counterexample, Diagnostic::note(Code::FirstLineLeftOut, message));
    }
    if let Some([Move { identity, result }, ..]) = rest.as_deref() {
        let (from, to) = (&proof.expressions[near].text, write(result, settings));
        tell(
            tally,
            Reveal::Hint,
            Diagnostic::note(Code::NextIdentity, format!("one way on from `{from}` is by `{identity}`")),
        );
        tell(tally, Reveal::Solution, Diagnostic::note(Code::NextLine, format!("that gives `{to}`")));
    }
}

fn name_steps(proof: &Proof, reveal: Reveal, tally: &mut Tally) {
    for step in proof.steps.iter().take(MOST_NAMED) {
        let Ground::Identities(names) = &step.ground else { continue };
        let mut named: Vec<String> = names.iter().map(|name| format!("`{name}`")).collect();
        named.dedup();
        let ground =
            if named.is_empty() { "the rules for ε, ∅ and repeats".into() } else { named.join(" and ") };
        let (from, to) = (&proof.expressions[step.from].text, &proof.expressions[step.to].text);
        tell(tally, reveal, Diagnostic::note(Code::Step, format!("`{from}` = `{to}` by {ground}")));
    }
}
