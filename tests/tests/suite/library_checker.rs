//! Library Checker's "Dynamic Tree Vertex Add Subtree Sum" and "Dynamic Graph Vertex Add Component Sum", against
//! their reference answers.

use std::io::read_to_string;
use std::path::{Path, PathBuf};

use succinct_ett::{Error, Graph, LabeledForest, Sum};

fn numbers(path: &Path) -> Vec<i64> {
    let text = read_to_string(flate2::read::GzDecoder::new(std::fs::File::open(path).unwrap())).unwrap();
    text.split_whitespace().map(|number| number.parse().unwrap()).collect()
}

fn subtree_sums(input: &[i64]) -> Result<Vec<i64>, Error> {
    let (vertices, commands) = (input[0] as usize, input[1]);
    let (values, rest) = input[2..].split_at(vertices);
    let mut rest = rest.iter().map(|&number| number as u32);
    let mut next = || rest.next().unwrap();
    let edges = (1..vertices).map(|_| (next(), next()));
    let mut forest =
        LabeledForest::from_edges(vertices as u32, edges)?.with_values::<Sum>(|id| values[id as usize]);
    let mut answers = Vec::new();
    for _ in 0..commands {
        match (next(), next(), next()) {
            (0, u, v) => forest.cut(u, v).and_then(|()| forest.link(next(), next()))?,
            (1, vertex, amount) => forest.set_value(vertex, forest.value(vertex)? + i64::from(amount))?,
            (_, u, v) => answers.push(forest.side_aggregate(u, v)? as i64),
        }
    }
    forest.check_invariants().map(|()| answers)
}

fn component_sums(input: &[i64]) -> Result<Vec<i64>, Error> {
    let (vertices, commands) = (input[0] as usize, input[1]);
    let (values, rest) = input[2..].split_at(vertices);
    let mut rest = rest.iter().map(|&number| number as u32);
    let mut next = || rest.next().unwrap();
    let mut graph = Graph::from_edges(vertices as u32, [])?.with_values::<Sum>(|id| values[id as usize]);
    let mut answers = Vec::new();
    for _ in 0..commands {
        match (next(), next()) {
            (0, u) => _ = graph.insert_edge(u, next())?,
            (1, u) => _ = graph.remove_edge(u, next())?,
            (2, vertex) => graph.set_value(vertex, graph.value(vertex)? + i64::from(next()))?,
            (_, vertex) => answers.push(graph.component_aggregate(vertex)? as i64),
        }
    }
    graph.check_invariants().map(|()| answers)
}

#[test]
#[ignore = "needs ETT_TEST_DATA"]
fn data_subtree_sums_match_the_reference() {
    check_cases("subtree-sum", subtree_sums);
}

#[test]
#[ignore = "needs ETT_TEST_DATA"]
fn data_component_sums_match_the_reference() {
    check_cases("component-sum", component_sums);
}

fn check_cases(problem: &str, solve: fn(&[i64]) -> Result<Vec<i64>, Error>) {
    let folder =
        PathBuf::from(std::env::var_os("ETT_TEST_DATA").expect("ETT_TEST_DATA names the data")).join(problem);
    let names =
        std::fs::read_dir(&folder).unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let cases: Vec<String> =
        names.filter_map(|name| name.strip_suffix(".in.gz").map(str::to_owned)).collect();
    assert!(!cases.is_empty());
    for case in cases {
        let [input, expected] = ["in", "out"].map(|part| numbers(&folder.join(format!("{case}.{part}.gz"))));
        assert!(solve(&input) == Ok(expected), "{case}");
    }
}
