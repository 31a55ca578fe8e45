//! What Tab does: indent, or complete a symbol, a path, a module, a name or a field.

use newt_check::symbols;

use crate::embed::Newt;

const INDENT: &str = "    ";

/// Where the text to replace starts in what has been `typed`, and what could take its place.
pub fn complete(newt: &mut Newt, typed: &str) -> (usize, Vec<String>) {
    let row = typed.rsplit('\n').next().unwrap_or_default().trim_start();
    if row.is_empty() {
        return (typed.len(), vec![INDENT.to_owned()]);
    }
    if let Some((before, name)) = typed.rsplit_once('\\')
        && let completions = symbols::completions(name)
        && !completions.is_empty()
    {
        return (before.len(), completions);
    }
    newt.restart_limits();
    let (prefix, words) = match Subject::of(row) {
        Subject::File { folder, prefix } => {
            (prefix, newt.context().call_base("repl_file_completions", (folder, prefix)))
        }
        Subject::Module(prefix) => (prefix, Ok(standard_modules(prefix))),
        Subject::Name { owner, prefix } => (prefix, newt.context().call_base("repl_completions", (owner, prefix))),
        Subject::Unknown => ("", Ok(Vec::new())),
    };
    (typed.len() - prefix.len(), words.unwrap_or_default())
}

/// What is being typed at the end of a row.
#[derive(Debug, PartialEq)]
enum Subject<'a> {
    File {
        folder: &'a str,
        prefix: &'a str,
    },
    Module(&'a str),
    /// `owner.prefix`, or `prefix` alone.
    Name {
        owner: &'a str,
        prefix: &'a str,
    },
    /// A field of something that only running the code would give.
    Unknown,
}

impl<'a> Subject<'a> {
    fn of(row: &'a str) -> Self {
        if let Some(text) = open_string(row).filter(|text| !text.contains('$')) {
            let (folder, prefix) = text.split_at(text.rfind('/').map_or(0, |slash| slash + 1));
            return Self::File { folder, prefix };
        }
        let is_path_part = |c: char| c.is_alphanumeric() || matches!(c, '_' | '!' | '@' | '.') || !c.is_ascii();
        let (before, path) = row.split_at(row.trim_end_matches(is_path_part).len());
        if path.starts_with('.') && before.ends_with([')', ']', '}', '"']) {
            return Self::Unknown;
        }
        if (before.starts_with("using ") || before.starts_with("import ")) && !row.contains([':', '.', ';']) {
            return Self::Module(path);
        }
        let path = path.trim_start_matches(['!', '.']);
        let (owner, prefix) = path.rsplit_once('.').unwrap_or(("", path));
        Self::Name { owner, prefix }
    }
}

/// The text so far of the string that the row ends in.
fn open_string(row: &str) -> Option<&str> {
    let is_delimiter = |&(at, _): &(usize, &str)| {
        !(row[..at].ends_with('\\') || row[..at].ends_with('\'') && row[at + 1..].starts_with('\''))
    };
    let (count, (start, _)) = row.match_indices('"').filter(is_delimiter).enumerate().last()?;
    (count % 2 == 0).then(|| &row[start + 1..])
}

fn standard_modules(prefix: &str) -> Vec<String> {
    let library = crate::library::library();
    let modules = (0..library.module_count()).map(|number| library.module(number));
    let found = modules.filter(|module| module.parent.is_none() && module.name.starts_with(prefix));
    found.map(|module| module.name.to_owned()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_end_of_a_row_tells_what_to_complete() {
        assert_eq!(Subject::of("x = !a.b.c"), Subject::Name { owner: "a.b", prefix: "c" });
        assert_eq!(Subject::of(r#"f("a", '"', "$(na"#), Subject::Name { owner: "", prefix: "na" });
        assert_eq!(Subject::of(r#"f("a", '"', "src/ma"#), Subject::File { folder: "src/", prefix: "ma" });
        assert_eq!(Subject::of("using Dates, Lin"), Subject::Module("Lin"));
        assert_eq!(Subject::of("using Base: sor"), Subject::Name { owner: "", prefix: "sor" });
        assert_eq!(Subject::of("items[1].na"), Subject::Unknown);
        assert_eq!(standard_modules("LinearA"), ["LinearAlgebra"]);
    }
}
