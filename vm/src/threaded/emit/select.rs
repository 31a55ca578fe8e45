//! Fits SSA to the instructions that the interpreter has: fuses neighbours, and gives constants slots where they need
//! them.

use crate::heap::Cell;
use crate::specialize::links::Links;
use crate::threaded::typed::can_fuse;
use newt_ir::{
    Binary, BlockId, Context, Def, End, Forms, Function, Graph, Inst, InstId, Op, Primitive, References, Simple, V,
    Values,
};
use rustc_hash::FxHashMap;

const MOST_LOADS_FUSED: usize = 8;
const MOST_PIECES_FUSED: usize = 16;
const MOST_BLOCKS_SEARCHED: usize = 16;

/// Whether an instruction can hold its argument number `index` in itself, if that is a plain constant.
fn takes_constant(op: &Op, index: usize) -> bool {
    match op {
        Op::Simple(Simple::Binary(_) | Simple::Fused(..) | Simple::Select)
        | Op::Store { .. }
        | Op::ArrayPush { .. } => index > 0,
        Op::ArrayStore { access, .. } => index >= access.arguments(),
        Op::New(_) | Op::StoreGlobal(_) | Op::Invoke(_) | Op::StoreVariable(_) => true,
        _ => false,
    }
}

/// Adds an instruction that puts a constant in a slot.
pub(super) fn materialize(function: &mut Function, insts: &mut Vec<InstId>, value: V, context: Context) -> V {
    let inst = function.new_inst(Op::Simple(Simple::Materialize), &[value], &[function.cell(value)], context);
    insts.push(inst);
    function.insts[inst].results[0]
}

/// A function whose instructions are being chosen.
pub(crate) struct Selector<'a> {
    pub function: &'a mut Function,
    pub links: &'a Links,
}

impl std::ops::Deref for Selector<'_> {
    type Target = Function;

    fn deref(&self) -> &Function {
        self.function
    }
}

impl std::ops::DerefMut for Selector<'_> {
    fn deref_mut(&mut self) -> &mut Function {
        self.function
    }
}

impl Selector<'_> {
    /// Does what machine code gains from too. Nothing after this changes which values are live at the start of a block.
    pub(super) fn prepare(&mut self, graph: &Graph) {
        graph.order.iter().for_each(|&block| self.absorb_displacements(block));
        self.remove_dead_code(graph);
        let uses = self.use_counts(&graph.order);
        graph.order.iter().for_each(|&block| self.fuse_concatenations(block, &uses));
        self.check_after("prepare");
    }

    /// Ends each piece of one of the program's lines with a tick, for the profiler.
    pub(super) fn insert_ticks(&mut self, graph: &Graph) {
        for &block in &graph.order {
            let insts = std::mem::take(&mut self.function.blocks[block].insts);
            let line = |inst: InstId| self.links.program_lines(self.function.insts[inst].context).next();
            let pieces: Vec<&[InstId]> = insts.chunk_by(|&a, &b| line(a) == line(b)).collect();
            for piece in pieces {
                let context = self.function.insts[piece[piece.len() - 1]].context;
                let tick = self.function.new_inst(Op::Tick, &[], &[], context);
                self.function.blocks[block].insts.extend(piece.iter().chain([&tick]));
            }
        }
    }

    pub(super) fn select_instructions(&mut self, graph: &Graph) {
        let uses = self.use_counts(&graph.order);
        for &block in &graph.order {
            self.fuse_updates(block, &uses);
            self.fuse_arithmetic(block, &uses);
            self.fuse_element_operands(block, &uses);
            self.fuse_loads(block);
            self.fuse_stores(block);
        }
        let mut placed = FxHashMap::default();
        for &block in &graph.order {
            self.share_constants(graph, block, &mut placed);
        }
        self.check_after("select_instructions");
    }

    /// Makes `a[i + 1]` one instruction.
    fn absorb_displacements(&mut self, block: BlockId) {
        for id in self.function.blocks[block].insts.clone() {
            let Some(&index) = self.function.insts[id].args.get(1) else { continue };
            // Constant indices then share one slot, which holds zero.
            let (base, added) = match self.simple_source(index) {
                Some((Simple::Binary(Binary::Add), &[base, added])) => (base, added),
                _ => (self.constant(0), index),
            };
            let added = self.bits(added).and_then(|bits| i16::try_from(bits as i64).ok());
            let Some(added) = added.filter(|&added| added > i16::MIN) else { continue };
            let inst = &mut self.function.insts[id];
            match &mut inst.op {
                Op::Simple(Simple::ArrayLoad { access, .. }) | Op::ArrayStore { access, .. } => {
                    access.displacement = added
                }
                Op::Simple(Simple::StringByte(displacement)) => *displacement = added,
                _ => continue,
            }
            inst.args[1] = base;
        }
    }

    /// Makes no string that is only a piece of the next one, as in `name * string(number)`.
    fn fuse_concatenations(&mut self, block: BlockId, uses: &[u32]) {
        let (mut recent, mut absorbed): (Vec<InstId>, Vec<InstId>) = Default::default();
        for id in self.function.blocks[block].insts.clone() {
            let inst = &self.function.insts[id];
            let is_concatenation =
                |op: &&Op| matches!(op, Op::Intrinsic(builtin, ..) if builtin.primitive == Primitive::StringConcat);
            let Some(Op::Intrinsic(builtin, forms, expected)) = Some(&inst.op).filter(is_concatenation) else {
                if inst.op.has_effect() {
                    recent.clear();
                }
                continue;
            };
            let (mut args, mut new_forms) = (Values::new(), Forms::new());
            for (&arg, &form) in inst.args.iter().zip(forms) {
                let inner = self.defining_inst(arg).filter(|inner| uses[arg.0 as usize] == 1 && recent.contains(inner));
                match inner.map(|inner| (inner, &self.function.insts[inner])) {
                    Some((inner, Inst { op: Op::Intrinsic(_, forms, _), args: pieces, .. }))
                        if pieces.len() <= MOST_PIECES_FUSED =>
                    {
                        args.extend_from_slice(pieces);
                        new_forms.extend_from_slice(forms);
                        absorbed.push(inner);
                    }
                    _ => {
                        args.push(arg);
                        new_forms.push(form);
                    }
                }
            }
            (self.function.insts[id].op, self.function.insts[id].args) =
                (Op::Intrinsic(*builtin, new_forms, *expected), args);
            recent.push(id);
            recent.drain(..recent.len().saturating_sub(MOST_PIECES_FUSED));
        }
        absorbed.sort_unstable();
        self.function.blocks[block].insts.retain(|inst| absorbed.binary_search(inst).is_err());
    }

    /// Makes one instruction of two operations, where the second is the only use of the first.
    fn fuse_arithmetic(&mut self, block: BlockId, uses: &[u32]) {
        let mut unfused: FxHashMap<V, InstId> = FxHashMap::default();
        let mut absorbed = rustc_hash::FxHashSet::default();
        for id in self.function.blocks[block].insts.clone() {
            let (&Op::Simple(Simple::Binary(second)), &[x, y]) =
                (&self.function.insts[id].op, &self.function.insts[id].args[..])
            else {
                continue;
            };
            let fused =
                [(x, y, Some(second)), (y, x, second.swapped())].into_iter().find_map(|(inner, other, second)| {
                    let inner = *unfused.get(&inner).filter(|_| uses[inner.0 as usize] == 1)?;
                    let &Op::Simple(Simple::Binary(first)) = &self.function.insts[inner].op else { return None };
                    can_fuse(first, second?).then_some((inner, Simple::Fused(first, second?), other))
                });
            match fused {
                Some((inner, op, other)) => {
                    self.function.insts[id].args =
                        self.function.insts[inner].args.iter().copied().chain([other]).collect();
                    self.function.insts[id].op = Op::Simple(op);
                    absorbed.insert(inner);
                }
                None => drop(unfused.insert(self.function.insts[id].results[0], id)),
            }
        }
        self.function.blocks[block].insts.retain(|inst| !absorbed.contains(inst));
    }

    /// Loads several fields of an object at once, at the first of their loads.
    fn fuse_loads(&mut self, block: BlockId) {
        let mut kept: Vec<InstId> = Vec::new();
        for id in std::mem::take(&mut self.function.blocks[block].insts) {
            let inst = self.function.insts[id].clone();
            let Op::Simple(Simple::Load { words, memory, is_safe: true }) = inst.op else {
                kept.push(id);
                continue;
            };
            let mut unchanged_since =
                kept.iter().rev().take(64).copied().take_while(|&it| !self.function.insts[it].writes(memory));
            let is_partner = |&it: &InstId| {
                let earlier = &self.function.insts[it];
                matches!(earlier.op, Op::Simple(Simple::Load { .. }))
                    && earlier.args == inst.args
                    && earlier.results.len() < MOST_LOADS_FUSED
            };
            match unchanged_since.find(is_partner) {
                Some(partner) => {
                    if let Op::Simple(Simple::Load { words: earlier, .. }) = &mut self.function.insts[partner].op {
                        earlier.extend(words);
                    }
                    self.function.insts[partner].results.extend_from_slice(&inst.results);
                    inst.results.iter().for_each(|result| self.function.defs[result.0 as usize] = Def::Result(partner));
                }
                None => kept.push(id),
            }
        }
        self.function.blocks[block].insts = kept;
    }

    /// Stores neighbouring fields of an object at once, at the last of their stores.
    fn fuse_stores(&mut self, block: BlockId) {
        let mut kept: Vec<InstId> = Vec::new();
        for id in std::mem::take(&mut self.function.blocks[block].insts) {
            while let Some(position) = self.neighbouring_store(id, &kept) {
                let (a, b) = (self.function.insts[kept.remove(position)].clone(), self.function.insts[id].clone());
                let (Op::Store { word, ty, references }, Op::Store { word: other, references: more, .. }) =
                    (a.op, b.op)
                else {
                    break;
                };
                let mut parts = [(word, references, a.args), (other, more, b.args)];
                parts.sort_by_key(|&(word, ..)| word);
                let [(word, low, mut args), (high_word, high, high_args)] = parts;
                let shift = high_word - word;
                let references =
                    References { pointers: low.pointers | high.pointers << shift, tags: low.tags | high.tags << shift };
                args.extend_from_slice(&high_args[1..]);
                (self.function.insts[id].op, self.function.insts[id].args) = (Op::Store { word, ty, references }, args);
            }
            kept.push(id);
        }
        self.function.blocks[block].insts = kept;
    }

    /// An earlier store that adjoins this one, and that nothing since has been able to see.
    fn neighbouring_store(&self, id: InstId, earlier: &[InstId]) -> Option<usize> {
        let span = |inst: &Inst| match inst.op {
            Op::Store { word, ty, .. } => Some((ty, word..word + inst.args.len() as u16 - 1)),
            _ => None,
        };
        let (inst, (ty, words)) = (&self.function.insts[id], span(&self.function.insts[id])?);
        let mut passed: Vec<&Inst> = Vec::new();
        for (position, other) in earlier.iter().map(|&other| &self.function.insts[other]).enumerate().rev().take(32) {
            match span(other) {
                Some((_, theirs))
                    if other.args[0] == inst.args[0] && (theirs.end == words.start || words.end == theirs.start) =>
                {
                    let touches = |between: &&Inst| match (&between.op, span(between)) {
                        (_, Some((owner, written))) => {
                            owner == ty && written.start < theirs.end && theirs.start < written.end
                        }
                        // A fused load names the memory of its first word only.
                        (Op::Simple(Simple::Load { words, .. }), _) => {
                            words.iter().any(|word| theirs.contains(word) || theirs.contains(&(word + 1)))
                        }
                        (op, None) => op.simple().and_then(Simple::reads).is_some_and(|memory| other.writes(memory)),
                    };
                    return (!passed.iter().any(touches) && theirs.len() + words.len() <= MOST_LOADS_FUSED)
                        .then_some(position);
                }
                None if other.op.has_effect() || matches!(other.op, Op::New(_)) => return None,
                _ => passed.push(other),
            }
        }
        None
    }

    /// A constant that a loop needs in a slot is put there before the loop.
    fn share_constants(&mut self, graph: &Graph, block: BlockId, placed: &mut FxHashMap<(BlockId, V), V>) {
        let home = graph.outermost_loop[block].and_then(|looped| graph.loops[looped].preheader).unwrap_or(block);
        let place = |function: &mut Function, insts: &mut Vec<InstId>, value: V, context: Context| {
            // A plain constant costs the collector nothing to keep, so one in any block that must have run will do.
            let above = std::iter::successors(graph.dominator[home], |&block| graph.dominator[block])
                .take(MOST_BLOCKS_SEARCHED);
            if let Some(&earlier) =
                above.filter(|_| function.cell(value) == Cell::Raw).find_map(|block| placed.get(&(block, value)))
            {
                return earlier;
            }
            *placed.entry((home, value)).or_insert_with(|| {
                if home == block {
                    return materialize(function, insts, value, context);
                }
                let mut insts = std::mem::take(&mut function.blocks[home].insts);
                let placed = materialize(function, &mut insts, value, function.blocks[home].context);
                function.blocks[home].insts = insts;
                placed
            })
        };
        self.place_constants(block, |_| 0, true, place);
    }

    /// Has `place` give a value to the constants that an instruction cannot hold in itself, among its arguments from
    /// `first_wanted` on.
    pub(super) fn place_constants(
        &mut self,
        block: BlockId,
        first_wanted: impl Fn(&Inst) -> usize,
        includes_end: bool,
        mut place: impl FnMut(&mut Function, &mut Vec<InstId>, V, Context) -> V,
    ) {
        let mut insts = Vec::new();
        for id in std::mem::take(&mut self.function.blocks[block].insts) {
            for index in first_wanted(&self.function.insts[id])..self.function.insts[id].args.len() {
                let (inst, arg) = (&self.function.insts[id], self.function.insts[id].args[index]);
                let is_fine = match &inst.op {
                    Op::Call(..) | Op::Intrinsic(..) => self.cell(arg) == Cell::Tagged,
                    op => self.bits(arg).is_some() && takes_constant(op, index),
                };
                if self.is_floating(arg) && !is_fine {
                    let context = inst.context;
                    self.function.insts[id].args[index] = place(self, &mut insts, arg, context);
                }
            }
            insts.push(id);
        }
        for index in (0..self.function.blocks[block].args.len()).filter(|_| includes_end) {
            let arg = self.function.blocks[block].args[index];
            let is_fine = match self.function.blocks[block].end {
                End::Exit(..) => self.cell(arg) == Cell::Tagged,
                End::Branch(_) => self.bits(arg).is_some() && index > 0,
                End::Jump => {
                    self.bits(arg).is_some() || matches!(self.def(arg), Def::Root(root) if !root.get().tag.is_pointer())
                }
                End::Return { .. } => self.bits(arg).is_some(),
                _ => false,
            };
            if self.is_floating(arg) && !is_fine {
                let context = self.function.blocks[block].context;
                self.function.blocks[block].args[index] = place(self, &mut insts, arg, context);
            }
        }
        self.function.blocks[block].insts = insts;
    }
}
