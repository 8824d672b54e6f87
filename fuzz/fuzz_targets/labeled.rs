//! Ids, values and paths of `LabeledForest`, against the model.
#![no_main]

use succinct_ett_tests::{Case, check_labeled};

libfuzzer_sys::fuzz_target!(|case: Case| {
    check_labeled(&case);
});
