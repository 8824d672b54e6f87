//! Whatever the readers accept survives export and import, and nothing that they refuse causes a panic.

use succinct_ett_cli::{Document, InputFormat, OutputFormat, ReadOptions, script};

pub const SEEDS: [&str; 5] = [
    "((a:1,'b''c',k_l,'m_n')d[x],(\"e f\",'g\\'')h)i;\nj;",
    "child,parent,note\na,b,\"x\ny\"\n\"c,d\",b,\nb,,\n",
    "# edges\n1 2\n2\t3\n4 4\n",
    "(()(())) ()\n",
    "link a j\ncut a d\nset 'e f' 3 # x\nlca a h @0\nadd-vertex z\nremove-vertex z",
];

/// Takes the bytes as a script, and as a forest under the options that `choice` picks.
/// Returns whether they were accepted as a forest.
pub fn check_formats(choice: u8, bytes: &[u8]) -> bool {
    if script::parse(bytes).is_ok() {
        let mut document = Document::from_bytes(SEEDS[0].as_bytes(), ReadOptions::default()).unwrap();
        document.run_script(bytes).ok();
        assert_eq!(document.outline().unwrap().len() as u64, document.vertex_count());
        assert_round_trips(&document, &String::from_utf8_lossy(bytes));
    }
    let formats = [InputFormat::Newick, InputFormat::Edges, InputFormat::Parents, InputFormat::Parens];
    let format = formats.get(usize::from(choice % 8).wrapping_sub(4)).copied();
    let header = (choice & 8 != 0).then_some(choice & 16 != 0);
    let document = Document::from_bytes(bytes, ReadOptions { format, header, spanning: choice & 32 == 0 });
    document.inspect(|document| assert_round_trips(document, &String::from_utf8_lossy(bytes))).is_ok()
}

fn assert_round_trips(document: &Document, input: &str) {
    let outline = document.outline().unwrap();
    let thawed = Document::from_bytes(&document.to_snapshot(), ReadOptions::default()).unwrap();
    assert_eq!(thawed.outline().unwrap(), outline, "{input:?} as a snapshot");
    let newick = |document: &Document| document.export_to_vec(OutputFormat::Newick).unwrap();
    assert_eq!(newick(&thawed), newick(document), "{input:?} as a snapshot");
    assert!(document.export_to_vec(OutputFormat::Dot).unwrap().ends_with(b"}\n"));
    let formats = [
        (OutputFormat::Newick, Some(InputFormat::Newick)),
        (OutputFormat::Edges, None),
        (OutputFormat::Parens, Some(InputFormat::Parens)),
    ];
    for (output, format) in formats {
        let text = document.export_to_vec(output).unwrap();
        let again = Document::from_bytes(&text, ReadOptions { format, ..ReadOptions::default() });
        let again = again.unwrap_or_else(|error| panic!("{input:?} as {output:?}: {error}"));
        assert!(output != OutputFormat::Newick || newick(&again) == text, "{input:?} is spelled anew");
        let again = again.outline().unwrap();
        assert_eq!(again.len(), outline.len(), "{input:?} as {output:?}");
        for ((depth, name), (new_depth, new_name)) in outline.iter().zip(again) {
            let is_distinct =
                !name.is_empty() && outline.iter().filter(|(_, other)| other == name).count() == 1;
            let keeps_name = output == OutputFormat::Newick || output == OutputFormat::Edges && is_distinct;
            assert!(*depth == new_depth && (!keeps_name || *name == new_name), "{input:?} as {output:?}");
        }
    }
}
