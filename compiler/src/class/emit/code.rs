//! The code of a constructor: the class body around its own, with fields, delegation and private names written out.

use super::Emitter;
use crate::class::model::*;
use crate::class::names::{
    Place, Rewriter, assigned_names, bound_names, defined_function, each_node, find_outside_closures,
};
use crate::class::proof::{assigned_fields, is_inherited_member};
use crate::format_names::Library;
use crate::recursion::deeper;
use crate::shape::{Maker, Shape, is_discard, is_throw, is_update};
use crate::tree::{Kind, Node};

/// The `Construction` that a constructor gets.
pub(super) const CONTEXT: &str = "#construction";
/// Under delegation the class body runs in several functions, so its variables live in a vector that they share.
const LOCALS: &str = "#locals";
/// A larger constructor is not forced into its callers.
const MOST_INLINED_NODES: usize = 600;
const BASE_IS_CALLED: &str = "#base_is_called";

/// For whom the code of a constructor runs.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Building {
    ThisClass,
    /// A subclass that has inherited it. The constructor that it delegates to runs all of every class body.
    Heir,
}

impl<'a> Emitter<'a, '_> {
    /// The `owner` field of an instance or of a bound constructor, or `nothing` if this is no member class.
    pub(super) fn owner_of(&self, holder: Node<'a>) -> Node<'a> {
        self.class.owner.map_or(self.make.nothing(), |_| self.make.call(Library::Getfield, &[holder, self.word(OWNER)]))
    }

    pub(super) fn owner_variable(&self) -> Option<Node<'a>> {
        let make = self.make;
        self.class.owner.map(|_| make.expr("=", &[make.symbol(OWNER), self.owner_of(make.symbol("self"))]))
    }

    /// Code of the class that initializes no instance.
    pub(super) fn shared_code(&self, node: Node<'a>) -> Node<'a> {
        let (place, building) = (Place::new(self.make.arena), Building::ThisClass);
        Translator { emitter: self, place, constructor: None, building, locals: &[] }.rewrite(node)
    }

    /// The variables of the class body, if more than one function has to see them.
    fn shared_locals(&self) -> Vec<&'a str> {
        let mut names = Vec::new();
        if self.class.constructors.iter().any(|constructor| constructor.delegation.is_some()) {
            self.class.statements.iter().for_each(|&statement| assigned_names(statement, false, &mut names));
        }
        names.retain(|name| !is_discard(name));
        names.sort_unstable();
        names.dedup();
        names
    }

    pub(super) fn constructor_code(&self, index: usize, building: Building) -> Vec<Node<'a>> {
        let (make, class, constructor) = (self.make, self.class, &self.class.constructors[index]);
        let locals = if constructor.role == Role::Copy { Vec::new() } else { self.shared_locals() };
        let mut translator = Translator {
            emitter: self,
            place: Place::new(make.arena),
            constructor: Some(index),
            building,
            locals: &locals,
        };
        let (object, context) = (make.symbol("self"), make.symbol(CONTEXT));
        let mut code: Vec<_> = self.owner_variable().into_iter().collect();
        if !locals.is_empty() {
            let keeper = class.constructors.iter().any(|other| other.is_inherited).then_some(self.info);
            let arguments: Vec<_> = [context, make.integer(locals.len() as i64)].into_iter().chain(keeper).collect();
            let shared = make.call(Library::ClassLocals, &arguments);
            code.push(make.expr("=", &[make.symbol(LOCALS), shared]));
        }
        let runs_class_body = constructor.role != Role::Copy && building == Building::ThisClass;
        let statements = if runs_class_body { &class.statements[..] } else { &[] };
        let (above, below) = statements.split_at(constructor.position.min(statements.len()));
        let mut own = Vec::new();
        if constructor.delegation.is_none() {
            let assigned = (constructor.role == Role::Copy).then(|| assigned_fields(constructor));
            for field in &class.fields {
                let name = self.word(field.name);
                if assigned.as_ref().is_some_and(|assigned| !assigned.contains(&field.name)) {
                    code.push(make.call(Library::CopyField, &[object, constructor.positional[0].hidden, name]));
                } else if field.is_optional {
                    code.push(make.call(Library::InitializeField, &[object, name, make.nothing()]));
                }
            }
            own.extend(&constructor.stores);
            match constructor.header_call {
                Some(call) if constructor.role == Role::WholeBody => own.push(call),
                Some(call) if constructor.header_sees_parameters => {
                    code.push(translator.with_parameters(&[call], &mut |_, code| code))
                }
                Some(call) => code.push(translator.rewrite(call)),
                None => {}
            }
            code.extend(above.iter().map(|&statement| translator.class_statement(statement)));
        }
        code.extend(constructor.line);
        let stores = own.len();
        own.extend(constructor.body);
        code.push(translator.with_parameters(&own, &mut |translator, mut code| {
            let body = translator.body(code.split_off(stores));
            [code, body].concat()
        }));
        // A constructor that was delegated to runs the class body only as far as its caller.
        for (offset, &statement) in below.iter().enumerate() {
            let statement = translator.class_statement(statement);
            let is_reached = make.call(Library::RunsStatement, &[context, make.integer((above.len() + offset) as i64)]);
            code.push(if self.analyzed.graph.is_target(index) {
                make.expr("if", &[is_reached, statement])
            } else {
                statement
            });
        }
        let mut size = 0;
        code.iter().for_each(|&node| each_node(node, &mut |_| size += 1));
        code.extend((size <= MOST_INLINED_NODES).then(|| self.meta("inline")));
        code.push(make.nothing());
        code
    }
}

struct Translator<'a, 'e> {
    emitter: &'e Emitter<'a, 'e>,
    place: Place<'a>,
    /// The index of the constructor whose code this is.
    constructor: Option<usize>,
    building: Building,
    locals: &'e [&'a str],
}

impl<'a> Translator<'a, '_> {
    fn make(&self, like: Node<'a>) -> Maker<'a> {
        Maker { arena: self.place.arena, span: like.span }
    }

    /// Translates `code`, lets `arrange` finish it, and puts it where the parameters have their own names.
    fn with_parameters(
        &mut self,
        code: &[Node<'a>],
        arrange: &mut dyn FnMut(&mut Self, Vec<Node<'a>>) -> Vec<Node<'a>>,
    ) -> Node<'a> {
        let (make, class) = (self.emitter.make, self.emitter.class);
        let mut bindings = Vec::new();
        for parameter in self.constructor.into_iter().flat_map(|index| class.constructors[index].parameters()) {
            if let Some(pattern) = parameter.pattern {
                bound_names(pattern, &mut self.place.shadowed);
                bindings.push(make.expr("=", &[pattern, parameter.hidden]));
            }
        }
        let code = code.iter().map(|&statement| self.rewrite(statement)).collect();
        let code = arrange(self, code);
        self.place.shadowed.clear();
        make.expr("let", &[make.expr("block", &bindings), make.expr("block", &code)])
    }

    /// Adds the implicit base call to the translated body, and keeps a `return` from leaving more than the body.
    fn body(&mut self, mut code: Vec<Node<'a>>) -> Vec<Node<'a>> {
        let (emitter, make) = (self.emitter, self.emitter.make);
        let Some(index) = self.constructor else { return code };
        let constructor = &emitter.class.constructors[index];
        let has = |head| {
            constructor.body.iter().any(|&node| find_outside_closures(node, &|node| node.has_head(head)).is_some())
        };
        let (mut before, mut after) = (None, None);
        if constructor.calls_base_implicitly && emitter.class.supertype.is_some() {
            let call = match constructor.role {
                Role::Copy => self.base_call(make, COPY, &[constructor.positional[0].hidden]),
                _ => self.base_call(make, UNNAMED, &[]),
            };
            let mut call = make.expr("block", &constructor.line.into_iter().chain([call]).collect::<Vec<_>>());
            // A path that jumps over the call makes it at the end.
            if has("return") || has("symbolicgoto") {
                let flag = |value| make.expr("=", &[make.symbol(BASE_IS_CALLED), emitter.boolean(value)]);
                call = make.expr("||", &[make.symbol(BASE_IS_CALLED), make.expr("block", &[flag(true), call])]);
                (before, after) = (Some(flag(false)), Some(call));
            }
            code.insert(emitter.analyzed.proof.summaries[index].implicit_call, call);
        }
        if has("return") {
            code.push(make.nothing());
            code = vec![make.expr("call", &[make.expr("->", &[emitter.tuple([]), make.expr("block", &code)])])];
        }
        before.into_iter().chain(code).chain(after).collect()
    }

    fn class_statement(&mut self, statement: Node<'a>) -> Node<'a> {
        let statement = if self.locals.is_empty() { statement } else { self.without_declarations(statement) };
        let translated = self.rewrite(statement);
        self.place.shadowed.clear();
        translated
    }

    /// The shared variables are elements of a vector, which cannot be declared.
    fn without_declarations(&mut self, node: Node<'a>) -> Node<'a> {
        let make = self.make(node);
        deeper(|| match node.kind {
            Kind::Expr("local", declarations) => {
                let code = declarations.iter().filter(|part| matches!(part.kind, Kind::Expr("=" | "function", _)));
                make.expr("block", &code.map(|&part| self.without_declarations(part)).collect::<Vec<_>>())
            }
            Kind::Expr("=", &[Node { kind: Kind::Expr("::", &[name, declared]), .. }, value])
                if name.symbol_name().is_some() =>
            {
                make.expr("=", &[name, make.call(Library::Convert, &[declared, value])])
            }
            Kind::Expr("block" | "if" | "elseif" | "&&" | "||", _) => {
                self.map(node, &mut |this, _, part| this.without_declarations(part))
            }
            _ => node,
        })
    }

    fn shared_local(&self, name: &str, like: Node<'a>) -> Option<Node<'a>> {
        let index =
            self.locals.iter().position(|&local| local == name).filter(|_| !self.place.shadowed.contains(&name))?;
        let make = self.make(like);
        Some(make.expr("ref", &[make.symbol(LOCALS), make.integer(index as i64 + 1)]))
    }

    /// A helper of the class body, with all its methods, stored among the shared variables.
    fn helper(&mut self, node: Node<'a>) -> Option<Node<'a>> {
        let (make, name) = (self.make(node), defined_function(node)?);
        let place = self.shared_local(name, node)?;
        let helpers = self.emitter.class.helpers();
        let mut methods: Vec<_> = helpers.filter(|&(other, _)| other == name).map(|(_, method)| method).collect();
        if !methods.iter().any(|method| method.span == node.span) {
            methods = vec![node];
        }
        self.place.shadowed.push(name);
        let mut code: Vec<_> = methods.into_iter().map(|method| self.rewrite(method)).collect();
        self.place.shadowed.pop();
        code.push(make.expr("=", &[place, make.symbol(name)]));
        Some(make.expr("let", &[make.symbol(name), make.expr("block", &code)]))
    }

    fn delegate(
        &mut self,
        make: Maker<'a>,
        initializer: Node<'a>,
        context: Node<'a>,
        arguments: &[Node<'a>],
    ) -> Node<'a> {
        let (after_semicolon, arguments) =
            arguments.split_at(usize::from(arguments.first().is_some_and(|first| first.has_head("parameters"))));
        let (named, positional): (Vec<_>, Vec<_>) = arguments.iter().partition(|argument| argument.has_head("kw"));
        let keywords =
            [&named[..], after_semicolon.first().and_then(|list| list.with_head("parameters")).unwrap_or_default()]
                .concat();
        let keywords = (!keywords.is_empty()).then(|| make.expr("parameters", &keywords));
        let parts: Vec<_> =
            [initializer].into_iter().chain(keywords).chain([make.symbol("self"), context]).chain(positional).collect();
        let call = make.expr("delegate", &parts);
        if self.place.try_depth == 0 {
            return call;
        }
        // The bases are dropped as the exception leaves the constructor that failed, before the handler here sees it.
        let unwind = make.call(Library::UnwindConstruction, &[make.symbol(CONTEXT), make.symbol("self")]);
        let handler = make.expr("block", &[unwind, make.call(Library::Rethrow, &[])]);
        make.expr("try", &[make.expr("block", &[call]), self.emitter.boolean(false), handler])
    }

    fn base_call(&mut self, make: Maker<'a>, name: &'a str, arguments: &[Node<'a>]) -> Node<'a> {
        let (emitter, context) = (self.emitter, make.symbol(CONTEXT));
        let initializer = make.call(Library::BaseInitializer, &[emitter.info, emitter.val(emitter.word(name))]);
        let call = self.delegate(make, initializer, make.call(Library::BaseConstruction, &[context]), arguments);
        make.expr("block", &[call, make.call(Library::BaseReturned, &[context, emitter.info])])
    }

    fn chain(&mut self, node: Node<'a>, chain: Chain<'a>, index: usize) -> Node<'a> {
        let (emitter, make) = (self.emitter, self.make(node));
        let arguments: Vec<_> = chain.arguments.iter().map(|&argument| self.rewrite(argument)).collect();
        if chain.is_to_base {
            return self.base_call(make, chain.name, &arguments);
        }
        let (constructor, graph) = (&emitter.class.constructors[index], &emitter.analyzed.graph);
        // A cycle among the first 32 constructors that could be in one is noticed at once; any other overflows the
        // stack. The library gives the other bits to inherited constructors.
        let rank = (0..index).filter(|&other| graph.may_cycle(other)).count() as u32;
        let mark = if graph.may_cycle(index) { 1u32.checked_shl(rank).unwrap_or(0).into() } else { 0 };
        let locals = if self.locals.is_empty() { make.nothing() } else { make.symbol(LOCALS) };
        let position = emitter.val(make.integer(constructor.position as i64));
        let title = emitter.word(make.arena.alloc_str(&emitter.class.title(constructor.name)));
        let own = make.symbol(CONTEXT);
        let (initializer, context) = match self.building {
            Building::ThisClass => (
                make.expr("call", &[emitter.initializer(chain.name, true)]),
                make.call(Library::Delegation, &[own, position, locals, make.integer(mark), title]),
            ),
            Building::Heir => (
                make.call(Library::HeirInitializer, &[own, emitter.val(emitter.word(chain.name))]),
                make.call(Library::HeirDelegation, &[own, emitter.info, locals, title]),
            ),
        };
        let mut code = vec![self.delegate(make, initializer, context, &arguments)];
        code.extend(constructor.stores.iter().map(|&store| self.rewrite(store)));
        code.push(make.nothing());
        make.expr("block", &code)
    }

    /// The name in `self.name`, where that is the field itself whatever `getproperty` the class may get.
    fn field(&self, node: Node<'a>) -> Option<&'a str> {
        own_field(node).filter(|name| self.place.closure_depth == 0 && !is_inherited_member(self.emitter.class, name))
    }

    fn store(&self, make: Maker<'a>, name: &'a str, value: Node<'a>) -> Node<'a> {
        make.call(Library::StoreField, &[make.symbol("self"), self.emitter.word(name), value])
    }

    fn target(&mut self, node: Node<'a>) -> Node<'a> {
        let make = self.make(node);
        deeper(|| match (self.field(node), node.kind) {
            (Some(name), _) => {
                let place =
                    make.call(Library::FieldPlace, &[make.symbol("self"), self.emitter.val(self.emitter.word(name))]);
                make.expr("ref", &[place])
            }
            (_, Kind::Expr("tuple" | "...", _)) => self.map(node, &mut |this, _, part| this.target(part)),
            _ => self.rewrite(node),
        })
    }

    fn initialization(&mut self, node: Node<'a>, index: usize) -> Option<Node<'a>> {
        let make = self.make(node);
        if let Some(chain) = Chain::of(node) {
            return Some(self.chain(node, chain, index));
        }
        if let Some(name) = self.field(node) {
            return Some(make.call(Library::Getfield, &[make.symbol("self"), self.emitter.word(name)]));
        }
        match node.kind {
            Kind::Symbol(name) => self.shared_local(name, node),
            Kind::Expr("=", &[Node { kind: Kind::Expr("::", &[target, declared]), .. }, value])
                if self.field(target).is_some() =>
            {
                Some(self.rewrite(make.expr("=", &[target, make.call(Library::Convert, &[declared, value])])))
            }
            Kind::Expr("=", &[target, value]) if target.has_head("tuple") => {
                Some(make.expr("=", &[self.target(target), self.rewrite(value)]))
            }
            Kind::Expr(head, &[target, value]) if (head == "=" || is_update(head)) && self.field(target).is_some() => {
                let operator = make.symbol(&head[..head.len() - 1]);
                let value =
                    self.rewrite(if head == "=" { value } else { make.expr("call", &[operator, target, value]) });
                Some(self.store(make, self.field(target)?, value))
            }
            // The proof takes it that these never return, but a program may have its own `error`.
            _ if is_throw(node) && self.place.closure_depth == 0 => {
                let error = make.call(Library::ReturnedFromThrow, &[self.rewrite_inside(node)]);
                Some(make.call(Library::Throw, &[error]))
            }
            _ => self.helper(node),
        }
    }

    /// `Name.name` or `Name(...)`, where code inside the class may mean a private constructor.
    fn private_use(&mut self, node: Node<'a>) -> Option<Node<'a>> {
        let (holder, name) = match node.kind {
            Kind::Expr("call", &[callee, ..]) => (callee, UNNAMED),
            _ => dotted(node)?,
        };
        let head = type_head(holder);
        let is_named = |class: &Class| {
            self.place.free_name(head) == Some(class.name)
                || (class.owner.is_some() && dotted(head).is_some_and(|(_, last)| last == class.simple_name()))
        };
        let is_private =
            |class: &Class| class.named(name).any(|(_, constructor)| constructor.access == Access::Private);
        self.emitter.enclosing.iter().find(|class| is_named(class) && is_private(class))?;
        let member = self
            .make(node)
            .call(Library::PrivateMember, &[self.rewrite(holder), self.emitter.val(self.emitter.word(name))]);
        if !node.has_head("call") {
            return Some(member);
        }
        Some(self.map(node, &mut |this, index, part| if index == 0 { member } else { this.rewrite(part) }))
    }
}

impl<'a> Rewriter<'a> for Translator<'a, '_> {
    fn place(&mut self) -> &mut Place<'a> {
        &mut self.place
    }

    fn replace(&mut self, node: Node<'a>) -> Option<Node<'a>> {
        if node.has_head("case") {
            let last = node.with_head("case")?.len().saturating_sub(1);
            return Some(self.map(node, &mut |this, index, part| {
                if index < last { this.rewrite_inside(part) } else { this.rewrite(part) }
            }));
        }
        self.constructor.and_then(|index| self.initialization(node, index)).or_else(|| self.private_use(node))
    }
}
