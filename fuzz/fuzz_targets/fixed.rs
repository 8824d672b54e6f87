//! Fixed storage agrees with the model, never runs out, and is unchanged by a refusal.
#![no_main]

use succinct_ett_fuzz::count;
use succinct_ett_tests::{Case, check_fixed, operations_in};

libfuzzer_sys::fuzz_target!(|case: Case| {
    count(&case, operations_in(|| check_fixed(&case)));
});
