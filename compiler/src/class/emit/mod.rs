//! Writes a proved class as plain Julia: its type, a description for the library, and methods.
//!
//! The description is the constant `#Name`, a `ClassInfo` whose type says all that the fast paths need.

mod code;
mod constructors;
mod outline;

use bumpalo::Bump;
use newt_bytecode::{FALLBACK_PARAMETER, Primitive};

use super::Analyzed;
use super::demands::{BaseCall, Demand, Need};
use super::model::{Access, Class, Field, Role};
use super::switch::case_names;
use crate::format_names::Library;
use crate::shape::{Maker, Shape};
use crate::tree::{Kind, Node, Span};

/// The variable that holds the [`outline`] while the types are defined.
const OUTLINE: &str = "#outline";

/// `classes` is a class and then its member classes.
pub(super) fn definitions<'a>(arena: &'a Bump, span: Span, classes: &[Analyzed<'a>]) -> Node<'a> {
    let make = Maker { arena, span };
    let emitters: Vec<_> = classes.iter().map(|analyzed| Emitter::new(arena, analyzed, classes)).collect();
    // The types may mention each other, so all are declared, as local variables, before any is finished.
    let mut declarations: Vec<_> = emitters.iter().map(Emitter::declaration).collect();
    let types: Vec<_> = emitters.iter().flat_map(Emitter::type_definition).collect();
    let outline = outline::of(classes, declarations.iter().chain(&types).copied());
    declarations.push(make.expr("=", &[make.symbol(OUTLINE), make.integer(outline)]));
    let mut code = vec![make.expr("let", &[make.expr("block", &declarations), make.expr("block", &types)])];
    emitters.iter().for_each(|emitter| emitter.methods(&mut code));
    code.extend(emitters.iter().skip(1).chain(emitters.first()).filter_map(Emitter::static_initialization));
    code.push(make.nothing());
    make.expr("block", &code)
}

struct Emitter<'a, 'c> {
    make: Maker<'a>,
    analyzed: &'c Analyzed<'a>,
    class: &'c Class<'a>,
    /// The class and those around it, whose private constructors its code may use.
    enclosing: Vec<&'c Class<'a>>,
    /// The type.
    name: Node<'a>,
    /// The `ClassInfo`.
    info: Node<'a>,
}

impl<'a, 'c> Emitter<'a, 'c> {
    fn new(arena: &'a Bump, analyzed: &'c Analyzed<'a>, all: &'c [Analyzed<'a>]) -> Self {
        let class = &analyzed.class;
        let make = Maker { arena, span: class.span };
        let encloses = |outer: &&Class| {
            class.name.strip_prefix(outer.name).is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
        };
        let enclosing = all.iter().map(|other| &other.class).filter(encloses).collect();
        let info = make.symbol(arena.alloc_str(&format!("#{}", class.name)));
        Self { make, analyzed, class, enclosing, name: make.symbol(class.name), info }
    }

    fn word(&self, name: &'a str) -> Node<'a> {
        self.make.quoted(self.make.symbol(name))
    }

    fn boolean(&self, value: bool) -> Node<'a> {
        self.make.node(Kind::Primitive(Primitive::Bool, value.into()))
    }

    fn text(&self, text: &str) -> Node<'a> {
        self.make.node(Kind::String(self.make.arena.alloc_slice_copy(text.as_bytes())))
    }

    fn tuple(&self, items: impl IntoIterator<Item = Node<'a>>) -> Node<'a> {
        self.make.expr("tuple", &items.into_iter().collect::<Vec<_>>())
    }

    fn applied(&self, name: Library, parameters: &[Node<'a>]) -> Node<'a> {
        self.make.expr_with("curly", self.make.library(name), parameters)
    }

    /// `Val{value}()`.
    fn val(&self, value: Node<'a>) -> Node<'a> {
        self.make.expr("call", &[self.applied(Library::Val, &[value])])
    }

    fn typed(&self, name: &'a str, declared: Node<'a>) -> Node<'a> {
        self.make.expr("::", &[self.make.symbol(name), declared])
    }

    /// `::T`, a parameter with no name.
    fn of_type(&self, declared: Node<'a>) -> Node<'a> {
        self.make.expr("::", &[declared])
    }

    fn with_variables(&self, body: Node<'a>, variables: &[Node<'a>]) -> Node<'a> {
        if variables.is_empty() { body } else { self.make.expr_with("where", body, variables) }
    }

    fn method(&self, callee: Node<'a>, parameters: &[Node<'a>], variables: &[Node<'a>], body: &[Node<'a>]) -> Node<'a> {
        let signature = self.with_variables(self.make.expr_with("call", callee, parameters), variables);
        self.make.expr("function", &[signature, self.make.expr("block", body)])
    }

    fn meta(&self, mark: &'a str) -> Node<'a> {
        self.make.expr("meta", &[self.make.symbol(mark)])
    }

    /// Marks a method that only passes a call on: it is inlined, and left out of stack traces.
    fn forwarding(&self) -> Node<'a> {
        self.make.expr("block", &[self.meta("inline"), self.meta("hidden")])
    }

    fn variables(&self) -> impl Iterator<Item = Node<'a>> {
        self.class.variable_names().map(|name| self.make.symbol(name))
    }

    /// The class with these type parameters.
    fn instance_type(&self, parameters: impl Iterator<Item = Node<'a>>) -> Node<'a> {
        let parameters: Vec<_> = parameters.collect();
        if parameters.is_empty() { self.name } else { self.make.expr_with("curly", self.name, &parameters) }
    }

    /// The class with only the parameters that its owner gives. A call of this infers the others.
    fn inferring_type(&self) -> Node<'a> {
        self.instance_type(self.variables().take(self.class.outer_variables))
    }

    /// The outer class with its parameters.
    fn owner_type(&self) -> Option<Node<'a>> {
        let (outer, parameters) =
            (self.make.symbol(self.class.owner?), self.variables().take(self.class.outer_variables));
        let parameters: Vec<_> = parameters.collect();
        Some(if parameters.is_empty() { outer } else { self.make.expr_with("curly", outer, &parameters) })
    }

    fn declared_type(&self, field: &Field<'a>) -> Node<'a> {
        field.declared.unwrap_or(self.make.library(Library::Any))
    }

    fn declaration(&self) -> Node<'a> {
        let make = self.make;
        // This type is only a way to make the type variables, with their bounds.
        let carriers: Vec<_> = self.variables().map(|variable| self.applied(Library::Val, &[variable])).collect();
        let variables = self.with_variables(self.applied(Library::Tuple, &carriers), self.class.variables);
        let arguments =
            [make.expr("thismodule", &[]), self.word(self.class.name), variables, self.boolean(self.class.is_open)];
        make.expr("=", &[self.name, make.call(Library::DeclareClass, &arguments)])
    }

    fn type_definition(&self) -> Vec<Node<'a>> {
        let (make, class) = (self.make, self.class);
        let fields = class.fields.iter().map(|field| {
            self.tuple([
                self.word(field.name),
                self.declared_type(field),
                self.boolean(field.is_const),
                self.boolean(field.is_late),
            ])
        });
        let definition = make.call(
            Library::DefineClass,
            &[
                self.name,
                self.boolean(class.is_open),
                class.supertype.unwrap_or(make.library(Library::Any)),
                self.owner_type().unwrap_or(make.nothing()),
                self.tuple(fields),
                self.tuple(self.analyzed.proof.demands.iter().map(|demand| self.demand(demand))),
                make.symbol(OUTLINE),
            ],
        );
        let variables =
            make.expr("=", &[self.tuple(self.variables()), make.call(Library::ClassVariables, &[self.name])]);
        let definition =
            if class.variables.is_empty() { definition } else { make.expr("let", &[variables, definition]) };
        let constructors = self.tuple((0..class.constructors.len()).map(|index| self.constructor_info(index)));
        let described = make.call(Library::DescribeConstructors, &[self.name, constructors]);
        let is_closed = self.boolean(class.values.is_some());
        let inherited = class.may_inherit.then(|| make.call(Library::InheritConstructors, &[self.name, is_closed]));
        class.line.into_iter().chain([make.expr("=", &[self.name, definition]), described]).chain(inherited).collect()
    }

    fn base_call(&self, call: &BaseCall<'a>) -> Node<'a> {
        let arguments = &call.arguments;
        let types = arguments.positional.iter().map(|known| known.map_or(self.make.nothing(), |name| self.word(name)));
        let keywords = arguments.keywords.iter().map(|name| self.word(name));
        self.tuple([self.word(call.name), self.tuple(types), self.tuple(keywords), self.boolean(arguments.is_open)])
    }

    fn demand(&self, Demand { need, error }: &Demand<'a>) -> Node<'a> {
        let (kind, subject) = match need {
            Need::BaseClass => ("base_class", self.make.nothing()),
            Need::NoBaseClass => ("no_base_class", self.make.nothing()),
            Need::Field(name) => ("field", self.word(name)),
            Need::NoField(name) => ("no_field", self.word(name)),
            Need::Writable(name) => ("writable", self.word(name)),
            Need::Inherited(calls) => ("inherited", self.tuple(calls.iter().map(|call| self.base_call(call)))),
            Need::Optional(name) => ("optional", self.word(name)),
            Need::Constructor(call) => ("constructor", self.base_call(call)),
            Need::NotPrivate(call) => ("private", self.base_call(call)),
            Need::NotPartial(call) => ("partial", self.base_call(call)),
            Need::NotSharing(call) => ("not_sharing", self.base_call(call)),
            Need::NotThrowing(call) => ("not_throwing", self.base_call(call)),
        };
        let texts = [error.code.unwrap_or_default(), &error.message, error.help.as_deref().unwrap_or_default()];
        self.tuple([self.word(kind), subject].into_iter().chain(texts.map(|text| self.text(text))))
    }

    /// What `Name.member` gives, as a named tuple.
    fn members(&self) -> Node<'a> {
        let (make, class) = (self.make, self.class);
        let mut members = Vec::new();
        let mut add = |name, value| members.push(make.expr("kw", &[make.symbol(name), value]));
        for (index, constructor) in class.constructors.iter().enumerate() {
            if constructor.role == Role::Value {
                add(constructor.name, make.call(Library::ClassValue, &[self.name, make.integer(index as i64 + 1)]));
            } else if class.named(constructor.name).next().is_some_and(|(first, _)| first == index) {
                add(constructor.name, make.nothing());
            }
        }
        for field in &class.statics {
            let arguments = [self.declared_type(field), self.boolean(field.is_const), self.boolean(field.is_optional)];
            add(field.name, make.call(Library::StaticField, &arguments));
        }
        for &(name, _) in &class.members {
            let global = make.symbol(make.arena.alloc_str(&format!("{}.{name}", class.name)));
            add(name, make.expr("call", &[self.applied(Library::MemberClass, &[global])]));
        }
        make.expr("tuple", &[make.expr("parameters", &members)])
    }

    fn methods(&self, code: &mut Vec<Node<'a>>) {
        let (make, class) = (self.make, self.class);
        let (subject, name, value, io) =
            (make.symbol("subject"), make.symbol("name"), make.symbol("value"), make.symbol("io"));
        let any_type = self.typed("subject", self.applied(Library::Type, &[make.expr("<:", &[self.name])]));
        let (instance, property) =
            (self.typed("subject", self.name), self.typed("name", make.library(Library::Symbol)));
        code.extend(class.line);
        code.push(make.call(
            Library::BindClass,
            &[self.name, make.quoted(self.info), self.boolean(class.drop.is_some()), self.members()],
        ));
        let mut extend = |function, parameters: &[Node<'a>], body| {
            code.push(self.method(make.library(function), parameters, &[], &[self.forwarding(), body]));
        };
        extend(Library::ClassOf, &[any_type], self.info);
        extend(
            Library::Getproperty,
            &[any_type, property],
            make.call(Library::ClassProperty, &[self.info, subject, name]),
        );
        if !class.statics.is_empty() {
            extend(
                Library::Setproperty,
                &[any_type, property, value],
                make.call(Library::SetStatic, &[self.info, name, value]),
            );
        }
        if !class.members.is_empty() {
            extend(
                Library::Getproperty,
                &[instance, property],
                make.call(Library::InstanceProperty, &[self.info, subject, name]),
            );
        }
        if class.constructors.iter().any(|constructor| constructor.role == Role::Value) {
            let stream = self.typed("io", make.library(Library::Io));
            extend(Library::ShowDefault, &[stream, instance], make.call(Library::ShowInstance, &[io, subject]));
        }
        if let Some(values) = class.values {
            let names = case_names(make, values.iter().filter_map(|value| value.symbol_name()).collect());
            extend(Library::CoversClass, &[self.own_info(), self.of_type(names)], self.boolean(true));
            let values =
                values.iter().map(|&value| make.call(Library::PrivateMember, &[subject, self.val(make.quoted(value))]));
            extend(Library::Instances, &[any_type], self.tuple(values));
            extend(Library::Copy, &[instance], subject);
        }
        if let Some(owner) = self.owner_type().filter(|_| class.outer_variables > 0) {
            let parameters = [self.applied(Library::Type, &[self.name]), owner].map(|declared| self.of_type(declared));
            let (variables, body) =
                (&class.variables[..class.outer_variables], [self.forwarding(), self.inferring_type()]);
            code.push(self.method(make.library(Library::OwnedType), &parameters, variables, &body));
        }
        let (arguments, keywords) =
            (make.expr("...", &[make.symbol(FALLBACK_PARAMETER)]), make.expr("...", &[make.symbol("keywords")]));
        let forwarded = [make.expr("parameters", &[keywords]), subject, arguments];
        code.push(self.method(
            any_type,
            &[forwarded[0], arguments],
            &[],
            &[self.forwarding(), make.call(Library::ConstructBySelection, &forwarded)],
        ));
        (0..class.constructors.len()).for_each(|index| self.constructor_methods(index, code));
        if let Some(body) = class.drop {
            let parameters = [self.own_info(), self.typed("self", self.instance_type(self.variables()))];
            let body: Vec<_> = self.owner_variable().into_iter().chain([self.shared_code(body)]).collect();
            code.push(self.method(make.library(Library::RunDropBlock), &parameters, class.variables, &body));
        }
    }

    /// A parameter that takes the description of this class, and no other.
    fn own_info(&self) -> Node<'a> {
        self.of_type(self.applied(Library::ClassInfo, &[self.name]))
    }

    fn has_private(&self, name: &str) -> bool {
        self.class.named(name).any(|(_, constructor)| constructor.access == Access::Private)
    }

    fn static_initialization(&self) -> Option<Node<'a>> {
        let (make, class) = (self.make, self.class);
        let code = class.static_initializers.iter().copied().chain(class.static_constructor.map(|(_, body)| body));
        let code: Vec<_> = code.map(|node| self.shared_code(node)).collect();
        (!code.is_empty()).then(|| make.expr("call", &[make.expr("->", &[self.tuple([]), make.expr("block", &code)])]))
    }
}
