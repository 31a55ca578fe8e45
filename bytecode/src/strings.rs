//! A table that holds each string once, so that the rest of a library image can refer to strings by number.

use std::collections::HashMap;

/// A table, read in place.
#[derive(Clone, Copy)]
pub struct Strings<'a> {
    /// Where each string starts in `text`, and then where the last one ends. Little-endian.
    pub bounds: &'a [[u8; 4]],
    pub text: &'a [u8],
}

impl<'a> Strings<'a> {
    #[inline]
    pub fn get(&self, number: u32) -> Option<&'a [u8]> {
        let &[start, end] = self.bounds.get(number as usize..)?.first_chunk()?;
        self.text.get(u32::from_le_bytes(start) as usize..u32::from_le_bytes(end) as usize)
    }
}

/// A table that is being filled.
#[derive(Default)]
pub struct StringsWriter {
    numbers: HashMap<Vec<u8>, u32>,
    starts: Vec<u32>,
    text: Vec<u8>,
}

impl StringsWriter {
    pub fn number(&mut self, string: &[u8]) -> u32 {
        if let Some(&number) = self.numbers.get(string) {
            return number;
        }
        let number = self.starts.len() as u32;
        self.numbers.insert(string.to_vec(), number);
        self.starts.push(self.text.len() as u32);
        self.text.extend_from_slice(string);
        number
    }

    /// The bounds and the text of [`Strings`].
    pub fn finish(mut self) -> (Vec<u32>, Vec<u8>) {
        self.starts.push(self.text.len() as u32);
        (self.starts, self.text)
    }
}
