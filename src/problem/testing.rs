//! Problems and answers from their text, for unit tests.

use super::toml_tree::{Document, Findings};
use super::{AnswerLanguage, Key, Settings, key};
use crate::language::Language;
use crate::limits::{Budget, Limits};
use crate::notation;

/// Over `{a, b}` unless `fields`, which are further lines of TOML, say otherwise.
pub fn problem(key: &str, fields: &str) -> (Settings, Key) {
    let source = format!("key = '''{key}'''\n{fields}");
    let [own, top] = [&source, "alphabet = 'ab'"].map(|source| Document::parse(source).unwrap());
    let (findings, limits) = (&mut Findings::default(), &Limits::default());
    let settings = Settings::read(own.root(), top.root(), findings).unwrap();
    let (value, context) = (own.root().get("key").unwrap(), &settings.context(limits));
    let key = key::read(value, &settings.alphabet, context, &|_| unreachable!(), findings).unwrap();
    assert!(!findings.has_errors(), "{findings:?}");
    (settings, key)
}

/// As written, and its language.
pub fn answer(settings: &Settings, text: &str) -> (Language, AnswerLanguage) {
    let written = notation::read(text, &settings.context(&Limits::default())).unwrap().language;
    let language = AnswerLanguage::of(&written, &settings.alphabet, &mut Budget::default()).unwrap();
    (written, language)
}
