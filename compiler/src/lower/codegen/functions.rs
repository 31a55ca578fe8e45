//! Code for whole functions: their entry, the definition of methods, and closures.

use newt_bytecode::{
    Closure, ClosureIndex, Constant, Function, Instruction, MAX_OPERANDS, MAX_REGISTERS, Operand, Reg,
};

use super::{Frame, Generator, Want};
use crate::format_names::Library;
use crate::lower::Lowered;
use crate::lower::program::Owner;
use crate::lower::scope::{Role, TOP_LEVEL};
use crate::lower::term::{Form, Term, VariableId};
use crate::recursion::deeper;
use crate::shape::source_name;

fn has_label(term: Term<'_>) -> bool {
    let mut found = matches!(term.form, Form::Label(..) | Form::Goto(..));
    deeper(|| term.form.each_child(|child| found = found || has_label(child)));
    found
}

impl<'a> Generator<'_, 'a> {
    /// Writes a function of the unit. `write` starts with no register taken.
    fn function(
        &mut self,
        function: Function,
        line: (u32, u32),
        write: impl FnOnce(&mut Self) -> Lowered<()>,
    ) -> Lowered<u32> {
        let index = self.pool.unit.functions.len();
        self.pool.unit.functions.push(Function::default());
        let outer = std::mem::replace(&mut self.frame, Frame { function, ..Frame::default() });
        self.mark_line(line);
        write(self)?;
        self.deliver_nothing(Want::Return);
        self.link_jumps()?;
        let Frame { mut function, register_count, .. } = std::mem::replace(&mut self.frame, outer);
        if register_count > MAX_REGISTERS.into() {
            return Err(self.error(format!("function has more than {MAX_REGISTERS} variables and temporary values")));
        }
        function.registers = register_count as u16;
        let length = function.code.len() as u32;
        function.lines.retain(|line| line.start.0 < length);
        self.pool.unit.functions[index] = function;
        Ok(index as u32)
    }

    pub(super) fn top_level(&mut self, body: Term<'a>, line: (u32, u32)) -> Lowered<u32> {
        self.function(Function { name: "top-level scope".into(), ..Function::default() }, line, |this| {
            this.frame.has_labels = has_label(body);
            this.register();
            for &(name, (file, line)) in &this.scopes.ambiguous {
                let file = Constant::String(this.pool.unit.files[file as usize].clone().into_bytes());
                let args = [this.pool.symbol(name), this.pool.constant(file), this.pool.integer(line.into())];
                this.call_library(Library::WarnSoftScope, &args);
            }
            this.enter_scope(TOP_LEVEL);
            this.term(body, Want::Return)
        })
    }

    /// Takes the next registers for values that the caller supplies.
    fn receive(&mut self, variables: &[VariableId]) {
        for &variable in variables {
            let register = self.register();
            self.frame.variables.insert(variable, register);
        }
    }

    /// A closure has such a variable's value in its type, where inference finds it.
    fn is_static_parameter(&self, variable: VariableId) -> bool {
        self.scopes.variables[variable.0].role == Role::StaticParameter && !self.facts.boxed[variable.0]
    }

    fn box_if_needed(&mut self, variable: VariableId) -> Lowered<()> {
        if self.facts.boxed[variable.0] {
            let (src, dst) = (Operand::Reg(self.place(variable)?), self.register());
            self.emit(Instruction::NewBox { dst });
            self.emit(Instruction::SetBox { cell: Operand::Reg(dst), src });
            self.frame.variables.insert(variable, dst);
        }
        Ok(())
    }

    /// The methods of a closure get the variables of other functions from the closure. A global method gets them from
    /// `define_method`, as further static parameters.
    fn lambda(&mut self, index: usize, closure: Option<usize>) -> Lowered<u32> {
        let (lambda, variables) = (&self.lambdas[index], &self.scopes.variables);
        let free = self.facts.free[index].as_deref().unwrap_or_default();
        let closure = closure.map(|closure| &self.facts.closures[closure]);
        let supplied = if closure.is_some() { &[] } else { free };
        if lambda.inputs.len() + lambda.statics.len() + free.len() > MAX_OPERANDS {
            return Err(self.error(format!("function has more than {MAX_OPERANDS} parameters and captured variables")));
        }
        let function = Function {
            name: lambda.name.to_owned(),
            parameters: lambda.inputs[1..]
                .iter()
                .map(|input| source_name(variables[input.0].name).to_owned())
                .collect(),
            variadic: lambda.variadic,
            static_parameters: (lambda.statics.len() + supplied.len()) as u16,
            keywords: lambda.keywords.clone(),
            inlining: lambda.inlining,
            hidden: lambda.hidden,
            ..Function::default()
        };
        self.function(function, lambda.line, |this| {
            this.frame.has_labels = has_label(lambda.body);
            [&lambda.inputs, &lambda.statics, supplied].into_iter().for_each(|inputs| this.receive(inputs));
            let own = Reg(lambda.function_input as u16);
            for &variable in free {
                let Some(closure) = closure else { break };
                if let Ok(index) = closure.captures.binary_search(&variable) {
                    let dst = this.register();
                    this.emit(Instruction::GetCapture { dst, closure: Operand::Reg(own), index: index as u16 });
                    if this.is_static_parameter(variable) {
                        let callee = this.pool.library(Library::CapturedStatic);
                        this.emit(Instruction::Call { dst, callee, args: vec![Operand::Reg(dst)] });
                    }
                    this.frame.variables.insert(variable, dst);
                } else {
                    this.frame.variables.insert(variable, own);
                    this.box_if_needed(variable)?;
                }
            }
            lambda.inputs.iter().try_for_each(|&input| this.box_if_needed(input))?;
            // These registers have not been used yet, and so hold unassigned.
            for &variable in this.scopes.variables_of(lambda.scope) {
                if variables[variable.0].role == Role::Local || !this.frame.variables.contains_key(&variable) {
                    let dst = this.register();
                    this.frame.variables.insert(variable, dst);
                    if this.facts.boxed[variable.0] {
                        this.emit(Instruction::NewBox { dst });
                    }
                }
            }
            this.term(lambda.body, Want::Return)
        })
    }

    pub(super) fn method(&mut self, signature: Term<'a>, lambda: usize, want: Want) -> Lowered<()> {
        let signature = self.operand(signature)?;
        let code = self.lambda(lambda, self.frame.closure)?;
        let mut args = vec![signature, self.pool.constant(Constant::Code(code))];
        if self.frame.closure.is_none() {
            for &variable in self.facts.free[lambda].iter().flatten() {
                args.push(Operand::Reg(self.place(variable)?));
            }
        }
        self.call_library(Library::DefineMethod, &args);
        self.deliver_nothing(want);
        Ok(())
    }

    pub(super) fn define(&mut self, index: usize, want: Want) -> Lowered<()> {
        let definition = &self.definitions[index];
        let value = match (self.facts.closure_of[index], definition.owner) {
            (Some(closure), Owner::Named(name)) if self.facts.doubtful[name.0] => {
                let register = self.register();
                self.make_closure(closure, Want::Into(register))?;
                self.store(name, Operand::Reg(register))?;
                Operand::Reg(register)
            }
            (Some(_), Owner::Named(name)) => self.read(name)?,
            (Some(closure), _) => return self.make_closure(closure, want),
            (None, Owner::Named(name)) => {
                let args = self.module_and_name(name);
                let function = self.call_library(Library::DeclareFunction, &args);
                self.add_methods(Some(function), definition.methods)?;
                function
            }
            (None, Owner::Value(function)) => {
                let function = self.operand(function)?;
                self.add_methods(Some(function), definition.methods)?;
                function
            }
            (None, _) => {
                self.add_methods(None, definition.methods)?;
                self.pool.nothing()
            }
        };
        let in_place = self.facts.closure_of[index].filter(|&closure| self.facts.closures[closure].is_defined_in_place);
        if in_place.is_some() {
            self.frame.closure = in_place;
            self.add_methods(Some(value), definition.methods)?;
            self.frame.closure = None;
        }
        self.deliver(value, want);
        Ok(())
    }

    fn add_methods(&mut self, function: Option<Operand>, methods: Term<'a>) -> Lowered<()> {
        let callee_type = function.map(|function| self.call_library(Library::DispatchType, &[function]));
        let outer = std::mem::replace(&mut self.frame.callee_type, callee_type);
        self.term(methods, Want::Effect)?;
        self.frame.callee_type = outer;
        Ok(())
    }

    fn make_closure(&mut self, index: usize, want: Want) -> Lowered<()> {
        let facts = &self.facts.closures[index];
        if facts.statics.len().max(facts.captures.len()) > MAX_OPERANDS {
            return Err(self.error(format!("function captures more than {MAX_OPERANDS} variables")));
        }
        let closure = match self.closures[index] {
            Some(closure) => closure,
            None => self.closure_type(index)?,
        };
        let mut statics = Vec::new();
        for &variable in &facts.statics {
            let value = self.load(variable)?;
            self.check(value, variable);
            statics.push(value);
        }
        let mut captures = Vec::new();
        for &variable in &facts.captures {
            let value = Operand::Reg(self.place(variable)?);
            let is_static = self.is_static_parameter(variable);
            captures.push(if is_static { self.call_library(Library::CaptureStatic, &[value]) } else { value });
        }
        self.produce(want, |dst| Instruction::Closure { dst, closure, statics, captures });
        Ok(())
    }

    fn closure_type(&mut self, index: usize) -> Lowered<ClosureIndex> {
        let (facts, variables) = (&self.facts.closures[index], &self.scopes.variables);
        let names = |list: &[VariableId]| list.iter().map(|id| variables[id.0].name.to_owned()).collect::<Vec<_>>();
        let first = &self.definitions[facts.definitions[0]];
        let parameters = [vec![String::new()], names(&facts.statics)].concat();
        let function = Function { name: first.name.to_owned(), parameters, hidden: true, ..Function::default() };
        let definitions = if facts.is_defined_in_place { &[] } else { &facts.definitions[..] };
        let setup = self.function(function, first.line, |this| {
            this.register();
            this.frame.callee_type = Some(Operand::Reg(this.register()));
            this.frame.closure = Some(index);
            this.receive(&facts.statics);
            facts.statics.iter().try_for_each(|&variable| this.box_if_needed(variable))?;
            definitions.iter().try_for_each(|&each| this.term(this.definitions[each].methods, Want::Effect))
        })?;
        let closures = &mut self.pool.unit.closures;
        closures.push(Closure { name: first.name.to_owned(), captures: names(&facts.captures), setup });
        Ok(*self.closures[index].insert(ClosureIndex(closures.len() as u32 - 1)))
    }
}
