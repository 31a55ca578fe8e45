//! Type definitions, default constructors and `new`.

use newt_bytecode::{GlobalScope, Primitive};
use rustc_hash::FxHashSet;

use super::signature::{Head, Parameter, mentioned_variables};
use super::{Desugarer, describe, fail};
use crate::format_names::Library;
use crate::lower::Lowered;
use crate::lower::program::Owner;
use crate::lower::scope::Role;
use crate::lower::term::{Form, Term};
use crate::shape::{Shape, type_variable_name};
use crate::tree::{Kind, Node};

/// The flag of a `const` field for `set_fields`.
const CONST_FIELD: usize = 1;

#[derive(Clone, Copy)]
struct Field<'a> {
    name: &'a str,
    ty: Option<Node<'a>>,
    is_const: bool,
    node: Node<'a>,
}

/// `Name{variables...} <: supertype`.
#[derive(Clone, Copy)]
struct Declaration<'a> {
    name: Node<'a>,
    variables: &'a [Node<'a>],
    supertype: Option<Node<'a>>,
}

/// The struct whose constructors are being desugared.
#[derive(Clone, Copy)]
pub(super) struct Construction<'a> {
    declaration: Declaration<'a>,
    fields: &'a [Field<'a>],
    /// The type parameters after the name of the enclosing constructor, which a bare `new` takes over.
    implied: &'a [Node<'a>],
    /// The fewest fields that any `new` so far sets.
    always_set: usize,
}

impl<'a> Declaration<'a> {
    fn parse(node: Node<'a>) -> Lowered<Self> {
        let (named, supertype) =
            if let Some(&[named, supertype]) = node.with_head("<:") { (named, Some(supertype)) } else { (node, None) };
        let (name, variables) = if let Some([name, variables @ ..]) = named.with_head("curly") {
            (*name, variables)
        } else {
            (named, &[][..])
        };
        if name.variable_name().is_none() {
            return fail(node, "invalid type signature");
        }
        Ok(Self { name, variables, supertype })
    }

    fn text(&self) -> &'a str {
        self.name.variable_name().unwrap_or_default()
    }
}

/// Separates the fields of a struct from the statements that define its constructors, line numbers among them.
fn members(body: Node<'_>) -> Lowered<(Vec<Field<'_>>, Vec<Node<'_>>)> {
    let (mut fields, mut statements, mut names) = (Vec::new(), Vec::new(), FxHashSet::default());
    let mut pending = vec![body];
    while let Some(node) = pending.pop() {
        let (member, is_const) =
            if let Some(&[inner]) = node.with_head("const") { (inner, true) } else { (node, false) };
        let (name, ty) = if let Some(&[name, ty]) = member.with_head("::") { (name, Some(ty)) } else { (member, None) };
        match member.kind {
            Kind::Expr("block", items) => pending.extend(items.iter().rev()),
            Kind::Symbol(_) | Kind::GlobalRef(..) | Kind::Expr("::", _) => {
                let Some(name) = name.variable_name() else {
                    return fail(member, format!("field name \"{}\" is not a symbol", describe(name)));
                };
                if !names.insert(name) {
                    return fail(member, format!("duplicate field name: \"{name}\" is not unique"));
                }
                fields.push(Field { name, ty, is_const, node });
            }
            Kind::Expr("=", &[target, _]) if !target.is_signature() => {
                let error = fail::<()>(member, format!("\"{}\" inside type definition is reserved", describe(member)));
                error.map_err(|error| error.with_help("`@kwdef` gives fields default values"))?;
            }
            Kind::Expr("string" | "meta", _) => {}
            Kind::Expr(..) | Kind::Line(..) => statements.push(node),
            _ => {}
        }
    }
    Ok((fields, statements))
}

impl<'a> Desugarer<'a, '_> {
    /// The name is bound last, so a definition that fails leaves none behind. Until then a local stands in for it.
    fn type_definition(
        &mut self,
        declaration: Declaration<'a>,
        kind: &str,
        complete: impl FnOnce(&mut Self, Term<'a>) -> Lowered<Term<'a>>,
    ) -> Lowered<Term<'a>> {
        let b = self.build;
        let [module, name] = self.module_and_name(declaration.name)?;
        self.scopes.declare_global(self.scope, declaration.text(), declaration.name.span)?;
        if let Some(&wrong) = declaration.variables.iter().find(|&&each| Self::declared_type_variable(each).is_err()) {
            return fail(wrong, format!("invalid type parameter name \"{}\"", describe(type_variable_name(wrong))));
        }
        self.in_scope(false, |this| {
            let own = this.scopes.declare_local(this.scope, declaration.text(), Role::Local, declaration.name.span)?;
            this.with_type_variables(declaration.variables, |this, variables| {
                let ty = this.read_variable(own);
                let args = [module, name, b.call(Library::MakeTuple, variables), b.symbol(kind)];
                let declare = this.assign_variable(own, b.call(Library::DeclareType, &args));
                let supertype = declaration.supertype.map_or(Ok(b.library(Library::Any)), |node| this.expr(node))?;
                let inherit = b.call(Library::SetSupertype, &[ty, supertype]);
                Ok(b.block(&[
                    declare,
                    inherit,
                    complete(this, ty)?,
                    b.call(Library::BindType, &[module, name, ty]),
                    b.nothing(),
                ]))
            })
        })
    }

    /// An abstract type, or with `bits` a primitive one.
    pub(super) fn simple_type_definition(
        &mut self,
        node: Node<'a>,
        declaration: Node<'a>,
        bits: Option<Node<'a>>,
    ) -> Lowered<Term<'a>> {
        let b = self.build;
        let kind = if bits.is_some() { "primitive" } else { "abstract" };
        self.require_top_level(node, &format!("{kind} type"))?;
        self.type_definition(Declaration::parse(declaration)?, kind, |this, ty| match bits {
            Some(bits) => Ok(b.call(Library::SetPrimitiveSize, &[ty, this.expr(bits)?])),
            None => Ok(b.nothing()),
        })
    }

    pub(super) fn struct_definition(
        &mut self,
        node: Node<'a>,
        mutable: Node<'a>,
        declaration: Node<'a>,
        body: Node<'a>,
    ) -> Lowered<Term<'a>> {
        let b = self.build;
        self.require_top_level(node, "struct")?;
        let is_mutable = matches!(mutable.kind, Kind::Primitive(Primitive::Bool, 1));
        let (declaration, (fields, statements)) = (Declaration::parse(declaration)?, members(body)?);
        if let Some(field) = fields.iter().find(|field| field.is_const && !is_mutable) {
            return fail(field.node, "invalid field attribute const for immutable struct");
        }
        let (fields, line) = (&*b.arena.alloc_slice_copy(&fields), self.line);
        let mut construction = Construction { declaration, fields, implied: &[], always_set: fields.len() };
        let constructors = self.in_scope(false, |this| {
            this.scopes.declare_global(this.scope, declaration.text(), node.span)?;
            if statements.iter().all(|statement| statement.is_line_number()) {
                // As in Julia, default constructors stand on the line of the first field.
                this.exprs(&statements[..statements.len().min(1)])?;
                return this.default_constructors(construction, node);
            }
            let outer = this.construction.replace(construction);
            let definitions = this.block(&statements)?;
            construction = std::mem::replace(&mut this.construction, outer).unwrap_or(construction);
            Ok(definitions)
        })?;
        self.line = line;
        let definition =
            self.type_definition(declaration, if is_mutable { "mutable" } else { "struct" }, |this, ty| {
                let names: Vec<_> = fields.iter().map(|field| field.name).collect();
                let any = this.maker(node).library(Library::Any);
                let types = this.tuple(&fields.iter().map(|field| field.ty.unwrap_or(any)).collect::<Vec<_>>())?;
                let flags: Vec<_> = fields.iter().map(|field| if field.is_const { CONST_FIELD } else { 0 }).collect();
                let always_set = b.integer(construction.always_set);
                Ok(b.call(
                    Library::SetFields,
                    &[ty, b.symbols(&names), types, b.constant(b.integers(&flags)), always_set],
                ))
            })?;
        Ok(b.block(&[definition, constructors, b.nothing()]))
    }

    /// The type by its global name, whatever locals are around.
    fn defined_type(&mut self, declaration: Declaration<'a>) -> Lowered<Term<'a>> {
        let Some(name) = declaration.name.symbol_name() else { return self.expr(declaration.name) };
        let global = self.build.pool.borrow_mut().global(GlobalScope::Current, name);
        Ok(self.build.term(Form::Global(global)))
    }

    /// One that takes anything and converts it, and one that takes exactly the fields' types. The latter infers the
    /// type parameters, and exists only if the fields determine them all.
    fn default_constructors(&mut self, construction: Construction<'a>, node: Node<'a>) -> Lowered<Term<'a>> {
        let (b, make) = (self.build, self.maker(node));
        let Construction { declaration, fields, .. } = construction;
        let variables = declaration.variables;
        let bare = self.defined_type(declaration)?;
        let bare = self.embed(bare, node);
        let names: Vec<_> = variables.iter().map(|&variable| type_variable_name(variable)).collect();
        let applied = if names.is_empty() { bare } else { make.expr_with("curly", bare, &names) };
        let head = |callee, typed: bool| {
            let parameter = |field: &Field<'a>| Parameter {
                is_label: true,
                ty: field.ty.filter(|_| typed),
                ..Parameter::named(field.name, field.node)
            };
            let callee_type = make.expr("curly", &[make.library(Library::Type), callee]);
            Head::new(declaration.text(), callee_type, fields.iter().map(parameter).collect(), variables.to_vec())
        };
        let types: Vec<_> = fields.iter().filter_map(|field| field.ty).collect();
        let is_any = |ty: &Node| ty.variable_name() == Some("Any");
        let mut methods = Vec::new();
        if !types.iter().all(is_any) && !mentioned_variables(variables, &types).contains(&false) {
            methods.push(self.method(&head(bare, true), |this, inputs| {
                Ok(b.instance(if names.is_empty() { inputs.function } else { this.expr(applied)? }, &inputs.arguments))
            })?);
        }
        methods.push(self.method(&head(applied, false), |this, inputs| {
            Ok(this.construct(inputs.function, fields, &inputs.arguments))
        })?);
        Ok(self.definition(declaration.text(), Owner::Signature, &methods, node))
    }

    /// An instance whose first fields hold `values`, converted to the fields' types.
    fn construct(&self, ty: Term<'a>, fields: &[Field<'a>], values: &[Term<'a>]) -> Term<'a> {
        let b = self.build;
        let mut steps = b.steps();
        let ty = steps.bind(ty);
        let mut operands = vec![ty];
        for (index, (field, &value)) in fields.iter().zip(values).enumerate() {
            if field.ty.is_none() {
                operands.push(value);
                continue;
            }
            let mut conversion = b.steps();
            let value = conversion.bind(value);
            let field_type = conversion.bind(b.call(Library::Fieldtype, &[ty, b.integer(index + 1)]));
            operands.push(conversion.finish(b.converted(value, field_type, false)));
        }
        let operands = b.arena.alloc_slice_copy(&operands);
        steps.finish(b.term(if values.len() == fields.len() {
            Form::New(operands)
        } else {
            Form::NewPartial(operands)
        }))
    }

    /// Notes the type parameters in the name of a constructor. Returns those that held before.
    pub(super) fn enter_constructor(&mut self, callee: Option<Node<'a>>) -> &'a [Node<'a>] {
        let Some(construction) = &mut self.construction else { return &[] };
        let outer = construction.implied;
        let mut named = callee;
        if let Some(Kind::Expr("::", [.., Node { kind: Kind::Expr("curly", [_, inner]), .. }])) =
            callee.map(|node| node.kind)
        {
            named = Some(*inner);
        }
        if let Some([name, parameters @ ..]) = named.and_then(|named| named.with_head("curly"))
            && name.variable_name() == Some(construction.declaration.text())
        {
            construction.implied = parameters;
        }
        outer
    }

    pub(super) fn leave_constructor(&mut self, implied: &'a [Node<'a>]) {
        if let Some(construction) = &mut self.construction {
            construction.implied = implied;
        }
    }

    /// `None` unless this is a call of `new` or `new{...}` inside a struct.
    pub(super) fn new_call(
        &mut self,
        node: Node<'a>,
        callee: Node<'a>,
        args: &[Node<'a>],
    ) -> Lowered<Option<Term<'a>>> {
        let b = self.build;
        let Some(construction) = &mut self.construction else { return Ok(None) };
        let parameters = match callee.kind {
            Kind::Symbol("new") => construction.implied,
            Kind::Expr("curly", [Node { kind: Kind::Symbol("new"), .. }, parameters @ ..]) => parameters,
            _ => return Ok(None),
        };
        let is_splat = |node: &Node| node.has_head("...");
        let plain_count = args.iter().filter(|arg| !is_splat(arg)).count();
        construction.always_set = construction.always_set.min(plain_count);
        let Construction { declaration, fields, .. } = *construction;
        if args.iter().any(|arg| arg.has_head("kw") || arg.has_head("parameters")) {
            return fail(node, "\"new\" does not accept keyword arguments");
        }
        if !parameters.iter().any(is_splat) && parameters.len() != declaration.variables.len() {
            let amount = if parameters.len() < declaration.variables.len() { "few" } else { "many" };
            return fail(callee, format!("too {amount} type parameters specified in \"new{{...}}\""));
        }
        let mut ty = self.defined_type(declaration)?;
        if !parameters.is_empty() {
            let bare = self.embed(ty, callee);
            ty = self.curly(&[&[bare], parameters].concat())?;
        }
        Ok(Some(if plain_count > fields.len() {
            b.throw(Library::TooManyFieldsError, &[b.integer(fields.len())])
        } else if plain_count < args.len() {
            b.call(Library::NewConverting, &[ty, self.tuple(args)?])
        } else {
            let values = self.exprs(args)?;
            self.construct(ty, fields, &values)
        }))
    }
}
