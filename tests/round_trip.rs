//! From a platform's download to the files that go back to it.

mod common;

use std::io::{Cursor, Write};

use common::{Run, Scratch, says, unzipped};
use serde_json::json;

const SPEC: &str = "title = 'Sheet 2'\nalphabet = 'ab'\n\
    [[problem]]\nid = 'q1'\npoints = 2.5\nkey = 'a*b'\ncredit = 'none'\n\
    [[problem]]\nid = 'q2'\npoints = 1.5\nkey = 'ba*'\ncredit = 'none'\n";
const RIGHT: &str = "a*b\nba*";
/// Worth 2.5.
const HALF: &str = "a*b\nbaa*";
/// Worth 2.5, with a review.
const BROKEN: &str = "a*b\nb(|*";

/// A name with `q?` stands for a file for each problem, with one line of the text in each.
fn course(files: &[(&str, &str)]) -> Scratch {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in files {
        let texts = if name.contains("q?") { text.lines().collect() } else { vec![*text] };
        for (number, text) in ["1", "2"].into_iter().zip(texts) {
            zip.start_file(name.replace('?', number), zip::write::SimpleFileOptions::default()).unwrap();
            zip.write_all(text.as_bytes()).unwrap();
        }
    }
    let scratch = Scratch::new();
    scratch.write("spec.toml", SPEC).write("class.zip", zip.finish().unwrap().into_inner());
    scratch
}

fn grade(scratch: &Scratch, options: &[&str]) -> Run {
    scratch.nerode(&[&["grade", "spec.toml", "class.zip", "--out", "out"], options].concat())
}

/// Grades with `sheet` as the gradebook; gives the filled-in copy and what was printed.
#[track_caller]
fn fill(scratch: &Scratch, sheet: &str, options: &[&str]) -> (String, String) {
    scratch.write("book.csv", sheet);
    let run = grade(scratch, &[&["--gradebook", "book.csv"], options].concat()).ok();
    (scratch.read("out/upload/book.csv"), run.stdout)
}

fn canvas_course() -> Scratch {
    course(&[
        ("starzoe_11_901_q?.txt", RIGHT),
        ("loopbo_LATE_12_902_q?.txt", HALF),
        ("sinkal_13_903_q?.txt", BROKEN),
        ("traptia_99_904_q?.txt", RIGHT),
        ("unionuma_15_text.html", "<div><p># q1</p><p>a*b</p></div>"),
    ])
}

fn canvas_sheet([zoe, bo, al, uma]: [&str; 4]) -> String {
    format!(
        "\u{feff}Student,ID,SIS User ID,SIS Login ID,Section,Sheet 1 (70),Sheet 2 (71),Current Score\r\n\
         ,,,,,,Manual Posting,\r\n    Points Possible,,,,,9.00,4.00,(read only)\r\n\
         \"Star, Zoé\",11,0071,zs,A,9.00,{zoe},=1\r\n\"Loop, Bo\",12,0072,bl,A,\"8\",{bo},\r\n\
         \"Sink, Al\",13,0073,as,A,,{al},\r\n\"Trap, Tia\",14,0074,tt,A,,EX,\r\n\"Union, Uma\",15,,uu,A,,{uma},"
    )
}

#[test]
fn canvas() {
    let (scratch, sheet) = (canvas_course(), canvas_sheet(["", "\"1.00\"", "0.50", ""]));
    let (filled, said) = fill(&scratch, &sheet, &[]);
    assert_eq!(filled, canvas_sheet(["4", "\"2.5\"", "0.50", "2.5"]));
    let lists =
        ["fills it): Sink, Al (13)", "no work matches it: Trap, Tia (14)", "uploaded file: Union, Uma"];
    says(&said, &lists);
    says(&said, &["Not on the roster: traptia", "is replaced: Loop, Bo (12)"]);
    says(&scratch.read("out/index.html"), &["Trap, Tia (14)", ">Late<", "href=\"upload/book.csv\""]);
    let results = scratch.json("out/results.json");
    assert_eq!(
        (&results["students"][1]["late"], &results["roster"]["absent"]),
        (&json!(true), &json!(["14"]))
    );

    let feedback = unzipped(&scratch, "out/upload/canvas-feedback.zip");
    let names = ["loopbo_LATE_12_902_q1.txt", "starzoe_11_901_q1.txt", "traptia_99_904_q1.txt"];
    assert_eq!(feedback.keys().collect::<Vec<_>>(), names);
    says(&feedback[names[0]], &["Loop, Bo", "2.5 / 4", "Wrongly rejected"]);
    assert!(feedback[names[0]].starts_with("Feedback on Sheet 2") && feedback[names[0]].lines().count() < 20);
    let first = scratch.files("out");
    fill(&scratch, &sheet, &["--jobs", "1"]);
    assert!(scratch.files("out") == first);

    let (filled, said) = fill(&scratch, &sheet, &["--include-reviews"]);
    assert_eq!(filled, canvas_sheet(["4", "\"2.5\"", "0.50", "2.5"]));
    says(&said, &["Sink, Al (13) has 0.50, where nerode gives 2.5"]);
    assert_eq!(unzipped(&scratch, "out/upload/canvas-feedback.zip").len(), 4);
}

#[test]
fn the_grade_column_is_never_guessed() {
    let (scratch, sheet) = (canvas_course(), |cells| canvas_sheet(cells).replace("Sheet 2", "Quiz"));
    scratch.write("book.csv", sheet([""; 4]));
    let run = grade(&scratch, &["--gradebook", "book.csv"]);
    assert!(run.code == 2 && !scratch.path("out").exists());
    says(&run.stderr, &["--column \"Sheet 1 (70)\"", "--column \"Quiz (71)\""]);
    let (filled, _) = fill(&scratch, &sheet(["EX", "", "", ""]), &["--column", "quiz"]);
    assert_eq!(filled, sheet(["EX", "2.5", "", "2.5"]));
}

#[test]
fn moodle() {
    let scratch = course(&[
        ("Zoé Star_501_assignsubmission_file/q?.txt", HALF),
        ("Bo Loop_502_assignsubmission_file/q?.txt", RIGHT),
    ]);
    let head =
        "Identifier,\"Full name\",Grade,\"Maximum Grade\",\"Last modified (grade)\",\"Feedback comments\"\n";
    let zoe = |grade: &str, comment: &str| {
        format!("\"Participant 501\",\"Zoé Star\",{grade},\"100,00\",-,{comment}\n")
    };
    let bo = |grade: &str| format!("\"Participant 502\",\"Bo Loop\",{grade},\"100,00\",-,\"See me\"\n");
    let sheet = [head, &zoe("", ""), &bo(""), "\"Participant 503\",\"Al Sink\",,\"100,00\",-,\n"].concat();
    let (filled, said) = fill(&scratch, &sheet, &[]);
    let comment = "\"<p>Graded by nerode: 2.5 / 4<br>q1: Correct, 2.5 / 2.5<br>\
        q2: Wrong, 0 / 1.5. Wrongly rejected, shortest first: b</p>\"";
    assert_eq!(filled, [head, &zoe("62.5", comment), &bo("100")].concat());
    says(
        &said,
        &["scaled to 100", "comment is kept: Bo Loop (502)", "left out, since no work matches it: Al"],
    );
    let feedback = unzipped(&scratch, "out/upload/moodle-feedback.zip");
    assert_eq!(feedback.len(), 2);
    says(&feedback["Zoé Star_501_assignsubmission_file_/feedback.html"], &["2.5 / 4"]);

    let anonymous = course(&[("Participant_502_assignsubmission_file/q?.txt", RIGHT)]);
    assert_eq!(fill(&anonymous, &sheet, &[]).0, [head, &bo("100")].concat());
}

#[test]
fn moodle_groups_in_another_language() {
    // The group's number is also that of a participant outside it.
    let scratch = course(&[("Les Étoiles_3_assignsubmission_file/q?.txt", HALF)]);
    let head = "Identificatore,Nome completo,Squadra,Voto,Voto massimo\n";
    let team = |grade| {
        format!("Partecipante1,Zoé Star,Les_Étoiles,{grade},4\nPartecipante2,Bo Loop,Les_Étoiles,{grade},4\n")
    };
    let sheet = [head, &team(""), "Partecipante3,Al Sink,Puits,,4\n"].concat();
    scratch.write("book.csv", &sheet);
    says(&grade(&scratch, &["--gradebook", "book.csv"]).stderr, &["--column max=HEADING"]);
    let columns = ["--column", "Voto", "--column", "max=Voto massimo", "--column", "group=Squadra"];
    assert_eq!(fill(&scratch, &sheet, &columns).0, [head, &team("2.5")].concat());
    assert_eq!(scratch.json("out/results.json")["students"][1]["group"], "Les_Étoiles");
    assert_eq!(fill(&scratch, &sheet, &columns[..4]).0, head);
}

/// The cells of a column, below its heading.
fn column(sheet: &str, place: usize) -> Vec<&str> {
    sheet.lines().skip(1).map(|line| line.split(',').nth(place).unwrap()).collect()
}

#[test]
fn a_moodle_team_gets_its_feedback_under_the_number_of_its_folder() {
    let scratch = course(&[
        ("Tom  Jos_3_assignsubmission_file/q?.txt", HALF),
        ("Team 1.1_1_assignsubmission_file/q?.txt", RIGHT),
        ("Team 11_2_assignsubmission_file/q?.txt", BROKEN),
    ]);
    let sheet = "Identifiant,Nom complet,Groupe,Note,Note maximale,Feedback par commentaires\n\
        Participant1,Tom Tape,Tom & Jo's,,4,\nParticipant2,Jo Join,Tom & Jo's,,4,\n\
        Participant3,Al Sink,Team 1.1,,4,\nParticipant4,Bo Loop,Team 11,,4,\n";
    let (filled, said) = fill(&scratch, sheet, &[]);
    assert_eq!(column(&filled, 3), ["2.5", "2.5", "4"]);
    says(&filled, &["Graded by nerode"]);
    says(&said, &["feedback for 3 students"]);
    let feedback = unzipped(&scratch, "out/upload/moodle-feedback.zip");
    let names =
        ["Team 1.1_1", "Tom  Jos_3"].map(|team| format!("{team}_assignsubmission_file_/feedback.html"));
    assert!(feedback.keys().eq(&names));
    assert!(feedback[&names[1]].contains("2.5 / 4") && !feedback[&names[1]].contains("Tom Tape"));

    scratch.write("o.toml", "[[override]]\nstudent = '1'\nproblem = 'q2'\ncomment = 'Only for Tom'");
    says(
        &fill(&scratch, sheet, &["--overrides", "o.toml"]).1,
        &["comments differ: Tom Tape (1); Jo Join (2)"],
    );
    assert_eq!(unzipped(&scratch, "out/upload/moodle-feedback.zip").len(), 1);
}

#[test]
fn moodle_s_worksheet_says_what_is_late_a_draft_or_locked() {
    let folders = ["Zoé Star_1", "Bo Loop_2", "Al Sink_3", "Tia Trap_4"]
        .map(|name| format!("{name}_assignsubmission_file/q?.txt"));
    let scratch =
        course(&[(&folders[0], RIGHT), (&folders[1], RIGHT), (&folders[2], RIGHT), (&folders[3], "a\nb")]);
    scratch.write("spec.toml", format!("late_penalty = 0.25\n{SPEC}"));
    says(&grade(&scratch, &[]).stdout, &["do not tell who was late"]);
    let sheet = "Identifier,Full name,Status,Grade,Maximum Grade,Grade can be changed\n\
        Participant 1,Zoé Star,Submitted for grading - 2 hours late -  - ,,4,Yes\n\
        Participant 2,Bo Loop,Draft (not submitted),,4,Yes\nParticipant 3,Al Sink,Submitted for grading,1,4,No\n\
        Participant 4,Tia Trap,Submitted for grading,,4,Yes\n";
    let (filled, said) = fill(&scratch, sheet, &[]);
    assert_eq!((column(&filled, 1), column(&filled, 3)), (vec!["Zoé Star", "Tia Trap"], vec!["3", "0"]));
    says(&said, &["fills it): Bo Loop", "in Moodle: Al Sink", "by hand: Tia Trap"]);
    assert!(!said.contains("do not tell"));
}

const CANVAS: &str = "Student,ID,Section,Sheet 2 (71)\n";

#[test]
fn a_canvas_team_s_grade_reaches_every_member() {
    let scratch = course(&[("team_3_510_9001_q1.txt", "a*b"), ("sinkal_530_9003_q1.txt", "a")]);
    scratch.write(
        "teams.csv",
        "canvas_user_id,name,group_name\n510,Zoé Star,Team_3\n520,Bo Loop,Team_3\n530,Al Sink,Team_4\n3,Tia Trap,Team_4\n",
    );
    let sheet = format!("{CANVAS}Zoé Star,510,A,\nBo Loop,520,A,\nAl Sink,530,A,\nTia Trap,3,A,\n");
    assert_eq!(column(&fill(&scratch, &sheet, &["--roster", "teams.csv"]).0, 3), ["2.5", "2.5", "0", ""]);
    let feedback = unzipped(&scratch, "out/upload/canvas-feedback.zip");
    assert!(feedback.keys().eq(["sinkal_530_9003_q1.txt", "team_n3_510_9001_q1.txt"]));
}

#[test]
fn a_canvas_name_with_two_readings_is_settled_or_held_back() {
    let scratch = course(&[("team_3_510_9001_q1.txt", "a*b")]);
    let sheet = format!("{CANVAS}Zoé Star,510,A,\n");
    assert_eq!(column(&fill(&scratch, &sheet, &[]).0, 3), ["2.5"]);
    let (filled, said) = fill(&scratch, &format!("{sheet}Tia Trap,3,A,\n"), &[]);
    assert_eq!(column(&filled, 3), ["", ""]);
    says(&said, &["the id may be 510"]);
}

#[test]
fn a_canvas_quiz_s_uploads_are_graded() {
    let named_alike = course(&[("starzoe_510_90001_hw1_question_1_2_q1.txt", "# q1\na*b")]);
    assert_eq!(column(&fill(&named_alike, &format!("{CANVAS}Zoé Star,510,A,\n"), &[]).0, 3), ["2.5"]);
    let scratch =
        course(&[("star_zoe510_question_67_890_q?.txt", HALF), ("_520_question_67_891_q?.txt", RIGHT)]);
    let (filled, said) =
        fill(&scratch, &format!("{CANVAS}Zoé Star,510,A,\n王小明,520,A,\nAl Sink,67,A,\n"), &[]);
    assert_eq!(column(&filled, 3), ["2.5", "4", ""]);
    says(&said, &["No feedback file"]);
}

#[test]
fn a_late_resubmission_counts_whole_with_its_own_lateness() {
    let scratch = course(&[
        ("starzoe_510_9011_answers.txt", "# q1\na\n# q2\nba*"),
        ("starzoe_LATE_510_9911_answers-1.txt", "# q1\na*b\n# q2\nb"),
    ]);
    scratch.write("spec.toml", format!("late_penalty = 0.2\n{SPEC}"));
    let (filled, said) = fill(&scratch, &format!("{CANVAS}Zoé Star,510,A,\n"), &[]);
    assert_eq!(column(&filled, 3), ["2"]);
    says(&said, &["an earlier attempt"]);
    assert!(
        unzipped(&scratch, "out/upload/canvas-feedback.zip")
            .keys()
            .eq(["starzoe_LATE_510_9911_answers-1.txt"])
    );
}

#[test]
fn a_plain_roster_may_have_canvas_s_ids() {
    let scratch = course(&[("starzoemarie_510_9001_q1.txt", "a*b"), ("loopb_520_9002_q1.txt", "a*b")]);
    scratch.write("roster.csv", "ID,Name\n510,Zoé Star\n520,Bo Loop\n");
    grade(&scratch, &["--roster", "roster.csv"]).ok();
    assert_eq!(scratch.json("out/results.json")["roster"], json!({"absent": [], "unmatched": []}));
    scratch.write("roster.csv", "ID,Name\n71,Zoé Star\n72,Bo Loop\n");
    says(&grade(&scratch, &["--roster", "roster.csv"]).stdout, &["add `--gradebook` with Canvas's export"]);
}

#[test]
fn brightspace_may_name_a_student_s_number() {
    let scratch = course(&[
        ("72-600 - A00000071_Zoé_Star_Feb 3, 2031 905 AM_my_q?.txt", HALF),
        ("73-600 - A00000074_Bo_Loop_Feb 3, 2031 1105 PM_q?.txt", RIGHT),
    ]);
    let sheet = "OrgDefinedId,Sheet 2 Points Grade,End-of-Line Indicator\n#A00000071,,#\n#A00000072,,#\n#A00000074,,#\n";
    assert_eq!(column(&fill(&scratch, sheet, &[]).0, 1), ["2.5", "", "4"]);
}

#[test]
fn a_number_that_the_name_speaks_against_gives_no_grade() {
    let moodle = "Identifier,Full name,Group,Grade,Maximum Grade\n";
    let plain = "OrgDefinedId,Name,Team,Sheet 2 Points Grade,End-of-Line Indicator\n";
    for (files, head, rows) in [
        (&["Group 3_3_assignsubmission_file/q1.txt"][..], moodle, "Participant 3,Al Sink,,,4\n"),
        (&["Team Sink_3_assignsubmission_file/q1.txt"], moodle, "Participant 3,Al Sink,Red,,4\n"),
        (
            &["loopbo_101_901_q1.txt", "sinkal_102_902_q1.txt"],
            plain,
            "101,Al B. Sink,,,#\n102,Bo A. Loop,,,#\n",
        ),
        (
            &["7-8 - Bo Loop 2027 - Feb 3, 2031 905 AM - q1.txt"],
            plain,
            "2027,Al Sink,,,#\n2028,Bo Loop,,,#\n",
        ),
        (
            &["7-8 - Red - Feb 3, 2031 905 AM - q1.txt", "9-8 - Red - Feb 3, 2031 906 AM - q1.txt"],
            plain,
            "301,Al Sink,Red,,#\n",
        ),
        (&["Bo Sink_3_assignsubmission_file/q1.txt"], moodle, "Participant 3,Al Sink,,,4\n"),
        (
            &["Al Sink_3_assignsubmission_file/q1.txt"],
            &moodle.replace("Group", "Status"),
            "Participant 3,Al Sink,No submission,,4\n",
        ),
        (&["7-8 - A0999_Al_Sink_Feb 3, 2031 905 AM_q1.txt"], plain, "A0555,Al Sink,,,#\n"),
        (&["red_302_901_q1.txt"], plain, "301,Al Sink,Red,,#\n302,Bo Loop,Blue,,#\n"),
        (&["Cy Arc/301.txt", "Di Arc/q1.txt"], plain, "301,Al Sink,,,#\n"),
    ] {
        let scratch = course(&Vec::from_iter(files.iter().map(|&name| (name, "# q1\na*b"))));
        let (filled, _) = fill(&scratch, &[head, rows].concat(), &[]);
        assert!(column(&filled, 3).concat().is_empty(), "{files:?}: {filled}");
    }
}

#[test]
fn a_workbook_serves_as_a_sheet_and_keeps_its_ids() {
    let text = |text: &str| format!("<c t='inlineStr'><is><t>{text}</t></is></c>");
    let sheet = format!(
        "<worksheet><sheetData><row r='2'><c r='A2' t='s'><v>0</v></c>{}{}</row>\
         <row><c s='1'><v>123</v></c><c r='C3' t='str'><v>#</v></c></row></sheetData></worksheet>",
        text("Sheet 2 Points Grade"),
        text("End-of-Line Indicator"),
    );
    let excel = common::zipped(&[
        ("xl/workbook.xml", b"<workbook><sheets><sheet id='a' state='hidden'/><sheet id='b'/></sheets></workbook>"),
        ("xl/_rels/workbook.xml.rels", b"<Relationships><Relationship Id='b' Target='s.xml'/></Relationships>"),
        ("xl/sharedStrings.xml", b"<sst><si><r><t>OrgDefined</t></r><r><t>Id</t></r><rPh><t>x</t></rPh></si></sst>"),
        ("xl/styles.xml", b"<styleSheet><numFmts><numFmt numFmtId='164' formatCode='00000'/></numFmts><cellXfs><xf/><xf numFmtId='164'/></cellXfs></styleSheet>"),
        ("xl/s.xml", sheet.as_bytes()),
    ]);
    let cell = |text: &str| format!("<table-cell><p>{text}</p></table-cell>");
    let content = format!(
        "<spreadsheet><table><table-row/><table-row>{}</table-row><table-row>{}<table-cell/>{}\
         <table-cell number-columns-repeated='16000'/></table-row>\
         <table-row number-rows-repeated='1048000'><table-cell/></table-row></table></spreadsheet>",
        ["OrgDefinedId", "Sheet 2 Points<s/>Grade", "End-of-Line Indicator"].map(cell).concat(),
        cell("00123"),
        cell("#"),
    );
    for (name, bytes) in
        [("book.xlsx", excel), ("book.ods", common::zipped(&[("content.xml", content.as_bytes())]))]
    {
        let scratch = course(&[("00123/q?.txt", HALF)]);
        grade(scratch.write(name, bytes), &["--gradebook", name]).ok();
        let expected = ",,\nOrgDefinedId,Sheet 2 Points Grade,End-of-Line Indicator\n00123,2.5,#\n";
        assert_eq!(scratch.read("out/upload/book.csv"), expected, "{name}");
        says(&grade(&scratch, &["--roster", "class.zip"]).stderr, &["not-csv"]);
    }
}

#[test]
fn blackboard() {
    let scratch = course(&[
        ("Sheet 2_zstar_attempt_2031-02-03-08-00-00_q?.txt", HALF),
        ("Sheet 2_zstar_attempt_2031-02-04-08-00-00_q?.txt", RIGHT),
    ]);
    let sheet = |cells: &str| -> Vec<u8> {
        let text = format!(
            "\u{feff}Last Name\tFirst Name\tUsername\tTotal [Total Pts: up to 4 Score] |7\t\
             Regexes [Total Pts: 4 Score] |8\tGrading Notes\tNotes Format\tFeedback to Learner\tFeedback Format\r\n\
             \"Star\"\t\"Zoé\"\t\"zstar\"\t\"0\"\t{cells}\r\n"
        );
        text.encode_utf16().flat_map(u16::to_le_bytes).collect()
    };
    scratch.write("book.xls", sheet("\"Needs Grading\"\t\t\t\t"));
    grade(&scratch, &["--gradebook", "book.xls"]).ok();
    let comment = "<p>Graded by nerode: 4 / 4<br>q1: Correct, 2.5 / 2.5<br>q2: Correct, 1.5 / 1.5</p>";
    assert!(scratch.files("out/upload")["book.xls"] == sheet(&format!("\"4\"\t\t\t{comment}\tHTML")));
}

#[test]
fn brightspace() {
    let scratch = course(&[
        ("72-600 - Zoé Star - Feb 3, 2031 905 AM - q?.txt", HALF),
        ("73-600 - Bo Loop - Feb 3, 2031 1105 PM - q?.txt", RIGHT),
    ]);
    let sheet = |zoe: &str| {
        format!(
            "OrgDefinedId,Last Name,First Name,Sheet 2 Points Grade <Numeric MaxPoints:4 Weight:9>,\
             End-of-Line Indicator\n#071,Star,Zoe,{zoe},#\n#072,Loop,Bo,,#\n#074,Loop,Bo,,#\n"
        )
    };
    let (filled, said) = fill(&scratch, &sheet(""), &["--include-reviews"]);
    assert_eq!(filled, sheet("2.5"));
    says(&said, &["may be Bo Loop (072) or Bo Loop (074)", "2 to review"]);

    let nameless = |zoe: &str| format!("Username,Sheet 2 Points Grade,End-of-Line Indicator\n#zs,{zoe},#\n");
    scratch.write("roster.csv", "id;login;name\n071;zs;Zoé Star\n");
    assert_eq!(fill(&scratch, &nameless(""), &["--roster", "roster.csv"]).0, nameless("2.5"));
}

#[test]
fn gradescope() {
    let metadata = "submission_5:\n  :submitters:\n  - :name: Z. Star\n    :sid: '0071'\n    :email: z@example.edu\n  \
        - :name: Bo Loop\n    :email: bl@example.edu\n";
    let scratch = course(&[
        ("assignment_4_export/submission_metadata.yml", metadata),
        ("assignment_4_export/submission_5/q?.txt", HALF),
    ]);
    let (filled, _) = fill(&scratch, &canvas_sheet([""; 4]), &[]);
    assert_eq!(filled, canvas_sheet(["2.5", "2.5", "", ""]));
}

#[test]
fn a_roster_gives_ids_and_shows_who_is_missing() {
    let scratch = Scratch::new();
    scratch
        .write("spec.toml", SPEC)
        .write("class/zoe-star.txt", "# q1\na*b\n# q2\nba*")
        .write("class/guest/q1.txt", "a*b");
    scratch.write("roster.csv", "Theory\n\nNACHNAME;VORNAME;Matrikelnummer\nStar;Zoé;071\n=Loop;;072\n");
    let results = scratch.grade(&["--roster", "roster.csv"]);
    assert_eq!(results["roster"], json!({"absent": ["072"], "unmatched": ["guest"]}));
    assert_eq!(results["students"][1]["problems"][1]["status"], "missing");
    let rows =
        "student,name,q1,q2,total,review\n071,Zoé Star,2.5,1.5,4,\n072,'=Loop,0,0,0,\nguest,,2.5,0,2.5,\n";
    assert_eq!(scratch.read("out/grades.csv"), rows);

    // Of 4 and 2.5, without the student who handed in nothing.
    says(&scratch.read("out/index.html"), &["3.25 / 4"]);

    scratch.write("roster.csv", "Numer,Osoba\n071,Zoé Star\n072,=Loop\n");
    let arguments = ["grade", "spec.toml", "class", "--roster", "roster.csv"];
    says(&scratch.nerode(&arguments).stderr, &["--column id=HEADING"]);
    says(&scratch.nerode(&[&arguments[..], &["--column", "id=Nr"]].concat()).stderr, &["headed `Nr`"]);
    scratch.grade(&["--roster", "roster.csv", "--column", "id=numer", "--column", "name=osoba"]);
    assert_eq!(scratch.read("out/grades.csv"), rows);
}

#[test]
fn a_file_for_review_is_copied_and_linked() {
    let scratch = Scratch::new();
    scratch.write("spec.toml", SPEC).write("class/al/q1.PDF", "%PDF-1.4\n\0").write("class/al/q2.txt", "ba*");
    scratch.grade(&[]);
    let (name, bytes) = scratch.files("out/originals").pop_first().unwrap();
    assert!(name.ends_with(".pdf") && bytes == b"%PDF-1.4\n\0");
    says(&scratch.read("out/index.html"), &[&format!("href=\"originals/{name}\"")]);
}

#[test]
fn only_the_instructor_is_told_of_options() {
    let scratch = Scratch::new();
    scratch.write("spec.toml", SPEC).write("class/al/q1.txt", "a^99999999");
    scratch.grade(&[]);
    says(&scratch.read("out/index.html"), &["--limit"]);
    assert!(!scratch.read("out/students/al.html").contains("--limit"));
}
