//! Whether a binary will run in a platform's container, whatever libraries that has.

use crate::diagnostic::{Code, Diagnostic};

const BUILD: &str = "on x86-64 Linux, in the folder of nerode's source, build one with\n\
    RUSTFLAGS='-C target-feature=+crt-static' cargo build --release --target x86_64-unknown-linux-gnu";

/// Passes a statically linked executable for x86-64 Linux. `name` says which binary it is.
pub fn check_static(binary: &[u8], name: &str) -> Result<(), Diagnostic> {
    let cause = match needs_a_loader(binary) {
        Some(false) => return Ok(()),
        Some(true) => "is linked dynamically, and the platform may lack its libraries",
        None => "is not an executable for x86-64 Linux, which the platform runs",
    };
    Err(Diagnostic::error(Code::UnfitBinary, format!("{name} {cause}; the bundle needs a static one"))
        .hint(BUILD)
        .hint("then give its path from where you run nerode: `--binary target/x86_64-unknown-linux-gnu/release/nerode`"))
}

/// Whether a 64-bit little-endian ELF file for x86-64 has an interpreter segment.
fn needs_a_loader(elf: &[u8]) -> Option<bool> {
    const X86_64: u16 = 62;
    const INTERPRETER: u32 = 3;
    fn field<const N: usize>(bytes: &[u8], at: usize) -> Option<[u8; N]> {
        bytes.get(at..)?.first_chunk().copied()
    }
    let half = |at| field(elf, at).map(u16::from_le_bytes);
    if !elf.starts_with(b"\x7fELF\x02\x01") || half(18)? != X86_64 {
        return None;
    }
    let table = elf.get(usize::try_from(u64::from_le_bytes(field(elf, 32)?)).ok()?..)?;
    let (size, count) = (usize::from(half(54)?), usize::from(half(56)?));
    let kinds: Option<Vec<u32>> =
        (0..count).map(|entry| field(table, entry * size).map(u32::from_le_bytes)).collect();
    Some(kinds?.contains(&INTERPRETER))
}

#[cfg(test)]
mod tests {
    use super::check_static;

    fn elf(machine: u8, segment: u8) -> Vec<u8> {
        let mut bytes = vec![0; 120];
        bytes[..6].copy_from_slice(b"\x7fELF\x02\x01");
        for (at, value) in [(18, machine), (32, 64), (54, 56), (56, 1), (64, segment)] {
            bytes[at] = value;
        }
        bytes
    }

    #[test]
    fn only_a_static_x86_64_executable_serves() {
        let cause = |bytes: &[u8]| check_static(bytes, "it").unwrap_err().message;
        assert_eq!(check_static(&elf(62, 1), "it"), Ok(()));
        assert!(cause(&elf(62, 3)).contains("dynamically"));
        for other in [&elf(183, 1)[..], &elf(62, 1)[..66], b"MZ"] {
            assert!(cause(other).contains("not an executable for x86-64 Linux"));
        }
    }
}
