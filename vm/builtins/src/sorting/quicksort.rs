//! A sort that looks at the limits as it goes.

use newt_types::hashing::mix;
use newt_vm::{Outcome, Vm};
use smallvec::{SmallVec, smallvec};
use std::cmp::Ordering;

/// As many comparisons of numbers as are made between two looks at the limits. The tests make it small.
const COMPARISONS_IN_ONE_GO: usize = if cfg!(test) { 1 << 8 } else { 1 << 24 };

/// An unstable sort. What is too long for one go is first partitioned. `weight` is the cost of a comparison, where
/// one of numbers costs 1.
pub fn sort<T: Copy>(vm: &mut Vm, items: &mut [T], weight: usize, compare: impl Fn(&T, &T) -> Ordering) -> Outcome<()> {
    const SAMPLES: u64 = 31;
    let mut pending: SmallVec<[&mut [T]; 2]> = smallvec![items];
    while let Some(items) = pending.pop() {
        let comparisons = (items.len() * items.len().max(1).ilog2() as usize).saturating_mul(weight);
        if comparisons <= COMPARISONS_IN_ONE_GO || items.len() <= SAMPLES as usize {
            vm.charge_elements(comparisons)?;
            items.sort_unstable_by(&compare);
            continue;
        }
        if is_sorted(vm, items, weight, &compare)? {
            continue;
        }
        let count = items.len() as u64;
        let mut samples: Vec<T> = (0..SAMPLES).map(|number| items[(mix(count + number) % count) as usize]).collect();
        let pivot = *samples.select_nth_unstable_by(SAMPLES as usize / 2, &compare).1;
        let (less, mut rest) = partition(vm, items, weight, |item| compare(item, &pivot).is_lt())?;
        if less.len() <= rest.len() / 8 {
            // The pivot may be there many times. Those items are in their places once they are together.
            rest = partition(vm, rest, weight, |item| compare(item, &pivot).is_eq())?.1;
        }
        pending.extend([rest, less]);
    }
    Ok(())
}

fn is_sorted<T>(vm: &mut Vm, items: &[T], weight: usize, compare: impl Fn(&T, &T) -> Ordering) -> Outcome<bool> {
    let length = COMPARISONS_IN_ONE_GO / 16 / weight + 1;
    for start in (0..items.len()).step_by(length) {
        let piece = &items[start..items.len().min(start + length + 1)];
        if !piece.is_sorted_by(|a, b| compare(a, b).is_le()) {
            return Ok(false);
        }
        vm.charge_elements(piece.len() * weight)?;
    }
    Ok(true)
}

/// Moves the items that pass a test before the others, and gives both parts.
fn partition<'a, T>(
    vm: &mut Vm,
    items: &'a mut [T],
    weight: usize,
    passes: impl Fn(&T) -> bool,
) -> Outcome<(&'a mut [T], &'a mut [T])> {
    let (length, mut passed) = (COMPARISONS_IN_ONE_GO / 16 / weight + 1, 0);
    for start in (0..items.len()).step_by(length) {
        let piece = start..items.len().min(start + length);
        vm.charge_elements(piece.len() * weight)?;
        for index in piece {
            // Always swapping leaves no branch to mispredict.
            let does_pass = passes(&items[index]);
            items.swap(passed, index);
            passed += usize::from(does_pass);
        }
    }
    Ok(items.split_at_mut(passed))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sorting_in_pieces_agrees_with_sorting_in_one_go() {
        let vm = &mut *Vm::bare();
        let shapes: [fn(u64) -> u64; 6] = [mix, |i| mix(i) % 3, |i| i, |i| !i, |i| i % 16, |i| u64::from(i == 17)];
        for (shape, count) in shapes.into_iter().flat_map(|shape| [0, 1, 33, 100, 5000].map(|count| (shape, count))) {
            let mut items: Vec<u64> = (0..count).map(shape).collect();
            let mut expected = items.clone();
            expected.sort_unstable();
            assert_eq!(sort(vm, &mut items, 1, u64::cmp), Ok(()));
            assert_eq!(items, expected);
        }
    }
}
