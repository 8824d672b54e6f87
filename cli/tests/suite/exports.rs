//! How names are spelled in exports. `peers.py` checks that other programs read these spellings as meant.

use std::time::{Duration, Instant};

use crate::common::{Folder, MAX_NAME_BYTES, export, newick, outline, read};
use succinct_ett_named::{InputFormat, NamedForest, OutputFormat, Reader, Writer};

fn as_table(names: &[&str]) -> NamedForest {
    let rows: String = names.iter().map(|name| format!("r,\"{}\"\n", name.replace('"', "\"\""))).collect();
    read(format!("parent,child\n{rows}"))
}

#[test]
fn underscores_stay_quoted_or_bare_through_snapshots_and_edits() {
    let tree = "('a_b','a b',c_d,'c_d',e_f|1,(x,#H_1)'g_h')r_s;\n";
    let folder = Folder::with("tree", tree);
    folder.ok("pack tree -o packed", "");
    folder.ok("pack packed -o again", "");
    for file in ["tree", "packed", "again"] {
        let outcome = folder.ett(&format!("export {file} --format newick"), "");
        assert_eq!((&*outcome.stdout, &*outcome.stderr), (tree, ""));
    }
    // The new vertex takes the id of a bare name.
    folder.ok("run packed -o packed", "cut @3 r_s\nremove-vertex @3\nadd-vertex n_w\nlink n_w a_b\nset x 1");
    folder.ok("run packed -o packed", "cut e_f|1 r_s");
    assert_eq!(
        folder.ok("export packed --format newick", ""),
        "(('n_w')'a_b','a b','c_d',(x,#H_1)'g_h')r_s;\ne_f|1;\n"
    );
}

#[test]
fn underscores_from_tables_and_double_quotes_are_literal() {
    assert_eq!(newick("parent,child\nr,a_b\nr,a b\nr,c\n"), "('a_b','a b',c)r;");
    assert_eq!(newick("(\"a_b\",c_d);"), "('a_b',c_d);");
    assert_eq!(export(&read("('a_b',c_d)r;"), OutputFormat::Edges), "parent,child\nr,a_b\nr,c_d\n");
}

#[test]
fn a_bare_underscore_that_must_be_quoted_gets_a_note() {
    let folder = Folder::new();
    let outcome = folder.ett("export - --format newick", "(a_b c,d'e_f,g_h);");
    assert_eq!(outcome.stdout, "('a_b c','d''e_f',g_h);\n");
    assert!(outcome.stderr.starts_with("note: `a_b c` and 1 more: quotes were needed"), "{}", outcome.stderr);
}

#[test]
fn a_bare_name_never_makes_an_export_look_like_another_format() {
    for name in ["#a_b", "%a_b", "//a_b", "```_", "<nex_", "{a_b", "graph{_", "*network_"] {
        for text in [format!("[c]{name};"), format!("[c](({name}),b);"), format!("[c](()){name};")] {
            let mut bare = Vec::new();
            Writer::new(OutputFormat::Newick).comments(false).write(&read(&text), &mut bare).unwrap();
            assert_eq!(outline(&read(bare)), outline(&read(&text)), "{text}");
        }
    }
}

#[test]
fn a_backslash_before_a_quote_is_written_as_standard_newick() {
    assert_eq!(export(&as_table(&[r"x\',y", "z"]), OutputFormat::Newick), "('x\\'',y',z)r;\n");
    let outcome = Folder::new().ett("export - --format newick", r#"("x\',y",z);"#);
    assert!(outcome.stderr.contains("a backslash precedes a quote"), "{}", outcome.stderr);
}

#[test]
fn every_short_name_of_awkward_characters_survives_newick() {
    const CHARACTERS: [char; 7] = ['\\', '\'', ',', ')', '[', ';', 'a'];
    let reader = Reader::new().format(InputFormat::Newick);
    let longest = r"x\',".to_owned() + &"'".repeat(MAX_NAME_BYTES - 4);
    let short = (1..=4).flat_map(|len| {
        let character = |number: usize, place| CHARACTERS[number / 7usize.pow(place) % 7];
        (0..7usize.pow(len))
            .map(move |number| (0..len).map(|place| character(number, place)).collect::<String>())
    });
    for name in short.chain([longest]) {
        let forest = as_table(&[&name, ", ", &format!(r"\',{name:.9}")]);
        let again = reader.read(forest.to_string().as_bytes()).unwrap().0;
        assert_eq!(outline(&again), outline(&forest));
    }
}

#[test]
fn quotes_escaped_with_a_backslash_are_still_read() {
    for (text, leaves) in [
        (r"('3\'',b);", ["3'", "b"]),
        (r"('3\'':1,'b c':2);", ["3'", "b c"]),
        (r"('3\'','5\'');", ["3'", "5'"]),
        (r"('3\'',',b');", ["3'", ",b"]),
        (r"('3\'','[b]');", ["3'", "[b]"]),
        (r"('3\'','[b');", ["3'", "[b"]),
        (r"('3\'',d'Urville);", ["3'", "d'Urville"]),
        (r"('x\'',y'[it's],'b c');", [r"x\',y", "b c"]),
    ] {
        let names: Vec<_> = outline(&read(text)).into_iter().skip(1).map(|(_, name)| name).collect();
        assert_eq!(names, leaves, "{text}");
    }
}

#[test]
fn dot_wraps_long_names_and_draws_control_characters() {
    let dot = export(&as_table(&[&"&".repeat(513)]), OutputFormat::Dot);
    assert!(dot.contains(&format!(r#"[label="{}\n" + "&amp;"]"#, "&amp;".repeat(512))));
    let outcome = Folder::new().ett("export - --format dot", "('a\x01\tb\x1b','\u{ffff}');");
    assert!(outcome.stdout.contains("\"a␁\tb␛\"") && outcome.stdout.contains("\"\u{fffd}\""));
    assert!(outcome.stderr.contains("and 1 more: control characters"), "{}", outcome.stderr);
}

/// Finding the root's name again for each row would take 2·10⁷ searches, and minutes.
#[test]
fn a_name_that_is_hard_to_make_distinct_is_made_once() {
    const TAKEN: usize = 1_000;
    let taken: String = (0..TAKEN).map(|count| format!("vertex@0{};", "_".repeat(count))).collect();
    let leaves: Vec<_> = (0..20_000).map(|leaf| format!("v{leaf}")).collect();
    let (forest, start) = (read(format!("({});{taken}", leaves.join(","))), Instant::now());
    let edges = export(&forest, OutputFormat::Edges);
    assert!(start.elapsed() < Duration::from_secs(30));
    let root = format!("vertex@0{},", "_".repeat(TAKEN));
    assert_eq!(edges.lines().filter(|row| row.starts_with(&root)).count(), leaves.len());
}
