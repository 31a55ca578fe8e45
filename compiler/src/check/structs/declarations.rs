//! Structs, methods and the statements around them, read from syntax whose macros have not been expanded.

use newt_bytecode::Primitive;
use rustc_hash::FxHashMap;

use crate::class::model::type_head;
use crate::recursion::deeper;
use crate::shape::{Shape, is_closure, library_name, type_definition_name};
use crate::tree::{Kind, Node, Span};

pub(super) struct Field<'a> {
    pub name: &'a str,
    pub span: Span,
    pub declared: Option<Node<'a>>,
    pub is_const: bool,
}

pub(super) struct Struct<'a> {
    pub name: &'a str,
    pub is_mutable: bool,
    pub fields: Vec<Field<'a>>,
    pub header: Node<'a>,
    pub variables: &'a [Node<'a>],
    /// Everything in the body that is not a field.
    pub code: Vec<Node<'a>>,
}

/// A method definition, taken apart.
pub(super) struct Method<'a> {
    pub callee: Node<'a>,
    pub call: Node<'a>,
    pub positional: Vec<Node<'a>>,
    pub variables: Vec<Node<'a>>,
    pub body: Node<'a>,
}

/// The statements of one module, or those of the file outside its modules.
#[derive(Default)]
pub(super) struct Surroundings<'a> {
    pub structs: Vec<Struct<'a>>,
    /// For each name, the statements other than structs that mention it.
    users: FxHashMap<&'a str, Vec<Node<'a>>>,
    /// The statements that define nothing.
    pub script: Vec<Node<'a>>,
    /// The enumerations and primitive types.
    pub bit_types: Vec<&'a str>,
    /// What each `const` name stands for.
    pub constants: FxHashMap<&'a str, Node<'a>>,
}

/// Whether the macro leaves the definitions in its last argument as they are.
fn is_harmless(name: Node<'_>) -> bool {
    const HARMLESS: &[&str] =
        &["@assume_effects", "@doc", "@inline", "@kwdef", "@noinline", "@propagate_inbounds", "@static", "@testset"];
    library_name(name).is_some_and(|name| HARMLESS.contains(&name))
}

impl<'a> Surroundings<'a> {
    /// The modules inside `body` are added to `modules`.
    pub fn of(body: Node<'a>, modules: &mut Vec<Node<'a>>) -> Self {
        let mut around = Self::default();
        around.add(body, modules);
        around
    }

    fn add(&mut self, node: Node<'a>, modules: &mut Vec<Node<'a>>) {
        match node.kind {
            Kind::Expr("module", &[.., body]) => modules.push(body),
            Kind::Expr("struct", _) => self.structs.extend(Struct::of(node)),
            Kind::Expr("toplevel" | "block", parts) => {
                deeper(|| parts.iter().for_each(|&part| self.add(part, modules)))
            }
            Kind::Expr("if" | "elseif" | "let", [_, parts @ ..])
                if node.contains_node(&|node| node.has_head("struct")) =>
            {
                deeper(|| parts.iter().for_each(|&part| self.add(part, modules)))
            }
            Kind::Expr("macrocall", &[name, .., last]) if is_harmless(name) => deeper(|| self.add(last, modules)),
            Kind::Expr(..) => {
                self.note_type_name(node);
                if !is_closure(node) {
                    self.script.push(node);
                }
                let mut pending = vec![node];
                while let Some(inner) = pending.pop() {
                    match inner.kind {
                        Kind::Expr(_, parts) => pending.extend(parts),
                        Kind::QuoteNode(&quoted) => pending.push(quoted),
                        Kind::Symbol(name) => {
                            let users = self.users.entry(name).or_default();
                            users.extend(users.last().is_none_or(|last| last.span != node.span).then_some(node));
                        }
                        _ => {}
                    }
                }
            }
            _ => {}
        }
    }

    fn note_type_name(&mut self, statement: Node<'a>) {
        match statement.kind {
            Kind::Expr("primitive", &[header, _]) => self.bit_types.extend(type_definition_name(header).symbol_name()),
            Kind::Expr("macrocall", &[name, _, header, ..]) if library_name(name) == Some("@enum") => {
                self.bit_types.extend(split_parameter(header).0)
            }
            Kind::Expr("const", &[Node { kind: Kind::Expr("=", &[name, value]), .. }]) => {
                self.constants.extend(name.symbol_name().map(|name| (name, value)))
            }
            _ => {}
        }
    }

    pub fn users(&self, name: &str) -> &[Node<'a>] {
        self.users.get(name).map_or(&[], Vec::as_slice)
    }
}

impl<'a> Method<'a> {
    pub fn of(mut node: Node<'a>) -> Option<Self> {
        while let Kind::Expr("macrocall", &[_, _, .., last]) = node.kind {
            node = last;
        }
        let Kind::Expr("function" | "=", &[mut call, body]) = node.kind else { return None };
        let mut variables = Vec::new();
        while let Kind::Expr(head @ ("where" | "::"), &[inner, ref rest @ ..]) = call.kind {
            variables.extend(rest.iter().filter(|_| head == "where"));
            call = inner;
        }
        let (&callee, parameters) = call.with_head("call")?.split_first()?;
        let positional = parameters.iter().filter(|parameter| !parameter.has_head("parameters"));
        let positional =
            positional.map(|&parameter| parameter.with_head("kw").map_or(parameter, |parts| parts[0])).collect();
        Some(Self { callee, call, positional, variables, body })
    }
}

pub(super) fn split_parameter(parameter: Node<'_>) -> (Option<&str>, Option<Node<'_>>) {
    let (name, declared) = match parameter.kind {
        Kind::Expr("::", &[ref name @ .., declared]) => (name.first().copied(), Some(declared)),
        _ => (Some(parameter), None),
    };
    (name.and_then(Shape::symbol_name), declared.filter(|declared| declared.symbol_name() != Some("Any")))
}

impl<'a> Struct<'a> {
    /// `None` if a macro or an interpolation in the body could add fields.
    fn of(node: Node<'a>) -> Option<Self> {
        let &[is_mutable, header, body] = node.with_head("struct")? else { return None };
        let (mut fields, mut code) = (Vec::new(), Vec::new());
        for &member in body.with_head("block")? {
            let mut inner = match member.kind {
                Kind::Expr("const", &[inner]) => inner,
                Kind::Expr("macrocall", &[name, _, inner]) if library_name(name) == Some("@atomic") => inner,
                _ => member,
            };
            if let Some(&[field, _]) = inner.with_head("=").filter(|_| !is_closure(inner)) {
                inner = field;
            }
            match inner.kind {
                Kind::Symbol(_) | Kind::Expr("::", _) => {
                    let (name, declared) = split_parameter(inner);
                    fields.push(Field { name: name?, span: member.span, declared, is_const: member.has_head("const") });
                }
                Kind::Expr("function" | "=" | "global" | "let", _) => code.push(member),
                Kind::Expr("macrocall", _) if Method::of(inner).is_some() => code.push(member),
                Kind::Line(..) | Kind::String(_) | Kind::Expr("string", _) => {}
                _ => return None,
            }
        }
        let named = header.with_head("<:").map_or(header, |parts| parts[0]);
        Some(Self {
            name: type_definition_name(header).symbol_name()?,
            is_mutable: matches!(is_mutable.kind, Kind::Primitive(Primitive::Bool, 1)),
            fields,
            header,
            variables: named.with_head("curly").map_or(&[], |parts| &parts[1..]),
            code,
        })
    }

    pub fn is_called_by(&self, node: Node<'a>) -> bool {
        matches!(node.kind, Kind::Expr("call", &[callee, ..]) if type_head(callee).symbol_name() == Some(self.name))
    }

    /// An unknown macro may make anything of what looks like a definition, so those under one are left out.
    pub fn constructors(&self, code: &[Node<'a>]) -> impl Iterator<Item = Method<'a>> {
        let is_as_written = |node: &&Node| node.with_head("macrocall").is_none_or(|parts| is_harmless(parts[0]));
        let methods = code.iter().filter(is_as_written).filter_map(|&node| Method::of(node));
        methods.filter(|method| self.is_called_by(method.call))
    }
}
