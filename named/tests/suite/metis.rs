//! METIS graphs.

use succinct_ett_named::{InputFormat, Reader};

use crate::common::{assert_forests, assert_says, joined, notes};

#[test]
fn it_is_recognised_with_comments_blank_lines_and_weights() {
    assert_forests(
        &Reader::new(),
        &[
            ("3 2\n2\n1 3\n2\n", "((3)2)1;"),
            ("% a graph\n4 2\n\n% the hub\n 3\t4 \n2\n2\n\n\n", "1; (3,4)2;"),
            ("4 1\r\n2\r\n1", "(2)1; 3; 4;"),
            ("3 2 001\n2 5\n1 5 3 7\n2 7\n", "((3:7)2:5)1;"),
        ],
    );
    let (graph, said) = Reader::new().read_graph("2 1 111 2\n1 10 0 2 5\n1 20 0 1 5\n".as_bytes()).unwrap();
    assert_eq!((graph.edges(), graph.value(1).unwrap()), (vec![(0, 1)], 20));
    assert!(joined(&said).contains("further weights of vertices are left out"));
    assert_eq!(InputFormat::of_path("mesh.metis.gz"), Some(InputFormat::Metis));
}

/// A ring of `count` vertices.
fn ring(count: u32) -> String {
    let lines =
        (0..count).map(|index| format!("{} {}\n", (index + count - 1) % count + 1, (index + 1) % count + 1));
    format!("{count} {count}\n") + &lines.collect::<String>()
}

#[test]
fn a_file_longer_than_the_sample_is_recognised_and_one_cut_short_is_refused() {
    let (graph, _) = Reader::new().parallel(true).read_graph(ring(30_000).as_bytes()).unwrap();
    assert_eq!((graph.edge_count(), graph.component_count()), (30_000, 1));
    let cut: String = ring(100).split_inclusive('\n').take(50).collect();
    assert_says(&Reader::new(), &[(&cut, "the vertex 1 lists 100, but 100 does not list 1")]);
}

#[test]
fn an_edge_list_under_its_counts_stays_a_table() {
    assert!(!notes("4 2\n2 3\n1 3\n").contains("METIS"));
    assert_forests(&Reader::new().format(InputFormat::Edges), &[("2 1\n2\n1\n", "(1)2;")]);
}

#[test]
fn damage_is_named() {
    assert_says(
        &Reader::new().format(InputFormat::Metis),
        &[
            ("", "expected a METIS header"),
            ("2 1 7\n2\n1\n", "line 1, column 1: expected a METIS header"),
            ("2 1\n2\n1\n1\n", "line 4, column 1: the file declares 2 vertices, and this is one more"),
            ("3 1\n2\n\n1\n", "line 2, column 1: the vertex 1 lists 2, but 2 does not list 1"),
            ("2 1\n1\n0\n", "there is no vertex 0"),
            ("2 1\nb\na\n", "expected the number of a neighbour"),
            ("2 1 1\n2\n1\n", "expected a weight after each neighbour"),
            ("2 0 10\n5\n\n", "found a blank line"),
            ("2 0 10\n5\n", "the weights of each vertex"),
            ("2 2\n2\n1\n", "declares 4 entries but has 2"),
            ("2000000000 0\n", "far more than its edges could use"),
        ],
    );
}
