//! The spare edges of all vertices in two flat arrays, as a snapshot holds them.

#[derive(Clone, Copy)]
pub struct SpareLists<'a> {
    /// For each id, where its list ends. It may be empty if all lists are.
    pub list_ends: &'a [u32],
    /// The lists, one after the other. Each has the far end of every spare edge at its vertex.
    pub far_ends: &'a [u32],
}

impl<'a> SpareLists<'a> {
    #[inline]
    pub fn of(&self, vertex: u32) -> &'a [u32] {
        let end = |vertex: u32| self.list_ends.get(vertex as usize).map_or(0, |&end| end as usize);
        &self.far_ends[end(vertex.wrapping_sub(1))..end(vertex)]
    }

    /// No id from this on has a spare edge.
    pub fn id_bound(&self) -> u32 {
        self.list_ends.len() as u32
    }

    /// Lends the lists of some edges between ids below `id_bound`. They are in the order of the edges.
    #[cfg(feature = "alloc")]
    pub fn with_edges<R>(
        id_bound: u32,
        edges: alloc::vec::Vec<[u32; 2]>,
        read: impl FnOnce(&SpareLists) -> R,
    ) -> R {
        // This counts each list's entries, then holds where each starts, and once they are filled where each ends.
        let mut list_ends = alloc::vec![0; if edges.is_empty() { 0 } else { id_bound as usize }];
        edges.as_flattened().iter().for_each(|&vertex| list_ends[vertex as usize] += 1);
        let mut start = 0;
        list_ends.iter_mut().for_each(|entry| start += core::mem::replace(entry, start));
        let mut far_ends = alloc::vec![0; 2 * edges.len()];
        for (near, far) in edges.into_iter().flat_map(|[u, v]| [(u, v), (v, u)]) {
            far_ends[list_ends[near as usize] as usize] = far;
            list_ends[near as usize] += 1;
        }
        read(&SpareLists { list_ends: &list_ends, far_ends: &far_ends })
    }
}
