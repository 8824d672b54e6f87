//! Pruning, clades and re-rooting: examples, and random trees against their splits.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use succinct_ett_named::{Error, ErrorKind, NamedForest, Note, Pruning, Reader, Rooting};

use crate::common::{joined, one_line, read, snapshot};

type Reshaped = Result<(NamedForest, Vec<Note>), Error>;

/// `command` is `keep`, `remove`, `clade`, `outgroup` or `midpoint`, and then names, and then `ett`'s flags.
fn reshape(forest: &NamedForest, command: &str) -> Reshaped {
    let has = |flag| command.split(' ').any(|word| word == flag);
    let mut words = command.split(' ').filter(|word| !word.starts_with("--"));
    let (verb, vertices) = (words.next().unwrap(), forest.select(words)?);
    let prune =
        |pruning: Pruning| forest.prune(&pruning.exact(has("--exact")).keep_unary(has("--keep-unary")));
    let reroot = |rooting: Rooting| {
        forest.reroot(&rooting.support(!has("--no-support")).follow_splits(has("--support")))
    };
    match verb {
        "keep" => prune(Pruning::keep(vertices)),
        "remove" => prune(Pruning::remove(vertices)),
        "clade" => forest.clade(&vertices),
        "outgroup" => reroot(Rooting::outgroup(vertices)),
        _ => reroot(Rooting::midpoint()),
    }
}

/// Each case is a text, a command, the result, and part of its notes, which is empty if it has none.
fn assert_cases(cases: &[(&str, &str, &str, &str)]) {
    for &(text, command, expected, note) in cases {
        let (forest, notes) = reshape(&read(text), command).unwrap();
        assert_eq!(one_line(&forest), expected, "{command} in {text}");
        assert!(
            joined(&notes).contains(note) && note.is_empty() == notes.is_empty(),
            "{command} in {text}: {notes:?}"
        );
    }
}

#[test]
fn pruning_joins_edges() {
    assert_cases(&[
        ("[&R]((a[x]:1,b:2)90:3,c:4)r:5;", "keep a c", "[&R](a[x]:4,c:4)r:5;", ""),
        ("((a:1,b:2)90:3,c:4)r:5;", "keep a", "a:9;", ""),
        ("((a:1,b:2)x:3,(c,d)y)r;", "keep x c", "((a:1,b:2)x:3,c)r;", ""),
        ("((a:1,b:2)x:3,(c,d)y)r;", "remove y", "(a:1,b:2)x:3;", "`y` is an inner vertex"),
        ("((a:0,b),(c:1,d):-1);", "remove b d", "(a:0,c:0);", ""),
        ("(((a:1):1,b),c);", "remove c", "(a:2,b);", ""),
        ("((1,2)3,3,4);", "remove 3", "((1,2)3,4);", ""),
        ("(a,b,c); (c,(b,a)); (x,y);", "keep a c", "(a,c); (c,a);", "left out 1 tree"),
        (
            "(a,b,c); (a,x);",
            "keep a c",
            "(a,c); a;",
            "1 tree has only some of the names; the first is tree 2",
        ),
        ("(((a,b)x:1,c)y:2,d); (d,(c,a)z);", "clade a c", "((a,b)x:1,c)y:2; (c,a)z;", ""),
        ("((a,b)x:1,c)y:2;", "clade x", "(a,b)x:1;", ""),
    ]);
}

#[test]
fn rerooting_moves_what_belongs_to_edges() {
    assert_cases(&[
        ("((p,q)70,(r,(s,t)90)80,u);", "outgroup t", "(t,(s,((u,(p,q)70)80,r)90));", ""),
        ("[&U]((a:1,b:2)9/8:4,c:1,d:1);", "outgroup c d", "[&R]((c:1,d:1)9/8:2,(a:1,b:2)9/8:2);", ""),
        ("((a:1,b:2)90:3,(c:4,d:5):6):7;", "outgroup a", "(a:0.5,(b:2,(c:4,d:5)90:9):0.5):7;", ""),
        ("((a:1,b:2)90:3,(c:4,d:5)90:6)r;", "outgroup c d", "((c:4,d:5)90:6,(a:1,b:2)90:3)r;", ""),
        ("((a,b)x,(c,d)y)r;", "outgroup a", "(a,(b,(c,d)y)x);", "label, comments or value of 1 old root"),
        ("((a,b)90,c,d)r;", "outgroup a", "(a,(b,(c,d)r));", "left out 1 support value"),
        ("((a,b)90,(c,d)80);", "outgroup a", "(a,(b,(c,d)80));", "left out 1 support value"),
        ("((a,b):1[x],(c,d):1);", "outgroup c", "(c,(d,(a,b):2[x]));", ""),
        (
            "((a,b):[x]1,(c,d):[y]1);",
            "outgroup a",
            "(a,(b,(c,d):[y]2));",
            "left out 1 support value or comment",
        ),
        ("((a,b):2[75],c,d);", "outgroup a", "(a,(b,(c,d):2[75]));", ""),
        ("((a,b):2[&&NHX:S=x],c,d);", "outgroup a", "(a,(b,(c,d):2)[&&NHX:S=x]);", "may describe a clade"),
        ("((a,b,c):1):2;", "outgroup b", "(b,(a,c)):3;", ""),
        ("((a,b))root;", "outgroup a", "(a,(b,root));", "such as `root`"),
        ("((a,b)9606,c,d)0.5;", "outgroup a", "(a,(b,(c,d)9606))0.5;", ""),
        ("((a,b)207598,c,d);", "outgroup a", "(a,(b,(c,d)207598));", "--no-support"),
        ("((a:1,b:1):1,c:6);", "midpoint", "((a:1,b:1):3,c:4);", ""),
        ("((a:3,b:1)70:1,c:2,d:1);", "midpoint", "(a:3,b:1,(c:2,d:1)70:1);", ""),
        ("((a:0.1,b:0.1):0.2,c:0.3);", "midpoint", "((a:0.1,b:0.1):0.2,c:0.3);", ""),
        ("((a:8,b),c:2,d:1);", "midpoint", "(a:5,(b,(c:2,d:1)):3);", "2 edges without a length"),
        ("a; (b:0,c:0);", "midpoint", "a; (b:0,c:0);", ""),
    ]);
}

#[test]
fn what_cannot_be_done_is_an_error() {
    for (text, command, kind, message) in [
        ("((a,b),(c,d));", "outgroup a c", ErrorKind::NotASide, "`b` lies among it"),
        ("(a,b,c,d);", "outgroup a b", ErrorKind::NotASide, "`c` lies among it"),
        ("(a,b)r;", "outgroup r", ErrorKind::NotASide, "all the leaves"),
        ("(a,b); (c,d);", "outgroup a", ErrorKind::NotASide, "in tree 2"),
        ("(a:1,b:1); (a,b);", "midpoint", ErrorKind::NoLengths, "tree 2"),
        ("(a,b);", "remove a b", ErrorKind::NoTree, "no leaf would remain"),
        ("((a:1e12,b):1e12,c);", "remove b", ErrorKind::InvalidLength, "1e12"),
    ] {
        let error = reshape(&read(text), command).unwrap_err();
        assert!(error.kind() == kind && error.to_string().contains(message), "{command} in {text}: {error}");
    }
}

/// A tree with whole lengths, so that sums are exact, and a different support value on each inner edge.
fn random_tree(random: &mut Rng, leaves: usize) -> NamedForest {
    let mut subtrees: Vec<_> = (0..leaves).map(|leaf| format!("t{leaf}:{}", random.u8(1..))).collect();
    let root_degree = random.usize(2..4);
    while subtrees.len() > root_degree {
        let count = random.usize(2..4).min(subtrees.len() - 1);
        let children: Vec<_> =
            (0..count).map(|_| subtrees.swap_remove(random.usize(..subtrees.len()))).collect();
        subtrees.push(format!("({}){}:{}", children.join(","), subtrees.len(), random.u8(1..)));
    }
    read(format!("({});", subtrees.join(",")))
}

type Leaves = BTreeSet<String>;

fn leaves_under(forest: &NamedForest, vertex: u32) -> Leaves {
    forest
        .leaves(vertex)
        .unwrap()
        .into_iter()
        .map(|leaf| forest.name(leaf).unwrap().unwrap().to_owned())
        .collect()
}

/// Each split of `among`, by its side without the first of them: its whole length, and its support values.
fn splits(forest: &NamedForest, among: &Leaves) -> BTreeMap<Leaves, (f64, BTreeSet<String>)> {
    let mut splits = BTreeMap::<Leaves, (f64, BTreeSet<String>)>::new();
    for vertex in 1..forest.vertex_count() as u32 {
        let below = &leaves_under(forest, vertex) & among;
        let split =
            splits.entry(if below.first() == among.first() { among - &below } else { below }).or_default();
        split.0 += forest.length(vertex).unwrap().unwrap();
        split.1.extend(forest.name(vertex).unwrap().filter(|name| !name.starts_with('t')).map(str::to_owned));
    }
    splits.remove(&Leaves::new());
    splits
}

fn command(verb: &str, leaves: &Leaves) -> String {
    leaves.iter().fold(verb.to_owned(), |command, leaf| command + " " + leaf)
}

#[test]
fn pruned_trees_have_the_splits_of_their_leaves() {
    let mut random = Rng::with_seed(1);
    // A few leaves of a large tree are found by lookups, and all others by a walk.
    for (size, most_kept) in [(12, 11), (400, 9)].into_iter().cycle().take(16) {
        let forest = random_tree(&mut random, size);
        let (all, count) = (leaves_under(&forest, 0), random.usize(1..=most_kept));
        let kept = Leaves::from_iter(random.choose_multiple(all.iter().cloned(), count));
        let (pruned, _) = reshape(&forest, &command("keep", &kept)).unwrap();
        assert_eq!(
            one_line(&pruned),
            one_line(&reshape(&forest, &command("remove", &(&all - &kept))).unwrap().0)
        );
        assert_eq!(leaves_under(&pruned, 0), kept);
        assert!((0..pruned.vertex_count() as u32).all(|vertex| pruned.children(vertex).unwrap().len() != 1));
        let lengths = |forest| {
            Vec::from_iter(splits(forest, &kept).into_iter().map(|(side, (length, _))| (side, length)))
        };
        assert_eq!(lengths(&pruned), lengths(&forest));
    }
}

#[test]
fn rerooted_trees_keep_each_split_with_its_length_and_support() {
    let mut random = Rng::with_seed(2);
    for size in (3..40).chain(3..12) {
        let forest = random_tree(&mut random, size);
        let all = leaves_under(&forest, 0);
        let below = leaves_under(&forest, random.u32(1..forest.vertex_count() as u32));
        let outgroup = if random.bool() { &all - &below } else { below };
        let results = [command("outgroup", &outgroup), "midpoint".to_owned()]
            .map(|command| reshape(&forest, &command).unwrap());
        assert_eq!(leaves_under(&results[0].0, 1), outgroup);
        for (rooted, notes) in &results {
            let (before, after) = (splits(&forest, &all), splits(rooted, &all));
            assert!(before.keys().eq(after.keys()), "{forest} became {rooted}");
            for ((side, old), new) in before.iter().zip(after.values()) {
                // The two edges of a root may disagree, or one may lead to a leaf. Then a support value has to go.
                let may_lose = !notes.is_empty() && (old.1.len() > 1 || [1, size - 1].contains(&side.len()));
                assert!(
                    old.0 == new.0 && (old.1 == new.1 || may_lose && old.1.is_superset(&new.1)),
                    "{forest} became {rooted}"
                );
            }
        }
        let midpoint = &results[1].0;
        let height = |child| {
            midpoint.leaves(child).unwrap().into_iter().map(|leaf| midpoint.path_length(0, leaf).unwrap())
        };
        let mut heights: Vec<_> = midpoint
            .children(0)
            .unwrap()
            .into_iter()
            .map(|child| height(child).fold(0.0, f64::max))
            .collect();
        heights.sort_by(|a, b| b.total_cmp(a));
        assert_eq!(heights[0], heights[1], "{forest} became {midpoint}");
    }
}

#[test]
fn a_deep_tree_needs_no_stack() {
    let depth = 50_000;
    let text = "(".repeat(depth) + "a:1" + &",:1):1".repeat(depth - 1) + ",z:1);";
    let forest = read(text);
    assert_eq!(one_line(&reshape(&forest, "keep a z").unwrap().0), format!("(a:{depth},z:1);"));
    for (command, fewer) in [("outgroup a", 0), ("midpoint", 0), ("remove z", 2), ("clade a z", 0)] {
        assert_eq!(
            reshape(&forest, command).unwrap().0.vertex_count(),
            forest.vertex_count() - fewer,
            "{command}"
        );
    }
}

#[test]
fn marks_and_percentages_are_support_values_too() {
    let tree = read("(((a,b)90%,f)-/0.8,c,e);");
    let (rooted, _) = tree.reroot(&Rooting::outgroup([tree.find("a").unwrap()])).unwrap();
    assert_eq!(rooted.to_string(), "(a,(b,(f,(c,e)-/0.8)90%));");
}

#[test]
fn a_name_that_may_mean_more_than_one_leaf_gets_a_note() {
    for (name, expected) in [("100", "maybe a support value"), ("a", "several vertices of one tree")] {
        let tree = read("((a,b)100,(a,c),d);");
        let (_, notes) = tree.remove_leaves(&tree.select([name]).unwrap()).unwrap();
        assert!(notes.len() == 1 && notes[0].to_string().contains(expected), "{notes:?}");
    }
}

#[test]
fn pruning_adds_small_lengths_without_noise_and_keeps_the_ids_of_a_table() {
    let tree = read("((a:1.2345678e-9,b):1e-8,c);");
    assert_eq!(
        tree.remove_leaves(&tree.select(["b"]).unwrap()).unwrap().0.to_string(),
        "(a:1.12345678e-8,c);"
    );
    let table = "id,name,parent\n1,r,\n2,x,1\n3,y,1\n4,z,1\n";
    let (staff, _) = Reader::new().name_column("name").read(table.as_bytes()).unwrap();
    let (pruned, _) = staff.remove_leaves(&staff.select(["2"]).unwrap()).unwrap();
    assert_eq!(pruned.name(pruned.find("4").unwrap()).unwrap(), Some("z"));
}

#[test]
fn any_label_or_comment_can_follow_its_split() {
    let astral = "(a,(b,(c,(d,e)'[q=5]':2)'[q=8]':3));";
    let nhx = "(a,b,(c,(d,e):2[&&NHX:B=60]):3[&&NHX:B=90]);";
    assert_cases(&[
        (astral, "outgroup e", "(e,(d,((a,b):3,c)'[q=8]':2)'[q=5]');", "--support"),
        (astral, "outgroup e --support", "(e,(d,((a,b)'[q=8]':3,c)'[q=5]':2));", ""),
        (nhx, "outgroup e --support", "(e,(d,((a,b):3[&&NHX:B=90],c):2[&&NHX:B=60]));", ""),
        (
            "((a,b)60/NA/50,c,d);",
            "outgroup a",
            "(a,(b,(c,d))60/NA/50);",
            "such as `60/NA/50` stay on 1 vertex",
        ),
        ("((a,b)60/NA/50,c,d);", "outgroup a --support", "(a,(b,(c,d)60/NA/50));", ""),
        (
            "([p](a[x],b)[q]:1[r],c,d)top[t];",
            "outgroup a --support",
            "(a[x],(b,[p](c,d)[q]:1[r]))top[t];",
            "",
        ),
        ("((a,b)[q]:2[r],c,d);", "outgroup a b --support", "((a,b)[q]:1[r],(c,d)[q]:1);", ""),
        ("((a,b)x[p],(c,d));", "outgroup a --support", "(a,(b,(c,d)x[p]));", ""),
        ("((a,b)[p],(c,d)[q]);", "outgroup a --support", "(a,(b,(c,d)[q]));", "left out 1 support value"),
        ("((a,b)[p],c);", "outgroup a --support", "(a,(b,c));", "left out 1 support value"),
        ("((a,b)2,c,d)1;", "outgroup a --no-support", "(a,(b,(c,d)1)2);", ""),
        ("((a,b)x,c,d);", "outgroup c", "(c,((a,b)x,d));", ""),
        ("((a:1{0},b:1{1}):2 #1,c,d);", "outgroup a", "(a:0.5{0},(b:1{1},(c,d):2 #1):0.5);", ""),
    ]);
}

#[test]
fn the_ids_of_a_table_or_swc_are_never_support_values() {
    let table = "parent,child\n1,2\n1,3\n1,4\n4,5\n4,6\n";
    let swc = "1 1 0 0 0 1 -1\n2 3 1 0 0 1 1\n3 3 2 0 0 1 1\n4 3 3 0 0 1 1\n5 3 4 0 0 1 4\n6 3 5 0 0 1 4\n";
    let mut graph = Vec::new();
    Reader::new().read_graph(table.as_bytes()).unwrap().0.write_snapshot(&mut graph).unwrap();
    let spanned = Reader::new().spanning(true).read(&graph[..]).unwrap().0;
    let copied = reshape(&read(table), "clade 2 5").unwrap().0;
    for forest in [read(table), read(swc), spanned, copied] {
        for forest in [read(snapshot(&forest)), forest.into_owned().unwrap()] {
            for (command, notes) in [("outgroup 6", 0), ("outgroup 6 --support", 1)] {
                let (rooted, said) = reshape(&forest, command).unwrap();
                let parent_of =
                    |name| rooted.name(rooted.parent(rooted.find(name).unwrap()).unwrap().unwrap());
                assert_eq!(["2", "1", "5"].map(|name| parent_of(name).unwrap()), ["1", "4", "4"].map(Some));
                assert_eq!(said.len(), notes, "{said:?}");
            }
            assert!(!joined(&reshape(&forest, "remove 4").unwrap().1).contains("support"));
        }
    }
}

#[test]
fn a_name_can_mean_its_own_vertex_alone() {
    let sampled = "(((a:2)fossil:1,b:3):1,((c:1)old:1,d:1):3);";
    assert_cases(&[
        (sampled, "remove fossil", "(b:4,(c:2,d:1):3);", "removed with it; with --exact"),
        (sampled, "remove b", "(a:4,(c:2,d:1):3);", "such as `fossil`; --keep-unary"),
        (sampled, "keep fossil b", "(a:3,b:3):1;", "kept in its place; with --exact"),
        (sampled, "remove fossil --exact", "((a:3,b:3):1,((c:1)old:1,d:1):3);", ""),
        (sampled, "remove a c d --exact", "((fossil:1,b:3):1,old:4);", ""),
        (sampled, "keep fossil b d --exact", "((fossil:1,b:3):1,d:4);", ""),
        (sampled, "keep fossil a --exact", "(a:2)fossil:2;", ""),
        (sampled, "keep fossil --exact --keep-unary", "((fossil:1):1);", ""),
        (sampled, "remove fossil d --exact --keep-unary", "((a:3,b:3):1,((c:1)old:1):3);", ""),
        (
            "((a:1,b:1)x[v]:2[e],c)r;",
            "remove x r --exact",
            "((a:1,b:1):2[e],c);",
            "such as `r`, a vertex without a name",
        ),
        ("((a,b)90,(c,d)x);", "remove a b c --exact", "d;", ""),
        ("((a,b)x[c]:1,(c,d)y)r;", "keep a --keep-unary", "((a)x[c]:1)r;", ""),
    ]);
}

/// A few leaves of a large tree are found by lookups, and those of a small one by a walk.
fn keep_a_and_z_both_ways(clade: &str) -> (String, String) {
    let [small, large] = [1, 100].map(|others| {
        let (pruned, notes) =
            reshape(&read(format!("({clade},z{});", ",o[c]".repeat(others))), "keep a z").unwrap();
        (pruned.to_string(), joined(&notes))
    });
    assert_eq!(small, large);
    small
}

#[test]
fn comments_that_are_lost_in_merging_edges_get_a_note() {
    for (clade, is_lost) in
        [("((a,b):1[m],c)", true), ("((a,b)[m],c)", true), ("(a,b):1{7}", true), ("(a[m],b[m])", false)]
    {
        let (_, notes) = keep_a_and_z_both_ways(clade);
        assert_eq!(notes.contains("left out comments or marks where edges were merged"), is_lost, "{clade}");
    }
    assert_cases(&[("((a,b),c)[m];", "keep a b", "(a,b);", "left out comments")]);
}

#[test]
fn a_merged_length_is_right_to_12_digits_at_any_magnitude() {
    assert_eq!(keep_a_and_z_both_ways("(a:1.23456789e-12,b):1.23456789e-12").0, "(a:2.46913578e-12,z);");
    assert_eq!(keep_a_and_z_both_ways("((a:1e-30,b):1,c):-1").0, "(a:1e-30,z);");
    assert_eq!(keep_a_and_z_both_ways("(a:1.2345678901234566e-20,b)").0, "(a:1.2345678901234566e-20,z);");
    let mut random = Rng::with_seed(3);
    for exponent in (-300..-20).step_by(20).chain(-20..=11) {
        let [x, y, z] = [(); 3].map(|()| random.f64() * 10f64.powi(exponent));
        let (pruned, _) = keep_a_and_z_both_ways(&format!("((a:{x:e},b):{y:e},c):{z:e}"));
        let merged = read(pruned).length(1).unwrap().unwrap();
        assert!((merged / (x + y + z) - 1.0).abs() < 5e-13, "{x} + {y} + {z} gave {merged}");
    }
}

#[test]
fn trees_keep_their_numbers_and_order_through_many_edits() {
    let mut forest = read("gone; (a,b); (c,d);");
    forest.remove_vertex(0).unwrap();
    let added: Vec<_> = (0..200).map(|number| forest.add_vertex(&format!("v{number}")).unwrap()).collect();
    for (number, &vertex) in added.iter().enumerate().filter(|(number, _)| number % 50 != 0) {
        forest.link(vertex, added[number / 50 * 50], None).unwrap();
    }
    assert!(forest.roots().eq([1, 4].into_iter().chain(added.iter().copied().step_by(50))));
    assert_cases(&[(&forest.to_string(), "clade v51 v151", "v51; v151;", "the first is tree 4")]);
    let (clades, notes) = reshape(&forest, "clade v151 v51").unwrap();
    assert_eq!(one_line(&clades), "v51; v151;");
    assert!(joined(&notes).contains("the first is tree 4"), "{notes:?}");
}
