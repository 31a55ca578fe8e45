//! Code that reads, assigns and declares variables: in registers, in boxes and in modules.

use newt_bytecode::{Constant, GlobalScope, Instruction, Operand, Primitive, Reg};

use super::{Generator, Want};
use crate::diagnostic::Diagnostic;
use crate::format_names::Library;
use crate::lower::Lowered;
use crate::lower::term::{ScopeId, Term, UseId, VariableId};
use crate::shape::source_name;

impl<'a> Generator<'_, 'a> {
    /// Gives the scope's variables fresh, unassigned places.
    pub(super) fn enter_scope(&mut self, scope: ScopeId) {
        for &variable in self.scopes.variables_of(scope) {
            let dst = self.register();
            self.frame.variables.insert(variable, dst);
            if self.facts.boxed[variable.0] {
                self.emit(Instruction::NewBox { dst });
            } else if self.facts.tested[variable.0] {
                self.emit(Instruction::Unset { dst });
            }
        }
    }

    /// The register that holds the variable or its box.
    pub(super) fn place(&self, variable: VariableId) -> Lowered<Reg> {
        self.frame.variables.get(&variable).copied().ok_or_else(|| {
            self.error(format!("variable \"{}\" is used outside its scope", self.scopes.variables[variable.0].name))
        })
    }

    pub(super) fn is_reassigned(&self, name: UseId) -> bool {
        self.scopes.uses[name.0].variable.is_some_and(|variable| self.scopes.variables[variable.0].is_assigned)
    }

    /// The variable's value, which may be unassigned.
    pub(super) fn load(&mut self, variable: VariableId) -> Lowered<Operand> {
        let place = Operand::Reg(self.place(variable)?);
        if !self.facts.boxed[variable.0] {
            return Ok(place);
        }
        let dst = self.register();
        self.emit(Instruction::GetBox { dst, cell: place });
        Ok(Operand::Reg(dst))
    }

    pub(super) fn check(&mut self, src: Operand, variable: VariableId) {
        let name = self.pool.symbol(source_name(self.scopes.variables[variable.0].name));
        self.emit(Instruction::Check { src, name });
    }

    pub(super) fn read(&mut self, name: UseId) -> Lowered<Operand> {
        let used = &self.scopes.uses[name.0];
        let Some(variable) = used.variable else {
            return Ok(Operand::Global(self.pool.global(GlobalScope::Current, used.name).0));
        };
        let value = self.load(variable)?;
        if self.facts.doubtful[name.0] {
            self.check(value, variable);
        }
        Ok(value)
    }

    pub(super) fn module_and_name(&mut self, name: UseId) -> [Operand; 2] {
        [self.pool.constant(Constant::CurrentModule), self.pool.symbol(self.scopes.uses[name.0].name)]
    }

    pub(super) fn is_defined(&mut self, name: UseId, want: Want) -> Lowered<()> {
        let answer = match self.scopes.uses[name.0].variable {
            Some(variable) if self.facts.doubtful[name.0] => {
                let src = self.load(variable)?;
                self.produce(want, |dst| Instruction::IsSet { dst, src });
                return Ok(());
            }
            Some(_) => self.pool.constant(Constant::Primitive(Primitive::Bool, 1)),
            None => {
                let args = self.module_and_name(name);
                self.call_library(Library::Isdefined, &args)
            }
        };
        self.deliver(answer, want);
        Ok(())
    }

    pub(super) fn assign(&mut self, target: UseId, value: Term<'a>, want: Want) -> Lowered<()> {
        if let Some(variable) = self.scopes.uses[target.0].variable
            && !self.facts.boxed[variable.0]
            && self.scopes.variables[variable.0].declared_type.is_none()
        {
            let place = self.place(variable)?;
            self.term(value, Want::Into(place))?;
            self.deliver(Operand::Reg(place), want);
            return Ok(());
        }
        let value = self.stable_operand(value, false, want != Want::Effect)?;
        self.store(target, value)?;
        if want != Want::Effect {
            self.deliver(value, want);
        }
        Ok(())
    }

    pub(super) fn store(&mut self, target: UseId, mut src: Operand) -> Lowered<()> {
        let used = &self.scopes.uses[target.0];
        let Some(variable) = used.variable else {
            let global = self.pool.global(GlobalScope::Current, used.name);
            self.emit(Instruction::SetGlobal { global, src });
            return Ok(());
        };
        if let Some(ty) = self.scopes.variables[variable.0].declared_type {
            src = self.convert(src, ty)?;
        }
        let place = self.place(variable)?;
        if self.facts.boxed[variable.0] {
            self.emit(Instruction::SetBox { cell: Operand::Reg(place), src });
        } else {
            self.deliver(src, Want::Into(place));
        }
        Ok(())
    }

    /// `value isa T ? value : convert(T, value)::T`.
    fn convert(&mut self, value: Operand, ty: Term<'a>) -> Lowered<Operand> {
        let (ty, dst) = (self.operand(ty)?, self.register());
        let (other, done) = (self.target(), self.target());
        let fits = self.call_library(Library::Isa, &[value, ty]);
        self.jump_if(fits, false, other);
        self.deliver(value, Want::Into(dst));
        self.jump(done);
        self.arrive(other);
        let converted = self.call_library(Library::Convert, &[ty, value]);
        let callee = self.pool.library(Library::Typeassert);
        self.emit(Instruction::Call { dst, callee, args: vec![converted, ty] });
        self.arrive(done);
        Ok(Operand::Reg(dst))
    }

    pub(super) fn assign_const(&mut self, target: UseId, value: Term<'a>, want: Want) -> Lowered<()> {
        let used = &self.scopes.uses[target.0];
        if used.variable.is_some() {
            return Err(Diagnostic::error(used.span, "unsupported `const` declaration on local variable"));
        }
        let value = self.operand(value)?;
        let [module, name] = self.module_and_name(target);
        self.call_library(Library::DefineConst, &[module, name, value]);
        self.deliver(value, want);
        Ok(())
    }

    pub(super) fn declare_type(&mut self, target: UseId, ty: Term<'a>, want: Want) -> Lowered<()> {
        if self.scopes.uses[target.0].variable.is_none() {
            let ty = self.operand(ty)?;
            let [module, name] = self.module_and_name(target);
            self.call_library(Library::DeclareGlobal, &[module, name, ty]);
        }
        self.deliver_nothing(want);
        Ok(())
    }
}
