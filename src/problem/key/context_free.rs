//! The key of a context-free problem: a language in any notation, or a list of them.

use super::read::{ReadFile, Source, disagreement};
use super::{Given, GivenPart};
use crate::diagnostic::{Code, Diagnostic, Severity};
use crate::language::{Enumerated, Language};
use crate::limits::Limit;
use crate::notation::{self, Context};
use crate::problem::AnswerLanguage;
use crate::problem::toml_tree::{Findings, Value};

#[derive(Clone, Debug)]
pub struct ContextFreeKey {
    /// The one that answers are compared with: the first grammar or automaton, since its words are listed furthest.
    pub main: Enumerated,
    /// No word was found to tell them from it, and a proof may lead to any of them.
    pub others: Vec<Enumerated>,
    pub short_words: Option<AnswerLanguage>,
}

impl ContextFreeKey {
    pub fn read(
        value: Value,
        context: &Context,
        read_file: ReadFile,
        findings: &mut Findings,
    ) -> Option<Self> {
        let alphabet = context.alphabet?;
        let written =
            value.items().into_iter().map(|item| Some((item, written(item, context, read_file, findings)?)));
        let mut written = written.collect::<Vec<_>>().into_iter().collect::<Option<Vec<_>>>()?;
        written.sort_by_key(|(_, language)| matches!(language, Language::Description(_)));
        // Only a difference matters here, so little is spent on proofs.
        let mut brief = context.limits.clone();
        brief.set(Limit::Proof, brief.get(Limit::Proof) / 10);
        let mut keys: Vec<Enumerated> = Vec::new();
        for (item, language) in written {
            let is_described = matches!(language, Language::Description(_));
            let effort = if keys.is_empty() { Enumerated::THOROUGH } else { usize::from(!is_described) };
            let key = Enumerated::new(&language, alphabet, effort, context.limits);
            let key = findings.keep(key.map_err(|exceeded| Diagnostic::from(exceeded).at(item.span())))?;
            let found = keys.first().and_then(|main| main.compare(&key, &[], &brief).ok());
            if let Some((comparison, _)) = found.filter(|(comparison, _)| !comparison.is_equivalent()) {
                findings.push(disagreement(&comparison).at(item.span()));
            }
            keys.push(key);
        }
        let mut keys = keys.into_iter();
        let main = findings.keep(keys.next().ok_or_else(|| value.expected("at least one key")))?;
        if main.slices.first_words(1).is_empty() {
            let message = format!("the key accepts no word of up to {} symbols", main.slices.longest());
            let warning = Diagnostic::warning(Code::KeyIsEmpty, message).at(value.span());
            findings.push(warning.hint("compare the key and the alphabet with the prompt"));
        }
        Some(Self { short_words: AnswerLanguage::short(&main, context.limits), main, others: keys.collect() })
    }

    pub fn all(&self) -> impl Iterator<Item = &Enumerated> {
        [&self.main].into_iter().chain(&self.others)
    }
}

impl Given {
    /// For a context-free problem. Of a list, students see the first.
    pub fn context_free(
        value: Value,
        context: &Context,
        read_file: ReadFile,
        findings: &mut Findings,
    ) -> Option<Self> {
        let first =
            findings.keep(value.items().first().copied().ok_or_else(|| value.expected("a language")))?;
        let language = written(first, context, read_file, findings)?;
        let part = GivenPart {
            caption: "Given".into(),
            text: notation::write(&language, context.alphabet?),
            language,
        };
        Some(Self { key: None, parts: vec![part], span: value.span() })
    }
}

fn written(
    value: Value,
    context: &Context,
    read_file: ReadFile,
    findings: &mut Findings,
) -> Option<Language> {
    let file = value.table().and_then(|table| table.get("file").filter(|_| table.fields().count() == 1));
    let source = match (file, value.text()) {
        (Some(file), _) => Source::of_file(file, read_file),
        (None, Ok(text)) => Ok(Source::of_text(value, text)),
        (None, Err(_)) => Err(value
            .expected("text or a file")
            .hint("write `key = \"S -> aSb | ε\"`, or `key = { file = \"keys/q1.jff\" }`; operations are for regular keys")),
    };
    let (source, alphabet) = (findings.keep(source)?, context.alphabet?);
    let read = || {
        let reading = notation::read(&source.text, context)?;
        let foreign = alphabet.with_foreign(reading.language.symbols());
        match reading.language.foreign_note(foreign.foreign(), alphabet) {
            Some(note) => {
                Err(note.with_severity(Severity::Error).hint("correct the key, or add to `alphabet`"))
            }
            None => Ok(reading),
        }
    };
    let reading = findings.keep(read().map_err(|error| source.locate(error)))?;
    reading.notes.into_iter().for_each(|note| findings.push(source.locate(note)));
    Some(reading.language)
}
