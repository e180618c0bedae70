//! The fewest insertions, deletions and replacements that turn one alternative into another.

use crate::language::Item;

pub fn distance(old: &[Item], new: &[Item]) -> usize {
    let same = old.iter().zip(new).take_while(|(a, b)| a == b).count();
    let (old, new) = (&old[same..], &new[same..]);
    let same = old.iter().rev().zip(new.iter().rev()).take_while(|(a, b)| a == b).count();
    match (&old[..old.len() - same], &new[..new.len() - same]) {
        ([], rest) | (rest, []) => rest.len(),
        ([only], rest) | (rest, [only]) => rest.len() - usize::from(rest.contains(only)),
        (old, new) => strsim::generic_levenshtein(&old.to_vec(), &new.to_vec()),
    }
}

/// The bodies on a shortest way from `old` to `new`, each one edit from the one before, ending with `new`.
pub fn steps(old: &[Item], new: &[Item]) -> Vec<Vec<Item>> {
    let mut steps = Vec::new();
    let mut body = old.to_vec();
    for left in (0..distance(old, new)).rev() {
        // Some shortest way begins at the first difference.
        let at = body.iter().zip(new).take_while(|(a, b)| a == b).count();
        let edited = |(taken, given): (usize, usize)| {
            Some([&body[..at], new.get(at..at + given)?, body.get(at + taken..)?].concat())
        };
        let mut ways = [(1, 0), (0, 1), (1, 1)].into_iter().filter_map(edited);
        let Some(next) = ways.find(|next| distance(next, new) == left) else { break };
        body = next;
        steps.push(body.clone());
    }
    steps
}
