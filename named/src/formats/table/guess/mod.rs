//! Every guess about a table, made from its first rows. `docs/formats.md` states the rules under the same names.
//!
//! | Question | Rules |
//! | --- | --- |
//! | The separator | `separator` |
//! | The header | `header`, `comment_header` and `row_names` |
//! | The two ends | `ends`, from the words of `headings` and the `evidence` and `shape` of the rows |
//! | Whether it is something else | `other_kinds` |

mod comment_header;
mod ends;
mod evidence;
mod header;
mod headings;
mod other_kinds;
mod row_names;
mod separator;
mod shape;
mod twins;

pub use comment_header::header_in_comment;
pub use ends::{Ends, choose_ends};
pub use header::{find_header, refuse_possible_title};
pub use headings::{Heading, Side};
pub use other_kinds::note_on_other_kind;
pub use row_names::{Unheaded, unheaded_column};
pub use separator::{choose_separator, declared_separator};

/// The separator and the header are told from so many rows.
pub const FIRST_ROWS: usize = 200;
