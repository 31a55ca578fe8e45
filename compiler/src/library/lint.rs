//! Finds the faults that lazy loading would hide until some program met them.

use std::collections::BTreeMap;

use newt_bytecode::{Constant, GlobalScope, Instruction, Operand};
use rustc_hash::FxHashMap;

use super::item::{Callee, CompiledFile, ItemKind, Problem};
use super::names::{BASE, Meaning, Method, Name, Names, Placed};

#[derive(Debug, Default)]
pub struct Lint {
    /// Methods that are defined twice. Which of the two ran would depend on what was loaded before.
    pub duplicates: Vec<Problem>,
    /// Names that the library uses and does not define. Only a VM can tell which of them are its intrinsics.
    pub undefined: Vec<UndefinedName>,
}

#[derive(Debug)]
pub struct UndefinedName {
    pub name: String,
    /// Each as `file:line`.
    pub uses: Vec<String>,
}

impl Lint {
    pub fn run(files: &[CompiledFile]) -> Self {
        let names = Names::index(files);
        let mut duplicates = Vec::new();
        find_duplicates(&names, &names.callable_methods, true, &mut duplicates);
        let mut undefined = Undefined { names: &names, uses: BTreeMap::new() };
        for (module, content) in names.modules.iter().enumerate() {
            for (name, binding) in &content.bindings {
                find_duplicates(&names, &binding.methods, false, &mut duplicates);
                if let Some(place) = binding.place {
                    undefined.check((module, name), place);
                }
            }
        }
        names.items.iter().for_each(|&place| undefined.check_code(place));
        duplicates.sort();
        let undefined = undefined.uses.into_iter().map(|(name, uses)| UndefinedName { name, uses }).collect();
        Self { duplicates, undefined }
    }
}

fn find_duplicates(names: &Names, methods: &[Method], compare_callees: bool, duplicates: &mut Vec<Problem>) {
    let mut seen = FxHashMap::default();
    for &Method { place, signature, .. } in methods {
        let callee = match &signature.callee {
            Callee::Named(path) if compare_callees => names.resolve(place.module, path),
            _ => None,
        };
        let shortest = if signature.variadic && signature.required as usize + 1 == signature.parameters.len() {
            signature.parameters.len()
        } else {
            signature.required as usize
        };
        for count in shortest..=signature.parameters.len() {
            let spellings: Vec<_> = signature.parameters[..count].iter().map(|parameter| &parameter.spelling).collect();
            if let Some(first) = seen.insert((callee, &signature.context, spellings), place) {
                duplicates.push(place.problem(format!("this method is also defined at {}", first.location())));
                break;
            }
        }
    }
}

struct Undefined<'a> {
    names: &'a Names<'a>,
    uses: BTreeMap<String, Vec<String>>,
}

impl Undefined<'_> {
    fn meaning<'n>(&'n self, (module, name): Name<'n>) -> Option<Meaning<'n>> {
        Some(self.names.binding(self.names.origin(self.names.visible(module, name)?))?.meaning)
    }

    fn check(&mut self, name: Name, place: Placed) {
        if matches!(self.meaning(name), None | Some(Meaning::Builtin)) {
            let uses = self.uses.entry(name.1.to_owned()).or_default();
            if uses.last() != Some(&place.location()) {
                uses.push(place.location());
            }
        }
    }

    fn check_code(&mut self, place: Placed) {
        let (ItemKind::Method { unit, .. } | ItemKind::Type { unit, .. } | ItemKind::Variable { unit, .. }) =
            &place.item.kind
        else {
            return;
        };
        let global = |index: u32| {
            let global = &unit.globals[index as usize];
            let module = if global.scope == GlobalScope::Current { place.module } else { BASE };
            (module, global.name.as_str())
        };
        (0..unit.globals.len() as u32).for_each(|index| self.check(global(index), place));
        for instruction in unit.functions.iter().flat_map(|function| &function.code) {
            if let Instruction::Call { callee: Operand::Global(callee), args, .. } = instruction
                && let ("getproperty", [Operand::Global(owner), Operand::Const(member)]) =
                    (global(*callee).1, &args[..])
                && let Constant::Symbol(member) = &unit.constants[*member as usize]
            {
                match self.meaning(global(*owner)) {
                    Some(Meaning::Module(module)) => self.check((module, member), place),
                    _ if matches!(global(*owner).1, "Base" | "Core") => self.check((BASE, member), place),
                    _ => {}
                }
            }
        }
    }
}
