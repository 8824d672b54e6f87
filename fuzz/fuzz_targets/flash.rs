//! Saves to a flash that keeps losing its power, and then changes to its bytes.
#![no_main]

use succinct_ett_fuzz::count;
use succinct_ett_tests::flash::{FlashCase, check_flash};
use succinct_ett_tests::operations_in;

libfuzzer_sys::fuzz_target!(|case: FlashCase| {
    count(&case, operations_in(|| check_flash(&case)));
});
