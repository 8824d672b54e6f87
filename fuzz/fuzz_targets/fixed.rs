//! Fixed storage agrees with the heap, never runs out, and is unchanged by a refusal.
#![no_main]

use succinct_ett_tests::{Case, check_fixed};

libfuzzer_sys::fuzz_target!(|case: Case| {
    check_fixed(&case);
    succinct_ett_fuzz::count(case.ops.len());
});
