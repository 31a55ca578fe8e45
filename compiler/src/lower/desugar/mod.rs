//! Reduces every form of Julia's syntax to terms.
//!
//! A term belongs to the scope that is current when it is made, since that is where its names are recorded.

mod arrays;
mod assignment;
mod broadcast;
mod build;
mod calls;
mod control;
mod defaults;
mod foreign;
mod generated;
mod methods;
mod preserving;
mod quotation;
mod signature;
mod type_definitions;
mod type_expressions;

use std::cell::{Cell, RefCell};

use bumpalo::Bump;
use newt_bytecode::{Constant, Inlining};

use self::arrays::Indexing;
use self::assignment::Mutability;
use self::build::Builder;
use self::control::Detour;
use self::type_definitions::Construction;
use super::pool::Pool;
use super::program::{Definition, Lambda, Program};
use super::scope::{Access, Scopes, TOP_LEVEL};
use super::term::{Form, ScopeId, Term, UseId, VariableId};
use super::{Lowered, Options};
use crate::class;
use crate::diagnostic::Diagnostic;
use crate::format_names::Library;
use crate::recursion::deeper;
use crate::shape::{BASE, Maker, Shape, is_discard};
use crate::tree::{Kind, Node};

/// The head of a node that stands for a finished term, so that syntax can be rewritten around it.
const EMBEDDED: &str = "#term";

/// `resolved` has the scopes of an earlier pass over the same code, for `@locals` and `islocal` to read.
pub(super) fn desugar<'a>(
    arena: &'a Bump,
    node: Node<'a>,
    options: &Options<'_>,
    resolved: Option<&Scopes<'a>>,
) -> Lowered<Program<'a>> {
    let (pool, temp_count, anonymous_count) = (RefCell::new(Pool::default()), Cell::new(0), Cell::new(0));
    let line = (pool.borrow_mut().file(options.file), options.line);
    let mut desugarer = Desugarer {
        build: Builder { arena, pool: &pool, temp_count: &temp_count },
        scopes: Scopes::new(),
        definitions: Vec::new(),
        lambdas: Vec::new(),
        embedded: Vec::new(),
        scope: TOP_LEVEL,
        line,
        function: FunctionContext::default(),
        indexing: None,
        construction: None,
        anonymous_count: options.anonymous_count.unwrap_or(&anonymous_count),
        anonymous_variable_count: 0,
        resolved,
        asks_about_locals: false,
    };
    let body = desugarer.expr(node)?;
    let Desugarer { scopes, definitions, lambdas, asks_about_locals, .. } = desugarer;
    Ok(Program { body, line, scopes, definitions, lambdas, pool: pool.take(), asks_about_locals })
}

/// What the function being desugared, or the top level, tells the code inside it.
#[derive(Default)]
struct FunctionContext<'a> {
    /// How many functions lie around the code.
    depth: u32,
    loop_depth: u32,
    /// One for each `catch` around the code that has a `finally` after it.
    detours: Vec<Detour<'a>>,
    /// The objects of each `GC.@preserve` around the code, with the `loop_depth` there.
    preserved: Vec<(Term<'a>, u32)>,
    return_type: Option<Term<'a>>,
    inlining: Inlining,
    /// Stack traces leave it out.
    hidden: bool,
    /// For `@generated`: the names of the static parameters and of the parameters, and whether the last is variadic.
    inputs: (Vec<&'a str>, Vec<&'a str>, bool),
}

struct Desugarer<'a, 'p> {
    build: Builder<'a, 'p>,
    scopes: Scopes<'a>,
    definitions: Vec<Definition<'a>>,
    lambdas: Vec<Lambda<'a>>,
    embedded: Vec<Term<'a>>,
    scope: ScopeId,
    line: (u32, u32),
    function: FunctionContext<'a>,
    indexing: Option<Indexing<'a>>,
    construction: Option<Construction<'a>>,
    anonymous_count: &'p Cell<u32>,
    anonymous_variable_count: u32,
    resolved: Option<&'p Scopes<'a>>,
    asks_about_locals: bool,
}

fn fail<T>(node: Node<'_>, message: impl Into<String>) -> Lowered<T> {
    Err(Diagnostic::error(node.span, message))
}

/// A short form of the code, for messages.
fn describe(node: Node<'_>) -> String {
    fn within(node: Node<'_>, depth: u32) -> String {
        let one = |node| within(node, depth + 1);
        let list =
            |nodes: &[Node<'_>]| nodes.iter().map(|&node| within(node, depth + 1)).collect::<Vec<_>>().join(", ");
        match node.kind {
            _ if depth > 8 => "...".into(),
            Kind::Symbol(name) | Kind::GlobalRef(_, name) => name.into(),
            Kind::Nothing => "nothing".into(),
            Kind::Primitive(newt_bytecode::Primitive::Bool, bits) => (bits != 0).to_string(),
            Kind::Primitive(newt_bytecode::Primitive::Float64, bits) => format!("{:?}", f64::from_bits(bits)),
            Kind::Primitive(_, bits) => (bits as i64).to_string(),
            Kind::String(bytes) => format!("\"{}\"", String::from_utf8_lossy(bytes)),
            Kind::QuoteNode(&inner) => format!(":{}", one(inner)),
            Kind::Expr(".", &[owner, name]) => format!("{}.{}", one(owner), name.quoted_name().unwrap_or("(...)")),
            Kind::Expr("call", &[callee, left, right]) if !one(callee).starts_with(char::is_alphabetic) => {
                format!("({} {} {})", one(left), one(callee), one(right))
            }
            Kind::Expr("call", &[callee, ref args @ ..]) => format!("{}({})", one(callee), list(args)),
            Kind::Expr("ref", &[array, ref args @ ..]) => format!("{}[{}]", one(array), list(args)),
            Kind::Expr("curly", &[name, ref args @ ..]) => format!("{}{{{}}}", one(name), list(args)),
            Kind::Expr("tuple", args) => format!("({})", list(args)),
            Kind::Expr("vect", args) => format!("[{}]", list(args)),
            Kind::Expr("::", &[left, right]) => format!("{}::{}", one(left), one(right)),
            Kind::Expr("=" | "kw", &[left, right]) => format!("{} = {}", one(left), one(right)),
            Kind::Expr("...", &[inner]) => format!("{}...", one(inner)),
            Kind::Expr(head, args) => format!("({head} {})", list(args)),
            _ => "...".into(),
        }
    }
    within(node, 0)
}

impl<'a> Desugarer<'a, '_> {
    fn maker(&self, like: Node<'a>) -> Maker<'a> {
        Maker { arena: self.build.arena, span: like.span }
    }

    fn embed(&mut self, term: Term<'a>, like: Node<'a>) -> Node<'a> {
        self.embedded.push(term);
        let make = self.maker(like);
        make.expr(EMBEDDED, &[make.integer(self.embedded.len() as i64 - 1)])
    }

    fn use_name(&mut self, name: &'a str, access: Access, node: Node<'a>) -> UseId {
        self.scopes.use_name(self.scope, name, access, node.span, self.line)
    }

    fn read_variable(&mut self, variable: VariableId) -> Term<'a> {
        self.build.term(Form::Read(self.scopes.use_variable(variable)))
    }

    fn assign_variable(&mut self, variable: VariableId, value: Term<'a>) -> Term<'a> {
        self.build.term(Form::Assign(self.scopes.use_variable(variable), value))
    }

    fn line_term(&self) -> Term<'a> {
        self.build.term(Form::Line(self.line.0, self.line.1))
    }

    fn in_scope(&mut self, soft: bool, inside: impl FnOnce(&mut Self) -> Lowered<Term<'a>>) -> Lowered<Term<'a>> {
        let (outer, scope) = (self.scope, self.scopes.open(self.scope, soft));
        self.scope = scope;
        let body = deeper(|| inside(self));
        self.scope = outer;
        Ok(self.build.term(Form::Scope(scope, body?)))
    }

    fn require_top_level(&self, node: Node<'a>, what: &str) -> Lowered<()> {
        if self.function.depth > 0 { fail(node, format!("\"{what}\" expression not at top level")) } else { Ok(()) }
    }

    fn unsupported(&self, what: &str) -> Term<'a> {
        self.build.throw(Library::Unsupported, &[self.build.constant(Constant::String(what.into()))])
    }

    fn exprs(&mut self, nodes: &[Node<'a>]) -> Lowered<Vec<Term<'a>>> {
        nodes.iter().map(|&node| self.expr(node)).collect()
    }

    fn expr(&mut self, node: Node<'a>) -> Lowered<Term<'a>> {
        let b = self.build;
        Ok(match node.kind {
            Kind::Expr(head, args) => deeper(|| self.compound(node, head, args))?,
            Kind::Symbol(name) => self.name(node, name)?,
            Kind::Nothing => b.nothing(),
            Kind::Primitive(primitive, bits) => b.constant(Constant::Primitive(primitive, bits.into())),
            Kind::String(bytes) => b.constant(Constant::String(bytes.to_vec())),
            Kind::QuoteNode(&inner) => self.quoted(inner, None)?,
            Kind::Line(line, file) => {
                self.line = (if file.is_empty() { self.line.0 } else { b.pool.borrow_mut().file(file) }, line);
                self.line_term()
            }
            Kind::GlobalRef(module, name) => match broadcast::undotted(node) {
                Some(operator) => b.call(Library::BroadcastFunction, &[self.expr(operator)?]),
                None => b.term(Form::Global(b.pool.borrow_mut().global_of(module, name))),
            },
            Kind::Module(module) => {
                b.term(Form::Fixed(newt_bytecode::Operand::Const(b.pool.borrow_mut().module(module))))
            }
            Kind::Host(index) => b.constant(Constant::Host(index)),
        })
    }

    fn name(&mut self, node: Node<'a>, name: &'a str) -> Lowered<Term<'a>> {
        if is_discard(name) && !self.scopes.is_type_variable(self.scope, name) {
            return fail(node, "all-underscore identifier used as rvalue");
        }
        if let Some(operator) = broadcast::undotted(node) {
            return Ok(self.build.call(Library::BroadcastFunction, &[self.expr(operator)?]));
        }
        if let Some(bound) = self.index_bound(name) {
            return Ok(bound);
        }
        Ok(self.build.term(Form::Read(self.use_name(name, Access::Read, node))))
    }

    fn block(&mut self, statements: &[Node<'a>]) -> Lowered<Term<'a>> {
        let length = statements.iter().rposition(|statement| !statement.is_line_number()).map_or(0, |last| last + 1);
        Ok(self.build.block(&self.exprs(&statements[..length])?))
    }

    fn compound(&mut self, node: Node<'a>, head: &'a str, args: &'a [Node<'a>]) -> Lowered<Term<'a>> {
        let b = self.build;
        if broadcast::is_broadcast(node) {
            return Ok(b.call(Library::Materialize, &[self.lazy_broadcast(node)?]));
        }
        match (head, args) {
            ("block", _) => self.block(args),
            ("call", &[callee, ref rest @ ..]) => self.call(node, callee, rest),
            ("do", &[call, function]) => self.do_block(call, function),
            ("=", &[target, value]) => self.assignment(node, target, value, Mutability::Variable),
            (".=", &[target, value]) => self.broadcast_assignment(target, None, value),
            ("const" | "global" | "local", _) => self.declarations(node, head, args, Mutability::Variable),
            (".", &[operator]) => Ok(b.call(Library::BroadcastFunction, &[self.expr(operator)?])),
            (".", &[object, name]) => Ok(b.call(Library::Getproperty, &[self.expr(object)?, self.expr(name)?])),
            ("::", &[value, ty]) => Ok(b.call(Library::Typeassert, &[self.expr(value)?, self.expr(ty)?])),
            ("<:", _) => self.call_with(b.library(Library::Subtype), args),
            (">:", _) => self.call_with(b.library(Library::Supertype), args),
            ("-->", _) => self.call(node, self.maker(node).symbol(head), args),
            ("'", &[value]) => Ok(b.call(Library::Adjoint, &[self.expr(value)?])),
            ("string", _) => self.call_with(b.library(Library::String), args),
            ("tuple", _) => self.tuple(args),
            ("comparison", _) if args.len() >= 3 && args.len() % 2 == 1 => self.comparison(args),
            ("curly", [_, ..]) => self.curly(args),
            ("where", &[body, ref variables @ ..]) => self.where_type(variables, |this| this.expr(body)),
            ("ref", &[array, ref indices @ ..]) => self.index(array, indices),
            ("vect" | "hcat" | "vcat" | "ncat", _) => self.array_literal(node, head, None, args),
            ("typed_hcat" | "typed_vcat" | "typed_ncat", &[ty, ref rest @ ..]) => {
                self.array_literal(node, &head["typed_".len()..], Some(ty), rest)
            }
            ("generator", &[body, ref ranges @ ..]) => self.generator(node, body, ranges),
            ("flatten", &[outer]) => self.flatten(outer),
            ("comprehension", [_]) | ("typed_comprehension", [_, _]) => {
                Ok(b.call(Library::Collect, &self.exprs(args)?))
            }
            ("comprehension", [_, ..]) => Ok(b.call(Library::Collect, &[self.compound(node, "generator", args)?])),
            ("quote", &[inner]) => self.quoted(inner, Some(1)),
            ("inert", &[inner]) => self.quoted(inner, None),
            ("function" | "->", &[signature, body]) => self.function_definition(node, signature, body),
            ("function", &[name]) => self.function_declaration(name),
            ("macro", _) => self.macro_definition(node, args),
            ("generator-body", &[body]) => self.generated_body(body),
            ("struct", &[mutable, declaration, body]) => self.struct_definition(node, mutable, declaration, body),
            ("class", _) => {
                self.require_top_level(node, head)?;
                let line = self.maker(node).node(Kind::Line(self.line.1, ""));
                self.expr(class::desugar(b.arena, node, line)?)
            }
            ("switch", &[subject, ..]) => {
                let mut steps = b.steps();
                let value = steps.bind(self.expr(subject)?);
                let branches = class::switch::desugar(b.arena, node, self.embed(value, subject))?;
                Ok(steps.finish(self.expr(branches)?))
            }
            ("abstract", &[declaration]) => self.simple_type_definition(node, declaration, None),
            ("primitive", &[declaration, bits]) => self.simple_type_definition(node, declaration, Some(bits)),
            ("using" | "import" | "export" | "public", _) => self.import(node, head, args),
            ("toplevel" | "module", _) => {
                self.require_top_level(node, head)?;
                Ok(b.call(Library::Eval, &[b.this_module(), self.quoted(node, None)?]))
            }
            _ => match self.control_flow(node, head, args)? {
                Some(term) => Ok(term),
                None => self.rare_form(node, head, args),
            },
        }
    }

    /// The forms that only macros and other parts of the compiler make, and those that are wrong where they stand.
    fn rare_form(&mut self, node: Node<'a>, head: &'a str, args: &'a [Node<'a>]) -> Lowered<Term<'a>> {
        let b = self.build;
        match (head, args) {
            (EMBEDDED, &[index]) => match index.integer_literal().and_then(|index| self.embedded.get(index as usize)) {
                Some(term) => Ok(term),
                None => fail(node, "invalid syntax"),
            },
            ("new", [_, _, ..]) => Ok(b.term(Form::New(b.arena.alloc_slice_copy(&self.exprs(args)?)))),
            ("new", &[ty]) => Ok(b.call(Library::NewBlank, &[self.expr(ty)?])),
            ("new_partial", [_, ..]) => Ok(b.term(Form::NewPartial(b.arena.alloc_slice_copy(&self.exprs(args)?)))),
            ("delegate", [_, _, ..]) if args.iter().any(|arg| arg.has_head("...") || arg.has_head("parameters")) => {
                self.call(node, args[0], &args[1..])
            }
            ("delegate", [_, _, ..]) => Ok(b.term(Form::Delegate(b.arena.alloc_slice_copy(&self.exprs(args)?)))),
            ("splatnew", [_, _]) => Ok(b.call(Library::NewFromTuple, &self.exprs(args)?)),
            ("thismodule", []) => Ok(b.this_module()),
            ("isdefined", &[name]) => match name.kind {
                Kind::Symbol(text) => Ok(b.term(Form::IsDefined(self.use_name(text, Access::Read, name)))),
                Kind::GlobalRef(..) => Ok(b.call(Library::Isdefined, &self.module_and_name(name)?)),
                _ => fail(name, "`@isdefined` takes the name of a variable"),
            },
            ("meta", _) => {
                match args.first().and_then(|first| first.symbol_name()) {
                    Some("inline") => self.function.inlining = Inlining::Preferred,
                    Some("foldable") => return Ok(b.call(Library::AssumeFoldable, &[])),
                    Some("hidden") => self.function.hidden = true,
                    Some("noinline") => self.function.inlining = Inlining::Never,
                    _ => {}
                }
                Ok(b.nothing())
            }
            ("inbounds" | "loopinfo" | "line" | "inline" | "noinline" | "aliasscope" | "popaliasscope", _) => {
                Ok(b.nothing())
            }
            ("softscope" | "hardscope" | "latestworld", _) => {
                self.scopes.asks_for_soft_scope |= head == "softscope" && self.scope == TOP_LEVEL;
                Ok(b.nothing())
            }
            ("generated", []) => Ok(b.boolean(false)),
            ("boundscheck", _) => Ok(b.boolean(true)),
            ("gc_preserve", &[body, ref objects @ ..]) => self.preserving(body, objects),
            ("gc_preserve_begin", _) => self.tuple(args),
            ("gc_preserve_end", _) => Ok(b.call(Library::KeepAlive, &self.exprs(args)?)),
            ("copyast" | "thunk", &[inner, ..]) => self.expr(inner),
            ("foreigncall" | "cfunction", _) => Ok(self.unsupported(&format!("`Expr(:{head})`"))),
            ("opaque_closure", _) => Ok(self.unsupported("an opaque closure")),
            ("islocal", &[name]) => {
                self.asks_about_locals = true;
                let found = self.resolved.zip(name.symbol_name());
                Ok(b.boolean(found.is_some_and(|(scopes, name)| scopes.local_named(self.scope, name).is_some())))
            }
            ("locals", []) => self.locals(node),
            ("top" | "core", &[Node { kind: Kind::Symbol(name) | Kind::GlobalRef(_, name), .. }]) => {
                self.expr(Node { kind: Kind::GlobalRef(BASE, name), ..node })
            }
            (_, &[target, value]) if head.len() > 1 && head.ends_with('=') && head != ":=" => {
                self.update(target, &head[..head.len() - 1], value)
            }
            ("error" | "incomplete", &[Node { kind: Kind::String(text), .. }]) => {
                fail(node, String::from_utf8_lossy(text))
            }
            ("...", _) => fail(node, "\"...\" expression outside call"),
            ("$", _) => fail(node, "\"$\" expression outside quote"),
            (":=", _) => fail(node, "unsupported assignment operator \":=\""),
            ("::", _) => fail(node, "invalid \"::\" syntax"),
            ("braces", _) => fail(node, "{ } vector syntax is discontinued"),
            ("bracescat", _) => fail(node, "{ } matrix syntax is discontinued"),
            ("parameters", _) => fail(node, "unexpected semicolon"),
            ("escape", _) => {
                fail(node, format!("invalid syntax {}: `esc` is for the result of a macro", describe(node)))
            }
            _ => fail(node, format!("invalid syntax {}", describe(node))),
        }
    }

    /// For `@locals`: a tuple with the name and value of each local variable, or `nothing` for one that is not set.
    fn locals(&mut self, node: Node<'a>) -> Lowered<Term<'a>> {
        self.asks_about_locals = true;
        let make = self.maker(node);
        let entry = |name| {
            let name = make.symbol(name);
            make.expr("if", &[make.expr("isdefined", &[name]), make.expr("tuple", &[make.quoted(name), name])])
        };
        let names = self.resolved.map_or(Vec::new(), |scopes| scopes.visible_locals(self.scope));
        self.tuple(&names.into_iter().map(entry).collect::<Vec<_>>())
    }

    /// The two arguments by which a builtin names a global.
    fn module_and_name(&mut self, name: Node<'a>) -> Lowered<[Term<'a>; 2]> {
        let b = self.build;
        match name.kind {
            Kind::Symbol(text) => Ok([b.this_module(), b.symbol(text)]),
            Kind::GlobalRef(module, text) => {
                Ok([self.expr(Node { kind: Kind::Module(module), ..name })?, b.symbol(text)])
            }
            _ => fail(name, format!("invalid name \"{}\"", describe(name))),
        }
    }
}
