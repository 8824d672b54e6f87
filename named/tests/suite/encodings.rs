//! Encodings that are given, guessed or mixed, and what may wrap a text.

use succinct_ett_named::{ErrorKind, Reader};

use crate::common::{assert_refused, gzip, newick, notes, quietly};

#[test]
fn a_given_encoding_is_used_unless_a_mark_says_otherwise() {
    let reader = |label| Reader::new().encoding(label).unwrap();
    assert_eq!(quietly(&reader("Shift_JIS"), b"\x93\x8c,\x95\x5c\n"), "(表)東;");
    assert_eq!(quietly(&reader("latin1"), b"(\xc3\xa9);"), "(Ã©);");
    assert_eq!(quietly(&reader("koi8-r"), "\u{feff}(é);"), "(é);");
    let error = reader("utf-8").read(&b"a,b\nb,\xe9\n"[..]).unwrap_err();
    assert_eq!(error.to_string(), "line 2, column 3: the text is not valid UTF-8 here");
    for label in ["klingon", "iso-2022-kr"] {
        assert_eq!(Reader::new().encoding(label).unwrap_err().kind(), ErrorKind::Encoding);
    }
}

#[test]
fn utf8_after_windows_1252_is_refused() {
    for word in ["Москва", "Łukasz", "it’s", "東", "東京都庁前駅", "α", "שלום"] {
        assert_refused([b"caf\xe9,a\na,", word.as_bytes()].concat(), "line 2, column");
        assert_refused([b"caf\xe9,", word.as_bytes(), b"\n"].concat(), "mixes encodings");
    }
    let punctuated = b"(\xe9t\xe9,'\x84Fu\xdf\x93','\xab\xa0caf\xe9\xa0\xbb','CAF\xc9\x94');";
    assert_eq!(newick(punctuated), "(été,'„Fuß“','«\u{a0}café\u{a0}»','CAFÉ”');");
}

#[test]
fn utf16_without_a_mark_may_start_with_any_letter() {
    for [parent, child] in
        [["Łódź", "Kraków"], ["Москва", "Тверь"], ["東京", "大阪"], ["Åre", "a"], ["aŁ", "b"]]
    {
        for to_bytes in [u16::to_le_bytes, u16::to_be_bytes] {
            let bytes: Vec<_> = format!("{parent},{child}\r\n").encode_utf16().flat_map(to_bytes).collect();
            assert_eq!(quietly(&Reader::new(), &bytes), format!("({child}){parent};"));
            assert!(notes(bytes).contains("UTF-16"));
        }
    }
    assert_refused(b"ab,c\0\nc,d\n", "a zero byte");
}

#[test]
fn gzip_may_be_padded_with_zeros_and_anything_else_gets_a_note() {
    let zeros = vec![0; 100_000];
    assert_eq!(newick([&gzip(b"(a,")[..], &zeros, &gzip(b"b);"), &zeros].concat()), "(a,b);");
    assert!(
        crate::common::notes([&gzip(b"(a,b);")[..], &zeros, b"other bytes"].concat())
            .contains("trailing bytes")
    );
}

#[test]
fn a_long_run_is_utf8_only_if_all_of_it_is() {
    let after_a_legacy_row = |name: &[u8]| [b"a,caf\xe9\na,", name, b"\n"].concat();
    assert_eq!(
        newick(after_a_legacy_row(b"\xd0\xb0\xd0\xb0\xe9\xe9\xe9\xe9\xe9\xe9\xe9\xe9")),
        "(café,'Ð°Ð°éééééééé')a;"
    );
    assert_refused(after_a_legacy_row("я東京都千代田".as_bytes()), "mixes encodings");
}

#[test]
fn a_label_without_a_decoder_is_told_from_an_unknown_one() {
    for (label, words) in [
        ("iso-2022-kr", "convert the file"),
        ("HZ-GB-2312", "convert the file"),
        ("utf-9", "no encoding is labelled"),
    ] {
        assert!(Reader::new().encoding(label).unwrap_err().to_string().contains(words), "{label}");
    }
}
