//! Sorting by `isless` for the element types that the VM can compare without calling Julia.
//!
//! Each number is mapped to an unsigned key with the same order, so one sort serves every type.

mod quicksort;

use newt_vm::returns::NOTHING;
use newt_vm::{Bytes, Intrinsic, Outcome, Returns, TypeId, Value, Vm};
use quicksort::sort;
use std::cmp::Ordering;

pub(super) static TABLE: &[Intrinsic] = &[
    Intrinsic::effect("sort_numbers", 2, NOTHING, sort_numbers),
    Intrinsic::effect("sorted_positions", 2, Returns::Vector(TypeId::INT64), sorted_positions).or_more(),
];

#[derive(Clone, Copy, PartialEq)]
enum Encoding {
    Unsigned,
    Signed,
    /// With the bits of infinity.
    Float(u64),
}

/// How the elements of an array of numbers are stored, and which way they are to be sorted.
#[derive(Clone, Copy)]
struct Order {
    encoding: Encoding,
    width: usize,
    reversed: bool,
}

impl Order {
    fn of(vm: &mut Vm, array: Value, reversed: bool) -> Outcome<Order> {
        let element = vm.element_type(array)?;
        let encoding = match element {
            TypeId::INT8 | TypeId::INT16 | TypeId::INT32 | TypeId::INT64 => Encoding::Signed,
            TypeId::UINT8 | TypeId::UINT16 | TypeId::UINT32 | TypeId::UINT64 | TypeId::BOOL | TypeId::CHAR => {
                Encoding::Unsigned
            }
            TypeId::FLOAT32 => Encoding::Float(f32::INFINITY.to_bits().into()),
            TypeId::FLOAT64 => Encoding::Float(f64::INFINITY.to_bits()),
            _ => return Err(vm.message_error("ArgumentError", "the VM cannot compare the elements of this array")),
        };
        let width = match element {
            TypeId::INT8 | TypeId::UINT8 | TypeId::BOOL => 1,
            TypeId::INT16 | TypeId::UINT16 => 2,
            TypeId::INT32 | TypeId::UINT32 | TypeId::CHAR | TypeId::FLOAT32 => 4,
            _ => 8,
        };
        Ok(Order { encoding, width, reversed })
    }

    fn sign(self) -> u64 {
        1 << (8 * self.width - 1)
    }

    fn is_nan(self, bits: u64) -> bool {
        matches!(self.encoding, Encoding::Float(infinity) if bits & !self.sign() > infinity)
    }

    fn key(self, bits: u64) -> u64 {
        let sign = self.sign();
        let key = match self.encoding {
            Encoding::Unsigned => bits,
            Encoding::Signed => bits ^ sign,
            Encoding::Float(_) if self.is_nan(bits) => u64::MAX,
            Encoding::Float(_) if bits & sign != 0 => !bits & (sign - 1),
            Encoding::Float(_) => bits | sign,
        };
        if self.reversed { !key } else { key }
    }

    /// The bits of the number that has this key.
    fn element(self, key: u64) -> u64 {
        let (key, sign) = (if self.reversed { !key } else { key }, self.sign());
        match self.encoding {
            Encoding::Unsigned => key,
            Encoding::Float(_) if key & sign == 0 => !key,
            Encoding::Signed | Encoding::Float(_) => key ^ sign,
        }
    }

    fn elements(self, bytes: &[u8]) -> Vec<u64> {
        let widen = |element: &[u8]| element.iter().rev().fold(0, |bits, &byte| bits << 8 | u64::from(byte));
        match self.width {
            8 => bytes.as_chunks().0.iter().map(|&element| u64::from_le_bytes(element)).collect(),
            width => bytes.chunks_exact(width).map(widen).collect(),
        }
    }
}

/// `sort_numbers(vector, reversed)` sorts in place.
fn sort_numbers(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let reversed = vm.bool_arg(args[1])?;
    let order = Order::of(vm, args[0], reversed)?;
    let count = vm.array_length(args[0])?;
    vm.reserve(count * size_of::<u64>())?;
    vm.charge_elements(count)?;
    let mut elements = order.elements(&vm.plain_bytes(args[0])?);
    // Only NaNs can be equal in order and still differ. Every other key tells its element.
    let nans: Vec<u64> = elements.extract_if(.., |bits| order.is_nan(*bits)).collect();
    elements.iter_mut().for_each(|bits| *bits = order.key(*bits));
    sort(vm, &mut elements, 1, u64::cmp)?;
    elements.iter_mut().for_each(|key| *key = order.element(*key));
    let at = if reversed { 0 } else { elements.len() };
    elements.splice(at..at, nans);
    vm.with_bytes_mut(args[0], |bytes| {
        for (slot, bits) in bytes.chunks_exact_mut(order.width).zip(elements) {
            match slot.first_chunk_mut() {
                Some(word) => *word = bits.to_le_bytes(),
                None => slot.copy_from_slice(&bits.to_le_bytes()[..order.width]),
            }
        }
    })?;
    Ok(Value::NOTHING)
}

enum Column {
    Keys(Vec<u64>),
    Texts { texts: Vec<Bytes>, reversed: bool },
}

impl Column {
    fn read(vm: &mut Vm, array: Value, reversed: bool) -> Outcome<Column> {
        if vm.element_type(array)? == TypeId::STRING {
            let texts = vm.elements(array)?.into_iter().map(|text| vm.string_arg(text)).collect::<Outcome<_>>()?;
            return Ok(Column::Texts { texts, reversed });
        }
        let order = Order::of(vm, array, reversed)?;
        let mut keys = order.elements(&vm.plain_bytes(array)?);
        keys.iter_mut().for_each(|bits| *bits = order.key(*bits));
        Ok(Column::Keys(keys))
    }

    /// A number that orders rows as this column does, though it may tie where the column does not.
    fn leading_key(&self, row: usize) -> u64 {
        match self {
            Column::Keys(keys) => keys[row],
            Column::Texts { texts, reversed } => {
                let key =
                    (0..8).fold(0, |key, index| key << 8 | u64::from(texts[row].get(index).copied().unwrap_or(0)));
                if *reversed { !key } else { key }
            }
        }
    }

    /// What comparing this row with another can cost, as `sort` counts it.
    fn weight(&self, row: usize) -> usize {
        match self {
            Column::Keys(_) => 4,
            Column::Texts { texts, .. } => 16 + texts[row].len() / 32,
        }
    }

    fn compare(&self, a: usize, b: usize) -> Ordering {
        match self {
            Column::Keys(keys) => keys[a].cmp(&keys[b]),
            Column::Texts { texts, reversed: false } => texts[a][..].cmp(&texts[b][..]),
            Column::Texts { texts, reversed: true } => texts[b][..].cmp(&texts[a][..]),
        }
    }
}

/// `sorted_positions(reversed, columns...)` is the stable permutation that sorts rows by each column in turn.
fn sorted_positions(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let reversed = vm.bool_arg(args[0])?;
    let count = vm.array_length(args[1])?;
    vm.reserve(count.saturating_mul(16 * args.len()))?;
    let mut columns = Vec::new();
    for &array in &args[1..] {
        if vm.array_length(array)? != count {
            return Err(vm.message_error("ArgumentError", "the columns to sort by differ in length"));
        }
        vm.charge_elements(count)?;
        columns.push(Column::read(vm, array, reversed)?);
    }
    let mut rows: Vec<(u64, usize)> = (0..count).map(|row| (columns[0].leading_key(row), row)).collect();
    let whole_key = |&(key, row): &(u64, usize)| u128::from(key) << 64 | row as u128;
    sort(vm, &mut rows, 2, |a, b| whole_key(a).cmp(&whole_key(b)))?;
    if !matches!(columns[..], [Column::Keys(_)]) {
        for tied in rows.chunk_by_mut(|a, b| a.0 == b.0).filter(|tied| tied.len() > 1) {
            let weight: usize = columns.iter().flat_map(|it| tied.iter().map(|&(_, row)| it.weight(row))).sum();
            sort(vm, tied, weight / tied.len(), |a, b| {
                let order =
                    columns.iter().fold(Ordering::Equal, |so_far, it| so_far.then_with(|| it.compare(a.1, b.1)));
                order.then(a.1.cmp(&b.1))
            })?;
        }
    }
    let positions = vm.new_blank_vector(TypeId::INT64, count)?;
    vm.with_bytes_mut(positions, |bytes| {
        for (slot, (_, row)) in bytes.as_chunks_mut().0.iter_mut().zip(rows) {
            *slot = (row as u64 + 1).to_le_bytes();
        }
    })?;
    Ok(positions)
}
