//! All the heap that a `Forest` takes, spare capacity included, through its life.
//!
//! This allocator resizes by copying, so a peak counts an arena twice while it grows.

use clap::ValueEnum;
use fastrand::Rng;
use peak_alloc::PeakAlloc;
use succinct_ett::{Error, Forest, Position};
use succinct_ett_cli::workload::{Relinker, Shape};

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

fn main() -> Result<(), Error> {
    println!("\nBits a vertex, at {VERTICES} vertices:\n");
    println!("| shape | built | peak ÷ built | after {UPDATES} updates | a tenth left | grown by links |");
    println!("| --- | --: | --: | --: | --: | --: |");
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
        println!("| {name} | {built:.2} | {:.2} | {updated:.2} | {pruned:.2} | {grown:.2} |", peak / built);
    }
    Ok(())
}
