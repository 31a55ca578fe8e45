//! The state of one translation: where each value is, and how it gets to and from its slot in the VM's frame.

use crate::{Plan, Point, Runtime, Stubs};
use cranelift_codegen::ir::{Block, InstBuilder, MemFlagsData, Type, Value, types};
use cranelift_frontend::{FunctionBuilder, Variable};
use newt_heap::Cell;
use newt_ir::{Allocation, Def, Function, Graph, Liveness, Simple, V};
use rustc_hash::FxHashMap;

pub const WORD: Type = types::I64;
/// Every address that machine code uses is valid.
pub const VALID: MemFlagsData = MemFlagsData::new().with_notrap();

/// All that a translation reads.
#[derive(Clone, Copy)]
pub struct Source<'a> {
    pub function: &'a Function,
    pub graph: &'a Graph,
    pub allocation: &'a Allocation,
    pub plan: &'a Plan,
    pub stubs: &'a Stubs,
    /// From a frame to the next, in slots.
    pub distance: usize,
}

pub struct Translator<'a, 'f> {
    pub builder: &'a mut FunctionBuilder<'f>,
    pub source: Source<'a>,
    pub runtime: &'a Runtime,
    /// A function that refuels, and changes no register.
    pub poll: u64,
    pub liveness: &'a Liveness,
    pub types: Vec<Type>,
    /// By value and word.
    pub variables: FxHashMap<(V, usize), Variable>,
    pub blocks: Vec<Block>,
    pub resumptions: FxHashMap<Point, Block>,
    /// The references whose slots are up to date.
    pub saved: Vec<V>,
    /// Those of them that a call may have moved, and that have not been needed since.
    pub stale: Vec<V>,
    pub fp: Value,
    pub fuel: Variable,
}

impl Translator<'_, '_> {
    pub fn constant(&mut self, bits: u64) -> Value {
        self.builder.ins().iconst(WORD, bits as i64)
    }

    /// Reads the VM's word at an address that is near the VM's own.
    pub fn load_at(&mut self, address: u64) -> Value {
        let (base, offset) = self.near_vm(address);
        self.builder.ins().load(WORD, VALID, base, offset)
    }

    pub fn store_at(&mut self, address: u64, value: Value) {
        let (base, offset) = self.near_vm(address);
        self.builder.ins().store(VALID, value, base, offset);
    }

    /// Addresses that share a base share its register.
    fn near_vm(&mut self, address: u64) -> (Value, i32) {
        match i16::try_from(address.wrapping_sub(self.runtime.vm) as i64) {
            Ok(offset) => (self.constant(self.runtime.vm), offset.into()),
            Err(_) => (self.constant(address), 0),
        }
    }

    pub fn load_slot(&mut self, ty: Type, slot: usize) -> Value {
        self.builder.ins().load(ty, VALID, self.fp, 8 * slot as i32)
    }

    pub fn store_slot(&mut self, slot: usize, value: Value) {
        self.store_word(value, self.fp, 8 * slot as i32);
    }

    /// Writes a whole word, whatever kind of register it is in.
    pub fn store_word(&mut self, value: Value, address: Value, offset: i32) {
        let is_short = self.builder.func.dfg.value_type(value) == types::F32;
        let value = if is_short { self.convert(value, WORD) } else { value };
        self.builder.ins().store(VALID, value, address, offset);
    }

    /// The same word in another kind of register.
    pub fn convert(&mut self, value: Value, to: Type) -> Value {
        let reinterpret = |it: &mut Self, ty, value| it.builder.ins().bitcast(ty, MemFlagsData::new(), value);
        let word = match self.builder.func.dfg.value_type(value) {
            from if from == to => return value,
            types::F64 => reinterpret(self, WORD, value),
            types::F32 => {
                let bits = reinterpret(self, types::I32, value);
                self.builder.ins().uextend(WORD, bits)
            }
            WORD => value,
            _ => self.builder.ins().uextend(WORD, value),
        };
        match to {
            types::F64 => reinterpret(self, to, word),
            types::F32 => {
                let bits = self.builder.ins().ireduce(types::I32, word);
                reinterpret(self, to, bits)
            }
            _ => word,
        }
    }

    fn variable(&mut self, value: V, word: usize) -> Variable {
        *self.variables.entry((value, word)).or_insert_with(|| self.builder.declare_var(self.types[value.0 as usize]))
    }

    /// Word 0 or 1 of a value. A constant is made where it is used, and an alias read from what holds it.
    pub fn part(&mut self, value: V, word: usize) -> Value {
        let function = self.source.function;
        let (value, offset) = function.holder(value);
        match (function.def(value), function.simple_source(value)) {
            (_, Some((Simple::Materialize, args))) => self.part(args[0], word + offset),
            (_, Some((Simple::Stow, _))) => self.load_slot(WORD, self.source.allocation.slots[value.0 as usize]),
            (Def::Const(bits), _) => self.constant(bits),
            (Def::Root(root), _) => match word + offset + usize::from(function.cell(value) != Cell::Tagged) {
                0 => self.constant(root.get().tag.0),
                _ if root.get().tag.is_pointer() => self.load_at(root.address() + 8),
                _ => self.constant(root.get().bits),
            },
            _ => {
                let variable = self.variable(value, word + offset);
                self.builder.use_var(variable)
            }
        }
    }

    pub fn get(&mut self, value: V, ty: Type) -> Value {
        let word = self.part(value, 0);
        self.convert(word, ty)
    }

    pub fn word(&mut self, value: V) -> Value {
        self.get(value, WORD)
    }

    pub fn set_part(&mut self, value: V, word: usize, to: Value) {
        let (variable, to) = (self.variable(value, word), self.convert(to, self.types[value.0 as usize]));
        self.builder.def_var(variable, to);
    }

    pub fn set(&mut self, value: V, to: Value) {
        self.set_part(value, 0, to);
    }

    /// Reads a value from the words at an address.
    pub fn load_value(&mut self, value: V, address: Value, offset: i32) {
        for word in 0..self.source.function.cell(value).words() {
            let ty = if self.types[value.0 as usize] == types::F64 { types::F64 } else { WORD };
            let loaded = self.builder.ins().load(ty, VALID, address, offset + 8 * word as i32);
            self.set_part(value, word, loaded);
        }
    }

    pub fn store_value(&mut self, value: V, slot: usize) {
        for word in 0..self.source.function.cell(value).words() {
            let part = self.part(value, word);
            self.store_slot(slot + word, part);
        }
    }

    /// Writes values to their own slots.
    pub fn spill(&mut self, values: &[V]) {
        for &value in values {
            let value = self.source.function.holder(value).0;
            if !self.source.function.is_floating(value) && !self.saved.contains(&value) {
                self.store_value(value, self.source.allocation.slots[value.0 as usize]);
            }
        }
    }

    pub fn reload(&mut self, values: &[V]) {
        for &value in values {
            self.load_value(value, self.fp, 8 * self.source.allocation.slots[value.0 as usize] as i32);
        }
    }

    /// Reloads those of these values that are stale.
    pub fn refresh(&mut self, values: &[V]) {
        for value in values.iter().map(|&value| self.source.function.holder(value).0) {
            if let Some(position) = self.stale.iter().position(|&stale| stale == value) {
                self.stale.swap_remove(position);
                self.reload(&[value]);
            }
        }
    }

    pub fn cold_block(&mut self) -> Block {
        let block = self.builder.create_block();
        self.builder.set_cold_block(block);
        block
    }

    /// Goes on in a block that all jumps to have been made.
    pub fn enter(&mut self, block: Block) {
        self.builder.seal_block(block);
        self.builder.switch_to_block(block);
    }

    pub fn jump(&mut self, to: Block) {
        self.builder.ins().jump(to, &[]);
    }

    /// Goes to `otherwise` unless a condition holds.
    pub fn require(&mut self, condition: Value, otherwise: Block) {
        let onward = self.builder.create_block();
        self.builder.ins().brif(condition, onward, &[], otherwise, &[]);
        self.enter(onward);
    }

    /// Builds a cold way for when a condition does not hold. It has to end its block.
    pub fn unless(&mut self, condition: Value, otherwise: impl FnOnce(&mut Self, Block)) {
        let (onward, cold) = (self.builder.create_block(), self.cold_block());
        self.builder.ins().brif(condition, onward, &[], cold, &[]);
        self.enter(cold);
        otherwise(self, onward);
        self.enter(onward);
    }
}
