//! A `LabeledForest` with values, the path index and lengths, and a `WeightedForest`.
#![no_std]
#![no_main]

use succinct_ett::{Sum, fixed};
use succinct_ett_firmware::scenario::{self, LABELED_VERTICES, WEIGHTED_VERTICES};
use succinct_ett_firmware::{HOST_DIGESTS, finish, part};

type Labeled = fixed!(LabeledForest<Sum>, vertices = LABELED_VERTICES, cluster_bound = 64, lengths = true);
type Weighted = fixed!(WeightedForest, vertices = WEIGHTED_VERTICES);

#[cortex_m_rt::entry]
fn main() -> ! {
    static mut LABELED: Labeled = Labeled::empty();
    static mut WEIGHTED: Weighted = Weighted::empty();
    let [.., labeled, weighted, _] = HOST_DIGESTS;

    part("LabeledForest", &mut || assert_eq!(scenario::labeled(LABELED), Ok(labeled)));
    part("WeightedForest", &mut || assert_eq!(scenario::weighted(WEIGHTED), Ok(weighted)));
    finish()
}
