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
            for (state, signature) in deeper.iter_mut().enumerate() {
                let hash =
                    self.row(State::new(state)).iter().fold(0, |hash, &next| mixed(hash, signatures[next]));
                *signature = hash << 1 | *signature & 1;
            }
            std::mem::swap(&mut signatures, &mut deeper);
        }
        signatures
    }
}

#[inline]
fn mixed(hash: u64, part: u64) -> u64 {
    let product = u128::from(hash.rotate_left(23) ^ part ^ 0x243f_6a88_85a3_08d3) * 0x9e37_79b9_7f4a_7c15;
    product as u64 ^ (product >> 64) as u64
}
