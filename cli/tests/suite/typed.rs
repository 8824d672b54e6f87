//! Small files as people have them, with their right results, and the options that read them.

use std::collections::BTreeSet;
use std::path::Path;

use crate::common::{Folder, gzip, read};
use succinct_ett_named::NamedForest;

fn typed_files() -> Folder {
    let folder = Folder::new();
    for entry in std::fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data/typed")).unwrap() {
        let entry = entry.unwrap();
        folder.write(entry.file_name().to_str().unwrap(), std::fs::read(entry.path()).unwrap());
    }
    folder
}

/// Each vertex's name with those of its neighbours, which leaves out roots and order.
fn unrooted(forest: &NamedForest) -> Vec<(&str, BTreeSet<&str>)> {
    let name = |id| forest.name(id).unwrap().unwrap_or_default();
    let ids = 0..forest.vertex_count() as u32;
    let mut vertices: Vec<_> = ids
        .map(|id| {
            (
                name(id),
                forest
                    .children(id)
                    .unwrap()
                    .into_iter()
                    .chain(forest.parent(id).unwrap())
                    .map(name)
                    .collect(),
            )
        })
        .collect();
    vertices.sort();
    vertices
}

#[test]
fn every_file_gives_its_forest_or_says_why_not() {
    let folder = typed_files();
    let expected = String::from_utf8(folder.read("expected.tsv")).unwrap();
    assert_eq!(expected.lines().count(), 36);
    for row in expected.lines().skip(1) {
        let [file, options, right] = row.split('\t').collect::<Vec<_>>()[..] else { panic!("{row}") };
        let outcome = folder.ett(format!("export {file} {options}").trim_end(), "");
        let said = outcome.stderr.replace(&format!("{file}: "), "");
        match right.strip_prefix("says: ") {
            Some(words) => assert!(said.contains(words), "{row}: {said}"),
            None => {
                assert_eq!(outcome.code, Some(0), "{row}: {said}");
                assert_eq!(unrooted(&read(&outcome.stdout)), unrooted(&read(right)), "{row}");
                assert!(said.lines().count() <= 1, "{row}: {said}");
            }
        }
    }
}

#[test]
fn a_taxon_is_found_by_name_or_id_after_packing() {
    let folder = typed_files();
    folder.ok("pack nodes.dmp --names names.dmp -o taxa.ett", "");
    folder.ok("verify taxa.ett", "");
    assert_eq!(folder.ok("run taxa.ett", "lca 3 'Aus cus'\npath 4 1"), "Aus\n\"Aus cus\" Aus root\n");
    assert_eq!(folder.ok("clade taxa.ett --trust 3 4", ""), "('Aus bus','Aus cus')Aus;\n");
    folder.fails("run taxa.ett", "add-vertex 3", "already exists");
    folder.ok("run taxa.ett -o taxa.ett", "cut 3 2\nremove-vertex 3\nadd-vertex new");
    folder.fails("run taxa.ett", "size 3", "no vertex is named `3`");
    assert_eq!(folder.ok("run taxa.ett", "parent 4"), "Aus\n");
}

#[test]
fn the_file_of_names_is_an_input_like_any_other() {
    let folder = typed_files();
    folder.fails("pack nodes.dmp --names names.dmp -o names.dmp", "", "would replace this text");
    folder.fails(
        "info nodes.dmp --names lines.csv",
        "",
        "lines.csv: line 1, column 1: expected a row of names",
    );
    folder.fails("info nodes.dmp --names taxdump.tar.gz", "", "tar archive");
}

#[test]
fn flags_choose_columns() {
    let folder = Folder::with("units", "x,who,km,up,staff\n9,a,,-9,1\n8,b,2.5,a,20\n");
    let flags = "--columns who,4 --from parents --length-column km --value-column staff --null -9";
    assert_eq!(folder.ok(&format!("run units {flags}"), "length a b\nsum a\nparent a"), "2.5\n21\nnone\n");
    folder.fails("info units --columns who,whom", "", "there is no column `whom`; the header has `x`, `who`");
    for flags in ["--columns who", "--columns 1,2,3", "--encoding klingon", "--names -"] {
        assert_eq!(folder.ett(&format!("info units {flags}"), "").code, Some(2), "{flags}");
    }
}

#[test]
fn an_adjacency_list_is_known_by_its_name_or_a_flag() {
    let list = "a b c\nc d\n";
    let folder = Folder::with("LIST.ADJLIST.gz", gzip(list.as_bytes()));
    assert_eq!(folder.ok("export LIST.ADJLIST.gz", ""), "(b,(d)c)a;\n");
    assert_eq!(folder.ok("export - --from adjacency", list), "(b,(d)c)a;\n");
    assert_eq!(folder.counts("LIST.ADJLIST.gz --from edges --no-header"), (2, 4));
}
