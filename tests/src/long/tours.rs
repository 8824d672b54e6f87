//! The fast model of a forest: each tour is a treap in plain arrays, with a node for every step.
//!
//! A tree is known by the root of its treap, and a corner by its rank there. An isolated vertex is a tour of one node.

const NONE: u32 = 0;

#[derive(Clone, Copy, Default)]
pub struct Step {
    /// The vertex that it leaves.
    pub vertex: u32,
    /// Of the corner before it.
    pub weight: u64,
    pub length: f64,
    children: [u32; 2],
    parent: u32,
    count: u32,
    sum: u64,
}

/// The reverse of step `i` is `i ^ 1`.
pub struct Tours {
    steps: Vec<Step>,
    free_pairs: Vec<u32>,
}

impl std::ops::Index<u32> for Tours {
    type Output = Step;

    fn index(&self, step: u32) -> &Step {
        &self.steps[step as usize]
    }
}

impl Tours {
    pub fn new() -> Self {
        Self { steps: vec![Step::default(); 2], free_pairs: Vec::new() }
    }

    fn new_pair(&mut self, vertices: [u32; 2], weights: [u64; 2], length: f64) -> u32 {
        let first = self.free_pairs.pop().unwrap_or(self.steps.len() as u32);
        self.steps.resize(self.steps.len().max(first as usize + 2), Step::default());
        for (step, (vertex, weight)) in (first as usize..).zip(vertices.into_iter().zip(weights)) {
            self.steps[step] = Step { vertex, weight, length, count: 1, sum: weight, ..Step::default() };
        }
        first
    }

    pub fn remove(&mut self, tree: u32) {
        let firsts = self.in_order(tree).into_iter().filter(|step| step % 2 == 0);
        self.free_pairs.extend(firsts);
    }

    /// A tree from its parentheses, the root's included, and the vertices in preorder.
    pub fn add_tree(&mut self, parens: &[bool], vertices: &[u32]) -> u32 {
        let (mut tree, mut open, mut below) = (NONE, Vec::new(), vertices[1..].iter());
        for &opens in &parens[1..parens.len() - 1] {
            let step = if opens {
                let above = open.last().map_or(vertices[0], |&step: &u32| self[step ^ 1].vertex);
                open.push(self.new_pair([above, *below.next().unwrap()], [0; 2], 0.0));
                open[open.len() - 1]
            } else {
                open.pop().unwrap() ^ 1
            };
            tree = self.join(tree, step);
        }
        if tree == NONE { self.new_pair([vertices[0]; 2], [0; 2], 0.0) } else { tree }
    }

    fn adopt(&mut self, node: u32, side: usize, child: u32) -> u32 {
        self.steps[child as usize].parent = node;
        let Step { mut children, weight, .. } = self[node];
        children[side] = child;
        let (left, right) = (self[children[0]], self[children[1]]);
        let step = &mut self.steps[node as usize];
        (step.children, step.parent) = (children, NONE);
        (step.count, step.sum) = (left.count + 1 + right.count, left.sum + weight + right.sum);
        node
    }

    fn join(&mut self, first: u32, second: u32) -> u32 {
        let priority =
            |node: u32| (node.wrapping_mul(0x9e37_79b9).rotate_left(15) ^ node).wrapping_mul(0x85eb_ca6b);
        if first == NONE || second == NONE {
            self.steps[(first | second) as usize].parent = NONE;
            first | second
        } else if priority(first) > priority(second) {
            let rest = self.join(self[first].children[1], second);
            self.adopt(first, 1, rest)
        } else {
            let rest = self.join(first, self[second].children[0]);
            self.adopt(second, 0, rest)
        }
    }

    /// The first `count` steps, and the others.
    fn split(&mut self, tree: u32, count: u32) -> (u32, u32) {
        let [left, right] = self[tree].children;
        if count == 0 || count == self[tree].count {
            self.steps[tree as usize].parent = NONE;
            if count == 0 { (NONE, tree) } else { (tree, NONE) }
        } else if count <= self[left].count {
            let (first, rest) = self.split(left, count);
            (first, self.adopt(tree, 0, rest))
        } else {
            let (rest, second) = self.split(right, count - self[left].count - 1);
            (self.adopt(tree, 1, rest), second)
        }
    }

    fn rotate(&mut self, tree: u32, rank: u32) -> u32 {
        let (before, rest) = self.split(tree, rank);
        self.join(rest, before)
    }

    /// The corners of a tree, which are one more than its steps if it is isolated.
    pub fn corners(&self, tree: u32) -> u32 {
        self[tree].count
    }

    pub fn total_weight(&self, tree: u32) -> u64 {
        self[tree].sum
    }

    pub fn select(&self, mut node: u32, mut rank: u32) -> u32 {
        loop {
            let [left, right] = self[node].children;
            match rank.checked_sub(self[left].count) {
                None => node = left,
                Some(0) => return node,
                Some(beyond) => (node, rank) = (right, beyond - 1),
            }
        }
    }

    /// The rank of a step, and the weight up to and including its corner.
    pub fn rank(&self, mut node: u32) -> (u32, u64) {
        let left = self[self[node].children[0]];
        let (mut rank, mut weight) = (left.count, left.sum + self[node].weight);
        while let parent @ 1.. = self[node].parent {
            if self[parent].children[1] == node {
                (rank, weight) = (
                    rank + self[parent].count - self[node].count,
                    weight + self[parent].sum - self[node].sum,
                );
            }
            node = parent;
        }
        (rank, weight)
    }

    pub fn add_weight(&mut self, mut node: u32, amount: u64) {
        self.steps[node as usize].weight += amount;
        while node != NONE {
            self.steps[node as usize].sum += amount;
            node = self[node].parent;
        }
    }

    /// The step at a rank, and the steps behind and ahead of its edge, each as a sequence that may be empty.
    fn take_out_edge(&mut self, tree: u32, rank: u32) -> (u32, [u32; 2]) {
        let (step, tree) = (self.select(tree, rank), self.rotate(tree, rank));
        let (there, back) = self.split(tree, self.rank(step ^ 1).0);
        (step, [back, there].map(|side| self.split(side, 1).1))
    }

    /// The reverse of [`Self::take_out_edge`]. The tree starts with the step.
    fn put_in_edge(&mut self, step: u32, [behind, ahead]: [u32; 2]) -> u32 {
        let (there, back) = (self.join(step, ahead), self.join(step ^ 1, behind));
        self.join(there, back)
    }

    /// The trees behind the step and ahead of it, each from the corner where the edge was, which takes over its weight.
    pub fn cut(&mut self, tree: u32, rank: u32) -> [u32; 2] {
        let (step, [behind, ahead]) = self.take_out_edge(tree, rank);
        let sides = [(step, behind), (step ^ 1, ahead)].map(|(leaving, side)| {
            let Step { vertex, weight, .. } = self[leaving];
            let side = if side == NONE { self.new_pair([vertex; 2], [0; 2], 0.0) } else { side };
            self.add_weight(self.select(side, 0), weight);
            side
        });
        self.free_pairs.push(step & !1);
        sides
    }

    /// Links two corners. The tree starts with the new step from the first to the second.
    pub fn link(&mut self, corners: [(u32, u32); 2], length: f64) -> u32 {
        let ends = corners.map(|(tree, rank)| self[self.select(tree, rank)]);
        let weights = [0, 1].map(|end| if self.corners(corners[end].0) == 1 { ends[end].weight } else { 0 });
        let step = self.new_pair(ends.map(|end| end.vertex), weights, length);
        let [behind, ahead] = corners.map(|(tree, rank)| match self.corners(tree) {
            1 => {
                self.free_pairs.push(tree);
                NONE
            }
            _ => self.rotate(tree, rank),
        });
        self.put_in_edge(step, [behind, ahead])
    }

    /// Fuses the ends of a step. The tree starts at the corner where that was.
    pub fn contract(&mut self, tree: u32, rank: u32) -> u32 {
        let (step, [behind, ahead]) = self.take_out_edge(tree, rank);
        let (middle, mut tree) = (self.corners(ahead), self.join(ahead, behind));
        if tree == NONE {
            tree = self.new_pair([0; 2], [0; 2], 0.0);
        }
        for (gone, rank) in [(step, 0), (step ^ 1, middle % self.corners(tree))] {
            self.add_weight(self.select(tree, rank), self[gone].weight);
        }
        self.free_pairs.push(step & !1);
        tree
    }

    /// Moves the `steps` from a corner to a new vertex. The tree starts with the step to that.
    pub fn split_vertex(&mut self, tree: u32, rank: u32, steps: u32) -> u32 {
        if self.corners(tree) == 1 {
            let leaf = self.new_pair([0; 2], [0; 2], 0.0);
            return self.link([(tree, 0), (leaf, 0)], 0.0);
        }
        let (step, tree) = (self.new_pair([0; 2], [0; 2], 0.0), self.rotate(tree, rank));
        let (ahead, behind) = self.split(tree, steps);
        self.put_in_edge(step, [behind, ahead])
    }

    pub fn set_length(&mut self, step: u32, length: f64) {
        [step, step ^ 1].into_iter().for_each(|step| self.steps[step as usize].length = length);
    }

    /// The tour from a step on, round and round.
    pub fn walk(&self, first: u32) -> impl Iterator<Item = u32> {
        let leftmost = |mut node: u32| {
            while let left @ 1.. = self[node].children[0] {
                node = left;
            }
            node
        };
        std::iter::successors(Some(first), move |&(mut node)| {
            if let right @ 1.. = self[node].children[1] {
                return Some(leftmost(right));
            }
            while let parent @ 1.. = self[node].parent {
                if self[parent].children[0] == node {
                    return Some(parent);
                }
                node = parent;
            }
            Some(leftmost(node))
        })
    }

    pub fn in_order(&self, tree: u32) -> Vec<u32> {
        self.walk(self.select(tree, 0)).take(self.corners(tree) as usize).collect()
    }
}

/// Where in a walk the steps are that it does not take back: those of the path between its ends.
pub fn path_along(walk: &[u32]) -> Vec<usize> {
    let mut path: Vec<usize> = Vec::new();
    for (index, &step) in walk.iter().enumerate() {
        if path.pop_if(|last| walk[*last] == step ^ 1).is_none() {
            path.push(index);
        }
    }
    path
}
