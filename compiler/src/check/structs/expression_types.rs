//! Tells, from syntax alone, whether an expression in a method is sure to have a given type.
//!
//! It knows the declared types of parameters, and the everyday functions of `Base` that give the type they are given.

use super::declarations::{Method, split_parameter};
use crate::class::model::type_head;
use crate::class::names::{assigned_names, each_node};
use crate::class::overloads::{concrete_type, is_number_type, same_syntax};
use crate::recursion::deeper;
use crate::shape::{Shape, is_update, library_name};
use crate::tree::{Kind, Node};

const KEEP_NUMBERS: &[&str] =
    &["+", "-", "*", "%", "÷", "abs", "clamp", "div", "gcd", "max", "min", "minmax", "mod", "mod1", "rem"];
const KEEP_FLOATS: &[&str] = &["/", "^", "ceil", "exp", "floor", "log", "mod2pi", "round", "sqrt"];
const KEEP_STRINGS: &[&str] = &["*", "lowercase", "reverse", "titlecase", "uppercase", "uppercasefirst"];
const KEEP_VECTORS: &[&str] = &["copy", "reverse", "reverse!", "sort", "sort!", "unique", "unique!"];
/// These give a value of the type that is their first argument.
const CONVERSIONS: &[&str] = &["ceil", "convert", "floor", "parse", "round", "trunc"];

/// The variables of one method.
pub(super) struct Variables<'a> {
    parameters: Vec<(Option<&'a str>, Option<Node<'a>>)>,
    /// Each name, once for every place that binds it.
    bindings: Vec<&'a str>,
    /// Those of the places that are simple assignments: the name, the operator if it is an update, and the value.
    assignments: Vec<(&'a str, Option<&'a str>, Node<'a>)>,
}

impl<'a> Variables<'a> {
    pub fn of(method: &Method<'a>) -> Self {
        let (mut bindings, mut assignments) = (Vec::new(), Vec::new());
        assigned_names(method.body, true, &mut bindings);
        each_node(method.body, &mut |node| {
            let Kind::Expr(head, &[target, value]) = node.kind else { return };
            if head != "=" && !is_update(head) {
                return;
            }
            let operator = head.strip_suffix('=').filter(|operator| !operator.is_empty());
            let mut add =
                |target: Node<'a>, value| assignments.extend(target.symbol_name().map(|name| (name, operator, value)));
            match (target.with_head("tuple"), value.kind) {
                (None, _) => add(target, value),
                (Some(targets), Kind::Expr("tuple", values)) => {
                    targets.iter().zip(values).for_each(|(&a, &b)| add(a, b))
                }
                (Some(targets), Kind::Expr("call", &[callee, ..])) if library_name(callee) == Some("minmax") => {
                    targets.iter().for_each(|&target| add(target, value))
                }
                _ => {}
            }
        });
        let parameters = method.positional.iter().map(|&parameter| split_parameter(parameter)).collect();
        Self { parameters, bindings, assignments }
    }

    pub fn is_assigned(&self, name: &str) -> bool {
        self.bindings.contains(&name)
    }

    pub fn has_type(&self, node: Node<'a>, wanted: Node<'a>) -> bool {
        Proof { variables: self, wanted, assumed: Vec::new() }.holds(node)
    }
}

struct Proof<'a, 'v> {
    variables: &'v Variables<'a>,
    wanted: Node<'a>,
    /// The variables met so far. If any of them lacks the type, the whole proof fails, so each is looked at once.
    assumed: Vec<&'a str>,
}

impl<'a> Proof<'a, '_> {
    fn is_wanted(&self, written: Node<'a>) -> bool {
        same_syntax(written, self.wanted, &|_, _| false)
    }

    fn is_float(&self) -> bool {
        concrete_type(self.wanted).is_some_and(|name| name.starts_with("Float"))
    }

    fn holds(&mut self, node: Node<'a>) -> bool {
        let name = concrete_type(self.wanted);
        deeper(|| match node.kind {
            Kind::Symbol(variable) => self.holds_for_variable(variable),
            Kind::Primitive(kind, _) => name == Some(&format!("{kind:?}")),
            Kind::String(_) | Kind::Expr("string", _) => name == Some("String"),
            Kind::Expr("if", &[_, yes, no]) => self.holds(yes) && self.holds(no),
            Kind::Expr("call", &[callee, _]) if name.is_some() && self.is_wanted(callee) => true,
            Kind::Expr("call", &[callee, ref arguments @ ..]) => {
                let is_positional = |argument: &Node| !matches!(argument.kind, Kind::Expr("kw" | "parameters", _));
                let arguments: Vec<_> = arguments.iter().copied().filter(is_positional).collect();
                library_name(callee).is_some_and(|function| self.holds_for_call(function, &arguments))
            }
            _ => false,
        })
    }

    fn holds_for_variable(&mut self, name: &'a str) -> bool {
        if self.assumed.contains(&name) {
            return true;
        }
        self.assumed.push(name);
        let Variables { parameters, bindings, assignments } = self.variables;
        let mut own = assignments.iter().filter(|assignment| assignment.0 == name);
        let starts_so = match parameters.iter().find(|parameter| parameter.0 == Some(name)) {
            Some((_, written)) => written.is_some_and(|written| self.is_wanted(written)),
            None => own.clone().any(|(_, operator, _)| operator.is_none()),
        };
        starts_so
            && own.clone().count() == bindings.iter().filter(|&&bound| bound == name).count()
            && own.all(|&(_, operator, value)| match operator {
                Some(operator) => self.holds_for_call(operator, &[Node { kind: Kind::Symbol(name), ..value }, value]),
                None => self.holds(value),
            })
    }

    fn holds_for_call(&mut self, function: &str, arguments: &[Node<'a>]) -> bool {
        let name = concrete_type(self.wanted);
        if CONVERSIONS.contains(&function) && matches!(arguments, &[first, _, ..] if self.is_wanted(first)) {
            return true;
        }
        let keeps = match name {
            Some("String") if matches!(function, "join" | "string") => return true,
            Some("String") => KEEP_STRINGS.contains(&function),
            Some("Bool") => false,
            _ if self.is_float() && KEEP_FLOATS.contains(&function) => true,
            _ if is_number_type(self.wanted) => KEEP_NUMBERS.contains(&function),
            _ => type_head(self.wanted).symbol_name() == Some("Vector") && KEEP_VECTORS.contains(&function),
        };
        // A whole number takes on the type of the float that it meets.
        let is_float = self.is_float();
        let mut deciding =
            arguments.iter().filter(|argument| !is_float || argument.integer_literal().is_none()).peekable();
        keeps && deciding.peek().is_some() && deciding.all(|&argument| self.holds(argument))
    }
}
