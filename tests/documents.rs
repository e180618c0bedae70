//! Whole homeworks in office documents, from the file to the verdicts.

mod common;

use std::io::{Cursor, Write};

use common::Scratch;
use serde_json::Value;

const SPEC: &str = "alphabet = 'ab'
[[problem]]\nid = 'q1'\nkey = 'a{10}|ε'
[[problem]]\nid = 'q2'\nkey = '(a|b)*b'
[[problem]]\nid = 'q3'\nkey = 'a*'
[[problem]]\nid = 'q4'\nkey = 'b'";

fn packed(parts: &[(&str, &str)]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in parts {
        archive.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(text.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

#[track_caller]
fn assert_statuses(name: &str, file: &[u8], expected: [&str; 4]) {
    let scratch = Scratch::new();
    scratch.write("spec.toml", SPEC).write(&format!("class/ann/{name}"), file);
    let results = scratch.grade(&["--reports", "json"]);
    let problems = results["students"][0]["problems"].as_array().unwrap();
    assert_eq!(
        problems.iter().map(|problem| &problem["status"]).collect::<Vec<&Value>>(),
        expected,
        "{problems:#?}"
    );
}

fn table(row: &str, cell: fn(&str) -> String) -> String {
    let rows = [["", "a", "b"], ["→*p", "p", "r"], ["r", "r", "r"]];
    rows.map(|cells| format!("<{row}>{}</{row}>", cells.map(cell).concat())).concat()
}

fn docx(body: &str) -> Vec<u8> {
    let numbering = r#"<w:numbering xmlns:w="w"><w:abstractNum w:abstractNumId="7"><w:lvl w:ilvl="0">
        <w:numFmt w:val="decimal"/><w:lvlText w:val="%1."/></w:lvl></w:abstractNum>
        <w:num w:numId="3"><w:abstractNumId w:val="7"/></w:num></w:numbering>"#;
    let document = format!(r#"<w:document xmlns:w="w" xmlns:m="m"><w:body>{body}</w:body></w:document>"#);
    packed(&[("word/document.xml", &document), ("word/numbering.xml", numbering)])
}

#[test]
fn a_word_document_is_graded() {
    let item = r#"<w:p><w:pPr><w:numPr><w:ilvl w:val="0"/><w:numId w:val="3"/></w:numPr></w:pPr>"#;
    let raised = r#"<w:r><w:rPr><w:vertAlign w:val="superscript"/></w:rPr>"#;
    let rows = table("w:tr", |text| format!("<w:tc><w:p><w:r><w:t>{text}</w:t></w:r></w:p></w:tc>"));
    let body = format!(
        r#"{item}<w:r><w:t>a</w:t></w:r>{raised}<w:t>1</w:t></w:r>{raised}<w:t>0</w:t></w:r>
        <w:del><w:r><w:delText>b</w:delText></w:r></w:del><w:r><w:sym w:font="Symbol" w:char="F0C8"/></w:r>
        <w:r><w:rPr><w:rFonts w:ascii="Symbol"/></w:rPr><w:t>e</w:t></w:r></w:p>
        {item}<m:oMath><m:sSup><m:e><m:d><m:e><m:r><m:t>a+b</m:t></m:r></m:e></m:d></m:e>
        <m:sup><m:r><m:t>*</m:t></m:r></m:sup></m:sSup><m:r><m:t>b</m:t></m:r></m:oMath></w:p>
        {item}</w:p><w:tbl>{rows}</w:tbl>{item}<w:r><w:drawing/></w:r></w:p>"#
    );
    assert_statuses("work.docx", &docx(&body), ["correct", "correct", "correct", "unreadable"]);
    let by_distance =
        body.replace(r#"vertAlign w:val="superscript""#, r#"position w:val="8"/><w:sz w:val="19""#);
    assert_statuses("work.docx", &docx(&by_distance), ["correct", "correct", "correct", "unreadable"]);

    // At full size it may be a script or not, so a person decides.
    let scratch = Scratch::new();
    scratch.write("spec.toml", "alphabet = 'ab01'\n[[problem]]\nid = 'q1'\nkey = 'a{10}|ε'");
    scratch.write("class/ann/work.docx", docx(&by_distance.replace(r#"<w:sz w:val="19"/>"#, "")));
    assert_eq!(scratch.grade(&["--reports", "json"])["students"][0]["problems"][0]["review"], true);
}

#[test]
fn an_open_document_is_graded() {
    let rows = table("t:table-row", |text| format!("<t:table-cell><t:p>{text}</t:p></t:table-cell>"));
    let content = format!(
        r#"<t:document-content xmlns:t="t"><t:style t:name="T1"><t:text-properties t:text-position="super 58%"/></t:style>
        <t:list-style t:name="L1"><t:list-level-style-number t:level="1" t:num-format="1" t:num-suffix=")"/></t:list-style>
        <t:body><t:text><t:list t:style-name="L1">
        <t:list-item><t:p>a<t:span t:style-name="T1">10</t:span> | ε</t:p></t:list-item>
        <t:list-item><t:p><t:frame><t:object t:href="./Object 1"/></t:frame></t:p></t:list-item>
        <t:list-item/></t:list><t:table>{rows}</t:table></t:text></t:body></t:document-content>"#
    );
    let formula = "<math><msup><mfenced><mtext>a+b</mtext></mfenced><mo>∗</mo></msup><mi>b</mi></math>";
    let file = packed(&[("content.xml", &content), ("Object 1/content.xml", formula)]);
    assert_statuses("work.odt", &file, ["correct", "correct", "correct", "missing"]);
}

#[test]
fn what_a_small_file_repeats_is_bounded() {
    let table = "<table><table-row><table-cell number-columns-repeated='50000'/></table-row></table>";
    let content = format!("<c><body><text>{}</text></body></c>", table.repeat(1000));
    assert_statuses("work.odt", &packed(&[("content.xml", &content)]), ["unreadable"; 4]);
    let theorems =
        format!(r"\newtheorem{{t}}{{{}}}\begin{{document}}{}", "a".repeat(50_000), r"\begin{t}".repeat(1000));
    assert_statuses("work.tex", theorems.as_bytes(), ["unreadable"; 4]);
}

#[test]
fn what_cannot_be_read_is_never_missing() {
    let looping = br"\def\x{\x\x}\begin{document}\x\end{document}";
    assert_statuses("work.tex", looping, ["unreadable"; 4]);
    assert_statuses("work.docx", &docx(&"<w:p>".repeat(50_000)), ["unreadable"; 4]);
    assert_statuses("work.html", format!("<html>{}", "<div>".repeat(300)).as_bytes(), ["unreadable"; 4]);
    assert_statuses("work.docx", &docx("")[..90], ["unreadable"; 4]);
    assert_statuses("work.rar", b"Rar!\x1a\x07", ["unreadable"; 4]);
    assert_statuses("q2.jpg", b"\xff\xd8\xff\xe0", ["missing", "unreadable", "missing", "missing"]);
}

/// The status of each problem in a file of `tests/documents/`, or `review` where a person is asked.
fn verdicts(name: &str) -> Vec<String> {
    let keys = [("1a", "a{10}|ε"), ("1b", "(a|b)*b"), ("2", "a*"), ("3", "a*b")];
    let spec = keys.map(|(id, key)| format!("[[problem]]\nid = '{id}'\nkey = '{key}'\n")).concat();
    let file = std::fs::read(common::repository(&format!("tests/documents/{name}"))).unwrap();
    let scratch = Scratch::new();
    scratch.write("spec.toml", format!("alphabet = 'ab'\n{spec}"));
    scratch.write(&format!("class/ann/work.{}", name.rsplit('.').next().unwrap()), file);
    let results = scratch.grade(&["--reports", "json"]);
    let verdict = |problem: &Value| match problem["review"].as_bool().unwrap() {
        true => "review".to_owned(),
        false => problem["status"].as_str().unwrap().to_owned(),
    };
    results["students"][0]["problems"].as_array().unwrap().iter().map(verdict).collect()
}

#[track_caller]
fn assert_verdicts(names: &str, expected: [&str; 4]) {
    let found = Vec::from_iter(names.split(' ').map(|name| (name, verdicts(name))));
    assert!(found.iter().all(|(_, verdicts)| *verdicts == expected), "{found:?}");
}

#[test]
fn what_pandoc_and_libreoffice_write_is_graded() {
    assert_verdicts(
        "sheet.docx sheet.odt sheet.html sheet-mathjax.html libreoffice/sheet.docx",
        ["correct"; 4],
    );
    assert_verdicts("lists.docx lists.odt lists.html", ["correct"; 4]);
}

#[test]
fn an_item_that_was_not_counted_costs_no_marks_without_review() {
    let verdicts = verdicts("parts.odt");
    assert!(verdicts.iter().all(|verdict| verdict == "correct" || verdict == "review"), "{verdicts:?}");
}

#[test]
fn the_latex_that_pandoc_writes_is_graded() {
    assert_verdicts("sheet.tex", ["correct"; 4]);
}

#[test]
fn stars_that_became_italics_cost_no_marks_without_review() {
    assert_verdicts("stars.docx stars.odt stars.html", ["correct", "correct", "review", "review"]);
}

#[test]
fn stars_that_libreoffice_lost_cost_no_marks_without_review() {
    let names = "libreoffice/lists.docx libreoffice/lists.odt libreoffice/lists.xhtml";
    assert_verdicts(names, ["correct", "review", "review", "review"]);
}

#[test]
fn a_fault_in_a_whole_latex_file_names_its_line() {
    let scratch = Scratch::new();
    let work =
        "\\documentclass{article}\n\\newcommand{\\s}[1]{#1^*}\n\\begin{document}\n\\section{q1} $\\s{a$";
    let results =
        scratch.write("spec.toml", SPEC).write("class/ann/work.tex", work).grade(&["--reports", "json"]);
    assert_eq!(
        results["students"][0]["problems"][0]["notes"][0]["message"],
        "line 4: this `{` is never closed"
    );
}
