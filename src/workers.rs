//! The threads that do the work.

use std::fmt::Display;
use std::num::NonZeroUsize;

use crate::diagnostic::{Code, Diagnostic};
use crate::limits::{Limit, Limits};

const STACK_PER_LEVEL: usize = 32 << 10;

/// Address space for the heaviest answer within the default limits, and for the allocator's own reserve.
const ROOM_PER_THREAD: usize = 900 << 20;

/// Runs `work` in a pool of at most `jobs` threads (by default one a core), whose stacks grow with the
/// nesting limit.
pub fn run<T: Send>(
    jobs: Option<NonZeroUsize>,
    limits: &Limits,
    work: impl FnOnce() -> T + Send,
) -> Result<T, Diagnostic> {
    let stack = stack_size(limits);
    let wanted = jobs.or_else(|| std::thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get);
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(wanted.min(most_threads(memory_allowed(), stack)))
        .stack_size(stack)
        .start_handler(|_| widen_heap())
        .build()
        .map_err(no_threads)?;
    Ok(pool.install(work))
}

/// Runs `work` on one thread with a worker's stack, for a caller whose own may be small.
pub fn run_alone<T: Send>(limits: &Limits, work: impl FnOnce() -> T + Send) -> Result<T, Diagnostic> {
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(stack_size(limits)).spawn_scoped(scope, work);
        Ok(thread.map_err(no_threads)?.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
    })
}

fn stack_size(limits: &Limits) -> usize {
    limits.get(Limit::Nesting).saturating_mul(STACK_PER_LEVEL).max(8 << 20)
}

fn no_threads(error: impl Display) -> Diagnostic {
    Diagnostic::error(Code::NoThreads, format!("cannot start the worker threads: {error}"))
        .instructor_hint("ask for fewer with `--jobs`, or lower the `nesting` limit")
}

/// glibc grows a thread's heap by a system call for each page. Once it has freed a large block it serves the next
/// from that heap, which then stays grown. Neither block is touched, so this takes no memory.
fn widen_heap() {
    for megabytes in [16, 15] {
        let mut block = Vec::<u8>::new();
        let _ = block.try_reserve_exact(megabytes << 20);
        std::hint::black_box(block);
    }
}

/// A failed allocation ends the process, so there must be room for a heavy answer on every thread at once.
fn most_threads(memory: Option<usize>, stack: usize) -> usize {
    memory.map_or(usize::MAX, |memory| (memory / ROOM_PER_THREAD.saturating_add(stack)).max(1))
}

/// The bytes that `ulimit -v` or a container leaves this process, on a system that tells.
fn memory_allowed() -> Option<usize> {
    let number_after = |file, label| {
        let text = std::fs::read_to_string(file).ok()?;
        text.split_once(label)?.1.split_whitespace().next()?.parse().ok()
    };
    let bounds = [("/proc/self/limits", "Max address space"), ("/sys/fs/cgroup/memory.max", "")];
    bounds.into_iter().filter_map(|(file, label)| number_after(file, label)).min()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn threads_are_as_many_as_have_room() {
        let threads = |memory| most_threads(memory, 8 << 20);
        assert_eq!([Some(100 << 20), Some(2_000_000_000), None].map(threads), [1, 2, usize::MAX]);
    }
}
