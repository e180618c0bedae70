//! Which lines of a text belong to its machine. The others are left to the judge.

use rustc_hash::{FxHashMap, FxHashSet};

use super::draft::Draft;
use super::lines::Line;
use super::names::{Marks, Name};
use super::remarks::{Facts, Remark, RemarkRegion, unreadable};
use super::sentence;
use crate::diagnostic::{Diagnostic, Severity, Span};
use crate::language::Label;
use crate::text::{Context, lexer, prose};

/// The place of the machine's lines, and the first remark among them that cannot be skipped. `is_own` tells which
/// lines a grammar has read. `None` if they make no machine.
pub fn settle<'a>(
    lines: &'a [Line<'a>],
    mut is_own: Vec<bool>,
    mut remarks: Vec<Remark<'a>>,
    draft: &mut Draft,
    context: &Context,
) -> Option<(Span, Option<Diagnostic>)> {
    let line_of =
        |span: Span| lines.partition_point(|line| line.tokens[0].span.start <= span.start).saturating_sub(1);
    for at in retract(draft, context).into_iter().map(line_of) {
        let tokens = lines[at].item();
        is_own[at] = false;
        remarks.push(Remark { tokens, place: RemarkRegion::Body, fault: unreadable(tokens) });
    }
    draft.is_machine().then_some(())?;
    remarks.sort_by_key(|remark| remark.tokens[0].span.start);
    remarks.dedup_by_key(|remark| remark.tokens[0].span.start);

    let facts = (!remarks.is_empty()).then(|| Facts::of(draft, context));
    for remark in
        remarks.iter().filter(|remark| facts.as_ref().is_some_and(|facts| facts.bears_on_machine(remark)))
    {
        is_own[line_of(remark.tokens[0].span)] = true;
    }
    let own = is_own.iter().position(|&own| own)?..=is_own.iter().rposition(|&own| own)?;
    let mut refusal = None;
    if let Some(facts) = facts {
        for remark in remarks {
            if own.contains(&line_of(remark.tokens[0].span)) {
                refusal = refusal.or(facts.judge(remark, draft).err());
            } else {
                draft.notes.extend(facts.doubt(&remark));
            }
        }
    }
    let span = lexer::span(&lines[*own.start()].tokens).join(lexer::span(&lines[*own.end()].tokens));
    // The judge notes the comments above.
    draft.notes.retain(|note| {
        note.severity > Severity::Note || note.span.is_none_or(|place| span.start <= place.end)
    });
    Some((span, refusal))
}

/// Takes back what only had the shape of a move or a declaration, such as "Draw a DFA" and "Accepts binary
/// strings", and gives the places.
fn retract(draft: &mut Draft, context: &Context) -> Vec<Span> {
    let mut spans = Vec::new();
    let mut uses: FxHashMap<String, usize> = FxHashMap::default();
    let declared = [
        &draft.states,
        &draft.starts,
        &draft.accepting,
        &draft.states_or_start,
        &draft.alphabet_or_accepting,
    ];
    let ends = draft.arrows.iter().flat_map(|arrow| arrow.to.members.iter().chain([&arrow.from]));
    for name in ends
        .chain(declared.into_iter().flatten().flat_map(|set| &set.members))
        .chain(&draft.described)
        .chain(&draft.rows)
    {
        *uses.entry(name.key.clone()).or_default() += 1;
    }
    let is_stray = |name: &Name| {
        uses[&name.key] == 1 && name.marks == Marks::default() && !name.key.contains(char::is_numeric)
    };
    let is_wordy = |name: &Name| prose::is_prose(&name.key, context);
    let before = draft.arrows.len();
    draft.arrows.retain(|arrow| {
        let reads_prose = arrow
            .labels
            .iter()
            .any(|label| matches!(label, Label::Word(word) if prose::is_prose(word, context)));
        let is_adrift = arrow.to.members.len() == 1 && is_stray(&arrow.to.members[0]);
        let is_odd = arrow.labels.iter().any(|label| !sentence::is_plain(label, context));
        let is_prose = is_stray(&arrow.from) && is_wordy(&arrow.from) && (is_adrift || is_odd)
            || is_adrift && reads_prose;
        spans.extend(is_prose.then_some(arrow.span));
        !is_prose
    });
    draft.triples = draft.triples.saturating_sub(before - draft.arrows.len());
    if draft.arrows.is_empty() {
        return spans;
    }
    let facts = Facts::of(draft, context);
    // A listed state may be in no move, and be spelt like a word of the alphabet.
    let lists = draft.states.iter().filter(|set| set.members.iter().any(|name| facts.is_state(&name.key)));
    let listed: FxHashSet<String> = lists.flat_map(|set| &set.members).map(|name| name.key.clone()).collect();
    let is_input = |name: &Name| facts.is_input(&name.key) && !listed.contains(&name.key);
    for sets in [&mut draft.states, &mut draft.starts, &mut draft.accepting] {
        sets.retain(|set| {
            let unknown = set.members.iter().filter(|name| !facts.is_state(&name.key));
            let is_spaced = set.members.len() > 1 && !set.whole.shown.contains([',', '{']);
            let is_prose =
                is_spaced && 2 * unknown.filter(|name| is_wordy(name)).count() >= set.members.len();
            let are_inputs = set.members.iter().all(is_input)
                && set.members.iter().any(|name| name.key.chars().count() > 1);
            spans.extend((is_prose || are_inputs).then_some(set.whole.span));
            !(is_prose || are_inputs)
        });
    }
    draft.described.retain(|name| {
        let is_verdict = name.key.chars().count() > 1 && is_input(name);
        spans.extend(is_verdict.then_some(name.span));
        !is_verdict
    });
    spans
}
