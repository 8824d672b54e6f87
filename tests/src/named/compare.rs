//! Compares all that a named forest answers with the model.

use succinct_ett_named::{ErrorKind, NamedForest};

use super::model::Model;

pub fn assert_same(forest: &NamedForest, model: &Model) {
    assert!(forest.vertices().eq(model.vertices.keys().copied()));
    assert!(forest.roots().eq(model.trees.iter().map(|tree| tree.0)));
    let (mut edges, mut parents) = (Vec::new(), vec![(None, None); forest.id_bound() as usize]);
    for (root, comments) in &model.trees {
        assert!(forest.tree_comments(*root).unwrap().eq(comments));
        for id in model.preorder(*root) {
            let vertex = &model.vertices[&id];
            parents[id as usize] = (vertex.parent, vertex.length);
            edges.extend(vertex.parent.map(|parent| (parent, id)));
            assert_eq!(forest.root(id).unwrap(), *root);
            assert_eq!(forest.name(id).unwrap(), vertex.name.as_deref());
            assert!(forest.comments(id).unwrap().eq(&vertex.comments));
            assert_eq!(forest.value(id).unwrap(), vertex.value);
        }
    }
    assert_eq!((forest.edges(), forest.parents()), (edges, parents));
}

pub fn assert_finds(forest: &NamedForest, model: &Model, name: &str) {
    let (mut found, expected) = (Vec::from_iter(forest.find_all(name)), model.ids_named(name));
    found.sort_unstable();
    assert_eq!(found, expected);
    let sole = expected.first().copied().filter(|_| expected.len() == 1);
    assert_eq!([forest.find(name).ok(), forest.find_each([name]).next().unwrap().ok()], [sole; 2]);
}

/// The matrix and the other answers for each pair of these vertices.
pub fn assert_pairs(forest: &NamedForest, model: &Model, ids: &[u32]) {
    let pairs = || ids.iter().flat_map(|&u| ids.iter().map(move |&v| (u, v)));
    assert!(forest.mrca_each(pairs()).map(Result::ok).eq(pairs().map(|(u, v)| model.mrca(u, v))));
    let table = forest.path_table();
    for (u, v) in pairs().chain((0..=forest.id_bound()).map(|id| (ids[0], id))) {
        let by_table = (table.mrca(u, v), table.distance(u, v), table.path_length(u, v));
        let by_forest = (forest.mrca([u, v]), forest.distance(u, v), forest.path_length(u, v));
        assert_eq!(format!("{by_table:?}"), format!("{by_forest:?}"));
    }
    let is_parent = |u, v| model.vertices[&v].parent == Some(u);
    assert!(pairs().all(|(u, v)| forest.has_edge(u, v).unwrap() == (is_parent(u, v) || is_parent(v, u))));
    if pairs().any(|(u, v)| model.mrca(u, v).is_none()) {
        return assert_eq!(forest.length_matrix(ids).unwrap_err().kind(), ErrorKind::NotConnected);
    }
    let matrix = forest.length_matrix(ids).unwrap();
    let lengths = Vec::from_iter(matrix.rows().flatten());
    let edges = Vec::from_iter(matrix.counting_edges().rows().flatten());
    assert_eq!([lengths.len(), edges.len()], [ids.len() * ids.len(); 2]);
    for (((u, v), length), edges) in pairs().zip(lengths).zip(edges) {
        let terms = model.lengths_between(u, v);
        assert_eq!(edges, terms.len() as f64);
        assert_eq!(length.to_bits(), forest.path_length(u, v).unwrap().to_bits());
        let slack =
            if edges == 1.0 { 0.0 } else { terms.iter().map(|term| term.abs() * 1e-13 + 1e-17).sum() };
        assert!((length - terms.iter().sum::<f64>()).abs() <= slack, "{length} for {terms:?}");
    }
}
