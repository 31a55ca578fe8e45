//! What is shown about a name: its definitions and docstrings, as Markdown.

use newt_bytecode::library::Library;
use newt_check::index::Kind;
use newt_check::{Meaning, Site};
use serde_json::{Value as Json, json};

use crate::query::Query;
use crate::signatures;

const MOST_HEADERS: usize = 12;
const LONGEST_HEADER: usize = 300;

pub fn hover(query: &Query<'_>) -> Option<Json> {
    let (mention, meaning) = query.subject()?;
    let (library, sites) = (query.server.workspace.library, query.definitions(&meaning));
    let mut headers: Vec<_> = sites.iter().filter(|site| site.kind() != Kind::Documentation).map(header).collect();
    let docstrings = docstrings(library, &meaning, &sites);
    match &meaning {
        Meaning::LibraryModule(module) => headers.push(format!("module {}", library.module(*module).name)),
        Meaning::Library(module, entry) => {
            let mut own = vec![format!("{}.{}", library.module(*module).name, entry.name)];
            if docstrings.is_empty() {
                own.extend(
                    signatures::of_library(library, *module, entry).into_iter().map(|signature| signature.label),
                );
            }
            headers.splice(0..0, own);
        }
        _ if sites.iter().all(|site| site.kind() == Kind::Variable) => headers.truncate(1),
        _ => {}
    }
    headers.retain(|header| !header.is_empty());
    if headers.len() > MOST_HEADERS {
        let more = headers.split_off(MOST_HEADERS).len();
        headers.push(format!("# and {more} more"));
    }
    let code = (!headers.is_empty()).then(|| code_block(&headers.join("\n")));
    let sections: Vec<_> = code.into_iter().chain(docstrings).collect();
    let range = query.lines.range(query.part.index().mentions[mention].span);
    (!sections.is_empty()).then(|| json!({ "contents": markdown(&sections.join("\n\n---\n\n")), "range": range }))
}

pub fn markdown(text: &str) -> Json {
    json!({ "kind": "markdown", "value": text.replace("```jldoctest", "```julia") })
}

/// The fence is longer than any in the code, so that the code stays text.
fn code_block(code: &str) -> String {
    let longest = code.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest.max(2) + 1);
    format!("{fence}julia\n{code}\n{fence}")
}

/// A definition on one line.
pub fn header(site: &Site) -> String {
    let text = site.header();
    let is_value = matches!(site.kind(), Kind::Variable | Kind::Constant | Kind::Field | Kind::StaticField);
    let length = if is_value { text.find('\n').unwrap_or(text.len()) } else { text.len() };
    let shown = &text[..text.floor_char_boundary(length.min(LONGEST_HEADER))];
    let at = if site.kind() == Kind::Macro { "@" } else { "" };
    format!("{at}{}{}", one_line(shown), if shown.len() < text.len() { " …" } else { "" })
}

pub fn one_line(text: &str) -> String {
    text.lines().map(str::trim).collect::<Vec<_>>().join(" ")
}

pub fn docstrings(library: Library<'static>, meaning: &Meaning, sites: &[Site]) -> Vec<String> {
    let stored = match meaning {
        Meaning::Library(_, entry) => entry.documentation.and_then(|text| library.text(text).ok()),
        _ => None,
    };
    let written = sites.iter().filter_map(|site| site.definition().documentation.clone());
    stored.into_iter().chain(written).map(|text| text.trim_end().to_owned()).collect()
}
