//! Works out a table's separator, title and header from its first rows.

use super::cells::{Cell, Separator, Splitter};
use crate::error::{Cause, Place, Result, excerpt};
use crate::read::detect::MAX_TITLE_LINES;
use crate::spelling::{is_comment, is_edges_header};

const SAMPLE_ROWS: usize = 200;

/// In order of preference. Names hold commas more often than semicolons, and spaces most of all.
const SEPARATORS: [Separator; 5] =
    [Separator::Tab, Separator::Semicolon, Separator::Comma, Separator::Bar, Separator::Spaces];

const PARENT_WORDS: &str = "parent ancestor manager supervisor boss reportsto";
const TARGET_WORDS: &str = "target to dst dest destination";
const SOURCE_WORDS: &str = "child descendant source from src origin";
const VERTEX_WORDS: &str = "node vertex id name tax taxon label employee start end head tail";

pub struct Layout {
    pub separator: Separator,
    /// The last line that is not data, or 0.
    pub skipped_through_line: u64,
    /// The column that the header names as the parent's.
    pub parent_column: Option<usize>,
    /// What was assumed, for the user.
    pub description: String,
}

struct Row<'a> {
    line: u64,
    text: &'a str,
    cells: Vec<Cell>,
}

impl Row<'_> {
    fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| &cell.text)
    }

    fn names(&self) -> [&str; 2] {
        [self.cell(0), self.cell(1)]
    }

    fn filled_cells(&self) -> usize {
        self.cells.iter().filter(|cell| !cell.text.is_empty()).count()
    }

    fn has_column_words(&self) -> bool {
        self.cells.iter().filter(|cell| is_column_word(&cell.text)).nth(1).is_some()
    }

    /// Whether a name here is one of a series, as `node1` is if `node3` comes later.
    fn starts_a_series_in(&self, rows: &[Row]) -> bool {
        let is_digit = |c: char| c.is_ascii_digit();
        let stems = self.names().into_iter().filter(|name| name.ends_with(is_digit));
        stems
            .map(|name| name.trim_end_matches(is_digit))
            .any(|stem| rows.iter().flat_map(Row::names).any(|name| name.trim_end_matches(is_digit) == stem))
    }

    fn shares_a_name_with(&self, rows: &[Row]) -> bool {
        self.names().iter().any(|name| !name.is_empty() && rows.iter().any(|row| row.names().contains(name)))
    }
}

/// `sample` is whole lines, starting with line number `first_line`.
pub fn infer(sample: &str, first_line: u64, header: Option<bool>) -> Result<Layout> {
    let mut lines: Vec<(u64, &str)> = (first_line..)
        .zip(sample.lines())
        .filter(|(_, text)| !text.trim().is_empty() && !is_comment(text))
        .take(SAMPLE_ROWS)
        .collect();
    let declared = lines.first().and_then(|&(line, text)| Some((line, declared_separator(text)?)));
    lines.drain(..usize::from(declared.is_some()));
    let separator = declared.map_or_else(|| choose_separator(&lines), |(_, separator)| separator);
    let rows = split_rows(&lines, separator);

    let header_index = match header {
        Some(false) => None,
        Some(true) => find_header(&rows).or_else(|| rows.iter().position(|row| row.filled_cells() >= 2)),
        None => find_header(&rows),
    };
    let mut layout = Layout {
        separator,
        skipped_through_line: declared.map_or(0, |(line, _)| line),
        parent_column: None,
        description: format!("columns separated by {}; ", separator.name()),
    };
    if let Some(row) = header_index.map(|index| &rows[index]) {
        refuse_edge_column_elsewhere(row)?;
        layout.skipped_through_line = row.line;
        layout.parent_column = row.names().iter().position(|name| is_one_of(PARENT_WORDS, name));
        let [first, second] = row.names().map(excerpt);
        layout.description += &format!("line {} ({first}, {second}) is the header", row.line);
    } else {
        if header.is_none() {
            refuse_possible_title(&rows)?;
        }
        layout.description += "no header";
    }
    if header.is_none() {
        let flag = if header_index.is_some() { "--no-header" } else { "--header" };
        layout.description += &format!(" (if that is wrong, give {flag})");
    }
    Ok(layout)
}

/// The `sep=;` line that spreadsheets understand.
fn declared_separator(line: &str) -> Option<Separator> {
    let declared = line.strip_prefix("sep=")?;
    SEPARATORS.into_iter().find(|separator| declared.chars().eq([separator.char()]))
}

fn split_rows<'a>(lines: &[(u64, &'a str)], separator: Separator) -> Vec<Row<'a>> {
    let mut splitter = Splitter::new(separator);
    let split = |&(line, text): &(u64, &'a str)| {
        let mut cells = Vec::new();
        // A bad quote leaves the cells before it. The reader reports it, if the separator is this one.
        let bad_quote = splitter.split(text, &mut cells).is_err();
        let row = Row { line, text, cells };
        (bad_quote || row.filled_cells() > 0).then_some(row)
    };
    lines.iter().filter_map(split).collect()
}

fn choose_separator(lines: &[(u64, &str)]) -> Separator {
    if lines.first().is_some_and(|(_, text)| is_edges_header(text)) {
        return Separator::Comma;
    }
    if lines.iter().any(|(_, text)| text.contains("\t|\t") || text.ends_with("\t|")) {
        return Separator::Bar;
    }
    let candidates = SEPARATORS.map(|separator| (separator, split_rows(lines, separator)));
    // Later columns may hold any character: a weight with a decimal comma, or a dictionary of attributes.
    let [.., (_, spaced)] = &candidates;
    let is_spaced_edge = |row: &Row| {
        !row.text.contains('\t') && (row.names().into_iter().all(is_integer) || row.cell(2).starts_with('{'))
    };
    if spaced.iter().all(is_spaced_edge) {
        return Separator::Spaces;
    }
    let split_count = |rows: &[Row]| rows.iter().filter(|row| row.cells.len() >= 2).count();
    let explicit = candidates[..SEPARATORS.len() - 1].iter().rev().max_by_key(|(_, rows)| split_count(rows));
    match explicit {
        Some((separator, rows)) if split_count(rows) > 0 && 2 * split_count(rows) >= split_count(spaced) => {
            *separator
        }
        _ => Separator::Spaces,
    }
}

fn find_header(rows: &[Row]) -> Option<usize> {
    if rows.first().is_some_and(|row| is_edges_header(row.text)) {
        return Some(0);
    }
    (0..rows.len().min(MAX_TITLE_LINES)).find(|&index| {
        let (row, below) = (&rows[index], &rows[index + 1..]);
        let is_title = |title: &Row| {
            let stands_apart =
                title.filled_cells() != row.filled_cells() || rows[index - 1].line + 1 < row.line;
            let is_surely_header = row.has_column_words() && heads_numbers(row, below);
            (stands_apart || is_surely_header) && !title.shares_a_name_with(&rows[index..])
        };
        row.filled_cells() >= 2
            && !row.shares_a_name_with(below)
            && !row.starts_a_series_in(below)
            && (row.has_column_words() || heads_numbers(row, below) || names_a_parent_column(row))
            && rows[..index].iter().all(is_title)
    })
}

fn names_a_parent_column(row: &Row) -> bool {
    row.cells.iter().any(|cell| is_one_of("parent", &cell.text))
        && !row.cells.iter().any(|c| is_number(&c.text))
}

/// Whether `row` is all words, and one of them stands above a column of numbers.
fn heads_numbers(row: &Row, below: &[Row]) -> bool {
    let is_numeric = |column: usize| {
        let mut cells = below.iter().map(|row| row.cell(column)).filter(|cell| !cell.is_empty()).peekable();
        cells.peek().is_some() && cells.all(is_number)
    };
    let heads = |column: usize| !row.cell(column).is_empty() && is_numeric(column);
    !row.cells.iter().any(|cell| is_number(&cell.text))
        && (heads(0) && heads(1) || (2..row.cells.len().min(SAMPLE_ROWS)).any(heads))
}

fn refuse_edge_column_elsewhere(header: &Row) -> Result<()> {
    let is_far_end = |cell: &Cell| is_one_of(PARENT_WORDS, &cell.text) || is_one_of(TARGET_WORDS, &cell.text);
    let far_end = header.cells.iter().position(is_far_end);
    let column = match far_end {
        Some(column @ 0..2) if !is_column_word(header.cell(1 - column)) => {
            header.cells.iter().position(|cell| is_one_of(SOURCE_WORDS, &cell.text))
        }
        _ => far_end,
    };
    match column.map(|column| (column, &header.cells[column])) {
        Some((column @ 2.., cell)) => {
            let place = Place::in_line(header.line, header.text, cell.offset);
            Err(Cause::EdgeColumnElsewhere(column + 1, excerpt(&cell.text)).at(place))
        }
        _ => Ok(()),
    }
}

/// A phrase on the first line, which no edge mentions, is as likely a title as an isolated vertex.
fn refuse_possible_title(rows: &[Row]) -> Result<()> {
    let [first, below @ ..] = rows else { return Ok(()) };
    let is_phrase = first.filled_cells() == 1 && first.cell(0).contains(' ');
    let is_sentence = !below.is_empty() && below.iter().all(|row| row.cells.len() < first.filled_cells());
    let has_number = first.cells.iter().skip(2).all(|cell| is_number(&cell.text));
    let is_doubtful = is_phrase || is_sentence && !has_number;
    if is_doubtful && !below.is_empty() && !first.shares_a_name_with(below) {
        return Err(Cause::TitleOrVertex(excerpt(first.text)).at(Place { line: first.line, column: 1 }));
    }
    Ok(())
}

fn is_column_word(heading: &str) -> bool {
    [PARENT_WORDS, TARGET_WORDS, SOURCE_WORDS, VERTEX_WORDS].iter().any(|words| is_one_of(words, heading))
}

/// Whether `heading` is one of `words`, alone or as in `Parent ID`, `from_node` or `node1`.
fn is_one_of(words: &str, heading: &str) -> bool {
    const SUFFIXES: [&str; 12] =
        ["", "id", "name", "node", "nodeid", "nid", "taxid", "vertex", "1", "2", "a", "b"];
    let letters = heading.chars().filter(|c| c.is_alphanumeric()).take(32).collect::<String>().to_lowercase();
    words.split(' ').any(|word| letters.strip_prefix(word).is_some_and(|suffix| SUFFIXES.contains(&suffix)))
}

fn is_integer(text: &str) -> bool {
    text.parse::<i128>().is_ok()
}

fn is_number(text: &str) -> bool {
    text.contains(|c: char| c.is_ascii_digit()) && text.replace(',', ".").parse::<f64>().is_ok()
}
