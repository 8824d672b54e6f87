//! The ids that a stored name or comment may belong to.

use crate::storage::Vertices;

pub struct Ids<'a> {
    /// Every id below this counts. Most forests have no free ids, and so are never asked.
    all_below: u32,
    vertices: Option<&'a dyn Vertices>,
}

impl<'a> Ids<'a> {
    /// For an annex that is older than its forest, and so may describe vertices that are gone.
    pub const ANY: Self = Self { all_below: u32::MAX, vertices: None };

    /// The ids that have vertices.
    pub fn of(vertices: &'a dyn Vertices) -> Self {
        let has_free_ids = vertices.vertex_count() < vertices.id_bound().into();
        Self { all_below: if has_free_ids { 0 } else { vertices.id_bound() }, vertices: Some(vertices) }
    }

    #[inline]
    pub fn has(&self, id: u32) -> bool {
        id < self.all_below || self.vertices.is_some_and(|vertices| vertices.contains(id))
    }
}
