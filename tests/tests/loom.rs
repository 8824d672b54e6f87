//! The real publishing code, on loom's primitives.

#[path = "../../snapshot/src/publish.rs"]
mod publish;

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use loom::sync::atomic::{AtomicU64, Ordering};
use loom::{sync, thread};
use publish::Publisher;

/// Counts how often each version is freed, out of loom's sight.
#[derive(Debug)]
struct Version(u64, std::sync::Arc<[AtomicUsize; 3]>);

impl Drop for Version {
    fn drop(&mut self) {
        self.1[self.0 as usize].fetch_add(1, Relaxed);
    }
}

fn model(readers: usize, publishes: u64, refreshes: usize, preemptions: Option<usize>) {
    let mut checker = loom::model::Builder::new();
    checker.preemption_bound = preemptions;
    checker.check(move || {
        let freed = std::sync::Arc::<[AtomicUsize; 3]>::default();
        let finished = sync::Arc::new(AtomicU64::new(0));
        let mut publisher = Publisher::new(Version(0, freed.clone()));
        let spawn = |mut reader: publish::Reader<Version>| {
            let finished = finished.clone();
            thread::spawn(move || {
                for _ in 0..refreshes {
                    let (before, finished) = (reader.version(), finished.load(Ordering::Acquire));
                    assert_eq!(reader.refresh(), reader.version() > before);
                    assert!(reader.version() >= before, "went back a version");
                    assert!(reader.version() >= finished, "missed a finished publish");
                    let Version(number, freed) = reader.get();
                    assert_eq!((*number, freed[*number as usize].load(Relaxed)), (reader.version(), 0));
                }
            })
        };
        let threads: Vec<_> = std::iter::repeat_n(publisher.reader(), readers).map(spawn).collect();
        for number in 1..=publishes {
            assert_eq!(publisher.publish(Version(number, freed.clone())), number);
            finished.store(number, Ordering::Release);
        }
        threads.into_iter().for_each(|thread| thread.join().unwrap());
        let counts =
            || freed[..=publishes as usize].iter().map(|count| count.load(Relaxed)).collect::<Vec<_>>();
        assert_eq!(
            counts(),
            (0..=publishes).map(|number| usize::from(number < publishes)).collect::<Vec<_>>()
        );
        drop(publisher);
        assert_eq!(counts(), vec![1; publishes as usize + 1]);
    });
}

#[test]
fn one_reader_through_two_publishes() {
    model(1, 2, 2, None);
}

#[test]
fn two_readers_through_one_publish() {
    // Every interleaving of three threads would take minutes.
    model(2, 1, 1, Some(3));
}
