//! A client that speaks to a server on a thread, about files in a folder of its own.

use std::fs;
use std::sync::LazyLock;
use std::thread::{self, JoinHandle};
use std::time::Duration;

use lsp_server::{Connection, Message, Notification, Request, ResponseError};
use newt_bytecode::library::Library;
use newt_check::Environment;
use newt_compiler::library::{CompiledFile, Image};
use newt_lsp::Ended;
use serde_json::{Value as Json, json};
use tempfile::TempDir;

const BASE: &str = r#"
export length, sort, print, Int, String, Union, Nothing, +, nothing, @show
"The number of elements."
length(collection) = 0
sort(values, order = 1; by = 1, rev = false) = values
print(values...) = nothing
macro show(code) end
"#;

fn library() -> Library<'static> {
    static IMAGE: LazyLock<Image> = LazyLock::new(|| {
        let files = [("base/a.jl", BASE), ("Statistics/a.jl", "mean(x) = x\nexport mean\nBase.sort(other) = 1")];
        Image::link(&files.map(|(path, source)| CompiledFile::compile(path, source)))
    });
    Library::open(&IMAGE.bytes).unwrap()
}

pub struct Client {
    connection: Connection,
    server: JoinHandle<Result<(), Ended>>,
    pub folder: TempDir,
    published: Vec<Json>,
    serial: i32,
}

impl Client {
    /// Packages are looked for in the folder `.shelf`.
    pub fn with(files: &[(&str, &str)]) -> Self {
        let folder = tempfile::tempdir().unwrap();
        for (name, text) in files {
            let path = folder.path().join("a project").join(name);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, text).unwrap();
        }
        let environment = Environment { load_path: vec![folder.path().join("a project/.shelf")], depots: Vec::new() };
        let (connection, other_end) = Connection::memory();
        let server = thread::spawn(move || newt_lsp::serve(other_end, library(), environment));
        let mut client = Self { connection, server, folder, published: Vec::new(), serial: 0 };
        let capabilities =
            json!({ "textDocument": { "documentSymbol": { "hierarchicalDocumentSymbolSupport": true } } });
        client.request("initialize", json!({ "rootUri": client.uri(""), "capabilities": capabilities })).unwrap();
        client.notify("initialized", json!({}));
        client
    }

    pub fn uri(&self, name: &str) -> String {
        match name.contains(':') {
            true => name.to_owned(),
            false => format!("file://{}/a%20project/{name}", self.folder.path().display()),
        }
    }

    pub fn notify(&self, method: &str, params: Json) {
        self.connection.sender.send(Notification { method: method.to_owned(), params }.into()).unwrap();
    }

    fn receive(&self) -> Message {
        self.connection.receiver.recv_timeout(Duration::from_secs(120)).expect("the server has stopped")
    }

    pub fn request(&mut self, method: &str, params: Json) -> Result<Json, ResponseError> {
        self.serial += 1;
        self.connection
            .sender
            .send(Request { id: self.serial.into(), method: method.to_owned(), params }.into())
            .unwrap();
        loop {
            match self.receive() {
                Message::Response(response) => return response.response_result,
                Message::Notification(note) => self.published.push(note.params),
                Message::Request(request) => panic!("{request:?}"),
            }
        }
    }

    pub fn open(&mut self, name: &str, text: &str) {
        let document = json!({ "uri": self.uri(name), "languageId": "julia", "version": 1, "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": document }));
    }

    /// Replaces a range, which is the line and character of its start and of its end.
    pub fn change(&mut self, name: &str, [line, character, end_line, end]: [u32; 4], text: &str) {
        let range =
            json!({ "start": { "line": line, "character": character }, "end": { "line": end_line, "character": end } });
        let (document, change) =
            (json!({ "uri": self.uri(name), "version": 2 }), json!({ "range": range, "text": text }));
        self.notify("textDocument/didChange", json!({ "textDocument": document, "contentChanges": [change] }));
    }

    /// The next diagnostics that are published for the file.
    pub fn diagnostics(&mut self, name: &str) -> Vec<Json> {
        loop {
            if let Some(place) = self.published.iter().position(|it| it["uri"] == self.uri(name)) {
                return list(&self.published.remove(place)["diagnostics"]).to_vec();
            }
            let Message::Notification(note) = self.receive() else { panic!("nothing was asked") };
            self.published.push(note.params);
        }
    }

    /// Opens a text, and asks about the place of the `‸` in it.
    pub fn ask(&mut self, method: &str, name: &str, marked: &str) -> Json {
        let position = position_after(marked.split('‸').next().unwrap());
        self.open(name, &marked.replace('‸', ""));
        let about = json!({ "textDocument": { "uri": self.uri(name) }, "position": position, "range": { "start": position, "end": position } });
        self.request(&format!("textDocument/{method}"), about).unwrap()
    }

    /// Locations, each as `file line:start-end`.
    pub fn places(&self, locations: &Json) -> Vec<String> {
        let place = |location: &Json| {
            let name = location["uri"].as_str().unwrap().strip_prefix(&self.uri("")).unwrap();
            format!("{name} {}", span(&location["range"]))
        };
        list(locations).iter().map(place).collect()
    }

    pub fn exit(self) -> Result<(), Ended> {
        self.notify("exit", Json::Null);
        self.server.join().unwrap()
    }
}

pub fn position_after(text: &str) -> Json {
    let lines: Vec<_> = text.split('\n').collect();
    json!({ "line": lines.len() - 1, "character": lines[lines.len() - 1].encode_utf16().count() })
}

pub fn list(value: &Json) -> &[Json] {
    value.as_array().map_or(&[], Vec::as_slice)
}

/// A range on one line, as `line:start-end`.
pub fn span(range: &Json) -> String {
    format!("{}:{}-{}", range["start"]["line"], range["start"]["character"], range["end"]["character"])
}

pub fn texts<'j>(records: &'j Json, key: &str) -> Vec<&'j str> {
    list(records).iter().map(|record| record[key].as_str().unwrap()).collect()
}
