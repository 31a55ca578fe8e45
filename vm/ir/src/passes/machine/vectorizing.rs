//! Does most turns of a simple loop in vector registers, ahead of the loop itself, which is left the last few.
//!
//! It takes a loop that [`versioning`](super::versioning) has freed of its checks, that has no branch, and that goes
//! through its arrays an element at a time. A run of elements is a *stream*. Sums of floats stay in order, so that the
//! answer does not depend on the tier.

use super::counters::{Counted, Line};
use super::versioning::Guard;
use crate::vectors::{Address, Lanes, Reduction, VECTOR_BYTES, VECTORS_PER_PASS, VectorLoop};
use crate::{Access, Binary, End, Function, Graph, Inst, Number, Op, Simple, Unary, V, Values};
use newt_heap::{Cell, Element};
use newt_types::TypeId;
use rustc_hash::FxHashMap;
use std::rc::Rc;

const PASS_BYTES: i64 = (VECTOR_BYTES * VECTORS_PER_PASS) as i64;

struct Stream {
    first: V,
    is_written: bool,
    moves: bool,
}

pub(super) struct Vectorizer<'a> {
    function: &'a mut Function,
    counted: &'a Counted<'a>,
    number: Number,
    element_bytes: usize,
    /// The direction of the streams, once there is one.
    slope: Option<i64>,
    args: Values,
    steps: Vec<Lanes>,
    step_of: FxHashMap<V, usize>,
    streams: Vec<Stream>,
    guards: Vec<Guard>,
}

impl Function {
    pub(super) fn vectorize_loops(&mut self, graph: &Graph) {
        for looped in graph.innermost_loops() {
            if let Some(counted) = Counted::new(self, graph, looped).filter(|_| self.blocks[looped.head].is_paid_for) {
                self.vectorize(graph, &counted);
            }
        }
    }

    fn vectorize(&mut self, graph: &Graph, counted: &Counted) -> Option<()> {
        let (blocks, preheader, test) = (&counted.looped.blocks, counted.preheader, counted.test(self, graph)?);
        let (&[latch], true) = (
            &counted.latches[..],
            blocks.iter().all(|&it| it == test.block || matches!(self.blocks[it].end, End::Jump)),
        ) else {
            return None;
        };
        let insts: Vec<Inst> =
            blocks.iter().flat_map(|&block| &self.blocks[block].insts).map(|&inst| self.insts[inst].clone()).collect();
        let params = self.blocks[blocks[0]].params.clone();
        let [mut starts, nexts] = [preheader, latch].map(|from| self.blocks[from].args.clone());
        let reduced: Vec<usize> = (0..params.len()).filter(|&index| !counted.is_counter(params[index])).collect();
        let mut vectorizer = Vectorizer::new(self, counted, &[], &insts)?;
        let reduce = |&index: &usize| vectorizer.reduction(params[index], starts[index], nexts[index]);
        let reductions = reduced.iter().map(reduce).collect::<Option<_>>()?;
        let last_turn = vectorizer.function.last_turn(preheader, test, &mut Vec::new());
        let (turns, totals) = vectorizer.finish(last_turn, reductions, Vec::new())?;
        for (index, total) in reduced.into_iter().zip(totals) {
            starts[index] = total;
        }
        counted.advance(self, turns, &mut starts);
        self.blocks[preheader].args = starts;
        Some(())
    }
}

fn access_of(op: &Op) -> Option<Access> {
    match op {
        Op::Simple(Simple::Element { access, .. }) | Op::SetElement { access, .. } => Some(*access),
        _ => None,
    }
}

impl<'a> Vectorizer<'a> {
    /// Takes in the instructions of a turn. `held` has parameters that they leave alone, each with its value.
    pub fn new(function: &'a mut Function, counted: &'a Counted, held: &[(V, V)], insts: &[Inst]) -> Option<Self> {
        let mut accesses = insts.iter().filter_map(|inst| access_of(&inst.op));
        let element_bytes = accesses.clone().next()?.bytes();
        let number = match element_bytes {
            4 => Number::Single,
            _ if accesses.any(|access| access.element_type == TypeId::FLOAT64) => Number::Double,
            _ => Number::Integer,
        };
        // The size of the streams takes the place of this first argument.
        let args = Values::from_slice(&[function.constant(0)]);
        let (slope, steps, step_of, streams, guards) = Default::default();
        let mut vectorizer =
            Vectorizer { function, counted, number, element_bytes, slope, args, steps, step_of, streams, guards };
        for &(param, value) in held {
            vectorizer.broadcast(param, value);
        }
        for inst in insts {
            vectorizer.instruction(inst)?;
        }
        Some(vectorizer)
    }

    /// Ends the preheader with a search through at most `most` turns, and gives a number of turns in which none of
    /// the comparisons holds.
    pub fn search(mut self, comparisons: &[(Binary, [V; 2])], most: V) -> Option<V> {
        let stop = |&(op, args): &(Binary, [V; 2])| self.can_compare(op).then(|| Some((op, self.operands(&args)?)))?;
        let stops = comparisons.iter().map(stop).collect::<Option<_>>()?;
        let (_, bytes) = self.finish(most, Vec::new(), stops)?;
        let element_bytes = self.element_bytes as i64;
        Some(self.function.binary_with(self.counted.preheader, Binary::DivUnsigned, bytes[0], element_bytes))
    }

    /// Ends the preheader with the loop, for as many of `most` turns as it can take. Gives their number, and its results.
    fn finish(&mut self, most: V, reductions: Vec<Reduction>, stops: Vec<(Binary, [usize; 2])>) -> Option<(V, Values)> {
        let is_backward = self.slope? < 0;
        self.keep_streams_apart(most, is_backward);
        let (function, block, element_bytes) = (&mut *self.function, self.counted.preheader, self.element_bytes as i64);
        let (zero, whole) =
            (function.constant(0), function.binary_with(block, Binary::And, most, -PASS_BYTES / element_bytes));
        let guarded = |turns, &(op, x, y): &Guard| function.compute(block, Simple::Choose(op), &[x, y, turns, zero]);
        let turns = self.guards.iter().fold(whole, guarded);
        self.args[0] = function.binary_with(block, Binary::Mul, turns, element_bytes);
        let cells = vec![Cell::Raw; reductions.len() + usize::from(!stops.is_empty())];
        let (number, steps) = (self.number, std::mem::take(&mut self.steps));
        let op = Op::VectorLoop(Rc::new(VectorLoop { number, is_backward, steps, reductions, stops }));
        let inst = function.new_inst(op, &self.args, &cells, function.blocks[block].context);
        function.blocks[block].insts.push(inst);
        Some((turns, function.insts[inst].results.clone()))
    }

    fn can_compare(&self, op: Binary) -> bool {
        self.element_bytes == 8 && !matches!(op, Binary::AnyBit | Binary::NoBit)
    }

    fn broadcast(&mut self, name: V, value: V) {
        let argument = self.argument(value);
        self.add(Lanes::Broadcast(argument), Some(name));
    }

    fn argument(&mut self, value: V) -> usize {
        self.args.iter().skip(1).position(|&arg| arg == value).map_or_else(
            || {
                self.args.push(value);
                self.args.len() - 1
            },
            |position| position + 1,
        )
    }

    fn add(&mut self, step: Lanes, value: Option<V>) -> usize {
        self.steps.push(step);
        self.step_of.extend(value.map(|value| (value, self.steps.len() - 1)));
        self.steps.len() - 1
    }

    fn operand(&mut self, value: V) -> Option<usize> {
        if self.counted.is_invariant(value) && !self.step_of.contains_key(&value) {
            self.broadcast(value, value);
        }
        self.step_of.get(&value).copied()
    }

    fn operands<const N: usize>(&mut self, args: &[V]) -> Option<[usize; N]> {
        args.iter().map(|&arg| self.operand(arg)).collect::<Option<Vec<_>>>()?.try_into().ok()
    }

    /// `None` if the instruction keeps the loop from being vectorized. One that only has no form in lanes, as those on
    /// the counters have not, does so only if something that has needs its result.
    fn instruction(&mut self, inst: &Inst) -> Option<()> {
        match &inst.op {
            Op::Simple(Simple::Element { access, words }) if words[..] == [0] => {
                let (address, moves) = self.stream(*access, &inst.args, false)?;
                self.add(
                    if moves { Lanes::Load(address) } else { Lanes::BroadcastFrom(address) },
                    Some(inst.results[0]),
                );
            }
            Op::SetElement { access, .. } => {
                let ((address, moves), [value]) =
                    (self.stream(*access, &inst.args, true)?, self.operands(&inst.args[2..])?);
                moves.then(|| self.add(Lanes::Store(address, value), None))?;
            }
            Op::Simple(op @ (Simple::Unary(_) | Simple::Binary(_) | Simple::MultiplyAdd(_) | Simple::Choose(_))) => {
                let is_known = |arg: &V| self.counted.is_invariant(*arg) || self.step_of.contains_key(arg);
                if inst.args.iter().all(is_known)
                    && let Some(step) = self.arithmetic(op, &inst.args)
                {
                    self.add(step, Some(inst.results[0]));
                }
            }
            _ => return None,
        }
        Some(())
    }

    fn arithmetic(&mut self, op: &Simple, args: &[V]) -> Option<Lanes> {
        use {Binary::*, Unary::*};
        let is_single = self.element_bytes == 4;
        Some(match (op, is_single) {
            (&Simple::Unary(op @ (FNeg | FAbs | FSqrt | Neg | Not)), false)
            | (&Simple::Unary(op @ (SNeg | SAbs | SSqrt)), true) => Lanes::Unary(op, self.operand(args[0])?),
            (&Simple::Binary(op @ (FAdd | FSub | FSubFrom | FMul | FDiv | FDivInto)), false)
            | (&Simple::Binary(op @ (Add | Sub | SubFrom | And | Or | Xor | Min | Max)), false)
            | (&Simple::Binary(op @ (SAdd | SSub | SMul | SDiv)), true) => {
                let [x, y] = self.operands(args)?;
                Lanes::Binary(op, x, y)
            }
            (&Simple::MultiplyAdd(number), _) if (number == Number::Single) == is_single => {
                Lanes::MultiplyAdd(self.operands(args)?)
            }
            (&Simple::Choose(op), _) if self.can_compare(op) => Lanes::Choose(op, self.operands(args)?),
            _ => return None,
        })
    }

    /// The address of the element of the first turn, and whether it moves on with the turns.
    fn stream(&mut self, access: Access, args: &[V], is_written: bool) -> Option<(Address, bool)> {
        let (base, block) = (args[0], self.counted.preheader);
        let is_plain = access.is_scalar() && matches!(access.element, Element::Words | Element::U32);
        if !is_plain || access.bytes() != self.element_bytes || !self.counted.is_invariant(base) {
            return None;
        }
        let Line { first, slope } = self.counted.line(self.function, block, args[1])?;
        let known = self.function.bits(slope).map(|bits| bits as i64);
        let moves = known != Some(0);
        if moves {
            let direction = *self.slope.get_or_insert(known.unwrap_or(1));
            self.guards.push((Binary::Eq, slope, self.function.constant(direction as u64)));
            (direction.abs() == 1 && known.is_none_or(|known| known == direction)).then_some(())?;
        }
        // Streams that differ by a constant share a register.
        let (rest, added) = self.function.as_sum(first);
        let offset = i32::from(i16::try_from(added as i64).ok()?) * self.element_bytes as i32;
        let start = rest.map_or(base, |rest| {
            let bytes = self.function.binary_with(block, Binary::Mul, rest, self.element_bytes as i64);
            self.function.binary(block, Binary::Add, base, bytes)
        });
        let first = self.function.binary_with(block, Binary::Add, start, offset.into());
        self.streams.push(Stream { first, is_written, moves });
        Some((Address { argument: self.argument(start), offset }, moves))
    }

    fn reduction(&mut self, param: V, start: V, next: V) -> Option<Reduction> {
        use Binary::*;
        let Some((&Simple::Binary(op @ (Add | And | Or | Xor | Min | Max)), &[x, y])) =
            self.function.simple_source(next)
        else {
            return None;
        };
        let (_, other) = [(x, y), (y, x)].into_iter().find(|&(own, _)| own == param && self.element_bytes == 8)?;
        Some(Reduction { op, step: self.operand(other)?, start: self.argument(start) })
    }

    /// Adds guards that no turn of a pass writes what another reads or writes.
    fn keep_streams_apart(&mut self, turns: V, is_backward: bool) {
        let (function, block) = (&mut *self.function, self.counted.preheader);
        for written in self.streams.iter().filter(|stream| stream.is_written) {
            for other in self.streams.iter().filter(|it| it.first != written.first || !it.moves) {
                let (ahead, behind) = if is_backward { (written, other) } else { (other, written) };
                let distance = function.binary(block, Binary::Sub, ahead.first, behind.first);
                self.guards.push(if other.moves {
                    // Either the same element in each turn, or a whole pass away.
                    let size = function.compute(block, Simple::Unary(Unary::Abs), &[distance]);
                    (
                        Binary::AboveEq,
                        function.binary_with(block, Binary::Add, size, -1),
                        function.constant(PASS_BYTES as u64 - 1),
                    )
                } else {
                    (
                        Binary::AboveEq,
                        distance,
                        function.binary_with(block, Binary::Mul, turns, self.element_bytes as i64),
                    )
                });
            }
        }
    }
}
