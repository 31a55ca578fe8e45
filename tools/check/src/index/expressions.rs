//! Walks expressions, control flow and assignments.

use newt_compiler::recursion::deeper;
use newt_compiler::shape::Shape;
use newt_compiler::tree::{Kind as Syntax, Node, Span};

use super::walker::{Binding, Walker};
use super::{Kind, Role, Spelling};

/// Whether the condition may be there to keep code from running where its names do not exist.
fn tests_the_system(condition: Node<'_>) -> bool {
    let is_test = |name| matches!(name, "VERSION" | "Sys" | "isdefined" | "isdefinedglobal" | "@isdefined");
    condition.contains_node(&|node| node.symbol_name().or(node.quoted_name()).is_some_and(is_test))
}

impl<'a> Walker<'a> {
    /// Gives the mention that heads the expression, and so may tell its type: `T` in `T{Int}(x)` and in `x::T`.
    pub fn expression(&mut self, node: Node<'a>) -> Option<usize> {
        match node.kind {
            Syntax::Symbol(name) => {
                self.note_loader(name);
                let undotted = name.strip_prefix('.').filter(|rest| !rest.is_empty() && !rest.starts_with('.'));
                Some(self.mention(undotted.unwrap_or(name), node.span, Role::Variable))
            }
            Syntax::QuoteNode(&inner) => {
                self.quoted(inner, 1, if inner.symbol_name().is_some() { Role::Symbol } else { Role::Quoted });
                None
            }
            Syntax::Expr(head, args) => deeper(|| self.nested(|walker| walker.form(node, head, args))),
            _ => None,
        }
    }

    pub fn expressions(&mut self, nodes: &[Node<'a>]) {
        for &node in nodes {
            self.expression(node);
        }
    }

    pub fn annotation(&mut self, node: Node<'a>) -> Option<usize> {
        self.nested(|walker| {
            walker.context.is_in_type = true;
            walker.expression(node)
        })
    }

    pub fn excused(&mut self, node: Node<'a>) -> Option<usize> {
        self.nested(|walker| {
            walker.context.is_excused = true;
            walker.expression(node)
        })
    }

    fn form(&mut self, node: Node<'a>, head: &'a str, args: &'a [Node<'a>]) -> Option<usize> {
        match (head, args) {
            ("block" | "toplevel", _) => return args.iter().fold(None, |_, &statement| self.statement(statement)),
            ("call", &[callee, ref arguments @ ..]) => return self.call(callee, arguments),
            (".", &[callee, Node { kind: Syntax::Expr("tuple", arguments), .. }]) => {
                let callee = self.expression(callee);
                self.arguments(callee, arguments);
            }
            (".", &[owner, member]) => {
                let owner = self.expression(owner);
                return self.member(owner, member);
            }
            ("curly", &[applied, ref parameters @ ..]) => {
                let head = self.expression(applied);
                let members: Vec<_> = parameters.iter().filter_map(|&member| self.expression(member)).collect();
                let is_telling = |&member: &usize| !matches!(&*self.index.mentions[member].name, "Nothing" | "Missing");
                return if applied.symbol_name() == Some("Union") {
                    members.into_iter().find(is_telling)
                } else {
                    head
                };
            }
            ("::", &[ref value @ .., declared]) => {
                self.expressions(value);
                return self.annotation(declared);
            }
            ("where", &[body, ref variables @ ..]) => {
                self.open_scope(node.span);
                self.type_variables(variables);
                return self.expression(body);
            }
            ("return", &[value]) => return self.expression(value),
            ("=", &[target, value]) => return self.assignment(node, target, value, Kind::Variable, Binding::Assigned),
            ("const", _) => self.declarations(node, args, Kind::Constant, Binding::Global),
            ("global", _) => self.declarations(node, args, Kind::Variable, Binding::Global),
            ("local", _) => self.declarations(node, args, Kind::Variable, Binding::Declared),
            ("tuple" | "parameters" | "ref", _) => self.arguments(None, args),
            ("if" | "elseif" | "&&" | "||", &[condition, ..]) => {
                self.context.is_excused |= tests_the_system(condition);
                self.expressions(args);
            }
            ("for", &[iterations, body]) => {
                self.iterations(iterations.with_head("block").unwrap_or(&[iterations]), node.span);
                self.expression(body);
            }
            ("generator", &[body, ref iterations @ ..]) => {
                self.iterations(iterations, node.span);
                self.expression(body);
            }
            ("while", &[condition, body]) => {
                self.expression(condition);
                self.open_scope(node.span);
                self.expression(body);
            }
            ("let", &[bindings, body]) => return self.let_block(node, bindings, body),
            ("try", &[body, variable, handler, ref others @ ..]) => {
                for &clause in [body].iter().chain(others) {
                    self.nested(|walker| {
                        walker.open_scope(clause.span);
                        walker.expression(clause)
                    });
                }
                self.open_scope(Span { start: body.span.end, end: handler.span.end });
                self.pattern(variable, Kind::Variable, Binding::Declared, variable.span);
                self.expression(handler);
            }
            ("function" | "macro", &[signature, ref body @ ..]) => {
                self.function(node, signature, body.first().copied(), Binding::Assigned);
            }
            ("->", &[parameters, body]) => self.anonymous_function(node, parameters, body),
            ("do", &[Node { kind: Syntax::Expr("macrocall", &[name, ref arguments @ ..]), .. }, function]) => {
                self.macro_call(node, name, &[arguments, &[function]].concat());
            }
            ("struct" | "abstract" | "primitive" | "class", _) => self.type_definition(node, head, args),
            ("module", &[_, name, body]) => self.module(node, name, body),
            ("using" | "import", _) => self.imports(args, head == "using"),
            ("export" | "public", _) => self.exports(args, head == "export"),
            ("macrocall", &[name, ref arguments @ ..]) => return self.macro_call(node, name, arguments),
            ("quote", &[inner]) => self.quoted(inner, 1, Role::Quoted),
            ("$", _) => {
                self.context.scope = self.context.template.take().unwrap_or(self.context.scope);
                self.expressions(args);
            }
            _ => self.expressions(args),
        }
        None
    }

    pub fn member(&mut self, owner: Option<usize>, member: Node<'a>) -> Option<usize> {
        let mut name = member;
        while let Syntax::QuoteNode(&inner) | Syntax::Expr("quote", &[inner]) = name.kind {
            name = inner;
        }
        let Some(text) = name.symbol_name() else { return self.expression(member) };
        Some(self.mention(text, name.span, Role::Member(owner)))
    }

    fn call(&mut self, callee: Node<'a>, arguments: &'a [Node<'a>]) -> Option<usize> {
        if self.loading_call(callee, arguments) {
            return None;
        }
        let head = self.expression(callee);
        if let (Some(name), Some(&changed)) = (head, arguments.first())
            && self.index.mentions[name].name.ends_with('!')
        {
            self.note_change(changed);
        }
        arguments.iter().for_each(|&argument| self.note_foreign_loader(argument));
        match (callee.symbol_name(), arguments) {
            (Some("isa"), &[value, tested]) => {
                self.expression(value);
                self.annotation(tested);
            }
            // An operand is never a keyword, as in `(x = f()) > 0`.
            _ if arguments.iter().any(|argument| argument.has_head("=")) => self.expressions(arguments),
            _ => self.arguments(head, arguments),
        }
        head
    }

    /// The arguments of a call or the elements of a tuple, where the name before a `=` is no variable.
    pub fn arguments(&mut self, callee: Option<usize>, arguments: &[Node<'a>]) {
        for &argument in arguments {
            match argument.kind {
                Syntax::Expr("parameters", keywords) => deeper(|| self.arguments(callee, keywords)),
                Syntax::Expr("kw" | "=", &[Node { kind: Syntax::Symbol(name), span }, value]) => {
                    self.mention(name, span, callee.map_or(Role::Symbol, Role::Keyword));
                    self.expression(value);
                }
                _ => _ = self.expression(argument),
            }
        }
    }

    /// Opens a scope for each `x in xs`, and leaves it open.
    fn iterations(&mut self, iterations: &[Node<'a>], span: Span) {
        for &iteration in iterations {
            match iteration.kind {
                Syntax::Expr("filter", &[condition, ref inner @ ..]) => {
                    self.iterations(inner, span);
                    self.expression(condition);
                }
                Syntax::Expr("=", &[target, values]) => {
                    self.expression(values);
                    self.open_scope(span);
                    let first = self.values.len();
                    self.pattern(target, Kind::Variable, Binding::Declared, iteration.span);
                    self.values[first..].iter_mut().for_each(|value| value.1 = Some(values));
                }
                _ => _ = self.expression(iteration),
            }
        }
    }

    fn let_block(&mut self, node: Node<'a>, bindings: Node<'a>, body: Node<'a>) -> Option<usize> {
        for &binding in bindings.with_head("block").unwrap_or(&[bindings]) {
            match binding.kind {
                // The value is outside the variable's scope, as in `let x = x`.
                Syntax::Expr("=", &[target, value]) if !target.is_signature() => {
                    let hint = self.expression(value);
                    self.open_scope(node.span);
                    self.target(binding, target, (value, hint), Kind::Variable, Binding::Declared);
                }
                _ => {
                    self.open_scope(node.span);
                    self.declarations(binding, &[binding], Kind::Variable, Binding::Declared);
                }
            }
        }
        self.open_scope(node.span);
        self.expression(body)
    }

    pub fn declarations(&mut self, whole: Node<'a>, declared: &[Node<'a>], kind: Kind, binding: Binding) {
        for &node in declared {
            match node.kind {
                Syntax::Expr("global" | "const", inner) => self.declarations(whole, inner, kind, binding),
                Syntax::Expr("=", &[target, value]) => _ = self.assignment(whole, target, value, kind, binding),
                Syntax::Expr("function", &[signature, ref body @ ..]) => {
                    self.function(node, signature, body.first().copied(), binding);
                }
                // `global x += 1` declares `x`.
                Syntax::Expr(head, &[target, value]) if head.ends_with('=') => {
                    self.pattern(target, kind, binding, whole.span);
                    self.expression(value);
                }
                // `global @inline f() = 1`.
                Syntax::Expr("macrocall", &[_, _, .., last]) => self.declarations(whole, &[last], kind, binding),
                _ => _ = self.pattern(node, kind, binding, whole.span),
            }
        }
    }

    fn assignment(
        &mut self,
        whole: Node<'a>,
        target: Node<'a>,
        value: Node<'a>,
        kind: Kind,
        binding: Binding,
    ) -> Option<usize> {
        if target.is_signature() {
            self.function(whole, target, Some(value), binding);
            return None;
        }
        if let Syntax::Expr("curly", &[alias, ref variables @ ..]) = target.kind {
            let definition = self.bind(alias, Kind::Constant, binding, whole.span);
            self.open_scope(whole.span);
            self.type_variables(variables);
            let hint = self.expression(value);
            self.set_hint(definition, hint);
            return None;
        }
        let documentation = self.documentation.take();
        let hint = self.expression(value);
        self.documentation = documentation;
        self.target(whole, target, (value, hint), kind, binding);
        hint
    }

    /// Binds the left side of an assignment to a value that has been walked, and is given with its head.
    fn target(
        &mut self,
        whole: Node<'a>,
        target: Node<'a>,
        value: (Node<'a>, Option<usize>),
        kind: Kind,
        binding: Binding,
    ) {
        let first = self.values.len();
        let definition = self.pattern(target, kind, binding, whole.span);
        self.values[first..].iter_mut().for_each(|known| known.1 = Some(value.0));
        self.set_hint(definition, value.1);
    }

    /// Gives a definition a hint, unless it has one.
    pub fn set_hint(&mut self, definition: Option<usize>, hint: Option<usize>) {
        if let Some(definition) = definition {
            let known = &mut self.index.definitions[definition].hint;
            *known = known.or(hint);
        }
    }

    /// Binds the names in a parameter or the target of an assignment. Gives the definition, if there is just one.
    pub fn pattern(&mut self, node: Node<'a>, kind: Kind, binding: Binding, span: Span) -> Option<usize> {
        deeper(|| match node.kind {
            Syntax::Symbol(name) => {
                self.values.push((name, None));
                self.bind(node, kind, binding, span)
            }
            Syntax::Expr("$", _) => self.bind(node, kind, binding, span),
            Syntax::Expr("tuple" | "parameters" | "...", parts) => {
                for &part in parts {
                    self.pattern(part, kind, binding, span);
                }
                None
            }
            Syntax::Expr("::", &[inner, declared]) => {
                let (definition, hint) = (self.pattern(inner, kind, binding, span), self.annotation(declared));
                self.set_hint(definition, hint);
                definition
            }
            Syntax::Expr("kw" | "=", &[inner, default]) => {
                let (definition, hint) = (self.pattern(inner, kind, binding, span), self.expression(default));
                self.set_hint(definition, hint);
                definition
            }
            // `a, f()... = values` defines a method.
            Syntax::Expr("call", &[callee, ..]) => self.bind(callee, kind, binding, span),
            Syntax::Expr("stored", &[name]) => self.pattern(name, kind, binding, span),
            // As in `f(@nospecialize(x))`.
            Syntax::Expr("macrocall", &[name, _, inner]) if kind == Kind::Parameter => {
                self.expression(name);
                self.pattern(inner, kind, binding, span)
            }
            // Assigning to a member of a module may create it.
            Syntax::Expr(".", &[Node { kind: Syntax::Symbol(owner), .. }, member])
                if owner.starts_with(char::is_uppercase) =>
            {
                self.index.foreign_names.extend(Spelling::of(member.quoted_name()));
                self.expression(node);
                None
            }
            _ => {
                self.note_change(node);
                self.expression(node);
                None
            }
        })
    }
}
