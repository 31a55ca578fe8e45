//! The files in sight, and which of them include which.

use std::borrow::Cow;
use std::cell::{Cell, OnceCell, RefCell};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::time::SystemTime;
use std::{fs, io};

use bumpalo::Bump;
use newt_bytecode::library::Library;
use newt_compiler::diagnostic::Diagnostic;
use newt_compiler::tree::Node;
use newt_compiler::{source, syntax};
use rustc_hash::FxHashMap;

use crate::index::{Include, Index, Spelling};
use crate::packages::{Environment, project_folder};
use crate::program::{Part, Program};

/// A file that many programs share is looked at in this many of them.
const MOST_PROGRAMS: usize = 16;

pub struct File {
    pub path: PathBuf,
    pub text: String,
    mentions_include: bool,
    index: OnceCell<Index>,
}

impl File {
    fn new(path: PathBuf, text: String) -> Rc<Self> {
        Rc::new(Self { path, mentions_include: text.contains("include"), text, index: OnceCell::new() })
    }

    pub fn index(&self) -> &Index {
        self.index.get_or_init(|| {
            let arena = Bump::new();
            let (tree, errors) = syntax::parse_recovering(&arena, &self.text, "");
            Index::of(tree, &self.text, !errors.is_empty())
        })
    }

    /// The tree and its syntax errors. The index is made from the same parse, if it is still due.
    pub(crate) fn parse<'a>(&'a self, arena: &'a Bump) -> (Node<'a>, Vec<Diagnostic>) {
        let (tree, errors) = syntax::parse_recovering(arena, &self.text, "");
        self.index.get_or_init(|| Index::of(tree, &self.text, !errors.is_empty()));
        (tree, errors)
    }

    /// Where an `include` in this file leads.
    pub fn beside(&self, relative: &str) -> PathBuf {
        normalize(&self.path.with_file_name("").join(relative))
    }

    /// Whether one of this file's includes whose path is not known may mean `other`.
    pub(crate) fn may_include(&self, include: &Include, other: &File) -> bool {
        let name = other.name();
        match include {
            Include::Literal { .. } => false,
            Include::Computed(spellings) => spellings.iter().any(|spelling| spelling.fits(&name)),
            Include::Indirect => self.text.contains(&*name),
        }
    }

    fn name(&self) -> Cow<'_, str> {
        self.path.file_name().unwrap_or_default().to_string_lossy()
    }

    fn includes(&self) -> impl Iterator<Item = &Include> {
        self.index().blocks.iter().flat_map(|block| &block.includes)
    }
}

/// A file as it was on disk.
struct Stored {
    file: Option<Rc<File>>,
    stamp: Option<(SystemTime, u64)>,
    generation: u64,
}

pub struct Workspace {
    pub library: Library<'static>,
    /// Without it, nothing is read from disk.
    pub(crate) environment: Option<Environment>,
    open: RefCell<FxHashMap<PathBuf, Rc<File>>>,
    stored: RefCell<FxHashMap<PathBuf, Stored>>,
    folders: RefCell<FxHashMap<PathBuf, Rc<[PathBuf]>>>,
    members: Vec<PathBuf>,
    /// The members that may include other files.
    includers: RefCell<Option<Vec<Rc<File>>>>,
    generation: Cell<u64>,
}

/// The absolute path, without `.` and `..`.
pub fn normalize(path: &Path) -> PathBuf {
    path_clean::clean(std::path::absolute(path).as_deref().unwrap_or(path))
}

fn is_source(path: &Path) -> bool {
    path.extension().is_some_and(|ending| ending == "jl" || ending == "newt") && path.is_file()
}

/// Adds the source files under a folder, in order, until there are `most`. Hidden folders and links to folders are left out.
/// A folder that cannot be read does not keep the others from being searched.
pub fn source_files(folder: &Path, files: &mut Vec<PathBuf>, most: usize) -> io::Result<()> {
    let mut entries = fs::read_dir(folder)?.collect::<io::Result<Vec<_>>>()?;
    entries.sort_by_key(fs::DirEntry::file_name);
    let mut outcome = Ok(());
    for entry in entries {
        if files.len() >= most {
            break;
        }
        if entry.file_type()?.is_dir() && !entry.file_name().as_encoded_bytes().starts_with(b".") {
            outcome = outcome.and(source_files(&entry.path(), files, most));
        } else if is_source(&entry.path()) {
            files.push(entry.path());
        }
    }
    outcome
}

impl Workspace {
    pub fn new(library: Library<'static>, environment: Option<Environment>) -> Self {
        let (open, stored, folders, members, includers, generation) = Default::default();
        Self { library, environment, open, stored, folders, members, includers, generation }
    }

    /// Names the files that are being worked on. They may include each other from any folder.
    pub fn set_members(&mut self, paths: &[PathBuf]) {
        self.members = paths.iter().map(|path| normalize(path)).collect();
        self.includers.take();
    }

    /// Those files, and the open ones.
    pub fn members(&self) -> Vec<Rc<File>> {
        let mut paths: Vec<_> = self.open.borrow().keys().chain(&self.members).cloned().collect();
        paths.sort();
        paths.dedup();
        paths.iter().filter_map(|path| self.file(path)).collect()
    }

    /// Gives a file a text that counts in place of the one on disk.
    pub fn open(&self, path: &Path, text: String) -> Rc<File> {
        let path = normalize(path);
        let file = self.file(&path).filter(|known| known.text == text).unwrap_or_else(|| {
            self.includers.take();
            File::new(path.clone(), text)
        });
        self.open.borrow_mut().insert(path, file.clone());
        file
    }

    pub fn close(&self, path: &Path) {
        self.open.borrow_mut().remove(&normalize(path));
    }

    /// From now on, looks again at whether files have changed on disk.
    pub fn refresh(&self) {
        self.generation.set(self.generation.get() + 1);
        self.folders.borrow_mut().clear();
        self.includers.take();
    }

    /// `path` is absolute and normal.
    pub fn file(&self, path: &Path) -> Option<Rc<File>> {
        if let Some(file) = self.open.borrow().get(path) {
            return Some(file.clone());
        }
        self.environment.as_ref()?;
        let (mut stored, generation) = (self.stored.borrow_mut(), self.generation.get());
        if let Some(known) = stored.get(path).filter(|known| known.generation == generation) {
            return known.file.clone();
        }
        // A pipe or a device could keep a reader waiting.
        let metadata = fs::metadata(path).ok().filter(|it| it.is_file() && it.len() <= syntax::MAX_SOURCE_BYTES as u64);
        let stamp = metadata.and_then(|metadata| Some((metadata.modified().ok()?, metadata.len())));
        let file = match stored.remove(path) {
            Some(known) if known.stamp == stamp => known.file,
            _ => stamp.and_then(|_| Some(File::new(path.to_owned(), source::decode(&fs::read(path).ok()?).ok()?))),
        };
        stored.insert(path.to_owned(), Stored { file: file.clone(), stamp, generation });
        file
    }

    fn files_in(&self, folder: &Path) -> Rc<[PathBuf]> {
        let list = || {
            let entries = fs::read_dir(folder).into_iter().flatten().flatten();
            let mut paths: Vec<_> = entries.map(|entry| entry.path()).filter(|path| is_source(path)).collect();
            paths.sort();
            paths.into()
        };
        self.folders.borrow_mut().entry(folder.to_owned()).or_insert_with(list).clone()
    }

    /// The folders whose files may include `file` without naming it: its own, and those up to that of its project.
    fn folders_above<'f>(&self, file: &'f File) -> Vec<&'f Path> {
        let (Some(folder), Some(_)) = (file.path.parent(), &self.environment) else { return Vec::new() };
        let top = project_folder(folder).unwrap_or(folder);
        folder.ancestors().take_while(|above| above.starts_with(top)).collect()
    }

    /// The files that include `file` by a literal path and, apart from them, those that may by a computed one.
    fn includers(&self, file: &File) -> (Vec<Rc<File>>, Vec<Rc<File>>) {
        let (name, above) = (file.name(), self.folders_above(file));
        let further = above.last().into_iter().flat_map(|top| [top.join("src"), top.with_file_name("")]);
        let folders = above.iter().map(PathBuf::from).chain(further);
        let mut paths: Vec<_> = folders.flat_map(|folder| self.files_in(&folder).to_vec()).collect();
        paths.extend(self.open.borrow().keys().cloned());
        let mut found: Vec<_> = paths.iter().filter_map(|path| self.file(path)).collect();
        let mut members = self.includers.borrow_mut();
        found.extend_from_slice(members.get_or_insert_with(|| {
            self.members.iter().filter_map(|path| self.file(path)).filter(|member| member.mentions_include).collect()
        }));
        let (mut certain, mut possible) = (Vec::new(), Vec::new());
        for other in found.into_iter().filter(|other| other.mentions_include && other.path != file.path) {
            let names_it = other.text.contains(&*name);
            let is_above = other.path.parent().is_some_and(|folder| above.contains(&folder));
            let leads_here =
                |it: &Include| matches!(it, Include::Literal { path, .. } if other.beside(path) == file.path);
            // From another folder, a computed path counts only if it spells the name out.
            let spells_it = |it: &Include| matches!(it, Include::Computed(names) if names.contains(&Spelling::Exactly(name.to_string())));
            if names_it && other.includes().any(leads_here) {
                certain.push(other);
            } else if (is_above && other.includes().any(|it| other.may_include(it, file)))
                || (names_it && other.includes().any(spells_it))
            {
                possible.push(other);
            }
        }
        (certain, possible)
    }

    /// The program that is likeliest to be meant for the file, and the file's part in it.
    pub fn program(&self, file: &Rc<File>) -> (Program<'_>, Rc<Part>) {
        self.programs(file).next().unwrap_or_else(|| Program::alone(self, file.clone()))
    }

    /// Each program that the file is a part of, with that part. There is at least one.
    pub(crate) fn programs(&self, file: &Rc<File>) -> impl Iterator<Item = (Program<'_>, Rc<Part>)> {
        // A guest is a file that is taken to be included by a computed path.
        let (mut seen, mut roots, mut guests) = (vec![file.clone()], Vec::new(), Vec::new());
        let mut next = 0;
        while let Some(current) = seen.get(next).cloned().filter(|_| roots.len() < MOST_PROGRAMS) {
            next += 1;
            let (mut above, hosts) = self.includers(&current);
            if above.is_empty() {
                above = hosts;
                above.retain(|host| !seen.iter().any(|known| known.path == host.path));
                if above.is_empty() { &mut roots } else { &mut guests }.push(current);
            }
            for other in above {
                if !seen.iter().any(|known| known.path == other.path) {
                    seen.push(other);
                }
            }
        }
        // The files may include each other in a circle, where a guess is the weakest link.
        if roots.is_empty() {
            roots.push(guests.first().unwrap_or(file).clone());
        }
        let file = file.clone();
        roots.into_iter().map(move |root| {
            let program = Program::new(self, root, &guests);
            match program.part_for(&file) {
                Some(part) => (program, part),
                None => Program::alone(self, file.clone()),
            }
        })
    }
}
