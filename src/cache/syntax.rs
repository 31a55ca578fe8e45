//! The binary form of a syntax tree, and its digest.

use bumpalo::Bump;
use newt_bytecode::DecodeError;
use newt_bytecode::wire::{Reader, Wire, Writer};
use newt_compiler::tree::{Kind, ModuleRef, Node, Span};

use crate::toplevel::descend;

const EXPR: u8 = 0;
const SYMBOL: u8 = 1;
const NOTHING: u8 = 2;
const PRIMITIVE: u8 = 3;
const STRING: u8 = 4;
const QUOTE_NODE: u8 = 5;
const LINE: u8 = 6;
const LINE_IN_SAME_FILE: u8 = 7;
const GLOBAL_REF: u8 = 8;
const MODULE: u8 = 9;
const HOST: u8 = 10;

pub fn encode(tree: Node) -> Vec<u8> {
    let mut bytes = Vec::new();
    Encoder { out: Writer::new(&mut bytes), has_spans: true, file: "" }.node(tree, 0);
    bytes
}

/// Spans are left out, since they are only for the messages about code that does not compile.
pub fn digest(tree: Node) -> u64 {
    let mut bytes = Vec::with_capacity(512);
    Encoder { out: Writer::new(&mut bytes), has_spans: false, file: "" }.node(tree, 0);
    super::digest(bytes)
}

pub fn decode<'a>(arena: &'a Bump, bytes: &[u8]) -> Option<Node<'a>> {
    Decoder { arena, input: Reader::new(arena.alloc_slice_copy(bytes)), file: "" }.node(0).ok()
}

struct Encoder<'a, 'w> {
    out: Writer<'w>,
    has_spans: bool,
    /// That of the last line.
    file: &'a str,
}

impl<'a> Encoder<'a, '_> {
    fn node(&mut self, node: Node<'a>, depth: u32) {
        if self.has_spans {
            node.span.start.write(&mut self.out);
            node.span.end.wrapping_sub(node.span.start).write(&mut self.out);
        }
        match node.kind {
            Kind::Expr(head, args) => {
                self.text(EXPR, head.as_bytes());
                (args.len() as u64).write(&mut self.out);
                descend(depth, || args.iter().for_each(|&arg| self.node(arg, depth + 1)));
            }
            Kind::Symbol(name) => self.text(SYMBOL, name.as_bytes()),
            Kind::Nothing => self.out.byte(NOTHING),
            Kind::Primitive(primitive, bits) => {
                self.out.byte(PRIMITIVE);
                primitive.write(&mut self.out);
                bits.write(&mut self.out);
            }
            Kind::String(bytes) => self.text(STRING, bytes),
            Kind::QuoteNode(quoted) => {
                self.out.byte(QUOTE_NODE);
                descend(depth, || self.node(*quoted, depth + 1));
            }
            Kind::Line(line, file) => {
                if std::mem::replace(&mut self.file, file) == file {
                    self.out.byte(LINE_IN_SAME_FILE);
                } else {
                    self.text(LINE, file.as_bytes());
                }
                line.write(&mut self.out);
            }
            Kind::GlobalRef(module, name) => {
                self.text(GLOBAL_REF, name.as_bytes());
                self.module(module);
            }
            Kind::Module(module) => {
                self.out.byte(MODULE);
                self.module(module);
            }
            Kind::Host(index) => {
                self.out.byte(HOST);
                index.write(&mut self.out);
            }
        }
    }

    fn text(&mut self, tag: u8, text: &[u8]) {
        self.out.byte(tag);
        self.out.string(text);
    }

    fn module(&mut self, module: ModuleRef) {
        matches!(module, ModuleRef::Host(_)).write(&mut self.out);
        match module {
            ModuleRef::Host(index) => index.write(&mut self.out),
            ModuleRef::Path(path) => {
                (path.len() as u64).write(&mut self.out);
                path.iter().for_each(|name| self.out.string(name.as_bytes()));
            }
        }
    }
}

struct Decoder<'a> {
    arena: &'a Bump,
    input: Reader<'a>,
    file: &'a str,
}

impl<'a> Decoder<'a> {
    fn node(&mut self, depth: u32) -> Result<Node<'a>, DecodeError> {
        let start: u32 = self.item()?;
        let span = Span { start, end: start.wrapping_add(self.item()?) };
        let kind = match self.input.byte()? {
            EXPR => Kind::Expr(self.name()?, descend(depth, || self.list(|this| this.node(depth + 1)))?),
            SYMBOL => Kind::Symbol(self.name()?),
            NOTHING => Kind::Nothing,
            PRIMITIVE => Kind::Primitive(self.item()?, self.item()?),
            STRING => Kind::String(self.input.string()?),
            QUOTE_NODE => Kind::QuoteNode(self.arena.alloc(descend(depth, || self.node(depth + 1))?)),
            LINE => {
                self.file = self.name()?;
                Kind::Line(self.item()?, self.file)
            }
            LINE_IN_SAME_FILE => Kind::Line(self.item()?, self.file),
            GLOBAL_REF => {
                let name = self.name()?;
                Kind::GlobalRef(self.module()?, name)
            }
            MODULE => Kind::Module(self.module()?),
            HOST => Kind::Host(self.item()?),
            _ => return Err(DecodeError::Invalid("kind of syntax")),
        };
        Ok(Node { kind, span })
    }

    fn item<T: Wire>(&mut self) -> Result<T, DecodeError> {
        T::read(&mut self.input)
    }

    fn name(&mut self) -> Result<&'a str, DecodeError> {
        str::from_utf8(self.input.string()?).map_err(|_| DecodeError::Invalid("name"))
    }

    fn list<T>(&mut self, item: impl Fn(&mut Self) -> Result<T, DecodeError>) -> Result<&'a [T], DecodeError> {
        let count = self.item::<u32>()? as usize;
        if count > self.input.rest().len() {
            return Err(DecodeError::Truncated);
        }
        let arena = self.arena;
        Ok(arena.alloc_slice_try_fill_with(count, |_| item(self))?)
    }

    fn module(&mut self) -> Result<ModuleRef<'a>, DecodeError> {
        Ok(if self.item()? { ModuleRef::Host(self.item()?) } else { ModuleRef::Path(self.list(Self::name)?) })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_tree_comes_back_as_it_was() {
        let arena = Bump::new();
        let source = "\"text\"\nf(x::Int8 = 0x01; y = 'c') = (:a, x.b, \"s\\xff\", 1.5f0)\nmodule M end";
        let tree = newt_compiler::syntax::parse_file(&arena, source, "a.jl").unwrap();
        assert_eq!(format!("{:?}", decode(&arena, &encode(tree)).unwrap()), format!("{tree:?}"));
    }
}
