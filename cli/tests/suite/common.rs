//! Runs `ett`, as a process or in memory.

#[path = "../../../named/tests/suite/common.rs"]
mod memory;

use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

pub use memory::*;
use succinct_ett_named::NamedForest;

/// Runs a script up to its first failure, and returns its answers.
pub fn run_script(forest: &mut NamedForest, script: &str) -> succinct_ett_cli::Result<String> {
    let mut answers = Vec::new();
    succinct_ett_cli::script::run(forest, script.as_bytes().into(), &mut answers, false, Err)?;
    Ok(String::from_utf8(answers).unwrap())
}

pub struct Outcome {
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

/// A scratch folder that commands run in.
pub struct Folder(tempfile::TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn with(name: &str, content: impl AsRef<[u8]>) -> Self {
        let folder = Self::new();
        folder.write(name, content);
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.path(name)).unwrap()
    }

    /// `arguments` are separated by spaces.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_ett"));
        command.args(arguments.split(' ')).current_dir(self.0.path());
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    pub fn ett(&self, arguments: &str, stdin: impl AsRef<[u8]>) -> Outcome {
        let mut child = self.command(arguments).spawn().unwrap();
        let (mut pipe, stdin) = (child.stdin.take().unwrap(), stdin.as_ref());
        let output = std::thread::scope(|scope| {
            // A command that fails early closes the pipe, which is no fault of the test.
            scope.spawn(move || pipe.write_all(stdin).ok());
            child.wait_with_output().unwrap()
        });
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Outcome { code: output.status.code(), stdout: text(&output.stdout), stderr: text(&output.stderr) }
    }

    /// The standard output of a command that must succeed.
    #[track_caller]
    pub fn ok(&self, arguments: &str, stdin: impl AsRef<[u8]>) -> String {
        let outcome = self.ett(arguments, stdin);
        assert_eq!(outcome.code, Some(0), "ett {arguments}: {}", outcome.stderr);
        outcome.stdout
    }

    #[track_caller]
    pub fn fails(&self, arguments: &str, stdin: impl AsRef<[u8]>, expected: &str) {
        let outcome = self.ett(arguments, stdin);
        assert_eq!(outcome.code, Some(1), "ett {arguments}: {}", outcome.stderr);
        assert!(outcome.stderr.contains(expected), "ett {arguments}: {}", outcome.stderr);
    }

    /// The trees and vertices that `ett info` counts.
    #[track_caller]
    pub fn counts(&self, file: &str) -> (u64, u64) {
        let info = self.info(file);
        (info["trees"].as_u64().unwrap(), info["vertices"].as_u64().unwrap())
    }

    #[track_caller]
    pub fn info(&self, file: &str) -> serde_json::Value {
        serde_json::from_str(&self.ok(&format!("info --json {file}"), "")).unwrap()
    }
}
