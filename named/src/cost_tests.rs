//! The documented costs of a named forest, by counting the names, index entries and roots that are looked up.

use crate::work::cost_of;
use crate::{NamedForest, Reader};

/// `count` trees, each with a leaf named `same` and two leaves of its own.
fn many_trees(count: u32) -> NamedForest {
    let text: String = (0..count).map(|tree| format!("((a{tree},b{tree}),same);")).collect();
    NamedForest::from_newick(&text).unwrap()
}

fn snapshot_of(forest: &NamedForest) -> Vec<u8> {
    let mut bytes = Vec::new();
    forest.write_snapshot(&mut bytes).unwrap();
    bytes
}

/// A logarithmic cost less than triples from 100 to 10,000.
#[track_caller]
fn assert_logarithmic(cost_at: impl Fn(u32) -> u64) {
    let (small, large) = (cost_at(100), cost_at(10_000));
    assert!(small > 0 && large < 3 * small, "100 times the size took {large} in place of {small}");
}

#[test]
fn clades_and_kept_leaves_do_not_depend_on_the_other_trees() {
    for is_edited in [false, true] {
        assert_logarithmic(|count| {
            let mut forest = many_trees(count);
            if is_edited {
                forest.link(0, 5, None).unwrap();
            }
            let leaves = forest.select(["a70", "b70"]).unwrap();
            cost_of(|| {
                assert_eq!(forest.clade(&leaves).unwrap().0.to_string(), "(a70,b70);");
                assert_eq!(forest.keep_leaves(&leaves).unwrap().0.to_string(), "(a70,b70);");
            })
        });
    }
}

#[test]
fn find_passes_the_removed_vertices_with_its_name_at_once() {
    assert_logarithmic(|count| {
        let mut forest = NamedForest::from_newick(&"same;".repeat(count as usize)).unwrap();
        let mut others: Vec<_> = (0..count).filter(|&vertex| vertex != 50).collect();
        fastrand::Rng::with_seed(1).shuffle(&mut others);
        others.into_iter().for_each(|vertex| forest.remove_vertex(vertex).unwrap());
        cost_of(|| assert_eq!(forest.find("same").unwrap(), 50))
    });
}

#[test]
fn a_missed_find_reads_few_names() {
    assert_logarithmic(|count| {
        let (mut forest, snapshot) = (many_trees(count), snapshot_of(&many_trees(count)));
        let (graph, _) = Reader::new().read_graph(&snapshot[..]).unwrap();
        forest.add_vertex("added").unwrap();
        cost_of(|| assert!(forest.find("a_7").is_err() && graph.find("a_7").is_err()))
    });
}

/// The check reads names and edges in the order in which they lie, which is not counted. Each lookup may miss the cache.
#[test]
fn the_checked_open_looks_up_no_name_or_root_one_by_one() {
    let text: String = (0..5_000).map(|tree| format!("(a_{tree}[x],b{tree});")).collect();
    let snapshot = snapshot_of(&NamedForest::from_newick(&text).unwrap());
    let lookups = cost_of(|| Reader::new().read(&snapshot[..]).unwrap());
    assert!(lookups < 10, "{lookups} lookups");
}
