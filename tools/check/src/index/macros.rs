//! Walks the code that makes code: quotations, macro calls, `eval` and `include`.
//!
//! A macro call is walked as though it were the library's macro of that name. If it turns out to be another, the
//! program excuses all that is in the call.

use std::path::PathBuf;

use newt_compiler::recursion::deeper;
use newt_compiler::shape::Shape;
use newt_compiler::tree::{Kind as Syntax, Node};

use super::spelling::{as_call, string_literal};
use super::walker::{Binding, Walker};
use super::{Include, Kind, MacroCall, Role, Spelling};

/// The library's macros whose arguments are ordinary code.
const PLAIN_MACROS: &str = "@__doc__ @__dot__ @allocated @allocations @assert @assume_effects @async @boundscheck \
    @coalesce @constprop @elapsed @evalpoly @fastmath @generated @inbounds @inferred @inline @invokelatest @kwdef @lock \
    @noinline @nospecialize @preserve @printf @propagate_inbounds @pure @show @showtime @something @spawn @specialize \
    @sprintf @sync @task @threads @time @timed @timev @view @views";

fn last_name(node: Node<'_>) -> Option<&str> {
    match node.kind {
        Syntax::Expr(".", &[_, last]) => last.quoted_name(),
        _ => node.variable_name(),
    }
}

/// The text of a docstring, with what it interpolates left as it is written.
pub(super) fn docstring(node: Node<'_>, source: &str) -> Option<String> {
    let piece = |part: &Node<'_>| match string_literal(*part) {
        Some(text) => text.to_owned(),
        None => format!("${}", &source[part.span.start as usize..part.span.end as usize]),
    };
    match node.kind {
        Syntax::Expr("string", parts) => Some(parts.iter().map(piece).collect()),
        Syntax::Expr("macrocall", &[_, _, text]) => string_literal(text).map(str::to_owned),
        _ => string_literal(node).map(str::to_owned),
    }
}

/// The path in `"a.jl"` or `joinpath(@__DIR__, "a.jl")`, from the folder of the file.
fn literal_path(node: Node<'_>) -> Option<PathBuf> {
    let is_macro =
        |node: Node<'_>, name| matches!(node.with_head("macrocall"), Some([own, _]) if last_name(*own) == Some(name));
    deeper(|| match (node.kind, as_call(node)) {
        _ if is_macro(node, "@__DIR__") => Some(PathBuf::new()),
        (_, Some(("dirname", &[file]))) if is_macro(file, "@__FILE__") => Some(PathBuf::new()),
        (_, Some(("dirname", &[inner]))) => Some(literal_path(inner)?.join("..")),
        (_, Some(("joinpath" | "normpath", parts))) => parts.iter().map(|&part| literal_path(part)).collect(),
        (Syntax::Expr("string", &[folder, rest]), _) if is_macro(folder, "@__DIR__") => {
            Some(string_literal(rest)?.strip_prefix('/')?.into())
        }
        _ => string_literal(node).map(PathBuf::from),
    })
}

impl<'a> Walker<'a> {
    /// Quoted code, inside `level` quotations.
    pub fn quoted(&mut self, node: Node<'a>, level: usize, role: Role) {
        deeper(|| match node.kind {
            Syntax::Symbol(name) => {
                if name == "include" && role == Role::Quoted && self.context.is_in_macro {
                    self.block().includes.push(Include::Indirect);
                }
                self.mention(name, node.span, role);
            }
            Syntax::QuoteNode(&inner) => self.quoted(inner, level, Role::Symbol),
            Syntax::Expr("$", inner) if level == 1 => self.expressions(inner),
            Syntax::Expr(head, args) => {
                // What a macro could do with its result depends on these words too.
                if matches!(head, "using" | "export" | "macro") {
                    self.mention(head, Default::default(), Role::Symbol);
                }
                let level = level + usize::from(head == "quote") - usize::from(head == "$");
                args.iter().for_each(|&arg| self.quoted(arg, level, Role::Quoted));
            }
            _ => {}
        });
    }

    /// An expression that may be a definition, as an interpolated one can be.
    pub fn statement(&mut self, node: Node<'a>) -> Option<usize> {
        if let (Some(&[inner]), Some(_)) = (node.with_head("$"), self.context.template) {
            let spellings = self.spellings(inner);
            self.block().hides_exports |= self.context.function.is_none() && spellings.contains(&Spelling::ANY);
            self.doubt(Binding::Assigned, spellings);
        }
        self.expression(node)
    }

    pub fn doubt_everything(&mut self) {
        self.block().hides_exports |= self.context.function.is_none();
        self.doubt(Binding::Global, vec![Spelling::ANY]);
    }

    /// Takes note of `eval` or `include` as a value, as in `foreach(include, files)`.
    pub fn note_loader(&mut self, name: &str) {
        match name {
            "eval" => self.doubt_everything(),
            "include" => self.block().includes.push(Include::Computed(vec![Spelling::ANY])),
            _ => {}
        }
    }

    /// Takes note of a module's `eval` as an argument, as in `code |> Main.eval`.
    pub fn note_foreign_loader(&mut self, argument: Node<'a>) {
        if argument.has_head(".") && last_name(argument) == Some("eval") {
            self.index.foreign_names.push(Spelling::ANY);
        }
    }

    /// Walks a call, if it is one that can define globals or asks about them.
    pub fn loading_call(&mut self, callee: Node<'a>, arguments: &[Node<'a>]) -> bool {
        match (callee.symbol_name(), last_name(callee), arguments) {
            (Some("include" | "includet"), _, &[.., path]) => {
                let include = match literal_path(path) {
                    Some(literal) => Include::Literal { path: literal.to_string_lossy().into_owned(), span: path.span },
                    None => Include::Computed(self.spellings(path)),
                };
                self.block().includes.push(include);
                self.expressions(arguments);
                return true;
            }
            (Some("eval"), _, &[Node { kind: Syntax::Expr("quote", &[code]), .. }]) => {
                self.template(code);
                return true;
            }
            (_, Some("isdefined" | "isdefinedglobal"), &[_, name]) => {
                self.doubt(Binding::Global, Spelling::of(name.quoted_name()));
            }
            (_, Some("setglobal!"), &[_, name, ..]) => self.index.foreign_names.extend(self.spellings(name)),
            (_, Some("setproperty!"), &[_, name, ..]) => {
                self.index.foreign_names.extend(Spelling::of(name.quoted_name()))
            }
            (None, Some("eval"), &[.., code]) => self.index.foreign_names.extend(self.spellings(code)),
            (None, Some("include"), &[.., path]) => {
                self.index.foreign_names.push(Spelling::ANY);
                self.block().includes.extend(literal_path(path).map(|_| Include::Indirect));
            }
            (_, Some("include_string"), _) => self.index.foreign_names.push(Spelling::ANY),
            _ => {}
        }
        false
    }

    /// Code that is evaluated in the module, after `$` has filled it in.
    fn template(&mut self, code: Node<'a>) {
        self.nested(|walker| {
            walker.context.template = Some(walker.context.scope);
            walker.context.scope = walker.block().scope;
            (walker.context.function, walker.context.is_excused) = (None, true);
            walker.statement(code);
        });
    }

    /// `arguments` starts with the line of the call.
    pub fn macro_call(&mut self, whole: Node<'a>, name: Node<'a>, arguments: &[Node<'a>]) -> Option<usize> {
        let mention = self.expression(name);
        let first = self.index.mentions.len();
        let scope = self.context.function.unwrap_or(self.block().scope);
        let head =
            self.macro_arguments(whole, last_name(name).unwrap_or_default(), arguments.get(1..).unwrap_or_default());
        // The parser itself calls some macros, for docstrings and commands.
        if !matches!(name.kind, Syntax::GlobalRef(..)) {
            let call = MacroCall { name: mention, arguments: first..self.index.mentions.len() };
            self.index.scopes[scope].macro_calls.push(call);
        }
        head
    }

    fn macro_arguments(&mut self, whole: Node<'a>, name: &str, arguments: &[Node<'a>]) -> Option<usize> {
        match (name, arguments) {
            ("@doc", &[text, subject]) => self.documented(text, subject),
            ("@eval", &[code]) => self.template(code),
            ("@eval", &[module, code]) => {
                self.expression(module);
                self.index.foreign_names.extend(self.spellings_in(code, true));
                self.quoted(code, 1, Role::Quoted);
            }
            ("@enum", &[header, ref members @ ..]) => self.enumeration(whole, header, members),
            ("@testset", &[ref settings @ .., body]) => {
                self.nested(|walker| {
                    // The name of a set over a loop may interpolate its variables.
                    walker.context.is_excused |= body.has_head("for");
                    walker.arguments(None, settings);
                });
                self.open_scope(body.span);
                self.expression(body);
            }
            ("@test", &[test, ref settings @ ..]) => {
                // A test that is skipped or broken may name what is yet to be written.
                let is_waived = |setting: &Node<'a>| {
                    let key = setting.with_head("=").and_then(|parts| parts[0].symbol_name());
                    matches!(key, Some("skip" | "broken"))
                };
                self.context.is_excused |= settings.iter().any(is_waived);
                self.expression(test);
                self.arguments(None, settings);
            }
            ("@debug" | "@info" | "@warn" | "@error", _) => self.arguments(None, arguments),
            ("@simd", &[.., body]) => return self.expression(body),
            ("@goto" | "@label", _) => {}
            ("@main", _) => self.doubt(Binding::Global, Spelling::of(["main"])),
            ("@isdefined", &[variable]) => {
                self.doubt(Binding::Global, Spelling::of(variable.symbol_name()));
                self.excused(variable);
            }
            ("@gensym", _) => self.declarations(whole, arguments, Kind::Variable, Binding::Assigned),
            ("@deprecate" | "@deprecate_binding" | "@irrational", &[old, ref rest @ ..]) => {
                self.context.is_excused = true;
                let first = self.index.definitions.len();
                match old.is_signature() {
                    true => self.function(whole, old, rest.first().copied(), Binding::Global),
                    false => {
                        self.bind(old, Kind::Constant, Binding::Global, whole.span);
                        self.expressions(rest);
                    }
                }
                if name != "@irrational" && first < self.index.definitions.len() {
                    let exported = self.index.name_of(first).to_owned();
                    self.block().exports.insert(exported);
                }
            }
            _ => {
                if matches!(name, "@nloops" | "@nexprs" | "@nextract") {
                    self.doubt(Binding::Assigned, vec![Spelling::Containing("_".to_owned())]);
                }
                self.context.is_excused |= !PLAIN_MACROS.split(' ').any(|plain| plain == name);
                return arguments.iter().fold(None, |_, &argument| self.statement(argument));
            }
        }
        None
    }

    fn documented(&mut self, text: Node<'a>, subject: Node<'a>) {
        // It may interpolate what is defined later, or inside the module that it is about.
        self.excused(text);
        self.documentation = docstring(text, self.source);
        if subject.symbol_name().is_some() || subject.is_signature() || subject.has_head(".") {
            let documentation = self.documentation.take();
            if let Some(mention) = self.excused(subject).filter(|&it| self.index.mentions[it].defines.is_none()) {
                self.documentation = documentation;
                self.define(mention, Kind::Documentation, subject.span);
            }
        } else {
            self.statement(subject);
        }
        self.documentation = None;
    }

    fn enumeration(&mut self, whole: Node<'a>, header: Node<'a>, members: &[Node<'a>]) {
        let definition = self.pattern(header, Kind::OtherType, Binding::Global, whole.span);
        self.context.parent = definition;
        for group in members {
            for &member in group.with_head("block").unwrap_or(std::slice::from_ref(group)) {
                let member = member.with_head("macrocall").and_then(<[_]>::last).copied().unwrap_or(member);
                self.pattern(member, Kind::Constant, Binding::Global, member.span);
            }
        }
    }
}
