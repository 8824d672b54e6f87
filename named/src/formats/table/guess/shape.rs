//! What two columns would make if they were the ends.

use hashbrown::HashMap;
use succinct_ett::raw::DisjointSets;

use super::profile::Profile;

/// In a table with more rows than this, a column that repeats a few numbers is taken for grades rather than parents.
const FEW_ROWS: usize = 20;

pub struct Shape {
    pub trees: usize,
    /// The rows that are loops or repeats, or close cycles.
    pub faults: usize,
}

impl Shape {
    pub fn of(first: &Profile, second: &Profile) -> Self {
        let (mut ids, mut joins, mut faults) = (HashMap::new(), 0, 0);
        let mut trees = DisjointSets::new(2 * first.names.len() as u32);
        for (&u, &v) in first.names.iter().zip(&second.names) {
            let [u, v] = [u, v].map(|name| {
                let new = ids.len() as u32;
                (!name.is_empty()).then(|| *ids.entry(name).or_insert(new))
            });
            match u.zip(v) {
                Some((u, v)) if trees.unite(u, v) => joins += 1,
                Some(_) => faults += 1,
                None => {}
            }
        }
        Self { trees: ids.len() - joins, faults }
    }

    /// How far the rows are from being one tree. It is 1 for a single tree without faults, and otherwise more.
    pub fn disorder(&self) -> usize {
        self.trees + self.faults
    }
}

/// Whether each child has one row, some parent has one, and there is no cycle.
pub fn is_hierarchy(child: &Profile, parent: &Profile) -> bool {
    let zero_loops = child.names.iter().zip(&parent.names).filter(|&row| row == (&"0", &"0")).count();
    child.is_key() && child.shared_with(parent) > 0 && Shape::of(child, parent).faults == zero_loops
}

/// Whether the columns are a hierarchy with a declared root: a row whose parent is empty, a null or 0.
pub fn is_parent_table(child: &Profile, parent: &Profile) -> bool {
    let is_root = |(own, above): &(&&str, &&str)| {
        above.is_empty() || **above == "0" && (**own == "0" || !child.has("0"))
    };
    let (rows, roots) = (child.names.len(), child.names.iter().zip(&parent.names).filter(is_root).count());
    let is_scale = parent.is_numbers && roots > 1 && rows > FEW_ROWS.max(parent.distinct().pow(2));
    roots > 0 && !is_scale && is_hierarchy(child, parent)
}
