//! The methods that fill in optional arguments and keywords.
//!
//! Optional arguments add one small method for each shorter call. With keywords, the body becomes a closure that takes
//! them as plain arguments. Two small methods call it: the function's own, with the defaults, and one of `kwcall`,
//! which sorts the keywords given.

use super::Desugarer;
use super::build::Argument;
use super::signature::{Head, Inputs, Parameter, Signature, mentions};
use crate::format_names::Library;
use crate::lower::Lowered;
use crate::lower::program::Owner;
use crate::lower::scope::Role;
use crate::lower::term::{Form, TempId, Term};
use crate::shape::{Shape, type_variable_name};
use crate::tree::Node;

impl<'a> Desugarer<'a, '_> {
    pub(super) fn optional_argument_methods(&mut self, head: &Head<'a>) -> Lowered<Vec<Term<'a>>> {
        let b = self.build;
        let mut methods = Vec::new();
        for given in (0..head.parameters.len()).filter(|&index| head.parameters[index].default.is_some()) {
            let (parameters, omitted) = head.parameters.split_at(given);
            let omitted_types: Vec<_> = omitted.iter().filter_map(|each| each.ty).collect();
            let omitted: Vec<_> = omitted.iter().filter_map(|each| Some((each.name, each.default?))).collect();
            // A default that needs an earlier one, or a type variable that one may give, is left to a longer method.
            let variables = head.variables.iter().filter_map(|&variable| type_variable_name(variable).symbol_name());
            let variables = variables.filter(|&name| omitted_types.iter().any(|&ty| mentions(ty, name)));
            let mut absent = omitted.iter().map(|&(name, _)| name).chain(variables);
            let is_needed = |name| omitted[1..].iter().any(|&(_, default)| mentions(default, name));
            let filled = if absent.any(is_needed) { &omitted[..1] } else { &omitted[..] };
            for sorts_keywords in [false, true].into_iter().take(if head.keywords.is_empty() { 1 } else { 2 }) {
                let short = Head { parameters: parameters.to_vec(), hidden: true, sorts_keywords, ..head.clone() };
                methods.push(self.method(&short, |this, inputs| {
                    let (callee, leading) = match inputs.keywords {
                        Some(keywords) => (b.library(Library::Kwcall), vec![keywords, inputs.function]),
                        None => (inputs.function, Vec::new()),
                    };
                    let mut args: Vec<_> = leading.into_iter().chain(inputs.arguments).map(Argument::One).collect();
                    for &(_, default) in filled {
                        args.push(this.argument(default)?);
                    }
                    Ok(b.apply(callee, &args))
                })?);
            }
        }
        Ok(methods)
    }

    pub(super) fn keyword_methods(
        &mut self,
        head: &Head<'a>,
        signature: &Signature<'a>,
        body: Node<'a>,
    ) -> Lowered<[Term<'a>; 2]> {
        let make = self.maker(body);
        // The body's types are evaluated at its first call, so it keeps only those that determine static parameters.
        let plain = |parameter: &Parameter<'a>| {
            let ty = parameter.ty.filter(|&ty| signature.is_static(ty));
            let ty =
                ty.map(
                    |ty| if parameter.variadic { make.expr("curly", &[make.library(Library::Tuple), ty]) } else { ty },
                );
            Parameter { ty, variadic: false, ..*parameter }
        };
        let parameters = signature.keywords.iter().chain([&head.callee]).chain(&head.parameters).map(plain).collect();
        let mut inner = Head::new(head.name, self.callee_type(body), parameters, head.variables.clone());
        inner.callee.name = "";
        let method = self.body_method(&inner, signature, body)?;
        let closure = self.definition(head.name, Owner::Anonymous, &[method], body);
        let mut caller = |sorts_keywords| {
            self.method(&Head { hidden: true, sorts_keywords, ..head.clone() }, |this, inputs| {
                this.call_keyword_body(closure, signature, &inputs)
            })
        };
        Ok([caller(false)?, caller(true)?])
    }

    fn call_keyword_body(
        &mut self,
        body: Term<'a>,
        signature: &Signature<'a>,
        inputs: &Inputs<'a>,
    ) -> Lowered<Term<'a>> {
        let b = self.build;
        let mut steps = b.steps();
        let has_rest = signature.keywords.last().is_some_and(|last| last.variadic);
        let named = &signature.keywords[..signature.keywords.len() - usize::from(has_rest)];
        let found = inputs.keywords.filter(|_| !has_rest).map(|_| steps.reserve());
        found.into_iter().for_each(|found| steps.push(b.term(Form::SetTemp(found, b.integer(0)))));

        // A default sees the keywords before it, so each has a scope of its own.
        let (outer, mut bindings, mut args) = (self.scope, Vec::new(), Vec::new());
        for keyword in named {
            let value = self.keyword_value(keyword, signature, inputs.keywords, found)?;
            self.scope = self.scopes.open(self.scope, false);
            let variable = self.scopes.declare_local(self.scope, keyword.name, Role::Local, keyword.node.span)?;
            bindings.push((self.scope, self.assign_variable(variable, value)));
            args.push(self.read_variable(variable));
        }
        self.scope = outer;
        if has_rest {
            let names: Vec<_> = named.iter().map(|keyword| keyword.name).collect();
            let rest = match inputs.keywords {
                Some(given) if names.is_empty() => given,
                Some(given) => {
                    let known = b.call(Library::ApplyType, &[b.library(Library::NamedTuple), b.symbols(&names)]);
                    b.call(Library::KeywordsExcept, &[given, known])
                }
                None => self.plain_named_tuple(&[], &[]),
            };
            args.push(b.call(Library::Pairs, &[rest]));
        }
        args.push(inputs.function);
        args.extend(&inputs.arguments);
        let mut call = b.invoke(body, &args);
        if let (Some(given), Some(found)) = (inputs.keywords, found) {
            let mut all: Vec<_> =
                [given, inputs.function].iter().chain(&inputs.arguments).map(|&each| Argument::One(each)).collect();
            if let (Some(last), true) =
                (inputs.arguments.last(), signature.positional.last().is_some_and(|last| last.variadic))
            {
                all.pop();
                all.push(Argument::Group(last));
            }
            let error = b.call(Library::Throw, &[b.apply(b.library(Library::UnknownKeywordError), &all)]);
            let all_known =
                b.call(Library::Identical, &[b.call(Library::Nfields, &[given]), b.term(Form::Temp(found))]);
            call = b.choose(all_known, call, error);
        }
        let nest = |inner, (scope, binding)| b.term(Form::Scope(scope, b.block(&[binding, inner])));
        Ok(steps.finish(bindings.into_iter().rfold(call, nest)))
    }

    /// The keyword's value in `given`, counted in `found`, or else its default.
    fn keyword_value(
        &mut self,
        keyword: &Parameter<'a>,
        signature: &Signature<'a>,
        given: Option<Term<'a>>,
        found: Option<TempId>,
    ) -> Lowered<Term<'a>> {
        let b = self.build;
        let name = b.symbol(keyword.name);
        let mut value = match keyword.default {
            Some(default) => self.expr(default)?,
            None => b.throw(Library::UnassignedKeywordError, &[name]),
        };
        if let Some(given) = given {
            let mut steps = b.steps();
            if let Some(found) = found {
                steps.push(
                    b.term(Form::SetTemp(found, b.call(Library::AddInt, &[b.term(Form::Temp(found)), b.integer(1)]))),
                );
            }
            let mut supplied = steps.finish(b.call(Library::Getfield, &[given, name]));
            if let Some(ty) = keyword.ty.filter(|&ty| signature.is_settled_by_position(ty)) {
                supplied = self.checked_keyword(name, supplied, ty)?;
            }
            value = b.choose(b.call(Library::Isdefined, &[given, name]), supplied, value);
        }
        keyword.ty.filter(|&ty| !signature.is_static(ty)).map_or(Ok(value), |ty| self.checked_keyword(name, value, ty))
    }

    fn checked_keyword(&mut self, name: Term<'a>, value: Term<'a>, ty: Node<'a>) -> Lowered<Term<'a>> {
        let b = self.build;
        let mut steps = b.steps();
        let (value, ty) = (steps.bind(value), steps.bind(self.expr(ty)?));
        let error = b.throw(Library::KeywordTypeError, &[name, ty, value]);
        Ok(steps.finish(b.choose(b.call(Library::Isa, &[value, ty]), value, error)))
    }
}
