//! The edits and queries of a `NamedForest`, against rooted trees that are lists of children.
#![no_main]

use succinct_ett_fuzz::count;
use succinct_ett_tests::named::{NamedCase, check_named};
use succinct_ett_tests::operations_in;

libfuzzer_sys::fuzz_target!(|case: NamedCase| {
    count(&case, operations_in(|| check_named(&case)));
});
