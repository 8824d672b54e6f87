//! The phases of a forest, each step beside the model of its tours.

use fastrand::Rng;

use super::checkpoint::{Tree, compare_all};
use super::parked::{Parked, SMALL};
use super::subjects::Subject;
use super::tours::Tours;
use super::{Kind, LongCase, Pair, Work};

pub struct ForestPair<F: Subject> {
    pub forest: F,
    model: Tours,
    /// The first is a large one.
    trees: Vec<Tree<F::Anchor>>,
    parked: Parked,
    has_lengths: bool,
}

impl<F: Subject> ForestPair<F> {
    pub fn new(forest: F, case: &LongCase) -> Self {
        let has_lengths = case.kind == Kind::LabeledWithLengths;
        let mut pair =
            Self { forest, model: Tours::new(), trees: Vec::new(), parked: Parked::default(), has_lengths };
        for parens in case.shape.trees(case.vertices) {
            pair.add_tree(&parens);
            pair.park_if_crowded();
        }
        pair
    }

    fn park_if_crowded(&mut self) {
        if self.trees.len() < F::MOST_ANCHORS {
            return;
        }
        let small: Vec<_> =
            self.trees.extract_if(1.., |tree| self.model.corners(tree.tour) <= SMALL).collect();
        for Tree { tour, anchor } in small {
            self.forest.release(anchor);
            self.parked.add(&self.model, tour);
            self.model.remove(tour);
        }
    }

    /// Gives some parked trees anchors again, once at most one tree has any.
    fn unpark_if_alone(&mut self) {
        if self.trees.len() > 1 || self.parked.is_empty() {
            return;
        }
        let known = self.trees.first().map(|tree| self.forest.find(tree.anchor));
        let is_parked =
            |&corner: &F::Step| known.is_none_or(|known| self.forest.same_tree(known, corner) == Ok(false));
        let corners: Vec<_> = self.forest.trees().filter(is_parked).take(F::MOST_ANCHORS / 4).collect();
        for corner in corners {
            let (parens, corner) = self.parked.take(&self.forest, corner);
            let tour = self.model.add_tree(&parens, &vec![0; parens.len() / 2]);
            self.keep(tour, corner);
        }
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
        let (step, is_exact) = self.forest.link(corners, wanted.map(|step| step.weight), length);
        let leaving = [step, self.forest.reverse(step).unwrap()];
        let linked = [0, 1].map(|end| {
            let (Tree { tour, anchor }, mut rank) = (trees[end], 0);
            if let corners @ 2.. = self.model.corners(tour) {
                rank = self.forest.steps_between(self.forest.find(anchor), leaving[end]).unwrap() as u32
                    % corners;
            }
            assert!(!is_exact || rank == ranks[end], "the edge is at corner {rank}, not {}", ranks[end]);
            if let Some(id) = self.forest.id(leaving[end]) {
                assert_eq!([id, self.model[self.model.select(tour, rank)].vertex], [wanted[end].vertex; 2]);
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

    /// Contracts an edge and splits some vertex, if the forest can.
    fn contract_and_split(&mut self, rng: &mut Rng) -> Option<()> {
        let index = self.any_index(rng);
        let tree = Some(self.trees[index]).filter(|tree| self.model.corners(tree.tour) > 1)?;
        let rank = self.any_rank(tree, rng);
        let corner = self.forest.contract(self.corner(tree, rank))?;
        let tree = Tree { tour: self.model.contract(tree.tour, rank), anchor: self.forest.anchor(corner) };

        let (first, corners) = (self.any_rank(tree, rng), self.model.corners(tree.tour));
        let next_around = |rank, _| (self.model.rank(self.model.select(tree.tour, rank) ^ 1).0 + 1) % corners;
        let second = (0..rng.u8(..4)).fold(first, next_around);
        let step = self.forest.split_vertex([first, second].map(|rank| self.corner(tree, rank)))?;
        let tour = self.model.split_vertex(tree.tour, first, (second + corners - first) % corners);
        self.trees[index] = Tree { tour, anchor: self.forest.anchor(step) };
        Some(())
    }

    /// Changes the weight of a corner and the length of its edge, and asks all about its step.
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
        if self.has_lengths {
            let length = (amount % 4 > 0).then_some(amount as f64 / 8.0 - 20.0);
            self.forest.set_length(step, length);
            self.model.set_length(node, length.unwrap_or(0.0));
        }
        let (model, total) = (&self.model, self.model.total_weight(tree.tour));
        let ((_, before), (back, through)) = (model.rank(node), model.rank(node ^ 1));
        let ahead = u64::from((back + corners - rank) % corners).div_ceil(2);
        assert_eq!(self.forest.side_sizes(step), Ok((u64::from(corners / 2 + 1) - ahead, ahead)));
        let ahead = through + if back < rank { total } else { 0 } - before;
        assert!(self.forest.weights_beside(step).is_none_or(|found| found == (total - ahead, ahead)));
        // A walk twice as long is half as likely, so each scale takes the same time.
        let scale = 4 << rng.u32(..).trailing_zeros().min(20);
        let steps = rng.u32(..corners.min(scale));
        let last =
            self.forest.advance(step, i64::from(steps) - i64::from(corners) * i64::from(rng.bool())).unwrap();
        assert_eq!(self.forest.same_tree(step, last), Ok(true));
        self.forest.check_walk(
            [step, last],
            &Vec::from_iter(model.walk(node).take(steps as usize + 1)),
            model,
            rng,
        );
    }
}

impl<F: Subject> Pair for ForestPair<F> {
    fn vertex_count(&self) -> u32 {
        self.forest.vertex_count() as u32
    }

    fn step(&mut self, work: Work, rng: &mut Rng) -> u64 {
        match work {
            Work::Shatter => self.park_if_crowded(),
            Work::Gather | Work::Shrink => self.unpark_if_alone(),
            _ => {}
        }
        if self.trees.is_empty() {
            self.unpark_if_alone();
        }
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
                self.model.remove(tour);
            }
            Work::Shrink | Work::Shatter if work == Work::Shrink || count < F::MOST_ANCHORS => {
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
            Work::Churn if rng.u8(..4) == 0 && self.contract_and_split(rng).is_some() => return 2,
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

    fn shrink_to_fit(&mut self) {
        self.forest.shrink_to_fit();
    }

    fn thaw(&mut self, rng: &mut Rng) {
        self.forest.thaw(&self.model, &self.trees, &self.parked, rng);
    }

    fn compare_all(&self, rng: &mut Rng) {
        compare_all(&self.forest, &self.model, &self.trees, &self.parked, rng);
    }
}
