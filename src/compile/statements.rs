//! Reads and rewrites statements for the ahead-of-time compiler.

use bumpalo::Bump;
use newt_compiler::lower;
use newt_compiler::tree::{Kind, ModuleRef, Node};

use crate::toplevel::with_stack;

const BASE: ModuleRef = ModuleRef::Path(&["Base"]);

/// Functions that have no effects, and whose result is a value that cannot change.
const CONSTANT_FUNCTIONS: &[&str] = &[
    "+", "-", "*", "/", "÷", "%", "^", "<<", ">>", "|", "&", ":", "//", "=>", "typeof", "typemin", "typemax", "Symbol",
];

pub fn visit<'a>(root: Node<'a>, action: &mut dyn FnMut(Node<'a>)) {
    let mut pending = vec![root];
    while let Some(node) = pending.pop() {
        action(node);
        match node.kind {
            Kind::Expr(_, args) => pending.extend(args.iter().rev()),
            Kind::QuoteNode(quoted) => pending.push(*quoted),
            _ => {}
        }
    }
}

/// Whether a macro has put a value into the code that cannot be written to a file.
pub fn holds_run_time_value(root: Node) -> bool {
    let mut found = false;
    visit(root, &mut |node| {
        found |= matches!(
            node.kind,
            Kind::Host(_) | Kind::Module(ModuleRef::Host(_)) | Kind::GlobalRef(ModuleRef::Host(_), _)
        );
    });
    found
}

fn call<'a>(arena: &'a Bump, at: Node<'a>, function: &'a str, args: &[Node<'a>]) -> Node<'a> {
    let callee = Node { kind: Kind::GlobalRef(BASE, function), ..at };
    Node { kind: Kind::Expr("call", arena.alloc_slice_copy(&[&[callee], args].concat())), ..at }
}

/// Makes `@__FILE__` and `@__DIR__` ask where the `.bc` file is, so that it holds no path of this machine.
pub fn locate_at_run_time<'a>(arena: &'a Bump, node: Node<'a>, file: &'a str) -> Node<'a> {
    let path = || call(arena, node, "folded_path", &[Node { kind: Kind::String(file.as_bytes()), ..node }]);
    match node.kind {
        Kind::Expr("macrocall", [Node { kind: Kind::Symbol("@__FILE__"), .. }, _]) => path(),
        Kind::Expr("macrocall", [Node { kind: Kind::Symbol("@__DIR__"), .. }, _]) => {
            call(arena, node, "dirname", &[path()])
        }
        Kind::Expr(head, args) if head != "quote" => {
            let located =
                with_stack(|| args.iter().map(|&arg| locate_at_run_time(arena, arg, file)).collect::<Vec<_>>());
            Node { kind: Kind::Expr(head, arena.alloc_slice_copy(&located)), ..node }
        }
        _ => node,
    }
}

/// Code that evaluates `statement` when it is reached.
pub fn evaluation_of<'a>(arena: &'a Bump, statement: Node<'a>, line: u32, file: &'a str) -> Node<'a> {
    let made = |kind| Node { kind, ..statement };
    let placed = made(Kind::Expr("toplevel", arena.alloc([made(Kind::Line(line, file)), statement])));
    call(arena, statement, "eval", &[made(Kind::Expr("thismodule", &[])), lower::quote(arena, placed)])
}

/// The name of the function that `node` calls, and the arguments.
fn as_call<'a>(node: Node<'a>) -> Option<(&'a str, &'a [Node<'a>])> {
    match node.kind {
        Kind::Expr("call", [Node { kind: Kind::Symbol(name) | Kind::GlobalRef(BASE, name), .. }, args @ ..]) => {
            Some((name, args))
        }
        _ => None,
    }
}

/// The path in `include("path")` or `include(joinpath(@__DIR__, "path"))`.
pub fn included_path(node: Node) -> Option<String> {
    let ("include", [argument]) = as_call(node)? else { return None };
    let is_own_file = |node: &Node| matches!(as_call(*node), Some(("folded_path", _)));
    let is_own_folder = |node: &Node| matches!(as_call(*node), Some(("dirname", [file])) if is_own_file(file));
    let parts = match as_call(*argument) {
        Some(("joinpath", [first, rest @ ..])) if is_own_folder(first) => rest,
        Some(("joinpath", parts)) => parts,
        _ => std::slice::from_ref(argument),
    };
    let texts = parts.iter().map(|part| match part.kind {
        Kind::String(text) => str::from_utf8(text).ok(),
        _ => None,
    });
    Some(texts.collect::<Option<std::path::PathBuf>>()?.to_string_lossy().into_owned())
}

/// Whether `node` calls `include`, or passes it to a function, in a way that [`included_path`] cannot follow.
pub fn includes_computed_path(node: Node) -> bool {
    let is_include = |node: &Node| match node.kind {
        Kind::Expr(".", [_, Node { kind: Kind::QuoteNode(name), .. }]) => matches!(name.kind, Kind::Symbol("include")),
        kind => matches!(kind, Kind::Symbol("include")),
    };
    match (node.kind, as_call(node)) {
        (_, Some(("foreach" | "map", [function, ..])))
        | (Kind::Expr(".", [function, Node { kind: Kind::Expr("tuple", _), .. }]), _) => is_include(function),
        (Kind::Expr("call", [callee, ..]), _) => is_include(callee) && included_path(node).is_none(),
        _ => false,
    }
}

/// The top-level modules that a `using` or `import` names.
pub fn imported_packages<'a>(node: Node<'a>) -> impl Iterator<Item = &'a str> {
    let paths = if let Kind::Expr("using" | "import", paths) = node.kind { paths } else { &[] };
    paths.iter().filter_map(|&path| {
        let mut first = path;
        while let Kind::Expr(":" | "as" | ".", [inner, ..]) = first.kind {
            first = *inner;
        }
        if let Kind::Symbol(name) = first.kind { Some(name).filter(|&name| name != ".") } else { None }
    })
}

/// Whether running the expanded statement only adds to what macros can know, and adds the same in every run.
pub fn is_definition(node: Node) -> bool {
    match node.kind {
        Kind::Expr("function" | "macro" | "struct" | "abstract" | "primitive" | "using" | "import" | "export", _) => {
            true
        }
        Kind::Expr("block", statements) => with_stack(|| statements.iter().all(|&statement| is_definition(statement))),
        Kind::Expr("const", [Node { kind: Kind::Expr("=", [_, value]), .. }]) => is_constant(*value, false),
        Kind::Expr("=", [Node { kind: Kind::Expr("curly", _), .. }, value]) => is_constant(*value, false),
        Kind::Expr("=", [target, _]) => is_signature(*target),
        Kind::Expr("meta" | "public", _) => true,
        Kind::Expr(..) => match as_call(node) {
            Some(("add_docstring" | "__precompile__", _)) => true,
            Some(("push!" | "pushfirst!", [Node { kind: Kind::Symbol("LOAD_PATH"), .. }, folders @ ..])) => {
                folders.iter().all(|&folder| is_constant(folder, true))
            }
            _ => false,
        },
        _ => true,
    }
}

fn is_signature(mut node: Node) -> bool {
    while let Kind::Expr("where", [inner, ..]) | Kind::Expr("::", [inner, _]) = node.kind {
        node = *inner;
    }
    matches!(node.kind, Kind::Expr("call", _))
}

/// `allows_paths` admits where the program lies now, which may differ from where it lies when it runs.
fn is_constant(node: Node, allows_paths: bool) -> bool {
    let all = |args: &[Node]| with_stack(|| args.iter().all(|&arg| is_constant(arg, allows_paths)));
    match (node.kind, as_call(node)) {
        (_, Some(("folded_path" | "dirname" | "joinpath", args))) => allows_paths && all(args),
        (_, Some((function, args))) => CONSTANT_FUNCTIONS.contains(&function) && all(args),
        (Kind::Expr("tuple" | "curly" | "where" | "<:" | ">:" | "." | "string", args), _) => all(args),
        (Kind::Expr(..), _) => false,
        (Kind::QuoteNode(quoted), _) => !matches!(quoted.kind, Kind::Expr(..)),
        _ => true,
    }
}
