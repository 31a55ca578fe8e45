//! The loop that answers a client, and the documents that it has open.

use std::collections::{BTreeMap, VecDeque};
use std::path::{Path, PathBuf};
use std::rc::Rc;

use lsp_server::{Connection, ErrorCode, Message, Notification, Request, Response};
use newt_bytecode::library::Library;
use newt_check::{Environment, File, Workspace};
use newt_compiler::diagnostic::Diagnostic;
use newt_compiler::tree::Span;
use serde_json::{Value as Json, json};

use crate::positions::{Lines, with_plain_line_ends};
use crate::query::Query;
use crate::{Ended, completion, diagnostics, hover, navigation, signatures, symbols, uri};

/// The search of the client's folders stops at this many source files.
const MOST_FILES: usize = 5000;

pub struct Document {
    pub uri: String,
    version: Json,
    pub file: Rc<File>,
    /// What the client has been told about this version.
    published: Option<Vec<Diagnostic>>,
}

pub struct Server {
    pub workspace: Workspace,
    pub capabilities: Json,
    folders: Vec<PathBuf>,
    documents: BTreeMap<PathBuf, Document>,
    /// The documents whose diagnostics may be out of date, the most urgent first.
    unchecked: VecDeque<PathBuf>,
    connection: Connection,
    is_shut_down: bool,
}

fn own_capabilities() -> Json {
    json!({
        "positionEncoding": "utf-16",
        "textDocumentSync": { "openClose": true, "change": 2, "save": true },
        "codeActionProvider": { "codeActionKinds": ["quickfix"] },
        "completionProvider": { "triggerCharacters": [".", "@", "\\"] },
        "signatureHelpProvider": { "triggerCharacters": ["(", ",", ";"] },
        "definitionProvider": true,
        "referencesProvider": true,
        "documentHighlightProvider": true,
        "hoverProvider": true,
        "documentSymbolProvider": true,
        "workspaceSymbolProvider": true,
        "workspace": { "workspaceFolders": { "supported": true, "changeNotifications": true } },
    })
}

fn folder_paths(folders: &Json) -> Vec<PathBuf> {
    folders.as_array().into_iter().flatten().filter_map(|folder| folder["uri"].as_str()).map(uri::to_path).collect()
}

/// Serves one client until it leaves.
pub fn serve(connection: Connection, library: Library<'static>, environment: Environment) -> Result<(), Ended> {
    let ended = |error: lsp_server::ProtocolError| match error.channel_is_disconnected() {
        true => Ended::Early,
        false => Ended::Refused(error.to_string()),
    };
    let (id, mut parameters) = connection.initialize_start().map_err(ended)?;
    let about = json!({ "name": "newt", "version": env!("CARGO_PKG_VERSION") });
    connection
        .initialize_finish(id, json!({ "capabilities": own_capabilities(), "serverInfo": about }))
        .map_err(ended)?;
    let mut folders = folder_paths(&parameters["workspaceFolders"]);
    if folders.is_empty() {
        folders.extend(parameters["rootUri"].as_str().map(uri::to_path));
    }
    let mut server = Server {
        workspace: Workspace::new(library, Some(environment)),
        capabilities: parameters.get_mut("capabilities").map(Json::take).unwrap_or_default(),
        folders,
        documents: BTreeMap::new(),
        unchecked: VecDeque::new(),
        connection,
        is_shut_down: false,
    };
    server.find_files();
    while let Some(message) = server.next_message() {
        server.workspace.refresh();
        match message {
            Message::Request(request) => server.answer(request),
            Message::Notification(note) if note.method == "exit" => break,
            // A notification has no answer, so there is no way to refuse one that is malformed.
            Message::Notification(note) => _ = server.take_note(&note.method, &note.params),
            Message::Response(_) => {}
        }
    }
    if server.is_shut_down { Ok(()) } else { Err(Ended::Early) }
}

impl Server {
    /// Checks documents for as long as the client is quiet, so that a burst of edits costs one check.
    fn next_message(&mut self) -> Option<Message> {
        loop {
            if let Ok(message) = self.connection.receiver.try_recv() {
                return Some(message);
            }
            match self.unchecked.pop_front() {
                Some(path) => self.check(&path),
                None => return self.connection.receiver.recv().ok(),
            }
        }
    }

    /// If the client has gone, the next read finds that out.
    fn send(&self, message: impl Into<Message>) {
        let _ = self.connection.sender.send(message.into());
    }

    fn publish(&self, parameters: Json) {
        self.send(Notification { method: "textDocument/publishDiagnostics".to_owned(), params: parameters });
    }

    fn check(&mut self, path: &Path) {
        let Some(document) = self.documents.get(path) else { return };
        let found = diagnostics::of(&self.workspace, &document.file);
        if document.published.as_ref() != Some(&found) {
            let lines = Lines::of(&document.file.text);
            let list: Vec<_> =
                found.iter().map(|diagnostic| diagnostics::to_json(diagnostic, document, &lines)).collect();
            self.publish(json!({ "uri": document.uri, "version": document.version, "diagnostics": list }));
        }
        if let Some(document) = self.documents.get_mut(path) {
            document.published = Some(found);
        }
    }

    /// A change to one file can define or remove a name for any other.
    fn check_all_again(&mut self) {
        self.unchecked = self.documents.keys().cloned().collect();
        self.unchecked.make_contiguous().sort_by_key(|path| self.documents[path].published.is_some());
    }

    fn find_files(&mut self) {
        let mut paths = Vec::new();
        for folder in &self.folders {
            // If a folder cannot be read, the files of the others are still of use.
            let _ = newt_check::source_files(folder, &mut paths, MOST_FILES);
        }
        self.workspace.set_members(&paths);
    }

    fn take_note(&mut self, method: &str, parameters: &Json) -> Option<()> {
        let about = &parameters["textDocument"];
        match method {
            "textDocument/didOpen" => self.set_text(about, with_plain_line_ends(about["text"].as_str()?))?,
            "textDocument/didChange" => {
                let mut text = self.document(parameters)?.file.text.clone();
                for change in parameters["contentChanges"].as_array()? {
                    let span =
                        Lines::of(&text).span(&change["range"]).unwrap_or(Span { start: 0, end: text.len() as u32 });
                    text.replace_range(
                        span.start as usize..span.end as usize,
                        &with_plain_line_ends(change["text"].as_str()?),
                    );
                }
                self.set_text(about, text)?;
            }
            "textDocument/didClose" => {
                let document = self.documents.remove(&uri::to_path(about["uri"].as_str()?))?;
                self.workspace.close(&document.file.path);
                self.publish(json!({ "uri": document.uri, "diagnostics": [] }));
            }
            "textDocument/didSave" => {}
            "workspace/didChangeWatchedFiles" => self.find_files(),
            "workspace/didChangeWorkspaceFolders" => {
                let removed = folder_paths(&parameters["event"]["removed"]);
                self.folders.retain(|folder| !removed.contains(folder));
                self.folders.extend(folder_paths(&parameters["event"]["added"]));
                self.find_files();
            }
            _ => return None,
        }
        self.check_all_again();
        Some(())
    }

    fn set_text(&mut self, about: &Json, text: String) -> Option<()> {
        let uri = about["uri"].as_str()?.to_owned();
        let file = self.workspace.open(&uri::to_path(&uri), text);
        self.documents
            .insert(file.path.clone(), Document { uri, version: about["version"].clone(), file, published: None });
        Some(())
    }

    fn document(&self, parameters: &Json) -> Option<&Document> {
        self.documents.get(&uri::to_path(parameters["textDocument"]["uri"].as_str()?))
    }

    fn answer(&mut self, Request { id, method, params }: Request) {
        let result = self.result(&method, &params);
        self.send(match result {
            Ok(result) => Response { id, response_result: Ok(result) },
            Err((code, message)) => Response::new_err(id, code as i32, message),
        });
    }

    fn result(&mut self, method: &str, parameters: &Json) -> Result<Json, (ErrorCode, String)> {
        if self.is_shut_down {
            return Err((ErrorCode::InvalidRequest, "the server has been shut down".to_owned()));
        }
        if matches!(method, "workspace/symbol" | "textDocument/references") {
            self.find_files();
        }
        let lacks = |what: &str| (ErrorCode::InvalidParams, format!("{method} needs {what}"));
        let document = self.document(parameters).ok_or_else(|| lacks("a document that is open"));
        let at_position: fn(&Query<'_>) -> Option<Json> = match method {
            "textDocument/definition" => navigation::definition,
            "textDocument/references" => navigation::references,
            "textDocument/documentHighlight" => navigation::highlights,
            "textDocument/hover" => hover::hover,
            "textDocument/signatureHelp" => signatures::help,
            "textDocument/completion" => completion::complete,
            "textDocument/codeAction" => {
                return diagnostics::fixes(&self.workspace, document?, &parameters["range"])
                    .ok_or_else(|| lacks("a range"));
            }
            "textDocument/documentSymbol" => return Ok(symbols::of_document(self, &document?.file)),
            "workspace/symbol" => return Ok(symbols::search(self, parameters["query"].as_str().unwrap_or_default())),
            "shutdown" => {
                self.is_shut_down = true;
                self.unchecked.clear();
                return Ok(Json::Null);
            }
            _ => return Err((ErrorCode::MethodNotFound, format!("{method} is not supported by Newt"))),
        };
        let query = Query::new(self, &document?.file, parameters).ok_or_else(|| lacks("a position"))?;
        Ok(at_position(&query).unwrap_or_default())
    }

    /// An open document keeps the client's own spelling of its URI.
    pub fn location(&self, file: &File, lines: &Lines<'_>, span: Span) -> Json {
        let uri = self.documents.get(&file.path).map_or_else(|| uri::from_path(&file.path), |open| open.uri.clone());
        json!({ "uri": uri, "range": lines.range(span) })
    }
}
