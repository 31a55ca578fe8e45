//! Decides which parts of a function are left to the interpreter, and where machine code can be resumed.

use newt_ir::{BlockId, ENTRY, End, Function, Graph, InstId, Op, Simple};

/// What an instruction needs its stub for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum SlowWay {
    /// To raise its error.
    Fails,
    /// To do its work, after which the function is resumed.
    Resumes,
    /// To do its work while the machine frames stay.
    RunsAside,
}

impl SlowWay {
    pub fn of(op: &Op) -> Option<SlowWay> {
        match op {
            Op::Simple(Simple::Query(_) | Simple::IsA(_) | Simple::Identical) => Some(SlowWay::RunsAside),
            // Accesses are split, but for some in cold code.
            Op::Simple(Simple::ArrayLoad { .. } | Simple::Index | Simple::StringByte(_)) => Some(SlowWay::Resumes),
            Op::Simple(simple) => simple.may_raise().then_some(SlowWay::Fails),
            Op::Foreign(op) => op.may_collect().then_some(SlowWay::Resumes),
            Op::New(_)
            | Op::ArrayStore { .. }
            | Op::ArrayPush { .. }
            | Op::Routine(_)
            | Op::Invoke(_)
            | Op::Call(..)
            | Op::Intrinsic(..)
            | Op::Tick => Some(SlowWay::Resumes),
            _ => None,
        }
    }
}

/// A place where the interpreter hands a frame to machine code.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Point {
    /// The start of the entry or of a handler.
    Start(BlockId),
    After(InstId),
}

pub struct Plan {
    /// By block. The successors of such a block are interpreted too.
    pub is_interpreted: Vec<bool>,
    /// The first is the function's entry.
    pub points: Vec<Point>,
    /// Whether the parameters are bare words, the first of which direct calls pass in registers.
    pub takes_words: bool,
}

impl Plan {
    pub fn new(function: &Function, graph: &Graph, takes_words: bool) -> Plan {
        let mut is_interpreted = vec![false; function.blocks.len()];
        for &id in graph.order.iter().rev().filter(|&&id| graph.is_cold[id] && id != ENTRY) {
            let block = &function.blocks[id];
            is_interpreted[id] = block.successors.iter().all(|&next| is_interpreted[next])
                && !block.insts.iter().any(|&inst| function.insts[inst].op.needs_machine());
        }
        let roots = std::iter::once(ENTRY).chain(function.handlers.iter().copied());
        let mut points: Vec<Point> = roots.filter(|&root| !is_interpreted[root]).map(Point::Start).collect();
        for &block in graph.order.iter().filter(|&&block| !is_interpreted[block]) {
            let resumes = |&inst: &InstId| SlowWay::of(&function.insts[inst].op) == Some(SlowWay::Resumes);
            points.extend(function.blocks[block].insts.iter().copied().filter(resumes).map(Point::After));
        }
        Plan { is_interpreted, points, takes_words }
    }

    /// Whether the interpreter ends a block that is otherwise compiled.
    pub fn interprets_end(end: &End) -> bool {
        matches!(end, End::Exit(..) | End::Unreachable)
    }
}
