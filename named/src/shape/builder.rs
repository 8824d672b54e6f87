//! Builds a shape-only forest from a stream, holding nothing else of it.

use succinct_ett::{Forest, TreeBuilder};

use super::order::{MAX_WRITTEN_PARENS, OrderBuilder, TreeOrder};
use crate::error::Result;
use crate::sink::{Details, ForestSink, Preamble, Tag, TreeSink, TreeSource};

#[derive(Default)]
pub struct ShapeBuilder {
    forest: Forest,
    order: Option<OrderBuilder>,
    /// The start of the current tree: enough parentheses to tell whether it is small enough to be written down whole.
    first_parens: Vec<bool>,
}

impl ShapeBuilder {
    /// A builder that also records the order and roots of the trees, for a snapshot.
    pub fn keeping_order() -> Self {
        Self { order: Some(OrderBuilder::default()), ..Self::default() }
    }

    pub fn finish(mut self) -> (Forest, Option<TreeOrder>) {
        self.forest.shrink_to_fit();
        (self.forest, self.order.map(OrderBuilder::finish))
    }
}

impl ForestSink for ShapeBuilder {
    fn keeps_details(&self) -> bool {
        false
    }

    fn add_tree(&mut self, _: Preamble, source: &mut TreeSource) -> Result<()> {
        self.first_parens.clear();
        let mut builder = self.forest.tree_builder();
        source(&mut Tree { builder: &mut builder, first_parens: &mut self.first_parens })?;
        let corner = builder.finish()?;
        match &mut self.order {
            Some(order) if self.first_parens.len() <= MAX_WRITTEN_PARENS => {
                order.push_parens(&self.first_parens)
            }
            Some(order) => order.push_finger(self.forest.add_step_finger(corner)?),
            None => {}
        }
        Ok(())
    }
}

struct Tree<'a, 'forest> {
    builder: &'a mut TreeBuilder<'forest>,
    first_parens: &'a mut Vec<bool>,
}

impl Tree<'_, '_> {
    fn record(&mut self, opens: bool) {
        if self.first_parens.len() <= MAX_WRITTEN_PARENS {
            self.first_parens.push(opens);
        }
    }
}

impl TreeSink for Tree<'_, '_> {
    fn open(&mut self, _: Tag) -> Result<()> {
        self.record(true);
        Ok(self.builder.open()?)
    }

    fn close(&mut self, _: &Details) -> Result<()> {
        self.record(false);
        Ok(self.builder.close()?)
    }
}
