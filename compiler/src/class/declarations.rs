//! The rules that a class's declarations follow, whatever its code does.

use super::model::*;
use super::names::{each_node, find_outside_closures};
use super::overloads::{concrete_type, same_syntax};
use super::{inheritance, problem};
use crate::diagnostic::Diagnostic;
use crate::recursion::deeper;
use crate::shape::Shape;
use crate::tree::{Kind, Node, Span};

pub(super) fn check(class: &Class<'_>, problems: &mut Vec<Diagnostic>) {
    member_names(class, problems);
    for (index, constructor) in class.constructors.iter().enumerate() {
        class.constructors[..index].iter().filter(|earlier| earlier.name == constructor.name).for_each(|earlier| {
            overloads(class, earlier, constructor, problems);
        });
        if constructor.origin.is_some() {
            continue;
        }
        problems.extend(inheritance::form(class, constructor).or_else(|| form(class, constructor)));
        problems.extend(constructor.result.and_then(|result| result_type(class, result)));
        for &statement in constructor.body {
            problems.extend(returned_value(statement));
            discarded_constructions(class, statement, problems);
        }
    }
    if let Some(values) = class.values {
        enumeration(class, values, problems);
    }
    let outside = class.static_initializers.iter().copied().chain(class.static_constructor.map(|(_, body)| body));
    for code in outside.chain(class.drop).chain(class.statements.iter().copied()) {
        each_node(code, &mut |node| {
            if Chain::of(node).is_some() {
                let error =
                    problem("bad-delegation", node.span, "only a constructor can call another on the same object");
                problems.push(error.with_help("move this call into each constructor that needs it"));
            }
        });
    }
}

fn member_names(class: &Class<'_>, problems: &mut Vec<Diagnostic>) {
    let named = |field: &Field<'_>| (field.name.to_owned(), field.span);
    let members = || class.members.iter().map(|&(name, span)| (name.to_owned(), span));
    let owner = class.owner.map(|_| (OWNER.to_owned(), class.span));
    let on_instances: Vec<_> = owner.into_iter().chain(class.fields.iter().map(named)).chain(members()).collect();
    let mut on_class: Vec<_> =
        class.constructors.iter().map(|constructor| (constructor.name.to_owned(), constructor.head)).collect();
    on_class.sort_by(|a, b| a.0.cmp(&b.0));
    on_class.dedup_by(|a, b| a.0 == b.0);
    on_class.extend(class.statics.iter().map(named));
    on_class.extend(members());
    for names in [on_instances, on_class] {
        let mut seen = rustc_hash::FxHashMap::default();
        for (name, span) in &names {
            if let Some(first) = seen.insert(name, *span) {
                let error =
                    problem("duplicate-member", *span, format!("`{}` has two members named `{name}`", class.name));
                problems.push(error.with_label(first, "the other").with_help("rename one of them"));
            }
        }
    }
}

fn overloads(class: &Class<'_>, first: &Constructor<'_>, second: &Constructor<'_>, problems: &mut Vec<Diagnostic>) {
    let title = class.title(second.name);
    let mut report = |code, message: String, help| {
        problems.push(problem(code, second.head, message).with_label(first.head, "the other one").with_help(help));
    };
    if (first.access == Access::Partial) != (second.access == Access::Partial) {
        let message = format!("`{title}` names both a partial and a full constructor");
        return report("partial-constructor", message, "give the partial constructor a name of its own");
    }
    if [first, second].iter().any(|constructor| matches!(constructor.role, Role::Value | Role::Copy)) {
        let message = format!("`{title}` is defined twice");
        return report(
            "duplicate-constructor",
            message,
            "a value or copy constructor has no overloads; rename or remove one",
        );
    }
    let are_defaults = [first, second].iter().all(|constructor| !constructor.parameters().any(Parameter::is_required));
    if are_defaults {
        let message = format!("`{title}` has two constructors that can be called with no arguments");
        report("duplicate-default", message, "remove one, or give one of them a parameter with no default");
    }
    let required =
        |constructor: &Constructor| constructor.positional.iter().filter(|parameter| parameter.is_required()).count();
    let (a, b) = (&first.positional, &second.positional);
    // With defaults, two lists overlap if they agree in as many parameters as the more demanding one needs.
    let shared = if are_defaults { a.len().max(b.len()) } else { required(first).max(required(second)) };
    if shared <= a.len().min(b.len()) && a[..shared].iter().zip(b).all(|(a, b)| same_type(first, a, second, b)) {
        let message = format!("`{title}` has two constructors with the same parameter types");
        report(
            "duplicate-constructor",
            message,
            "parameter names and keywords do not count; name one: `new name(...)`",
        );
    }
}

pub(super) fn same_type(
    first: &Constructor<'_>,
    a: &Parameter<'_>,
    second: &Constructor<'_>,
    b: &Parameter<'_>,
) -> bool {
    let are_paired = |x: &str, y: &str| {
        variable_names(first.variables).zip(variable_names(second.variables)).any(|pair| pair == (x, y))
    };
    let are_bounds_alike = first.variables.len() == second.variables.len()
        && first.variables.iter().zip(second.variables).all(|(&x, &y)| same_syntax(x, y, &are_paired));
    let is_any = |declared: Option<Node>| declared.is_none_or(|node| node.variable_name() == Some("Any"));
    a.is_variadic == b.is_variadic
        && match (a.declared, b.declared) {
            (Some(x), Some(y)) => same_syntax(x, y, &are_paired) && are_bounds_alike,
            (x, y) => is_any(x) && is_any(y),
        }
}

fn form(class: &Class<'_>, constructor: &Constructor<'_>) -> Option<Diagnostic> {
    let (code, message, help) = match (constructor.access, constructor.role, &constructor.positional[..]) {
        (Access::Partial, ..) if constructor.name == UNNAMED => {
            ("partial-constructor", "a partial constructor needs a name", "write `abstract new name(...)`")
        }
        (Access::Partial, Role::Value, _) => (
            "partial-constructor",
            "a value constructor cannot be partial",
            "add `()` after the name, or remove `abstract`",
        ),
        (Access::Public, Role::Copy, [only])
            if only.is_required() && !only.is_stored && constructor.keywords.is_empty() =>
        {
            return None;
        }
        (_, Role::Copy, _) => (
            "bad-copy-constructor",
            "the copy constructor is public, and takes the object to copy",
            "write `new copy(other)`, or choose another name",
        ),
        _ => return parameter_list(constructor),
    };
    Some(problem(code, constructor.head, message).with_label(class.span, "in this class").with_help(help))
}

fn parameter_list(constructor: &Constructor<'_>) -> Option<Diagnostic> {
    let (mut names, mut has_default) = (Vec::new(), false);
    for (index, parameter) in constructor.positional.iter().chain(&constructor.keywords).enumerate() {
        let is_positional = index < constructor.positional.len();
        let is_last = index + 1 == constructor.positional.len() || index + 1 == constructor.parameters().count();
        let is_tuple = parameter.pattern.is_none_or(|pattern| pattern.has_head("tuple"));
        let message = match parameter.pattern.and_then(Shape::symbol_name) {
            Some(name @ ("self" | "super")) => format!("`{name}` cannot be the name of a constructor's parameter"),
            None if !is_tuple || !is_positional => "this is not a valid parameter".to_owned(),
            _ if parameter.name().is_some_and(|name| names.contains(&name)) => {
                "two parameters have this name".to_owned()
            }
            _ if parameter.is_variadic && (!is_last || parameter.default.is_some()) => {
                "a parameter with `...` comes last, and has no default".to_owned()
            }
            _ if is_positional && has_default && parameter.is_required() => {
                "optional positional arguments must occur at end".to_owned()
            }
            _ => {
                names.extend(parameter.name());
                has_default |= parameter.default.is_some();
                continue;
            }
        };
        return Some(Diagnostic::error(parameter.hidden.span, message));
    }
    None
}

pub(crate) fn bad_result_type(class: &Class<'_>, result: Span, reason: &str) -> Diagnostic {
    problem("bad-result-type", result, format!("a constructor of `{}` cannot have this result type", class.name))
        .saying(reason)
        .with_label(class.span, "the class")
        .with_help("remove it, or name a proper supertype, or fix a type parameter of the class")
}

fn result_type(class: &Class<'_>, result: Node<'_>) -> Option<Diagnostic> {
    if type_head(result).variable_name() != Some(class.name) {
        return concrete_type(result)
            .map(|_| bad_result_type(class, result.span, "this type is unrelated to the class"));
    }
    let arguments = type_arguments(result);
    if arguments.len() > class.variables.len() {
        return Some(bad_result_type(class, result.span, "the class has fewer type parameters than this"));
    }
    let fixes_none =
        arguments.iter().zip(class.variable_names()).all(|(given, name)| given.symbol_name() == Some(name));
    fixes_none.then(|| bad_result_type(class, result.span, "this is the class itself"))
}

fn returned_value(statement: Node<'_>) -> Option<Diagnostic> {
    let is_nothing = |value: Node| matches!(value.kind, Kind::Nothing) || value.variable_name() == Some("nothing");
    let has_value = |node: Node| matches!(node.kind, Kind::Expr("return", &[value]) if !is_nothing(value));
    let exit = find_outside_closures(statement, &has_value)?;
    let error = problem("bad-return", exit.span, "a constructor cannot return a value");
    Some(error.with_help("it always gives `self`; write `return` alone"))
}

/// Looks at the places where a value is dropped.
fn discarded_constructions(class: &Class<'_>, statement: Node<'_>, problems: &mut Vec<Diagnostic>) {
    let dropped = match statement.kind {
        Kind::Expr("block", parts) => parts,
        Kind::Expr("if" | "elseif" | "while" | "for" | "let" | "&&" | "||" | "switch", [_, parts @ ..]) => parts,
        Kind::Expr("try", parts) => parts,
        Kind::Expr("case", parts) => &parts[parts.len().saturating_sub(1)..],
        Kind::Expr("call", &[callee, ..]) => {
            let names_class = |node| {
                let head = type_head(node);
                head.symbol_name() == Some(class.name)
                    || dotted(head)
                        .is_some_and(|(owner, name)| owner.symbol_name() == Some(OWNER) && name == class.simple_name())
            };
            let named =
                dotted(callee).filter(|&(object, name)| names_class(object) && class.named(name).next().is_some());
            if names_class(callee) || named.is_some() {
                let name =
                    named.filter(|&(_, name)| name != UNNAMED).map_or(String::new(), |(_, name)| format!(".{name}"));
                let warning =
                    Diagnostic::warning(statement.span, format!("this builds a second `{}`, and drops it", class.name));
                let help = format!("to initialize this object with that constructor, write `self.new{name}(...)`");
                problems.push(warning.with_code("discarded-construction").with_help(help));
            }
            return;
        }
        _ => return,
    };
    deeper(|| dropped.iter().for_each(|&inner| discarded_constructions(class, inner, problems)));
}

fn enumeration(class: &Class<'_>, values: &[Node<'_>], problems: &mut Vec<Diagnostic>) {
    let name = class.name;
    let list = Span {
        start: values.first().map_or(0, |first| first.span.start),
        end: values.last().map_or(0, |last| last.span.end),
    };
    let mut report = |span, message: String, help: &str| {
        let error = problem("bad-enumeration", span, message).with_help(help);
        let is_in_list = (list.start..list.end).contains(&span.start);
        problems.push(if is_in_list { error } else { error.with_label(list, "these are all its instances") });
    };
    if class.is_open {
        report(
            class.span,
            format!("`{name}` is closed by `of`, and cannot be `open`"),
            "remove `open`, or the `of` list",
        );
    }
    let listed: Vec<_> = values.iter().map(|value| value.symbol_name().unwrap_or_default()).collect();
    for (index, &value) in listed.iter().enumerate() {
        if listed[..index].contains(&value) {
            report(values[index].span, format!("`{value}` is listed twice"), "remove one");
        } else if !class.named(value).any(|(_, constructor)| constructor.role == Role::Value) {
            let help = format!("add `new {value}; ... end` to the class, or remove it from the list");
            report(values[index].span, format!("`{value}` is not a value constructor of `{name}`"), &help);
        }
    }
    for constructor in class.constructors.iter().filter(|constructor| constructor.access != Access::Partial) {
        let title = class.title(constructor.name);
        if constructor.role != Role::Value {
            let help = "make it partial, with `abstract new name(...)`, or remove the `of` list";
            report(
                constructor.head,
                format!("`{title}(...)` could build further instances of the closed class `{name}`"),
                help,
            );
        } else if !listed.contains(&constructor.name) {
            report(
                constructor.head,
                format!("`{title}` is missing from the `of` list"),
                &format!("add `| {}` to it", constructor.name),
            );
        }
    }
}
