//! The twelve operations of `WeightedForest`, against the model.
#![no_main]

use succinct_ett_tests::{Case, check_weighted};

libfuzzer_sys::fuzz_target!(|case: Case| {
    check_weighted(&case);
    succinct_ett_fuzz::count(case.ops.len());
});
