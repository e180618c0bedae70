//! What every reader shares: markup undone and characters normalised, with spans into the original; the lexer;
//! the labels that number a line; and the words of human languages.

mod context;
pub mod encoding;
pub mod html;
pub mod label;
pub mod lexer;
pub mod lexicon;
mod mapped;
pub mod markup;
pub mod prose;
mod rewriter;
pub mod tex;
pub mod xml;

pub use context::{Context, Plus};
pub use lexicon::Sense;
pub use mapped::{Text, offset_in};
pub use markup::{lowered, normalise};
pub use rewriter::is_quoted;
