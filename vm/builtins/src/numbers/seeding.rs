//! Where generators of random numbers get their states.

use crate::system::console;
use newt_vm::returns::UINT;
use newt_vm::{Intrinsic, Outcome, Returns, TypeId, Value, Vm};
use sha2::{Digest, Sha256};

pub(crate) static TABLE: &[Intrinsic] = &[
    Intrinsic::effect("xoshiro_seed", 1, Returns::Vector(TypeId::UINT64), seed),
    Intrinsic::effect("entropy_bits", 0, UINT, |vm, _| Ok(Value::immediate(TypeId::UINT64, console(vm).entropy()))),
];

/// The digest is computed in one go.
const LONGEST_SEED: usize = 4 << 20;

/// Julia takes the state from the SHA-256 digest of the seed's bytes. Doing the same gives the same numbers.
fn seed(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let bytes = vm.plain_bytes(args[0])?;
    if bytes.len() > LONGEST_SEED {
        return Err(vm.unsupported("a seed of more than 4 MiB"));
    }
    vm.charge(2000 + bytes.len() as u64)?;
    let digest = Sha256::digest(&*bytes);
    let words = digest.as_slice().as_chunks().0.iter();
    let state: Vec<Value> = words.map(|&word| Value::immediate(TypeId::UINT64, u64::from_le_bytes(word))).collect();
    vm.new_vector(TypeId::UINT64, &state)
}
