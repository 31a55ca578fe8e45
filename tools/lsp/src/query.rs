//! A request about one place in a document, and what all such requests need to know of it.

use std::rc::Rc;

use newt_check::index::{Kind, Role};
use newt_check::{File, Meaning, Part, Program, Site};
use serde_json::Value as Json;

use crate::positions::Lines;
use crate::server::Server;

pub struct Query<'s> {
    pub server: &'s Server,
    pub parameters: &'s Json,
    pub program: Program<'s>,
    pub part: Rc<Part>,
    pub lines: Lines<'s>,
    pub text: &'s str,
    pub offset: usize,
}

/// Splits off the name that the text ends in, which may be empty.
pub fn split_last_name(text: &str) -> (&str, &str) {
    let is_part = |c: char| newt_compiler::syntax::is_identifier(&format!("a{c}"));
    let name =
        text[text.trim_end_matches(is_part).len()..].trim_start_matches(|c: char| c == '!' || c.is_ascii_digit());
    let before = &text[..text.len() - name.len()];
    text.split_at(before.strip_suffix('@').unwrap_or(before).len())
}

/// The text without the arguments or type parameters that it ends in.
fn without_last_list(text: &str) -> Option<&str> {
    let mut depth = 0;
    for (index, byte) in text.bytes().enumerate().rev() {
        match byte {
            b')' | b'}' => depth += 1,
            _ if depth == 0 => return Some(&text[..=index]),
            b'(' | b'{' => depth -= 1,
            _ => {}
        }
    }
    None
}

/// What a mention means. A field of a value whose type is not known may be any field of that name.
pub fn meaning_of(program: &Program<'_>, part: &Rc<Part>, number: usize) -> Option<Meaning> {
    let mention = &part.index().mentions[number];
    program.meaning(part, number).or_else(|| {
        let Role::Member(owner) = mention.role else { return None };
        let holder = owner.and_then(|owner| program.holder(program.meaning(part, owner)?));
        let fields = all_fields(program).filter(|field| field.mention().name == mention.name);
        Meaning::of(fields).filter(|_| !holder.is_some_and(|holder| is_definite(&holder)))
    })
}

/// Whether all that can follow it and a dot is known. An abstract type leaves that to its subtypes.
pub fn is_definite(holder: &Meaning) -> bool {
    match holder {
        Meaning::Defined(_) => holder.type_site().is_none_or(|site| site.kind() != Kind::OtherType),
        Meaning::Library(_, entry) => entry.name != "Any",
        _ => true,
    }
}

pub fn all_fields<'p>(program: &'p Program<'_>) -> impl Iterator<Item = Site> + use<'p> {
    program.parts.iter().flat_map(Part::sites).filter(|site| site.kind() == Kind::Field)
}

impl<'s> Query<'s> {
    pub fn new(server: &'s Server, file: &'s Rc<File>, parameters: &'s Json) -> Option<Self> {
        let lines = Lines::of(&file.text);
        let offset = lines.offset(&parameters["position"])?;
        let (program, part) = server.workspace.program(file);
        Some(Self { server, parameters, program, part, lines, text: &file.text, offset })
    }

    /// The mention under the cursor, and its meaning.
    pub fn subject(&self) -> Option<(usize, Meaning)> {
        let mention = self.part.index().mention_at(self.offset as u32)?;
        Some((mention, meaning_of(&self.program, &self.part, mention)?))
    }

    pub fn scope(&self) -> usize {
        // A block that is not closed yet ends at its last token.
        let typed = self.text[..self.offset].trim_end();
        self.part.index().scope_at(if typed.ends_with("end") { self.offset } else { typed.len() } as u32)
    }

    /// What the path that `typed` ends in means, such as `a.b` or `Box{Int}`. It need not be a part of valid code.
    pub fn meaning_of_path(&self, mut typed: &str) -> Option<Meaning> {
        let mut members = Vec::new();
        let first = loop {
            let (before, name) = split_last_name(without_last_list(typed)?);
            match before.strip_suffix('.').filter(|before| !before.ends_with('.')) {
                Some(owner) => typed = owner,
                None => break name,
            }
            members.push(name);
        };
        let first = self.program.lookup(&self.part, self.scope(), first)?;
        members.iter().try_rfold(first, |owner, name| self.program.member(&self.program.holder(owner)?, name))
    }

    /// The definitions of a thing, and the methods and docstrings that the program adds under its qualified name.
    pub fn definitions(&self, meaning: &Meaning) -> Vec<Site> {
        let mut sites = meaning.sites().to_vec();
        let name = match meaning {
            Meaning::Library(_, entry) => entry.name,
            Meaning::Defined(sites) => &sites[0].mention().name,
            _ => return sites,
        };
        for site in self.program.parts.iter().flat_map(Part::sites) {
            if matches!(site.kind(), Kind::Method | Kind::Documentation)
                && site.mention().name == name
                && !sites.contains(&site)
                && self.program.meaning(&site.part, site.definition().mention).is_some_and(|it| it.overlaps(meaning))
            {
                sites.push(site);
            }
        }
        sites
    }
}
