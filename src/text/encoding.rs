//! From bytes to text: the one place where encodings, line ends and composition are undone.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{
    BIG5, EUC_JP, EUC_KR, Encoding, GBK, MACINTOSH, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252,
    WINDOWS_1253,
};
use unicode_normalization::{UnicodeNormalization, is_nfc};

use crate::diagnostic::{Code, Diagnostic};

/// What an answer holds beyond ASCII, when it has no words in another language.
const SIGNS: &str = "ελΛΣδφΦ∑∅Ø→⇒∪∩∈·×¬²³∗–—‘’“”…•\u{a0}\u{3000}（），：；｜＋＊＝｛｝";

/// How a file was saved.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Saved {
    codec: Codec,
    has_mark: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Codec {
    Web(&'static Encoding),
    Utf32 { big_endian: bool },
}

impl Saved {
    pub const UTF_8: Self = Self { codec: Codec::Web(UTF_8), has_mark: true };

    /// A character that a legacy code page lacks is written as `&#955;`.
    pub fn encode(&self, text: &str) -> Vec<u8> {
        let text = if self.has_mark { Cow::Owned(format!("\u{feff}{text}")) } else { Cow::Borrowed(text) };
        match self.codec {
            Codec::Utf32 { big_endian } => {
                let bytes = if big_endian { u32::to_be_bytes } else { u32::to_le_bytes };
                text.chars().map(u32::from).flat_map(bytes).collect()
            }
            Codec::Web(web) if web == UTF_16BE => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            Codec::Web(web) if web == UTF_16LE => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            Codec::Web(web) => web.encode(&text).0.into_owned(),
        }
    }
}

/// The text in NFC, with `\n` line ends and no byte-order mark.
pub fn decode(bytes: &[u8]) -> Result<String, Diagnostic> {
    let (mut text, _) = decode_keeping(bytes)?;
    // DOS ends a file with Ctrl-Z.
    text.truncate(text.trim_end_matches('\u{1a}').len());
    if text.contains('\r') {
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
    }
    if text.is_ascii() {
        return Ok(text);
    }
    // Joined files leave a mark in the middle.
    let text = ungarbled(&text).unwrap_or(text).replace('\u{feff}', "");
    Ok(if is_nfc(&text) { text } else { text.nfc().collect() })
}

/// The text exactly as it stands, less the byte-order mark, and the way to save it again.
pub fn decode_keeping(bytes: &[u8]) -> Result<(String, Saved), Diagnostic> {
    let (codec, mark) = match (bytes, Encoding::for_bom(bytes)) {
        ([0xff, 0xfe, 0, 0, ..], _) => (Codec::Utf32 { big_endian: false }, 4),
        ([0, 0, 0xfe, 0xff, ..], _) => (Codec::Utf32 { big_endian: true }, 4),
        (_, Some((web, mark))) => (Codec::Web(web), mark),
        _ if bytes.contains(&0) => (wide(bytes), 0),
        _ if str::from_utf8(bytes).is_ok() => (Codec::Web(UTF_8), 0),
        _ => (Codec::Web(legacy(bytes)?), 0),
    };
    let text = match codec {
        Codec::Web(web) => strictly(web, &bytes[mark..]).map(Cow::into_owned),
        Codec::Utf32 { big_endian } => utf32(&bytes[mark..], big_endian),
    };
    let text = text.filter(|text| !text.contains('\0')).ok_or_else(|| {
        Diagnostic::error(Code::NotText, "the file is not text, or its encoding is damaged")
            .hint("save it as plain text in UTF-8")
    })?;
    Ok((text, Saved { codec, has_mark: mark > 0 }))
}

fn strictly<'a>(encoding: &'static Encoding, bytes: &'a [u8]) -> Option<Cow<'a, str>> {
    encoding.decode_without_bom_handling_and_without_replacement(bytes)
}

fn utf32(bytes: &[u8], big_endian: bool) -> Option<String> {
    let (units, []) = bytes.as_chunks() else { return None };
    let number = if big_endian { u32::from_be_bytes } else { u32::from_le_bytes };
    units.iter().map(|&unit| char::from_u32(number(unit))).collect()
}

/// Mostly ASCII in UTF-16 has a zero in every other byte.
fn wide(bytes: &[u8]) -> Codec {
    if let Some(big_endian) = [false, true].into_iter().find(|&order| utf32(bytes, order).is_some()) {
        return Codec::Utf32 { big_endian };
    }
    let zeros = |first| bytes.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    Codec::Web(match (zeros(0), zeros(1)) {
        (even, odd) if odd > bytes.len() / 4 && even <= odd / 4 => UTF_16LE,
        (even, odd) if even > bytes.len() / 4 && odd <= even / 4 => UTF_16BE,
        _ => UTF_8,
    })
}

/// A detector needs words. An answer may have only one `λ`, so the signs of the subject come first.
fn legacy(bytes: &[u8]) -> Result<&'static Encoding, Diagnostic> {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(bytes, true);
    let detected = detector.guess(None, Utf8Detection::Deny);
    refuse_mixture(bytes, detected)?;
    let reads_as =
        |encoding, fits: fn(&str) -> bool| strictly(encoding, bytes).is_some_and(|text| fits(&text));
    let by_signs = || {
        [GBK, SHIFT_JIS, EUC_KR, BIG5, EUC_JP, WINDOWS_1252, WINDOWS_1253, MACINTOSH]
            .into_iter()
            .find(|&encoding| reads_as(encoding, has_only_signs))
    };
    // The detector does not know Mac Roman, whose accented letters are rare signs on Windows.
    let is_mac = || {
        bytes.iter().any(|byte| matches!(byte, 0x81..=0x83 | 0x86..=0x90 | 0x9d | 0x9f))
            && reads_as(MACINTOSH, has_latin_words)
            && !reads_as(WINDOWS_1252, has_latin_words)
    };
    let declared = declared(bytes).filter(|&encoding| strictly(encoding, bytes).is_some());
    // A few words do not tell the East Asian code pages apart, but signs that stand alone do.
    let by_lone_signs = || {
        [detected, GBK, SHIFT_JIS, EUC_KR, BIG5, EUC_JP]
            .into_iter()
            .find(|&encoding| !detected.is_single_byte() && reads_as(encoding, has_lone_signs))
    };
    Ok(declared
        .or_else(by_signs)
        .or_else(by_lone_signs)
        .unwrap_or_else(|| if is_mac() { MACINTOSH } else { detected }))
}

/// What an XML declaration or an HTML `meta` tag says.
fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(1024)]).to_ascii_lowercase();
    let key = if head.trim_start().starts_with("<?xml") { "encoding=" } else { "charset=" };
    let label =
        head.split_once(key)?.1.trim_start_matches(['"', '\'']).split(['"', '\'', '>', ' ']).next()?;
    Encoding::for_label(label.as_bytes()).filter(|encoding| encoding.is_ascii_compatible())
}

/// Greek letters within Latin words are accented letters, misread.
fn has_only_signs(text: &str) -> bool {
    text.chars().all(|character| character.is_ascii() || SIGNS.contains(character))
        && text
            .split(|character: char| !character.is_alphabetic())
            .all(|word| word.is_ascii() || word.bytes().filter(u8::is_ascii).count() < 2)
}

fn has_lone_signs(text: &str) -> bool {
    let runs = text.split(|character: char| character.is_ascii());
    let mut lone = runs.filter(|run| run.chars().count() == 1).peekable();
    lone.peek().is_some() && lone.all(|run| SIGNS.contains(run))
}

/// Whether each letter beyond ASCII is a Latin one in a word that could be real.
fn has_latin_words(text: &str) -> bool {
    text.split(|character: char| {
        character.is_ascii() && !character.is_alphabetic() || SIGNS.contains(character)
    })
    .filter(|word| !word.is_ascii())
    .all(|word| {
        word.chars().all(|letter| letter.is_alphabetic() && letter < 'ƀ')
            && !word.chars().skip(1).any(char::is_uppercase)
            && word.chars().filter(|letter| !letter.is_ascii()).count() <= 1 + word.chars().count() / 3
    })
}

/// UTF-8 with pieces pasted in from a code page: whichever is chosen, the rest would be garbled.
fn refuse_mixture(bytes: &[u8], detected: &'static Encoding) -> Result<(), Diagnostic> {
    let (mut valid, mut invalid, mut has_sign) = (0, 0, false);
    for run in bytes.split(u8::is_ascii) {
        let Ok(text) = str::from_utf8(run) else {
            invalid += run.len();
            continue;
        };
        valid += run.len();
        // One Chinese character in its code page can be two bytes of valid UTF-8 by chance.
        has_sign |= text.chars().any(|sign| {
            (SIGNS.contains(sign) || ('À'..='ÿ').contains(&sign))
                && (detected.is_single_byte() || sign.len_utf8() > 2)
        });
    }
    if valid < invalid && !has_sign {
        return Ok(());
    }
    let line = 1 + bytes.utf8_chunks().next().map_or(0, |chunk| chunk.valid().matches('\n').count());
    Err(Diagnostic::error(Code::MixedEncoding, format!("the file is in UTF-8, but line {line} is not"))
        .hint("retype that line, and save the file in UTF-8"))
}

/// Undoes UTF-8 that was opened as Windows-1252 and saved again: `Îµ` for `ε`.
fn ungarbled(text: &str) -> Option<String> {
    if !text.contains(['Î', 'Ï', 'â', 'Ã', 'Â']) {
        return None;
    }
    let (bytes, _, lossy) = WINDOWS_1252.encode(text);
    String::from_utf8(bytes.into_owned()).ok().filter(|_| !lossy)
}

#[cfg(test)]
mod tests {
    use encoding_rs::WINDOWS_1251;

    use super::*;

    #[test]
    fn every_encoding_gives_the_same_text_and_can_be_restored() {
        let text = "État initial : départ\nfin\n";
        let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
        let utf32 =
            |text: &str, bytes: fn(u32) -> [u8; 4]| text.chars().flat_map(|c| bytes(c.into())).collect();
        let copies: [Vec<u8>; 10] = [
            format!("\u{feff}{text}").into(),
            text.replace('\n', "\r\n").replace('é', "e\u{301}").into(),
            text.replace('\n', "\r").into(),
            utf16(&format!("\u{feff}{text}"), u16::to_be_bytes),
            utf16(text, u16::to_le_bytes),
            utf32(&format!("\u{feff}{text}"), u32::to_le_bytes),
            utf32(text, u32::to_be_bytes),
            WINDOWS_1252.encode(text).0.into(),
            MACINTOSH.encode(text).0.into(),
            WINDOWS_1252.decode(text.as_bytes()).0.into_owned().into(),
        ];
        for bytes in copies {
            assert_eq!(decode(&bytes).unwrap(), text);
            let (kept, saved) = decode_keeping(&bytes).unwrap();
            assert_eq!(saved.encode(&kept), bytes);
        }
    }

    #[test]
    fn short_texts_in_code_pages_are_read() {
        for (encoding, text) in [
            (WINDOWS_1253, "(a+λ)b*"),
            (WINDOWS_1253, "Σ = {a}\nS -> aS | ε"),
            (GBK, "S → aS | ε"),
            (GBK, "初始状态: p\n接受状态: r\np λ r"),
            (GBK, "# 触短咯怖\nkey = 'b|ε'"),
            (SHIFT_JIS, "S → aS | λ"),
            (EUC_KR, "S → aS | ε"),
            (BIG5, "S → aS | ε"),
            (WINDOWS_1251, "начальное состояние: p"),
            (WINDOWS_1252, "Ø + a·b"),
            (WINDOWS_1252, "Zoë,Noël"),
            (WINDOWS_1252, "Endzustände: p"),
            (MACINTOSH, "“a” – b"),
            (WINDOWS_1251, "<?xml version='1.0' encoding='windows-1251'?><a>л</a>"),
        ] {
            assert_eq!(decode(&encoding.encode(text).0).unwrap(), text, "{}", encoding.name());
        }
    }

    #[test]
    fn a_mixture_is_refused_with_its_line() {
        let error = decode(&["S → aS | ε\n".as_bytes(), b"% d\xe9part"].concat()).unwrap_err();
        assert_eq!(error.message, "the file is in UTF-8, but line 2 is not");
    }

    #[test]
    fn a_picture_is_not_text() {
        assert_eq!(decode(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR").unwrap_err().code, "not-text");
    }
}
