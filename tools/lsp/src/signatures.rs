//! The parameters of the call that is being written.

use newt_bytecode::library::{Entry, Library};
use newt_check::index::Kind;
use newt_check::{Meaning, Site};
use newt_compiler::syntax::{Cursor, OpenCall};
use serde_json::{Value as Json, json};

use crate::hover::{docstrings, markdown, one_line};
use crate::positions::utf16_length;
use crate::query::{Query, split_last_name};

#[derive(Default)]
pub struct Signature {
    pub label: String,
    pub parameters: Vec<Parameter>,
    documentation: Option<String>,
}

pub struct Parameter {
    pub name: String,
    /// Where it is in the label, in bytes.
    place: std::ops::Range<usize>,
    is_keyword: bool,
    /// Keywords can, and so can all parameters of a class's constructor.
    pub can_be_named: bool,
}

impl Signature {
    /// Each parameter is given by its name, its text and whether it is a keyword.
    fn new<'t>(callee: &str, parameters: impl IntoIterator<Item = (&'t str, String, bool)>) -> Self {
        let mut signature = Self { label: format!("{callee}("), ..Self::default() };
        for (name, text, is_keyword) in parameters {
            signature.label += match signature.parameters.last() {
                last if is_keyword && !last.is_some_and(|last| last.is_keyword) => "; ",
                Some(_) => ", ",
                None => "",
            };
            let place = signature.label.len()..signature.label.len() + text.len();
            let can_be_named = is_keyword && !text.ends_with("...");
            signature.parameters.push(Parameter { name: name.to_owned(), place, is_keyword, can_be_named });
            signature.label += &text;
        }
        signature.label.push(')');
        signature
    }

    fn of_definition(callee: &str, site: &Site) -> Self {
        let (text, definition) = (&site.part.file.text, site.definition());
        let parameters = definition.parameters.iter().map(|parameter| {
            (
                &*parameter.name,
                one_line(&text[parameter.span.start as usize..parameter.span.end as usize]),
                parameter.is_keyword,
            )
        });
        let mut signature = Self { documentation: definition.documentation.clone(), ..Self::new(callee, parameters) };
        if matches!(site.kind(), Kind::Class | Kind::Constructor) {
            signature.parameters.iter_mut().for_each(|parameter| parameter.can_be_named = true);
        }
        signature
    }

    /// The constructors that a struct gets from its fields: by position, and under `@kwdef` by name.
    fn of_fields(name: &str, site: &Site) -> Vec<Self> {
        let fields: Vec<_> = site.children().filter(|member| member.kind() == Kind::Field).collect();
        let signature = |by_name: bool| {
            let parameters = fields.iter().map(|field| {
                let text = field.header().trim_start_matches("const ");
                let text = if by_name { text } else { text.split('=').next().unwrap_or(text) };
                (&*field.mention().name, one_line(text), by_name)
            });
            Self { documentation: site.definition().documentation.clone(), ..Self::new(name, parameters) }
        };
        let has_inner = site.children().any(|member| member.kind() == Kind::Method && member.mention().name == name);
        let is_kwdef = site.part.file.text[..site.definition().span.start as usize].trim_end().ends_with("@kwdef");
        [(is_kwdef, true), (!has_inner, false)].iter().filter(|it| it.0).map(|it| signature(it.1)).collect()
    }

    /// The parameter that an argument is for.
    fn active(&self, call: OpenCall, keyword: Option<&str>) -> Option<usize> {
        let is_variadic = |parameter: &Parameter| self.label[parameter.place.clone()].ends_with("...");
        let mut parameters = self.parameters.iter().enumerate();
        let found = match keyword {
            Some(name) => {
                parameters.find(|(_, it)| (it.can_be_named && it.name == name) || (it.is_keyword && is_variadic(it)))
            }
            None if call.has_semicolon => parameters.find(|(_, it)| it.is_keyword),
            None => parameters.find(|&(place, it)| !it.is_keyword && (place == call.commas || is_variadic(it))),
        };
        found.map(|(place, _)| place)
    }
}

/// The image has the names of parameters, and not their types.
pub fn of_library(library: Library<'static>, module: u32, entry: &Entry<'_>) -> Vec<Signature> {
    let is_type = entry.methods.is_empty() && entry.name.starts_with(char::is_uppercase);
    let methods = if is_type { library.callable_methods() } else { entry.methods.clone() };
    let mut found: Vec<Signature> = Vec::new();
    // What other standard modules add is there only once they are loaded.
    let root = |module| std::iter::successors(Some(module), |&inner| library.module(inner).parent).last();
    let methods = methods.map(|method| library.method(method)).filter(|method| root(method.module) == root(module));
    for unit in methods.filter_map(|method| library.unit(method.unit).ok()) {
        let own = unit.functions.iter().skip(1).filter(|function| function.name == entry.name);
        // The others fill in defaults, or are the body that takes the keywords by position.
        let Some(function) = own.max_by_key(|it| (it.keywords.len(), it.parameters.len())) else { continue };
        // A macro is first given its line and module, and a sorter of keywords those and the function.
        let skipped = if entry.name.starts_with('@') || !function.keywords.is_empty() { 2 } else { 0 };
        let positional = function.parameters.iter().enumerate().skip(skipped).map(|(place, name)| {
            let shown = if name.is_empty() || name.starts_with('#') { "_" } else { name };
            let dots = if function.variadic && place + 1 == function.parameters.len() { "..." } else { "" };
            (&**name, format!("{shown}{dots}"), false)
        });
        let keywords = function.keywords.iter().map(|name| (&**name, name.clone(), true));
        let signature = Signature::new(entry.name, positional.chain(keywords));
        if !found.iter().any(|known| known.label == signature.label) {
            found.push(signature);
        }
    }
    found
}

/// The signatures of what is called, the program's own first.
pub fn of_call(query: &Query<'_>, call: OpenCall) -> Option<Vec<Signature>> {
    let callee = &query.text[..call.opener];
    let meaning = query.meaning_of_path(callee.strip_suffix('.').unwrap_or(callee))?;
    let mut found = Vec::new();
    for site in query.definitions(&meaning) {
        let name = &site.mention().name;
        match site.kind() {
            Kind::Method | Kind::Macro => found.push(Signature::of_definition(name, &site)),
            Kind::Struct => found.extend(Signature::of_fields(name, &site)),
            Kind::Constructor => {
                let class = site.part.index().name_of(site.definition().parent?);
                found.push(Signature::of_definition(&format!("{class}.{name}"), &site));
            }
            Kind::Class => {
                let constructors: Vec<_> = site.children().filter(|it| it.kind() == Kind::Constructor).collect();
                let unnamed = constructors.iter().filter(|constructor| constructor.mention().name == "new");
                let has_list = constructors.is_empty() || !site.definition().parameters.is_empty();
                found.extend(
                    has_list.then_some(&site).into_iter().chain(unnamed).map(|it| Signature::of_definition(name, it)),
                );
            }
            _ => {}
        }
    }
    let library = query.server.workspace.library;
    if let Meaning::Library(module, entry) = &meaning {
        let documentation = docstrings(library, &meaning, &[]).pop();
        let documented = |signature| Signature { documentation: documentation.clone(), ..signature };
        found.extend(of_library(library, *module, entry).into_iter().map(documented));
    }
    Some(found)
}

pub fn help(query: &Query<'_>) -> Option<Json> {
    let call = Cursor::after(&query.text[..query.offset]).call?;
    let signatures = of_call(query, call).filter(|found| !found.is_empty())?;
    let argument = query.text[call.argument_start..query.offset].trim_start();
    let keyword = argument.split_once('=').filter(|(_, value)| !value.starts_with(['=', '>'])).and_then(|(left, _)| {
        let (before, name) = split_last_name(left.trim_end());
        before.is_empty().then_some(name)
    });
    let client = &query.server.capabilities["textDocument"]["signatureHelp"]["signatureInformation"];
    let takes_offsets = client["parameterInformation"]["labelOffsetSupport"] == true;
    // A number past the last parameter marks none.
    let active = |signature: &Signature| signature.active(call, keyword).unwrap_or(signature.parameters.len());
    let to_json = |signature: &Signature| {
        let parameters = signature.parameters.iter().map(|Parameter { place, .. }| match takes_offsets {
            true => json!({ "label": [utf16_length(&signature.label[..place.start]), utf16_length(&signature.label[..place.end])] }),
            false => json!({ "label": signature.label[place.clone()] }),
        });
        let mut record = json!({ "label": signature.label, "parameters": parameters.collect::<Json>(), "activeParameter": active(signature) });
        if let Some(text) = &signature.documentation {
            record["documentation"] = markdown(text);
        }
        record
    };
    let fitting = signatures.iter().position(|signature| signature.active(call, keyword).is_some()).unwrap_or(0);
    Some(json!({
        "signatures": signatures.iter().map(to_json).collect::<Json>(),
        "activeSignature": fitting,
        "activeParameter": active(&signatures[fitting]),
    }))
}
