//! Version numbers, in Julia's order: unlike in semantic versioning, a build such as `+1` counts.

use std::fmt;
use std::str::FromStr;

use crate::{Error, Result};

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Version {
    /// Major, minor and patch.
    pub numbers: [u64; 3],
    stage: Stage,
    build: Vec<Part>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Stage {
    Prerelease(Vec<Part>),
    #[default]
    Release,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Part {
    Number(u64),
    Word(String),
}

impl Version {
    /// What `VERSION` is in Newt.
    pub const JULIA: Self = Self { numbers: [1, 10, 0], stage: Stage::Release, build: Vec::new() };
}

/// One to three numbers with dots between them, after an optional `v`. Gives them filled up with zeros, and their count.
pub fn numbers(text: &str) -> Option<([u64; 3], usize)> {
    let (mut numbers, mut count) = ([0; 3], 0);
    for part in text.strip_prefix('v').unwrap_or(text).split('.') {
        *numbers.get_mut(count)? = part.parse::<u32>().ok().filter(|_| !part.starts_with('+'))?.into();
        count += 1;
    }
    Some((numbers, count))
}

impl FromStr for Version {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let part = |part: &str| part.parse().map_or_else(|_| Part::Word(part.to_owned()), Part::Number);
        let parts = |text: &str| text.split('.').map(part).collect::<Vec<_>>();
        let (rest, build) = text.split_once('+').map_or((text, Vec::new()), |(rest, build)| (rest, parts(build)));
        let (rest, stage) = match rest.split_once('-') {
            Some((rest, prerelease)) => (rest, Stage::Prerelease(parts(prerelease))),
            None => (rest, Stage::Release),
        };
        let (numbers, _) = numbers(rest).ok_or_else(|| error!("{text:?} is not a version"))?;
        Ok(Self { numbers, stage, build })
    }
}

impl fmt::Display for Version {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let [major, minor, patch] = self.numbers;
        write!(f, "{major}.{minor}.{patch}")?;
        let prerelease = if let Stage::Prerelease(parts) = &self.stage { &parts[..] } else { &[] };
        for (sign, parts) in [('-', prerelease), ('+', &self.build)] {
            for (index, part) in parts.iter().enumerate() {
                let before = if index == 0 { sign } else { '.' };
                match part {
                    Part::Number(number) => write!(f, "{before}{number}")?,
                    Part::Word(word) => write!(f, "{before}{word}")?,
                }
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::Version;

    #[test]
    fn versions_are_ordered_and_print_as_they_were_read() {
        let texts =
            ["0.9.10", "1.0.0-2", "1.0.0-DEV", "1.0.0-rc.1", "1.0.0", "1.0.0+0", "1.0.0+9", "1.0.0+10", "1.0.1"];
        let versions = texts.map(|text| text.parse::<Version>().unwrap());
        assert!(versions.is_sorted_by(|a, b| a < b));
        assert_eq!(versions.map(|version| version.to_string()), texts);
        for text in ["", "1.", "1.2.3.4", "one", "1.99999999999"] {
            assert!(text.parse::<Version>().is_err(), "{text}");
        }
    }
}
