//! What could be written at the cursor. The text before it decides, since code that is being typed seldom parses.

use std::collections::BTreeSet;

use newt_bytecode::library::Definition;
use newt_check::index::Kind;
use newt_check::{Meaning, Part, Site, library, symbols};
use newt_compiler::syntax::{Cursor, OpenCall, is_identifier};
use newt_compiler::tree::Span;
use serde_json::{Value as Json, json};

use crate::hover::{docstrings, header, markdown};
use crate::query::{Query, all_fields, is_definite, split_last_name};
use crate::signatures;

const KEYWORDS: &str = "abstract baremodule begin break case catch class const continue do drop else elseif end export \
    false finally for function global if import in inherited isa late let local macro module mutable new open primitive \
    private quote return static struct switch throws true try type using where while";

/// The protocol's `CompletionItemKind`.
#[derive(Clone, Copy)]
enum Icon {
    Text = 1,
    Function = 3,
    Constructor = 4,
    Field = 5,
    Variable = 6,
    Class = 7,
    Module = 9,
    Property = 10,
    Keyword = 14,
    Constant = 21,
    Struct = 22,
    TypeParameter = 25,
}

impl Icon {
    fn of(meaning: &Meaning) -> Self {
        match meaning {
            Meaning::Defined(sites) => match meaning.type_site().unwrap_or(&sites[0]).kind() {
                Kind::Module(_) => Self::Module,
                Kind::Method | Kind::Macro => Self::Function,
                Kind::Struct | Kind::OtherType => Self::Struct,
                Kind::Class => Self::Class,
                Kind::Constructor => Self::Constructor,
                Kind::Field | Kind::StaticField => Self::Field,
                Kind::Constant => Self::Constant,
                Kind::TypeVariable => Self::TypeParameter,
                Kind::Variable | Kind::Parameter | Kind::Import | Kind::Documentation => Self::Variable,
            },
            Meaning::Library(_, entry) => match entry.definition {
                _ if entry.name.starts_with(char::is_uppercase) && entry.name.contains(char::is_lowercase) => {
                    Self::Struct
                }
                Definition::Unit(_) => Self::Constant,
                _ => Self::Function,
            },
            Meaning::LibraryModule(_) | Meaning::Main => Self::Module,
            Meaning::Unknown => Self::Function,
        }
    }
}

/// The items so far. Those added first are listed first, and hide later ones of their name.
struct Offer<'q> {
    query: &'q Query<'q>,
    /// What has been typed of the name.
    prefix: &'q str,
    /// Where that is.
    range: Json,
    seen: BTreeSet<String>,
    items: Vec<Json>,
}

pub fn complete(query: &Query<'_>) -> Option<Json> {
    let typed = &query.text[..query.offset];
    if let Some(list) = characters(query, typed) {
        return Some(list);
    }
    let cursor = Cursor::after(typed);
    if cursor.is_in_text {
        return None;
    }
    let (before, prefix) = split_last_name(typed);
    let range = query.lines.range(Span { start: before.len() as u32, end: typed.len() as u32 });
    let mut offer = Offer { query, prefix, range, seen: BTreeSet::new(), items: Vec::new() };
    let line = before.rsplit(['\n', ';']).next().unwrap_or_default().trim_start();
    match (line.strip_prefix("using ").or(line.strip_prefix("import ")), before.strip_suffix('.')) {
        (Some(path), _) => offer.imports(path),
        (_, Some(owner)) if !owner.ends_with('.') => offer.members(owner),
        _ => {
            cursor.call.inspect(|&call| offer.argument_names(call));
            offer.names();
        }
    }
    // Only the first character has been filtered by, and the client does the rest.
    Some(json!({ "isIncomplete": false, "items": offer.items }))
}

/// The characters that a backslash and a name stand for, as in the REPL.
fn characters(query: &Query<'_>, typed: &str) -> Option<Json> {
    let (before, name) = typed.rsplit_once('\\').filter(|(_, name)| !name.contains(char::is_whitespace))?;
    let exact = symbols::completions(name).into_iter().filter(|text| !text.starts_with('\\')).map(|text| (name, text));
    let longer = symbols::named().filter(|(other, _)| other.starts_with(name) && *other != name);
    let range = query.lines.range(Span { start: before.len() as u32, end: typed.len() as u32 });
    let item = |(name, text): (&str, String)| {
        let edit = json!({ "range": range, "newText": text });
        json!({ "label": format!("\\{name}"), "kind": Icon::Text as u8, "detail": text, "textEdit": edit })
    };
    let items: Vec<_> = exact.chain(longer.map(|(name, text)| (name, text.to_owned()))).map(item).collect();
    (!items.is_empty()).then(|| json!({ "isIncomplete": true, "items": items }))
}

impl Offer<'_> {
    fn wants(&self, name: &str) -> bool {
        let initial = |text: &str| text.chars().next().map(|first| first.to_ascii_lowercase());
        (self.prefix.is_empty() || initial(name) == initial(self.prefix))
            && !self.seen.contains(name)
            && is_identifier(name.trim_start_matches('@').trim_end_matches('=')) | matches!(name, "true" | "false")
    }

    fn add(&mut self, name: &str, icon: Icon) -> Option<&mut Json> {
        if !self.wants(name) {
            return None;
        }
        let (edit, order) = (json!({ "range": self.range, "newText": name }), format!("{:05}", self.items.len()));
        self.seen.insert(name.to_owned());
        self.items.push(json!({ "label": name, "kind": icon as u8, "sortText": order, "textEdit": edit }));
        self.items.last_mut()
    }

    fn add_meaning(&mut self, name: &str, meaning: &Meaning) {
        let library = self.query.server.workspace.library;
        let Some(item) = self.add(name, Icon::of(meaning)) else { return };
        if let Some(site) = meaning.type_site().or(meaning.sites().first()) {
            item["detail"] = header(site).into();
        }
        if let Some(text) = docstrings(library, meaning, meaning.sites()).first() {
            item["documentation"] = markdown(text);
        }
    }

    fn add_sites(&mut self, sites: impl IntoIterator<Item = Site>) {
        for site in sites {
            self.add_meaning(&site.mention().name.clone(), &Meaning::only(site));
        }
    }

    fn names(&mut self) {
        let Query { program, part, .. } = self.query;
        let scope = self.query.scope();
        self.add_sites(part.index().visible_locals(scope).map(|local| part.site(local)));
        for keyword in KEYWORDS.split(' ') {
            self.add(keyword, Icon::Keyword);
        }
        for name in program.visible_globals(part, scope) {
            if let Some(meaning) = self.wants(&name).then(|| program.lookup(part, scope, &name)).flatten() {
                self.add_meaning(&name, &meaning);
            }
        }
    }

    fn argument_names(&mut self, call: OpenCall) {
        if self.query.text[call.argument_start..self.query.offset].trim_start() == self.prefix {
            let signatures = signatures::of_call(self.query, call).unwrap_or_default();
            for parameter in signatures.iter().flat_map(|signature| &signature.parameters).filter(|it| it.can_be_named)
            {
                self.add(&format!("{}=", parameter.name), Icon::Property);
            }
        }
    }

    fn module_members(&mut self, module: &Meaning) {
        let program = &self.query.program;
        for name in program.names_in(module) {
            if let Some(meaning) = self.wants(&name).then(|| program.member(module, &name)).flatten() {
                self.add_meaning(&name, &meaning);
            }
        }
    }

    /// `typed` ends in what stands before the dot.
    fn members(&mut self, typed: &str) {
        let program = &self.query.program;
        let is_number = typed.ends_with(|c: char| c.is_ascii_digit()) && split_last_name(typed).1.is_empty();
        if is_number || typed.ends_with(char::is_whitespace) {
            return;
        }
        let owner = self.query.meaning_of_path(typed);
        let Some(holder) = owner.clone().and_then(|owner| program.holder(owner)).filter(is_definite) else {
            return self.add_sites(all_fields(program));
        };
        let Some(site) = holder.type_site() else { return self.module_members(&holder) };
        let is_chain = split_last_name(typed).1 == "new";
        let is_type = owner.is_some_and(|owner| owner.type_site().is_some()) && !typed.ends_with(')');
        let is_inside = (site.definition().span.start..site.definition().span.end)
            .contains(&(self.query.offset as u32))
            && site.part.file.path == self.query.part.file.path;
        let is_reachable = |member: &Site| match member.kind() {
            Kind::Constructor => {
                let words: Vec<_> =
                    member.header().split_whitespace().take_while(|word| !word.starts_with("new")).collect();
                let is_hidden = words.contains(&"static") || (words.contains(&"private") && !is_inside);
                !is_hidden && (is_chain || (is_type && !words.contains(&"abstract")))
            }
            _ if is_chain => false,
            Kind::Field => !is_type,
            Kind::StaticField => is_type,
            _ => true,
        };
        self.add_sites(program.members(site).into_iter().filter(is_reachable));
        if matches!(split_last_name(typed).1, "self" | "super") {
            self.add("new", Icon::Constructor);
        }
    }

    /// `typed` is what follows `using` or `import`.
    fn imports(&mut self, typed: &str) {
        let Query { program, part, .. } = self.query;
        let path = typed.split_once(':').map_or(typed.rsplit(',').next().unwrap_or_default(), |(path, _)| path).trim();
        let dots = path.len() - path.trim_start_matches('.').len();
        let mut names = path.split('.').filter(|name| !name.is_empty());
        let Some(first) = names.next() else {
            if dots > 0 {
                let sites = program.parts.iter().flat_map(Part::sites);
                return self.add_sites(sites.filter(|site| matches!(site.kind(), Kind::Module(_))));
            }
            let standard = library::standard_modules(self.query.server.workspace.library).map(|module| module.0);
            for name in program.package_names().iter().map(String::as_str).chain(standard) {
                self.add(name, Icon::Module);
            }
            return;
        };
        let root = program.root(part.module_of(self.query.scope()), dots, first);
        if let Some(module) = root.and_then(|root| names.try_fold(root, |module, name| program.member(&module, name))) {
            self.module_members(&module);
        }
    }
}
