//! Counts the names, index entries and roots that an operation looks up, for the unit tests of its cost.
//! Other builds count nothing.

#[cfg(test)]
thread_local!(static WORK: std::cell::Cell<u64> = const { std::cell::Cell::new(0) });

/// Counts one unit of work.
#[inline]
pub fn count() {
    #[cfg(test)]
    WORK.set(WORK.get() + 1);
}

/// The units of work that `operation` does on this thread.
#[cfg(test)]
pub fn cost_of<T>(operation: impl FnOnce() -> T) -> u64 {
    let before = WORK.get();
    operation();
    WORK.get() - before
}
