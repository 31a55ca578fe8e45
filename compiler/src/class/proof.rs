//! The proof that no constructor lets an unassigned field be seen.
//!
//! There is a slot for each field of the class, and one more for the call of `self.new` or `super.new`. A constructor
//! that delegates goes on from the state in which its targets end, so all are walked until those states settle.

use bumpalo::Bump;

use super::delegation::targets;
use super::demands::{BaseCall, Demand, Need};
use super::model::*;
use super::names::{each_node, free_use};
use super::overloads::Arguments;
use super::problem;
use crate::assignment::{Analysis, Flow, State, is_update, library_name};
use crate::diagnostic::Diagnostic;
use crate::shape::Shape;
use crate::tree::{Kind, Node, Span};

/// What others need to know of a constructor.
#[derive(Clone, Default)]
pub(crate) struct Summary<'a> {
    /// At the end of its own body.
    end: State,
    /// Where it shares `self`, up to the end of its own body, and where in the class body below it.
    shares: Option<Span>,
    shares_below: Option<Span>,
    /// Its own and those of the constructors that it delegates to.
    pub base_calls: Vec<BaseCall<'a>>,
    /// The statement of its body before which the implicit base call goes. It may be the one past the last.
    pub implicit_call: usize,
}

pub(crate) struct Proof<'a> {
    pub summaries: Vec<Summary<'a>>,
    pub demands: Vec<Demand<'a>>,
    pub problems: Vec<Diagnostic>,
    /// The fields that were found unassigned, each with the index of the problem.
    pub unassigned: Vec<(usize, usize)>,
    drop_shares: Option<Span>,
}

impl Proof<'_> {
    /// Where building an object with this constructor shares `self`, leaving aside what its base does.
    pub fn sharing(&self, index: usize) -> Option<Span> {
        self.summaries[index].shares.or(self.summaries[index].shares_below).or(self.drop_shares)
    }
}

pub(super) fn prove<'a>(arena: &'a Bump, class: &Class<'a>) -> Proof<'a> {
    let summaries = vec![Summary::default(); class.constructors.len()];
    let drop_shares = class.drop.and_then(|body| sharing_use(arena, body));
    let mut proof = Proof { summaries, demands: Vec::new(), problems: Vec::new(), unassigned: Vec::new(), drop_shares };
    let mut flow = Flow::default();
    loop {
        flow.start_pass();
        (proof.demands, proof.problems, proof.unassigned) = (Vec::new(), Vec::new(), Vec::new());
        for (index, constructor) in class.constructors.iter().enumerate() {
            let (summary, calls) = (Summary::default(), Vec::new());
            Prover {
                arena,
                class,
                constructor,
                flow: &mut flow,
                proof: &mut proof,
                summary,
                calls,
                scope: Scope::Class,
            }
            .constructor(index);
        }
        if !flow.is_stale {
            return proof;
        }
    }
}

/// The first use of `self` in the code other than `self.field`.
fn sharing_use<'a>(arena: &'a Bump, node: Node<'a>) -> Option<Span> {
    match node.kind {
        _ if own_field(node).is_some() => None,
        _ if crate::assignment::is_closure(node) || node.has_head("generator") => {
            free_use(arena, node, "self").map(|used| used.span)
        }
        Kind::Expr(_, args) => crate::recursion::deeper(|| args.iter().find_map(|&arg| sharing_use(arena, arg))),
        _ => (node.symbol_name() == Some("self")).then_some(node.span),
    }
}

/// The fields that the copy constructor assigns, so that they are not copied first.
pub(super) fn assigned_fields<'a>(constructor: &Constructor<'a>) -> Vec<&'a str> {
    let mut names = Vec::new();
    for &statement in constructor.body {
        each_node(statement, &mut |node| {
            if let Some(&[target, _]) = node.with_head("=") {
                let mut pending = vec![target];
                while let Some(target) = pending.pop() {
                    names.extend(own_field(target));
                    pending.extend(target.with_head("tuple").or(target.with_head("...")).unwrap_or_default());
                }
            }
        });
    }
    names
}

/// Whose code is being walked.
#[derive(Clone, Copy, PartialEq)]
enum Scope {
    Class,
    Constructor,
}

struct Prover<'a, 'p> {
    arena: &'a Bump,
    class: &'p Class<'a>,
    constructor: &'p Constructor<'a>,
    flow: &'p mut Flow<'a>,
    proof: &'p mut Proof<'a>,
    summary: Summary<'a>,
    /// The calls that may throw: of a base constructor, or of the constructor of this class with that head.
    calls: Vec<(Span, Result<BaseCall<'a>, Span>)>,
    scope: Scope,
}

impl<'a> Prover<'a, '_> {
    /// The index of the slot for `self.new` or `super.new`.
    fn chain(&self) -> usize {
        self.class.fields.len()
    }

    fn title(&self) -> String {
        self.class.title(self.constructor.name)
    }

    fn report(&mut self, error: Diagnostic) {
        let is_known = self
            .proof
            .problems
            .iter()
            .any(|known| (known.code, known.span(), &known.message) == (error.code, error.span(), &error.message));
        if self.flow.state.is_reachable() && !is_known {
            self.proof.problems.push(error);
        }
    }

    fn demand(&mut self, need: Need<'a>, error: Diagnostic) {
        let is_known = self.proof.demands.iter().any(|known| known.need == need && known.error.span() == error.span());
        if self.flow.state.is_reachable() && !is_known {
            self.proof.demands.push(Demand { need, error });
        }
    }

    fn missing_fields(&self) -> Vec<usize> {
        // A second field of the same name is an error of its own.
        let is_first = |&index: &usize| self.class.field(self.class.fields[index].name) == Some(index);
        (0..self.chain()).filter(|&index| !self.flow.state.slot(index).is_assigned).filter(is_first).collect()
    }

    /// Adds the declaration of the field, and the path on which it stays unassigned.
    fn explain(&self, error: Diagnostic, index: usize) -> Diagnostic {
        let field = &self.class.fields[index];
        let error = error.with_label(field.span, format!("`{}` is declared here", field.name));
        match self.flow.state.slot(index).skipped {
            Some((span, words)) => error.with_label(span, format!("{words}: `{}` is not assigned", field.name)),
            None => error,
        }
    }

    /// Reports an error about unassigned fields.
    fn report_missing(&mut self, error: Diagnostic, fields: &[usize]) {
        let error = fields.iter().fold(error, |error, &index| self.explain(error, index));
        let count = self.proof.problems.len();
        self.report(error);
        if self.proof.problems.len() > count {
            self.proof.unassigned.extend(fields.iter().map(|&field| (field, count)));
        }
    }

    /// In the body of the class, says for which constructor the error holds.
    fn in_context(&self, error: Diagnostic) -> Diagnostic {
        match self.scope {
            Scope::Class => error.with_label(self.constructor.head, "when this constructor builds the object"),
            Scope::Constructor => error,
        }
    }

    fn class_statements(&mut self, range: std::ops::Range<usize>) {
        let outer = std::mem::replace(&mut self.scope, Scope::Class);
        self.walk_all(self.class.statements.get(range).unwrap_or_default());
        self.scope = outer;
    }

    fn constructor(mut self, index: usize) {
        let (class, constructor) = (self.class, self.constructor);
        self.flow.start_routine(State::start(self.chain() + 1));
        self.scope = Scope::Constructor;
        for default in constructor.parameters().filter_map(|parameter| parameter.default) {
            if let Some(used) = free_use(self.arena, default, "self") {
                let error = problem(
                    "self-escapes",
                    used.span,
                    "`self` is used in the default of a parameter, before it exists",
                );
                self.report(error.with_help("let the default be `nothing`, and work out the value in the body"));
            }
        }
        if constructor.delegation.is_none() {
            self.before_body();
        }
        self.body();
        let end = self.flow.state.clone();
        let shares = self.summary.shares;
        if constructor.access != Access::Partial {
            if constructor.role != Role::Copy {
                self.class_statements(constructor.position..class.statements.len());
            }
            self.require_all_fields();
        }
        self.require_throws_mark();
        let known = &mut self.proof.summaries[index];
        let has_grown =
            known.shares.is_some() != shares.is_some() || known.base_calls.len() != self.summary.base_calls.len();
        self.flow.is_stale |= known.end.join(&end) | has_grown;
        let end = std::mem::take(&mut known.end);
        *known = Summary { end, shares, shares_below: self.summary.shares, ..self.summary };
    }

    /// What runs before the body of a constructor that does not delegate.
    fn before_body(&mut self) {
        let (class, constructor) = (self.class, self.constructor);
        let assigned = (constructor.role == Role::Copy).then(|| assigned_fields(constructor));
        for (index, field) in class.fields.iter().enumerate() {
            if field.is_late || field.is_optional {
                self.flow.state.assume(index);
            } else if assigned.as_ref().is_some_and(|assigned| !assigned.contains(&field.name)) {
                self.flow.assign(index, constructor.head);
            }
        }
        if constructor.role == Role::WholeBody {
            self.walk_all(&constructor.stores);
            return self.walk_all(constructor.header_call.as_slice());
        }
        self.walk_all(constructor.header_call.as_slice());
        if constructor.role != Role::Copy {
            self.class_statements(0..constructor.position);
        }
        self.walk_all(&constructor.stores);
    }

    fn body(&mut self) {
        let constructor = self.constructor;
        let mut is_pending = constructor.calls_base_implicitly;
        self.summary.implicit_call = constructor.body.len();
        for (index, &statement) in constructor.body.iter().enumerate() {
            if is_pending && self.flow.state.is_reachable() && self.missing_fields().is_empty() {
                (is_pending, self.summary.implicit_call) = (false, index);
                self.implicit_base_call();
            }
            self.walk(statement);
        }
        self.flow.land_returns();
        let slot = self.flow.state.slot(self.chain());
        if slot.is_assigned {
            return;
        }
        if constructor.calls_base_implicitly {
            return self.implicit_base_call();
        }
        let call = if constructor.delegation.is_some() { "self.new" } else { "super.new" };
        let mut error = problem(
            "bad-delegation",
            constructor.head,
            format!("`{}` does not call `{call}` on every path", self.title()),
        );
        error.labels.extend(slot.assignment.map(|span| (span, "it is called here".to_owned())));
        error.labels.extend(slot.skipped.map(|(span, words)| (span, format!("{words}: it is not called"))));
        self.report(
            error.with_help(format!("call `{call}` exactly once on each path, or end the other paths with a `throw`")),
        );
        self.flow.state = State::default();
    }

    fn require_all_fields(&mut self) {
        for index in self.missing_fields() {
            let name = self.class.fields[index].name;
            let who = match self.constructor.is_written {
                true => format!("`{}`", self.title()),
                false => format!("the default constructor of `{}`", self.class.name),
            };
            let help = match self.constructor.role {
                Role::WholeBody => {
                    format!("give `{name}` an initializer, or take it as the parameter `.{name}`, or declare it `late`")
                }
                _ => format!("assign `self.{name}` on every path, or give it an initializer, or declare it `late`"),
            };
            let error = problem(
                "field-unassigned",
                self.constructor.head,
                format!("{who} can finish without assigning `{name}`"),
            );
            self.report_missing(error.with_help(help), &[index]);
        }
    }

    /// A value constructor has no place for the mark, and a generated copy constructor has no source.
    fn require_throws_mark(&mut self) {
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

    /// Reports a use of `self` in a delegating constructor before it has delegated.
    fn is_before_delegation(&mut self, span: Span) -> bool {
        let Some(delegation) = self.constructor.delegation else { return false };
        let slot = self.flow.state.slot(self.chain());
        if !slot.is_assigned {
            let message = format!("`{}` uses `self` before it has delegated", self.title());
            let mut error = problem("self-before-delegation", span, message)
                .with_label(delegation, "the object is initialized by this call");
            error.labels.extend(slot.skipped.map(|(span, words)| (span, format!("{words}: it has not delegated"))));
            self.report(error.with_help("move this after the `self.new` call, or pass the value to it as an argument"));
        }
        !slot.is_assigned
    }

    /// Adds where the base call is, to an error about something that comes before it.
    fn before_base_call(&self, error: Diagnostic) -> Diagnostic {
        let error = self
            .in_context(error)
            .with_label(self.class.supertype.map_or(self.class.span, |base| base.span), "the base");
        error.with_help(match self.constructor.calls_base_implicitly {
            true => "the implicit base call waits until all own fields are assigned; call `super.new(...)` before this",
            false => "move this after the call of `super.new`",
        })
    }

    fn share(&mut self, span: Span, how: &str) {
        if !self.flow.state.is_reachable() || self.is_before_delegation(span) {
            return;
        }
        self.summary.shares = self.summary.shares.or(Some(span));
        let missing = self.missing_fields();
        if let Some(&first) = missing.first() {
            let name = self.class.fields[first].name;
            let error = problem("self-escapes", span, format!("`self` is {how} before `{name}` is assigned"));
            let help = format!("assign all fields first, or declare `{name}` as `late` if it needs `self`");
            self.report_missing(self.in_context(error).with_help(help), &missing);
        } else if !self.flow.state.slot(self.chain()).is_assigned {
            let error = self.before_base_call(problem(
                "self-escapes",
                span,
                format!("`self` is {how} before the base call has returned"),
            ));
            if self.constructor.calls_base_implicitly {
                self.demand(Need::NoBaseClass, error)
            } else {
                self.report(error)
            }
        }
    }

    fn inherited(&mut self, name: &'a str, span: Span) {
        let error = problem("unknown-field", span, format!("`{}` has no field `{name}`", self.class.name));
        let help = format!("declare `{name}` in the body of the class, or correct the name");
        self.demand(Need::Field(name), error.with_label(self.class.span, "the class").with_help(help));
        if !self.flow.state.slot(self.chain()).is_assigned {
            let message = format!("the inherited field `{name}` is used before the base call has returned");
            self.demand(Need::NoField(name), self.before_base_call(problem("base-not-constructed", span, message)));
        }
    }

    fn read(&mut self, name: &'a str, span: Span) {
        match self.class.field(name) {
            _ if self.is_before_delegation(span) => {}
            None if name == OWNER && self.class.owner.is_some() => {}
            None => self.inherited(name, span),
            Some(index) if !self.flow.state.slot(index).is_assigned => {
                let error = problem("read-before-assign", span, format!("`{name}` is read before it is assigned"));
                let help = format!("assign `self.{name}` on every path that leads here, or move this further down");
                self.report_missing(self.in_context(error).with_help(help), &[index]);
            }
            Some(_) => {}
        }
    }

    fn const_reassigned(&self, name: &str, span: Span) -> Diagnostic {
        problem("const-reassigned", span, format!("the `const` field `{name}` may be assigned more than once"))
            .with_help(format!("assign it once on each path, or remove `const` from `{name}`"))
    }

    /// `is_later` is for an assignment in a closure.
    fn write(&mut self, name: &'a str, span: Span, is_later: bool) {
        if self.is_before_delegation(span) {
            return;
        }
        let Some(index) = self.class.field(name) else {
            let error =
                self.const_reassigned(name, span).saying("it has been assigned before this constructor gets here");
            if name == OWNER && self.class.owner.is_some() {
                return self.report(error.with_help("an instance keeps the owner that built it"));
            }
            self.inherited(name, span);
            return self.demand(Need::Writable(name), error.with_help("pass the value to the base's constructor"));
        };
        let field = &self.class.fields[index];
        if field.is_const
            && !field.is_late
            && let Some(first) = self.flow.state.slot(index).assignment
        {
            let error = self.const_reassigned(name, span).with_label(field.span, "declared `const` here");
            let error = if first == span {
                error.saying("this can run again")
            } else {
                error.with_label(first, "first assigned here")
            };
            self.report(self.in_context(error));
        }
        if !is_later {
            self.flow.assign(index, span);
        }
    }

    fn chain_call(&mut self, chain: Chain<'a>, span: Span) {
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

    fn implicit_base_call(&mut self) {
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
}

impl<'a> Analysis<'a> for Prover<'a, '_> {
    fn flow(&mut self) -> &mut Flow<'a> {
        self.flow
    }

    fn visit(&mut self, node: Node<'a>) -> bool {
        if let Some(chain) = Chain::of(node) {
            match self.scope {
                Scope::Constructor => self.chain_call(chain, node.span),
                Scope::Class => self.walk_all(chain.arguments),
            }
            return true;
        }
        match (own_field(node), node.kind) {
            (Some(UNNAMED), _) | (_, Kind::Symbol("super")) => {
                let error = problem("bad-delegation", node.span, "`self.new` and `super.new` can only be called");
                self.report(error.with_help(
                    "write `self.field` for an inherited field, and `Name.new` for the constructor as a value",
                ));
            }
            (_, Kind::Expr("do", &[call, _])) if Chain::of(call).is_some() => {
                let error = problem("bad-delegation", call.span, "`self.new` and `super.new` take no `do` block");
                self.report(error.with_help("pass the function as the first argument"));
                self.flow.state = State::default();
            }
            (Some(name), _) if is_inherited_member(self.class, name) => self.share(node.span, "shared"),
            (Some(name), _) => self.read(name, node.span),
            (_, Kind::Symbol("self")) => self.share(node.span, "shared"),
            (_, Kind::Expr("macrocall", &[name, _, ref arguments @ ..])) if is_opaque(name, arguments) => {
                (0..=self.chain()).for_each(|index| self.flow.state.assume(index));
            }
            _ => return false,
        }
        true
    }

    fn tracks(&self, target: Node<'a>) -> bool {
        own_field(target).is_some()
    }

    fn store(&mut self, target: Node<'a>) {
        if let Some(name) = own_field(target) {
            self.write(name, target.span, false);
        } else if target.symbol_name() == Some("self") {
            let error = Diagnostic::error(target.span, "`self` cannot be assigned, or be the name of another variable");
            self.report(error.with_help("to let another constructor initialize the object, write `self.new(...)`"));
        }
    }

    fn capture(&mut self, code: Node<'a>) {
        let mut chain = None;
        each_node(code, &mut |node| chain = chain.or(Chain::of(node).map(|_| node.span)));
        if let Some(span) = chain.filter(|_| self.scope == Scope::Constructor) {
            let error = problem(
                "bad-delegation",
                span,
                "a constructor is called on `self` in a closure, which may run at any time",
            );
            self.report(error.with_help("let the closure work out the arguments, and make the call outside it"));
            self.flow.state = State::default();
        } else if let Some(used) = free_use(self.arena, code, "self") {
            self.share(used.span, "captured by a closure");
            each_node(code, &mut |node| {
                if let Kind::Expr(head, &[target, _]) = node.kind
                    && (head == "=" || is_update(head))
                    && let Some(name) = own_field(target).filter(|name| self.class.field(name).is_some())
                {
                    self.write(name, target.span, true);
                }
            });
        }
    }

    fn swallows(&mut self, slots: &[(usize, Span)], handler: Span) -> bool {
        let Some(&(_, call)) = slots.iter().find(|&&(index, _)| index == self.chain()) else { return true };
        let message = format!("`{}` can go on after a constructor that it called has failed", self.title());
        let error = problem("must-rethrow", handler, message)
            .saying("this can end without throwing")
            .with_label(call, "if this throws, the object is only partly built")
            .with_help(
                "end the `catch` with `rethrow()` or another `throw` on every path, and do not jump out of a `finally`",
            );
        if !self.proof.problems.contains(&error) {
            self.proof.problems.push(error);
        }
        false
    }
}

/// `self.Name`, where `Name` is no field of the class, builds an instance of a member class of its base.
pub(super) fn is_inherited_member(class: &Class<'_>, name: &str) -> bool {
    class.supertype.is_some()
        && name.starts_with(char::is_uppercase)
        && name.chars().any(char::is_lowercase)
        && class.field(name).is_none()
}

/// Before macros are expanded, one that gets `self`, or nothing at all, might do anything to the object. The proof is
/// made again on its expansion.
fn is_opaque(name: Node<'_>, arguments: &[Node<'_>]) -> bool {
    let is_known = library_name(name).is_some_and(|name| {
        name.starts_with("@__")
            || matches!(name, "@show" | "@assert" | "@info" | "@warn" | "@error" | "@debug" | "@inline" | "@noinline")
    });
    !is_known && (arguments.is_empty() || arguments.iter().any(|argument| argument.symbol_name() == Some("self")))
}
