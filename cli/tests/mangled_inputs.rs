//! Whatever the readers accept survives export and import, and nothing that they refuse causes a panic.

use succinct_ett_cli::{Document, InputFormat, OutputFormat, ReadOptions, script};

const SEEDS: [&str; 5] = [
    "((a:1,'b''c')d[x],(\"e f\",'g\\'')h)i;\nj;",
    "child,parent,note\na,b,\"x\ny\"\n\"c,d\",b,\nb,,\n",
    "# edges\n1 2\n2\t3\n4 4\n",
    "(()(())) ()\n",
    "link a j\ncut a d\nset 'e f' 3 # x\nlca a h @0\nadd-vertex z\nremove-vertex z",
];

const PIECES: [&str; 30] = [
    "(", ")", ",", ";", ":", "[", "]", "'", "\"", "\\", " ", "\t", "\n", "\r", "|", "#", "%", "@", "=", "-",
    "é", "\u{a0}", "\u{feff}", "a", "1", "parent", "sep=;", "<", "{", "\\'",
];

#[test]
fn mangled_inputs_are_refused_or_survive_a_round_trip() {
    let mut random = fastrand::Rng::with_seed(11);
    let mut accepted = 0;
    for _ in 0..12_000 {
        let mut bytes = random.choice(SEEDS).unwrap().as_bytes().to_vec();
        for _ in 0..random.usize(1..6) {
            let start = random.usize(..=bytes.len());
            let end = bytes.len().min(start + random.choice([0, 0, 1, 9]).unwrap());
            bytes.splice(start..end, random.choice(PIECES).unwrap().bytes());
        }
        if script::parse(&bytes).is_ok() {
            let mut document = Document::from_bytes(SEEDS[0].as_bytes(), ReadOptions::default()).unwrap();
            document.run_script(&bytes).ok();
            assert_eq!(document.outline().unwrap().len() as u64, document.vertex_count());
        }
        let format =
            random.choice([None, None, Some(InputFormat::Newick), Some(InputFormat::Edges)]).unwrap();
        if let Ok(document) =
            Document::from_bytes(&bytes, ReadOptions { format, header: None, spanning: true })
        {
            accepted += 1;
            assert_round_trips(&document, &String::from_utf8_lossy(&bytes));
        }
    }
    assert!(accepted > 2000, "only {accepted} inputs were accepted");
}

fn assert_round_trips(document: &Document, input: &str) {
    let outline = document.outline().unwrap();
    let formats = [
        (OutputFormat::Newick, Some(InputFormat::Newick)),
        (OutputFormat::Edges, None),
        (OutputFormat::Parens, Some(InputFormat::Parens)),
    ];
    for (output, format) in formats {
        let text = document.export_to_vec(output).unwrap();
        let again = Document::from_bytes(&text, ReadOptions { format, ..ReadOptions::default() });
        let again =
            again.unwrap_or_else(|error| panic!("{input:?} as {output:?}: {error}")).outline().unwrap();
        assert_eq!(again.len(), outline.len(), "{input:?} as {output:?}");
        for ((depth, name), (new_depth, new_name)) in outline.iter().zip(again) {
            let is_distinct =
                !name.is_empty() && outline.iter().filter(|(_, other)| other == name).count() == 1;
            let keeps_name = output == OutputFormat::Newick || output == OutputFormat::Edges && is_distinct;
            assert!(*depth == new_depth && (!keeps_name || *name == new_name), "{input:?} as {output:?}");
        }
    }
}
