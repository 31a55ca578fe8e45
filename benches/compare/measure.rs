//! Times one program on every contender that can run it, as whole processes.

use std::path::Path;
use std::process::{Command, Output};
use std::time::Instant;

use crate::Result;
use crate::contender::{Contender, Kind};
use crate::suite::{START_UP, name_of};

/// Start-up is so short that it needs this many times the runs of a program.
const START_UP_FACTOR: usize = 20;

pub struct Measure {
    kind: Kind,
    pub seconds: f64,
    pub megabytes: Option<f64>,
}

pub struct Row {
    pub program: String,
    measures: Vec<Measure>,
}

impl Row {
    pub fn of(&self, kind: Kind) -> Option<&Measure> {
        self.measures.iter().find(|measure| measure.kind == kind)
    }

    /// Newt's time divided by the peer's.
    pub fn ratio(&self, peer: Kind) -> Option<f64> {
        Some(self.of(Kind::Newt)?.seconds / self.of(peer)?.seconds)
    }
}

/// Runs a command that has to succeed.
pub fn run(command: &mut Command) -> Result<Output> {
    let output =
        command.output().map_err(|error| format!("cannot run {}: {error}", command.get_program().display()))?;
    if !output.status.success() {
        let errors = String::from_utf8_lossy(&output.stderr);
        return Err(format!("{command:?} ended with {}\n{}", output.status, errors.trim_end()).into());
    }
    Ok(output)
}

/// GNU time measures this. A child of this process would start from this process's own peak.
fn peak_megabytes(command: &Command) -> Result<f64> {
    let timed =
        run(Command::new("/usr/bin/time").args(["-f", "%M"]).arg(command.get_program()).args(command.get_args()))?;
    Ok(String::from_utf8_lossy(&timed.stderr).lines().last().unwrap_or_default().parse::<f64>()? / 1024.0)
}

fn median(mut samples: Vec<f64>) -> f64 {
    samples.sort_by(f64::total_cmp);
    samples[(samples.len() - 1) / 2].midpoint(samples[samples.len() / 2])
}

/// The contenders take turns, so that a slow spell of the machine falls on all alike. Every run has to print what the
/// first did.
pub fn measure(program: &Path, contenders: &[Contender], runs: usize) -> Result<Row> {
    let name = name_of(program);
    let mut entrants = Vec::new();
    for contender in contenders {
        if let Some(source) = contender.source(program) {
            entrants.push((contender.kind, contender.prepare(&source)?, Vec::new()));
        }
    }
    let mut first_output = None;
    for _ in 0..if name == START_UP { runs * START_UP_FACTOR } else { runs } {
        for (kind, command, samples) in &mut entrants {
            let start = Instant::now();
            let output = run(command)?;
            samples.push(start.elapsed().as_secs_f64());
            let printed = String::from_utf8_lossy(&output.stdout);
            let expected = first_output.get_or_insert_with(|| printed.to_string());
            if printed != *expected {
                return Err(format!("on {name}, Newt prints\n{expected}but {} prints\n{printed}", kind.title()).into());
            }
        }
    }
    let mut measures = Vec::new();
    for (kind, command, samples) in entrants {
        let megabytes = kind.reports_memory().then(|| peak_megabytes(&command)).transpose()?;
        measures.push(Measure { kind, seconds: median(samples), megabytes });
    }
    Ok(Row { program: name, measures })
}
