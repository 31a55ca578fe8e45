//! Reads the words of a command, which are those of Julia's `pkg>` mode.

use std::collections::BTreeMap;

use crate::Result;
use crate::formats::bounds::Bounds;
use crate::formats::ids::Uuid;
use crate::store::git;

/// How a command names a package.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Spec {
    pub name: Option<String>,
    pub uuid: Option<Uuid>,
    pub bounds: Option<Bounds>,
    /// An address or a path.
    pub source: Option<String>,
    pub revision: Option<String>,
    pub subfolder: Option<String>,
}

/// Splits at the first `mark`.
fn cut(text: &str, mark: char) -> (&str, Option<&str>) {
    text.split_once(mark).map_or((text, None), |(before, after)| (before, Some(after)))
}

impl Spec {
    fn parse(word: &str) -> Result<Self> {
        // The module `Pkg` sends the fields of a `PackageSpec`, each after a NUL, which no command line can hold.
        if let ["", name, uuid, version, source, revision, subfolder] = word.split('\0').collect::<Vec<_>>()[..] {
            return Self::of([name, uuid, version, source, revision, subfolder].map(Some));
        }
        let (place, revision) = cut(word, '#');
        let (revision, subfolder) = revision.map_or((None, None), |it| (Some(cut(it, ':').0), cut(it, ':').1));
        if git::is_address(place) || place.contains(['/', '\\']) || place.starts_with(['.', '~']) {
            let end = place.find(".git:").map_or(place.len(), |start| start + ".git".len());
            return Self::of([None, None, None, Some(&place[..end]), revision, subfolder.or(place.get(end + 1..))]);
        }
        let (identity, version) = cut(place, '@');
        let (name, uuid) = if identity.parse::<Uuid>().is_ok() { ("", Some(identity)) } else { cut(identity, '=') };
        Self::of([Some(name.strip_suffix(".jl").unwrap_or(name)), uuid, version, None, revision, subfolder])
    }

    fn of(fields: [Option<&str>; 6]) -> Result<Self> {
        let [name, uuid, version, source, revision, subfolder] =
            fields.map(|it| it.filter(|it| !it.is_empty()).map(str::to_owned));
        if name.is_none() && uuid.is_none() && source.is_none() {
            fail!(Usage, "a package needs a name, a UUID, a path or an address");
        }
        if version.is_some() && (source.is_some() || revision.is_some()) {
            fail!(Usage, "a version cannot be asked for together with a repository, a revision or a path");
        }
        // The build of a version, as in 1.2.3+0, is not for choosing.
        let bounds = version.map(|version| Bounds::from_ranges([cut(&version, '+').0])).transpose()?;
        Ok(Self { name, uuid: uuid.map(|uuid| uuid.parse()).transpose()?, bounds, source, revision, subfolder })
    }

    pub fn label(&self) -> String {
        self.name.clone().or(self.source.clone()).or(self.uuid.map(|uuid| uuid.to_string())).unwrap_or_default()
    }

    pub fn names(&self, name: &str, uuid: Uuid) -> bool {
        self.source.is_none()
            && self.name.as_deref().is_none_or(|own| own == name)
            && self.uuid.is_none_or(|own| own == uuid)
    }
}

#[derive(Default)]
pub struct Words {
    pub operands: Vec<String>,
    /// What follows `--`.
    pub passed_on: Vec<String>,
    options: BTreeMap<String, Vec<String>>,
}

impl Words {
    /// `known` are the options that the command takes.
    pub fn parse(command: &str, words: &[String], known: &[&str]) -> Result<Self> {
        let (mut parsed, mut words) = (Self::default(), words.iter());
        for word in words.by_ref().take_while(|word| *word != "--") {
            let (option, value) = cut(word, '=');
            let option = match option {
                "-m" => "manifest",
                "-p" => "project",
                "-o" => "outdated",
                "-c" => "compat",
                "-v" => "verbose",
                _ if word.starts_with('-') => option.trim_start_matches('-'),
                _ => {
                    parsed.operands.push(word.clone());
                    continue;
                }
            };
            if !known.contains(&option) {
                fail!(Usage, "`{command}` has no option `{word}`");
            }
            parsed.options.entry(option.to_owned()).or_default().extend(value.map(str::to_owned));
        }
        parsed.passed_on = words.cloned().collect();
        if command != "test" && !parsed.passed_on.is_empty() {
            fail!(Usage, "`{command}` takes nothing after `--`");
        }
        Ok(parsed)
    }

    pub fn has(&self, option: &str) -> bool {
        self.options.contains_key(option)
    }

    pub fn values(&self, option: &str) -> &[String] {
        self.options.get(option).map_or(&[], Vec::as_slice)
    }

    /// The operands as packages. Commas may part them, and `@version` or `#revision` may stand alone.
    pub fn specs(&self) -> Result<Vec<Spec>> {
        let mut joined = Vec::<String>::new();
        for word in &self.operands {
            let is_whole = word.contains(['\0', '/']);
            let parts = if is_whole { vec![word.trim_end_matches(',')] } else { word.split_terminator(',').collect() };
            for part in parts.into_iter().filter(|part| !part.is_empty()) {
                match joined.last_mut() {
                    Some(last) if part.starts_with(['@', '#']) => *last += part,
                    _ => joined.push(part.to_owned()),
                }
            }
        }
        joined.iter().map(|word| Spec::parse(word)).collect()
    }

    pub fn some_specs(&self) -> Result<Vec<Spec>> {
        Some(self.specs()?).filter(|specs| !specs.is_empty()).ok_or_else(|| error!(Usage, "name at least one package"))
    }
}

#[cfg(test)]
mod tests {
    use super::Spec;

    #[test]
    fn a_word_is_a_name_a_path_or_an_address() {
        let cases = [
            ("CSV.jl@0.10", ["CSV", "", "0.10", "", "", ""]),
            ("CSV#fix/it", ["CSV", "", "", "", "fix/it", ""]),
            ("../a b", ["", "", "", "../a b", "", ""]),
            ("me@host:own/A.jl.git#v1", ["", "", "", "me@host:own/A.jl.git", "v1", ""]),
            ("https://host:81/A.git:lib/B", ["", "", "", "https://host:81/A.git", "", "lib/B"]),
            ("https://host/A#main:lib/B", ["", "", "", "https://host/A", "main", "lib/B"]),
        ];
        for (word, fields) in cases {
            assert_eq!(Spec::parse(word).unwrap(), Spec::of(fields.map(Some)).unwrap(), "{word}");
        }
        for word in ["@1", "A@one", "A=123", "A@1#main"] {
            assert!(Spec::parse(word).is_err(), "{word}");
        }
    }
}
