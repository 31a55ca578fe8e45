//! The tables of a unit, filled without duplicates and in order of first use.

use newt_bytecode::{Constant, Global, GlobalIndex, GlobalScope, Operand, Primitive, Unit};
use rustc_hash::FxHashMap;

use crate::format_names::Library;
use crate::tree::ModuleRef;

#[derive(Default)]
pub(super) struct Pool {
    pub unit: Unit,
    constants: FxHashMap<Constant, u32>,
    globals: FxHashMap<Global, u32>,
}

impl Pool {
    pub fn constant_index(&mut self, constant: Constant) -> u32 {
        *self.constants.entry(constant).or_insert_with_key(|constant| {
            self.unit.constants.push(constant.clone());
            self.unit.constants.len() as u32 - 1
        })
    }

    pub fn constant(&mut self, constant: Constant) -> Operand {
        Operand::Const(self.constant_index(constant))
    }

    pub fn nothing(&mut self) -> Operand {
        self.constant(Constant::Nothing)
    }

    pub fn symbol(&mut self, name: &str) -> Operand {
        self.constant(Constant::Symbol(name.to_owned()))
    }

    pub fn integer(&mut self, value: i64) -> Operand {
        self.constant(Constant::Primitive(Primitive::Int64, u128::from(value as u64)))
    }

    /// The value of a `Bool` constant.
    pub fn truth(&self, operand: Operand) -> Option<bool> {
        let Operand::Const(index) = operand else { return None };
        match self.unit.constants[index as usize] {
            Constant::Primitive(Primitive::Bool, bits) => Some(bits != 0),
            _ => None,
        }
    }

    pub fn module(&mut self, module: ModuleRef<'_>) -> u32 {
        self.constant_index(match module {
            ModuleRef::Path(path) => Constant::Module(path.iter().map(|&name| name.to_owned()).collect()),
            ModuleRef::Host(index) => Constant::Host(index),
        })
    }

    pub fn global(&mut self, scope: GlobalScope, name: &str) -> GlobalIndex {
        GlobalIndex(*self.globals.entry(Global { scope, name: name.to_owned() }).or_insert_with_key(|global| {
            self.unit.globals.push(global.clone());
            self.unit.globals.len() as u32 - 1
        }))
    }

    pub fn global_of(&mut self, module: ModuleRef<'_>, name: &str) -> GlobalIndex {
        let scope = match module {
            ModuleRef::Path(["Base"]) => GlobalScope::Library,
            _ => GlobalScope::Module(self.module(module)),
        };
        self.global(scope, name)
    }

    pub fn library(&mut self, name: Library) -> Operand {
        Operand::Global(self.global(GlobalScope::Library, name.name()).0)
    }

    pub fn file(&mut self, name: &str) -> u32 {
        let files = &mut self.unit.files;
        files.iter().position(|file| file == name).unwrap_or_else(|| {
            files.push(name.to_owned());
            files.len() - 1
        }) as u32
    }
}
