//! One function of a unit, cut out so that another process can run it.

use crate::{Closure, Constant, Field, Function, Global, GlobalScope, Instruction, Label, Line, Operand, Reg, Unit};

/// Which parts of a unit a function can reach.
struct Reach<'a> {
    unit: &'a Unit,
    functions: Vec<bool>,
    constants: Vec<bool>,
    globals: Vec<bool>,
    closures: Vec<bool>,
    unvisited: Vec<Part>,
}

#[derive(Clone, Copy)]
enum Part {
    Function(u32),
    Constant(u32),
    Global(u32),
    Closure(u32),
}

impl<'a> Reach<'a> {
    fn of(unit: &'a Unit, function: u32) -> Self {
        let mut reach = Reach {
            unit,
            functions: vec![false; unit.functions.len()],
            constants: vec![false; unit.constants.len()],
            globals: vec![false; unit.globals.len()],
            closures: vec![false; unit.closures.len()],
            unvisited: vec![Part::Function(function)],
        };
        while let Some(part) = reach.unvisited.pop() {
            let is_reached = match part {
                Part::Function(index) => &mut reach.functions[index as usize],
                Part::Constant(index) => &mut reach.constants[index as usize],
                Part::Global(index) => &mut reach.globals[index as usize],
                Part::Closure(index) => &mut reach.closures[index as usize],
            };
            if !std::mem::replace(is_reached, true) {
                reach.visit(part);
            }
        }
        reach
    }

    fn visit(&mut self, part: Part) {
        let (unit, found) = (self.unit, &mut self.unvisited);
        match part {
            Part::Function(index) => {
                for instruction in &unit.functions[index as usize].code {
                    add_parts_of(instruction, found);
                }
            }
            Part::Constant(index) => match &unit.constants[index as usize] {
                Constant::Tuple(elements) => found.extend(elements.iter().copied().map(Part::Constant)),
                Constant::Code(function) => found.push(Part::Function(*function)),
                _ => {}
            },
            Part::Global(index) => {
                if let GlobalScope::Module(constant) = unit.globals[index as usize].scope {
                    found.push(Part::Constant(constant));
                }
            }
            Part::Closure(index) => found.push(Part::Function(unit.closures[index as usize].setup)),
        }
    }
}

fn add_parts_of(instruction: &Instruction, found: &mut Vec<Part>) {
    instruction.for_each_operand(|operand| match operand {
        Operand::Const(index) => found.push(Part::Constant(index)),
        Operand::Global(index) => found.push(Part::Global(index)),
        Operand::Reg(_) => {}
    });
    instruction.for_each_field(|field| match field {
        Field::Global(global) => found.push(Part::Global(global.0)),
        Field::Closure(closure) => found.push(Part::Closure(closure.0)),
        _ => {}
    });
}

/// The items up to the last that is reached, with `blank` in place of the others.
fn kept<T: Clone>(items: &[T], is_reached: &[bool], blank: &T) -> Vec<T> {
    let count = is_reached.iter().rposition(|&is_reached| is_reached).map_or(0, |last| last + 1);
    (0..count).map(|index| if is_reached[index] { &items[index] } else { blank }.clone()).collect()
}

impl Unit {
    /// A unit with only what `function` can reach. Its parts keep their numbers, and the others are blank.
    ///
    /// # Panics
    /// If the unit is not verified, or has no such function.
    pub fn excerpt(&self, function: u32) -> Unit {
        let reach = Reach::of(self, function);
        let blank_function = Function {
            registers: 1,
            code: vec![Instruction::Return { src: Operand::Reg(Reg(0)) }],
            lines: vec![Line { start: Label(0), file: 0, line: 0 }],
            ..Function::default()
        };
        let blank_global = Global { scope: GlobalScope::Library, name: String::new() };
        let blank_closure = Closure { name: String::new(), captures: Vec::new(), setup: 0 };
        Unit {
            constants: kept(&self.constants, &reach.constants, &Constant::Nothing),
            globals: kept(&self.globals, &reach.globals, &blank_global),
            closures: kept(&self.closures, &reach.closures, &blank_closure),
            functions: kept(&self.functions, &reach.functions, &blank_function),
            files: self.files.clone(),
        }
    }
}
