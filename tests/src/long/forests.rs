//! The phases of a forest, each step beside the model of its tours.

use fastrand::Rng;

use super::subjects::Subject;
use super::tours::Tours;
use super::{Kind, LongCase, Pair, Work};

/// A tour of the model, and the forest's corner at which it starts.
#[derive(Clone, Copy)]
struct Tree<A> {
    tour: u32,
    anchor: A,
}

pub struct ForestPair<F: Subject> {
    forest: F,
    model: Tours,
    /// The first is a large one.
    trees: Vec<Tree<F::Anchor>>,
    has_lengths: bool,
}

impl<F: Subject> ForestPair<F> {
    pub fn new(forest: F, case: &LongCase) -> Self {
        let has_lengths = case.kind == Kind::LabeledWithLengths;
        let mut pair = Self { forest, model: Tours::new(), trees: Vec::new(), has_lengths };
        case.shape.trees(case.vertices).iter().take(F::MOST_TREES).for_each(|parens| pair.add_tree(parens));
        pair
    }

    fn keep(&mut self, tour: u32, corner: F::Step) {
        self.trees.push(Tree { tour, anchor: self.forest.anchor(corner) });
        if self.model.corners(tour) > self.model.corners(self.trees[0].tour) {
            let last = self.trees.len() - 1;
            self.trees.swap(0, last);
        }
    }

    fn add_tree(&mut self, parens: &[bool]) {
        let (corner, mut ids) = self.forest.add_tree(parens);
        ids.resize(parens.len() / 2, 0);
        let tour = self.model.add_tree(parens, &ids);
        self.keep(tour, corner);
    }

    fn corner(&self, tree: Tree<F::Anchor>, rank: u32) -> F::Step {
        self.forest.advance(self.forest.find(tree.anchor), rank.into()).unwrap()
    }

    fn any_rank(&self, tree: Tree<F::Anchor>, rng: &mut Rng) -> u32 {
        rng.u32(..self.model.corners(tree.tour))
    }

    fn any_index(&self, rng: &mut Rng) -> usize {
        if rng.u8(..4) > 0 { 0 } else { rng.usize(..self.trees.len()) }
    }

    /// Cuts a random edge, unless the tree has none. Returns the two sides, which are the caller's to keep.
    fn cut(&mut self, index: usize, rng: &mut Rng) -> Option<[Tree<F::Anchor>; 2]> {
        let tree = Some(self.trees[index]).filter(|tree| self.model.corners(tree.tour) > 1)?;
        self.trees.swap_remove(index);
        let rank = self.any_rank(tree, rng);
        let (step, tours) = (self.corner(tree, rank), self.model.cut(tree.tour, rank));
        self.forest.release(tree.anchor);
        let weights = tours.map(|tour| self.model[self.model.select(tour, 0)].weight);
        let corners: [F::Step; 2] = self.forest.cut(step, weights).into();
        Some([0, 1].map(|side| {
            let size = u64::from(self.model.corners(tours[side]) / 2 + 1);
            assert_eq!(self.forest.tree_size_at(corners[side]), Ok(size));
            Tree { tour: tours[side], anchor: self.forest.anchor(corners[side]) }
        }))
    }

    fn link(&mut self, trees: [Tree<F::Anchor>; 2], ranks: [u32; 2]) {
        let corners = [0, 1].map(|end| self.corner(trees[end], ranks[end]));
        let wanted = [0, 1].map(|end| self.model[self.model.select(trees[end].tour, ranks[end])]);
        assert_eq!(self.forest.same_tree(corners[0], corners[1]), Ok(false));
        let length = self.has_lengths.then(|| f64::from((ranks[0] ^ wanted[1].vertex) % 64) / 4.0 - 1.0);
        let step = self.forest.link(corners, wanted.map(|step| step.weight), length);
        let leaving = [step, self.forest.reverse(step).unwrap()];
        let linked = [0, 1].map(|end| {
            let (Tree { tour, anchor }, mut rank) = (trees[end], 0);
            if let corners @ 2.. = self.model.corners(tour) {
                rank = self.forest.steps_between(self.forest.find(anchor), leaving[end]).unwrap() as u32
                    % corners;
            }
            match self.forest.id(leaving[end]) {
                Some(id) => assert_eq!(
                    [id, self.model[self.model.select(tour, rank)].vertex],
                    [wanted[end].vertex; 2]
                ),
                None => assert_eq!(rank, ranks[end]),
            }
            self.forest.release(anchor);
            (tour, rank)
        });
        let tour = self.model.link(linked, length.unwrap_or(0.0));
        self.keep(tour, step);
    }

    fn link_anywhere(&mut self, trees: [Tree<F::Anchor>; 2], rng: &mut Rng) {
        self.link(trees, trees.map(|tree| self.any_rank(tree, rng)));
    }

    /// Adds to the weight of a corner, and asks all about its step.
    fn ask(&mut self, rng: &mut Rng) {
        let tree = self.trees[self.any_index(rng)];
        let (rank, corners, amount) =
            (self.any_rank(tree, rng), self.model.corners(tree.tour), rng.u64(..1_000));
        let (step, node) = (self.corner(tree, rank), self.model.select(tree.tour, rank));
        self.forest.add_weight(step, amount);
        self.model.add_weight(node, amount);
        assert_eq!(self.forest.is_isolated(step), Ok(corners == 1));
        if corners == 1 {
            return;
        }
        let (model, total) = (&self.model, self.model.total_weight(tree.tour));
        let ((_, before), (back, through)) = (model.rank(node), model.rank(node ^ 1));
        let ahead = u64::from((back + corners - rank) % corners).div_ceil(2);
        assert_eq!(self.forest.side_sizes(step), Ok((u64::from(corners / 2 + 1) - ahead, ahead)));
        let ahead = through + if back < rank { total } else { 0 } - before;
        assert!(self.forest.weights_beside(step).is_none_or(|found| found == (total - ahead, ahead)));
        let steps = rng.u32(..corners.min(8));
        let path = model.path_along((rank..rank + steps).map(|rank| model.select(tree.tour, rank % corners)));
        let found = self.forest.path(step, self.forest.advance(step, steps.into()).unwrap());
        assert!(found.is_none_or(|found| found == path), "{found:?} in place of {path:?}");
    }
}

impl<F: Subject> Pair for ForestPair<F> {
    fn vertex_count(&self) -> u32 {
        self.forest.vertex_count() as u32
    }

    fn step(&mut self, work: Work, rng: &mut Rng) -> u64 {
        let (count, last) = (self.trees.len(), self.trees.len().saturating_sub(1));
        match work {
            Work::Grow if count == 0 => self.add_tree(&[true, false]),
            Work::Grow => {
                let host = self.trees.swap_remove(self.any_index(rng));
                self.add_tree(&[true, false]);
                // Just after the latest link lies its leaf, so the tree grows deep there.
                let rank =
                    if rng.bool() { 1 % self.model.corners(host.tour) } else { self.any_rank(host, rng) };
                let leaf = self.trees.pop().unwrap();
                self.link([host, leaf], [rank, 0]);
                return 2;
            }
            Work::Shrink if self.model.corners(self.trees[last].tour) == 1 => {
                let Tree { tour, anchor } = self.trees.remove(last);
                let corner = self.forest.find(anchor);
                self.forest.release(anchor);
                self.forest.remove(corner);
                self.model.remove_isolated(tour);
            }
            Work::Shrink | Work::Shatter if work == Work::Shrink || count < F::MOST_TREES => {
                let index = if work == Work::Shrink { last } else { self.any_index(rng) };
                let Some(mut sides) = self.cut(index, rng) else { return self.step(Work::Gather, rng) };
                sides.sort_by_key(|side| std::cmp::Reverse(self.model.corners(side.tour)));
                self.trees.extend(sides);
                if work == Work::Shatter {
                    self.trees.swap(index, last);
                }
            }
            Work::Gather | Work::Shatter if count > 1 => {
                let trees =
                    [self.trees.swap_remove(rng.usize(1..count)), self.trees.swap_remove(rng.usize(..last))];
                self.link_anywhere(trees, rng);
            }
            _ if rng.u8(..3) == 0 => self.ask(rng),
            _ => {
                let Some(sides) = self.cut(self.any_index(rng), rng) else {
                    return self.step(Work::Gather, rng);
                };
                if work == Work::PutBack {
                    self.link(sides, [0; 2])
                } else {
                    self.link_anywhere(sides, rng)
                }
                return 2;
            }
        }
        1
    }

    fn thaw(&mut self) {
        self.forest.thaw();
    }

    fn compare_all(&self, rng: &mut Rng) {
        let (forest, model) = (&self.forest, &self.model);
        assert_eq!(forest.check_invariants(), Ok(()));
        let edges: u32 = self.trees.iter().map(|tree| model.corners(tree.tour) / 2).sum();
        assert_eq!([forest.tree_count(), forest.edge_count()], [self.trees.len() as u64, edges.into()]);
        for tree in &self.trees {
            let (first, nodes) = (forest.find(tree.anchor), model.in_order(tree.tour));
            let steps: Vec<F::Step> = forest.tour(first).unwrap().collect();
            assert_eq!(steps.len(), nodes.len() & !1);
            assert!(forest.id(first).is_none_or(|id| id == model[nodes[0]].vertex));
            let mut open: Vec<(u32, F::Step)> = Vec::new();
            for (&node, &step) in nodes.iter().zip(&steps) {
                match open.pop_if(|(last, _)| *last == node ^ 1) {
                    Some((_, down)) => {
                        assert_eq!(forest.reverse(step), Ok(down));
                        assert!(forest.id(step).is_none_or(|id| id == model[node].vertex));
                    }
                    None => open.push((node, step)),
                }
            }
            for _ in 0..steps.len().min(3) {
                let to = rng.usize(..steps.len());
                let from = rng.usize(..=to);
                let path = model.path_along(nodes[from..to].iter().copied());
                assert!(forest.path(steps[to], steps[from]).is_none_or(|found| found == path));
            }
        }
    }
}
