//! Rooted trees as lists of children, which share no code with `named`.

use std::collections::BTreeMap;

#[derive(Clone, Debug, Default)]
pub struct Vertex {
    pub parent: Option<u32>,
    pub children: Vec<u32>,
    /// That of the edge above it, or a root's own.
    pub length: Option<f64>,
    pub name: Option<String>,
    pub comments: Vec<String>,
    pub value: i64,
}

#[derive(Clone, Debug, Default)]
pub struct Model {
    pub vertices: BTreeMap<u32, Vertex>,
    /// The root of each tree in order, with the comments before that tree.
    pub trees: Vec<(u32, Vec<String>)>,
}

impl Model {
    pub fn at(&mut self, id: u32) -> &mut Vertex {
        self.vertices.get_mut(&id).unwrap()
    }

    /// From the vertex up to its root.
    pub fn ancestors(&self, id: u32) -> Vec<u32> {
        std::iter::successors(Some(id), |id| self.vertices[id].parent).collect()
    }

    pub fn root(&self, id: u32) -> u32 {
        self.ancestors(id).pop().unwrap()
    }

    pub fn tree_index(&self, id: u32) -> usize {
        let root = self.root(id);
        self.trees.iter().position(|tree| tree.0 == root).unwrap()
    }

    pub fn preorder(&self, top: u32) -> Vec<u32> {
        let (mut order, mut waiting) = (Vec::new(), vec![top]);
        while let Some(id) = waiting.pop() {
            order.push(id);
            waiting.extend(self.vertices[&id].children.iter().rev());
        }
        order
    }

    pub fn mrca(&self, u: u32, v: u32) -> Option<u32> {
        let above_v = self.ancestors(v);
        self.ancestors(u).into_iter().find(|id| above_v.contains(id))
    }

    /// The length of each edge between two connected vertices.
    pub fn lengths_between(&self, u: u32, v: u32) -> Vec<f64> {
        let fork = self.mrca(u, v).unwrap();
        let below = |end| self.ancestors(end).into_iter().take_while(move |&id| id != fork);
        below(u).chain(below(v)).map(|id| self.vertices[&id].length.unwrap_or(0.0)).collect()
    }

    pub fn ids_named(&self, name: &str) -> Vec<u32> {
        self.vertices
            .iter()
            .filter(|(_, vertex)| vertex.name.as_deref() == Some(name))
            .map(|(&id, _)| id)
            .collect()
    }

    pub fn add_vertex(&mut self, id: u32, name: Option<String>) {
        assert!(self.vertices.insert(id, Vertex { name, ..Vertex::default() }).is_none(), "{id} is in use");
        self.trees.push((id, Vec::new()));
    }

    pub fn remove_vertex(&mut self, id: u32) {
        self.trees.remove(self.tree_index(id));
        self.vertices.remove(&id);
    }

    pub fn set_root(&mut self, id: u32) {
        let (path, tree) = (self.ancestors(id), self.tree_index(id));
        let root_length = self.vertices[path.last().unwrap()].length;
        for pair in path.windows(2).rev() {
            let (lower, upper) = (pair[0], pair[1]);
            // The order around a vertex is cyclic, so the children of the upper one now start after the lower one.
            let length = self.at(lower).length;
            let old = self.at(upper);
            let place = old.children.iter().position(|&child| child == lower).unwrap();
            old.children.rotate_left(place + 1);
            old.children.pop();
            (old.parent, old.length) = (Some(lower), length);
            self.at(lower).children.push(upper);
        }
        (self.at(id).parent, self.at(id).length, self.trees[tree].0) = (None, root_length, id);
    }

    pub fn link(&mut self, child: u32, parent: u32, length: Option<f64>) {
        let length = length.or(self.vertices[&child].length.filter(|_| self.root(child) == child));
        self.set_root(child);
        self.trees.remove(self.tree_index(child));
        (self.at(child).parent, self.at(child).length) = (Some(parent), length);
        self.at(parent).children.push(child);
    }

    /// Cuts the edge above a vertex, and returns its length.
    pub fn cut(&mut self, id: u32) -> Option<f64> {
        let parent = self.at(id).parent.take().unwrap();
        self.at(parent).children.retain(|&child| child != id);
        self.trees.push((id, Vec::new()));
        self.at(id).length.take()
    }

    /// Contracts the edge above a vertex.
    pub fn contract(&mut self, id: u32) {
        let gone = self.vertices.remove(&id).unwrap();
        for &child in &gone.children {
            let child = self.at(child);
            child.parent = gone.parent;
            child.length = [gone.length, child.length].into_iter().flatten().reduce(|a, b| a + b);
        }
        let siblings = &mut self.at(gone.parent.unwrap()).children;
        let place = siblings.iter().position(|&sibling| sibling == id).unwrap();
        siblings.splice(place..=place, gone.children);
    }

    /// Adds the subtree of `top` in `source`, whose vertices get these ids in preorder.
    pub fn copy_tree(&mut self, source: &Self, top: u32, ids: &[u32]) {
        let originals = source.preorder(top);
        assert_eq!(originals.len(), ids.len());
        let copy_of: BTreeMap<u32, u32> = originals.into_iter().zip(ids.iter().copied()).collect();
        for (original, &copy) in &copy_of {
            let mut vertex = source.vertices[original].clone();
            vertex.parent = vertex.parent.and_then(|parent| copy_of.get(&parent).copied());
            vertex.children.iter_mut().for_each(|child| *child = copy_of[child]);
            assert!(self.vertices.insert(copy, vertex).is_none(), "{copy} is in use");
        }
        self.trees.push((ids[0], source.trees[source.tree_index(top)].1.clone()));
    }
}
