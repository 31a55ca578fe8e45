//! A package server on loopback, with one registry. `git` makes its archives and tree hashes, so they owe nothing to Newt.
//! The tests of the `newt` command use it too.
#![allow(dead_code, reason = "each of the two test programs uses a part")]

use std::collections::BTreeMap;
use std::fs;
use std::io::{BufRead, BufReader, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::path::Path;
use std::process::Command;
use std::sync::{Arc, Mutex, MutexGuard};
use std::thread;

pub const REGISTRY: &str = "00000000-1111-4000-8000-000000000000";

pub fn uuid(name: &str) -> String {
    match name {
        "Dates" => "ade2ca70-3891-5945-98fb-dc099432e06a".to_owned(),
        "LazyArtifacts" => "4af54fe1-eca0-43a8-85a7-787d91b784e3".to_owned(),
        "Test" => "8dfed614-e22c-5e08-85e1-65c5234f0b40".to_owned(),
        "Zlib_jll" => "83775a58-1f1d-513f-b197-d71354ab007a".to_owned(),
        _ => {
            let number = name.bytes().fold(7u32, |sum, byte| sum.wrapping_mul(131).wrapping_add(byte.into()));
            format!("{number:08x}-0000-4000-8000-000000000000")
        }
    }
}

pub fn write_files(folder: &Path, files: &[(impl AsRef<str>, impl AsRef<str>)]) {
    for (name, text) in files {
        let path = folder.join(name.as_ref());
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text.as_ref()).unwrap();
    }
}

pub fn git(folder: &Path, arguments: &[&str]) -> Vec<u8> {
    let mut command = Command::new("git");
    command.env_clear().env("PATH", std::env::var_os("PATH").unwrap()).current_dir(folder);
    let output = command.args(["-c", "user.name=A", "-c", "user.email=a@localhost"]).args(arguments).output().unwrap();
    assert!(output.status.success(), "git {arguments:?}: {}", String::from_utf8_lossy(&output.stderr));
    output.stdout
}

/// The tree hash of a folder, and its gzipped archive.
pub fn archive_of(folder: &Path) -> (String, Vec<u8>) {
    git(folder, &["init", "--quiet", "--template="]);
    git(folder, &["add", "--all"]);
    let hash = String::from_utf8(git(folder, &["write-tree"])).unwrap().trim().to_owned();
    let bytes = git(folder, &["archive", "--format=tar.gz", &hash]);
    (hash, bytes)
}

pub fn archive(files: &[(impl AsRef<str>, impl AsRef<str>)]) -> (String, Vec<u8>) {
    let folder = tempfile::tempdir().unwrap();
    write_files(folder.path(), files);
    archive_of(folder.path())
}

#[derive(Clone)]
pub enum Reply {
    Content(Vec<u8>),
    /// Sends half, and closes the connection.
    Cut(Vec<u8>),
    /// Sends half, and waits for the client to leave.
    Stalled(Vec<u8>),
    Redirect(String),
    /// Sends back the request.
    Echo,
}

#[derive(Default)]
pub struct State {
    /// The replies to each path in turn, of which the last is repeated.
    pub replies: BTreeMap<String, Vec<Reply>>,
    /// The first line and the headers of each request.
    pub requests: Vec<String>,
    /// The files of the registry, but for its index.
    pub registry: BTreeMap<String, String>,
    /// If there is one, requests for all but `/renew` must bear it.
    pub token: Option<String>,
}

pub struct Server {
    pub url: String,
    state: Arc<Mutex<State>>,
}

/// The files of a package that tells its version. `needs` are as for [`Server::publish`].
pub fn package_files(name: &str, version: &str, needs: &[&str]) -> Vec<(String, String)> {
    let names = needs.iter().map(|need| need.split(' ').next().unwrap()).filter(|name| *name != "julia");
    let (weak, strong): (Vec<_>, Vec<_>) = names.partition(|name| name.starts_with('?'));
    let rows = |names: &[&str]| {
        names
            .iter()
            .map(|it| it.trim_start_matches('?'))
            .map(|it| format!("{it} = \"{}\"\n", uuid(it)))
            .collect::<String>()
    };
    let mut project =
        format!("name = \"{name}\"\nuuid = \"{}\"\nversion = \"{version}\"\n[deps]\n{}", uuid(name), rows(&strong));
    let imports: String = strong.iter().map(|name| format!("import {name}\n")).collect();
    let mut files =
        vec![(format!("src/{name}.jl"), format!("module {name}\n{imports}version() = \"{version}\"\nend\n"))];
    if let Some(trigger) = weak.first().map(|name| &name[1..]) {
        project += &format!("[weakdeps]\n{}[extensions]\n{name}Ext = \"{trigger}\"\n", rows(&weak));
        files.push((format!("ext/{name}Ext.jl"), format!("module {name}Ext\nend\n")));
    }
    files.push(("Project.toml".to_owned(), project));
    files
}

impl Server {
    pub fn start() -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let server = Self { url: format!("http://{}", listener.local_addr().unwrap()), state: Arc::default() };
        let state = server.state.clone();
        thread::spawn(move || {
            for stream in listener.incoming().flatten() {
                let state = state.clone();
                thread::spawn(move || answer(&state, &stream));
            }
        });
        server
    }

    pub fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap()
    }

    pub fn serve(&self, path: &str, replies: &[Reply]) {
        self.state().replies.insert(path.to_owned(), replies.to_vec());
    }

    pub fn content(&self, path: &str) -> Vec<u8> {
        let Reply::Content(bytes) = &self.state().replies[path][0] else { panic!("{path} has no content") };
        bytes.clone()
    }

    pub fn count_of(&self, path: &str) -> usize {
        self.state().requests.iter().filter(|request| request.starts_with(&format!("GET {path}"))).count()
    }

    /// Registers a version, and gives the path that it is served at. Each of `needs` is a name, with `?` before it if it
    /// is weak, and optionally a space and a range.
    pub fn publish(&self, name: &str, version: &str, needs: &[&str], more_files: &[(&str, &str)]) -> String {
        let mut files = package_files(name, version, needs);
        files.extend(more_files.iter().map(|&(name, text)| (name.to_owned(), text.to_owned())));
        self.publish_archive(name, version, needs, archive(&files))
    }

    pub fn publish_archive(
        &self,
        name: &str,
        version: &str,
        needs: &[&str],
        (hash, bytes): (String, Vec<u8>),
    ) -> String {
        let path = format!("/package/{}/{hash}", uuid(name));
        self.serve(&path, &[Reply::Content(bytes)]);
        let registry = &mut self.state().registry;
        let about = format!("name = \"{name}\"\nuuid = \"{}\"\nrepo = \"/no/repository\"\n", uuid(name));
        registry.entry(format!("{name}/Package.toml")).or_insert(about);
        let mut sections = BTreeMap::from([("Versions".to_owned(), format!("git-tree-sha1 = \"{hash}\"\n"))]);
        for need in needs {
            let (kind, need) = need.strip_prefix('?').map_or(("", *need), |need| ("Weak", need));
            let (other, range) = need.split_once(' ').unwrap_or((need, "*"));
            if other != "julia" {
                *sections.entry(format!("{kind}Deps")).or_default() += &format!("{other} = \"{}\"\n", uuid(other));
            }
            *sections.entry(format!("{kind}Compat")).or_default() += &format!("{other} = \"{range}\"\n");
        }
        for (file, rows) in sections {
            *registry.entry(format!("{name}/{file}.toml")).or_default() += &format!("[\"{version}\"]\n{rows}");
        }
        path
    }

    /// Withdraws the version that was published last.
    pub fn yank(&self, name: &str) {
        *self.state().registry.get_mut(&format!("{name}/Versions.toml")).unwrap() += "yanked = true\n";
    }

    /// Serves an artifact with one file, `data`, and gives its tree hash.
    pub fn publish_artifact(&self, data: &str) -> String {
        let (hash, bytes) = archive(&[("data", data)]);
        self.serve(&format!("/artifact/{hash}"), &[Reply::Content(bytes)]);
        hash
    }
}

impl State {
    pub fn registry_files(&self) -> Vec<(String, String)> {
        let names = self.registry.keys().filter_map(|file| file.strip_suffix("/Package.toml"));
        let rows: String =
            names.map(|name| format!("{} = {{ name = \"{name}\", path = \"{name}\" }}\n", uuid(name))).collect();
        let index = format!("name = \"Local\"\nuuid = \"{REGISTRY}\"\nrepo = \"/no/repository\"\n\n[packages]\n{rows}");
        self.registry.clone().into_iter().chain([("Registry.toml".to_owned(), index)]).collect()
    }

    fn reply(&mut self, path: &str) -> Option<Reply> {
        if path == "/registries" && !self.replies.contains_key(path) {
            let (hash, bytes) = archive(&self.registry_files());
            let path = format!("/registry/{REGISTRY}/{hash}");
            self.replies.insert(path.clone(), vec![Reply::Content(bytes)]);
            return Some(Reply::Content(format!("{path}\n").into()));
        }
        let replies = self.replies.get_mut(path)?;
        Some(if replies.len() > 1 { replies.remove(0) } else { replies[0].clone() })
    }
}

/// Answers one request. As a proxy, it agrees to a tunnel and then plays the server at its far end.
fn answer(state: &Mutex<State>, mut stream: &TcpStream) -> std::io::Result<()> {
    let (mut reader, mut head) = (BufReader::new(stream), String::new());
    while reader.read_line(&mut head)? > 2 {}
    state.lock().unwrap().requests.push(head.clone());
    if head.starts_with("CONNECT") {
        stream.write_all(b"HTTP/1.1 200 OK\r\n\r\n")?;
        return answer(state, stream);
    }
    let header = |name: &str| {
        head.lines().find_map(|line| line.split_once(": ").filter(|it| it.0.eq_ignore_ascii_case(name)).map(|it| it.1))
    };
    let mut request = head.clone().into_bytes();
    reader
        .by_ref()
        .take(header("content-length").map_or(0, |length| length.parse().unwrap()))
        .read_to_end(&mut request)?;
    let path = head.split(' ').nth(1).unwrap_or_default();
    let is_refused = state
        .lock()
        .unwrap()
        .token
        .as_ref()
        .is_some_and(|token| header("authorization") != Some(&format!("Bearer {token}")));
    let reply = state.lock().unwrap().reply(path);
    let (status, body) = match &reply {
        _ if is_refused && path != "/renew" => ("401 Unauthorized".to_owned(), &[][..]),
        None => ("404 Not Found".to_owned(), &b"nothing here"[..]),
        Some(Reply::Redirect(place)) => (format!("302 Found\r\nLocation: {place}"), &[][..]),
        Some(Reply::Echo) => ("200 OK".to_owned(), &request[..]),
        Some(Reply::Content(bytes) | Reply::Cut(bytes) | Reply::Stalled(bytes)) => ("200 OK".to_owned(), &bytes[..]),
    };
    write!(stream, "HTTP/1.1 {status}\r\nContent-Length: {}\r\nConnection: close\r\n\r\n", body.len())?;
    match reply {
        _ if head.starts_with("HEAD") => Ok(()),
        Some(Reply::Cut(_)) => stream.write_all(&body[..body.len() / 2]),
        Some(Reply::Stalled(_)) => {
            stream.write_all(&body[..body.len() / 2]).and_then(|()| reader.read(&mut [0]).map(drop))
        }
        _ => stream.write_all(body),
    }
}
