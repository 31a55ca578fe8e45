//! Branches, loops, `let`, `try` and jumps.

use newt_bytecode::Primitive;

use super::assignment::{Mutability, assigned_names};
use super::{Desugarer, describe, fail};
use crate::format_names::Library;
use crate::lower::Lowered;
use crate::lower::term::{Catch, Form, Loop, TempId, Term};
use crate::shape::Shape;
use crate::tree::{Kind, Node, Span};

/// A `while` condition of at most this many terms is repeated at the bottom of the loop, which saves a jump.
const SHORT_CONDITION: u32 = 40;

/// The parser writes `false` for a part of `try` that is not there.
fn present<'a>(part: Option<&Node<'a>>) -> Option<Node<'a>> {
    part.copied().filter(|part| !matches!(part.kind, Kind::Primitive(Primitive::Bool, 0)))
}

fn items_of<'a>(list: Node<'a>) -> Vec<Node<'a>> {
    list.with_head("block").unwrap_or(&[list]).iter().copied().filter(|item| !item.is_line_number()).collect()
}

/// How a `@goto` leaves a `catch` by way of its `finally`: it notes where it is going, and ends the `catch`.
pub(super) struct Detour<'a> {
    handler: Node<'a>,
    /// The label at the end of the handler.
    end: &'a str,
    /// Holds the place in `jumps` of the jump that was taken, counted from 1.
    taken: TempId,
    jumps: Vec<(&'a str, Span)>,
}

impl<'a> Desugarer<'a, '_> {
    /// `None` if the form is not about control flow.
    pub(super) fn control_flow(&mut self, node: Node<'a>, head: &str, args: &[Node<'a>]) -> Lowered<Option<Term<'a>>> {
        let b = self.build;
        Ok(Some(match (head, args) {
            ("if" | "elseif", &[test, yes]) => b.choose(self.expr(test)?, self.expr(yes)?, b.nothing()),
            ("if" | "elseif", &[test, yes, no]) => b.choose(self.expr(test)?, self.expr(yes)?, self.expr(no)?),
            ("&&" | "||", _) => {
                let stop = b.boolean(head == "||");
                let chain = self.exprs(args)?.into_iter().rev().reduce(|rest, test| {
                    if head == "&&" { b.choose(test, rest, stop) } else { b.choose(test, stop, rest) }
                });
                chain.unwrap_or(b.boolean(head == "&&"))
            }
            ("while", &[test, body]) => {
                let first = b.block(&[self.line_term(), self.expr(test)?]);
                let body = self.in_scope(true, |this| this.loop_body(body))?;
                let again = (first.size <= SHORT_CONDITION).then_some(first);
                b.term(Form::Loop(b.arena.alloc(Loop { first, body, again, stops_break: true })))
            }
            ("for", &[ranges, body]) => self.for_loop(&items_of(ranges), &[], true, body)?,
            ("break" | "continue", []) if self.function.loop_depth == 0 => {
                return fail(node, "break or continue outside loop");
            }
            ("break", []) => self.after_keeping(self.function.loop_depth, b.term(Form::Break)),
            ("continue", []) => self.after_keeping(self.function.loop_depth, b.term(Form::Continue)),
            ("return", []) => self.return_value(b.nothing()),
            ("return", &[value]) => {
                let value = self.expr(value)?;
                self.return_value(value)
            }
            ("let", &[bindings, body]) => self.let_block(&items_of(bindings), body)?,
            ("try", &[body, ref parts @ ..]) if (2..=4).contains(&parts.len()) => self.try_block(body, parts)?,
            // Macros use this form, since it opens no scope.
            ("tryfinally", &[body, cleanup]) => b.term(Form::Finally(self.expr(body)?, self.expr(cleanup)?)),
            // ScopedValues.jl has this form, of later versions of Julia, in a method that few programs call.
            ("tryfinally", [_, _, _]) => self.unsupported("entering a saved scope with `Expr(:tryfinally)`"),
            ("scope-block", &[body]) => self.in_scope(false, |this| this.expr(body))?,
            ("symboliclabel", &[Node { kind: Kind::Symbol(name), .. }]) => b.term(Form::Label(name, node.span)),
            ("symbolicgoto", &[Node { kind: Kind::Symbol(name), .. }]) => {
                let jump = self.goto(name, node.span);
                self.after_keeping(0, jump)
            }
            _ => return Ok(None),
        }))
    }

    fn goto(&mut self, label: &'a str, span: Span) -> Term<'a> {
        let b = self.build;
        let is_label =
            |node: Node| matches!(node.kind, Kind::Expr("symboliclabel", &[name]) if name.symbol_name() == Some(label));
        let Some(detour) = self.function.detours.last_mut().filter(|detour| !detour.handler.contains_node(&is_label))
        else {
            return b.term(Form::Goto(label, span));
        };
        detour.jumps.push((label, span));
        let note = b.term(Form::SetTemp(detour.taken, b.integer(detour.jumps.len())));
        b.block(&[note, b.term(Form::Goto(detour.end, span))])
    }

    pub(super) fn return_value(&self, value: Term<'a>) -> Term<'a> {
        let (b, value) = (self.build, self.before_keeping(value));
        let Some(ty) = self.function.return_type else { return b.term(Form::Return(value)) };
        let mut steps = b.steps();
        let value = steps.bind(value);
        steps.finish(b.term(Form::Return(b.converted(value, ty, true))))
    }

    fn loop_body(&mut self, body: Node<'a>) -> Lowered<Term<'a>> {
        self.function.loop_depth += 1;
        let body = self.expr(body)?;
        self.function.loop_depth -= 1;
        Ok(body)
    }

    /// `outer_names` are the variables of the ranges before these in the same `for`. Each round gets copies of them.
    fn for_loop(
        &mut self,
        ranges: &[Node<'a>],
        outer_names: &[Node<'a>],
        is_first: bool,
        body: Node<'a>,
    ) -> Lowered<Term<'a>> {
        let b = self.build;
        let Some((&[target, source], inner)) =
            ranges.split_first().and_then(|(range, rest)| Some((range.with_head("=")?, rest)))
        else {
            return fail(ranges.first().copied().unwrap_or(body), "invalid iteration specification");
        };
        let line = self.line_term();
        let mut steps = b.steps();
        let source = steps.bind(self.expr(source)?);
        let (next, state) = (steps.reserve(), steps.reserve());
        let own_names = assigned_names(target);
        let is_shadowed = |name: &Node| own_names.iter().any(|own| own.symbol_name() == name.symbol_name());
        let mut names: Vec<_> = outer_names.iter().copied().filter(|name| !is_shadowed(name)).collect();
        let copies = if inner.is_empty() { self.exprs(&names)? } else { Vec::new() };
        let body = self.in_scope(true, |this| {
            let mut round = b.steps();
            for (&name, value) in names.iter().zip(copies) {
                this.declare_locals(name)?;
                round.push(this.assign(name, value, Mutability::Variable)?);
            }
            this.declare_locals(target)?;
            round.push(this.assign(target, b.field(b.term(Form::Temp(next)), 1), Mutability::Variable)?);
            round.push(b.term(Form::SetTemp(state, b.field(b.term(Form::Temp(next)), 2))));
            names.extend(own_names.iter());
            let rest =
                if inner.is_empty() { this.loop_body(body)? } else { this.for_loop(inner, &names, false, body)? };
            Ok(round.finish(rest))
        })?;
        let advance = |args: &[Term<'a>]| {
            let is_done = b.call(Library::Identical, &[b.term(Form::Temp(next)), b.nothing()]);
            b.block(&[line, b.term(Form::SetTemp(next, b.call(Library::Iterate, args))), b.not(is_done)])
        };
        let (first, again) = (advance(&[source]), Some(advance(&[source, b.term(Form::Temp(state))])));
        Ok(steps.finish(b.term(Form::Loop(b.arena.alloc(Loop { first, body, again, stops_break: is_first })))))
    }

    /// Each binding has a scope of its own, and its value is evaluated outside it.
    fn let_block(&mut self, bindings: &[Node<'a>], body: Node<'a>) -> Lowered<Term<'a>> {
        let b = self.build;
        let Some((&binding, rest)) = bindings.split_first() else {
            return self.in_scope(false, |this| this.expr(body));
        };
        let assigned = match binding.kind {
            Kind::Expr("=", &[target, value]) if !target.is_signature() => Some((target, self.expr(value)?)),
            Kind::Symbol(_) | Kind::Expr("::" | "=" | "function", _) => None,
            _ => return fail(binding, format!("invalid let syntax \"{}\"", describe(binding))),
        };
        self.in_scope(false, |this| {
            let first = match assigned {
                Some((target, value)) => {
                    this.declare_locals(target)?;
                    this.assign(target, value, Mutability::Variable)?
                }
                None => this.declarations(binding, "local", &[binding], Mutability::Variable)?,
            };
            Ok(b.block(&[first, this.let_block(rest, body)?]))
        })
    }

    /// `parts` are the exception's variable and the `catch`, `finally` and `else` blocks.
    fn try_block(&mut self, body: Node<'a>, parts: &[Node<'a>]) -> Lowered<Term<'a>> {
        let b = self.build;
        let mut whole = self.in_scope(true, |this| this.expr(body))?;
        let (mut steps, mut detour) = (b.steps(), None);
        if let Some(handler) = present(parts.get(1)) {
            let exception = b.fresh_temp();
            let takes_detours =
                present(parts.get(2)).is_some() && handler.contains_node(&|node| node.has_head("symbolicgoto"));
            if takes_detours {
                let (taken, end) = (steps.reserve(), &*b.arena.alloc_str(&format!("#catch{}", exception.0)));
                steps.push(b.term(Form::SetTemp(taken, b.integer(0))));
                self.function.detours.push(Detour { handler, end, taken, jumps: Vec::new() });
            }
            let mut handler = self.in_scope(true, |this| {
                let Some(variable) = present(parts.first()) else { return this.expr(handler) };
                this.declare_locals(variable)?;
                let binding = this.assign(variable, b.term(Form::Temp(exception)), Mutability::Variable)?;
                Ok(b.block(&[binding, this.expr(handler)?]))
            })?;
            detour = self.function.detours.pop_if(|_| takes_detours);
            if let Some(Detour { end, .. }) = detour {
                let mut steps = b.steps();
                let value = steps.reserve();
                steps.push(b.term(Form::SetTemp(value, b.nothing())));
                steps.push(b.term(Form::SetTemp(value, handler)));
                steps.push(b.term(Form::Label(end, body.span)));
                handler = steps.finish(b.term(Form::Temp(value)));
            }
            let otherwise =
                present(parts.get(3)).map(|block| self.in_scope(true, |this| this.expr(block))).transpose()?;
            whole = b.term(Form::Catch(b.arena.alloc(Catch { body: whole, exception, handler, otherwise })));
        }
        if let Some(cleanup) = present(parts.get(2)) {
            whole = b.term(Form::Finally(whole, self.in_scope(true, |this| this.expr(cleanup))?));
        }
        let Some(Detour { taken, jumps, .. }) = detour else { return Ok(whole) };
        let value = steps.bind(whole);
        for (index, (label, span)) in jumps.into_iter().enumerate() {
            let is_taken = b.call(Library::Identical, &[b.term(Form::Temp(taken)), b.integer(index + 1)]);
            steps.push(b.choose(is_taken, self.goto(label, span), b.nothing()));
        }
        Ok(steps.finish(value))
    }
}
