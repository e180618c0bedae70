//! Which variant a student gets. Sheets already handed out depend on every detail here.

use rand::rngs::ChaCha20Rng;
use rand::{Rng, SeedableRng};
use sha2::{Digest, Sha256};
use unicode_normalization::UnicodeNormalization;

/// A place below `variants`, which is not 0.
pub fn variant(seed: &str, problem: &str, student: &str, variants: usize) -> usize {
    let mut digest = Sha256::new();
    for part in [seed, &problem.to_lowercase(), &canonical(student)] {
        digest.update((part.len() as u64).to_le_bytes());
        digest.update(part);
    }
    // The generator's raw output is fixed by its standard, while `rand` may change how it samples a range.
    (ChaCha20Rng::from_seed(digest.finalize().into()).next_u64() % variants as u64) as usize
}

/// Without what file systems and spreadsheets change: case, composed accents, a number's leading zeros.
pub(super) fn canonical(id: &str) -> String {
    let id: String = id.trim().to_lowercase().nfc().collect();
    if id.bytes().all(|byte| byte.is_ascii_digit()) { id.trim_start_matches('0').to_owned() } else { id }
}

#[cfg(test)]
mod tests {
    use super::variant;

    /// Computed apart from this code, from SHA-256 and the ChaCha20 keystream. They must never change.
    #[test]
    fn draws_are_pinned() {
        let draws = ["ada", "1042", "zoé@example.edu"].map(|id| variant("autumn", "q1", id, 1000));
        assert_eq!(draws, [94, 140, 809]);
    }

    #[test]
    fn spellings_of_an_id_draw_alike() {
        for (one, other) in [("ada", " ADA "), ("1042", "001042"), ("zoé", "Zoe\u{301}")] {
            assert_eq!(variant("", "q1", one, 1000), variant("", "Q1", other, 1000));
        }
    }
}
