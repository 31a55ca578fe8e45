//! The SSA form between inference and code generation. It speaks of words, memory and calls, and not of handlers.
//!
//! Blocks take parameters in place of phi nodes. A handler is entered from anywhere in its `try`, so no value flows into
//! it: what it needs is kept in variables.

use super::infer::Instance;
use crate::heap::{Cell, Element, Guard, Root};
use crate::intrinsics::Intrinsic;
use crate::threaded::Place;
use crate::threaded::arithmetic::{Binary, Unary};
use crate::threaded::typed::routines::{Query, Routine};
use crate::value::Tag;
use crate::world::dispatch::Target;
use crate::world::link::Body;
use crate::world::modules::Binding;
use newt_types::TypeId;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::rc::Rc;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct V(pub u32);

pub(crate) type Values = SmallVec<[V; 4]>;
pub(crate) type BlockId = usize;
pub(crate) type InstId = usize;

pub(crate) const ENTRY: BlockId = 0;
/// The variable that a handler finds its exception in.
pub(crate) const EXCEPTION: usize = 0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Def {
    Const(u64),
    /// The pointer, or the whole tagged value, that a root holds.
    Root(Root),
    Param(BlockId),
    Result(InstId),
    /// Stands for another value, until its uses are rewritten.
    Same(V),
}

/// What a load reads and a store may change.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Memory {
    Immutable,
    Field(TypeId, u16),
    /// The lengths of vectors.
    Length,
    Elements(TypeId),
    /// The lengths and elements of all arrays.
    Arrays,
    Global(*const Binding),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Access {
    pub element_type: TypeId,
    pub element: Element,
    /// The words of an element.
    pub stride: u16,
    pub witness: Option<u16>,
    /// Added to the first index.
    pub displacement: i16,
    /// There are two indices, for a matrix of one-word plain data.
    pub is_matrix: bool,
}

impl Access {
    /// Whether an element is one word or less, and holds no reference.
    pub fn is_scalar(self) -> bool {
        self.stride == 1 && self.witness.is_none()
    }

    /// How many arguments name the element: the array and its indices.
    pub fn arguments(self) -> usize {
        2 + usize::from(self.is_matrix)
    }
}

/// Which of the words that a store writes need the barrier, as bits: pointers, and tags before their payloads.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct References {
    pub pointers: u32,
    pub tags: u32,
}

/// For each argument that is passed tagged: its tag if the value holds only the payload.
pub(crate) type Forms = SmallVec<[Option<Tag>; 4]>;
pub(crate) type Words = SmallVec<[u16; 4]>;

/// The operations that can be compared, so that one can stand for another with the same arguments.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Simple {
    /// Puts a constant or root in a slot.
    Materialize,
    Unary(Unary),
    Binary(Binary),
    /// `second(first(a, b), c)`.
    Fused(Binary, Binary),
    /// `second(first(element, y), z)`, where `y` may be an element too. The arguments are the places, then the rest.
    WithElement {
        first: Binary,
        second: Option<Binary>,
        x: Access,
        y: Option<Access>,
    },
    /// The address of a function from one or two floats to a float.
    Kernel(usize),
    /// Raises `DivideError` where it has to.
    Divide(Binary),
    CheckRange {
        low: i64,
        high: i64,
        from: TypeId,
        to: TypeId,
    },
    MakeTagged(Tag),
    /// Word 0 or 1 of a tagged value, whatever it holds. It shares the slot.
    Word(u8),
    /// The payload of a tagged value whose type has been tested. It shares the slot. The type keeps a pointer from
    /// standing for one that is taken under another test, whose fields would then be loaded ahead of that test.
    Payload(Cell, TypeId),
    /// A pointer that is only known not to be null from here on. It shares the slot.
    Pin,
    IsA(TypeId),
    Identical,
    /// Raises an error unless a tagged value has this tag.
    Expect(Tag),
    /// One result for each word, or pair of words. `is_safe` says that it may run before its checks have.
    Load {
        words: Words,
        memory: Memory,
        is_safe: bool,
    },
    /// Element `index`, from 1, of a tuple in the heap. The index has been checked.
    LoadIndexed {
        words: Words,
        stride: u16,
    },
    /// The argument after the first that the first one numbers, from 1. It has been checked.
    Select,
    CheckSet(Guard),
    ArrayLoad {
        access: Access,
        words: Words,
    },
    /// Checks one index for each dimension, and gives the linear index.
    Index,
    StringByte(i16),
    LoadGlobal(*const Binding),
    Query(Query),
}

#[derive(Clone)]
pub(crate) enum Op {
    Simple(Simple),
    /// Allocates an object with this header, and the arguments as its words.
    New(u64),
    /// Writes the arguments after the first, which is the object, from this word on.
    Store {
        word: u16,
        ty: TypeId,
        references: References,
    },
    IsSet(Guard),
    MarkSet(Guard),
    /// The arguments are the array, the indices, and the words.
    ArrayStore {
        access: Access,
        references: References,
    },
    ArrayPush {
        access: Access,
        references: References,
    },
    /// Replaces an element by `op(element, y)`, and gives that. The arguments are the array, the indices and `y`.
    ArrayUpdate(Access, Binary),
    /// Drops the last element of a vector that has one.
    Shrink(Access),
    StoreGlobal(*const Binding),
    LoadVariable(usize),
    StoreVariable(usize),
    Routine(Routine),
    Invoke(Rc<Instance>),
    /// A call with tagged arguments, to this target or else to the one that dispatch finds.
    Call(Option<Rc<Target>>, Forms),
    /// Raises an error unless its result has the tag, if one is given.
    Intrinsic(&'static Intrinsic, Forms, Option<Tag>),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Context {
    /// An index into [`Function::places`].
    pub place: u32,
    pub handler: Option<BlockId>,
}

#[derive(Clone)]
pub(crate) struct Inst {
    pub op: Op,
    pub args: Values,
    pub results: Values,
    pub context: Context,
}

/// A generic frame that an exit makes.
#[derive(Clone)]
pub(crate) struct ExitFrame {
    pub body: Rc<Body>,
    pub instruction: usize,
    /// It goes on after that instruction, which is a call, and not at it.
    pub is_after: bool,
    pub registers: Vec<u16>,
}

#[derive(Clone)]
pub(crate) enum Blame {
    /// The exit was planned.
    Nothing,
    Result,
    Global(Rc<Binding>),
}

#[derive(Clone)]
pub(crate) struct Exit {
    /// Outermost first.
    pub frames: Vec<ExitFrame>,
    pub blame: Blame,
    pub instance: Rc<Instance>,
}

#[derive(Clone, Default)]
pub(crate) enum End {
    /// Only this has arguments for its successor's parameters.
    Jump,
    /// To the first successor if the comparison of the two arguments holds, else to the second.
    Branch(Binary),
    /// To the successor that has the argument's value as its key, else to the last.
    Switch(Vec<u64>),
    /// The arguments are words. A tagged result is two of them.
    Return { is_tagged: bool },
    /// Goes on in generic code. The arguments are the registers of all the frames.
    Exit(Rc<Exit>, Forms),
    #[default]
    Unreachable,
}

#[derive(Clone, Default)]
pub(crate) struct Block {
    pub params: Values,
    pub insts: Vec<InstId>,
    pub end: End,
    pub args: Values,
    pub successors: SmallVec<[BlockId; 2]>,
    pub context: Context,
}

#[derive(Default)]
pub(crate) struct Function {
    pub defs: Vec<Def>,
    pub cells: Vec<Cell>,
    pub insts: Vec<Inst>,
    pub blocks: Vec<Block>,
    /// The first slot of each parameter of the entry block.
    pub parameter_slots: Vec<usize>,
    pub variables: Vec<Cell>,
    pub handlers: Vec<BlockId>,
    pub places: Vec<Place>,
    constants: FxHashMap<(Def, Cell), V>,
}

impl Simple {
    pub fn may_raise(&self) -> bool {
        use Simple::*;
        matches!(
            self,
            Divide(_)
                | CheckRange { .. }
                | Expect(_)
                | CheckSet(_)
                | ArrayLoad { .. }
                | WithElement { .. }
                | Index
                | StringByte(_)
        )
    }

    /// The memory that it depends on, if that can change.
    pub fn reads(&self) -> Option<Memory> {
        match *self {
            Simple::Load { memory, .. } => Some(memory).filter(|&memory| memory != Memory::Immutable),
            Simple::ArrayLoad { access, .. } => Some(Memory::Elements(access.element_type)),
            Simple::LoadGlobal(binding) => Some(Memory::Global(binding)),
            Simple::Query(query) => query.reads_arrays().then_some(Memory::Arrays),
            _ => None,
        }
    }

    /// Where the result is no value of its own: how many slots into its argument it lies.
    pub fn alias_offset(&self) -> Option<usize> {
        match *self {
            Simple::Word(word) => Some(word.into()),
            Simple::Payload(..) => Some(1),
            Simple::Pin => Some(0),
            _ => None,
        }
    }
}

impl Op {
    pub fn simple(&self) -> Option<&Simple> {
        if let Op::Simple(simple) = self { Some(simple) } else { None }
    }

    /// Whether it has to run even if nothing uses its results.
    pub fn has_effect(&self) -> bool {
        match self {
            Op::Simple(simple) => simple.may_raise(),
            op => !matches!(op, Op::New(_) | Op::IsSet(_) | Op::LoadVariable(_)),
        }
    }

    /// Whether it may change this memory. `count` is the number of its arguments.
    pub fn writes(&self, count: usize, memory: Memory) -> bool {
        match (self, memory) {
            (_, Memory::Immutable) => false,
            (Op::Store { word, ty, .. }, Memory::Field(owner, read)) => {
                *ty == owner && (*word..*word + count as u16 - 1).contains(&read)
            }
            (Op::ArrayStore { access, .. } | Op::ArrayUpdate(access, _), Memory::Elements(ty)) => {
                access.element_type == ty
            }
            (Op::ArrayPush { access, .. } | Op::Shrink(access), Memory::Elements(ty)) => access.element_type == ty,
            (Op::ArrayPush { .. } | Op::Shrink(_), Memory::Length) => true,
            (Op::ArrayStore { .. } | Op::ArrayUpdate(..) | Op::ArrayPush { .. } | Op::Shrink(_), Memory::Arrays) => {
                true
            }
            (Op::Routine(routine), Memory::Elements(_) | Memory::Arrays) => {
                !matches!(routine, Routine::NewVector { .. })
            }
            (Op::StoreGlobal(written), Memory::Global(read)) => *written == read,
            (Op::Intrinsic(intrinsic, ..), _) => !matches!(intrinsic.body, crate::intrinsics::Body::Pure(_)),
            (op, _) => matches!(op, Op::Invoke(_) | Op::Call(..)),
        }
    }
}

impl Function {
    pub fn new_value(&mut self, def: Def, cell: Cell) -> V {
        self.defs.push(def);
        self.cells.push(cell);
        V(self.defs.len() as u32 - 1)
    }

    pub fn def(&self, value: V) -> Def {
        self.defs[value.0 as usize]
    }

    pub fn cell(&self, value: V) -> Cell {
        self.cells[value.0 as usize]
    }

    pub fn resolve(&self, mut value: V) -> V {
        while let Def::Same(other) = self.def(value) {
            value = other;
        }
        value
    }

    pub fn replace(&mut self, value: V, with: V) {
        self.defs[value.0 as usize] = Def::Same(with);
    }

    /// A value that is in no block.
    pub fn floating(&mut self, def: Def, cell: Cell) -> V {
        self.constants.get(&(def, cell)).copied().unwrap_or_else(|| {
            let value = self.new_value(def, cell);
            self.constants.insert((def, cell), value);
            value
        })
    }

    pub fn constant(&mut self, bits: u64) -> V {
        self.floating(Def::Const(bits), Cell::Raw)
    }

    pub fn bits(&self, value: V) -> Option<u64> {
        if let Def::Const(bits) = self.def(value) { Some(bits) } else { None }
    }

    pub fn is_floating(&self, value: V) -> bool {
        matches!(self.def(value), Def::Const(_) | Def::Root(_))
    }

    pub fn defining_inst(&self, value: V) -> Option<InstId> {
        if let Def::Result(inst) = self.def(value) { Some(inst) } else { None }
    }

    /// The instruction that gives a value.
    pub fn source(&self, value: V) -> Option<&Inst> {
        self.defining_inst(value).map(|inst| &self.insts[inst])
    }

    pub fn simple_source(&self, value: V) -> Option<(&Simple, &[V])> {
        self.source(value).and_then(|inst| Some((inst.op.simple()?, &inst.args[..])))
    }

    /// The files and lines, outside the library, that code stands in. Innermost first.
    pub fn program_lines(&self, context: Context) -> impl Iterator<Item = (&str, u32)> {
        let place = |index: u32| &self.places[index as usize];
        std::iter::successors(Some(place(context.place)), move |inner| inner.caller.map(place))
            .filter(|place| !place.body.unit.is_library)
            .map(|place| place.body.place(Some(place.instruction as usize)))
    }

    pub fn new_block(&mut self) -> BlockId {
        self.blocks.push(Block::default());
        self.blocks.len() - 1
    }

    pub fn add_param(&mut self, block: BlockId, cell: Cell) -> V {
        let param = self.new_value(Def::Param(block), cell);
        self.blocks[block].params.push(param);
        param
    }

    /// Makes an instruction, which is in no block yet.
    pub fn new_inst(&mut self, op: Op, args: &[V], results: &[Cell], context: Context) -> InstId {
        let id = self.insts.len();
        let results = results.iter().map(|&cell| self.new_value(Def::Result(id), cell)).collect();
        self.insts.push(Inst { op, args: args.into(), results, context });
        id
    }

    /// How many times each value is used in these blocks.
    pub fn use_counts(&self, blocks: &[BlockId]) -> Vec<u32> {
        let mut counts = vec![0; self.defs.len()];
        for block in blocks.iter().map(|&block| &self.blocks[block]) {
            let used = block.insts.iter().flat_map(|&inst| &self.insts[inst].args).chain(&block.args);
            used.for_each(|value| counts[value.0 as usize] += 1);
        }
        counts
    }
}
