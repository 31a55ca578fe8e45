//! The commands, run against a server on loopback. What needs Julia code to run is in the tests of the `newt` command.
#![cfg(unix)]

mod artifacts;
mod faults;
mod projects;
mod registries;
mod repositories;
mod resolving;
mod server;

use std::fs;
use std::path::PathBuf;
use std::time::Duration;

use newt_pkg::{Error, Event, Job, Settings};
use server::Server;

/// A server, and a folder with a depot and a project in it.
struct World {
    server: Server,
    folder: tempfile::TempDir,
    settings: Settings,
}

impl World {
    fn new() -> Self {
        let (server, folder) = (Server::start(), tempfile::tempdir().unwrap());
        let (home, path) = (folder.path().to_str().unwrap(), std::env::var("PATH").unwrap());
        let variables =
            [("HOME", home), ("PATH", &path), ("JULIA_PKG_SERVER", &server.url), ("JULIA_PROJECT", "project")];
        let settings = Settings::new(variables.map(|(name, value)| (name.into(), value.into())), home.into());
        Self { server, folder, settings }
    }

    /// With these packages published, each as `Name version: need, need`.
    fn with(releases: &[&str]) -> Self {
        let world = Self::new();
        releases.iter().for_each(|release| _ = world.publish(release));
        world
    }

    fn publish(&self, release: &str) -> String {
        let (identity, needs) = release.split_once(": ").unwrap_or((release, ""));
        let (name, version) = identity.split_once(' ').unwrap();
        self.server.publish(name, version, &needs.split_terminator(", ").collect::<Vec<_>>(), &[])
    }

    fn set(&mut self, variable: &str, value: &str) {
        self.settings.variables.insert(variable.into(), value.into());
    }

    fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn write(&self, name: &str, text: &str) {
        server::write_files(self.folder.path(), &[(name, text)]);
    }

    /// The names in a folder, or none if there is no such folder.
    fn list(&self, name: &str) -> Vec<String> {
        let entries = fs::read_dir(self.path(name)).into_iter().flatten();
        let mut names: Vec<_> = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    fn start(&self, command: &str) -> Job {
        newt_pkg::command(self.settings.clone(), command.split(' ').map(str::to_owned).collect()).unwrap()
    }

    fn attempt(&self, command: &str) -> Result<String, Error> {
        finish(self.start(command))
    }

    #[track_caller]
    fn run(&self, command: &str) -> String {
        self.attempt(command).unwrap_or_else(|error| panic!("{command}: {error}"))
    }

    /// The command fails with this in its message, and leaves the project as it was.
    #[track_caller]
    fn refuses(&self, command: &str, complaint: &str) -> Error {
        let project = || {
            Vec::from_iter(
                self.list("project").into_iter().map(|it| (fs::read(self.path("project").join(&it)).ok(), it)),
            )
        };
        let (before, error) = (project(), self.attempt(command).unwrap_err());
        assert!(error.message.contains(complaint), "wanted {complaint:?} from {command}: {error}");
        assert_eq!(project(), before);
        error
    }

    /// The manifest as `status` shows it, without UUIDs, on one line.
    fn manifest(&self) -> String {
        let status = self.run("status --manifest");
        Vec::from_iter(status.lines().filter_map(|line| Some(line.split_once("] ")?.1))).join(", ")
    }
}

/// All that a job reports.
fn finish(job: Job) -> Result<String, Error> {
    let mut text = String::new();
    loop {
        match job.next(Duration::from_secs(600)).expect("the job hangs") {
            Event::Note(line) | Event::Output(line) => text.extend([&line, "\n"]),
            Event::Done(outcome) => return outcome.map(|()| text),
            _ => {}
        }
    }
}
