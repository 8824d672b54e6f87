//! The operation languages of edits and of stores. Every operation means something in every state.

use arbitrary::{Arbitrary, Unstructured};
use proptest::prelude::{Strategy, any};
use succinct_ett::Edit;

use super::disk::Fault;
use super::model::IdModel;
use crate::{Length, Shape};

/// An edit, in terms of what there is. Ids are counted modulo two more than the highest, so some are unknown. Edges and neighbours
/// are counted modulo how many there are.
#[derive(Arbitrary, Clone, Copy, Debug)]
pub enum Request {
    AddVertex(i8),
    RemoveVertex(u8),
    /// Removes or withdraws the vertex with the highest id.
    RemoveLast(bool),
    Link(u8, u8),
    /// Links a vertex that has the fewest edges to another, before these neighbours.
    LinkAt(u8, [u8; 2], Option<Length>),
    /// Any ids at all for the neighbours.
    LinkBefore(u8, u8, [Option<u8>; 2]),
    Cut(u8),
    CutIds(u8, u8),
    SetLength(u8, Option<Length>),
    SetValue(u8, i64),
}

impl Request {
    pub fn edit(self, model: &IdModel) -> Edit<i64> {
        let id = |raw: u8| u32::from(raw) % (model.id_bound + 1);
        let edge = |index: u8| nth(&model.edges(), index).unwrap_or((0, 1));
        match self {
            Self::AddVertex(value) => Edit::AddVertex { value: value.into() },
            Self::RemoveVertex(raw) => {
                let isolated = Vec::from_iter(
                    model.vertices.keys().copied().filter(|&id| model.neighbors(id).is_empty()),
                );
                Edit::RemoveVertex { vertex: nth(&isolated, raw).filter(|_| raw > 40).unwrap_or(id(raw)) }
            }
            Self::RemoveLast(false) => Edit::RemoveVertex { vertex: model.id_bound.wrapping_sub(1) },
            Self::RemoveLast(true) => Edit::WithdrawVertex { vertex: model.id_bound.wrapping_sub(1) },
            Self::Link(u, v) => Edit::link(id(u), id(v)),
            Self::LinkAt(v, neighbors, length) => {
                let (u, v) = (
                    model.vertices.keys().copied().min_by_key(|&id| model.neighbors(id).len()).unwrap_or(0),
                    id(v),
                );
                let before = [nth(model.neighbors(u), neighbors[0]), nth(model.neighbors(v), neighbors[1])];
                Edit::Link { u, v, before, length: length.map(Length::value) }
            }
            Self::LinkBefore(u, v, before) => {
                Edit::Link { u: id(u), v: id(v), before: before.map(|raw| raw.map(id)), length: None }
            }
            Self::Cut(index) => Edit::Cut { u: edge(index).0, v: edge(index).1 },
            Self::CutIds(u, v) => Edit::Cut { u: id(u), v: id(v) },
            Self::SetLength(index, length) => {
                Edit::SetLength { u: edge(index).0, v: edge(index).1, length: length.map(Length::value) }
            }
            Self::SetValue(raw, value) => Edit::SetValue { vertex: id(raw), value },
        }
    }
}

fn nth<T: Copy>(items: &[T], index: u8) -> Option<T> {
    usize::from(index).checked_rem(items.len()).map(|index| items[index])
}

#[derive(Arbitrary, Clone, Copy, Debug)]
pub enum EditOp {
    Apply([Request; 2]),
    /// Applies an edit, its inverse, and the inverse of that.
    UndoAndRedo(Request),
    Begin,
    /// These two end the innermost transaction. Outside any, one is begun for them.
    Commit,
    Rollback,
}

#[derive(Arbitrary, Clone, Debug)]
pub struct EditCase {
    pub is_graph: bool,
    pub bound: u8,
    pub shape: Shape,
    pub vertices: u8,
    #[arbitrary(with = up_to::<_, 80>)]
    pub ops: Vec<EditOp>,
}

#[derive(Arbitrary, Clone, Copy, Debug)]
pub enum StoreOp {
    Commit([Request; 3]),
    /// Commits the first, after the second was made in a nested transaction and undone.
    CommitAround([Request; 2]),
    Rollback([Request; 2]),
    Checkpoint,
    /// Loads the commit that lies so many before the latest.
    Load(u8),
    Reopen,
    /// Cuts the power, with this seed for what is lost.
    PowerCut(u8),
    /// Makes the disk fail, once it has done so many more operations.
    Fail(u8, Fault),
}

#[derive(Arbitrary, Clone, Debug)]
pub struct StoreCase {
    pub is_graph: bool,
    pub shape: Shape,
    pub vertices: u8,
    /// A fault at this operation of the disk, counted from the start.
    pub fault: Option<(u8, Fault)>,
    /// Changes to the journal's bytes at the end: an offset modulo its length, and the bits to flip there.
    pub damage: [Option<(u16, u8)>; 2],
    #[arbitrary(with = up_to::<_, 30>)]
    pub ops: Vec<StoreOp>,
}

fn up_to<'a, T: Arbitrary<'a>, const MOST: usize>(input: &mut Unstructured<'a>) -> arbitrary::Result<Vec<T>> {
    let mut items = Vec::new();
    while !input.is_empty() && items.len() < MOST {
        items.push(input.arbitrary()?);
    }
    Ok(items)
}

/// What the fuzzer would make of random bytes.
fn from_bytes<T: for<'a> Arbitrary<'a> + std::fmt::Debug>(most_bytes: usize) -> impl Strategy<Value = T> {
    let bytes = proptest::collection::vec(any::<u8>(), 0..most_bytes);
    bytes.prop_map(|bytes| Unstructured::new(&bytes).arbitrary().expect("any bytes are a case"))
}

pub fn edit_cases() -> impl Strategy<Value = EditCase> {
    from_bytes(1_200)
}

pub fn store_cases() -> impl Strategy<Value = StoreCase> {
    from_bytes(600)
}

/// Requests without end, which depend only on the seed.
pub fn requests(seed: u64) -> impl Iterator<Item = Request> {
    let mut rng = fastrand::Rng::with_seed(seed);
    std::iter::repeat_with(move || {
        Unstructured::new(&rng.u128(..).to_le_bytes()).arbitrary().expect("any bytes are a request")
    })
}
