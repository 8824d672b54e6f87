//! Runs a store on a disk that fails, and sees that it always opens at a commit that it may.

use std::path::Path;

use succinct_ett::{Graph, LabeledForest, Sum};
use succinct_ett_snapshot::{Store, StoreError, to_bytes};
use xxhash_rust::xxh64::xxh64;

use super::case::{Request, StoreCase, StoreOp};
use super::disk::{Fault, SimulatedDisk};
use super::model::IdModel;
use super::subject::Subject;
use super::transactions::apply;

pub const SNAPSHOT: &str = "forest.ett";
pub const JOURNAL: &str = "forest.ett-journal";
const USER_BYTES: &[u8] = b"kept through every checkpoint";

/// Returns how many operations the disk was asked for. `seed` decides what failing operations leave.
pub fn check_store(case: &StoreCase, seed: u64) -> usize {
    if case.is_graph { check::<Graph<Sum>>(case, seed) } else { check::<LabeledForest<Sum>>(case, seed) }
}

struct Driver<F> {
    disk: SimulatedDisk,
    /// This is `None` after a crash, or while opening fails.
    store: Option<Store<F>>,
    /// What each commit that has returned must hold, by its number.
    commits: Vec<IdModel>,
    /// A commit that failed, and that the store could not take back. It may be on disk.
    doubtful: Option<IdModel>,
    /// The commits before this one need not load. Those from the last checkpoint that was tried must.
    oldest: usize,
    seed: u64,
}

fn check<F: Subject>(case: &StoreCase, seed: u64) -> usize {
    let (disk, first) = (SimulatedDisk::new(seed), F::grown(case.vertices, case.shape, case.vertices / 4));
    disk.put(SNAPSHOT, &to_bytes(&first, USER_BYTES));
    case.fault.into_iter().for_each(|(at, fault)| disk.fail_after(at.into(), fault));
    let mut driver =
        Driver::<F> { disk, store: None, commits: vec![first.observed()], doubtful: None, oldest: 0, seed };
    case.ops.iter().for_each(|&op| driver.apply(op));
    let operations = driver.disk.operations();

    driver.disk.fail_after(usize::MAX / 2, Fault::Once);
    driver.apply(StoreOp::PowerCut(0));
    driver.apply(StoreOp::Load(0));
    assert!(driver.store.take().is_some(), "the store opens on a sound disk");
    driver.check_damage(case.damage.iter().flatten());
    operations
}

impl<F: Subject> Driver<F> {
    fn latest(&self) -> &IdModel {
        &self.commits[self.commits.len() - 1]
    }

    fn open(&mut self) {
        self.disk.repair();
        match Store::<F>::open_on(Box::new(self.disk.clone()), Path::new(SNAPSHOT)) {
            Ok(store) => {
                let doubtful = self.doubtful.take();
                self.commits
                    .extend(doubtful.filter(|_| store.latest_commit() as usize == self.commits.len()));
                assert_eq!(
                    (store.latest_commit() as usize + 1, store.user_bytes()),
                    (self.commits.len(), USER_BYTES)
                );
                assert_eq!(store.forest().observed(), *self.latest());
                self.store = Some(store);
            }
            Err(error) => self.expect_fault(&error),
        }
    }

    fn expect_fault(&self, error: &StoreError) {
        assert!(matches!(error, StoreError::Io(_)) && self.disk.fault().is_some(), "{error}");
    }

    fn apply(&mut self, op: StoreOp) {
        if self.store.is_none() {
            self.open();
        }
        match op {
            StoreOp::Commit(requests) => self.transact(&requests, &[], true),
            StoreOp::CommitAround([kept, undone]) => self.transact(&[kept], &[undone], true),
            StoreOp::Rollback(requests) => self.transact(&requests, &[], false),
            StoreOp::Checkpoint => self.checkpoint(),
            StoreOp::Load(back) => self.load(self.commits.len() - 1 - usize::from(back) % self.commits.len()),
            StoreOp::Reopen => self.store = None,
            StoreOp::PowerCut(seed) => {
                self.store = None;
                self.disk.cut_power(self.seed ^ u64::from(seed) << 32);
            }
            StoreOp::Fail(after, fault) if self.disk.fault().is_none() => {
                self.disk.fail_after(usize::from(after % 16), fault)
            }
            StoreOp::Fail(..) => {}
        }
        match self.disk.fault() {
            Some(Fault::Kill) => self.store = None,
            _ => self.disk.repair(),
        }
        if let Some(store) = &self.store {
            assert_eq!(store.forest().observed(), *self.latest());
        }
    }

    fn transact(&mut self, requests: &[Request], undone: &[Request], commits: bool) {
        let mut model = self.latest().clone();
        let Some(store) = &mut self.store else { return };
        let mut change = store.begin();
        let applied = requests
            .iter()
            .filter_map(|request| apply(&mut change, request.edit(&model), &mut model))
            .count();
        let (mut nested, mut nested_model) = (change.begin(), model.clone());
        undone
            .iter()
            .for_each(|request| _ = apply(&mut nested, request.edit(&nested_model), &mut nested_model));
        drop(nested);
        if !commits {
            return;
        }
        match change.commit() {
            Ok(number) => {
                self.commits.extend((applied > 0).then_some(model));
                assert_eq!(number as usize + 1, self.commits.len());
            }
            Err(StoreError::Poisoned) => assert!(self.is_poisoned()),
            Err(error) => {
                self.expect_fault(&error);
                // A store that goes on must have taken the commit back.
                if self.is_poisoned() {
                    self.doubtful = Some(model);
                }
            }
        }
    }

    fn is_poisoned(&mut self) -> bool {
        self.store.as_mut().is_some_and(|store| matches!(store.begin().commit(), Err(StoreError::Poisoned)))
    }

    fn checkpoint(&mut self) {
        let Some(store) = &mut self.store else { return };
        match store.checkpoint() {
            Err(StoreError::Poisoned) => return,
            Err(error) => self.expect_fault(&error),
            Ok(()) => {
                let alone = SimulatedDisk::new(0);
                alone.put(SNAPSHOT, &self.disk.get(SNAPSHOT).unwrap());
                assert_eq!(
                    Store::<F>::load_on(&alone, Path::new(SNAPSHOT), None).unwrap().forest.observed(),
                    *self.latest()
                );
            }
        }
        self.oldest = self.commits.len() - 1;
    }

    fn load(&self, number: usize) {
        match Store::<F>::load_on(&self.disk, Path::new(SNAPSHOT), Some(number as u64)) {
            Ok(commit) => assert_eq!(
                (commit.forest.observed(), &commit.user_bytes[..]),
                (self.commits[number].clone(), USER_BYTES)
            ),
            Err(error) => {
                assert!(matches!(error, StoreError::NoSuchCommit { .. }) && number < self.oldest, "{error}")
            }
        }
    }

    /// A journal with changed bytes and repaired checksums is refused, or gives a valid forest.
    fn check_repaired(&self, mut journal: Vec<u8>) {
        repair_checksums(&mut journal);
        self.disk.put(JOURNAL, &journal);
        if let Ok(commit) = Store::<F>::load_on(&self.disk, Path::new(SNAPSHOT), None) {
            assert_eq!(commit.forest.check_invariants(), Ok(()));
        }
    }

    /// A journal with changed bytes is refused and left as it is, or else opens at an earlier commit and says so.
    fn check_damage<'a>(&self, damage: impl Iterator<Item = &'a (u16, u8)>) {
        let Some(sound) = self.disk.get(JOURNAL) else { return };
        let (mut journal, mut places) = (sound.clone(), 0);
        for &(offset, bits) in damage {
            journal[usize::from(offset) % sound.len()] ^= bits;
            places += 1;
        }
        self.check_repaired(journal.clone());
        self.disk.put(JOURNAL, &journal);
        let snapshot = self.disk.get(SNAPSHOT);
        match Store::<F>::open_on(Box::new(self.disk.clone()), Path::new(SNAPSHOT)) {
            Ok(store) => {
                let number = store.latest_commit() as usize;
                assert_eq!(store.forest().observed(), self.commits[number]);
                assert_eq!(store.torn_tail().is_some(), journal != sound);
                assert!(self.commits.len() - 1 - number <= places, "each change costs at most one record");
            }
            Err(error) => {
                assert!(
                    matches!(error, StoreError::DamagedJournal { .. } | StoreError::NewerJournal { .. }),
                    "{error}"
                );
                assert!(
                    journal != sound
                        && self.disk.get(JOURNAL) == Some(journal)
                        && self.disk.get(SNAPSHOT) == snapshot
                );
            }
        }
    }
}

/// Gives the header and each whole record the checksums that `docs/journal-format.md` specifies.
pub fn repair_checksums(journal: &mut [u8]) {
    let key = xxh64(&journal[..40], 0);
    journal[40..48].copy_from_slice(&key.to_le_bytes());
    let mut start = 48;
    while let Some((head, rest)) = journal[start..].split_at_mut_checked(32)
        && let Some(payload) = rest.get(..u64::from_le_bytes(*head.first_chunk().unwrap()) as usize)
    {
        head[16..24].copy_from_slice(&xxh64(payload, 0).to_le_bytes());
        let checksum = xxh64(&head[..24], key ^ start as u64);
        head[24..].copy_from_slice(&checksum.to_le_bytes());
        start += 32 + payload.len();
    }
}
