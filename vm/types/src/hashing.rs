//! Julia's hash functions. With the same ones, a `Dict` lists its keys in the order that Julia does.

/// Thomas Wang's 64-bit mixer.
#[inline]
pub fn mix(mut bits: u64) -> u64 {
    bits = (!bits).wrapping_add(bits << 21);
    bits = (bits ^ (bits >> 24)).wrapping_mul(265);
    bits = (bits ^ (bits >> 14)).wrapping_mul(21);
    bits ^= bits >> 28;
    bits.wrapping_add(bits << 31)
}

#[inline]
pub fn hash_text(text: &[u8], seed: u64) -> u64 {
    let seed = seed.wrapping_add(0x71e7_29fd_5641_9c81);
    murmur3(text, seed as u32).wrapping_add(seed)
}

pub fn hash_name(name: &str) -> u64 {
    mix((murmur3(name.as_bytes(), 0xcafe_8881) ^ 0xaaaa_aaaa_aaaa_aaaa).wrapping_neg())
}

/// The second word of Austin Appleby's MurmurHash3, x64 128-bit variant.
#[inline(always)]
fn murmur3(bytes: &[u8], seed: u32) -> u64 {
    const C1: u64 = 0x87c3_7b91_1142_53d5;
    const C2: u64 = 0x4cf5_ad43_2745_937f;
    let scramble_low = |block: u128| (block as u64).wrapping_mul(C1).rotate_left(31).wrapping_mul(C2);
    let scramble_high = |block: u128| ((block >> 64) as u64).wrapping_mul(C2).rotate_left(33).wrapping_mul(C1);
    let finish = |word: u64| {
        let word = (word ^ word >> 33).wrapping_mul(0xff51_afd7_ed55_8ccd);
        let word = (word ^ word >> 33).wrapping_mul(0xc4ce_b9fe_1a85_ec53);
        word ^ word >> 33
    };
    let (mut low, mut high) = (u64::from(seed), u64::from(seed));
    let (blocks, tail) = bytes.as_chunks::<16>();
    for block in blocks.iter().copied().map(u128::from_le_bytes) {
        low = (low ^ scramble_low(block)).rotate_left(27).wrapping_add(high).wrapping_mul(5).wrapping_add(0x52dc_e729);
        high =
            (high ^ scramble_high(block)).rotate_left(31).wrapping_add(low).wrapping_mul(5).wrapping_add(0x3849_5ab5);
    }
    let (tail_low, tail_high) = tail.split_at(tail.len().min(8));
    let tail = u128::from(short_word(tail_low)) | u128::from(short_word(tail_high)) << 64;
    high ^= scramble_high(tail) ^ bytes.len() as u64;
    low = (low ^ scramble_low(tail) ^ bytes.len() as u64).wrapping_add(high);
    let (low, high) = (finish(low), finish(high.wrapping_add(low)));
    low.wrapping_add(high).wrapping_add(high)
}

/// Up to eight bytes as a little-endian word. Overlapping reads avoid a loop whose length is hard to predict.
#[inline(always)]
pub fn short_word(bytes: &[u8]) -> u64 {
    let byte_at = |index: usize| u64::from(bytes[index]) << (8 * index);
    match (bytes.first_chunk::<4>(), bytes.last_chunk::<4>()) {
        (Some(&first), Some(&last)) => {
            u64::from(u32::from_le_bytes(first)) | u64::from(u32::from_le_bytes(last)) << (8 * (bytes.len() - 4))
        }
        _ if bytes.is_empty() => 0,
        _ => byte_at(0) | byte_at(bytes.len() / 2) | byte_at(bytes.len() - 1),
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn murmur3_gives_the_published_values() {
        assert_eq!(super::murmur3(b"hello", 0), 0x5b1e_906a_48ae_1d19);
        assert_eq!(super::murmur3(b"The quick brown fox jumps over the lazy dog", 0), 0x7a43_3ca9_c49a_9347);
    }
}
