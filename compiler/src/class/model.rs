//! A class taken apart into fields, statements and constructors.
//!
//! Shorthands are written out here, so that the proof and the code see the same thing: an initializer or a dotted
//! parameter becomes `self.field = value`, and a base call in a header becomes `super.new(...)`.

use crate::shape::{Shape, type_variable_name};
use crate::tree::{Kind, Node, Span};

/// The name under which the unnamed constructors are filed.
pub(crate) const UNNAMED: &str = "new";
pub(crate) const COPY: &str = "copy";
pub(crate) const OWNER: &str = "owner";

pub(crate) struct Class<'a> {
    /// `Shop.Order` for a member class. It is also the name of the global that holds the type.
    pub name: &'a str,
    pub span: Span,
    /// The line of the declaration, if it is known.
    pub line: Option<Node<'a>>,
    pub is_open: bool,
    /// Those of the classes around it come first.
    pub variables: &'a [Node<'a>],
    /// How many of `variables` come from the classes around it.
    pub outer_variables: usize,
    pub supertype: Option<Node<'a>>,
    /// Whether it could inherit constructors that are not among `constructors`, from a base that is out of sight.
    pub may_inherit: bool,
    /// What follows `of`.
    pub values: Option<&'a [Node<'a>]>,
    /// The name of the class that this is a member of.
    pub owner: Option<&'a str>,
    pub fields: Vec<Field<'a>>,
    /// Initializers and body statements, each in a block with its line.
    pub statements: Vec<Node<'a>>,
    /// The generated ones are here too.
    pub constructors: Vec<Constructor<'a>>,
    pub statics: Vec<Field<'a>>,
    pub static_initializers: Vec<Node<'a>>,
    /// Its head and its body.
    pub static_constructor: Option<(Span, Node<'a>)>,
    pub drop: Option<Node<'a>>,
    /// The names and places of the member classes.
    pub members: Vec<(&'a str, Span)>,
}

#[derive(Clone, Copy)]
pub(crate) struct Field<'a> {
    pub name: &'a str,
    pub span: Span,
    pub declared: Option<Node<'a>>,
    pub is_const: bool,
    pub is_late: bool,
    /// It starts as `nothing`.
    pub is_optional: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Access {
    Public,
    Private,
    /// `abstract new`.
    Partial,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Role {
    Callable,
    Value,
    Copy,
    /// The constructor of a class that has a parameter list, or none at all. The class body is its body.
    WholeBody,
}

#[derive(Clone, Copy)]
pub(crate) struct Parameter<'a> {
    /// A name, a tuple to take apart, or nothing for `::T`.
    pub pattern: Option<Node<'a>>,
    /// A name that no code can mention, under which the argument is passed.
    pub hidden: Node<'a>,
    pub declared: Option<Node<'a>>,
    pub default: Option<Node<'a>>,
    pub is_stored: bool,
    pub is_variadic: bool,
}

#[derive(Clone)]
pub(crate) struct Constructor<'a> {
    pub name: &'a str,
    pub access: Access,
    pub role: Role,
    pub is_written: bool,
    /// It is marked `inherited`.
    pub is_inherited: bool,
    /// The class that declares it, if that is one above this one.
    pub origin: Option<&'a str>,
    /// The whole declaration.
    pub span: Span,
    /// From `new` to the end of the parameters.
    pub head: Span,
    pub line: Option<Node<'a>>,
    pub positional: Vec<Parameter<'a>>,
    pub keywords: Vec<Parameter<'a>>,
    pub variables: &'a [Node<'a>],
    pub result: Option<Node<'a>>,
    pub throws: bool,
    /// How many of the class's statements stand above it.
    pub position: usize,
    /// The base call from its own header or from that of the class, where that is the one that counts.
    pub header_call: Option<Node<'a>>,
    /// Whether the header call may use the parameters.
    pub header_sees_parameters: bool,
    /// The assignments of the dotted parameters.
    pub stores: Vec<Node<'a>>,
    pub body: &'a [Node<'a>],
    /// The first `self.new` call in it.
    pub delegation: Option<Span>,
    /// Whether it has no `self.new` and no `super.new`, in its body or in a header.
    pub calls_base_implicitly: bool,
}

impl<'a> Class<'a> {
    pub fn field(&self, name: &str) -> Option<usize> {
        self.fields.iter().position(|field| field.name == name)
    }

    pub fn simple_name(&self) -> &'a str {
        self.name.rsplit('.').next().unwrap_or(self.name)
    }

    pub fn variable_names(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        variable_names(self.variables)
    }

    /// Whether a macro that is not expanded yet stands among the members, where it may declare fields.
    pub fn may_have_more_fields(&self) -> bool {
        self.body_statements().any(|statement| match statement.with_head("block") {
            Some([.., Node { kind: Kind::Expr("macrocall", [name, ..]), .. }]) => !is_plain_macro(*name),
            _ => false,
        })
    }

    /// The constructors of this name, with their indices.
    pub fn named(&self, name: &str) -> impl Iterator<Item = (usize, &Constructor<'a>)> {
        self.constructors.iter().enumerate().filter(move |(_, constructor)| constructor.name == name)
    }

    /// The class body, wherever it is kept, and the bodies of the constructors that are declared here.
    pub fn instance_code(&self) -> impl Iterator<Item = Node<'a>> {
        let declared = self.constructors.iter().filter(|constructor| constructor.origin.is_none());
        self.statements.iter().chain(declared.flat_map(|constructor| constructor.body)).copied()
    }

    /// The definitions of the helper functions in the class body, with their names.
    pub fn helpers(&self) -> impl Iterator<Item = (&'a str, Node<'a>)> {
        self.body_statements().filter_map(|statement| {
            let definition = *statement.with_head("block")?.last()?;
            Some((super::names::defined_function(definition)?, definition))
        })
    }

    fn body_statements(&self) -> impl Iterator<Item = &Node<'a>> {
        let whole = self.constructors.iter().filter(|constructor| constructor.role == Role::WholeBody);
        self.statements.iter().chain(whole.flat_map(|constructor| constructor.body))
    }

    /// The constructor as a caller writes it.
    pub fn title(&self, name: &str) -> String {
        if name == UNNAMED { self.name.to_owned() } else { format!("{}.{name}", self.name) }
    }
}

impl<'a> Parameter<'a> {
    pub fn name(&self) -> Option<&'a str> {
        self.pattern?.symbol_name().filter(|name| !crate::shape::is_discard(name))
    }

    pub fn is_required(&self) -> bool {
        self.default.is_none() && !self.is_variadic
    }
}

impl<'a> Constructor<'a> {
    pub fn parameters(&self) -> impl Iterator<Item = &Parameter<'a>> {
        self.keywords.iter().chain(&self.positional)
    }
}

pub(crate) fn variable_names<'a>(variables: &'a [Node<'a>]) -> impl Iterator<Item = &'a str> {
    variables.iter().filter_map(|&variable| type_variable_name(variable).symbol_name())
}

/// Whether the macro is known to do no more than evaluate its arguments.
pub(crate) fn is_plain_macro(name: Node<'_>) -> bool {
    crate::shape::library_name(name).is_some_and(|name| {
        name.starts_with("@__")
            || matches!(name, "@show" | "@assert" | "@info" | "@warn" | "@error" | "@debug" | "@inline" | "@noinline")
    })
}

/// The parameters in `Name{parameters...}`.
pub(crate) fn type_arguments(node: Node<'_>) -> &[Node<'_>] {
    node.with_head("curly").and_then(|parts| parts.get(1..)).unwrap_or_default()
}

/// The object and the name in `object.name`.
pub(crate) fn dotted(node: Node<'_>) -> Option<(Node<'_>, &str)> {
    let &[object, name] = node.with_head(".")? else { return None };
    Some((object, name.quoted_name()?))
}

/// The name in `self.name`.
pub(crate) fn own_field(node: Node<'_>) -> Option<&str> {
    dotted(node).filter(|(object, _)| object.symbol_name() == Some("self")).map(|(_, name)| name)
}

/// The type without its parameters.
pub(crate) fn type_head(node: Node<'_>) -> Node<'_> {
    node.with_head("curly").and_then(<[_]>::first).map_or(node, |&head| head)
}

/// `self.new(...)` or `super.new(...)`, with or without a name.
#[derive(Clone, Copy)]
pub(crate) struct Chain<'a> {
    pub is_to_base: bool,
    pub name: &'a str,
    pub arguments: &'a [Node<'a>],
}

impl<'a> Chain<'a> {
    pub fn of(node: Node<'a>) -> Option<Self> {
        let Kind::Expr("call", &[callee, ref arguments @ ..]) = node.kind else { return None };
        let (object, name) = dotted(callee)?;
        let subject = if name == UNNAMED { object } else { dotted(object).filter(|&(_, word)| word == UNNAMED)?.0 };
        let is_to_base = subject.symbol_name().filter(|word| matches!(*word, "self" | "super"))? == "super";
        Some(Self { is_to_base, name, arguments })
    }
}
