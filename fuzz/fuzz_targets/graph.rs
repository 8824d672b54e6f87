//! `Graph` against its model, mostly without credit, so that edges reach high levels.
#![no_main]

use succinct_ett_tests::graph::{GraphCase, check_graph};

libfuzzer_sys::fuzz_target!(|case: GraphCase| {
    check_graph(&case);
    succinct_ett_fuzz::count(case.ops.len());
});
