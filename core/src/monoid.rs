//! Values on vertices, and how they add up.

/// How the values on the vertices of a [`LabeledForest`](crate::LabeledForest) are aggregated.
///
/// [`combine`](Self::combine) must be associative and commutative, with [`IDENTITY`](Self::IDENTITY) as its
/// neutral element, and an aggregate must equal itself. Aggregates that are equal must be interchangeable: the
/// forest may keep an old one in place of an equal new one, so `==` must not ignore a field that matters.
///
/// Costs are stated for a `combine` that takes O(1). If a method panics during an update or under a tree builder,
/// the panic unwinds as usual, and the forest is left broken, though memory-safe.
///
/// ```
/// use succinct_ett::{LabeledForest, Monoid};
///
/// /// Counts the vertices whose value is `true`.
/// struct Marked;
///
/// impl Monoid for Marked {
///     type Value = bool;
///     type Aggregate = u32;
///     const IDENTITY: u32 = 0;
///
///     fn lift(marked: bool) -> u32 {
///         marked.into()
///     }
///
///     fn combine(left: u32, right: u32) -> u32 {
///         left + right
///     }
/// }
///
/// let path = LabeledForest::from_edges(3, [(0, 1), (1, 2)])?.with_values::<Marked>(|id| id != 1);
/// assert_eq!(path.tree_aggregate(1)?, 2);
/// # Ok::<(), succinct_ett::Error>(())
/// ```
pub trait Monoid {
    /// What a vertex carries. A new vertex carries the default.
    type Value: Copy + Default + 'static;
    /// What a set of vertices adds up to.
    type Aggregate: Copy + PartialEq + 'static;
    /// The aggregate of no vertices.
    const IDENTITY: Self::Aggregate;

    /// The aggregate of one vertex.
    fn lift(value: Self::Value) -> Self::Aggregate;

    /// The aggregate of two disjoint sets of vertices.
    fn combine(left: Self::Aggregate, right: Self::Aggregate) -> Self::Aggregate;

    /// The aggregate of a set of vertices without some of them, from that of all and that of the `part`; or `None`
    /// where those do not tell, as when the part may hold a minimum. By default it is always `None`.
    ///
    /// With it, an update reads only the values that moved, and not those of whole clusters, which makes it several
    /// times as fast. Provide it only if `combine` gives exactly the same in any order, which a sum of floats does
    /// not. The forest uses it only if it succeeds when both arguments are the identity.
    ///
    /// ```
    /// struct Parity;
    ///
    /// impl succinct_ett::Monoid for Parity {
    ///     type Value = u64;
    ///     type Aggregate = u64;
    ///     const IDENTITY: u64 = 0;
    ///
    ///     fn lift(bits: u64) -> u64 {
    ///         bits
    ///     }
    ///
    ///     fn combine(left: u64, right: u64) -> u64 {
    ///         left ^ right
    ///     }
    ///
    ///     fn uncombine(total: u64, part: u64) -> Option<u64> {
    ///         Some(total ^ part)
    ///     }
    /// }
    ///
    /// let path = succinct_ett::LabeledForest::from_parens("((()))")?.with_values::<Parity>(|id| 1 << id);
    /// assert_eq!(path.side_aggregate(1, 0)?, 0b110);
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    #[inline]
    fn uncombine(total: Self::Aggregate, part: Self::Aggregate) -> Option<Self::Aggregate> {
        let _ = (total, part);
        None
    }
}

macro_rules! monoid {
    ($(#[$doc:meta])* $name:ident: $value:ty => $aggregate:ty, $identity:expr, $combine:expr, $uncombine:expr) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        pub enum $name {}

        impl Monoid for $name {
            type Value = $value;
            type Aggregate = $aggregate;
            const IDENTITY: $aggregate = $identity;

            #[inline]
            fn lift(value: $value) -> $aggregate {
                value.into()
            }

            #[inline]
            fn combine(left: $aggregate, right: $aggregate) -> $aggregate {
                $combine(left, right)
            }

            #[inline]
            fn uncombine(total: $aggregate, part: $aggregate) -> Option<$aggregate> {
                $uncombine(total, part)
            }
        }
    };
}

monoid! {
    /// No values on the vertices. It takes no memory and no time.
    NoValues: () => (), (), |(), ()| (), |(), ()| Some(())
}

monoid! {
    /// The sum of `i64` values, as an `i128`. It is always exact: no forest has enough vertices to overflow it.
    Sum: i64 => i128, 0, i128::saturating_add, i128::checked_sub
}

monoid! {
    /// The least of `i64` values.
    Min: i64 => i64, i64::MAX, i64::min,
    |total, part| (part > total || part == i64::MAX).then_some(total)
}

monoid! {
    /// The greatest of `i64` values.
    Max: i64 => i64, i64::MIN, i64::max,
    |total, part| (part < total || part == i64::MIN).then_some(total)
}
