//! Whatever the readers accept survives export, import and reshaping, and nothing that they refuse causes a panic.

use succinct_ett_cli::script;
use succinct_ett_named::{
    ErrorKind, InputFormat, NamedForest, NamedGraph, OutputFormat, Pruning, Reader, Rooting, Writer,
};

pub const SEEDS: [&str; 23] = [
    "((a:1,'b''c':[r]2e-3,k_l,'m_n')d[x],[y](\"e f\",('g\\'',o:4)90:1[7])h)i:2;\nj;",
    "#NEXUS\nbegin taxa;taxlabels a 'b c' d;end;begin trees;translate 1 a,2 'b c';tree t[x]=[&U]((1:1,2:5)9,3:2);end;",
    "child,parent,note\na,b,\"x\ny\"\n\"c,d\",b,\nb,,\n",
    "((3:1{0},a{x}:2 #1,A/b)p[q]:3 $2,((end)1,'a b'))r;(A_b,a{X});end:1;",
    "# edges\n1 2\n2\t3\n4 4\n",
    "(()(())) ()\n",
    "id,name,parent_id,km\n1,x,NULL,2\n2,\"y\nz\",1.0,0.5\n#3,w,1,\n4,x\u{a0}y,0,3\nTotal,,,5\n",
    ",line,from_bus,to_bus\n0,7,a,b\n1,8,b,a.c\n2,9,b,a\n",
    "# neuron\n1 1 0 0 0 5 -1\n3 3 3 4 2 .5 2\n2 3 3 4 0 .5 1\n",
    "a: b, c\nb: a\nc: \"d\"\n",
    "%%MatrixMarket matrix coordinate real general\n%\n4 4 3\n1 2 .5\n2 1 .5\n3 2 1\n",
    "c roads\np sp 3 3\nn 1 s\na 1 2 7\na 2 1 7\ne 3 2\n",
    "1\t|\troot\t|\t\t|\tscientific name\t|\n2\t|\t1\t|\t\t|\tscientific name\t|\n",
    " 4 1\n((a,(b)#H1),(c,#H1));\nend;\n",
    "type,name,parent_type\n--,----,--\n1,\\.,NA\n2,--,1\n3,Total: 3,1\n(3 rows affected)\n",
    "#,from_port,to_port\n1,a,b\n2,b,(2 rows)\n\\.\n",
    "from to\n1 1 2\n2 2 3\n3 2 4\nTotal: 3\n",
    "a:[b,c]\nb:{}\nc:(d\n",
    "% mesh\n4 3 011\n5 2 1 3 2\n6 1 1 3 4\n7 1 2 2 4\n8\n",
    "from,to,n,on\na,b,2,1\nb,a,1,1\nb,A,,0\nc,a,0,1\n",
    ",a,b\na,0,1\nb,1,0\nc,1,\"(a,b);\"\n",
    "[TITLE]\n<END OF METADATA>\nx = [\na b\n",
    "link j a 2\ncut a d\nset 'e f' 3 # x\nlca a h @0\nadd-vertex z\nremove-vertex z\nreroot h\nset-length h i 1\nmrca o d h\ncomponent a",
];

/// Takes the bytes as a script, and as a forest under the options that `choice` picks.
/// Returns whether they were accepted as a forest.
pub fn check_formats(choice: u8, bytes: &[u8]) -> bool {
    let input = String::from_utf8_lossy(bytes);
    let mut edited = NamedForest::from_newick(SEEDS[0]).unwrap();
    let (before, mut answers) = (edited.to_string(), Vec::new());
    script::run(&mut edited, bytes.into(), &mut answers, true, |_| Ok(())).ok();
    if edited.to_string() != before {
        assert_round_trips(&edited, &input);
    }
    if let Ok(reader) = Reader::new().taxon_names(bytes) {
        let (taxa, _) = reader.read("1|1\n2|1\n3|2\n".as_bytes()).unwrap();
        assert!(["1", "2", "3"].iter().all(|id| taxa.find_all(id).next().is_some()), "{input:?} as names");
        assert_round_trips(&taxa, &input);
    }
    let graph = reader(choice).parallel(bytes.len().is_multiple_of(2)).read_graph(bytes);
    if let Some((mut graph, _)) =
        graph.ok().filter(|(graph, _)| graph.vertex_count().max(graph.edge_count()) <= 1000)
    {
        script::run(
            &mut graph,
            "link @0 @1\ncut @1 @2\nadd @0 3".as_bytes().into(),
            &mut answers,
            true,
            |_| Ok(()),
        )
        .ok();
        assert_graph_round_trips(&graph, &input);
    }
    let Ok((forest, _)) = reader(choice).read(bytes) else { return false };
    // A few bytes can declare a million isolated vertices, which would only slow the search.
    if forest.vertex_count() <= 1000 + 2 * bytes.len() as u64 {
        assert_round_trips(&forest, &input);
        assert_reshapes(&forest, bytes.len(), &input);
    }
    true
}

/// The low four bits choose a format or none, and the others one set of options.
fn reader(choice: u8) -> Reader {
    use InputFormat::{Adjacency, Dimacs, Edges, MatrixMarket, Metis, Newick, Parens, Parents, Swc};
    let formats = [Metis, Newick, Edges, Parents, Parens, Adjacency, Swc, MatrixMarket, Dimacs];
    let format = formats.get(usize::from(choice % 16).wrapping_sub(7)).copied();
    let reader = format.into_iter().fold(Reader::new().spanning(true), Reader::format);
    match choice / 16 {
        2 => reader.rows_where("on", "1").rows_where("1", "a").rows_where("1", "b"),
        3 => reader.both_ways(true),
        15 => reader.count_column("3"),
        4 => reader.spanning(false),
        5 => reader.header(true),
        6 => reader.header(false),
        7 => reader.columns("3", "1"),
        8 => reader.columns("id", "parent_id").length_column("km"),
        9 => reader.name_column("2").value_column("1"),
        10 => reader.name_column("1").length_column("3").tree(2),
        11 => reader.null("0").null("a"),
        12 => reader.encoding("shift_jis").unwrap(),
        13 => reader.encoding("utf-16be").unwrap(),
        14 => reader.taxon_names("1|a||scientific name\n2|1||scientific name\n".as_bytes()).unwrap(),
        _ => reader,
    }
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
    assert_lengths_survive_in_edges(forest, input);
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
        if output == OutputFormat::Newick {
            assert_eq!(after, before, "{input:?} as Newick");
            assert!(export(&again, output) == text, "{input:?} is spelled anew as Newick");
        } else if output == OutputFormat::Nexus {
            assert_survives_nexus(forest, &again, input);
        }
        assert_eq!(after.len(), before.len(), "{input:?} as {output:?}");
        for ((depth, name, _), (new_depth, new_name, _)) in before.iter().zip(after) {
            let keeps_name = output == OutputFormat::Edges && forest.find_all(name).count() == 1;
            assert!(*depth == new_depth && (!keeps_name || *name == new_name), "{input:?} as {output:?}");
        }
    }
}

/// A name may come back in an earlier tree's spelling, but only with a note.
fn assert_survives_nexus(forest: &NamedForest, again: &NamedForest, input: &str) {
    let mut text = Vec::new();
    let notes = Writer::new(OutputFormat::Nexus).write(forest, &mut text).unwrap();
    let is_respelled = notes.iter().any(|note| note.to_string().contains("so it is written as that one"));
    let spell =
        |name: &str| if is_respelled { name.to_lowercase().replace(' ', "_") } else { name.to_owned() };
    let [before, after] = [forest, again].map(|forest| {
        Vec::from_iter(outline(forest).into_iter().map(|(_, name, length)| (spell(name), length)))
    });
    assert_eq!(after, before, "{input:?} as NEXUS");
    // Only a table's inner numbers are listed as taxa, and NEXUS does not say that they came from one.
    let is_translated = String::from_utf8_lossy(&text).contains("\tTRANSLATE\n");
    assert!(
        is_translated || export(again, OutputFormat::Nexus) == text,
        "{input:?} is spelled anew as NEXUS"
    );
}

/// An edge list has no place for the length of a root that has children.
fn assert_lengths_survive_in_edges(forest: &NamedForest, input: &str) {
    let mut text = Vec::new();
    Writer::new(OutputFormat::Edges).lengths(true).write(forest, &mut text).unwrap();
    let (again, _) =
        Reader::new().read(&text[..]).unwrap_or_else(|error| panic!("{input:?} with lengths: {error}"));
    let lengths = |forest| {
        Vec::from_iter(outline(forest).into_iter().map(|(depth, _, length)| length.filter(|_| depth > 0)))
    };
    assert_eq!(lengths(&again), lengths(forest), "{input:?} with lengths");
}

fn assert_graph_round_trips(graph: &NamedGraph, input: &str) {
    let (mut snapshot, mut text) = (Vec::new(), Vec::new());
    graph.write_snapshot(&mut snapshot).unwrap();
    assert_eq!(
        Reader::new().read_graph(&snapshot[..]).unwrap().0.edges(),
        graph.edges(),
        "{input:?} as a graph"
    );
    Writer::new(OutputFormat::Edges).write_graph(graph, &mut text).unwrap();
    let (again, _) = Reader::new()
        .parallel(true)
        .read_graph(&text[..])
        .unwrap_or_else(|error| panic!("{input:?}: {error}"));
    let counts = |graph: &NamedGraph| {
        [graph.vertex_count(), graph.edge_count(), graph.component_count(), graph.bridges().len() as u64]
    };
    assert_eq!(counts(&again), counts(graph), "{input:?} as a graph's edges");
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
        (forest.prune(&Pruning::keep(chosen.clone()).exact(true).keep_unary(pick % 5 < 2)), chosen.len()),
        (
            forest.prune(&Pruning::remove(forest.roots().filter(|root| !leaves.contains(root))).exact(true)),
            leaves.len(),
        ),
        (
            forest
                .reroot(&Rooting::outgroup(chosen.last().copied()).ignore_missing(true).follow_splits(true)),
            leaves.len(),
        ),
        (forest.reroot(&Rooting::outgroup(chosen.first().copied()).ignore_missing(true)), leaves.len()),
        (forest.reroot(&Rooting::midpoint()), leaves.len()),
    ];
    for (index, (result, expected)) in results.into_iter().enumerate() {
        match result {
            Ok((reshaped, _)) => {
                // A named root with one child becomes a leaf.
                let spare = if index < 4 { 0 } else { forest.tree_count() as usize };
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
