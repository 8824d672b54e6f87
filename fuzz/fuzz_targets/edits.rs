//! Edits and nested transactions of a `LabeledForest` and a `Graph`, against the model.
#![no_main]

use succinct_ett_fuzz::count;
use succinct_ett_tests::edits::{EditCase, check_edits};
use succinct_ett_tests::operations_in;

libfuzzer_sys::fuzz_target!(|case: EditCase| {
    count(&case, operations_in(|| check_edits(&case)));
});
