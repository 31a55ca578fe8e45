//! Going to a definition, and finding references.

use std::rc::Rc;

use newt_check::index::{Include, Kind, Mention};
use newt_check::{Meaning, Part, Program};
use newt_compiler::tree::Span;
use serde_json::{Value as Json, json};

use crate::positions::Lines;
use crate::query::{Query, meaning_of};

pub fn definition(query: &Query<'_>) -> Option<Json> {
    if let Some(file) = included_file(query) {
        return Some(file);
    }
    let mut sites = query.definitions(&query.subject()?.1);
    sites.retain(|site| site.kind() != Kind::Documentation && site.mention().is_written());
    // A type comes before its constructors, and a variable's first assignment before the others.
    if let Some(main) = sites.iter().find(|site| site.kind().is_type() || site.kind() == Kind::Variable) {
        sites = vec![main.clone()];
    }
    let mut locations = Vec::new();
    for group in sites.chunk_by(|one, other| Rc::ptr_eq(&one.part, &other.part)) {
        let (file, lines) = (&group[0].part.file, Lines::of(&group[0].part.file.text));
        locations.extend(group.iter().map(|site| query.server.location(file, &lines, site.mention().span)));
    }
    Some(locations.into())
}

/// The start of the file whose path is under the cursor.
fn included_file(query: &Query<'_>) -> Option<Json> {
    let mut includes = query.part.index().blocks.iter().flat_map(|block| &block.includes);
    let path = includes.find_map(|include| match include {
        Include::Literal { path, span } if (span.start..span.end).contains(&(query.offset as u32)) => Some(path),
        _ => None,
    })?;
    let file = query.server.workspace.file(&query.part.file.beside(path))?;
    Some(json!([query.server.location(&file, &Lines::of(""), Span::default())]))
}

/// The mentions of one thing in a file, in its order.
fn mentions<'p>(program: &Program<'_>, part: &'p Rc<Part>, name: &str, meaning: &Meaning) -> Vec<&'p Mention> {
    let named = part.index().mentions.iter().enumerate().filter(|(_, it)| it.name == name && it.is_written());
    let same = named.filter(|&(number, _)| meaning_of(program, part, number).is_some_and(|it| it.overlaps(meaning)));
    let mut found: Vec<_> = same.map(|(_, mention)| mention).collect();
    found.sort_by_key(|mention| (mention.span.start, mention.defines.is_none()));
    found.dedup_by_key(|mention| mention.span);
    found
}

pub fn references(query: &Query<'_>) -> Option<Json> {
    let (subject, meaning) = query.subject()?;
    let (workspace, name) = (&query.server.workspace, &query.part.index().mentions[subject].name);
    let wants_definitions = query.parameters["context"]["includeDeclaration"] != false;
    let mut files = workspace.members();
    files.extend(query.program.parts.iter().map(|part| part.file.clone()));
    // The package that defines it has uses of its own.
    if let Some(site) = meaning.sites().first() {
        files.extend(workspace.program(&site.part.file).0.parts.iter().map(|part| part.file.clone()));
    }
    files.sort_by(|one, other| one.path.cmp(&other.path));
    files.dedup_by(|one, other| one.path == other.path);
    let mut locations = Vec::new();
    let written = name.trim_start_matches('@').trim_end_matches("_str").trim_end_matches("_cmd");
    for file in files.iter().filter(|file| file.text.contains(written)) {
        let ((program, part), lines) = (workspace.program(file), Lines::of(&file.text));
        let is_definition = |mention: &Mention| {
            mention.defines.is_some_and(|number| {
                let is_first = mention.local.is_none_or(|first| first == number);
                match part.site(number).kind() {
                    Kind::Import => false,
                    Kind::Variable => is_first,
                    _ => true,
                }
            })
        };
        let found = mentions(&program, &part, name, &meaning).into_iter();
        let wanted = found.filter(|mention| wants_definitions || !is_definition(mention));
        locations.extend(wanted.map(|mention| query.server.location(file, &lines, mention.span)));
    }
    Some(locations.into())
}

pub fn highlights(query: &Query<'_>) -> Option<Json> {
    const READ: u8 = 2;
    const WRITE: u8 = 3;
    let (subject, meaning) = query.subject()?;
    let found = mentions(&query.program, &query.part, &query.part.index().mentions[subject].name, &meaning);
    let highlight = |mention: &Mention| json!({ "range": query.lines.range(mention.span), "kind": if mention.defines.is_some() { WRITE } else { READ } });
    Some(found.into_iter().map(highlight).collect())
}
