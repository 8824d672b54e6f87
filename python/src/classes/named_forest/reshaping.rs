//! New forests from parts of a named one.

use pyo3::prelude::*;
use succinct_ett_named::{self as named, NamedForest, Note, Pruning, Rooting};

use super::PyNamedForest;
use crate::convert::Vertices;
use crate::error::{Failure, Result, warn};

#[pymethods]
impl PyNamedForest {
    /// A new forest on the leaves in `keep`, or on all but those in `remove`, with new ids in preorder. The lengths between the leaves that
    /// remain stay the same. Keeping k leaves takes O(k) lookups, and removing takes O(n).
    ///
    /// A name means its vertices in all trees, and only leaves if some leaf has it. An inner vertex stands for the leaves below it, unless
    /// exact=True. A vertex that is left with one child goes, unless keep_unary=True.
    ///
    /// Raises UnknownVertexError, which lists the unknown names, and ArgumentError if no leaf would remain.
    ///
    /// >>> ett.NamedForest.from_newick("((a:1,b:2):3,(c:1,d:1):2);").prune(keep=["a", "c", "d"]).to_newick()
    /// '(a:4,(c:1,d:1):2);'
    #[pyo3(signature = (*, keep=None, remove=None, exact=false, keep_unary=false))]
    fn prune(
        &self,
        py: Python<'_>,
        keep: Option<Vertices>,
        remove: Option<Vertices>,
        exact: bool,
        keep_unary: bool,
    ) -> Result<Self> {
        let (vertices, choose): (_, fn(Vec<u32>) -> Pruning) = match (keep, remove) {
            (Some(vertices), None) => (vertices, Pruning::keep),
            (None, Some(vertices)) => (vertices, Pruning::remove),
            _ => return Err(Failure::argument("give either keep= or remove=")),
        };
        self.reshaped(py, move |forest| {
            forest.prune(&choose(selected(forest, &vertices)?).exact(exact).keep_unary(keep_unary))
        })
    }

    /// A new forest with the subtree under the mrca of these vertices, from each tree that has any of them. Names mean what they do in
    /// prune, and the ids are new. At most a few lookups for each of the vertices, and for each one of the result.
    ///
    /// Raises UnknownVertexError, and ArgumentError if there is no vertex.
    ///
    /// >>> ett.NamedForest.from_newick("(((a,b),c)e,f);").clade(["a", "c"]).to_newick()
    /// '((a,b),c)e;'
    fn clade(&self, py: Python<'_>, vertices: Vertices) -> Result<Self> {
        self.reshaped(py, move |forest| forest.clade(&selected(forest, &vertices)?))
    }

    /// A new forest in which each tree is rooted halfway along the edge that has `outgroup` on one side, or without one, halfway between its
    /// two farthest leaves. Names mean what they do in prune, and the ids are new. O(n).
    ///
    /// Numbers on inner vertices are support values, and follow their splits, unless support=False. With follow_splits=True, every inner
    /// label and comment does. With ignore_missing=True, a tree that has none of the outgroup stays as it is.
    ///
    /// Raises UnknownVertexError, and ArgumentError if the outgroup is not one side of an edge or if a midpoint has no lengths to go by.
    ///
    /// >>> ett.NamedForest.from_newick("(a:1,b:1,(c:1,d:4):1);").reroot(outgroup="d").to_newick()
    /// '(d:2,(c:1,(a:1,b:1):1):2);'
    #[pyo3(signature = (*, outgroup=None, support=true, follow_splits=false, ignore_missing=false))]
    fn reroot(
        &self,
        py: Python<'_>,
        outgroup: Option<Vertices>,
        support: bool,
        follow_splits: bool,
        ignore_missing: bool,
    ) -> Result<Self> {
        self.reshaped(py, move |forest| {
            let rooting = match &outgroup {
                Some(outgroup) => Rooting::outgroup(selected(forest, outgroup)?),
                None => Rooting::midpoint(),
            };
            forest
                .reroot(&rooting.support(support).follow_splits(follow_splits).ignore_missing(ignore_missing))
        })
    }
}

impl PyNamedForest {
    fn reshaped(
        &self,
        py: Python<'_>,
        reshape: impl FnOnce(&NamedForest) -> Result<(NamedForest, Vec<Note>), named::Error> + Send + 'static,
    ) -> Result<Self> {
        let (forest, notes) = self.0.survey(py, |forest| Ok(reshape(forest)?))?;
        warn(py, &notes, None).map(|()| Self::of(forest))
    }
}

/// The ids, and all the vertices that the names mean.
fn selected(forest: &NamedForest, vertices: &Vertices) -> Result<Vec<u32>, named::Error> {
    let (mut ids, names) = vertices.partition();
    ids.append(&mut forest.select(names)?);
    Ok(ids)
}
