//! Equations, from Word's OMML and from MathML, on one line.

use roxmltree::Node;

use super::PICTURE;
use super::doubts::Look;
use super::package::{attribute, child, children, name, value};
use super::page::row;
use super::word::is_struck;

pub fn from_omml<'a>(node: Node<'a, 'a>) -> (String, Look) {
    (omml(node), look(node))
}

pub fn from_mathml<'a>(node: Node<'a, 'a>) -> (String, Look) {
    (mathml(node), look(node))
}

/// LibreOffice takes the star of `a^*` for a product without operands. It leaves a gap or a mark in its place.
fn look<'a>(formula: Node<'a, 'a>) -> Look {
    let is_blank =
        |node: Node| node.descendants().all(|inner| inner.text().is_none_or(|text| text.trim().is_empty()));
    let is_gap = |node: Node<'a, 'a>| match name(node) {
        "sSup" | "sSubSup" => child(node, "sup").is_none_or(is_blank),
        "d" => children(node, "e").skip(1).any(is_blank),
        "msup" | "msubsup" => node.last_element_child().is_none_or(|raised| {
            is_blank(raised)
                || raised.descendants().any(|inner| name(inner) == "mrow" && !inner.has_children())
        }),
        "t" | "mi" | "mo" | "mtext" => {
            node.text().is_some_and(|text| text.contains(['¿', '❑', '⬚']) || text.contains("<?>"))
        }
        _ => false,
    };
    if formula.descendants().any(is_gap) { Look::Gapped } else { Look::Plain }
}

fn omml<'a>(node: Node<'a, 'a>) -> String {
    let inner = |node: Node<'a, 'a>| node.children().map(omml).collect::<String>();
    let part = |wanted| child(node, wanted).map(inner).unwrap_or_default();
    let each = |node, wanted| children(node, wanted).map(inner).collect::<Vec<_>>();
    let property = |wanted| value(node.first_element_child()?, wanted);
    match name(node) {
        "t" => node.text().unwrap_or_default().to_owned(),
        "br" => "\n".into(),
        "r" if children(node, "rPr").any(is_struck) => String::new(),
        "del" | "moveFrom" => String::new(),
        other if other.ends_with("Pr") => String::new(),
        "oMathPara" => each(node, "oMath").join("\n"),
        "sSup" => scripted(&part("e"), "", &part("sup")),
        "sSub" => scripted(&part("e"), &part("sub"), ""),
        "sSubSup" => scripted(&part("e"), &part("sub"), &part("sup")),
        "d" => {
            let inside = separated(&each(node, "e"), property("sepChr").unwrap_or("|"));
            format!("{}{inside}{}", property("begChr").unwrap_or("("), property("endChr").unwrap_or(")"))
        }
        "nary" => scripted(property("chr").unwrap_or("∫"), &part("sub"), &part("sup")) + &part("e"),
        "bar" if property("pos") == Some("top") => overlined(&part("e")),
        "acc" => topped(&part("e"), property("chr").unwrap_or("^")),
        "limUpp" => topped(&part("e"), &part("lim")),
        "groupChr" => topped(property("chr").unwrap_or_default(), &part("e")),
        "eqArr" => each(node, "e").join("\n").replace('&', ""),
        "m" => matrix(children(node, "mr").map(|cells| each(cells, "e")).collect()),
        "f" | "rad" | "sPre" | "limLow" | "phant" => PICTURE.into(),
        _ => inner(node),
    }
}

fn mathml<'a>(node: Node<'a, 'a>) -> String {
    let each = |node: Node<'a, 'a>| node.children().filter(Node::is_element).map(mathml).collect::<Vec<_>>();
    if name(node) == "mtable" {
        return matrix(children(node, "mtr").map(each).collect());
    }
    match (name(node), each(node).as_slice()) {
        ("mi" | "mn" | "mo" | "mtext" | "ms", _) => node.text().unwrap_or_default().to_owned(),
        ("annotation" | "annotation-xml" | "mphantom", _) => String::new(),
        ("mspace", _) => " ".into(),
        ("msup", [base, raised]) => scripted(base, "", raised),
        ("msub", [base, lowered]) => scripted(base, lowered, ""),
        ("msubsup", [base, lowered, raised]) => scripted(base, lowered, raised),
        ("mover", [base, top]) => topped(base, top),
        ("mfenced", parts) => {
            let sign = |wanted, usual| attribute(node, wanted).unwrap_or(usual);
            format!(
                "{}{}{}",
                sign("open", "("),
                separated(parts, sign("separators", ",")),
                sign("close", ")")
            )
        }
        ("math" | "semantics" | "mrow" | "mstyle" | "mpadded" | "mtd", parts) => parts.concat(),
        _ => PICTURE.into(),
    }
}

/// By the first of `signs`.
fn separated(parts: &[String], signs: &str) -> String {
    parts.join(&signs[..signs.ceil_char_boundary(1)])
}

/// As on the page, a script follows its base without brackets.
fn scripted(base: &str, lowered: &str, raised: &str) -> String {
    let script = |sign, text: &str| if text.is_empty() { String::new() } else { format!("{sign}{{{text}}}") };
    format!("{base}{}{}", script('_', lowered), script('^', raised))
}

fn overlined(base: &str) -> String {
    format!("(¬({base}))")
}

fn topped(base: &str, top: &str) -> String {
    match (base.trim(), top.trim()) {
        ("→" | "⟶", label) => format!(" --{label}→ "),
        (_, "¯" | "‾" | "\u{304}" | "\u{305}" | "―") => overlined(base),
        _ => PICTURE.into(),
    }
}

/// A matrix whose every row has an arrow or `=` only lines up rules.
fn matrix(rows: Vec<Vec<String>>) -> String {
    let aligns = rows.iter().all(|cells| cells.iter().any(|cell| cell.contains(['→', '='])));
    let lines: Vec<String> =
        rows.iter().map(|cells| if aligns { cells.join(" ") } else { row(cells) }).collect();
    lines.join("\n")
}
