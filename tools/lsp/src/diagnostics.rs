//! Diagnostics and their quick fixes.

use std::rc::Rc;

use bumpalo::Bump;
use newt_check::index::Kind;
use newt_check::{File, Workspace};
use newt_compiler::diagnostic::{Diagnostic, Severity};
use newt_compiler::syntax;
use serde_json::{Value as Json, json};

use crate::positions::Lines;
use crate::server::Document;

pub fn of(workspace: &Workspace, file: &Rc<File>) -> Vec<Diagnostic> {
    let arena = Bump::new();
    newt_check::diagnose(workspace, file, || {
        let (program, _) = workspace.program(file);
        let others = program.parts.iter().map(|part| &part.file).filter(|other| other.path != file.path);
        let with_classes = others.filter(|other| other.index().definitions.iter().any(|it| it.kind == Kind::Class));
        with_classes.filter_map(|other| syntax::parse_file(&arena, arena.alloc_str(&other.text), "").ok()).collect()
    })
}

pub fn to_json(diagnostic: &Diagnostic, document: &Document, lines: &Lines<'_>) -> Json {
    let mut message = diagnostic.message.clone();
    if let Some((_, text)) = diagnostic.labels.first().filter(|(_, text)| !text.is_empty()) {
        message += &format!("\n{text}");
    }
    if let Some(help) = &diagnostic.help {
        message += &format!("\nhelp: {help}");
    }
    let related = diagnostic.labels.iter().skip(1).map(
        |(span, text)| json!({ "location": { "uri": document.uri, "range": lines.range(*span) }, "message": text }),
    );
    let mut record = json!({
        "range": lines.range(diagnostic.span()),
        "severity": if diagnostic.severity == Severity::Error { 1 } else { 2 },
        "source": "newt",
        "message": message,
        "relatedInformation": related.collect::<Json>(),
    });
    if let Some(code) = diagnostic.code {
        record["code"] = code.into();
    }
    record
}

/// The fixes for the diagnostics on the lines of `range`.
pub fn fixes(workspace: &Workspace, document: &Document, range: &Json) -> Option<Json> {
    let (text, lines) = (&document.file.text, Lines::of(&document.file.text));
    let asked = lines.span(range)?;
    let start = text[..asked.start as usize].rfind('\n').map_or(0, |end| end + 1) as u32;
    let end = text[asked.end as usize..].find('\n').map_or(text.len() as u32, |length| asked.end + length as u32);
    let found = of(workspace, &document.file);
    let near = found.iter().filter(|diagnostic| diagnostic.span().start <= end && start <= diagnostic.span().end);
    let actions = near.filter_map(|diagnostic| {
        let fix = diagnostic.fix.as_ref()?;
        Some(json!({
            "title": fix.title,
            "kind": "quickfix",
            "isPreferred": true,
            "diagnostics": [to_json(diagnostic, document, &lines)],
            "edit": { "changes": { &document.uri: [{ "range": lines.range(fix.span), "newText": fix.text }] } },
        }))
    });
    Some(actions.collect())
}
