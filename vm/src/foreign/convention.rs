//! Where C expects each argument and puts its result: by the System V convention on x86-64, and by Arm's on AArch64.
//!
//! Calls of C and calls from C use the same [`Signature`], one to write the places and the other to read them.

use crate::errors::Outcome;
use crate::vm::Vm;
use newt_heap::Storage;
use newt_types::TypeId;
use smallvec::{SmallVec, smallvec};

/// No larger value goes in registers.
const MOST_BYTES_IN_REGISTERS: usize = 32;
/// More arguments than this would be a danger to the machine's stack.
const MOST_STACK_BYTES: usize = 1 << 16;
const FLOAT_REGISTERS: usize = 8;
/// AArch64 has a register of its own for the address of a large result.
const ARM_RESULT_ADDRESS: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Convention {
    SystemV,
    Arm,
    /// As `Arm`, but it packs small arguments on the stack, and puts all variadic ones there.
    AppleArm,
}

const NATIVE: Convention = match (cfg!(target_arch = "aarch64"), cfg!(target_vendor = "apple")) {
    (false, _) => Convention::SystemV,
    (true, false) => Convention::Arm,
    (true, true) => Convention::AppleArm,
};

/// The registers for arguments, in order. After a call, the first of each kind are those for results.
#[derive(Default)]
#[repr(C)]
pub(crate) struct Registers {
    pub floats: [u64; FLOAT_REGISTERS],
    pub integers: [u64; ARM_RESULT_ADDRESS + 2],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Place {
    Integer(usize),
    Float(usize),
    /// In bytes, from the first argument on the stack.
    Stack(usize),
}

/// Some bytes of a value, and where they go.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Piece {
    offset: usize,
    size: usize,
    place: Place,
}

#[derive(Debug, PartialEq, Eq)]
pub(super) enum Passing {
    Pieces(SmallVec<[Piece; 2]>),
    /// The value is in memory, and this place has its address.
    Indirect(Place),
}

/// What the conventions ask of a type.
pub(super) struct Shape {
    pub ty: TypeId,
    pub size: usize,
    alignment: usize,
    is_number: bool,
    /// The offset and size of each number in a small value, and whether it is a float.
    numbers: SmallVec<[(usize, usize, bool); 2]>,
}

pub(super) struct Signature {
    pub result: (Shape, Passing),
    pub arguments: Vec<(Shape, Passing)>,
    pub stack_bytes: usize,
}

impl Shape {
    fn of(vm: &mut Vm, ty: TypeId) -> Outcome<Shape> {
        let Some(storage) = vm.layouts.c_storage(&mut vm.types, ty) else {
            let name = vm.types.describe(ty, &vm.symbols);
            return Err(vm.failure(&format!("ccall: {name} doesn't correspond to a C type")));
        };
        let (size, alignment, is_number) = (storage.size(), storage.alignment(), matches!(storage, Storage::Bits(..)));
        let mut shape = Shape { ty, size, alignment, is_number, numbers: SmallVec::new() };
        if size <= MOST_BYTES_IN_REGISTERS {
            shape.add_numbers(&storage, 0);
        }
        Ok(shape)
    }

    fn add_numbers(&mut self, storage: &Storage, offset: usize) {
        match storage {
            Storage::Bits(ty, _) => {
                let is_float = matches!(*ty, TypeId::FLOAT16 | TypeId::FLOAT32 | TypeId::FLOAT64);
                self.numbers.push((offset, storage.size(), is_float));
            }
            Storage::Inline(layout) | Storage::Flat(layout) if layout.is_wide_primitive() => {
                self.alignment = 16;
                self.numbers.extend((0..layout.size).step_by(8).map(|word| (offset + word, 8, false)));
            }
            Storage::Inline(layout) | Storage::Flat(layout) => {
                for field in &layout.fields {
                    self.add_numbers(&field.storage, offset + field.offset);
                }
            }
            _ => {}
        }
    }

    fn words(&self) -> usize {
        self.size.div_ceil(8)
    }

    /// Zeros, as many as a value takes.
    pub fn room(&self) -> SmallVec<[u64; 4]> {
        smallvec![0; self.words()]
    }

    /// Whether it is one to four floats of one type.
    fn is_homogeneous(&self) -> bool {
        let count = self.numbers.len();
        (1..=4).contains(&count)
            && self.numbers.iter().all(|&(_, size, is_float)| is_float && size * count == self.size)
    }
}

/// Hands out the places of one call, in order.
struct Places {
    convention: Convention,
    integers: usize,
    floats: usize,
    stack_bytes: usize,
}

impl Places {
    fn new(convention: Convention) -> Places {
        Places { convention, integers: 0, floats: 0, stack_bytes: 0 }
    }

    fn integer_registers(&self) -> usize {
        if self.convention == Convention::SystemV { 6 } else { 8 }
    }

    fn register(&mut self, is_float: bool) -> Place {
        let next = if is_float { &mut self.floats } else { &mut self.integers };
        let number = std::mem::replace(next, *next + 1);
        if is_float { Place::Float(number) } else { Place::Integer(number) }
    }

    fn stack(&mut self, size: usize, alignment: usize) -> Place {
        let offset = self.stack_bytes.next_multiple_of(alignment);
        self.stack_bytes = offset + size;
        Place::Stack(offset)
    }

    /// The parts that a value would take to registers, each with whether it is a float.
    fn parts(&self, shape: &Shape) -> Option<SmallVec<[(usize, usize, bool); 2]>> {
        if self.convention != Convention::SystemV && shape.is_homogeneous() {
            return Some(shape.numbers.clone());
        }
        let has_only_floats = |word| shape.numbers.iter().all(|&(offset, _, is_float)| is_float || offset / 8 != word);
        let part = |word| (8 * word, 8, self.convention == Convention::SystemV && has_only_floats(word));
        (shape.size <= 16).then(|| (0..shape.words()).map(part).collect())
    }

    fn argument(&mut self, shape: &Shape, is_variadic: bool) -> Passing {
        let is_arm = self.convention != Convention::SystemV;
        if is_variadic && self.convention == Convention::AppleArm {
            (self.integers, self.floats) = (self.integer_registers(), FLOAT_REGISTERS);
        }
        match self.parts(shape) {
            Some(parts) => {
                let floats = parts.iter().filter(|&&(_, _, is_float)| is_float).count();
                if self.convention == Convention::Arm && shape.alignment == 16 {
                    self.integers = self.integers.next_multiple_of(2);
                }
                if self.integers + parts.len() - floats <= self.integer_registers()
                    && self.floats + floats <= FLOAT_REGISTERS
                {
                    let piece = |&(offset, size, is_float)| Piece { offset, size, place: self.register(is_float) };
                    return Passing::Pieces(parts.iter().map(piece).collect());
                }
                // On Arm no later argument takes the registers that were too few for this one.
                if is_arm && floats > 0 {
                    self.floats = FLOAT_REGISTERS;
                } else if is_arm {
                    self.integers = self.integer_registers();
                }
            }
            None if is_arm && self.integers < self.integer_registers() => {
                return Passing::Indirect(self.register(false));
            }
            None if is_arm => return Passing::Indirect(self.stack(8, 8)),
            None => {}
        }
        let is_packed =
            self.convention == Convention::AppleArm && !is_variadic && (shape.is_number || shape.is_homogeneous());
        let (size, alignment) =
            if is_packed { (shape.size, shape.alignment) } else { (8 * shape.words(), shape.alignment.max(8)) };
        Passing::Pieces(smallvec![Piece { offset: 0, size, place: self.stack(size, alignment) }])
    }

    /// To be asked before any argument, since the address of a large result may take the place of the first.
    fn result(&mut self, shape: &Shape) -> Passing {
        match self.parts(shape) {
            Some(_) => Places::new(self.convention).argument(shape, false),
            None if self.convention == Convention::SystemV => Passing::Indirect(self.register(false)),
            None => Passing::Indirect(Place::Integer(ARM_RESULT_ADDRESS)),
        }
    }
}

impl Signature {
    /// The arguments after the first `fixed` are variadic.
    pub fn of(vm: &mut Vm, result: TypeId, types: &[TypeId], fixed: usize) -> Outcome<Signature> {
        let (mut places, shape) = (Places::new(NATIVE), Shape::of(vm, result)?);
        vm.reserve(shape.size)?;
        let passing = places.result(&shape);
        let mut signature = Signature { result: (shape, passing), arguments: Vec::new(), stack_bytes: 0 };
        signature.arguments.reserve(types.len());
        for (position, &ty) in types.iter().enumerate() {
            let shape = Shape::of(vm, ty)?;
            let passing = places.argument(&shape, position >= fixed);
            signature.arguments.push((shape, passing));
        }
        if places.stack_bytes > MOST_STACK_BYTES {
            return Err(vm.failure(&format!("ccall: the arguments take more than {MOST_STACK_BYTES} bytes")));
        }
        Ok(Signature { stack_bytes: places.stack_bytes, ..signature })
    }
}

impl Registers {
    pub(super) fn locate(&mut self, place: Place, stack: *mut u64) -> *mut u8 {
        match place {
            Place::Integer(number) => std::ptr::from_mut(&mut self.integers[number]).cast(),
            Place::Float(number) => std::ptr::from_mut(&mut self.floats[number]).cast(),
            Place::Stack(offset) => stack.cast::<u8>().wrapping_add(offset),
        }
    }

    /// Puts the pieces of a value in their places.
    ///
    /// # Safety
    /// The value is of the shape that the pieces were made for, and the stack has their places.
    pub(super) unsafe fn scatter(&mut self, pieces: &[Piece], value: &[u64], stack: *mut u64) {
        for piece in pieces {
            // SAFETY: by the contract above.
            unsafe {
                self.locate(piece.place, stack).copy_from(value.as_ptr().byte_add(piece.offset).cast(), piece.size)
            };
        }
    }

    /// Takes the pieces of a value from their places.
    ///
    /// # Safety
    /// As for [`Registers::scatter`].
    pub(super) unsafe fn gather(&mut self, pieces: &[Piece], value: &mut [u64], stack: *mut u64) {
        for piece in pieces {
            // SAFETY: by the contract above.
            unsafe {
                self.locate(piece.place, stack).copy_to(value.as_mut_ptr().byte_add(piece.offset).cast(), piece.size)
            };
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Place::{Float, Integer, Stack};
    use super::*;

    /// A struct of numbers, each a size and whether it is a float. They need no padding.
    fn shape(fields: &[(usize, bool)]) -> Shape {
        let mut size = 0;
        let mut place = |&(bytes, is_float): &(usize, bool)| {
            size += bytes;
            (size - bytes, bytes, is_float)
        };
        let numbers = fields.iter().map(&mut place).collect();
        let alignment = fields.iter().map(|field| field.0).max().unwrap_or(1);
        Shape { ty: TypeId::ANY, size, alignment, is_number: fields.len() == 1, numbers }
    }

    fn places(passing: Passing) -> Vec<Place> {
        match passing {
            Passing::Pieces(pieces) => pieces.iter().map(|piece| piece.place).collect(),
            Passing::Indirect(_) => panic!("the value is passed by its address"),
        }
    }

    #[test]
    fn the_conventions_differ_on_structs() {
        let (singles, mixed, large) =
            (shape(&[(4, true); 3]), shape(&[(8, true), (8, false)]), shape(&[(8, false); 3]));
        let mut system_v = Places::new(Convention::SystemV);
        assert_eq!(system_v.result(&large), Passing::Indirect(Integer(0)));
        assert_eq!(places(system_v.argument(&singles, false)), [Float(0), Float(1)]);
        assert_eq!(places(system_v.argument(&mixed, false)), [Float(2), Integer(1)]);
        assert_eq!(places(system_v.argument(&large, false)), [Stack(0)]);

        let mut arm = Places::new(Convention::Arm);
        assert_eq!(arm.result(&large), Passing::Indirect(Integer(ARM_RESULT_ADDRESS)));
        assert_eq!(places(arm.argument(&singles, false)), [Float(0), Float(1), Float(2)]);
        assert_eq!(places(arm.argument(&mixed, false)), [Integer(0), Integer(1)]);
        assert_eq!(arm.argument(&large, false), Passing::Indirect(Integer(2)));
    }

    #[test]
    fn only_system_v_goes_back_to_a_register_that_a_struct_has_passed_over() {
        for (convention, expected) in [(Convention::SystemV, Integer(5)), (Convention::Arm, Stack(16))] {
            let mut call = Places::new(convention);
            call.integers = call.integer_registers() - 1;
            assert_eq!(places(call.argument(&shape(&[(8, false); 2]), false)), [Stack(0)]);
            assert_eq!(places(call.argument(&shape(&[(4, false)]), false)), [expected]);
        }
    }

    #[test]
    fn apple_puts_variadic_arguments_on_the_stack() {
        let (mut call, int) = (Places::new(Convention::AppleArm), shape(&[(4, false)]));
        let chosen = [false, true, true].map(|is_variadic| places(call.argument(&int, is_variadic))[0]);
        assert_eq!(chosen, [Integer(0), Stack(0), Stack(8)]);
    }
}
