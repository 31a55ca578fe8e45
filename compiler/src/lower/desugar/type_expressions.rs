//! Expressions that make types: `A{B}` and `where`.

use super::build::Argument;
use super::{Desugarer, fail};
use crate::format_names::Library;
use crate::lower::Lowered;
use crate::lower::scope::Role;
use crate::lower::term::{Form, Term};
use crate::shape::{Shape, source_name, type_variable_name};
use crate::tree::{Kind, Node};

impl<'a> Desugarer<'a, '_> {
    pub(super) fn declared_type_variable(declaration: Node<'a>) -> Lowered<&'a str> {
        match type_variable_name(declaration).symbol_name() {
            Some(name) => Ok(name),
            None => fail(declaration, "invalid variable expression in \"where\""),
        }
    }

    fn type_variable(&mut self, name: &str, lower: Option<Node<'a>>, upper: Option<Node<'a>>) -> Lowered<Term<'a>> {
        let b = self.build;
        let lower =
            lower.map_or(Ok(b.call(Library::ApplyType, &[b.library(Library::Union)])), |bound| self.expr(bound))?;
        let upper = upper.map_or(Ok(b.library(Library::Any)), |bound| self.expr(bound))?;
        Ok(b.call(Library::TypeVar, &[b.symbol(name), lower, upper]))
    }

    /// Makes a `TypeVar` for each declaration, and a variable of its name for the later ones and for `inside`.
    pub(super) fn with_type_variables(
        &mut self,
        declarations: &[Node<'a>],
        inside: impl FnOnce(&mut Self, &[Term<'a>]) -> Lowered<Term<'a>>,
    ) -> Lowered<Term<'a>> {
        let b = self.build;
        let (outer, mut bindings, mut variables) = (self.scope, Vec::new(), Vec::new());
        for &declaration in declarations {
            let name = Self::declared_type_variable(declaration)?;
            let is = |node: Node<'a>, operator| node.variable_name() == Some(operator);
            let (lower, upper) = match declaration.kind {
                Kind::Expr("<:", &[_, upper]) => (None, Some(upper)),
                Kind::Expr(">:", &[_, lower]) => (Some(lower), None),
                Kind::Expr(_, &[lower, x, _, y, upper]) if is(x, "<:") && is(y, "<:") => (Some(lower), Some(upper)),
                Kind::Expr(_, &[upper, x, _, y, lower]) if is(x, ">:") && is(y, ">:") => (Some(lower), Some(upper)),
                Kind::Expr(..) => return fail(declaration, "invalid bounds in \"where\""),
                _ => (None, None),
            };
            let value = self.type_variable(source_name(name), lower, upper)?;
            self.scope = self.scopes.open(self.scope, false);
            let variable = self.scopes.declare_local(self.scope, name, Role::TypeVariable, declaration.span)?;
            bindings.push((self.scope, self.assign_variable(variable, value)));
            variables.push(self.read_variable(variable));
        }
        let body = inside(self, &variables)?;
        self.scope = outer;
        Ok(bindings
            .into_iter()
            .rfold(body, |inner, (scope, binding)| b.term(Form::Scope(scope, b.block(&[binding, inner])))))
    }

    pub(super) fn where_type(
        &mut self,
        declarations: &[Node<'a>],
        body: impl FnOnce(&mut Self) -> Lowered<Term<'a>>,
    ) -> Lowered<Term<'a>> {
        let b = self.build;
        self.with_type_variables(declarations, |this, variables| {
            Ok(variables.iter().rfold(body(this)?, |body, &variable| b.call(Library::UnionAll, &[variable, body])))
        })
    }

    /// `A{B}`. In `A{<:B}` the parameter is a variable of its own.
    pub(super) fn curly(&mut self, parts: &[Node<'a>]) -> Lowered<Term<'a>> {
        let b = self.build;
        let mut steps = b.steps();
        let (mut arguments, mut variables) = (Vec::new(), Vec::new());
        let mut property = None;
        for (index, &part) in parts.iter().enumerate() {
            let (lower, upper) = match part.kind {
                // `shop.Order{Int}` is a member class that is bound to its owner, and so is no type.
                Kind::Expr(".", &[holder, _])
                    if index == 0 && !matches!(holder.variable_name(), Some("Base" | "Core")) =>
                {
                    let head = steps.bind(self.expr(part)?);
                    arguments.push(Argument::One(steps.bind(b.call(Library::Unbound, &[head]))));
                    property = Some(head);
                    continue;
                }
                Kind::Expr("<:", &[upper]) => (None, Some(upper)),
                Kind::Expr(">:", &[lower]) => (Some(lower), None),
                Kind::Expr("parameters", _) => return fail(part, "unexpected semicolon in type parameter list"),
                Kind::Expr("=" | "kw", _) => {
                    return fail(part, "misplaced assignment statement in type parameter list");
                }
                _ => {
                    arguments.push(self.argument(part)?);
                    continue;
                }
            };
            self.anonymous_variable_count += 1;
            let variable =
                steps.bind(self.type_variable(&format!("#s{}", self.anonymous_variable_count), lower, upper)?);
            variables.push(variable);
            arguments.push(Argument::One(variable));
        }
        let applied = b.apply(b.library(Library::ApplyType), &arguments);
        let applied = variables.iter().rfold(applied, |body, &variable| b.call(Library::UnionAll, &[variable, body]));
        Ok(steps.finish(property.map_or(applied, |head| b.call(Library::Rebound, &[head, applied]))))
    }
}
