//! The three forests as long histories drive them. A query that a forest lacks gives `None`.

use succinct_ett::{EulerTours, Finger, Forest, Handle, LabeledForest, Position, Sum, WeightedForest};
use succinct_ett_snapshot::{ForestSnapshot, LabeledSnapshot, WeightedSnapshot, to_bytes};

pub trait Subject: EulerTours {
    /// What finds a corner again after updates.
    type Anchor: Copy;
    const MOST_TREES: usize = usize::MAX;

    fn anchor(&mut self, corner: Self::Step) -> Self::Anchor;
    fn find(&self, anchor: Self::Anchor) -> Self::Step;
    fn release(&mut self, _: Self::Anchor) {}

    /// Returns the root's corner, and the ids if there are any.
    fn add_tree(&mut self, parens: &[bool]) -> (Self::Step, Vec<u32>);
    fn remove(&mut self, corner: Self::Step);
    /// The `weights` are those that the two corners get.
    fn cut(&mut self, step: Self::Step, weights: [u64; 2]) -> (Self::Step, Self::Step);
    /// With ids, it may choose other corners of the same vertices. The `weights` are those that the corners have.
    fn link(&mut self, corners: [Self::Step; 2], weights: [u64; 2], length: Option<f64>) -> Self::Step;
    fn add_weight(&mut self, _: Self::Step, _: u64) {}
    fn thaw(&mut self);

    fn id(&self, _: Self::Step) -> Option<u32> {
        None
    }

    fn weights_beside(&self, _: Self::Step) -> Option<(u64, u64)> {
        None
    }

    fn path(&self, _: Self::Step, _: Self::Step) -> Option<(u64, f64)> {
        None
    }
}

impl Subject for Forest {
    type Anchor = Finger;
    /// Each has a finger, which every update of its pack pays for.
    const MOST_TREES: usize = 200;

    fn anchor(&mut self, corner: Position) -> Finger {
        self.add_step_finger(corner).or_else(|_| self.add_vertex_finger(corner)).unwrap()
    }

    fn find(&self, finger: Finger) -> Position {
        self.locate(finger).unwrap()
    }

    fn release(&mut self, finger: Finger) {
        self.remove_finger(finger).unwrap();
    }

    fn add_tree(&mut self, parens: &[bool]) -> (Position, Vec<u32>) {
        if parens.len() == 2 {
            return (self.add_vertex().unwrap(), Vec::new());
        }
        let mut tree = self.tree_builder();
        parens.iter().try_for_each(|&opens| if opens { tree.open() } else { tree.close() }).unwrap();
        (tree.finish().unwrap(), Vec::new())
    }

    fn remove(&mut self, corner: Position) {
        self.remove_vertex(corner).unwrap();
    }

    fn cut(&mut self, step: Position, _: [u64; 2]) -> (Position, Position) {
        self.cut(step).unwrap()
    }

    fn link(&mut self, [from, to]: [Position; 2], _: [u64; 2], _: Option<f64>) -> Position {
        self.link(from, to).unwrap()
    }

    fn thaw(&mut self) {
        *self = ForestSnapshot::open(to_bytes(self, &[])).unwrap().view().to_heap();
    }

    fn path(&self, from: Position, to: Position) -> Option<(u64, f64)> {
        Some((self.distance(from, to).unwrap(), 0.0))
    }
}

/// Most updates go by id and meet no finger, which takes other ways than `Forest` does.
impl Subject for LabeledForest<Sum> {
    /// The ends of a step, or an isolated vertex twice.
    type Anchor = (u32, u32);

    fn anchor(&mut self, corner: Position) -> (u32, u32) {
        self.endpoints(corner).or_else(|_| self.vertex_at(corner).map(|vertex| (vertex, vertex))).unwrap()
    }

    fn find(&self, (u, v): (u32, u32)) -> Position {
        if u == v { self.corner(u) } else { self.step(u, v) }.unwrap()
    }

    fn add_tree(&mut self, parens: &[bool]) -> (Position, Vec<u32>) {
        if parens.len() == 2 {
            return self.add_vertex().map(|vertex| (self.corner(vertex).unwrap(), vec![vertex])).unwrap();
        }
        let (mut tree, mut ids) = (self.tree_builder(), Vec::new());
        parens
            .iter()
            .try_for_each(|&opens| if opens { tree.open().map(|id| ids.push(id)) } else { tree.close() })
            .unwrap();
        (tree.finish().unwrap(), ids)
    }

    fn remove(&mut self, corner: Position) {
        self.remove_vertex(self.vertex_at(corner).unwrap()).unwrap();
    }

    fn cut(&mut self, step: Position, _: [u64; 2]) -> (Position, Position) {
        let (u, v) = self.endpoints(step).unwrap();
        if (u ^ v) % 4 == 0 {
            return self.cut_at(step).unwrap();
        }
        let after =
            [self.next_around(step), self.next(step)].map(|next| self.endpoints(next.unwrap()).unwrap());
        self.cut(u, v).unwrap();
        after.map(|(near, far)| self.find((near, if [u, v].contains(&far) { near } else { far }))).into()
    }

    fn link(&mut self, [from, to]: [Position; 2], _: [u64; 2], length: Option<f64>) -> Position {
        let [u, v] = [from, to].map(|corner| self.vertex_at(corner).unwrap());
        match length {
            Some(length) => self.link_with_length(u, v, length).unwrap(),
            None if (u ^ v) % 4 == 0 => return self.link_at(from, to).unwrap(),
            None => self.link(u, v).unwrap(),
        }
        self.step(u, v).unwrap()
    }

    fn add_weight(&mut self, corner: Position, amount: u64) {
        let vertex = self.vertex_at(corner).unwrap();
        self.set_value(vertex, self.value(vertex).unwrap() + amount as i64).unwrap();
    }

    fn thaw(&mut self) {
        *self = LabeledSnapshot::<_, Sum>::open(to_bytes(self, &[])).unwrap().view().to_heap();
    }

    fn id(&self, corner: Position) -> Option<u32> {
        Some(self.vertex_at(corner).unwrap())
    }

    fn weights_beside(&self, step: Position) -> Option<(u64, u64)> {
        let (u, v) = self.endpoints(step).unwrap();
        let ahead = self.side_aggregate(v, u).unwrap();
        Some(((self.tree_aggregate(u).unwrap() - ahead) as u64, ahead as u64))
    }

    fn path(&self, from: Position, to: Position) -> Option<(u64, f64)> {
        let [u, v] = [from, to].map(|corner| self.vertex_at(corner).unwrap());
        Some((self.distance(u, v).unwrap(), self.path_length(u, v).unwrap()))
    }
}

impl Subject for WeightedForest {
    type Anchor = Handle;

    fn anchor(&mut self, corner: Handle) -> Handle {
        corner
    }

    fn find(&self, handle: Handle) -> Handle {
        handle
    }

    fn add_tree(&mut self, parens: &[bool]) -> (Handle, Vec<u32>) {
        let (mut corner, mut first) = (self.add_vertex(0).unwrap(), None);
        for &opens in &parens[1..parens.len() - 1] {
            if opens {
                corner = self.split_vertex(corner, corner, [0; 4]).unwrap();
                first.get_or_insert(corner);
            }
            corner = self.next(corner).unwrap();
        }
        (first.unwrap_or(corner), Vec::new())
    }

    fn remove(&mut self, corner: Handle) {
        self.remove_vertex(corner).unwrap();
    }

    fn cut(&mut self, step: Handle, weights: [u64; 2]) -> (Handle, Handle) {
        self.cut(step, weights).unwrap()
    }

    fn link(&mut self, [from, to]: [Handle; 2], weights: [u64; 2], _: Option<f64>) -> Handle {
        self.link(from, to, [0, weights[1], 0, weights[0]]).unwrap()
    }

    fn add_weight(&mut self, corner: Handle, amount: u64) {
        self.set_weight(corner, self.weight(corner).unwrap() + amount).unwrap();
    }

    fn thaw(&mut self) {
        *self = WeightedSnapshot::open(to_bytes(self, &[])).unwrap().view().to_heap();
    }

    fn weights_beside(&self, step: Handle) -> Option<(u64, u64)> {
        Some(self.side_weights(step).unwrap())
    }
}
