//! `ett bench` reports its figures. How fast anything is belongs in the benchmarks.

use crate::common::Folder;
use serde_json::Value;

fn bench(folder: &Folder, arguments: &str) -> Value {
    serde_json::from_str(&folder.ok(&format!("bench --json {arguments}"), "")).unwrap()
}

#[test]
fn each_shape_reports_every_figure() {
    for shape in ["random", "path", "star", "binary", "caterpillar", "tiny"] {
        for (flag, timings) in [("", 1), (" --labeled", 2)] {
            let report =
                bench(&Folder::new(), &format!("--shape {shape} --vertices 2001 --updates 99{flag}"));
            assert_eq!((&report["vertices"], report["kernel"].is_string()), (&2001.into(), true));
            let keys =
                ["bits_per_vertex_built", "bits_per_vertex_after", "ns_per_update", "ns_per_connected"];
            let is_given = |key: &&str| report[key].as_f64().is_some_and(|figure| figure > 0.0);
            assert_eq!(keys.into_iter().filter(is_given).collect::<Vec<_>>(), keys[..2 + timings]);
        }
    }
}

#[test]
fn a_file_is_measured_in_place_of_a_shape() {
    let folder = Folder::with("tree.nwk", "((a,b),c);d;");
    assert_eq!(bench(&folder, "tree.nwk --updates 10")["vertices"], 6);
    assert_eq!(bench(&folder, "tree.nwk --updates 10 --labeled")["vertices"], 6);
    assert!(folder.ok("bench tree.nwk --updates 2", "").starts_with("vertices                         6\n"));
}

#[test]
fn a_forest_without_edges_cannot_be_updated() {
    let folder = Folder::new();
    folder.fails("bench --vertices 1", "", "no edge to cut");
    folder.fails("bench --labeled --vertices 3000000000", "", "at most 2147483647 vertices");
    assert!(bench(&folder, "--vertices 0 --updates 0")["ns_per_update"].is_null());
}
