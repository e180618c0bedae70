//! Finds the names that stand twice in a zip. The `zip` crate keeps the last entry, and tells no name.

use std::io::{self, BufReader, Read, Seek, SeekFrom};

use rustc_hash::{FxHashMap, FxHashSet};

/// The names whose entries differ in content. The zip's central directory begins at `start`.
pub fn repeated_names(zip: impl Read + Seek, start: u64) -> io::Result<FxHashSet<Vec<u8>>> {
    let mut zip = BufReader::new(zip);
    zip.seek(SeekFrom::Start(start))?;
    let (mut checksums, mut repeated) = (FxHashMap::default(), FxHashSet::default());
    let mut header = [0; 46];
    while zip.read_exact(&mut header).is_ok() && header.starts_with(b"PK\x01\x02") {
        let [name, extra, comment] = [28, 30, 32].map(|at| u16::from_le_bytes([header[at], header[at + 1]]));
        let mut name = vec![0; name.into()];
        zip.read_exact(&mut name)?;
        zip.seek_relative(i64::from(extra) + i64::from(comment))?;
        let checksum = header[16..20].to_vec();
        if checksums.insert(name.clone(), checksum.clone()).is_some_and(|earlier| earlier != checksum) {
            repeated.insert(name);
        }
    }
    Ok(repeated)
}
