//! Small crates that depend on the project as a user's crate does.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

pub const PROJECT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");

/// All scratch crates live here, and share one build cache.
pub fn folder() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("crates")
}

/// The dependency on `fa-runtime`, under `name` and with more `keys`.
pub fn runtime(name: &str, keys: &str) -> String {
    format!("{name} = {{ package = 'fa-runtime', path = '{PROJECT}/fa-runtime' {keys} }}\n")
}

/// Runs `command`, and returns its output. Panics with its errors if it fails.
pub fn run(command: &mut Command) -> String {
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    assert!(
        output.status.success(),
        "{command:?}: {}\n{}",
        output.status,
        String::from_utf8_lossy(&output.stderr)
    );
    String::from_utf8(output.stdout).unwrap()
}

pub struct Scratch {
    pub root: PathBuf,
}

impl Scratch {
    /// `manifest` starts among the dependencies. The project's lock file keeps their versions.
    pub fn new(name: &str, edition: u32, manifest: &str) -> Self {
        let root = folder().join(name);
        fs::create_dir_all(root.join("src")).unwrap();
        let package = format!("[package]\nname = '{name}'\nedition = '{edition}'\n[workspace]\n");
        fs::write(root.join("Cargo.toml"), format!("{package}[dependencies]\n{manifest}")).unwrap();
        fs::copy(Path::new(PROJECT).join("Cargo.lock"), root.join("Cargo.lock")).unwrap();
        Self { root }
    }

    pub fn write(&self, file: &str, source: impl AsRef<[u8]>) -> &Self {
        fs::write(self.root.join("src").join(file), source).unwrap();
        self
    }

    pub fn cargo(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO"));
        command.arg("--quiet").args(arguments.split(' ')).current_dir(&self.root);
        command.env("CARGO_TARGET_DIR", folder().join("target")).env("CARGO_INCREMENTAL", "0");
        command
    }
}
