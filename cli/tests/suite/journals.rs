//! Snapshots that a `Store` has edited: reading their journals, mending their annexes, and never saving over their commits.

use std::io::{BufRead, BufReader, Write};

use succinct_ett::{Forest, Graph, LabeledForest, Max, Min, Sum};
use succinct_ett_named::raw::with_journal;
use succinct_ett_named::{ErrorKind, Input, Reader};
use succinct_ett_snapshot::{LabeledSnapshot, Store, open_with_journal, read, save, to_bytes};

use crate::common::{Folder, assert_refused};

/// The ids are r 0, c 1, a 2, b 3, d 4, s 5, x 6 and y 7.
const TREES: &str = "[one]((a[gone],b)c,d)r;[two](x,y)s:2;";
const MOVED: &str = "[one]((a[gone])c,d)r;\n[two](x,y,b)s:2;\n";

fn packed() -> (Folder, Store<LabeledForest>) {
    let folder = Folder::with("text", TREES);
    folder.ok("pack text -o t", "");
    let store = Store::open(folder.path("t")).unwrap();
    (folder, store)
}

/// A store with two commits, which move `b` under `s`.
fn moved() -> (Folder, Store<LabeledForest>) {
    let (folder, mut store) = packed();
    let mut change = store.begin();
    change.cut(1, 3).unwrap();
    change.commit().unwrap();
    let mut change = store.begin();
    change.link(3, 5).unwrap();
    change.commit().unwrap();
    (folder, store)
}

#[test]
fn every_command_answers_from_the_latest_commit() {
    let (folder, _store) = moved();
    let outcome = folder.ett("export t", "");
    assert_eq!(outcome.stdout, MOVED);
    assert!(outcome.stderr.contains("read 2 commits from the journal"), "{}", outcome.stderr);
    assert_eq!(folder.ok("run t --trust", "parent b\nsize r"), "s\n4\n");
    assert_eq!(folder.ok("clade t b x", ""), "[two](x,y,b)s:2;\n");
    assert_eq!(folder.ok("run t --graph", "connected b x"), "true\n");
    assert_eq!(folder.info("t")["journal"]["commits"], 2);
    assert!(folder.ett("verify t", "").stderr.contains("read 2 commits"));

    folder.ok("pack t -o copy", "");
    let outcome = folder.ett("export copy", "");
    assert_eq!((&outcome.stdout[..], &outcome.stderr[..]), (MOVED, ""));
    assert!(folder.info("copy").get("journal").is_none());
}

#[cfg(target_os = "linux")]
#[test]
fn links_and_descriptors_lead_to_the_journal() {
    let (folder, _store) = moved();
    std::os::unix::fs::symlink("t", folder.path("link")).unwrap();
    for path in ["link", "-", "/dev/fd/0", "/dev/stdin"] {
        let file = std::fs::File::open(folder.path("t")).unwrap();
        let output = folder.command(&format!("export {path}")).stdin(file).output().unwrap();
        assert_eq!(String::from_utf8_lossy(&output.stdout), MOVED, "{path}");
    }
    folder.fails("pack text -o link", "", "give -o another name");
}

#[test]
fn a_torn_tail_is_noted_and_other_damage_is_an_error() {
    let (folder, store) = moved();
    drop(store);
    let (snapshot, journal) = (folder.read("t"), folder.read("t-journal"));
    folder.write("t-journal", &journal[..journal.len() - 1]);
    let outcome = folder.ett("run t", "components");
    assert_eq!(outcome.stdout, "3\n");
    assert!(outcome.stderr.contains("read 1 commit ") && outcome.stderr.contains("the journal's last"));
    assert!(folder.info("t")["journal"]["torn_bytes"].as_u64().unwrap() > 0);

    let flipped = |bytes: &[u8], at: usize| [&bytes[..at], &[!bytes[at]], &bytes[at + 1..]].concat();
    let all_fail = |expected| {
        for command in ["verify t", "info t", "export t", "export t --trust"] {
            folder.fails(command, "", expected);
        }
    };
    folder.write("t-journal", flipped(&journal, 50));
    all_fail("the journal is damaged");
    folder.fails("pack text -o t", "", "may hold commits");

    folder.write("t-journal", &journal);
    folder.write("t", flipped(&snapshot, snapshot.len() - 1));
    all_fail("checksum");
    folder.write("t", to_bytes(&LabeledForest::from_edges(8, []).unwrap(), &[]));
    all_fail("belongs to another snapshot");
    folder.write("t", to_bytes(&Forest::from_parens("(())").unwrap(), &[]));
    all_fail("belongs to another snapshot");
}

#[test]
fn a_snapshot_without_ids_takes_no_commits() {
    let (folder, _store) = moved();
    let (_, commits) = open_with_journal(&folder.path("t"), |path| read(path)).unwrap();
    let shape = Input::in_place(to_bytes(&Forest::from_parens("(())").unwrap(), &[]));
    let error = Reader::new().read_shape(with_journal(shape, Ok(commits))).unwrap_err();
    assert!(error.to_string().contains("without ids"), "{error}");
}

#[test]
fn commits_to_values_and_graphs_are_replayed() {
    let folder = Folder::new();
    macro_rules! check {
        ($kind:ident, $monoid:ty, $join:ident) => {{
            let name = concat!(stringify!($kind), stringify!($monoid));
            let start = $kind::from_edges(3, [(0, 1)]).unwrap().with_values::<$monoid>(|_| 1);
            save(&start, &[], folder.path(name)).unwrap();
            let mut store = Store::<$kind<$monoid>>::open(folder.path(name)).unwrap();
            let mut change = store.begin();
            change.set_value(2, 40).unwrap();
            change.$join(1, 2).unwrap();
            change.commit().unwrap();
            assert_eq!(folder.ok(&format!("run {name}"), "sum @0"), "42\n", "{name}");
        }};
    }
    check!(LabeledForest, Sum, link);
    check!(LabeledForest, Min, link);
    check!(Graph, Max, insert_edge);
}

#[test]
fn commits_are_never_saved_over() {
    let (folder, mut store) = moved();
    let before = folder.read("t");
    folder.fails("pack text -o t", "", "close the store");
    drop(store);
    for command in ["pack text -o t", "pack missing -o t", "run t -o t", "export text -o t --format newick"] {
        folder.fails(command, "", "checkpoint the store, or give -o another name");
    }
    folder.fails("export t -o t-journal", "", "would replace this journal");
    assert_eq!(folder.read("t"), before);

    store = Store::open(folder.path("t")).unwrap();
    store.checkpoint().unwrap();
    drop(store);
    folder.ok("run t -o t", "cut s b");
    let outcome = folder.ett("run t", "components");
    assert_eq!((&outcome.stdout[..], &outcome.stderr[..]), ("3\n", ""));
}

#[test]
fn the_named_library_does_not_save_over_commits_either() {
    let (folder, store) = moved();
    let forest = Reader::new().read(TREES.as_bytes()).unwrap().0;
    let shape = Reader::new().read_shape(TREES.as_bytes()).unwrap().0;
    let graph = Reader::new().read_graph("a b\nb c\nc a\nc d\n".as_bytes()).unwrap().0;
    let all_fail = |name, expected| {
        let path = folder.path(name);
        for error in [forest.save(&path), shape.save(&path), graph.save(&path)].map(Result::unwrap_err) {
            assert!(error.kind() == ErrorKind::Write && error.to_string().contains(expected), "{error}");
        }
    };
    all_fail("t", "open as a store");
    drop(store);
    all_fail("t", "has commits in its journal");
    all_fail("t-journal", "is the journal");
    assert_eq!(folder.ok("export t", ""), MOVED);
}

#[test]
fn a_commit_during_the_work_stops_the_save() {
    let (folder, store) = packed();
    drop(store);
    let mut child = folder.command("run text -o t").spawn().unwrap();
    // Its first answer shows that it is past the first check.
    child.stdin.as_mut().unwrap().write_all(b"components\n").unwrap();
    BufReader::new(child.stdout.as_mut().unwrap()).read_line(&mut String::new()).unwrap();
    let mut store = Store::<LabeledForest>::open(folder.path("t")).unwrap();
    let mut change = store.begin();
    change.cut(0, 1).unwrap();
    change.commit().unwrap();
    drop(store);
    let output = child.wait_with_output().unwrap();
    assert!(String::from_utf8_lossy(&output.stderr).contains("would lose the commits"));
    assert_eq!(folder.counts("t"), (3, 8));
}

/// Checks the text of `t` with its commits in the journal, after a checkpoint, and then without any journal.
#[track_caller]
fn assert_mended<F: succinct_ett_snapshot::Storable>(folder: &Folder, mut store: Store<F>, expected: &str) {
    for stage in 0..3 {
        match stage {
            1 => store.checkpoint().unwrap(),
            2 => std::fs::remove_file(folder.path("t-journal")).unwrap(),
            _ => {}
        }
        for command in ["export t", "export t --trust"] {
            let outcome = folder.ett(command, "");
            assert_eq!(outcome.stdout, expected, "{command} at stage {stage}: {}", outcome.stderr);
            assert!(outcome.stderr.contains("another program has edited"), "{}", outcome.stderr);
        }
        folder.fails("run t --trust", "size a", "`a`");
        folder.ok("pack t -o copy", "");
        assert_eq!(folder.ett("verify copy", "").stderr, "");
        assert_eq!(folder.ok("export copy", ""), expected);
    }
}

#[test]
fn roots_names_and_comments_are_fitted_to_the_edited_forest() {
    let (folder, mut store) = packed();
    let mut change = store.begin();
    // The first root loses its first child, and takes in the second tree. That leaves as many trees as there were.
    change.cut(0, 1).unwrap();
    change.link(4, 7).unwrap();
    change.cut(1, 2).unwrap();
    assert_eq!(change.add_vertex().unwrap(), 8);
    change.link(8, 3).unwrap();
    change.remove_vertex(2).unwrap();
    change.commit().unwrap();
    assert_mended(&folder, store, "[one]((((x)s)y)d)r;\n(()b)c;\n");
    let (forest, notes) = Reader::new().trust(true).read(&folder.read("t")[..]).unwrap();
    assert_eq!((forest.root(6).unwrap(), forest.root(8).unwrap(), notes.len()), (0, 1, 1));
}

#[test]
fn a_tree_keeps_its_own_comments_when_an_earlier_one_goes() {
    let folder = Folder::with("text", "[one]a;[two](x,y)s:2;");
    folder.ok("pack text -o t", "");
    let mut store = Store::<LabeledForest>::open(folder.path("t")).unwrap();
    let mut change = store.begin();
    change.remove_vertex(0).unwrap();
    change.commit().unwrap();
    assert_mended(&folder, store, "[two](x,y)s:2;\n");
}

#[test]
fn a_graph_loses_the_names_of_removed_vertices() {
    let folder = Folder::with("text", "source,target\na,b\nb,c\nc,a\n");
    folder.ok("pack text --graph -o t", "");
    let mut store = Store::<Graph>::open(folder.path("t")).unwrap();
    let mut change = store.begin();
    change.remove_edge(0, 1).unwrap();
    change.remove_edge(0, 2).unwrap();
    change.remove_vertex(0).unwrap();
    change.commit().unwrap();
    assert_mended(&folder, store, "source,target\nb,c\n");
}

#[test]
fn an_annex_without_a_stamp_is_mended_only_if_a_journal_shows_the_edit() {
    let folder = Folder::with("t", include_bytes!("../data/tail-v2.ett"));
    let mut store = Store::<LabeledForest>::open(folder.path("t")).unwrap();
    let mut change = store.begin();
    change.cut(0, 1).unwrap();
    change.commit().unwrap();
    assert_eq!(folder.ok("run t --trust", "parent a\nparent b"), "none\n@0\n");
    store.checkpoint().unwrap();
    assert_eq!(folder.ok("run t --trust", "parent a\nparent b"), "none\n@0\n");
    assert_refused(folder.read("t"), "another program may have edited");
}

#[test]
fn an_edit_does_not_excuse_a_damaged_annex() {
    let (folder, _store) = packed();
    let snapshot = LabeledSnapshot::<_>::open(read(folder.path("t")).unwrap()).unwrap();
    let (edited, mut annex) = (snapshot.view().to_heap(), snapshot.user_bytes().to_vec());
    let names = annex.windows(8).position(|window| window == b"rcabdsxy").unwrap();
    annex[names] = b'q';
    assert_refused(to_bytes(&edited, &annex), "the name index is out of order");
}
