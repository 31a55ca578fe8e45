//! Julia's hygiene. In a macro's result, a variable that the result binds gets a fresh name, and any other name means
//! a global of the macro's module. `escape` hands code back to the context of the macro's caller.

use std::convert::Infallible;

use bumpalo::Bump;
use rustc_hash::FxHashMap;

use super::bindings::{Bindings, function_name};
use super::{HYGIENIC_SCOPE, MacroHost, map_arguments, map_interpolations};
use crate::recursion::deeper;
use crate::shape::{Maker, Shape, is_discard, type_variable_name};
use crate::tree::{Kind, ModuleRef, Node};

pub(super) fn resolve<'a>(arena: &'a Bump, node: Node<'a>, host: &mut dyn MacroHost) -> Node<'a> {
    Resolver { arena, host, contexts: Vec::new(), in_module: false }.resolve(node)
}

/// The result of one macro call.
struct Context<'a> {
    module: ModuleRef<'a>,
    /// The new names of the variables in scope, outermost scope first.
    scopes: Vec<FxHashMap<&'a str, &'a str>>,
}

struct Resolver<'a, 'h> {
    arena: &'a Bump,
    host: &'h mut dyn MacroHost,
    contexts: Vec<Context<'a>>,
    /// Inside a `module`, whose macro calls are expanded there, as it runs.
    in_module: bool,
}

impl<'a> Resolver<'a, '_> {
    fn resolve(&mut self, node: Node<'a>) -> Node<'a> {
        match node.kind {
            Kind::Symbol(name) => Node { kind: self.resolve_name(name), ..node },
            Kind::Expr(head, args) => deeper(|| self.resolve_expr(node, head, args)),
            _ => node,
        }
    }

    fn resolve_name(&self, name: &'a str) -> Kind<'a> {
        let Some(context) = self.contexts.last() else { return Kind::Symbol(name) };
        match context.scopes.iter().rev().find_map(|scope| scope.get(name)) {
            Some(renamed) => Kind::Symbol(renamed),
            None if matches!(name, "end" | "begin" | "new" | "ccall" | "cglobal" | "#self#") || is_discard(name) => {
                Kind::Symbol(name)
            }
            // `.+` follows `+`.
            None => {
                match name.strip_prefix('.').filter(|rest| !rest.starts_with('.')).map(|rest| self.resolve_name(rest)) {
                    Some(Kind::Symbol(renamed)) => Kind::Symbol(self.arena.alloc_str(&format!(".{renamed}"))),
                    _ => Kind::GlobalRef(context.module, name),
                }
            }
        }
    }

    fn map(&mut self, node: Node<'a>, mut change: impl FnMut(&mut Self, usize, Node<'a>) -> Node<'a>) -> Node<'a> {
        let mut indices = 0..;
        let Ok(node) = map_arguments::<Infallible>(self.arena, node, |arg| {
            Ok(deeper(|| change(self, indices.next().unwrap_or_default(), arg)))
        });
        node
    }

    fn resolve_arguments(&mut self, node: Node<'a>) -> Node<'a> {
        self.map(node, |this, _, arg| this.resolve(arg))
    }

    fn resolve_expr(&mut self, node: Node<'a>, head: &'a str, args: &'a [Node<'a>]) -> Node<'a> {
        match (head, args) {
            (HYGIENIC_SCOPE, &[body, Node { kind: Kind::Module(module), .. }, ..]) => {
                self.contexts.push(Context { module, scopes: Vec::new() });
                let mut bindings = Bindings::default();
                // As in Julia, a result that is just one function definition extends a global of the macro's module.
                if !matches!(body.kind, Kind::Expr("function" | "=", [signature, _]) if signature.is_signature()) {
                    bindings.statement(body, 0);
                }
                let body = self.in_scope(bindings, |this| this.resolve(body));
                self.contexts.pop();
                body
            }
            ("quote", _) => {
                let Ok(node) =
                    map_interpolations::<Infallible>(self.arena, node, 0, &mut |code| Ok(self.resolve(code)));
                node
            }
            ("inert" | "meta" | "line", _) => node,
            _ if self.contexts.is_empty() => self.resolve_arguments(node),
            ("escape", &[inner]) => {
                let left = self.contexts.pop();
                let inner = self.resolve(inner);
                self.contexts.extend(left);
                inner
            }
            ("using" | "import" | "export" | "public", _) => self.without_escapes(node),
            ("module", &[sees_base, name, body]) => self.module(node, sees_base, name, body),
            ("macrocall", _) if self.in_module => node,
            ("symbolicgoto" | "symboliclabel", &[label]) => {
                let label = match self.resolve(label) {
                    Node { kind: Kind::GlobalRef(_, name), span } => Node { kind: Kind::Symbol(name), span },
                    renamed => renamed,
                };
                Maker { arena: self.arena, span: node.span }.expr(head, &[label])
            }
            ("macrocall", _) => self.map(node, |this, index, arg| if index == 0 { this.resolve(arg) } else { arg }),
            ("kw", [_, _]) => self.labelled(node),
            // A stack trace should give the line of the call, and not one inside a library's macro.
            ("block", _) if !self.is_program_macro() && args.iter().any(|arg| arg.is_line_number()) => {
                let statements: Vec<_> = args.iter().copied().filter(|arg| !arg.is_line_number()).collect();
                self.resolve_arguments(Maker { arena: self.arena, span: node.span }.expr(head, &statements))
            }
            ("parameters", _) => self.map(node, |this, _, arg| this.keyword(arg)),
            ("tuple", _) => {
                self.map(node, |this, _, arg| if arg.has_head("=") { this.labelled(arg) } else { this.resolve(arg) })
            }
            ("function" | "->" | "macro", &[signature, body]) => self.function(node, signature, body),
            ("=", &[signature, body]) if signature.is_signature() => self.function(node, signature, body),
            ("=", [target, _]) if !target.has_head("curly") => {
                self.map(node, |this, index, arg| if index == 0 { this.pattern(arg) } else { this.resolve(arg) })
            }
            ("class", _) => {
                let bindings = Bindings { kept: crate::class::names::names_of_class(node), ..Bindings::default() };
                self.in_scope(bindings, |this| this.resolve_arguments(node))
            }
            ("struct" | "abstract" | "primitive", _) => self.type_definition(node, head, args),
            _ => match Bindings::of_scope(head, args) {
                Some(bindings) => self.in_scope(bindings, |this| this.binding_form(node)),
                None => self.resolve_arguments(node),
            },
        }
    }

    /// What the body defines belongs to the new module, under the names as they are written.
    fn module(&mut self, node: Node<'a>, sees_base: Node<'a>, name: Node<'a>, body: Node<'a>) -> Node<'a> {
        let mut bindings = Bindings::default();
        bindings.statement(body, 0);
        bindings.kept.append(&mut bindings.renamed);
        let outer = std::mem::replace(&mut self.in_module, true);
        let body = self.in_scope(bindings, |this| this.resolve(body));
        self.in_module = outer;
        Maker { arena: self.arena, span: node.span }.expr("module", &[sees_base, self.without_escapes(name), body])
    }

    fn is_program_macro(&self) -> bool {
        self.contexts
            .last()
            .is_some_and(|context| matches!(context.module, ModuleRef::Path(["Main", ..]) | ModuleRef::Host(_)))
    }

    fn in_scope(&mut self, bindings: Bindings<'a>, inside: impl FnOnce(&mut Self) -> Node<'a>) -> Node<'a> {
        let mut scope: FxHashMap<_, _> = bindings.kept.iter().map(|&name| (name, name)).collect();
        for name in bindings.renamed {
            // A name that is renamed further out can keep that name: it shadows it just as the original would.
            if !scope.contains_key(name) && matches!(self.resolve_name(name), Kind::GlobalRef(..)) {
                let fresh = format!("#{}#{name}", self.host.next_serial());
                scope.insert(name, self.arena.alloc_str(&fresh));
            }
        }
        if let Some(context) = self.contexts.last_mut() {
            context.scopes.push(scope);
        }
        let node = inside(self);
        self.contexts.last_mut().map(|context| context.scopes.pop());
        node
    }

    fn binding_form(&mut self, node: Node<'a>) -> Node<'a> {
        let make = Maker { arena: self.arena, span: node.span };
        match node.kind {
            Kind::Expr(head @ ("let" | "for"), &[list, body]) => {
                let list = match list.with_head("block") {
                    Some(items) => make.expr("block", &self.binding_list(items)),
                    None => self.binding_list(&[list])[0],
                };
                make.expr(head, &[list, self.resolve(body)])
            }
            Kind::Expr("generator", &[body, filter]) if filter.has_head("filter") => {
                make.expr("generator", &[self.resolve(body), self.binding_form(filter)])
            }
            Kind::Expr(head @ ("generator" | "filter"), &[first, ref ranges @ ..]) => {
                make.expr_with(head, self.resolve(first), &self.binding_list(ranges))
            }
            _ => self.resolve_arguments(node),
        }
    }

    /// In `let x = x` and `for x in x`, the second `x` is not yet the new variable. So each name enters the scope only
    /// after its value.
    fn binding_list(&mut self, items: &[Node<'a>]) -> Vec<Node<'a>> {
        let hide = |item: &Node<'a>| {
            let mut bound = Bindings::default();
            bound.target(*item, 0);
            let scope = self.contexts.last_mut().and_then(|context| context.scopes.last_mut());
            scope.map_or(vec![], |scope| bound.renamed.iter().filter_map(|name| scope.remove_entry(name)).collect())
        };
        let hidden: Vec<Vec<_>> = items.iter().map(hide).collect();
        let resolve = |(&item, names): (&Node<'a>, Vec<_>)| {
            let assigned = match item.kind {
                Kind::Expr("=", &[target, value]) if !target.is_signature() => Some((target, self.resolve(value))),
                _ => None,
            };
            if let Some(scope) = self.contexts.last_mut().and_then(|context| context.scopes.last_mut()) {
                scope.extend(names);
            }
            match assigned {
                Some((target, value)) => {
                    Maker { arena: self.arena, span: item.span }.expr("=", &[self.pattern(target), value])
                }
                None => self.resolve(item),
            }
        };
        items.iter().zip(hidden).map(resolve).collect()
    }

    fn without_escapes(&mut self, node: Node<'a>) -> Node<'a> {
        match node.kind {
            Kind::Expr("escape", &[inner]) => self.without_escapes(inner),
            _ => self.map(node, |this, _, arg| this.without_escapes(arg)),
        }
    }

    /// `name = value`, where the name is no variable.
    fn labelled(&mut self, node: Node<'a>) -> Node<'a> {
        self.map(node, |this, index, arg| if index == 0 { this.without_escapes(arg) } else { this.resolve(arg) })
    }

    /// One argument after the semicolon of a call. A lone variable is also the keyword, which must not change.
    fn keyword(&mut self, node: Node<'a>) -> Node<'a> {
        let value = if node.has_head("=") { self.labelled(node) } else { self.resolve(node) };
        match node.symbol_name() {
            Some(name) if value.symbol_name() != Some(name) => {
                Maker { arena: self.arena, span: node.span }.expr("kw", &[node, value])
            }
            _ => value,
        }
    }

    /// A parameter, a signature or the target of an assignment, in which every name is a variable.
    fn pattern(&mut self, node: Node<'a>) -> Node<'a> {
        match node.kind {
            Kind::Expr("call" | "tuple" | "parameters" | "..." | "block", _) => {
                self.map(node, |this, _, arg| this.pattern(arg))
            }
            Kind::Expr("where" | "kw" | "=" | "::", [_, _, ..]) => {
                self.map(node, |this, index, arg| if index == 0 { this.pattern(arg) } else { this.resolve(arg) })
            }
            _ => self.resolve(node),
        }
    }

    fn function(&mut self, node: Node<'a>, signature: Node<'a>, body: Node<'a>) -> Node<'a> {
        let mut bindings = Bindings::default();
        bindings.signature(signature, 0);
        bindings.statement(body, 0);
        if node.has_head("macro") {
            bindings.kept.extend(["__source__", "__module__"]);
            bindings.kept.extend(function_name(signature).symbol_name());
        }
        self.in_scope(bindings, |this| {
            this.map(node, |this, index, arg| if index == 0 { this.pattern(arg) } else { this.resolve(arg) })
        })
    }

    fn type_definition(&mut self, node: Node<'a>, head: &str, args: &'a [Node<'a>]) -> Node<'a> {
        let mut bindings = Bindings::default();
        if let Some(&declaration) = args.get(usize::from(head == "struct")) {
            let named = declaration.with_head("<:").and_then(<[_]>::first).map_or(declaration, |&named| named);
            for &parameter in named.with_head("curly").unwrap_or_default().iter().skip(1) {
                bindings.target(type_variable_name(parameter), 0);
            }
        }
        self.in_scope(bindings, |this| {
            this.map(node, |this, index, arg| if index == 2 { this.member(arg) } else { this.resolve(arg) })
        })
    }

    /// A member of a struct. The names of fields are no variables.
    fn member(&mut self, node: Node<'a>) -> Node<'a> {
        match node.kind {
            Kind::Symbol(_) => node,
            Kind::Expr("::", [_, _]) => self.labelled(node),
            Kind::Expr("const" | "block", _) => self.map(node, |this, _, arg| this.member(arg)),
            _ => self.resolve(node),
        }
    }
}
