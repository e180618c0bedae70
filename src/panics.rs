//! Keeps a fault of nerode's own to the piece of work in which it happens.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};

use crate::diagnostic::{Code, Diagnostic};

thread_local! {
    /// Where this thread last panicked. The panic's message is dropped, since it may quote a key.
    static PLACE: Cell<Option<String>> = const { Cell::new(None) };
}

/// The result of `work`, or an error if it panics. `doing` completes "nerode failed while".
///
/// Whatever `work` was changing must be thrown away after an error.
pub fn contained<T>(doing: &str, work: impl FnOnce() -> T) -> Result<T, Diagnostic> {
    panic::catch_unwind(AssertUnwindSafe(work)).map_err(|_| {
        let place = PLACE.take().map(|place| format!(" (at {place})")).unwrap_or_default();
        Diagnostic::error(
            Code::InternalError,
            format!("nerode failed while {doing}, through a fault of its own{place}"),
        )
    })
}

/// From now on a panic prints nothing, unless `RUST_BACKTRACE` asks for it. The hook is the whole
/// process's, so this is for the command and not the library.
pub fn silence() {
    let print = panic::take_hook();
    let is_wanted = std::env::var_os("RUST_BACKTRACE").is_some_and(|value| value != "0");
    panic::set_hook(Box::new(move |panic| {
        PLACE.set(panic.location().map(|place| {
            // A dependency's path begins with the folders of whoever built it.
            let file = place.file();
            format!("{}:{}", &file[file.rfind("src").unwrap_or(0)..], place.line())
        }));
        if is_wanted {
            print(panic);
        }
    }));
}

/// As [`contained`], for work on an answer that a person can mark instead.
pub fn contained_for_answer<T>(doing: &str, work: impl FnOnce() -> T) -> Result<T, Diagnostic> {
    contained(doing, work).map_err(|error| error.instructor_hint("grade it by hand, and report the fault"))
}
