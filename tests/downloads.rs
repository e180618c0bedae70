//! Invented downloads from each platform, and bad ones, graded as they arrive.

mod common;

use std::io::Cursor;

use common::{Scratch, zipped};
use serde_json::Value;
use zip::write::SimpleFileOptions;

const SPEC: &str =
    "alphabet = 'xy'\n[[problem]]\nid = 'q1'\nkey = 'x*y'\n[[problem]]\nid = 'q2'\nkey = 'yx*'";
const ONE: &[u8] = b"x*y";
const TWO: &[u8] = b"yx*";
const WRONG: &[u8] = b"xx";
const BOTH: &[u8] = b"# q1\nx*y\n# q2\nyx*\n";

type Files<'a> = &'a [(&'a str, &'a [u8])];

fn replaced(mut bytes: Vec<u8>, old: &[u8], new: &[u8]) -> Vec<u8> {
    while let Some(at) = bytes.windows(old.len()).position(|window| window == old) {
        bytes[at..at + old.len()].copy_from_slice(new);
    }
    bytes
}

/// Overwrites a field of the first entry in the zip's directory.
fn patched(mut zip: Vec<u8>, offset: usize, field: &[u8]) -> Vec<u8> {
    let at = zip.windows(4).position(|window| window == b"PK\x01\x02").unwrap() + offset;
    zip[at..at + field.len()].copy_from_slice(field);
    zip
}

fn folder(files: Files) -> Scratch {
    let scratch = Scratch::new();
    for (name, bytes) in files {
        scratch.write(&format!("class/{name}"), bytes);
    }
    scratch
}

fn grade(scratch: &Scratch, options: &[&str]) -> Value {
    scratch.write("spec.toml", SPEC).grade(&[&["--reports", "json"], options].concat())
}

/// The zip has no extension, as a browser may leave it.
fn grade_zip(zip: Vec<u8>) -> Value {
    grade(Scratch::new().write("class", zip), &[])
}

/// A line for each student: id, name, marks, statuses, and the codes of the notices.
fn summary(results: &Value) -> Vec<String> {
    let line = |student: &Value| {
        let mut parts = vec![student["id"].as_str().unwrap().to_owned()];
        parts.extend(student["name"].as_str().map(|name| format!("({name})")));
        parts.extend((student["late"] == true).then(|| "late".to_owned()));
        parts.extend(student["group"].as_str().map(|group| format!("[{group}]")));
        parts.extend(each(&student["problems"], "status"));
        parts.extend(each(&student["notices"], "code"));
        parts.join(" ")
    };
    results["students"].as_array().unwrap().iter().map(line).collect()
}

fn each(list: &Value, field: &str) -> Vec<String> {
    list.as_array().into_iter().flatten().map(|item| item[field].as_str().unwrap().to_owned()).collect()
}

/// The same students must come of a folder, a zip, and a zip in wrappers.
#[track_caller]
fn check(files: Files, expected: &[&str]) -> Value {
    let results = grade(&folder(files), &[]);
    assert_eq!(summary(&results), expected, "as a folder");
    assert_eq!(summary(&grade_zip(zipped(files))), expected, "as a zip");
    if expected.len() > 1 {
        let wrapped = zipped(&[("week 3/saved.zip", &zipped(files)), ("__MACOSX/week 3/._saved.zip", b"\0")]);
        assert_eq!(summary(&grade_zip(wrapped)), expected, "in wrappers");
    }
    results
}

#[test]
fn canvas() {
    let page = "<html><head><title>q1: Tam O&#39;Tuple</title></head>\n<body>\n<h1>q1: Tam O&#39;Tuple</h1>\n\
                <div style=\"width: 9px\">\n<p>Problem 1</p><p>x*y</p><p>Problem 2</p><p>yx*</p>\n</div>\n</body></html>";
    check(
        &[
            ("sigmasue_510_9001_q1.txt", ONE),
            ("sigmasue_510_9002_q2-1.txt", TWO),
            ("sigmasue_510_9003_._q1.txt", b"\0\x05"),
            ("Star_Stu_LATE_520_9004_work.zip", &zipped(&[("hw/q1.txt", WRONG), ("hw/.DS_Store", b"\0")])),
            ("otupletam_530_text.html", page.as_bytes()),
            ("77_540_9005_q2.txt", TWO),
            ("unionuma_550_link.html", b"<a href=\"https://example.org/w\">here</a>"),
            ("LATE_anon_k3Xp9_9006_q1.txt", ONE),
        ],
        &[
            "510 (sigmasue) correct correct",
            "520 (Star Stu) late wrong missing",
            "530 (Tam O'Tuple) correct correct",
            "540 (77) missing correct",
            "550 (unionuma) unreadable unreadable",
            "k3Xp9 late correct missing",
        ],
    );
}

#[test]
fn moodle() {
    check(
        &[
            ("Sue Sigma_61_assignsubmission_file/sub/q1.txt", ONE),
            (
                "Sue Sigma_61_assignsubmission_onlinetext/texte.html",
                b"<html><body><p>Problem 2</p><p>yx*</p></body></html>",
            ),
            ("Stu Star-Free_62_assignsubmission_file_/q1.txt", WRONG),
            ("Sue Sigma_63_assignsubmission_file_q2.txt", TWO),
            ("Participant_64_assignsubmission_file/q2.txt", TWO),
            ("Default group_assignsubmission_file/q1.txt", ONE),
        ],
        &[
            "61 (Sue Sigma) correct correct",
            "62 (Stu Star-Free) wrong missing",
            "63 (Sue Sigma) missing correct",
            "64 (Participant 64) missing correct",
            "Default group [Default group] correct missing",
        ],
    );
    check(
        &[
            ("Loops-Sue Sigma_61_assignsubmission_file_/q1.txt", ONE),
            ("Loops-Stu Star-Free_62_assignsubmission_file_/q1.txt", ONE),
        ],
        &["61 (Sue Sigma) [Loops] correct missing", "62 (Stu Star-Free) [Loops] correct missing"],
    );
}

#[test]
fn a_moodle_name_with_no_owner_is_a_plain_folder() {
    check(
        &[("_assignsubmission_file/q1.txt", ONE), ("ada/q1.txt", ONE)],
        &["_assignsubmission_file correct missing", "ada correct missing"],
    );
}

#[test]
fn blackboard() {
    let receipt = |person: &str, date: &str, text: &str| {
        format!(
            "Name: {person}\r\nAssignment: Late week\r\nDate Submitted: {date}\r\nCurrent Grade: Needs Grading\r\n\r\n\
             Submission Field:\r\n{text}\r\n\r\nComments:\r\nThere are no student comments for this assignment.\r\n\r\n\
             Files:\r\n\tOriginal filename: q1.txt\r\n"
        )
    };
    let none = "There is no student submission text data for this assignment.";
    let results = check(
        &[
            ("Set_3_s_sigma_attempt_2031-02-09-08-00-00_q1.txt", WRONG),
            ("Set_3_s_sigma_attempt_2031-02-09-08-00-00_q2.txt", TWO),
            ("Set_3_s_sigma_attempt_2031-02-10-07-00-00_q1.txt", ONE),
            (
                "Set_3_s_sigma_attempt_2031-02-10-07-00-00.txt",
                receipt("Sue Sigma (s_sigma)", "Monday", none).as_bytes(),
            ),
            ("Set_3_t_sigma_attempt_2031-02-09-08-00-00_q2.txt", TWO),
            (
                "Set_3_uma_yritys_2031-02-11-08-00-00.txt",
                receipt("Uma Union (uma)", "Tuesday (LATE)", "# q1\r\nx*y\r\n# q2\r\nyx*").as_bytes(),
            ),
        ],
        &[
            "s_sigma (Sue Sigma) correct missing earlier-attempt",
            "t_sigma missing correct",
            "uma (Uma Union) late correct correct",
        ],
    );
    assert!(results["students"][0]["notices"].to_string().contains("no answer to q2"));
}

#[test]
fn brightspace() {
    check(
        &[
            ("701-88 - Sue Sigma - Feb 9, 2031 1130 AM - q1.txt", WRONG),
            ("701-88 - Sue Sigma - Feb 9, 2031 105 PM - sue - q1.txt", ONE),
            ("702-88 - Stu Star- 20310045 - Jan 30, 2031 905 AM/q2.txt", TWO),
            ("index.html", b"<p>comments</p>"),
        ],
        &["701 (Sue Sigma) correct missing earlier-attempt", "702 (Stu Star) missing correct"],
    );
}

#[test]
fn gradescope() {
    let metadata = "---\nsubmission_1:\n  :submitters:\n  - :name: Sue Sigma\n    :sid: '007'\n    :email: sue@example.edu\n\
        \x20 - :name: \"Zo\\xEB Zero\"\n    :email: zoe@example.edu\n  :results:\n    output: |\n      :late: true\n\
        \x20 :history:\n  - :submitters:\n    - :name: Nobody\n...\nsubmission_2:\n  :submitters:\n  - :name: Stu Star\n\
        \x20   :sid: '007'\n    :email: stu@example.edu\n  :late: true\n";
    check(
        &[
            ("assignment_4_export/submission_metadata.yml", metadata.as_bytes()),
            ("assignment_4_export/submission_1/q1.txt", ONE),
            ("assignment_4_export/submission_2/q2.txt", TWO),
            ("assignment_4_export/submission_3/q2.txt", WRONG),
            ("uma/q1.txt", ONE),
        ],
        &[
            "007 (Stu Star) late missing correct",
            "007 (2) (Sue Sigma) [submission_1] correct missing same-id",
            "submission_3 missing wrong unknown-student",
            "uma correct missing added-by-hand",
            "zoe@example.edu (Zoë Zero) [submission_1] correct missing",
        ],
    );
}

#[test]
fn work_added_by_hand_joins_only_the_student_whom_it_surely_names() {
    check(
        &[
            ("sigmasue_510_9001_q1.txt", ONE),
            ("starstu_520_9002_q1.txt", ONE),
            ("starstu_530_9003_q1.txt", ONE),
            ("Sue Sigma/q2.txt", TWO),
            ("Stu Star/q2.txt", TWO),
            ("530_q2.txt", WRONG),
            ("sue.txt", BOTH),
        ],
        &[
            "510 (sigmasue) correct correct added-by-hand",
            "520 (starstu) correct missing",
            "530 (starstu) correct wrong added-by-hand",
            "Stu Star missing correct added-by-hand",
            "sue correct correct added-by-hand",
        ],
    );
}

#[test]
fn plain_layouts() {
    let cases: &[(Files, &[&str])] = &[
        (&[("sue/q1.txt", ONE), ("sue/q2.txt", TWO)], &["sue correct correct"]),
        (&[("sue/hw/q1.txt", ONE)], &["sue correct missing"]),
        (&[("sue/q1/a.txt", ONE), ("sue/q2/a.txt", TWO)], &["sue correct correct"]),
        (&[("submissions/sue/q1.txt", ONE)], &["sue correct missing"]),
        (&[("q1.txt", ONE), ("q2.txt", TWO)], &["class correct correct"]),
        (&[("w/sue.txt", BOTH), ("w/stu.txt", BOTH)], &["stu correct correct", "sue correct correct"]),
        (
            &[("sue_q1.txt", ONE), ("sue_q2.txt", TWO), ("stu-q1.txt", ONE)],
            &["stu correct missing", "sue correct correct"],
        ),
        (
            &[("sue_2031_3_hw.txt", BOTH), ("stu_2031_3_hw.txt", BOTH)],
            &["stu_2031_3_hw correct correct", "sue_2031_3_hw correct correct"],
        ),
        (
            &[("sue.zip", &zipped(&[("in.zip", &zipped(&[("a\\q1.txt", ONE)]))])), ("stu/q1.txt", ONE)],
            &["stu correct missing", "sue correct missing"],
        ),
        (
            &[("Section A/sue/q1.txt", ONE), ("Section A/stu/q1.txt", ONE), ("uma/q1.txt", ONE)],
            &["stu correct missing", "sue correct missing", "uma correct missing"],
        ),
    ];
    for (files, expected) in cases {
        check(files, expected);
    }
    assert_eq!(summary(&grade(Scratch::new().write("class", BOTH), &[])), ["class correct correct"]);
}

#[test]
fn the_instructors_files_are_listed_and_are_no_students() {
    let results = check(
        &[
            ("README.md", b"Week 3"),
            ("hw.toml", SPEC.as_bytes()),
            ("fall.csv", b"Name,ID\nSue Sigma,510\n"),
            ("marks/results.json", b"{}"),
            ("marks/grades.csv", b"student\n"),
            ("q2.txt", TWO),
            ("Thumbs.db", b"\0"),
            ("sue/q1.txt", ONE),
        ],
        &["sue correct missing"],
    );
    assert_eq!(each(&results["notices"], "path"), ["README.md", "fall.csv", "hw.toml", "marks", "q2.txt"]);
}

#[test]
fn a_manifest_is_followed_only_as_deep_as_folders_are() {
    let deep = "d/".repeat(30_000) + "q1.txt";
    let manifest = format!("0  {deep}\n");
    let zip = zipped(&[(".nerode-reports", manifest.as_bytes()), (&deep, ONE), ("sue/q1.txt", ONE)]);
    assert_eq!(summary(&grade_zip(zip)), ["d unreadable unreadable", "sue correct missing"]);
}

#[test]
fn names_in_any_code_page() {
    let cases: &[(&[u8], &str)] = &[
        (b"Ren\x82e M\x81ller", "Renée Müller"),
        (b"Ren\xe9e M\xfcller", "Renée Müller"),
        ("Rene\u{301}e".as_bytes(), "Renée"),
        (&encoding_rs::IBM866.encode("Мария Автоматова").0, "Мария Автоматова"),
        (&encoding_rs::GBK.encode("王小明的作业").0, "王小明的作业"),
        (&encoding_rs::SHIFT_JIS.encode("表のソフトたろう").0, "表のソフトたろう"),
    ];
    for (raw, name) in cases {
        let stand_in = "Z".repeat(raw.len());
        let zip = replaced(zipped(&[(&format!("{stand_in}/q1.txt"), ONE)]), stand_in.as_bytes(), raw);
        assert_eq!(summary(&grade_zip(zip)), [format!("{name} correct missing")]);
    }
}

#[test]
fn a_bad_archive_costs_one_submission_and_names_the_cause() {
    let good = zipped(&[("q1.txt", ONE)]);
    let padded = [ONE, &[b' '; 3000]].concat();
    let large = zipped(&[("q1.txt", &padded)]);
    let deep = (0..4).fold(good.clone(), |inner, _| zipped(&[("in.zip", &inner)]));
    let many = zipped(&[("q1.txt", ONE), ("a", b""), ("b", b""), ("c", b"")]);
    let mut linking = zip::ZipWriter::new(Cursor::new(Vec::new()));
    linking.add_symlink("q1.txt", "../stu/q1.txt", SimpleFileOptions::default()).unwrap();
    let cases: &[(&[u8], &str, &str)] = &[
        (&good[..good.len() - 30], "states=1000", "damaged"),
        (&patched(good.clone(), 8, &[1]), "states=1000", "password"),
        (&patched(good.clone(), 16, &[0; 4]), "states=1000", "damaged"),
        (&patched(large.clone(), 24, &[3, 0, 0, 0]), "states=1000", "damaged"),
        (&linking.finish().unwrap().into_inner(), "states=1000", "link"),
        (&deep, "archive-depth=4", "archive-depth"),
        (&large, "file-size=2000", "file-size"),
        (&large, "inflated-bytes=2000", "inflated-bytes"),
        (&many, "archive-entries=3", "archive-entries"),
    ];
    for (zip, limit, cause) in cases {
        let results = grade(&folder(&[("stu/q1.txt", ONE), ("sue.zip", zip)]), &["--limit", limit]);
        assert_eq!(summary(&results)[0], "stu correct missing");
        let answer = &results["students"][1]["problems"][0];
        assert_eq!(answer["status"], "unreadable", "{cause}");
        assert!(answer["notes"].to_string().contains(cause), "{cause}: {answer}");
    }
}

#[test]
fn paths_that_leave_an_archive_are_refused_and_listed() {
    let own = zipped(&[("../q1.txt", ONE), ("q2.txt", TWO)]);
    let results = grade_zip(zipped(&[
        ("/uma/q1.txt", ONE),
        ("C:\\uma\\q1.txt", ONE),
        ("stu/../q1.txt", ONE),
        ("sue.zip", &own),
    ]));
    assert_eq!(summary(&results), ["sue missing correct unsafe-path"]);
    assert_eq!(each(&results["notices"], "code"), ["unsafe-path"; 3]);
}

#[cfg(unix)]
#[test]
fn links_and_special_files_cost_one_answer_and_leak_nothing() {
    let scratch = folder(&[
        ("a/q2.txt", TWO),
        ("b/q2.txt", TWO),
        ("c/q2.txt", TWO),
        ("d/q2.txt", TWO),
        ("e/q1.txt", ONE),
    ]);
    scratch.write("secret/q1.txt", ONE);
    for (target, link) in [
        ("../../secret/q1.txt", "a/q1.txt"),
        ("q1.txt", "b/q1.txt"),
        ("../e/q1.txt", "c/q1.txt"),
        ("../secret", "f"),
        (".", "g"),
    ] {
        std::os::unix::fs::symlink(target, scratch.path(&format!("class/{link}"))).unwrap();
    }
    assert!(
        std::process::Command::new("mkfifo").arg(scratch.path("class/d/q1.txt")).status().unwrap().success()
    );
    assert_eq!(
        summary(&grade(&scratch, &[])),
        [
            "a unreadable correct",
            "b unreadable correct",
            "c unreadable correct",
            "d unreadable correct",
            "e correct missing",
            "f unreadable unreadable",
            "g unreadable unreadable",
        ]
    );
}
