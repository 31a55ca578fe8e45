//! What instructions do, and what they may read, write and raise.

use crate::vectors::VectorLoop;
use crate::{Binary, Foreign, Inst, Number, Primitive, Unary};
use newt_heap::{Cell, Element, Guard, Tag};
use newt_types::TypeId;
use smallvec::SmallVec;
use std::rc::Rc;

/// The VM's number for a callee, an intrinsic or an exit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Link(pub u32);

/// The address of a global variable's value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Global(pub u64);

/// An intrinsic that has no operation of its own here.
#[derive(Clone, Copy, Debug)]
pub struct Builtin {
    pub link: Link,
    pub primitive: Primitive,
    pub effect: Effect,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect {
    /// It only copies something into a new object, and so need not run if nothing uses that.
    Copy,
    /// It writes no memory that was there before.
    Pure,
    /// It neither collects nor calls Julia.
    Leaf,
    Any,
}

/// A question about text, which changes nothing and cannot fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Query {
    HashString,
    HashSymbol,
    SameString,
    CompareStrings,
}

/// An intrinsic that is called so often, for so little work, that it takes bare words.
#[derive(Clone, Copy, Debug)]
pub enum Routine {
    NewVector {
        ty: TypeId,
        stride: u32,
    },
    /// For elements that hold no reference.
    CopyElements {
        stride: u32,
    },
    NextRandom,
}

/// What a load reads and a store may change.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Memory {
    Immutable,
    Field(TypeId, u16),
    /// The lengths of vectors.
    Length,
    /// The length and the address of an array's elements, as they have to be known to reach one. A collection moves
    /// them, and its finalizers may resize them.
    Storage,
    /// Elements of this type, which hold references.
    Elements(TypeId),
    /// All other elements. `unsafe_wrap` can give the same bytes two types.
    PlainElements,
    Global(Global),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Access {
    pub element_type: TypeId,
    pub element: Element,
    /// The units of an element, each of the size of `element`. A load names units, and a store takes all of them.
    pub stride: u16,
    pub witness: Option<u16>,
    /// Added to the first index. In an access that has been split it counts only once `absorb_offsets` has set it.
    pub displacement: i16,
    /// There are two indices, for a matrix of one-word plain data.
    pub is_matrix: bool,
}

impl Access {
    pub fn scalar(element_type: TypeId, element: Element) -> Access {
        Access { element_type, element, stride: 1, witness: None, displacement: 0, is_matrix: false }
    }

    pub fn memory(self) -> Memory {
        if self.witness.is_some() { Memory::Elements(self.element_type) } else { Memory::PlainElements }
    }

    /// The size of an element.
    pub fn bytes(self) -> usize {
        self.element.bytes() * usize::from(self.stride)
    }

    /// Whether an element is one word or less, and holds no reference.
    pub fn is_scalar(self) -> bool {
        self.stride == 1 && self.witness.is_none()
    }

    /// Whether an element has several units that are narrower than words.
    pub fn is_narrow_struct(self) -> bool {
        self.stride > 1 && self.element != Element::Words
    }

    /// How many arguments name the element: the array and its indices.
    pub fn arguments(self) -> usize {
        2 + usize::from(self.is_matrix)
    }
}

/// Which of the words that a store writes need the barrier, as bits: pointers, and tags before their payloads.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct References {
    pub pointers: u32,
    pub tags: u32,
}

/// For each argument that is passed tagged: its tag if the value holds only the payload.
pub type Forms = SmallVec<[Option<Tag>; 4]>;
pub type Words = SmallVec<[u16; 4]>;

/// The operations that can be compared, so that one can stand for another with the same arguments.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Simple {
    /// Puts a constant or root in a slot.
    Materialize,
    /// The same word, for a register of its own.
    Copy,
    /// The same word, which stays in its slot and takes no register.
    Stow,
    Unary(Unary),
    Binary(Binary),
    /// `a * b + c`, rounded once.
    MultiplyAdd(Number),
    /// The third argument if the comparison of the first two holds, else the fourth.
    Choose(Binary),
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
        memory: Memory,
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
    /// Unless the first argument is below the second, does this to the others, which then raises its error.
    Check(Box<Simple>),
    /// Loads from the element with some number, from 0, at some address. That has been checked.
    Element {
        access: Access,
        words: Words,
    },
    LoadGlobal(Global),
    Query(Query),
}

#[derive(Clone, Debug)]
pub enum Op {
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
    /// The arguments are as for [`Simple::Element`], and then the words.
    SetElement {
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
    StoreGlobal(Global),
    LoadVariable(usize),
    StoreVariable(usize),
    Routine(Routine),
    Foreign(Foreign),
    VectorLoop(Rc<VectorLoop>),
    /// Burns as much fuel as its argument says, or gives some back.
    Spend,
    /// Lets the profiler take a sample.
    Tick,
    Invoke(Link),
    /// A call with tagged arguments, to this target or else to the one that dispatch finds.
    Call(Option<Link>, Forms),
    /// Raises an error unless its result has the tag, if one is given.
    Intrinsic(Builtin, Forms, Option<Tag>),
}

impl Routine {
    /// A longer copy is the intrinsic's, which pays for it.
    pub const LONGEST_COPY: usize = 256;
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
                | Check(_)
                | ArrayLoad { .. }
                | WithElement { .. }
                | Index
                | StringByte(_)
        )
    }

    /// The memory that it depends on, if that can change.
    pub fn reads(&self) -> Option<Memory> {
        match *self {
            Simple::Load { memory, .. } | Simple::LoadIndexed { memory, .. } => {
                Some(memory).filter(|&memory| memory != Memory::Immutable)
            }
            Simple::ArrayLoad { access, .. } | Simple::Element { access, .. } => Some(access.memory()),
            Simple::LoadGlobal(binding) => Some(Memory::Global(binding)),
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

    /// Whether only machine code can do it.
    pub fn needs_machine(&self) -> bool {
        matches!(
            self,
            Op::Simple(Simple::Copy | Simple::Stow | Simple::Choose(_) | Simple::Check(_) | Simple::Element { .. })
                | Op::SetElement { .. }
                | Op::VectorLoop(_)
                | Op::Spend
        )
    }

    /// Whether it has to run even if nothing uses its results.
    pub fn has_effect(&self) -> bool {
        match self {
            Op::Simple(simple) => simple.may_raise(),
            Op::Intrinsic(builtin, ..) => builtin.effect != Effect::Copy,
            op => !matches!(op, Op::New(_) | Op::IsSet(_) | Op::LoadVariable(_)),
        }
    }
}

impl Inst {
    /// Whether it may change this memory.
    pub fn writes(&self, memory: Memory) -> bool {
        match (&self.op, memory) {
            (_, Memory::Immutable) => false,
            (Op::Foreign(op), memory) => op.writes(memory),
            (Op::Routine(Routine::NextRandom), memory) => memory == Memory::PlainElements,
            (
                Op::New(_) | Op::ArrayPush { .. } | Op::Shrink(_) | Op::Routine(_) | Op::Intrinsic(..),
                Memory::Storage,
            ) => true,
            (Op::Store { word, ty, .. }, Memory::Field(owner, read)) => {
                *ty == owner && (*word..*word + self.args.len() as u16 - 1).contains(&read)
            }
            (Op::ArrayPush { .. } | Op::Shrink(_), Memory::Length) => true,
            (
                Op::ArrayStore { access, .. }
                | Op::SetElement { access, .. }
                | Op::ArrayUpdate(access, _)
                | Op::ArrayPush { access, .. }
                | Op::Shrink(access),
                memory,
            ) => access.memory() == memory,
            (Op::VectorLoop(vectors), Memory::PlainElements) => vectors.stops.is_empty(),
            (Op::Routine(Routine::CopyElements { .. }), Memory::PlainElements) => true,
            (Op::StoreGlobal(written), Memory::Global(read)) => *written == read,
            (Op::Intrinsic(intrinsic, ..), _) => !matches!(intrinsic.effect, Effect::Copy | Effect::Pure),
            (op, _) => matches!(op, Op::Invoke(_) | Op::Call(..)),
        }
    }
}
