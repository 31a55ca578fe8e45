//! Which names could be defined in ways that cannot be followed: by a macro, by `eval`, or by code that is not in sight.
//!
//! Macros are not run. One whose source is in sight can define only the names in its call and those that it quotes,
//! unless it, or a function that it calls, can make up names.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use crate::index::{Kind, MacroCall, Role, Spelling};
use crate::library;
use crate::program::{Part, Program, Site};
use crate::resolve::Meaning;

/// The words by which code can come by a name that is not written in it.
const INVENTIVE_WORDS: &str = "Symbol parse parseall eval @eval include include_string names nameof fieldname fieldnames \
    propertynames keys pairs using macro @nloops @nexprs @nextract";

/// What may be defined in a module or a function.
#[derive(Default)]
pub(crate) struct Doubts {
    names: FxHashSet<String>,
    /// Any name that contains one of these.
    pieces: FxHashSet<String>,
    /// A macro that nothing defines is called. The warning about it stands for all that it might have defined.
    has_undefined_macro: bool,
}

impl Doubts {
    pub fn cover(&self, name: &str) -> bool {
        (self.has_undefined_macro && !name.starts_with('@'))
            || self.names.contains(name)
            || self.pieces.iter().any(|piece| name.contains(piece))
    }

    fn add(&mut self, spellings: &[Spelling]) {
        for spelling in spellings {
            match spelling {
                Spelling::Exactly(name) => self.names.insert(name.clone()),
                Spelling::Containing(piece) => self.pieces.insert(piece.clone()),
            };
        }
    }
}

/// What a macro may define, apart from the names in its call.
#[derive(Default)]
pub(crate) struct Reach {
    spellings: Vec<Spelling>,
    may_export: bool,
}

enum Macro {
    /// The index has taken account of it.
    OfLibrary,
    Undefined,
    Other(Rc<Reach>),
}

impl Program<'_> {
    fn called_macro(&self, part: &Rc<Part>, call: &MacroCall) -> Macro {
        let is_plain_name = call.name.is_some_and(|name| part.index().mentions[name].role == Role::Variable);
        match call.name.and_then(|name| self.meaning(part, name)) {
            Some(Meaning::Library(..)) => Macro::OfLibrary,
            Some(Meaning::Defined(sites)) => Macro::Other(self.reach(&sites)),
            None if is_plain_name => Macro::Undefined,
            _ => Macro::Other(Rc::new(Reach { spellings: vec![Spelling::ANY], may_export: true })),
        }
    }

    pub(crate) fn is_of_library(&self, part: &Rc<Part>, call: &MacroCall) -> bool {
        matches!(call.name.and_then(|name| self.meaning(part, name)), Some(Meaning::Library(..)))
    }

    /// Reads the definitions of a macro, and of all that they mention.
    fn reach(&self, sites: &[Site]) -> Rc<Reach> {
        if let Some(known) = self.reaches.borrow().get(&sites[0].key()) {
            return known.clone();
        }
        let (mut reach, mut pending) = (Reach::default(), sites.to_vec());
        // Each meaning is known by its first definition.
        let mut seen = FxHashSet::from_iter([sites[0].key()]);
        while let Some(site) = pending.pop() {
            // A global may be a table of names, and an import that is still one leads out of sight.
            let mut is_unbounded = matches!(site.kind(), Kind::Variable | Kind::Constant | Kind::Import);
            reach.may_export |= site.kind() == Kind::Import;
            for number in site.definition().contents.clone() {
                let mention = &site.part.index().mentions[number];
                if mention.local.is_some() {
                    continue;
                }
                let is_quoted = matches!(mention.role, Role::Quoted | Role::Symbol);
                reach.may_export |= mention.name == "include";
                is_unbounded |= !mention.is_in_type && INVENTIVE_WORDS.split(' ').any(|word| word == mention.name);
                if is_quoted {
                    reach.may_export |= mention.name == "export";
                    reach.spellings.push(Spelling::Exactly(mention.name.clone()));
                }
                if is_quoted && !mention.name.starts_with('@') {
                    continue;
                }
                match self.meaning(&site.part, number) {
                    Some(Meaning::Defined(found)) if seen.insert(found[0].key()) => pending.extend_from_slice(&found),
                    None | Some(Meaning::Unknown) if matches!(mention.role, Role::Variable | Role::Quoted) => {
                        is_unbounded |= !matches!(&*mention.name, "begin" | "end");
                    }
                    _ => {}
                }
            }
            if is_unbounded {
                reach.spellings.push(Spelling::ANY);
            }
        }
        let reach = Rc::new(reach);
        self.reaches.borrow_mut().insert(sites[0].key(), reach.clone());
        reach
    }

    /// Adds what may be defined in one scope of a file.
    pub(crate) fn add_doubts(&self, part: &Rc<Part>, scope: usize, doubts: &mut Doubts) {
        let index = part.index();
        doubts.add(&index.scopes[scope].doubts);
        let mut counted: Vec<Rc<Reach>> = Vec::new();
        for call in &index.scopes[scope].macro_calls {
            match self.called_macro(part, call) {
                Macro::OfLibrary => {}
                Macro::Undefined => doubts.has_undefined_macro = true,
                Macro::Other(reach) => {
                    doubts.names.extend(index.mentions[call.arguments.clone()].iter().map(|it| it.name.clone()));
                    if !counted.iter().any(|known| Rc::ptr_eq(known, &reach)) {
                        doubts.add(&reach.spellings);
                        counted.push(reach);
                    }
                }
            }
        }
    }

    fn hides_exports(&self, module: usize) -> bool {
        let module = self.module(module);
        module.is_incomplete
            || module.blocks().any(|(part, block)| {
                let mut calls = part.index().scopes[block.scope].macro_calls.iter();
                block.hides_exports
                    || calls.any(|call| match self.called_macro(part, call) {
                        Macro::OfLibrary => false,
                        Macro::Undefined => true,
                        Macro::Other(reach) => reach.may_export,
                    })
            })
    }

    pub(crate) fn module_doubts(&self, number: usize) -> Rc<Doubts> {
        if let Some(known) = self.doubts.borrow().get(&number) {
            return known.clone();
        }
        let (module, mut doubts) = (self.module(number), Doubts::default());
        let is_out_of_sight = |used: Option<Meaning>| match used {
            Some(Meaning::LibraryModule(module)) => library::is_partial(self.workspace.library, module),
            _ => used.and_then(|used| used.module()).is_none_or(|used| self.hides_exports(used)),
        };
        if module.is_incomplete || self.used_modules(number).any(is_out_of_sight) {
            doubts.add(&[Spelling::ANY]);
        } else {
            module.blocks().for_each(|(part, block)| self.add_doubts(part, block.scope, &mut doubts));
            self.parts.iter().for_each(|part| doubts.add(&part.index().foreign_names));
        }
        let doubts = Rc::new(doubts);
        self.doubts.borrow_mut().insert(number, doubts.clone());
        doubts
    }
}
