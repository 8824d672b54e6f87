//! The host's half of `tests/firmware/run.sh`: it opens the snapshot that the firmware wrote.

#[allow(dead_code, reason = "the firmware and its build script use the rest")]
#[path = "../../firmware/src/scenario.rs"]
mod scenario;

use succinct_ett::{Finger, Forest};
use succinct_ett_snapshot::{AlignedBytes, ForestSnapshot};

#[test]
#[ignore = "needs ETT_FIRMWARE_LOG"]
fn firmware_snapshot_holds_the_same_tree_as_the_host() {
    let log = std::fs::read_to_string(std::env::var_os("ETT_FIRMWARE_LOG").expect("run.sh names the file"))
        .unwrap();
    let bytes: Vec<u8> =
        log.lines().filter_map(|line| line.strip_prefix("byte ")?.parse::<u8>().ok()).collect();
    let snapshot = ForestSnapshot::open(AlignedBytes::from(&bytes[..])).unwrap();
    let finger = Finger::from_bytes(snapshot.user_bytes().try_into().unwrap());
    let mut host = Forest::new();
    let (_, host_finger) = scenario::churn(&mut host).unwrap();
    assert_eq!(
        scenario::survey(&snapshot.view(), finger).unwrap(),
        scenario::survey(&host, host_finger).unwrap()
    );
}
