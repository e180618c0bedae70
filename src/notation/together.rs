//! Reads texts that are to be compared, and so must share an alphabet.

use super::{Context, Reading, description, read};
use crate::automata::Alphabet;
use crate::diagnostic::Diagnostic;

/// The readings and their alphabet: the given one, else the declared ones, else the symbols used.
/// An error comes with the place of its text among `sources`.
pub fn read_together(
    sources: &[&str],
    context: &Context,
) -> Result<(Vec<Reading>, Alphabet), (usize, Diagnostic)> {
    let read_all = |context: &Context| sources.iter().map(|source| read(source, context)).collect::<Vec<_>>();
    let mut readings = read_all(context);
    let declared = readings.iter().flatten().filter_map(|reading| reading.declared_alphabet.as_ref());
    let declared = Alphabet::new(declared.flat_map(Alphabet::characters).copied());
    let declared = (context.alphabet.is_none() && !declared.characters().is_empty()).then_some(declared);
    if declared.is_some() && sources.len() > 1 {
        // One text's declaration says which characters of the others are symbols.
        readings = read_all(&Context { alphabet: declared.as_ref(), ..*context });
    }
    let readings =
        readings.into_iter().enumerate().map(|(place, reading)| reading.map_err(|error| (place, error)));
    let mut readings: Vec<Reading> = readings.collect::<Result<_, _>>()?;
    let alphabet = context.alphabet.cloned().or(declared).unwrap_or_else(|| {
        let used = readings.iter().flat_map(|reading| reading.language.symbols());
        Alphabet::new(used.collect::<std::collections::BTreeSet<char>>())
    });
    if context.alphabet.is_none() {
        let context = &Context { alphabet: Some(&alphabet), ..*context };
        for (place, (reading, source)) in readings.iter_mut().zip(sources).enumerate() {
            description::settle(reading, source, context).map_err(|error| (place, error))?;
        }
    }
    Ok((readings, alphabet))
}
