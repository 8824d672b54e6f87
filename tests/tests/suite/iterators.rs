//! Iterators know their lengths, clone and print, and views shorten their lifetimes.

use succinct_ett::{Borrowed, Error, EulerTours, Forest, Graph, LabeledForest, NoValues, WeightedForest};
use succinct_ett_snapshot::{GraphSnapshot, LabeledSnapshot, WeightedSnapshot, to_bytes};
use succinct_ett_tests::Shape;
use succinct_ett_tests::subject::collected;

fn exact_len<T: PartialEq>(items: impl Iterator<Item = T> + Clone) -> usize {
    let (hint, len) = (items.size_hint(), collected(items).len());
    assert_eq!(hint, (len, Some(len)));
    len
}

#[test]
fn size_hints_are_exact_wherever_the_count_is_known() {
    for shape in Shape::ALL {
        let mut forest = LabeledForest::with_cluster_bound(16).unwrap();
        forest.copy_from(&LabeledForest::from_parents(&shape.parents(90)).unwrap()).unwrap();
        let [freed, lone] = [(); 2].map(|()| forest.add_vertex().unwrap());
        forest.remove_vertex(freed).unwrap();
        let edges = exact_len(forest.edges());
        assert_eq!([exact_len(forest.vertices()), edges + exact_len(forest.trees())], [91; 2]);
        assert_eq!(exact_len(forest.edges_with_lengths()), edges);
        for vertex in [0, 45, lone] {
            let (corner, size) =
                (forest.corner(vertex).unwrap(), exact_len(forest.tree_vertices(vertex).unwrap()));
            assert_eq!(exact_len(forest.preorder(corner).unwrap()), size);
            assert_eq!(
                [exact_len(forest.tour(corner).unwrap()) + 2, exact_len(forest.parens(corner).unwrap())],
                [2 * size; 2]
            );
            for far in collected(forest.neighbors(vertex).unwrap()) {
                let sides = [(vertex, far), (far, vertex)]
                    .map(|(u, v)| exact_len(forest.side_vertices(u, v).unwrap()));
                assert_eq!(sides[0] + sides[1], size);
            }
            let far = forest.tree_vertices(vertex).unwrap().max().unwrap();
            assert_eq!(
                Ok(exact_len(forest.path(vertex, far).unwrap()) as u64 - 1),
                forest.distance(vertex, far)
            );
        }
    }
    let graph = Graph::from_edges(4, [(0, 1), (1, 2), (2, 0), (0, 1)]).unwrap();
    assert_eq!(
        [
            exact_len(graph.edges()),
            exact_len(graph.components()),
            collected(graph.neighbors(0).unwrap()).len()
        ],
        [4, 2, 3]
    );
    assert_eq!((EulerTours::edge_count(&graph), graph.tree_count(), graph.trees().count()), (4, 2, 2));
}

#[test]
fn iterators_print_their_first_items() {
    let forest = LabeledForest::from_edges(30, [(0, 1), (1, 2)]).unwrap();
    assert_eq!(forest.path(0, 3).unwrap_err(), Error::NotConnected { u: 0, v: 3 });
    assert_eq!(format!("{:?}", forest.path(2, 0)), "Ok([2, 1, 0])");
    assert!(format!("{:?}", forest.vertices()).ends_with("14, 15, ..]"));
}

#[test]
fn views_of_different_lifetimes_go_to_one_function() {
    type View<'a> = LabeledForest<NoValues, Borrowed<'a>>;
    fn lengths<'a>(views: [View<'a>; 2]) -> [Result<f64, Error>; 2] {
        views.map(|view| view.check_invariants().and_then(|()| view.path_length(0, 999)))
    }
    let path = |length| {
        LabeledForest::from_edges_with_lengths(1_000, (1..1_000).map(|id| (id - 1, id, length))).unwrap()
    };
    let lasting: View<'static> =
        Box::leak(Box::new(LabeledSnapshot::<_>::open(to_bytes(&path(1.0), &[])).unwrap())).view();
    let brief = LabeledSnapshot::<_>::open(to_bytes(&path(2.0), &[])).unwrap();
    assert_eq!(lengths([lasting.reborrow(), brief.view()]), [Ok(999.0), Ok(1_998.0)]);

    let ring = GraphSnapshot::<_>::open(to_bytes(&Graph::from_edges(2, [(0, 1); 2]).unwrap(), &[])).unwrap();
    assert_eq!(ring.view().reborrow().degree(0), Ok(2));
    let mut weighted = WeightedForest::new();
    let vertex = weighted.add_vertex(7).unwrap();
    assert_eq!(
        WeightedSnapshot::open(to_bytes(&weighted, &[])).unwrap().view().reborrow().weight(vertex),
        Ok(7)
    );
}

#[test]
fn iterators_go_to_other_threads() {
    fn count(items: impl Iterator + Send + Sync + Unpin + std::panic::UnwindSafe) -> usize {
        std::thread::scope(|scope| scope.spawn(|| items.count()).join().unwrap())
    }
    macro_rules! tours {
        ($forest:expr) => {{
            let corner = $forest.trees().next().unwrap();
            [
                count($forest.trees()),
                count($forest.tour(corner).unwrap()),
                count($forest.around(corner).unwrap()),
            ]
        }};
    }
    let (forest, labeled) =
        (Forest::from_parens("(())").unwrap(), LabeledForest::from_parens("(())").unwrap());
    let (mut weighted, graph) = (WeightedForest::new(), Graph::from_edges(2, [(0, 1); 2]).unwrap());
    weighted.add_vertex(0).and_then(|corner| weighted.split_vertex(corner, corner, [0; 4])).unwrap();
    assert_eq!([tours!(forest), tours!(labeled), tours!(weighted), tours!(graph)], [[1, 2, 1]; 4]);
    assert_eq!(
        [count(labeled.path(0, 1).unwrap()), count(graph.edges()), count(graph.neighbors(0).unwrap())],
        [2; 3]
    );
}
