//! What identifies a package, and a tree of files.

use std::fmt;
use std::str::FromStr;

use crate::{Error, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Uuid(pub u128);

/// The SHA-1 that git gives a tree of files.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct TreeHash(pub [u8; 20]);

pub fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}

fn from_hex<const N: usize>(text: &str) -> Option<[u8; N]> {
    let mut digits = text.chars().map(|digit| digit.to_digit(16));
    let mut bytes = [0; N];
    for byte in &mut bytes {
        *byte = (digits.next()?? * 16 + digits.next()??) as u8;
    }
    digits.next().is_none().then_some(bytes)
}

/// Refuses a package's or a registry's name unless it is safe as the name of a folder.
pub fn checked_name(name: &str) -> Result<&str> {
    let is_plain = |c: char| c.is_alphanumeric() || "_-.!".contains(c) || (!c.is_ascii() && !c.is_control());
    if name.is_empty() || name.starts_with(['.', '-']) || !name.chars().all(is_plain) {
        fail!("{name:?} is not a valid name");
    }
    Ok(name)
}

impl Uuid {
    pub fn random() -> Self {
        let version_and_variant = (0xf << 76) | (0x3 << 62);
        // One generator has only 64 bits of seed.
        let half = || u128::from(std::hash::BuildHasher::hash_one(&std::hash::RandomState::new(), 0));
        Self((half() << 64 | half()) & !version_and_variant | (0x4 << 76) | (0x2 << 62))
    }

    pub fn short(self) -> String {
        format!("{:08x}", self.0 >> 96)
    }
}

impl FromStr for Uuid {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let is_grouped = text.split('-').map(str::len).eq([8, 4, 4, 4, 12]);
        let bytes = from_hex(&text.replace('-', "")).filter(|_| is_grouped);
        bytes.map(|bytes| Self(u128::from_be_bytes(bytes))).ok_or_else(|| error!("{text:?} is not a UUID"))
    }
}

impl fmt::Display for Uuid {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let all = format!("{:032x}", self.0);
        write!(f, "{}-{}-{}-{}-{}", &all[..8], &all[8..12], &all[12..16], &all[16..20], &all[20..])
    }
}

impl FromStr for TreeHash {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        from_hex(text).map(Self).ok_or_else(|| error!("{text:?} is not a tree hash"))
    }
}

impl fmt::Display for TreeHash {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&hex(&self.0))
    }
}
