//! The memory that building and reading take, as the allocator counts it.

use std::io::{Read, repeat};

use succinct_ett_named::{ErrorKind, InputFormat, NamedForest, NamedGraph, Reader};

/// The heap that a forest holds for each vertex. `parent_of` gives the earlier vertex that a vertex is linked to.
fn bytes_per_vertex(count: u32, links_at_once: bool, mut parent_of: impl FnMut(u32) -> Option<u32>) -> f64 {
    let mut forest = NamedForest::new();
    let heap = allocation_counter::measure(|| {
        let mut link = |forest: &mut NamedForest, vertex| {
            parent_of(vertex).into_iter().for_each(|parent| _ = forest.link(vertex, parent, None).unwrap());
        };
        for number in 0..count {
            let vertex = forest.add_vertex(&format!("v{number:06}")).unwrap();
            if links_at_once {
                link(&mut forest, vertex);
            }
        }
        (0..count).filter(|_| !links_at_once).for_each(|vertex| link(&mut forest, vertex));
    });
    heap.bytes_current as f64 / f64::from(count)
}

/// With names of 7 bytes, a forest that was read takes 27 bytes a vertex. The size is one at which hash tables have just
/// doubled.
#[test]
fn a_forest_built_by_edits_takes_at_most_twice_the_memory_of_one_that_was_read() {
    const COUNT: u32 = 14_500;
    let mut random = fastrand::Rng::with_seed(1);
    for links_at_once in [true, false] {
        let figures = [
            bytes_per_vertex(COUNT, links_at_once, |vertex| (vertex > 0).then(|| random.u32(..vertex))),
            bytes_per_vertex(COUNT, links_at_once, |vertex| (vertex % 2 == 1).then(|| vertex - 1)),
            bytes_per_vertex(COUNT, links_at_once, |_| None),
        ];
        println!("{figures:?}");
        assert!(figures.iter().all(|&bytes| bytes <= 54.0), "one tree, pairs, isolated: {figures:?}");
    }
}

#[test]
fn a_text_of_parentheses_or_commas_that_never_ends_its_tree_takes_a_few_bits_for_each() {
    const LEN: u64 = 2_000_000;
    /// The buffers of the text, and of recognising its format.
    const BUFFERS: u64 = 1 << 20;
    let nexus = "#NEXUS begin trees; tree t = (";
    for (format, start, filler) in [
        (None, "(", b'('),
        (None, "(", b','),
        (Some(InputFormat::Newick), "(", b'('),
        (Some(InputFormat::Parens), "(", b'('),
        (None, nexus, b'('),
        (None, nexus, b','),
    ] {
        let reader = format.into_iter().fold(Reader::new(), Reader::format);
        let heap = allocation_counter::measure(|| {
            let error = reader.read(start.as_bytes().chain(repeat(filler).take(LEN))).unwrap_err();
            assert!(error.to_string().contains("still open"), "{error}");
        });
        assert!(heap.bytes_max < BUFFERS + LEN / 2, "{start}{}: {}", filler as char, heap.bytes_max);
    }
}

#[test]
fn an_endless_comment_is_refused_at_its_limit() {
    for start in ["(a[", "#NEXUS begin data; x [[", "#NEXUS ["] {
        let endless = || start.as_bytes().chain(repeat(b'x'));
        for error in
            [Reader::new().read(endless()).unwrap_err(), Reader::new().read_shape(endless()).unwrap_err()]
        {
            assert_eq!(error.kind(), ErrorKind::Limit);
            assert!(
                error.to_string().contains("comment is not closed within the limit of 16777216 bytes"),
                "{error}"
            );
        }
    }
    let longest = format!("(a[{}]);", "x".repeat((16 << 20) - 2));
    assert!(Reader::new().read(longest.as_bytes()).is_ok());
}

#[test]
fn the_report_tells_what_the_allocator_holds() {
    let text: String =
        (0..600).map(|tree| format!("[&R]((a_{tree}[x]:1,b{tree}:2),c,d,e,f,g,h,i):3;")).collect();
    let source = NamedForest::from_newick(&text).unwrap();
    type Edit<'a> = &'a dyn Fn(&mut NamedForest, u32);
    let edits: [Edit; 5] = [
        &|_, _| (),
        &|forest, id| forest.set_label(id, Some("a label that they all share")).unwrap(),
        &|forest, id| forest.set_comments(id, ["a comment of some length, too"]).unwrap(),
        &|forest, id| forest.parent(id).unwrap().into_iter().for_each(|up| forest.cut(id, up).unwrap()),
        &|forest, id| _ = forest.copy_tree(&source, id).unwrap(),
    ];
    for (index, edit) in edits.into_iter().enumerate() {
        let mut forest = NamedForest::new();
        let heap = allocation_counter::measure(|| {
            forest = NamedForest::from_newick(&text).unwrap();
            forest.find("b7").unwrap();
            (0..4_000).for_each(|id| edit(&mut forest, id));
        });
        let ratio = forest.memory().total() as f64 / heap.bytes_current as f64;
        assert!((0.95..1.05).contains(&ratio), "{ratio} of the heap after edit {index}");
    }
}

#[test]
fn a_graphs_report_tells_what_the_allocator_holds() {
    let text: String = (0..3_000).map(|id| format!("bus_{id},bus_{}\n", (id + 1) % 3_000)).collect();
    let mut graph = NamedGraph::new();
    let heap = allocation_counter::measure(|| graph = Reader::new().read_graph(text.as_bytes()).unwrap().0);
    let ratio = graph.memory().total() as f64 / heap.bytes_current as f64;
    assert!((0.95..1.05).contains(&ratio), "{ratio} of the heap");
}

#[test]
fn copies_that_are_removed_again_leave_nothing_behind() {
    let (source, mut forest) = (NamedForest::from_newick("[&R]a:1;").unwrap(), NamedForest::new());
    let kept = [(); 2].map(|()| {
        for _ in 0..2_000 {
            let (copy, _) = forest.copy_tree(&source, 0).unwrap();
            forest.remove_vertex(copy).unwrap();
        }
        forest.copy_tree(&source, 0).unwrap().0
    });
    assert!(forest.memory().roots < 2_000, "{:?}", forest.memory());
    assert_eq!((kept, forest.to_string().as_str()), ([0, 1], "[&R]a:1;\n[&R]a:1;"));
}
