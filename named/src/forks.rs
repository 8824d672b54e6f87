//! Finds where the paths from the root to two vertices part, by the least depth between them in preorder.
//!
//! Take the vertices after the first and up to the second. The shallowest of those is a child of the two's most recent common
//! ancestor, or a root if they are in different trees.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use crate::forest::NamedForest;
use crate::range_minima::SparseTable;

/// How many consecutive ids share an entry of the table.
const BLOCK_IDS: usize = 512;

/// One search of the trees takes about as long as walking this many vertices.
const VERTICES_PER_SEARCH: u32 = 32;

/// Orders vertices by depth, and keeps the parent in its low half.
pub fn fork_key(depth: u32, parent: Option<u32>) -> u64 {
    u64::from(depth) << 32 | u64::from(parent.unwrap_or_default())
}

/// The common ancestor that the least key between two vertices shows, if they have one.
pub fn fork_of(least_key: u64) -> Option<u32> {
    (least_key >> 32 > 0).then_some(least_key as u32)
}

/// Answers for most vertices that lie far apart, from their ids alone, in under half a byte a vertex. It needs ids in preorder, and
/// trees that have not changed.
///
/// Its table is built only once the searches that it would have spared have taken as long as building it does.
#[derive(Default)]
pub struct FarForks {
    searches: AtomicU32,
    /// The least key in each block of ids, or `None` if the ids are not in preorder.
    table: OnceLock<Option<SparseTable>>,
}

impl Clone for FarForks {
    fn clone(&self) -> Self {
        Self { searches: self.searches.load(Relaxed).into(), table: self.table.clone() }
    }
}

impl FarForks {
    /// The most recent common ancestor of two vertices. `None` leaves the question to a search of the trees.
    pub fn find(&self, forest: &NamedForest, u: u32, v: u32) -> Option<u32> {
        let (start, end) = (u.min(v) as usize + 1, u.max(v) as usize + 1);
        let whole_blocks = start.div_ceil(BLOCK_IDS)..end / BLOCK_IDS;
        if whole_blocks.is_empty() || forest.roots.may_be_edited() || end > forest.id_bound() as usize {
            return None;
        }
        if self.table.get().is_none()
            && self.searches.fetch_add(1, Relaxed) < forest.id_bound() / VERTICES_PER_SEARCH
        {
            return None;
        }
        let table = self.table.get_or_init(|| table_of(forest)).as_ref()?;
        let least = table.least(whole_blocks)?;
        // A block at either end may have a shallower vertex, and the table cannot tell whether that lies between the two.
        let is_certain = [start, end - 1].into_iter().all(|id| !table.is_below(id / BLOCK_IDS, least));
        fork_of(least).filter(|_| is_certain)
    }

    pub fn memory(&self) -> usize {
        self.table.get().and_then(Option::as_ref).map_or(0, SparseTable::memory)
    }
}

fn table_of(forest: &NamedForest) -> Option<SparseTable> {
    let mut keys = vec![u64::MAX; (forest.id_bound() as usize).div_ceil(BLOCK_IDS)];
    let (mut next_id, mut is_in_preorder) = (0, true);
    forest.visit_all(&mut |visit| {
        is_in_preorder &= visit.vertex == next_id;
        next_id += 1;
        let least = &mut keys[visit.vertex as usize / BLOCK_IDS];
        *least = fork_key(visit.depth, visit.parent).min(*least);
    });
    (is_in_preorder && next_id == forest.id_bound()).then(|| SparseTable::new(keys))
}
