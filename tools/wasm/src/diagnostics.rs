//! What an editor shows about a text. `js/types.ts` has its form.

use newt_compiler::diagnostic::Severity;
use newt_compiler::tree::Span;
use serde_json::{Value as Json, json};

pub fn check(source: &str) -> Json {
    let found = newt_check::check_text(source, newt::web::library());
    // For each byte, how many UTF-16 units come before its character.
    let mut units = Vec::with_capacity(source.len() + 1);
    let length = source.chars().fold(0, |before, character| {
        units.extend(std::iter::repeat_n(before, character.len_utf8()));
        before + character.len_utf16()
    });
    let position = |offset: u32| units.get(offset as usize).copied().unwrap_or(length);
    let range = |span: Span, name: &str, text: &str| json!({ "from": position(span.start), "to": position(span.end.max(span.start)), name: text });
    let records = found.iter().map(|diagnostic| {
        let mut record = range(diagnostic.span(), "message", &diagnostic.message);
        record["severity"] = json!(if diagnostic.severity == Severity::Error { "error" } else { "warning" });
        record["code"] = json!(diagnostic.code);
        record["help"] = json!(diagnostic.help);
        record["labels"] = diagnostic.labels.iter().map(|(span, text)| range(*span, "text", text)).collect();
        record["fixes"] = (diagnostic.fix.iter())
            .map(|fix| json!({ "title": fix.title, "edits": [range(fix.span, "insert", &fix.text)] }))
            .collect();
        record
    });
    records.collect()
}
