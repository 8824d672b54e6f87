//! Forests and graphs that need no allocator.

/// The type of a forest or graph that lies wholly inside its own value, sized at compile time.
///
/// ```text
/// fixed!(Forest, vertices = N [, fingers = F] [, cluster_bound = B] [, path_index = true])
/// fixed!(LabeledForest [<Monoid>], vertices = N [, the same options] [, lengths = true])
/// fixed!(WeightedForest, vertices = N)
/// fixed!(Graph [<Monoid>], vertices = N, edges = M [, cluster_bound = B])
/// fixed!(PlaneGraph, vertices = N, edges = M [, ids = true] [, cluster_bound = B])
/// ```
///
/// No sequence of operations on at most `N` vertices runs out of room. One vertex more is
/// [`TooManyVertices`](crate::Error::TooManyVertices), and one finger more than `F`, which is 0 unless given, is
/// [`TooManyFingers`](crate::Error::TooManyFingers). A larger `cluster_bound`, in `8..=32_768`, makes a large
/// forest smaller and its updates slower; it suits `N` unless given. The options may come in any order.
///
/// With `path_index`, distances and ancestors take O(log *n*), as in a `LabeledForest` on the heap; without it they
/// walk the path. With `lengths`, edges can have lengths, and the path index is there too. Without it, a length is
/// [`NoRoomForLengths`](crate::Error::NoRoomForLengths).
///
/// If `B` is at least 2 `N`, as it is by default up to 1,024 vertices, all trees lie in one pack. That takes the least RAM and under half the
/// code, and each scan takes O(`N`). Otherwise costs are as on the heap, except that an update may also shift a
/// sorted array of up to 8 `N` / `B` edges, and now and then all of an arena that has at most 32 KiB.
///
/// A `Graph` holds any `M` edges, parallel ones included, and one more is [`TooManyEdges`](crate::Error::TooManyEdges). It has no levels,
/// so inserting or removing an edge takes O(`N` + `M`) at worst, and `is_bridge` a scan for each edge. It takes 4 `N` + 8 `M` bytes more than its `LabeledForest`.
///
/// A `PlaneGraph` holds any `M` edges too, at the costs that it has on the heap, except that an update may now and then shift all of an arena that
/// has at most 64 KiB. Its `B` is in `16..=16_000`. Without `ids`, an id is [`NoRoomForIds`](crate::Error::NoRoomForIds).
///
/// The constructor `empty` is `const`, and its result is all zeros, so a `static` forest takes no flash and never
/// passes through the stack.
///
/// ```
/// use std::sync::Mutex;
/// use succinct_ett::{Error, Sum, fixed};
///
/// type Network = fixed!(LabeledForest<Sum>, vertices = 2);
/// static NETWORK: Mutex<Network> = Mutex::new(Network::empty());
///
/// let mut network = NETWORK.lock().unwrap();
/// let (a, b) = (network.add_vertex()?, network.add_vertex()?);
/// network.link(a, b)?;
/// assert_eq!(network.add_vertex(), Err(Error::TooManyVertices { limit: 2 }));
/// # Ok::<(), Error>(())
/// ```
#[macro_export]
macro_rules! fixed {
    (Forest, $($sizes:tt)*) => {
        $crate::Forest<$crate::fixed!(@clustered false, $($sizes)*)>
    };
    (LabeledForest, $($sizes:tt)*) => {
        $crate::fixed!(LabeledForest<$crate::NoValues>, $($sizes)*)
    };
    (LabeledForest<$monoid:ty>, $($sizes:tt)*) => {
        $crate::LabeledForest<$monoid, $crate::fixed!(@clustered true, $($sizes)*)>
    };
    (Graph, $($sizes:tt)*) => {
        $crate::fixed!(Graph<$crate::NoValues>, $($sizes)*)
    };
    (Graph<$monoid:ty>, $($option:ident = $value:expr),+ $(,)?) => {
        $crate::Graph<$monoid, $crate::fixed!(@storage $crate::raw::Options::NONE$(.$option($value))+.graph_capacity())>
    };
    (PlaneGraph, $($option:ident = $value:expr),+ $(,)?) => {
        $crate::PlaneGraph<$crate::fixed!(@storage $crate::raw::Options::NONE$(.$option($value))+.plane_capacity())>
    };
    (WeightedForest, vertices = $vertices:expr $(,)?) => {
        $crate::WeightedForest<$crate::fixed!(@storage $crate::raw::Capacity::weighted($vertices))>
    };
    (@clustered $ids:literal, $($option:ident = $value:expr),+ $(,)?) => {
        $crate::fixed!(@storage $crate::raw::Options::NONE$(.$option($value))+.capacity($ids))
    };
    (@storage $capacity:expr) => {
        $crate::raw::Fixed<
            { $capacity.vertices },
            { $capacity.bound },
            { $capacity.words },
            { $capacity.blocks },
            { $capacity.nodes },
            { $capacity.finger_slots },
            { $capacity.ids },
            { $capacity.scratch },
            { $capacity.guest_edges },
            { $capacity.size_classes },
            { $capacity.far_ends },
            { $capacity.path_index },
            { $capacity.lengths },
            { $capacity.finger_slots > 1 },
            { $capacity.clusters },
            { $capacity.size_classes > 0 },
        >
    };
}
