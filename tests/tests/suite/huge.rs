//! Forests past 32 bits. Run them with `--release -- --ignored --nocapture huge`.
#![allow(unsafe_code)]

use std::time::Instant;

use fastrand::Rng;
use succinct_ett::{Error, Finger, Forest, Storage, WeightedForest};
use succinct_ett_snapshot::{ForestSnapshot, WeightedSnapshot, map, save};

/// The tree is a path, each of whose vertices also carries 333 cherries: 1,000 vertices in all.
const SPINE: u64 = 5_000_000;
const CHERRIES: u64 = 333;
const VERTICES: u64 = 1_000 * SPINE;

/// How far the step down to a spine vertex lies after the root's first step.
fn steps_to(spine_vertex: u64) -> i64 {
    (spine_vertex * (6 * CHERRIES + 1) - 1) as i64
}

fn check_sides<S: Storage>(forest: &Forest<S>, root: Finger, rng: &mut Rng) -> Result<(), Error> {
    let root = forest.locate(root)?;
    assert_eq!(forest.tree_size(root), Ok(VERTICES));
    for _ in 0..100_000 {
        let depth = rng.u64(1..SPINE);
        let step = forest.advance(root, steps_to(depth))?;
        assert_eq!(forest.side_sizes(step), Ok((1_000 * depth, VERTICES - 1_000 * depth)));
        assert_eq!(
            forest.side_sizes(forest.advance(step, 1 + 6 * rng.i64(0..CHERRIES as i64))?),
            Ok((VERTICES - 3, 3))
        );
        assert_eq!(forest.steps_between(root, step), Ok(steps_to(depth) as u64));
    }
    Ok(())
}

#[test]
#[ignore = "takes minutes, 2 GB of memory and 2 GB of disk"]
fn huge_tree_of_five_billion_vertices() -> Result<(), Box<dyn std::error::Error>> {
    let (mut forest, mut rng, mut clock) = (Forest::new(), Rng::with_seed(5), Instant::now());
    let mut report = |what: &str, forest: &Forest| {
        let bits = 8.0 * forest.memory().total() as f64 / VERTICES as f64;
        println!(
            "{what}: {:.1?}, {bits:.3} bits a vertex",
            std::mem::replace(&mut clock, Instant::now()).elapsed()
        );
        bits
    };
    let mut tree = forest.tree_builder();
    for _ in 0..SPINE {
        tree.open()?;
        for _ in 0..CHERRIES {
            [true, true, false, true, false, false]
                .into_iter()
                .try_for_each(|opens| if opens { tree.open() } else { tree.close() })?;
        }
    }
    (0..SPINE).try_for_each(|_| tree.close())?;
    let root = tree.finish()?;
    let root = forest.add_step_finger(root)?;
    assert!(report("build", &forest) <= 2.35);

    for _ in 0..100_000 {
        let depth = rng.u64(1..SPINE);
        let (above, below) = forest.cut(forest.advance(forest.locate(root)?, steps_to(depth))?)?;
        assert_eq!(
            (forest.tree_size(above)?, forest.tree_size(below)?),
            (1_000 * depth, VERTICES - 1_000 * depth)
        );
        // Hang the lower part from elsewhere, and then put it back.
        let home = [forest.add_step_finger(above)?, forest.add_step_finger(below)?];
        let elsewhere =
            forest.link(forest.advance(above, rng.i64(..))?, forest.advance(below, rng.i64(..))?)?;
        assert_eq!(forest.side_sizes(elsewhere), Ok((1_000 * depth, VERTICES - 1_000 * depth)));
        forest.cut(elsewhere)?;
        forest.link(forest.locate(home[0])?, forest.locate(home[1])?)?;
        home.into_iter().try_for_each(|finger| forest.remove_finger(finger))?;
    }
    // Freed blocks and the arena's growth now add their share.
    assert!(report("400,000 updates", &forest) <= 2.5);
    check_sides(&forest, root, &mut rng)?;
    report("500,000 queries", &forest);

    let folder = tempfile::tempdir()?;
    let path = folder.path().join("huge.ett");
    save(&forest, &[], &path)?;
    report(&format!("save {} bytes", path.metadata()?.len()), &forest);
    // SAFETY: nothing else knows of the file.
    let snapshot = ForestSnapshot::open(unsafe { map(&path)? })?;
    report("checked open", &forest);
    check_sides(&snapshot.view(), root, &mut rng)?;
    report("500,000 mapped queries", &forest);
    Ok(())
}

#[test]
#[ignore = "takes a minute, 5 GB of memory and 5 GB of disk"]
fn huge_snapshot_above_4_gib() -> Result<(), Box<dyn std::error::Error>> {
    let mut forest = WeightedForest::new();
    let (mut corner, mut last) = (forest.add_vertex(0)?, None);
    for weight in 0..31_000_000 {
        let leaf = forest.add_vertex(0)?;
        let step = forest.link(corner, leaf, [0, weight, 0, 0])?;
        (corner, last) = (forest.next(step)?, Some(step));
    }
    let folder = tempfile::tempdir()?;
    let path = folder.path().join("huge.ett");
    save(&forest, b"after 4 GiB", &path)?;
    drop(forest);
    // SAFETY: nothing else knows of the file.
    let snapshot = WeightedSnapshot::open(unsafe { map(&path)? })?;
    println!("{} bytes", snapshot.as_bytes().len());
    assert!(snapshot.as_bytes().len() as u64 > 1 << 32);
    assert_eq!(snapshot.user_bytes(), b"after 4 GiB");
    assert_eq!(snapshot.view().side_sizes(last.unwrap()), Ok((31_000_000, 1)));
    assert_eq!(snapshot.view().weight(corner), Ok(30_999_999));
    Ok(())
}
