//! Chooses the handler and operands for each SSA instruction.

use super::Emitter;
use super::assembler::{Input, List, is_mixed};
use crate::heap::Cell;
use crate::threaded::calls::{ANY_TAG, call_handler, intrinsic_handler};
use crate::threaded::typed::{arrays, elements, flow, foreign, head, numbers, objects, routines};
use crate::threaded::{Handler, Operand};
use newt_ir::{Access, Def, Effect, Foreign, Forms, Inst, Op, References, Simple, V};
use smallvec::SmallVec;
use std::rc::Rc;

type Shorts = SmallVec<[u16; 12]>;

fn references_word(references: References) -> u64 {
    u64::from(references.pointers) | u64::from(references.tags) << 32
}

fn variant_name(variant: &dyn std::fmt::Debug) -> String {
    format!("{variant:?}").chars().take_while(char::is_ascii_alphabetic).collect()
}

impl Emitter<'_> {
    pub(super) fn instruction(&mut self, inst: &Inst) {
        if inst.op.simple().is_some_and(|op| op.alias_offset().is_some()) {
            return;
        }
        self.out.set_context(inst.context);
        self.list(inst);
        let (args, dst) = (&inst.args[..], inst.results.first().map_or(0, |&result| self.slot(result)));
        match &inst.op {
            Op::Simple(op) => self.simple(op, inst, dst),
            Op::New(header) => {
                let inputs = self.inputs(args);
                self.out.put_inputs(
                    objects::new_handler(args.len(), is_mixed(&inputs)),
                    &[args.len() as u16, dst],
                    &inputs,
                    &[*header],
                );
            }
            &Op::Store { word, references, .. } => {
                let (inputs, barrier) =
                    (self.inputs(&args[1..]), Some(references_word(references)).filter(|&word| word != 0));
                let handler = objects::store_handler(inputs.len(), is_mixed(&inputs), barrier.is_some());
                self.out.put_inputs(
                    handler,
                    &[inputs.len() as u16, self.slot(args[0]), word],
                    &inputs,
                    barrier.as_slice(),
                );
            }
            Op::IsSet(guard) => {
                self.out.put(objects::is_set, &[self.slot(args[0]), guard.word as u16, dst], &[guard.mask])
            }
            Op::MarkSet(guard) => {
                self.out.put(objects::mark_set, &[self.slot(args[0]), guard.word as u16], &[guard.mask])
            }
            Op::ArrayStore { access, references } => {
                let (located, words) = args.split_at(access.arguments());
                self.store_element(*access, *references, &self.place(*access, located), words, false);
            }
            Op::ArrayPush { access, references } => {
                self.store_element(*access, *references, &[self.slot(args[0]), 0, 0], &args[1..], true)
            }
            Op::ArrayUpdate(access, op) => {
                let shorts = [&[dst, self.slot(args[access.arguments()])], &self.place(*access, args)[..]].concat();
                self.out.put(
                    elements::update_element_handler(*op, access.is_matrix).unwrap_or(flow::unreachable),
                    &shorts,
                    &[],
                );
            }
            Op::Shrink(access) => {
                self.out.put(arrays::shrink, &[self.slot(args[0]), access.witness.map_or(0, |_| access.stride)], &[])
            }
            Op::StoreGlobal(binding) => {
                let inputs = self.inputs(args);
                self.out.put_inputs(objects::store_value_handler(is_mixed(&inputs)), &[], &inputs, &[binding.0]);
            }
            Op::LoadVariable(variable) => {
                let (from, words) = (
                    self.allocation.variable_slots[*variable] as u16,
                    self.function.variables[*variable].words() as u16,
                );
                self.moves(&(0..words).map(|word| (dst + word, Input::Slot(from + word))).collect::<Vec<_>>(), None);
            }
            Op::StoreVariable(variable) => {
                self.moves(&self.word_moves(self.allocation.variable_slots[*variable] as u16, args[0]), None)
            }
            Op::Routine(routine) => {
                let ((handler, word), slots) =
                    (routines::routine_instruction(*routine), args.iter().map(|&arg| self.slot(arg)));
                self.out.put(handler, &std::iter::once(dst).chain(slots).collect::<Shorts>(), &[word]);
            }
            Op::Foreign(op) => self.foreign(*op, args, dst),
            Op::Tick => self.out.put(crate::profile::tick, &[], &[]),
            Op::SetElement { .. } | Op::VectorLoop(_) | Op::Spend => {
                unreachable!("only machine code has {:?}", inst.op)
            }
            Op::Invoke(instance) => {
                let (inputs, distance) = (self.inputs(args), self.next_frame());
                let results = inst
                    .results
                    .iter()
                    .flat_map(|&result| (self.slot(result)..).take(self.function.cell(result).words()));
                let tail: Shorts = std::iter::once(distance).chain(results).collect();
                let length =
                    head(3 + args.len()) + 1 + if is_mixed(&inputs) { args.len() } else { 0 } + tail.len().div_ceil(4);
                let (handler, entry) = (
                    flow::invoke_handler(args.len(), is_mixed(&inputs)),
                    std::ptr::from_ref(&self.links.instances[*instance].entry) as u64,
                );
                self.out.put_inputs(handler, &[args.len() as u16, distance, length as u16], &inputs, &[entry]);
                self.out.put_tail(&tail);
                self.argument_slots = self.argument_slots.max(args.len());
            }
            Op::Call(None, forms) => self.tagged_call(call_handler(args.len()), 0, args, forms, dst),
            Op::Call(Some(target), forms) => {
                self.tagged_call(flow::call_target, Rc::as_ptr(&self.links.targets[*target]) as u64, args, forms, dst);
            }
            Op::Intrinsic(intrinsic, forms, expected) if intrinsic.effect != Effect::Any => {
                self.put_call(
                    flow::leaf_handler(args.len()),
                    std::ptr::from_ref(self.links.intrinsics[intrinsic.link]) as u64,
                    args,
                    forms,
                );
                self.out.put_word(expected.map_or(ANY_TAG, |tag| tag.0));
                self.out.put_tail(&[self.next_frame(), dst]);
            }
            Op::Intrinsic(intrinsic, forms, _) => {
                self.tagged_call(
                    intrinsic_handler(args.len()),
                    std::ptr::from_ref(self.links.intrinsics[intrinsic.link]) as u64,
                    args,
                    forms,
                    dst,
                );
            }
        }
    }

    fn foreign(&mut self, op: Foreign, args: &[V], dst: u16) {
        let Some(handler) = foreign::handler(op) else { return };
        let mut shorts: Shorts = std::iter::once(dst).chain(args.iter().map(|&arg| self.slot(arg))).collect();
        if let Foreign::CallC(prototype) = op {
            shorts.resize(foreign::CALL_OPERANDS, 0);
            self.out.put(handler, &shorts, &[prototype.0]);
        } else {
            self.out.put(handler, &shorts, &[]);
        }
    }

    pub(super) fn tagged_call(&mut self, handler: Handler, callee: u64, args: &[V], forms: &Forms, dst: u16) {
        self.put_call(handler, callee, args, forms);
        self.out.put_tail(&[self.next_frame(), dst]);
    }

    fn put_call(&mut self, handler: Handler, callee: u64, args: &[V], forms: &Forms) {
        let operand = |(&arg, form): (&V, &Option<_>)| match (self.function.def(arg), form) {
            (Def::Root(root), None) => Operand::Constant(root).word(),
            (_, Some(tag)) => Operand::Bare(self.slot(arg), *tag).word(),
            (_, None) => Operand::Tagged(self.slot(arg)).word(),
        };
        let words: Vec<u64> =
            [args.len() as u64, callee].into_iter().chain(args.iter().zip(forms).map(operand)).collect();
        self.out.put(handler, &[], &words);
        self.argument_slots = self.argument_slots.max(2 * args.len());
    }

    /// The operands that name an element.
    pub(super) fn place(&self, access: Access, args: &[V]) -> Shorts {
        let column = access.is_matrix.then(|| self.slot(args[2]));
        [self.slot(args[0]), self.slot(args[1]), (access.displacement - 1) as u16].into_iter().chain(column).collect()
    }

    fn store_element(&mut self, access: Access, references: References, place: &[u16], words: &[V], appends: bool) {
        let inputs = self.inputs(words);
        match inputs[..] {
            [value] if references_word(references) == 0 => {
                let handler = match appends {
                    true => arrays::push_scalar_handler(access.element, value.is_word()),
                    false => arrays::set_scalar_handler(access.element, access.is_matrix, value.is_word()),
                };
                self.out.put(handler, &[&[value.short()], place].concat(), value.word().as_slice());
            }
            _ if access.is_narrow_struct() => {
                let handler = arrays::set_units_handler(access.element, is_mixed(&inputs), appends);
                self.out.put_inputs(handler, &[&[inputs.len() as u16], place].concat(), &inputs, &[]);
            }
            _ => {
                let handler = arrays::set_words_handler(inputs.len(), is_mixed(&inputs), appends);
                self.out.put_inputs(
                    handler,
                    &[&[inputs.len() as u16], place].concat(),
                    &inputs,
                    &[references_word(references)],
                );
            }
        }
    }

    /// Pairs each slot of the results with the word that it gets.
    pub(super) fn loaded_words(&self, inst: &Inst, words: &[u16]) -> Shorts {
        let cells = inst
            .results
            .iter()
            .zip(words)
            .map(|(&result, &word)| (self.slot(result), word, self.function.cell(result).words() as u16));
        cells.flat_map(|(slot, word, count)| (0..count).flat_map(move |index| [slot + index, word + index])).collect()
    }

    fn load(&mut self, handler: impl FnOnce(usize) -> Handler, operands: &[u16], inst: &Inst, words: &[u16]) {
        let pairs = self.loaded_words(inst, words);
        self.out.put(handler(pairs.len() / 2), &[&[pairs.len() as u16 / 2], operands, &pairs].concat(), &[]);
    }

    fn simple(&mut self, op: &Simple, inst: &Inst, dst: u16) {
        let args = &inst.args[..];
        let inputs = self.inputs(args);
        let shorts: Shorts = std::iter::once(dst).chain(inputs.iter().map(|input| input.short())).collect();
        let constants: SmallVec<[u64; 2]> = inputs.iter().filter_map(|input| input.word()).collect();
        let or_unreachable = |handler: Option<Handler>| handler.unwrap_or(flow::unreachable);
        match op {
            Simple::Materialize => match (self.function.def(args[0]), self.function.cell(args[0])) {
                (Def::Root(root), Cell::Tagged) => self.out.put(objects::load_value, &[dst], &[root.address()]),
                (Def::Root(root), _) => self.out.put(objects::load_payload, &[dst], &[root.address()]),
                _ => self.out.put(flow::constant, &[dst], &constants),
            },
            Simple::Unary(op) => self.out.put(numbers::unary_handler(*op), &shorts, &[]),
            Simple::Binary(op) => self.out.put(numbers::binary_handler(*op, inputs[1].is_word()), &shorts, &constants),
            Simple::Fused(first, second) => {
                let handler = numbers::fused_handler(*first, *second, [inputs[1].is_word(), inputs[2].is_word()]);
                self.out.put(or_unreachable(handler), &shorts, &constants);
            }
            Simple::WithElement { first, second, x, y } => {
                let (rest, z) = (&args[x.arguments()..], second.map_or(0, |_| self.slot(args[args.len() - 1])));
                let other = y.map_or_else(|| [self.slot(rest[0])][..].into(), |y| self.place(y, rest));
                let handler = elements::with_element_handler(*first, *second, x.is_matrix, y.map(|y| y.is_matrix));
                self.out.put(or_unreachable(handler), &[&[dst, z], &self.place(*x, args)[..], &other].concat(), &[]);
            }
            Simple::Kernel(function) => self.out.put(
                if args.len() == 1 { numbers::kernel } else { numbers::kernel2 },
                &shorts,
                &[*function as u64],
            ),
            Simple::Divide(op) => self.out.put(or_unreachable(numbers::divide_handler(*op)), &shorts, &[]),
            Simple::CheckRange { low, high, from, to } => {
                self.out.put(
                    numbers::check_range,
                    &shorts[1..],
                    &[*low as u64, high.wrapping_sub(*low) as u64, from.0.into(), to.0.into()],
                );
            }
            Simple::MultiplyAdd(number) => self.out.put(numbers::multiply_add_handler(*number), &shorts, &[]),
            Simple::Copy | Simple::Stow | Simple::Choose(_) | Simple::Check(_) | Simple::Element { .. } => {
                unreachable!("only machine code has {op:?}")
            }
            Simple::MakeTagged(tag) => self.out.put(objects::make_tagged, &shorts, &[tag.0]),
            Simple::Word(_) | Simple::Payload(..) | Simple::Pin => {}
            Simple::IsA(ty) => self.out.put(objects::is_a, &shorts, &[ty.0.into(), u64::MAX, 0]),
            Simple::Identical => self.out.put(objects::identical, &shorts, &[]),
            Simple::Expect(tag) => self.out.put(objects::expect, &shorts[1..], &[tag.0]),
            Simple::Load { words, .. } => self.load(objects::load_handler, &shorts[1..], inst, words),
            Simple::LoadIndexed { words, stride, .. } => {
                self.load(objects::load_indexed_handler, &[shorts[1], shorts[2], *stride], inst, words)
            }
            Simple::Select => {
                let operands: Vec<Input> =
                    [args.len() as u16 - 1, dst].map(Input::Slot).into_iter().chain(inputs).collect();
                self.out.put_operands(objects::select, &operands, &[], args.len() - 1);
            }
            Simple::CheckSet(guard) => self.out.put(objects::check_set, &[shorts[1], guard.word as u16], &[guard.mask]),
            Simple::ArrayLoad { access, words } => {
                let place = self.place(*access, args);
                // A load that is kept only for its check puts what it reads where the next frame will be.
                let dst = if words.is_empty() { self.next_frame() } else { dst };
                self.argument_slots = self.argument_slots.max(1);
                if access.is_narrow_struct() {
                    let operands = [&place[..], &[access.stride]].concat();
                    self.load(|_| arrays::get_units_handler(access.element), &operands, inst, words);
                } else if access.is_scalar() {
                    self.out.put(
                        arrays::get_scalar_handler(access.element, access.is_matrix),
                        &[&[dst], &place[..]].concat(),
                        &[],
                    );
                } else if access.stride == 1 {
                    self.out.put(arrays::get_pointer, &[&[dst], &place[..]].concat(), &[]);
                } else {
                    let operands = [&place[..], &[access.stride, access.witness.unwrap_or(0)]].concat();
                    self.load(
                        |count| arrays::get_words_handler(count, access.witness.is_some()),
                        &operands,
                        inst,
                        words,
                    );
                }
            }
            Simple::Index => self.out.put(
                arrays::linear_index_handler(args.len() - 1),
                &[&[args.len() as u16 - 1], &shorts[..]].concat(),
                &[],
            ),
            Simple::StringByte(displacement) => {
                self.out.put(arrays::string_byte, &[dst, shorts[1], shorts[2], (displacement - 1) as u16], &[])
            }
            Simple::Query(query) => self.out.put(routines::query_handler(*query), &shorts, &[0]),
            Simple::LoadGlobal(binding) => self.out.put(objects::load_value, &[dst], &[binding.0]),
        }
    }

    fn list(&mut self, inst: &Inst) {
        if !self.out.lists() || matches!(inst.op, Op::LoadVariable(_) | Op::StoreVariable(_)) {
            return;
        }
        let mut show = |&value: &V| match self.function.def(value) {
            Def::Root(root) => crate::describe(self.vm, root.get()),
            _ => self.input(value).to_string(),
        };
        let (args, results): (Vec<String>, Vec<String>) =
            (inst.args.iter().map(&mut show).collect(), inst.results.iter().map(&mut show).collect());
        let (name, assigned) = (self.name(&inst.op), if results.is_empty() { "" } else { " = " });
        self.out.list(format_args!("{}{assigned}{name} {}", List(&results), List(&args)));
    }

    fn name(&self, op: &Op) -> String {
        let type_name = |ty| self.vm.types.describe(ty, &self.vm.symbols);
        let displaced = |name: &str, by: i16| if by == 0 { name.to_owned() } else { format!("{name}[{by:+}]") };
        match op {
            Op::Simple(Simple::Unary(op)) => format!("{op:?}"),
            Op::Simple(Simple::Binary(op)) => format!("{op:?}"),
            Op::Simple(Simple::Fused(first, second)) => format!("{first:?}+{second:?}"),
            Op::Simple(Simple::WithElement { first, second, y, .. }) => {
                let second = second.map_or_else(String::new, |second| format!("+{second:?}"));
                format!("ArrayLoad{}+{first:?}{second}", if y.is_some() { "×2" } else { "" })
            }
            Op::ArrayUpdate(_, op) => format!("ArrayUpdate[{op:?}]"),
            Op::Simple(Simple::Divide(op)) => format!("Checked{op:?}"),
            Op::Simple(Simple::Load { words, .. }) => format!("Load[{}]", List(words)),
            Op::Simple(Simple::ArrayLoad { access, .. }) => displaced("ArrayLoad", access.displacement),
            Op::Simple(Simple::IsA(ty)) => format!("IsA[{}]", type_name(*ty)),
            Op::Simple(Simple::MakeTagged(tag)) => format!("Tag[{}]", type_name(tag.ty())),
            Op::Simple(Simple::Expect(tag)) => format!("Expect[{}]", type_name(tag.ty())),
            Op::Simple(Simple::Query(query)) => variant_name(query),
            Op::Simple(op) => variant_name(op),
            Op::Routine(routine) => variant_name(routine),
            Op::Foreign(op) => variant_name(op),
            Op::New(header) => format!("New[{}]", type_name(newt_types::TypeId((header >> 32) as u32))),
            Op::Store { word, .. } => format!("Store[{word}]"),
            Op::ArrayStore { access, .. } => displaced("ArrayStore", access.displacement),
            Op::Invoke(instance) => format!("Invoke[{}]", self.links.instances[*instance].callee.body.function().name),
            Op::Intrinsic(intrinsic, ..) => format!("Intrinsic[{}]", self.links.intrinsics[intrinsic.link].name),
            op @ (Op::IsSet(_)
            | Op::MarkSet(_)
            | Op::ArrayPush { .. }
            | Op::Shrink(_)
            | Op::StoreGlobal(_)
            | Op::SetElement { .. }
            | Op::VectorLoop(_)
            | Op::Spend
            | Op::Tick) => variant_name(op),

            Op::LoadVariable(_) | Op::StoreVariable(_) => "Move".into(),
            Op::Call(..) => "DynamicCall".into(),
        }
    }
}
