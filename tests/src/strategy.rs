//! Seeded proptest runs over the operation language.

use std::fmt::Debug;
use std::ops::Range;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};

use crate::{Case, Length, Op, Pick, Shape};

/// The count, times `ETT_EFFORT`.
pub fn with_effort(count: u32) -> u32 {
    let effort: f64 =
        std::env::var("ETT_EFFORT").map_or(1.0, |effort| effort.parse().expect("ETT_EFFORT is a number"));
    (f64::from(count) * effort).ceil() as u32
}

/// Checks about `count` generated values. `PROPTEST_RNG_SEED` chooses others.
pub fn for_all<S: Strategy<Value: Debug>>(count: u32, strategy: S, check: impl Fn(&S::Value)) {
    let mut config = Config { cases: with_effort(count), failure_persistence: None, ..Config::default() };
    if config.rng_seed == RngSeed::Random {
        config.rng_seed = RngSeed::Fixed(2021);
    }
    let outcome = TestRunner::new(config).run(&strategy, |value| {
        check(&value);
        Ok(())
    });
    if let Err(failure) = outcome {
        panic!("{failure}");
    }
}

fn pick() -> impl Strategy<Value = Pick> {
    any::<(u16, u8)>().prop_map(|(vertex, corner)| Pick(vertex, corner))
}

fn shape() -> impl Strategy<Value = Shape> {
    proptest::sample::select(&Shape::ALL[..])
}

fn op() -> impl Strategy<Value = Op> {
    let value = prop_oneof![0..4i64, any::<i64>(), Just(i64::MAX), Just(i64::MIN)];
    let length = || any::<(u8, i32)>().prop_map(|(kind, number)| Length(kind, number));
    prop_oneof![
        2 => (pick(), length()).prop_map(|(step, length)| Op::SetLength(step, length)),
        1 => pick().prop_map(Op::ClearLength),
        2 => (pick(), any::<u16>(), length()).prop_map(|(step, to, length)| Op::MoveWithLength(step, to, length)),
        2 => any::<u8>().prop_map(Op::SetAllLengths),
        1 => (shape(), any::<(u8, u8)>()).prop_map(|(shape, (size, seed))| Op::AddTreeWithLengths(shape, size, seed)),
        2 => Just(Op::AddVertex),
        2 => pick().prop_map(Op::RemoveVertex),
        8 => pick().prop_map(Op::Cut),
        10 => (pick(), pick()).prop_map(|(a, b)| Op::Link(a, b)),
        12 => (pick(), any::<u16>(), any::<u16>()).prop_map(|(step, a, b)| Op::Move(step, a, b)),
        1 => (pick(), any::<u8>()).prop_map(|(step, count)| Op::Shatter(step, count)),
        1 => (shape(), any::<u8>()).prop_map(|(shape, size)| Op::AddTree(shape, size)),
        1 => (shape(), any::<u8>(), any::<u16>()).prop_map(|(shape, size, at)| Op::AbandonTree(shape, size, at)),
        1 => pick().prop_map(Op::RemoveSide),
        3 => pick().prop_map(Op::StepFinger),
        3 => pick().prop_map(Op::VertexFinger),
        1 => any::<u8>().prop_map(Op::RemoveFinger),
        4 => any::<(u16, u16)>().prop_map(|(u, v)| Op::LinkIds(u, v)),
        1 => any::<(u16, u16)>().prop_map(|(u, v)| Op::CutIds(u, v)),
        6 => (pick(), any::<u16>()).prop_map(|(step, to)| Op::MoveIds(step, to)),
        8 => (pick(), 0..6u8, any::<u16>()).prop_map(|(step, along, to)| Op::Relink(step, along, to)),
        1 => any::<(u8, u8)>().prop_map(|(count, seed)| Op::Batch(count, seed)),
        4 => (pick(), value).prop_map(|(corner, value)| Op::Set(corner, value)),
        3 => pick().prop_map(Op::Contract),
        3 => (pick(), any::<u8>()).prop_map(|(corner, turns)| Op::Split(corner, turns)),
        1 => (pick(), pick()).prop_map(|(a, b)| Op::SplitAt(a, b)),
        1 => (pick(), pick()).prop_map(|(a, b)| Op::Foreign(a, b)),
        1 => prop_oneof![Just(Op::ShrinkToFit), Just(Op::SwitchKernel)],
        1 => Just(Op::Snapshot),
    ]
}

/// Cases of every shape. An empty range of `bounds` stands for the default bound.
pub fn cases(bounds: Range<u32>, vertices: Range<u32>, most_ops: usize) -> impl Strategy<Value = Case> {
    let bound = if bounds.is_empty() { Just(None).boxed() } else { bounds.prop_map(Some).boxed() };
    (bound, shape(), vertices, proptest::collection::vec(op(), 0..most_ops))
        .prop_map(|(bound, shape, vertices, ops)| Case { bound, shape, vertices, ops })
}
