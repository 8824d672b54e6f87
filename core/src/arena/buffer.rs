//! One growable array, whichever storage backs it.

use core::convert::Infallible;
use core::marker::PhantomData;
use core::ops::{Deref, DerefMut};

use super::{Borrowed, Lent, Loan, Storage, StorageMut};

/// What an arena can hold.
pub trait Item: Copy + 'static {}

impl<T: Copy + 'static> Item for T {}

/// An array of items. Every write takes a permit, and a read-only buffer's permit cannot be made.
pub trait Buffer: Deref<Target = [Self::Item]> + Clone {
    type Item: Item;
    type Permit: Copy;
    const EMPTY: Self;

    /// The most items that the buffer can ever hold.
    fn limit(&self) -> usize {
        u32::MAX as usize
    }

    /// How many items it holds memory for.
    fn reserved(&self) -> usize;
    fn edit(&mut self, permit: Self::Permit) -> &mut [Self::Item];
    fn set_len(&mut self, len: usize, fill: Self::Item, permit: Self::Permit);

    /// Makes room for `additional` more items at once, where that saves growing.
    fn reserve(&mut self, _additional: usize) {}

    fn append(&mut self, items: &[Self::Item], permit: Self::Permit) {
        if let Some(&first) = items.first() {
            let len = self.len();
            self.set_len(len + items.len(), first, permit);
            self.edit(permit)[len..].copy_from_slice(items);
        }
    }

    fn shrink_to_fit(&mut self) {}

    /// The buffer without its capacity in its type, if it is one of fixed storage.
    fn as_view(&mut self) -> Option<&mut heapless::VecView<Self::Item>> {
        None
    }
}

#[cfg(feature = "alloc")]
impl<T: Item> Buffer for alloc::vec::Vec<T> {
    type Item = T;
    type Permit = ();
    const EMPTY: Self = Self::new();

    fn reserved(&self) -> usize {
        self.capacity()
    }

    #[inline]
    fn edit(&mut self, (): ()) -> &mut [T] {
        self
    }

    fn set_len(&mut self, len: usize, fill: T, (): ()) {
        // A `Vec` that doubled would waste far more than all the headers and runs take, so it grows by a 32nd.
        let spare = len / 32 + 2;
        if len > self.capacity() {
            self.reserve_exact(len + spare - self.len());
        }
        self.resize(len, fill);
        if self.capacity() - len > 2 * spare + 2 {
            self.shrink_to(len + spare);
        }
    }

    fn reserve(&mut self, additional: usize) {
        self.reserve_exact(additional);
    }

    /// Unlike the default, this writes each item once.
    #[inline]
    fn append(&mut self, items: &[T], (): ()) {
        self.reserve_exact(items.len());
        self.extend_from_slice(items);
    }

    fn shrink_to_fit(&mut self) {
        Self::shrink_to_fit(self);
    }
}

impl<T: Item> Buffer for &[T] {
    type Item = T;
    type Permit = Infallible;
    const EMPTY: Self = &[];

    fn reserved(&self) -> usize {
        self.len()
    }

    fn edit(&mut self, permit: Infallible) -> &mut [T] {
        match permit {}
    }

    fn set_len(&mut self, _: usize, _: T, permit: Infallible) {
        match permit {}
    }
}

/// A buffer that is writable exactly when its storage `S` is.
#[derive(Clone)]
pub struct Arena<S, B>(B, PhantomData<S>);

impl<S: Storage, B: Buffer> Arena<S, B> {
    pub const EMPTY: Self = Self(B::EMPTY, PhantomData);

    pub fn over(buffer: B) -> Self {
        Self(buffer, PhantomData)
    }

    pub fn used_bytes(&self) -> usize {
        size_of_val::<[B::Item]>(self)
    }

    pub fn reserved_bytes(&self) -> usize {
        self.0.reserved().saturating_mul(size_of::<B::Item>())
    }
}

impl<'a, T: Item> Arena<Borrowed<'a>, &'a [T]> {
    pub fn reborrow<'b>(&self) -> Arena<Borrowed<'b>, &'b [T]>
    where
        'a: 'b,
    {
        Arena::over(self.0)
    }
}

impl<S: StorageMut, B: Buffer<Permit = S::Permit>> Arena<S, B> {
    pub fn set_len(&mut self, len: usize, fill: B::Item) {
        self.0.set_len(len, fill, S::PERMIT);
    }

    pub fn push(&mut self, item: B::Item) {
        self.set_len(self.len() + 1, item);
    }

    pub fn truncate(&mut self, len: usize) {
        if let Some(&item) = self.get(len) {
            self.set_len(len, item);
        }
    }

    pub fn assign(&mut self, items: &[B::Item]) {
        self.truncate(0);
        self.append(items);
    }

    /// Makes room for `additional` more items, and for no more than that.
    pub fn reserve(&mut self, additional: usize) {
        self.0.reserve(additional);
    }

    /// It leaves no spare capacity, so [`Self::reserve`] must come before a series of calls.
    #[inline]
    pub fn append(&mut self, items: &[B::Item]) {
        self.0.append(items, S::PERMIT);
    }

    pub fn shrink_to_fit(&mut self) {
        self.0.shrink_to_fit();
    }

    /// How many more items it could ever take.
    pub fn room_left(&self) -> usize {
        self.0.limit() - self.len()
    }

    #[inline]
    pub fn lend(&mut self) -> Arena<Lent<'_, S::Features>, Loan<'_, B::Item>> {
        Arena::over(Loan(self.0.as_view()))
    }
}

impl<S, B: Buffer> Deref for Arena<S, B> {
    type Target = [B::Item];

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<S: StorageMut, B: Buffer<Permit = S::Permit>> DerefMut for Arena<S, B> {
    #[inline]
    fn deref_mut(&mut self) -> &mut Self::Target {
        self.0.edit(S::PERMIT)
    }
}
