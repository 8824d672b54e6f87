//! What the text of a cell may stand for.

/// What programs write for nothing. Any of them may also be a real name.
pub const NULLS: [&str; 18] = [
    "NULL", "null", "Null", "(null)", "None", "none", "NONE", "NA", "<NA>", "N/A", "n/a", "#N/A", "NaN",
    "nan", "\\N", "-1", "-1.0", "-",
];

pub fn is_null(text: &str) -> bool {
    NULLS.contains(&text)
}

pub fn is_integer(text: &str) -> bool {
    text.parse::<i128>().is_ok()
}

pub fn is_number(text: &str) -> bool {
    text.contains(|c: char| c.is_ascii_digit()) && text.replace(',', ".").parse::<f64>().is_ok()
}

/// Data frames write a column of integers as `1.0` once it has an empty cell, as a root's parent is.
pub fn without_zero_fraction(text: &str) -> &str {
    match text.split_once(['.', ',']) {
        Some((whole, "0" | "00")) if is_integer(whole) => whole,
        _ => text,
    }
}
