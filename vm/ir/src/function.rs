//! Functions, their blocks, and their values.

use crate::{Binary, Forms, Link, Op, Simple};
use newt_heap::{Cell, Root};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct V(pub u32);

pub type Values = SmallVec<[V; 4]>;
pub type BlockId = usize;
pub type InstId = usize;

pub const ENTRY: BlockId = 0;
/// The variable that a handler finds its exception in.
pub const EXCEPTION: usize = 0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Def {
    Const(u64),
    /// The pointer, or the whole tagged value, that a root holds.
    Root(Root),
    Param(BlockId),
    Result(InstId),
    /// Stands for another value, until its uses are rewritten.
    Same(V),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Context {
    /// Where in the program the code stands, by a number of the VM's.
    pub place: u32,
    pub handler: Option<BlockId>,
}

#[derive(Clone)]
pub struct Inst {
    pub op: Op,
    pub args: Values,
    pub results: Values,
    pub context: Context,
}

#[derive(Clone, Debug, Default)]
pub enum End {
    /// Only this has arguments for its successor's parameters.
    Jump,
    /// To the first successor if the comparison of the two arguments holds, else to the second.
    Branch(Binary),
    /// To the successor that has the argument's value as its key, else to the last.
    Switch(Vec<u64>),
    /// The arguments are words. A tagged result is two of them.
    Return { is_tagged: bool },
    /// Goes on in generic code. The arguments are the registers of all the frames.
    Exit(Link, Forms),
    #[default]
    Unreachable,
}

#[derive(Clone, Default)]
pub struct Block {
    pub params: Values,
    pub insts: Vec<InstId>,
    pub end: End,
    pub args: Values,
    pub successors: SmallVec<[BlockId; 2]>,
    /// It heads a loop whose fuel has been spent beforehand.
    pub is_paid_for: bool,
    pub context: Context,
}

#[derive(Clone, Default)]
pub struct Function {
    pub defs: Vec<Def>,
    pub cells: Vec<Cell>,
    pub insts: Vec<Inst>,
    pub blocks: Vec<Block>,
    /// The first slot of each parameter of the entry block.
    pub parameter_slots: Vec<usize>,
    pub variables: Vec<Cell>,
    pub handlers: Vec<BlockId>,
    constants: FxHashMap<(Def, Cell), V>,
}

impl Inst {
    /// The arguments of what the interpreter runs for it.
    pub fn interpreted_args(&self) -> &[V] {
        &self.args[if matches!(self.op, Op::Simple(Simple::Check(_))) { 2 } else { 0 }..]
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

    /// Adds an instruction with one plain result to the end of a block.
    pub fn append(&mut self, block: BlockId, op: Op, args: &[V], context: Context) -> V {
        let inst = self.new_inst(op, args, &[Cell::Raw], context);
        self.blocks[block].insts.push(inst);
        self.insts[inst].results[0]
    }

    pub fn end(&mut self, block: BlockId, end: End, args: &[V], successors: &[BlockId]) {
        let block = &mut self.blocks[block];
        (block.end, block.args, block.successors) = (end, args.into(), successors.into());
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
