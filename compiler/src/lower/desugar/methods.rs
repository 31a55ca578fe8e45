//! Definitions of functions and macros.

use super::assignment::{Mutability, assigned_names};
use super::broadcast::undotted;
use super::generated::code_generator_of;
use super::signature::{Head, Inputs, Parameter, Signature, mentioned_variables};
use super::{Desugarer, FunctionContext, describe, fail};
use crate::format_names::Library;
use crate::lower::program::{Definition, Lambda, Owner};
use crate::lower::scope::{Access, Role, TOP_LEVEL};
use crate::lower::term::{Form, Term, VariableId};
use crate::lower::{ENTRY_POINT_MARK, Lowered};
use crate::shape::{Shape, is_discard, type_variable_name};
use crate::tree::{Kind, Node};

/// The most methods in one top-level statement. Each method of a function has its own copy of the defaults, so
/// functions nested in defaults multiply.
const MAX_METHODS: usize = 100_000;

/// The name that messages and stack traces give the methods of `callee`.
fn display_name(mut callee: Node<'_>) -> &str {
    loop {
        callee = match callee.kind {
            Kind::Expr("::", &[.., inner]) | Kind::Expr("curly" | "where", &[inner, ..]) => inner,
            Kind::Expr(".", &[_, name]) => return name.quoted_name().unwrap_or("#"),
            Kind::Expr("entrypoint", _) => return "main",
            _ => return callee.variable_name().unwrap_or("#"),
        }
    }
}

impl<'a> Desugarer<'a, '_> {
    pub(super) fn definition(
        &mut self,
        name: &'a str,
        owner: Owner<'a>,
        methods: &[Term<'a>],
        node: Node<'a>,
    ) -> Term<'a> {
        let methods = self.build.block(methods);
        let first_use = if let Owner::Named(name) = owner { name.0 + 1 } else { self.scopes.uses.len() };
        let uses = first_use..self.scopes.uses.len();
        self.definitions.push(Definition { name, owner, methods, uses, span: node.span, line: self.line });
        self.build.term(Form::Define(self.definitions.len() - 1))
    }

    pub(super) fn callee_type(&mut self, like: Node<'a>) -> Node<'a> {
        self.embed(self.build.term(Form::CalleeType), like)
    }

    /// `function name end`.
    pub(super) fn function_declaration(&mut self, name: Node<'a>) -> Lowered<Term<'a>> {
        let owner = self.owner(name)?;
        Ok(self.definition(display_name(name), owner, &[], name))
    }

    fn owner(&mut self, callee: Node<'a>) -> Lowered<Owner<'a>> {
        let b = self.build;
        Ok(match callee.kind {
            Kind::Symbol(name) if undotted(callee).is_none() && !matches!(name, "ccall" | "cglobal") => {
                Owner::Named(self.use_name(name, Access::Define, callee))
            }
            Kind::GlobalRef(..) => Owner::Value(b.call(Library::DeclareFunction, &self.module_and_name(callee)?)),
            Kind::Expr(".", &[module, name]) if name.quoted_name().is_some() => {
                let mut steps = b.steps();
                let place = [steps.bind(self.expr(module)?), self.expr(name)?];
                let missing = b.call(Library::MissingFunction, &[b.this_module(), place[0], place[1]]);
                let function = b.call(Library::Getglobal, &place);
                Owner::Value(steps.finish(b.choose(b.call(Library::Isdefined, &place), function, missing)))
            }
            Kind::Expr("::" | "curly" | "where", _) => Owner::Signature,
            // `@main` names the function `main`, and marks it as the one to call when the program has been loaded.
            Kind::Expr("entrypoint", []) => {
                let mark =
                    b.call(Library::DefineConst, &[b.this_module(), b.symbol(ENTRY_POINT_MARK), b.boolean(true)]);
                Owner::Value(b.block(&[mark, b.call(Library::DeclareFunction, &[b.this_module(), b.symbol("main")])]))
            }
            Kind::Host(_) => Owner::Value(self.expr(callee)?),
            _ => return fail(callee, format!("invalid function name \"{}\"", describe(callee))),
        })
    }

    pub(super) fn macro_definition(&mut self, node: Node<'a>, args: &[Node<'a>]) -> Lowered<Term<'a>> {
        if self.function.depth > 0 {
            return fail(node, "macro definition not allowed inside a local scope");
        }
        let make = self.maker(node);
        let with_at = |name: Node<'a>| {
            let at = |text| &*make.arena.alloc_str(&format!("@{text}"));
            match name.kind {
                Kind::Symbol(text) => Ok(make.symbol(at(text))),
                Kind::GlobalRef(module, text) => Ok(make.node(Kind::GlobalRef(module, at(text)))),
                Kind::Expr(".", &[module, last]) => {
                    Ok(make.expr(".", &[module, make.quoted(make.symbol(at(last.quoted_name().unwrap_or_default())))]))
                }
                _ => fail(name, "invalid macro definition"),
            }
        };
        let &[signature, body] = args else {
            return args
                .first()
                .map_or(fail(node, "invalid macro definition"), |&name| self.function_declaration(with_at(name)?));
        };
        let mut signature = Signature::parse(make, signature, false)?;
        let Some(name) = signature.callee else { return fail(node, "invalid macro definition") };
        if let Some(keyword) = signature.keywords.first() {
            return fail(keyword.node, "macros cannot accept keyword arguments");
        }
        let name = with_at(name)?;
        if let Some(text) = name.symbol_name().filter(|_| self.scope != TOP_LEVEL) {
            self.scopes.declare_global(self.scope, text, name.span)?;
        }
        signature.callee = Some(name);
        let implicit = [("__source__", Library::LineNumberNode), ("__module__", Library::Module)]
            .map(|(name, ty)| Parameter { ty: Some(make.library(ty)), ..Parameter::named(name, node) });
        signature.positional.splice(0..0, implicit);
        self.define_function(node, &signature, body)
    }

    pub(super) fn function_definition(
        &mut self,
        node: Node<'a>,
        signature: Node<'a>,
        body: Node<'a>,
    ) -> Lowered<Term<'a>> {
        let signature = Signature::parse(self.maker(node), signature, node.has_head("->"))?;
        self.define_function(node, &signature, body)
    }

    pub(super) fn anonymous(&mut self, positional: Vec<Parameter<'a>>, body: Node<'a>) -> Lowered<Term<'a>> {
        self.define_function(body, &Signature { positional, ..Signature::default() }, body)
    }

    fn define_function(&mut self, node: Node<'a>, signature: &Signature<'a>, body: Node<'a>) -> Lowered<Term<'a>> {
        let (b, make) = (self.build, self.maker(node));
        let outer_line = self.line;
        if let Some(&first) = body.with_head("block").and_then(|body| body.iter().find(|item| !item.has_head("meta")))
            && first.is_line_number()
        {
            self.expr(first)?;
        }
        let (name, owner) = match signature.callee {
            Some(callee) => (display_name(callee), self.owner(callee)?),
            None => {
                // Julia takes two numbers for each: one for the function and one for its type.
                let number =
                    2 * u64::from(self.anonymous_count.replace(self.anonymous_count.get().wrapping_add(1))) + 1;
                (&*b.arena.alloc_str(&format!("#{number}")), Owner::Anonymous)
            }
        };
        let mut head =
            Head::new(name, self.callee_type(node), signature.positional.clone(), signature.variables.clone());
        match signature.callee.map(|callee| (callee, callee.kind)) {
            Some((_, Kind::Expr("::", &[ty]))) => head.callee.ty = Some(ty),
            Some((_, Kind::Expr("::", &[pattern, ty]))) if pattern.has_head("tuple") => {
                (head.callee.pattern, head.callee.ty) = (Some(pattern), Some(ty));
            }
            Some((_, Kind::Expr("::", &[own, ty]))) => {
                (head.callee.name, head.callee.ty) = (own.symbol_name().unwrap_or_default(), Some(ty));
            }
            Some((callee, Kind::Expr("curly" | "where", _))) => {
                head.callee.ty = Some(make.expr("curly", &[make.library(Library::Type), callee]));
            }
            _ => {}
        }
        let label = |keyword: &Parameter| format!("{}{}", keyword.name, if keyword.variadic { "..." } else { "" });
        head.keywords = signature.keywords.iter().map(label).collect();

        let outer_parameters = self.enter_constructor(signature.callee);
        let mut methods = self.optional_argument_methods(&head)?;
        if signature.keywords.is_empty() {
            methods.push(self.body_method(&head, signature, body)?);
        } else {
            methods.extend(self.keyword_methods(&head, signature, body)?);
        }
        self.leave_constructor(outer_parameters);
        let definition = self.definition(name, owner, &methods, node);
        self.line = outer_line;
        let is_qualified = signature.callee.is_some_and(|callee| callee.has_head("."));
        Ok(if is_qualified { b.block(&[definition, b.nothing()]) } else { definition })
    }

    fn declare_parameter(&mut self, parameter: &Parameter<'a>) -> Lowered<VariableId> {
        if parameter.is_label || parameter.name.is_empty() || is_discard(parameter.name) {
            return Ok(self.scopes.add_hidden(self.scope, parameter.name, Role::Parameter));
        }
        self.scopes.declare_local(self.scope, parameter.name, Role::Parameter, parameter.node.span)
    }

    /// Adds one method to the definition being made.
    pub(super) fn method(
        &mut self,
        head: &Head<'a>,
        body: impl FnOnce(&mut Self, Inputs<'a>) -> Lowered<Term<'a>>,
    ) -> Lowered<Term<'a>> {
        if self.lambdas.len() >= MAX_METHODS {
            return fail(head.callee.node, format!("one statement defines more than {MAX_METHODS} methods"));
        }
        let (b, make) = (self.build, self.maker(head.callee.node));
        let mut parameters = Vec::new();
        if head.sorts_keywords {
            let types =
                [make.call(Library::Typeof, &[make.library(Library::Kwcall)]), make.library(Library::NamedTuple)];
            parameters.extend(types.map(|ty| Parameter { ty: Some(ty), ..Parameter::named("", ty) }));
        }
        let function_input = parameters.len();
        parameters.push(head.callee);
        parameters.extend(&head.parameters);

        let types: Vec<_> = parameters.iter().map(|each| each.ty.unwrap_or(make.library(Library::Any))).collect();
        let mentioned = mentioned_variables(&head.variables, &types);
        let variables: Vec<_> =
            head.variables.iter().zip(&mentioned).filter_map(|(&each, &is)| is.then_some(each)).collect();
        let signature = self.where_type(&variables, |this| {
            Ok(b.invoke(b.library(Library::ApplyType), b.list(b.library(Library::Tuple), &this.exprs(&types)?)))
        })?;

        let (outer_scope, line) = (self.scope, self.line);
        let context = FunctionContext { depth: self.function.depth + 1, ..FunctionContext::default() };
        let outer_context = std::mem::replace(&mut self.function, context);
        let scope = self.scopes.open(outer_scope, false);
        self.scope = scope;
        let inputs = parameters.iter().map(|each| self.declare_parameter(each)).collect::<Lowered<Vec<_>>>()?;
        let mut statics = Vec::new();
        for (&variable, is_mentioned) in head.variables.iter().zip(mentioned) {
            let name = Self::declared_type_variable(variable)?;
            let variable = self.scopes.declare_local(scope, name, Role::StaticParameter, variable.span)?;
            statics.extend(is_mentioned.then_some(variable));
        }
        let mut reads: Vec<_> = inputs.iter().map(|&input| self.read_variable(input)).collect();
        let arguments = reads.split_off(function_input + 1);
        let body = body(
            self,
            Inputs { function: reads[function_input], keywords: head.sorts_keywords.then(|| reads[1]), arguments },
        )?;
        let FunctionContext { inlining, hidden, .. } = std::mem::replace(&mut self.function, outer_context);
        (self.scope, self.line) = (outer_scope, line);

        let variadic = parameters.last().is_some_and(|last| last.variadic);
        let (name, keywords, hidden) = (head.name, head.keywords.clone(), head.hidden || hidden);
        self.lambdas.push(Lambda {
            name,
            scope,
            inputs,
            statics,
            function_input,
            variadic,
            keywords,
            inlining,
            hidden,
            line,
            body,
        });
        Ok(b.term(Form::Method(signature, self.lambdas.len() - 1)))
    }

    /// The method that holds what the programmer wrote.
    pub(super) fn body_method(
        &mut self,
        head: &Head<'a>,
        signature: &Signature<'a>,
        body: Node<'a>,
    ) -> Lowered<Term<'a>> {
        let is_global = self.scope == TOP_LEVEL;
        self.method(head, |this, inputs| {
            let mut steps = this.build.steps();
            let parameters = || [&head.callee].into_iter().chain(&head.parameters);
            let arguments = this.build.list(inputs.function, &inputs.arguments);
            for (parameter, &argument) in parameters().zip(arguments) {
                if let Some(pattern) = parameter.pattern {
                    this.declare_locals(pattern)?;
                    steps.push(this.assign(pattern, argument, Mutability::Variable)?);
                }
            }
            // The names in patterns come first, so that a variadic parameter stays last.
            let patterns = parameters().filter_map(|parameter| parameter.pattern);
            let destructured = patterns.flat_map(assigned_names).filter_map(|name| name.symbol_name());
            let plain = parameters().map(|parameter| parameter.name);
            let named = destructured.chain(plain);
            this.function.inputs = (
                head.variables.iter().filter_map(|&variable| type_variable_name(variable).symbol_name()).collect(),
                named.filter(|&name| !name.is_empty() && !is_discard(name) && name != "#self#").collect(),
                signature
                    .positional
                    .last()
                    .is_some_and(|last| last.variadic && !last.name.is_empty() && !is_discard(last.name)),
            );
            if let Some(ty) = signature.return_type {
                this.function.return_type = Some(steps.bind(this.expr(ty)?));
            }
            let value = match code_generator_of(body) {
                Some(generator) => this.body_from(generator, arguments, parameters().any(|it| it.variadic))?,
                None => this.optionally_generated(body, is_global)?,
            };
            Ok(steps.finish(this.return_value(value)))
        })
    }
}
