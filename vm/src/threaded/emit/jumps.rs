//! The ends of blocks. A loop's step, test and jump back become one instruction where they can.

use super::Emitter;
use super::assembler::{Input, List, is_mixed};
use crate::threaded::Handler;
use crate::threaded::typed::{elements, flow, objects};
use newt_ir::{Binary, BlockId, Def, End, Inst, Memory, Op, Simple, V};
use std::rc::Rc;

/// The head of a loop is copied to its end if it has no more instructions than this.
const LONGEST_COPIED_HEAD: usize = 6;

type Move = (u16, Input);

/// `counter += step`, in place.
#[derive(Clone, Copy)]
struct Increment {
    counter: u16,
    step: Input,
}

impl Increment {
    /// The step, as the word that the fused instructions keep it in.
    fn word(self) -> u64 {
        self.step.word().unwrap_or(self.step.short().into())
    }
}

fn binary_of(inst: &Inst) -> Option<Binary> {
    if let Op::Simple(Simple::Binary(op)) = inst.op { Some(op) } else { None }
}

impl<'a> Emitter<'a> {
    pub(super) fn may_fuse_with_jump(inst: &Inst) -> bool {
        matches!(
            inst.op,
            Op::Simple(Simple::Binary(_) | Simple::ArrayLoad { .. } | Simple::Load { .. } | Simple::LoadGlobal(_))
        )
    }

    /// The moves that put a value in the slots from `to` on.
    pub(super) fn word_moves(&self, to: u16, value: V) -> Vec<Move> {
        let inputs = match self.function.def(value) {
            Def::Const(bits) => vec![Input::Word(bits)],
            Def::Root(root) => vec![Input::Word(root.get().tag.0), Input::Word(root.get().bits)],
            _ => (self.slot(value)..).take(self.function.cell(value).words()).map(Input::Slot).collect(),
        };
        (to..).zip(inputs).filter(|&(to, from)| Input::Slot(to) != from).collect()
    }

    fn jump_moves(&self, block: BlockId) -> Vec<Move> {
        let block = &self.function.blocks[block];
        let params = &self.function.blocks[block.successors[0]].params;
        params.iter().zip(&block.args).flat_map(|(&param, &arg)| self.word_moves(self.slot(param), arg)).collect()
    }

    /// The block that this one jumps to with nothing to move, if it does.
    fn plain_jump(&self, block: BlockId) -> Option<BlockId> {
        let ending = &self.function.blocks[block];
        (matches!(ending.end, End::Jump) && self.jump_moves(block).is_empty()).then(|| ending.successors[0])
    }

    /// Whether jumps to a block can go straight to its successor. A circle of those would have the head of a loop in it.
    pub(super) fn only_forwards(&self, block: BlockId) -> bool {
        let predecessors = &self.graph.predecessors[block];
        self.real_insts(block).next().is_none()
            && !predecessors.is_empty()
            && !predecessors.iter().any(|&before| self.graph.is_back_edge(before, block))
            && self.plain_jump(block).is_some()
    }

    fn destination(&self, mut block: BlockId) -> BlockId {
        while self.is_absorbed[block] {
            block = self.function.blocks[block].successors[0];
        }
        block
    }

    fn is_behind(&self, block: BlockId) -> bool {
        self.out.start_of(block).is_some()
    }

    fn falls_into(&self, block: BlockId, rest: &[BlockId]) -> bool {
        rest.iter().find(|&&next| !self.is_absorbed[next]) == Some(&block)
    }

    /// Makes moves as if all at once, and then jumps.
    pub(super) fn moves(&mut self, moves: &[Move], target: Option<BlockId>) {
        if moves.len() > flow::MOST_MOVES {
            // They go by way of the next frame's slots, so that none overwrites what a later one reads.
            self.argument_slots = self.argument_slots.max(moves.len());
            let detour = (self.next_frame()..).zip(moves);
            let (there, back): (Vec<Move>, Vec<Move>) =
                detour.map(|(spare, &(to, from))| ((spare, from), (to, Input::Slot(spare)))).unzip();
            let overlaps = moves
                .iter()
                .enumerate()
                .any(|(index, &(to, _))| moves[index..].iter().any(|&(_, from)| from == Input::Slot(to)));
            let steps = if overlaps { [&there[..], &back] } else { [moves, &[]] };
            steps.into_iter().flat_map(|step| step.chunks(flow::MOST_MOVES)).for_each(|chunk| self.moves(chunk, None));
            return self.moves(&[], target);
        }
        if moves.is_empty() && target.is_none() {
            return;
        }
        let (destinations, inputs): (Vec<Input>, Vec<Input>) =
            moves.iter().map(|&(to, from)| (Input::Slot(to), from)).unzip();
        match target {
            Some(block) if moves.is_empty() => self.out.list(format_args!("Jump b{block}")),
            Some(block) => {
                self.out.list(format_args!("{} = Move+Jump {}, b{block}", List(&destinations), List(&inputs)))
            }
            None => self.out.list(format_args!("{} = Move {}", List(&destinations), List(&inputs))),
        }
        let operands: Vec<Input> = [Input::Slot(0); 2]
            .into_iter()
            .chain(moves.iter().flat_map(|&(to, from)| [Input::Slot(to), from]))
            .collect();
        let handler = flow::moves_handler(moves.len(), is_mixed(&inputs), target.map(|block| self.is_behind(block)));
        target.into_iter().for_each(|block| self.out.aim_at(block));
        self.out.put_operands(handler, &operands, &[], if is_mixed(&inputs) { moves.len() } else { 0 });
    }

    fn go_to(&mut self, block: BlockId, moves: &[Move], rest: &[BlockId]) {
        let block = self.destination(block);
        self.moves(moves, Some(block).filter(|&block| !self.falls_into(block, rest)));
    }

    fn increment(&self, inst: &Inst) -> Option<Increment> {
        binary_of(inst).filter(|&op| op == Binary::Add)?;
        let (counter, x, y) = (self.slot(inst.results[0]), self.input(inst.args[0]), self.input(inst.args[1]));
        [(x, y), (y, x)]
            .into_iter()
            .find(|&(own, _)| own == Input::Slot(counter))
            .map(|(_, step)| Increment { counter, step })
    }

    fn flush(&mut self, deferred: Option<&Inst>, block: BlockId) {
        deferred.into_iter().for_each(|inst| self.instruction(inst));
        self.out.set_context(self.function.blocks[block].context);
    }

    /// `deferred` is the block's last instruction if it has not been emitted, and `rest` the blocks still to come.
    pub(super) fn end_block(&mut self, id: BlockId, deferred: Option<&'a Inst>, rest: &[BlockId]) {
        let block = &self.function.blocks[id];
        match &block.end {
            End::Jump => return self.jump(id, deferred, rest),
            End::Branch(_) => return self.branch(id, deferred, rest),
            End::Return { is_tagged: false } if deferred.is_some_and(|inst| self.return_binary(inst, &block.args)) => {
                return;
            }
            _ => self.flush(deferred, id),
        }
        match &block.end {
            End::Switch(keys) => {
                let value = self.slot(block.args[0]);
                self.out.list(format_args!(
                    "Switch s{value}, {}",
                    List(&keys.iter().map(|&key| Input::Word(key)).collect::<Vec<_>>())
                ));
                self.out.put(flow::switch, &[value, keys.len() as u16], keys);
                block.successors.iter().for_each(|&next| self.moves(&[], Some(self.destination(next))));
            }
            End::Return { is_tagged } => {
                let inputs = self.inputs(&block.args);
                self.out.list(format_args!("Return {}", List(&inputs)));
                self.out.put_inputs(
                    flow::return_handler(inputs.len(), is_mixed(&inputs), *is_tagged),
                    &[inputs.len() as u16],
                    &inputs,
                    &[],
                );
            }
            End::Exit(exit, forms) => {
                self.out.list(format_args!("ExitToGeneric"));
                self.tagged_call(flow::exit, Rc::as_ptr(&self.links.exits[*exit]) as u64, &block.args, forms, 0);
            }
            _ => {
                self.out.list(format_args!("Unreachable"));
                self.out.put(flow::unreachable, &[0], &[]);
            }
        }
    }

    fn return_binary(&mut self, inst: &Inst, returned: &[V]) -> bool {
        let [x, y] = inst.args[..] else { return false };
        let (x, y, op) = (self.input(x), self.input(y), binary_of(inst).filter(|_| *returned == *inst.results));
        let Some((op, handler)) = op.zip(op.and_then(|op| flow::return_binary_handler(op, y.is_word()))) else {
            return false;
        };
        self.out.list(format_args!("{op:?}+Return {x}, {y}"));
        self.out.put(handler, &[0, x.short(), y.short()], y.word().as_slice());
        true
    }

    /// Whether the head of a loop is just a test, which can be made again at the loop's end to save a jump.
    fn is_worth_copying(&self, head: BlockId) -> bool {
        let block = &self.function.blocks[head];
        let is_plain_successor = |&next: &BlockId| !self.is_absorbed[next] || self.only_forwards(next);
        matches!(block.end, End::Branch(_))
            && block.successors.iter().all(is_plain_successor)
            && self.real_insts(head).count() <= LONGEST_COPIED_HEAD
            && self.real_insts(head).all(|inst| inst.op.simple().is_some())
    }

    fn jump(&mut self, id: BlockId, mut deferred: Option<&'a Inst>, rest: &[BlockId]) {
        let (moves, target) = (self.jump_moves(id), self.destination(self.function.blocks[id].successors[0]));
        if self.is_behind(target) && self.is_worth_copying(target) {
            if !moves.is_empty() {
                self.flush(deferred.take(), id);
                self.moves(&moves, None);
            }
            for inst in self.real_insts(target) {
                self.flush(deferred.replace(inst), id);
            }
            return self.branch(target, deferred, rest);
        }
        let sum =
            deferred.filter(|inst| binary_of(inst) == Some(Binary::Add) && moves.is_empty() && self.is_behind(target));
        if let Some((inst, step)) = sum.and_then(|inst| Some((inst, self.function.bits(inst.args[1])?))) {
            let (dst, x) = (self.slot(inst.results[0]), self.slot(inst.args[0]));
            self.out.list(format_args!("s{dst} = Add+Jump s{x}, {}, b{target}", Input::Word(step)));
            self.out.aim_at(target);
            return self.out.put(flow::step_and_loop, &[0, 0, dst, x], &[step]);
        }
        self.flush(deferred, id);
        self.go_to(target, &moves, rest);
    }

    fn branch(&mut self, id: BlockId, deferred: Option<&'a Inst>, rest: &[BlockId]) {
        let block = &self.function.blocks[id];
        let End::Branch(op) = block.end else { return };
        let (x, y) = (self.input(block.args[0]), self.input(block.args[1]));
        let ways = [
            (op, block.successors[0], block.successors[1]),
            (op.negated().unwrap_or(op), block.successors[1], block.successors[0]),
        ];
        // Each way with its operands in both orders, so that the patterns below need to know just one.
        let tests = ways
            .into_iter()
            .flat_map(|(op, taken, other)| [(Some(op), x, y, taken, other), (op.swapped(), y, x, taken, other)]);
        let tests: Vec<_> = tests
            .filter_map(|(op, x, y, taken, other)| (!x.is_word()).then_some((op?, x.short(), y, taken, other)))
            .collect();
        let increment = deferred.and_then(|inst| self.increment(inst));
        let mut fuses = |&&(op, x, y, taken, _): &&(Binary, u16, Input, BlockId, BlockId)| match increment {
            Some(increment) if x == increment.counter && self.step_while(increment, op, y, taken) => true,
            _ => self.absorb_latch(id, deferred, op, x, y, taken),
        };
        if let Some(&(.., other)) = tests.iter().find(&mut fuses) {
            return self.go_to(other, &[], rest);
        }
        let is_first_better =
            self.is_behind(self.destination(ways[0].1)) || !self.falls_into(self.destination(ways[0].1), rest);
        let (op, taken, other) = ways[usize::from(!is_first_better || self.is_behind(self.destination(ways[1].1)))];
        let taken = self.destination(taken);
        if !deferred.is_some_and(|load| {
            self.branch_on_element(load, op, [x, y], taken) || self.branch_on_field(load, op, [x, y], taken)
        }) {
            self.flush(deferred, id);
            self.out.list(format_args!("If{op:?} {x}, {y}, b{taken}"));
            self.out.aim_at(taken);
            let handler = flow::branch_handler(op, y.is_word(), self.is_behind(taken)).unwrap_or(flow::unreachable);
            self.out.put(handler, &[0, 0, x.short(), y.short()], y.word().as_slice());
        }
        self.go_to(other, &[], rest);
    }

    fn branch_on_element(&mut self, load: &Inst, op: Binary, [x, y]: [Input; 2], taken: BlockId) -> bool {
        let (&Op::Simple(Simple::ArrayLoad { access, .. }), &[element]) = (&load.op, &load.results[..]) else {
            return false;
        };
        let (element, is_plain) = (self.input(element), access.is_scalar() && !access.is_matrix);
        let test = [(Some(op), x, y), (op.swapped(), y, x)].into_iter().find(|&(_, own, _)| is_plain && own == element);
        let Some((Some(op), _, y)) = test else { return false };
        let Some(handler) = elements::branch_on_element_handler(op, access.element, y.is_word()) else { return false };
        let place = self.place(access, &load.args);
        self.out.set_context(load.context);
        self.out.list(format_args!("{element} = ArrayLoad+If{op:?} s{}, s{}, {y}, b{taken}", place[0], place[1]));
        self.out.aim_at(taken);
        self.out.put(handler, &[&[0, 0, element.short(), y.short()], &place[..]].concat(), y.word().as_slice());
        true
    }

    fn branch_on_field(&mut self, load: &Inst, op: Binary, [x, y]: [Input; 2], taken: BlockId) -> bool {
        let (handler, operands, words): (Handler, _, _) = match (&load.op, op) {
            (&Op::Simple(Simple::LoadGlobal(binding)), Binary::Ne)
                if x == self.input(load.results[0]) && y.is_word() =>
            {
                (objects::load_value_and_guard, vec![x.short()], Some(binding.0))
            }
            (Op::Simple(Simple::Load { words, .. }), Binary::Eq | Binary::Ne) => {
                let mut pairs = self.loaded_words(load, words);
                let handler = objects::load_and_branch_handler(pairs.len() / 2, op == Binary::Eq, y.is_word());
                let Some((handler, tested)) = handler.zip(pairs.iter().step_by(2).position(|&slot| slot == x.short()))
                else {
                    return false;
                };
                pairs.rotate_left(2 * tested);
                (handler, [&[y.short(), self.slot(load.args[0])], &pairs[..]].concat(), None)
            }
            _ => return false,
        };
        let results = self.inputs(&load.results);
        self.out.list(format_args!("{} = Load+If{op:?} {x}, {y}, b{taken}", List(&results)));
        self.out.aim_at(taken);
        self.out.put(
            handler,
            &[&[0, 0], &operands[..]].concat(),
            &words.into_iter().chain(y.word()).collect::<Vec<_>>(),
        );
        true
    }

    fn step_while(&mut self, increment: Increment, op: Binary, bound: Input, taken: BlockId) -> bool {
        let target = self.destination(taken);
        let handler =
            flow::step_while_handler(op, increment.step.is_word(), bound.is_word()).filter(|_| self.is_behind(target));
        let Some(handler) = handler else { return false };
        self.out.list(format_args!("Add+If{op:?} s{}, {}, {bound}, b{target}", increment.counter, increment.step));
        self.out.aim_at(target);
        self.out.put(
            handler,
            &[0, 0, increment.counter, bound.short()],
            &[&[increment.word()], bound.word().as_slice()].concat(),
        );
        true
    }

    /// Fuses a test with the block that it leads to, if that only steps to the next turn of a loop.
    fn absorb_latch(
        &mut self,
        id: BlockId,
        deferred: Option<&Inst>,
        op: Binary,
        x: u16,
        y: Input,
        latch: BlockId,
    ) -> bool {
        let is_own = !self.is_absorbed[latch]
            && !self.out.is_aimed_at(latch)
            && !self.is_behind(latch)
            && self.graph.predecessors[latch].len() == 1;
        let target = self.plain_jump(latch).filter(|_| is_own).map(|target| self.destination(target));
        let Some(target) = target.filter(|&target| self.is_behind(target)) else { return false };
        let insts: Vec<&Inst> = self.real_insts(latch).take(3).collect();
        let Some(increment) = insts.last().and_then(|inst| self.increment(inst)).filter(|it| it.counter == x) else {
            return false;
        };
        match (op, &insts[0].op, insts.len()) {
            (Binary::Ne, _, 1) => {
                self.flush(deferred, id);
                self.out.list(format_args!("CountUpTo s{x}, {}, {y}, b{target}", increment.step));
                self.out.aim_at(target);
                let handler = flow::count_up_to_handler(increment.step.is_word(), y.is_word());
                self.out.put(handler, &[0, 0, x, y.short()], &[&[increment.word()], y.word().as_slice()].concat());
            }
            (Binary::Le, Op::Simple(Simple::ArrayLoad { access, words }), 2)
                if !access.is_matrix
                    && !access.is_narrow_struct()
                    && !words.is_empty()
                    && !y.is_word()
                    && increment.step == Input::Word(1)
                    && self.slot(insts[0].args[1]) == x =>
            {
                let (load, place) = (insts[0], self.place(*access, &insts[0].args));
                let reloads = deferred.is_some_and(|inst| {
                    matches!(inst.op, Op::Simple(Simple::Load { memory: Memory::Length, .. }))
                        && (&self.inputs(&inst.results)[..], self.slot(inst.args[0])) == (&[y], place[0])
                });
                self.flush(deferred.filter(|_| !reloads), id);
                self.out.set_context(load.context);
                let results = self.inputs(&load.results);
                self.out.list(format_args!("{} = NextElement s{}, s{x}, {y}, b{target}", List(&results), place[0]));
                self.out.aim_at(target);
                let (head, pairs) = ([&[0, 0, y.short()], &place[..]].concat(), self.loaded_words(load, words));
                if access.is_scalar() {
                    self.out.put(
                        elements::next_scalar_handler(access.element, reloads),
                        &[&head, &pairs[..1]].concat(),
                        &[],
                    );
                } else {
                    let handler = elements::next_words_handler(pairs.len() / 2, access.witness.is_some(), reloads);
                    let shape = [pairs.len() as u16 / 2, access.stride, access.witness.unwrap_or(0)];
                    self.out.put(handler, &[&head, &shape[..], &pairs].concat(), &[]);
                }
            }
            _ => return false,
        }
        self.is_absorbed[latch] = true;
        true
    }
}
