//! All the heap that a `Forest` takes through its life, spare capacity included, and what building from edges takes.
//!
//! This allocator resizes by copying, so a peak counts an arena twice while it grows.

use std::time::Instant;

use clap::ValueEnum;
use fastrand::Rng;
use peak_alloc::PeakAlloc;
use succinct_ett::{Error, Forest, LabeledForest, Position};
use succinct_ett_cli::workload::{IdWorkload, Relinker, Shape};
use succinct_ett_snapshot::{LabeledSnapshot, to_bytes};

#[global_allocator]
static ALLOCATOR: PeakAlloc = PeakAlloc;

const VERTICES: u64 = 10_000_000;
const UPDATES: u64 = 1_000_000;

/// Hangs a new leaf from a corner, and returns the step to it.
fn add_leaf(forest: &mut Forest, corner: Position) -> Result<Position, Error> {
    let finger = if forest.is_isolated(corner)? {
        forest.add_vertex_finger(corner)
    } else {
        forest.add_step_finger(corner)
    }?;
    let leaf = forest.add_vertex()?;
    let corner = forest.locate(finger)?;
    forest.remove_finger(finger)?;
    forest.link(corner, leaf)
}

/// Grows the forest a leaf at a time: at random corners if the shape is random, and otherwise in preorder.
fn grow(forest: &mut Forest, shape: Shape, rng: &mut Rng) -> Result<(), Error> {
    for size in shape.tree_sizes(VERTICES, rng.fork()) {
        let mut corner = None;
        shape.stream_tree(size, &mut rng.fork(), |opens| {
            corner = Some(match corner {
                None => forest.add_vertex()?,
                Some(corner) if !opens => forest.next(corner)?,
                Some(corner) => {
                    let corner = forest.advance(corner, if shape.is_random() { rng.i64(..) } else { 0 })?;
                    add_leaf(forest, corner).and_then(|step| forest.next(step))?
                }
            });
            Ok(())
        })?;
    }
    Ok(())
}

/// A step that arrives at a leaf, at most `limit` steps on.
fn leaf_near(forest: &Forest, corner: Position, limit: usize) -> Result<Option<Position>, Error> {
    let back = forest.tour(corner)?.take(limit).find(|&step| forest.next_around(step) == Ok(step));
    back.map(|back| forest.reverse(back)).transpose()
}

/// Removes leaves, from random places where there are any, until a tenth of the vertices remain.
fn prune(forest: &mut Forest, rng: &mut Rng) -> Result<(), Error> {
    let any_corner = |forest: &Forest| forest.trees().next().expect("a tenth remains");
    let mut corner = any_corner(forest);
    while forest.vertex_count() > VERTICES / 10 {
        let random = leaf_near(forest, forest.advance(corner, rng.i64(..))?, 4)?;
        let Some(step) = random.or(leaf_near(forest, corner, usize::MAX)?) else {
            forest.remove_vertex(corner)?;
            corner = any_corner(forest);
            continue;
        };
        let (rest, leaf) = forest.cut(step)?;
        let finger = forest.add_vertex_finger(rest)?;
        forest.remove_vertex(leaf)?;
        corner = forest.locate(finger)?;
        forest.remove_finger(finger)?;
    }
    Ok(())
}

/// Bits a vertex after the updates: all of them, and those of the path index if there is one.
fn after_updates(shape: Shape, vertices: u64, path_index: bool) -> Result<[f64; 2], Error> {
    let mut forest = Forest::new();
    if path_index {
        forest.add_path_index()?;
    }
    shape.build(&mut forest, vertices, 1)?;
    Relinker::new(1, shape.is_random()).run(&mut forest, UPDATES / 2, |_| ())?;
    Ok([forest.memory().total(), forest.memory().path_index]
        .map(|bytes| 8.0 * bytes as f64 / vertices as f64))
}

fn build_from_edges() -> Result<(), Error> {
    let mut edges = IdWorkload::of_shape(Shape::Random, VERTICES as u32, 1).edges().to_vec();
    Rng::with_seed(2).shuffle(&mut edges);
    ALLOCATOR.reset_peak_usage();
    let (before, start) = (ALLOCATOR.current_usage(), Instant::now());
    let forest = LabeledForest::from_edges(VERTICES as u32, edges.iter().copied())?;
    let (time, peak) = (start.elapsed(), (ALLOCATOR.peak_usage() - before) as f64 / VERTICES as f64);
    let (bytes, start) = (to_bytes(&forest, &[]), Instant::now());
    assert!(LabeledSnapshot::<_>::open(bytes).is_ok());
    println!(
        "\nfrom_edges: {time:.2?}, {peak:.1} bytes a vertex at the peak. Checked open: {:.2?}",
        start.elapsed()
    );
    Ok(())
}

fn main() -> Result<(), Error> {
    println!("\nBits a vertex, at {VERTICES} vertices:\n");
    println!(
        "| shape | built | peak ÷ built | after {UPDATES} updates | a tenth left | grown by links | path index | 100000, updated |"
    );
    println!("| --- | --: | --: | --: | --: | --: | --: | --: |");
    for &shape in Shape::value_variants() {
        let (mut rng, before) = (Rng::with_seed(1), ALLOCATOR.current_usage());
        let bits = |forest: &Forest| {
            let bytes = ALLOCATOR.current_usage() - before;
            assert_eq!(
                (forest.check_invariants(), forest.memory().total()),
                (Ok(()), bytes + size_of::<Forest>())
            );
            8.0 * bytes as f64 / forest.vertex_count() as f64
        };
        let mut forest = Forest::new();
        ALLOCATOR.reset_peak_usage();
        shape.build(&mut forest, VERTICES, 1)?;
        let (built, peak) = (bits(&forest), 8.0 * (ALLOCATOR.peak_usage() - before) as f64 / VERTICES as f64);
        Relinker::new(1, shape.is_random()).run(&mut forest, UPDATES / 2, |_| ())?;
        let updated = bits(&forest);
        prune(&mut forest, &mut rng)?;
        let pruned = bits(&forest);
        forest = Forest::new();
        grow(&mut forest, shape, &mut rng)?;
        let (grown, name) = (bits(&forest), format!("{shape:?}").to_lowercase());
        let ([_, index], [small, _]) =
            (after_updates(shape, VERTICES, true)?, after_updates(shape, 100_000, false)?);
        let peak = peak / built;
        println!(
            "| {name} | {built:.2} | {peak:.2} | {updated:.2} | {pruned:.2} | {grown:.2} | {index:.2} | {small:.2} |"
        );
    }
    build_from_edges()
}
