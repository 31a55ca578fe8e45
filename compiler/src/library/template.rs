//! Unrolls `for op in (:+, :-) @eval ... end` by substitution, so that the library needs no VM to be compiled.

use bumpalo::Bump;

use crate::diagnostic::Diagnostic;
use crate::tree::{Kind, Node};

type Bindings<'a> = Vec<(&'a str, Node<'a>)>;

/// The statements that a template loop evaluates, in order.
pub fn unroll<'a>(arena: &'a Bump, template: Node<'a>) -> Result<Vec<Node<'a>>, Diagnostic> {
    let mut unroller = Unroller { arena, bindings: Vec::new(), statements: Vec::new() };
    unroller.body(template)?;
    Ok(unroller.statements)
}

struct Unroller<'a> {
    arena: &'a Bump,
    bindings: Bindings<'a>,
    statements: Vec<Node<'a>>,
}

impl<'a> Unroller<'a> {
    fn body(&mut self, node: Node<'a>) -> Result<(), Diagnostic> {
        match node.kind {
            Kind::Line(..) => Ok(()),
            Kind::Expr("block", statements) => statements.iter().try_for_each(|&statement| self.body(statement)),
            Kind::Expr("for", [iteration, body]) => match iteration.kind {
                Kind::Expr("block", iterations) => self.iterate(iterations, *body),
                _ => self.iterate(std::slice::from_ref(iteration), *body),
            },
            Kind::Expr("macrocall", [Node { kind: Kind::Symbol("@eval"), .. }, _, statement]) => {
                self.statements.push(self.substitute(*statement));
                Ok(())
            }
            _ => Err(Diagnostic::error(node.span, "a loop in the library may hold only `@eval` statements")),
        }
    }

    fn iterate(&mut self, iterations: &[Node<'a>], body: Node<'a>) -> Result<(), Diagnostic> {
        let Some((first, rest)) = iterations.split_first() else { return self.body(body) };
        let Kind::Expr("=", [variables, Node { kind: Kind::Expr("tuple" | "vect", values), .. }]) = first.kind else {
            return Err(Diagnostic::error(first.span, "a loop in the library must run over a literal tuple"));
        };
        let outer = self.bindings.len();
        for &value in *values {
            self.bind(*variables, value)?;
            self.iterate(rest, body)?;
            self.bindings.truncate(outer);
        }
        Ok(())
    }

    fn bind(&mut self, variables: Node<'a>, value: Node<'a>) -> Result<(), Diagnostic> {
        match (variables.kind, value.kind) {
            (Kind::Symbol(name), _) => {
                self.bindings.push((name, self.evaluate(value).unwrap_or(value)));
                Ok(())
            }
            (Kind::Expr("tuple", names), Kind::Expr("tuple", values)) if names.len() <= values.len() => {
                names.iter().zip(values).try_for_each(|(&name, &value)| self.bind(name, value))
            }
            _ => Err(Diagnostic::error(value.span, "this does not have the shape of the loop's variables")),
        }
    }

    /// The syntax that interpolating `node` gives, for the few forms that can be worked out without a VM.
    fn evaluate(&self, node: Node<'a>) -> Option<Node<'a>> {
        let kind = match node.kind {
            Kind::Symbol(name) => self.bindings.iter().rfind(|(bound, _)| *bound == name)?.1.kind,
            Kind::String(_) | Kind::Primitive(..) => node.kind,
            Kind::QuoteNode(quoted) | Kind::Expr("quote", [quoted]) => self.substitute(*quoted).kind,
            Kind::Expr("call", [Node { kind: Kind::Symbol(function), .. }, arguments @ ..]) => {
                match (*function, arguments) {
                    ("QuoteNode", [quoted]) => Kind::QuoteNode(self.arena.alloc(self.evaluate(*quoted)?)),
                    ("Symbol", _) => Kind::Symbol(self.concatenate(arguments)?),
                    ("string", _) => Kind::String(self.concatenate(arguments)?.as_bytes()),
                    _ => return None,
                }
            }
            _ => return None,
        };
        Some(Node { kind, span: node.span })
    }

    fn concatenate(&self, parts: &[Node<'a>]) -> Option<&'a str> {
        let texts = parts.iter().map(|&part| match self.evaluate(part)?.kind {
            Kind::Symbol(text) => Some(text),
            Kind::String(bytes) => str::from_utf8(bytes).ok(),
            _ => None,
        });
        Some(self.arena.alloc_str(&texts.collect::<Option<String>>()?))
    }

    fn substitute(&self, node: Node<'a>) -> Node<'a> {
        if let Kind::Expr("$", [interpolated]) = node.kind
            && let Some(value) = self.evaluate(*interpolated)
        {
            return value;
        }
        let kind = match node.kind {
            Kind::Expr(head, arguments) => {
                let arguments = self.arena.alloc_slice_fill_iter(arguments.iter().map(|&node| self.substitute(node)));
                match (head, &*arguments) {
                    ("quote" | "inert", [name @ Node { kind: Kind::Symbol(_), .. }]) => Kind::QuoteNode(name),
                    (_, arguments) => Kind::Expr(head, arguments),
                }
            }
            Kind::QuoteNode(quoted) => Kind::QuoteNode(self.arena.alloc(self.substitute(*quoted))),
            other => other,
        };
        Node { kind, span: node.span }
    }
}
