//! A `Forest` of 100,000 vertices, and its snapshots.
#![no_std]
#![no_main]

use core::fmt::Write;

use cortex_m_semihosting::{hio, hprintln};
use succinct_ett::{Error, Finger, fixed};
use succinct_ett_firmware::scenario::{self, VERTICES};
use succinct_ett_firmware::{HOST_DIGESTS, finish, part};
use succinct_ett_snapshot::{ForestSnapshot, include_snapshot, write_to_sink};

type Large = fixed!(Forest, vertices = VERTICES, fingers = 4);

const _: () = assert!(size_of::<Large>() <= 50_240, "a fixed type never grows");

#[cortex_m_rt::entry]
fn main() -> ! {
    static mut LARGE: Large = Large::empty();
    let [churn, survey, ..] = HOST_DIGESTS;

    let finger = part("Forest", &mut || {
        let (digest, finger) = scenario::churn(LARGE).unwrap();
        assert_eq!((digest, scenario::survey(LARGE, finger)), (churn, Ok(survey)));
        assert_eq!(LARGE.add_vertex(), Err(Error::TooManyVertices { limit: VERTICES as u64 }));
        finger
    });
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
    finish()
}
