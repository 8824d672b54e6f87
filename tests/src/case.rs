//! The operation language. Every operation means something in every state, so any list of them is a test.

use std::fmt;

use arbitrary::{Arbitrary, Unstructured};

use crate::Shape;

/// A vertex and one of its corners, each counted modulo how many there are.
#[derive(Arbitrary, Clone, Copy, Debug)]
pub struct Pick(pub u16, pub u8);

/// The length of an edge, which may be one that must be refused.
#[derive(Arbitrary, Clone, Copy, Debug)]
pub struct Length(pub u8, pub i32);

impl Length {
    pub fn value(self) -> f64 {
        let Self(kind, number) = self;
        let edges = [0.0, -0.0, 1e12, -1e12, 5e-324, 1e12f64.next_up(), f64::MIN, f64::NAN, f64::INFINITY];
        match kind % 8 {
            0 => edges[number.unsigned_abs() as usize % edges.len()],
            1 => f64::from(number % 4),
            _ => f64::from(number) / 7.0 * 10f64.powi(i32::from(kind / 8) - 29),
        }
    }
}

/// A kind of forest skips the operations that it does not have. Those that are invalid must be refused.
#[derive(Arbitrary, Clone, Copy, Debug)]
pub enum Op {
    AddVertex,
    RemoveVertex(Pick),
    Cut(Pick),
    Link(Pick, Pick),
    /// Cuts, and links the two trees again so many steps along each tour.
    Move(Pick, u16, u16),
    /// Cuts off a few edges in a row, from the tour of the picked corner.
    Shatter(Pick, u8),
    AddTree(Shape, u8),
    /// Builds a tree, and leaves it unfinished after so many parentheses.
    AbandonTree(Shape, u8, u16),
    /// Cuts an edge, and removes the side ahead vertex by vertex.
    RemoveSide(Pick),
    StepFinger(Pick),
    VertexFinger(Pick),
    RemoveFinger(u8),
    /// Ids are counted modulo two more than the highest, so some are unknown.
    LinkIds(u16, u16),
    CutIds(u16, u16),
    /// Cuts by ids, and links the vertex ahead to another by ids.
    MoveIds(Pick, u16),
    /// Sets a vertex's value or a corner's weight.
    Set(Pick, i64),
    /// Contracts, splits again to see that it is undone, and contracts once more.
    Contract(Pick),
    /// Splits a vertex at the picked corner and the one so many further round.
    Split(Pick, u8),
    SplitAt(Pick, Pick),
    /// Uses a handle of a clone that was updated differently.
    Foreign(Pick, Pick),
    ShrinkToFit,
    /// Saves, queries the view, thaws and goes on.
    Snapshot,
    SwitchKernel,
    SetLength(Pick, Length),
    ClearLength(Pick),
    /// As `MoveIds`, with a length on the new edge.
    MoveWithLength(Pick, u16, Length),
    /// Gives most edges a length, from this seed.
    SetAllLengths(u8),
    /// Builds a tree in which most edges have a length, from this seed.
    AddTreeWithLengths(Shape, u8, u8),
    /// Cuts an edge and links two ids in one call. The first is so many steps along the tour after the edge.
    Relink(Pick, u8, u16),
    /// Cuts up to so many edges and links as many pairs, each in one batch, from this seed.
    Batch(u8, u8),
}

#[derive(Clone)]
pub struct Case {
    /// The cluster bound, if it is not to follow the size.
    pub bound: Option<u32>,
    pub shape: Shape,
    pub vertices: u32,
    pub ops: Vec<Op>,
}

impl Case {
    /// The model is slow, so operations stop adding vertices here.
    pub const MOST_VERTICES: usize = 5_000;
}

impl<'a> Arbitrary<'a> for Case {
    fn arbitrary(input: &mut Unstructured<'a>) -> arbitrary::Result<Self> {
        let bound = match input.arbitrary::<u8>()? {
            200.. => None,
            byte @ 160.. => Some(u32::from(byte - 150) * 12),
            byte => Some(8 + u32::from(byte % 40)),
        };
        let (shape, size) = (input.arbitrary()?, u32::from(input.arbitrary::<u8>()?));
        // Most forests are small, since the model compares all of one after each operation.
        let vertices = if bound.is_some_and(|bound| bound < 100) { size / 4 } else { size.pow(3) >> 15 };
        let mut ops = Vec::new();
        while !input.is_empty() && ops.len() < 40 {
            ops.push(input.arbitrary()?);
        }
        Ok(Self { bound, shape, vertices, ops })
    }
}

/// Prints Rust, to paste where `Op::*` and `Shape::*` are in scope.
impl fmt::Debug for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { bound, shape, vertices, ops } = self;
        writeln!(f, "Case {{ bound: {bound:?}, shape: {shape:?}, vertices: {vertices}, ops: vec![")?;
        ops.iter().try_for_each(|op| writeln!(f, "    {op:?},"))?;
        write!(f, "] }}")
    }
}
