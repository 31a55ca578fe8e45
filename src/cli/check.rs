//! `newt check`: reports what is wrong in files without running them.

use std::path::{Path, PathBuf};
use std::{fs, io};

use bumpalo::Bump;
use newt_bytecode::Program;
use newt_compiler::diagnostic::{Diagnostic, Severity};
use newt_compiler::expand::{NoMacros, expand};
use newt_compiler::tree::{ModuleRef, Node, Span};
use newt_compiler::{check, lower, source, syntax};
use serde_json::{Value as Json, json};

use super::arguments::{Check, STANDARD_INPUT};
use super::{PROGRAM_ERROR, print, print_error, read_input, wants_colour};
use crate::compile::Family;
use crate::embed::{Error, Result, position};
use crate::toplevel::Form;

pub fn check(request: &Check) -> Result<i32> {
    let mut files = Vec::new();
    request
        .paths
        .iter()
        .try_for_each(|path| collect_files(path, &mut files).map_err(|error| Error::file(path, error)))?;
    let (mut errors, mut warnings, mut records) = (0, 0, Vec::new());
    let mut is_denied = false;
    let family = |path: &PathBuf| Some(Family::of(path, &source::decode(&fs::read(path).ok()?).ok()?));
    let families: Vec<_> =
        files.iter().filter(|path| !request.syntax_only && path.is_file()).filter_map(family).collect();
    for path in &files {
        let (content, name) = read_input(path)?;
        let (name, arena) = (name.to_string_lossy(), Bump::new());
        let largest = families.iter().filter(|family| family.has(path)).max_by_key(|family| family.size());
        let others = largest.map(|family| family.classes_beside(&arena, path)).unwrap_or_default();
        let (source, diagnostics) = check_file(&content, &name, &others, request.syntax_only);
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

/// Adds `path`, or the source files under it. Hidden folders and links to folders are left out.
fn collect_files(path: &Path, files: &mut Vec<PathBuf>) -> io::Result<()> {
    if path == STANDARD_INPUT || !fs::metadata(path)?.is_dir() {
        files.push(path.to_owned());
        return Ok(());
    }
    let mut entries = fs::read_dir(path)?.collect::<io::Result<Vec<_>>>()?;
    entries.sort_by_key(fs::DirEntry::file_name);
    for entry in entries {
        let path = entry.path();
        if entry.file_type()?.is_dir() && !entry.file_name().as_encoded_bytes().starts_with(b".") {
            collect_files(&path, files)?;
        } else if path.extension().is_some_and(|ending| ending == "jl" || ending == "newt") && path.is_file() {
            files.push(path);
        }
    }
    Ok(())
}

/// The file's text and its diagnostics. One about the file as a whole has no labels.
fn check_file(content: &[u8], name: &str, others: &[Node], syntax_only: bool) -> (String, Vec<Diagnostic>) {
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
    let arena = Bump::new();
    let diagnostics = match syntax::parse_file(&arena, &source, name) {
        Err(error) => vec![error],
        Ok(_) if syntax_only => Vec::new(),
        Ok(tree) => {
            let mut found = check::check_among(tree, others);
            check::remove_silenced(&mut found, &source);
            // An error with a code comes from a class or a `switch`, and has been found already with more in sight.
            found.extend(lowering_errors(tree, name).into_iter().filter(|error| error.code.is_none()));
            found.sort_by_key(|diagnostic| diagnostic.span().start);
            found.dedup();
            found
        }
    };
    (source, diagnostics)
}

/// Lowers each statement that uses no macro which would have to be run.
fn lowering_errors(tree: Node, file: &str) -> Vec<Diagnostic> {
    let (mut errors, mut pending) = (Vec::new(), vec![tree]);
    while let Some(node) = pending.pop() {
        match Form::of(node) {
            Form::Line(..) => {}
            Form::Sequence(body) | Form::Module { body, .. } => pending.extend(body.iter().rev()),
            Form::Statement => {
                let arena = Bump::new();
                let Ok(expanded) = expand(&arena, node, &mut NoMacros, ModuleRef::Path(&["Main"])) else { continue };
                match Form::of(expanded) {
                    Form::Statement => {
                        if let Err(mut first) = lower::lower(&arena, expanded, &lower::Options::new(file, 1)) {
                            let later = std::mem::take(&mut first.later);
                            errors.extend(std::iter::once(first).chain(later));
                        }
                    }
                    _ => errors.extend(lowering_errors(expanded, file)),
                }
            }
        }
    }
    errors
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
    record["labels"] = labels.collect();
    record
}
