//! What a name means: a local, a global of a module in sight, a member of a type, or a name of the library.

use std::rc::Rc;

use newt_bytecode::library::Entry;
use newt_compiler::recursion::deeper;

use crate::index::{Kind, Role};
use crate::library::{self, BASE};
use crate::program::{Part, Program, Site};

/// Hints, supertypes and chains of fields are followed this far, which ends a cycle.
const MOST_STEPS: usize = 24;

#[derive(Clone)]
pub enum Meaning {
    /// At least one definition: the methods of a function, say, or a type and its constructors.
    Defined(Rc<[Site]>),
    /// An entry of a module of the library.
    Library(u32, Entry<'static>),
    LibraryModule(u32),
    Main,
    /// Something that exists, or may, out of sight.
    Unknown,
}

impl Meaning {
    pub fn of(sites: impl Iterator<Item = Site>) -> Option<Self> {
        let sites: Rc<[Site]> = sites.collect();
        (!sites.is_empty()).then_some(Self::Defined(sites))
    }

    pub fn only(site: Site) -> Self {
        Self::Defined(Rc::new([site]))
    }

    pub fn sites(&self) -> &[Site] {
        if let Self::Defined(sites) = self { sites } else { &[] }
    }

    pub fn type_site(&self) -> Option<&Site> {
        self.sites().iter().find(|site| site.kind().is_type())
    }

    pub(crate) fn module(&self) -> Option<usize> {
        self.sites().iter().find_map(|site| match site.kind() {
            Kind::Module(block) => Some(site.part.modules[block]),
            _ => None,
        })
    }

    /// Whether the two may be one thing, also when they come from different programs.
    pub fn overlaps(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Defined(own), Self::Defined(others)) => own.iter().any(|site| others.contains(site)),
            (Self::Library(module, entry), Self::Library(other, found)) => (module, entry.name) == (other, found.name),
            (Self::LibraryModule(module), Self::LibraryModule(other)) => module == other,
            _ => false,
        }
    }
}

impl Program<'_> {
    /// `None` if nothing in sight defines it.
    pub fn meaning(&self, part: &Rc<Part>, mention: usize) -> Option<Meaning> {
        self.meaning_within(part, mention, &mut MOST_STEPS.pow(2))
    }

    /// All searches for one meaning draw on one number of `steps`.
    fn meaning_within(&self, part: &Rc<Part>, mention: usize, steps: &mut usize) -> Option<Meaning> {
        *steps = steps.checked_sub(1)?;
        let mention = &part.index().mentions[mention];
        let name = &*mention.name;
        deeper(|| match mention.role {
            Role::Variable => self.lookup(part, mention.scope, name),
            Role::Quoted => self.global(part.module_of(mention.scope), name),
            Role::Symbol => None,
            Role::Declaration => Some(Meaning::only(part.site(mention.defines?))),
            Role::Root(dots) => self.root(part.module_of(mention.scope), dots, name),
            Role::Keyword(callee) => {
                let callee = self.meaning_within(part, callee, steps)?;
                let inside = callee.sites().iter().flat_map(Site::children);
                let is_it =
                    |site: &Site| matches!(site.kind(), Kind::Parameter | Kind::Field) && site.mention().name == name;
                Meaning::of(inside.filter(is_it))
            }
            Role::Member(owner) => {
                let owner = owner.and_then(|owner| self.meaning_within(part, owner, steps));
                self.member_within(&self.holder_within(owner?, steps)?, name, steps)
            }
        })
    }

    /// What `name` would mean if it were written in `scope`.
    pub fn lookup(&self, part: &Rc<Part>, scope: usize, name: &str) -> Option<Meaning> {
        let index = part.index();
        let Some(local) = index.local_named(scope, name) else { return self.global(part.module_of(scope), name) };
        if index.definitions[local].kind != Kind::Method {
            return Some(Meaning::only(part.site(local)));
        }
        let around = index.scopes[index.mentions[index.definitions[local].mention].scope].span;
        Meaning::of(part.sites_from(local, around).filter(|site| site.mention().local == Some(local)))
    }

    /// The first name of a path in `using` or `import`.
    pub fn root(&self, mut module: usize, dots: usize, name: &str) -> Option<Meaning> {
        if dots > 0 {
            for _ in 1..dots {
                module = self.module(module).parent.unwrap_or(module);
            }
            return self.own_definitions(module, name).or_else(|| self.global(module, name));
        }
        match library::standard_module(self.workspace.library, name) {
            Some(module) => Some(Meaning::LibraryModule(module)),
            None if name == "Main" => Some(Meaning::Main),
            None => Meaning::of(self.package(name).into_iter()),
        }
    }

    pub(crate) fn global(&self, module: usize, name: &str) -> Option<Meaning> {
        let key = (module, name.to_owned());
        if let Some(known) = self.globals.borrow().get(&key) {
            return known.clone();
        }
        // A search that comes back to this name finds only what the module itself defines.
        self.globals.borrow_mut().insert(key.clone(), self.own_definitions(module, name));
        let found = deeper(|| self.find_global(module, name));
        self.globals.borrow_mut().insert(key, found.clone());
        found
    }

    fn bindings(&self, module: usize, name: &str) -> Vec<Site> {
        let (module, mut sites) = (self.module(module), Vec::new());
        for (part, block) in module.blocks() {
            sites.extend(block.globals.get(name).into_iter().flatten().map(|&number| part.site(number)));
        }
        sites
    }

    fn own_definitions(&self, module: usize, name: &str) -> Option<Meaning> {
        Meaning::of(self.bindings(module, name).into_iter().filter(|site| site.kind() != Kind::Import))
    }

    fn find_global(&self, number: usize, name: &str) -> Option<Meaning> {
        let (module, library) = (self.module(number), self.workspace.library);
        let bindings = self.bindings(number, name);
        let mut imports = bindings.iter().filter(|site| site.kind() == Kind::Import);
        let imported = imports.find_map(|site| {
            self.meaning(&site.part, site.definition().hint?).filter(|found| !matches!(found, Meaning::Unknown))
        });
        imported
            .or_else(|| self.own_definitions(number, name))
            .or_else(|| Meaning::of(bindings.into_iter()))
            .or_else(|| Meaning::of(module.definition.iter().filter(|site| site.mention().name == name).cloned()))
            .or_else(|| matches!(name, "Base" | "Core" | "Main").then(|| self.root(number, 0, name)).flatten())
            // Base comes first, so that packages are read only for the names that need them.
            .or_else(|| library::exported(library, BASE, name))
            .or_else(|| self.used_modules(number).find_map(|used| self.exported(&used?, name)))
            .or_else(|| library::is_language_name(name).then_some(Meaning::Unknown))
    }

    /// What each `using` of a module names.
    pub(crate) fn used_modules(&self, module: usize) -> impl Iterator<Item = Option<Meaning>> {
        let module = self.module(module);
        let uses = module.blocks().flat_map(|(part, block)| block.uses.iter().map(move |&used| (part.clone(), used)));
        uses.collect::<Vec<_>>().into_iter().map(|(part, used)| self.holder(self.meaning(&part, used)?))
    }

    fn exported(&self, module: &Meaning, name: &str) -> Option<Meaning> {
        if let Meaning::LibraryModule(module) = module {
            return library::brought_in(self.workspace.library, *module, name);
        }
        let module = module.module()?;
        let is_exported = self.module(module).blocks().any(|(_, block)| block.exports.contains(name));
        is_exported.then(|| self.global(module, name).unwrap_or(Meaning::Unknown))
    }

    /// The module or type whose members can follow the thing and a dot: itself, or its type as far as hints tell.
    pub fn holder(&self, meaning: Meaning) -> Option<Meaning> {
        self.holder_within(meaning, &mut MOST_STEPS.pow(2))
    }

    fn holder_within(&self, mut meaning: Meaning, steps: &mut usize) -> Option<Meaning> {
        for _ in 0..MOST_STEPS {
            if meaning.sites().is_empty() || meaning.type_site().is_some() || meaning.module().is_some() {
                return Some(meaning);
            }
            let hinted = meaning.sites().iter().filter(|site| site.kind() != Kind::Import);
            let (part, hint) = hinted.filter_map(|site| Some((site.part.clone(), site.definition().hint?))).next()?;
            meaning = self.meaning_within(&part, hint, steps)?;
        }
        None
    }

    /// What `holder.name` means.
    pub fn member(&self, holder: &Meaning, name: &str) -> Option<Meaning> {
        self.member_within(holder, name, &mut MOST_STEPS.pow(2))
    }

    fn member_within(&self, holder: &Meaning, name: &str, steps: &mut usize) -> Option<Meaning> {
        match (holder, holder.module(), holder.type_site()) {
            (Meaning::LibraryModule(module), ..) => library::member(self.workspace.library, *module, name),
            (Meaning::Main, ..) => self.global(0, name),
            (_, Some(module), _) => self.global(module, name),
            (_, _, Some(site)) => {
                let members = self.members_within(site, steps).into_iter();
                let found = Meaning::of(members.filter(|member| member.mention().name == name));
                found.or_else(|| (name == "new").then(|| holder.clone()))
            }
            _ => None,
        }
    }

    /// The fields, constructors and member classes of a type, with those that it inherits.
    pub fn members(&self, site: &Site) -> Vec<Site> {
        self.members_within(site, &mut MOST_STEPS.pow(2))
    }

    fn members_within(&self, site: &Site, steps: &mut usize) -> Vec<Site> {
        let is_member =
            |site: &Site| matches!(site.kind(), Kind::Field | Kind::StaticField | Kind::Constructor | Kind::Class);
        let is_inherited = |site: &Site| site.kind() != Kind::Constructor || site.header().starts_with("inherited");
        let mut members: Vec<_> = site.children().filter(is_member).collect();
        let mut class = site.clone();
        while let Some(base) = class.definition().hint.and_then(|hint| self.meaning_within(&class.part, hint, steps)) {
            let Some(base) = self.holder_within(base, steps).and_then(|base| base.type_site().cloned()) else { break };
            members.extend(base.children().filter(is_member).filter(is_inherited));
            class = base;
        }
        members
    }

    /// The globals that code in `scope` can name, its module's own first. A name may come more than once.
    pub fn visible_globals(&self, part: &Part, scope: usize) -> Vec<String> {
        let module = part.module_of(scope);
        let mut names = self.global_names(module);
        for used in self.used_modules(module).flatten().chain([Meaning::LibraryModule(BASE)]) {
            match (&used, used.module()) {
                (&Meaning::LibraryModule(module), _) => {
                    let entries = self.workspace.library.entries(module).filter(|entry| entry.exported);
                    names.extend(entries.map(|entry| entry.name.to_owned()));
                }
                (_, Some(module)) => {
                    names.extend(self.module(module).blocks().flat_map(|(_, block)| block.exports.clone()))
                }
                _ => {}
            }
        }
        names.extend(["Base", "Core", "Main", "include", "eval", "ccall"].map(str::to_owned));
        names
    }

    fn global_names(&self, module: usize) -> Vec<String> {
        let module = self.module(module);
        let mut names: Vec<_> = module.blocks().flat_map(|(_, block)| block.globals.keys().cloned()).collect();
        names.sort();
        names
    }

    /// The names that a module defines. Anything else has none.
    pub fn names_in(&self, holder: &Meaning) -> Vec<String> {
        match holder {
            &Meaning::LibraryModule(module) => {
                self.workspace.library.entries(module).map(|it| it.name.to_owned()).collect()
            }
            Meaning::Main => self.global_names(0),
            _ => holder.module().map(|module| self.global_names(module)).unwrap_or_default(),
        }
    }
}
