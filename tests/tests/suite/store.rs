//! Stores: on a simulated disk that fails at every operation, and on real files with writers that are killed.

use std::io::{BufRead, BufReader};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

use succinct_ett::{Edit, Graph, LabeledForest, Monoid, Sum};
use succinct_ett_snapshot::{Error, LabeledSnapshot, Store, StoreError, StoredMonoid, read, save, to_bytes};
use succinct_ett_tests::Shape;
use succinct_ett_tests::edits::StoreOp::*;
use succinct_ett_tests::edits::{
    Fault, JOURNAL, Request, SNAPSHOT, SimulatedDisk, StoreCase, Subject, check_store, repair_checksums,
    requests, store_cases,
};
use succinct_ett_tests::strategy::{for_all, with_effort};
use tempfile::TempDir;

type Forest = LabeledForest<Sum>;

#[test]
fn histories_with_faults_agree_with_the_model() {
    for_all(100, store_cases(), |case| _ = check_store(case, 0));
}

/// After each fault, the history either goes on or loses its power at once.
#[test]
fn every_operation_of_the_disk_can_fail_or_be_the_last() {
    let mut requests = requests(1);
    let mut commit = || Commit([Request::Cut(3), Request::AddVertex(5), requests.next().unwrap()]);
    let ops = [commit(), commit(), Checkpoint, commit(), Reopen, commit(), Checkpoint, Reopen, commit()];
    let mut case = StoreCase {
        is_graph: false,
        shape: Shape::Random,
        vertices: 40,
        fault: None,
        damage: [None; 2],
        ops: vec![],
    };
    let mut done = 0;
    for last in 0..ops.len() {
        (case.fault, case.ops) = (None, ops[..=last].to_vec());
        let operations = check_store(&case, 0);
        for (at, fault) in (done..operations)
            .flat_map(|at| [Fault::Once, Fault::Lasting, Fault::Kill].map(|fault| (at, fault)))
        {
            for seed in 0..with_effort(8) {
                let sequel =
                    &[vec![], vec![Load(0), commit()], vec![Reopen, commit()], vec![Checkpoint, commit()]]
                        [seed as usize % 4];
                (case.is_graph, case.fault, case.ops) =
                    (seed % 8 == 7, Some((at as u8, fault)), [&ops[..=last], sequel].concat());
                check_store(&case, u64::from(seed) << 8 | at as u64);
            }
        }
        (done, case.is_graph) = (operations, false);
    }
    assert!(done > 40, "the history has only {done} operations");
}

fn path_of(vertices: u32) -> Forest {
    LabeledForest::from_edges(vertices, (1..vertices).map(|id| (id - 1, id))).unwrap().with_values(|_| 0)
}

/// Commit `number` hangs vertex 0 from another vertex, and sets its value to the number.
fn make_commit(store: &mut Store<Forest>, number: u64) {
    let mut change = store.begin();
    let old = change.neighbors(0).unwrap().next().unwrap();
    change.cut(0, old).unwrap();
    change.link(0, 1 + number as u32 % 9).unwrap();
    change.set_value(0, number as i64).unwrap();
    assert_eq!(change.commit().unwrap(), number);
}

#[track_caller]
fn assert_is_commit(forest: &Forest, number: u64) {
    assert_eq!((forest.value(0), forest.has_edge(0, 1 + number as u32 % 9)), (Ok(number as i64), Ok(true)));
}

fn open_on(disk: &SimulatedDisk) -> Result<Store<Forest>, StoreError> {
    Store::open_on(Box::new(disk.clone()), Path::new(SNAPSHOT))
}

/// A disk with so many commits, and the journal's length after each.
fn disk_with(commits: u64) -> (SimulatedDisk, Vec<usize>) {
    let disk = SimulatedDisk::new(0);
    disk.put(SNAPSHOT, &to_bytes(&path_of(10), &[]));
    let mut store = open_on(&disk).unwrap();
    let lengths = (1..=commits)
        .map(|number| (make_commit(&mut store, number), disk.get(JOURNAL).unwrap().len()).1)
        .collect();
    (disk, lengths)
}

#[test]
fn a_journal_that_is_cut_anywhere_opens_at_its_last_whole_commit() {
    let (disk, ends) = disk_with(3);
    let journal = disk.get(JOURNAL).unwrap();
    assert!(ends[2] - ends[1] < 200);
    for length in 48..=journal.len() {
        disk.put(JOURNAL, &journal[..length]);
        let mut store = open_on(&disk).unwrap();
        let whole = ends.iter().filter(|&&end| end <= length).count();
        let torn = (length - if whole == 0 { 48 } else { ends[whole - 1] }) as u64;
        assert_eq!(
            (store.latest_commit(), store.torn_tail()),
            (whole as u64, Some(torn).filter(|&torn| torn > 0))
        );
        assert_is_commit(store.forest(), whole as u64);
        make_commit(&mut store, whole as u64 + 1);
        drop(store);
        assert_eq!(open_on(&disk).unwrap().torn_tail(), None);
    }
}

#[test]
fn a_changed_byte_before_the_last_record_is_damage() {
    let (disk, ends) = disk_with(3);
    let sound = disk.get(JOURNAL).unwrap();
    for changed in 0..sound.len() {
        let mut journal = sound.clone();
        journal[changed] ^= 0x10;
        disk.put(JOURNAL, &journal);
        let operations = disk.operations();
        match open_on(&disk) {
            Ok(store) => {
                assert!(changed >= ends[1] && store.latest_commit() == 2 && store.torn_tail().is_some())
            }
            Err(StoreError::NewerJournal { supported: 1, .. }) => assert!((8..12).contains(&changed)),
            Err(StoreError::DamagedJournal { offset, .. }) => {
                let record = [0, 48, ends[0]].into_iter().rfind(|&start| start <= changed);
                assert_eq!(
                    (Some(offset as usize), changed < ends[1], disk.operations()),
                    (record, true, operations)
                );
            }
            Err(error) => panic!("{error}"),
        }
    }
}

/// The checksums are repaired as `docs/journal-format.md` says, so that the changes reach the reader of edits.
#[test]
fn a_record_with_any_bytes_is_refused_or_gives_a_valid_forest() {
    let (disk, _) = disk_with(1);
    let (sound, mut accepted) = (disk.get(JOURNAL).unwrap(), 0);
    for (changed, bits) in
        (80..sound.len()).flat_map(|changed| [1, 2, 4, 0x80, 0xff].map(|bits| (changed, bits)))
    {
        let mut journal = sound.clone();
        journal[changed] ^= bits;
        repair_checksums(&mut journal);
        disk.put(JOURNAL, &journal);
        match open_on(&disk) {
            Ok(store) => {
                assert_eq!((store.forest().check_invariants(), store.latest_commit()), (Ok(()), 1));
                accepted += 1;
            }
            Err(error) => assert!(matches!(error, StoreError::DamagedJournal { offset: 48, .. }), "{error}"),
        }
    }
    assert!(accepted >= 40, "any value is valid, and only {accepted} changes were accepted");
}

#[test]
fn a_journal_with_commits_belongs_to_one_snapshot() {
    let (disk, _) = disk_with(1);
    let (own, other, operations) =
        (disk.get(SNAPSHOT).unwrap(), to_bytes(&path_of(11), &[]), disk.operations());
    disk.put(SNAPSHOT, &other);
    assert!(matches!(open_on(&disk), Err(StoreError::ForeignJournal)));
    disk.put(SNAPSHOT, &[&own[..own.len() - 1], &[!own[own.len() - 1]]].concat());
    assert!(matches!(open_on(&disk), Err(StoreError::Snapshot(Error::ChecksumMismatch { .. }))));
    assert_eq!(disk.operations(), operations);

    disk.put(SNAPSHOT, &own);
    open_on(&disk).unwrap().checkpoint().unwrap();
    disk.put(SNAPSHOT, &other);
    let mut store = open_on(&disk).unwrap();
    assert_eq!((store.latest_commit(), store.forest().vertex_count()), (0, 11));
    make_commit(&mut store, 1);
}

#[test]
fn a_store_checkpoints_by_itself_unless_told_not_to() {
    let (disk, _) = disk_with(341);
    let oldest = || match Store::<Forest>::load_on(&disk, Path::new(SNAPSHOT), Some(0)) {
        Err(StoreError::NoSuchCommit { oldest, .. }) => oldest,
        other => other.unwrap().number,
    };
    // The edits are counted across openings, and the next commit brings them past 1,024.
    let mut store = open_on(&disk).unwrap();
    assert_eq!(oldest(), 0);
    make_commit(&mut store, 342);
    assert_eq!((oldest(), disk.get(JOURNAL).unwrap().len()), (342, 48));

    store.set_auto_checkpoint(false);
    (343..700).for_each(|number| make_commit(&mut store, number));
    store.set_auto_checkpoint(true);
    disk.fail_after(2, Fault::Once);
    make_commit(&mut store, 700);
    assert!(matches!(store.auto_checkpoint_error(), Some(StoreError::Io(_))) && oldest() == 342);
    store.checkpoint().unwrap();
    assert!(store.auto_checkpoint_error().is_none() && oldest() == 700);
}

#[test]
fn a_leaked_transaction_poisons_the_store() {
    let (disk, _) = disk_with(1);
    let mut store = open_on(&disk).unwrap();
    let mut change = store.begin();
    change.cut(4, 5).unwrap();
    std::mem::forget(change);
    assert!(matches!(store.begin().commit(), Err(StoreError::Poisoned)));
    assert!(matches!(store.checkpoint(), Err(StoreError::Poisoned)));
    drop(store);
    assert_eq!(open_on(&disk).unwrap().forest().has_edge(4, 5), Ok(true));
}

#[test]
fn a_monoids_panic_poisons_the_store_even_if_it_is_caught() {
    struct Fragile;
    impl Monoid for Fragile {
        type Value = u32;
        type Aggregate = u32;
        const IDENTITY: u32 = 0;
        fn lift(value: u32) -> u32 {
            if value == 13 { std::panic::resume_unwind(Box::new(())) } else { value }
        }
        fn combine(left: u32, right: u32) -> u32 {
            left.max(right)
        }
    }
    impl StoredMonoid for Fragile {
        const NAME: &'static str = "Fragile";
    }
    for commits in [false, true] {
        let disk = SimulatedDisk::new(0);
        disk.put(SNAPSHOT, &to_bytes(&path_of(400).with_values::<Fragile>(|_| 0), &[]));
        let open = || Store::<LabeledForest<Fragile>>::open_on(Box::new(disk.clone()), Path::new(SNAPSHOT));
        let mut store = open().unwrap();
        let mut change = store.begin();
        change.set_value(0, 1).unwrap();
        assert!(catch_unwind(AssertUnwindSafe(|| change.set_value(200, 13))).is_err());
        match commits {
            true => assert!(matches!(change.commit(), Err(StoreError::Poisoned))),
            false => change.rollback(),
        }
        assert!(matches!(store.checkpoint(), Err(StoreError::Poisoned)));
        drop(store);
        assert_eq!(open().unwrap().forest().value(0), Ok(0));
    }
}

fn saved(vertices: u32) -> (TempDir, PathBuf) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(SNAPSHOT);
    save(&path_of(vertices), b"mine", &path).unwrap();
    (folder, path)
}

fn files_in(folder: &TempDir) -> Vec<String> {
    let mut names = Vec::from_iter(
        fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap()),
    );
    names.sort();
    names
}

#[test]
fn there_is_one_writer_and_any_number_of_readers() {
    let (folder, path) = saved(10);
    assert!(matches!(Store::<Graph>::open(&path), Err(StoreError::Snapshot(Error::WrongKind { .. }))));
    assert!(matches!(Store::<Forest>::open(folder.path().join("none")), Err(StoreError::Io(_))));
    let mut store = Store::<Forest>::open(&path).unwrap();
    assert!(matches!(Store::<Forest>::open(&path), Err(StoreError::Locked)));
    (1..=3).for_each(|number| make_commit(&mut store, number));
    (0..=3).for_each(|number| {
        assert_is_commit(&Store::<Forest>::load_at(&path, number).unwrap().forest, number)
    });
    assert!(matches!(
        Store::<Forest>::load_at(&path, 4),
        Err(StoreError::NoSuchCommit { wanted: 4, oldest: 0, latest: 3 })
    ));
    assert_eq!(LabeledSnapshot::<_, Sum>::open(read(&path).unwrap()).unwrap().view().value(0), Ok(0));

    store.checkpoint().unwrap();
    let snapshot = LabeledSnapshot::<_, Sum>::open(read(&path).unwrap()).unwrap();
    assert_eq!((snapshot.view().value(0), snapshot.user_bytes()), (Ok(3), &b"mine"[..]));
    drop(store);
    assert_eq!(Store::<Forest>::open(&path).unwrap().latest_commit(), 3);
    assert!(!cfg!(unix) || files_in(&folder) == [SNAPSHOT, JOURNAL]);
}

#[test]
#[cfg(unix)]
#[allow(unsafe_code)]
fn links_modes_and_mapped_readers_are_respected() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let (folder, path) = saved(10);
    let link = folder.path().join("link");
    symlink(&path, &link).unwrap();
    fs::set_permissions(&path, fs::Permissions::from_mode(0o640)).unwrap();
    // SAFETY: a store only ever replaces its snapshot.
    let mapped =
        LabeledSnapshot::<_, Sum>::open(unsafe { succinct_ett_snapshot::map(&path) }.unwrap()).unwrap();
    let mut store = Store::<Forest>::open(&link).unwrap();
    assert!(matches!(Store::<Forest>::open(&path), Err(StoreError::Locked)));
    make_commit(&mut store, 1);
    assert_eq!(Store::<Forest>::load(&path).unwrap().number, 1);
    store.checkpoint().unwrap();
    assert_eq!((mapped.verify(), mapped.view().value(0), link.is_symlink()), (Ok(()), Ok(0), true));
    for name in [SNAPSHOT, JOURNAL] {
        assert_eq!(fs::metadata(folder.path().join(name)).unwrap().permissions().mode() & 0o777, 0o640);
    }
}

#[test]
#[cfg(unix)]
fn a_store_stays_in_its_folder_when_a_link_to_that_is_changed() {
    let ((own, own_path), (other, other_path)) = (saved(10), saved(11));
    let link = own.path().join("current");
    std::os::unix::fs::symlink(own.path(), &link).unwrap();
    let mut store = Store::<Forest>::open(link.join(SNAPSHOT)).unwrap();
    fs::remove_file(&link).and_then(|()| std::os::unix::fs::symlink(other.path(), &link)).unwrap();
    make_commit(&mut store, 1);
    store.checkpoint().unwrap();
    assert_eq!(Store::<Forest>::load(other_path).unwrap().forest.vertex_count(), 11);
    assert_is_commit(&Store::<Forest>::load(own_path).unwrap().forest, 1);
}

#[test]
fn a_snapshot_of_version_1_is_edited() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(SNAPSHOT);
    fs::write(&path, include_bytes!("../../../snapshot/tests/data/labeled-v1.ett")).unwrap();
    let mut store = Store::<Forest>::open(&path).unwrap();
    let (u, v) = store.forest().edges().next().unwrap();
    let mut change = store.begin();
    change.apply(Edit::Cut { u, v }).unwrap();
    change.commit().unwrap();
    assert_eq!(Store::<Forest>::load(&path).unwrap().forest.observed(), store.forest().observed());
    store.checkpoint().unwrap();
    assert_eq!(Store::<Forest>::load(&path).unwrap().forest.observed(), store.forest().observed());
}

const WRITER: &str = "ETT_STORE_TO_WRITE";

/// The test starts itself again as the writer, which prints each commit once it has returned. Meanwhile it loads what is there.
#[test]
fn a_writer_that_is_killed_loses_no_commit_that_returned() {
    if let Some(path) = env::var_os(WRITER) {
        let mut store = Store::<Forest>::open(path).unwrap();
        for number in (store.latest_commit() + 1..).take(10_000) {
            make_commit(&mut store, number);
            eprintln!("{number}");
            if number % 3 == 0 {
                store.checkpoint().unwrap();
            }
        }
        return;
    }
    let ((folder, path), mut rng) = (saved(2_000), fastrand::Rng::with_seed(1));
    for _ in 0..with_effort(12) {
        let mut command = Command::new(env::current_exe().unwrap());
        command.args([
            "--exact",
            "store::a_writer_that_is_killed_loses_no_commit_that_returned",
            "--nocapture",
        ]);
        let mut writer =
            command.env(WRITER, &path).stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap();
        let mut returned = BufReader::new(writer.stderr.take().unwrap())
            .lines()
            .map(|line| line.unwrap().parse::<u64>().unwrap());
        let mut latest = 0;
        for _ in 0..rng.u32(1..6) {
            latest = returned.next().unwrap();
            let loaded = Store::<Forest>::load(&path).unwrap();
            assert!(loaded.number >= latest);
            assert_is_commit(&loaded.forest, loaded.number);
        }
        assert!(matches!(Store::<Forest>::open(&path), Err(StoreError::Locked)));
        writer.kill().and_then(|()| writer.wait()).unwrap();
        latest = returned.last().unwrap_or(latest);
        let store = Store::<Forest>::open(&path).unwrap();
        assert!((latest..=latest + 1).contains(&store.latest_commit()));
        assert_is_commit(store.forest(), store.latest_commit());
    }
    let mut store = Store::<Forest>::open(&path).unwrap();
    let next = store.latest_commit() + 1;
    make_commit(&mut store, next);
    store.checkpoint().unwrap();
    drop(store);
    assert!(!cfg!(unix) || files_in(&folder) == [SNAPSHOT, JOURNAL], "what the killed writers left is gone");
}
