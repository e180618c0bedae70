//! Automata and their algorithms, over dense indices and flat tables. No text, no I/O.

mod alphabet;
mod closure;
mod count;
mod dfa;
mod distinguish;
mod first_words;
mod index;
mod lower_bound;
mod minimise;
mod nfa;
mod numbering;
mod packed;
mod partition;
mod product;
mod pumping_length;
mod reverse;
mod rows;
mod signatures;
mod subset;
#[cfg(test)]
pub mod testing;

pub use alphabet::{Alphabet, Word};
pub use dfa::Dfa;
pub use index::{State, Symbol};
pub use minimise::MinimalDfa;
pub use nfa::{Nfa, NfaBuilder};
pub use packed::{PackedNfa, StateBits, members};
pub use product::{Difference, difference_on_the_fly};
