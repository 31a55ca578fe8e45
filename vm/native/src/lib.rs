//! Compiles the IR to machine code, through Cranelift.
//!
//! Machine code does what is common, and leaves the rest to the interpreter. Each instruction that has a slow way (it
//! may fail, collect, or call code that is not native) comes with a [`Stub`]: the same instruction as threaded code.
//! To take the slow way, machine code writes its live values to their slots in the VM's frame and *leaves*, and so do
//! the machine frames below it. The interpreter runs the stub, and then *resumes* the function after that instruction.
//! So exceptions, tasks, the collector and stack traces only ever see VM frames. Blocks that only lead to an error
//! are not compiled at all.
//!
//! A compiled function is `(fp, fuel, words...) -> (fuel, word)`, in C's convention:
//!
//! | | usually | otherwise |
//! | --- | --- | --- |
//! | `fuel` going in | the steps left | `!n` resumes at point `n`; the steps left are in memory |
//! | `words` | the first four words of bare arguments; all others are in the frame | |
//! | `fuel` coming out | the steps left | [`LEFT`] |
//! | `word` | the last word of the result; the others start the frame | the instruction to go on at |

#![deny(unsafe_code)]

mod arithmetic;
mod calls;
mod classes;
mod control;
mod division;
mod foreign;
mod frame;
mod instructions;
mod machine;
mod memory;
mod plan;
mod routines;
mod vectors;

pub use frame::Source;
pub use machine::{Compiler, MachineCode};
pub use plan::{Plan, Point, SlowWay};

/// In place of the fuel: the function has left, or a helper has failed.
pub const LEFT: i64 = i64::MIN;

/// How many registers Cranelift has for words.
pub const WORD_REGISTERS: usize = if cfg!(target_arch = "x86_64") { 14 } else { 26 };

/// What a caller needs in order to call a function directly.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Direct {
    pub function: u64,
    /// The size of the function's frame.
    pub bytes: u64,
}

/// No frame has room for this one, so calls go through the interpreter.
impl Default for Direct {
    fn default() -> Direct {
        Direct { function: 0, bytes: 1 << 48 }
    }
}

/// Where machine code finds the VM's state. All are addresses, which stay the same while that code lives.
#[derive(Clone, Copy)]
pub struct Runtime {
    pub vm: u64,
    pub fuel: u64,
    /// Direct calls keep their frames below the address that this holds.
    pub frame_limit: u64,
    /// Gets the innermost frame, when machine code leaves.
    pub left_frame: u64,
    /// Holds a byte that is set when the profiler wants a sample.
    pub sample_is_due: u64,
    pub nursery: newt_heap::Nursery,
    pub c_call: CCall,
    pub helpers: Helpers,
}

/// The words through which a call of C and its callbacks talk.
#[derive(Clone, Copy)]
pub struct CCall {
    /// Holds the stub of the call while C runs, and otherwise zero.
    pub site: u64,
    pub frame: u64,
    /// Unless this holds zero, the call has to take the slow way.
    pub has_unsent_output: u64,
    /// No address, but what a callback that fails leaves in `site`.
    pub failed: u64,
}

/// Functions in C's convention. None of them collects, or moves the stack.
#[derive(Clone, Copy)]
pub struct Helpers {
    /// `(vm)`. Looks at the limits. The fuel is in memory, and is negative afterwards if that has failed.
    pub refuel: u64,
    /// `(vm, fuel, stub, fp) -> fuel`. Runs a stub that cannot fail.
    pub run_aside: u64,
    /// `(vm, fuel, stub, fp, frame) -> fuel`. Runs the stub's intrinsic on the values in `frame`, where the result goes too.
    pub run_leaf: u64,
    /// `(vm, stub, fp, frame) -> function`. Finds the code for the call in `frame`, or gives zero for the slow way.
    pub find_callee: u64,
    /// `(vm, slot, is_tagged) -> 0`. The write barrier.
    pub remember: u64,
    /// `(vm, type, stride, length) -> vector`. Gives zero for the slow way.
    pub new_vector: u64,
    /// `(vm, object) -> object`. Copies a new object to the old generation.
    pub tenure: u64,
    /// `(vm, to, from, bytes) -> 0`. The two may overlap.
    pub copy: u64,
    /// `(x, kernel) -> float` and `(x, y, kernel) -> float`.
    pub kernels: [u64; 2],
}

/// The threaded code for the slow way of an instruction.
#[derive(Clone, Copy, Default)]
pub struct Stub {
    pub start: u64,
    /// Where it resumes the function, which is also the return address of a call.
    pub end: u64,
    /// For a call of a known function, the address of its [`Direct`]. For `IsA`, that of the last tag and its answer.
    pub cache: u64,
}

/// The addresses of a function's threaded code.
pub struct Stubs {
    pub by_instruction: Vec<Stub>,
    /// All of a block that is interpreted. For any other, what stands for its end.
    pub by_block: Vec<u64>,
}
