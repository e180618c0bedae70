//! A head start for minimisation: Moore's rounds (1956), on hashes in place of classes.
//!
//! Equivalent states get equal signatures, so states whose signatures differ may be separated. A collision
//! only leaves more for Hopcroft's algorithm to do. The rounds read the table in order, which suits the cache.

use super::{Dfa, State};

impl Dfa {
    /// For each state, a hash of which words of up to about log n symbols it accepts. The lowest bit is its acceptance.
    pub(super) fn signatures(&self) -> Vec<u64> {
        let mut signatures: Vec<u64> = self.accepting.iter().map(|&accepting| accepting.into()).collect();
        let mut deeper = signatures.clone();
        for _ in 0..=self.len().ilog(self.symbols.max(2)) {
            // With its length known, a row of the usual two symbols needs no loop.
            match self.symbols {
                2 => deepen(&mut deeper, &signatures, self.next.as_chunks::<2>().0.iter()),
                symbols => deepen(&mut deeper, &signatures, self.next.chunks(symbols.max(1))),
            }
            std::mem::swap(&mut signatures, &mut deeper);
        }
        signatures
    }
}

/// One round: each state's signature from those of its successors.
fn deepen(deeper: &mut [u64], signatures: &[u64], rows: impl Iterator<Item = impl AsRef<[State]>>) {
    for (state, row) in rows.enumerate() {
        let hash = row.as_ref().iter().map(|&next| signatures[next]).reduce(mixed).unwrap_or(0);
        deeper[state] = hash << 1 | deeper[state] & 1;
    }
}

#[inline]
fn mixed(hash: u64, part: u64) -> u64 {
    let product = u128::from(hash.rotate_left(23) ^ part ^ 0x243f_6a88_85a3_08d3) * 0x9e37_79b9_7f4a_7c15;
    product as u64 ^ (product >> 64) as u64
}
