//! What editing a saved forest costs: thawing, a commit, opening with a journal, and undoing.

#[allow(dead_code, reason = "this benchmark has no latencies")]
#[path = "compare/timing.rs"]
mod timing;

use std::error::Error;
use std::fs::{self, File};
use std::io::Write;
use std::path::Path;

use fastrand::Rng;
use succinct_ett::{Edit, Forest, Graph, LabeledForest};
use succinct_ett_cli::workload::Shape;
use succinct_ett_snapshot::{ForestSnapshot, GraphSnapshot, LabeledSnapshot, Store, map, save, to_bytes};
use timing::{medians, timed};

const VERTICES: u32 = 10_000_000;
const EDITS: usize = 100_000;
const COMMITS: usize = 200;

/// A random tree whose vertices each hang from a lower one, so that a move to any other lower vertex keeps it a tree.
struct Tree {
    parents: Vec<u32>,
    rng: Rng,
}

impl Tree {
    fn random() -> Self {
        let mut rng = Rng::with_seed(1);
        Self { parents: (0..VERTICES).map(|vertex| rng.u32(..vertex.max(1))).collect(), rng }
    }

    fn edges(&self) -> impl Iterator<Item = (u32, u32)> {
        (1..VERTICES).map(|vertex| (vertex, self.parents[vertex as usize]))
    }

    /// The edits that give random vertices other parents, two for each.
    fn moves(&mut self, edits: usize) -> Vec<Edit> {
        let one_move = |_| {
            let u = self.rng.u32(1..VERTICES);
            let new = self.rng.u32(..u);
            [Edit::Cut { u, v: std::mem::replace(&mut self.parents[u as usize], new) }, Edit::link(u, new)]
        };
        (0..edits / 2).flat_map(one_move).collect()
    }
}

fn milliseconds<T>(work: impl FnOnce() -> T) -> f64 {
    timed(1_000_000, work).1
}

/// The calls that a program without transactions would make.
fn update(forest: &mut LabeledForest, edits: &[Edit]) {
    for edit in edits {
        match *edit {
            Edit::Link { u, v, .. } => forest.link(u, v).unwrap(),
            Edit::Cut { u, v } => forest.cut(u, v).unwrap(),
            _ => unreachable!("a move is a cut and a link"),
        }
    }
}

fn row(what: &str, [ours, other]: [f64; 2], other_name: &str) {
    println!("| {what} | {ours:.3} | {other_name} | {:.2} |", ours / other);
}

fn thaw<F: Clone>(name: &str, to_heap: impl Fn() -> F) {
    let live = to_heap();
    row(
        &format!("`to_heap` of a `{name}`"),
        medians(|| [milliseconds(&to_heap), milliseconds(|| live.clone())]),
        "A clone",
    );
}

fn thawing(tree: &mut Tree, labeled: &LabeledForest) -> Result<(), Box<dyn Error>> {
    let mut forest = Forest::new();
    Shape::Random.build(&mut forest, VERTICES.into(), 1)?;
    let snapshot = ForestSnapshot::open(to_bytes(&forest, &[]))?;
    thaw("Forest", || snapshot.view().to_heap());

    let snapshot = LabeledSnapshot::<_>::open(to_bytes(labeled, &[]))?;
    thaw("LabeledForest", || snapshot.view().to_heap());

    let spares: Vec<_> = (1..VERTICES / 2).map(|u| (2 * u, tree.rng.u32(..2 * u))).collect();
    let snapshot =
        GraphSnapshot::<_>::open(to_bytes(&Graph::from_edges(VERTICES, tree.edges().chain(spares))?, &[]))?;
    thaw("Graph", || snapshot.view().to_heap());
    Ok(())
}

fn undoing(tree: &mut Tree, forest: &mut LabeledForest) {
    let times = medians(|| {
        let edits = tree.moves(EDITS);
        let undone = milliseconds(|| {
            let mut change = forest.begin();
            edits.iter().for_each(|&edit| _ = change.apply(edit).unwrap());
        });
        [undone, milliseconds(|| update(forest, &edits))]
    });
    row("10⁵ updates in a transaction, rolled back", times, "The updates alone");
}

fn commit(store: &mut Store<LabeledForest>, edits: &[Edit]) {
    let mut change = store.begin();
    edits.iter().for_each(|&edit| _ = change.apply(edit).unwrap());
    change.commit().unwrap();
}

fn committing(tree: &mut Tree, path: &Path) -> Result<(), Box<dyn Error>> {
    let (mut store, mut bare) = (Store::open(path)?, File::create(path.with_extension("bare"))?);
    let journal_bytes = || fs::metadata(path.with_extension("ett-journal")).map(|file| file.len());
    commit(&mut store, &tree.moves(2));
    let before = journal_bytes()?;
    commit(&mut store, &tree.moves(2));
    let record = vec![1; (journal_bytes()? - before) as usize];
    let times = medians(|| {
        let mut sums = [0.0; 2];
        for edits in tree.moves(2 * COMMITS).chunks(2) {
            sums[0] += milliseconds(|| commit(&mut store, edits));
            sums[1] += milliseconds(|| bare.write_all(&record).and_then(|()| bare.sync_data()).unwrap());
        }
        sums.map(|sum| sum / COMMITS as f64)
    });
    row(&format!("A commit of one move, {} bytes", record.len()), times, "A bare append and sync");
    Ok(store.checkpoint()?)
}

#[allow(unsafe_code)]
fn opening(tree: &mut Tree, path: &Path) -> Result<(), Box<dyn Error>> {
    let (mut store, edits) = (Store::open(path)?, tree.moves(EDITS));
    store.set_auto_checkpoint(false);
    edits.chunks(100).for_each(|edits| commit(&mut store, edits));
    drop(store);
    let [whole, budget, open, replay] = medians(|| {
        let (mut forest, open) = timed(1_000_000, || {
            // SAFETY: the file is this program's own, and is only ever replaced.
            LabeledSnapshot::<_>::open(unsafe { map(path) }.unwrap()).unwrap().view().to_heap()
        });
        let updates = milliseconds(|| update(&mut forest, &edits));
        drop(forest);
        let whole = milliseconds(|| Store::<LabeledForest>::open(path).unwrap());
        [whole, open + 2.0 * updates, open, whole - open]
    });
    row(
        "Opening with 10⁵ edits in the journal",
        [whole, budget],
        "A checked open, a thaw, and twice the updates",
    );
    row("What those edits add to it", [replay, open], "A checked open and a thaw");
    Ok(())
}

fn main() -> Result<(), Box<dyn Error>> {
    println!("\n| At 10⁷ vertices | ms | Beside | Ratio |\n| --- | --: | --- | --: |");
    let (mut tree, folder) = (Tree::random(), tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR"))?);
    let (mut forest, path) =
        (LabeledForest::from_edges(VERTICES, tree.edges())?, folder.path().join("forest.ett"));
    thawing(&mut tree, &forest)?;
    undoing(&mut tree, &mut forest);
    save(&forest, &[], &path)?;
    committing(&mut tree, &path)?;
    opening(&mut tree, &path)
}
