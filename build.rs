//! Gathers the files in `lexicon/`, so that a human language is added without touching any code.

use std::path::PathBuf;
use std::{env, error, fs};

fn main() -> Result<(), Box<dyn error::Error>> {
    println!("cargo::rerun-if-changed=lexicon");
    let folder = PathBuf::from(env::var("CARGO_MANIFEST_DIR")?).join("lexicon");
    let mut entries = Vec::new();
    for file in fs::read_dir(folder)? {
        let file = file?;
        if file.path().extension().is_some_and(|extension| extension == "toml") {
            entries.push(format!("({:?}, {:?}),", file.file_name(), fs::read_to_string(file.path())?));
        }
    }
    entries.sort();
    Ok(fs::write(PathBuf::from(env::var("OUT_DIR")?).join("lexicon.rs"), format!("&[{}]", entries.concat()))?)
}
