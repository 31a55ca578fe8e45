//! Dotted calls and operators. Nested ones fuse into one lazy `broadcasted` tree, which is materialized once.

use super::Desugarer;
use super::build::Argument;
use super::calls::split_keywords;
use crate::format_names::Library;
use crate::lower::Lowered;
use crate::lower::term::Term;
use crate::recursion::deeper;
use crate::shape::Shape;
use crate::tree::{Kind, Node};

/// The operator `+`, if `node` is `.+`.
pub(super) fn undotted(node: Node<'_>) -> Option<Node<'_>> {
    let plain = node.variable_name()?.strip_prefix('.').filter(|rest| !rest.is_empty() && !rest.starts_with('.'))?;
    let kind =
        if let Kind::GlobalRef(module, _) = node.kind { Kind::GlobalRef(module, plain) } else { Kind::Symbol(plain) };
    Some(Node { kind, ..node })
}

pub(super) fn is_broadcast(node: Node<'_>) -> bool {
    match node.kind {
        Kind::Expr("call", &[callee, ..]) => undotted(callee).is_some(),
        Kind::Expr(".", &[_, args]) => args.has_head("tuple"),
        Kind::Expr(".&&" | ".||", [_, _]) => true,
        Kind::Expr("comparison", chain) if chain.len() % 2 == 1 => {
            chain.iter().skip(1).step_by(2).any(|&operator| undotted(operator).is_some())
        }
        _ => false,
    }
}

impl<'a> Desugarer<'a, '_> {
    /// The value of `node`, not yet materialized if it is a broadcast.
    pub(super) fn lazy_broadcast(&mut self, node: Node<'a>) -> Lowered<Term<'a>> {
        let make = self.maker(node);
        deeper(|| match node.kind {
            _ if !is_broadcast(node) => self.expr(node),
            Kind::Expr("call", &[callee, ref args @ ..]) => self.broadcasted(undotted(callee).unwrap_or(callee), args),
            Kind::Expr(".", &[callee, args]) => self.broadcasted(callee, args.with_head("tuple").unwrap_or_default()),
            Kind::Expr(".&&", args) => self.broadcasted(make.library(Library::AndAnd), args),
            Kind::Expr(".||", args) => self.broadcasted(make.library(Library::OrOr), args),
            _ => self.dotted_comparison(node.with_head("comparison").unwrap_or_default()),
        })
    }

    fn broadcasted(&mut self, function: Node<'a>, args: &[Node<'a>]) -> Lowered<Term<'a>> {
        let b = self.build;
        let callee = self.expr(function)?;
        if let (Some("^"), &[base, power]) = (function.variable_name(), args)
            && power.integer_literal().is_some()
            && !base.has_head("...")
        {
            let args = [b.library(Library::LiteralPow), callee, self.lazy_broadcast(base)?, self.literal_power(power)?];
            return Ok(b.call(Library::Broadcasted, &args));
        }
        let (positional, keywords) = split_keywords(args)?;
        let mut arguments = vec![Argument::One(callee)];
        for arg in positional {
            arguments.push(if is_broadcast(arg) {
                Argument::One(self.lazy_broadcast(arg)?)
            } else {
                self.argument(arg)?
            });
        }
        if keywords.is_empty() {
            return Ok(b.apply(b.library(Library::Broadcasted), &arguments));
        }
        let keywords = self.maker(function).expr("parameters", &keywords);
        arguments.push(Argument::One(self.tuple(&[keywords])?));
        Ok(b.apply(b.library(Library::BroadcastedWithKeywords), &arguments))
    }

    /// `a .< b .< c` is `(a .< b) .& (b .< c)`, with `b` evaluated once.
    fn dotted_comparison(&mut self, chain: &[Node<'a>]) -> Lowered<Term<'a>> {
        let b = self.build;
        let mut steps = b.steps();
        let mut left = steps.bind(self.expr(chain[0])?);
        let mut all = None;
        for link in chain[1..].chunks(2) {
            let right = steps.bind(self.expr(link[1])?);
            let test = match undotted(link[0]) {
                Some(operator) => b.call(Library::Broadcasted, &[self.expr(operator)?, left, right]),
                None => b.invoke(self.expr(link[0])?, &[left, right]),
            };
            all = Some(all.map_or(test, |all| b.call(Library::Broadcasted, &[b.library(Library::And), all, test])));
            left = right;
        }
        Ok(steps.finish(all.unwrap_or(left)))
    }

    /// `target .= value`, or with an operator `target .+= value`.
    pub(super) fn broadcast_assignment(
        &mut self,
        target: Node<'a>,
        operator: Option<Node<'a>>,
        value: Node<'a>,
    ) -> Lowered<Term<'a>> {
        let b = self.build;
        let mut steps = b.steps();
        let target = self.evaluate_parts(target, &mut steps)?;
        let destination = steps.bind(match target.kind {
            Kind::Expr("ref", parts) => self.call_with(b.library(Library::Dotview), parts)?,
            Kind::Expr(".", parts) if !is_broadcast(target) => {
                self.call_with(b.library(Library::Dotgetproperty), parts)?
            }
            _ => self.expr(target)?,
        });
        let source = match operator {
            Some(operator) => {
                let is_part = target.has_head("ref") || (target.has_head(".") && !is_broadcast(target));
                let old = if is_part { target } else { self.embed(destination, target) };
                self.broadcasted(operator, &[old, value])?
            }
            None if is_broadcast(value) => self.lazy_broadcast(value)?,
            None => b.call(Library::Broadcasted, &[b.library(Library::Identity), self.expr(value)?]),
        };
        Ok(steps.finish(b.call(Library::MaterializeInto, &[destination, source])))
    }
}
