//! The SHA-256 digest, which turns a seed into the state of a generator.

/// The first 32 bits of the fraction of a root of each of the first primes.
fn root_fractions<const N: usize>(root: fn(f64) -> f64) -> [u32; N] {
    let mut primes = (2u32..).filter(|&n| (2..n).all(|divisor| !n.is_multiple_of(divisor)));
    std::array::from_fn(|_| primes.next().map_or(0, |prime| (root(prime.into()).fract() * 2f64.powi(32)) as u32))
}

pub fn sha256(message: &[u8]) -> [u32; 8] {
    let (mut digest, keys) = (root_fractions::<8>(f64::sqrt), root_fractions::<64>(libm::cbrt));
    let (whole, rest) = message.as_chunks::<64>();
    let mut ending = [rest, &[0x80]].concat();
    ending.resize((ending.len() + 8).next_multiple_of(64) - 8, 0);
    ending.extend((8 * message.len() as u64).to_be_bytes());
    for block in whole.iter().chain(ending.as_chunks().0) {
        let mut schedule: Vec<u32> = block.as_chunks().0.iter().map(|&word| u32::from_be_bytes(word)).collect();
        let sum = |words: &[u32]| words.iter().fold(0, |sum: u32, &word| sum.wrapping_add(word));
        let spin = |word: u32, first, second| word.rotate_right(first) ^ word.rotate_right(second);
        for i in 16..64 {
            let (far, near) = (schedule[i - 15], schedule[i - 2]);
            let mixed = [spin(far, 7, 18) ^ (far >> 3), spin(near, 17, 19) ^ (near >> 10)];
            schedule.push(sum(&[schedule[i - 16], schedule[i - 7], mixed[0], mixed[1]]));
        }
        let result = keys.iter().zip(schedule).fold(digest, |[a, b, c, d, e, f, g, h], (&key, word)| {
            let choice = sum(&[h, spin(e, 6, 11) ^ e.rotate_right(25), (e & f) ^ (!e & g), key, word]);
            let majority = sum(&[spin(a, 2, 13) ^ a.rotate_right(22), (a & b) ^ (a & c) ^ (b & c)]);
            [sum(&[choice, majority]), a, b, c, sum(&[choice, d]), e, f, g]
        });
        digest = std::array::from_fn(|i| digest[i].wrapping_add(result[i]));
    }
    digest
}

#[cfg(test)]
mod tests {
    use super::sha256;

    #[test]
    fn digests_are_those_of_the_standard() {
        assert_eq!(sha256(b"abc")[..2], [0xba78_16bf, 0x8f01_cfea]);
        assert_eq!(
            sha256(b"abcdbcdecdefdefgefghfghighijhijkijkljklmklmnlmnomnopnopq")[..2],
            [0x248d_6a61, 0xd206_38b8]
        );
    }
}
