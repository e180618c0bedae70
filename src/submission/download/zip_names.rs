//! File names that are not in UTF-8: an archive does not say which code page it uses.

use std::ffi::OsStr;
use std::fmt::Write;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, WINDOWS_1252};

use super::names::composed;

/// The code page of the names that are not UTF-8, judged from all of them at once. `None` is CP437.
pub fn code_page<'a>(names: impl Iterator<Item = &'a [u8]>) -> Option<&'static Encoding> {
    let names: Vec<&[u8]> = names.filter(|name| str::from_utf8(name).is_err()).collect();
    // CP437 keeps its letters here. In a Latin name they stand among ASCII ones, seldom three in a row.
    let is_letter = |byte: &u8| matches!(byte, 0x80..=0x9A | 0xA0..=0xA5 | 0xE1);
    let is_cp437 =
        |name: &&[u8]| name.split(u8::is_ascii).all(|run| run.len() < 3 && run.iter().all(is_letter));
    let count = |wanted: fn(&u8) -> bool| names.iter().copied().flatten().filter(|byte| wanted(byte)).count();
    // Alone, 0xE1 is far more often the `á` of Windows than `ß`.
    if names.iter().all(is_cp437) && (names.is_empty() || count(|byte| (0x80..0xE1).contains(byte)) > 0) {
        return None;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    for name in &names {
        detector.feed(name, false);
        detector.feed(b" ", false);
    }
    detector.feed(b"", true);
    let guess = detector.guess(None, Utf8Detection::Deny);
    let fits = |name: &&[u8]| {
        let text = guess.decode_without_bom_handling_and_without_replacement(name);
        text.is_some_and(|text| !text.contains(char::is_control))
    };
    // Windows-1252 has punctuation where the DOS code pages have their commonest letters.
    let is_dos = guess == WINDOWS_1252 && count(|byte| (0x80..=0x90).contains(byte)) > 0;
    (!is_dos && names.iter().all(fits)).then_some(guess)
}

/// Bytes that are not UTF-8 become `%E9`, so that different names stay different.
pub fn on_disk(name: &OsStr) -> String {
    if let Some(name) = name.to_str() {
        return composed(name);
    }
    let mut text = String::new();
    for chunk in name.as_encoded_bytes().utf8_chunks() {
        text.push_str(chunk.valid());
        for byte in chunk.invalid() {
            let _ = write!(text, "%{byte:02X}");
        }
    }
    composed(&text)
}
