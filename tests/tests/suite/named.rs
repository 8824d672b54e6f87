//! Random histories of a `NamedForest` beside the model.

use arbitrary::{Arbitrary, Unstructured};
use succinct_ett_tests::named::{NamedCase, NamedOp, check_named};
use succinct_ett_tests::strategy::with_effort;

#[test]
fn edits_and_matrices_agree_with_the_model() {
    for seed in 0..with_effort(20) {
        let mut random = fastrand::Rng::with_seed(seed.into());
        let vertices = if seed % 10 == 0 { 400 } else { random.usize(..20) };
        let mut bytes = |count: usize| Vec::from_iter((0..count).map(|_| random.u8(..)));
        let shape = bytes(vertices);
        let ops = (0..70).map(|_| NamedOp::arbitrary(&mut Unstructured::new(&bytes(32))).unwrap()).collect();
        check_named(&NamedCase { shape, ops });
    }
}
