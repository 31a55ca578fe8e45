//! Writes the threaded code that goes with machine code: a stub for each slow way, and the blocks that are not compiled.

use super::select::materialize;
use super::{Emitter, Selector};
use crate::native::{end_aside, note_crossing, resume};
use crate::specialize::links::Links;
use crate::threaded::Code;
use crate::threaded::typed::{flow, objects};
use crate::vm::Vm;
use newt_ir::{Allocation, BlockId, End, Function, Graph, Inst, InstId, Op, Simple};
use newt_native::{Plan, Point, SlowWay, Stub, Stubs};
use rustc_hash::FxHashMap;

pub(crate) struct Threaded {
    pub code: Code,
    pub stubs: Stubs,
    /// From a frame to the next, in slots.
    pub distance: usize,
    /// The words that are to hold the address of the machine code.
    pub function_words: Vec<u32>,
}

struct StubWriter<'a> {
    emitter: Emitter<'a>,
    numbers: FxHashMap<Point, u64>,
    /// The words of the function's result, and whether it is tagged.
    result: [u16; 2],
    /// These hold word numbers until the code has its place in memory.
    stubs: Stubs,
    function_words: Vec<u32>,
}

/// `None` if the frame is too large for operands to address.
pub(crate) fn stubs(
    vm: &mut Vm,
    function: &Function,
    links: &Links,
    graph: &Graph,
    allocation: &Allocation,
    plan: &Plan,
) -> Option<Threaded> {
    let result = graph.order.iter().map(|&block| &function.blocks[block]).find_map(|block| match block.end {
        End::Return { is_tagged } => Some([block.args.len() as u16, is_tagged.into()]),
        _ => None,
    });
    let mut writer = StubWriter {
        emitter: Emitter::new(vm, function, links, graph, allocation, false)?,
        numbers: plan.points.iter().copied().zip(0..).collect(),
        result: result.unwrap_or_default(),
        stubs: Stubs {
            by_instruction: vec![Stub::default(); function.insts.len()],
            by_block: vec![0; function.blocks.len()],
        },
        function_words: Vec::new(),
    };
    // A result goes at the start of the frame that gives it.
    writer.emitter.argument_slots = usize::from(writer.result[0]).max(2);
    let mut offsets = Vec::new();
    for (position, &block) in allocation.layout.iter().enumerate() {
        if plan.is_interpreted[block] {
            writer.stubs.by_block[block] = writer.emitter.out.offset().into();
            writer.emitter.block(block, &allocation.layout[position + 1..], &mut offsets);
        } else {
            writer.compiled_block(block, &mut offsets);
        }
    }
    let StubWriter { emitter, mut stubs, function_words, .. } = writer;
    let distance = emitter.next_frame().into();
    let (code, _) = emitter.finish(offsets)?;
    let address = |word: u64| code.start().add(word as usize).0 as u64;
    stubs.by_block.iter_mut().for_each(|word| *word = address(*word));
    for (stub, inst) in stubs.by_instruction.iter_mut().zip(&function.insts) {
        (stub.start, stub.end) = (address(stub.start), address(stub.end));
        stub.cache = match inst.op {
            Op::Invoke(callee) => links.instances[callee].entry.direct.as_ptr() as u64,
            _ => stub.start + 8 * objects::IS_A_CACHE as u64,
        };
    }
    Some(Threaded { code, stubs, distance, function_words })
}

impl StubWriter<'_> {
    fn compiled_block(&mut self, id: BlockId, offsets: &mut Vec<u32>) {
        let block = &self.emitter.function.blocks[id];
        self.emitter.out.start_block(id);
        self.resume_at(Point::Start(id));
        for &inst in &block.insts {
            self.stub(inst, offsets);
        }
        offsets.push(self.emitter.out.offset());
        self.stubs.by_block[id] = self.emitter.out.offset().into();
        if Plan::interprets_end(&block.end) {
            self.emitter.end_block(id, None, &[]);
        } else if block.successors.iter().any(|&next| self.emitter.graph.is_back_edge(id, next)) {
            // A limit that stops the loop is raised from here.
            self.emitter.out.set_context(block.context);
            self.emitter.out.put(flow::unreachable, &[0], &[]);
        }
    }

    fn stub(&mut self, id: InstId, offsets: &mut Vec<u32>) {
        let (start, emitter) = (self.emitter.out.offset(), &mut self.emitter);
        let inst = &emitter.function.insts[id];
        if let Op::Invoke(callee) = inst.op {
            emitter.out.put(note_crossing, &[], &[std::ptr::from_ref(&emitter.links.instances[callee].entry) as u64]);
        }
        offsets.push(emitter.out.offset());
        let Some(way) = SlowWay::of(&inst.op) else { return };
        match &inst.op {
            Op::Simple(Simple::Check(failing)) => {
                let (op, args) = (Op::Simple((**failing).clone()), inst.interpreted_args().into());
                emitter.instruction(&Inst { op, args, ..inst.clone() });
            }
            _ => emitter.instruction(inst),
        }
        self.stubs.by_instruction[id] = Stub { start: start.into(), end: emitter.out.offset().into(), cache: 0 };
        match way {
            SlowWay::Fails => emitter.out.put(flow::unreachable, &[0], &[]),
            SlowWay::RunsAside => emitter.out.put(end_aside, &[], &[]),
            SlowWay::Resumes => self.resume_at(Point::After(id)),
        }
    }

    fn resume_at(&mut self, point: Point) {
        if let Some(&number) = self.numbers.get(&point) {
            self.function_words.push(self.emitter.out.offset() + 2);
            self.emitter.out.put(resume, &self.result, &[0, number]);
        }
    }
}

impl Selector<'_> {
    /// Gives constants slots, where threaded code needs them there. Each serves one use, so that machine code need
    /// only write it on the way there.
    pub(crate) fn place_constants_for_stubs(&mut self, graph: &Graph, plan: &Plan) {
        for &block in &graph.order {
            let is_interpreted = plan.is_interpreted[block];
            let first_wanted = |inst: &Inst| {
                let has_code = is_interpreted || SlowWay::of(&inst.op).is_some();
                inst.args.len() - if has_code { inst.interpreted_args().len() } else { 0 }
            };
            let includes_end = is_interpreted || Plan::interprets_end(&self.blocks[block].end);
            self.place_constants(block, first_wanted, includes_end, materialize);
        }
        self.check_after("place_constants_for_stubs");
    }
}
