//! Recognises a text format from its first lines.

use super::options::InputFormat;
use crate::annex::Comments;
use crate::error::Cause;
use crate::formats::newick::surroundings;
use crate::formats::taxon_names;
use crate::spelling::{is_comment, is_edges_header};

/// How much text the format, the separator and the header are recognised from.
pub const SAMPLE_BYTES: usize = 256 << 10;

const TO_NEWICK: &str = "convert it to Newick";
const TO_EDGES: &str = "convert it to an edge list of two columns";

/// How far down a title can push the start of the data.
pub const MAX_TITLE_LINES: usize = 10;

/// A file that declares itself is NEXUS whatever `--from` says. Without that option, a block is enough.
fn is_nexus(sample: &str, is_forced: bool) -> bool {
    let is_blank = |part: &&str| part.starts_with('[') || part.trim().is_empty();
    let start = &sample[Comments::each(sample).take_while(is_blank).map(str::len).sum()..];
    let starts_block = || starts_with_any(start, &["begin trees;", "begin taxa;"]);
    let is_declared =
        start.split([' ', '\t', '\n', '[']).next().is_some_and(|word| word.eq_ignore_ascii_case("#nexus"));
    is_declared || !is_forced && starts_block()
}

/// The formats that declare themselves, whatever `--from` says: each would be misread as another. Only
/// DIMACS gives way, since its problem line could be a row.
pub fn declared_format(sample: &str, stated: Option<InputFormat>) -> Result<Option<InputFormat>, Cause> {
    let start = sample.trim_start();
    if is_nexus(sample, stated.is_some()) {
        Ok(Some(InputFormat::Nexus))
    } else if starts_with_any(start, &["<?xml", "<!doctype", "<!--", "<phyloxml", "<nex", "<graphml"]) {
        Err(Cause::ForeignFormat("an XML file", TO_NEWICK))
    } else if starts_with_any(start, &["%%matrixmarket", "%matrixmarket"]) {
        Ok(Some(InputFormat::MatrixMarket))
    } else if !matches!(stated, Some(InputFormat::Edges | InputFormat::Parents | InputFormat::Adjacency))
        && is_dimacs(start)
    {
        Ok(Some(InputFormat::Dimacs))
    } else if taxon_names::starts(start) {
        Err(Cause::NamesAsEdges)
    } else {
        Ok(None)
    }
}

/// The format of a text that starts with `sample`, or `None` if it opens with `(`, as two formats do.
pub fn format_of(sample: &str, whole: bool) -> Result<Option<InputFormat>, Cause> {
    let first_line = sample.lines().next().unwrap_or_default().trim_end();
    let format = match sample.chars().next() {
        Some('(') if has_two_tuples(first_line) => return Err(Cause::Tuples),
        Some('(') => return Ok(None),
        Some(')') => InputFormat::Parens,
        Some('{') => return Err(Cause::ForeignFormat("a JSON file", TO_EDGES)),
        Some('[') if sample[1..].trim_start().starts_with(['{', '[']) && !sample.contains([';', '(']) => {
            return Err(Cause::ForeignFormat("a JSON file", TO_EDGES));
        }
        Some('<') if sample.contains("</") || sample.contains("/>") => {
            return Err(Cause::ForeignFormat("an XML file", TO_NEWICK));
        }
        _ if is_edges_header(first_line) => InputFormat::Edges,
        _ if is_dot_or_gml(sample) => {
            return Err(Cause::ForeignFormat("a DOT or GML file", TO_EDGES));
        }
        _ if starts_with_any(sample, &["*vertices", "*network"]) => {
            return Err(Cause::ForeignFormat("a Pajek file", TO_EDGES));
        }
        Some('[') => InputFormat::Newick,
        _ if has_tree_after_numbers(sample) => InputFormat::Newick,
        _ if starts_with_lone_leaves(sample, whole) || has_tree_below_title(sample) => InputFormat::Newick,
        _ => InputFormat::Edges,
    };
    Ok(Some(format))
}

fn starts_with_any(text: &str, prefixes: &[&str]) -> bool {
    prefixes.iter().any(|prefix| text.get(..prefix.len()).is_some_and(|s| s.eq_ignore_ascii_case(prefix)))
}

/// Below a comment or GML's `Creator` line, the keyword must be followed by its bracket, which no row is.
fn is_dot_or_gml(sample: &str) -> bool {
    let has_keyword =
        |line: &str| matches!(line.split([' ', '\t', '{']).next(), Some("graph" | "digraph" | "strict"));
    let lines = || sample.lines().map(str::trim);
    let mut with_next = lines().zip(lines().skip(1).chain([""])).take(MAX_TITLE_LINES);
    lines().next().is_some_and(has_keyword) && sample.contains(['{', '['])
        || with_next.any(|(line, next)| {
            has_keyword(line) && (line.ends_with(['{', '[']) || matches!(next, "{" | "["))
        })
}

/// DIMACS has `c` comment lines, then a problem line such as `p edge 5 4`. An unknown problem needs an entry below it.
fn is_dimacs(sample: &str) -> bool {
    const PROBLEMS: [&str; 10] = ["edge", "edges", "col", "sp", "max", "min", "asn", "tw", "cnf", "wcnf"];
    let is_skipped =
        |line: &str| is_comment(line) || matches!(line.split_whitespace().next(), None | Some("c"));
    let mut lines = sample.lines().filter(|line| !is_skipped(line));
    let [problem, next] =
        [(); 2].map(|()| Vec::from_iter(lines.next().unwrap_or_default().split_whitespace().take(4)));
    let is_count = |word: &str| word.parse::<u64>().is_ok();
    let has_entry = matches!(next[..], [kind, vertex, ..]
        if is_count(vertex) && (is_count(kind) || ["e", "a", "n", "v"].contains(&kind)));
    matches!(problem[..], ["p", kind, vertices, edges]
        if !is_count(kind) && is_count(vertices) && is_count(edges) && (has_entry || PROBLEMS.contains(&kind)))
}

/// As in `(0, 0) (0, 1)`, which is neither Newick nor parentheses.
fn has_two_tuples(line: &str) -> bool {
    let Some((first, rest)) = line.split_once(')') else { return false };
    let second = rest.trim_start_matches([' ', '\t', ',']);
    first.contains(',') && first.rfind('(') == Some(0) && second.starts_with('(') && !line.ends_with(';')
}

/// The tree must end its line or go on beyond it, which a name in parentheses does not.
fn has_tree_after_numbers(sample: &str) -> bool {
    surroundings::numbers_before_tree(sample).is_some_and(|len| {
        let line = sample[len..].lines().next().unwrap_or_default().trim_end();
        let is_open = line.matches('(').count() > line.matches(')').count();
        line.ends_with(';') || is_open && (line.ends_with([',', '(']) || line.starts_with("(("))
    })
}

/// Trees of one vertex, such as `A;`, look like the rows of a table with semicolons until one has a parent.
fn starts_with_lone_leaves(sample: &str, whole: bool) -> bool {
    let complete = sample.rsplit_once('\n').filter(|_| !whole).map_or(sample, |(complete, _)| complete);
    let is_leaf = |line: &str| {
        line.strip_suffix(';').is_some_and(|label| {
            let is_quoted = |quote: char| {
                let inner = label.strip_prefix(quote).and_then(|rest| rest.strip_suffix(quote));
                inner.is_some_and(|inner| !inner.replace(&format!("{quote}{quote}"), "").contains(quote))
            };
            label.starts_with('\'')
                || is_quoted('"')
                || label.ends_with(']')
                || !label.contains([';', ',', '\t'])
        })
    };
    let lines = complete.lines().map(str::trim).filter(|line| !line.is_empty());
    lines.take_while(|line| !line.starts_with(['(', '['])).all(is_leaf)
}

/// Such a file goes to the Newick reader to be refused, since it would pass for a table.
fn has_tree_below_title(sample: &str) -> bool {
    sample.lines().take(MAX_TITLE_LINES).map(str::trim).any(|line| {
        let opens_tree =
            line.starts_with('(') || ["= (", ";(", "; ("].iter().any(|start| line.contains(start));
        line.starts_with("((") || line.starts_with("()") || line == "(" || opens_tree && line.ends_with(';')
    })
}
