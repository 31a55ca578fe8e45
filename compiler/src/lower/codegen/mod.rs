//! Writes the bytecode for resolved terms.
//!
//! Registers are handed out like a stack: a variable has one for the whole of its scope, and a temporary until the
//! instruction or block that needs it ends. Variables, constants and globals serve as operands directly, unless
//! something that runs before the instruction could change them.

mod control;
mod functions;
mod variables;

use newt_bytecode::{
    ClosureIndex, Function, Instruction, Label, Line, MAX_OPERANDS, MAX_REGISTERS, Operand, Reg, Unit,
};
use rustc_hash::FxHashMap;

use self::control::{Enclosing, NamedLabel};
use super::Lowered;
use super::flow::Facts;
use super::pool::Pool;
use super::program::{Definition, Lambda, Program};
use super::scope::Scopes;
use super::term::{Form, TempId, Term, VariableId};
use crate::diagnostic::Diagnostic;
use crate::format_names::Library;
use crate::recursion::deeper;
use crate::tree::Span;

pub(super) fn generate(program: Program<'_>, facts: &Facts, span: Span) -> Lowered<Unit> {
    let Program { body, line, scopes, definitions, lambdas, pool, .. } = program;
    let mut generator = Generator {
        scopes: &scopes,
        definitions: &definitions,
        lambdas: &lambdas,
        facts,
        pool,
        closures: vec![None; facts.closures.len()],
        frame: Frame::default(),
        span,
    };
    generator.top_level(body, line)?;
    Ok(generator.pool.unit)
}

/// What becomes of a term's value.
#[derive(Clone, Copy, PartialEq)]
enum Want {
    Effect,
    Into(Reg),
    Return,
}

/// A place in the code that jumps may name before it is reached.
#[derive(Clone, Copy)]
struct Target(usize);

/// The function being written.
#[derive(Default)]
struct Frame<'a> {
    function: Function,
    next_register: usize,
    register_count: usize,
    /// The register of a boxed variable holds its box.
    variables: FxHashMap<VariableId, Reg>,
    temps: FxHashMap<TempId, Operand>,
    /// Each target's position, and whether anything jumps there.
    targets: Vec<(Label, bool)>,
    is_unreachable: bool,
    /// With `@label`, code after a jump may be reached from anywhere.
    has_labels: bool,
    enclosing: Vec<Enclosing>,
    labels: FxHashMap<&'a str, NamedLabel>,
    callee_type: Option<Operand>,
    /// The closure whose methods are being defined.
    closure: Option<usize>,
}

struct Generator<'p, 'a> {
    scopes: &'p Scopes<'a>,
    definitions: &'p [Definition<'a>],
    lambdas: &'p [Lambda<'a>],
    facts: &'p Facts,
    pool: Pool,
    closures: Vec<Option<ClosureIndex>>,
    frame: Frame<'a>,
    /// The whole statement, for errors that have no better place.
    span: Span,
}

impl<'a> Generator<'_, 'a> {
    fn error(&self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::error(self.span, message)
    }

    fn emit(&mut self, instruction: Instruction) {
        if self.frame.is_unreachable {
            return;
        }
        let ends_path = matches!(instruction, Instruction::Jump { .. } | Instruction::Return { .. });
        self.frame.is_unreachable = ends_path && !self.frame.has_labels;
        self.frame.function.code.push(instruction);
    }

    fn here(&self) -> Label {
        Label(self.frame.function.code.len() as u32)
    }

    fn mark_line(&mut self, (file, line): (u32, u32)) {
        let start = self.here();
        let lines = &mut self.frame.function.lines;
        if lines.len() > 1 && lines.last().is_some_and(|last| last.start == start) {
            lines.pop();
        }
        if lines.last().is_none_or(|last| (last.file, last.line) != (file, line)) {
            lines.push(Line { start, file, line });
        }
    }

    /// A function with too many is refused when it is finished.
    fn register(&mut self) -> Reg {
        let frame = &mut self.frame;
        frame.next_register += 1;
        frame.register_count = frame.register_count.max(frame.next_register);
        Reg((frame.next_register - 1).min(MAX_REGISTERS.into()) as u16)
    }

    /// Frees the registers that `write` takes.
    fn with_temporaries<R>(&mut self, write: impl FnOnce(&mut Self) -> Lowered<R>) -> Lowered<R> {
        let first = self.frame.next_register;
        let result = write(self);
        self.frame.next_register = first;
        result
    }

    fn deliver(&mut self, src: Operand, want: Want) {
        match want {
            Want::Into(dst) if src != Operand::Reg(dst) => self.emit(Instruction::Move { dst, src }),
            Want::Return => self.leave_function(src),
            // Reading a global can fail.
            Want::Effect if matches!(src, Operand::Global(_)) => drop(self.copy(src)),
            _ => {}
        }
    }

    fn deliver_nothing(&mut self, want: Want) {
        if want != Want::Effect {
            let nothing = self.pool.nothing();
            self.deliver(nothing, want);
        }
    }

    fn copy(&mut self, src: Operand) -> Operand {
        let dst = self.register();
        self.emit(Instruction::Move { dst, src });
        Operand::Reg(dst)
    }

    /// Emits an instruction that writes its result to a register.
    fn produce(&mut self, want: Want, instruction: impl FnOnce(Reg) -> Instruction) {
        let dst = if let Want::Into(dst) = want { dst } else { self.register() };
        self.emit(instruction(dst));
        self.deliver(Operand::Reg(dst), want);
    }

    fn call_library(&mut self, name: Library, args: &[Operand]) -> Operand {
        let (dst, callee) = (self.register(), self.pool.library(name));
        self.emit(Instruction::Call { dst, callee, args: args.to_vec() });
        Operand::Reg(dst)
    }

    fn term(&mut self, term: Term<'a>, want: Want) -> Lowered<()> {
        deeper(|| self.with_temporaries(|this| this.write(term, want)))
    }

    fn write(&mut self, term: Term<'a>, want: Want) -> Lowered<()> {
        match term.form {
            Form::Fixed(_) | Form::Pure(_) if want == Want::Effect => {}
            Form::Fixed(_) | Form::Global(_) | Form::Temp(_) | Form::CalleeType | Form::Read(_) => {
                let value = self.operand(term)?;
                self.deliver(value, want);
            }
            Form::SetGlobal(global, value) => {
                let src = self.operand(value)?;
                self.emit(Instruction::SetGlobal { global, src });
                self.deliver(src, want);
            }
            Form::Assign(target, value) => self.assign(target, value, want)?,
            Form::AssignConst(target, value) => self.assign_const(target, value, want)?,
            Form::DeclareType(target, ty) => self.declare_type(target, ty, want)?,
            Form::IsDefined(name) => self.is_defined(name, want)?,
            Form::SetTemp(temp, value) => {
                let Operand::Reg(dst) = self.temp(temp)? else { return Err(self.error("invalid syntax")) };
                self.term(value, Want::Into(dst))?;
                self.deliver_nothing(want);
            }
            Form::Call(terms) | Form::New(terms) | Form::NewPartial(terms) | Form::Delegate(terms) => {
                self.call(term.form, terms, want)?;
            }
            Form::Pure(inner) | Form::Bind(_, inner) => self.term(inner, want)?,
            Form::Block(terms) => {
                match self.block_prefix(terms)? {
                    Some(last) => self.term(last, want)?,
                    None => self.deliver_nothing(want),
                };
            }
            Form::Scope(scope, body) => {
                self.enter_scope(scope);
                self.term(body, want)?;
            }
            Form::If(test, yes, no) => self.conditional(test, yes, no, want)?,
            Form::Loop(parts) => self.repeat(parts, want)?,
            Form::Break | Form::Continue => self.leave_loop(matches!(term.form, Form::Break))?,
            Form::Return(value) => self.term(value, Want::Return)?,
            Form::Label(name, span) => self.named_label(name, span, want)?,
            Form::Goto(name, span) => self.goto(name, span)?,
            Form::Catch(parts) => self.try_catch(parts, want)?,
            Form::Finally(body, cleanup) => self.try_finally(body, cleanup, want)?,
            Form::Line(file, line) => {
                self.mark_line((file, line));
                self.deliver_nothing(want);
            }
            Form::Define(definition) => self.define(definition, want)?,
            Form::Method(signature, lambda) => self.method(signature, lambda, want)?,
            Form::Reserve(_) => self.deliver_nothing(want),
        }
        Ok(())
    }

    fn temp(&self, temp: TempId) -> Lowered<Operand> {
        self.frame.temps.get(&temp).copied().ok_or_else(|| self.error("invalid syntax"))
    }

    /// Runs all of a block but its last term, which it returns.
    fn block_prefix(&mut self, terms: &[Term<'a>]) -> Lowered<Option<Term<'a>>> {
        let Some((last, prefix)) = terms.split_last() else { return Ok(None) };
        let last_assignment = terms.iter().rposition(|term| term.assigns);
        for (index, term) in prefix.iter().enumerate() {
            match term.form {
                Form::Bind(temp, value) => {
                    let value = self.stable_operand(value, last_assignment > Some(index), true)?;
                    self.frame.temps.insert(temp, value);
                }
                Form::Reserve(temp) => {
                    let register = self.register();
                    self.frame.temps.insert(temp, Operand::Reg(register));
                }
                _ => self.term(term, Want::Effect)?,
            }
        }
        Ok(Some(last))
    }

    fn operand(&mut self, term: Term<'a>) -> Lowered<Operand> {
        match term.form {
            Form::Fixed(operand) => Ok(operand),
            Form::Global(global) => Ok(Operand::Global(global.0)),
            Form::Temp(temp) => self.temp(temp),
            Form::CalleeType => self.frame.callee_type.ok_or_else(|| self.error("invalid function name")),
            Form::Read(name) => self.read(name),
            // The result may take the place of the first argument, so a chain of any length needs few registers.
            Form::Call(_) | Form::New(_) | Form::NewPartial(_) => {
                let dst = self.with_temporaries(|this| Ok(this.register()))?;
                self.term(term, Want::Into(dst))?;
                Ok(Operand::Reg(self.register()))
            }
            _ => {
                let dst = self.register();
                self.term(term, Want::Into(dst))?;
                Ok(Operand::Reg(dst))
            }
        }
    }

    /// An operand that keeps its value through later assignments, later calls, or both.
    fn stable_operand(&mut self, term: Term<'a>, assignments: bool, calls: bool) -> Lowered<Operand> {
        let first_free = self.frame.next_register;
        let operand = self.operand(term)?;
        let may_change = match (term.form, operand) {
            (Form::Read(_) | Form::Global(_), Operand::Global(_)) => assignments || calls,
            (Form::Read(name), Operand::Reg(register)) => {
                assignments && usize::from(register.0) < first_free && self.is_reassigned(name)
            }
            _ => false,
        };
        Ok(if may_change { self.copy(operand) } else { operand })
    }

    fn call(&mut self, form: Form<'a>, terms: &[Term<'a>], want: Want) -> Lowered<()> {
        if terms.len() > MAX_OPERANDS {
            return Err(self.error(format!("more than {MAX_OPERANDS} arguments or fields")));
        }
        let first_free = self.frame.next_register;
        let last_assignment = terms.iter().rposition(|term| term.assigns);
        let last_call = terms.iter().rposition(|term| term.calls);
        let mut operands = Vec::with_capacity(terms.len());
        for (index, term) in terms.iter().enumerate() {
            // As in Julia, a global function is looked up after its arguments have been evaluated.
            let calls = index > 0 && last_call > Some(index);
            operands.push(self.stable_operand(term, last_assignment > Some(index), calls)?);
        }
        self.frame.next_register = first_free;
        let head = operands.remove(0);
        match form {
            Form::New(_) => self.produce(want, |dst| Instruction::New { dst, ty: head, fields: operands }),
            Form::NewPartial(_) => {
                self.produce(want, |dst| Instruction::NewPartial { dst, ty: head, fields: operands })
            }
            Form::Delegate(_) => {
                let object = operands.remove(0);
                self.emit(Instruction::Delegate { constructor: head, object, args: operands });
                self.deliver_nothing(want);
            }
            _ => self.produce(want, |dst| Instruction::Call { dst, callee: head, args: operands }),
        }
        Ok(())
    }
}
