//! How long an edit takes to bring diagnostics, over the protocol.
//!
//! `cargo bench -p newt-lsp -- FOLDER` opens each source file of the folder in turn, and adds and removes a line in its
//! middle. By default the folder is Newt's own `benches`.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};
use std::{env, fs, thread};

use lsp_server::{Connection, Message, Notification, Request};
use newt_bytecode::library::Library;
use newt_check::Environment;
use newt_compiler::library::Folder;
use serde_json::{Value as Json, json};

/// Lines that give a warning, a syntax error, and a block with no `end`.
const INSERTIONS: [&str; 3] = ["lenght(1)\n", "f(a,\n", "if a\n"];

/// Sends a notification, and waits for the diagnostics that it brings.
fn time(client: &Connection, method: &str, params: Json) -> Result<Duration, Box<dyn Error>> {
    let start = Instant::now();
    client.sender.send(Notification { method: format!("textDocument/{method}"), params }.into())?;
    while !matches!(client.receiver.recv()?, Message::Notification(_)) {}
    Ok(start.elapsed())
}

fn report(what: &str, mut times: Vec<(Duration, &PathBuf)>) {
    times.sort();
    let at = |percent: usize| times[(times.len() - 1) * percent / 100].0;
    let slowest = times[times.len() - 1].1.file_name().unwrap_or_default().display();
    println!(
        "{} {what}: median {:.1?}, 95% within {:.1?}, slowest {:.1?} ({slowest})",
        times.len(),
        at(50),
        at(95),
        at(100)
    );
}

fn main() -> Result<(), Box<dyn Error>> {
    let repository = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let given = env::args().skip(1).find(|argument| !argument.starts_with('-'));
    let folder = fs::canonicalize(repository.join(given.as_deref().unwrap_or("benches")))?;
    let mut paths = Vec::new();
    newt_check::source_files(&folder, &mut paths, usize::MAX)?;
    if paths.is_empty() {
        return Err(format!("{} has no source files", folder.display()).into());
    }
    let library = Library::open(Folder::scan(&repository.join("stdlib"))?.build(None)?.bytes.leak())?;
    let (client, server) = Connection::memory();
    thread::spawn(move || newt_lsp::serve(server, library, Environment::of_process(None)));
    let uri = |path: &Path| format!("file://{}", path.display());
    client.sender.send(Request::new(1.into(), "initialize".to_owned(), json!({ "rootUri": uri(&folder) })).into())?;
    client.sender.send(Notification::new("initialized".to_owned(), json!({})).into())?;

    let (mut openings, mut edits) = (Vec::new(), Vec::new());
    for path in &paths {
        let (text, document) = (fs::read_to_string(path)?, json!({ "uri": uri(path), "version": 1 }));
        let opened = json!({ "textDocument": { "uri": uri(path), "version": 1, "text": text } });
        openings.push((time(&client, "didOpen", opened)?, path));
        let line = |number: usize| json!({ "line": text.lines().count() / 2 + number, "character": 0 });
        for (end, inserted) in INSERTIONS.iter().flat_map(|&inserted| [(0, inserted), (1, "")]) {
            let change = json!({ "range": { "start": line(0), "end": line(end) }, "text": inserted });
            edits.push((
                time(&client, "didChange", json!({ "textDocument": document, "contentChanges": [change] }))?,
                path,
            ));
        }
        time(&client, "didClose", json!({ "textDocument": document }))?;
    }
    report("files opened", openings);
    report("edits", edits);
    Ok(())
}
