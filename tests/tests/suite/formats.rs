//! Mangled texts are refused, or survive export and import.

use succinct_ett_tests::formats::{SEEDS, check_formats};

const PIECES: [&str; 36] = [
    "(", ")", ",", ";", ":", "[", "]", "'", "\"", "\\", " ", "\t", "\n", "\r", "|", "#", "%", "@", "=", "-",
    "é", "\u{a0}", "\u{feff}", "a", "1", "parent", "sep=;", "<", "{", "\\'", "0", ".0", "NULL", "_id",
    "end;", "#H1",
];

#[test]
fn mangled_inputs_are_refused_or_survive_a_round_trip() {
    let mut random = fastrand::Rng::with_seed(11);
    let (inputs, mut accepted) = (succinct_ett_tests::strategy::with_effort(600), 0);
    for _ in 0..inputs {
        let mut bytes = random.choice(SEEDS).unwrap().as_bytes().to_vec();
        for _ in 0..random.usize(1..6) {
            let start = random.usize(..=bytes.len());
            let end = bytes.len().min(start + random.choice([0, 0, 1, 9]).unwrap());
            bytes.splice(start..end, random.choice(PIECES).unwrap().bytes());
        }
        accepted += u32::from(check_formats(random.u8(..), &bytes));
    }
    assert!(accepted > inputs / 6, "only {accepted} inputs were accepted");
}
