//! Settles what a line leaves open, and only the whole draft can tell.

use rustc_hash::{FxHashMap, FxHashSet};

use super::draft::Draft;
use super::names::{EMPTY_SET, Marks, Name, Set};
use crate::diagnostic::{Code, Diagnostic};
use crate::language::Label;

/// A word such as `none` names a state if moves leave it, or if a list of moves reaches it and it has a role.
pub fn settle_empty_sets(draft: &mut Draft) {
    let reached: FxHashSet<&String> = draft.arrows.iter().map(|arrow| &arrow.to.whole.key).collect();
    let roles = draft.starts.iter().chain(&draft.accepting).map(|set| &set.whole);
    let named = (draft.arrows.iter().map(|arrow| &arrow.from).chain(&draft.rows))
        .chain(draft.states.iter().chain(&draft.accepting).flat_map(|set| &set.members))
        .chain(
            roles.chain(&draft.described).filter(|name| draft.rows.is_empty() && reached.contains(&name.key)),
        );
    let states: FxHashSet<String> = named.map(|name| name.key.clone()).collect();
    let targets = draft.arrows.iter_mut().map(|arrow| &mut arrow.to);
    for set in targets.chain(&mut draft.starts).chain(&mut draft.accepting) {
        if set.members.is_empty() && set.whole.key != EMPTY_SET {
            if states.contains(&set.whole.key) {
                set.members.push(set.whole.clone());
            } else {
                set.whole.key = EMPTY_SET.into();
            }
        }
    }
}

/// Gives `E` and `S` the meaning that the rest of the text leaves open.
pub fn settle_letters(draft: &mut Draft) {
    for set in std::mem::take(&mut draft.states_or_start) {
        let is_states = draft.states.is_empty() && (set.members.len() > 1 || !draft.starts.is_empty());
        if is_states { &mut draft.states } else { &mut draft.starts }.push(set);
    }
    let sources: FxHashSet<&str> = draft.arrows.iter().map(|arrow| arrow.from.key.as_str()).collect();
    let labels: FxHashSet<&Label> = draft.arrows.iter().flat_map(|arrow| &arrow.labels).collect();
    for set in std::mem::take(&mut draft.alphabet_or_accepting) {
        let symbols: Option<Vec<char>> = set.members.iter().map(|member| member.key.parse().ok()).collect();
        let are_read = symbols.iter().flatten().any(|&symbol| labels.contains(&Label::Symbol(symbol)));
        let are_states = set.members.iter().all(|member| sources.contains(member.key.as_str()));
        if draft.alphabet.is_none() && are_read && !(are_states && draft.accepting.is_empty()) {
            draft.alphabet = symbols;
        } else {
            draft.accepting.push(set);
        }
    }
}

/// `p,q --a→ r` may leave one state or each of two. It is one if that makes the machine a complete DFA.
pub fn check_bare_subsets(draft: &Draft) -> Result<(), Diagnostic> {
    let is_bare = |name: &Name| name.key.starts_with('{') && !name.shown.starts_with(['{', '[']);
    let Some(bare) =
        draft.arrows.iter().map(|arrow| &arrow.from).find(|name| draft.rows.is_empty() && is_bare(name))
    else {
        return Ok(());
    };
    let mut read: FxHashMap<&str, Vec<&Label>> = FxHashMap::default();
    draft.arrows.iter().for_each(|arrow| read.entry(&arrow.from.key).or_default().extend(&arrow.labels));
    let labels = FxHashSet::from_iter(read.values().flatten()).len();
    let reached = FxHashSet::from_iter(
        draft.arrows.iter().map(|arrow| &arrow.to).chain(&draft.starts).map(|set| set.whole.key.as_str()),
    );
    let is_state = |name: &Name| read.contains_key(name.key.as_str());
    let is_twofold =
        |set: &Set| is_bare(&set.whole) && is_state(&set.whole) && set.members.iter().all(is_state);
    let is_complete =
        reached == read.keys().copied().collect() && read.values().all(|own| own.len() == labels);
    (is_complete && !draft.accepting.iter().any(is_twofold)).then_some(()).ok_or_else(|| {
        Diagnostic::error(Code::Ambiguous, format!("`{}` may be one state or several", bare.shown))
            .at(bare.span)
            .hint("put braces round a set that is one state, or give each state its own move")
    })
}

/// Reads a cell such as `q0q1` as two states, unless the table has rows named in that way.
pub fn part_joined_targets(draft: &mut Draft) {
    const LONGEST: usize = 64;
    let rows: FxHashSet<&str> = draft.rows.iter().map(|name| name.key.as_str()).collect();
    let parts = |key: &str| {
        let (mut rest, mut parts) = (key, Vec::new());
        (key.len() <= LONGEST && key.starts_with(char::is_alphabetic)).then_some(())?;
        while !rest.is_empty() {
            let mut prefixes = (1..=rest.len().min(key.len() - 1)).rev().filter_map(|end| rest.get(..end));
            let part =
                prefixes.find(|part| rows.contains(part) && !parts.iter().any(|known| known == part))?;
            parts.push(part.to_owned());
            rest = &rest[part.len()..];
        }
        Some(parts)
    };
    if rows.is_empty()
        || !draft.states.is_empty() && draft.states[0].members.len() != rows.len()
        || rows.iter().any(|row| parts(row).is_some())
    {
        return;
    }
    let mut warning = None;
    for arrow in &mut draft.arrows {
        let [joined] = &arrow.to.members[..] else { continue };
        let Some(parts) = parts(&joined.key).filter(|_| joined.marks == Marks::default()) else { continue };
        let message =
            format!("`{}` has no row, so it is read as the states {}", joined.shown, parts.join(" and "));
        warning.get_or_insert(Diagnostic::warning(Code::JoinedStates, message).at(joined.span));
        arrow.to.members =
            parts.into_iter().map(|key| Name { shown: key.clone(), key, ..joined.clone() }).collect();
    }
    draft.notes.extend(warning);
}
