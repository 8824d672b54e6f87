//! What two columns would make if they were the ends.

use hashbrown::HashMap;

use super::evidence::Profile;

/// In more rows than these, a few numbers that keep coming back are a scale.
const FEW_ROWS: usize = 20;

pub struct Shape {
    pub trees: usize,
    /// The rows that are loops or repeats, or close cycles.
    pub faults: usize,
}

impl Shape {
    pub fn of(first: &Profile, second: &Profile) -> Self {
        let (mut ids, mut leaders, mut joins, mut faults) = (HashMap::new(), Vec::new(), 0, 0);
        for (&u, &v) in first.names.iter().zip(&second.names) {
            let [u, v] = [u, v].map(|name| {
                let new = leaders.len();
                let mut id =
                    Some(name).filter(|name| !name.is_empty()).map(|name| *ids.entry(name).or_insert(new))?;
                leaders.extend((id == new).then_some(id));
                while leaders[id] != id {
                    leaders[id] = leaders[leaders[id]];
                    id = leaders[id];
                }
                Some(id)
            });
            match u.zip(v) {
                Some((u, v)) if u == v => faults += 1,
                Some((u, v)) => (leaders[u.max(v)], joins) = (u.min(v), joins + 1),
                None => {}
            }
        }
        Self { trees: leaders.len() - joins, faults }
    }

    /// It is 1 for a single clean tree.
    pub fn disorder(&self) -> usize {
        self.trees + self.faults
    }
}

/// Whether each child has one row, some parent has one, and there is no cycle.
pub fn is_hierarchy(child: &Profile, parent: &Profile) -> bool {
    let zero_loops = child.names.iter().zip(&parent.names).filter(|&row| row == (&"0", &"0")).count();
    child.is_key() && child.shared_with(parent) > 0 && Shape::of(child, parent).faults == zero_loops
}

/// A hierarchy with a declared root: a row whose parent is empty, a null or 0.
pub fn is_parent_table(child: &Profile, parent: &Profile) -> bool {
    let is_root = |(own, above): &(&&str, &&str)| {
        above.is_empty() || **above == "0" && (**own == "0" || !child.has("0"))
    };
    let (rows, roots) = (child.names.len(), child.names.iter().zip(&parent.names).filter(is_root).count());
    let is_scale = parent.is_numbers && roots > 1 && rows > FEW_ROWS.max(parent.distinct().pow(2));
    roots > 0 && !is_scale && is_hierarchy(child, parent)
}
