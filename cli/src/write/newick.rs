//! Labels in Newick.

use std::io::{self, Write};

use super::{is_plain, quoted};

pub fn write_label(out: &mut impl Write, name: &str) -> io::Result<()> {
    if is_plain(name) {
        return out.write_all(name.as_bytes());
    }
    // Between single quotes, readers disagree on what `\'` means.
    let quote = if name.contains("\\'") { '"' } else { '\'' };
    out.write_all(quoted(name, quote).as_bytes())
}
