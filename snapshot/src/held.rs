//! Keeping a snapshot's bytes aligned when their owner is moved or cloned.

use crate::layout::ALIGNMENT;

/// A value that lies `PAD` bytes past a multiple of 16, or as soon after as its own alignment allows.
#[derive(Clone)]
#[repr(C, align(16))]
struct Shifted<const PAD: usize, B>([u8; PAD], B);

/// An owner of bytes, placed so that bytes inside the owner itself are aligned wherever this is moved.
#[derive(Clone)]
enum Placed<B> {
    At0(Shifted<0, B>),
    At4(Shifted<4, B>),
    At8(Shifted<8, B>),
    At12(Shifted<12, B>),
}

/// Bytes that stay aligned once they are.
pub struct Held<B> {
    owner: Placed<B>,
    /// Stands in for a clone whose bytes the allocator put elsewhere. It is made on first use, because `Clone`
    /// has no way to look at the bytes.
    #[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
    copy: once_cell::race::OnceBox<crate::AlignedBytes>,
}

impl<B> Held<B> {
    fn of(owner: Placed<B>) -> Self {
        Self {
            owner,
            #[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
            copy: once_cell::race::OnceBox::new(),
        }
    }
}

impl<B: AsRef<[u8]>> Held<B> {
    pub fn new(owner: B) -> Self {
        let inside = owner.as_ref().as_ptr().addr().wrapping_sub((&raw const owner).addr());
        Self::of(match if inside < size_of::<B>() { inside % ALIGNMENT } else { 0 } {
            12 => Placed::At4(Shifted([0; 4], owner)),
            8 => Placed::At8(Shifted([0; 8], owner)),
            4 => Placed::At12(Shifted([0; 12], owner)),
            _ => Placed::At0(Shifted([], owner)),
        })
    }

    /// The owner's bytes, wherever they lie.
    pub fn given(&self) -> &[u8] {
        match &self.owner {
            Placed::At0(Shifted(_, owner))
            | Placed::At4(Shifted(_, owner))
            | Placed::At8(Shifted(_, owner))
            | Placed::At12(Shifted(_, owner)) => owner.as_ref(),
        }
    }

    /// The same bytes, aligned if this build can copy them.
    pub fn aligned(&self) -> &[u8] {
        let bytes = self.given();
        #[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
        if !bytes.as_ptr().addr().is_multiple_of(ALIGNMENT) {
            return self.copy.get_or_init(|| alloc::boxed::Box::new(bytes.into()));
        }
        bytes
    }
}

impl<B: Clone> Clone for Held<B> {
    fn clone(&self) -> Self {
        Self::of(self.owner.clone())
    }
}
