//! Advice names a setting as its reader knows it.

use succinct_ett_named::Reader;
use succinct_ett_named::raw::{Audience, Message};

use crate::common::for_ett;

#[test]
fn an_error_names_methods_for_rust_and_flags_for_ett() {
    let error = Reader::new().read("a b\nb c\nc a\n".as_bytes()).unwrap_err();
    assert!(
        error.to_string().contains("`Reader::read_graph` keeps such edges, and `Reader::spanning` leaves")
    );
    assert!(for_ett(&error).contains("--graph keeps such edges, and --spanning leaves"));
    assert!(!format!("{error:?}").contains("--graph"));
}

#[test]
fn a_note_spells_an_argument_for_each_reader() {
    let (_, notes) = Reader::new().read("id,parent\n1,0\n2,1\n3,0\n".as_bytes()).unwrap();
    let note = notes.iter().find(|note| for_ett(*note).contains("give --null 0")).unwrap();
    assert!(note.to_string().contains(r#"give `Reader::null("0")`"#), "{note}");
}

#[test]
fn a_name_that_looks_like_a_flag_stays_as_it_is() {
    let error = Reader::new().read("--graph,b\nb,c\nc,--graph\n".as_bytes()).unwrap_err();
    assert!(error.to_string().contains("`--graph`"), "{error}");
}

#[test]
fn python_is_given_keywords() {
    let error = Reader::new().read("a b\nb c\nc a\n".as_bytes()).unwrap_err();
    assert!(
        error
            .text_for(Audience::Python)
            .contains("`NamedGraph.read` keeps such edges, and `spanning=True` leaves")
    );
}
