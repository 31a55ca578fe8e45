//! Finds the names that a scope in a macro's result binds, which are those that hygiene renames.

use super::HYGIENIC_SCOPE;
use crate::recursion::deeper;
use crate::shape::{Shape, type_definition_name, type_variable_name};
use crate::tree::{Kind, Node};

pub(super) fn function_name(mut signature: Node<'_>) -> Node<'_> {
    while let Kind::Expr("where" | "::", &[inner, _, ..]) = signature.kind {
        signature = inner;
    }
    signature.with_head("call").and_then(<[_]>::first).map_or(signature, |&name| name)
}

/// The names that one scope of a macro's result binds.
///
/// Each search takes `level`: how many results of other macros lie around the node, not undone by `escape`. Only the
/// names at level 0 belong to the macro in question.
#[derive(Default)]
pub(super) struct Bindings<'a> {
    pub renamed: Vec<&'a str>,
    /// Keywords, declared globals, types and properties, whose names have a meaning outside.
    pub kept: Vec<&'a str>,
}

impl<'a> Bindings<'a> {
    pub fn of_scope(head: &str, args: &'a [Node<'a>]) -> Option<Self> {
        let mut bindings = Self::default();
        match (head, args) {
            ("where", [_, variables @ ..])
            | ("=", [Node { kind: Kind::Expr("curly", [_, variables @ ..]), .. }, _]) => {
                variables.iter().for_each(|&variable| bindings.target(type_variable_name(variable), 0));
                return Some(bindings);
            }
            ("let", &[list, ..]) => {
                list.with_head("block").unwrap_or(&[list]).iter().for_each(|&item| bindings.target(item, 0));
            }
            ("try", &[_, variable, ..]) => bindings.target(variable, 0),
            ("for" | "while" | "generator", _) => {}
            _ => return None,
        }
        args.iter().for_each(|&arg| bindings.statement(arg, 0));
        Some(bindings)
    }

    /// Finds the assignments and declarations in `node`, outside the functions in it.
    pub fn statement(&mut self, node: Node<'a>, level: u32) {
        let Kind::Expr(head, args) = node.kind else { return };
        deeper(|| match (head, args) {
            ("escape", &[inner]) if level > 0 => self.statement(inner, level - 1),
            (HYGIENIC_SCOPE, &[inner, ..]) => self.statement(inner, level + 1),
            ("escape" | "quote" | "inert" | "module" | "macro" | "macrocall", _) => {}
            ("struct", &[_, declaration, _]) | ("abstract" | "primitive", &[declaration, ..]) if level == 0 => {
                self.kept.extend(type_definition_name(declaration).symbol_name());
            }
            ("struct", _) => {}
            ("function" | "=", &[signature, ..]) if head == "function" || signature.is_signature() => {
                let name = function_name(signature);
                // A function that another macro defines under a name from this one is a global of this one's module.
                if level == 0 {
                    self.renamed.extend(name.symbol_name());
                }
                // What another macro put into its function may bind names of this one, and has no scope of this one.
                if level > 0 {
                    self.signature(signature, level);
                    args.iter().skip(1).for_each(|&body| self.statement(body, level));
                }
            }
            ("->", &[signature, body]) if level > 0 => {
                self.signature(signature, level);
                self.statement(body, level);
            }
            ("->" | "let" | "for" | "while" | "try" | "generator", _) if level == 0 => {
                // Each has a scope of its own, but a label is seen in the whole function.
                if !matches!(head, "->" | "generator") {
                    args.iter().for_each(|&arg| self.labels(arg));
                }
            }
            ("global" | "local", _) => {
                let first = self.renamed.len();
                args.iter().for_each(|&arg| self.target(arg, level));
                if head == "global" {
                    self.kept.extend(self.renamed.drain(first..));
                }
                args.iter().for_each(|&arg| self.statement(arg, level));
            }
            // So is a constant.
            ("const", &[Node { kind: Kind::Expr("=", &[_, value]), .. }]) if level > 0 => self.statement(value, level),
            ("symboliclabel", &[label]) => self.target(label, level),
            ("=", &[target, value]) => {
                self.target(target, level);
                self.statement(value, level);
            }
            ("tuple", _) => {
                for &arg in args {
                    self.statement(if let Some(&[_, value]) = arg.with_head("=") { value } else { arg }, level);
                }
            }
            _ => args.iter().for_each(|&arg| self.statement(arg, level)),
        });
    }

    fn labels(&mut self, node: Node<'a>) {
        match node.kind {
            Kind::Expr("symboliclabel", &[label]) => self.target(label, 0),
            Kind::Expr("escape" | "quote" | HYGIENIC_SCOPE, _) => {}
            Kind::Expr(_, args) => deeper(|| args.iter().for_each(|&arg| self.labels(arg))),
            _ => {}
        }
    }

    pub fn target(&mut self, node: Node<'a>, level: u32) {
        deeper(|| match node.kind {
            Kind::Symbol(name) if level == 0 => self.renamed.push(name),
            Kind::Expr("escape", &[inner]) if level > 0 => self.target(inner, level - 1),
            Kind::Expr(HYGIENIC_SCOPE, &[inner, ..]) => self.target(inner, level + 1),
            Kind::Expr("=" | "function", &[signature, _]) if signature.is_signature() => {
                self.target(function_name(signature), level);
            }
            Kind::Expr("::" | "=" | "kw", &[inner, _]) | Kind::Expr("..." | "const" | "outer", &[inner]) => {
                self.target(inner, level);
            }
            Kind::Expr("curly", &[alias, ..]) => self.target(alias, level),
            Kind::Expr("tuple" | "block", items) => items.iter().for_each(|&item| self.target(item, level)),
            Kind::Expr("parameters", items) => {
                for &item in items {
                    let first = self.renamed.len();
                    self.target(item, level);
                    // No caller names the variable that gathers the other keywords.
                    if !item.has_head("...") {
                        self.kept.extend(self.renamed.drain(first..));
                    }
                }
            }
            _ => {}
        });
    }

    pub fn signature(&mut self, mut node: Node<'a>, level: u32) {
        loop {
            match node.kind {
                Kind::Expr("where", &[inner, ref variables @ ..]) => {
                    variables.iter().for_each(|&variable| self.target(type_variable_name(variable), level));
                    node = inner;
                }
                Kind::Expr("::", &[inner, _]) if inner.has_head("call") || inner.has_head("tuple") => node = inner,
                Kind::Expr("call", &[callee, ref parameters @ ..]) => {
                    if callee.has_head("::") {
                        self.target(callee, level);
                    }
                    return parameters.iter().for_each(|&parameter| self.target(parameter, level));
                }
                _ => return self.target(node, level),
            }
        }
    }
}
