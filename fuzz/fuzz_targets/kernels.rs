//! Tuned and portable kernels, against references that go bit by bit.
#![no_main]

use succinct_ett_tests::kernels::{KernelCase, check_kernels};

libfuzzer_sys::fuzz_target!(|case: KernelCase| check_kernels(&case));
