//! The proof that no constructor lets an unassigned field be seen.
//!
//! There is a slot for each field of the class, and one more for the call of `self.new` or `super.new`. A constructor
//! that delegates goes on from the state in which its targets end, so all are walked until those states settle.

mod calls;
mod uses;

use bumpalo::Bump;

use super::demands::{BaseCall, Demand, Need};
use super::model::*;
use super::names::{each_node, find_outside_closures, free_use};
use super::problem;
use crate::assignment::{Analysis, Flow, State};
use crate::diagnostic::Diagnostic;
use crate::shape::{Shape, is_update};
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
    /// Of a partial constructor: whether the class body below it assigns all that it leaves, and whether that throws.
    pub is_finished_below: bool,
    pub throws_below: bool,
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
pub(super) fn sharing_use<'a>(arena: &'a Bump, node: Node<'a>) -> Option<Span> {
    match node.kind {
        _ if own_field(node).is_some() => None,
        _ if crate::shape::is_closure(node) || node.has_head("generator") => {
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
        (0..self.chain()).filter(|&index| !self.flow.state.slot(index).is_assigned).collect()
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
        if constructor.access == Access::Partial && class.may_inherit {
            self.try_to_finish(end.clone());
        }
        let known = &mut self.proof.summaries[index];
        let has_grown =
            known.shares.is_some() != shares.is_some() || known.base_calls.len() != self.summary.base_calls.len();
        self.flow.is_stale |= known.end.join(&end) | has_grown;
        let end = std::mem::take(&mut known.end);
        *known = Summary { end, shares, shares_below: self.summary.shares, ..self.summary };
    }

    /// An inherited constructor assigns no field of this class, so after a partial one only the class body can.
    fn try_to_finish(&mut self, end: State) {
        let (problems, demands) = (self.proof.problems.len(), self.proof.demands.len());
        let unassigned = self.proof.unassigned.len();
        self.flow.state = end;
        self.flow.throws.clear();
        self.class_statements(self.constructor.position..self.class.statements.len());
        self.require_all_fields();
        self.summary.is_finished_below = self.proof.problems.len() == problems;
        self.summary.throws_below = !self.flow.throws.is_empty();
        self.proof.problems.truncate(problems);
        self.proof.demands.truncate(demands);
        self.proof.unassigned.truncate(unassigned);
    }

    /// What runs before the body of a constructor that does not delegate.
    fn before_body(&mut self) {
        let (class, constructor) = (self.class, self.constructor);
        let assigned = (constructor.role == Role::Copy).then(|| assigned_fields(constructor));
        let mut names = rustc_hash::FxHashSet::default();
        for (index, field) in class.fields.iter().enumerate() {
            // A second field of the same name is an error of its own.
            let is_repeated = !names.insert(field.name);
            if field.is_late || field.is_optional || is_repeated {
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
            let mut error = problem(
                "field-unassigned",
                self.constructor.head,
                format!("{who} can finish without assigning `{name}`"),
            );
            if self.flow.state.slot(index).assignment.is_none() {
                error.labels.extend(self.namesake(name));
            }
            self.report_missing(error.with_help(help), &[index]);
        }
    }

    /// A variable that its author may have taken for the field.
    fn namesake(&self, name: &str) -> Option<(Span, String)> {
        let assigns =
            |node: Node<'a>| matches!(node.kind, Kind::Expr("=", &[target, _]) if target.symbol_name() == Some(name));
        let assignment = self.constructor.body.iter().find_map(|&statement| find_outside_closures(statement, &assigns));
        let local = assignment.map(|node| (node.span, format!("this assigns a local variable, not `self.{name}`")));
        local.or_else(|| {
            let parameter = self.constructor.parameters().find(|parameter| parameter.name() == Some(name))?;
            Some((parameter.hidden.span, format!("this is stored only if it is written `.{name}`")))
        })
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
    !is_plain_macro(name)
        && (arguments.is_empty() || arguments.iter().any(|argument| argument.symbol_name() == Some("self")))
}
