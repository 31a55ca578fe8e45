//! Macro expansion.
//!
//! It has two steps, as in Julia. The first replaces each macro call with its result, wrapped in a `hygienic-scope`
//! that names the macro's module. The second, in `hygiene`, renames variables and removes the wrappers.
//! Quoted code is left alone but for what it interpolates, and so are `toplevel` and `module`, whose statements are
//! expanded one by one as they run.

mod bindings;
mod builtin;
mod docstrings;
mod hygiene;

use bumpalo::Bump;

use crate::diagnostic::Diagnostic;
use crate::recursion::{CAN_GROW_STACK, deeper};
use crate::shape::{Maker, Shape};
use crate::tree::{Kind, ModuleRef, Node};

/// How many macro calls may lie inside each other's results.
pub const MAX_MACRO_DEPTH: u32 = if CAN_GROW_STACK { 2_000 } else { 150 };

const HYGIENIC_SCOPE: &str = "hygienic-scope";

/// What a macro returned, and the module in which the macro was defined.
#[derive(Clone, Copy, Debug)]
pub struct Expansion<'a> {
    pub node: Node<'a>,
    pub module: ModuleRef<'a>,
}

/// Runs the macros that programs and the library define.
pub trait MacroHost {
    /// Calls the macro `name` (a symbol with its `@`, a dotted path or a `GlobalRef`), looked up in `module`. `caller`
    /// is its `__module__`, and `args` starts with the line of the call. The nodes of the result should carry the span
    /// of `name`.
    fn run<'a>(
        &mut self,
        arena: &'a Bump,
        name: Node<'a>,
        module: ModuleRef<'a>,
        caller: ModuleRef<'a>,
        args: &[Node<'a>],
    ) -> Result<Expansion<'a>, Diagnostic>;

    /// Whether `module` sees a macro `name` (with its `@`) other than Base's. Asked of the compiler's own macros only.
    fn overrides(&mut self, name: &str, module: ModuleRef<'_>) -> bool;

    /// A number that was not given before. It makes the names of a macro's variables unique.
    fn next_serial(&mut self) -> u64;
}

/// The host for code that may use the compiler's own macros only.
pub struct NoMacros;

impl MacroHost for NoMacros {
    fn run<'a>(
        &mut self,
        _: &'a Bump,
        name: Node<'a>,
        _: ModuleRef<'a>,
        _: ModuleRef<'a>,
        _: &[Node<'a>],
    ) -> Result<Expansion<'a>, Diagnostic> {
        let text = match name.kind {
            Kind::Expr(".", &[_, last]) => last.quoted_name(),
            _ => name.variable_name(),
        };
        let message = format!("`{}` cannot be expanded without running the program", text.unwrap_or("this macro"));
        Err(Diagnostic::error(name.span, message))
    }

    fn overrides(&mut self, _: &str, _: ModuleRef<'_>) -> bool {
        false
    }

    fn next_serial(&mut self) -> u64 {
        0
    }
}

/// Expands every macro in `node`, which stands in `module`.
pub fn expand<'a>(
    arena: &'a Bump,
    node: Node<'a>,
    host: &mut dyn MacroHost,
    module: ModuleRef<'a>,
) -> Result<Node<'a>, Diagnostic> {
    expand_with(arena, node, host, module, true)
}

/// Like [`expand`], but unless `recursive` it leaves the macro calls in the macros' results as they are.
pub fn expand_with<'a>(
    arena: &'a Bump,
    node: Node<'a>,
    host: &mut dyn MacroHost,
    module: ModuleRef<'a>,
    recursive: bool,
) -> Result<Node<'a>, Diagnostic> {
    let mut expander = Expander { arena, host, modules: vec![module], depth: 0, recursive, ran_macro: false };
    let node = expander.expand(node)?;
    Ok(if expander.ran_macro { hygiene::resolve(arena, node, host) } else { node })
}

struct Expander<'a, 'h> {
    arena: &'a Bump,
    host: &'h mut dyn MacroHost,
    /// The module of the code, then those of the macros whose results are being expanded. `escape` leaves the last.
    modules: Vec<ModuleRef<'a>>,
    depth: u32,
    recursive: bool,
    ran_macro: bool,
}

impl<'a> Expander<'a, '_> {
    fn expand(&mut self, node: Node<'a>) -> Result<Node<'a>, Diagnostic> {
        let Kind::Expr(head, args) = node.kind else { return Ok(node) };
        let arena = self.arena;
        deeper(|| match head {
            "inert" | "meta" | "module" => Ok(node),
            "toplevel" if self.modules.len() == 1 => Ok(node),
            "quote" => map_interpolations(arena, node, 0, &mut |inner| self.expand(inner)),
            "macrocall" => self.macro_call(node, args),
            "do" if args.len() == 2 && args[0].has_head("macrocall") => {
                let mut call = args[0].with_head("macrocall").unwrap_or_default().to_vec();
                call.insert(call.len().min(2), args[1]);
                self.macro_call(node, arena.alloc_slice_copy(&call))
            }
            "escape" if self.modules.len() > 1 => {
                let left = self.modules.pop();
                let result = map_arguments(arena, node, |arg| self.expand(arg));
                self.modules.extend(left);
                result
            }
            HYGIENIC_SCOPE => {
                let &[body, Node { kind: Kind::Module(module), .. }, ..] = args else { return Ok(node) };
                self.in_scope_of(module, body, Maker { arena, span: node.span })
            }
            _ => map_arguments(arena, node, |arg| self.expand(arg)),
        })
    }

    fn macro_call(&mut self, node: Node<'a>, args: &'a [Node<'a>]) -> Result<Node<'a>, Diagnostic> {
        let [name, args @ ..] = args else { return Err(Diagnostic::error(node.span, "invalid macro call")) };
        if !self.recursive && self.depth > 0 {
            return Ok(node);
        }
        if self.depth >= MAX_MACRO_DEPTH {
            let message = format!("macro calls are nested more than {MAX_MACRO_DEPTH} deep");
            return Err(Diagnostic::error(node.span, message).with_help("a macro may be calling itself without end"));
        }
        let (mut name, mut level) = (*name, self.modules.len() - 1);
        while let Some(&[inner]) = name.with_head("escape") {
            (name, level) = (inner, level.saturating_sub(1));
        }
        let module = self.modules[level];
        let maker = Maker { arena: self.arena, span: node.span };
        if let Some(own) = builtin::find(name, module, self.host) {
            return builtin::apply(own, maker, args, &mut |arg| self.expand(arg));
        }
        let expansion = self.host.run(self.arena, name, module, self.modules[0], args)?;
        self.depth += 1;
        let result = self.in_scope_of(expansion.module, expansion.node, maker);
        self.depth -= 1;
        result
    }

    fn in_scope_of(&mut self, module: ModuleRef<'a>, body: Node<'a>, maker: Maker<'a>) -> Result<Node<'a>, Diagnostic> {
        self.ran_macro = true;
        if let Some(&[escaped]) = body.with_head("escape") {
            return self.expand(escaped);
        }
        self.modules.push(module);
        let body = self.expand(body);
        self.modules.pop();
        Ok(maker.expr(HYGIENIC_SCOPE, &[body?, maker.node(Kind::Module(module))]))
    }
}

/// Applies `change` to each argument of an `Expr`. If none changes, nothing is allocated.
fn map_arguments<'a, E>(
    arena: &'a Bump,
    node: Node<'a>,
    mut change: impl FnMut(Node<'a>) -> Result<Node<'a>, E>,
) -> Result<Node<'a>, E> {
    let Kind::Expr(head, args) = node.kind else { return Ok(node) };
    let mut copy: Option<&mut [Node<'a>]> = None;
    for (index, &arg) in args.iter().enumerate() {
        let changed = change(arg)?;
        if !is_same(arg, changed) {
            copy.get_or_insert_with(|| arena.alloc_slice_copy(args))[index] = changed;
        }
    }
    Ok(copy.map_or(node, |args| Node { kind: Kind::Expr(head, args), ..node }))
}

/// Whether a rewrite gave back the node it got. Literals are never rewritten.
fn is_same<'a>(before: Node<'a>, after: Node<'a>) -> bool {
    match (before.kind, after.kind) {
        (Kind::Expr(a, x), Kind::Expr(b, y)) => std::ptr::eq(x, y) && a == b,
        (Kind::Symbol(a), Kind::Symbol(b)) => std::ptr::eq(a, b),
        (Kind::QuoteNode(a), Kind::QuoteNode(b)) => std::ptr::eq(a, b),
        (Kind::Expr(..) | Kind::Symbol(_) | Kind::QuoteNode(_), _) => false,
        _ => true,
    }
}

/// Applies `change` to the code that a quotation evaluates. `level` counts the quotations around `node`.
fn map_interpolations<'a, E>(
    arena: &'a Bump,
    node: Node<'a>,
    level: u32,
    change: &mut dyn FnMut(Node<'a>) -> Result<Node<'a>, E>,
) -> Result<Node<'a>, E> {
    let level = match node.kind {
        Kind::Expr("$", _) if level <= 1 => return map_arguments(arena, node, change),
        Kind::Expr("$", _) => level - 1,
        Kind::Expr("quote", _) => level + 1,
        Kind::Expr(..) => level,
        Kind::QuoteNode(&inner) if matches!(inner.kind, Kind::Expr(..)) => {
            let inner = deeper(|| map_interpolations(arena, inner, level, change))?;
            return Ok(Maker { arena, span: node.span }.quoted(inner));
        }
        _ => return Ok(node),
    };
    deeper(|| map_arguments(arena, node, |arg| map_interpolations(arena, arg, level, change)))
}
