//! What the model does not reach of `PlaneGraph`: building, real meshes, memory, full fixed storage and archives.

use std::io::Read;

use succinct_ett::{Error, EulerTours, PlaneGraph, StorageMut, fixed};
use succinct_ett_snapshot::{AsSnapshot, PlaneSnapshot, to_bytes};
use succinct_ett_tests::plane::check_answers;
use succinct_ett_tests::plane::shapes::{grid, grid_neighbors};

fn counts(graph: &PlaneGraph) -> [u64; 4] {
    [graph.vertex_count(), graph.edge_count(), graph.face_count(), graph.component_count()]
}

fn from_faces(vertices: u32, faces: &[&[u32]]) -> Result<[u64; 4], Error> {
    PlaneGraph::from_faces(vertices, faces.iter().map(|face| face.iter().copied()))
        .map(|graph| counts(&graph))
}

#[test]
fn holes_become_faces_and_unused_vertices_are_isolated() {
    let frame: [&[u32]; 4] = [&[0, 1, 5, 4], &[1, 2, 6, 5], &[2, 3, 7, 6], &[3, 0, 4, 7]];
    assert_eq!(from_faces(9, &frame), Ok([9, 12, 7, 2]));
    assert_eq!(from_faces(0, &[]), Ok([0; 4]));
    // The one face of a path passes its middle vertex twice.
    assert_eq!(from_faces(3, &[&[0, 1, 2, 1]]), Ok([3, 2, 1, 1]));
}

#[test]
fn each_fault_of_a_mesh_is_named() {
    assert_eq!(
        from_faces(5, &[&[0, 1, 2], &[1, 0, 3], &[0, 1, 4]]),
        Err(Error::EdgeWithThreeFaces { u: 0, v: 1 })
    );
    assert_eq!(from_faces(4, &[&[0, 1, 2], &[0, 1, 3]]), Err(Error::FacesDisagree { u: 0, v: 1 }));
    assert_eq!(from_faces(5, &[&[0, 1, 2], &[2, 3, 4]]), Err(Error::TwoFans { vertex: 2 }));
    assert_eq!(from_faces(3, &[&[0, 1, 2], &[]]), Err(Error::EmptyFace { index: 1 }));
    assert_eq!(from_faces(3, &[&[0, 1, 3]]), Err(Error::UnknownVertex { vertex: 3 }));
    assert_eq!(from_faces(3, &[&[0, 1, 1]]), Err(Error::SelfLoop { vertex: 1 }));
    assert!(matches!(from_faces(u32::MAX, &[]), Err(Error::TooManyVertices { .. })));
    let torus =
        (0..9).map(|id| [(0, 0), (1, 0), (1, 1), (0, 1)].map(|(x, y)| (id + x) % 3 + (id / 3 + y) % 3 * 3));
    assert!(matches!(PlaneGraph::from_faces(9, torus), Err(Error::NotPlanar { .. })));
}

#[test]
fn each_fault_of_a_list_of_neighbors_is_named() {
    let build = |lists: &[&[u32]]| {
        PlaneGraph::from_neighbors(lists.iter().map(|list| list.iter().copied())).unwrap_err()
    };
    assert_eq!(build(&[&[1], &[]]), Error::OneSidedEdge { u: 0, v: 1 });
    assert_eq!(build(&[&[1, 1], &[0, 0]]), Error::RepeatedNeighbor { u: 0, v: 1 });
    assert_eq!(build(&[&[2], &[]]), Error::UnknownVertex { vertex: 2 });
    assert!(matches!(build(&[&[1, 2, 3], &[0, 2, 3], &[0, 1, 3], &[0, 1, 2]]), Error::NotPlanar { .. }));
}

#[test]
fn a_grid_has_the_neighbors_that_it_was_given_in_under_five_bits_an_edge() {
    let mut graph = grid(150, 150);
    assert!((0..).zip(grid_neighbors(150, 150)).all(|(id, list)| graph.neighbors(id).unwrap().eq(list)));
    assert!(graph.memory().total() <= 13 * 150 * 150, "{:?}", graph.memory());
    graph.drop_ids();
    assert!(8 * graph.memory().total() as u64 <= 5 * graph.edge_count(), "{:?}", graph.memory());
    assert_eq!(
        (graph.check_invariants(), graph.corner(0)),
        (Ok(()), Err(Error::UnknownVertex { vertex: 0 }))
    );
}

/// Keeps the graph at its limits, with all edges as loops or chords of one vertex and all other vertices isolated, which takes the most steps.
fn fill<S: StorageMut>(graph: &mut PlaneGraph<S>, limits: [u64; 2]) {
    let mut rng = fastrand::Rng::with_seed(3);
    let mut corner = graph.add_vertex().unwrap();
    let mut has_ids = true;
    while graph.vertex_count() < limits[0] {
        corner = graph.add_vertex().unwrap();
        match has_ids.then(|| graph.add_id(corner)) {
            Some(Ok(id)) => corner = graph.corner(id).unwrap(),
            _ => has_ids = false,
        }
    }
    for _ in 0..limits[1] + 1_000 {
        let mut from = graph.advance(corner, rng.i64(..)).unwrap();
        if graph.edge_count() == limits[1] {
            assert!(matches!(graph.insert_edge(from, from), Err(Error::TooManyEdges { .. })));
            from = graph.remove_edge_at(from).unwrap().behind;
        }
        corner = graph.insert_edge(from, graph.next_in_face(from).unwrap()).unwrap();
    }
    assert_eq!(graph.check_invariants(), Ok(()));
}

#[test]
fn fixed_storage_has_room_at_its_limits() {
    fill(&mut <fixed!(PlaneGraph, vertices = 3_000, edges = 6_000)>::empty(), [3_000, 6_000]);
    fill(&mut <fixed!(PlaneGraph, vertices = 2_000, edges = 2_000, ids = true)>::empty(), [2_000, 2_000]);
    fill(
        &mut <fixed!(PlaneGraph, vertices = 500, edges = 12_000, ids = true, cluster_bound = 16_000)>::empty(
        ),
        [500, 12_000],
    );
    // This one is large enough for free lists.
    fill(
        &mut <fixed!(PlaneGraph, vertices = 6_000, edges = 2_000, ids = true, cluster_bound = 100)>::empty(),
        [6_000, 2_000],
    );
    assert!(size_of::<fixed!(PlaneGraph, vertices = 160 * 160, edges = 2 * 160 * 159)>() <= 56 << 10);
}

#[test]
fn clones_that_diverge_refuse_each_other_s_positions() {
    let [mut first, mut second] = [(); 2].map(|()| PlaneGraph::from_neighbors([[]; 3]).unwrap());
    assert_eq!([first.remove_vertex(0), second.remove_vertex(1)], [Ok(()); 2]);
    assert_eq!(first.id_at(second.corner(2).unwrap()), Err(Error::StaleHandle));
}

#[test]
fn freed_ids_need_no_room_in_storage_without_ids() {
    let (mut source, mut small) = (
        PlaneGraph::from_neighbors([[]; 20]).unwrap(),
        <fixed!(PlaneGraph, vertices = 2, edges = 0)>::empty(),
    );
    (1..20).for_each(|id| source.remove_vertex(id).unwrap());
    assert_eq!(small.copy_from(&source), Err(Error::NoRoomForIds));
    source.remove_vertex(0).and_then(|()| source.add_vertex()).unwrap();
    assert_eq!((small.copy_from(&source), small.vertex_count()), (Ok(()), 1));
}

#[test]
fn it_lies_inside_an_archive() {
    #[derive(rkyv::Archive, rkyv::Serialize, rkyv::Deserialize)]
    struct Map {
        #[rkyv(with = AsSnapshot)]
        streets: PlaneGraph,
    }
    let map = Map { streets: grid(5, 4) };
    let bytes = rkyv::to_bytes::<rkyv::rancor::Error>(&map).unwrap();
    let thawed = rkyv::from_bytes::<Map, rkyv::rancor::Error>(&bytes).unwrap();
    assert_eq!(check_answers(&thawed.streets), check_answers(&map.streets));
}

#[test]
#[ignore = "needs ETT_TEST_DATA"]
fn public_meshes() {
    let folder = std::path::PathBuf::from(std::env::var_os("ETT_TEST_DATA").unwrap()).join("meshes");
    let expected = std::fs::read_to_string(folder.join("expected.tsv")).unwrap();
    assert!(expected.lines().count() > 1);
    for row in expected.lines().skip(1).map(|row| row.split('\t').collect::<Vec<_>>()) {
        let mut text = String::new();
        flate2::read::GzDecoder::new(std::fs::File::open(folder.join(row[0])).unwrap())
            .read_to_string(&mut text)
            .unwrap();
        let id = |corner: &str| corner.split('/').next().unwrap().parse::<u32>().unwrap() - 1;
        let faces: Vec<Vec<u32>> = text
            .lines()
            .filter_map(|line| Some(line.strip_prefix("f ")?.split_whitespace().map(id).collect()))
            .collect();
        match PlaneGraph::from_faces(
            text.lines().filter(|line| line.starts_with("v ")).count() as u32,
            faces.clone(),
        ) {
            Ok(graph) => {
                assert_eq!(counts(&graph).map(|count| count.to_string()), row[1..5]);
                let snapshot = PlaneSnapshot::open(to_bytes(&graph, &[])).unwrap();
                let view = snapshot.view();
                assert!(
                    faces.iter().all(|face| view.face(face[0], face[1]).unwrap().eq(face.iter().copied()))
                );
            }
            Err(Error::NotPlanar { .. }) => assert!(row[5].contains("it has a handle"), "{row:?}"),
            Err(Error::TwoFans { vertex }) => {
                assert!(row[5].contains(&format!("meet at vertex {vertex},")), "{row:?}")
            }
            Err(error) => panic!("{error} in {row:?}"),
        }
    }
}
