//! Entries to paste into an overrides file. Any number of them may follow one another.

use crate::grading::groups::Mistake;
use crate::grading::{AnswerResult, Fingerprint};
use crate::problem::Lateness;
use crate::problem::credit::rounded;
use crate::submission::{Notice, Student};

/// For a comment on one student's answer, and a score, which is left as a remark until the marker sets it.
pub fn snippet_for_answer(student: &Student, answer: &AnswerResult) -> String {
    format!("{}# score = {}\ncomment = \"\"\n", heading(student, answer), rounded(answer.score))
}

/// Leaves room for the text of an answer that could not be read.
pub fn snippet_for_transcription(student: &Student, answer: &AnswerResult) -> String {
    format!("{}transcription = '''\n\n'''\n", heading(student, answer))
}

/// For all answers with the mistake of this one; `None` where that has no name. The score is left as a
/// remark, since each answer has its own until one is set.
pub fn snippet_for_group(answer: &AnswerResult) -> Option<String> {
    let variant = answer.problem.variant_label().map(|label| format!("variant = {}\n", quoted(&label)));
    let (field, name) = Mistake::all_of(&answer.assessment).next()?.field();
    Some(format!(
        "[[override]]\nproblem = {}\n{}{field} = \"{name}\"\n# score = {}\ncomment = \"\"\n",
        quoted(&answer.problem.id),
        variant.unwrap_or_default(),
        answer.problem.score(&answer.assessment.share, Lateness::InTime)
    ))
}

/// Closes the review of a file that was not graded.
pub fn snippet_for_file(notice: &Notice) -> String {
    format!(
        "[[override]]\nfile = {}\nfingerprint = \"{}\"\nreviewed = true\n",
        quoted(&notice.path),
        Fingerprint::of_file(notice.original.as_ref())
    )
}

fn heading(student: &Student, answer: &AnswerResult) -> String {
    format!(
        "[[override]]\nstudent = {}\nproblem = {}\nfingerprint = \"{}\"\nfiles_fingerprint = \"{}\"\n",
        quoted(&student.id),
        quoted(&answer.problem.id),
        answer.fingerprint,
        Fingerprint::of_files(&answer.files)
    )
}

/// A TOML string. All but letters, digits and plain ASCII is escaped, so that it survives a clipboard.
fn quoted(text: &str) -> String {
    let escape = |character: char| match character {
        '"' | '\\' => format!("\\{character}"),
        ' '..='~' => character.to_string(),
        _ if character.is_alphanumeric() => character.to_string(),
        ..='\u{ffff}' => format!("\\u{:04X}", u32::from(character)),
        _ => format!("\\U{:08X}", u32::from(character)),
    };
    format!("\"{}\"", text.chars().map(escape).collect::<String>())
}

#[cfg(test)]
mod tests {
    #[test]
    fn any_text_reads_back_as_it_was() {
        for text in ["", "Zoë O'Null", "a\"b\\c'''", "x\"\nscore = 9\r\t\0\u{7f}", "\u{202e}\u{a0}🙂"] {
            let table: toml::Table = format!("id = {}", super::quoted(text)).parse().unwrap();
            assert_eq!(table["id"].as_str(), Some(text));
        }
    }
}
