//! Passing the trees of a forest without ids to a sink.

use succinct_ett::raw::Internals;
use succinct_ett::{Forest, Position, Storage, WeightedForest};

use crate::error::Result;
use crate::sink::{Details, ForestSink, Preamble, Tag, send_tree};

pub fn walk_tree<S: Storage>(
    forest: &Forest<S>,
    corner: Position,
    clusters: bool,
    sink: &mut dyn ForestSink,
) -> Result<()> {
    // The root's opening parenthesis crosses no edge, so it has no cluster.
    let steps = clusters.then(|| forest.tour(corner)).transpose()?.into_iter().flatten();
    let mut clusters = std::iter::once(None).chain(steps.map(|step| forest.cluster_of(step).ok()));
    let tags = forest.parens(corner)?.map(|opens| {
        let cluster = clusters.next().flatten();
        opens.then_some(Tag { cluster, ..Tag::NONE })
    });
    send_tree(sink, Preamble::default(), tags)
}

/// Passes the shape of a weighted forest to `sink`.
pub fn walk_weighted<S: Storage>(forest: &WeightedForest<S>, sink: &mut dyn ForestSink) -> Result<()> {
    let mut ways_back = Vec::new();
    forest.trees().try_for_each(|corner| {
        sink.add_tree(Preamble::default(), &mut |tree| {
            tree.open(Tag::NONE)?;
            for step in forest.tour(corner)? {
                if ways_back.pop_if(|back| *back == step).is_some() {
                    tree.close(&Details::default())?;
                } else {
                    ways_back.push(forest.reverse(step)?);
                    tree.open(Tag::NONE)?;
                }
            }
            tree.close(&Details::default())
        })
    })
}
