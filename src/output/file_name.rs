//! From ids, which are any text, to file names that every system keeps apart.

use rustc_hash::FxHashMap;
use sha2::{Digest, Sha256};
use unicode_normalization::UnicodeNormalization;

/// In bytes; leaves room for a digest, an extension and a deep folder.
const LONGEST: usize = 100;

/// A file name without its extension for each of the distinct `ids`: the id itself where it is plain,
/// else a likeness of it, `~` and a digest. No plain id has a `~`, so the two kinds never meet.
pub fn stems(ids: &[&str]) -> Vec<String> {
    let mut alike: FxHashMap<String, usize> = FxHashMap::default();
    for id in ids.iter().filter(|id| is_plain(id)) {
        *alike.entry(folded(id)).or_default() += 1;
    }
    let stem = |id: &str| {
        if is_plain(id) && alike[&folded(id)] == 1 {
            return id.to_owned();
        }
        marked(id)
    };
    ids.iter().map(|id| stem(id)).collect()
}

fn marked(id: &str) -> String {
    let likeness: String = id.nfc().map(|c| if c.is_alphanumeric() { c } else { '_' }).collect();
    let likeness = &likeness[..likeness.floor_char_boundary(LONGEST / 2)];
    format!("{likeness}~{}", digest(id))
}

/// `name` itself where it is plain and has one of `extensions`; else as [`marked_file`].
pub fn safe_file(name: &str, extensions: &[&'static str]) -> String {
    let kept = is_plain(name) && extension(name, extensions).is_some();
    if kept { name.to_owned() } else { marked_file(name, extensions) }
}

/// A name that no other path gets. It ends in `.txt` unless the path has one of `extensions`.
pub fn marked_file(path: &str, extensions: &[&'static str]) -> String {
    format!("{}.{}", marked(path), extension(path, extensions).unwrap_or("txt"))
}

fn extension(path: &str, among: &[&'static str]) -> Option<&'static str> {
    let (_, own) = path.rsplit_once('.')?;
    among.iter().copied().find(|extension| extension.eq_ignore_ascii_case(own))
}

/// Equal for any two names that some file system takes for one.
pub fn folded(name: &str) -> String {
    if name.is_ascii() {
        return name.to_ascii_uppercase();
    }
    name.nfkd().flat_map(char::to_lowercase).flat_map(char::to_uppercase).collect()
}

/// Short, to know a text again by.
pub fn digest(text: impl AsRef<[u8]>) -> String {
    hex(&Sha256::digest(text)[..8])
}

pub fn hex(bytes: &[u8]) -> String {
    let digits = bytes.iter().flat_map(|byte| [byte >> 4, byte & 15]);
    digits.filter_map(|digit| char::from_digit(digit.into(), 16)).collect()
}

/// A name as one part of a URL.
pub fn url_part(name: &str) -> String {
    let escape = |byte: u8| match byte {
        b'-' | b'_' | b'.' | b'~' | b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' => char::from(byte).to_string(),
        _ => format!("%{byte:02X}"),
    };
    name.bytes().map(escape).collect()
}

fn is_plain(id: &str) -> bool {
    id.len() <= LONGEST
        && id.starts_with(|c: char| c.is_alphanumeric() || c == '_')
        && !id.ends_with(['.', ' '])
        && id.chars().all(|c| c.is_alphanumeric() || " -_.,@+'()".contains(c))
        && !is_windows_device(id)
}

fn is_windows_device(id: &str) -> bool {
    let name = folded(id.split('.').next().unwrap_or(id).trim_end());
    matches!(
        name.as_bytes(),
        b"CON" | b"PRN" | b"AUX" | b"NUL" | [b'C', b'O', b'M', b'0'..=b'9'] | [b'L', b'P', b'T', b'0'..=b'9']
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn plain_ids_are_unchanged() {
        let ids = ["s01", "Ann Lee", "o'neil.k@example.edu", "José", "王芳", "console", "a_b-c"];
        assert_eq!(stems(&ids), ids);
    }

    #[test]
    fn other_ids_get_safe_and_distinct_names() {
        let long = "é".repeat(300);
        let ids = ["", "..", "../a", "a/b", "a\\b", "a:b", "a.", "NUL", "com¹.x", "-rf", "Bo", "bo", &long];
        let stems = stems(&ids);
        for stem in &stems {
            let (likeness, digest) = stem.split_once('~').unwrap();
            assert!(likeness.chars().all(|c| c.is_alphanumeric() || c == '_'), "{stem}");
            assert!(stem.len() <= LONGEST && digest.len() == 16, "{stem}");
        }
        let distinct: std::collections::BTreeSet<_> = stems.iter().map(|stem| folded(stem)).collect();
        assert_eq!(distinct.len(), ids.len());
    }
}
