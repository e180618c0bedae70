//! Finds where one typed machine or grammar ends and the next begins. Which of them counts is for the judge.

use super::claim::Claim;
use crate::diagnostic::{Code, Diagnostic};
use crate::text::{Context, Sense, Text, offset_in, prose};

/// Each cut that is tried reads the text again.
const MOST_TRIED: usize = 12;
const LONGEST: usize = 20_000;

/// The claim above a cut, the place of the cut, and the claim below it.
type Cut = (Option<Claim>, usize, Claim);

/// What `read` makes of `slice`. Where that fails because a second machine or grammar starts, each is a claim.
pub fn claims(
    text: &Text,
    slice: &str,
    context: &Context,
    read: impl Fn(&str) -> Option<Claim>,
) -> Vec<Claim> {
    let (mut claims, mut rest, mut last) = (Vec::new(), slice, read(slice));
    while let Some(whole) = &last
        && let Err(Diagnostic { span: Some(fault), .. }) = whole.reading
        && slice.len() <= LONGEST
        && claims.len() < MOST_TRIED
    {
        let (above, below) = text.around(rest, fault);
        let cut = above_fault(rest, above, starts_second(whole), context, &read);
        let Some((first, end, next)) = cut.or_else(|| below_fault(rest, below, &read)) else { break };
        claims.extend(first);
        (rest, last) = (&rest[end..], Some(next));
    }
    claims.extend(last);
    claims
}

fn starts_second(claim: &Claim) -> bool {
    claim.reading.as_ref().is_err_and(|fault| matches!(fault.code, Code::SeveralMachines | Code::Ambiguous))
}

/// The nearest break in `above`, the start of `whole`, that leaves a sound part on each side. If there are surely two,
/// the first need not be sound.
fn above_fault(
    whole: &str,
    above: &str,
    are_two: bool,
    context: &Context,
    read: &dyn Fn(&str) -> Option<Claim>,
) -> Option<Cut> {
    let is_break =
        |line: &str| line.trim().is_empty() || line.starts_with('#') || prose::is_prose(line, context);
    let ends = above.rmatch_indices('\n').map(|(at, _)| at + 1);
    ends.filter(|&end| above[..end].lines().next_back().is_some_and(is_break)).take(MOST_TRIED).find_map(
        |end| {
            let first = read(&whole[..end])
                .filter(|first| first.reading.is_ok() || are_two && !starts_second(first))?;
            let next = read(&whole[end..]).filter(|next| next.reading.is_ok() || starts_second(next))?;
            Some((Some(first), end, next))
        },
    )
}

/// A table that reads well needs nothing from the working above it, and nor does what follows "The resulting DFA:".
fn below_fault(whole: &str, below: &str, read: &dyn Fn(&str) -> Option<Claim>) -> Option<Cut> {
    let is_title = |line: &&str| {
        let says = |sense| prose::says(line, sense);
        let names_result = says(Sense::Concludes) && (says(Sense::Machine) || says(Sense::Grammar));
        !line.contains(['→', '=', '|']) && (says(Sense::Answer) || names_result)
    };
    let pairs = below.lines().zip(below.lines().skip(1));
    let tables =
        pairs.filter(|(above, row)| row.starts_with('|') && !above.starts_with('|')).map(|(_, row)| row);
    below.lines().filter(is_title).chain(tables).take(MOST_TRIED).find_map(|line| {
        let end = offset_in(whole, line);
        let next = read(&whole[end..]).filter(|next| next.reading.is_ok())?;
        Some((read(&whole[..end]), end, next))
    })
}
