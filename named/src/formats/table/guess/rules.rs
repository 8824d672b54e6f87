//! All guesses about a table, in the order in which they are made. `docs/formats.md` lists them under the same names.
//!
//! Each entry has a name, the function that decides, an example, and what the example gives. In an example, ` / ` is a
//! line break and `⇥` a tab. The tests in `examples` read each example, and check that its own rule applied.
//!
//! Steps 1 to 8 see only the first rows, without blank lines, comments and what `frame` recognises as a database's
//! decoration. `infer` runs them, and the table's reader runs steps 9 and 10.
//! Before you add a rule, see whether an option or a refusal would serve.

use super::doubts::{self, Doubt, WholeTable};
use super::ends::{self, Ends, Evidence};
use super::header::{self, Candidate, Header, Top};
use super::other_kinds::{self, Reading};
use super::parents::{self, ParentColumn};
use super::row_names::{self, FirstColumns, Unheaded};
use super::rule::{Rule, rule};
use super::{comment_header, refusals, separator};
use crate::error::{Cause, Result};
use crate::formats::table::cells::Separator;
use crate::formats::table::sample::{Line, Row};
use crate::note::Note;

/// Step 1: What separates the cells? The first rule that applies decides.
pub const SEPARATOR: &[Rule<SeparatorRule>] = &[
    rule("Declared separator", separator::declared, "sep=; / a,b,c;d", "(d)'a,b,c';"),
    rule("Exported table", separator::exported, "parent,child / a;b;c,d", "(d)'a;b;c';"),
    rule("Bars between tabs", separator::bars_between_tabs, "a⇥|⇥b⇥|", "(b)a;"),
    rule("Spaced edges", separator::spaced_edges, "1 2 0,5 / 2 3 1,5", "((3)2)1;"),
    rule("Most rows split", separator::most_rows_split, "a b,c / c,d", "((d)c)'a b';"),
    rule("Spaces", separator::spaces, "a b / b c", "((c)b)a;"),
];

/// Step 2: Is it a table of something other than edges? Then it is refused, unless the format or the ends were given.
pub const REFUSAL: &[Rule<RefusalRule>] = &[
    rule(
        "Adjacency matrix",
        refusals::adjacency_matrix,
        ",a,b / a,0,1 / b,1,0",
        "this is an adjacency matrix",
    ),
    rule("Trees in cells", refusals::trees_in_cells, "step,tree / 0,\"(a,b);\"", "cells are Newick trees"),
];

/// Step 3: Which row is the header? First, one that is marked as such. Steps 3 to 5 are skipped if there is said to be none.
pub const MARKED_HEADER: &[Rule<MarkedHeaderRule>] = &[
    rule("Underlined", header::underlined, "x,y / --,-- / a,b", "(b)a;"),
    rule("Chosen columns", header::has_chosen_columns, "--columns=y,x x,y / a,b", "(a)b;"),
];

/// Step 4: Failing that, the first row from the top to which any of these applies, if only titles stand above it.
pub const HEADER_ROW: &[Rule<HeaderRowRule>] = &[
    rule("Exported header", header::is_exported, "parent,child / child,a", "(a)child;"),
    rule("Usual words", header::has_usual_words, "from,to / a,b", "(b)a;"),
    rule("Words above numbers", header::has_words_above_numbers, "x,y / 1,2", "(2)1;"),
    rule("Named end", header::names_an_end, "host,uplink / a,b", "(a)b;"),
    rule(
        "Words above a parent table",
        header::heads_a_parent_table,
        "Kind,Vater / a, / b,a / c,a",
        "(b,c)a;",
    ),
    rule("Data frame", header::heads_a_data_frame, ",p,q / 0,x,y", "(y)x;"),
    rule("Ids and twins", header::heads_ids_and_twins, "name,bus0,bus1 / L1,bus0,bus2", "(bus2)bus0;"),
];

/// Step 5: Failing that, the first of these that applies. If none does, there is no header.
pub const MISSING_HEADER: &[Rule<MissingHeaderRule>] = &[
    rule("Header in a comment", comment_header::header_in_comment, "#,from,to / 1,a,b", "(b)a;"),
    rule("Title or vertex", header::title_or_vertex, "Our links / a,b", "may be a title or a vertex"),
    rule("Count line", header::count_line, "--header 2 / 0 1", "(1)0;"),
    rule("First full row", header::first_full_row, "--header who,whom / a,b", "(b)a;"),
];

/// Step 6: If the header is a cell short and column 1 has no repeats, which column lacks its heading? The first rule that applies
/// decides.
pub const UNHEADED: &[Rule<UnheadedRule>] = &[
    rule("Quoted row numbers", row_names::quoted_row_numbers, "\"from\",\"to\" / \"1\",5,6", "(6)5;"),
    rule(
        "Row numbers before numbers",
        row_names::row_numbers_before_numbers,
        "from,to / 1,7,8 / 2,8,9",
        "((9)8)7;",
    ),
    rule("Row names before words", row_names::row_names_before_words, "from,to / 1,a,b", "(b)a;"),
    rule(
        "Unheaded last column",
        row_names::unheaded_last_column,
        "from,to / a,b,c",
        "the last column has no heading",
    ),
];

/// Step 7: Which two of several columns are the ends? The first rule that applies decides, except that the first three compete:
/// each proposes pairs, and only the rule with the best pair applies.
pub const ENDS: &[Rule<EndsRule>] = &[
    rule("Both ends", ends::both_ends, "line,from,to / L1,a,b", "(b)a;"),
    rule("One end", ends::one_end, "id,name,boss / 1,Al, / 2,Bo,1", "(2)1;"),
    rule("Twins", ends::twins, "line,bus0,bus1 / L1,a,b", "(b)a;"),
    rule(
        "Attribute of a parent",
        ends::attribute_of_parent,
        "id,name,Level 1 Boss / 1,Al, / 2,Bo,1",
        "(2)1;",
    ),
    rule("Shared names", ends::shared_names, "x,a,b / y,b,c", "((c)b)a;"),
    rule(
        "Attributes of source and target",
        ends::attributes_of_source_and_target,
        "id,from_port,to_port / 1,Oslo,Kiel / 2,Kiel,Riga",
        "((Riga)Kiel)Oslo;",
    ),
    rule("Namesakes", ends::namesakes, "id,type,parent_type / 1,a,b", "(a)b;"),
    rule("First two", ends::first_two, ",p,q / 0,x,y", "(y)x;"),
];

/// Step 8: Might it be another kind of file? The first rule that applies gives a note, unless the ends were given.
pub const OTHER_KIND: &[Rule<OtherKindRule>] = &[
    rule("Broken tuple", other_kinds::broken_tuple, "s (0, 0) / t (0, 1)", "part of a tuple"),
    rule("Adjacency mark", other_kinds::adjacency_mark, "a -> b / a -> c", "`->` was read as a name"),
    rule(
        "Rows of neighbours",
        other_kinds::rows_of_neighbors,
        "a b c / b d / c e",
        "only two names of this row were read",
    ),
    rule("Lineage", other_kinds::lineage, "d__A;p__B / d__A;p__C", "looks like a lineage"),
    rule("Path", other_kinds::path, "app / app.ui / app.ui.Menu", "looks like a path"),
    rule(
        "Unlikely end",
        other_kinds::unlikely_end,
        "name,Local Port,x / a,p,1",
        "though its heading names none",
    ),
];

/// Step 9: All rows are read now. In a parent table, what does a parent without a row of its own mean? The first rule that
/// applies decides. If none does, it means itself.
pub const PARENT_SPELLING: &[Rule<SpellingRule>] = &[
    rule("Null parent", parents::null_parent, "a,NA / b,a", "(b)a;"),
    rule("Whole parent", parents::whole_parent, "1, / 2,1.0", "(2)1;"),
];

/// Step 10: What may mean something other than it was read as? Every rule that applies gives a note.
pub const DOUBTS: &[Rule<DoubtRule>] = &[
    rule("Bipartite mark", doubts::bipartite_mark, "% bip / 1 2", "a bipartite KONECT file"),
    rule("Long row", doubts::long_row, "id,name,parent / 1,a, / 2,b,c,1", "more cells than the header"),
    rule("First row", doubts::first_row, "4 3 / 1 2 / 1 3 / 3 4", "may be a count"),
    rule("Second parent", doubts::second_parent, "id,parent / a,b / a,c", "has a second parent"),
    rule("Parent zero", doubts::parent_zero, "id,parent / 1,0", "the parent `0` has no row"),
    rule("Missing parent", doubts::missing_parent, "id,parent / 1, / 2,9", "the parent `9` has no row"),
    rule("Row in a comment", doubts::row_in_comment, "a,b / #c,b", "skipped as a comment"),
    rule("Totals", doubts::totals, "a,b / Total,2", "a line of totals"),
    rule("Null as a vertex", doubts::null_as_vertex, "a,NA / b,EU", "`NA` was read as a vertex"),
    rule("Zero fraction", doubts::zero_fraction, "1,2 / 2.0,3", "`2` and `2.0` were read as different"),
    rule("Look-alikes", doubts::look_alikes, "a,x y / b,x  y", "differ only in spaces"),
    rule("Letter case", doubts::letter_case, "a,Mill / MILL,b", "differ only in letter case"),
];

// What the rules of each step see, and what they answer. `None` or `false` means that a rule does not apply.
type SeparatorRule = fn(&[Line]) -> Option<Separator>;
type RefusalRule = fn(&[Row]) -> Option<Cause>;
type MarkedHeaderRule = fn(&Top) -> Option<Header<'static>>;
type HeaderRowRule = fn(&Candidate) -> bool;
type MissingHeaderRule = for<'a> fn(&Top<'_, 'a>) -> Option<Result<Header<'a>>>;
type UnheadedRule = fn(&FirstColumns) -> Option<Unheaded>;
type EndsRule = fn(&Evidence) -> Option<Ends>;
type OtherKindRule = fn(&Reading) -> Option<Note>;
type SpellingRule = for<'a> fn(&ParentColumn, &'a str) -> Option<&'a str>;
type DoubtRule = fn(&WholeTable) -> Option<Doubt>;
