//! What the programs share. They use fixed storage and no allocator. Any mismatch panics, which exits non-zero.
#![no_std]

pub mod mock_flash;
pub mod scenario;

use cortex_m as _;
use cortex_m_semihosting::{debug, hprintln};
use panic_semihosting as _;

const RAM: u32 = 64 << 10;

/// What `churn`, `survey`, `labeled`, `weighted` and `graph` gave on the host.
pub const HOST_DIGESTS: [u64; 5] = include!(concat!(env!("OUT_DIR"), "/digests.rs"));

// SAFETY: the linker script maps these in flash, and only their addresses are taken.
unsafe extern "C" {
    static __stext: u8;
    static __etext: u8;
}

/// Runs one part, and prints the most stack that it used.
#[inline(never)]
pub fn part<T>(name: &str, work: &mut dyn FnMut() -> T) -> T {
    cortex_m_stack::repaint_stack();
    let result = work();
    let used = cortex_m_stack::stack_painted();
    let peak = cortex_m_stack::stack_size() - used;
    hprintln!("{}: peak stack {} bytes", name, peak);
    assert!(used > 0, "the stack reached the forests");
    result
}

/// Prints the program's size, and ends it with success.
pub fn finish() -> ! {
    hprintln!("RAM: {} of {} bytes are static", RAM - cortex_m_stack::stack_size(), RAM);
    hprintln!("code: {} bytes", (&raw const __etext).addr() - (&raw const __stext).addr());
    debug::exit(debug::EXIT_SUCCESS);
    loop {
        cortex_m::asm::wfi();
    }
}
