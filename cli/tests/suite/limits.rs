//! Compressed input that swells too far, or has other bytes after it.

use std::io::Read;

use succinct_ett_named::{ErrorKind, Reader};

use crate::common::{Folder, gzip, joined, read, snapshot};

/// Gzip of `start` and then `mebibytes` of `unit`. One member is repeated, since compressing it all would be slow.
fn swelling(start: &[u8], unit: &str, mebibytes: usize) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::best());
    std::io::copy(&mut unit.repeat((1 << 20) / unit.len()).as_bytes(), &mut encoder).unwrap();
    [gzip(start), encoder.finish().unwrap().repeat(mebibytes)].concat()
}

#[test]
fn text_that_swells_too_far_is_refused_early_and_a_pipe_avoids_that() {
    // Of all that text can hold, comments in a shape are the quickest to read.
    let swollen =
        |mebibytes| [swelling(b"(a,b)", &format!("[{}]", "x".repeat(1022)), mebibytes), gzip(b";")].concat();
    let bomb = swollen(2000);
    let mut rest = &bomb[..];
    let error = Reader::new().summarize(rest.by_ref()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
    assert!(error.to_string().contains("a pipe from `gunzip -c` avoids"), "{error}");
    assert!(rest.len() > bomb.len() / 100 * 95, "{} of {} bytes are left", rest.len(), bomb.len());

    let sound = swollen(48);
    assert_eq!(Reader::new().summarize(&sound[..]).unwrap_err().kind(), ErrorKind::Limit);
    let piped = flate2::read::MultiGzDecoder::new(&sound[..]);
    assert_eq!(Reader::new().summarize(piped).unwrap().0.vertices, 3);
}

#[test]
fn a_regular_tree_may_shrink_a_thousandfold() {
    let star = [swelling(b"(", "()", 1), gzip(b")")].concat();
    assert!(star.len() < 1200);
    assert_eq!(Reader::new().summarize(&star[..]).unwrap().0.vertices, (1 << 19) + 1);
}

#[test]
fn a_snapshot_is_read_no_further_than_its_length() {
    let packed = snapshot(&read("(a,b)r;"));
    let mut endless = packed.chain(std::io::repeat(0)).take(u64::MAX);
    let error = Reader::new().read(&mut endless).unwrap_err();
    assert_eq!((error.kind(), u64::MAX - endless.limit()), (ErrorKind::Snapshot, packed.len() as u64 + 1));
    let folder = Folder::with("padded", swelling(&packed, "\0", 2000));
    folder.fails("info padded", "", &format!("the snapshot ends after {} bytes", packed.len()));
}

#[test]
fn repeated_entries_allow_no_further_vertices() {
    for entry in ["1 1\n", "1 2\n"] {
        let size = "%%MatrixMarket matrix coordinate pattern general\n2000000 2000000 70000\n";
        let error = Reader::new().read((size.to_owned() + &entry.repeat(70_000)).as_bytes()).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Limit);
    }
}

#[test]
fn a_row_has_at_most_a_million_columns() {
    let error = Reader::new().read("a,".repeat(1 << 20).as_bytes()).unwrap_err();
    assert!(error.kind() == ErrorKind::Limit && error.to_string().contains("columns"), "{error}");
}

#[test]
fn bytes_after_the_last_member_get_a_note() {
    let with = |content: &[u8], tail: &[u8]| [&gzip(content), tail].concat();
    let said = |tail: &[u8]| joined(&Reader::new().read(&with(b"(a,b);", tail)[..]).unwrap().1);
    for tail in [&b"junk"[..], b"\n", b"\0\0junk", b"\x1fx"] {
        assert!(said(tail).contains("trailing bytes"), "{tail:?}");
    }
    assert_eq!([said(b""), said(b"\0\0\0"), said(&gzip(b"c;"))], ["", "", ""]);
    for cut_short in [&b"\x1f"[..], b"\x1f\x8b\x08"] {
        assert_eq!(Reader::new().read(&with(b"(a,b);", cut_short)[..]).unwrap_err().kind(), ErrorKind::Read);
    }

    let folder = Folder::with("packed", with(&snapshot(&read("(a,b)r;")), b"junk"));
    folder.write("nodes", "1,\n");
    folder.write("names", with(b"1|root||scientific name\n", b"junk"));
    folder.write("script", with(b"size 1\n", b"junk"));
    for (arguments, what) in [
        ("export packed", "the snapshot"),
        ("verify packed", "the snapshot"),
        ("export nodes --names names", "the taxon names"),
        ("run nodes script", "the script"),
    ] {
        let outcome = folder.ett(arguments, "");
        let is_noted = outcome.stderr.contains(&format!("last gzip member of {what}"));
        assert!(outcome.code == Some(0) && is_noted, "{arguments}: {}", outcome.stderr);
    }
}
