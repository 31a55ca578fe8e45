//! Makes the code of an instance, and points entries at it.

use super::HOT_CALLS;
use crate::errors::Outcome;
use crate::specialize::build::Convention;
use crate::specialize::infer::{Instance, Key};
use crate::specialize::lattice::{LONGEST_TUPLE, Ty, Tys};
use crate::specialize::links::Links;
use crate::specialize::{Analyst, Reader};
use crate::threaded::{Code, emit};
use crate::value::Value;
use crate::vm::Vm;
use crate::world::dispatch::{Callee, Target};
use crate::world::link::Body;
use crate::{native, specialize};
use newt_ir::Function;
use std::rc::Rc;

/// Says whether the target now has specialized code for the running world.
#[inline(never)]
pub(crate) fn specialize(vm: &mut Vm, target: &Target, callee: &Callee) -> bool {
    if target.tags.len() > LONGEST_TUPLE + 1 {
        return false;
    }
    let lookup = target.lookup().clone();
    let made = specialize::analyzing(vm, |analyst| {
        let args: Tys = target.tags.iter().map(|&tag| analyst.of_tag(tag)).collect();
        let instance = analyst.instance(callee, Key::new(callee, &args, None, true))?;
        Some((analyst.tagged_code(&instance)?, instance))
    });
    // Inference runs generators, and there is no telling what they do.
    let is_unchanged = Rc::ptr_eq(&target.lookup(), &lookup) && target.validity.contains(vm.world);
    let Some((code, instance)) = made.filter(|(_, it)| is_unchanged && it.validity.contains(vm.world)) else {
        return false;
    };
    instance.validity.support(target.as_dependent());
    instance.users.add(target.as_dependent());
    target.entry.set(&code);
    true
}

/// Code that starts at a loop's turning point, for what the registers hold now.
pub(super) fn loop_code(vm: &mut Vm, body: &Body, instruction: usize, registers: &[Value]) -> Option<Rc<Code>> {
    let callee = Callee { body: vm.linked.bodies[body.id()].clone(), statics: [].into() };
    let first_static = body.function().parameters.len() + 1;
    let statics = first_static..first_static + usize::from(body.function().static_parameters);
    specialize::analyzing(vm, |analyst| {
        let flow = analyst.flow(body)?;
        let mut fact = |(reg, value): (usize, &Value)| match flow.is_live(instruction, reg) {
            false => Ty::NEVER,
            true if statics.contains(&reg) && !value.tag.is_pointer() => analyst.of_value(*value),
            true => analyst.of_tag(value.tag),
        };
        let facts: Tys = registers.iter().enumerate().map(&mut fact).collect();
        let instance = analyst.instance(&callee, Key::new(&callee, &facts, Some(instruction), true))?;
        // Code that left at once would come straight back here.
        instance.analysis().filter(|analysis| !analysis.sites[instruction].leaves)?;
        // The second call that gets here shows that the function is worth specializing from its start.
        body.has_hot_loop.set(instance.tagged_code.get().is_some());
        analyst.tagged_code(&instance)
    })
}

/// The code for a call with bare arguments that has come to the stub of an instance.
///
/// After a wrong guess the generic tier gets the calls for a while, to see what else there is. Then the entry leads to
/// new code, so the callers need not change.
pub(crate) fn bare_code(vm: &mut Vm, instance: &Instance) -> Outcome<Rc<Code>> {
    instance.stale_calls.update(|calls| calls + 1);
    let is_watching = instance.is_stale.get() && instance.stale_calls.get() < HOT_CALLS;
    if let Some(Some(forwarder)) = instance.forwarder.get().filter(|_| is_watching) {
        return Ok(forwarder.clone());
    }
    let code = instance.shared.upgrade().and_then(|instance| {
        specialize::analyzing(vm, |analyst| {
            let own = match instance.is_stale.get() {
                false => analyst.compile(&instance, Convention::Bare, &instance),
                true if is_watching => None,
                true => analyst.replacement(&instance),
            };
            own.or_else(|| analyst.forwarder(&instance))
        })
    });
    let code = code.ok_or_else(|| vm.unsupported("a call with this much data in its arguments"))?;
    if !is_watching {
        instance.entry.set(&code);
    }
    Ok(code)
}

impl Analyst<'_> {
    fn install(&mut self, function: (Function, Links), convention: Convention, owner: &Instance) -> Option<Rc<Code>> {
        let is_traced = self.surroundings.has_variable("NEWT_TRACE");
        let (code, listing) = emit::emit(self, function, is_traced)?;
        if !listing.is_empty() {
            eprint!("{}\n{listing}", owner.callee.body.function().name);
        }
        let code = self.code.add(code);
        owner.keep_code(code.clone(), std::mem::take(&mut self.specializer.kept));
        Some(native::adopt(self, &code, owner, convention != Convention::Tagged).unwrap_or(code))
    }

    fn compile(&mut self, instance: &Rc<Instance>, convention: Convention, owner: &Instance) -> Option<Rc<Code>> {
        self.specializer.compilations += 1;
        let reader = Reader::Instance(instance.clone());
        let function = self.on_behalf_of(reader, |analyst| analyst.build(instance, convention));
        self.install(function, convention, owner)
    }

    fn tagged_code(&mut self, instance: &Rc<Instance>) -> Option<Rc<Code>> {
        if instance.tagged_code.get().is_none() && instance.is_done() {
            _ = instance.tagged_code.set(self.compile(instance, Convention::Tagged, instance));
        }
        instance.tagged_code.get()?.clone()
    }

    fn forwarder(&mut self, instance: &Rc<Instance>) -> Option<Rc<Code>> {
        let make = || {
            let function = self.build_forwarder(instance);
            self.install(function, Convention::Bare, instance)
        };
        instance.forwarder.get_or_init(make).clone()
    }

    /// New code for the entry of a stale instance. It has to serve all the worlds that the callers are made for.
    fn replacement(&mut self, stale: &Rc<Instance>) -> Option<Rc<Code>> {
        if stale.validity.is_revoked() {
            return None;
        }
        let running_world = std::mem::replace(&mut self.world, stale.validity.first.get());
        let successor = self.instance(&stale.callee, Key::new(&stale.callee, &stale.args, None, true));
        let successor = successor.filter(|it| it.is_done() && it.validity.last.get() >= stale.validity.last.get());
        let code = successor.as_ref().and_then(|it| self.compile(it, Convention::Replacement, stale));
        self.world = running_world;
        match successor {
            Some(successor) => {
                stale.keep_callee(&successor);
                successor.validity.support(stale.shared.clone());
                successor.users.add(stale.shared.clone());
            }
            None => stale.validity.revoke(),
        }
        code
    }
}
