//! Each batch gives what the single calls give, errors included.

use std::fmt::Debug;

use fastrand::Rng;
use succinct_ett_named::{Error, Input, NamedForest, Reader};

use crate::common::{read, snapshot};

#[track_caller]
fn assert_same<R: Copy + Debug, T: PartialEq + Debug>(
    requests: &[R],
    batch: impl Iterator<Item = Result<T, Error>>,
    single: impl Fn(R) -> Result<T, Error>,
) {
    let worded = |result: Result<T, Error>| result.map_err(|error| (error.kind(), error.to_string()));
    let results: Vec<_> = batch.map(worded).collect();
    assert_eq!(results.len(), requests.len());
    for (&request, result) in requests.iter().zip(results) {
        assert_eq!(result, worded(single(request)), "{request:?}");
    }
}

/// A tree with lengths of many magnitudes, in which some names repeat.
fn subtree(leaves: u32, random: &mut Rng) -> String {
    let label = format!("v{}:{}e-{}", random.u32(..9_000), random.u32(..1_000), random.u32(..20));
    if leaves == 1 {
        return label;
    }
    let first = random.u32(1..leaves);
    format!("({},{}){label}", subtree(first, random), subtree(leaves - first, random))
}

/// The same trees as read from text, as mapped, and after edits to their edges, names and values.
fn forests(random: &mut Rng) -> [NamedForest; 3] {
    let forest = read(format!("{};{};", subtree(1_200, random), subtree(200, random)));
    let (mapped, _) = Reader::new().read(Input::in_place(snapshot(&forest))).unwrap();
    let mut edited = mapped.clone();
    for (count, leaf) in forest.leaves(0).unwrap().into_iter().take(300).enumerate() {
        edited.cut(leaf, forest.parent(leaf).unwrap().unwrap()).unwrap();
        edited.remove_vertex(leaf).unwrap();
        if count % 2 == 0 {
            edited.add_vertex(&format!("v{}", 9_000 + count)).unwrap();
        }
    }
    edited.set_value(0, 1).unwrap();
    [forest, mapped, edited]
}

#[test]
fn queries_on_a_forest() {
    let mut random = Rng::with_seed(1);
    for forest in forests(&mut random) {
        let mut id = || random.u32(..2_900);
        let triples: Vec<_> = (0..700).map(|_| (id(), id(), id())).collect();
        let near = (0..2_900).step_by(7).flat_map(|u| [(u, u), (u, u + 1), (u, u + 2)]);
        let pairs: Vec<_> = triples.iter().map(|&(u, v, _)| (u, v)).chain(near).collect();
        assert_same(&pairs, forest.connected_each(pairs.clone()), |(u, v)| forest.connected(u, v));
        assert_same(&pairs, forest.distance_each(pairs.clone()), |(u, v)| forest.distance(u, v));
        assert_same(&pairs, forest.path_length_each(pairs.clone()), |(u, v)| forest.path_length(u, v));
        assert_same(&triples, forest.lca_each(triples.clone()), |(u, v, root)| forest.lca(u, v, root));
    }
}

#[test]
fn the_length_of_one_edge_is_exact_at_any_magnitude() {
    let mut random = Rng::with_seed(2);
    let lengths: Vec<f64> =
        (0..2_000).map(|_| (random.f64() - 0.5) * 2f64.powi(random.i32(-70..39))).collect();
    let leaves: Vec<_> = lengths.iter().map(|length| format!(":{length:e}")).collect();
    let star = read(format!("({});", leaves.join(",")));
    assert!(star.path_length_each((1..=2_000).map(|leaf| (0, leaf))).map(Result::unwrap).eq(lengths));
}

#[test]
fn names_that_are_unique_repeated_unknown_removed_or_added() {
    let names: Vec<_> = (0..9_400).map(|number| format!("v{number}")).chain([String::new()]).collect();
    let names: Vec<_> = names.iter().map(String::as_str).collect();
    for forest in forests(&mut Rng::with_seed(3)).into_iter().chain([NamedForest::new(), read("(,);")]) {
        assert_same(&names, forest.find_each(names.clone()), |name| forest.find(name));
    }
}

#[test]
fn first_names_still_find_their_vertices() {
    let (forest, _) =
        Reader::new().name_column("name").read("id,name,parent_id\n1,top,\n2,1,1\n".as_bytes()).unwrap();
    let names = ["top", "1", "2", "3"];
    assert_same(&names, forest.find_each(names), |name| forest.find(name));
}

#[test]
fn queries_on_a_graph() {
    let (graph, _) = Reader::new().read_graph("a b\nb c\nc a\nd e\n".as_bytes()).unwrap();
    let pairs: Vec<_> = (0..9).flat_map(|u| (0..9).map(move |v| (u, v))).collect();
    assert_same(&pairs, graph.connected_each(pairs.clone()), |(u, v)| graph.connected(u, v));
    let names = ["e", "z", "a"];
    assert_same(&names, graph.find_each(names), |name| graph.find(name));
}

/// After enough questions, a forest whose ids are in preorder answers from a table, until it is edited.
#[test]
fn ancestors_in_a_tree_of_many_clusters_are_those_of_its_parents() {
    let mut random = Rng::with_seed(2);
    for reach in [1, 30, 300, u32::MAX] {
        let parents =
            (0..5_000u32).map(|id| ((id > 0).then(|| random.u32(id.saturating_sub(reach)..id)), None));
        let mut forest = NamedForest::from_parents(parents).unwrap();
        if reach != 300 {
            forest = NamedForest::from_newick(&forest.to_string().repeat(if reach == 30 { 2 } else { 1 }))
                .unwrap();
        }
        let before = forest.memory().roots;
        for is_edited in [false, true] {
            let parents = forest.parents();
            let ancestors =
                |id: u32| Vec::from_iter(std::iter::successors(Some(id), |&id| parents[id as usize].0));
            for _ in 0..600 {
                let [u, v] = [(); 2].map(|()| random.u32(..forest.id_bound()));
                let (above_u, above_v) = (ancestors(u), ancestors(v));
                let shared = above_u.iter().rev().zip(above_v.iter().rev()).take_while(|(a, b)| a == b);
                assert_eq!(forest.mrca([u, v]).ok(), shared.last().map(|(&id, _)| id));
                assert_eq!(forest.mrca([above_u[above_u.len() / 2], u]).unwrap(), above_u[above_u.len() / 2]);
            }
            assert!(
                forest.mrca([0, 10_000]).is_err()
                    && forest.mrca([10_000, 0]).is_err()
                    && forest.mrca([10_000]).is_err()
            );
            assert!(is_edited || (forest.memory().roots > before) == (reach != 300));
            forest.set_root(random.u32(..5_000)).unwrap();
        }
    }
}
