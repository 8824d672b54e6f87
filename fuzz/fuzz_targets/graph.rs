//! `Graph` against its model, mostly without credit, so that edges reach high levels; and then in fixed storage.
#![no_main]

use succinct_ett_fuzz::count;
use succinct_ett_tests::graph::{GraphCase, check_fixed_graph, check_graph};
use succinct_ett_tests::operations_in;

libfuzzer_sys::fuzz_target!(|case: GraphCase| {
    count(&case, operations_in(|| (check_graph(&case), check_fixed_graph(&case))));
});
