use rand::RngExt;

use crate::automata::testing::seeded;
use crate::document::outline::{Block, Kind, Outline};
use crate::document::package::Package;
use crate::document::{html, odt, word};
use crate::limits::Limits;

fn web(source: &str) -> Outline {
    html::read(source, &Limits::default()).unwrap()
}

fn file(name: &str) -> Outline {
    let bytes =
        std::fs::read(std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/documents").join(name))
            .unwrap();
    let limits = Limits::default();
    match Package::open(&bytes, &limits) {
        Ok(mut package) if name.ends_with("odt") => odt::read(&mut package).unwrap(),
        Ok(mut package) => word::read(&mut package).unwrap(),
        Err(_) => web(str::from_utf8(&bytes).unwrap()),
    }
}

/// A `>` for each level of indentation, the kind unless it is a paragraph, and the text.
fn blocks(outline: &Outline) -> String {
    let shown = |block: &Block| {
        let kind = if block.kind == Kind::Paragraph { String::new() } else { format!("{:?} ", block.kind) };
        format!("{}{kind}{}", ">".repeat(block.indent / Block::LEVEL), outline.text_of(block))
    };
    Vec::from_iter(outline.blocks().iter().map(shown)).join("; ")
}

fn doubted(outline: &Outline) -> Vec<&str> {
    outline.doubts().iter().map(|doubt| &outline.text()[doubt.span.unwrap().within(outline.text())]).collect()
}

#[test]
fn a_page_gives_its_blocks() {
    for (source, expected) in [
        ("<h2>One</h2>a<br>b", "Heading(2) One; a; b"),
        (
            "<ol start=2><li><p>a<p>b<ol type=i><li>c<li value=24>d</ol><li>e</ol>",
            "Item 2. a; >b; >Item i. c; >Item xxiv. d; Item 3. e",
        ),
        ("<ul><li><p>a</p></li></ul><ol><li><h3>b</h3></li></ol>", "Item a; Heading(3) 1. b"),
        ("<pre><S> ::= a\n  | <B></pre>", "Code <S> ::= a\n  | <B>"),
        ("<p>e\u{301} <img alt='a > b' src=\"m.png\"> b</p>", "é; Picture(Some(\"m.png\")) [picture]; b"),
        (
            "<table><tr><td colspan=2>a<tr><td>p<td><p>q</table><table><td>r<td>s</table>",
            "Table | a |  |\n| p | q |; Table | r | s |",
        ),
        ("<table><tr><td><h1>1</h1><p>a</p></td></tr></table>", "Heading(1) 1; a"),
        ("<p>a<sup>1</sup><sup>0</sup> b<sup>2<sup>p</sup></sup></p>", "a^{10} b^{2^{p}}"),
        (
            "<p>a<S>b</S><del>b<del>b</del></p><p>b</del></p><p style='text-decoration: line-through'>b<p>c",
            "a; c",
        ),
        (
            "<style>.c1{text-decoration:line-through}.c2{vertical-align:super}</style>a<b class='c0 c1'>b</b><b class=c2>2</b>",
            "a^{2}",
        ),
        (
            "<math><mi>a</mi><mo>&cup;</mo><mi>b</mi></math><span class=katex-html><span>ba</span></span>",
            "a∪b",
        ),
        ("<span class=katex-html><span>ba</span></span>", "Picture(None) [picture]"),
        ("<p>a<sup>2</p><p>b<span style='color:red; display: none'>a</span></p>", "a<sup>2; b"),
        ("<math><mi>a</mi><mfrac/></math>", "a; Picture(None) [picture]"),
    ] {
        assert_eq!(blocks(&web(source)), expected, "{source}");
    }
}

#[test]
fn a_page_that_ends_too_soon_is_doubted() {
    for source in ["<html><pre>b a*\n", "<p>b a*<!-- b</p>", "<table><tr><td>b<td>a*"] {
        assert_eq!(doubted(&web(source)), ["a*"], "{source}");
    }
    assert_eq!(web("<html><body><p>a*").doubts(), []);
}

#[test]
fn a_merged_cell_is_doubted_unless_it_is_a_heading() {
    assert_eq!(doubted(&web("<table><tr><td>s<td colspan=2>a<tr><td>p<td colspan=2>q</table>")), ["|"]);
}

#[test]
fn a_block_knows_its_line() {
    let outline = web("<p>\na</p>\n<table>\n<tr>\n<td>a\n<td>b</table>\n<pre>\nc</pre>");
    assert_eq!(Vec::from_iter(outline.blocks().iter().map(|block| block.line)), [2, 4, 8]);
}

#[test]
fn italics_are_doubted_where_they_may_have_been_stars() {
    let italics = |text: &str| web(&text.replace('[', "<i>").replace(']', "</i>"));
    for text in ["(a+b)[ba(a+b)]", "a[b]", "0[10]", "Σ[ab]", "[(a+b)]+b", "[a]b"] {
        assert_eq!(doubted(&italics(&format!("e\u{301} {text} x"))), [text.replace(['[', ']'], "")]);
    }
    for text in [
        "[(a+b)*b]",
        "L=[ab*].",
        "([a]+[b])[a][b]",
        "0[S]1",
        "a[S]b",
        "a<sup>[n]</sup>",
        "[q]0",
        "[so] it is",
    ] {
        assert_eq!(italics(text).doubts(), [], "{text}");
    }
}

#[test]
fn real_files_give_the_same_blocks() {
    for name in ["sheet.docx", "sheet.odt", "libreoffice/sheet.docx"] {
        let outline = file(name);
        let kinds = Vec::from_iter(outline.blocks().iter().map(|block| block.kind.clone()));
        use Kind::*;
        assert_eq!(
            kinds,
            [Heading(1), Item, Item, Heading(1), Table, Heading(1), Paragraph, Paragraph],
            "{name}"
        );
        assert_eq!(outline.doubts(), [], "{name}");
    }
    for name in ["lists.docx", "lists.odt", "libreoffice/lists.docx", "libreoffice/lists.odt"] {
        let expected = "Item 1. Two expressions.; >Item (a) a^{10}∪ε; >Item (b) (a+b)^{*}b; Item 2. a^{*}; Item 3. a^{*}b";
        let lost = if name.contains('/') { "^{*}" } else { "" };
        assert_eq!(blocks(&file(name)), expected.replace(lost, ""), "{name}");
    }
}

#[test]
fn what_a_conversion_lost_is_doubted() {
    for name in ["stars.docx", "stars.odt", "stars.html"] {
        assert_eq!(doubted(&file(name)), ["(a+b)*b", "(aa)+a(aa)", "aab"], "{name}");
    }
    for name in ["libreoffice/lists.docx", "libreoffice/lists.odt", "libreoffice/lists.xhtml"] {
        assert_eq!(doubted(&file(name)), ["(a+b)b", "a", "ab"], "{name}");
    }
}

#[test]
fn a_number_is_doubted_after_an_item_that_holds_only_a_list() {
    assert_eq!(doubted(&file("parts.odt")), ["1. a^{*}", "2. a^{*}b"]);
}

#[test]
fn any_jumble_of_tags_gives_blocks_in_order() {
    let names = "p ol li table tr td h1 pre sup i s math style br img".split(' ');
    let tags = names.flat_map(|name| [format!("<{name}>"), format!("</{name}>")]);
    let pieces = Vec::from_iter(
        tags.chain(["a", "e", "\u{301}", " ", "\n", ":", "<", "'", "&", "[picture]"].map(String::from)),
    );
    for mut rng in seeded(5000) {
        let source: String = (0..24).map(|_| pieces[rng.random_range(0..pieces.len())].as_str()).collect();
        let outline = web(&source);
        assert!(outline.blocks().is_sorted_by(|one, next| one.span.end <= next.span.start), "{source}");
        let visible = |text: &str| text.replace(|c: char| c.is_whitespace() || c == '#', "");
        let kept: String = outline.blocks().iter().map(|block| outline.text_of(block)).collect();
        assert_eq!(visible(&kept), visible(outline.text()), "{source}");
        doubted(&outline);
    }
}
