//! Every guess about a table. Start with `rules`, which lists them all in the order in which they are tried.
//!
//! | Module | Job |
//! | --- | --- |
//! | `rules` | The list |
//! | `rule` | What a rule is |
//! | `decide` | Runs the list, one question at a time |
//! | `separator`, `refusals`, `header`, `comment_header`, `row_names`, `ends`, `other_kinds`, `parents`, `doubts` | The rules' own code |
//! | `headings`, `twins`, `profile`, `shape` | The evidence that they share: the words of headings, and the names in columns |

mod comment_header;
mod decide;
mod doubts;
mod ends;
#[cfg(test)]
mod examples;
mod header;
mod headings;
mod other_kinds;
mod parents;
mod profile;
mod refusals;
mod row_names;
mod rule;
mod rules;
mod separator;
mod shape;
mod twins;

pub use decide::{
    choose_ends, choose_separator, doubt_about_kind, find_header, refuse_if_not_edges, remark_on_whole_table,
    respell_parents, unheaded_column,
};
pub use doubts::WholeTable;
pub use ends::Ends;
pub use header::Header;
pub use headings::{Heading, Side};
pub use other_kinds::Reading;
pub use parents::Parents;
pub use row_names::Unheaded;
pub use separator::declared_separator;
