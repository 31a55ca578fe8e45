//! Warnings about the constructors of a `struct`. Leaving an object incomplete on purpose is normal Julia, so each
//! warning is given only where what it says is certain.

use bumpalo::Bump;
use newt_bytecode::Primitive;
use rustc_hash::FxHashMap;

use super::fields;
use crate::assignment::{is_closure, library_name};
use crate::class::model::{dotted, type_head, variable_names};
use crate::class::names::{assigned_names, each_node, free_use, mentions};
use crate::class::overloads::{concrete_type, same_syntax};
use crate::diagnostic::Diagnostic;
use crate::recursion::deeper;
use crate::shape::{Shape, type_definition_name, type_variable_name};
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
    header: Node<'a>,
    variables: &'a [Node<'a>],
    /// Everything in the body that is not a field.
    code: Vec<Node<'a>>,
}

/// A method definition, taken apart.
struct Method<'a> {
    callee: Node<'a>,
    call: Node<'a>,
    positional: Vec<Node<'a>>,
    variables: Vec<Node<'a>>,
    body: Node<'a>,
}

/// The statements of one module, or those of the file outside its modules.
pub(super) struct Surroundings<'a> {
    pub structs: Vec<Struct<'a>>,
    /// For each name, the statements other than structs that mention it.
    users: FxHashMap<&'a str, Vec<Node<'a>>>,
    /// The statements that define nothing.
    pub script: Vec<Node<'a>>,
}

pub(super) fn warning(code: &'static str, span: Span, message: String) -> Diagnostic {
    Diagnostic::warning(span, message).with_code(code)
}

pub(super) fn check<'a>(arena: &'a Bump, tree: Node<'a>, warnings: &mut Vec<Diagnostic>) {
    let mut modules = vec![tree];
    while let Some(body) = modules.pop() {
        let mut around = Surroundings { structs: Vec::new(), users: FxHashMap::default(), script: Vec::new() };
        around.add(body, &mut modules);
        for declared in &around.structs {
            declared.code.iter().for_each(|&code| fields::check(declared, &around, code, warnings));
            declared.misspelt_constructors(warnings);
            declared.self_calls(&around, warnings);
            declared.uninferable_variables(arena, &around, warnings);
        }
    }
}

impl<'a> Surroundings<'a> {
    fn add(&mut self, node: Node<'a>, modules: &mut Vec<Node<'a>>) {
        let is_harmless =
            |name| matches!(library_name(name), Some("@doc" | "@kwdef" | "@testset" | "@inline" | "@noinline"));
        match node.kind {
            Kind::Expr("module", &[.., body]) => modules.push(body),
            Kind::Expr("struct", _) => self.structs.extend(Struct::of(node)),
            Kind::Expr("toplevel" | "block", parts) => {
                deeper(|| parts.iter().for_each(|&part| self.add(part, modules)))
            }
            Kind::Expr("macrocall", &[name, .., last]) if is_harmless(name) => deeper(|| self.add(last, modules)),
            Kind::Expr(..) => {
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

    pub fn users(&self, name: &str) -> &[Node<'a>] {
        self.users.get(name).map_or(&[], Vec::as_slice)
    }
}

impl<'a> Method<'a> {
    fn of(mut node: Node<'a>) -> Option<Self> {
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

fn split_parameter(parameter: Node<'_>) -> (Option<&str>, Option<Node<'_>>) {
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

    fn constructors<'s>(&self, code: &'s [Node<'a>]) -> impl Iterator<Item = Method<'a>> {
        code.iter().filter_map(|&node| Method::of(node)).filter(|method| self.is_called_by(method.call))
    }

    fn misspelt_constructors(&self, warnings: &mut Vec<Diagnostic>) {
        let is_called_inside = |name| {
            self.code.iter().any(|&code| match Method::of(code) {
                Some(method) if type_head(method.callee).symbol_name() == Some(name) => false,
                _ => mentions(code, name),
            })
        };
        for method in self.code.iter().filter_map(|&code| Method::of(code)) {
            let callee = type_head(method.callee);
            let Some(name) = callee.symbol_name().filter(|&name| name != self.name && !is_called_inside(name)) else {
                continue;
            };
            if mentions(method.body, "new") {
                let message = format!(
                    "`{name}` uses `new`, but is not a constructor of `{}`, and nothing can call it",
                    self.name
                );
                let help = format!(
                    "name it `{}`; or, for a function that is meant to be called from outside, add `global`",
                    self.name
                );
                let found = warning("misspelt-constructor", callee.span, message);
                warnings.push(
                    found.with_label(type_definition_name(self.header).span, "the name of the struct").with_help(help),
                );
            }
        }
    }

    fn self_calls(&self, around: &Surroundings<'a>, warnings: &mut Vec<Diagnostic>) {
        for method in self.constructors(around.users(self.name)).filter(|_| self.code.is_empty()) {
            if let Some(call) = self.self_call(&method) {
                let message = format!(
                    "this constructor replaces the default constructor of `{}`, and then calls itself",
                    self.name
                );
                let found = warning("constructor-calls-itself", call, message).saying("this never ends");
                let help = "move it inside the struct and call `new(...)`, or give it other parameter types";
                warnings.push(
                    found
                        .with_label(method.call.span, "this has the signature of the default constructor")
                        .with_help(help),
                );
            }
        }
    }

    fn self_call(&self, method: &Method<'a>) -> Option<Span> {
        if method.positional.len() != self.fields.len()
            || method.positional.iter().any(|parameter| parameter.has_head("..."))
        {
            return None;
        }
        let parameters: Vec<_> = method.positional.iter().map(|&parameter| split_parameter(parameter)).collect();
        let own_variables =
            || method.variables.iter().filter_map(|&variable| type_variable_name(variable).symbol_name());
        let are_paired =
            |a: &str, b: &str| own_variables().zip(variable_names(self.variables)).any(|pair| pair == (a, b));
        let is_alike = |a: Option<Node>, b: Option<Node>| {
            a.zip(b).map_or(a.is_none() && b.is_none(), |(a, b)| same_syntax(a, b, &are_paired))
        };
        let has_same_variables = method.variables.len() == self.variables.len()
            && method.variables.iter().zip(self.variables).all(|(&a, &b)| same_syntax(a, b, &are_paired));
        // There are two defaults: one with the types of the fields, and one that converts anything.
        let is_exact =
            parameters.iter().zip(&self.fields).all(|(&(_, declared), field)| is_alike(declared, field.declared));
        let is_untyped = parameters.iter().all(|(_, declared)| declared.is_none());
        let (replaces, is_only_default) = match method.callee.with_head("curly") {
            Some(parts) => {
                (is_untyped && parts[1..].iter().map(|part| part.symbol_name()).eq(own_variables().map(Some)), true)
            }
            None if self.variables.is_empty() => (is_exact || is_untyped, is_exact && is_untyped),
            None => (is_exact, false),
        };
        let mut assigned = Vec::new();
        assigned_names(method.body, true, &mut assigned);
        let type_of = |name: &str| {
            parameters
                .iter()
                .find(|(own, _)| *own == Some(name) && !assigned.contains(&name))
                .map(|&(_, declared)| declared)
        };
        let has_type = |argument: Node<'a>, (name, declared): (Option<&str>, Option<Node>)| match argument.symbol_name()
        {
            Some(given) => {
                type_of(given).is_some_and(|found| Some(given) == name || (is_exact && is_alike(found, declared)))
            }
            None if declared.is_none() => is_exact,
            None => declared
                .and_then(concrete_type)
                .is_some_and(|wanted| keeps_type(argument, wanted, &|name| concrete_type(type_of(name)??))),
        };
        let mut found = None;
        each_node(method.body, &mut |node| {
            if let Kind::Expr("call", &[callee, ref arguments @ ..]) = node.kind
                && same_syntax(callee, method.callee, &|_, _| false)
                && arguments.len() == parameters.len()
                && !arguments.iter().any(|argument| matches!(argument.kind, Kind::Expr("..." | "kw" | "parameters", _)))
                && (is_only_default
                    || arguments.iter().zip(&parameters).all(|(&argument, &parameter)| has_type(argument, parameter)))
            {
                found = found.or(Some(node.span));
            }
        });
        found.filter(|_| replaces && has_same_variables)
    }

    fn uninferable_variables(&self, arena: &'a Bump, around: &Surroundings<'a>, warnings: &mut Vec<Diagnostic>) {
        let users = around.users(self.name);
        for method in self
            .constructors(&self.code)
            .chain(self.constructors(users))
            .filter(|method| !method.callee.has_head("curly"))
        {
            let bound: Vec<_> =
                method.variables.iter().filter_map(|&variable| type_variable_name(variable).symbol_name()).collect();
            let is_told = |name| {
                mentions(method.call, name)
                    || method
                        .variables
                        .iter()
                        .any(|&other| type_variable_name(other).symbol_name() != Some(name) && mentions(other, name))
            };
            let is_global = |name| {
                around.script.iter().any(|&node| {
                    matches!(node.kind, Kind::Expr("=" | "const" | "using" | "import", _)) && mentions(node, name)
                })
            };
            let mut assigned = Vec::new();
            assigned_names(method.body, true, &mut assigned);
            // An inner constructor does not see the parameters of its struct either.
            let is_inner = mentions(method.body, "new");
            let of_struct =
                variable_names(self.variables).filter(|name| is_inner && !bound.contains(name) && !is_global(name));
            for name in bound.iter().copied().chain(of_struct).filter(|name| !is_told(name) && !assigned.contains(name))
            {
                if let Some(used) = free_use(arena, method.body, name) {
                    let message = format!(
                        "this constructor of `{}` cannot infer `{name}`, which none of its parameters mentions",
                        self.name
                    );
                    let found = warning("uninferable-parameter", method.call.span, message)
                        .with_label(used.span, "this raises `UndefVarError`");
                    let help = format!(
                        "write `{}{{{name}}}(...) where {name}`, or use `{name}` in the type of a parameter",
                        self.name
                    );
                    warnings.push(found.with_help(help));
                }
            }
        }
        warnings.extend(self.never_inferred(users));
    }

    /// A parameter that callers must always give is fine, if the file shows that this is meant.
    fn never_inferred(&self, users: &[Node<'a>]) -> Option<Diagnostic> {
        let is_in_fields =
            |name| self.fields.iter().filter_map(|field| field.declared).any(|declared| mentions(declared, name));
        let is_in_bounds = |name| {
            self.variables
                .iter()
                .any(|&other| type_variable_name(other).symbol_name() != Some(name) && mentions(other, name))
        };
        let mut variables = self.variables.iter().map(|&variable| type_variable_name(variable));
        let unused = variables
            .clone()
            .find(|variable| variable.symbol_name().is_some_and(|name| !is_in_fields(name) && !is_in_bounds(name)));
        // Inner constructors remove the default one that infers. A supertype may bring one of its own.
        let lacks_default = !self.code.is_empty() && !self.header.has_head("<:");
        let variable = unused.or(variables.next().filter(|_| lacks_default))?;
        let name = variable.symbol_name()?;
        let is_plain_call =
            |node: Node<'a>| node.with_head("call").and_then(|parts| parts.first()?.symbol_name()) == Some(self.name);
        let defines_constructor = |node: Node<'a>| {
            Method::of(node).is_some_and(|method| is_plain_call(method.call) || method.callee.has_head("::"))
        };
        let is_given = |node: Node<'a>| node.has_head("curly") && type_head(node).symbol_name() == Some(self.name);
        let everywhere = || users.iter().chain(&self.code);
        if everywhere().any(|node| node.contains_node(&defines_constructor)) {
            return None;
        }
        let mut call = None;
        let expects_failure = |node: Node| node.has_head("try") || node.symbol_name() == Some("@test_throws");
        for &user in users.iter().filter(|user| !user.contains_node(&expects_failure)) {
            each_node(user, &mut |node| call = call.or(is_plain_call(node).then_some(node.span)));
        }
        let is_meant = unused.is_none()
            || self.fields.is_empty()
            || self.header.with_head("<:").is_some_and(|parts| mentions(parts[parts.len() - 1], name))
            || everywhere().any(|node| node.contains_node(&is_given));
        let mut found = warning(
            "uninferable-parameter",
            variable.span,
            format!("no constructor of `{}` can infer `{name}`", self.name),
        );
        found.labels.extend(call.map(|span| (span, "so this call raises `MethodError`".to_owned())));
        let (reason, mend) = match unused {
            Some(_) => ("no field's type mentions it", format!("use `{name}` in the type of a field")),
            None => ("each inner constructor has to be given it", "add an outer constructor that infers it".to_owned()),
        };
        let help = format!("{mend}, or give it in each call, as in `{}{{...}}(...)`", self.name);
        (call.is_some() || !is_meant).then(|| found.saying(reason).with_help(help))
    }
}

/// Whether the expression surely has the type `wanted`, being made from values of that type.
fn keeps_type(node: Node<'_>, wanted: &str, type_of: &dyn Fn(&str) -> Option<&'static str>) -> bool {
    match node.kind {
        Kind::Symbol(name) => type_of(name) == Some(wanted),
        Kind::Primitive(kind, _) => format!("{kind:?}") == wanted,
        Kind::Expr("call", &[callee, _]) if concrete_type(callee) == Some(wanted) => true,
        Kind::Expr("call", &[callee, ref arguments @ ..]) if !arguments.is_empty() && dotted(callee).is_none() => {
            let keeps = match callee.symbol_name() {
                Some("uppercase" | "lowercase" | "titlecase" | "reverse") => wanted == "String",
                Some("abs" | "min" | "max" | "clamp" | "+" | "-" | "*" | "mod" | "rem" | "%" | "div" | "÷" | "gcd") => {
                    wanted != "Bool" && wanted != "Char"
                }
                _ => false,
            };
            keeps && deeper(|| arguments.iter().all(|&argument| keeps_type(argument, wanted, type_of)))
        }
        _ => false,
    }
}
