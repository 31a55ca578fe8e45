//! Which of an artifact's builds suits this machine.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::env::consts::{ARCH, OS};

use toml_edit::TableLike;

type Tags<'a> = BTreeMap<&'a str, &'a str>;

fn host() -> Tags<'static> {
    let arch = match ARCH {
        "x86" => "i686",
        "arm" => "armv7l",
        "powerpc64" => "powerpc64le",
        other => other,
    };
    let mut tags = Tags::from([("arch", arch), ("os", OS), ("julia_version", "1.10.0")]);
    tags.extend([("libgfortran_version", "5.0.0"), ("cxxstring_abi", "cxx11")]);
    if OS == "linux" {
        tags.insert("libc", if cfg!(target_env = "musl") { "musl" } else { "glibc" });
    }
    if ARCH == "arm" {
        tags.insert("call_abi", "eabihf");
    }
    tags
}

/// The name of this machine's platform, as `Base.BinaryPlatforms` reads it.
pub fn host_triplet() -> String {
    let host = host();
    let system = match (OS, host.get("libc")) {
        (_, Some(&"musl")) => "linux-musl",
        ("linux", _) => "linux-gnu",
        ("macos", _) => "apple-darwin",
        ("windows", _) => "w64-mingw32",
        _ => "unknown-freebsd",
    };
    let call_abi = host.get("call_abi").unwrap_or(&"");
    format!("{}-{system}{call_abi}-libgfortran5-cxx11-julia_version+{}", host["arch"], host["julia_version"])
}

/// Of the builds that contradict the machine in no tag, the one that has the fewest tags which only one side has.
pub fn select<'a>(builds: &[&'a dyn TableLike]) -> Option<&'a dyn TableLike> {
    select_for(&host(), builds)
}

fn select_for<'a>(host: &Tags, builds: &[&'a dyn TableLike]) -> Option<&'a dyn TableLike> {
    let agree = |tag: &str, a: &str, b: &str| match tag {
        "julia_version" => a.split('.').take(2).eq(b.split('.').take(2)),
        "libgfortran_version" => a.split('.').next() == b.split('.').next(),
        _ => a.eq_ignore_ascii_case(b),
    };
    let rank = |build: &'a dyn TableLike| {
        let tags = build.iter().filter(|entry| entry.0 != "git-tree-sha1");
        let tags: Tags = tags.filter_map(|(tag, value)| Some((tag, value.as_str()?))).collect();
        let shared: Vec<_> = tags.iter().filter_map(|(tag, value)| Some(agree(tag, host.get(tag)?, value))).collect();
        let unshared = tags.len() + host.len() - 2 * shared.len();
        (!shared.contains(&false)).then_some(((Reverse(unshared), tags), build))
    };
    builds.iter().copied().filter_map(rank).max_by(|a, b| a.0.cmp(&b.0)).map(|(_, build)| build)
}

#[cfg(test)]
mod tests {
    use super::super::toml;
    use super::{Tags, select_for};

    #[test]
    fn the_closest_build_is_chosen() {
        let host = Tags::from([("os", "linux"), ("cxxstring_abi", "cxx11"), ("julia_version", "1.10.0")]);
        let cases = [
            (r#"{os = "macos"}, {os = "linux"}"#, Some(1)),
            (r#"{os = "macos"}, {os = "linux", cxxstring_abi = "cxx03"}"#, None),
            (r#"{cxxstring_abi = "cxx11"}, {}"#, Some(0)),
            (r#"{}, {sanitize = "memory"}"#, Some(0)),
            (r#"{cuda = "12"}, {cuda = "11"}"#, Some(0)),
            (r#"{julia_version = "1.1.0"}, {julia_version = "1.10.3"}, {julia_version = "1.11.0"}"#, Some(1)),
        ];
        for (builds, expected) in cases {
            let table = toml::parse(&format!("builds = [{builds}]")).unwrap();
            let all = toml::tables(&table["builds"]).unwrap();
            let chosen = select_for(&host, &all);
            assert_eq!(
                chosen.and_then(|it| all.iter().position(|&build| std::ptr::addr_eq(build, it))),
                expected,
                "{builds}"
            );
        }
    }
}
