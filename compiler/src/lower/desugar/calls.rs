//! Calls with splats and keywords, tuples, named tuples and chains of comparisons.

use rustc_hash::FxHashSet;

use super::build::Argument;
use super::{Desugarer, describe, fail};
use crate::format_names::Library;
use crate::lower::Lowered;
use crate::lower::term::{Form, Term};
use crate::shape::{Shape, is_throw};
use crate::tree::{Kind, Node};

/// A longer sum or product is taken in pieces of this many terms.
const LONG_CHAIN: usize = 16;

/// Separates the positional arguments from the keywords, those after the semicolon last.
pub(super) fn split_keywords<'a>(args: &[Node<'a>]) -> Lowered<(Vec<Node<'a>>, Vec<Node<'a>>)> {
    let (mut positional, mut keywords, mut after_semicolon) = (Vec::new(), Vec::new(), Vec::new());
    for &arg in args {
        match arg.kind {
            Kind::Expr("parameters", items) if items.iter().any(|item| item.has_head("parameters")) => {
                return fail(arg, "more than one semicolon in argument list");
            }
            Kind::Expr("parameters", items) => after_semicolon.extend(items),
            Kind::Expr("kw", _) => keywords.push(arg),
            _ => positional.push(arg),
        }
    }
    keywords.extend::<Vec<Node>>(after_semicolon);
    Ok((positional, keywords))
}

impl<'a> Desugarer<'a, '_> {
    pub(super) fn call(&mut self, node: Node<'a>, callee: Node<'a>, args: &[Node<'a>]) -> Lowered<Term<'a>> {
        let b = self.build;
        if let Some(object) = self.new_call(node, callee, args)? {
            return Ok(object);
        }
        match (callee.variable_name(), args) {
            (Some("ccall"), _) => self.c_call(node, args),
            (Some("cglobal"), _) => self.c_global(node, args),
            (Some("^"), &[base, power]) if power.integer_literal().is_some() && !base.has_head("...") => {
                Ok(b.call(Library::LiteralPow, &[self.expr(callee)?, self.expr(base)?, self.literal_power(power)?]))
            }
            (Some("+" | "*"), &[first, ref rest @ ..]) if rest.len() > LONG_CHAIN => {
                let mut steps = b.steps();
                let total = steps.reserve();
                let mut so_far = first;
                for piece in rest.chunks(LONG_CHAIN - 1) {
                    let operator = self.expr(callee)?;
                    steps.push(b.term(Form::SetTemp(total, self.call_with(operator, &[&[so_far], piece].concat())?)));
                    so_far = self.embed(b.term(Form::Temp(total)), node);
                }
                Ok(steps.finish(b.term(Form::Temp(total))))
            }
            _ if is_throw(node) && !self.function.preserved.is_empty() => self.throw_while_preserving(callee, args),
            _ => {
                let function = self.expr(callee)?;
                self.call_named(function, args, Some(callee))
            }
        }
    }

    /// `Val{power}()`.
    pub(super) fn literal_power(&mut self, power: Node<'a>) -> Lowered<Term<'a>> {
        let b = self.build;
        Ok(b.instance(b.call(Library::ApplyType, &[b.library(Library::Val), self.expr(power)?]), &[]))
    }

    pub(super) fn do_block(&mut self, call: Node<'a>, function: Node<'a>) -> Lowered<Term<'a>> {
        let make = self.maker(call);
        match call.kind {
            Kind::Expr("call", &[callee, ref args @ ..]) => {
                self.expr(make.expr("call", &[&[callee, function], args].concat()))
            }
            Kind::Expr(".", &[callee, Node { kind: Kind::Expr("tuple", args), .. }]) => {
                self.expr(make.expr(".", &[callee, make.expr_with("tuple", function, args)]))
            }
            _ => fail(call, "invalid \"do\" syntax"),
        }
    }

    pub(super) fn argument(&mut self, node: Node<'a>) -> Lowered<Argument<'a>> {
        let Some(&[inner]) = node.with_head("...") else { return self.expr(node).map(Argument::One) };
        // In `xs... ...` each element is splatted in turn.
        let values = if inner.has_head("...") {
            self.build.call(Library::GeneratorFlatten, &[self.tuple(&[inner])?])
        } else {
            self.expr(inner)?
        };
        Ok(Argument::Group(self.build.call(Library::SplatGroup, &[values])))
    }

    pub(super) fn arguments(&mut self, nodes: &[Node<'a>]) -> Lowered<Vec<Argument<'a>>> {
        nodes.iter().map(|&node| self.argument(node)).collect()
    }

    pub(super) fn call_with(&mut self, callee: Term<'a>, args: &[Node<'a>]) -> Lowered<Term<'a>> {
        self.call_named(callee, args, None)
    }

    pub(super) fn call_named(
        &mut self,
        callee: Term<'a>,
        args: &[Node<'a>],
        name: Option<Node<'a>>,
    ) -> Lowered<Term<'a>> {
        let b = self.build;
        let (positional, mut keywords) = split_keywords(args)?;
        if keywords.is_empty() {
            return Ok(b.apply(callee, &self.arguments(&positional)?));
        }
        let mut steps = b.steps();
        let callee = steps.bind(callee);
        // A keyword that stands among the positional arguments is evaluated in its turn.
        let (mut arguments, mut early) = (Vec::new(), 0);
        for &arg in args.iter().filter(|arg| !arg.has_head("parameters")) {
            match arg.kind {
                _ if arguments.len() == positional.len() => break,
                Kind::Expr("kw", parts) => {
                    if let &[name, value] = parts {
                        let value = steps.bind(self.expr(value)?);
                        keywords[early] = self.maker(arg).expr("kw", &[name, self.embed(value, arg)]);
                    }
                    early += 1;
                }
                _ => arguments.push(steps.bind_argument(self.argument(arg)?)),
            }
        }
        let repeated = |keyword: &str| {
            format!("keyword argument \"{keyword}\" repeated in call to \"{}\"", name.map(describe).unwrap_or_default())
        };
        let values = steps.bind(self.named_tuple(&keywords, "keyword argument syntax", &repeated)?);
        let all = [&[Argument::One(values), Argument::One(callee)], &arguments[..]].concat();
        let mut call = b.apply(b.library(Library::Kwcall), &all);
        if keywords.iter().all(|keyword| keyword.has_head("...")) {
            let is_empty = b.call(Library::Identical, &[b.call(Library::Nfields, &[values]), b.integer(0)]);
            call = b.choose(is_empty, b.apply(callee, &arguments), call);
        }
        Ok(steps.finish(call))
    }

    pub(super) fn tuple(&mut self, items: &[Node<'a>]) -> Lowered<Term<'a>> {
        let fields = match items {
            [Node { kind: Kind::Expr("parameters", fields), .. }] => fields,
            [first, ..] if first.has_head("parameters") => return fail(*first, "unexpected semicolon in tuple"),
            _ if items.iter().any(|item| item.has_head("=") || item.has_head("kw")) => items,
            _ => return Ok(self.build.apply(self.build.library(Library::MakeTuple), &self.arguments(items)?)),
        };
        self.named_tuple(fields, "named tuple element", &|name| {
            format!("field name \"{name}\" repeated in named tuple")
        })
    }

    pub(super) fn plain_named_tuple(&self, names: &[&str], values: &[Term<'a>]) -> Term<'a> {
        let b = self.build;
        let mut steps = b.steps();
        let values = steps.bind(b.call(Library::MakeTuple, values));
        let parts = [b.library(Library::NamedTuple), b.symbols(names), b.call(Library::Typeof, &[values])];
        steps.finish(b.call(Library::NewFromTuple, &[b.call(Library::ApplyType, &parts), values]))
    }

    fn named_tuple(&mut self, items: &[Node<'a>], what: &str, repeated: &dyn Fn(&str) -> String) -> Lowered<Term<'a>> {
        let b = self.build;
        let (mut names, mut values, mut seen) = (Vec::new(), Vec::new(), FxHashSet::default());
        let mut merged: Option<Term<'a>> = None;
        let join = |merged: Option<Term<'a>>, next| merged.map_or(next, |first| b.call(Library::Merge, &[first, next]));
        for &item in items {
            let (name, value) = match item.kind {
                Kind::Expr("kw" | "=", &[name, value]) => (name.variable_name(), value),
                Kind::Expr(".", &[_, name]) => (name.quoted_name(), item),
                _ => (item.variable_name(), item),
            };
            if let Some(name) = name {
                if !seen.insert(name) {
                    return fail(item, repeated(name));
                }
                names.push(name);
                values.push(self.expr(value)?);
                continue;
            }
            let pairs = match item.kind {
                Kind::Expr("...", &[pairs]) => self.expr(pairs)?,
                Kind::Expr("call", &[arrow, _, _]) if arrow.variable_name() == Some("=>") => {
                    b.call(Library::MakeTuple, &[self.expr(item)?])
                }
                _ => return fail(item, format!("invalid {what} \"{}\"", describe(item))),
            };
            if merged.is_none() || !names.is_empty() {
                merged = Some(join(merged, self.plain_named_tuple(&names, &values)));
                (names, values) = (Vec::new(), Vec::new());
            }
            merged = Some(join(merged, pairs));
        }
        Ok(match merged {
            Some(merged) if names.is_empty() => merged,
            _ => join(merged, self.plain_named_tuple(&names, &values)),
        })
    }

    /// `a < b < c` is `a < b && b < c`, with `b` evaluated once and, as in Julia, first.
    pub(super) fn comparison(&mut self, chain: &[Node<'a>]) -> Lowered<Term<'a>> {
        let b = self.build;
        let mut first = b.steps();
        let mut second = if chain.len() > 3 { Some(first.bind(self.expr(chain[2])?)) } else { None };
        let mut left = first.bind(self.expr(chain[0])?);
        let mut links = Vec::new();
        for link in chain[1..].chunks(2) {
            let mut steps = b.steps();
            let right = match second.take() {
                Some(second) => second,
                None => steps.bind(self.expr(link[1])?),
            };
            links.push((steps, b.invoke(self.expr(link[0])?, &[left, right])));
            left = right;
        }
        let whole = links.into_iter().rfold(None, |rest, (steps, test)| {
            Some(steps.finish(rest.map_or(test, |rest| b.choose(test, rest, b.boolean(false)))))
        });
        Ok(first.finish(whole.unwrap_or(left)))
    }
}
