//! `PlaneGraph` against a naive rotation system, on the heap and in fixed storage, with blocks so small that most steps are loose.
#![no_main]

use succinct_ett_fuzz::count;
use succinct_ett_tests::operations_in;
use succinct_ett_tests::plane::{PlaneCase, check_plane};

libfuzzer_sys::fuzz_target!(|case: PlaneCase| {
    count(&case, operations_in(|| check_plane(&case)));
});
