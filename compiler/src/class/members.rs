//! The names of member classes in the code of the classes around them.
//!
//! The type of a member class is the global `Shop.Order`, one name with a dot in it. In the code of `Shop`, a
//! construction `Order(3)` becomes `with_owner(Shop.Order, self)(3)`, in which the sharing of `self` is plain to see.
//! Its type parameters follow the outer class's, so in the code of `Shop{T}`, `Order{Int}` is `Shop.Order{T,Int}`.

use bumpalo::Bump;

use super::model::{UNNAMED, dotted, own_field, type_head};
use super::names::{Place, Rewriter};
use crate::format_names::Library;
use crate::shape::{Maker, Shape, type_variable_name};
use crate::tree::{Kind, Node, Span};

pub(super) struct Visible<'a> {
    pub name: &'a str,
    pub span: Span,
    outer: &'a str,
    outer_variables: &'a [Node<'a>],
    global: &'a str,
    constructors: Vec<&'a str>,
}

impl<'a> Visible<'a> {
    /// If `member`, a member of the class `outer`, is a class.
    pub fn of(arena: &'a Bump, outer: &'a str, outer_variables: &'a [Node<'a>], member: Node<'a>) -> Option<Self> {
        let &[_, header, .., body] = member.with_head("class")? else { return None };
        let name = type_head(header).variable_name()?;
        let named =
            body.with_head("block")?.iter().filter_map(|inner| inner.with_head("constructor")?.get(1)?.symbol_name());
        let global = arena.alloc_str(&format!("{outer}.{name}"));
        Some(Self {
            name,
            span: header.span,
            outer,
            outer_variables,
            global,
            constructors: named.chain([UNNAMED]).collect(),
        })
    }

    /// Its type, with the parameters of the outer class and then these.
    fn applied(&self, make: Maker<'a>, own: &[Node<'a>]) -> Node<'a> {
        let outer = self.outer_variables.iter().map(|&variable| type_variable_name(variable));
        let parameters: Vec<_> = outer.chain(own.iter().copied()).collect();
        let global = make.symbol(self.global);
        if parameters.is_empty() { global } else { make.expr_with("curly", global, &parameters) }
    }
}

/// A resolved supertype. One that is a member class gets the parameters of its outer class.
pub(super) fn as_supertype<'a>(arena: &'a Bump, base: Node<'a>, visible: &[Visible<'a>]) -> Node<'a> {
    let member = visible.iter().find(|member| base.symbol_name() == Some(member.global));
    member.map_or(base, |member| member.applied(Maker { arena, span: base.span }, &[]))
}

/// `class_of_self` is the class that `self` is an instance of, in code that has one.
pub(super) fn resolve<'a>(
    arena: &'a Bump,
    node: Node<'a>,
    visible: &[Visible<'a>],
    class_of_self: Option<&str>,
) -> Node<'a> {
    if visible.is_empty() {
        return node;
    }
    Resolver { place: Place::new(arena), visible, class_of_self }.rewrite(node)
}

struct Resolver<'a, 'v> {
    place: Place<'a>,
    visible: &'v [Visible<'a>],
    class_of_self: Option<&'v str>,
}

impl<'a, 'v> Resolver<'a, 'v> {
    fn own_member(&self, name: &str) -> Option<&'v Visible<'a>> {
        self.visible.iter().find(|member| member.name == name && Some(member.outer) == self.class_of_self)
    }

    /// The member class that `Order` or `Shop.Order` names.
    fn named(&self, node: Node<'a>) -> Option<&'v Visible<'a>> {
        let (outer, name) = match dotted(node) {
            Some((outer, name)) => (Some(self.place.free_name(outer)?), name),
            None => (None, self.place.free_name(node)?),
        };
        let is_inside = |member: &Visible| outer.is_none_or(|outer| member.outer.rsplit('.').next() == Some(outer));
        self.visible.iter().rev().find(|member| member.name == name && is_inside(member))
    }

    /// The member class `class`, with or without parameters, bound to `self`.
    fn owned(&mut self, class: Node<'a>, constructor: &str) -> Option<Node<'a>> {
        let head = type_head(class);
        let member = match own_field(head) {
            Some(name) => self.own_member(name)?,
            None => {
                self.own_member(self.place.free_name(head)?).filter(|own| own.constructors.contains(&constructor))?
            }
        };
        let make = Maker { arena: self.place.arena, span: class.span };
        Some(make.call(Library::WithOwner, &[self.applied(member, class), make.symbol("self")]))
    }

    /// The type of `member`, with the parameters that `written` gives it.
    fn applied(&mut self, member: &Visible<'a>, written: Node<'a>) -> Node<'a> {
        let given = written.with_head("curly").and_then(|parts| parts.get(1..)).unwrap_or_default();
        let given: Vec<_> = given.iter().map(|&parameter| self.rewrite(parameter)).collect();
        member.applied(Maker { arena: self.place.arena, span: written.span }, &given)
    }
}

impl<'a> Rewriter<'a> for Resolver<'a, '_> {
    fn place(&mut self) -> &mut Place<'a> {
        &mut self.place
    }

    fn replace(&mut self, node: Node<'a>) -> Option<Node<'a>> {
        if let Some(member) = self.named(node) {
            return Some(Node { kind: Kind::Symbol(member.global), ..node });
        }
        if let Some(&[head, ..]) = node.with_head("curly")
            && let Some(member) = self.named(head).filter(|_| dotted(head).is_none())
        {
            return Some(self.applied(member, node));
        }
        let owned = match node.kind {
            _ if own_field(type_head(node)).is_some() => return self.owned(node, UNNAMED),
            Kind::Expr("call", &[callee, ..]) => self.owned(callee, UNNAMED)?,
            _ => dotted(node).and_then(|(class, name)| self.owned(class, name))?,
        };
        Some(self.map(node, &mut |this, index, arg| if index == 0 { owned } else { this.rewrite(arg) }))
    }
}
