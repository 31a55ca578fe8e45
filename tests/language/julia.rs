//! Runs a script on Julia, which is the judge of what its comments should say.

use std::fs;
use std::path::Path;

use libtest_mimic::{Failed, Trial};

use crate::script::Script;
use crate::{isolated, name_of};

const MARK: &str = "# newt only";

/// The folders whose scripts are all about what Julia does not have.
const OWN_TOPICS: [&str; 2] = ["classes", "specializer"];

pub fn trial(julia: &str, path: &Path) -> Trial {
    let (julia, mut script) = (julia.to_owned(), Script::from_file(path));
    let is_own = path.extension().is_some_and(|ending| ending == "newt")
        || path.parent().is_some_and(|folder| OWN_TOPICS.iter().any(|topic| folder.ends_with(topic)))
        || script.text.lines().any(|line| line.starts_with(MARK));
    // A marked line is left empty, so that the others keep their numbers.
    script.text = script.text.split_inclusive('\n').map(|line| if line.contains(MARK) { "\n" } else { line }).collect();
    Trial::test(format!("{} [julia]", name_of(path)), move || check(&julia, &script)).with_ignored_flag(is_own)
}

fn check(julia: &str, script: &Script) -> Result<(), Failed> {
    let (home, scratch) = (tempfile::tempdir()?, tempfile::tempdir()?);
    let copy = script.place_in(home.path())?;
    fs::write(&copy, &script.text)?;
    let mut command = isolated(julia, scratch.path());
    // Julia finds its standard modules ready compiled in its usual depots, which the empty entry stands for.
    command.env("JULIA_DEPOT_PATH", format!("{}:", home.path().display()));
    script.check_output(&command.arg("--startup-file=no").arg(copy).output()?)
}
