//! Julia's reading of UTF-8, in which any bytes divide into characters and none is lost.

/// The bytes of one character, left-aligned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Char(pub u32);

fn is_continuation(byte: u8) -> bool {
    byte & 0xc0 == 0x80
}

impl Char {
    /// The character that `bytes` starts with: a lead byte, and as many of the continuations it announces as are there.
    #[inline]
    pub fn first_of(bytes: &[u8]) -> Option<Char> {
        let (&lead, rest) = bytes.split_first()?;
        if !(0xc0..0xf8).contains(&lead) {
            return Some(Char(u32::from(lead) << 24));
        }
        let announced = lead.leading_ones() as usize - 1;
        let continuations = rest.iter().take(announced).take_while(|&&byte| is_continuation(byte));
        let bits = continuations.zip([16, 8, 0]).fold(0, |bits, (&byte, shift)| bits | u32::from(byte) << shift);
        Some(Char(u32::from(lead) << 24 | bits))
    }

    #[inline]
    pub fn len(self) -> usize {
        newt_vm::char_length(self.0)
    }

    pub fn encode(c: char) -> Char {
        let mut bytes = [0; 4];
        c.encode_utf8(&mut bytes);
        Char(u32::from_be_bytes(bytes))
    }

    pub fn decode(self) -> Option<char> {
        let bytes = self.0.to_be_bytes();
        let mut chars = str::from_utf8(&bytes[..self.len()]).ok()?.chars();
        chars.next().filter(|_| chars.next().is_none())
    }

    /// Whether it has as many continuations as it announces. It may still be overlong, a surrogate or too high.
    pub fn is_well_shaped(self) -> bool {
        let announced = self.0.leading_ones() as usize;
        Char::first_of(&self.0.to_be_bytes()) == Some(self)
            && (announced == 0 || (announced > 1 && announced == self.len()))
    }

    pub fn append_to(self, out: &mut Vec<u8>) {
        out.extend_from_slice(&self.0.to_be_bytes()[..self.len()]);
    }
}

pub(super) fn chars(mut bytes: &[u8]) -> impl Iterator<Item = Char> {
    std::iter::from_fn(move || {
        let c = Char::first_of(bytes)?;
        bytes = &bytes[c.len()..];
        Some(c)
    })
}

/// The offset of the character that the byte at `offset` belongs to.
#[inline]
pub(super) fn char_start(bytes: &[u8], offset: usize) -> usize {
    if !is_continuation(bytes[offset]) {
        return offset;
    }
    let lead = (offset.saturating_sub(3)..=offset).rev().find(|&at| !is_continuation(bytes[at]));
    lead.filter(|&at| Char::first_of(&bytes[at..]).is_some_and(|c| at + c.len() > offset)).unwrap_or(offset)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn invalid_bytes_divide_as_in_julia() {
        let bytes = b"\xc0\xa0\xe2\x88\xe2|\x80\xff";
        let found: Vec<u32> = chars(bytes).map(|c| c.0).collect();
        assert_eq!(found, [0xc0a0_0000, 0xe288_0000, 0xe200_0000, 0x7c00_0000, 0x8000_0000, 0xff00_0000]);
        let starts: Vec<usize> = (0..bytes.len()).map(|offset| char_start(bytes, offset)).collect();
        assert_eq!(starts, [0, 0, 2, 2, 4, 5, 6, 7]);
    }
}
