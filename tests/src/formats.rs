//! Whatever the readers accept survives export, import and reshaping, and nothing that they refuse causes a panic.

use succinct_ett_cli::script;
use succinct_ett_named::{ErrorKind, InputFormat, NamedForest, OutputFormat, Reader, Rooting, Writer};

pub const SEEDS: [&str; 6] = [
    "((a:1,'b''c':[r]2e-3,k_l,'m_n')d[x],[y](\"e f\",('g\\'',o:4)90:1[7])h)i:2;\nj;",
    "#NEXUS\nbegin taxa;taxlabels a 'b c' d;end;begin trees;translate 1 a,2 'b c';tree t[x]=[&U]((1:1,2:5)9,3:2);end;",
    "child,parent,note\na,b,\"x\ny\"\n\"c,d\",b,\nb,,\n",
    "# edges\n1 2\n2\t3\n4 4\n",
    "(()(())) ()\n",
    "link j a 2\ncut a d\nset 'e f' 3 # x\nlca a h @0\nadd-vertex z\nremove-vertex z\nreroot h\nset-length h i 1\nmrca o d h",
];

/// Takes the bytes as a script, and as a forest under the options that `choice` picks.
/// Returns whether they were accepted as a forest.
pub fn check_formats(choice: u8, bytes: &[u8]) -> bool {
    let input = String::from_utf8_lossy(bytes);
    let mut edited = NamedForest::from_newick(SEEDS[0]).unwrap();
    let (before, mut answers) = (edited.to_string(), Vec::new());
    script::run(&mut edited, bytes.into(), &mut answers, |_| Ok(())).ok();
    if edited.to_string() != before {
        assert_round_trips(&edited, &input);
    }
    let formats = [InputFormat::Newick, InputFormat::Edges, InputFormat::Parents, InputFormat::Parens];
    let format = formats.get(usize::from(choice % 8).wrapping_sub(4)).copied();
    let header = (choice & 8 != 0).then_some(choice & 16 != 0);
    let reader = format.into_iter().fold(Reader::new().spanning(choice & 32 == 0), Reader::format);
    let Ok((forest, _)) = header.into_iter().fold(reader, Reader::header).read(bytes) else { return false };
    assert_round_trips(&forest, &input);
    assert_reshapes(&forest, bytes.len(), &input);
    true
}

pub fn export(forest: &NamedForest, format: OutputFormat) -> Vec<u8> {
    let mut text = Vec::new();
    Writer::new(format).write(forest, &mut text).unwrap();
    text
}

/// Each vertex's depth, name and length, in preorder.
fn outline(forest: &NamedForest) -> Vec<(u64, &str, Option<f64>)> {
    let vertices = forest.roots().flat_map(|root| forest.subtree(root).unwrap());
    let describe = |id| {
        (forest.depth(id).unwrap(), forest.name(id).unwrap().unwrap_or_default(), forest.length(id).unwrap())
    };
    vertices.map(describe).collect()
}

fn assert_round_trips(forest: &NamedForest, input: &str) {
    let (before, mut snapshot) = (outline(forest), Vec::new());
    assert_eq!(before.len() as u64, forest.vertex_count());
    forest.write_snapshot(&mut snapshot).unwrap();
    let (thawed, _) = Reader::new().read(&snapshot[..]).unwrap();
    assert_eq!(outline(&thawed), before, "{input:?} as a snapshot");
    assert_eq!(thawed.to_string(), forest.to_string(), "{input:?} as a snapshot");
    assert!(export(forest, OutputFormat::Dot).ends_with(b"}\n"));
    let formats = [
        (OutputFormat::Newick, Some(InputFormat::Newick)),
        (OutputFormat::Nexus, None),
        (OutputFormat::Edges, None),
        (OutputFormat::Parens, Some(InputFormat::Parens)),
    ];
    for (output, format) in
        formats.into_iter().filter(|&(output, _)| output != OutputFormat::Nexus || !before.is_empty())
    {
        let text = export(forest, output);
        let again = format.into_iter().fold(Reader::new(), Reader::format).read(&text[..]);
        let (again, _) = again.unwrap_or_else(|error| panic!("{input:?} as {output:?}: {error}"));
        let after = outline(&again);
        if matches!(output, OutputFormat::Newick | OutputFormat::Nexus) {
            assert_eq!(after, before, "{input:?} as {output:?}");
            assert!(export(&again, output) == text, "{input:?} is spelled anew as {output:?}");
        }
        assert_eq!(after.len(), before.len(), "{input:?} as {output:?}");
        for ((depth, name, _), (new_depth, new_name, _)) in before.iter().zip(after) {
            let keeps_name = output == OutputFormat::Edges && forest.find_all(name).count() == 1;
            assert!(*depth == new_depth && (!keeps_name || *name == new_name), "{input:?} as {output:?}");
        }
    }
}

/// Pruning and re-rooting keep the leaves that they should.
fn assert_reshapes(forest: &NamedForest, pick: usize, input: &str) {
    let leaves_of =
        |forest: &NamedForest| Vec::from_iter(forest.roots().flat_map(|root| forest.leaves(root).unwrap()));
    let leaves = leaves_of(forest);
    let chosen: Vec<_> = leaves.iter().copied().skip(pick % 2).step_by(1 + pick % 3).collect();
    let results = [
        (forest.keep_leaves(&chosen), chosen.len()),
        (forest.remove_leaves(&chosen), leaves.len() - chosen.len()),
        (forest.reroot(&Rooting::outgroup(chosen.first().copied()).ignore_missing(true)), leaves.len()),
        (forest.reroot(&Rooting::midpoint()), leaves.len()),
    ];
    for (index, (result, expected)) in results.into_iter().enumerate() {
        match result {
            Ok((reshaped, _)) => {
                // A named root with one child becomes a leaf.
                let spare = if index < 2 { 0 } else { forest.tree_count() as usize };
                assert!(
                    (expected..=expected + spare).contains(&leaves_of(&reshaped).len()),
                    "{input:?} by {index}"
                );
                let again = Reader::new()
                    .format(InputFormat::Newick)
                    .read(reshaped.to_string().as_bytes())
                    .unwrap()
                    .0;
                assert_eq!(outline(&again), outline(&reshaped), "{input:?} by {index}");
            }
            Err(error) => {
                use ErrorKind::{InvalidLength, NoLengths, NoTree, NotASide};
                assert!(
                    matches!(error.kind(), NoTree | NotASide | NoLengths | InvalidLength),
                    "{input:?}: {error}"
                );
            }
        }
    }
}
