//! Delegation and the base call, and the exceptions that they and the constructor let out.

use super::Prover;
use crate::assignment::{Analysis, State};
use crate::class::delegation::{may_be_inherited, targets};
use crate::class::demands::{BaseCall, Need};
use crate::class::model::{COPY, Chain, Role, UNNAMED};
use crate::class::overloads::Arguments;
use crate::class::problem;
use crate::tree::Span;

impl<'a> Prover<'a, '_> {
    pub(super) fn chain_call(&mut self, chain: Chain<'a>, span: Span) {
        self.walk_all(chain.arguments);
        let call = if chain.is_to_base { "super.new" } else { "self.new" };
        let earlier = self.flow.state.slot(self.chain()).assignment;
        let error = |message: String, help: &str| problem("bad-delegation", span, message).with_help(help);
        if let Some(delegation) = self.constructor.delegation.filter(|_| chain.is_to_base) {
            let help = "remove it; the constructor that it delegates to makes the base call";
            self.report(
                error("a constructor that delegates makes no base call".into(), help)
                    .with_label(delegation, "it delegates here"),
            );
        } else if self.flow.loop_depth > 0 {
            self.report(error(
                format!("`{call}` is called in a loop"),
                "work out the arguments in the loop, and make the call after it",
            ));
        } else if let Some(earlier) = earlier {
            let error = error(
                format!("`{}` may call `{call}` more than once", self.title()),
                "keep exactly one call on each path",
            );
            self.report(error.with_label(earlier, "the earlier call"));
        } else if chain.is_to_base {
            let message = format!("`{}` has no base class to call", self.class.name);
            let help = "remove the call, or name an `open` class after `<:`";
            self.demand(Need::BaseClass, error(message, help).with_label(self.class.span, "the class"));
            let arguments =
                Arguments::of(chain.arguments, self.constructor.header_sees_parameters.then_some(self.constructor));
            return self.base_call(BaseCall { name: chain.name, arguments }, span);
        }
        if chain.is_to_base { self.flow.assign(self.chain(), span) } else { self.delegate(chain, span) }
    }

    pub(super) fn implicit_base_call(&mut self) {
        let is_copy = self.constructor.role == Role::Copy;
        let arguments = Arguments { positional: vec![None; usize::from(is_copy)], ..Arguments::default() };
        self.base_call(BaseCall { name: if is_copy { COPY } else { UNNAMED }, arguments }, self.constructor.head);
    }

    fn base_call(&mut self, call: BaseCall<'a>, span: Span) {
        let is_implicit = self.constructor.calls_base_implicitly;
        let class = self.class.name;
        let (message, help) = match call.name {
            _ if is_implicit => (
                format!(
                    "`{}` needs a base call: the base of `{class}` has no constructor without arguments",
                    self.title()
                ),
                "add `super.new(arguments)` to the constructor, or `<: Base(arguments)` to its header",
            ),
            UNNAMED => (
                format!("no unnamed constructor of the base of `{class}` takes these arguments"),
                "pass arguments that fit one",
            ),
            name => (
                format!("no constructor `{name}` of the base of `{class}` takes these arguments"),
                "check its name and parameters",
            ),
        };
        self.demand(Need::Constructor(call.clone()), problem("no-base-constructor", span, message).with_help(help));
        let error = problem(
            "private-constructor",
            span,
            format!("the base constructor that `{}` calls is private", self.title()),
        );
        self.demand(Need::NotPrivate(call.clone()), error.with_help("call another, or remove `private` from it"));
        let error = problem(
            "partial-constructor",
            span,
            format!("the base constructor that `{}` calls is partial", self.title()),
        );
        self.demand(
            Need::NotPartial(call.clone()),
            error.with_help("only its own class can delegate to it; call a full constructor"),
        );
        let missing = self.missing_fields();
        if let Some(&first) = missing.first() {
            let name = self.class.fields[first].name;
            let message = format!("the base constructor shares `self`, but `{name}` is not assigned when it is called");
            let error = problem("base-sees-unassigned", span, message).saying(if is_implicit {
                "the base call is implicit, at its end"
            } else {
                ""
            });
            let error = missing.iter().fold(error, |error, &index| self.explain(error, index));
            let help =
                format!("assign `self.{name}` first, and then call `super.new(...)` in the body of the constructor");
            self.demand(Need::NotSharing(call.clone()), error.with_help(help));
        }
        if self.flow.state.is_reachable() {
            self.flow.throws.push(span);
            self.calls.push((span, Ok(call.clone())));
            self.note_base_call(call);
        }
        self.flow.assign(self.chain(), span);
    }

    fn note_base_call(&mut self, call: BaseCall<'a>) {
        if !self.summary.base_calls.contains(&call) {
            self.summary.base_calls.push(call);
        }
    }

    fn delegate(&mut self, chain: Chain<'a>, span: Span) {
        let (class, constructor) = (self.class, self.constructor);
        // A call that fails has been made too.
        self.flow.assign(self.chain(), span);
        let is_reached = self.flow.state.is_reachable();
        let mut after = State::default();
        // An inherited constructor stands after the class body, and ends with the whole object built.
        if may_be_inherited(class, chain.name) && constructor.position == class.statements.len() {
            (0..self.chain()).for_each(|index| self.flow.assign(index, span));
            after.join(&self.flow.state);
        }
        for index in targets(class, constructor, chain) {
            let (target, summary) = (&class.constructors[index], self.proof.summaries[index].clone());
            self.flow.state = State::default();
            if is_reached && target.position <= constructor.position {
                self.flow.state = summary.end;
                self.summary.shares = self.summary.shares.or(summary.shares);
                summary.base_calls.into_iter().for_each(|call| self.note_base_call(call));
                if target.throws {
                    self.flow.throws.push(span);
                    self.calls.push((span, Err(target.head)));
                }
            }
            self.class_statements(target.position..constructor.position);
            after.join(&self.flow.state);
        }
        self.flow.resume(after, self.chain(), span);
        self.walk_all(&constructor.stores);
    }

    /// A value constructor has no place for the mark, and a generated copy constructor has no source.
    pub(super) fn require_throws_mark(&mut self) {
        let constructor = self.constructor;
        if constructor.throws
            || constructor.role == Role::Value
            || (constructor.role == Role::Copy && !constructor.is_written)
        {
            return;
        }
        // The marks are due whether or not the end of the constructor can be reached.
        self.flow.state = State::start(0);
        let help = match (constructor.role, constructor.is_written) {
            (Role::WholeBody, false) => "write the constructor out, as `new() throws end`",
            _ => "add `throws` after the parameters, or catch the exception",
        };
        let message = format!("`{}` can throw, but is not marked `throws`", self.title());
        for span in std::mem::take(&mut self.flow.throws) {
            let error = problem("undeclared-throw", constructor.head, message.clone()).with_help(help);
            match self.calls.iter().find(|(call, _)| *call == span).map(|(_, callee)| callee.clone()) {
                Some(Ok(call)) if span == constructor.head => {
                    self.demand(Need::NotThrowing(call), error.saying("its base call is implicit"))
                }
                Some(Ok(call)) => {
                    self.demand(Need::NotThrowing(call), error.with_label(span, "this calls a `throws` constructor"))
                }
                Some(Err(target)) => self.report(
                    error.with_label(span, "this calls a `throws` constructor").with_label(target, "marked here"),
                ),
                None => self.report(error.with_label(span, "the exception comes from here")),
            }
        }
    }
}
