//! A root file with all that it includes, laid out as modules. Packages are added when a name leads to them.

use std::cell::RefCell;
use std::rc::Rc;

use newt_compiler::recursion::deeper;
use newt_compiler::tree::Span;
use rustc_hash::FxHashMap;

use crate::doubts::{Doubts, Reach};
use crate::index::{Definition, Include, Index, Kind, Mention, ModuleBlock};
use crate::resolve::Meaning;
use crate::workspace::{File, Workspace};

/// Files that include each other in new modules could make a program of any size.
const MOST_PARTS: usize = 10_000;

/// One inclusion of a file.
pub struct Part {
    pub file: Rc<File>,
    /// The module of each of the file's blocks.
    pub(crate) modules: Vec<usize>,
}

impl Part {
    pub fn index(&self) -> &Index {
        self.file.index()
    }

    pub fn module_of(&self, scope: usize) -> usize {
        self.modules[self.index().scopes[scope].block]
    }

    pub fn site(self: &Rc<Self>, number: usize) -> Site {
        Site { part: self.clone(), number }
    }

    pub fn sites(self: &Rc<Self>) -> impl Iterator<Item = Site> {
        (0..self.index().definitions.len()).map(|number| self.site(number))
    }

    /// The definitions from the number `first` on, for as long as they do not lie past `span`.
    pub(crate) fn sites_from(self: &Rc<Self>, first: usize, span: Span) -> impl Iterator<Item = Site> + use<> {
        let part = self.clone();
        let sites = (first..self.index().definitions.len()).map(move |number| part.site(number));
        sites.take_while(move |site| site.definition().span.start <= span.end)
    }
}

/// A definition in a program.
#[derive(Clone)]
pub struct Site {
    pub part: Rc<Part>,
    pub number: usize,
}

/// Tells sites apart, for as long as their files live.
pub(crate) type SiteKey = (*const File, usize);

impl Site {
    pub(crate) fn key(&self) -> SiteKey {
        (Rc::as_ptr(&self.part.file), self.number)
    }

    pub fn definition(&self) -> &Definition {
        &self.part.index().definitions[self.number]
    }

    pub fn mention(&self) -> &Mention {
        &self.part.index().mentions[self.definition().mention]
    }

    pub fn kind(&self) -> Kind {
        self.definition().kind
    }

    /// The source of what sums it up, such as a method's signature.
    pub fn header(&self) -> &str {
        let span = self.definition().header;
        self.part.file.text.get(span.start as usize..span.end as usize).unwrap_or_default()
    }

    /// The definitions that stand directly in this one.
    pub fn children(&self) -> impl Iterator<Item = Site> + use<> {
        let (later, number) = (self.part.sites_from(self.number, self.definition().span), self.number);
        later.filter(move |site| site.definition().parent == Some(number))
    }
}

/// The same place in the same file, in whichever program.
impl PartialEq for Site {
    fn eq(&self, other: &Self) -> bool {
        self.key() == other.key()
    }
}

#[derive(Clone, Default)]
pub(crate) struct Module {
    /// A `Main` has neither.
    pub definition: Option<Site>,
    pub parent: Option<usize>,
    blocks: Vec<(Rc<Part>, usize)>,
    /// One of its files is not in sight, or has a syntax error.
    pub is_incomplete: bool,
}

impl Module {
    pub fn blocks(&self) -> impl Iterator<Item = (&Rc<Part>, &ModuleBlock)> {
        self.blocks.iter().map(|(part, block)| (part, &part.index().blocks[*block]))
    }
}

pub struct Program<'w> {
    pub(crate) workspace: &'w Workspace,
    modules: RefCell<Vec<Rc<Module>>>,
    /// The root and what it includes, without packages.
    pub parts: Vec<Rc<Part>>,
    packages: RefCell<FxHashMap<String, Option<Site>>>,
    pub(crate) globals: RefCell<FxHashMap<(usize, String), Option<Meaning>>>,
    pub(crate) doubts: RefCell<FxHashMap<usize, Rc<Doubts>>>,
    /// By the macro's first definition.
    pub(crate) reaches: RefCell<FxHashMap<SiteKey, Rc<Reach>>>,
}

/// The state of following the `include`s of one root.
struct Loading<'g> {
    guests: &'g [Rc<File>],
    parts: Vec<Rc<Part>>,
    unfinished: Vec<Rc<File>>,
}

impl<'w> Program<'w> {
    pub(crate) fn new(workspace: &'w Workspace, root: Rc<File>, guests: &[Rc<File>]) -> Self {
        let (modules, parts, packages, globals, doubts, reaches) = Default::default();
        let mut program = Self { workspace, modules, parts, packages, globals, doubts, reaches };
        program.parts = program.load(root, guests);
        program
    }

    pub(crate) fn alone(workspace: &'w Workspace, file: Rc<File>) -> (Self, Rc<Part>) {
        let program = Self::new(workspace, file, &[]);
        let part = program.parts[0].clone();
        (program, part)
    }

    pub fn part_for(&self, file: &Rc<File>) -> Option<Rc<Part>> {
        self.parts.iter().find(|part| Rc::ptr_eq(&part.file, file)).cloned()
    }

    pub(crate) fn module(&self, number: usize) -> Rc<Module> {
        self.modules.borrow()[number].clone()
    }

    /// The packages that the projects in sight name.
    pub fn package_names(&self) -> Vec<String> {
        let environment = self.workspace.environment.as_ref();
        environment.map(|environment| environment.names(&self.parts[0].file.path)).unwrap_or_default()
    }

    /// The definition of the package's module.
    pub(crate) fn package(&self, name: &str) -> Option<Site> {
        if let Some(known) = self.packages.borrow().get(name) {
            return known.clone();
        }
        let path = self.workspace.environment.as_ref()?.locate(name, &self.parts[0].file.path);
        let module = path.and_then(|path| self.workspace.file(&path)).and_then(|file| {
            let root = self.part_for(&file).unwrap_or_else(|| self.load(file, &[]).swap_remove(0));
            let mut sites = root.index().blocks[0].globals.get(name)?.iter().map(|&number| root.site(number));
            sites.find(|site| matches!(site.kind(), Kind::Module(_)))
        });
        self.packages.borrow_mut().insert(name.to_owned(), module.clone());
        module
    }

    /// Adds a file in a `Main` of its own. Gives its part, and then those of what it includes.
    fn load(&self, root: Rc<File>, guests: &[Rc<File>]) -> Vec<Rc<Part>> {
        let main = self.modules.borrow().len();
        self.modules.borrow_mut().push(Rc::default());
        let mut loading = Loading { guests, parts: Vec::new(), unfinished: Vec::new() };
        self.include(root, main, &mut loading);
        loading.parts
    }

    fn change(&self, module: usize, change: impl FnOnce(&mut Module)) {
        change(Rc::make_mut(&mut self.modules.borrow_mut()[module]));
    }

    fn include(&self, file: Rc<File>, module: usize, loading: &mut Loading<'_>) {
        let is_it = |other: &Rc<File>| Rc::ptr_eq(other, &file);
        if loading.unfinished.iter().any(is_it) || self.module(module).blocks().any(|(part, _)| is_it(&part.file)) {
            return;
        }
        if loading.parts.len() >= MOST_PARTS {
            return self.change(module, |module| module.is_incomplete = true);
        }
        let (blocks, first) = (&file.index().blocks, self.modules.borrow().len());
        let modules = [module].into_iter().chain(first..first + blocks.len() - 1).collect();
        let part = Rc::new(Part { file: file.clone(), modules });
        for (number, block) in blocks.iter().enumerate() {
            if number > 0 {
                let definition = block.definition.map(|definition| part.site(definition));
                let parent = Some(part.modules[block.parent]);
                self.modules.borrow_mut().push(Rc::new(Module { definition, parent, ..Module::default() }));
            }
            self.change(part.modules[number], |module| {
                module.blocks.push((part.clone(), number));
                module.is_incomplete |= file.index().has_syntax_errors;
            });
        }
        loading.parts.push(part.clone());
        loading.unfinished.push(file.clone());
        for (block, &module) in blocks.iter().zip(&part.modules) {
            for include in &block.includes {
                let known = match include {
                    Include::Literal { path, .. } => self.workspace.file(&file.beside(path)),
                    Include::Computed(_) | Include::Indirect => None,
                };
                let guests: Vec<_> = loading.guests.iter().filter(|guest| file.may_include(include, guest)).collect();
                if known.is_none() && !(matches!(include, Include::Indirect) && guests.is_empty()) {
                    self.change(module, |module| module.is_incomplete = true);
                }
                for included in known.into_iter().chain(guests.into_iter().cloned()) {
                    deeper(|| self.include(included, module, loading));
                }
            }
        }
        loading.unfinished.pop();
    }
}
