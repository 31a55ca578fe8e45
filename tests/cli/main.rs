//! The `newt` command, run as a user runs it.
#![cfg(unix)]

#[cfg(feature = "algebra")]
mod algebra;
mod bytecode_format;
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
mod calling_c;
mod checking;
mod class_promise;
mod compiling;
mod file_forms;
mod library;
mod limits;
mod loading;
mod misuse;
#[cfg(all(feature = "native", any(target_arch = "x86_64", target_arch = "aarch64")))]
mod native;
#[cfg(target_os = "linux")]
mod out_of_memory;
mod package_cache;
#[cfg(feature = "pkg")]
mod packages;
mod piped_repl;
mod profiling;
mod running;
mod shipping;
mod streams;
mod terminal;
mod workers;

use std::fs;
use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

const NEWT: &str = env!("CARGO_BIN_EXE_newt");
const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// An empty folder to run commands in.
struct Folder(tempfile::TempDir);

#[derive(Debug)]
struct Outcome {
    status: Option<i32>,
    output: String,
    errors: String,
}

impl Folder {
    fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        files.iter().for_each(|(name, text)| folder.write(name, text));
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).with_file_name("")).unwrap();
        fs::write(self.path(name), content).unwrap();
    }

    fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    fn command(&self, program: &str, arguments: &[&str]) -> Command {
        let mut command = Command::new(program);
        command.args(arguments).current_dir(self.0.path()).env("NEWT", NEWT);
        command
            .env_remove("JULIA_LOAD_PATH")
            .env_remove("JULIA_PROJECT")
            .env("JULIA_PKG_OFFLINE", "true")
            .env("JULIA_DEPOT_PATH", "/no/depot")
            .env_remove("NO_COLOR");
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    fn newt(&self, arguments: &[&str]) -> Outcome {
        Outcome::of(&mut self.command(NEWT, arguments), "")
    }

    /// Runs a shell command, in which `$NEWT` is Newt.
    fn shell(&self, command: &str) -> Outcome {
        Outcome::of(&mut self.command("sh", &["-c", command]), "")
    }
}

fn newt(arguments: &[&str]) -> Outcome {
    Folder::with(&[]).newt(arguments)
}

impl Outcome {
    fn of(command: &mut Command, input: &str) -> Self {
        let mut child = command.spawn().unwrap();
        child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
        let ended = child.wait_with_output().unwrap();
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Self { status: ended.status.code(), output: text(&ended.stdout), errors: text(&ended.stderr) }
    }

    /// It succeeded, printed exactly this, and complained of nothing.
    #[track_caller]
    fn prints(&self, expected: &str) {
        assert_eq!((self.status, self.output.as_str(), self.errors.as_str()), (Some(0), expected, ""));
    }

    #[track_caller]
    fn fails(&self, status: i32, complaint: &str) -> &Self {
        assert!(self.status == Some(status) && self.errors.contains(complaint), "wanted {complaint:?} from {self:#?}");
        self
    }
}
