//! Finding and replacing names in code, with regard to the variables that shadow them.

use bumpalo::Bump;

use crate::recursion::deeper;
use crate::shape::{Maker, Shape, is_closure, is_update, type_variable_name};
use crate::tree::{Kind, Node};

/// Adds the variables that a parameter, a signature or the target of an assignment binds.
pub(crate) fn bound_names<'a>(pattern: Node<'a>, names: &mut Vec<&'a str>) {
    deeper(|| match pattern.kind {
        Kind::Symbol(name) => names.push(name),
        Kind::Expr("tuple" | "parameters" | "block" | "..." | "stored" | "local", parts)
        | Kind::Expr("call", [_, parts @ ..]) => {
            parts.iter().for_each(|&part| bound_names(part, names));
        }
        Kind::Expr("::" | "kw" | "=", &[inner, _]) => bound_names(inner, names),
        Kind::Expr("where", &[inner, ref variables @ ..]) => {
            names.extend(variables.iter().filter_map(|&variable| type_variable_name(variable).symbol_name()));
            bound_names(inner, names);
        }
        _ => {}
    });
}

/// The name of the local function that the node defines.
pub(crate) fn defined_function(node: Node<'_>) -> Option<&str> {
    let Kind::Expr("function" | "=", &[mut signature, ..]) = node.kind else { return None };
    while let Kind::Expr("where" | "::", &[inner, _, ..]) = signature.kind {
        signature = inner;
    }
    signature.with_head("call")?.first()?.symbol_name()
}

/// Adds the variables that the code assigns or declares. Inner scopes are searched only if `is_deep`.
pub(crate) fn assigned_names<'a>(node: Node<'a>, is_deep: bool, names: &mut Vec<&'a str>) {
    let Kind::Expr(head, args) = node.kind else { return };
    names.extend(defined_function(node));
    let is_scope = is_closure(node) || matches!(head, "let" | "for" | "while" | "try" | "generator");
    match (head, args) {
        ("quote" | "inert" | "global", _) => return,
        _ if is_scope && !is_deep => return,
        ("tuple", _) => {
            let values = args.iter().map(|arg| arg.with_head("=").and_then(<[_]>::last).unwrap_or(arg));
            return deeper(|| values.for_each(|&value| assigned_names(value, is_deep, names)));
        }
        ("local", _) => args.iter().filter(|&&arg| !is_closure(arg)).for_each(|&arg| bound_names(arg, names)),
        ("try", &[_, target, ..]) | ("let", &[target, ..]) => bound_names(target, names),
        (_, &[target, _]) if head == "=" || is_update(head) => bound_names(target, names),
        _ => {}
    }
    deeper(|| args.iter().for_each(|&arg| assigned_names(arg, is_deep, names)));
}

/// The names that a class in the result of a macro keeps as they are: its words, members, parameters and variables.
pub(crate) fn names_of_class(class: Node<'_>) -> Vec<&str> {
    let mut names = vec!["self", "super", "owner"];
    assigned_names(class, true, &mut names);
    each_node(class, &mut |node| match node.kind {
        Kind::Expr("class", &[_, header, parameters, _, _, values, body]) => {
            let parts = header.with_head("curly").unwrap_or(std::slice::from_ref(&header));
            names.extend(parts.iter().filter_map(|&part| type_variable_name(part).symbol_name()));
            for mut member in body.with_head("block").unwrap_or_default().iter().copied().chain([parameters, values]) {
                while let Kind::Expr("static" | "late" | "const", &[inner]) = member.kind {
                    member = inner;
                }
                if !matches!(member.kind, Kind::Expr("call" | "block", _)) {
                    bound_names(member, &mut names);
                }
            }
        }
        Kind::Expr("constructor", &[modifier, name, parameters, _, variables, ..]) => {
            [modifier, name, parameters].into_iter().for_each(|part| bound_names(part, &mut names));
            names.extend(super::model::variable_names(variables.with_head("tuple").unwrap_or_default()));
        }
        _ => {}
    });
    names
}

/// The first node that passes the test, outside the functions that the code makes.
pub(crate) fn find_outside_closures<'a>(node: Node<'a>, test: &dyn Fn(Node<'a>) -> bool) -> Option<Node<'a>> {
    match node.kind {
        _ if test(node) => Some(node),
        Kind::Expr(head, args) if !is_closure(node) && !matches!(head, "quote" | "inert" | "class") => {
            deeper(|| args.iter().find_map(|&arg| find_outside_closures(arg, test)))
        }
        _ => None,
    }
}

/// Visits every node, each before those inside it, except in quoted code.
pub(crate) fn each_node<'a>(node: Node<'a>, visit: &mut dyn FnMut(Node<'a>)) {
    visit(node);
    if let Kind::Expr(head, args) = node.kind
        && !matches!(head, "quote" | "inert")
    {
        deeper(|| args.iter().for_each(|&arg| each_node(arg, visit)));
    }
}

pub(crate) fn mentions(node: Node<'_>, name: &str) -> bool {
    node.contains_node(&|inner| inner.symbol_name() == Some(name))
}

/// Where in the code a [`Rewriter`] is.
pub(crate) struct Place<'a> {
    pub arena: &'a Bump,
    /// The variables that scopes inside the code have bound.
    pub shadowed: Vec<&'a str>,
    pub closure_depth: u32,
    pub try_depth: u32,
}

impl<'a> Place<'a> {
    pub fn new(arena: &'a Bump) -> Self {
        Self { arena, shadowed: Vec::new(), closure_depth: 0, try_depth: 0 }
    }

    /// The name, if the node is a variable that nothing in the code has bound.
    pub fn free_name(&self, node: Node<'a>) -> Option<&'a str> {
        node.symbol_name().filter(|name| !self.shadowed.contains(name))
    }
}

pub(crate) trait Rewriter<'a> {
    fn place(&mut self) -> &mut Place<'a>;

    /// What the node becomes, or `None` to go on with the nodes inside it.
    fn replace(&mut self, node: Node<'a>) -> Option<Node<'a>>;

    fn rewrite(&mut self, node: Node<'a>) -> Node<'a> {
        deeper(|| self.replace(node).unwrap_or_else(|| self.rewrite_inside(node)))
    }

    fn map(&mut self, node: Node<'a>, change: &mut dyn FnMut(&mut Self, usize, Node<'a>) -> Node<'a>) -> Node<'a> {
        let Kind::Expr(head, args) = node.kind else { return node };
        let args: Vec<_> = args.iter().enumerate().map(|(index, &arg)| change(self, index, arg)).collect();
        Maker { arena: self.place().arena, span: node.span }.expr(head, &args)
    }

    fn rewrite_from(&mut self, node: Node<'a>, first: usize) -> Node<'a> {
        self.map(node, &mut |this, index, arg| if index < first { arg } else { this.rewrite(arg) })
    }

    fn rewrite_inside(&mut self, node: Node<'a>) -> Node<'a> {
        let Kind::Expr(head, args) = node.kind else { return node };
        let outer = self.place().shadowed.len();
        let result = match (head, args) {
            ("inert" | "meta" | "symbolicgoto" | "symboliclabel" | "global", _)
                if args.iter().all(|arg| !arg.has_head("=")) =>
            {
                return node;
            }
            ("quote", _) => return self.rewrite_interpolations(node),
            ("kw", _) => return self.rewrite_from(node, 1),
            ("tuple" | "parameters", _) => return self.map(node, &mut |this, _, arg| this.rewrite_element(head, arg)),
            ("local", _) => {
                bound_names(node, &mut self.place().shadowed);
                return self.rewrite_from(node, 0);
            }
            (_, &[signature, _]) if is_closure(node) => {
                bound_names(signature, &mut self.place().shadowed);
                self.place().closure_depth += 1;
                let result = self.rewrite_from(node, 0);
                self.place().closure_depth -= 1;
                result
            }
            ("let" | "for", &[bindings, body]) => {
                let parts = [self.rewrite_bindings(bindings), self.rewrite(body)];
                self.map(node, &mut |_, index, _| parts[index])
            }
            ("generator", &[body, ..]) => {
                let clauses =
                    self.map(node, &mut |this, index, arg| if index == 0 { arg } else { this.rewrite_bindings(arg) });
                self.map(clauses, &mut |this, index, arg| if index == 0 { this.rewrite(body) } else { arg })
            }
            ("try", _) => {
                self.place().try_depth += 1;
                let result = self.map(node, &mut |this, index, arg| {
                    match index {
                        1 => bound_names(arg, &mut this.place().shadowed),
                        3 => this.place().shadowed.truncate(outer),
                        _ => {}
                    }
                    this.rewrite(arg)
                });
                self.place().try_depth -= 1;
                result
            }
            ("where", [_, variables @ ..]) => {
                let names = variables.iter().filter_map(|&variable| type_variable_name(variable).symbol_name());
                self.place().shadowed.extend(names);
                self.rewrite_from(node, 0)
            }
            ("while", _) => self.rewrite_from(node, 0),
            _ => return self.rewrite_from(node, 0),
        };
        self.place().shadowed.truncate(outer);
        result
    }

    /// In `(a = 1, b)` and `f(; a)`, `a` is also a label, which must stay.
    fn rewrite_element(&mut self, list: &str, element: Node<'a>) -> Node<'a> {
        if element.has_head("=") {
            return self.rewrite_from(element, 1);
        }
        let value = self.rewrite(element);
        if list == "parameters" && element.symbol_name().is_some() && value.symbol_name() != element.symbol_name() {
            return Maker { arena: self.place().arena, span: element.span }.expr("kw", &[element, value]);
        }
        value
    }

    /// Each variable is bound after its value has been seen.
    fn rewrite_bindings(&mut self, node: Node<'a>) -> Node<'a> {
        deeper(|| match node.kind {
            Kind::Expr("block", _) => self.map(node, &mut |this, _, arg| this.rewrite_bindings(arg)),
            Kind::Expr("filter", _) => {
                let bound =
                    self.map(node, &mut |this, index, arg| if index == 0 { arg } else { this.rewrite_bindings(arg) });
                self.map(bound, &mut |this, index, arg| if index == 0 { this.rewrite(arg) } else { arg })
            }
            _ if is_closure(node) => {
                self.place().shadowed.extend(defined_function(node));
                self.rewrite(node)
            }
            _ => {
                let binding = if node.has_head("=") { self.rewrite_from(node, 1) } else { node };
                bound_names(node, &mut self.place().shadowed);
                binding
            }
        })
    }

    fn rewrite_interpolations(&mut self, node: Node<'a>) -> Node<'a> {
        if node.has_head("$") {
            return self.rewrite_from(node, 0);
        }
        deeper(|| self.map(node, &mut |this, _, arg| this.rewrite_interpolations(arg)))
    }
}

/// Replaces the free variables of `node` for which `value` gives something.
pub(crate) fn substitute<'a>(
    arena: &'a Bump,
    node: Node<'a>,
    value: &mut dyn FnMut(&'a str, Node<'a>) -> Option<Node<'a>>,
) -> Node<'a> {
    struct Substitution<'a, 'v>(Place<'a>, &'v mut dyn FnMut(&'a str, Node<'a>) -> Option<Node<'a>>);

    impl<'a> Rewriter<'a> for Substitution<'a, '_> {
        fn place(&mut self) -> &mut Place<'a> {
            &mut self.0
        }

        fn replace(&mut self, node: Node<'a>) -> Option<Node<'a>> {
            self.1(self.0.free_name(node)?, node)
        }
    }

    Substitution(Place::new(arena), value).rewrite(node)
}

/// The first use of the variable `name` that nothing in the code binds.
pub(crate) fn free_use<'a>(arena: &'a Bump, node: Node<'a>, name: &str) -> Option<Node<'a>> {
    let mut found = None;
    if mentions(node, name) {
        substitute(arena, node, &mut |free, node| {
            found = found.or((free == name).then_some(node));
            None
        });
    }
    found
}
