//! Converts between the compiler's syntax tree and Julia's `Expr` values. Neither direction runs Julia code.

use bumpalo::Bump;
use newt_bytecode::Primitive;
use newt_compiler::tree::{Kind, ModuleRef, Node, Span};
use newt_vm::{ModuleId, Outcome, TypeId, Value, Vm};
use rustc_hash::FxHashMap;

use super::{Evaluation, descend};

/// How deeply an `Expr` may nest. This also ends the walk of one that contains itself.
const MAX_EXPR_DEPTH: u32 = 100_000;

/// Numbers of 128 bits are not here: the tree has no literal for them.
const PRIMITIVES: [(Primitive, TypeId, u32); 13] = [
    (Primitive::Int64, TypeId::INT64, 64),
    (Primitive::Float64, TypeId::FLOAT64, 64),
    (Primitive::Bool, TypeId::BOOL, 8),
    (Primitive::Char, TypeId::CHAR, 32),
    (Primitive::Int8, TypeId::INT8, 8),
    (Primitive::Int16, TypeId::INT16, 16),
    (Primitive::Int32, TypeId::INT32, 32),
    (Primitive::UInt8, TypeId::UINT8, 8),
    (Primitive::UInt16, TypeId::UINT16, 16),
    (Primitive::UInt32, TypeId::UINT32, 32),
    (Primitive::UInt64, TypeId::UINT64, 64),
    (Primitive::Float16, TypeId::FLOAT16, 16),
    (Primitive::Float32, TypeId::FLOAT32, 32),
];

#[derive(Clone, Copy)]
pub(super) struct SyntaxTypes {
    expr: TypeId,
    quote_node: TypeId,
    line: TypeId,
    global_ref: TypeId,
}

impl SyntaxTypes {
    fn load(vm: &mut Vm) -> Outcome<Self> {
        let mut named = |name| vm.global(ModuleId::BASE, name).and_then(|ty| vm.type_arg(ty));
        Ok(Self {
            expr: named("Expr")?,
            quote_node: named("QuoteNode")?,
            line: named("LineNumberNode")?,
            global_ref: named("GlobalRef")?,
        })
    }
}

/// Collects the span of each line of `file` that `node` marks.
fn line_spans(node: Node, file: &str, depth: u32, spans: &mut FxHashMap<u32, Span>) {
    let Kind::Expr(_, args) = node.kind else { return };
    for (index, arg) in args.iter().enumerate() {
        match (arg.kind, args.get(index + 1)) {
            (Kind::Line(line, its_file), Some(next)) if its_file == file => _ = spans.insert(line, next.span),
            _ => descend(depth, || line_spans(*arg, file, depth + 1, spans)),
        }
    }
}

/// What stays the same while one value is turned into a tree.
struct Reading<'a> {
    arena: &'a Bump,
    types: SyntaxTypes,
    /// Values have no spans. A statement that came back from a macro is given that of the line before it.
    line_spans: FxHashMap<u32, Span>,
}

impl Evaluation<'_> {
    /// Loading the types may collect, so this comes before any value is made or read.
    pub(super) fn syntax_types(&mut self) -> Outcome<SyntaxTypes> {
        if let Some(&types) = self.driver.syntax_types.get() {
            return Ok(types);
        }
        let types = SyntaxTypes::load(self.vm)?;
        Ok(*self.driver.syntax_types.get_or_init(|| types))
    }

    pub(super) fn value_of(&mut self, node: Node) -> Outcome<Value> {
        let types = self.syntax_types()?;
        self.write(node, types, 0)
    }

    fn write(&mut self, node: Node, types: SyntaxTypes, depth: u32) -> Outcome<Value> {
        match node.kind {
            Kind::Expr(head, args) => {
                let write_all = || args.iter().map(|&arg| self.write(arg, types, depth + 1)).collect();
                let args: Outcome<Vec<Value>> = descend(depth, write_all);
                let fields = [self.vm.symbol_value(head), self.vm.new_vector(TypeId::ANY, &args?)?];
                self.vm.new_struct(types.expr, &fields)
            }
            Kind::Symbol(name) => Ok(self.vm.symbol_value(name)),
            Kind::Nothing => Ok(Value::NOTHING),
            Kind::Primitive(primitive, bits) => {
                let found = PRIMITIVES.into_iter().find(|entry| entry.0 == primitive);
                let (_, ty, width) =
                    found.ok_or_else(|| self.vm.failure("a literal is too wide for the syntax tree"))?;
                let is_signed = matches!(primitive, Primitive::Int8 | Primitive::Int16 | Primitive::Int32);
                let extended = ((bits << (64 - width)) as i64 >> (64 - width)) as u64;
                Ok(Value::immediate(ty, if is_signed { extended } else { bits }))
            }
            Kind::String(bytes) => self.vm.new_string(bytes),
            Kind::QuoteNode(quoted) => {
                let quoted = descend(depth, || self.write(*quoted, types, depth + 1))?;
                self.vm.new_struct(types.quote_node, &[quoted])
            }
            Kind::Line(line, file) => {
                let file = if file.is_empty() { Value::NOTHING } else { self.vm.symbol_value(file) };
                self.vm.new_struct(types.line, &[Value::int(line.into()), file])
            }
            Kind::GlobalRef(module, name) => {
                let fields = [Value::module(self.module_id(module)?), self.vm.symbol_value(name)];
                self.vm.new_struct(types.global_ref, &fields)
            }
            Kind::Module(module) => self.module_id(module).map(Value::module),
            Kind::Host(index) => Ok(self.vm.held(&self.values[index as usize])),
        }
    }

    /// The tree of `value`, which was made from `origin` and takes its spans from there.
    pub(super) fn tree_of<'a>(&mut self, arena: &'a Bump, value: Value, origin: Node) -> Outcome<Node<'a>> {
        let value = self.vm.hold(value);
        let mut reading = Reading { arena, types: self.syntax_types()?, line_spans: FxHashMap::default() };
        line_spans(origin, &self.file, 0, &mut reading.line_spans);
        self.read(self.vm.held(&value), origin.span, &reading, 0)
    }

    fn read<'a>(&mut self, value: Value, span: Span, reading: &Reading<'a>, depth: u32) -> Outcome<Node<'a>> {
        let Reading { arena, types, .. } = *reading;
        if depth > MAX_EXPR_DEPTH {
            return Err(self
                .vm
                .failure(&format!("syntax: expression is circular or nested over {MAX_EXPR_DEPTH} deep")));
        }
        let ty = value.ty();
        let kind = if let Some(symbol) = value.as_symbol() {
            Kind::Symbol(arena.alloc_str(self.vm.symbol_name(symbol)))
        } else if ty == types.expr {
            descend(depth, || self.read_expr(value, span, reading, depth))?
        } else if ty == types.line {
            let line = self.vm.field(value, 0)?.as_int().and_then(|line| u32::try_from(line).ok());
            Kind::Line(line.unwrap_or(0), self.name_in_field(arena, value, 1)?)
        } else if ty == types.quote_node {
            let quoted = self.vm.field(value, 0)?;
            Kind::QuoteNode(arena.alloc(descend(depth, || self.read(quoted, span, reading, depth + 1))?))
        } else if ty == types.global_ref {
            let module = self.vm.field(value, 0).and_then(|module| self.vm.module_arg(module))?;
            Kind::GlobalRef(self.module_ref(arena, module), self.name_in_field(arena, value, 1)?)
        } else if ty == TypeId::STRING {
            Kind::String(arena.alloc_slice_copy(&self.vm.string_arg(value)?))
        } else if let Some((primitive, _, width)) = PRIMITIVES.into_iter().find(|entry| entry.1 == ty) {
            Kind::Primitive(primitive, value.bits() & u64::MAX >> (64 - width))
        } else if let Some(module) = value.as_module() {
            Kind::Module(self.module_ref(arena, module))
        } else if value == Value::NOTHING {
            Kind::Nothing
        } else {
            Kind::Host(self.keep(value))
        };
        Ok(Node { kind, span })
    }

    fn read_expr<'a>(&mut self, expr: Value, mut span: Span, reading: &Reading<'a>, depth: u32) -> Outcome<Kind<'a>> {
        let values = self.vm.field(expr, 1).and_then(|args| self.vm.elements(args))?;
        // An `Expr` that shares its parts can stand for a tree of any size.
        self.vm.charge(1 + values.len() as u64)?;
        self.vm.reserve(reading.arena.allocated_bytes())?;
        let head = self.name_in_field(reading.arena, expr, 0)?;
        let mut args = Vec::with_capacity(values.len());
        for value in values {
            let arg = if head == "::" && value.ty() == TypeId::TYPEOF_VARARG {
                self.read_vararg(value, span, reading, depth + 1)?
            } else {
                self.read(value, span, reading, depth + 1)?
            };
            if let Kind::Line(line, file) = arg.kind
                && file == self.file
            {
                span = reading.line_spans.get(&line).copied().unwrap_or(span);
            }
            args.push(arg);
        }
        Ok(Kind::Expr(head, reading.arena.alloc_slice_copy(&args)))
    }

    /// Spells a `Vararg` out, since the compiler tells a variadic parameter by its syntax.
    fn read_vararg<'a>(&mut self, value: Value, span: Span, reading: &Reading<'a>, depth: u32) -> Outcome<Node<'a>> {
        let name = Node { kind: Kind::GlobalRef(self.module_ref(reading.arena, ModuleId::BASE), "Vararg"), span };
        let mut args = vec![name];
        for part in self.vm.vararg_parts(value)? {
            args.push(self.read(part, span, reading, depth + 1)?);
        }
        if args.len() == 1 {
            return Ok(name);
        }
        Ok(Node { kind: Kind::Expr("curly", reading.arena.alloc_slice_copy(&args)), span })
    }

    /// The symbol in a field, or the empty name if it holds something else.
    fn name_in_field<'a>(&mut self, arena: &'a Bump, owner: Value, index: usize) -> Outcome<&'a str> {
        Ok(self.vm.field(owner, index)?.as_symbol().map_or("", |symbol| arena.alloc_str(self.vm.symbol_name(symbol))))
    }

    fn keep(&mut self, value: Value) -> u32 {
        self.values.push(self.vm.hold(value));
        self.values.len() as u32 - 1
    }

    pub(super) fn module_ref<'a>(&mut self, arena: &'a Bump, module: ModuleId) -> ModuleRef<'a> {
        match self.vm.module_path(module) {
            Some(path) => ModuleRef::Path(arena.alloc_slice_fill_iter(path.iter().map(|name| &*arena.alloc_str(name)))),
            None => ModuleRef::Host(self.keep(Value::module(module))),
        }
    }

    pub(super) fn module_id(&mut self, module: ModuleRef) -> Outcome<ModuleId> {
        match module {
            ModuleRef::Path(path) => self
                .vm
                .find_module(path)?
                .ok_or_else(|| self.vm.failure(&format!("there is no module {}", path.join(".")))),
            ModuleRef::Host(index) => self.vm.module_arg(self.vm.held(&self.values[index as usize])),
        }
    }
}
