//! What steers a long history, and how a failing one is made smaller.

use std::fmt;

use arbitrary::{Arbitrary, Unstructured};
use proptest::prelude::{Strategy, any};

use crate::Shape;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Forest,
    IndexedForest,
    Labeled,
    LabeledWithLengths,
    /// A minimum cannot be taken away again, so updates fold their clusters anew.
    LabeledWithMin,
    Weighted,
    Graph,
    Plane,
}

impl Kind {
    pub const ALL: [Self; 8] = [
        Self::Forest,
        Self::IndexedForest,
        Self::Labeled,
        Self::LabeledWithLengths,
        Self::LabeledWithMin,
        Self::Weighted,
        Self::Graph,
        Self::Plane,
    ];
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Work {
    /// Adds vertices, each with an edge.
    Grow,
    /// Moves edges, sets values and asks questions.
    Churn,
    /// Removes edges and puts them back, which keeps the shape.
    PutBack,
    Shatter,
    /// Adds edges.
    Gather,
    /// Removes vertices, with their edges, and ends when none is left.
    Shrink,
    /// Churns, and then saves and thaws.
    Thaw,
}

impl Work {
    pub const ALL: [Self; 7] =
        [Self::Grow, Self::Churn, Self::PutBack, Self::Shatter, Self::Gather, Self::Shrink, Self::Thaw];
}

/// So many operations of one kind of work, from a seed.
#[derive(Clone, Copy, Debug)]
pub struct Phase(pub Work, pub u32, pub u8);

#[derive(Clone)]
pub struct LongCase {
    pub kind: Kind,
    /// The cluster bound, if it is not to follow the size. A graph with one gets no credit.
    pub bound: Option<u32>,
    pub shape: Shape,
    pub vertices: u32,
    pub phases: Vec<Phase>,
}

impl LongCase {
    pub const MOST_VERTICES: u32 = 100_000;

    /// The operations that the phases ask for.
    pub fn most_operations(&self) -> u64 {
        self.phases.iter().map(|phase| u64::from(phase.1)).sum()
    }

    /// A case that still `fails`, from which no phase can be dropped, and in which no count can be cut down much.
    #[must_use]
    pub fn shrink(mut self, mut fails: impl FnMut(&Self) -> bool) -> Self {
        // What has just been tried in vain is tried again last.
        let mut start = 0;
        loop {
            let mut cases = self.smaller();
            let mut order = (0..cases.len()).map(|offset| (start + offset) % cases.len());
            let Some(index) = order.find(|&index| fails(&cases[index])) else { return self };
            (self, start) = (cases.swap_remove(index), index);
        }
    }

    fn smaller(&self) -> Vec<Self> {
        let fewer = |count: u32| {
            (1..8).map(move |shift| count - count.div_ceil(1 << shift)).filter(move |&less| less < count)
        };
        let changed = |change: &dyn Fn(&mut Self)| {
            let mut case = self.clone();
            change(&mut case);
            case
        };
        let mut cases: Vec<Self> = (0..self.phases.len())
            .rev()
            .map(|index| changed(&|case| _ = case.phases.remove(index)))
            .collect();
        cases.extend(fewer(self.vertices).map(|less| changed(&|case| case.vertices = less)));
        for (index, phase) in self.phases.iter().enumerate().rev() {
            cases.extend(fewer(phase.1).map(|less| changed(&|case| case.phases[index].1 = less)));
        }
        cases
    }
}

/// A byte each for the kind, the shape, the bound and the size; then three for each phase: its work, its length and its seed.
impl<'a> Arbitrary<'a> for LongCase {
    fn arbitrary(input: &mut Unstructured<'a>) -> arbitrary::Result<Self> {
        fn pick<T: Copy>(all: &[T], byte: u8) -> T {
            all[usize::from(byte) % all.len()]
        }
        let [kind, shape, bound, size]: [u8; 4] = input.arbitrary()?;
        let (kind, shape) = (pick(&Kind::ALL, kind), pick(&Shape::ALL, shape));
        let vertices = (u32::from(size).pow(3) / 165).min(Self::MOST_VERTICES);
        let (mut phases, mut left) = (Vec::new(), 2_000_000);
        while !input.is_empty() && phases.len() < 16 {
            let [work, length, seed]: [u8; 3] = input.arbitrary()?;
            let count =
                if length == 254 { 1_400_000 } else { u32::from(length) * (8 + vertices / 400) }.min(left);
            phases.push(Phase(pick(&Work::ALL, work), count, seed));
            left -= count;
        }
        // However short the input, the operations outweigh building and comparing.
        phases.push(Phase(Work::Churn, vertices + 2_000, 0));
        Ok(Self {
            kind,
            bound: (bound >= 192).then(|| 8 + u32::from(bound - 192).pow(2) / 4),
            shape,
            vertices,
            phases,
        })
    }
}

/// Prints Rust, to paste where `long::*` and `Shape` are in scope.
impl fmt::Debug for LongCase {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { kind, bound, shape, vertices, phases } = self;
        writeln!(
            f,
            "LongCase {{ kind: Kind::{kind:?}, bound: {bound:?}, shape: Shape::{shape:?}, vertices: {vertices}, phases: vec!["
        )?;
        phases.iter().try_for_each(|Phase(work, count, seed)| {
            writeln!(f, "    Phase(Work::{work:?}, {count}, {seed}),")
        })?;
        write!(f, "] }}")
    }
}

pub fn long_cases(kind: Kind, most_vertices: u32, most_operations: u32) -> impl Strategy<Value = LongCase> {
    let work = proptest::sample::select(&Work::ALL[..]);
    let phase =
        (work, 0..most_operations, any::<u8>()).prop_map(|(work, count, seed)| Phase(work, count, seed));
    let start =
        (proptest::option::of(8..200u32), proptest::sample::select(&Shape::ALL[..]), 0..most_vertices);
    (start, proptest::collection::vec(phase, 1..10))
        .prop_map(move |((bound, shape, vertices), phases)| LongCase { kind, bound, shape, vertices, phases })
}
