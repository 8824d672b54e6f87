//! What `-o` must leave alone: open descriptors, inputs, answers and owners.
#![cfg(target_os = "linux")]

use std::fs::{self, Permissions};
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};
use std::process::Command;

use crate::common::Folder;

const TREE: &str = "((a,b)c,d)r;\n";

/// Runs a line of shell that can call `ett`, and checks its exit code and message.
#[track_caller]
fn shell(folder: &Folder, line: &str, code: i32, message: &str) {
    let output = Command::new("sh")
        .args(["-c", &format!(r#"ett() {{ "$0" "$@"; }}; {line}"#), env!("CARGO_BIN_EXE_ett")])
        .current_dir(folder.path("."))
        .output()
        .unwrap();
    let stderr = String::from_utf8_lossy(&output.stderr);
    assert_eq!(output.status.code(), Some(code), "{line}: {stderr}");
    assert!(stderr.contains(message), "{line}: {stderr}");
}

fn with_packed_tree() -> (Folder, Vec<u8>) {
    let folder = Folder::with("tree", TREE);
    folder.ok("pack tree -o packed", "");
    let packed = folder.read("packed");
    (folder, packed)
}

#[test]
fn a_descriptor_is_written_to_and_never_replaced() {
    let (folder, packed) = with_packed_tree();
    symlink("/dev/stdout", folder.path("link")).unwrap();
    symlink("/dev/fd", folder.path("descriptors")).unwrap();
    for output in [
        "- >>log",
        "/dev/stdout >>log",
        "/dev/stderr 2>>log",
        "/dev/fd/1 >>log",
        "/dev/fd/7 7>>log",
        "/proc/self/fd/7 7>>log",
        "/proc/thread-self/fd/1 >>log",
        "link >>log",
        "descriptors/7 7>>log",
        "/dev/stdout | cat >>log",
        "/dev/fd/7 7>&1 | cat >>log",
    ] {
        folder.write("log", "earlier\n");
        shell(&folder, &format!("ett pack tree -o {output}"), 0, "");
        assert!(folder.read("log") == [b"earlier\n", &packed[..]].concat(), "{output}");
    }
    shell(&folder, "{ echo before; ett pack tree -o /dev/stdout; echo after; } >log", 0, "");
    assert!(folder.read("log") == [b"before\n", &packed[..], b"after\n"].concat());
}

#[test]
fn a_descriptor_that_is_closed_or_only_for_reading_is_refused() {
    let folder = Folder::with("tree", TREE);
    folder.write("other", "kept");
    shell(&folder, "ett pack tree -o /dev/fd/7 7<other", 1, "not open for writing");
    shell(&folder, "ett pack tree -o /dev/stdin <other", 1, "not open for writing");
    shell(&folder, "ett pack tree -o /dev/fd/3 3>&-", 1, "/dev/fd/3: cannot save");
    assert_eq!((folder.read("other"), folder.read("tree")), (b"kept".into(), TREE.into()));
}

#[test]
fn answers_are_neither_replaced_nor_garbled() {
    let folder = Folder::with("tree", TREE);
    folder.write("asks", "cut a c\nsize r\n");
    for output in ["/dev/stdout >answers", "/dev/fd/7 >answers 7>&1", "answers >answers"] {
        shell(&folder, &format!("ett run tree asks -o {output}"), 1, "answers went here");
        assert_eq!(folder.read("answers"), b"4\n", "{output}");
    }
    let piped = folder.ett("run tree asks -o /dev/stdout", "");
    assert_eq!((piped.code, &*piped.stdout), (Some(1), "4\n"));

    shell(&folder, "ett run tree asks -o /dev/fd/7 7>apart >answers", 0, "");
    assert_eq!((folder.counts("apart"), folder.read("answers")), ((2, 5), b"4\n".into()));
    shell(&folder, "echo cut a c | ett run tree -o /dev/stdout >unasked", 0, "");
    assert_eq!(folder.read("unasked"), folder.read("apart"));
}

#[test]
fn a_text_being_read_is_not_replaced_however_it_comes() {
    let folder = Folder::with("tree", TREE);
    folder.write("script", "cut a c\n");
    symlink("tree", folder.path("link")).unwrap();
    for arguments in [
        "pack - -o tree <tree",
        "pack - --shape-only -o link <tree",
        "pack /dev/stdin -o tree <tree",
        "pack /dev/fd/7 -o tree 7<tree",
        "run - script -o tree <tree",
        "run tree -o script <script",
        "run tree - -o script <script",
        "run tree script -o script",
    ] {
        shell(&folder, &format!("ett {arguments}"), 1, "would replace this text");
        assert_eq!((folder.read("tree"), folder.read("script")), (TREE.into(), b"cut a c\n".into()));
    }
}

#[test]
fn a_snapshot_being_read_is_replaced_but_not_written_into() {
    let (folder, packed) = with_packed_tree();
    for arguments in
        ["tree -o - >>tree", "packed -o /dev/fd/7 7<>packed", "- -o /dev/stdout <packed >>packed"]
    {
        shell(&folder, &format!("ett pack {arguments}"), 1, "a file that is being read");
        assert!(folder.read("tree") == TREE.as_bytes() && folder.read("packed") == packed, "{arguments}");
    }
    folder.write("script", "cut a c\n");
    shell(&folder, "ett run - script -o packed <packed", 0, "");
    assert_eq!(folder.counts("packed"), (2, 5));
}

#[test]
fn the_owner_and_group_are_kept_where_the_process_may() {
    let (folder, _) = with_packed_tree();
    let path = folder.path("packed");
    if chown(&path, Some(1234), Some(4321)).is_err() {
        return eprintln!("skipped: only root can make other users' files");
    }
    // Other users may be unable to reach the build's folder.
    shell(&folder, r#"cp "$0" ett && chmod 755 ett && chmod 644 tree && chmod 777 ."#, 0, "");
    for (user, mode, expected) in [
        ("", 0o640, (1234, 4321)),
        ("", 0o6750, (1234, 4321)),
        ("setpriv --bounding-set -fowner", 0o640, (1234, 4321)),
        ("setpriv --reuid 1234 --regid 1234 --groups 4321", 0o640, (1234, 4321)),
        ("setpriv --reuid 2000 --regid 2000 --groups 4321", 0o660, (2000, 4321)),
        ("setpriv --reuid 2000 --regid 2000 --clear-groups", 0o666, (2000, 2000)),
    ] {
        chown(&path, Some(1234), Some(4321)).unwrap();
        fs::set_permissions(&path, Permissions::from_mode(mode)).unwrap();
        let old = fs::metadata(&path).unwrap();
        shell(&folder, &format!("{user} ./ett pack tree -o packed"), 0, "");
        let new = fs::metadata(&path).unwrap();
        assert_ne!(new.ino(), old.ino());
        assert_eq!(((new.uid(), new.gid()), new.mode()), (expected, old.mode()), "{user}");
    }
}

#[test]
fn the_next_save_removes_the_file_of_a_killed_one() {
    let folder = Folder::with("tree", format!("({}b);", "a,".repeat(2000)));
    let temporaries = || {
        let names = fs::read_dir(folder.path(".")).unwrap().map(|entry| entry.unwrap().file_name());
        names.filter(|name| name.to_string_lossy().starts_with(".ett-")).count()
    };
    for save in ["pack tree -o packed", "export tree -o copy.nwk"] {
        // A write beyond the limit on a file's size kills the process with a signal.
        shell(&folder, &format!("(ulimit -c 0; ulimit -f 1; ett {save}); test $? -gt 128"), 0, "");
        assert_eq!(temporaries(), 1, "{save}");
        folder.ok(save, "");
        assert_eq!(temporaries(), 0, "{save}");
    }
}
