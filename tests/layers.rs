//! The layout of `src/`: which folder may import which, as `docs/architecture.md` shows it.

mod common;

use std::fs;
use std::path::Path;

use common::repository;

/// A folder imports only from those before it.
const LAYERS: &str = "long_symbols memo diagnostic limits panics workers output automata context_free language text document \
    notation textbook problem repair render tasks assignment submission grading report publish marking api web \
    cli fuzzing";

/// The text of every file of a folder, or of the one file of that name.
fn source(layer: &str) -> String {
    fn read(path: &Path) -> String {
        match fs::read_dir(path) {
            Ok(entries) => entries.map(|entry| read(&entry.unwrap().path())).collect(),
            Err(_) => fs::read_to_string(path).unwrap_or_default(),
        }
    }
    [format!("src/{layer}"), format!("src/{layer}.rs")].map(|path| read(repository(&path).as_ref())).concat()
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_')
}

#[test]
fn the_page_on_the_architecture_shows_every_layer_in_order() {
    let page = fs::read_to_string(repository("docs/architecture.md")).unwrap();
    let table = page.lines().skip_while(|line| !line.starts_with("| In `src/`")).skip(2);
    let cells = table.map_while(|line| line.split('|').nth(1));
    let shown: Vec<&str> = cells.flat_map(words).filter(|word| !word.is_empty()).collect();
    assert_eq!(shown, Vec::from_iter(LAYERS.split(' ')));
    for entry in fs::read_dir(repository("src")).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap();
        assert!(shown.contains(&name) || ["lib", "main"].contains(&name), "{name} has no row");
    }
}

#[test]
fn imports_lead_only_up_the_table() {
    let layers = Vec::from_iter(LAYERS.split(' '));
    for (place, layer) in layers.iter().enumerate() {
        for path in source(layer).split("crate::").skip(1) {
            // `crate::{a, b}` imports each of its list.
            let list = path.strip_prefix('{').and_then(|rest| rest.split_once('}'));
            let imported =
                list.map_or_else(|| words(path).take(1).collect(), |(list, _)| Vec::from_iter(words(list)));
            let later = imported.iter().find(|name| layers[place + 1..].contains(name));
            assert_eq!(later, None, "{layer} imports from a row below its own");
        }
    }
}

#[test]
fn only_the_command_line_knows_clap() {
    for layer in LAYERS.split(' ').filter(|&layer| layer != "cli") {
        assert!(!source(layer).contains("clap::"), "{layer} names clap");
    }
}

/// Every algorithm on automata needs a budget, or the limits to make one from.
#[test]
fn reports_run_no_algorithm_on_automata() {
    assert!(!source("report").contains("\nuse crate::limits"));
}
