//! A plane forest as lists of edges around vertices. It shares no code with the real one.

use std::collections::{BTreeMap, VecDeque};

use crate::Pick;

/// Steps `2 e` and `2 e + 1` are the two directions of edge `e`. Numbers are never used again.
pub type Step = usize;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Corner {
    Before(Step),
    Isolated(u32),
}

#[derive(Clone, Default)]
pub struct Model {
    /// The steps that leave each vertex, in cyclic order.
    around: BTreeMap<u32, Vec<Step>>,
    /// By step: its vertex, and the next step that leaves it.
    steps: Vec<(u32, Step)>,
    pub values: BTreeMap<u32, i64>,
    /// By edge.
    pub lengths: BTreeMap<usize, f64>,
}

impl Model {
    pub fn len(&self) -> usize {
        self.around.len()
    }

    pub fn is_empty(&self) -> bool {
        self.around.is_empty()
    }

    pub fn vertices(&self) -> impl Iterator<Item = u32> {
        self.around.keys().copied()
    }

    pub fn contains(&self, vertex: u32) -> bool {
        self.around.contains_key(&vertex)
    }

    pub fn unused_id(&self) -> u32 {
        self.around.last_key_value().map_or(0, |(vertex, _)| vertex + 1)
    }

    pub fn pick(&self, Pick(vertex, corner): Pick) -> Option<Corner> {
        let corners = self.corners(self.vertices().nth(usize::from(vertex).checked_rem(self.len())?)?);
        Some(corners[usize::from(corner) % corners.len()])
    }

    pub fn corners(&self, vertex: u32) -> Vec<Corner> {
        match &self.around[&vertex][..] {
            [] => vec![Corner::Isolated(vertex)],
            steps => steps.iter().map(|&step| Corner::Before(step)).collect(),
        }
    }

    pub fn vertex(&self, corner: Corner) -> u32 {
        match corner {
            Corner::Before(step) => self.steps[step].0,
            Corner::Isolated(vertex) => vertex,
        }
    }

    pub fn ends(&self, step: Step) -> (u32, u32) {
        (self.steps[step].0, self.steps[step ^ 1].0)
    }

    pub fn neighbors(&self, vertex: u32) -> Vec<u32> {
        self.around[&vertex].iter().map(|&step| self.ends(step).1).collect()
    }

    pub fn step(&self, u: u32, v: u32) -> Option<Step> {
        self.around[&u].iter().copied().find(|&step| self.ends(step).1 == v)
    }

    pub fn next_around(&self, step: Step) -> Step {
        self.steps[step].1
    }

    pub fn next(&self, step: Step) -> Step {
        self.next_around(step ^ 1)
    }

    pub fn tour(&self, corner: Corner) -> Vec<Step> {
        let Corner::Before(first) = corner else { return Vec::new() };
        std::iter::successors(Some(first), |&step| Some(self.next(step)).filter(|&next| next != first))
            .collect()
    }

    /// The corners of a tree, in the order of its tour.
    pub fn tree_corners(&self, corner: Corner) -> Vec<Corner> {
        let tour = self.tour(corner);
        if tour.is_empty() { vec![corner] } else { tour.into_iter().map(Corner::Before).collect() }
    }

    /// Each vertex that `root` reaches without passing `avoided`, and its parent.
    pub fn search(&self, root: u32, avoided: Option<u32>) -> BTreeMap<u32, Option<u32>> {
        let (mut parents, mut queue) = (BTreeMap::from([(root, None)]), VecDeque::from([root]));
        while let Some(vertex) = queue.pop_front() {
            for neighbor in self.neighbors(vertex) {
                if Some(neighbor) != avoided && !parents.contains_key(&neighbor) {
                    parents.insert(neighbor, Some(vertex));
                    queue.push_back(neighbor);
                }
            }
        }
        parents
    }

    /// The steps from `u` to `v`, if they are connected.
    pub fn path(&self, u: u32, v: u32) -> Option<Vec<Step>> {
        let (parents, mut steps, mut vertex) = (self.search(v, None), Vec::new(), u);
        while let Some(parent) = *parents.get(&vertex)? {
            steps.extend(self.step(vertex, parent));
            vertex = parent;
        }
        Some(steps)
    }

    pub fn length(&self, step: Step) -> Option<f64> {
        self.lengths.get(&(step / 2)).copied()
    }

    /// The sum of the lengths, as `path_length` documents it.
    pub fn total_length(&self, steps: &[Step]) -> f64 {
        let scale = 2f64.powi(57);
        let units =
            steps.iter().map(|&step| (self.length(step).unwrap_or(0.0) * scale).round_ties_even() as i128);
        units.sum::<i128>() as f64 / scale
    }

    /// The vertices on the side of the edge that `step` leaves, ascending.
    pub fn side(&self, step: Step) -> Vec<u32> {
        let (u, v) = self.ends(step);
        self.search(u, Some(v)).into_keys().collect()
    }

    pub fn connected(&self, a: Corner, b: Corner) -> bool {
        self.tree_corners(a).contains(&b)
    }

    pub fn add_vertex(&mut self, vertex: u32) -> Corner {
        assert!(self.around.insert(vertex, Vec::new()).is_none(), "id {vertex} is in use");
        Corner::Isolated(vertex)
    }

    pub fn remove_vertex(&mut self, vertex: u32) {
        assert_eq!(self.around.remove(&vertex), Some(Vec::new()));
        self.values.remove(&vertex);
    }

    /// The steps that leave the corner's vertex, starting with its own.
    fn rotation(&self, corner: Corner) -> Vec<Step> {
        let mut steps = self.around[&self.vertex(corner)].clone();
        let start = steps.iter().position(|&step| Corner::Before(step) == corner).unwrap_or(0);
        steps.rotate_left(start);
        steps
    }

    /// Returns the vertex's first corner.
    fn set_rotation(&mut self, vertex: u32, steps: Vec<Step>) -> Corner {
        for (index, &step) in steps.iter().enumerate() {
            self.steps[step] = (vertex, steps[(index + 1) % steps.len()]);
        }
        let first = steps.first().map_or(Corner::Isolated(vertex), |&step| Corner::Before(step));
        self.around.insert(vertex, steps);
        first
    }

    fn new_edge(&mut self) -> Step {
        self.steps.extend([(0, 0); 2]);
        self.steps.len() - 2
    }

    pub fn link(&mut self, from: Corner, to: Corner) -> Step {
        let step = self.new_edge();
        for (corner, step) in [(from, step), (to, step ^ 1)] {
            self.set_rotation(self.vertex(corner), [self.rotation(corner), vec![step]].concat());
        }
        step
    }

    pub fn cut(&mut self, step: Step) -> [Corner; 2] {
        [step, step ^ 1].map(|step| {
            self.set_rotation(self.steps[step].0, self.rotation(Corner::Before(step))[1..].to_vec())
        })
    }

    /// The vertex that `step` leaves takes the other one's edges.
    pub fn contract(&mut self, step: Step) -> [Corner; 2] {
        let (kept, gone) = self.ends(step);
        let [behind, ahead] = [step, step ^ 1].map(|step| self.rotation(Corner::Before(step))[1..].to_vec());
        self.around.remove(&gone);
        let first = self.set_rotation(kept, [ahead, behind.clone()].concat());
        [first, behind.first().map_or(first, |&step| Corner::Before(step))]
    }

    pub fn split(&mut self, first: Corner, second: Corner) -> Step {
        let (step, steps) = (self.new_edge(), self.rotation(first));
        let (moved, kept) =
            steps.split_at(steps.iter().position(|&step| Corner::Before(step) == second).unwrap_or(0));
        self.set_rotation(self.vertex(first), [kept, &[step]].concat());
        self.set_rotation(self.unused_id(), [moved, &[step ^ 1]].concat());
        step
    }

    /// Adds a tree whose vertices, in preorder, have these ids. Returns the root's first corner.
    pub fn add_tree(&mut self, parens: &[bool], ids: &[u32]) -> Corner {
        let (mut ids, mut open, mut root) = (ids.iter(), Vec::<(u32, Vec<Step>)>::new(), None);
        for &opens in parens {
            if opens {
                let vertex = *ids.next().expect("an id for each vertex");
                self.add_vertex(vertex);
                let up = open.last_mut().map(|(_, steps)| {
                    steps.push(self.new_edge());
                    self.steps.len() - 1
                });
                open.push((vertex, up.into_iter().collect()));
            } else {
                let (vertex, steps) = open.pop().expect("balanced parentheses");
                root = Some(self.set_rotation(vertex, steps));
            }
        }
        assert!(open.is_empty() && ids.next().is_none());
        root.expect("a vertex")
    }
}
