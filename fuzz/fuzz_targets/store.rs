//! A store on a disk that fails and loses its power, and then changes to its journal's bytes.
#![no_main]

use succinct_ett_fuzz::count;
use succinct_ett_tests::edits::{StoreCase, check_store};
use succinct_ett_tests::operations_in;

libfuzzer_sys::fuzz_target!(|case: StoreCase| {
    count(&case, operations_in(|| check_store(&case, case.vertices.into())));
});
