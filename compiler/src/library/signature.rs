//! Reads the outline of a method's signature from its syntax.

use std::fmt::Write;

use super::item::{Callee, Parameter, Path, Pattern, Signature};
use crate::tree::{Kind, Node};

/// A `where` variable and its upper bound.
#[derive(Clone, Copy)]
struct Variable<'a> {
    name: &'a str,
    upper: Option<Node<'a>>,
    declaration: Node<'a>,
}

/// What the macros around a definition or a parameter apply to.
pub fn under_macros(mut node: Node) -> Node {
    while let Kind::Expr("macrocall", [_, _, .., last]) = node.kind {
        node = *last;
    }
    node
}

/// `a` or `A.B.c`.
pub fn path(node: Node) -> Option<Path> {
    match node.kind {
        Kind::Symbol(name) => Some(vec![name.to_owned()]),
        Kind::Expr(".", [owner, member]) => {
            let (Kind::QuoteNode(name) | Kind::Expr("quote" | "inert", [name])) = member.kind else { return None };
            let Kind::Symbol(name) = name.kind else { return None };
            let mut parts = path(*owner)?;
            parts.push(name.to_owned());
            Some(parts)
        }
        _ => None,
    }
}

fn variable(declaration: Node) -> Option<Variable> {
    let (name, upper) = match declaration.kind {
        Kind::Expr("<:", [name, upper]) => (*name, Some(*upper)),
        Kind::Expr(">:", [name, _]) => (*name, None),
        Kind::Expr("comparison", [_, Node { kind: Kind::Symbol("<:"), .. }, name, _, upper]) => (*name, Some(*upper)),
        _ => (declaration, None),
    };
    let Kind::Symbol(name) = name.kind else { return None };
    Some(Variable { name, upper, declaration })
}

fn with_variables<'a>(scope: &[Variable<'a>], declarations: &[Node<'a>]) -> Vec<Variable<'a>> {
    scope.iter().copied().chain(declarations.iter().copied().filter_map(variable)).collect()
}

/// The signature that the left side of a definition declares, if it is one.
pub fn signature(mut head: Node) -> Option<Signature> {
    let mut scope = Vec::new();
    let (callee, arguments) = loop {
        match head.kind {
            Kind::Expr("where", [body, declarations @ ..]) => {
                (head, scope) = (*body, with_variables(&scope, declarations));
            }
            Kind::Expr("::", [body, _]) => head = *body,
            Kind::Expr("call", [callee, arguments @ ..]) => break (*callee, arguments),
            _ => return None,
        }
    };
    let mut context = String::new();
    let callee = match callee.kind {
        Kind::Expr("::", [.., annotation]) => {
            spell(*annotation, &scope, &mut context);
            Callee::Object(pattern(*annotation, &scope))
        }
        Kind::Expr("curly", [name, parameters @ ..]) => {
            parameters.iter().for_each(|&parameter| spell(parameter, &scope, &mut context));
            Callee::Named(path(*name)?)
        }
        _ => Callee::Named(path(callee)?),
    };
    for variable in &scope {
        context.push_str(" where ");
        spell(variable.declaration, &scope, &mut context);
    }
    let mut signature = Signature { callee, parameters: Vec::new(), required: 0, variadic: false, context };
    for &argument in arguments.iter().filter(|argument| !matches!(argument.kind, Kind::Expr("parameters", _))) {
        add_parameter(&mut signature, argument, &scope);
    }
    Some(signature)
}

fn add_parameter<'a>(signature: &mut Signature, mut argument: Node<'a>, scope: &[Variable<'a>]) {
    let mut optional = false;
    let mut annotation = loop {
        match under_macros(argument).kind {
            Kind::Expr("kw" | "=", [inner, _]) => (argument, optional) = (*inner, true),
            Kind::Expr("...", [inner]) => (argument, signature.variadic) = (*inner, true),
            Kind::Expr("::", [.., annotation]) => break Some(*annotation),
            _ => break None,
        }
    };
    let mut spelling = String::new();
    match annotation {
        Some(annotation) => spell(annotation, scope, &mut spelling),
        None => spelling.push_str("Any "),
    }
    let is_vararg = |node: &Node| path(*node).is_some_and(|path| path.last().is_some_and(|name| name == "Vararg"));
    match annotation.map(|annotation| annotation.kind) {
        Some(Kind::Expr("curly", [name, element, ..])) if is_vararg(name) => {
            (annotation, signature.variadic) = (Some(*element), true);
        }
        _ if annotation.as_ref().is_some_and(is_vararg) => (annotation, signature.variadic) = (None, true),
        _ => {}
    }
    if signature.variadic {
        spelling.push_str("...");
    } else if !optional {
        signature.required += 1;
    }
    let pattern = annotation.map_or(Pattern::Unknown, |annotation| pattern(annotation, scope));
    signature.parameters.push(Parameter { pattern, spelling });
}

/// How `value` reads as a type in `const Name{parameters...} = value`.
pub fn alias_pattern<'a>(value: Node<'a>, parameters: &[Node<'a>]) -> Pattern {
    pattern(value, &with_variables(&[], parameters))
}

fn find_variable(name: &str, scope: &[Variable]) -> Option<usize> {
    scope.iter().rposition(|variable| variable.name == name)
}

fn pattern<'a>(annotation: Node<'a>, scope: &[Variable<'a>]) -> Pattern {
    let named = |node| path(node).map_or(Pattern::Unknown, Pattern::Named);
    match annotation.kind {
        Kind::Symbol(name) => match find_variable(name, scope) {
            Some(index) => scope[index].upper.map_or(Pattern::Unknown, |upper| pattern(upper, &scope[..index])),
            None => named(annotation),
        },
        Kind::Expr(".", _) => named(annotation),
        Kind::Expr("<:", [upper]) => pattern(*upper, scope),
        Kind::Expr("where", [body, declarations @ ..]) => pattern(*body, &with_variables(scope, declarations)),
        Kind::Expr("curly", [name, parameters @ ..]) => match (name.kind, parameters) {
            (Kind::Symbol("Union"), _) => {
                Pattern::Union(parameters.iter().map(|&member| pattern(member, scope)).collect())
            }
            (Kind::Symbol("Type"), [parameter]) => {
                let exact = match parameter.kind {
                    Kind::Symbol(name) => find_variable(name, scope).is_none(),
                    kind => matches!(kind, Kind::Expr("curly", _)),
                };
                Pattern::Type { exact, bounds: vec![pattern(*parameter, scope)] }
            }
            _ => pattern(*name, scope),
        },
        Kind::Expr("call", [Node { kind: Kind::Symbol("typeof"), .. }, function]) => {
            path(*function).map_or(Pattern::Unknown, Pattern::TypeOf)
        }
        _ => Pattern::Unknown,
    }
}

fn spell(node: Node, scope: &[Variable], out: &mut String) {
    // Writing to a string cannot fail.
    let _ = match node.kind {
        Kind::Symbol(name) => match find_variable(name, scope) {
            Some(index) => write!(out, "#{index} "),
            None if matches!(name, "Int" | "UInt") => write!(out, "{name}64 "),
            None => write!(out, "{name} "),
        },
        Kind::Expr(head, arguments) => {
            out.extend(["(", head, " "]);
            arguments.iter().for_each(|&argument| spell(argument, scope, out));
            write!(out, ")")
        }
        Kind::QuoteNode(quoted) => {
            out.push(':');
            return spell(*quoted, &[], out);
        }
        other => write!(out, "{other:?} "),
    };
}

impl Signature {
    /// The signature of the function that a macro with this head defines.
    pub fn into_macro(mut self) -> Option<Self> {
        let Callee::Named(path) = &mut self.callee else { return None };
        path.last_mut()?.insert(0, '@');
        let source_or_module = Parameter { pattern: Pattern::Unknown, spelling: String::new() };
        self.parameters.splice(..0, [source_or_module.clone(), source_or_module]);
        self.required += 2;
        Some(self)
    }
}
