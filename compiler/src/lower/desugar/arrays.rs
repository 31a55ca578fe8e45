//! Indexing, array literals and generators.

use newt_bytecode::{Constant, Primitive};

use super::build::{Argument, LONG_CALL, Steps};
use super::signature::Parameter;
use super::{Desugarer, describe, fail};
use crate::format_names::Library;
use crate::lower::Lowered;
use crate::lower::scope::Role;
use crate::lower::term::{ScopeId, Term, VariableId};
use crate::recursion::deeper;
use crate::shape::{Maker, Shape, is_discard};
use crate::tree::{Kind, Node};

/// What `begin` and `end` refer to.
#[derive(Clone, Copy)]
pub(super) struct Indexing<'a> {
    array: Term<'a>,
    /// `None` for a lone index, which is linear.
    dimension: Option<Term<'a>>,
    function_depth: u32,
    scope: ScopeId,
    /// Variables for the array and the dimension, if a closure among the indices needs them.
    captured: Option<[VariableId; 2]>,
}

fn is_splat(node: &Node<'_>) -> bool {
    node.has_head("...")
}

/// Whether the index is a literal or a variable.
pub(super) fn is_plain_index(index: &Node<'_>) -> bool {
    !matches!(index.kind, Kind::Expr(..) | Kind::Symbol("begin" | "end"))
}

impl<'a, 'p> Desugarer<'a, 'p> {
    pub(super) fn index_bound(&mut self, name: &str) -> Option<Term<'a>> {
        let function = match name {
            "begin" => Library::Firstindex,
            "end" => Library::Lastindex,
            _ => return None,
        };
        let indexing = self.indexing.as_mut()?;
        let mut args: Vec<_> = [indexing.array].into_iter().chain(indexing.dimension).collect();
        if indexing.function_depth != self.function.depth {
            let add = || [0, 1].map(|_| self.scopes.add_hidden(indexing.scope, "#indexed", Role::Local));
            let variables = indexing.captured.unwrap_or_else(add);
            indexing.captured = Some(variables);
            args = variables[..args.len()].iter().map(|&variable| self.read_variable(variable)).collect();
        }
        Some(self.build.call(function, &args))
    }

    /// The array and the indices of `array[indices...]`, with `begin` and `end` worked out. With `now`, they are all
    /// evaluated in `steps`, and may be used more than once.
    pub(super) fn index_parts(
        &mut self,
        array: Node<'a>,
        indices: &[Node<'a>],
        steps: &mut Steps<'a, 'p>,
        now: bool,
    ) -> Lowered<Vec<Node<'a>>> {
        let b = self.build;
        let now = now || indices.iter().any(is_splat);
        let value = self.expr(array)?;
        let value = if !now && indices.iter().all(is_plain_index) { value } else { steps.bind(value) };
        let mut parts = vec![self.embed(value, array)];
        let (mut before, mut has_splat) = (Vec::new(), false);
        let count = indices.iter().filter(|index| !index.has_head("kw") && !index.has_head("parameters")).count();
        let outer = self.indexing.take();
        for &index in indices {
            if index.has_head("kw") || index.has_head("parameters") {
                parts.push(index);
                continue;
            }
            let dimension = if has_splat {
                let earlier = b.call(Library::Nfields, &[b.apply(b.library(Library::MakeTuple), &before)]);
                Some(b.call(Library::AddInt, &[earlier, b.integer(1)]))
            } else {
                // No array has that many dimensions, and a long typed literal should not make a constant for each.
                (count > 1).then(|| b.integer(before.len().min(LONG_CALL) + 1))
            };
            let (function_depth, scope) = (self.function.depth, self.scope);
            self.indexing = Some(Indexing { array: value, dimension, function_depth, scope, captured: None });
            let mut argument = self.argument(index)?;
            if let Some(variables) = self.indexing.and_then(|indexing| indexing.captured) {
                steps.push(self.assign_variable(variables[0], value));
                steps.push(self.assign_variable(variables[1], dimension.unwrap_or(value)));
            }
            if now {
                argument = steps.bind_argument(argument);
            }
            before.push(argument);
            has_splat |= is_splat(&index);
            parts.push(match argument {
                Argument::One(term) => self.embed(term, index),
                Argument::Group(term) => self.maker(index).expr("...", &[self.embed(term, index)]),
            });
        }
        self.indexing = outer;
        Ok(parts)
    }

    pub(super) fn index(&mut self, array: Node<'a>, indices: &[Node<'a>]) -> Lowered<Term<'a>> {
        let b = self.build;
        let mut steps = b.steps();
        let parts = self.index_parts(array, indices, &mut steps, false)?;
        let value = if indices.len() > LONG_CALL && !indices.iter().any(is_splat) {
            b.call(Library::IndexWithList, &[self.expr(parts[0])?, b.vector(&self.exprs(&parts[1..])?)])
        } else {
            self.call_with(b.library(Library::Getindex), &parts)?
        };
        Ok(steps.finish(value))
    }

    pub(super) fn array_literal(
        &mut self,
        node: Node<'a>,
        head: &str,
        element_type: Option<Node<'a>>,
        items: &[Node<'a>],
    ) -> Lowered<Term<'a>> {
        let b = self.build;
        for &item in items {
            match item.kind {
                Kind::Expr("parameters", _) => return fail(item, "unexpected semicolon in array expression"),
                Kind::Expr("=", _) => {
                    return fail(item, format!("misplaced assignment statement in \"{}\"", describe(node)));
                }
                _ => {}
            }
        }
        let ((plain, typed), shape, elements) = match head {
            "vect" if items.len() > LONG_CALL && !items.iter().any(is_splat) => {
                return Ok(b.call(Library::VectFromList, &[b.vector(&self.exprs(items)?)]));
            }
            "vect" => ((Library::Vect, Library::Vect), vec![], items.to_vec()),
            "hcat" => ((Library::Hcat, Library::TypedHcat), vec![], items.to_vec()),
            "vcat" if items.iter().any(|item| item.has_head("row")) => {
                let rows = items.iter().map(|item| item.with_head("row").unwrap_or(std::slice::from_ref(item)));
                return self.rows_literal(element_type, &rows.collect::<Vec<_>>());
            }
            "vcat" => ((Library::Vcat, Library::TypedVcat), vec![], items.to_vec()),
            _ => {
                let (shape, elements) = self.layers(node, items)?;
                ((Library::Hvncat, Library::TypedHvncat), shape, elements)
            }
        };
        let mut arguments = self.arguments(element_type.as_slice())?;
        arguments.extend(shape.into_iter().map(Argument::One));
        arguments.extend(self.arguments(&elements)?);
        Ok(b.apply(b.library(if element_type.is_some() { typed } else { plain }), &arguments))
    }

    /// `[a b; c d]` is `hvcat((2, 2), a, b, c, d)`.
    fn rows_literal(&mut self, element_type: Option<Node<'a>>, rows: &[&[Node<'a>]]) -> Lowered<Term<'a>> {
        let b = self.build;
        let mut steps = b.steps();
        let mut arguments = self.arguments(element_type.as_slice())?;
        if rows.iter().any(|row| row.iter().any(is_splat)) {
            let rows = rows.iter().map(|row| Ok(steps.bind(self.tuple(row)?))).collect::<Lowered<Vec<_>>>()?;
            let lengths: Vec<_> = rows.iter().map(|&row| b.call(Library::Nfields, &[row])).collect();
            arguments.push(Argument::One(b.call(Library::MakeTuple, &lengths)));
            arguments.extend(rows.into_iter().map(Argument::Group));
        } else {
            let lengths: Vec<_> = rows.iter().map(|row| row.len()).collect();
            arguments.push(Argument::One(b.constant(b.integers(&lengths))));
            arguments.extend(self.arguments(&rows.concat())?);
        }
        let function = if element_type.is_some() { Library::TypedHvcat } else { Library::Hvcat };
        Ok(steps.finish(b.apply(b.library(function), &arguments)))
    }

    /// The leading arguments of `hvncat` for `[a; b;; c; d]`, and the elements.
    fn layers(&mut self, node: Node<'a>, args: &[Node<'a>]) -> Lowered<(Vec<Term<'a>>, Vec<Node<'a>>)> {
        let b = self.build;
        let dimension_of = |node: &Node| node.integer_literal().filter(|n| (1..=64).contains(n)).map(|n| n as usize);
        let Some((dimension, items)) = args.split_first().and_then(|(first, rest)| Some((dimension_of(first)?, rest)))
        else {
            return fail(node, "invalid concatenation");
        };
        if !items.iter().any(|item| item.has_head("row") || item.has_head("nrow")) {
            return Ok((vec![b.integer(dimension)], items.to_vec()));
        }
        let mut layout = Layout { row_first: has_row(items), elements: vec![], gaps: vec![] };
        layout.add(layout.level(dimension), items);
        if layout.elements.iter().any(is_splat) {
            return fail(node, "Splatting ... in an hvncat with multiple dimensions is not supported");
        }
        // For each level, how many elements lie in each of its groups.
        let shape: Vec<Vec<usize>> = (1..=dimension.max(2))
            .map(|level| layout.gaps.split(|&gap| gap > level).map(|group| group.len() + 1).collect())
            .collect();
        let is_even = shape.iter().all(|sizes| sizes.iter().all(|&size| size == sizes[0]));
        let first = if is_even {
            let mut below = 1;
            let mut dims: Vec<_> =
                shape.iter().map(|sizes| sizes[0] / std::mem::replace(&mut below, sizes[0])).collect();
            if layout.row_first {
                dims.swap(0, 1);
            }
            b.integers(&dims)
        } else {
            b.tuple_of(shape.iter().map(|sizes| b.integers(sizes)).collect::<Vec<_>>())
        };
        let row_first = Constant::Primitive(Primitive::Bool, layout.row_first.into());
        Ok((vec![b.constant(first), b.constant(row_first)], layout.elements))
    }

    /// `body for i in a for j in b`. Each turn has its own `i`, so what `body` assigns to it is gone by the next.
    pub(super) fn flatten(&mut self, mut outer: Node<'a>) -> Lowered<Term<'a>> {
        let (b, make) = (self.build, self.maker(outer));
        if let Some(&[inner, ref clauses @ ..]) = outer.with_head("generator") {
            let copies: Vec<_> = loop_variables(clauses)
                .filter(|variable| variable.symbol_name().is_some_and(|name| may_assign(inner, name)))
                .map(|variable| make.expr("=", &[variable, variable]))
                .collect();
            if !copies.is_empty() {
                outer = make.expr_with("generator", bind_innermost(make, inner, make.expr("block", &copies)), clauses);
            }
        }
        Ok(b.call(Library::GeneratorFlatten, &[self.expr(outer)?]))
    }

    pub(super) fn generator(&mut self, node: Node<'a>, body: Node<'a>, ranges: &[Node<'a>]) -> Lowered<Term<'a>> {
        let b = self.build;
        let (condition, ranges) = match ranges {
            [Node { kind: Kind::Expr("filter", [condition, ranges @ ..]), .. }] => (Some(*condition), ranges),
            _ => (None, ranges),
        };
        let (mut targets, mut sources) = (Vec::new(), Vec::new());
        for &range in ranges {
            let Some(&[target, source]) = range.with_head("=") else {
                return fail(range, "invalid iteration specification");
            };
            targets.push(target);
            sources.push(self.expr(source)?);
        }
        let (target, mut source) = match (&targets[..], &sources[..]) {
            ([], _) => return fail(node, "invalid iteration specification"),
            (&[target], &[source]) => (target, source),
            _ => (self.maker(node).expr("tuple", &targets), b.call(Library::GeneratorProduct, &sources)),
        };
        let parameter = match target.symbol_name() {
            Some(name) => Parameter::named(name, target),
            None => Parameter { pattern: Some(target), ..Parameter::named("", target) },
        };
        if let Some(condition) = condition {
            source = b.call(Library::GeneratorFilter, &[self.anonymous(vec![parameter], condition)?, source]);
        }
        let is_identity = target.symbol_name().is_some_and(|name| body.symbol_name() == Some(name));
        let function = if is_identity { b.library(Library::Identity) } else { self.anonymous(vec![parameter], body)? };
        Ok(b.call(Library::Generator, &[function, source]))
    }
}

/// The targets of a generator's clauses, with tuples taken apart.
fn loop_variables<'a>(clauses: &'a [Node<'a>]) -> impl Iterator<Item = Node<'a>> {
    let ranges = match clauses {
        [Node { kind: Kind::Expr("filter", [_, ranges @ ..]), .. }] => ranges,
        _ => clauses,
    };
    let targets = ranges.iter().filter_map(|range| range.with_head("=")?.first());
    targets.flat_map(|target| target.with_head("tuple").unwrap_or(std::slice::from_ref(target))).copied()
}

/// Whether `name` is on the left of an assignment in `code`, alone or in a tuple.
fn may_assign(code: Node<'_>, name: &str) -> bool {
    let is_assignment = |node: Node<'_>| match node.kind {
        Kind::Expr(head, &[target, _]) if head.ends_with('=') => {
            target.with_head("tuple").unwrap_or(&[target]).iter().any(|item| item.symbol_name() == Some(name))
        }
        _ => false,
    };
    !is_discard(name) && code.contains_node(&is_assignment)
}

/// Puts `let bindings` around the body of the innermost of the generators that `nest` flattens.
fn bind_innermost<'a>(make: Maker<'a>, nest: Node<'a>, bindings: Node<'a>) -> Node<'a> {
    match nest.kind {
        Kind::Expr("flatten", &[Node { kind: Kind::Expr("generator", &[inner, ref clauses @ ..]), .. }]) => {
            let inner = deeper(|| bind_innermost(make, inner, bindings));
            make.expr("flatten", &[make.expr_with("generator", inner, clauses)])
        }
        Kind::Expr("generator", &[body, ref clauses @ ..]) => {
            make.expr_with("generator", make.expr("let", &[bindings, body]), clauses)
        }
        _ => nest,
    }
}

/// The elements of an N-dimensional literal in order, and the level of the separator between each two.
struct Layout<'a> {
    row_first: bool,
    elements: Vec<Node<'a>>,
    gaps: Vec<usize>,
}

impl<'a> Layout<'a> {
    /// Where spaces are used, they bind tightest and a single `;` comes next.
    fn level(&self, semicolons: usize) -> usize {
        if self.row_first { semicolons.max(2) } else { semicolons }
    }

    fn add(&mut self, level: usize, items: &[Node<'a>]) {
        for (index, &item) in items.iter().enumerate() {
            if index > 0 {
                self.gaps.push(level);
            }
            deeper(|| match item.kind {
                Kind::Expr("row", inner @ [_, ..]) => self.add(1, inner),
                Kind::Expr("nrow", [count, inner @ ..]) if !inner.is_empty() => {
                    self.add(self.level(count.integer_literal().unwrap_or(1) as usize), inner);
                }
                _ => self.elements.push(item),
            });
        }
    }
}

fn has_row(items: &[Node<'_>]) -> bool {
    items
        .iter()
        .any(|item| item.has_head("row") || item.with_head("nrow").is_some_and(|inner| deeper(|| has_row(inner))))
}
