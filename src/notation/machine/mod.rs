//! Typed machines: transition lists, 5-tuples and tables, in any mixture.
//!
//! The tokens are grouped into [`lines`]. Small grammars ([`declaration`], [`moves`], [`sentence`], [`table`],
//! [`code`]) [`gather`] its lines into one [`draft`], which [`assemble`] checks as a whole. A line that none of
//! them reads is one of the [`remarks`], or an error; [`extent`] says which of those are the machine's.

mod ambiguities;
mod assemble;
mod code;
mod declaration;
mod draft;
mod extent;
mod gather;
mod legend;
mod lines;
mod moves;
mod names;
mod order;
mod remarks;
mod sentence;
mod stack;
mod statements;
mod table;
#[cfg(test)]
mod tests;
mod versions;
mod words;
mod write;

pub use names::plain;
pub use words::term;
pub use write::{declarations, writable_label, writable_names, write};

use super::Context;
use super::claim::{Claim, Kind};
use super::several;
use crate::text::Text;

/// The machines in `text`. Lines that say nothing of them are left unclaimed.
pub fn claims(text: &Text, context: &Context) -> Vec<Claim> {
    several::claims(text, text.as_str(), context, |slice| {
        let source = slice.trim();
        let may_be =
            source.contains(['\n', '=', ':', '→', ';']) || source.contains("},") || source.contains(". ");
        let (draft, span) = may_be.then(|| gather::gather(&text.part(slice), context))??;
        Some(Claim::stated(Kind::Machine, span, draft.and_then(|draft| assemble::assemble(draft, context))))
    })
}
