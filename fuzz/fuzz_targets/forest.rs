//! Link, cut, fingers and every query of `Forest`, against the model.
#![no_main]

use succinct_ett_tests::{Case, check_forest};

libfuzzer_sys::fuzz_target!(|case: Case| {
    check_forest(&case);
    succinct_ett_fuzz::count(case.ops.len());
});
