//! Assignment in all its forms, and declarations.

use super::arrays::is_plain_index;
use super::broadcast::{is_broadcast, undotted};
use super::build::Steps;
use super::signature::callee_of;
use super::{Desugarer, describe, fail};
use crate::format_names::Library;
use crate::lower::Lowered;
use crate::lower::scope::{Access, Role, TOP_LEVEL};
use crate::lower::term::{Form, Term};
use crate::recursion::deeper;
use crate::shape::{Shape, is_discard};
use crate::tree::{Kind, Node};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Mutability {
    Variable,
    Constant,
}

/// The variables that assigning to `target` sets.
pub(super) fn assigned_names(target: Node<'_>) -> Vec<Node<'_>> {
    let (mut names, mut pending) = (Vec::new(), vec![target]);
    while let Some(node) = pending.pop() {
        match node.kind {
            Kind::Symbol(name) if !is_discard(name) => names.push(node),
            _ if node.is_signature() => pending.extend(callee_of(node).filter(|callee| callee.symbol_name().is_some())),
            Kind::Expr("::", &[inner, _]) | Kind::Expr("..." | "curly", &[inner, ..]) => pending.push(inner),
            Kind::Expr("tuple" | "parameters", items) => pending.extend(items.iter().rev()),
            _ => {}
        }
    }
    names
}

impl<'a, 'p> Desugarer<'a, 'p> {
    pub(super) fn declare_locals(&mut self, target: Node<'a>) -> Lowered<()> {
        for name in assigned_names(target) {
            self.scopes.declare_local(self.scope, name.symbol_name().unwrap_or_default(), Role::Local, name.span)?;
        }
        Ok(())
    }

    /// `const`, `global` or `local`, before names, assignments or each other.
    pub(super) fn declarations(
        &mut self,
        node: Node<'a>,
        keyword: &str,
        items: &[Node<'a>],
        mutability: Mutability,
    ) -> Lowered<Term<'a>> {
        let mutability = if keyword == "const" { Mutability::Constant } else { mutability };
        let mut terms = Vec::new();
        for &item in items {
            let mut declared = item;
            while let Kind::Expr("const" | "global" | "local", &[inner]) = declared.kind {
                declared = inner;
            }
            let target = match declared.kind {
                Kind::Expr(head, &[target, ..]) if head == "function" || head.ends_with('=') => target,
                _ => declared,
            };
            match keyword {
                "local" => self.declare_locals(target)?,
                "global" => {
                    for name in assigned_names(target) {
                        self.scopes.declare_global(self.scope, name.symbol_name().unwrap_or_default(), name.span)?;
                    }
                }
                _ => {}
            }
            if keyword == "global"
                && self.function.depth > 0
                && (mutability == Mutability::Constant || item.has_head("const"))
            {
                return fail(node, "`global const` declaration not allowed inside function");
            }
            terms.push(deeper(|| self.declaration(keyword, item, mutability))?);
        }
        Ok(self.build.block(&terms))
    }

    fn declaration(&mut self, keyword: &str, item: Node<'a>, mutability: Mutability) -> Lowered<Term<'a>> {
        let b = self.build;
        match item.kind {
            Kind::Expr(inner @ ("const" | "global" | "local"), items) => {
                self.declarations(item, inner, items, mutability)
            }
            Kind::Expr("=", &[target, value]) => self.assignment(item, target, value, mutability),
            _ if keyword == "const" => fail(item, "expected assignment after \"const\""),
            Kind::Expr("tuple", items) => self.declarations(item, keyword, items, mutability),
            Kind::Expr("block", items) => {
                let items: Vec<_> = items.iter().copied().filter(|item| !item.is_line_number()).collect();
                self.declarations(item, keyword, &items, mutability)
            }
            Kind::Expr("::", &[name, ty]) if name.variable_name().is_some() => self.type_declaration(name, ty),
            Kind::Symbol(_) | Kind::GlobalRef(..) if keyword == "global" && self.scope == TOP_LEVEL => {
                Ok(b.block(&[b.call(Library::DeclareGlobal, &self.module_and_name(item)?), b.nothing()]))
            }
            Kind::Symbol(_) | Kind::GlobalRef(..) => Ok(b.nothing()),
            Kind::Expr(head, _) if head == "function" || head.ends_with('=') => self.expr(item),
            _ => fail(item, format!("invalid syntax in \"{keyword}\" declaration")),
        }
    }

    fn type_declaration(&mut self, name: Node<'a>, ty: Node<'a>) -> Lowered<Term<'a>> {
        let b = self.build;
        let ty = self.expr(ty)?;
        let Some(text) = name.symbol_name() else {
            let [module, name] = self.module_and_name(name)?;
            return Ok(b.call(Library::DeclareGlobal, &[module, name, ty]));
        };
        let variable = self.use_name(text, Access::Read, name);
        self.scopes.declare_type(variable, ty);
        Ok(b.term(Form::DeclareType(variable, ty)))
    }

    pub(super) fn assignment(
        &mut self,
        node: Node<'a>,
        target: Node<'a>,
        value: Node<'a>,
        mutability: Mutability,
    ) -> Lowered<Term<'a>> {
        let b = self.build;
        let is_plain = |item: &Node| !matches!(item.kind, Kind::Expr("..." | "parameters" | "=" | "kw", _));
        match (target.kind, value.kind) {
            _ if target.is_signature() => self.function_definition(node, target, value),
            (Kind::Expr("curly", &[name, ref variables @ ..]), _) => {
                let alias = self.where_type(variables, |this| this.expr(value))?;
                self.assign(name, alias, if self.scope == TOP_LEVEL { Mutability::Constant } else { mutability })
            }
            // `a, b = b, a` needs no tuple.
            (Kind::Expr("tuple", targets), Kind::Expr("tuple", values))
                if targets.len() == values.len() && targets.iter().chain(values).all(is_plain) =>
            {
                let mut steps = b.steps();
                let values: Vec<_> = self.exprs(values)?.into_iter().map(|value| steps.bind(value)).collect();
                for (&target, &value) in targets.iter().zip(&values) {
                    steps.push(self.assign(target, value, mutability)?);
                }
                Ok(steps.finish(b.term(Form::Pure(b.call(Library::MakeTuple, &values)))))
            }
            _ => {
                let line = self.line;
                let value = self.expr(value)?;
                let later = std::mem::replace(&mut self.line, line);
                let assignment = self.assign(target, value, mutability);
                self.line = later;
                assignment
            }
        }
    }

    /// Assigns `value` to `target`, and gives `value`.
    pub(super) fn assign(&mut self, target: Node<'a>, value: Term<'a>, mutability: Mutability) -> Lowered<Term<'a>> {
        let b = self.build;
        let mut steps = b.steps();
        let is_constant = mutability == Mutability::Constant;
        let result = match target.kind {
            Kind::Symbol(name) if is_discard(name) => value,
            Kind::Symbol(name) if undotted(target).is_none() && !matches!(name, "ccall" | "cglobal") => {
                let variable = self.use_name(name, Access::Assign, target);
                b.term(if is_constant { Form::AssignConst(variable, value) } else { Form::Assign(variable, value) })
            }
            Kind::GlobalRef(..) if is_constant => {
                let ([module, name], value) = (self.module_and_name(target)?, steps.bind(value));
                steps.push(b.call(Library::DefineConst, &[module, name, value]));
                value
            }
            Kind::GlobalRef(module, name) => {
                let global = b.pool.borrow_mut().global_of(module, name);
                b.term(Form::SetGlobal(global, value))
            }
            Kind::Expr("outer", &[Node { kind: Kind::Symbol(name), .. }]) => {
                b.term(Form::Assign(self.use_name(name, Access::Outer, target), value))
            }
            Kind::Expr("::", &[name, ty])
                if !is_constant && name.variable_name().is_some_and(|name| !is_discard(name)) =>
            {
                steps.push(self.type_declaration(name, ty)?);
                let value = steps.bind(value);
                steps.push(self.assign(name, value, mutability)?);
                value
            }
            Kind::Expr("::", &[inner, ty]) => {
                let (value, ty) = (steps.bind(value), steps.bind(self.expr(ty)?));
                steps.push(deeper(|| self.assign(inner, b.converted(value, ty, true), mutability))?);
                value
            }
            Kind::Expr("ref", &[array, ref indices @ ..]) => {
                // As in Julia the value comes first, but after an array that has to be computed for `begin` or `end`.
                let is_bound = |node: Node| matches!(node.kind, Kind::Symbol("begin" | "end"));
                let is_early = array.variable_name().is_none() && indices.iter().any(|i| i.contains_node(&is_bound));
                let array = if is_early { self.evaluated(array, &mut steps)? } else { array };
                let value = steps.bind(value);
                let mut parts = self.index_parts(array, indices, &mut steps, true)?;
                parts.insert(1, self.embed(value, target));
                steps.push(self.call_with(b.library(Library::Setindex), &parts)?);
                value
            }
            Kind::Expr(".", &[object, name]) if !is_broadcast(target) => {
                let (object, name) = (self.evaluated(object, &mut steps)?, self.evaluated(name, &mut steps)?);
                let value = steps.bind(value);
                steps.push(b.call(Library::Setproperty, &[self.expr(object)?, self.expr(name)?, value]));
                value
            }
            Kind::Expr("tuple", targets) => {
                let value = steps.bind(value);
                deeper(|| self.destructure(targets, value, mutability, &mut steps))?;
                value
            }
            // Among the targets of a loop or of a tuple, `f()` becomes a function that gives the value.
            Kind::Expr("call", [_, ..]) if self.scope != TOP_LEVEL => {
                let make = self.maker(target);
                let name = make.symbol(b.arena.alloc_str(&format!("#value{}", self.scopes.uses.len())));
                self.declare_locals(name)?;
                steps.push(self.assign(name, value, Mutability::Variable)?);
                self.function_definition(target, target, name)?
            }
            Kind::Expr("vect" | "hcat" | "vcat" | "ncat", _) => {
                return fail(target, "use \"(a, b) = ...\" to assign multiple values");
            }
            Kind::Expr("typed_hcat", _) => return fail(target, "invalid spacing in left side of indexed assignment"),
            Kind::Expr("typed_vcat" | "typed_ncat", _) => {
                return fail(target, "unexpected \";\" in left side of indexed assignment");
            }
            _ => return fail(target, format!("invalid assignment location \"{}\"", describe(target))),
        };
        Ok(steps.finish(result))
    }

    fn destructure(
        &mut self,
        targets: &[Node<'a>],
        source: Term<'a>,
        mutability: Mutability,
        steps: &mut Steps<'a, 'p>,
    ) -> Lowered<()> {
        let b = self.build;
        if let [Node { kind: Kind::Expr("parameters", properties), .. }] = targets {
            for &property in *properties {
                let name = if let Some(&[name, _]) = property.with_head("::") { name } else { property };
                let Some(name) = name.symbol_name() else {
                    return fail(property, format!("invalid assignment location \"{}\"", describe(property)));
                };
                steps.push(self.assign(
                    property,
                    b.call(Library::Getproperty, &[source, b.symbol(name)]),
                    mutability,
                )?);
            }
            return Ok(());
        }
        if let Some(&second) = targets.iter().filter(|target| target.has_head("...")).nth(1) {
            return fail(second, "multiple \"...\" on lhs of assignment");
        }
        // Elements and properties are stored last, since the source may be the very object that they change.
        let mut stores = Vec::new();
        let mut state = None;
        for (index, &target) in targets.iter().enumerate() {
            if let Some(&[rest]) = target.with_head("...") {
                let after = &targets[index + 1..];
                if after.is_empty() {
                    if !rest.symbol_name().is_some_and(is_discard) {
                        let args: Vec<_> = [source].into_iter().chain(state).collect();
                        steps.push(self.assign(rest, b.call(Library::Rest, &args), mutability)?);
                    }
                } else {
                    let args: Vec<_> = [source, b.integer(after.len())].into_iter().chain(state).collect();
                    let halves = steps.bind(b.call(Library::SplitRest, &args));
                    steps.push(self.assign(rest, b.field(halves, 1), mutability)?);
                    let last = steps.bind(b.field(halves, 2));
                    self.destructure(after, last, mutability, steps)?;
                }
                break;
            }
            let args: Vec<_> = [source, b.integer(index + 1)].into_iter().chain(state).collect();
            let step = steps.bind(b.call(Library::IndexedIterate, &args));
            if target.has_head("ref") || target.has_head(".") {
                stores.push(self.assign(target, b.field(step, 1), mutability)?);
            } else if !target.symbol_name().is_some_and(is_discard) {
                steps.push(self.assign(target, b.field(step, 1), mutability)?);
            }
            state = Some(b.field(step, 2));
        }
        stores.into_iter().for_each(|store| steps.push(store));
        Ok(())
    }

    /// Evaluates a part of a target now. As in Julia, a plain variable is read only when it is used.
    fn evaluated(&mut self, part: Node<'a>, steps: &mut Steps<'a, 'p>) -> Lowered<Node<'a>> {
        if !matches!(part.kind, Kind::Expr(..)) {
            return Ok(part);
        }
        let value = steps.bind(self.expr(part)?);
        Ok(self.embed(value, part))
    }

    /// Evaluates the object and the indices of a target that is both read and written.
    pub(super) fn evaluate_parts(&mut self, target: Node<'a>, steps: &mut Steps<'a, 'p>) -> Lowered<Node<'a>> {
        let make = self.maker(target);
        Ok(match target.kind {
            Kind::Expr("ref", &[array, ref indices @ ..]) if indices.iter().all(is_plain_index) => {
                make.expr_with("ref", self.evaluated(array, steps)?, indices)
            }
            Kind::Expr("ref", &[array, ref indices @ ..]) => {
                make.expr("ref", &self.index_parts(array, indices, steps, true)?)
            }
            Kind::Expr(".", &[object, name]) if !is_broadcast(target) => {
                make.expr(".", &[self.evaluated(object, steps)?, self.evaluated(name, steps)?])
            }
            _ => target,
        })
    }

    /// `target += value` and its like.
    pub(super) fn update(&mut self, target: Node<'a>, operator: &'a str, value: Node<'a>) -> Lowered<Term<'a>> {
        let make = self.maker(target);
        let operator = make.symbol(operator);
        if let Some(operator) = undotted(operator) {
            return self.broadcast_assignment(target, Some(operator), value);
        }
        let mut steps = self.build.steps();
        let old = self.evaluate_parts(target, &mut steps)?;
        let target = if let Some(&[inner, _]) = old.with_head("::") { inner } else { old };
        let new = self.call(target, operator, &[old, value])?;
        let assignment = self.assign(target, new, Mutability::Variable)?;
        Ok(steps.finish(assignment))
    }
}
