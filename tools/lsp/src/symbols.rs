//! The outline of a document, and the search for a definition by name.

use std::collections::BTreeMap;

use newt_check::File;
use newt_check::index::{Definition, Index, Kind};
use serde_json::{Value as Json, json};

use crate::hover::one_line;
use crate::positions::Lines;
use crate::server::Server;

const MOST_MATCHES: usize = 500;
/// Deeper definitions are left out of an outline, since JSON is written and read by recursion.
const DEEPEST_OUTLINE: usize = 16;

/// The protocol's `SymbolKind`, for the definitions that are listed.
fn symbol_kind(index: &Index, definition: &Definition) -> Option<u8> {
    let is_local = index.mentions[definition.mention].local.is_some();
    Some(match definition.kind {
        Kind::Module(_) => 2,
        Kind::Class => 5,
        Kind::Field | Kind::StaticField => 8,
        Kind::Constructor => 9,
        Kind::OtherType => 11,
        Kind::Method | Kind::Macro => 12,
        Kind::Variable if !is_local => 13,
        Kind::Constant => 14,
        Kind::Struct => 23,
        _ => return None,
    })
}

/// The definitions to list, by number, with their kinds. A variable counts where it is first assigned.
fn listed(index: &Index) -> impl DoubleEndedIterator<Item = (usize, u8)> {
    index.definitions.iter().enumerate().filter_map(|(number, definition)| {
        let mention = &index.mentions[definition.mention];
        let all = index.blocks[index.scopes[mention.scope].block].globals.get(&mention.name);
        let is_repeated = definition.kind == Kind::Variable && all.is_some_and(|all| all[0] != number);
        // VS Code refuses an outline with a blank name, as `var""` is.
        Some((number, symbol_kind(index, definition).filter(|_| !is_repeated && !mention.name.trim().is_empty())?))
    })
}

pub fn of_document(server: &Server, file: &File) -> Json {
    let (index, lines) = (file.index(), Lines::of(&file.text));
    if server.capabilities["textDocument"]["documentSymbol"]["hierarchicalDocumentSymbolSupport"] != true {
        return listed(index).map(|(number, kind)| information(server, file, &lines, number, kind)).collect();
    }
    // A definition comes after its parent, so going backwards finishes the children first.
    let mut children = BTreeMap::<Option<usize>, Vec<Json>>::new();
    for (number, kind) in listed(index).rev() {
        let definition = &index.definitions[number];
        if std::iter::successors(definition.parent, |&outer| index.definitions[outer].parent)
            .nth(DEEPEST_OUTLINE)
            .is_some()
        {
            continue;
        }
        let header = &file.text[definition.header.start as usize..definition.header.end as usize];
        let is_callable = matches!(definition.kind, Kind::Method | Kind::Macro | Kind::Constructor);
        let mut symbol = json!({
            "name": index.name_of(number),
            "detail": if is_callable { one_line(header) } else { String::new() },
            "kind": kind,
            "range": lines.range(definition.span),
            "selectionRange": lines.range(index.mentions[definition.mention].span),
        });
        symbol["children"] = children.remove(&Some(number)).into_iter().flatten().rev().collect();
        children.entry(definition.parent).or_default().push(symbol);
    }
    children.remove(&None).into_iter().flatten().rev().collect()
}

fn information(server: &Server, file: &File, lines: &Lines<'_>, number: usize, kind: u8) -> Json {
    let (index, definition) = (file.index(), &file.index().definitions[number]);
    json!({
        "name": index.name_of(number),
        "kind": kind,
        "containerName": definition.parent.map_or("", |parent| index.name_of(parent)),
        "location": server.location(file, lines, index.mentions[definition.mention].span),
    })
}

/// The definitions whose names have the query's characters in its order, the shortest names first.
pub fn search(server: &Server, query: &str) -> Json {
    let (query, files) = (query.to_lowercase(), server.workspace.members());
    let fits = |name: &str| {
        let mut rest = name.chars().flat_map(char::to_lowercase);
        query.chars().all(|wanted| rest.any(|found| found == wanted))
    };
    let mut found = Vec::new();
    for file in &files {
        let index = file.index();
        found.extend(listed(index).filter(|&(number, _)| fits(index.name_of(number))).map(|symbol| (file, symbol)));
    }
    found.sort_by_key(|(file, (number, _))| file.index().name_of(*number).len());
    found.truncate(MOST_MATCHES);
    found
        .into_iter()
        .map(|(file, (number, kind))| information(server, file, &Lines::of(&file.text), number, kind))
        .collect()
}
