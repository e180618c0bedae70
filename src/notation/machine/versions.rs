//! Two lists of moves may be two machines, such as an NFA and the DFA made from it. Merged, they are neither.

use rustc_hash::{FxHashMap, FxHashSet};

use super::draft::{Arrow, Draft};
use super::lines::Line;
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::language::Label;
use crate::limits::Limit;
use crate::text::{Context, Sense, Text, lexer, lexicon, prose};

/// The targets of each state and label.
type Moves<'a> = FxHashMap<(&'a str, &'a Label), FxHashSet<&'a str>>;

pub fn check(text: &Text, lines: &[Line], draft: &Draft, context: &Context) -> Result<(), Diagnostic> {
    let sizes = draft.arrows.iter().map(|arrow| arrow.labels.len().saturating_mul(arrow.to.members.len()));
    context.limits.check(Limit::Expansion, sizes.fold(0, usize::saturating_add))?;
    let is_title = |line: &&str| {
        let announces = |word: &str| lexicon::means_any(word, &[Sense::Machine, Sense::Answer]);
        !line.contains(['→', '=', '←'])
            && (prose::runs(line).any(announces) || prose::says(line, Sense::Rival))
    };
    let titles = text.as_str().lines().filter(is_title).map(|line| text.span_of(line));
    let restated = [&draft.states, &draft.starts, &draft.accepting].into_iter().filter(|sets| sets.len() > 1);
    let restated = restated.flatten().map(|set| set.whole.span);
    let paragraphs = lines.iter().filter(|line| line.after_blank).map(|line| lexer::span(&line.tokens));
    // A table may be followed by a few of its moves, to explain it.
    let rival = first_rival(draft, titles.chain(restated).collect(), &|above, own| {
        let shares = own.keys().any(|key| above.contains_key(key));
        shares && if draft.has_table { conflicts(above, own) } else { above != own }
    });
    // Paragraphs of one NFA may share a state and a symbol, but do not also repeat a move.
    let repeats = |above: &Moves, own: &Moves| own.iter().any(|(key, to)| above.get(key) == Some(to));
    let rival = rival.or_else(|| {
        first_rival(draft, paragraphs.collect(), &|above, own| repeats(above, own) && conflicts(above, own))
    });
    rival.map_or(Ok(()), |span| {
        Err(Diagnostic::error(
            Code::SeveralMachines,
            "the moves from here on are another machine than those above",
        )
        .at(span)
        .hint("give one machine as the answer, and leave the working out"))
    })
}

fn conflicts(above: &Moves, own: &Moves) -> bool {
    own.iter().any(|(key, to)| above.get(key).is_some_and(|known| !to.is_subset(known)))
}

/// Cuts the moves at `breaks`, and gives the first move of the first part that `differs` from all above it.
fn first_rival(draft: &Draft, breaks: Vec<Span>, differs: &dyn Fn(&Moves, &Moves) -> bool) -> Option<Span> {
    let mut breaks: Vec<_> = breaks.iter().map(|span| span.start).collect();
    breaks.sort_unstable();
    let part = |arrow: &Arrow| breaks.partition_point(|&start| start <= arrow.span.start);
    if draft.arrows.chunk_by(|one, next| part(one) == part(next)).count() < 2 {
        return None;
    }
    let mut above = Moves::default();
    for arrows in draft.arrows.chunk_by(|one, next| part(one) == part(next)) {
        let mut own = Moves::default();
        for arrow in arrows {
            for label in &arrow.labels {
                let targets = arrow.to.members.iter().map(|name| name.key.as_str());
                own.entry((&arrow.from.key, label)).or_default().extend(targets);
            }
        }
        if differs(&above, &own) {
            return Some(arrows[0].span);
        }
        own.into_iter().for_each(|(key, targets)| above.entry(key).or_default().extend(targets));
    }
    None
}
