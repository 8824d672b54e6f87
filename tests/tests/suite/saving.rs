//! Saving survives failed writes and killed processes, and leaves open descriptors alone.

use std::io::{self, ErrorKind, Write};

use succinct_ett::Forest;
use succinct_ett_snapshot::{save, to_bytes, write, write_to_sink};
use succinct_ett_tests::Shape;

fn forest(vertices: u32) -> Forest {
    Forest::from_parens(&Shape::Random.text(vertices)).unwrap()
}

#[test]
fn a_sink_that_fails_at_any_call_is_not_called_again() {
    let (forest, mut whole) = (forest(2_000), Vec::new());
    write(&forest, b"user", &mut whole).unwrap();
    assert_eq!(whole, *to_bytes(&forest, b"user"));
    for failing in 0.. {
        let (mut calls, mut bytes) = (0, 0);
        let result = write_to_sink(&forest, b"user", |piece| {
            (calls, bytes) = (calls + 1, bytes + piece.len());
            if calls > failing { Err(calls) } else { Ok(()) }
        });
        if result.is_ok() {
            return assert_eq!(bytes, whole.len());
        }
        assert_eq!((result, calls), (Err(failing + 1), failing + 1));
    }
}

#[test]
fn a_writer_that_fails_to_flush_is_an_error() {
    struct Unflushable;
    impl Write for Unflushable {
        fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
            Ok(bytes.len())
        }
        fn flush(&mut self) -> io::Result<()> {
            Err(ErrorKind::StorageFull.into())
        }
    }
    assert_eq!(write(&forest(5), &[], Unflushable).unwrap_err().kind(), ErrorKind::StorageFull);
    assert_eq!(write(&forest(5), &[], &mut [0; 100][..]).unwrap_err().kind(), ErrorKind::WriteZero);
}

#[test]
fn a_folder_or_a_missing_one_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    assert_eq!(save(&forest(5), &[], folder.path()).unwrap_err().kind(), ErrorKind::InvalidInput);
    assert_eq!(
        save(&forest(5), &[], folder.path().join("no/such.ett")).unwrap_err().kind(),
        ErrorKind::NotFound
    );
}

#[cfg(unix)]
mod unix {
    use std::fs;
    use std::os::fd::AsRawFd;
    use std::os::unix::fs::{PermissionsExt, symlink};
    use std::os::unix::process::ExitStatusExt;
    use std::path::Path;
    use std::process::{Command, Output};

    use succinct_ett_snapshot::{ForestSnapshot, read};

    use super::*;

    fn vertices_in(path: &Path) -> u64 {
        ForestSnapshot::open(read(path).unwrap()).unwrap().view().vertex_count()
    }

    #[test]
    #[allow(unsafe_code)]
    fn a_reader_keeps_its_mapping_and_the_file_its_permissions() {
        let folder = tempfile::tempdir().unwrap();
        let [path, link, plain] = ["forest.ett", "link.ett", "plain"].map(|name| folder.path().join(name));
        let mode = |path: &Path| fs::metadata(path).unwrap().permissions().mode() & 0o777;
        symlink("forest.ett", &link).unwrap();
        save(&forest(5_000), &[], &link).unwrap();
        fs::write(&plain, "").unwrap();
        assert_eq!(mode(&path), mode(&plain));

        fs::set_permissions(&path, fs::Permissions::from_mode(0o640)).unwrap();
        // SAFETY: the file is only ever replaced.
        let old =
            ForestSnapshot::open_trusted(unsafe { succinct_ett_snapshot::map(&path) }.unwrap()).unwrap();
        save(&forest(7), &[], &link).unwrap();
        assert_eq!((old.verify(), old.view().vertex_count()), (Ok(()), 5_000));
        assert_eq!((vertices_in(&path), mode(&path), link.is_symlink()), (7, 0o640, true));
    }

    #[test]
    fn a_path_to_an_open_descriptor_is_refused() {
        let folder = tempfile::tempdir().unwrap();
        let [log, link, descriptors] = ["log", "link", "descriptors"].map(|name| folder.path().join(name));
        fs::write(&log, "earlier lines").unwrap();
        let held = fs::File::options().append(true).open(&log).unwrap();
        let number = held.as_raw_fd().to_string();
        symlink("/dev/fd", &descriptors).unwrap();
        symlink(Path::new("descriptors").join(&number), &link).unwrap();
        let mut paths = vec![Path::new("/dev/fd").join(&number), descriptors.join(&number), link];
        if cfg!(target_os = "linux") {
            let processes = ["self", "thread-self", &std::process::id().to_string()];
            paths.extend(processes.map(|process| format!("/proc/{process}/fd/{number}").into()));
        }
        for path in paths {
            let error = save(&forest(5), &[], &path).unwrap_err();
            assert_eq!(error.kind(), ErrorKind::InvalidInput, "{path:?}");
            assert!(error.to_string().contains("open descriptor"), "{path:?}: {error}");
            assert_eq!(fs::read(&log).unwrap(), b"earlier lines", "{path:?}");
        }
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 3);
    }

    #[test]
    fn a_folder_named_fd_is_ordinary_and_a_loop_of_links_is_refused() {
        let folder = tempfile::tempdir().unwrap();
        let [path, circle] = ["fd/1", "circle"].map(|name| folder.path().join(name));
        fs::create_dir(folder.path().join("fd")).unwrap();
        save(&forest(5), &[], &path).unwrap();
        assert_eq!(vertices_in(&path), 5);
        symlink("circle", &circle).unwrap();
        assert_eq!(save(&forest(5), &[], &circle).unwrap_err().kind(), ErrorKind::InvalidInput);
    }

    const CHILD_PATH: &str = "ETT_TEST_CHILD_SAVES_TO";

    /// Runs the calling test again in a child, which saves a large forest over a small one but may write only 4 KiB.
    fn save_in_a_limited_child(test: &str, shell_setup: &str) -> (Output, usize) {
        if let Some(path) = std::env::var_os(CHILD_PATH) {
            let error = save(&forest(100_000), &[], path).unwrap_err();
            std::process::exit(if error.kind() == ErrorKind::FileTooLarge { 42 } else { 1 });
        }
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("forest.ett");
        save(&forest(10), &[], &path).unwrap();
        let output = Command::new("sh")
            .args([
                "-c",
                &format!(
                    r#"{shell_setup}; ulimit -c 0; ulimit -f 8; exec "$0" --exact saving::unix::{test}"#
                ),
            ])
            .arg(std::env::current_exe().unwrap())
            .env(CHILD_PATH, &path)
            .output()
            .unwrap();
        assert_eq!(vertices_in(&path), 10);
        (output, fs::read_dir(folder.path()).unwrap().count())
    }

    #[test]
    fn a_failed_write_leaves_the_old_snapshot() {
        let (output, files) =
            save_in_a_limited_child("a_failed_write_leaves_the_old_snapshot", "trap '' XFSZ");
        assert_eq!((output.status.code(), files), (Some(42), 1));
    }

    /// The kernel kills the child in the middle of a write, with no unwinding.
    #[test]
    fn a_killed_process_leaves_the_old_snapshot() {
        let (output, files) = save_in_a_limited_child("a_killed_process_leaves_the_old_snapshot", ":");
        assert_eq!((output.status.signal().is_some(), files), (true, 2));
    }
}
