//! Checks the places where classes are used: calls of constructors, static fields, and `switch`.

use super::catalog::{Catalog, Site, label};
use crate::class::model::{Access, Class, OWNER, Role, UNNAMED, dotted, type_head};
use crate::class::names::{assigned_names, bound_names};
use crate::class::overloads::{Arguments, candidates, tie};
use crate::class::switch::{Switch, bad_case};
use crate::class::{ambiguous_call, problem, static_const_reassigned};
use crate::diagnostic::Diagnostic;
use crate::format_names::Library;
use crate::recursion::deeper;
use crate::shape::{Shape, is_closure, is_update, library_name};
use crate::tree::{Kind, Node};

pub(super) fn check<'a>(catalog: &Catalog<'a>, tree: Node<'a>, problems: &mut Vec<Diagnostic>) {
    let mut walker = Walker { catalog, problems, module: "", inside: None, sets_statics: false, locals: Vec::new() };
    walker.walk(tree);
    for (analyzed, site) in catalog.classes.iter().filter(|(_, site)| site.is_local) {
        let class = &analyzed.class;
        (walker.module, walker.inside, walker.sets_statics) = (site.module, Some(class), true);
        walker
            .walk_all(class.static_initializers.iter().copied().chain(class.static_constructor.map(|(_, body)| body)));
        walker.sets_statics = false;
        walker.walk_all(class.statements.iter().copied().chain(class.drop));
        for constructor in class.constructors.iter().filter(|constructor| constructor.origin.is_none()) {
            walker.locals = constructor.parameters().filter_map(|parameter| parameter.name()).collect();
            walker.walk_all(constructor.parameters().filter_map(|parameter| parameter.default));
            walker.walk_all(constructor.body.iter().copied().chain(constructor.header_call));
        }
        walker.locals.clear();
    }
}

struct Walker<'a, 'c> {
    catalog: &'c Catalog<'a>,
    problems: &'c mut Vec<Diagnostic>,
    module: &'a str,
    /// The class whose code this is.
    inside: Option<&'c Class<'a>>,
    sets_statics: bool,
    /// The variables that hide globals here.
    locals: Vec<&'a str>,
}

/// A class as something names it.
#[derive(Clone, Copy)]
struct Named<'a, 'c> {
    class: &'c Class<'a>,
    site: Site<'a>,
    has_owner: bool,
}

impl<'a, 'c> Walker<'a, 'c> {
    fn walk_all(&mut self, nodes: impl IntoIterator<Item = Node<'a>>) {
        nodes.into_iter().for_each(|node| deeper(|| self.walk(node)));
    }

    fn walk(&mut self, node: Node<'a>) {
        let Kind::Expr(head, args) = node.kind else { return };
        let (module, outer_locals) = (self.module, self.locals.len());
        let mut inner = args;
        match (head, args) {
            ("quote" | "inert" | "class", _) => return,
            // The test is that it fails when it runs.
            ("macrocall", &[name, ..]) if library_name(name) == Some("@test_throws") => return,
            ("module", &[_, name, _]) => self.module = name.symbol_name().unwrap_or_default(),
            (_, &[first, body]) if is_closure(node) || matches!(head, "let" | "for") => {
                bound_names(first, &mut self.locals);
                assigned_names(body, false, &mut self.locals);
                inner = if is_closure(node) { &args[1..] } else { args };
            }
            ("call", &[callee, ref arguments @ ..]) => {
                let by_name = dotted(callee).and_then(|(holder, name)| Some((self.named(holder)?, name)));
                if let Some((named, name)) = self.named(callee).map(|named| (named, UNNAMED)).or(by_name) {
                    self.constructor_use(node, named, name, Some(&Arguments::of(arguments, None)));
                    inner = arguments;
                }
            }
            (".", _) => {
                if let Some((named, name)) = dotted(node).and_then(|(holder, name)| Some((self.named(holder)?, name))) {
                    self.constructor_use(node, named, name, None);
                }
            }
            ("switch", _) => {
                let Some(switch) = Switch::of(node) else { return };
                self.switch(&switch);
            }
            ("case", [.., _]) => inner = &args[args.len() - 1..],
            (_, &[target, _]) if head == "=" || is_update(head) => self.static_assignment(target),
            _ => {}
        }
        self.walk_all(inner.iter().copied());
        self.module = module;
        self.locals.truncate(outer_locals);
    }

    fn named(&self, node: Node<'a>) -> Option<Named<'a, 'c>> {
        let (catalog, head) = (self.catalog, type_head(node));
        let site = Site { module: self.module, span: node.span, is_local: true };
        let member = |name: &str, outer: Option<&str>| {
            let fits = |class: &Class| {
                class.owner.is_some()
                    && outer.is_none_or(|outer| class.owner == Some(outer))
                    && class.simple_name() == name
            };
            catalog.classes.iter().position(|(analyzed, _)| fits(&analyzed.class))
        };
        let (index, has_owner) = match (head.kind, dotted(head)) {
            (Kind::Symbol(name), _) if self.locals.contains(&name) => return None,
            (Kind::Symbol(name), _) if !catalog.is_declared(name) && name.starts_with(char::is_uppercase) => {
                (member(name, None)?, false)
            }
            (Kind::Expr("call", &[Node { kind: Kind::GlobalRef(_, function), .. }, class, _]), _)
                if function == Library::WithOwner.name() =>
            {
                (catalog.class(class, site)?, true)
            }
            (_, Some((owner, name))) if owner.symbol_name() == Some(OWNER) => {
                (member(name, Some(self.inside?.owner?))?, true)
            }
            _ => (catalog.class(head, site)?, false),
        };
        let (analyzed, site) = &catalog.classes[index];
        Some(Named { class: &analyzed.class, site: *site, has_owner })
    }

    fn is_inside(&self, class: &Class<'a>) -> bool {
        self.inside
            .and_then(|inside| inside.name.strip_prefix(class.name))
            .is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
    }

    /// A call with these arguments, or a mention of the constructor as a value.
    fn constructor_use(
        &mut self,
        node: Node<'a>,
        Named { class, site, has_owner }: Named<'a, 'c>,
        name: &str,
        arguments: Option<&Arguments<'a>>,
    ) {
        if name != UNNAMED && class.named(name).next().is_none() {
            return;
        }
        if let Some(outer) = class.owner.filter(|_| !has_owner) {
            let simple = class.simple_name();
            let holder = if self.inside.is_some_and(|inside| inside.owner == Some(outer)) { OWNER } else { "x" };
            let error = problem("owner-required", node.span, format!("an instance of `{}` needs an owner", class.name))
                .with_help(format!("build it from the `{outer}` that it belongs to, as in `{holder}.{simple}(...)`"));
            return self.problems.push(label(error, site, class.span, format!("declared as a member of `{outer}`")));
        }
        if name == UNNAMED && self.catalog.has_outer_constructor(class.name) {
            return;
        }
        let is_inside = self.is_inside(class);
        let select = |is_seen: &dyn Fn(Access) -> bool| match arguments {
            Some(arguments) => candidates(class, name, arguments, |constructor| is_seen(constructor.access)),
            None => class
                .named(name)
                .filter(|(_, constructor)| is_seen(constructor.access))
                .map(|(index, _)| index)
                .collect(),
        };
        let seen = select(&|access| access == Access::Public || (is_inside && access == Access::Private));
        if let Some(tied) = arguments.and_then(|arguments| tie(class, &seen, arguments)) {
            let mut error = ambiguous_call(class, &tied, node.span);
            error.labels.truncate(if site.is_local { usize::MAX } else { 1 });
            return self.problems.push(error);
        }
        let partial =
            class.named(name).find(|(_, constructor)| constructor.access == Access::Partial).map(|(index, _)| index);
        let Some(hidden) = partial.or(select(&|_| true).first().copied()).filter(|_| seen.is_empty()) else { return };
        let title = class.title(name);
        let error = match partial {
            Some(_) => problem(
                "partial-constructor",
                node.span,
                format!("`{title}` is a partial constructor, and cannot build an object"),
            )
            .with_help(format!("call a full constructor; inside one, write `self.new.{name}(...)`")),
            None => problem("private-constructor", node.span, format!("this constructor `{title}` is private"))
                .with_help("only code inside the class can use it; call a public one, or remove `private`"),
        };
        self.problems.push(label(error, site, class.constructors[hidden].head, "declared here"));
    }

    fn static_assignment(&mut self, target: Node<'a>) {
        let Some((named, name)) = dotted(target).and_then(|(holder, name)| Some((self.named(holder)?, name))) else {
            return;
        };
        let is_own_turn = self.sets_statics && self.inside.is_some_and(|inside| std::ptr::eq(inside, named.class));
        if let Some(field) =
            named.class.statics.iter().find(|field| field.name == name && field.is_const && !is_own_turn)
        {
            let mut error = static_const_reassigned(field, target);
            error.labels.truncate(if named.site.is_local { usize::MAX } else { 1 });
            self.problems.push(error);
        }
    }

    fn switch(&mut self, switch: &Switch<'a>) {
        let known = self.problems.len();
        switch.check(self.problems);
        let cases = switch
            .patterns()
            .filter_map(|pattern| dotted(pattern).map(|(holder, name)| (pattern, self.named(holder), name)));
        let cases: Vec<_> = cases.collect();
        for &(pattern, named, name) in &cases {
            if let Some(Named { class, site, .. }) = named
                && !class.named(name).any(|(_, constructor)| constructor.role == Role::Value)
            {
                let error = bad_case(pattern, format!("`{}` has no value constructor `{name}`", class.name));
                self.problems.push(label(error, site, class.span, "the class"));
            }
        }
        let Some(classes) = cases.iter().map(|&(_, named, _)| named).collect::<Option<Vec<_>>>() else { return };
        let Some(first) = classes.first().filter(|_| switch.otherwise.is_none() && self.problems.len() == known) else {
            return;
        };
        let missing = |named: &Named<'a, 'c>| {
            let is_covered = |value: &&Node| {
                cases.iter().any(|&(_, other, name)| {
                    other.is_some_and(|other| std::ptr::eq(other.class, named.class))
                        && value.symbol_name() == Some(name)
                })
            };
            Some(named.class.values?.iter().filter(|value| !is_covered(value)).copied().collect::<Vec<_>>())
        };
        let name = first.class.name;
        let error = match missing(first) {
            _ if classes.iter().any(|named| !std::ptr::eq(named.class, first.class)) => switch
                .not_exhaustive("its cases come from more than one class".into())
                .with_help("add an `else` for the other values"),
            None => label(
                switch.not_exhaustive(format!("`{name}` is not closed")),
                first.site,
                first.class.span,
                "this class has no `of` list",
            )
            .with_help(format!("add an `else`, or list all its values: `class {name} of a | b`")),
            Some(missing) if missing.is_empty() => return,
            Some(missing) => {
                let names: Vec<_> = missing
                    .iter()
                    .map(|value| format!("`{name}.{}`", value.symbol_name().unwrap_or_default()))
                    .collect();
                let error = switch
                    .not_exhaustive(format!("it has no case for {}", names.join(", ")))
                    .with_help("add the missing cases, or an `else`");
                missing.iter().fold(error, |error, value| label(error, first.site, value.span, "not covered"))
            }
        };
        self.problems.push(error);
    }
}
