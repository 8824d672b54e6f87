//! Runs the scenario in fixed storage with no allocator. Any mismatch panics, which exits non-zero.
#![no_std]
#![no_main]

mod scenario;

use core::fmt::Write;

use cortex_m as _;
use cortex_m_semihosting::{debug, hio, hprintln};
use panic_semihosting as _;
use scenario::{LABELED_VERTICES, VERTICES, WEIGHTED_VERTICES};
use succinct_ett::{Error, Finger, Sum, fixed};
use succinct_ett_snapshot::{ForestSnapshot, include_snapshot, write_to_sink};

type Large = fixed!(Forest, vertices = VERTICES, fingers = 4);
type Labeled = fixed!(LabeledForest<Sum>, vertices = LABELED_VERTICES, cluster_bound = 64, lengths = true);
type Weighted = fixed!(WeightedForest, vertices = WEIGHTED_VERTICES);

const _: () = assert!(size_of::<Large>() == 50_240, "the size of a fixed type is released");

const RAM: u32 = 64 << 10;
const HOST_DIGESTS: [u64; 4] = include!(concat!(env!("OUT_DIR"), "/digests.rs"));

// SAFETY: the linker script maps these in flash, and only their addresses are taken.
unsafe extern "C" {
    static __stext: u8;
    static __etext: u8;
}

/// Runs one part, and prints the most stack that it used.
#[inline(never)]
fn part<T>(name: &str, work: &mut dyn FnMut() -> T) -> T {
    cortex_m_stack::repaint_stack();
    let result = work();
    let used = cortex_m_stack::stack_painted();
    let peak = cortex_m_stack::stack_size() - used;
    hprintln!("{}: peak stack {} bytes", name, peak);
    assert!(used > 0, "the stack reached the forests");
    result
}

#[cortex_m_rt::entry]
fn main() -> ! {
    static mut LARGE: Large = Large::empty();
    static mut LABELED: Labeled = Labeled::empty();
    static mut WEIGHTED: Weighted = Weighted::empty();
    let [churn, survey, labeled, weighted] = HOST_DIGESTS;

    let finger = part("Forest", &mut || {
        let (digest, finger) = scenario::churn(LARGE).unwrap();
        assert_eq!((digest, scenario::survey(LARGE, finger)), (churn, Ok(survey)));
        assert_eq!(LARGE.add_vertex(), Err(Error::TooManyVertices { limit: VERTICES as u64 }));
        finger
    });
    part("LabeledForest", &mut || assert_eq!(scenario::labeled(LABELED), Ok(labeled)));
    part("WeightedForest", &mut || assert_eq!(scenario::weighted(WEIGHTED), Ok(weighted)));
    part("writing a snapshot", &mut || {
        let mut sink = hio::hstderr().unwrap();
        let mut send = |byte: &u8| writeln!(sink, "byte {byte}");
        write_to_sink(LARGE, &finger.to_bytes(), |bytes| bytes.iter().try_for_each(&mut send)).unwrap();
    });
    part("opening, querying and thawing one in flash", &mut || {
        let snapshot =
            ForestSnapshot::open(include_snapshot!(concat!(env!("OUT_DIR"), "/host.ett"))).unwrap();
        let (view, finger) = (snapshot.view(), Finger::from_bytes(snapshot.user_bytes().try_into().unwrap()));
        assert_eq!(scenario::survey(&view, finger), Ok(survey));
        LARGE.copy_from(&view).unwrap();
        assert_eq!(scenario::survey(LARGE, finger), Ok(survey));
    });

    hprintln!("Forest of {} vertices: {} bytes", VERTICES, size_of::<Large>());
    hprintln!("RAM: {} of {} bytes are static", RAM - cortex_m_stack::stack_size(), RAM);
    hprintln!("code: {} bytes", (&raw const __etext).addr() - (&raw const __stext).addr());
    debug::exit(debug::EXIT_SUCCESS);
    loop {
        cortex_m::asm::wfi();
    }
}
