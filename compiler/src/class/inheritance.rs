//! Inherited constructors: their form, and their place among the constructors of a subclass.
//!
//! Where the base is in sight, `check` adds them to the subclass, which is then proved as if they were written there.
//! Code is made for a class alone, so the library's `classes/inheritance.jl` does the same from the descriptions.

use bumpalo::Bump;

use super::declarations::same_type;
use super::model::{Access, COPY, Chain, Class, Constructor, Parameter, Role};
use super::names::substitute;
use super::overloads::is_known_type;
use super::problem;
use crate::diagnostic::Diagnostic;
use crate::recursion::deeper;
use crate::shape::Maker;
use crate::tree::{Kind, Node, Span};

pub(super) fn form(class: &Class<'_>, constructor: &Constructor<'_>) -> Option<Diagnostic> {
    if !constructor.is_inherited {
        return None;
    }
    let title = class.title(constructor.name);
    let refuse = |span, what: &str, help: &str| {
        Some(problem("bad-inherited-constructor", span, format!("the inherited `{title}` {what}")).with_help(help))
    };
    let head = constructor.head;
    if !class.is_open {
        let help = format!("declare it as `open class {}`, or remove `inherited`", class.simple_name());
        return refuse(head, "is in a class that can have no subclass", &help);
    }
    if let Some(dotted) = constructor.parameters().find(|parameter| parameter.is_stored) {
        return refuse(
            dotted.hidden.span,
            "has a dotted parameter",
            "remove the dot, and pass the value to `self.new`",
        );
    }
    if let Some(result) = constructor.result {
        return refuse(result.span, "has a result type", "it builds whichever class it is called on; remove the type");
    }
    match (constructor.access, constructor.role) {
        (Access::Partial, _) => refuse(head, "cannot be partial", "remove `abstract` or `inherited`"),
        (Access::Private, _) => refuse(head, "cannot be private", "remove `private` or `inherited`"),
        _ if constructor.name == COPY => {
            refuse(head, "cannot be a copy constructor", "each class has its own; remove `inherited`")
        }
        (_, Role::Value) => refuse(head, "cannot be a value constructor", "add `()` after the name"),
        _ if constructor.delegation.is_none() => {
            let error = problem("bad-delegation", head, format!("the inherited `{title}` does not delegate"));
            Some(error.with_help("it cannot know the fields of a subclass; call `self.new(...)` on every path"))
        }
        _ => None,
    }
}

/// A class above the one that inherits.
pub(crate) struct Ancestor<'a, 'c> {
    pub class: &'c Class<'a>,
    /// Its type parameters, as the class that inherits gives them.
    pub arguments: Vec<Node<'a>>,
    /// Whether it is in the same file, so that a diagnostic can point into it.
    pub is_local: bool,
}

impl<'a> Ancestor<'a, '_> {
    /// A type that is written in the ancestor, in the terms of the class that inherits.
    pub fn translate(&self, arena: &'a Bump, node: Node<'a>) -> Node<'a> {
        substitute(arena, node, &mut |name, _| {
            self.arguments.get(self.class.variable_names().position(|own| own == name)?).copied()
        })
    }

    /// Adds the ancestor's inherited constructors to `heir`, but for those that it has replaced.
    pub fn bequeath(&self, arena: &'a Bump, heir: &mut Class<'a>) {
        let declared = self.class.constructors.iter().filter(|each| each.is_inherited && each.origin.is_none());
        for declared in declared {
            let mut constructor =
                Constructor { origin: Some(self.class.name), position: heir.statements.len(), ..declared.clone() };
            for parameter in &mut constructor.positional {
                parameter.declared = parameter.declared.map(|node| self.translate(arena, node));
            }
            if heir.named(constructor.name).any(|(_, own)| are_alike(own, &constructor, &|_| false)) {
                continue;
            }
            // Whether an alias makes two types the same is left to the library.
            let may_be_alias = |parameter: &Parameter| parameter.declared.is_some_and(|node| !is_plain_type(node));
            if heir.named(constructor.name).any(|(_, own)| are_alike(own, &constructor, &may_be_alias)) {
                heir.may_inherit = true;
                continue;
            }
            if !self.is_local {
                relocate(arena, &mut constructor, heir.supertype.map_or(heir.span, |base| base.span));
            }
            heir.constructors.push(constructor);
        }
    }
}

fn is_plain_type(node: Node<'_>) -> bool {
    is_known_type(node) && !matches!(node.kind, Kind::Expr(..))
}

/// Whether the parameters have the same types, counting a match wherever one of the two passes `is_unsure`.
fn are_alike(a: &Constructor<'_>, b: &Constructor<'_>, is_unsure: &dyn Fn(&Parameter) -> bool) -> bool {
    let mut pairs = a.positional.iter().zip(&b.positional);
    a.positional.len() == b.positional.len()
        && pairs.all(|(x, y)| same_type(a, x, b, y) || is_unsure(x) || is_unsure(y))
}

/// Moves a constructor from another file to `span`.
fn relocate<'a>(arena: &'a Bump, constructor: &mut Constructor<'a>, span: Span) {
    fn moved<'a>(make: Maker<'a>, node: Node<'a>) -> Node<'a> {
        let Kind::Expr(head, args) = node.kind else { return make.node(node.kind) };
        make.expr(head, &deeper(|| args.iter().map(|&arg| moved(make, arg)).collect::<Vec<_>>()))
    }
    let make = Maker { arena, span };
    (constructor.span, constructor.head, constructor.delegation) = (span, span, Some(span));
    constructor.body = arena.alloc_slice_fill_iter(constructor.body.iter().map(|&node| moved(make, node)));
    for parameter in constructor.positional.iter_mut().chain(&mut constructor.keywords) {
        parameter.hidden = moved(make, parameter.hidden);
        parameter.default = parameter.default.map(|node| moved(make, node));
    }
}

/// An error in the code of an inherited constructor says which subclass it holds for.
pub(super) fn name_the_heir(class: &Class<'_>, error: &mut Diagnostic) {
    let place = error.span();
    let is_around = |constructor: &&Constructor| {
        constructor.span.start <= place.start && place.end <= constructor.span.end && constructor.origin.is_some()
    };
    if let Some(Constructor { origin: Some(origin), .. }) = class.constructors.iter().find(is_around) {
        error.labels.push((class.span, format!("`{}` inherits that constructor from `{origin}`", class.name)));
    }
}

pub(super) fn cannot_inherit(class: &Class<'_>, caller: &Constructor<'_>, chain: Chain<'_>, call: Span) -> Diagnostic {
    let (origin, target) = (caller.origin.unwrap_or_default(), class.title(chain.name));
    let message = format!("`{}` cannot inherit the constructor `{origin}.{}`", class.name, caller.name);
    let error = problem("cannot-inherit", class.span, message)
        .with_label(call, format!("it delegates, and no constructor `{target}` takes these arguments"))
        .with_help("add a constructor that takes them, or replace the inherited one by declaring it in this class");
    let own = class.named(chain.name).filter(|(_, other)| other.is_written && other.origin.is_none());
    own.fold(error, |error, (_, other)| error.with_label(other.head, "it has this one"))
}
