//! `ccall` and `cglobal`. They become calls of the library, which converts the arguments and finds the symbol.

use super::{Desugarer, fail};
use crate::format_names::Library;
use crate::lower::Lowered;
use crate::lower::term::Term;
use crate::shape::Shape;
use crate::tree::{Kind, Node};

/// They all mean C's on a 64-bit machine, but for `llvmcall`, whose functions the library has.
const CALLING_CONVENTIONS: [&str; 5] = ["cdecl", "stdcall", "fastcall", "thiscall", "llvmcall"];

/// Whether an expression is a literal or a variable, perhaps of a module, and so costs nothing to evaluate again.
fn is_simple(node: Node<'_>) -> bool {
    match node.kind {
        Kind::Expr(".", &[module, name]) => is_simple(module) && name.quoted_name().is_some(),
        Kind::Expr(..) => node.quoted_name().is_some(),
        _ => true,
    }
}

impl<'a> Desugarer<'a, '_> {
    /// `ccall(function, [convention,] result, (types...), arguments...)`
    pub(super) fn c_call(&mut self, node: Node<'a>, args: &[Node<'a>]) -> Lowered<Term<'a>> {
        let b = self.build;
        let [function, ref rest @ ..] = *args else { return fail(node, "too few arguments to ccall") };
        let rest = match rest.first().and_then(|first| first.variable_name()) {
            Some(name) if CALLING_CONVENTIONS.contains(&name) => &rest[1..],
            _ => rest,
        };
        // These are errors only when they are reached, as they were before Newt could call C.
        let [result, Node { kind: Kind::Expr("tuple", types), .. }, ref values @ ..] = *rest else {
            return Ok(self.unsupported("a ccall whose argument types are not a tuple"));
        };
        let variadic = types.last().and_then(|last| last.with_head("...")).and_then(<[_]>::first);
        let fixed = &types[..types.len() - usize::from(variadic.is_some())];
        if values.len() < fixed.len() || (values.len() > fixed.len() && variadic.is_none()) {
            return Ok(self.unsupported("a ccall that has not one argument for each type"));
        }
        if fixed.iter().chain(values).any(|part| part.has_head("...")) {
            return Ok(self.unsupported("a splat in a ccall"));
        }
        let count = if variadic.is_some() { fixed.len() as i64 } else { -1 };
        let mut terms = vec![self.c_target(function)?, self.expr(result)?, self.expr(self.maker(node).integer(count))?];
        for (&ty, &value) in fixed.iter().chain(variadic.into_iter().cycle()).zip(values) {
            terms.push(b.call(Library::CArgument, &[self.expr(ty)?, self.expr(value)?]));
        }
        Ok(b.call(Library::CCall, &terms))
    }

    /// `cglobal(symbol, [type])`
    pub(super) fn c_global(&mut self, node: Node<'a>, args: &[Node<'a>]) -> Lowered<Term<'a>> {
        let [symbol, ref rest @ ..] = *args else { return fail(node, "too few arguments to cglobal") };
        let target = self.c_target(symbol)?;
        Ok(self.build.call(Library::CGlobal, self.build.list(target, &self.exprs(rest)?)))
    }

    /// A name that is written out goes into a type, so that all that depends on it is settled once. A library that takes
    /// work to find becomes a function, which is called when the symbol is first needed.
    fn c_target(&mut self, target: Node<'a>) -> Lowered<Term<'a>> {
        let (b, make) = (self.build, self.maker(target));
        let (name, library) = match target.with_head("tuple") {
            Some(&[name]) => (name, make.nothing()),
            Some(&[name, library]) if is_simple(library) => (name, library),
            Some(&[name, library]) => (name, make.expr("->", &[make.expr("tuple", &[]), library])),
            _ => (target, make.nothing()),
        };
        let text = if let Kind::String(text) = name.kind { str::from_utf8(text).ok() } else { name.quoted_name() };
        let Some(text) = text else { return self.expr(target) };
        let name = b.call(Library::ApplyType, &[b.library(Library::Val), b.symbol(text)]);
        Ok(b.call(Library::CName, &[b.instance(name, &[]), self.expr(library)?]))
    }
}
