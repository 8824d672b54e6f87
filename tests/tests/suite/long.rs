//! Long histories against the fast models.

use succinct_ett_tests::Shape;
use succinct_ett_tests::long::{Kind, LongCase, Phase, Work, check_long, long_cases};
use succinct_ett_tests::strategy::for_all;

#[test]
fn every_kind_through_every_phase() {
    for kind in Kind::ALL {
        for_all(3, long_cases(kind, 6_000, 3_000), |case| _ = check_long(case));
    }
}

#[test]
fn thousands_of_tiny_trees_are_shattered_gathered_and_removed() {
    let phases = vec![
        Phase(Work::Thaw, 500, 1),
        Phase(Work::Shatter, 900, 2),
        Phase(Work::Gather, 1_500, 3),
        Phase(Work::Shrink, 50_000, 4),
    ];
    let operations = check_long(&LongCase {
        kind: Kind::Forest,
        bound: None,
        shape: Shape::Tiny,
        vertices: 5_000,
        phases,
    });
    // The last phase takes one for each vertex and each edge, and stops there.
    assert!((2_900 + 5_000..2_900 + 10_000).contains(&operations), "{operations}");
}

#[test]
fn a_failing_case_shrinks_to_what_matters() {
    let phases = vec![Phase(Work::Grow, 5_000, 1), Phase(Work::Shatter, 9_000, 2), Phase(Work::Thaw, 700, 3)];
    let case = LongCase { kind: Kind::Graph, bound: None, shape: Shape::Path, vertices: 80_000, phases };
    let fails = |case: &LongCase| {
        case.vertices > 40 && case.phases.iter().any(|phase| phase.0 == Work::Shatter && phase.1 > 6)
    };
    assert_eq!(
        format!("{:?}", case.shrink(fails)),
        "LongCase { kind: Kind::Graph, bound: None, shape: Shape::Path, vertices: 41, phases: vec![\n    Phase(Work::Shatter, 7, 2),\n] }"
    );
}
