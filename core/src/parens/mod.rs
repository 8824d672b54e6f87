//! Word-level kernels on parentheses.
//!
//! Parenthesis `i` is bit `i % 64` of word `i / 64`, and 1 opens. *Gap* `i` lies just before parenthesis `i`.
//! Each kernel is written once over [`Cpu`], and compiled both portably and for tuned x86-64. A target
//! without SSE, such as a kernel's, must not touch vector registers, and gets only the portable ones.

mod find;
mod in_place;
mod length;
mod moves;
mod portable;
mod reroot;
mod search;
mod shift;
mod word;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod x86;

use core::ops::Range;

pub use find::Found;
pub(crate) use find::GUEST;
pub use length::MAX_LENGTH;
pub(crate) use length::{Length, NO_LENGTH, checked_length, length_from, units_of, units_to_f64};
pub(crate) use moves::copy_within;
use portable::Portable;
pub use word::Unmatched;
pub(crate) use word::{bit, low_bits, read, set_bit};

/// Whether this is built for a microcontroller. Flash is scarce there, and there are no vectors and mostly no cache. So the kernels work
/// one word at a time, and updates leave out the shortcuts that would only save a copy.
pub const IS_MICROCONTROLLER: bool = cfg!(all(target_os = "none", not(target_pointer_width = "64")));

/// The few operations that differ between processors.
trait Cpu: Copy {
    /// Whether the kernels take words and ids in groups, and have faster ways for special cases.
    const IS_WIDE: bool = true;

    /// Whether a tree has ids. See [`Kernels::may_have`].
    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn has_ids(self, tree: &Tree<'_>) -> bool {
        self.may_have().ids && !tree.ids.is_empty()
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn has_lengths(self, tree: &Tree<'_>) -> bool {
        self.may_have().lengths && !tree.lengths.is_empty()
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn may_have(self) -> Columns {
        Columns::ALL
    }

    fn unmatched_in_each(self, words: &[u64; 4]) -> [Unmatched; 4];
    /// The group with its bits before `inside` cleared, and those after it set.
    fn padded(self, words: &[u64; 4], inside: Range<usize>) -> [u64; 4];
    /// The index of the set bit that has `rank` set bits below it.
    fn select_in_word(self, word: u64, rank: u32) -> u32;
    /// The index of the first id that equals one of the `wanted` under `mask`.
    fn find_in_group<const N: usize>(self, ids: &[u32; 32], mask: u32, wanted: [u32; N]) -> Option<usize>;
    /// Each `high:low` pair, shifted right by `shift`, which is in `1..64`.
    fn funnel(self, low: &[u64; 4], high: &[u64; 4], shift: u32) -> [u64; 4];
}

/// The arrays that follow the parentheses of a block, each with one entry for every opening parenthesis.
#[derive(Clone, Copy)]
pub struct Columns {
    pub ids: bool,
    pub lengths: bool,
}

impl Columns {
    const ALL: Self = Self { ids: true, lengths: true };
}

/// Chooses between the portable kernels and the fastest that this processor has.
#[derive(Clone, Copy)]
pub struct Kernels {
    /// Whether to use the portable kernels even where there are tuned ones.
    pub portable: bool,
    /// The columns that are known to be absent are set here, so that the default is all zeros.
    lacks: Columns,
    /// Whether the portable kernels are those of a microcontroller, on any target.
    #[cfg(feature = "_narrow-kernels")]
    is_narrow: bool,
}

impl Kernels {
    /// The fastest kernels, or with `portable` always the portable ones.
    pub const fn new(portable: bool) -> Self {
        Self {
            portable,
            lacks: Columns { ids: false, lengths: false },
            #[cfg(feature = "_narrow-kernels")]
            is_narrow: false,
        }
    }

    /// The kernels of a microcontroller.
    #[cfg(feature = "_narrow-kernels")]
    pub const NARROW: Self = Self { is_narrow: true, ..Self::new(true) };

    /// The same kernels for trees with at most these columns. If a microcontroller's program always says that one is absent, the
    /// optimiser drops the code for it.
    #[inline]
    pub(crate) fn may_have(self, columns: Columns) -> Self {
        Self { lacks: Columns { ids: !columns.ids, lengths: !columns.lengths }, ..self }
    }

    /// The name of the kernels that run.
    pub fn name(self) -> &'static str {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        if x86::Avx2::unless(self.portable).is_some() {
            return "avx2";
        }
        "portable"
    }
}

/// Whether [`prefetch`] does anything. Code that only finds out what to load is left out otherwise.
pub const CAN_PREFETCH: bool = cfg!(all(target_arch = "x86_64", target_feature = "sse2"));

/// Starts loading the item at `index`, if there is one, so that cache misses overlap. Only x86-64 has a stable way to.
#[cfg_attr(not(target_os = "none"), inline(always))]
pub(crate) fn prefetch<T>(items: &[T], index: usize) {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    x86::prefetch(items.as_ptr().wrapping_add(index).cast());
    #[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
    let _ = (items, index);
}

macro_rules! kernels {
    ($($(#[$doc:meta])* fn $module:ident::$name:ident($($arg:ident: $type:ty),*) $(-> $result:ty)?;)*) => {
        impl Kernels {$(
            $(#[$doc])*
            #[inline]
            #[cfg_attr(all(target_arch = "x86_64", target_feature = "sse2"), allow(unsafe_code))]
            pub fn $name(self, $($arg: $type),*) $(-> $result)? {
                #[inline(never)]
                fn portable(cpu: Portable<{ !IS_MICROCONTROLLER }>, $($arg: $type),*) $(-> $result)? {
                    $module::$name(cpu, $($arg),*)
                }
                #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
                if let Some(cpu) = x86::Avx2::unless(self.portable) {
                    #[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
                    fn tuned(cpu: x86::Avx2, $($arg: $type),*) $(-> $result)? {
                        $module::$name(cpu, $($arg),*)
                    }
                    // SAFETY: an `Avx2` exists only once these features were detected.
                    return unsafe { tuned(cpu, $($arg),*) };
                }
                #[cfg(feature = "_narrow-kernels")]
                if self.is_narrow {
                    #[inline(never)]
                    fn narrow(cpu: Portable<false>, $($arg: $type),*) $(-> $result)? {
                        $module::$name(cpu, $($arg),*)
                    }
                    return narrow(Portable::of(self), $($arg),*);
                }
                portable(Portable::of(self), $($arg),*)
            }
        )*}
    };
}

kernels! {
    /// The `nth` unmatched closing parenthesis after `gap`, counting from 1.
    fn search::close_after(words: &[u64], gap: usize, nth: usize) -> Option<usize>;
    /// The `nth` unmatched opening parenthesis before `gap`, counting back from 1.
    fn search::open_before(words: &[u64], gap: usize, nth: usize) -> Option<usize>;
    /// Fills `indices` with the ranks of the unmatched opening parentheses before `gap`, going back from the `nth`, if there are enough.
    fn search::ancestors(words: &[u64], gap: usize, nth: usize, indices: &mut [u16]) -> Option<()>;
    /// How many parentheses in `range` have no partner in it.
    fn search::unmatched(words: &[u64], range: Range<usize>) -> Unmatched;
    /// How many parentheses before `gap` open.
    fn search::rank(words: &[u64], gap: usize) -> usize;
    /// The opening parenthesis that has `rank` others before it.
    fn search::select(words: &[u64], rank: usize) -> Option<usize>;
    /// The bit from `gap` on that has this value, and has `skipped` such bits between `gap` and itself.
    fn search::select_after(words: &[u64], value: bool, gap: usize, skipped: usize) -> Option<usize>;
    /// Where two kinds of parentheses are interleaved, the offset of the partner of the one at `offset`; or its index in `own`, if that has no partner. `kinds`
    /// has a bit for each offset, and `own` has the `len` parentheses whose bit is the same as this one's.
    fn search::interleaved_partner(kinds: &[u64], own: &[u64], len: usize, offset: usize) -> Result<usize, usize>;
    /// The index of the first id that equals `wanted` under `mask`.
    fn find::find_id(ids: &[u32], mask: u32, wanted: u32) -> Option<usize>;
    /// A vertex that is no guest, and if asked the pair of its root.
    fn find::find_vertex(words: &[u64], ids: &[u32], vertex: u32, with_root: bool) -> Option<Found>;
    /// The edge between two vertices, if asked its root, and the end that is the parent.
    fn find::find_edge(words: &[u64], ids: &[u32], ends: [u32; 2], with_root: bool) -> Option<(Found, u32)>;
    /// Moves a balanced `range` to `piece`, after a `margin` of 0 or 1 vertices. The piece's root gets no length.
    fn moves::extract(source: Tree<'_>, range: Range<usize>, piece: Tree<'_>, margin: usize);
    /// Inserts `part` of a piece and its `ids` at `gap`, in a target that has its new size. Returns where the ids go.
    fn moves::insert(target: Tree<'_>, gap: usize, piece: Tree<'_>, part: Range<usize>, ids: Range<usize>) -> usize;
    /// Does [`Self::extract`], [`Self::reroot`] and [`Self::insert`] for up to 64 parentheses without lengths.
    fn moves::transplant(source: Tree<'_>, range: Range<usize>, pivot: usize, target: Tree<'_>, gap: usize) -> usize;
    /// As [`Self::insert`] for one vertex without a length, in a target with ids.
    fn moves::insert_leaf(target: Tree<'_>, gap: usize, id: u32) -> usize;
    /// Removes the leaf that opens at `open` from a source with ids, and returns its id.
    fn moves::extract_leaf(source: Tree<'_>, open: usize) -> u32;
    /// Makes a subtree a tree of its own, just before its `root`. It ends within 64 parentheses of that.
    fn moves::bring_before(pack: Tree<'_>, root: usize, subtree: Range<usize>);
    /// The lengths of the innermost `pairs` around `gap`, in units of 2⁻⁵⁷. Each opening parenthesis has one.
    fn length::length_around(words: &[u64], lengths: &[Length], gap: usize, pairs: usize) -> i128;
    /// Moves the bits from `gap` on up by `count`. What the bits in between hold is unspecified.
    fn shift::open_gap(words: &mut [u64], gap: usize, count: usize);
    /// Moves the bits from `gap + count` on down to `gap`. What the last `count` hold is unspecified.
    fn shift::close_gap(words: &mut [u64], gap: usize, count: usize);
    /// Copies the bits in `range` to `target`, from `gap` on.
    fn shift::copy(source: &[u64], range: Range<usize>, target: &mut [u64], gap: usize);
    /// Rewrites a tree of `len` parentheses, its root's pair included, to start from the gap `pivot`.
    /// Its ids and lengths may be empty. The source is used as working space.
    fn reroot::reroot(source: Tree<'_>, len: usize, pivot: usize, target: Tree<'_>);
    /// Makes the parentheses in `later` change places with those from `start` up to there. `spare` has room for them all.
    fn in_place::exchange(block: Tree<'_>, start: usize, later: Range<usize>, spare: &mut [u64]);
    /// As [`Self::reroot`] for one `tree` of a pack whose ids are under 2¹⁶, one parenthesis at a time. `spare` has room for them all.
    fn in_place::reroot_in_place(pack: Tree<'_>, tree: Range<usize>, pivot: usize, spare: &mut [u64]);
    /// Turns the parentheses that are unmatched in `range`, so that the last `opens` of them open, or all if there are fewer, and the rest close.
    fn reroot::turn(words: &mut [u64], range: Range<usize>, opens: usize);
    /// Up to 64 parentheses of a tree as they read when it starts from the gap `pivot`, which is not inside `range`.
    fn reroot::read_rerooted(words: &[u64], range: Range<usize>, pivot: usize) -> u64;
}

/// Writable parentheses, and what the opening ones carry.
pub struct Tree<'a> {
    /// The parentheses.
    pub words: &'a mut [u64],
    /// The ids, in the order of their parentheses.
    pub ids: &'a mut [u32],
    /// The length of the edge above each, as the bits of an `f64`, or all ones for none.
    pub lengths: &'a mut [Length],
}
