//! The warning about a name that nothing defines, and the name that was probably meant.

use std::cell::LazyCell;
use std::rc::Rc;

use newt_compiler::check::UNDEFINED_NAME;
use newt_compiler::diagnostic::Diagnostic;
use newt_compiler::shape::is_discard;
use newt_compiler::tree::Span;
use rustc_hash::FxHashMap;

use crate::doubts::Doubts;
use crate::index::{Mention, Role};
use crate::library;
use crate::program::{Part, Program};
use crate::resolve::Meaning;
use crate::workspace::{File, Workspace};

/// A file with more is a fragment of something that is not in sight, and more would not help.
const MOST_WARNINGS: usize = 500;
/// Past this many different names, the trouble is not spelling, and each costs a look at all that is defined.
const MOST_RESPELT: usize = 50;
/// Longer names are not compared, which takes quadratic time.
const LONGEST_COMPARED: usize = 100;

/// A name must be undefined in every program that the file is a part of.
pub(crate) fn warnings(workspace: &Workspace, file: &Rc<File>) -> Vec<Diagnostic> {
    let mut programs = workspace.programs(file);
    let Some((program, part)) = programs.next() else { return Vec::new() };
    let mut undefined = program.undefined(&part, (0..part.index().mentions.len()).collect());
    while let Some((other, its_part)) = (!undefined.is_empty()).then(|| programs.next()).flatten() {
        undefined = other.undefined(&its_part, undefined);
    }
    let mut nearest_globals = NearestGlobals::default();
    let mentions = undefined.into_iter().take(MOST_WARNINGS).map(|number| &part.index().mentions[number]);
    mentions.map(|mention| program.warning(&part, mention, &mut nearest_globals)).collect()
}

/// By module, whether the name follows it and a dot, and name.
type NearestGlobals<'m> = FxHashMap<(Option<usize>, bool, &'m str), Vec<String>>;

/// The candidates that the fewest edits make of `name`, if those are few for its length.
fn nearest(name: &str, candidates: &[String]) -> Vec<String> {
    let length = name.chars().count();
    let (mut fewest, mut best) = (if length < 3 { 0 } else { (length / 3).min(3) }, Vec::new());
    let lowercase = name.to_lowercase();
    for candidate in candidates.iter().filter(|it| it.starts_with('@') == name.starts_with('@')) {
        if candidate.chars().count().abs_diff(length) > fewest || length > LONGEST_COMPARED || candidate == name {
            continue;
        }
        let edits = strsim::osa_distance(&lowercase, &candidate.to_lowercase());
        if edits < fewest {
            (fewest, best) = (edits, Vec::new());
        }
        if edits == fewest && !best.contains(candidate) {
            best.push(candidate.clone());
        }
    }
    // Case decides only between those that are otherwise as near.
    let fewest = best.iter().map(|candidate| strsim::osa_distance(name, candidate)).min();
    best.retain(|candidate| Some(strsim::osa_distance(name, candidate)) == fewest);
    best
}

impl Program<'_> {
    /// Those of the mentions that surely mean nothing.
    fn undefined(&self, part: &Rc<Part>, mut mentions: Vec<usize>) -> Vec<usize> {
        let index = part.index();
        let lacking = LazyCell::new(|| library::lacking_names(self.workspace.library));
        mentions.retain(|&number| {
            let mention = &index.mentions[number];
            let is_exempt = mention.is_excused || is_discard(&mention.name) || mention.name.starts_with('#');
            !is_exempt
                && mention.local.is_none()
                && self.searched_module(part, mention).is_some_and(|module| {
                    self.global(module, &mention.name).is_none() && !self.module_doubts(module).cover(&mention.name)
                })
                && !lacking.contains(&mention.name)
        });
        let is_rewritten = LazyCell::new(|| self.rewritten(part));
        let mut local_doubts = FxHashMap::<usize, Doubts>::default();
        mentions.retain(|&number| {
            let mention = &index.mentions[number];
            let mut scopes = index.outward(mention.scope).filter(|&scope| index.scopes[scope].parent.is_some());
            !is_rewritten[number]
                && !scopes.any(|scope| {
                    let doubts = local_doubts.entry(scope).or_insert_with(|| {
                        let mut doubts = Doubts::default();
                        self.add_doubts(part, scope, &mut doubts);
                        doubts
                    });
                    doubts.cover(&mention.name)
                })
        });
        mentions
    }

    /// For each mention, whether it is in the call of a macro that is not the library's.
    fn rewritten(&self, part: &Rc<Part>) -> Vec<bool> {
        let mut rewritten = vec![false; part.index().mentions.len()];
        for call in part.index().scopes.iter().flat_map(|scope| &scope.macro_calls) {
            if !self.is_of_library(part, call) {
                rewritten[call.arguments.clone()].fill(true);
            }
        }
        rewritten
    }

    /// The module that must have the name. The library's are left out, since Julia's have names that Newt's lack.
    fn searched_module(&self, part: &Rc<Part>, mention: &Mention) -> Option<usize> {
        match mention.role {
            Role::Variable => Some(part.module_of(mention.scope)),
            Role::Member(Some(owner)) if part.index().mentions[owner].local.is_none() => {
                self.meaning(part, owner)?.module()
            }
            _ => None,
        }
    }

    fn warning<'m>(
        &self,
        part: &Rc<Part>,
        mention: &'m Mention,
        nearest_globals: &mut NearestGlobals<'m>,
    ) -> Diagnostic {
        let (index, name) = (part.index(), &mention.name);
        let owner = if let Role::Member(Some(owner)) = mention.role { Some(owner) } else { None };
        let place = owner.map(|owner| format!(" in `{}`", index.mentions[owner].name)).unwrap_or_default();
        let warning =
            Diagnostic::warning(mention.span, format!("`{name}` is not defined{place}")).with_code(UNDEFINED_NAME);
        if let Some(module) = self.exporter(name).filter(|_| owner.is_none()) {
            let start = index.blocks[index.scopes[mention.scope].block].start;
            let before = &part.file.text[..start as usize];
            let indentation = &before[before.trim_end_matches([' ', '\t']).len()..];
            let line_end = if part.file.text.contains("\r\n") { "\r\n" } else { "\n" };
            let (title, text) = (format!("Add `using {module}`"), format!("using {module}{line_end}{indentation}"));
            let warning = warning.with_help(format!("it is in {module}; add `using {module}`"));
            return warning.with_fix(title, Span { start, end: start }, text);
        }
        let key = (self.searched_module(part, mention), owner.is_some(), &**name);
        let mut candidates = Vec::new();
        if nearest_globals.len() < MOST_RESPELT || nearest_globals.contains_key(&key) {
            let locals = index.visible_locals(mention.scope).filter(|_| owner.is_none());
            candidates.extend(locals.map(|local| index.name_of(local).to_owned()));
            candidates.extend_from_slice(nearest_globals.entry(key).or_insert_with(|| match owner {
                Some(owner) => nearest(name, &self.names_in(&self.meaning(part, owner).unwrap_or(Meaning::Unknown))),
                None => nearest(name, &self.visible_globals(part, mention.scope)),
            }));
        }
        let is_written_so = part.file.text.get(mention.span.start as usize..mention.span.end as usize) == Some(name);
        match &nearest(name, &candidates)[..] {
            [] => warning.with_help("define it, or load the package that has it"),
            [only] if is_written_so => warning.with_help(format!("did you mean `{only}`?")).replacing(only),
            several => warning.with_help(format!("did you mean `{}`?", several[..several.len().min(3)].join("` or `"))),
        }
    }

    /// The one standard module that exports the name.
    fn exporter(&self, name: &str) -> Option<&'static str> {
        let library = self.workspace.library;
        let exports_it = |module: &(&str, u32)| library::exported(library, module.1, name).is_some();
        let mut exporters = library::standard_modules(library).filter(exports_it);
        // `I` and `x` are likelier slips than names from a module.
        let first = exporters.next().filter(|_| name.chars().count() > 1)?;
        exporters.next().is_none().then_some(first.0)
    }
}
