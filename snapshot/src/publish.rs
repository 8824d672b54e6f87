//! Handing new versions from one writer to many reader threads.

use std::sync::PoisonError;

use crate::sync::atomic::{AtomicUsize, Ordering};
use crate::sync::{Arc, Mutex, MutexGuard};

/// A published value, and how many were published before it.
#[derive(Debug)]
struct Version<T> {
    number: u64,
    value: T,
}

#[derive(Debug)]
struct Shared<T> {
    /// The low bits of the latest number, so that a reader with nothing to pick up takes no lock.
    hint: AtomicUsize,
    latest: Mutex<Arc<Version<T>>>,
}

impl<T> Shared<T> {
    fn latest(&self) -> MutexGuard<'_, Arc<Version<T>>> {
        // No code that can panic runs under the lock.
        self.latest.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// The one writer of a series of versions: live forests, snapshots, or anything else.
///
/// An old version is freed when no [`Reader`] holds it, and the latest when the publisher and all readers are gone.
///
/// ```
/// use succinct_ett::Forest;
/// use succinct_ett_snapshot::Publisher;
///
/// let mut forest = Forest::new();
/// let mut publisher = Publisher::new(forest.clone());
/// let mut reader = publisher.reader();
///
/// forest.add_vertex()?;
/// publisher.publish(forest.clone());
///
/// std::thread::spawn(move || {
///     assert_eq!(reader.get().vertex_count(), 0);
///     reader.refresh();
///     assert_eq!(reader.get().vertex_count(), 1);
/// })
/// .join()
/// .unwrap();
/// # Ok::<(), succinct_ett::Error>(())
/// ```
#[derive(Debug)]
pub struct Publisher<T> {
    shared: Arc<Shared<T>>,
}

impl<T> Publisher<T> {
    /// Publishes version 0. O(1).
    #[must_use]
    pub fn new(value: T) -> Self {
        let latest = Mutex::new(Arc::new(Version { number: 0, value }));
        Self { shared: Arc::new(Shared { hint: AtomicUsize::new(0), latest }) }
    }

    /// Publishes the next version, and returns its number. O(1), plus freeing the last one if no reader holds it.
    pub fn publish(&mut self, value: T) -> u64 {
        let number = self.shared.latest().number + 1;
        let new = Arc::new(Version { number, value });
        let old = std::mem::replace(&mut *self.shared.latest(), new);
        self.shared.hint.store(number as usize, Ordering::Release);
        // Outside the lock, as freeing a forest takes time.
        drop(old);
        number
    }

    /// A reader that holds the latest version. O(1).
    #[must_use]
    pub fn reader(&self) -> Reader<T> {
        Reader { held: Arc::clone(&self.shared.latest()), shared: Arc::clone(&self.shared) }
    }
}

/// Holds one version from a [`Publisher`], unchanged, until it asks for a newer one.
#[derive(Debug)]
pub struct Reader<T> {
    shared: Arc<Shared<T>>,
    held: Arc<Version<T>>,
}

impl<T> Reader<T> {
    /// The version that it holds. O(1).
    #[must_use]
    pub fn get(&self) -> &T {
        &self.held.value
    }

    /// The number of that version. O(1).
    #[must_use]
    pub fn version(&self) -> u64 {
        self.held.number
    }

    /// Moves to the latest version, and tells whether that is a newer one. It sees every publish that finished
    /// before the call. One atomic load if there is none, and otherwise a short lock.
    pub fn refresh(&mut self) -> bool {
        let before = self.held.number;
        if self.shared.hint.load(Ordering::Acquire) != before as usize {
            let latest = Arc::clone(&self.shared.latest());
            self.held = latest;
        }
        self.held.number != before
    }
}

impl<T> Clone for Reader<T> {
    fn clone(&self) -> Self {
        Self { shared: Arc::clone(&self.shared), held: Arc::clone(&self.held) }
    }
}
