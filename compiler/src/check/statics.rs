//! The warning about a static initializer that reaches a static field before it is set.
//!
//! A direct read is an error of the proof. This follows the calls of constructors, and of the file's own functions,
//! wherever only one of them can be meant.

use rustc_hash::FxHashSet;

use super::catalog::{Catalog, Site};
use crate::class::delegation::targets;
use crate::class::model::{Chain, Class, Role, UNNAMED, dotted, is_plain_macro};
use crate::class::names::{assigned_names, bound_names};
use crate::class::overloads::{Arguments, candidates};
use crate::diagnostic::Diagnostic;
use crate::recursion::deeper;
use crate::shape::{Shape, is_closure};
use crate::tree::{Kind, Node, Span};

pub(super) const CODE: &str = "unset-static-read";

pub(super) fn check(catalog: &Catalog<'_>, problems: &mut Vec<Diagnostic>) {
    let class = |index: usize| &catalog.classes[index].0.class;
    for outer in catalog.sound_local_classes().filter(|&index| class(index).owner.is_none()) {
        // The member classes follow their outer class in the catalog, and are initialized before it.
        let members = (outer + 1..catalog.classes.len()).take_while(|&index| class(index).owner.is_some());
        let family: Vec<_> = members.chain([outer]).collect();
        let mut unset = Vec::new();
        for &index in &family {
            unset.extend(
                class(index).statics.iter().filter(|field| !field.is_optional).map(|field| (index, field.name)),
            );
        }
        let mut walker =
            Walker { catalog, problems, unset, initialized: outer, entered: FxHashSet::default(), calls: Vec::new() };
        for index in family {
            walker.initialized = index;
            let scope = Scope { site: catalog.classes[index].1, constructor: None, locals: Vec::new() };
            let body = class(index).static_constructor.map(|(_, body)| body);
            for code in class(index).static_initializers.iter().copied().chain(body) {
                walker.walk(code, &scope);
            }
        }
    }
}

struct Walker<'a, 'c> {
    catalog: &'c Catalog<'a>,
    problems: &'c mut Vec<Diagnostic>,
    /// The static fields that nothing can have assigned so far, each with the index of its class.
    unset: Vec<(usize, &'a str)>,
    /// The class whose static code runs.
    initialized: usize,
    /// Where the code starts that has been followed. Fewer fields are unset each time, so once is enough.
    entered: FxHashSet<(u32, u32)>,
    /// The calls that lead here, outermost first.
    calls: Vec<Span>,
}

#[derive(Clone)]
struct Scope<'a> {
    site: Site<'a>,
    /// The indices of the class and of the constructor whose code this is.
    constructor: Option<(usize, usize)>,
    /// The variables that hide globals.
    locals: Vec<&'a str>,
}

impl<'a, 'c> Walker<'a, 'c> {
    fn class(&self, index: usize) -> &'c Class<'a> {
        &self.catalog.classes[index].0.class
    }

    fn class_named(&self, node: Node<'a>, scope: &Scope<'a>) -> Option<usize> {
        let is_hidden = node.symbol_name().is_some_and(|name| scope.locals.contains(&name));
        let index = self.catalog.class(node, Site { span: node.span, ..scope.site }).filter(|_| !is_hidden)?;
        self.catalog.classes[index].1.is_local.then_some(index)
    }

    /// The class and the name in `Name.member`.
    fn member(&self, node: Node<'a>, scope: &Scope<'a>) -> Option<(usize, &'a str)> {
        dotted(node).and_then(|(holder, name)| Some((self.class_named(holder, scope)?, name)))
    }

    fn walk_all(&mut self, nodes: impl IntoIterator<Item = Node<'a>>, scope: &Scope<'a>) {
        nodes.into_iter().for_each(|node| deeper(|| self.walk(node, scope)));
    }

    fn walk(&mut self, node: Node<'a>, scope: &Scope<'a>) {
        let Kind::Expr(head, args) = node.kind else { return };
        match (head, args) {
            _ if self.unset.is_empty() => {}
            ("macrocall", &[name, ..]) if !is_plain_macro(name) => self.assume_assigned(node, scope),
            _ if is_closure(node) || matches!(head, "quote" | "inert" | "try") => self.assume_assigned(node, scope),
            ("=", &[target, value]) => {
                self.walk(value, scope);
                for &target in target.with_head("tuple").unwrap_or(&[target]) {
                    match self.member(target, scope) {
                        Some(field) => self.unset.retain(|&other| other != field),
                        None => self.walk(target, scope),
                    }
                }
            }
            ("call", &[callee, ref arguments @ ..]) => {
                self.walk_all(args.iter().copied(), scope);
                self.call(node, callee, arguments, scope);
            }
            _ => match self.member(node, scope) {
                Some((class, name)) => self.read(node.span, class, name),
                None => self.walk_all(args.iter().copied(), scope),
            },
        }
    }

    /// Code that is not followed may still run, and set the fields that it assigns.
    fn assume_assigned(&mut self, code: Node<'a>, scope: &Scope<'a>) {
        let mut unset = std::mem::take(&mut self.unset);
        unset.retain(|&field| {
            !code.contains_node(
                &|node| matches!(node.kind, Kind::Expr("=", &[target, _]) if self.member(target, scope) == Some(field)),
            )
        });
        self.unset = unset;
    }

    fn read(&mut self, span: Span, index: usize, name: &'a str) {
        let class = self.class(index);
        if let Some((value, _)) = class.named(name).find(|(_, constructor)| constructor.role == Role::Value) {
            return self.construct(span, index, &[value]);
        }
        let is_proved = self.calls.is_empty() && index == self.initialized;
        let is_unset = !is_proved && self.unset.contains(&(index, name));
        let Some(field) = class.statics.iter().find(|field| is_unset && field.name == name) else { return };
        self.unset.retain(|&other| other != (index, name));
        let path: Vec<_> = self.calls.iter().copied().chain([span]).collect();
        let message = format!("this reaches the static field `{}.{name}` before it is set", class.name);
        let mut warning = Diagnostic::warning(path[0], message).with_code(CODE);
        if let [_, between @ .., read] = &path[..] {
            warning.labels.extend(between.iter().map(|&call| (call, "through this".to_owned())));
            warning = warning.with_label(*read, "this read raises `UndefRefError`");
        }
        let help = match index == self.initialized {
            true => {
                format!("static initializers run from top to bottom, and then `static new()`; set `{name}` earlier")
            }
            false => "member classes are initialized first, in order; do this in the outer `static new()`".to_owned(),
        };
        self.problems.push(warning.with_label(field.span, format!("`{name}` is declared here")).with_help(help));
    }

    fn call(&mut self, call: Node<'a>, callee: Node<'a>, arguments: &'a [Node<'a>], scope: &Scope<'a>) {
        if let Some((chain, (index, caller))) = Chain::of(call).filter(|chain| !chain.is_to_base).zip(scope.constructor)
        {
            let class = self.class(index);
            return self.construct(call.span, index, &targets(class, &class.constructors[caller], chain));
        }
        let arguments = Arguments::of(arguments, None);
        let unnamed = self.class_named(callee, scope).map(|index| (index, UNNAMED));
        if let Some((index, name)) = unnamed.or_else(|| self.member(callee, scope)) {
            return self.construct(call.span, index, &candidates(self.class(index), name, &arguments, |_| true));
        }
        let Some(name) = callee.symbol_name() else { return };
        let helpers = scope.constructor.into_iter().flat_map(|(index, _)| self.class(index).helpers());
        let mut methods: Vec<_> =
            helpers.filter(|helper| helper.0 == name).map(|(_, code)| (code, scope.site)).collect();
        if methods.is_empty() && !scope.locals.contains(&name) {
            methods.extend(self.catalog.methods(name).filter(|(_, site)| site.module == scope.site.module));
        }
        methods.retain(|&(definition, _)| arguments.is_open || takes(definition, arguments.positional.len()));
        if let [(Node { kind: Kind::Expr(_, &[signature, body]), .. }, site)] = methods[..]
            && site.is_local
        {
            let mut inner = Scope { site, constructor: scope.constructor, locals: Vec::new() };
            bound_names(signature, &mut inner.locals);
            assigned_names(body, true, &mut inner.locals);
            self.enter(call.span, signature.span, &[body], &inner);
        }
    }

    /// Whichever of `selected` it is, the class body runs.
    fn construct(&mut self, call: Span, index: usize, selected: &[usize]) {
        let (class, site) = (self.class(index), self.catalog.classes[index].1);
        let Some(&first) = selected.first() else { return };
        let constructor = &class.constructors[first];
        let mut scope = Scope { site, constructor: Some((index, first)), locals: Vec::new() };
        scope.locals.extend(constructor.parameters().filter_map(|parameter| parameter.name()));
        class.instance_code().for_each(|statement| assigned_names(statement, true, &mut scope.locals));
        let (above, below) = class.statements.split_at(constructor.position);
        let own = constructor.header_call.iter().chain(constructor.body).filter(|_| selected.len() == 1);
        let code: Vec<_> = above.iter().chain(own).chain(below).copied().collect();
        self.enter(call, if selected.len() == 1 { constructor.head } else { class.span }, &code, &scope);
    }

    fn enter(&mut self, call: Span, head: Span, code: &[Node<'a>], scope: &Scope<'a>) {
        if self.entered.insert((head.start, head.end)) {
            self.calls.push(call);
            self.walk_all(code.iter().copied(), scope);
            self.calls.pop();
        }
    }
}

/// Whether the method takes this many positional arguments.
fn takes(definition: Node<'_>, count: usize) -> bool {
    let mut signature = definition;
    while let Kind::Expr("function" | "=" | "where" | "::", &[inner, ..]) = signature.kind {
        signature = inner;
    }
    let parameters = signature.with_head("call").and_then(|parts| parts.get(1..)).unwrap_or_default();
    let having = |head| parameters.iter().filter(|parameter| parameter.has_head(head)).count();
    let most = parameters.len() - having("parameters");
    most - having("kw") - having("...") <= count && (count <= most || having("...") > 0)
}
