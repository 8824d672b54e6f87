//! Control characters in names reach files and pipes as they are, and terminals never.
#![cfg(target_os = "linux")]

use std::process::{Command, Stdio};

use crate::common::Folder;

const NAME: &str = "x\u{1b}]0;y\u{7}\u{9b}z";

/// What `ett` prints on a terminal, which util-linux's `script` provides.
fn on_terminal(folder: &Folder, arguments: &str) -> String {
    let output = Command::new("script")
        .args(["-qec", &format!("\"$ETT\" {arguments}"), "/dev/null"])
        // A dumb terminal gets no progress bar, whose own escape sequences would hide a name's.
        .envs([("ETT", env!("CARGO_BIN_EXE_ett")), ("TERM", "dumb"), ("SHELL", "/bin/sh"), ("NAME", NAME)])
        .current_dir(folder.path("."))
        .stdin(Stdio::null())
        .output()
        .unwrap();
    String::from_utf8(output.stdout).unwrap().replace("\r\n", "\n")
}

fn with_control_name() -> Folder {
    let folder = Folder::with("edges", format!("parent,child\nr,\"{NAME}\"\nr,b\n"));
    folder.write("script", format!("children r\ndepth \"{NAME}\"\n"));
    folder.write("twice", format!("link \"{NAME}\" \"{NAME}\"\n"));
    folder.write("repeats", format!("parent,child\nr,\"{NAME}\"\nr,\"{NAME}\"\n"));
    folder
}

#[test]
fn no_route_takes_a_control_character_to_a_terminal() {
    let folder = with_control_name();
    for arguments in [
        "export edges",
        "export edges --format nexus",
        "export edges --format edges -o /dev/tty",
        "export edges --format edges -o /dev/stderr >/dev/null",
        "export edges --format dot",
        "export edges --graph -o -",
        "bridges edges",
        "clade edges r",
        "run edges script",
        "run edges script --echo",
        "run edges twice",
        "info repeats",
        "info \"$NAME\"",
        "info edges \"$NAME\"",
        "info edges --where \"parent=r\" --columns \"$NAME\",2",
    ] {
        let shown = on_terminal(&folder, arguments);
        assert!(shown.contains('z'), "{arguments}: {shown:?}");
        assert!(!shown.contains(|c: char| c.is_control() && !"\t\n".contains(c)), "{arguments}: {shown:?}");
    }
    assert!(on_terminal(&folder, "bridges edges").contains(r"x\u{1b}]0;y\u{7}\u{9b}z"));
}

#[test]
fn files_and_pipes_get_the_exact_name() {
    let folder = with_control_name();
    for arguments in ["export edges", "bridges edges", "run edges script --echo"] {
        assert!(folder.ok(arguments, "").contains(NAME), "{arguments}");
    }
    on_terminal(&folder, "export edges -o named.nwk");
    on_terminal(&folder, "export edges >redirected.nwk");
    for file in ["named.nwk", "redirected.nwk"] {
        assert!(String::from_utf8(folder.read(file)).unwrap().contains(NAME), "{file}");
    }
}
