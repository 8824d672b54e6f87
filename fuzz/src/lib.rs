//! Counts the operations that the model targets check.

use std::fs::File;
use std::io::Write;
use std::sync::LazyLock;

/// Adds a line with the count to the file that `ETT_OPERATIONS` names, if any. The fuzzer ends its process without
/// notice, so each input is counted at once.
pub fn count(operations: impl ToString) {
    static FILE: LazyLock<Option<File>> = LazyLock::new(|| {
        let path = std::env::var_os("ETT_OPERATIONS")?;
        Some(File::options().create(true).append(true).open(path).expect("ETT_OPERATIONS can be written"))
    });
    if let Some(mut file) = FILE.as_ref() {
        file.write_all((operations.to_string() + "\n").as_bytes()).expect("the count is written");
    }
}
