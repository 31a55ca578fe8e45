//! `newt check`: reports what is wrong in files without running them.

use std::path::{Path, PathBuf};
use std::{fs, io};

use bumpalo::Bump;
use newt_bytecode::Program;
use newt_check::{Environment, Workspace};
use newt_compiler::diagnostic::{Diagnostic, Severity};
use newt_compiler::tree::{Node, Span};
use newt_compiler::{check, source, syntax};
use serde_json::{Value as Json, json};

use super::arguments::{Check, STANDARD_INPUT};
use super::{PROGRAM_ERROR, print, print_error, read_input, wants_colour};
use crate::compile::Family;
use crate::embed::{Error, Result, position};

pub fn check(request: &Check, project: Option<PathBuf>) -> Result<i32> {
    let mut files = Vec::new();
    request
        .paths
        .iter()
        .try_for_each(|path| collect_files(path, &mut files).map_err(|error| Error::file(path, error)))?;
    let mut workspace = Workspace::new(crate::library::library(), Some(Environment::of_process(project)));
    workspace.set_members(&files);
    let (mut errors, mut warnings, mut records) = (0, 0, Vec::new());
    let mut is_denied = false;
    let family = |path: &PathBuf| Some(Family::of(path, &source::decode(&fs::read(path).ok()?).ok()?));
    let families: Vec<_> =
        files.iter().filter(|path| !request.syntax_only && path.is_file()).filter_map(family).collect();
    for path in &files {
        let (content, place) = read_input(path)?;
        let (name, arena) = (place.to_string_lossy(), Bump::new());
        let largest = families.iter().filter(|family| family.has(path)).max_by_key(|family| family.size());
        let others = largest.map(|family| family.classes_beside(&arena, path)).unwrap_or_default();
        let (source, diagnostics) = check_file(&workspace, &content, place, &others, request.syntax_only);
        for diagnostic in &diagnostics {
            *(if diagnostic.severity == Severity::Error { &mut errors } else { &mut warnings }) += 1;
            let code = diagnostic.code.unwrap_or_default();
            let denies = |asked: &Vec<_>| asked.contains(&code) || !check::NEWER_WARNINGS.contains(&code);
            is_denied |= request.deny_warnings.as_ref().is_some_and(denies);
            if request.json {
                records.push(record(diagnostic, &name, &source));
            } else if diagnostic.labels.is_empty() {
                print_error(&format!("error: {name}: {}\n\n", diagnostic.message));
            } else {
                print_error(&(diagnostic.render(&name, &source, wants_colour(&io::stderr())) + "\n"));
            }
        }
    }
    if request.json {
        print(&format!("{:#}\n", Json::Array(records)))?;
    } else if errors + warnings > 0 || files.is_empty() {
        let counted = |count, noun| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
        let (errors, warnings) = (counted(errors, "error"), counted(warnings, "warning"));
        print_error(&format!("{errors} and {warnings} in {}\n", counted(files.len(), "file")));
    }
    Ok(if errors > 0 || is_denied { PROGRAM_ERROR } else { 0 })
}

/// Adds `path`, or the source files under it.
fn collect_files(path: &Path, files: &mut Vec<PathBuf>) -> io::Result<()> {
    if path == STANDARD_INPUT || !fs::metadata(path)?.is_dir() {
        files.push(path.to_owned());
        return Ok(());
    }
    newt_check::source_files(path, files, usize::MAX)
}

/// The file's text and its diagnostics. One about the file as a whole has no labels.
fn check_file(
    workspace: &Workspace,
    content: &[u8],
    path: &Path,
    others: &[Node],
    syntax_only: bool,
) -> (String, Vec<Diagnostic>) {
    let whole_file = |message| Diagnostic { labels: Vec::new(), ..Diagnostic::error(Span::default(), message) };
    if Program::is_bytecode(content) {
        return (
            String::new(),
            Program::decode(content).err().map(|error| whole_file(error.to_string())).into_iter().collect(),
        );
    }
    let source = match source::decode(content) {
        Ok(source) => source,
        Err(message) => return (String::new(), vec![whole_file(message)]),
    };
    let diagnostics = match syntax_only {
        true => syntax::parse_recovering(&Bump::new(), &source, "").1,
        false => newt_check::diagnose(workspace, &workspace.open(path, source.clone()), || others.to_vec()),
    };
    workspace.close(path);
    (source, diagnostics)
}

fn record(diagnostic: &Diagnostic, file: &str, source: &str) -> Json {
    let place = |span: Span| {
        let ((line, column), (end_line, end_column)) = (position(source, span.start), position(source, span.end));
        json!({ "line": line, "column": column, "end_line": end_line, "end_column": end_column })
    };
    let labels = diagnostic.labels.iter().map(|(span, text)| {
        let mut label = place(*span);
        label["message"] = json!(text);
        label
    });
    let mut record = place(diagnostic.span());
    record["file"] = json!(file);
    record["severity"] = json!(if diagnostic.severity == Severity::Error { "error" } else { "warning" });
    record["code"] = json!(diagnostic.code);
    record["message"] = json!(diagnostic.message);
    record["help"] = json!(diagnostic.help);
    record["fix"] = json!(diagnostic.fix.as_ref().map(|fix| {
        let mut edit = place(fix.span);
        (edit["title"], edit["text"]) = (json!(fix.title), json!(fix.text));
        edit
    }));
    record["labels"] = labels.collect();
    record
}
