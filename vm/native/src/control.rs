//! The ways into a function, through its blocks, and out of it.

use crate::frame::{Source, Translator, WORD};
use crate::{LEFT, Point, Runtime, SlowWay, classes};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{AbiParam, Block, InstBuilder, JumpTableData, Signature, Value, types};
use cranelift_codegen::isa::CallConv;
use cranelift_frontend::{FunctionBuilder, Switch};
use newt_ir::{BlockId, ENTRY, End, V};
use smallvec::SmallVec;

/// How many words of arguments a direct call passes in registers.
pub const WORDS_IN_REGISTERS: usize = 4;

pub fn signature(convention: CallConv, params: usize, results: usize) -> Signature {
    let mut signature = Signature::new(convention);
    signature.params.resize(params, AbiParam::new(WORD));
    signature.returns.resize(results, AbiParam::new(WORD));
    signature
}

/// How many words of a function's parameters come in registers.
pub fn words_in_registers(source: &Source) -> usize {
    let words = source.function.blocks[ENTRY].params.iter().map(|&param| source.function.cell(param).words());
    if source.plan.takes_words { words.sum::<usize>().min(WORDS_IN_REGISTERS) } else { 0 }
}

pub fn translate(builder: &mut FunctionBuilder, source: Source, runtime: &Runtime, poll: u64) {
    let Source { function, graph, allocation, .. } = source;
    let start = builder.create_block();
    builder.append_block_params_for_function_params(start);
    let params = builder.block_params(start).to_vec();
    let liveness =
        allocation.liveness(function, |inst| SlowWay::of(&function.insts[inst].op) == Some(SlowWay::Resumes));
    let mut translator = Translator {
        blocks: function.blocks.iter().map(|_| builder.create_block()).collect(),
        fuel: builder.declare_var(WORD),
        builder,
        source,
        runtime,
        poll,
        liveness: &liveness,
        types: classes::choose(function, graph),
        variables: Default::default(),
        resumptions: Default::default(),
        saved: Vec::new(),
        stale: Vec::new(),
        fp: params[0],
    };
    translator.enter(start);
    translator.entries(params[1], &params[2..]);
    translator.all_blocks();
    translator.builder.seal_all_blocks();
}

impl Translator<'_, '_> {
    fn entries(&mut self, fuel: Value, words: &[Value]) {
        let Source { function, plan, .. } = self.source;
        let (called, resumed) = (self.builder.create_block(), self.cold_block());
        let is_called = self.builder.ins().icmp_imm_s(IntCC::SignedGreaterThanOrEqual, fuel, 0);
        // Cranelift lays code out by a search that takes the first successor first, and must find loops by their heads.
        self.builder.ins().brif(is_called, called, &[], resumed, &[]);

        self.enter(called);
        self.builder.def_var(self.fuel, fuel);
        self.take_parameters(words);

        self.enter(resumed);
        let stored = self.load_at(self.runtime.fuel);
        self.builder.def_var(self.fuel, stored);
        let targets: Vec<Block> = plan.points.iter().map(|_| self.cold_block()).collect();
        let calls: Vec<_> = targets.iter().map(|&target| self.builder.func.dfg.block_call(target, &[])).collect();
        let table = self.builder.create_jump_table(JumpTableData::new(calls[0], &calls));
        let number = self.builder.ins().bnot(fuel);
        let number = self.builder.ins().ireduce(types::I32, number);
        self.builder.ins().br_table(number, table);
        self.resumptions = plan.points.iter().copied().zip(targets).collect();

        self.enter(self.resumptions[&Point::Start(ENTRY)]);
        self.take_parameters(&[]);
        for &handler in &function.handlers {
            if let Some(&resumption) = self.resumptions.get(&Point::Start(handler)) {
                self.enter(resumption);
                self.jump(self.blocks[handler]);
            }
        }
    }

    /// Takes the parameters from these words, and past them from the frame.
    fn take_parameters(&mut self, words: &[Value]) {
        let function = self.source.function;
        for (&param, &slot) in function.blocks[ENTRY].params.iter().zip(&function.parameter_slots) {
            if slot >= words.len() {
                self.load_value(param, self.fp, 8 * slot as i32);
                continue;
            }
            for word in 0..function.cell(param).words() {
                let part = words.get(slot + word).copied().unwrap_or_else(|| self.load_slot(WORD, slot + word));
                self.set_part(param, word, part);
            }
        }
        self.jump(self.blocks[ENTRY]);
    }

    fn all_blocks(&mut self) {
        let Source { function, graph, plan, .. } = self.source;
        let mut in_slots_after: Vec<(Vec<V>, Vec<V>)> = vec![Default::default(); function.blocks.len()];
        for &block in &graph.order {
            let predecessors = &graph.predecessors[block];
            if plan.is_interpreted[block] && predecessors.iter().all(|&before| plan.is_interpreted[before]) {
                continue;
            }
            if !predecessors.iter().any(|&before| graph.is_back_edge(before, block)) {
                self.builder.seal_block(self.blocks[block]);
            }
            self.builder.switch_to_block(self.blocks[block]);
            (self.saved, self.stale) =
                if let [only] = predecessors[..] { in_slots_after[only].clone() } else { Default::default() };
            if graph.is_cold[block] && block != ENTRY {
                self.builder.set_cold_block(self.blocks[block]);
            }
            if plan.is_interpreted[block] {
                self.spill(self.liveness.at_start(block));
                self.leave(self.source.stubs.by_block[block]);
                continue;
            }
            if block == ENTRY {
                self.clear_variables();
            }
            function.blocks[block].insts.iter().for_each(|&inst| self.instruction(inst));
            self.refresh(&function.blocks[block].args);
            for &next in function.blocks[block].successors.iter().filter(|&&next| graph.predecessors[next].len() > 1) {
                self.refresh(self.liveness.at_start(next));
            }
            in_slots_after[block] = (self.saved.clone(), self.stale.clone());
            self.end_block(block);
        }
    }

    /// The collector reads the variables whether or not they have been stored to.
    fn clear_variables(&mut self) {
        let Source { function, allocation, .. } = self.source;
        for (&cell, &slot) in function.variables.iter().zip(&allocation.variable_slots) {
            if cell != newt_heap::Cell::Raw {
                let zero = self.constant(0);
                self.store_slot(slot, zero);
            }
        }
    }

    fn end_block(&mut self, id: BlockId) {
        let Source { function, graph, stubs, .. } = self.source;
        let block = &function.blocks[id];
        match &block.end {
            End::Jump => {
                self.pass(&block.args, &function.blocks[block.successors[0]].params);
                self.go_to(id, block.successors[0]);
            }
            End::Branch(op) => {
                let (first, second) = (block.successors[0], block.successors[1]);
                // The second successor is laid out next, which has to keep a loop in one piece.
                let rank = |block: BlockId| (!graph.is_cold[block], graph.depth(block));
                let (op, taken, other) = match op.negated() {
                    Some(negated) if rank(first) >= rank(second) => (negated, second, first),
                    _ => (*op, first, second),
                };
                let condition = self.compare(op, block.args[0], block.args[1]);
                self.branch(id, &[taken, other], |it, edges| {
                    it.builder.ins().brif(condition, edges[0], &[], edges[1], &[]);
                });
            }
            End::Switch(keys) => {
                let value = self.word(block.args[0]);
                self.branch(id, &block.successors, |it, edges| {
                    let mut switch = Switch::new();
                    for (index, (&key, &edge)) in keys.iter().zip(edges).enumerate() {
                        if !keys[..index].contains(&key) {
                            switch.set_entry(key.into(), edge);
                        }
                    }
                    switch.emit(it.builder, value, edges[keys.len()]);
                });
            }
            End::Return { .. } => {
                let mut words: SmallVec<[Value; 4]> = block.args.iter().map(|&arg| self.part(arg, 0)).collect();
                let last = words.pop().unwrap_or_else(|| self.constant(0));
                words.into_iter().enumerate().for_each(|(slot, word)| self.store_slot(slot, word));
                let (fuel, last) = (self.builder.use_var(self.fuel), self.convert(last, WORD));
                self.builder.ins().return_(&[fuel, last]);
            }
            End::Exit(..) | End::Unreachable => {
                self.spill(&block.args);
                self.leave(stubs.by_block[id]);
            }
        }
    }

    /// Gives parameters their arguments, all at once.
    fn pass(&mut self, args: &[V], params: &[V]) {
        let function = self.source.function;
        let words = args
            .iter()
            .zip(params)
            .flat_map(|(&arg, &param)| (0..function.cell(param).words()).map(move |word| (arg, param, word)));
        let read: Vec<_> = words.map(|(arg, param, word)| (param, word, self.part(arg, word))).collect();
        read.into_iter().for_each(|(param, word, part)| self.set_part(param, word, part));
    }

    fn burns_fuel(&self, from: BlockId, to: BlockId) -> bool {
        self.source.graph.is_back_edge(from, to) && !self.source.function.blocks[to].is_paid_for
    }

    /// Ends a block in several ways. One that burns fuel gets a block of its own for that.
    fn branch(&mut self, from: BlockId, successors: &[BlockId], emit: impl FnOnce(&mut Self, &[Block])) {
        let mut edge =
            |&to: &BlockId| if self.burns_fuel(from, to) { self.builder.create_block() } else { self.blocks[to] };
        let edges: Vec<Block> = successors.iter().map(&mut edge).collect();
        emit(self, &edges);
        for (edge, &to) in edges.into_iter().zip(successors) {
            if edge != self.blocks[to] {
                self.enter(edge);
                self.go_to(from, to);
            }
        }
    }

    fn go_to(&mut self, from: BlockId, to: BlockId) {
        if !self.burns_fuel(from, to) {
            return self.jump(self.blocks[to]);
        }
        let (has_fuel, dry) = (self.burn_fuel(), self.cold_block());
        self.builder.ins().brif(has_fuel, self.blocks[to], &[], dry, &[]);
        self.enter(dry);
        self.save_fuel();
        let signature = self.builder.import_signature(signature(CallConv::PreserveAll, 0, 0));
        let poll = self.constant(self.poll);
        self.builder.ins().call_indirect(signature, poll, &[]);
        let (fuel, failed) = (self.load_at(self.runtime.fuel), self.cold_block());
        self.builder.def_var(self.fuel, fuel);
        let has_fuel = self.builder.ins().icmp_imm_s(IntCC::SignedGreaterThanOrEqual, fuel, 0);
        self.builder.ins().brif(has_fuel, self.blocks[to], &[], failed, &[]);
        self.enter(failed);
        self.leave(self.source.stubs.by_block[from]);
    }

    /// Takes a step's worth, and gives whether there was that much.
    pub fn burn_fuel(&mut self) -> Value {
        let fuel = self.builder.use_var(self.fuel);
        let rest = self.builder.ins().iadd_imm_s(fuel, -1);
        self.builder.def_var(self.fuel, rest);
        self.builder.ins().icmp_imm_s(IntCC::SignedGreaterThanOrEqual, rest, 0)
    }

    pub fn save_fuel(&mut self) {
        let fuel = self.builder.use_var(self.fuel);
        self.store_at(self.runtime.fuel, fuel);
    }

    /// Has the interpreter go on at an instruction, in this frame.
    pub fn leave(&mut self, instruction: u64) {
        self.save_fuel();
        self.leave_with_fuel_saved(instruction);
    }

    pub fn leave_with_fuel_saved(&mut self, instruction: u64) {
        self.store_at(self.runtime.left_frame, self.fp);
        let instruction = self.constant(instruction);
        self.follow_callee_out(instruction);
    }

    pub fn follow_callee_out(&mut self, instruction: Value) {
        let left = self.constant(LEFT as u64);
        self.builder.ins().return_(&[left, instruction]);
    }
}

/// Builds the function that loops call when their fuel has run out. Since it changes no register, the loop's own code
/// is as good as if the call were not there.
pub fn build_poll(builder: &mut FunctionBuilder, convention: CallConv, runtime: &Runtime) {
    let block = builder.create_block();
    builder.switch_to_block(block);
    builder.seal_block(block);
    let signature = builder.import_signature(signature(convention, 1, 0));
    let [refuel, vm] = [runtime.helpers.refuel, runtime.vm].map(|address| builder.ins().iconst(WORD, address as i64));
    builder.ins().call_indirect(signature, refuel, &[vm]);
    builder.ins().return_(&[]);
}
