//! `class` and `switch`: checked, proved, and translated to plain Julia with two internal forms, `new_partial` and
//! `delegate`.
//!
//! [`read`] takes the syntax apart into the [`model`]. [`declarations`] and [`delegation`] check its shape, [`proof`]
//! and [`statics`] follow its control flow, and [`emit`] writes the code, which rests on the library's `classes/`.

mod declarations;
pub(crate) mod delegation;
mod demands;
mod emit;
pub(crate) mod inheritance;
mod members;
pub(crate) mod model;
pub(crate) mod names;
pub(crate) mod overloads;
mod proof;
mod read;
mod statics;
pub(crate) mod switch;

use bumpalo::Bump;

use crate::diagnostic::{Diagnostic, Severity};
use crate::shape::Shape;
use crate::tree::{Node, Span};
pub(crate) use declarations::bad_result_type;
pub(crate) use demands::{BaseCall, Demand, Need};
use model::{Class, Field, type_head};
pub(crate) use read::{is_optional_type, read};
pub(crate) use statics::const_reassigned as static_const_reassigned;

pub(crate) fn problem(code: &'static str, span: Span, message: impl Into<String>) -> Diagnostic {
    Diagnostic::error(span, message).with_code(code)
}

pub(crate) fn ambiguous_call(class: &Class<'_>, tied: &[usize], call: Span) -> Diagnostic {
    let message = format!("this call of `{}` is ambiguous", class.title(class.constructors[tied[0]].name));
    let error =
        problem("ambiguous-call", call, message).with_help("write the numbers in the types that one of them takes");
    tied.iter().fold(error, |error, &index| {
        error.with_label(class.constructors[index].head, "this one needs as few conversions as any")
    })
}

/// A class with all that can be known of it without its base.
pub(crate) struct Analyzed<'a> {
    pub class: Class<'a>,
    pub proof: proof::Proof<'a>,
    graph: delegation::Graph,
}

/// Checks and proves the class. What it needs of a base that it may have is left in the demands of the proof.
pub(crate) fn analyze<'a>(arena: &'a Bump, class: Class<'a>, problems: &mut Vec<Diagnostic>) -> Analyzed<'a> {
    let known = problems.len();
    declarations::check(&class, problems);
    problems.extend(statics::prove(&class));
    let mut proof = proof::prove(arena, &class);
    let graph = delegation::Graph::of(&class, problems, &mut proof.demands);
    for field in class.fields.iter().filter(|_| class.supertype.is_some()) {
        let error = problem(
            "duplicate-member",
            field.span,
            format!("`{}` already inherits a field `{}`", class.name, field.name),
        );
        let error =
            error.with_help("remove this declaration and pass the value to the base's constructor, or rename it");
        proof.demands.push(Demand { need: Need::NoField(field.name), error });
    }
    let demanded = proof.demands.iter_mut().map(|demand| &mut demand.error);
    for error in problems[known..].iter_mut().chain(&mut proof.problems).chain(demanded) {
        inheritance::name_the_heir(&class, error);
    }
    Analyzed { class, proof, graph }
}

/// Whether the type of the field could be an alias of a `Union` with `Nothing`.
fn may_be_optional(class: &Class<'_>, field: &Field<'_>) -> bool {
    let is_own = |name| name == class.name || class.variable_names().any(|variable| variable == name);
    let is_alias =
        |declared| !overloads::is_known_type(declared) && !type_head(declared).symbol_name().is_some_and(is_own);
    !field.is_const && field.declared.is_some_and(is_alias)
}

/// A field that is left unassigned is no mistake if its type turns out to be optional, so that becomes a demand.
fn analyze_alone<'a>(arena: &'a Bump, class: Class<'a>, problems: &mut Vec<Diagnostic>) -> Analyzed<'a> {
    let mut analyzed = analyze(arena, class, problems);
    let (class, mut demands) = (&mut analyzed.class, Vec::new());
    for &(index, problem) in &analyzed.proof.unassigned {
        if !class.fields[index].is_optional && may_be_optional(class, &class.fields[index]) {
            class.fields[index].is_optional = true;
            demands.push(Demand {
                need: Need::Optional(class.fields[index].name),
                error: analyzed.proof.problems[problem].clone(),
            });
        }
    }
    if !demands.is_empty() {
        analyzed = analyze(arena, analyzed.class, &mut Vec::new());
    }
    let proof = &mut analyzed.proof;
    problems.append(&mut proof.problems);
    if analyzed.class.supertype.is_none() {
        problems.extend(
            proof.demands.drain(..).filter(|demand| !demand.need.is_met_without_base()).map(|demand| demand.error),
        );
    }
    proof.demands.splice(0..0, demands);
    analyzed
}

/// The plain Julia for a class whose macros have been expanded, and which stands at `line`.
pub(crate) fn desugar<'a>(arena: &'a Bump, node: Node<'a>, line: Node<'a>) -> Result<Node<'a>, Diagnostic> {
    let mut problems = Vec::new();
    let classes = read(arena, node, Some(line), &mut problems);
    let classes: Vec<_> = classes.into_iter().map(|class| analyze_alone(arena, class, &mut problems)).collect();
    problems.retain(|problem| problem.severity == Severity::Error);
    match Diagnostic::joined(crate::diagnostic::in_order(problems)) {
        Some(errors) => Err(errors),
        None => Ok(emit::definitions(arena, node.span, &classes)),
    }
}
