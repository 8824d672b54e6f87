//! Forests without ids or names.

mod builder;
mod census;
mod order;

pub use builder::ShapeBuilder;
use bytes::Bytes;
use succinct_ett::raw::Internals;
use succinct_ett::{Forest, Position, Storage, WeightedForest};
use succinct_ett_snapshot::ForestSnapshot;

use self::order::TreeOrder;
use crate::annex::{Annex, Unread};
use crate::error::Result;
use crate::sink::{ForestSink, Label, Tag, send_tree};

/// A snapshot of a `Forest`, read in place.
pub struct StoredShape {
    pub snapshot: ForestSnapshot<Bytes>,
    /// `None` if another program wrote the snapshot.
    order: Option<TreeOrder>,
    pub unread: Option<Unread>,
}

impl StoredShape {
    pub fn open(bytes: &Bytes) -> Result<Self> {
        let snapshot = ForestSnapshot::open(bytes.clone())?;
        let user_bytes = bytes.slice_ref(snapshot.user_bytes());
        let (order, unread) = Annex::read(user_bytes, &order::KEYS, TreeOrder::from_annex)?;
        order.iter().try_for_each(|order| order.check(&snapshot.view()))?;
        Ok(Self { snapshot, order, unread })
    }

    /// Clusters need every tree's place in the forest, so with them the order and roots are the library's.
    pub fn walk(&self, clusters: bool, sink: &mut dyn ForestSink) -> Result<()> {
        let forest = self.snapshot.view();
        match &self.order {
            Some(order) if !clusters => order.walk(&forest, sink),
            _ => forest.trees().try_for_each(|corner| walk_tree(&forest, corner, clusters, sink)),
        }
    }
}

fn walk_tree<S: Storage>(
    forest: &Forest<S>,
    corner: Position,
    clusters: bool,
    sink: &mut dyn ForestSink,
) -> Result<()> {
    let steps = clusters.then(|| forest.tour(corner)).transpose()?;
    send_tree(sink, forest.parens(corner)?, steps, |step| {
        Ok(Tag { id: None, cluster: step.map(|step| forest.cluster_of(step)).transpose()? })
    })
}

/// Passes the shape of a weighted forest to `sink`.
pub fn walk_weighted<S: Storage>(forest: &WeightedForest<S>, sink: &mut dyn ForestSink) -> Result<()> {
    let mut ways_back = Vec::new();
    forest.trees().try_for_each(|corner| {
        sink.add_tree(&mut |tree| {
            tree.open(Tag::NONE)?;
            for step in forest.tour(corner)? {
                if ways_back.pop_if(|back| *back == step).is_some() {
                    tree.close(Label::NONE)?;
                } else {
                    ways_back.push(forest.reverse(step)?);
                    tree.open(Tag::NONE)?;
                }
            }
            tree.close(Label::NONE)
        })
    })
}
