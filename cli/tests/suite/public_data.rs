//! Other people's files, from the folder in `ETT_TEST_DATA`.

use std::fmt::Write;
use std::io::Read;
use std::path::PathBuf;

use crate::common::Folder;

fn data_folder() -> PathBuf {
    std::env::var_os("ETT_TEST_DATA").expect("ETT_TEST_DATA names the data folder").into()
}

#[test]
#[ignore = "needs ETT_TEST_DATA"]
fn every_file_gives_its_counts_before_and_after_a_round_trip() {
    let expected = std::fs::read_to_string(data_folder().join("expected.tsv")).unwrap();
    assert!(expected.lines().count() > 1);
    for row in expected.lines().skip(1) {
        let cells: Vec<_> = row.split('\t').collect();
        let (file, counts) = (cells[0], (cells[1].parse().unwrap(), cells[2].parse().unwrap()));
        let folder = Folder::with("input", std::fs::read(data_folder().join(file)).unwrap());
        assert_eq!(folder.counts("input --spanning"), counts, "{file}");
        for flags in ["--spanning", "--spanning --shape-only"] {
            folder.ok(&format!("pack input -o packed {flags}"), "");
            folder.ok("verify packed", "");
            assert_eq!(folder.counts("packed"), counts, "{file} {flags}");
            for format in ["newick", "edges", "parens"] {
                folder.write("exported", folder.ok(&format!("export packed --format {format}"), ""));
                assert_eq!(folder.counts("exported"), counts, "{file} {flags} {format}");
            }
            let shape = |file| folder.ok(&format!("export {file} --spanning --format parens"), "");
            assert!(shape("packed") == shape("input"), "{file} {flags}");
        }
    }
}

#[test]
#[ignore = "needs ETT_TEST_DATA"]
fn scripts_give_the_reference_subtree_sums() {
    let unzip = |name: String| {
        let file = std::fs::File::open(data_folder().join("subtree-sum").join(name)).unwrap();
        let mut text = String::new();
        flate2::read::GzDecoder::new(file).read_to_string(&mut text).unwrap();
        text
    };
    for case in ["example_00", "small_00", "small_01", "random_04"] {
        let input = unzip(format!("{case}.in.gz"));
        let rows: Vec<Vec<&str>> = input.lines().map(|line| line.split_whitespace().collect()).collect();
        let (values, (edges, commands)) = (&rows[1], rows[2..].split_at(rows[1].len() - 1));
        let mut script = String::new();
        values
            .iter()
            .enumerate()
            .for_each(|(vertex, value)| writeln!(script, "set {vertex} {value}").unwrap());
        for command in commands {
            match command[..] {
                ["0", u, v, w, x] => writeln!(script, "cut {u} {v}\nlink {w} {x}").unwrap(),
                ["1", vertex, amount] => writeln!(script, "add {vertex} {amount}").unwrap(),
                ["2", vertex, parent] => writeln!(script, "side-sum {vertex} {parent}").unwrap(),
                _ => panic!("unknown command {command:?}"),
            }
        }
        let folder =
            Folder::with("edges", edges.iter().map(|edge| edge.join(" ") + "\n").collect::<String>());
        assert!(folder.ok("run edges", script) == unzip(format!("{case}.out.gz")), "{case}");
    }
}

#[test]
#[ignore = "needs ETT_TEST_DATA"]
fn phylogenies_keep_their_lengths_and_comments_through_a_round_trip() {
    let place = data_folder().join("phylogenies");
    let expected = std::fs::read_to_string(place.join("expected.tsv")).unwrap();
    assert!(expected.lines().count() > 1);
    for row in expected.lines().skip(1) {
        let [file, trees, vertices, total, first_leaf, _] = row.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{row}")
        };
        let folder = Folder::with("input", std::fs::read(place.join(file)).unwrap());
        folder.ok("pack input -o packed", "");
        for format in ["newick", "nexus"] {
            let exported = folder.ok(&format!("export packed --format {format}"), "");
            let annotations = |text: &str| text.matches("[&").count();
            assert_eq!(annotations(&exported), annotations(&String::from_utf8_lossy(&folder.read("input"))));
            let forest = crate::common::read(exported);
            assert_eq!(
                [forest.tree_count(), forest.vertex_count()].map(|count| count.to_string()),
                [trees, vertices]
            );
            let sum: f64 =
                (0..forest.vertex_count() as u32).filter_map(|id| forest.length(id).unwrap()).sum();
            assert!((sum / total.parse::<f64>().unwrap() - 1.0).abs() < 1e-12, "{file}: {sum}");
            assert_eq!(forest.name(forest.leaves(0).unwrap()[0]).unwrap(), Some(first_leaf));
        }
    }
}

#[test]
#[ignore = "needs ETT_TEST_DATA"]
fn graphs_give_their_counts_and_bridges() {
    let place = data_folder().join("graphs");
    let expected = std::fs::read_to_string(place.join("expected.tsv")).unwrap();
    assert!(expected.lines().count() > 1);
    for cells in expected.lines().skip(1).map(|row| row.split('\t').collect::<Vec<_>>()) {
        let [vertices, edges, components, bridges] =
            [2, 3, 4, 5].map(|column| cells[column].parse::<u64>().unwrap());
        let folder = Folder::with("input", std::fs::read(place.join(cells[0])).unwrap());
        folder.ok(format!("pack input -o packed --graph {}", cells[1]).trim_end(), "");
        let info = folder.info("packed");
        assert_eq!([&info["vertices"], &info["edges"], &info["components"]], [vertices, edges, components]);
        let listed = folder.ok("bridges packed", "");
        assert_eq!(listed.lines().count() as u64, 1 + bridges, "{cells:?}");
        assert!(folder.ok(format!("bridges input {}", cells[1]).trim_end(), "") == listed);
        assert_eq!(folder.counts("input --spanning"), (components, vertices));
    }
}
