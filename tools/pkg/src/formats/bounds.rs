//! Sets of versions, in the two notations: that of `[compat]`, and the ranges of registries and of `Name@1.2`.

use std::fmt;

use super::version::{Version, numbers};
use crate::Result;

type Numbers = [u64; 3];

const LAST: Numbers = [u64::MAX; 3];

/// A union of ranges, each with its start and the first version after it. Prereleases and builds play no part.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Bounds(Vec<(Numbers, Numbers)>);

/// The first version that differs from `numbers` in its first `count` places.
fn after(numbers: Numbers, count: usize) -> Numbers {
    let mut next = [0; 3];
    next[..count].copy_from_slice(&numbers[..count]);
    next[count - 1] += 1;
    next
}

/// The first version that semantic versioning allows to break with one of which `count` places are given.
fn next_breaking(numbers: Numbers, count: usize) -> Numbers {
    after(numbers, numbers[..count].iter().position(|&number| number != 0).map_or(count, |place| place + 1))
}

fn range(first: &str, last: &str) -> Option<(Numbers, Numbers)> {
    let start = if first == "*" { [0; 3] } else { numbers(first)?.0 };
    Some((start, if last == "*" { LAST } else { numbers(last).map(|(last, count)| after(last, count))? }))
}

fn compat_range(text: &str) -> Option<(Numbers, Numbers)> {
    if let Some((first, last)) = text.split_once(" - ") {
        return range(first.trim(), last.trim());
    }
    let (operator, version) = text.split_at(text.find(|c: char| c.is_ascii_digit() || c == 'v')?);
    let (start, count) = numbers(version)?;
    match operator.trim() {
        "" | "^" => Some((start, next_breaking(start, count))),
        "~" => Some((start, after(start, count.min(2)))),
        "=" => Some((start, after(start, 3))),
        ">=" | "≥" => Some((start, LAST)),
        "<" => Some(([0; 3], start)),
        _ => None,
    }
}

impl Bounds {
    pub fn any() -> Self {
        Self(vec![([0; 3], LAST)])
    }

    /// The versions from `version` on that agree with it in the first `places`.
    pub fn series(version: &Version, places: usize) -> Self {
        Self(vec![(version.numbers, after(version.numbers, places))])
    }

    pub fn compatible_with(version: &Version) -> Self {
        Self(vec![(version.numbers, next_breaking(version.numbers, 3))])
    }

    /// Reads an entry of `[compat]`, such as `"0.7, ~1.2"`.
    pub fn from_compat(text: &str) -> Result<Self> {
        let ranges: Option<_> = text.split(',').map(|part| compat_range(part.trim())).collect();
        ranges.map(Self).ok_or_else(|| error!("invalid version specifier: {text:?}"))
    }

    /// Reads ranges such as `1.2` and `0.3.1-0.5`, in which a bound stands for all versions that start with it.
    pub fn from_ranges<'a>(texts: impl IntoIterator<Item = &'a str>) -> Result<Self> {
        let read = |text: &str| {
            let (first, last) = text.split_once('-').unwrap_or((text, text));
            range(first.trim(), last.trim()).ok_or_else(|| error!("invalid version range: {text:?}"))
        };
        texts.into_iter().map(read).collect::<Result<_>>().map(Self)
    }

    pub fn contains(&self, version: &Version) -> bool {
        self.0.iter().any(|&(start, end)| start <= version.numbers && version.numbers < end)
    }

    pub fn is_empty(&self) -> bool {
        self.0.iter().all(|(start, end)| start >= end)
    }

    pub fn intersection(&self, other: &Self) -> Self {
        let pairs = self.0.iter().flat_map(|a| other.0.iter().map(move |b| (a.0.max(b.0), a.1.min(b.1))));
        Self(pairs.filter(|(start, end)| start < end).collect())
    }
}

impl fmt::Display for Bounds {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let dotted = |numbers: &[u64]| numbers.iter().map(u64::to_string).collect::<Vec<_>>().join(".");
        let show = |&(start, end): &(Numbers, Numbers)| {
            let Some(place) = end.iter().rposition(|&number| number != 0) else { return "none".to_owned() };
            let mut last = end;
            last[place] -= 1;
            match end {
                LAST => format!("{} or later", dotted(&start)),
                _ if last == start => dotted(&last[..=place]),
                _ => format!("{}-{}", dotted(&start), dotted(&last[..=place])),
            }
        };
        f.write_str(&self.0.iter().map(show).collect::<Vec<_>>().join(" or "))
    }
}

#[cfg(test)]
mod tests {
    use super::Bounds;

    #[test]
    fn compat_entries_mean_what_they_do_in_julia() {
        let cases = [
            ("0", "0"),
            ("0.0", "0.0"),
            ("0.0.3", "0.0.3"),
            ("^0.2", "0.2"),
            ("v1.2", "1.2.0-1"),
            ("~0.0.3", "0.0.3-0.0"),
            ("~1", "1"),
            ("~1.2.3", "1.2.3-1.2"),
            ("=1.2", "1.2.0"),
            ("<1.2", "0.0.0-1.1"),
            ("< 0.0.1, 1", "0.0.0 or 1"),
            ("≥ 1", "1.0.0 or later"),
            ("1.2.3 - 4.5", "1.2.3-4.5"),
            ("0.2 - 0", "0.2.0-0"),
        ];
        for (entry, ranges) in cases {
            assert_eq!(Bounds::from_compat(entry).unwrap().to_string(), ranges, "{entry}");
        }
        for entry in [">1", "<=1", "1.2-3", "1.2.3+4", "*", "", "1,"] {
            assert!(Bounds::from_compat(entry).is_err(), "{entry}");
        }
    }

    #[test]
    fn a_bound_of_a_range_stands_for_a_series() {
        let has = |range, version: &str| Bounds::from_ranges([range]).unwrap().contains(&version.parse().unwrap());
        assert!(has("0.6-0", "0.99.1") && !has("0.6-0", "1.0.0") && !has("0.6-0", "0.5.9"));
        assert!(has("0-0.4.0", "0.4.0") && !has("0-0.4.0", "0.4.1"));
        assert!(has("1.6.0 - 1", "1.10.0") && has("*", "7.0.0") && has("1.2-*", "7.0.0"));
        assert!(has("1.2.13", "1.2.13+1") && has("1.2.13", "1.2.13-rc"));
    }
}
