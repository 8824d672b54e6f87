//! Comparing ids, paths, lengths and values with the model.

use fastrand::Rng;
use hashbrown::HashMap;
use succinct_ett::{Error, LabeledForest, Position, Storage, Sum};

use crate::compare::{SAMPLES, rooted};
use crate::model::{Corner, Model};
use crate::subject::collected;

fn sorted<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut items: Vec<T> = items.into_iter().collect();
    items.sort_unstable();
    items
}

fn value(model: &Model, vertex: u32) -> i64 {
    model.values.get(&vertex).copied().unwrap_or(0)
}

pub fn compare<S: Storage>(
    forest: &LabeledForest<Sum, S>,
    model: &Model,
    handles: &HashMap<Corner, Position>,
    rng: &mut Rng,
) {
    let vertices: Vec<u32> = model.vertices().collect();
    assert_eq!(forest.vertices().collect::<Vec<_>>(), vertices);
    let mut edges = Vec::new();
    for (&corner, &handle) in handles {
        assert_eq!(forest.vertex_at(handle), Ok(model.vertex(corner)));
        if let Corner::Before(step) = corner {
            let (u, v) = model.ends(step);
            assert_eq!((forest.step(u, v), forest.endpoints(handle)), (Ok(handle), Ok((u, v))));
            let length = model.length(step).map(f64::to_bits);
            assert_eq!(forest.length(u, v).map(|length| length.map(f64::to_bits)), Ok(length));
            edges.extend((u < v).then_some((u, v, length)));
        }
    }
    assert!(forest.edges().eq(forest.edges_with_lengths().map(|(u, v, _)| (u, v))));
    let listed =
        forest.edges_with_lengths().map(|(u, v, length)| (u.min(v), u.max(v), length.map(f64::to_bits)));
    assert_eq!(sorted(listed), sorted(edges));
    for &vertex in &vertices {
        assert_eq!(forest.vertex_at(forest.corner(vertex).unwrap()), Ok(vertex));
        assert_eq!(forest.value(vertex), Ok(value(model, vertex)));
    }
    if rng.u8(..8) == 0 || vertices.is_empty() {
        crate::batches::compare_queries(forest, rng);
    }
    if vertices.is_empty() {
        return;
    }
    for _ in 0..SAMPLES {
        let [u, v, w] = [(); 3].map(|()| vertices[rng.usize(..vertices.len())]);
        let corner = rng.choice(model.corners(u)).unwrap();
        assert_eq!(forest.preorder(handles[&corner]).unwrap().collect::<Vec<_>>(), rooted(model, corner).1);
        compare_neighbors(forest, model, u, v);
        compare_paths(forest, model, [u, v, w], rng);
        compare_sums(forest, model, corner, w, rng);
    }
    compare_unknown(
        forest,
        vertices[0],
        rng.choice((0..forest.id_bound() + 1).filter(|&id| !model.contains(id)).collect::<Vec<_>>()).unwrap(),
    );
}

fn compare_neighbors<S: Storage>(forest: &LabeledForest<Sum, S>, model: &Model, u: u32, v: u32) {
    let (found, mut expected) = (forest.neighbors(u).unwrap().collect::<Vec<_>>(), model.neighbors(u));
    let start = expected.iter().position(|neighbor| Some(neighbor) == found.first()).unwrap_or(0);
    expected.rotate_left(start);
    assert_eq!(found, expected);
    // Vertices two apart are the likeliest to be taken for neighbours.
    for other in expected.iter().take(2).flat_map(|&neighbor| model.neighbors(neighbor)).take(8).chain([v]) {
        assert_eq!(forest.has_edge(u, other), Ok(expected.contains(&other)));
    }
    if !expected.contains(&v) {
        assert_eq!(forest.side_size(u, v), Err(Error::NoSuchEdge { u, v }));
    }
}

fn compare_paths<S: Storage>(
    forest: &LabeledForest<Sum, S>,
    model: &Model,
    [root, u, v]: [u32; 3],
    rng: &mut Rng,
) {
    let parents = model.search(root, None);
    assert_eq!(forest.connected(u, root), Ok(parents.contains_key(&u)));
    if !parents.contains_key(&u) {
        let apart = Error::NotConnected { u, v: root };
        assert_eq!((forest.distance(u, root), forest.parent(u, root)), (Err(apart), Err(apart)));
        assert_eq!(forest.path_length(u, root), Err(apart));
        assert!(forest.lca(u, v, root).is_err() && forest.path(u, root).is_err());
    }
    let tree: Vec<u32> = parents.keys().copied().collect();
    let [u, v] = [u, v]
        .map(|vertex| if parents.contains_key(&vertex) { vertex } else { tree[rng.usize(..tree.len())] });
    let [from_u, from_v] = [u, v]
        .map(|vertex| std::iter::successors(Some(vertex), |vertex| parents[vertex]).collect::<Vec<_>>());
    assert_eq!(collected(forest.path(u, root).unwrap()), from_u);
    let edges =
        from_u.windows(2).map(|ends| (ends[0], ends[1], model.length(model.step(ends[0], ends[1]).unwrap())));
    assert_eq!(collected(forest.path_edges(u, root).unwrap()), edges.collect::<Vec<_>>());
    assert_eq!([forest.depth(u, root), forest.distance(root, u)], [Ok(from_u.len() as u64 - 1); 2]);
    assert_eq!(forest.parent(u, root), Ok(parents[&u]));
    let length = model.total_length(&model.path(u, root).unwrap());
    assert_eq!([forest.path_length(u, root), forest.path_length(root, u)], [Ok(length); 2]);
    let shared = from_u.iter().rev().zip(from_v.iter().rev()).take_while(|(a, b)| a == b).last().unwrap();
    assert_eq!(forest.lca(u, v, root), Ok(*shared.0));
}

fn compare_sums<S: Storage>(
    forest: &LabeledForest<Sum, S>,
    model: &Model,
    corner: Corner,
    other: u32,
    rng: &mut Rng,
) {
    let sum =
        |vertices: &[u32]| vertices.iter().map(|&vertex| i128::from(value(model, vertex))).sum::<i128>();
    // A search is only defined where the running sums never fall.
    let mut search = |order: &[u32]| {
        let rises = order.iter().all(|&vertex| value(model, vertex) >= 0);
        let goal = sum(&order[..rng.usize(..=order.len())]) + i128::from(rng.u8(..2));
        let mut running = 0;
        let first = order.iter().copied().find(|&vertex| {
            running += sum(&[vertex]);
            running >= goal
        });
        rises.then_some((goal.max(1), first)).filter(|_| goal > 0)
    };

    let u = model.vertex(corner);
    let tree: Vec<u32> = forest.tree_vertices(u).unwrap().collect();
    assert_eq!(sorted(tree.clone()), model.search(u, None).into_keys().collect::<Vec<_>>());
    assert_eq!(forest.tree_aggregate(u), Ok(sum(&tree)));
    if let Some((goal, first)) = search(&tree) {
        assert_eq!(forest.tree_find(u, |sum| sum >= goal), Ok(first));
    }
    let Corner::Before(step) = corner else { return };
    let v = model.ends(step).1;
    let side: Vec<u32> = forest.side_vertices(u, v).unwrap().collect();
    assert_eq!(sorted(side.clone()), model.side(step));
    assert_eq!(
        (forest.side_size(u, v), forest.side_aggregate(u, v)),
        (Ok(side.len() as u64), Ok(sum(&side)))
    );
    for vertex in [u, v, other] {
        assert_eq!(forest.side_contains(u, v, vertex), Ok(side.contains(&vertex)));
    }
    if let Some((goal, first)) = search(&side) {
        assert_eq!(forest.side_find(u, v, |sum| sum >= goal), Ok(first));
    }
}

fn compare_unknown<S: Storage>(forest: &LabeledForest<Sum, S>, known: u32, vertex: u32) {
    let refusals = [
        forest.connected(known, vertex).err(),
        forest.has_edge(vertex, known).err(),
        forest.tree_size(vertex).err(),
        forest.corner(vertex).err(),
        forest.neighbors(vertex).err(),
        forest.distance(known, vertex).err(),
        forest.value(vertex).err(),
        forest.length(vertex, known).err(),
        forest.path_length(known, vertex).err(),
        forest.toward(vertex, known, 0).err(),
        forest.lca(known, known, vertex).err(),
        forest.tree_aggregate(vertex).err(),
    ];
    assert_eq!(refusals, [Some(Error::UnknownVertex { vertex }); 12]);
}
