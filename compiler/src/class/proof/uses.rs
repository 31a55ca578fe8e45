//! The uses of `self`: reading a field, assigning one, and sharing the object.

use super::Prover;
use crate::class::demands::Need;
use crate::class::model::OWNER;
use crate::class::problem;
use crate::diagnostic::Diagnostic;
use crate::tree::Span;

impl<'a> Prover<'a, '_> {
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

    pub(super) fn share(&mut self, span: Span, how: &str) {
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

    pub(super) fn read(&mut self, name: &'a str, span: Span) {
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
    pub(super) fn write(&mut self, name: &'a str, span: Span, is_later: bool) {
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
}
