//! Reads the syntax of a class, and of its member classes, into the model.

use bumpalo::Bump;
use newt_bytecode::Primitive;

use super::members::{self, Visible};
use super::model::*;
use super::names::{defined_function, each_node, find_outside_closures};
use super::overloads::same_syntax;
use super::problem;
use crate::diagnostic::Diagnostic;
use crate::recursion::deeper;
use crate::shape::{Maker, Shape, type_variable_name};
use crate::tree::{Kind, Node, Span};

/// The class, then its member classes, outer ones first. Mistakes are added to `problems`.
pub(crate) fn read<'a>(
    arena: &'a Bump,
    node: Node<'a>,
    line: Option<Node<'a>>,
    problems: &mut Vec<Diagnostic>,
) -> Vec<Class<'a>> {
    let mut classes = Vec::new();
    Reader { arena, problems, classes: &mut classes, visible: Vec::new() }.class(node, line, None, &[]);
    classes
}

struct Reader<'a, 'r> {
    arena: &'a Bump,
    problems: &'r mut Vec<Diagnostic>,
    classes: &'r mut Vec<Class<'a>>,
    /// The member classes that a plain name reaches.
    visible: Vec<Visible<'a>>,
}

fn present(node: Node<'_>) -> Option<Node<'_>> {
    (!matches!(node.kind, Kind::Nothing)).then_some(node)
}

fn is_true(node: Node<'_>) -> bool {
    matches!(node.kind, Kind::Primitive(Primitive::Bool, 1))
}

/// Whether the type is written as a `Union` with `Nothing` in it.
pub(crate) fn is_optional_type(node: Node<'_>, is_alias: &dyn Fn(&str) -> bool) -> bool {
    match node.kind {
        Kind::Expr("curly", &[head, ref members @ ..]) if head.variable_name() == Some("Union") => deeper(|| {
            members
                .iter()
                .any(|&member| member.variable_name() == Some("Nothing") || is_optional_type(member, is_alias))
        }),
        _ => type_head(node).symbol_name().is_some_and(is_alias),
    }
}

/// Whether the node is a block of nothing but typed or `const` fields, such as a macro may give.
fn is_block_of_fields(node: Node<'_>) -> bool {
    let is_typed = |node: Node| matches!(node.kind, Kind::Expr("::", [name, _]) if name.symbol_name().is_some());
    let is_field = |&part: &Node| match part.kind {
        Kind::Line(..) | Kind::Expr("const" | "late" | "static", _) => true,
        Kind::Expr("=", &[target, _]) => is_typed(target),
        _ => is_typed(part) || deeper(|| is_block_of_fields(part)),
    };
    node.with_head("block").is_some_and(|parts| parts.iter().all(is_field))
}

/// The type, the name of the constructor and the arguments in `Base(...)` or `Base.name(...)`. A last part that starts
/// with a capital is a type in a module.
fn split_base_call(node: Node<'_>) -> Option<(Node<'_>, &str, &[Node<'_>])> {
    let Kind::Expr("call", &[callee, ref arguments @ ..]) = node.kind else { return None };
    let named = dotted(callee).filter(|(_, name)| !name.starts_with(char::is_uppercase));
    let (base, name) = named.unwrap_or((callee, UNNAMED));
    Some((base, name, arguments))
}

impl<'a> Reader<'a, '_> {
    fn make(&self, span: Span) -> Maker<'a> {
        Maker { arena: self.arena, span }
    }

    fn field_of(&self, object: &'a str, name: &'a str, span: Span) -> Node<'a> {
        let make = self.make(span);
        make.expr(".", &[make.symbol(object), make.quoted(make.symbol(name))])
    }

    /// `node` with the names of member classes written out. Code that has a `self` makes its own members with it.
    fn resolve(&self, node: Node<'a>, maker_of_members: Option<&'a str>) -> Node<'a> {
        members::resolve(self.arena, node, &self.visible, maker_of_members)
    }

    fn class(&mut self, node: Node<'a>, line: Option<Node<'a>>, owner: Option<&'a str>, outer: &'a [Node<'a>]) {
        let Some(&[is_open, header, parameters, throws, supertype, values, body]) = node.with_head("class") else {
            return self.problems.push(Diagnostic::error(node.span, "invalid class syntax"));
        };
        let (Some(simple_name), Some(members)) = (type_head(header).variable_name(), body.with_head("block")) else {
            return self.problems.push(Diagnostic::error(header.span, "invalid name for a class"));
        };
        let name = owner.map_or(simple_name, |owner| self.arena.alloc_str(&format!("{owner}.{simple_name}")));
        let variables = self.variables(header, outer);
        let outer_visible = self.visible.len();
        self.visible.extend(members.iter().filter_map(|&member| Visible::of(self.arena, name, variables, member)));
        let supertype = present(supertype).map(|supertype| self.resolve(supertype, None));
        let base = supertype.map(|node| split_base_call(node).map_or(node, |(base, ..)| base));
        let mut class = Class {
            name,
            span: header.span,
            line,
            is_open: is_true(is_open),
            variables,
            outer_variables: outer.len(),
            supertype: base.map(|base| members::as_supertype(self.arena, base, &self.visible)),
            may_inherit: base.is_some(),
            values: values.with_head("tuple"),
            owner,
            fields: Vec::new(),
            statements: Vec::new(),
            constructors: Vec::new(),
            statics: Vec::new(),
            static_initializers: Vec::new(),
            static_constructor: None,
            drop: None,
            members: self.visible[outer_visible..].iter().map(|member| (member.name, member.span)).collect(),
        };
        if class.variable_names().count() != class.variables.len() {
            self.problems.push(Diagnostic::error(header.span, "invalid type parameter name"));
        }
        let (mut written, mut inner, mut line) = (Vec::new(), Vec::new(), line);
        for &member in members {
            match member.kind {
                Kind::Line(..) => line = Some(member),
                Kind::String(_) => {}
                Kind::Expr("constructor", _) => written.push((member, line, class.statements.len())),
                Kind::Expr("class", _) => inner.push((member, line)),
                _ => self.member(&mut class, member, line),
            }
        }
        if let Some(parameters) = present(parameters) {
            self.declare_dotted(&mut class, parameters);
        }
        let class_call = supertype.and_then(|node| self.base_call(node));
        for (member, line, position) in written {
            self.constructor(&mut class, member, line, position, class_call);
        }
        self.generate_constructors(&mut class, present(parameters), is_true(throws), class_call);
        self.classes.push(class);
        for (member, line) in inner {
            deeper(|| self.class(member, line, Some(name), variables));
        }
        self.visible.truncate(outer_visible);
    }

    /// The type parameters of the classes around it, and then those in the header.
    fn variables(&mut self, header: Node<'a>, outer: &'a [Node<'a>]) -> &'a [Node<'a>] {
        let own = type_arguments(header);
        for &variable in own {
            let Some(name) = type_variable_name(variable).symbol_name() else { continue };
            if let Some(first) = outer.iter().find(|&&other| type_variable_name(other).symbol_name() == Some(name)) {
                let message = format!("`{name}` is already a type parameter of the outer class");
                let error = problem("duplicate-member", variable.span, message).with_label(first.span, "the other");
                self.problems.push(error.with_help("a member class sees the outer one; remove this one, or rename it"));
            }
        }
        self.arena.alloc_slice_copy(&[outer, own].concat())
    }

    fn member(&mut self, class: &mut Class<'a>, member: Node<'a>, line: Option<Node<'a>>) {
        if let Some(parts) = member.with_head("block").filter(|_| is_block_of_fields(member)) {
            let fields = parts.iter().filter(|part| !matches!(part.kind, Kind::Line(..)));
            return fields.for_each(|&field| deeper(|| self.member(class, field, line)));
        }
        if let Some(name) = defined_function(member).filter(|&name| name == UNNAMED || name == class.simple_name()) {
            let error = problem(
                "bad-constructor",
                member.span,
                format!("this `{name}` is a local function, not a constructor"),
            );
            let help = "write `new(parameters) ... end`, with no `function`; an outer constructor goes after the class";
            return self.problems.push(error.with_help(help));
        }
        let make = self.make(member.span);
        let with_line = |code| make.expr("block", &line.into_iter().chain([code]).collect::<Vec<_>>());
        if let Some(&[body]) = member.with_head("drop") {
            if let Some(first) = class.drop.replace(Node { span: member.span, ..self.resolve(body, Some(class.name)) })
            {
                let word = |span: Span| Span { end: span.start + 4, ..span };
                let error =
                    problem("duplicate-member", word(member.span), format!("`{}` has two `drop` blocks", class.name));
                self.problems.push(error.with_label(word(first.span), "the first").with_help("join them into one"));
            }
            return;
        }
        let is_static = member.has_head("static");
        let Some((field, value)) = self.field(member) else {
            if matches!(member.kind, Kind::Expr("static" | "late" | "const", _)) {
                let error = Diagnostic::error(member.span, "expected a field, as in `name::Type = value`");
                return self.problems.push(error);
            }
            if let Some(exit) = find_outside_closures(member, &|node| node.has_head("return")) {
                let error =
                    problem("bad-return", exit.span, "`return` in the body of a class, outside its constructors");
                return self.problems.push(error.with_help("put the statements that it should skip under an `if`"));
            }
            return class.statements.push(with_line(self.resolve(member, Some(class.name))));
        };
        let (object, fields, code) = match is_static {
            true => (class.name, &mut class.statics, &mut class.static_initializers),
            false => ("self", &mut class.fields, &mut class.statements),
        };
        fields.push(field);
        if let Some(value) = value {
            let value = self.resolve(value, (!is_static).then_some(class.name));
            code.push(with_line(make.expr("=", &[self.field_of(object, field.name, member.span), value])));
        }
    }

    /// The field that the member declares, and its initializer.
    fn field(&self, member: Node<'a>) -> Option<(Field<'a>, Option<Node<'a>>)> {
        let unwrap = |node: Node<'a>, head| {
            if let Some(&[inner]) = node.with_head(head) { (inner, true) } else { (node, false) }
        };
        let (node, is_late) = unwrap(unwrap(member, "static").0, "late");
        let (node, is_const) = unwrap(node, "const");
        let (node, value) =
            if let Some(&[node, value]) = node.with_head("=") { (node, Some(value)) } else { (node, None) };
        let (name, declared) = match node.kind {
            Kind::Expr("::", &[name, declared]) => (name, Some(self.resolve(declared, None))),
            _ => (node, None),
        };
        let is_optional = !is_const && !is_late && declared.is_some_and(|node| is_optional_type(node, &|_| false));
        let span = Span { end: node.span.end.max(member.span.start), ..member.span };
        Some((Field { name: name.symbol_name()?, span, declared, is_const, is_late, is_optional }, value))
    }

    /// The dotted parameters of a class are its first fields.
    fn declare_dotted(&mut self, class: &mut Class<'a>, list: Node<'a>) {
        let (positional, keywords) = self.parameters(class, list);
        let mut fields = Vec::new();
        for parameter in positional.iter().chain(&keywords).filter(|parameter| parameter.is_stored) {
            let Some(name) = parameter.name() else { continue };
            let declared = parameter.declared.filter(|_| !parameter.is_variadic);
            let field = Field {
                name,
                span: parameter.hidden.span,
                declared,
                is_const: true,
                is_late: false,
                is_optional: false,
            };
            fields.push(class.field(name).map_or(field, |index| class.fields.remove(index)));
        }
        class.fields.splice(0..0, fields);
    }

    fn parameters(&mut self, class: &Class<'a>, list: Node<'a>) -> (Vec<Parameter<'a>>, Vec<Parameter<'a>>) {
        let items = list.with_head("tuple").unwrap_or_default();
        let after_semicolon = items.first().and_then(|first| first.with_head("parameters"));
        let before = &items[usize::from(after_semicolon.is_some())..];
        let all = before.iter().chain(after_semicolon.unwrap_or_default());
        let mut positional: Vec<_> = all.enumerate().map(|(index, &item)| self.parameter(class, index, item)).collect();
        let keywords = positional.split_off(before.len());
        (positional, keywords)
    }

    fn parameter(&self, class: &Class<'a>, index: usize, item: Node<'a>) -> Parameter<'a> {
        let (node, default) = match item.kind {
            Kind::Expr("kw", &[node, default]) => (node, Some(self.resolve(default, None))),
            _ => (item, None),
        };
        let (node, is_variadic) =
            if let Some(&[inner]) = node.with_head("...") { (inner, true) } else { (node, false) };
        let (mut pattern, mut declared) = match node.kind {
            Kind::Expr("::", &[pattern, declared]) => (Some(pattern), Some(self.resolve(declared, None))),
            Kind::Expr("::", &[declared]) => (None, Some(self.resolve(declared, None))),
            _ => (Some(node), None),
        };
        let stored = pattern.and_then(|pattern| pattern.with_head("stored")?.first());
        if let Some(&name) = stored {
            pattern = Some(name);
            let field = name.symbol_name().and_then(|name| class.field(name));
            declared = declared.or(field.filter(|_| !is_variadic).and_then(|index| class.fields[index].declared));
        }
        let hidden = self.make(node.span).symbol(self.arena.alloc_str(&format!("#argument{index}")));
        Parameter { pattern, hidden, declared, default, is_stored: stored.is_some(), is_variadic }
    }

    /// `Base.name(...)` as `super.new.name(...)`.
    fn base_call(&self, node: Node<'a>) -> Option<Node<'a>> {
        let (_, name, arguments) = split_base_call(node)?;
        let make = self.make(node.span);
        let unnamed = self.field_of("super", UNNAMED, node.span);
        let callee = if name == UNNAMED { unnamed } else { make.expr(".", &[unnamed, make.quoted(make.symbol(name))]) };
        Some(make.expr_with("call", callee, arguments))
    }

    /// A public, unnamed constructor with these parameters and this body.
    fn plain_constructor(
        &mut self,
        class: &Class<'a>,
        head: Span,
        list: Option<Node<'a>>,
        body: &'a [Node<'a>],
    ) -> Constructor<'a> {
        let (positional, keywords) = list.map(|list| self.parameters(class, list)).unwrap_or_default();
        let stores =
            positional.iter().chain(&keywords).filter(|parameter| parameter.is_stored).filter_map(|parameter| {
                let (name, span) = (parameter.name()?, parameter.hidden.span);
                Some(self.make(span).expr("=", &[self.field_of("self", name, span), parameter.hidden]))
            });
        let (mut delegation, mut calls_base) = (None, false);
        for &statement in body {
            each_node(statement, &mut |node| match Chain::of(node) {
                Some(chain) if chain.is_to_base => calls_base = true,
                Some(_) => delegation = delegation.or(Some(node.span)),
                None => {}
            });
        }
        Constructor {
            name: UNNAMED,
            access: Access::Public,
            role: Role::Callable,
            is_written: false,
            is_inherited: false,
            origin: None,
            span: head,
            head: Span { end: list.map_or(head.end, |list| list.span.end.max(head.start)), ..head },
            line: class.line,
            stores: stores.collect(),
            positional,
            keywords,
            variables: &[],
            result: None,
            throws: false,
            position: 0,
            header_call: None,
            header_sees_parameters: true,
            body,
            delegation,
            calls_base_implicitly: delegation.is_none() && !calls_base,
        }
    }

    fn constructor(
        &mut self,
        class: &mut Class<'a>,
        node: Node<'a>,
        line: Option<Node<'a>>,
        position: usize,
        class_call: Option<Node<'a>>,
    ) {
        let Some(&[modifier, name, list, result, variables, throws, own_call, body]) = node.with_head("constructor")
        else {
            return self.problems.push(Diagnostic::error(node.span, "invalid constructor syntax"));
        };
        let head = Span { start: node.span.start, end: name.span.end.max(list.span.end).max(node.span.start) };
        let is_marked = |word| modifier.symbol_name().is_some_and(|words| words.split(' ').any(|each| each == word));
        if is_marked("static") {
            if is_marked("inherited") {
                let error = problem("bad-static-constructor", head, "a static constructor cannot be inherited");
                self.problems.push(error.with_help("it runs once, for its own class; remove `inherited`"));
            }
            return self.static_constructor(class, head, name, list, body);
        }
        let access = match (is_marked("private"), is_marked("abstract")) {
            (true, _) => Access::Private,
            (_, true) => Access::Partial,
            _ => Access::Public,
        };
        let body = self.resolve(body, Some(class.name)).with_head("block").unwrap_or_default();
        let name = name.symbol_name().unwrap_or(UNNAMED);
        let mut constructor = Constructor {
            name,
            access,
            role: match present(list) {
                _ if name == COPY => Role::Copy,
                None => Role::Value,
                Some(_) => Role::Callable,
            },
            is_written: true,
            is_inherited: is_marked("inherited"),
            span: node.span,
            line,
            variables: variables.with_head("tuple").unwrap_or_default(),
            result: present(result).map(|result| self.resolve(result, None)),
            throws: is_true(throws),
            position,
            ..self.plain_constructor(class, head, present(list), body)
        };
        let own_call =
            present(own_call).and_then(|call| self.own_base_call(class, &constructor, self.resolve(call, None)));
        if constructor.calls_base_implicitly {
            constructor.header_call = own_call.or(class_call.filter(|_| constructor.role != Role::Copy));
            constructor.header_sees_parameters = own_call.is_some();
            constructor.calls_base_implicitly = constructor.header_call.is_none();
        }
        class.constructors.push(constructor);
    }

    fn own_base_call(&mut self, class: &Class<'a>, constructor: &Constructor<'a>, call: Node<'a>) -> Option<Node<'a>> {
        let named = split_base_call(call).map(|(base, ..)| type_head(base));
        let error = if let Some(delegation) = constructor.delegation {
            problem("bad-delegation", call.span, "a constructor that delegates makes no base call")
                .with_label(delegation, "it delegates here")
                .with_help("remove the base call; the constructor that it delegates to makes it")
        } else if named
            .zip(class.supertype)
            .is_some_and(|(named, base)| same_syntax(named, type_head(base), &|_, _| false))
        {
            return self.base_call(call);
        } else {
            problem(
                "bad-delegation",
                call.span,
                format!("this is not a call of a constructor of the base of `{}`", class.name),
            )
            .with_label(
                class.supertype.map_or(class.span, |base| base.span),
                if class.supertype.is_some() { "the base" } else { "it has no base" },
            )
            .with_help("write `<: Base(arguments)` or `<: Base.name(arguments)`, with the base that the class names")
        };
        self.problems.push(error);
        None
    }

    fn static_constructor(
        &mut self,
        class: &mut Class<'a>,
        head: Span,
        name: Node<'a>,
        list: Node<'a>,
        body: Node<'a>,
    ) {
        let code = "bad-static-constructor";
        if let Some((first, _)) = class.static_constructor {
            let error = problem(code, head, format!("`{}` has more than one static constructor", class.name));
            return self.problems.push(error.with_label(first, "the first").with_help("join them into one"));
        }
        if present(name).is_some() || !matches!(list.kind, Kind::Expr("tuple", [])) {
            let error = problem(
                code,
                head,
                format!("the static constructor of `{}` can have no name and no parameters", class.name),
            );
            self.problems.push(error.with_help("nothing calls it; write `static new()`"));
        }
        class.static_constructor = Some((head, self.resolve(body, None)));
    }

    fn generate_constructors(
        &mut self,
        class: &mut Class<'a>,
        list: Option<Node<'a>>,
        throws: bool,
        class_call: Option<Node<'a>>,
    ) {
        let first_written = class.constructors.iter().find(|constructor| constructor.role != Role::Copy);
        if let (Some(list), Some(written)) = (list, first_written) {
            let message = format!("`{}` has both a parameter list and a constructor", class.name);
            let error = problem("parameters-and-constructors", written.head, message)
                .with_label(list.span, "this list stands for the only constructor")
                .with_help("declare the fields in the body, and move the parameters to a `new(...)` of their own");
            self.problems.push(error);
            class.constructors.clear();
        }
        let has_own = class.constructors.iter().any(|constructor| constructor.role != Role::Copy);
        if list.is_some() || (!has_own && class.values.is_none()) {
            let body = self.arena.alloc_slice_copy(&std::mem::take(&mut class.statements));
            let mut whole =
                Constructor { role: Role::WholeBody, throws, ..self.plain_constructor(class, class.span, list, body) };
            whole.is_written = list.is_some();
            whole.header_call = class_call.filter(|_| whole.calls_base_implicitly);
            whole.calls_base_implicitly &= class_call.is_none();
            class.constructors.push(whole);
        }
        if class.values.is_none() && class.named(COPY).next().is_none() {
            let make = self.make(class.span);
            let list = make.expr("tuple", &[make.symbol("other")]);
            let copy = Constructor {
                name: COPY,
                role: Role::Copy,
                ..self.plain_constructor(class, class.span, Some(list), &[])
            };
            class.constructors.push(copy);
        }
    }
}
