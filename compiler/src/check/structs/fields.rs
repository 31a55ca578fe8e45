//! Warnings about the fields that `new` leaves unset in a struct, from the definite-assignment analysis.

use newt_bytecode::Primitive;

use super::declarations::{Field, Struct, Surroundings, split_parameter};
use super::warning;
use crate::assignment::{Analysis, Flow, Slot, State};
use crate::class::model::{dotted, type_head};
use crate::class::names::{defined_function, each_node, find_outside_closures, mentions};
use crate::class::overloads::concrete_type;
use crate::diagnostic::Diagnostic;
use crate::recursion::deeper;
use crate::shape::{Shape, is_closure, is_throw, library_name};
use crate::tree::{Kind, Node, Span};

/// The arguments, if the node is a call of `new`.
fn new_arguments(node: Node<'_>) -> Option<&[Node<'_>]> {
    let (&callee, arguments) = node.with_head("call")?.split_first()?;
    (type_head(callee).symbol_name() == Some("new")).then_some(arguments)
}

/// How many fields the call of `new` sets, if it has no splat.
fn fields_set(node: Node<'_>) -> Option<usize> {
    let is_plain = |argument: &Node| !matches!(argument.kind, Kind::Expr("..." | "parameters" | "kw", _));
    new_arguments(node).filter(|arguments| arguments.iter().all(is_plain)).map(<[_]>::len)
}

/// `code` is a member of the struct that is not a field.
pub(super) fn check<'a>(
    declared: &Struct<'a>,
    around: &Surroundings<'a>,
    code: Node<'a>,
    warnings: &mut Vec<Diagnostic>,
) {
    each_node(code, &mut |node| {
        warnings.extend(too_many_arguments(declared, node));
        warnings.extend(fields_set(node).and_then(|set| never_set(declared, node, set)));
        if let Kind::Expr("function" | "=", &[_, body]) = node.kind
            && is_closure(node)
            && declared.is_mutable
        {
            follow(declared, around, body, warnings);
        }
    });
}

fn too_many_arguments(declared: &Struct<'_>, call: Node<'_>) -> Option<Diagnostic> {
    let plain: Vec<_> = new_arguments(call)?.iter().filter(|argument| !argument.has_head("...")).collect();
    let (given, count) = (plain.len(), declared.fields.len());
    let surplus = plain.get(count)?;
    let counted = |count, noun| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
    let message =
        format!("`new` gets {}, but `{}` has {}", counted(given, "argument"), declared.name, counted(count, "field"));
    let found =
        warning("too-many-arguments", call.span, message).with_label(surplus.span, "there is no field for this");
    Some(found.with_help("remove the surplus arguments, or declare fields for them"))
}

fn listed(fields: &[&Field<'_>]) -> String {
    fields.iter().map(|field| format!("`{}`", field.name)).collect::<Vec<_>>().join(", ")
}

fn never_set(declared: &Struct<'_>, call: Node<'_>, set: usize) -> Option<Diagnostic> {
    // A field of type `Nothing` takes no room, and always has its one value.
    let needs_value = |field: &&Field| field.declared.and_then(concrete_type) != Some("Nothing");
    let is_fixed = |field: &&Field| field.is_const || !declared.is_mutable;
    let fields: Vec<_> = declared.fields.iter().skip(set).filter(is_fixed).filter(needs_value).collect();
    let (why, help) = match declared.is_mutable {
        true => ("`const`, so nothing can set it later", "pass it to `new`, or remove `const`"),
        false => {
            ("the struct is immutable, so nothing can set it later", "pass it to `new`, or make the struct `mutable`")
        }
    };
    let found = warning(
        "field-never-set",
        call.span,
        format!("this leaves {} of `{}` unset for good", listed(&fields), declared.name),
    );
    (!fields.is_empty())
        .then(|| fields.iter().fold(found.with_help(help), |found, field| found.with_label(field.span, why)))
}

/// Whether Julia stores values of this type as bits, with no mark for "unset".
fn is_plain_data(node: Node<'_>, around: &Surroundings<'_>, depth: u32) -> bool {
    let all = |nodes: &[Node]| !nodes.is_empty() && nodes.iter().all(|&inner| is_plain_data(inner, around, depth + 1));
    match (type_head(node).symbol_name(), node.with_head("curly")) {
        _ if depth > 4 => false,
        (Some("Ptr"), Some(_)) => true,
        (Some("Tuple" | "Complex" | "Rational" | "UnitRange"), Some(parts)) => all(&parts[1..]),
        (Some("NTuple"), Some([_, length, element])) => {
            length.integer_literal().is_some_and(|length| length > 0) && all(&[*element])
        }
        (Some("Cint" | "Cuint" | "Clong" | "Csize_t" | "Cfloat" | "Cdouble" | "ComplexF32" | "ComplexF64"), None) => {
            true
        }
        (Some(name), None) if around.bit_types.contains(&name) => true,
        (Some(name), None) if let Some(&aliased) = around.constants.get(name) => all(&[aliased]),
        (Some(name), None) => match around.structs.iter().find(|other| other.name == name) {
            Some(other) => {
                !other.is_mutable
                    && other
                        .fields
                        .iter()
                        .map(|field| field.declared)
                        .collect::<Option<Vec<_>>>()
                        .is_some_and(|types| all(&types))
            }
            None => concrete_type(node)
                .is_some_and(|name| !matches!(name, "String" | "Symbol" | "Nothing" | "BigInt" | "BigFloat")),
        },
        _ => false,
    }
}

/// Whether some code builds the struct and then sets the field itself, so that the constructor is meant to leave it.
fn is_set_by_callers<'a>(declared: &Struct<'a>, around: &Surroundings<'a>, name: &str) -> bool {
    let sets = |node: Node<'a>| match node.kind {
        Kind::Expr("=", &[target, _]) => {
            target.contains_node(&|inner| dotted(inner).is_some_and(|(_, field)| field == name))
        }
        Kind::Expr("call", &[callee, ..]) => matches!(library_name(callee), Some("setfield!" | "setproperty!")),
        _ => false,
    };
    let builds = |code: &Node<'a>| {
        let body = if is_closure(*code) {
            code.with_head("=").or(code.with_head("function")).and_then(<[_]>::last)
        } else {
            Some(code)
        };
        body.is_some_and(|body| body.contains_node(&|node| declared.is_called_by(node)))
    };
    // A function such as `init!` that sets it counts for those that call it.
    let setters: Vec<_> = around
        .users(name)
        .iter()
        .filter(|user| user.contains_node(&sets))
        .filter_map(|&user| defined_function(user))
        .collect();
    let finishes = |code: &Node<'a>| {
        code.contains_node(&sets) || setters.iter().any(|&setter| setter != declared.name && mentions(*code, setter))
    };
    let mut builders = around.users(declared.name).iter().filter(|code| builds(code));
    builders.any(|code| {
        if is_closure(*code) { finishes(code) } else { around.script.iter().any(|code| code.contains_node(&sets)) }
    })
}

/// Adds the places whose value the function gives.
fn results(node: Node<'_>, places: &mut Vec<Span>) {
    let last = match node.kind {
        Kind::Expr("block" | "let" | "return", parts) => &parts[parts.len().saturating_sub(1)..],
        Kind::Expr("if" | "elseif", [_, branches @ ..]) => branches,
        _ => return places.push(node.span),
    };
    deeper(|| last.iter().for_each(|&inner| results(inner, places)));
}

/// Whether a branch ends in a call that is made for its effect, and could be the program's own way to throw.
fn may_not_return(branch: Node<'_>) -> bool {
    match branch.kind {
        Kind::Expr("block", &[.., last]) => deeper(|| may_not_return(last)),
        Kind::Expr("macrocall", _) => {
            branch.contains_node(&|node| matches!(node.kind, Kind::Primitive(Primitive::Bool, 0)))
        }
        Kind::Expr("call", &[callee, ..]) if !is_throw(branch) && new_arguments(branch).is_none() => {
            !matches!(library_name(callee), Some("print" | "println" | "push!"))
        }
        _ => false,
    }
}

fn follow<'a>(declared: &Struct<'a>, around: &Surroundings<'a>, body: Node<'a>, warnings: &mut Vec<Diagnostic>) {
    let (mut places, mut variables, mut choices) = (Vec::new(), vec![None], 0);
    results(body, &mut places);
    each_node(body, &mut |node| match node.kind {
        Kind::Expr("return", _) => results(node, &mut places),
        Kind::Expr("=", &[target, value]) if new_arguments(value).is_some() => {
            variables.push(split_parameter(target).0)
        }
        Kind::Expr("&&" | "||", &[_, right]) if is_throw(right) => {}
        Kind::Expr("if" | "elseif", [_, branches @ ..]) if branches.iter().copied().any(may_not_return) => choices += 2,
        Kind::Expr("if" | "elseif" | "&&" | "||", _) => choices += 1,
        Kind::Expr("for" | "while" | "try" | "generator", _) => choices += 2,
        _ => {}
    });
    variables.sort_unstable();
    variables.dedup();
    let has_properties = ["getproperty", "setproperty!"]
        .iter()
        .flat_map(|name| around.users(name))
        .any(|&user| mentions(user, declared.name));
    for variable in variables {
        let is_captured = |name| body.contains_node(&|node| is_closure(node) && mentions(node, name));
        if variable.is_some_and(|name| has_properties || is_captured(name)) {
            continue;
        }
        let (flow, places) = (Flow::default(), &places[..]);
        let mut tracker =
            Tracker { declared, around, body, variable, places, are_paths_real: choices <= 1, flow, found: Vec::new() };
        tracker.settle();
        warnings.append(&mut tracker.found);
    }
}

/// Follows the object that one variable gets from `new`, with a slot for each field. With no variable, it looks at the
/// results of `new` that are returned at once.
struct Tracker<'a, 't> {
    declared: &'t Struct<'a>,
    around: &'t Surroundings<'a>,
    body: Node<'a>,
    variable: Option<&'a str>,
    places: &'t [Span],
    /// With one choice in the code, each path can be taken. With more, two tests may always agree.
    are_paths_real: bool,
    flow: Flow<'a>,
    found: Vec<Diagnostic>,
}

impl<'a> Tracker<'a, '_> {
    fn settle(&mut self) {
        loop {
            self.found.clear();
            self.flow.start_pass();
            self.flow.start_routine(State::start(self.declared.fields.len()));
            self.lose_track();
            self.walk(self.body);
            if !self.flow.is_stale {
                return;
            }
        }
    }

    /// Other code has the object, and may set any field.
    fn lose_track(&mut self) {
        (0..self.declared.fields.len()).for_each(|index| self.flow.assign(index, self.body.span));
    }

    fn is_variable(&self, node: Node<'a>) -> bool {
        self.variable.is_some() && node.symbol_name() == self.variable
    }

    fn field(&self, node: Node<'a>) -> Option<usize> {
        let access = match node.kind {
            Kind::Expr("call", &[callee, object, name]) if library_name(callee) == Some("getfield") => {
                Some((object, name.quoted_name()?))
            }
            _ => dotted(node),
        };
        let (_, name) = access.filter(|&(object, _)| self.is_variable(object))?;
        self.declared.fields.iter().position(|field| field.name == name)
    }

    fn is_unset(&self, index: usize) -> bool {
        let slot = self.flow.state.slot(index);
        !slot.is_assigned && (slot.assignment.is_none() || self.are_paths_real)
    }

    fn with_path(&self, found: Diagnostic, index: usize) -> Diagnostic {
        let name = self.declared.fields[index].name;
        let Slot { skipped, assignment, .. } = self.flow.state.slot(index);
        let skipped = skipped.filter(|_| self.variable.is_some() && assignment.is_some());
        skipped
            .into_iter()
            .fold(found, |found, (span, words)| found.with_label(span, format!("{words}: `{name}` is not set")))
    }

    fn returned(&mut self, place: Span, unset: Vec<usize>) {
        let Self { declared, around, .. } = *self;
        let is_garbage = |&index: &usize| {
            let field = &declared.fields[index];
            !field.is_const
                && field.declared.is_some_and(|node| is_plain_data(node, around, 0))
                && !is_set_by_callers(declared, around, field.name)
        };
        let garbage: Vec<_> = unset.into_iter().filter(is_garbage).collect();
        let fields: Vec<_> = garbage.iter().map(|&index| &declared.fields[index]).collect();
        if !garbage.is_empty() && self.flow.state.is_reachable() {
            let found = warning(
                "plain-field-unset",
                place,
                format!("this `{}` is returned with {} unset", declared.name, listed(&fields)),
            );
            let found = fields.iter().fold(found, |found, field| {
                found.with_label(field.span, "in Julia, a read of this gives garbage and no error")
            });
            let found = garbage.iter().fold(found, |found, &index| self.with_path(found, index));
            self.found
                .push(found.with_help("pass a value to `new`, or assign the field before the object is returned"));
        }
    }
}

impl<'a> Analysis<'a> for Tracker<'a, '_> {
    fn flow(&mut self) -> &mut Flow<'a> {
        &mut self.flow
    }

    fn visit(&mut self, node: Node<'a>) -> bool {
        let count = self.declared.fields.len();
        let is_result = self.places.contains(&node.span);
        if let Some(index) = self.field(node) {
            let is_guarded =
                |outer: Node| outer.has_head("try") && (outer.span.start..outer.span.end).contains(&node.span.start);
            if self.is_unset(index) && find_outside_closures(self.body, &is_guarded).is_none() {
                let field = &self.declared.fields[index];
                let found =
                    warning("unset-field-read", node.span, format!("`{}` is read before it is set", field.name))
                        .with_label(field.span, format!("`new` leaves `{}` unset", field.name))
                        .with_help("assign the field first, or pass its value to `new`");
                self.found.push(self.with_path(found, index));
                self.flow.state.assume(index);
            }
            return true;
        }
        match node.kind {
            _ if self.is_variable(node) && is_result => {
                self.returned(node.span, (0..count).filter(|&index| self.is_unset(index)).collect())
            }
            _ if self.is_variable(node) => self.lose_track(),
            Kind::Expr("=", &[target, value])
                if self.variable.is_some_and(|name| split_parameter(target).0 == Some(name))
                    && fields_set(value).is_some() =>
            {
                self.walk(value);
                if self.flow.state.is_reachable() {
                    self.flow.state = State::start(count);
                }
                (0..fields_set(value).unwrap_or(0).min(count)).for_each(|index| self.flow.assign(index, value.span));
            }
            Kind::Expr("macrocall", &[name, ..])
                if !matches!(library_name(name), Some("@assert" | "@show" | "@goto" | "@label")) =>
            {
                self.lose_track()
            }
            _ => {
                if let Some(set) = fields_set(node).filter(|_| is_result && self.variable.is_none()) {
                    self.returned(node.span, (set..count).collect());
                }
                return false;
            }
        }
        true
    }

    fn tracks(&self, target: Node<'a>) -> bool {
        self.field(target).is_some()
    }

    fn store(&mut self, target: Node<'a>) {
        match self.field(target) {
            // It comes after a faulty read, as in `x.sum += v`, so it cannot be what makes the next turn's read sound.
            Some(index) if matches!(self.flow.state.slot(index), Slot { is_assigned: true, assignment: None, .. }) => {}
            Some(index) => self.flow.assign(index, target.span),
            None if self.is_variable(target) => self.lose_track(),
            None => {}
        }
    }

    fn capture(&mut self, code: Node<'a>) {
        if self.variable.is_some_and(|name| mentions(code, name)) {
            self.lose_track();
        }
    }
}
