//! What steers a long history, and how a failing one is made smaller.

use std::fmt;

use arbitrary::{Arbitrary, Unstructured};
use proptest::prelude::{Strategy, any};

use crate::Shape;

#[derive(Arbitrary, Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Forest,
    IndexedForest,
    Labeled,
    LabeledWithLengths,
    Weighted,
    Graph,
}

impl Kind {
    pub const ALL: [Self; 6] = [
        Self::Forest,
        Self::IndexedForest,
        Self::Labeled,
        Self::LabeledWithLengths,
        Self::Weighted,
        Self::Graph,
    ];
}

#[derive(Arbitrary, Clone, Copy, Debug, PartialEq, Eq)]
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
    /// Removes vertices, with their edges.
    Shrink,
    /// Churns, and then saves and thaws.
    Thaw,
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

    /// A case that still `fails`, from which no phase can be dropped, and in which no count can be cut down much.
    #[must_use]
    pub fn shrink(mut self, mut fails: impl FnMut(&Self) -> bool) -> Self {
        while let Some(smaller) = self.smaller().into_iter().find(&mut fails) {
            self = smaller;
        }
        self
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

impl<'a> Arbitrary<'a> for LongCase {
    fn arbitrary(input: &mut Unstructured<'a>) -> arbitrary::Result<Self> {
        let (kind, shape, bound, size): (_, _, u8, u8) = input.arbitrary()?;
        let vertices = (u32::from(size).pow(3) / 165).min(Self::MOST_VERTICES);
        let mut phases = Vec::new();
        while phases.is_empty() || !input.is_empty() && phases.len() < 16 {
            let (work, length, seed): (_, u8, _) = input.arbitrary()?;
            // However short the input, the operations outweigh building and comparing.
            let least = if phases.is_empty() { 2 * vertices + 2_000 } else { 0 };
            phases.push(Phase(work, least + u32::from(length) * (8 + vertices / 400), seed));
        }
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
    use Work::*;
    let work = proptest::sample::select(&[Grow, Churn, PutBack, Shatter, Gather, Shrink, Thaw][..]);
    let phase =
        (work, 0..most_operations, any::<u8>()).prop_map(|(work, count, seed)| Phase(work, count, seed));
    let start =
        (proptest::option::of(8..200u32), proptest::sample::select(&Shape::ALL[..]), 0..most_vertices);
    (start, proptest::collection::vec(phase, 1..10))
        .prop_map(move |((bound, shape, vertices), phases)| LongCase { kind, bound, shape, vertices, phases })
}
