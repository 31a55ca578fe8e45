//! The verifier: checks everything about a unit that a VM would otherwise have to trust.
//!
//! It needs no dataflow, because "unassigned" is a value that any register may hold.

use std::cmp::Reverse;
use std::fmt;

use crate::{
    Constant, Field, Function, GlobalScope, Instruction, MAX_OPERANDS, MAX_REGISTERS, Operand, Primitive, Reg, Unit,
};

/// How deeply constant tuples may nest.
pub const MAX_CONSTANT_DEPTH: u32 = 100;
/// How many constants one tuple may hold, at all depths together. Sharing could make that exponential.
pub const MAX_CONSTANT_SIZE: u64 = 1 << 20;

/// The first rule that a unit breaks.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct VerifyError {
    pub function: Option<usize>,
    pub instruction: Option<usize>,
    pub message: String,
}

impl fmt::Display for VerifyError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if let Some(function) = self.function {
            write!(f, "function {function}")?;
            if let Some(instruction) = self.instruction {
                write!(f, ", instruction {instruction}")?;
            }
            f.write_str(": ")?;
        }
        f.write_str(&self.message)
    }
}

impl std::error::Error for VerifyError {}

type Check = Result<(), String>;

/// Accepts a unit only if every index in it is in range and control stays inside each function.
pub fn verify(unit: &Unit) -> Result<(), VerifyError> {
    let located = |function, instruction| move |message| VerifyError { function, instruction, message };
    check_tables(unit).map_err(located(None, None))?;
    for (number, function) in unit.functions.iter().enumerate() {
        check_function(unit, function).map_err(located(Some(number), None))?;
        for (position, instruction) in function.code.iter().enumerate() {
            check_instruction(unit, function, instruction).map_err(located(Some(number), Some(position)))?;
        }
    }
    Ok(())
}

fn require(holds: bool, complaint: &str) -> Check {
    if holds { Ok(()) } else { Err(complaint.to_owned()) }
}

fn check_index(what: &str, index: u32, count: usize) -> Check {
    if (index as usize) < count { Ok(()) } else { Err(format!("there is no {what} {index}")) }
}

fn check_tables(unit: &Unit) -> Check {
    let statement = unit.functions.first().ok_or("the unit has no functions")?;
    require(takes_exactly(statement, 0), "the first function of a unit must take no arguments")?;
    check_constants(unit)?;
    for global in &unit.globals {
        if let GlobalScope::Module(index) = global.scope {
            let constant = unit.constants.get(index as usize);
            let is_module = matches!(constant, Some(Constant::CurrentModule | Constant::Module(_) | Constant::Host(_)));
            require(is_module, "the scope of a global is not a module")?;
        }
    }
    for closure in &unit.closures {
        check_index("function", closure.setup, unit.functions.len())?;
        require(closure.captures.len() <= MAX_OPERANDS, "a closure has too many captures")?;
    }
    Ok(())
}

fn takes_exactly(function: &Function, count: usize) -> bool {
    function.parameters.len() == count && !function.variadic && function.static_parameters == 0
}

fn check_constants(unit: &Unit) -> Check {
    let mut depths_and_sizes: Vec<(u32, u64)> = Vec::with_capacity(unit.constants.len());
    for constant in &unit.constants {
        let (mut depth, mut size) = (0, 1);
        match constant {
            Constant::Primitive(primitive, bits) => {
                require(u128::BITS - bits.leading_zeros() <= primitive.width(), "a number is too wide for its type")?;
            }
            Constant::Tuple(elements) => {
                for &element in elements {
                    let (inner_depth, inner_size) =
                        depths_and_sizes.get(element as usize).ok_or("a tuple may hold only earlier constants")?;
                    depth = depth.max(inner_depth + 1);
                    size += inner_size;
                }
                require(depth <= MAX_CONSTANT_DEPTH, "a constant tuple is nested too deeply")?;
                require(size <= MAX_CONSTANT_SIZE, "a constant tuple is too large")?;
            }
            Constant::Code(function) => check_index("function", *function, unit.functions.len())?,
            Constant::Module(path) => require(!path.is_empty(), "the path of a module is empty")?,
            Constant::Nothing
            | Constant::String(_)
            | Constant::Symbol(_)
            | Constant::CurrentModule
            | Constant::Host(_) => {}
        }
        depths_and_sizes.push((depth, size));
    }
    Ok(())
}

impl Primitive {
    /// How many of a constant's bits may be set.
    fn width(self) -> u32 {
        match self {
            Self::Bool => 1,
            Self::Int8 | Self::UInt8 => 8,
            Self::Int16 | Self::UInt16 | Self::Float16 => 16,
            Self::Int32 | Self::UInt32 | Self::Float32 | Self::Char => 32,
            Self::Int64 | Self::UInt64 | Self::Float64 => 64,
            Self::Int128 | Self::UInt128 => 128,
        }
    }
}

fn check_function(unit: &Unit, function: &Function) -> Check {
    require(function.registers <= MAX_REGISTERS, "it has too many registers")?;
    let on_entry = 1 + function.parameters.len() + usize::from(function.static_parameters);
    require(on_entry <= usize::from(function.registers), "its callee and parameters do not fit in its registers")?;
    require(!function.variadic || !function.parameters.is_empty(), "it is variadic but has no parameter")?;
    require(function.code.last().is_some_and(|last| !last.falls_through()), "it can run past its last instruction")?;
    require(function.lines.first().is_some_and(|line| line.start.0 == 0), "its line table does not start at 0")?;
    require(function.lines.is_sorted_by_key(|line| line.start), "its line table is out of order")?;
    for line in &function.lines {
        check_index("instruction", line.start.0, function.code.len() + 1)?;
        check_index("file", line.file, unit.files.len())?;
    }
    check_handlers(function)
}

fn check_handlers(function: &Function) -> Check {
    let mut ranges = Vec::new();
    for (rank, handler) in function.handlers.iter().enumerate() {
        require(handler.start <= handler.end, "a handler ends before it starts")?;
        check_index("instruction", handler.end.0, function.code.len() + 1)?;
        check_index("instruction", handler.target.0, function.code.len())?;
        check_register(function, handler.exception)?;
        if handler.start < handler.end {
            ranges.push((handler.start, Reverse(handler.end), Reverse(rank)));
        }
    }
    // In this order a range comes after all that enclose it.
    ranges.sort_unstable();
    let mut enclosing = Vec::new();
    for (start, Reverse(end), Reverse(rank)) in ranges {
        while enclosing.pop_if(|(outer_end, _)| *outer_end <= start).is_some() {}
        if let Some(&(outer_end, outer_rank)) = enclosing.last() {
            require(end <= outer_end, "two handlers overlap without nesting")?;
            require(rank < outer_rank, "a handler comes after one that encloses it")?;
        }
        enclosing.push((end, rank));
    }
    Ok(())
}

fn check_register(function: &Function, register: Reg) -> Check {
    check_index("register", register.0.into(), function.registers.into())
}

fn check_instruction(unit: &Unit, function: &Function, instruction: &Instruction) -> Check {
    let mut outcome = Ok(());
    instruction.for_each_field(|field| {
        if outcome.is_ok() {
            outcome = check_field(unit, function, field);
        }
    });
    outcome?;
    if let Instruction::Closure { closure, statics, captures, .. } = instruction {
        let closure = &unit.closures[closure.0 as usize];
        require(captures.len() == closure.captures.len(), "the closure has another number of captures")?;
        let setup = &unit.functions[closure.setup as usize];
        require(takes_exactly(setup, 1 + statics.len()), "the setup function must take the type and each static")?;
    }
    Ok(())
}

fn check_field(unit: &Unit, function: &Function, field: Field) -> Check {
    match field {
        Field::Destination(register) | Field::Operand(Operand::Reg(register)) => check_register(function, register),
        Field::Operand(Operand::Const(index)) => check_index("constant", index, unit.constants.len()),
        Field::Operand(Operand::Global(index)) => check_index("global", index, unit.globals.len()),
        Field::Operands(operands) => {
            require(operands.len() <= MAX_OPERANDS, "it has too many operands")?;
            operands.iter().try_for_each(|&operand| check_field(unit, function, Field::Operand(operand)))
        }
        Field::Label(label) => check_index("instruction", label.0, function.code.len()),
        Field::Global(global) => check_index("global", global.0, unit.globals.len()),
        Field::Closure(closure) => check_index("closure", closure.0, unit.closures.len()),
        Field::Number(_) => Ok(()),
    }
}
