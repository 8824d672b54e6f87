//! The class `NamedForest`.

mod building;
mod edits;
mod queries;
mod reshaping;
mod text;

use pyo3::prelude::*;
use succinct_ett_named::NamedForest;

use crate::guarded::Guarded;
use crate::shared_methods::{common_methods, forest_methods, name_methods};

/// Ordered, rooted trees, such as phylogenies. Vertices have ids, and may have names, comments and integer values. Edges may have lengths.
///
/// It takes about 9 bytes a vertex, 9 more with lengths, and the text of the names with 11 bytes each.
///
/// >>> tree = ett.NamedForest.from_newick("((cat:2,lion:1)felids:3,dog:6)carnivores;")
/// >>> tree.path_length("cat", "dog")
/// 11.0
/// >>> tree.link(tree.add_vertex("lynx"), "felids", 1.5)
/// >>> tree.prune(remove=["lion"]).to_newick()
/// '((cat:2,lynx:1.5)felids:3,dog:6)carnivores;'
#[pyclass(name = "NamedForest", module = "succinct_ett", frozen)]
pub struct PyNamedForest(Guarded<NamedForest>);

common_methods!(PyNamedForest);
forest_methods!(PyNamedForest);
name_methods!(PyNamedForest);

impl PyNamedForest {
    fn of(forest: NamedForest) -> Self {
        Self(Guarded::new(forest))
    }
}
