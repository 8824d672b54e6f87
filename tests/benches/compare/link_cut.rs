//! The baseline: a link-cut tree as lean as an expert would write it, 16 bytes a vertex.
//! It trusts its caller: `link` and `cut` check nothing. With `SIZES`, it answers distances.
#![allow(unsafe_code)]

#[derive(Clone, Copy, Default)]
struct Node {
    children: [u32; 2],
    parent: u32,
    /// Twice the size of the splay subtree, plus 1 if a reversal is pending.
    tag: u32,
}

/// Node 0 means none, so vertex `v` is node `v + 1`.
pub struct LinkCut<const SIZES: bool>(Vec<Node>);

impl<const SIZES: bool> LinkCut<SIZES> {
    pub fn new(vertices: u32) -> Self {
        let mut nodes = vec![Node { tag: 2, ..Node::default() }; vertices as usize + 1];
        nodes[0].tag = 0;
        Self(nodes)
    }

    #[inline(always)]
    fn at(&mut self, x: u32) -> &mut Node {
        // SAFETY: every index is a vertex of the benchmark, or 0.
        unsafe { self.0.get_unchecked_mut(x as usize) }
    }

    #[inline(always)]
    fn is_top(&mut self, x: u32) -> bool {
        let parent = self.at(x).parent;
        parent == 0 || !self.at(parent).children.contains(&x)
    }

    #[inline(always)]
    fn push(&mut self, x: u32) {
        if self.at(x).tag & 1 == 1 {
            self.at(x).tag ^= 1;
            self.at(x).children.swap(0, 1);
            for child in self.at(x).children {
                self.at(child).tag ^= 1;
            }
        }
    }

    #[inline(always)]
    fn pull(&mut self, x: u32) {
        if SIZES {
            let [left, right] = self.at(x).children;
            self.at(x).tag = (self.at(left).tag & !1) + (self.at(right).tag & !1) + 2 + (self.at(x).tag & 1);
        }
    }

    #[inline(always)]
    fn rotate(&mut self, x: u32) {
        let parent = self.at(x).parent;
        let above = self.at(parent).parent;
        let side = usize::from(self.at(parent).children[1] == x);
        let inner = self.at(x).children[1 - side];
        for child in &mut self.at(above).children {
            *child = if *child == parent { x } else { *child };
        }
        self.at(x).parent = above;
        self.at(x).children[1 - side] = parent;
        self.at(parent).parent = x;
        self.at(parent).children[side] = inner;
        self.at(inner).parent = parent;
        self.pull(parent);
    }

    fn splay(&mut self, x: u32) {
        while !self.is_top(x) {
            let parent = self.at(x).parent;
            let above = (!self.is_top(parent)).then(|| self.at(parent).parent);
            above.into_iter().chain([parent, x]).for_each(|node| self.push(node));
            if let Some(above) = above {
                let straight = (self.at(above).children[1] == parent) == (self.at(parent).children[1] == x);
                self.rotate(if straight { parent } else { x });
            }
            self.rotate(x);
        }
        self.push(x);
        self.pull(x);
    }

    /// Returns the last node at which the climb joined a path.
    fn access(&mut self, x: u32) -> u32 {
        let (mut below, mut node) = (0, x);
        while node != 0 {
            self.splay(node);
            self.at(node).children[1] = below;
            self.pull(node);
            (below, node) = (node, self.at(node).parent);
        }
        self.splay(x);
        below
    }

    fn evert(&mut self, x: u32) {
        self.access(x);
        self.at(x).tag ^= 1;
    }

    pub fn link(&mut self, u: u32, v: u32) {
        self.evert(u + 1);
        self.at(u + 1).parent = v + 1;
    }

    /// As [`Self::link`], after a test for a cycle such as `LabeledForest` makes.
    pub fn checked_link(&mut self, u: u32, v: u32) {
        self.evert(u + 1);
        self.access(v + 1);
        assert!(u != v && self.at(u + 1).parent == 0, "the edge would close a cycle");
        self.at(u + 1).parent = v + 1;
    }

    pub fn cut(&mut self, u: u32, v: u32) {
        self.evert(u + 1);
        self.access(v + 1);
        self.at(v + 1).children[0] = 0;
        self.at(u + 1).parent = 0;
        self.pull(v + 1);
    }

    pub fn connected(&mut self, u: u32, v: u32) -> bool {
        self.access(u + 1);
        self.access(v + 1);
        u == v || self.at(u + 1).parent != 0
    }

    pub fn distance(&mut self, u: u32, v: u32) -> u64 {
        self.evert(u + 1);
        self.access(v + 1);
        u64::from(self.at(v + 1).tag >> 1) - 1
    }

    pub fn lca(&mut self, u: u32, v: u32, root: u32) -> u32 {
        self.evert(root + 1);
        self.access(u + 1);
        self.access(v + 1) - 1
    }
}
