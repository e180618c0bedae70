//! Grammars. A capital letter is a variable, unless JFLAP 8's lists say otherwise.

use roxmltree::Node;
use rustc_hash::FxHashSet;

use super::xml;
use crate::diagnostic::{Code, Diagnostic};
use crate::language::{ContextFreeGrammar, Item, Production};
use crate::notation::grammar::{Variables, language, without_rules};
use crate::notation::{Context, Format, Reading, label};

pub fn read<'a>(definition: Node<'a, 'a>, context: &Context) -> Result<Reading, Diagnostic> {
    let listed =
        |part, name| xml::members(definition, part, name).map(xml::trimmed).filter(|name| !name.is_empty());
    let terminals: FxHashSet<String> = listed("terminal_alph", "symbol").collect();
    let mut variables = Variables::default();
    for name in listed("variable_alph", "symbol") {
        variables.add(&name);
    }
    let mut rows = Vec::new();
    for row in definition.descendants().filter(|node| node.has_tag_name("production")) {
        let (left, right) = (xml::required(row, &["left", "lhs"])?, xml::required(row, &["right", "rhs"])?);
        let (head, body) = (xml::trimmed(left), xml::trimmed(right));
        if head.is_empty() && body.is_empty() {
            continue;
        }
        if variables.get(&head).is_none() && !head.parse().is_ok_and(char::is_uppercase) {
            let message = format!(
                "the grammar is not linear or context-free: the left side of `{head} → {body}` is not one variable"
            );
            return Err(Diagnostic::error(Code::NotLinear, message)
                .at(xml::span(left))
                .hint("in JFLAP, a variable is one capital letter"));
        }
        rows.push((variables.add(&head), body, Some(xml::span(right))));
    }
    let start = match (listed("start_var", "value").next(), rows.first()) {
        (Some(name), _) => variables.add(&name),
        (None, Some(&(first, ..))) if !definition.has_attribute("type") => first,
        (None, first) => {
            let fault = if first.is_some() { "no start variable" } else { "no rules, so no start variable" };
            return Err(Diagnostic::error(Code::NoStart, format!("the grammar has {fault}"))
                .at(xml::span(definition))
                .hint("in JFLAP, enter the rules and the start variable before saving"));
        }
    };

    let (mut productions, mut notes) = (Vec::new(), Vec::new());
    let is_bar = |character| character == '|' && !context.is_symbol('|');
    for (head, body, span) in rows {
        if notes.is_empty() && body.contains(is_bar) {
            let message = "`|` is read as a choice, though JFLAP takes it as a terminal";
            notes.push(Diagnostic::note(Code::BorrowedOperator, message).at(span));
        }
        for alternative in body.split(is_bar).map(str::trim) {
            let is_empty = variables.get(alternative).is_none() && label::is_empty_word(alternative, context);
            let is_empty = is_empty && !alternative.parse().is_ok_and(|sign: char| sign.is_ascii_uppercase());
            let (mut rest, mut body) = (if is_empty { "" } else { alternative }, Vec::new());
            while let Some(character) = rest.chars().next() {
                let name = variables.longest_prefix(rest);
                let piece = name.unwrap_or(&rest[..character.len_utf8()]);
                let is_symbol = context.is_symbol(character);
                if name.is_some() || character.is_uppercase() && !is_symbol && !terminals.contains(piece) {
                    body.push(Item::Variable(variables.add(piece)));
                } else if is_symbol || !(character.is_whitespace() || "λε".contains(character)) {
                    label::refuse_garbled(alternative, context).map_err(|error| error.at(span))?;
                    body.push(Item::Terminal(character));
                }
                rest = &rest[piece.len()..];
            }
            productions.push(Production { head, body, span });
        }
    }
    let grammar = ContextFreeGrammar { variables: variables.names().to_vec(), start, productions };
    notes.extend(without_rules(&grammar, 0));
    Ok(Reading { notes, ..Reading::new(language(grammar, context)?, Format::JflapGrammar) })
}
