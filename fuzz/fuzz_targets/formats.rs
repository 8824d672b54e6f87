//! The readers and the script parser never panic, and what they accept survives export and import.
#![no_main]

use succinct_ett_tests::formats::check_formats;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    if let Some((&choice, text)) = input.split_first() {
        check_formats(choice, text);
    }
});
