//! Thousands of operations on up to 100,000 vertices, for each forest and `Graph`, against the fast models.
#![no_main]

use succinct_ett_tests::long::{LongCase, check_long};

libfuzzer_sys::fuzz_target!(|case: LongCase| succinct_ett_fuzz::count(check_long(&case)));
