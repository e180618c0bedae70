//! One fuzzer for every target; `FUZZ_TARGET` names it.

#![no_main]

use std::sync::LazyLock;

use libfuzzer_sys::{Corpus, fuzz_target};

static TARGET: LazyLock<String> = LazyLock::new(|| std::env::var("FUZZ_TARGET").expect("FUZZ_TARGET is set"));

fuzz_target!(
    // On one thread, an input always takes the same path.
    init: rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global().unwrap(),
    |data: &[u8]| -> Corpus { if nerode::fuzzing::run(&TARGET, data) { Corpus::Keep } else { Corpus::Reject } }
);
