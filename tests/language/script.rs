//! A script, and what its comments say about it.
//!
//! | comment | meaning |
//! | --- | --- |
//! | `# => text` | the next line of standard output |
//! | `# error: text` | the script fails, and the first line of the report contains the text |
//! | `# options: --strict-init` | options for `newt` |
//! | `# newt only: why` | Julia is not asked about the script, or, after code, about that line |
//! | `# not in wasm: why` | the WebAssembly build is not asked about the script |
//!
//! Files that a script includes belong in a subfolder, where they are not taken for tests.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Output;

use libtest_mimic::Failed;

use crate::{copy_folder, entries, first_difference, isolated, lines_of};

/// Stops a script that hangs, and is far above what any of them needs.
pub const TIMEOUT: &str = "--timeout=600";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Generic,
    Specialized,
    Bytecode,
    Stressed,
    Native,
    NativeStressed,
}

pub const MODES: [Mode; 6] =
    [Mode::Generic, Mode::Specialized, Mode::Bytecode, Mode::Stressed, Mode::Native, Mode::NativeStressed];

impl Mode {
    pub fn name(self) -> &'static str {
        match self {
            Self::Generic => "generic",
            Self::Specialized => "specialized",
            Self::Bytecode => "bytecode",
            Self::Stressed => "stressed",
            Self::Native => "native",
            Self::NativeStressed => "native, stressed",
        }
    }

    fn options(self) -> &'static [&'static str] {
        match self {
            Self::Generic => &["--tier=generic"],
            Self::Specialized => &["--tier=specialized"],
            Self::Bytecode => &["--tier=auto"],
            Self::Stressed => &["--gc-stress"],
            Self::Native => &["--tier=native"],
            Self::NativeStressed => &["--tier=native", "--gc-stress", "--exit-stress"],
        }
    }
}

#[derive(Clone)]
pub struct Script {
    pub text: String,
    /// Where it lies, unless it comes from a page.
    pub path: Option<PathBuf>,
    /// Files to put beside a script from a page, as names and contents.
    pub companions: Vec<(String, String)>,
    /// A test must print exactly what its comments say. An example that has no such comments only has to succeed.
    pub is_example: bool,
}

pub fn write_files(folder: &Path, files: &[(String, String)]) -> std::io::Result<()> {
    files.iter().try_for_each(|(name, text)| {
        let path = folder.join(name);
        fs::create_dir_all(path.parent().unwrap_or(folder))?;
        fs::write(path, text)
    })
}

impl Script {
    pub fn from_file(path: &Path) -> Self {
        let text = String::from_utf8_lossy(&fs::read(path).unwrap()).into_owned();
        let is_example = path.parent().is_some_and(|folder| folder.ends_with("examples"));
        Self { text, path: Some(path.to_owned()), companions: Vec::new(), is_example }
    }

    /// What follows `marker` in each comment that starts with it.
    fn comments(&self, marker: &str) -> Vec<String> {
        let in_line = |line: &str| {
            let mut found =
                line.match_indices(marker).map(|(start, _)| (&line[..start], &line[start + marker.len()..]));
            let (_, after) = found.find(|(before, after)| {
                (before.is_empty() || before.ends_with([' ', '\t'])) && (after.is_empty() || after.starts_with(' '))
            })?;
            Some(after.get(1..).unwrap_or_default().trim_end().to_owned())
        };
        self.text.lines().filter_map(in_line).collect()
    }

    pub fn options(&self) -> Vec<String> {
        self.comments("# options:").join(" ").split_whitespace().map(str::to_owned).collect()
    }

    pub fn check(&self, mode: Mode) -> Result<(), Failed> {
        let (home, scratch) = (tempfile::tempdir()?, tempfile::tempdir()?);
        let mut path = self.path.clone().unwrap_or_else(|| home.path().join("example.jl"));
        if self.path.is_none() {
            write_files(home.path(), &self.companions)?;
            fs::write(&path, &self.text)?;
        }
        let newt = || isolated(env!("CARGO_BIN_EXE_newt"), scratch.path());
        if mode == Mode::Bytecode {
            let compiled = self.place_in(home.path())?;
            let output = newt().args(["compile", TIMEOUT, "-o"]).arg(&compiled).arg(&path).output()?;
            if !output.status.success() {
                // The statements before the faulty one have not run, so they have printed nothing.
                return self.check_status(&output);
            }
            path = compiled;
        }
        let output = newt().arg(TIMEOUT).args(mode.options()).args(self.options()).arg(path).output()?;
        self.check_output(&output)
    }

    pub fn check_output(&self, output: &Output) -> Result<(), Failed> {
        self.check_status(output)?;
        let expected = self.comments("# =>");
        match first_difference(&expected, &lines_of(&output.stdout)) {
            Some(difference) if !(self.is_example && expected.is_empty()) => Err(difference.into()),
            _ => Ok(()),
        }
    }

    /// A path in `folder` with the script's name, beside copies of the subfolders that it may read as it runs.
    pub fn place_in(&self, folder: &Path) -> std::io::Result<PathBuf> {
        let Some(path) = &self.path else { return Ok(folder.join("example.bc")) };
        for neighbour in entries(&path.with_file_name("")).iter().filter(|neighbour| neighbour.is_dir()) {
            copy_folder(neighbour, &folder.join(neighbour.file_name().unwrap_or_default()))?;
        }
        Ok(folder.join(path.file_name().unwrap_or_default()))
    }

    fn check_status(&self, output: &Output) -> Result<(), Failed> {
        let errors = String::from_utf8_lossy(&output.stderr);
        let report = errors.lines().find(|line| line.starts_with("ERROR") || line.starts_with("error"));
        // Julia shows the faulty source before it says what is wrong with it.
        let report = if report.is_some_and(|line| line.ends_with("ParseError:")) { Some(&*errors) } else { report };
        match self.comments("# error:").first() {
            None if output.status.success() => Ok(()),
            None => Err(format!("{}\n{errors}", output.status).into()),
            Some(expected) => {
                // Only where there is no source to point at does a fault in the syntax start with this word.
                let message = expected.trim_start_matches("syntax: ");
                if output.status.code() == Some(1) && report.is_some_and(|report| report.contains(message)) {
                    return Ok(());
                }
                Err(format!("expected the error: {expected}\nfound {}\n{errors}", output.status).into())
            }
        }
    }
}
