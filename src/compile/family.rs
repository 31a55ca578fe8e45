//! A file with all that it includes by a literal path, so that each can be checked against the classes of the others.

use std::path::{Path, PathBuf};

use bumpalo::Bump;
use newt_compiler::tree::Node;
use newt_compiler::{check, source, syntax};

use super::statements;
use crate::toplevel::normalize;

pub(crate) struct Family {
    /// Each file's path, with its text if it declares a class.
    files: Vec<(PathBuf, Option<String>)>,
}

impl Family {
    /// Files that cannot be read or parsed are left out; they get their errors elsewhere.
    pub fn of(path: &Path, text: &str) -> Self {
        let mut family = Self { files: Vec::new() };
        let mut pending = family.add(normalize(path), text);
        while let Some(path) = pending.pop() {
            if !family.has(&path)
                && path.is_file()
                && let Some(text) = std::fs::read(&path).ok().and_then(|bytes| source::decode(&bytes).ok())
            {
                pending.extend(family.add(path, &text));
            }
        }
        family
    }

    /// Gives the files that this one includes, last first.
    fn add(&mut self, path: PathBuf, text: &str) -> Vec<PathBuf> {
        let (arena, mut included) = (Bump::new(), Vec::new());
        let is_of_interest = text.contains("include") || text.contains("class");
        let tree = is_of_interest.then(|| syntax::parse_file(&arena, text, "").ok()).flatten();
        if let Some(tree) = tree {
            let tree = statements::locate_at_run_time(&arena, tree, "");
            statements::visit(tree, &mut |node| included.extend(statements::included_path(node)));
        }
        let included =
            included.iter().rev().map(|relative| normalize(&path.with_file_name("").join(relative))).collect();
        self.files.push((path, tree.is_some_and(check::has_class).then(|| text.to_owned())));
        included
    }

    pub fn size(&self) -> usize {
        self.files.len()
    }

    pub fn has(&self, path: &Path) -> bool {
        let path = normalize(path);
        self.files.iter().any(|(known, _)| *known == path)
    }

    /// The syntax of the other files that declare classes, if `path` is in the family.
    pub fn classes_beside<'a>(&'a self, arena: &'a Bump, path: &Path) -> Vec<Node<'a>> {
        let (is_member, path) = (self.has(path), normalize(path));
        let texts =
            self.files.iter().filter(|(other, _)| is_member && *other != path).filter_map(|(_, text)| text.as_ref());
        texts.filter_map(|text| syntax::parse_file(arena, text, "").ok()).collect()
    }
}
