//! `@generated` functions, and functions with `if @generated` in them.

use newt_bytecode::Inlining;

use super::Desugarer;
use super::signature::Parameter;
use crate::format_names::Library;
use crate::lower::Lowered;
use crate::lower::term::Term;
use crate::recursion::deeper;
use crate::shape::{Maker, Shape};
use crate::tree::{Kind, Node};

/// Code that makes the syntax of `node`, with what each `if @generated` generates in its place. `None` if it has none.
fn generator_of<'a>(make: Maker<'a>, node: Node<'a>) -> Option<Node<'a>> {
    let Kind::Expr(head, args) = node.kind else { return None };
    match (head, args) {
        ("if", &[test, generator, ..]) if test.has_head("generated") => return Some(generator),
        ("block" | "if" | "elseif" | "let" | "for" | "while" | "try" | "return" | "call" | "tuple", _) => {}
        ("=", &[target, _]) if !target.is_signature() && !target.has_head("where") => {}
        _ => return None,
    }
    let (position, first) =
        args.iter().enumerate().find_map(|(at, &arg)| Some((at, deeper(|| generator_of(make, arg))?)))?;
    let quoted = |&arg: &Node<'a>| make.expr("inert", &[arg]);
    let mut parts = vec![make.quoted(make.symbol(head))];
    parts.extend(args[..position].iter().map(quoted));
    parts.push(first);
    parts.extend(
        args[position + 1..].iter().map(|arg| deeper(|| generator_of(make, *arg)).unwrap_or_else(|| quoted(arg))),
    );
    Some(make.call(Library::Expr, &parts))
}

/// The generator of a method that has no body but the marks which Julia's lowering makes of `@generated`.
pub(super) fn code_generator_of(body: Node<'_>) -> Option<Node<'_>> {
    let statements = body.with_head("block")?;
    let mark = |name| {
        let mut marks = statements.iter().filter_map(|statement| statement.with_head("meta"));
        marks.find(|parts| parts.first().and_then(|first| first.symbol_name()) == Some(name))
    };
    mark("generated_only").and(mark("generated")?.get(1).copied())
}

impl<'a> Desugarer<'a, '_> {
    /// The body of a method. Generated code sees no local variables around it, so `if @generated` takes its
    /// first branch only in a method that stands at the top level. The second serves if the generator fails.
    pub(super) fn optionally_generated(&mut self, body: Node<'a>, is_global: bool) -> Lowered<Term<'a>> {
        let make = self.maker(body);
        let Some(generator) = generator_of(make, body).filter(|_| is_global && self.construction.is_none()) else {
            return self.expr(body);
        };
        let attempt = make.expr("->", &[make.expr("tuple", &[]), generator]);
        self.generated_body(make.call(Library::GenerateOr, &[attempt, make.expr("inert", &[body])]))
    }

    /// The body of a `@generated` function: it calls the function that `generator` makes for the arguments' types.
    pub(super) fn generated_body(&mut self, generator: Node<'a>) -> Lowered<Term<'a>> {
        let (b, make) = (self.build, self.maker(generator));
        let (statics, parameters, variadic) = self.function.inputs.clone();
        let names = [&statics[..], &parameters[..]].concat();
        let generator =
            self.anonymous(names.iter().map(|name| Parameter::named(name, generator)).collect(), generator)?;
        let statics = self.static_values(&statics, make)?;
        let parameters: Vec<_> = parameters.iter().map(|name| make.symbol(name)).collect();
        // This method only passes the call on, so whether to inline is a question for the generated code.
        let is_inlined = self.function.inlining == Inlining::Preferred;
        if self.function.inlining == Inlining::Automatic {
            self.function.inlining = Inlining::Preferred;
        }
        let site = [b.this_module(), b.symbols(&names), b.boolean(variadic), b.boolean(is_inlined)];
        let function =
            b.call(Library::GeneratedFunction, &[&[generator, statics, self.tuple(&parameters)?], &site[..]].concat());
        Ok(b.invoke(function, &self.exprs(&parameters)?))
    }

    /// The body that a generator of `CodeInfo` makes. `arguments` start with the callee.
    pub(super) fn body_from(
        &mut self,
        generator: Node<'a>,
        arguments: &[Term<'a>],
        variadic: bool,
    ) -> Lowered<Term<'a>> {
        let (b, make) = (self.build, self.maker(generator));
        let statics = self.static_values(&self.function.inputs.0.clone(), make)?;
        let find = self.anonymous(Vec::new(), generator)?;
        let values = b.call(Library::MakeTuple, arguments);
        Ok(b.call(Library::CallCodeGenerator, &[find, b.this_module(), b.boolean(variadic), statics, values]))
    }

    /// A tuple of the static parameters, with `Any` for one that the call leaves open.
    fn static_values(&mut self, names: &[&'a str], make: Maker<'a>) -> Lowered<Term<'a>> {
        let value = |&name: &&'a str| {
            let name = make.symbol(name);
            make.expr("if", &[make.expr("isdefined", &[name]), name, make.library(Library::Any)])
        };
        self.tuple(&names.iter().map(value).collect::<Vec<_>>())
    }
}
