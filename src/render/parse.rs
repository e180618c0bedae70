//! A parse tree, as a block.

use super::blocks::{Block, Chain, Diagram, Link, abridged};
use super::diagram::draw_tree;
use super::text::clipped;
use crate::automata::Alphabet;
use crate::context_free::{self, Tree};
use crate::diagnostic::shown;
use crate::language::{ContextFreeGrammar, Item};

/// The tree, or in a format without pictures its leftmost derivation.
pub fn tree(
    tree: &Tree,
    [drawn, derived]: [&'static str; 2],
    grammar: &ContextFreeGrammar,
    alphabet: &Alphabet,
) -> Block {
    let name = |item: Option<context_free::Item>| {
        item.map_or(shown("").to_owned(), |item| clipped(&Item::of(item, alphabet).spell(&grammar.variables)))
    };
    let (mut form, mut forms) = (vec![tree], Vec::new());
    loop {
        forms.push(shown(&form.iter().map(|node| name(Some(node.item))).collect::<String>()).to_owned());
        let Some(first) = form.iter().position(|node| node.item.variable().is_some()) else { break };
        form.splice(first..=first, form[first].children.iter().map(|child| &**child));
    }
    let links = abridged(forms.len(), |place| Link { reads: None, to: forms[place].clone() }, Link::gap);
    let derivation = Block::Chain(Chain { caption: derived, links });
    match draw_tree(tree, &name, drawn) {
        Some(svg) => {
            Block::Diagram(Diagram { caption: drawn.to_owned(), svg, stand_in: Box::new(derivation) })
        }
        None => derivation,
    }
}
