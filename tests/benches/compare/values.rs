//! What values cost, over the same forest without them.

use succinct_ett::{LabeledForest, Min, Sum};
use succinct_ett_cli::workload::Shape;

use crate::by_id::put_back;
use crate::timing::{medians, timed};

const COUNT: usize = 100_000;

pub fn compare(vertices: u32) {
    println!("\n### Values, {vertices} vertices\n");
    println!("| shape | update with Sum | with Min | set_value ÷ update | side_aggregate ÷ side_size |");
    println!("| --- | --: | --: | --: | --: |");
    for shape in [Shape::Random, Shape::Path] {
        let mut edges = crate::edges_of(shape, vertices);
        let value = |id: u32| i64::from(id.wrapping_mul(0x9e37_79b9));
        let mut plain = LabeledForest::from_edges(vertices, edges.list.iter().copied()).unwrap();
        let (mut sums, mut minima) =
            (plain.clone().with_values::<Sum>(value), plain.clone().with_values::<Min>(value));
        let [update, sum, min, set, size, aggregate] = medians(|| {
            let [moves, changes, mut sides] = [(); 3].map(|()| edges.sample(COUNT));
            for (u, v) in &mut sides {
                if 2 * minima.side_size(*u, *v).unwrap() < u64::from(vertices) {
                    std::mem::swap(u, v);
                }
            }
            let set =
                timed(COUNT, || changes.iter().for_each(|&(u, v)| sums.set_value(u, value(v)).unwrap())).1;
            // Each forest answers straight after its own updates, so that neither has the warmer cache.
            let update = put_back(&mut plain, &moves);
            let size =
                timed(COUNT, || sides.iter().map(|&(u, v)| plain.side_size(u, v).unwrap()).sum::<u64>()).1;
            let sum = put_back(&mut sums, &moves);
            let total = || sides.iter().map(|&(u, v)| sums.side_aggregate(u, v).unwrap()).sum::<i128>();
            let aggregate = timed(COUNT, total).1;
            [update, sum, put_back(&mut minima, &moves), set, size, aggregate]
        });
        assert_eq!((sums.check_invariants(), minima.check_invariants()), (Ok(()), Ok(())));
        let [sum, min, set] = [sum, min, set].map(|nanos| nanos / update);
        println!("| {shape:?} | {sum:.2} | {min:.2} | {set:.2} | {:.2} |", aggregate / size);
    }
}
