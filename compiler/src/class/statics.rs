//! The proof for static fields: their initializers and the static constructor assign each before it is read.

use super::model::{Class, Field, dotted};
use super::problem;
use crate::assignment::{Analysis, Flow, State};
use crate::diagnostic::Diagnostic;
use crate::shape::Shape;
use crate::tree::Node;

pub(super) fn prove(class: &Class<'_>) -> Vec<Diagnostic> {
    let mut prover = Prover { class, flow: Flow::default(), problems: Vec::new() };
    loop {
        prover.pass();
        if !prover.flow.is_stale {
            return prover.problems;
        }
    }
}

struct Prover<'a, 'c> {
    class: &'c Class<'a>,
    flow: Flow<'a>,
    problems: Vec<Diagnostic>,
}

impl<'a> Prover<'a, '_> {
    fn pass(&mut self) {
        let class = self.class;
        self.problems.clear();
        self.flow.start_pass();
        self.flow.start_routine(State::start(class.statics.len()));
        let optional = class.statics.iter().enumerate().filter(|(_, field)| field.is_optional);
        optional.for_each(|(index, _)| self.flow.state.assume(index));
        self.walk_all(&class.static_initializers);
        self.walk_all(class.static_constructor.map(|(_, body)| body).as_slice());
        self.flow.land_returns();
        for (index, field) in class.statics.iter().enumerate() {
            let place = class.static_constructor.map_or(class.span, |(head, _)| head);
            let message = format!("the static field `{}.{}` is not always assigned", class.name, field.name);
            let help = format!("give `{}` an initializer, or assign it on every path of `static new()`", field.name);
            self.require(index, problem("field-unassigned", place, message).with_help(help));
        }
    }

    fn require(&mut self, index: usize, error: Diagnostic) {
        let (slot, Field { name, span, .. }) = (self.flow.state.slot(index), self.class.statics[index]);
        if !slot.is_assigned {
            let mut error = error.with_label(span, format!("`{name}` is declared here"));
            error.labels.extend(slot.skipped.map(|(span, words)| (span, format!("{words}: `{name}` is not assigned"))));
            self.problems.push(error);
        }
    }

    /// The index of the field in `Name.field`.
    fn field(&self, node: Node<'a>) -> Option<usize> {
        let (_, name) = dotted(node).filter(|(object, _)| object.variable_name() == Some(self.class.name))?;
        self.class.statics.iter().position(|field| field.name == name)
    }
}

impl<'a> Analysis<'a> for Prover<'a, '_> {
    fn flow(&mut self) -> &mut Flow<'a> {
        &mut self.flow
    }

    fn visit(&mut self, node: Node<'a>) -> bool {
        let Some(index) = self.field(node) else { return false };
        let message = format!("the static field `{}` is read before it is assigned", self.class.statics[index].name);
        let help = "static initializers run from top to bottom, and then `static new()`; assign it earlier";
        self.require(index, problem("read-before-assign", node.span, message).with_help(help));
        true
    }

    fn tracks(&self, target: Node<'a>) -> bool {
        self.field(target).is_some()
    }

    fn store(&mut self, target: Node<'a>) {
        let Some(index) = self.field(target) else { return };
        let field = &self.class.statics[index];
        if let Some(first) = self.flow.state.slot(index).assignment.filter(|_| field.is_const) {
            let error = const_reassigned(field, target);
            self.problems.push(if first == target.span {
                error.saying("this can run again")
            } else {
                error.with_label(first, "first assigned here")
            });
        }
        self.flow.assign(index, target.span);
    }

    fn capture(&mut self, _: Node<'a>) {}
}

pub(crate) fn const_reassigned(field: &Field<'_>, target: Node<'_>) -> Diagnostic {
    problem(
        "const-reassigned",
        target.span,
        format!("the static `const` field `{}` may be assigned more than once", field.name),
    )
    .with_label(field.span, "declared `const` here")
    .with_help("assign it once, in its initializer or in `static new()`, or remove `const`")
}
