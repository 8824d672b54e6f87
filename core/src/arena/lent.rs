//! The arenas of fixed storage with their sizes taken out of their types.
//!
//! Code that is generic over the storage is compiled again for each size of fixed forest. So such a forest lends its arenas for an
//! update, and all sizes with the same features share that code.

use core::marker::PhantomData;
use core::ops::Deref;

use heapless::VecView;

use super::storage::{Backing, Features, Limits, Writable};
use super::{Buffer, GuestEdge, Item, SortedEdges};

/// The arenas of some fixed storage with the features `F`. It does not know the limits, so its lender checks those.
#[derive(Clone, Copy)]
pub struct Lent<'a, F>(PhantomData<(&'a mut (), F)>);

impl<'a, F: Features> Backing for Lent<'a, F> {
    type Permit = ();
    type Words<T: Item> = Loan<'a, T>;
    type Blocks<T: Item> = Loan<'a, T>;
    type Nodes<T: Item> = Loan<'a, T>;
    type Fingers<T: Item> = Loan<'a, T>;
    type Ids<T: Item> = Loan<'a, T>;
    type Scratch<T: Item> = Loan<'a, T>;
    type Shares<T: Item> = Loan<'a, T>;
    type SharedLengths<T: Item> = Loan<'a, T>;
    type FreeLists<T: Item> = Loan<'a, T>;
    type Edges = SortedEdges<Loan<'a, GuestEdge>>;
    type Features = F;
    const LIMITS: Limits = Limits::NONE;
    const INLINE: bool = true;
}

impl<F: Features> Writable for Lent<'_, F> {
    const PERMIT: () = ();
}

/// One lent arena, or nothing for one that the storage was declared without.
pub struct Loan<'a, T>(pub(super) Option<&'a mut VecView<T>>);

/// Every buffer must be `Clone`, so that a forest in any storage is. No forest holds a loan, and updates clone nothing.
impl<T> Clone for Loan<'_, T> {
    fn clone(&self) -> Self {
        unreachable!("a lent engine is never cloned")
    }
}

impl<T> Deref for Loan<'_, T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        self.0.as_deref().map_or(&[], |items| items)
    }
}

impl<T: Item> Buffer for Loan<'_, T> {
    type Item = T;
    type Permit = ();
    const EMPTY: Self = Self(None);

    fn limit(&self) -> usize {
        self.reserved()
    }

    fn reserved(&self) -> usize {
        self.0.as_deref().map_or(0, VecView::capacity)
    }

    #[inline]
    fn edit(&mut self, (): ()) -> &mut [T] {
        self.0.as_deref_mut().map_or(&mut [], |items| items)
    }

    fn set_len(&mut self, len: usize, fill: T, (): ()) {
        match &mut self.0 {
            Some(items) => super::fixed::set_len(items, len, fill),
            None => assert!(len == 0, "an absent arena stays empty"),
        }
    }
}
