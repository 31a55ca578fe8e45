//! When code moves between the tiers.
//!
//! A method is specialized once it has been called often with some argument types. A loop that has turned often is
//! specialized where it stands, for what its registers hold. Specialized code that finds a guess wrong turns its frame
//! into generic ones, and what relied on guesses is inferred anew.

use crate::errors::Outcome;
use crate::specialize::build::Convention;
use crate::specialize::infer::{Instance, Key};
use crate::specialize::lattice::{LONGEST_TUPLE, Ty, Tys};
use crate::specialize::links::{Blame, Exit};
use crate::threaded::{Code, Fp, Ip, Origin, Step};
use crate::value::{Tag, Value};
use crate::vm::{Tier, Vm};
use crate::world::dispatch::{Callee, Resolution, Target};
use crate::world::link::Body;
use smallvec::SmallVec;
use std::cell::Cell;
use std::rc::Rc;

const HOT_CALLS: u32 = 256;
const HOT_TURNS: u64 = 300;
/// After this many wrong guesses, a function makes no more.
const MOST_EXITS: u8 = 12;
/// Until it has left this often, a function leaves to let the generic tier see what has not run yet.
const MOST_EXPLORATIONS: u8 = 4;
/// Each wrong guess has all guessing code inferred anew, which in a large program must not go on for every function.
const MOST_RESTARTS_TO_EXPLORE: u32 = 100;
const MOST_TYPES_SEEN: usize = 6;

/// The types that the generic tier has seen one result to have.
#[derive(Default)]
pub(crate) struct Feedback {
    tags: [Cell<u32>; MOST_TYPES_SEEN],
    /// Past the length of `tags` once it has seen too many, or a type as a value.
    count: Cell<u8>,
}

impl Feedback {
    #[inline]
    pub fn record(&self, tag: Tag) {
        let count = usize::from(self.count.get());
        if self.tags.get(..count).is_some_and(|seen| !seen.iter().any(|seen| u64::from(seen.get()) == tag.0)) {
            match (self.tags.get(count), u32::try_from(tag.0)) {
                (Some(free), Ok(tag)) => (free.set(tag), self.count.set(count as u8 + 1)).1,
                _ => self.count.set(u8::MAX),
            }
        }
    }

    pub(crate) fn seen(&self) -> Option<SmallVec<[Tag; MOST_TYPES_SEEN]>> {
        Some(self.tags.get(..self.count.get().into())?.iter().map(|tag| Tag(tag.get().into())).collect())
    }
}

impl Body {
    pub(crate) fn may_speculate(&self) -> bool {
        self.exits.get() < MOST_EXITS
    }
}

impl Instance {
    pub(crate) fn await_first_call(&self) {
        self.stub.install(crate::threaded::typed::flow::compile_instance, self, &self.entry);
    }
}

impl Vm {
    pub(crate) fn is_tiering(&self) -> bool {
        self.options.tier == Tier::Automatic && !self.specializer.is_eager
    }

    pub(crate) fn may_explore(&self, body: &Body) -> bool {
        self.is_tiering()
            && !self.specializer.is_listing
            && body.exits.get() < MOST_EXPLORATIONS
            && self.specializer.restarts < MOST_RESTARTS_TO_EXPLORE
    }

    /// Where generic code records the types of results. The library is used with too many types for that to tell much.
    pub(crate) fn feedback_for<'a>(&self, body: &'a Body, has_loop: bool) -> Option<&'a [Feedback]> {
        let is_worth_it = self.is_tiering() && !body.unit.is_library && (has_loop || !body.is_statement());
        is_worth_it.then(|| {
            &**body.feedback.get_or_init(|| body.function().code.iter().map(|_| Feedback::default()).collect())
        })
    }

    pub(crate) fn turns_before_specializing(&self) -> u64 {
        match self.options.tier {
            Tier::Automatic => HOT_TURNS,
            Tier::Generic => u64::MAX,
            Tier::Specialized => 0,
        }
    }

    /// Counts a call, unless it is one that may make the target hot.
    #[inline(always)]
    pub(crate) fn count_cool_call(&self, target: &Target) -> bool {
        let calls = target.calls.get().wrapping_add(1);
        let is_cool =
            !calls.is_multiple_of(HOT_CALLS) && !self.specializer.is_eager && self.options.tier != Tier::Specialized;
        if is_cool {
            target.calls.set(calls);
        }
        is_cool
    }

    pub(crate) fn is_hot(&self, target: &Target, callee: &Callee) -> bool {
        let is_hot = match self.options.tier {
            _ if self.specializer.is_eager => true,
            Tier::Automatic => {
                target.calls.get().is_multiple_of(HOT_CALLS)
                    || (callee.body.has_hot_loop.get() && target.calls.get() < HOT_CALLS)
            }
            Tier::Generic => false,
            Tier::Specialized => true,
        };
        // Loading the library, which inference does too, pauses collection. What runs then stays generic.
        is_hot && self.heap.pauses == 0
    }

    /// Says whether the target now has specialized code.
    #[inline(never)]
    pub(crate) fn specialize(&mut self, target: &Target, callee: &Callee) -> bool {
        if target.tags().len() > LONGEST_TUPLE + 1 || target.is_retired() {
            return false;
        }
        let code = self.analyzing(|analyst| {
            let args: Tys = target.tags().map(|tag| analyst.of_tag(tag)).collect();
            let instance = analyst.instance(callee, Key::new(callee, &args, None, true))?;
            analyst.tagged_code(&instance)
        });
        code.map(|code| target.entry.set(&code)).is_some()
    }

    /// # Safety
    /// `fp` is a generic frame of `body`, at the `count_turn` instruction `ip`, which stands before `instruction`.
    #[cold]
    #[inline(never)]
    pub(crate) unsafe fn enter_hot_loop(&mut self, body: &Body, instruction: usize, ip: Ip, fp: Fp) -> Step {
        // SAFETY: by the contract above.
        let registers = unsafe { fp.values(body.registers()) };
        let code = (self.heap.pauses == 0).then(|| self.loop_code(body, instruction, registers)).flatten();
        let turns = self.turns_before_specializing().max(if code.is_some() { 0 } else { 100 * HOT_TURNS });
        // SAFETY: as above.
        let generic = unsafe { ip.keep_loop_generic(turns, fp) };
        let Some(code) = code else { return generic };
        match self.make_room(fp, code.slots) {
            Ok(fp) => Step { ip: code.start(), fp },
            Err(unwind) => self.raise(ip, fp, unwind),
        }
    }

    fn loop_code(&mut self, body: &Body, instruction: usize, registers: &[Value]) -> Option<Rc<Code>> {
        let callee = Callee { body: self.linked.bodies[body.id()].clone(), statics: [].into() };
        let first_static = body.function().parameters.len() + 1;
        let statics = first_static..first_static + usize::from(body.function().static_parameters);
        self.analyzing(|analyst| {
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

    /// Gives an instance the code that takes bare arguments.
    pub(crate) fn compile_bare(&mut self, instance: &Instance) -> Outcome<()> {
        let code = instance.shared.upgrade().and_then(|instance| {
            self.analyzing(|analyst| {
                let own = (!instance.is_stale.get()).then(|| analyst.build(&instance, Convention::Bare));
                own.and_then(|function| analyst.install(function)).or_else(|| {
                    let forwarder = analyst.build_forwarder(&instance);
                    analyst.install(forwarder)
                })
            })
        });
        code.map(|code| instance.entry.set(&code))
            .ok_or_else(|| self.unsupported("a call with this much data in its arguments"))
    }

    /// Puts generic frames in the place of a specialized one.
    ///
    /// # Safety
    /// `fp` is the frame that is exiting, and `values` are the registers that the exit lists.
    pub(crate) unsafe fn leave_for_generic_code(&mut self, exit: &Exit, values: &[Value], fp: Fp) -> Outcome<Step> {
        self.learn_from(exit);
        let codes: Vec<Rc<Code>> =
            exit.frames.iter().map(|frame| self.generic_code(&frame.body).cloned()).collect::<Outcome<_>>()?;
        let mut fp = self.make_room(fp, codes.iter().map(|code| code.slots).sum())?;
        let (mut values, mut step) = (values.iter(), None::<Step>);
        for (frame, code) in exit.frames.iter().zip(codes) {
            let Origin::Generic { starts, returns, .. } = &code.origin else { continue };
            // SAFETY: the stack has room for all the frames. Each but the last stops after a call, and so at a link.
            unsafe {
                if let Some(caller) = step {
                    fp = caller.fp.add(caller.ip.link().1);
                    fp.set_return_address(caller.ip);
                }
                (0..frame.body.registers()).for_each(|reg| fp.set_value(2 * reg, Value::UNASSIGNED));
                frame
                    .registers
                    .iter()
                    .zip(&mut values)
                    .for_each(|(&reg, &value)| fp.set_value(2 * usize::from(reg), value));
            }
            step = Some(Step {
                ip: code.start().add(if frame.is_after { returns } else { starts }[frame.instruction] as usize),
                fp,
            });
        }
        step.ok_or_else(|| self.failure("an exit has no frame"))
    }

    fn learn_from(&mut self, exit: &Exit) {
        match &exit.blame {
            Blame::Nothing => return,
            Blame::Global(binding) => binding.is_unstable.set(true),
            // The generic code that this goes on in records the type.
            Blame::Result => {}
        }
        let instance = &exit.instance;
        if !instance.is_stale.replace(true) {
            exit.frames.iter().for_each(|frame| {
                frame.body.exits.update(|exits| exits.saturating_add(u8::from(!frame.body.unit.is_library)))
            });
            instance
                .callee
                .body
                .exits
                .update(|exits| exits.saturating_add(u8::from(instance.callee.body.unit.is_library)));
            instance.await_first_call();
            self.specializer.restarts += 1;
            self.specializer.instances.forget(|instance| instance.is_speculative.get());
            self.restart_targets();
            self.specializer
                .kept
                .iter()
                .filter_map(|kept| kept.downcast_ref::<Target>())
                .for_each(Target::start_generic);
        }
    }

    /// The type that inference gives a call, whose arguments are of a tuple type.
    pub(crate) fn return_type(&mut self, function: Value, arguments: crate::TypeId) -> crate::TypeId {
        let key = (function.tag, arguments);
        self.specializer.return_types.get(&key).copied().unwrap_or_else(|| {
            let inferred = self.analyzing(|analyst| {
                let callee = analyst.of_tag(function.tag);
                analyst.inferred_type(callee, arguments)
            });
            *self.specializer.return_types.entry(key).or_insert(inferred.unwrap_or(crate::TypeId::ANY))
        })
    }

    /// The specialized code of a call, as text. Its tags come callee first.
    pub(crate) fn specialized_listing(&mut self, tags: &[Tag]) -> Outcome<Option<String>> {
        let Resolution::Method(callee) = self.target(tags)?.resolution.clone() else { return Ok(None) };
        self.specializer.is_listing = true;
        let listing = self.analyzing(|analyst| {
            let args: Tys = tags.iter().map(|&tag| analyst.of_tag(tag)).collect();
            let instance = analyst.instance(&callee, Key::new(&callee, &args, None, true))?;
            let (function, result) = (analyst.build(&instance, Convention::Bare), analyst.bound(instance.result.get()));
            let listing = analyst.emit(function, true)?.1;
            Some(format!(
                "{} returns {}\n{listing}",
                callee.body.function().name,
                analyst.types.describe(result, &analyst.symbols)
            ))
        });
        self.specializer.is_listing = false;
        self.specializer.instances.forget(|_| true);
        Ok(listing)
    }
}

impl crate::specialize::Analyst<'_> {
    fn install(&mut self, function: (newt_ir::Function, crate::specialize::links::Links)) -> Option<Rc<Code>> {
        let (code, listing) = self.emit(function, std::env::var_os("NEWT_TRACE").is_some())?;
        if !listing.is_empty() {
            let name = code.places_at(code.start()).last().map(|(body, _)| body.function().name.clone());
            eprint!("{}\n{listing}", name.unwrap_or_default());
        }
        Some(self.code.add(code))
    }

    fn tagged_code(&mut self, instance: &Rc<Instance>) -> Option<Rc<Code>> {
        if instance.tagged_code.get().is_none() && instance.is_done() {
            let function = self.build(instance, Convention::Tagged);
            _ = instance.tagged_code.set(self.install(function));
        }
        instance.tagged_code.get()?.clone()
    }
}
