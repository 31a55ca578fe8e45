//! Syntax as data: quoted code, and the paths of `using`, `import` and `export`.

use newt_bytecode::Constant;

use super::build::Argument;
use super::{Desugarer, describe, fail};
use crate::format_names::Library;
use crate::lower::Lowered;
use crate::lower::term::Term;
use crate::recursion::deeper;
use crate::shape::Shape;
use crate::tree::{Kind, Node};

impl<'a> Desugarer<'a, '_> {
    /// Code that builds `node`. `level` counts the quotations around it, and is `None` where `$` means nothing.
    pub(super) fn quoted(&mut self, node: Node<'a>, level: Option<u32>) -> Lowered<Term<'a>> {
        let b = self.build;
        deeper(|| match node.kind {
            Kind::Symbol(name) => Ok(b.symbol(name)),
            Kind::Line(line, file) => {
                let file = if file.is_empty() { b.nothing() } else { b.symbol(file) };
                Ok(b.instance(b.library(Library::LineNumberNode), &[b.integer(line as usize), file]))
            }
            Kind::GlobalRef(..) => Ok(b.instance(b.library(Library::GlobalRef), &self.module_and_name(node)?)),
            Kind::QuoteNode(&inner) => Ok(b.instance(b.library(Library::QuoteNode), &[self.quoted(inner, level)?])),
            Kind::Expr("$", &[code]) if level == Some(1) => self.expr(code),
            Kind::Expr(head, args) => {
                let level = match head {
                    "quote" => level.map(|level| level + 1),
                    "$" => level.map(|level| level.max(2) - 1),
                    _ => level,
                };
                let mut arguments = Vec::new();
                for &arg in args {
                    match arg.with_head("$") {
                        Some(spliced) if level == Some(1) => arguments.extend(self.arguments(spliced)?),
                        _ => arguments.push(Argument::One(self.quoted(arg, level)?)),
                    }
                }
                // The constructor would be looked up anew for each list of the parts' types.
                let parts = b.apply(b.library(Library::AnyVector), &arguments);
                Ok(b.instance(b.library(Library::Expr), &[b.symbol(head), parts]))
            }
            _ => self.expr(node),
        })
    }

    pub(super) fn import(&mut self, node: Node<'a>, keyword: &str, args: &[Node<'a>]) -> Lowered<Term<'a>> {
        let b = self.build;
        self.require_top_level(node, keyword)?;
        if keyword == "public" {
            return Ok(b.nothing());
        }
        if keyword == "export" {
            let mut steps = b.steps();
            for &name in args {
                steps.push(b.call(Library::ExportGlobal, &self.module_and_name(name)?));
            }
            return Ok(steps.finish(b.nothing()));
        }
        let (from, items) = match args {
            [Node { kind: Kind::Expr(":", [from, items @ ..]), .. }] => (self.path(*from)?, items),
            _ => (Constant::Nothing, args),
        };
        let mut pairs = Vec::new();
        for &item in items {
            pairs.push(b.tuple_of(match item.with_head("as") {
                Some(&[path, Node { kind: Kind::Symbol(name), .. }]) => {
                    [self.path(path)?, Constant::Symbol(name.into())]
                }
                _ => [self.path(item)?, Constant::Nothing],
            }));
        }
        let args = [b.this_module(), b.symbol(keyword), b.constant(from), b.constant(b.tuple_of(pairs))];
        Ok(b.call(Library::ImportStatement, &args))
    }

    fn path(&self, path: Node<'a>) -> Lowered<Constant> {
        let name = |part: &Node<'a>| match part.variable_name().or_else(|| part.quoted_name()) {
            Some(name) => Ok(Constant::Symbol(name.into())),
            None => fail(path, format!("\"{}\" is not a name or a module path", describe(*part))),
        };
        let names = path.with_head(".").unwrap_or(&[path]).iter().map(name).collect::<Lowered<Vec<_>>>()?;
        Ok(self.build.tuple_of(names))
    }
}
