//! The size of a snapshot, and the time to open and query one.

#[allow(dead_code, reason = "this benchmark has no latencies")]
#[path = "compare/timing.rs"]
mod timing;

use std::error::Error;

use fastrand::Rng;
use succinct_ett::{Forest, Storage};
use succinct_ett_cli::workload::{Relinker, Shape};
use succinct_ett_snapshot::{ForestSnapshot, map, save};
use timing::{median, timed};

const ROUNDS: usize = 15;
const QUERIES: usize = 100_000;
const OPENS: usize = 10_000;

/// The sum of some side sizes, and the nanoseconds to go to a random step and ask for one.
fn query<S: Storage>(forest: &Forest<S>) -> (u64, f64) {
    let (root, mut rng) = (forest.trees().next().unwrap(), Rng::with_seed(1));
    let side = |_| forest.side_sizes(forest.advance(root, rng.i64(..)).unwrap()).unwrap().0;
    timed(QUERIES, || (0..QUERIES).map(side).sum())
}

#[allow(unsafe_code)]
fn main() -> Result<(), Box<dyn Error>> {
    let folder = tempfile::tempdir()?;
    println!(
        "\n| vertices | live, bytes | file, bytes | trusted open, ns | checked open, MB/s | mapped query ÷ live |"
    );
    println!("| --: | --: | --: | --: | --: | --: |");
    for vertices in [10_000, 1_000_000, 100_000_000] {
        let (mut forest, path) = (Forest::new(), folder.path().join("forest.ett"));
        Shape::Random.build(&mut forest, vertices, 1)?;
        Relinker::new(1, true).run(&mut forest, 50_000, |_| ())?;
        // The smallest that the live forest gets, which is the hardest size for the file to match.
        forest.shrink_to_fit();
        save(&forest, &[], &path)?;
        // SAFETY: the file is this program's own, and is only ever replaced.
        let file = unsafe { map(&path)? };
        let (snapshot, bytes) = (ForestSnapshot::open(&file)?, file.as_ref().len());

        let rounds = |round: &dyn Fn() -> f64| median((0..ROUNDS).map(|_| round()).collect());
        let open =
            || ForestSnapshot::open_trusted(std::hint::black_box(&file)).unwrap().view().vertex_count();
        let trusted = rounds(&|| timed(OPENS, || (0..OPENS).map(|_| open()).sum::<u64>()).1);
        let checked = rounds(&|| 1e3 / timed(bytes, || ForestSnapshot::open(&file).unwrap()).1);
        let ratio = rounds(&|| {
            let (live, mapped) = (query(&forest), query(&snapshot.view()));
            assert_eq!(live.0, mapped.0);
            mapped.1 / live.1
        });
        println!(
            "| {vertices} | {} | {bytes} | {trusted:.0} | {checked:.0} | {ratio:.2} |",
            forest.memory().total()
        );
    }
    Ok(())
}
