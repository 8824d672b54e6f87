//! Recognises a text format from its first lines.

use super::options::InputFormat;
use crate::annex::Comments;
use crate::error::Cause;
use crate::formats::newick::surroundings;
use crate::formats::numbered::is_dimacs_comment;
use crate::formats::taxon_names;
use crate::spelling::{is_comment, is_edges_header};

/// How much text the format, the separator and the header are recognised from.
pub const SAMPLE_BYTES: usize = 256 << 10;

const TO_EDGES: &str = "convert it to an edge list of two columns";
const EXPORT_EDGES: &str = "export an edge list from the program that it is for";

/// How far down a title can push the start of the data.
pub const MAX_TITLE_LINES: usize = 10;

/// Whether the text starts with `#NEXUS`. Unless the caller stated a format, a TREES or TAXA block is enough.
fn is_nexus(sample: &str, is_format_stated: bool) -> bool {
    let start = after_bracketed_comments(sample);
    let starts_block = || starts_with_any(start, &["begin trees;", "begin taxa;"]);
    let is_declared =
        start.split([' ', '\t', '\n', '[']).next().is_some_and(|word| word.eq_ignore_ascii_case("#nexus"));
    is_declared || !is_format_stated && starts_block()
}

/// The format that the text itself declares. It overrules the `stated` one, as which the text would be misread. The
/// exception is DIMACS against a stated format of rows, since its problem line could be a row.
pub fn declared_format(sample: &str, stated: Option<InputFormat>) -> Result<Option<InputFormat>, Cause> {
    let start = sample.trim_start();
    if is_nexus(sample, stated.is_some()) {
        Ok(Some(InputFormat::Nexus))
    } else if starts_with_any(start, &["<?xml", "<!doctype", "<!--", "<phyloxml", "<nex", "<graphml"]) {
        Err(refusal_of_xml(start))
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
            return Err(refusal_of_xml(sample));
        }
        _ if is_edges_header(first_line) => InputFormat::Edges,
        _ if is_dot_or_gml(sample) => {
            return Err(Cause::ForeignFormat("a DOT or GML file", TO_EDGES));
        }
        _ if starts_with_any(sample, &["*vertices", "*network"]) => {
            return Err(Cause::ForeignFormat("a Pajek file", TO_EDGES));
        }
        _ if has_tree_after_numbers(sample) => InputFormat::Newick,
        _ if has_sections(sample, whole) => {
            return Err(Cause::ForeignFormat("a text with sections rather than one table", EXPORT_EDGES));
        }
        Some('[') => InputFormat::Newick,
        _ if starts_with_lone_leaves(sample, whole) || has_tree_below_title(sample) => InputFormat::Newick,
        _ => InputFormat::Edges,
    };
    Ok(Some(format))
}

/// XML may hold a network or a phylogeny, and the advice differs.
fn refusal_of_xml(sample: &str) -> Cause {
    let has_tag = |names: &[&str]| sample.split('<').any(|tag| starts_with_any(tag, names));
    if has_tag(&["phyloxml", "nex"]) {
        Cause::ForeignFormat("an XML file", "convert it to Newick")
    } else if has_tag(&["graph", "gexf"]) {
        Cause::ForeignFormat("a graph in XML, such as GraphML", EXPORT_EDGES)
    } else {
        Cause::ForeignFormat("an XML file", "convert it to an edge list, or to Newick")
    }
}

/// The title of the section that a line opens: `[PIPES]` as in EPANET, or `<NUMBER OF NODES> 24` as in TNTP. It must be in
/// capitals, because tables have names such as `[Clostridium]` and `<no parent>`.
fn section_title(line: &str) -> Option<&str> {
    let is_trailing_comment =
        |rest: &str| rest.starts_with([' ', '\t']) && rest.trim_start().starts_with(';');
    let line = line.trim();
    let title = match line.strip_prefix('[') {
        Some(line) => {
            line.split_once(']').filter(|(_, rest)| rest.is_empty() || is_trailing_comment(rest))?.0
        }
        None => {
            let (tag, rest) = line.strip_prefix('<')?.split_once('>')?;
            (tag.contains(' ') && !rest.contains(['<', ','])).then_some(tag)?
        }
    };
    let is_capitals = title.chars().all(|c| c.is_ascii_uppercase() || "_ ".contains(c));
    (is_capitals && !title.is_empty()).then_some(title)
}

/// Whether a line starts a matrix and gives it a name, as MATPOWER's `mpc.bus = [` does.
fn assigns_matrix(line: &str) -> bool {
    let code = line.split(['%', ';']).next().unwrap_or_default();
    code.split_once('=')
        .is_some_and(|(name, value)| !name.trim().contains([' ', ',', '\t']) && value.trim() == "[")
}

/// Whether the text is divided into sections, each with rows of its own kind, and so is no table throughout.
fn has_sections(sample: &str, whole: bool) -> bool {
    if memchr::memchr2(b'[', b'<', sample.as_bytes()).is_none() {
        return false;
    }
    // A Newick comment on a line of its own looks like a section's title, but a tree follows it.
    let is_newick = || starts_with_lone_leaves(after_bracketed_comments(sample), whole);
    // A quoted cell of a table may span lines, and hold anything.
    let mut is_in_quotes = false;
    let mut lines = sample.lines().filter(|line| !is_comment(line)).filter(|line| {
        let starts_in_quotes = is_in_quotes;
        is_in_quotes ^= !line.starts_with(';') && line.matches('"').count() % 2 == 1;
        !starts_in_quotes
    });
    // One title could be the name of a vertex, so it takes two different ones. One matrix is enough, as it may fill the sample.
    let mut first_title = None;
    let mut is_second_title = |title| *first_title.get_or_insert(title) != title;
    lines.any(|line| assigns_matrix(line) || section_title(line).is_some_and(&mut is_second_title))
        && !is_newick()
}

/// The text after any white space and `[comments]` at its start.
fn after_bracketed_comments(sample: &str) -> &str {
    let is_blank = |part: &&str| part.starts_with('[') || part.trim().is_empty();
    &sample[Comments::each(sample).take_while(is_blank).map(str::len).sum()..]
}

fn starts_with_any(text: &str, prefixes: &[&str]) -> bool {
    prefixes.iter().any(|prefix| text.get(..prefix.len()).is_some_and(|s| s.eq_ignore_ascii_case(prefix)))
}

/// Whether a keyword such as `digraph` opens the text. It may also come after a comment or GML's `Creator` line, but
/// then its bracket must follow, since a row of a table could start with that word too.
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
    let is_skipped = |line: &str| line.trim().is_empty() || is_dimacs_comment(line);
    let mut lines = sample.lines().filter(|line| !is_skipped(line));
    let [problem, next] =
        [(); 2].map(|()| Vec::from_iter(lines.next().unwrap_or_default().split_whitespace().take(4)));
    let is_count = |word: &str| word.parse::<u64>().is_ok();
    let has_entry = matches!(next[..], [kind, vertex, ..]
        if is_count(vertex) && (is_count(kind) || ["e", "a", "n", "v"].contains(&kind)));
    matches!(problem[..], ["p", kind, vertices, edges]
        if !is_count(kind) && is_count(vertices) && is_count(edges) && (has_entry || PROBLEMS.contains(&kind)))
}

/// Whether the line starts with two tuples, as in `(0, 0) (0, 1)`, which is neither Newick nor parentheses.
fn has_two_tuples(line: &str) -> bool {
    let Some((first, rest)) = line.split_once(')') else { return false };
    let second = rest.trim_start_matches([' ', '\t', ',']);
    first.contains(',') && first.rfind('(') == Some(0) && second.starts_with('(') && !line.ends_with(';')
}

/// Whether a Newick tree follows the counts that PAML writes. It must end with `;` or continue on the next line, which
/// tells it from a row whose second name is in parentheses.
fn has_tree_after_numbers(sample: &str) -> bool {
    surroundings::numbers_before_tree(sample).is_some_and(|len| {
        let line = sample[len..].lines().next().unwrap_or_default().trim_end();
        let is_open = line.matches('(').count() > line.matches(')').count();
        line.ends_with(';') || is_open && (line.ends_with([',', '(']) || line.starts_with("(("))
    })
}

/// Whether every line before the first `(` or `[` is a Newick tree of one vertex, such as `A;`. A table with semicolons
/// looks the same until a row has a second cell.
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

/// Whether a Newick tree stands below some other text. Such a file would pass for a table, so it is sent to the Newick
/// reader, which refuses it.
fn has_tree_below_title(sample: &str) -> bool {
    sample.lines().take(MAX_TITLE_LINES).map(str::trim).any(|line| {
        let opens_tree =
            line.starts_with('(') || ["= (", ";(", "; ("].iter().any(|start| line.contains(start));
        line.starts_with("((") || line.starts_with("()") || line == "(" || opens_tree && line.ends_with(';')
    })
}
