//! Files saved by JFLAP 4 to 8: automata, regexes and grammars.

mod automaton;
mod expression;
mod productions;
#[cfg(test)]
mod tests;
mod xml;

use roxmltree::Node;

use super::{Context, Reading};
use crate::diagnostic::{Code, Diagnostic};
use crate::language::Machine;

/// True of damaged files too, so that they are refused as what they are.
pub fn recognises(source: &str) -> bool {
    let after_tag = |(at, tag): (usize, &str)| source[at + tag.len()..].chars().next();
    let opening = source.trim_start_matches(xml::is_blank);
    let cut_before_root = || opening.split('<').skip(1).all(|tag| tag.starts_with(['?', '!']));
    opening.starts_with("<?xml") && (source.contains("JFLAP") || cut_before_root())
        || source.contains("<structure")
            && source
                .match_indices("<structure")
                .map(after_tag)
                .any(|next| matches!(next, Some('>' | ' ') | None))
            && (opening.starts_with("<structure>") && source.contains("</")
                || ["<?xml", "<type>", "<state", " type="].iter().any(|sign| source.contains(sign)))
}

pub fn read(source: &str, context: &Context) -> Result<Reading, Diagnostic> {
    let source = xml::without_declaration(source);
    let document = xml::parse(&source, context.limits)?;
    let (definition, kind, place) = definition(document.root_element())?;
    let other = match kind.to_lowercase().as_str() {
        "fa" | "fsa" => return automaton::read(definition, &Context { context_free: None, ..*context }),
        "re" | "regex" => return expression::read(definition, context),
        "grammar" => return productions::read(definition, context),
        "pda" if context.context_free.is_some() => return automaton::read_pushdown(definition, context),
        "pda" => "a pushdown automaton".into(),
        "turing" | "turingbb" | "block_tm" | "tm" => "a Turing machine".into(),
        "lsystem" | "l_system" | "l-system" => "an L-system".into(),
        "mealy" | "mealy_machine" => "a Mealy machine (a transducer)".into(),
        "moore" | "moore_machine" => "a Moore machine (a transducer)".into(),
        kind if kind.contains("pumping") => "a pumping lemma game".into(),
        _ => format!("a structure of the kind `{kind}`"),
    };
    Err(Diagnostic::error(Code::JflapKind, format!("this JFLAP file holds {other}"))
        .at(xml::span(place))
        .hint(match context.context_free {
            Some(_) => "in JFLAP's menu, choose Grammar or Pushdown Automaton",
            None => "in JFLAP's menu, choose Finite Automaton, Regular Expression or Grammar",
        }))
}

/// The states and moves of a finite automaton that cannot be read, as when it has no start. It is only to be shown.
pub fn sketch(source: &str, context: &Context) -> Option<Machine> {
    let source = xml::without_declaration(Some(source).filter(|source| recognises(source))?);
    let document = xml::parse(&source, context.limits).ok()?;
    automaton::sketch(definition(document.root_element()).ok()?.0, context)
}

/// The element that holds the definition, its kind, and the element that names the kind.
fn definition<'a>(root: Node<'a, 'a>) -> Result<(Node<'a, 'a>, String, Node<'a, 'a>), Diagnostic> {
    if let Some(kind) = xml::child(root, "type")? {
        return Ok((root, xml::trimmed(kind), kind));
    }
    // JFLAP 8 wraps it in layout. The outermost counts, since an L-system wraps a grammar.
    root.descendants()
        .filter(|node| node.has_tag_name("structure"))
        .filter_map(|node| Some((node, node.attribute("type")?)))
        .find(|(_, kind)| !kind.ends_with("_panel") && !kind.ends_with("_graph"))
        .map(|(node, kind)| (node, kind.to_owned(), node))
        .ok_or_else(|| xml::damaged("it does not say what kind of structure it holds").at(xml::span(root)))
}
