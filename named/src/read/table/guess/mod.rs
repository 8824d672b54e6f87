//! Every guess about a table, made from its first rows. `docs/formats.md` states the rules under the same names.
//!
//! | Question | Rules |
//! | --- | --- |
//! | The separator | `separator` |
//! | The header | `header` |
//! | The two ends | `ends`, from the words of `headings` and the `evidence` of the rows |
//! | Whether it is something else | `other_kinds` |

mod ends;
mod evidence;
mod header;
mod headings;
mod other_kinds;
mod separator;
mod twins;

pub use ends::{Ends, choose_ends};
pub use header::{find_header, has_row_names, refuse_possible_title};
pub use headings::{Heading, Side};
pub use other_kinds::note_on_other_kind;
pub use separator::{choose_separator, declared_separator};

/// The separator and the header are told from so many rows.
pub const FIRST_ROWS: usize = 200;
