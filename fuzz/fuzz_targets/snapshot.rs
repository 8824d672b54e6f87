//! Saving and thawing within a history, and altered bytes under a repaired checksum.
#![no_main]

use succinct_ett_tests::altered::{SnapshotCase, check_snapshot};

libfuzzer_sys::fuzz_target!(|case: SnapshotCase| succinct_ett_fuzz::count(check_snapshot(&case)));
