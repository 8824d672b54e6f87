//! An edge between two vertices of high degree, beside one in the middle of a path.

use succinct_ett::LabeledForest;

use crate::timing::{ROUNDS, median, timed};

type ParentOf = fn(u32) -> u32;

const DEGREE: u32 = 1_000_000;
const MOVES: usize = 10_000;

pub fn compare() {
    println!("\n### Cutting one edge and putting it back, {} vertices\n", 2 * DEGREE);
    println!("| The edge joins | update, ns |\n| --- | --: |");
    let parents: [(&str, ParentOf); 2] =
        [("two hubs", |vertex| vertex % 2), ("the two halves of a path", |vertex| vertex - 2)];
    for (name, parent) in parents {
        let edges = (2..2 * DEGREE).map(|vertex| (vertex, parent(vertex))).chain([(0, 1)]);
        let mut forest = LabeledForest::from_edges(2 * DEGREE, edges).unwrap();
        let mut relink =
            || (0..MOVES).try_for_each(|_| forest.cut(0, 1).and_then(|()| forest.link(0, 1))).unwrap();
        println!(
            "| {name} | {:.0} |",
            median((0..ROUNDS).map(|_| timed(2 * MOVES, &mut relink).1).collect())
        );
    }
}
