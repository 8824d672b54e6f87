//! Each vertex in preorder, with its parent and the length between them.

use super::named::NamedForest;
use crate::error::Result;
use crate::sink::{Details, ForestSink, Preamble, Tag, TreeSink, TreeSource};

#[derive(Clone, Copy)]
pub struct Visit {
    pub vertex: u32,
    /// The vertex at which a walk starts has none.
    pub parent: Option<u32>,
    pub length: Option<f64>,
    /// The edges between it and the vertex at which the walk started.
    pub depth: u32,
}

impl NamedForest {
    /// Shows every vertex to `visit`, one tree after another.
    pub(crate) fn visit_all(&self, visit: &mut dyn FnMut(Visit)) {
        let walked = self.walk(&mut Visitor { open: Vec::new(), visit });
        walked.expect("only a trusted snapshot that is damaged cannot be walked");
    }

    /// Shows the subtree of `top` to `visit`, beginning with `top`.
    pub(super) fn visit_under(&self, top: u32, visit: &mut dyn FnMut(Visit)) -> Result<()> {
        let (root, rank) = self.tree_of(top)?;
        self.walk_under(top, root, rank, &mut Visitor { open: Vec::new(), visit })
    }

    /// The subtree of `top`, which comes first.
    pub(super) fn preorder_under(&self, top: u32) -> Result<Vec<Visit>> {
        let mut visits = Vec::new();
        self.visit_under(top, &mut |visit| visits.push(visit))?;
        Ok(visits)
    }
}

struct Visitor<'a> {
    /// The ancestors of the next vertex, outermost first.
    open: Vec<u32>,
    visit: &'a mut dyn FnMut(Visit),
}

impl ForestSink for Visitor<'_> {
    fn add_tree(&mut self, _: Preamble, source: &mut TreeSource) -> Result<()> {
        source(self)
    }
}

impl TreeSink for Visitor<'_> {
    fn open(&mut self, tag: Tag) -> Result<()> {
        let vertex = tag.id.unwrap_or_default();
        (self.visit)(Visit {
            vertex,
            parent: self.open.last().copied(),
            length: tag.length,
            depth: self.open.len() as u32,
        });
        self.open.push(vertex);
        Ok(())
    }

    fn close(&mut self, _: &Details) -> Result<()> {
        self.open.pop();
        Ok(())
    }
}
