//! Walks the definitions of functions, macros, types and classes.

use newt_compiler::recursion::deeper;
use newt_compiler::shape::{Shape, type_definition_name, type_variable_name};
use newt_compiler::tree::{Kind as Syntax, Node, Span};

use super::macros::docstring;
use super::walker::{Binding, Walker};
use super::{Kind, Parameter, Role, Spelling};

/// A signature without its `where` clauses and result type.
struct Signature<'a> {
    call: Node<'a>,
    variables: Vec<Node<'a>>,
    result: Option<Node<'a>>,
}

impl<'a> Signature<'a> {
    fn of(mut call: Node<'a>) -> Self {
        let (mut variables, mut result) = (Vec::new(), None);
        loop {
            match call.kind {
                Syntax::Expr("where", &[inner, ref more @ ..]) => {
                    variables.extend(more);
                    call = inner;
                }
                Syntax::Expr("::", &[inner, declared]) if inner.has_head("call") || inner.has_head("tuple") => {
                    (call, result) = (inner, Some(declared));
                }
                _ => return Self { call, variables, result },
            }
        }
    }
}

/// What is left of a parameter or a field without its type, default and modifiers.
fn bare(mut node: Node<'_>) -> Node<'_> {
    while let Syntax::Expr("::" | "kw" | "=", &[inner, _])
    | Syntax::Expr("..." | "const" | "late" | "static", &[inner])
    | Syntax::Expr("macrocall", &[Node { kind: Syntax::Symbol("@atomic"), .. }, _, inner]) = node.kind
    {
        node = inner;
    }
    node
}

fn elements<'a>(list: Node<'a>, head: &str) -> &'a [Node<'a>] {
    list.with_head(head).unwrap_or_default()
}

impl<'a> Walker<'a> {
    pub fn type_variables(&mut self, variables: &[Node<'a>]) {
        for &variable in variables {
            let definition =
                self.bind(type_variable_name(variable), Kind::TypeVariable, Binding::Declared, variable.span);
            match variable.kind {
                Syntax::Expr(">:", &[_, lower]) => _ = self.annotation(lower),
                Syntax::Expr("<:", &[_, upper]) | Syntax::Expr("comparison", &[_, _, _, _, upper]) => {
                    self.expressions(elements(variable, "comparison").get(..1).unwrap_or_default());
                    let hint = self.annotation(upper);
                    self.set_hint(definition, hint);
                }
                _ => {}
            }
        }
    }

    fn open_function(&mut self, span: Span) {
        self.open_scope(span);
        self.context.function = Some(self.context.scope);
    }

    pub fn anonymous_function(&mut self, whole: Node<'a>, parameters: Node<'a>, body: Node<'a>) {
        let Signature { call: list, variables, result } = Signature::of(parameters);
        self.documentation = None;
        self.open_function(whole.span);
        self.type_variables(&variables);
        self.expressions(result.as_slice());
        self.parameters(list.with_head("tuple").or(list.with_head("block")).unwrap_or(&[list]), None);
        self.expression(body);
    }

    /// A method or a macro. `function f end` has no body.
    pub fn function(&mut self, whole: Node<'a>, signature: Node<'a>, body: Option<Node<'a>>, binding: Binding) {
        let Signature { call, variables, result } = Signature::of(signature);
        let (callee, parameters) = match (call.kind, body) {
            (Syntax::Expr("call", &[callee, ref parameters @ ..]), _) => (callee, parameters),
            (Syntax::Expr("tuple", _), Some(body)) => return self.anonymous_function(whole, signature, body),
            (_, None) => (call, &[][..]),
            // The signature is interpolated or comes from a macro, so its parameters are not known.
            (_, Some(body)) => {
                self.statement(call);
                self.nested(|walker| {
                    walker.open_function(whole.span);
                    walker.excused(body)
                });
                return;
            }
        };
        let is_macro = whole.has_head("macro");
        let definition = self.function_name(whole, callee, is_macro, binding);
        self.nested(|walker| {
            let first = walker.index.mentions.len();
            walker.open_function(whole.span);
            walker.context.parent = definition.or(walker.context.parent);
            walker.type_variables(&variables);
            match callee.kind {
                Syntax::Expr("curly", [_, applied @ ..]) => walker.expressions(applied),
                Syntax::Expr("::", _) => _ = walker.pattern(callee, Kind::Parameter, Binding::Declared, callee.span),
                _ => {}
            }
            if is_macro {
                walker.context.is_in_macro = true;
                walker.bind_implicit("__module__", callee.span, None);
                walker.bind_implicit("__source__", callee.span, None);
            }
            walker.parameters(parameters, definition);
            let declared = result.and_then(|result| walker.annotation(result));
            let returned = body.and_then(|body| walker.expression(body));
            walker.set_hint(definition, declared.or(returned));
            if let Some(definition) = definition {
                let definition = &mut walker.index.definitions[definition];
                (definition.header, definition.contents) = (signature.span, first..walker.index.mentions.len());
            }
        });
    }

    fn function_name(&mut self, whole: Node<'a>, callee: Node<'a>, is_macro: bool, binding: Binding) -> Option<usize> {
        let name = elements(callee, "curly").first().copied().unwrap_or(callee);
        let own_type = self.context.own_type.map(|own| self.index.name_of(own));
        let is_constructor = callee.has_head("curly") || own_type.is_some_and(|own| name.symbol_name() == Some(own));
        match name.kind {
            Syntax::Expr("::", _) => {
                self.documentation = None;
                None
            }
            Syntax::Symbol(text) if is_macro => {
                let mention = self.mention(&format!("@{text}"), name.span, Role::Variable);
                let definition = self.define(mention, Kind::Macro, whole.span);
                self.bind_global(definition);
                Some(definition)
            }
            Syntax::Expr("$", _) if is_macro => {
                self.doubt(Binding::Global, vec![Spelling::Containing("@".to_owned())]);
                self.expression(name);
                None
            }
            Syntax::Symbol(_) if is_constructor && self.context.own_type.is_some() => {
                self.bind(name, Kind::Method, Binding::Global, whole.span)
            }
            Syntax::Symbol(_) | Syntax::Expr("$", _) if !is_constructor => {
                self.bind(name, Kind::Method, binding, whole.span)
            }
            // A method for a function or type that is defined elsewhere.
            _ => {
                let mention = self.expression(name).filter(|_| name.symbol_name().is_some() || name.has_head("."));
                mention.map(|mention| self.define(mention, Kind::Method, whole.span))
            }
        }
    }

    /// Declares parameters, and lists them in the definition of their function.
    fn parameters(&mut self, list: &[Node<'a>], function: Option<usize>) {
        let positional = list.iter().filter(|node| !node.has_head("parameters") && !node.is_line_number());
        let keywords = list.iter().flat_map(|&node| elements(node, "parameters"));
        for (&node, is_keyword) in positional.map(|node| (node, false)).chain(keywords.map(|node| (node, true))) {
            let definition = self.pattern(node, Kind::Parameter, Binding::Declared, node.span);
            if let Some(function) = function {
                let name = definition.map(|definition| self.index.name_of(definition).to_owned()).unwrap_or_default();
                self.index.definitions[function].parameters.push(Parameter { name, span: node.span, is_keyword });
            }
            if let (Some(&[name]), Some(definition)) = (bare(node).with_head("stored"), definition) {
                self.stored_field(name, definition);
            }
        }
    }

    /// Declares the field of a dotted parameter, unless the class has it.
    fn stored_field(&mut self, name: Node<'a>, parameter: usize) {
        let (class, text) = (self.context.own_type, name.symbol_name().unwrap_or_default());
        let is_it = |number: usize| {
            let field = &self.index.definitions[number];
            field.kind == Kind::Field && field.parent == class && self.index.name_of(number) == text
        };
        if !(class.unwrap_or(0)..self.index.definitions.len()).any(is_it) {
            let mention = self.mention(text, name.span, Role::Declaration);
            let field = self.define(mention, Kind::Field, self.index.definitions[parameter].span);
            self.index.definitions[field].parent = class;
            self.set_hint(Some(field), self.index.definitions[parameter].hint);
        }
    }

    pub fn type_definition(&mut self, whole: Node<'a>, head: &str, args: &'a [Node<'a>]) {
        let (kind, header) = match (head, args) {
            ("struct", &[_, header, _]) => (Kind::Struct, header),
            ("class", &[_, header, ..]) => (Kind::Class, header),
            (_, &[header, ..]) => (Kind::OtherType, header),
            _ => return,
        };
        let name = type_definition_name(header);
        let is_member = self.context.own_type.is_some();
        if is_member {
            // The subclasses of the outer class see it too.
            self.doubt(Binding::Global, Spelling::of(name.symbol_name()));
        }
        let definition = self.bind(name, kind, if is_member { Binding::Declared } else { Binding::Global }, whole.span);
        let outer = self.mention_of(self.context.own_type);
        self.open_scope(whole.span);
        (self.context.parent, self.context.own_type) = (definition, definition);
        let (applied, mut supertype) = match header.kind {
            Syntax::Expr("<:", &[applied, supertype]) => (applied, Some(supertype)),
            _ => (header, None),
        };
        self.type_variables(elements(applied, "curly").get(1..).unwrap_or_default());
        let (own, mut header_end) = (self.mention_of(definition), header.span.end);
        self.bind_implicit("new", name.span, own);
        if let ("class", &[_, _, parameters, _, base, ..]) = (head, args) {
            supertype = Some(base);
            header_end = [parameters, base].iter().fold(header_end, |end, part| end.max(part.span.end));
            self.parameters(elements(parameters, "tuple"), definition);
        }
        let base = supertype.and_then(|supertype| self.expression(supertype));
        self.set_hint(definition, base);
        if let Some(definition) = definition {
            self.index.definitions[definition].header.end = header_end;
        }
        match (head, args) {
            ("struct", &[.., body]) => self.members(body, false),
            ("class", &[.., values, body]) => {
                for (word, hint) in [("self", own), ("super", base), ("owner", outer)] {
                    self.bind_implicit(word, name.span, hint);
                }
                for &value in elements(values, "tuple") {
                    self.member(own, value);
                }
                self.members(body, true);
            }
            _ => self.expressions(&args[1..]),
        }
    }

    fn mention_of(&self, definition: Option<usize>) -> Option<usize> {
        definition.map(|definition| self.index.definitions[definition].mention)
    }

    fn members(&mut self, body: Node<'a>, is_class: bool) {
        for &member in elements(body, "block").iter().filter(|member| !member.is_line_number()) {
            match member.kind {
                Syntax::String(_) | Syntax::Expr("string", _) => {
                    self.expression(member);
                    self.documentation = docstring(member, self.source);
                    continue;
                }
                Syntax::Expr("constructor", parts) => self.nested(|walker| walker.constructor(member, parts)),
                Syntax::Expr("block", _) if !is_class => deeper(|| self.members(member, false)),
                _ if bare(member).symbol_name().is_some() => self.field(member, is_class),
                // A macro may take bare names for fields.
                Syntax::Expr("macrocall" | "if", _) if !is_class => _ = self.excused(member),
                _ => _ = self.expression(member),
            }
            self.documentation = None;
        }
    }

    fn field(&mut self, member: Node<'a>, is_class: bool) {
        let name = bare(member);
        let mention = self.mention(name.symbol_name().unwrap_or_default(), name.span, Role::Declaration);
        let kind = if member.has_head("static") { Kind::StaticField } else { Kind::Field };
        let definition = Some(self.define(mention, kind, member.span));
        let (mut node, mut initial) = (member, None);
        while let Syntax::Expr(head, args @ [.., last]) = node.kind {
            match head {
                "::" => {
                    let declared = self.annotation(*last);
                    self.set_hint(definition, declared);
                }
                "=" if is_class => initial = self.expression(*last),
                // Under `@kwdef`, a default may name the fields before it.
                "=" => initial = self.excused(*last),
                _ => {}
            }
            node = if head == "macrocall" { *last } else { args[0] };
        }
        self.set_hint(definition, initial);
    }

    fn constructor(&mut self, whole: Node<'a>, parts: &[Node<'a>]) {
        let &[word, name, parameters, result, variables, _, base_call, body] = parts else { return };
        let mention = match name.symbol_name() {
            Some(text) => self.mention(text, name.span, Role::Declaration),
            None => self.mention("new", Span { start: word.span.end - 3, ..word.span }, Role::Declaration),
        };
        let definition = self.define(mention, Kind::Constructor, whole.span);
        self.index.definitions[definition].header.end = parameters.span.end;
        self.set_hint(Some(definition), self.mention_of(self.context.own_type));
        self.open_function(whole.span);
        self.context.parent = Some(definition);
        self.type_variables(elements(variables, "tuple"));
        self.parameters(elements(parameters, "tuple"), Some(definition));
        self.expressions(&[result, base_call, body]);
    }
}
