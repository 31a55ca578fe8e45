//! Does away with work that has been done already: the same operation, the same check, a load of what is known.

use crate::{Binary, BlockId, Def, End, Function, Graph, InstId, Memory, Op, Routine, Simple, V, Values};
use newt_heap::{Cell, Tag, array};
use rustc_hash::FxHashMap;

/// How many loads are remembered at a time.
const MOST_LOADS: usize = 48;
const MOST_ANSWERS_TRIED: usize = 8;

/// What a load would give.
#[derive(Clone, PartialEq)]
struct Known {
    op: Simple,
    args: Values,
    results: Values,
}

/// The comparisons that branches have made, each with the blocks from which on it has some answer.
#[derive(Default)]
struct Decided(FxHashMap<Comparison, Vec<(BlockId, bool)>>);

type Comparison = (Binary, [V; 2]);

impl Decided {
    fn note(&mut self, op: Binary, [x, y]: [V; 2], holds: bool, block: BlockId) {
        for (op, holds) in [(Some(op), holds), (op.negated(), !holds)] {
            for (op, args) in [(op, [x, y]), (op.and_then(Binary::swapped), [y, x])] {
                op.into_iter().for_each(|op| self.0.entry((op, args)).or_default().push((block, holds)));
            }
        }
    }

    fn answer(&self, graph: &Graph, block: BlockId, op: Binary, args: &[V]) -> Option<bool> {
        let mut latest = self.0.get(&(op, [args[0], args[1]]))?.iter().rev().take(MOST_ANSWERS_TRIED);
        latest.find(|&&(home, _)| graph.dominates(home, block)).map(|&(_, holds)| holds)
    }
}

impl Function {
    pub(crate) fn remove_redundancy(&mut self, graph: &Graph) {
        let mut computed: FxHashMap<(Simple, Values), (BlockId, Values)> = FxHashMap::default();
        let mut decided = Decided::default();
        let mut loads_after: Vec<Vec<Known>> = vec![Vec::new(); self.blocks.len()];
        for &block in &graph.order {
            let mut loads = self.loads_before(graph, block, &loads_after);
            let mut recall = |op: Simple, args: Values, results: &Values| {
                let key = (op, args);
                let earlier = computed
                    .get(&key)
                    .filter(|(home, _)| graph.dominates(*home, block))
                    .map(|(_, earlier)| earlier.clone());
                computed.extend(earlier.is_none().then(|| (key, (block, results.clone()))));
                earlier
            };
            if let Some((op, args, holds)) = self.condition_on_entry(graph, block) {
                decided.note(op, [args[0], args[1]], holds, block);
            }
            let mut insts = std::mem::take(&mut self.blocks[block].insts);
            insts.retain(|&id| {
                let mut args = std::mem::take(&mut self.insts[id].args);
                self.resolve_all(&mut args);
                self.insts[id].args.clone_from(&args);
                let results = self.insts[id].results.clone();
                let earlier = match self.insts[id].op.clone() {
                    Op::Simple(op) if op.reads().is_some() => {
                        let found = loads
                            .iter()
                            .find(|known| known.op == op && known.args == args)
                            .map(|known| known.results.clone());
                        let found = found
                            .filter(|stored| !self.retag_stored(id, stored) && self.have_same_cells(stored, &results));
                        if found.is_none() {
                            loads.retain(|known| known.op != op || known.args != args);
                            loads.push(Known { op, args, results: results.clone() });
                        }
                        found
                    }
                    Op::Simple(Simple::Binary(op)) if let Some(holds) = decided.answer(graph, block, op, &args) => {
                        Some([self.constant(holds.into())][..].into())
                    }
                    Op::Simple(Simple::Check(_)) => {
                        let is_settled = decided.answer(graph, block, Binary::Below, &args) == Some(true);
                        decided.note(Binary::Below, [args[0], args[1]], true, block);
                        is_settled.then(Values::new)
                    }
                    // The step of a loop fuses with its jump, unless it is shared with a sum in the body.
                    Op::Simple(Simple::Binary(Binary::Add)) if self.steps_loop(graph, block, id) => None,
                    Op::Simple(op) => {
                        self.read_from_allocation(&op, &args, &results).or_else(|| recall(op, args, &results))
                    }
                    // A field that has been seen to be set stays so.
                    Op::MarkSet(guard) => recall(Simple::CheckSet(guard), args, &results),
                    _ => {
                        loads.retain(|known| !known.op.reads().is_some_and(|memory| self.insts[id].writes(memory)));
                        self.note_stored(id, &mut loads);
                        None
                    }
                };
                loads.drain(..loads.len().saturating_sub(MOST_LOADS));
                self.is_needed(id, earlier)
            });
            self.blocks[block].insts = insts;
            loads_after[block] = loads;
            let mut args = std::mem::take(&mut self.blocks[block].args);
            self.resolve_all(&mut args);
            if let End::Branch(op) = self.blocks[block].end
                && let Some(holds) = decided.answer(graph, block, op, &args)
            {
                (self.blocks[block].end, args) =
                    (End::Branch(Binary::Ne), [self.constant(holds.into()), self.constant(0)][..].into());
            }
            self.blocks[block].args = args;
        }
    }

    /// Whether an instruction adds a constant to a parameter of a loop, for the jump back that ends its block.
    fn steps_loop(&self, graph: &Graph, block: BlockId, inst: InstId) -> bool {
        let (ending, inst) = (&self.blocks[block], &self.insts[inst]);
        let (End::Jump, &[head]) = (&ending.end, &ending.successors[..]) else { return false };
        let mut passed = ending.args.iter().zip(&self.blocks[head].params);
        graph.is_back_edge(block, head)
            && self.bits(inst.args[1]).is_some()
            && passed.any(|(&arg, &param)| (arg, param) == (inst.results[0], inst.args[0]))
    }

    /// The comparison that decides whether a block is reached, and its answer there.
    pub(crate) fn condition_on_entry(&self, graph: &Graph, block: BlockId) -> Option<(Binary, Values, bool)> {
        let [before] = graph.predecessors[block][..] else { return None };
        let before = &self.blocks[before];
        let End::Branch(op) = before.end else { return None };
        Some((op, before.args.clone(), before.successors[0] == block))
    }

    /// Turns a load of a tagged value into the tagging of what was last stored there, if that had a known tag.
    fn retag_stored(&mut self, load: InstId, stored: &[V]) -> bool {
        let (&[tag, payload], [result]) = (stored, &self.insts[load].results[..]) else { return false };
        let Some(tag) =
            self.bits(tag).map(Tag).filter(|tag| tag.as_type().is_none() && self.cell(*result) == Cell::Tagged)
        else {
            return false;
        };
        // A word that is only part of a tagged value does not say that it is a pointer.
        let is_whole = (self.cell(payload) == Cell::Pointer) == tag.is_pointer();
        if is_whole {
            (self.insts[load].op, self.insts[load].args) = (Op::Simple(Simple::MakeTagged(tag)), [payload][..].into());
        }
        is_whole
    }

    fn loads_before(&self, graph: &Graph, block: BlockId, loads_after: &[Vec<Known>]) -> Vec<Known> {
        let (back, forward): (Vec<BlockId>, Vec<BlockId>) =
            graph.predecessors[block].iter().partition(|&&it| graph.is_back_edge(it, block));
        let body = graph.loops.iter().find(|it| it.head == block).map_or(&[][..], |it| &it.blocks);
        let Some((&first, others)) = forward.split_first().filter(|_| back.is_empty() || !body.is_empty()) else {
            return Vec::new();
        };
        let holds = |known: &&Known| {
            others.iter().all(|&other| loads_after[other].contains(known))
                && known.op.reads().is_some_and(|memory| !self.is_written_in(body, memory))
        };
        loads_after[first].iter().filter(holds).cloned().collect()
    }

    pub(crate) fn is_written_in(&self, blocks: &[BlockId], memory: Memory) -> bool {
        let mut insts = blocks.iter().flat_map(|&block| &self.blocks[block].insts).map(|&inst| &self.insts[inst]);
        // A loop may be making garbage in order to see what a finalizer writes.
        let awaits_finalizer = |op: &Op| {
            matches!((op, memory), (Op::Routine(Routine::NewVector { .. }), Memory::Field(..) | Memory::Global(_)))
        };
        insts.any(|inst| inst.writes(memory) || awaits_finalizer(&inst.op))
    }

    /// What a load gives from an immutable object that was made here.
    fn read_from_allocation(&self, op: &Simple, args: &[V], results: &[V]) -> Option<Values> {
        let Simple::Load { words, .. } = op else { return None };
        let made = self.source(args[0]).filter(|inst| matches!(inst.op, Op::New(_)))?;
        let word = self.resolve(*made.args.get(usize::from(words[0]).checked_sub(1)?)?);
        (self.cell(word) == self.cell(results[0])).then(|| [word][..].into())
    }

    /// Remembers what loads would give after a store.
    fn note_stored(&self, store: InstId, loads: &mut Vec<Known>) {
        let inst = &self.insts[store];
        let mut note_words = |object: V, ty, word: u16, values: &[V]| {
            let op = Simple::Load { words: [word][..].into(), memory: Memory::Field(ty, word), is_safe: true };
            loads.push(Known { op, args: [object][..].into(), results: values.into() });
        };
        match inst.op {
            // What looks like a tag may as well be a number. The load's own kind will tell.
            Op::Store { word, ty, .. } if inst.args.len() == 3 && self.bits(inst.args[1]).is_some() => {
                note_words(inst.args[0], ty, word, &inst.args[1..]);
            }
            Op::Store { word, ty, .. } => {
                (word..).zip(&inst.args[1..]).for_each(|(word, &value)| note_words(inst.args[0], ty, word, &[value]));
            }
            Op::StoreGlobal(binding) => {
                loads.push(Known { op: Simple::LoadGlobal(binding), args: Values::new(), results: inst.args.clone() })
            }
            Op::New(header) if inst.args.len() <= MOST_LOADS / 4 => {
                let ty = newt_types::TypeId((header >> 32) as u32);
                (1..).zip(&inst.args).for_each(|(word, &value)| note_words(inst.results[0], ty, word, &[value]));
            }
            Op::Routine(Routine::NewVector { .. }) => {
                let op =
                    Simple::Load { words: [array::LENGTH as u16][..].into(), memory: Memory::Length, is_safe: true };
                loads.push(Known { op, args: inst.results.clone(), results: inst.args.clone() });
            }
            Op::ArrayStore { access, .. } if access.stride == 1 => {
                let (located, value) = inst.args.split_at(inst.args.len() - 1);
                loads.push(Known {
                    op: Simple::ArrayLoad { access, words: [0][..].into() },
                    args: located.into(),
                    results: value.into(),
                });
            }
            _ => {}
        }
    }

    fn have_same_cells(&self, a: &[V], b: &[V]) -> bool {
        a.iter().map(|&value| self.cell(value)).eq(b.iter().map(|&value| self.cell(value)))
    }

    /// Lets earlier results stand for an instruction's, if they are of the same kinds.
    fn is_needed(&mut self, id: InstId, earlier: Option<Values>) -> bool {
        let results = self.insts[id].results.clone();
        let Some(earlier) = earlier.filter(|earlier| self.have_same_cells(earlier, &results)) else { return true };
        results.iter().zip(earlier).for_each(|(&result, value)| self.replace(result, value));
        false
    }

    /// Turns an allocation and the stores that fill it in into one allocation, where nothing has seen the object yet.
    pub(crate) fn fold_stores_into_allocations(&mut self, graph: &Graph) {
        for &block in &graph.order {
            let mut unseen: Vec<InstId> = Vec::new();
            let mut insts: Vec<InstId> = Vec::new();
            for id in std::mem::take(&mut self.blocks[block].insts) {
                let inst = self.insts[id].clone();
                let made = |value: &V| if let Def::Result(inst) = self.def(*value) { Some(inst) } else { None };
                let filled = inst.args.first().and_then(made).filter(|new| unseen.contains(new));
                let is_filling = matches!(inst.op, Op::Store { .. } | Op::MarkSet(newt_heap::Guard { word: 0, .. }));
                let seen = &inst.args[usize::from(is_filling && filled.is_some())..];
                unseen.retain(|&new| !seen.contains(&self.insts[new].results[0]));
                match (filled.filter(|new| unseen.contains(new)), inst.op) {
                    (Some(new), Op::Store { word, .. }) => {
                        self.insts[new].args[usize::from(word) - 1..][..seen.len()].copy_from_slice(seen);
                        insts.retain(|&other| other != new);
                        insts.push(new);
                    }
                    (Some(new), Op::MarkSet(guard)) => {
                        if let Op::New(header) = &mut self.insts[new].op {
                            *header |= guard.mask;
                        }
                    }
                    (_, op) => {
                        unseen.extend(matches!(op, Op::New(_)).then_some(id));
                        insts.push(id);
                    }
                }
            }
            self.blocks[block].insts = insts;
        }
    }
}
