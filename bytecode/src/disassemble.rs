//! The disassembler: how units and programs are displayed. It copes with units that fail verification.

use std::fmt::{self, Display, Formatter};

use crate::{Constant, Field, Function, GlobalScope, Inlining, Operand, Primitive, Program, Script, Statement, Unit};

/// Constant tuples are abbreviated below this depth, which also ends a cycle.
const SHOWN_TUPLE_DEPTH: u32 = 3;
const SHOWN_TUPLE_LENGTH: usize = 32;

impl Display for Program {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        write!(f, "{}", self.main)?;
        for package in &self.packages {
            write!(f, "\npackage {}\n{}", package.name, package.script)?;
        }
        for source in &self.sources {
            writeln!(f, "\nsource {:?}, {} bytes", source.path, source.text.len())?;
        }
        Ok(())
    }
}

impl Display for Script {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        writeln!(f, "script {:?}", self.path)?;
        self.statements.iter().try_for_each(|statement| match statement {
            Statement::Run(unit) => write!(f, "\n{unit}"),
            Statement::BeginModule { name, bare: false } => writeln!(f, "\nmodule {name}"),
            Statement::BeginModule { name, bare: true } => writeln!(f, "\nbaremodule {name}"),
            Statement::BeginFile { path } => writeln!(f, "\ninclude {path:?}"),
            Statement::End => writeln!(f, "\nend"),
        })
    }
}

impl Display for Unit {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        for (number, function) in self.functions.iter().enumerate() {
            write_heading(f, number, function)?;
            self.write_code(f, function)?;
        }
        Ok(())
    }
}

fn write_heading(f: &mut Formatter, number: usize, function: &Function) -> fmt::Result {
    if number == 0 {
        f.write_str("statement")?;
    } else {
        let names: Vec<_> = function.parameters.iter().map(|name| if name.is_empty() { "_" } else { name }).collect();
        write!(f, "function #{number} {}({}", function.name, names.join(", "))?;
        if function.variadic {
            f.write_str("...")?;
        }
        if !function.keywords.is_empty() {
            write!(f, "; {}", function.keywords.join(", "))?;
        }
        f.write_str(")")?;
    }
    write!(f, ", registers {}", function.registers)?;
    if function.static_parameters > 0 {
        write!(f, ", static parameters {}", function.static_parameters)?;
    }
    f.write_str(match function.inlining {
        Inlining::Automatic => "",
        Inlining::Preferred => ", inline",
        Inlining::Never => ", noinline",
    })?;
    f.write_str(if function.hidden { ", hidden\n" } else { "\n" })
}

impl Unit {
    fn write_code(&self, f: &mut Formatter, function: &Function) -> fmt::Result {
        let mut lines = function.lines.iter().peekable();
        let mut shown = None;
        for (position, instruction) in function.code.iter().enumerate() {
            let starting = std::iter::from_fn(|| lines.next_if(|line| line.start.0 as usize <= position)).last();
            if let Some(line) = starting
                && shown.replace((line.file, line.line)) != Some((line.file, line.line))
            {
                let file = self.files.get(line.file as usize).map_or("?", String::as_str);
                writeln!(f, "  ; {file}:{}", line.line)?;
            }
            let mut fields = Vec::new();
            instruction.for_each_field(|field| fields.push(self.field_text(field)));
            writeln!(f, "  {position:4}  {:<12} {}", instruction.mnemonic(), fields.join(", "))?;
        }
        for handler in &function.handlers {
            let (start, end, target) = (handler.start.0, handler.end.0, handler.target.0);
            writeln!(f, "  handler {start}..{end} -> {target}, exception in r{}", handler.exception.0)?;
        }
        Ok(())
    }

    fn field_text(&self, field: Field) -> String {
        match field {
            Field::Destination(register) | Field::Operand(Operand::Reg(register)) => format!("r{}", register.0),
            Field::Operand(Operand::Const(index)) => self.constant_text(index, 0),
            Field::Operand(Operand::Global(index)) => self.global_text(index),
            Field::Operands(operands) => {
                let texts: Vec<_> = operands.iter().map(|&operand| self.field_text(Field::Operand(operand))).collect();
                format!("[{}]", texts.join(", "))
            }
            Field::Label(label) => format!("-> {}", label.0),
            Field::Global(global) => self.global_text(global.0),
            Field::Closure(index) => self.closures.get(index.0 as usize).map_or("?".to_owned(), |closure| {
                format!("<closure {}({}), setup #{}>", closure.name, closure.captures.join(", "), closure.setup)
            }),
            Field::Number(number) => number.to_string(),
        }
    }

    fn global_text(&self, index: u32) -> String {
        let Some(global) = self.globals.get(index as usize) else { return "?".to_owned() };
        match global.scope {
            GlobalScope::Current => format!(".{}", global.name),
            GlobalScope::Library => format!("Base.{}", global.name),
            GlobalScope::Module(constant) => format!("{}.{}", self.constant_text(constant, 0), global.name),
        }
    }

    fn constant_text(&self, index: u32, depth: u32) -> String {
        let Some(constant) = self.constants.get(index as usize) else { return "?".to_owned() };
        match constant {
            Constant::Nothing => "nothing".to_owned(),
            Constant::Primitive(primitive, bits) => primitive_text(*primitive, *bits),
            Constant::String(bytes) => match str::from_utf8(bytes) {
                Ok(text) => format!("{text:?}"),
                Err(_) => format!("\"{}\"", bytes.escape_ascii()),
            },
            Constant::Symbol(name) => format!(":{}", name.escape_debug()),
            Constant::Tuple(_) if depth == SHOWN_TUPLE_DEPTH => "(…)".to_owned(),
            Constant::Tuple(elements) => {
                let shown = elements.iter().take(SHOWN_TUPLE_LENGTH >> depth);
                let texts: Vec<_> = shown.map(|&element| self.constant_text(element, depth + 1)).collect();
                let ending = match elements.len() {
                    1 => ",",
                    length if length > texts.len() => ", …",
                    _ => "",
                };
                format!("({}{ending})", texts.join(", "))
            }
            Constant::Code(function) => format!("<function #{function}>"),
            Constant::CurrentModule => "<this module>".to_owned(),
            Constant::Module(path) => path.join("."),
            Constant::Host(index) => format!("<value {index}>"),
        }
    }
}

fn primitive_text(primitive: Primitive, bits: u128) -> String {
    match primitive {
        Primitive::Bool => (bits != 0).to_string(),
        Primitive::Char => {
            let bytes = (bits as u32).to_be_bytes();
            match str::from_utf8(&bytes).ok().and_then(|text| text.chars().next()) {
                Some(character) => format!("{character:?}"),
                None => format!("Char({bits:#010x})"),
            }
        }
        Primitive::Int8 => format!("Int8({})", bits as i8),
        Primitive::Int16 => format!("Int16({})", bits as i16),
        Primitive::Int32 => format!("Int32({})", bits as i32),
        Primitive::Int64 => (bits as i64).to_string(),
        Primitive::Int128 => format!("Int128({})", bits as i128),
        Primitive::UInt8 => format!("{bits:#04x}"),
        Primitive::UInt16 => format!("{bits:#06x}"),
        Primitive::UInt32 => format!("{bits:#010x}"),
        Primitive::UInt64 => format!("{bits:#018x}"),
        Primitive::UInt128 => format!("{bits:#034x}"),
        Primitive::Float16 => format!("Float16({bits:#06x})"),
        Primitive::Float32 => format!("Float32({:?})", f32::from_bits(bits as u32)),
        Primitive::Float64 => format!("{:?}", f64::from_bits(bits as u64)),
    }
}
